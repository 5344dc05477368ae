// A comparison opens with a summary. Large changes get a page each, and small ones a cell of a grid.

#include "glyphcomb/proof/detail/comparison/comparison_pages.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/diff/detail/wording.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/comparison/overlay.hpp"
#include "glyphcomb/proof/detail/glyph/glyph_drawing.hpp"

namespace glyphcomb::detail {
namespace {

/// In ems. A smaller change is an adjustment, of which the worst place tells all.
constexpr double least_change_with_a_page = 0.01;
/// Between two designs every change is large, and no one turns more pages than this.
constexpr std::size_t most_full_pages = 12;
constexpr std::size_t change_columns = 5;
constexpr std::size_t change_rows = 4;

std::string short_name(const SourceInfo& info) {
  const std::string file = std::filesystem::path(info.file).filename().string();
  return info.location_chosen ? fmt::format("{} at {}", file, info.describe(info.location)) : file;
}

class ComparisonPages {
 public:
  ComparisonPages(const GlyphSource& before, const GlyphSource& after, const Comparison& comparison, Paper paper,
                  const LabelFont& font)
      : before_(before),
        after_(after),
        comparison_(comparison),
        sheet_(font, paper, describe_change(short_name(before.info()), short_name(after.info()))),
        groups_(groups_of_changes(comparison)),
        grid_{sheet_.body(), change_columns, change_rows, {9, 6}},
        columns_{sheet_.body(), 2, 1, {20, 0}},
        rows_(static_cast<std::size_t>((sheet_.body().height() - 14) / row_height)) {
    const auto is_large = [&](const ChangeGroup& group) {
      return group.change->visible_distance >= least_change_with_a_page * before.info().units_per_em;
    };
    const auto large = static_cast<std::size_t>(std::ranges::count_if(groups_, is_large));
    full_pages_ = std::min(std::clamp<std::size_t>(large, 1, most_full_pages), groups_.size());
    const Canvas ruler = sheet_.canvas("", sheet_.body());
    for (const auto& [label, names] : {std::pair{"Added:", &comparison.added}, {"Removed:", &comparison.removed}}) {
      if (names->empty()) continue;
      std::ranges::move(
          ruler.wrap(fmt::format("{} {}", label, fmt::join(*names, " ")), type::body, columns_.cell(0).width()),
          std::back_inserter(remarks_));
    }
    std::ranges::move(moved_lines(comparison), std::back_inserter(remarks_));
  }

  [[nodiscard]] std::size_t full_pages() const { return full_pages_; }
  [[nodiscard]] std::size_t grid_pages() const { return groups_of(grid_.size(), groups_.size() - full_pages_); }
  /// For the remarks that the summary has no room for.
  [[nodiscard]] std::size_t remark_pages() const {
    return groups_of(2 * rows_, remarks_.size() - std::min(remarks_.size(), rows_));
  }

  [[nodiscard]] Page summary() const {
    constexpr std::array<Column, 5> columns{{{"glyph", 120},
                                             {"visible", 46, Align::right},
                                             {"distance", 46, Align::right},
                                             {"advance", 76, Align::right},
                                             {"inherited by", 56, Align::right}}};
    Page page = sheet_.page("Changes", totals_text(comparison_));
    page.name = "changes";
    page.section = "Changes";
    Canvas canvas = sheet_.canvas("changes", sheet_.body());
    Point at = columns_.cell(0).min + Vec2{0, 7};
    if (groups_.empty()) canvas.write("No outline or advance has changed.", {9, palette::text}, at + Vec2{0, 5});
    if (!groups_.empty()) write_headings(canvas, columns, at);
    at.y += 2;
    const std::size_t listed = groups_.size() > rows_ ? rows_ - 1 : groups_.size();
    for (std::size_t i = 0; i < listed; ++i) {
      const GlyphChange& change = *groups_[i].change;
      at.y += row_height;
      write_row(canvas, columns,
                std::array{name_text(change), distance_text(change.visible_distance), distance_text(change.distance),
                           advance_text(change), groups_[i].heirs.empty() ? "" : grouped(groups_[i].heirs.size())},
                type::body, at);
      page.links.push_back({box_at(at.x, at.y - 7.5, 340, 10),
                            i < full_pages_ ? page_name(change.before) : grid_name((i - full_pages_) / grid_.size())});
    }
    if (listed < groups_.size())
      canvas.write(fmt::format("and {} smaller, each with a picture", grouped(groups_.size() - listed)), type::aside,
                   at + Vec2{0, row_height});
    write_remarks(canvas, 0, 1);
    canvas.add_to(page);
    return page;
  }

  [[nodiscard]] Page remarks(std::size_t index) const {
    Page page = sheet_.page("Changes", "continued from page 1");
    Canvas canvas = sheet_.canvas("changes", sheet_.body());
    for (const std::size_t column : {0U, 1U}) write_remarks(canvas, (1 + 2 * index + column) * rows_, column);
    canvas.add_to(page);
    return page;
  }

  [[nodiscard]] Page full_page(std::size_t index) const {
    constexpr double side_width = 184;
    const GlyphChange& change = *groups_[index].change;
    const Overlay overlay(before_, after_, change, comparison_.tolerance);
    Page page =
        sheet_.page(name_text(change), fmt::format("{}  {}", describe(overlay.before.unicodes), masters_text(change)));
    page.name = page_name(change.before);
    page.section = "Largest changes";
    page.bookmark = name_text(change);
    const Box body = sheet_.body();
    const Grid panels{{body.min, body.max - Vec2{side_width + 12, 0}}, 2, 1, {8, 0}};
    add_overlay(page, overlay, panels.cell(0), false);
    add_overlay(page, overlay, panels.cell(1), true);
    add_sidebar(page, overlay, groups_[index], {{body.max.x - side_width, body.min.y}, body.max});
    add_key(page);
    return page;
  }

  [[nodiscard]] Page grid_page(std::size_t index) const {
    const std::size_t first = full_pages_ + index * grid_.size();
    const std::size_t end = std::min(groups_.size(), first + grid_.size());
    Page page = sheet_.page("Smaller changes", fmt::format("{} to {} of {}, each with its worst place enlarged",
                                                           first + 1, end, groups_.size()));
    page.name = grid_name(index);
    page.section = "Smaller changes";
    for (std::size_t i = first; i < end; ++i) add_cell(page, groups_[i], grid_.cell(i - first));
    add_key(page);
    return page;
  }

 private:
  [[nodiscard]] static std::string grid_name(std::size_t index) { return fmt::format("smaller{}", index + 1); }

  void write_remarks(Canvas& canvas, std::size_t first, std::size_t column) const {
    if (first >= remarks_.size()) return;
    const Box area = columns_.cell(column);
    Point at = area.min + Vec2{0, 7};
    const std::string_view heading = first == 0 && remarks_.size() > rows_
                                         ? "glyphs, anchors and components; continued at the end"
                                         : "glyphs, anchors and components";
    write_headings(canvas, std::array{Column{heading, area.width()}}, at);
    at.y += 2;
    for (std::size_t i = first; i < std::min(remarks_.size(), first + rows_); ++i)
      canvas.write(remarks_[i], type::body, {at.x, at.y += row_height}, Align::left, area.width());
  }

  void add_key(Page& page) const {
    Canvas canvas = sheet_.canvas("key", sheet_.foot());
    Point at{canvas.frame().min.x + 1, canvas.frame().center().y};
    MarkSet marks;
    const auto add = [&](Stroke stroke, std::optional<Mark> mark, const std::string& text) {
      canvas.rule(at, at + Vec2{20, 0}, stroke);
      if (mark) marks.add(*mark, at + Vec2{10, 0});
      at.x = canvas.write(text, type::small_aside, at + Vec2{24, 2.2}, Align::left, 230).max.x + 14;
    };
    add(before_stroke, Mark::corner, "A, filled, with its nodes: " + short_name(before_.info()));
    add(after_stroke, Mark::inflection, "B with its nodes: " + short_name(after_.info()));
    add({palette::finding, 1}, Mark::fault, "the worst place");
    canvas.draw(std::move(marks));
    canvas.add_to(page);
  }

  static void draw_advances(Canvas& canvas, const Overlay& overlay, const Affine& to_page, double top) {
    if (overlay.after.advance == overlay.before.advance) return;
    for (const auto& [advance, stroke] :
         {std::pair{overlay.before.advance, before_stroke}, {overlay.after.advance, after_stroke}}) {
      const double x = to_page(Point{advance, 0}).x;
      if (x > canvas.frame().min.x && x < canvas.frame().max.x)
        canvas.rule({x, top}, {x, canvas.frame().max.y}, {stroke.colour, 0.4, stroke.dash});
    }
  }

  void add_overlay(Page& page, const Overlay& overlay, const Box& frame, bool shows_deviation) const {
    const Box whole = overlay.extent();
    const double reach = 0.04 * std::max({whole.width(), whole.height(), 1e-3 * overlay.em});
    const double gain = overlay.has_place() ? std::max(1.0, round_step(reach / overlay.gap / 2.5)) : 1;
    const Box view = whole.inflated(reach);
    Canvas canvas = sheet_.canvas(shows_deviation ? "deviation" : "overlay", frame);
    canvas.clip();
    const Affine to_page =
        fitted(view, frame.inflated(-16), 1400 / std::min(overlay.em, 20 * std::max(view.diagonal(), 1e-9)));
    draw_metrics(canvas, to_page, before_.info().metrics, overlay.before.advance);
    std::string title = "A and B";
    if (shows_deviation) {
      title = gain > 1 ? fmt::format("From A to B, magnified {:g} times", gain) : "From A to B";
      if (overlay.has_place()) overlay.draw_deviation(canvas, to_page, gain);
      canvas.stroke(PagePath().add_contours(overlay.before.contours, to_page), before_stroke);
    } else {
      draw_advances(canvas, overlay, to_page, frame.min.y + 16);
      overlay.draw(canvas, to_page, false);
    }
    canvas.write(title, type::heading, frame.min + Vec2{5, 11});
    canvas.border();
    canvas.add_to(page);
  }

  void add_worst_place(Page& page, const Overlay& overlay, const Box& frame) const {
    Canvas inset = sheet_.canvas("inset", frame);
    inset.clip();
    LabelPlacer placer(inset);
    const Affine to_page = fitted(overlay.close_up(), frame);
    overlay.draw(inset, to_page, true);
    draw_scale_bar(inset, placer, to_page.xx);
    inset.border();
    inset.add_to(page);
  }

  void add_sidebar(Page& page, const Overlay& overlay, const ChangeGroup& group, const Box& frame) const {
    constexpr std::size_t most_lines_of_heirs = 20;
    const GlyphChange& change = overlay.change;
    Canvas canvas = sheet_.canvas("sidebar", frame);
    Point at = frame.min + Vec2{0, 8};
    const auto counts = [](std::size_t a, std::size_t b) {
      return describe_change(std::to_string(a), std::to_string(b));
    };
    for (const auto& [name, value] :
         {std::pair{"visible", distance_text(change.visible_distance)},
          {"distance", distance_text(change.distance)},
          {"at", overlay.has_place() ? describe(overlay.from) : "-"},
          {"advance", advance_text(change)},
          {"points", counts(change.points_before, change.points_after)},
          {"contours", counts(overlay.before.contours.size(), overlay.after.contours.size())}}) {
      canvas.write(name, type::aside, at, Align::left, 42);
      canvas.write(value, type::body, at + Vec2{44, 0});
      at.y += 10;
    }
    if (overlay.has_place()) {
      canvas.write(overlay.is_seen ? "The worst place" : "The worst place, which the ink hides", type::heading,
                   at + Vec2{0, 15});
      add_worst_place(page, overlay, box_at(frame.min.x, at.y + 20, frame.width(), frame.width()));
      at.y += 20 + frame.width();
    }
    canvas.write_lines(heirs_text(group, 3 * most_lines_of_heirs), type::body, at + Vec2{0, 14}, frame.width(),
                       most_lines_of_heirs);
    canvas.add_to(page);
  }

  void add_cell(Page& page, const ChangeGroup& group, const Box& frame) const {
    const GlyphChange& change = *group.change;
    const Overlay overlay(before_, after_, change, comparison_.tolerance);
    const Box picture{frame.min + Vec2{0, 12}, frame.max - Vec2{0, 25}};
    const Grid halves{picture, overlay.has_place() ? 2U : 1U, 1, {2, 0}};
    Canvas whole = sheet_.canvas("overlay", halves.cell(0));
    whole.clip();
    const Affine to_page = fitted(overlay.extent(), whole.frame().inflated(-5), 110 / overlay.em);
    draw_advances(whole, overlay, to_page, picture.min.y);
    overlay.draw(whole, to_page, false);
    whole.add_to(page);
    if (overlay.has_place()) add_worst_place(page, overlay, halves.cell(1));

    Canvas canvas = sheet_.canvas("change", frame);
    const double y = frame.min.y + 9;
    const std::string size =
        overlay.is_seen ? distance_text(change.visible_distance) : distance_text(change.distance) + " hidden";
    const double right =
        canvas.write(size, overlay.is_seen ? type::alert : type::aside, {frame.max.x, y}, Align::right).min.x;
    canvas.write(name_text(change), type::heading, {frame.min.x, y}, Align::left, right - frame.min.x - 4);
    std::string text = overlay.has_place() ? fmt::format("At {}. ", describe(overlay.from)) : "";
    if (change.advance_before != change.advance_after) text += fmt::format("Advance {}. ", advance_text(change));
    if (!change.masters.empty()) text += fmt::format("In {}. ", masters_text(change));
    canvas.write_lines(text + heirs_text(group, 4), type::small, {frame.min.x, picture.max.y + 7.5}, frame.width(), 3);
    canvas.add_to(page);
  }

  const GlyphSource& before_;
  const GlyphSource& after_;
  const Comparison& comparison_;
  Sheet sheet_;
  std::vector<ChangeGroup> groups_;
  Grid grid_;
  Grid columns_;
  std::size_t rows_;  ///< Of text in a column.
  std::size_t full_pages_ = 0;
  std::vector<std::string> remarks_;
};

}  // namespace

Book comparison_book(const GlyphSource& before, const GlyphSource& after, const Comparison& comparison,
                     const ComparisonPageOptions& options, const LabelFont& font) {
  const auto pages = std::make_shared<const ComparisonPages>(before, after, comparison, options.paper, font);
  Book book{"Changes in " + after.info().title()};
  if (options.list || comparison.changed.empty()) book.jobs.push_back(one_page([pages] { return pages->summary(); }));
  for (std::size_t i = 0; i < pages->full_pages(); ++i)
    book.jobs.push_back(one_page([pages, i] { return pages->full_page(i); }));
  for (std::size_t i = 0; i < pages->grid_pages(); ++i)
    book.jobs.push_back(one_page([pages, i] { return pages->grid_page(i); }));
  for (std::size_t i = 0; i < pages->remark_pages(); ++i)
    book.jobs.push_back(one_page([pages, i] { return pages->remarks(i); }));
  return book;
}

}  // namespace glyphcomb::detail

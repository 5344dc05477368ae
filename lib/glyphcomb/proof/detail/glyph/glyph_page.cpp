// A glyph's page, and the pages that take what does not fit on it.

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/glyph/glyph_panels.hpp"
#include "glyphcomb/proof/detail/glyph/pages.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {
namespace {

constexpr double sidebar_width = 184;
constexpr double gutter = 8;
constexpr double inset_height = 101;
constexpr double line_step = 8.2;
/// Each inset costs a pass over the outline. Further findings are listed and ringed, and tight places ringed.
constexpr std::size_t most_insets = 100;
constexpr std::size_t most_insets_in_a_sidebar = 8;

/// What to show: the drawing, with the origin and the advance where they do not shrink it much.
Box view_of(const GlyphDrawing& drawing, const Document& document) {
  const double em = document.em;
  Box view = drawing.extent();
  for (const Anchor& anchor : drawing.glyph.anchors) {
    if (view.inflated(0.3 * em).contains(anchor.position)) view.include(anchor.position);
  }
  if (view.empty()) return {{0, -0.2 * em}, {drawing.glyph.advance, 0.8 * em}};
  Box with_metrics = view;
  with_metrics.include(Box{{0, 0}, {std::max(drawing.glyph.advance, 0.0), 0}});
  const double size = std::max({view.width(), view.height(), 0.45 * em});
  if (with_metrics.width() < 1.3 * size) view = {{with_metrics.min.x, view.min.y}, {with_metrics.max.x, view.max.y}};
  if (with_metrics.height() < 1.3 * size) view = {{view.min.x, with_metrics.min.y}, {view.max.x, with_metrics.max.y}};
  return view;
}

class GlyphPages {
 public:
  GlyphPages(const Document& document, Glyph glyph, const Location& location)
      : document_(document), drawing_(document, std::move(glyph), location) {
    for (const GlyphFinding& entry : document.findings_in(drawing_.glyph.id)) {
      if (!document.shows(Layer::findings)) break;
      const Finding& finding = *entry.finding;
      const auto is_the_same_fault = [&](const GlyphFinding& known) {
        return !finding.master.empty() && known.finding->master != finding.master &&
               known.finding->check == finding.check && known.place->point == entry.place->point &&
               !lies_outside_the_outline(finding.check);
      };
      if (finding.severity == Severity::info) {
        if (finding.master.empty() || finding.location == drawing_.location) ++info_counts_[finding.check];
      } else if (const auto same =
                     finding.master.empty() ? findings_.end() : std::ranges::find_if(findings_, is_the_same_fault);
                 same != findings_.end()) {
        other_masters_[same->finding] += ", " + finding.master;
      } else {
        findings_.push_back(entry);
      }
    }
    const std::size_t most = document.contents.one_page_each ? most_insets_in_a_sidebar : most_insets;
    for (const GlyphFinding& entry : std::span(findings_).first(std::min(findings_.size(), most)))
      subjects_.push_back(std::make_shared<const FaultSubject>(document, entry, &drawing_));
  }

  std::vector<Page> lay_out() {
    add_main_page();
    if (document_.contents.one_page_each) return std::move(pages_);
    // A page is not begun for tight places alone, unless that was asked for.
    const auto has_more = [&] {
      return next_finding_ < findings_.size() ||
             (next_inset_ < insets_.size() && (insets_[next_inset_].fault || document_.shows_details()));
    };
    while (has_more() && pages_.size() < document_.contents.most_pages_of_a_glyph) add_following_page();
    return std::move(pages_);
  }

 private:
  Page& start_page(std::string_view suffix) {
    const std::string master = document_.varies() ? ", " + document_.name_of(drawing_.location) : "";
    return pages_.emplace_back(page_about(document_, drawing_.glyph, master + std::string(suffix)));
  }

  void add_main_page() {
    Page& page = start_page("");
    page.name = page_name(drawing_.glyph.id);
    page.section = "Glyphs";
    page.bookmark = shown_name(document_.info(), drawing_.glyph);
    const Box body = document_.sheet.body();
    const Box left{body.min, {body.max.x - sidebar_width - 12, body.max.y}};
    const Box plot{{left.min.x, left.max.y - 104}, left.max};
    // The graph of an outline of straight lines would be flat.
    const bool has_curves = !std::ranges::all_of(curves(drawing_.glyph.contours), &Segment::is_line);
    const Vec2 room{left.width(), left.height() - (has_curves ? plot.height() + gutter : 0)};

    // Side by side, or for a wide glyph one above the other: whichever shows it larger.
    const Box view = view_of(drawing_, document_);
    const auto placed = [&](Vec2 size, Point corner) {
      return fitted(view, {corner + Vec2{14, 22}, corner + size - Vec2{14, 22}}, 1400 / document_.em);
    };
    const Vec2 tall{(room.x - gutter) / 2, room.y};
    const Vec2 wide{room.x, (room.y - gutter) / 2};
    const bool stacked = placed(wide, {}).xx > 1.05 * placed(tall, {}).xx;
    // Nor is there a comb, and a page that is there for a finding does without that panel.
    const bool is_alone = !has_curves && document_.is_review;
    const Vec2 size = is_alone ? room : stacked ? wide : tall;
    const Point second = left.min + (stacked ? Vec2{0, size.y + gutter} : Vec2{size.x + gutter, 0});
    add_structure_panel(page, document_, drawing_, findings_, subjects_, {left.min, left.min + size},
                        placed(size, left.min));
    if (!is_alone) add_curvature_panel(page, document_, drawing_, {second, second + size}, placed(size, second));
    if (has_curves) add_curvature_plot(page, document_, drawing_, plot);
    const double scale = placed(size, second).xx;
    insets_ = insets_for(document_, drawing_, subjects_, scale,
                         document_.contents.one_page_each ? most_insets_in_a_sidebar : most_insets);
    add_sidebar(page, {{body.max.x - sidebar_width, body.min.y}, body.max});
    if (document_.shows_details() && drawing_.crowded(scale)) add_enlarged_pages(view);
  }

  /// As large as the page allows; a wide glyph runs over several, which overlap a little.
  void add_enlarged_pages(const Box& view) {
    constexpr double most_pages = 8;
    const Box body = document_.sheet.body();
    const Box inner = body.inflated(-18);
    const double across = inner.width() / view.width();
    const double scale =
        std::min({inner.height() / view.height(), std::max(across, 330 / document_.em), most_pages * across});
    const int count = std::max(1, static_cast<int>(std::ceil(scale / across - 1e-6)));
    for (int i = 0; i < count; ++i) {
      const Interval sides{view.min.x, view.max.x};
      const Box part{{sides.at(1.0 * i / count), view.min.y}, {sides.at((i + 1.0) / count), view.max.y}};
      Page& page = start_page(count == 1 ? ", enlarged" : fmt::format(", enlarged: part {} of {}", i + 1, count));
      add_enlarged_panel(page, document_, drawing_, findings_, body, fitted(part, inner, scale));
    }
  }

  void add_sidebar(Page& page, const Box& frame) {
    constexpr double sizes_height = 62;
    Canvas canvas = document_.sheet.canvas("sidebar", {frame.min, {frame.max.x, frame.max.y - sizes_height}});
    double y = write_measures(canvas) + 8;
    const double bottom = canvas.frame().max.y;
    if (document_.shows(Layer::findings)) {
      canvas.write("Findings", type::heading, {frame.min.x, y += 8});
      y = write_findings(canvas, frame.min.x, y + 3, bottom - (insets_.empty() ? 0 : inset_height) - 40, sidebar_width);
      y = write_remarks(canvas, y);
    }
    canvas.add_to(page);
    add_insets(page, {{frame.min.x, y + 9}, {frame.max.x, bottom}});
    add_text_sizes(page, {{frame.min.x, bottom}, frame.max});
  }

  double write_measures(Canvas& canvas) const {
    const Glyph& glyph = drawing_.glyph;
    const Measures measures = measure(glyph.contours);
    const double ink = Region(glyph.contours).ink_area().value_or(std::abs(measures.area));
    std::map<Mark, std::size_t> marks;
    for (const Node& node : drawing_.nodes) marks[node.mark] += static_cast<std::size_t>(node.join.point.has_value());
    std::vector<std::pair<std::string_view, std::string>> rows{{"advance", rounded_text(glyph.advance, 2)}};
    if (!measures.bounds.empty()) {
      rows.insert(rows.end(), {{"bearings", fmt::format("{} and {}", rounded_text(measures.bounds.min.x, 1),
                                                        rounded_text(glyph.advance - measures.bounds.max.x, 1))},
                               {"height", fmt::format("{} to {}", rounded_text(measures.bounds.min.y, 1),
                                                      rounded_text(measures.bounds.max.y, 1))},
                               {"outline", counted(glyph.contours.size(), "contour") + ", " +
                                               counted(point_count(glyph.contours), "point")},
                               {"nodes", fmt::format("{} corner, {} G1, {} G2, {} kink", marks[Mark::corner],
                                                     marks[Mark::smooth], marks[Mark::curvature], marks[Mark::kink])},
                               {"ink area", rounded_text(ink, ink < 1000 ? 2 : 0)},
                               {"length", fmt::format("{}, mean stroke {}", rounded_text(measures.length, 1),
                                                      rounded_text(2 * ink / std::max(measures.length, 1e-12), 1))}});
    }
    Point at = canvas.frame().min + Vec2{0, 8};
    canvas.write("Measures", type::heading, at);
    at.y += 2;
    for (const auto& [name, value] : rows) {
      at.y += 9.5;
      canvas.write(name, type::aside, at, Align::left, 38);
      canvas.write(value, type::body, at + Vec2{40, 0});
    }
    return at.y;
  }

  /// Writes as many as fit above `bottom`, but at least one, and returns the last baseline.
  double write_findings(Canvas& canvas, double x, double y, double bottom, double width) {
    for (const std::size_t first = next_finding_; next_finding_ < findings_.size(); ++next_finding_) {
      const GlyphFinding& entry = findings_[next_finding_];
      const Finding& finding = *entry.finding;
      std::string text = finding.message;
      if (document_.location_of(finding) != drawing_.location)
        text += fmt::format(" At {}.", document_.name_of(document_.location_of(finding)));
      if (other_masters_.contains(&finding)) text += fmt::format(" Also in {}.", other_masters_[&finding].substr(2));
      if (entry.place->glyph_id != finding.glyph_id)
        text += fmt::format(" Shared with {}.", shown_name(finding.glyph, finding.character));
      auto lines = canvas.wrap(text, {6.5, palette::text}, width - 16);
      lines.resize(std::min<std::size_t>(lines.size(), 8));
      if (next_finding_ > first && y + 11 + line_step * static_cast<double>(lines.size()) > bottom) break;
      y += 11;
      canvas.write(std::to_string(next_finding_ + 1), type::alert, {x, y}, Align::left, 15.5);
      const double end =
          canvas.write(info_of(finding.check).name, type::alert, {x + 16, y}, Align::left, width - 16).max.x + 4;
      canvas.write(fmt::format("{}, point {}", to_string(finding.severity), entry.place->point), type::small_aside,
                   {end, y}, Align::left, x + width - end);
      for (const std::string& line : lines)
        canvas.write(line, {6.5, palette::text}, {x + 16, y += line_step}, Align::left, width - 16);
    }
    return y;
  }

  double write_remarks(Canvas& canvas, double y) const {
    std::string text = findings_.empty() ? "No warnings or errors. " : "";
    if (next_finding_ < findings_.size())
      text = fmt::format("{} more {}. ", findings_.size() - next_finding_,
                         document_.contents.one_page_each ? "with --sections glyphs" : "on the next page");
    const char* separator = "Untidy or info: ";
    for (const auto& [check, count] : info_counts_)
      text += fmt::format("{}{} {}", std::exchange(separator, ", "), count, info_of(check).name);
    auto lines = canvas.wrap(text, type::small_aside, sidebar_width);
    lines.resize(std::min<std::size_t>(lines.size(), 3));
    y += 2;
    for (const std::string& line : lines) canvas.write(line, type::small_aside, {canvas.frame().min.x, y += line_step});
    return y;
  }

  /// Fills rows from the top of `area`, as far as there is room.
  void add_insets(Page& page, const Box& area) {
    for (double y = area.min.y; next_inset_ < insets_.size() && y + inset_height <= area.max.y; y += inset_height) {
      for (double x = area.min.x; next_inset_ < insets_.size() && x + inset_width <= area.max.x + 0.01;
           x += inset_width + gutter) {
        add_inset(page, document_, drawing_, insets_[next_inset_++], box_at(x, y, inset_width, inset_height - 1));
      }
    }
  }

  void add_text_sizes(Page& page, const Box& frame) const {
    const Box ink = tight_box(drawing_.glyph.contours);
    if (ink.empty()) return;
    Canvas canvas = document_.sheet.canvas("sizes", frame);
    double x = frame.min.x;
    const Box whole = control_box(drawing_.glyph.contours);
    for (const double size : {10.0, 20.0, 48.0}) {
      const double scale = size / document_.em;
      const double width = std::max(whole.width() * scale, 10.0);
      if (x + width > frame.max.x || whole.height() * scale > frame.height() - 13) break;
      const Box place{{x, frame.max.y - 11 - whole.height() * scale}, {x + width, frame.max.y - 11}};
      canvas.fill(PagePath().add_contours(drawing_.glyph.contours, fitted(whole, place, scale)), palette::black);
      canvas.write(fmt::format("{}", size), type::small_aside, {place.center().x, frame.max.y - 2}, Align::centre);
      x += width + 8;
    }
    if (x > frame.min.x) canvas.write("pt", type::small_aside, {x - 6, frame.max.y - 2});
    canvas.add_to(page);
  }

  void add_following_page() {
    const bool is_last = pages_.size() + 1 == document_.contents.most_pages_of_a_glyph;
    Page& page = start_page(
        is_last ? fmt::format(", the last page; --sections glyphs lists all {} findings", grouped(findings_.size()))
                : ", continued");
    Box rest = document_.sheet.body();
    if (next_finding_ < findings_.size()) {
      Canvas canvas = document_.sheet.canvas("findings", {{rest.max.x - sidebar_width, rest.min.y}, rest.max});
      write_findings(canvas, canvas.frame().min.x, rest.min.y - 3, rest.max.y - 3, sidebar_width);
      canvas.add_to(page);
      rest.max.x -= sidebar_width + 12;
    }
    add_insets(page, rest);
  }

  const Document& document_;
  GlyphDrawing drawing_;
  std::vector<GlyphFinding> findings_;
  Subjects subjects_;
  /// Those that have a finding's fault too, each after a comma.
  std::map<const Finding*, std::string> other_masters_;
  std::map<Check, std::size_t> info_counts_;
  std::vector<Inset> insets_;
  std::size_t next_finding_ = 0;
  std::size_t next_inset_ = 0;
  std::vector<Page> pages_;
};

}  // namespace

Page page_about(const Document& document, const Glyph& glyph, std::string_view suffix) {
  constexpr std::size_t most_code_points = 3;
  const std::string title = shown_name(document.info(), glyph);
  auto codes = std::span(glyph.unicodes).first(std::min(glyph.unicodes.size(), most_code_points));
  // A character that the labels lack is spelled as its code point, which need not stand twice.
  if (title != glyph.name && !document.sheet.font().has_all(title)) codes = codes.subspan(1);
  Page page = document.sheet.page(
      title, fmt::format("{}{}glyph {}{}", describe(codes), codes.empty() ? "" : "    ", index_of(glyph.id), suffix));
  add_stamp(page, document.glyph_key);
  return page;
}

std::vector<Page> glyph_pages(const Document& document, GlyphId id) {
  // A page that is there for a finding shows the master that has it.
  const std::span<const GlyphFinding> findings = document.findings_in(id);
  const bool follows_a_finding = document.whole_font && !document.options.all_glyphs && !findings.empty();
  const Location& own = document.info().location;
  for (const Location& location : {follows_a_finding ? document.location_of(*findings.front().finding) : own, own}) {
    if (auto glyph = document.load(id, location)) return GlyphPages(document, std::move(*glyph), location).lay_out();
  }
  std::vector<Page> pages{
      document.sheet.page(document.source.glyph_name(id), "This glyph is damaged, and cannot be read.")};
  pages.front().name = page_name(id);
  return pages;
}

}  // namespace glyphcomb::detail

#include "glyphcomb/proof/detail/review/close_up.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/proof/detail/key.hpp"

namespace glyphcomb::detail {
namespace {

/// More coordinates of a remedy's points would crowd out the picture.
constexpr std::size_t most_named_new_points = 2;
/// Where a remedy moves more points, it moves a whole part, and its outline says enough.
constexpr std::size_t most_marked_new_points = 8;

std::string coordinates_text(Point point, int decimals) {
  return fmt::format("({}, {})", rounded_text(point.x, decimals), rounded_text(point.y, decimals));
}

/// Adds the curves of `mended` that `glyph` lacks, and their handles.
void trace_changes(const Glyph& glyph, const Glyph& mended, const Affine& to_page, PagePath& outline,
                   PagePath& handles) {
  const std::vector<Segment> old_curves = curves(glyph.contours);
  std::optional<Point> pen;
  for (const Segment& curve : curves(mended.contours)) {
    if (std::ranges::count(old_curves, curve) + std::ranges::count(old_curves, reversed(curve)) > 0) continue;
    const Segment on_page = transformed(curve, to_page);
    if (std::exchange(pen, curve.end()) != curve.start()) outline.move_to(on_page.start());
    outline.add_segment(on_page);
    if (curve.is_line()) continue;
    handles.add_line(on_page.start(), on_page.points()[1])
        .add_line(on_page.end(), on_page.points()[curve.degree() - 1]);
  }
}

void draw_edges(Canvas& canvas, LabelPlacer& placer, const FaultView& view, const Affine& to_page, Stroke style) {
  PagePath path;
  for (const Segment& curve : view.at_fault) {
    const Segment on_page = transformed(curve, to_page);
    path.move_to(on_page.start()).add_segment(on_page);
    placer.block(on_page);
  }
  canvas.stroke(std::move(path), style);
}

/// `reach` is how far it runs to each side of `near`, on the page.
void draw_reference(Canvas& canvas, LabelPlacer& placer, const FaultView::Reference& reference, const Affine& to_page,
                    Point near, double reach) {
  const Vec2 along = normalized(to_page(reference.direction));
  const Point through = to_page(reference.through);
  const Point middle = through + dot(near - through, along) * along;
  canvas.rule(middle - reach * along, middle + reach * along, line_style::reference);
  placer.avoid({middle - reach * along, middle + reach * along});
}

void draw_dimension(Canvas& canvas, LabelPlacer& placer, const FaultView::Dimension& dimension, const Affine& to_page) {
  const Segment line{to_page(dimension.from), to_page(dimension.to)};
  const Vec2 tick = 2.5 * perpendicular(normalized(line.end() - line.start()));
  canvas.stroke(PagePath()
                    .add_line(line.start(), line.end())
                    .add_line(line.start() - tick, line.start() + tick)
                    .add_line(line.end() - tick, line.end() + tick),
                {palette::finding, 0.8});
  placer.block(line);
}

void label_dimension(LabelPlacer& placer, const FaultView::Dimension& dimension, const Affine& to_page) {
  const Segment line{to_page(dimension.from), to_page(dimension.to)};
  placer.place(dimension.label, type::alert, evaluate(line, 0.5), perpendicular(line.start() - line.end()), 3);
}

std::string stretch_text(Vec2 across, double stretch) {
  const std::string_view way = across.x == 0 ? "heights" : across.y == 0 ? "widths" : "across";
  return fmt::format("{} ×{:g}", way, stretch);
}

using PointKey = std::pair<double, double>;

class CloseUp {
 public:
  CloseUp(const Document& document, const GlyphDrawing& drawing, const FaultView& view, const Box& frame,
          Magnification magnification)
      : drawing_(drawing),
        view_(view),
        to_page_(view.to_page(frame, magnification)),
        magnification_(magnification),
        canvas_(document.sheet.canvas("close-up", frame)),
        placer_(canvas_) {
    canvas_.clip();
    marks_.halved = view.is_whole_glyph;
  }

  void write_exact_coordinates() { decimals_ = 3; }

  void draw_glyph() {
    drawing_.draw_fill(canvas_, to_page_);
    if (view_.shows_advance) draw_metrics(canvas_, to_page_, drawing_.metrics, drawing_.glyph.advance);
    if (view_.shows_comb) drawing_.draw_comb(canvas_, to_page_, drawing_.comb, 2);
    if (view_.shows_points) drawing_.draw_handles(canvas_, to_page_, placer_, marks_);
    drawing_.draw_outline(canvas_, to_page_, &placer_);
    if (view_.shows_points) drawing_.mark_nodes(canvas_.frame(), to_page_, false, marks_);
    if (view_.shows_starts) starts_ = drawing_.draw_starts(canvas_, to_page_, placer_, view_.flagged);
    if (view_.anchor) add_mark(Mark::anchor, *view_.anchor);
    if (view_.reference)
      draw_reference(canvas_, placer_, *view_.reference, to_page_, canvas_.frame().center(),
                     canvas_.frame().diagonal());
  }

  void draw_peer(const Glyph& peer) {
    canvas_.stroke(PagePath().add_contours(peer.contours, to_page_), line_style::peer);
  }

  /// What is at fault elsewhere, in a master where it is right.
  void draw_counterpart() { draw_edges(canvas_, placer_, view_, to_page_, line_style::counterpart); }

  void draw_fault() {
    draw_edges(canvas_, placer_, view_, to_page_, line_style::at_fault);
    if (view_.is_ringed) add_mark(Mark::fault, view_.place);
    if (view_.dimension) draw_dimension(canvas_, placer_, *view_.dimension, to_page_);
  }

  /// Only what differs is drawn.
  void draw_remedy(const Glyph& mended) {
    std::set<PointKey> old_points;
    for (const Contour& contour : drawing_.glyph.contours) {
      for (const StoredPoint& point : contour.points) old_points.emplace(point.position.x, point.position.y);
    }
    PagePath ghost;
    PagePath handles;
    trace_changes(drawing_.glyph, mended, to_page_, ghost, handles);
    if (view_.shows_points) canvas_.stroke(std::move(handles), {palette::remedy, 0.35});
    canvas_.stroke(std::move(ghost), line_style::ghost);
    for (const Contour& contour : mended.contours) {
      for (const StoredPoint& point : contour.points) {
        if (view_.shows_points && !old_points.contains({point.position.x, point.position.y}) &&
            is_in_view(point.position))
          new_points_.push_back(point.position);
      }
    }
    for (std::size_t i = 0; view_.anchor && i < std::min(mended.anchors.size(), drawing_.glyph.anchors.size()); ++i) {
      if (mended.anchors[i].position != drawing_.glyph.anchors[i].position)
        new_points_.push_back(mended.anchors[i].position);
    }
    if (new_points_.size() > most_marked_new_points) new_points_.clear();
    std::ranges::stable_sort(new_points_, {}, [&](Point point) { return distance(point, view_.place); });
    for (const Point point : new_points_) add_mark(Mark::remedy, point);
    removed_ = removal_text(mended);
  }

  void finish(Page& page, bool with_labels) {
    placer_.block(marks_);
    canvas_.draw(std::move(marks_));
    if (with_labels) write_labels();
    drawing_.name_contours(starts_, placer_);
    canvas_.border();
    canvas_.add_to(page);
  }

 private:
  [[nodiscard]] bool is_in_view(Point point) const { return canvas_.frame().inflated(-2).contains(to_page_(point)); }

  void add_mark(Mark mark, Point point) {
    if (is_in_view(point)) marks_.add(mark, to_page_(point));
  }

  /// What is taken away leaves no ghost, and so is said.
  [[nodiscard]] std::string removal_text(const Glyph& mended) const {
    const std::vector<Contour>& own = drawing_.glyph.contours;
    if (mended.contours.size() < own.size()) return "remove " + counted(own.size() - mended.contours.size(), "contour");
    if (point_count(mended.contours) < point_count(own))
      return "remove " + counted(point_count(own) - point_count(mended.contours), "point");
    return view_.shows_starts ? "reverse" : "";
  }

  /// In a corner that is free, or else over the drawing: the picture would mislead without it.
  void write_in_a_corner(const std::string& text, const TextStyle& style) {
    const Box inner = canvas_.frame().inflated(-2.5);
    for (const double y : {inner.min.y + 5, inner.max.y - 1.5}) {
      if (placer_.place_at(text, style, {inner.max.x, y}, Align::right) ||
          placer_.place_at(text, style, {inner.min.x, y}, Align::left))
        return;
    }
    if (std::exchange(has_forced_a_label_, true)) return;
    const Box box = canvas_.write(text, style, {inner.max.x, inner.min.y + 5}, Align::right).inflated(0.8);
    canvas_.fill(PagePath().add_box(box), palette::white);
    placer_.block(box);
  }

  void write_labels() {
    if (magnification_.stretch > 1)
      write_in_a_corner(stretch_text(view_.stretch_along, magnification_.stretch), {6, palette::text, true});
    has_forced_a_label_ = true;
    const bool is_along_an_axis = magnification_.stretch == 1 || view_.across.x == 0 || view_.across.y == 0;
    if (is_along_an_axis && !view_.is_whole_glyph)
      draw_scale_bar(canvas_, placer_, magnification_.scale, magnification_.stretch > 1 && view_.across.y == 0);
    // Each label goes to its own side of the reference line.
    const Vec2 aside = view_.across == Vec2{} ? Vec2{1, -1} : to_page_(view_.across);
    const Point middle = to_page_(view_.reference ? midpoint(view_.place, view_.reference->through) : view_.place);
    const auto write_beside = [&](Point point, const TextStyle& style, double gap) {
      const Point at = to_page_(point);
      if (is_in_view(point))
        placer_.place(coordinates_text(point, decimals_), style, at, dot(at - middle, aside) < 0 ? -aside : aside, gap);
    };
    if (view_.dimension) label_dimension(placer_, *view_.dimension, to_page_);
    for (const Point point : view_.named)
      write_beside(point, {6, palette::finding, true}, view_.is_ringed && point == view_.place ? 8 : 4);
    for (std::size_t i = 0; i < std::min(new_points_.size(), most_named_new_points); ++i)
      write_beside(new_points_[i], {6, palette::remedy, true}, 4);
    if (view_.reference && !view_.reference->label.empty()) label_reference();
    if (!view_.note.empty()) write_in_a_corner(view_.note, {6, palette::finding, true});
    if (!removed_.empty()) write_in_a_corner(removed_, {6, palette::remedy, true});
  }

  void label_reference() {
    const Box& frame = canvas_.frame();
    const Point through = to_page_(view_.reference->through);
    const Vec2 along = normalized(to_page_(view_.reference->direction));
    const Point middle = through + dot(frame.center() - through, along) * along;
    const double reach = (std::abs(along.x) * frame.width() + std::abs(along.y) * frame.height()) / 2 - 12;
    const Vec2 side =
        dot(through - to_page_(view_.place), perpendicular(along)) < 0 ? -perpendicular(along) : perpendicular(along);
    for (const double share : {1.0, -1.0, 0.6, -0.6}) {
      if (placer_.place(view_.reference->label, type::small, middle + share * reach * along, side, 1.5)) return;
    }
  }

  const GlyphDrawing& drawing_;
  const FaultView& view_;
  Affine to_page_;
  Magnification magnification_;
  Canvas canvas_;
  LabelPlacer placer_;
  MarkSet marks_;
  std::vector<GlyphDrawing::Start> starts_;
  std::vector<Point> new_points_;
  std::string removed_;
  int decimals_ = 1;
  bool has_forced_a_label_ = false;
};

}  // namespace

FaultSubject::FaultSubject(const Document& proof, const GlyphFinding& fault, const GlyphDrawing* at_hand)
    : document(proof), entry(fault) {
  const Finding& finding = *entry.finding;
  if (at_hand != nullptr && document.location_of(finding) == at_hand->location) {
    drawing_ = at_hand;
  } else if (auto glyph = document.load(entry.place->glyph_id, document.location_of(finding))) {
    drawing_ = &loaded_.emplace(document, std::move(*glyph), document.location_of(finding));
  } else {
    return;
  }
  if (!lies_among_masters(finding.check)) mended_ = document.remedies.mended(finding, *entry.place);
  locus_ = locus_of(entry, *drawing_);
  view_ = view_of_fault(document, entry, *drawing_, locus_, mended());
}

FaultView FaultSubject::view_in(const GlyphDrawing& master) const {
  FaultView view = view_of_fault(document, entry, master, locus_, nullptr);
  if (entry.finding->expected) {  // That height is the finding's own master's, and this one is where it should be.
    view.shown = {view_.shown.min + (view.place - view_.place), view_.shown.max + (view.place - view_.place)};
    view.reference = {view.place, {1, 0}};
  }
  return view;
}

std::vector<Glyph> FaultSubject::peers() const {
  std::vector<Glyph> glyphs;
  if (entry.place != entry.finding || !entry.finding->evidence) return glyphs;
  for (const GlyphId id : entry.finding->evidence->peers) {
    if (auto glyph = document.load(id, document.location_of(*entry.finding))) glyphs.push_back(std::move(*glyph));
  }
  return glyphs;
}

void add_close_up(Page& page, const FaultSubject& subject, const Box& frame) {
  const FaultView& view = subject.view();
  CloseUp picture(subject.document, *subject.drawing(), view, frame, view.magnification_in(frame));
  picture.draw_glyph();
  if (const std::vector<Glyph> peers = view.shows_first_peer ? subject.peers() : std::vector<Glyph>{}; !peers.empty())
    picture.draw_peer(peers.front());
  picture.draw_fault();
  if (subject.entry.finding->check == Check::fractional_coordinate) picture.write_exact_coordinates();
  if (subject.mended() != nullptr) picture.draw_remedy(*subject.mended());
  picture.finish(page, true);
}

void draw_fault_in_place(Canvas& canvas, LabelPlacer& placer, const FaultSubject& subject, const Affine& to_page) {
  constexpr double reach_of_the_reference = 45;  // In points: enough to be seen, and not to be taken for a metric.
  const FaultView& view = subject.view();
  draw_edges(canvas, placer, view, to_page, line_style::at_fault);
  if (subject.mended() != nullptr) {
    PagePath ghost;
    PagePath handles;
    trace_changes(subject.drawing()->glyph, *subject.mended(), to_page, ghost, handles);
    canvas.stroke(std::move(ghost), {line_style::ghost.colour, 0.7, line_style::ghost.dash});
  }
  if (view.reference)
    draw_reference(canvas, placer, *view.reference, to_page, to_page(view.place), reach_of_the_reference);
  if (!view.dimension) return;
  draw_dimension(canvas, placer, *view.dimension, to_page);
  placer.block(Box{to_page(view.place), to_page(view.place)}.inflated(reach_of(Mark::fault)));  // Its ring comes later.
  label_dimension(placer, *view.dimension, to_page);
}

void add_close_up_of_master(Page& page, const FaultSubject& subject, const GlyphDrawing& master, const Box& frame) {
  const FaultView view = subject.view_in(master);
  const Magnification magnification = (view.is_whole_glyph ? view : subject.view()).magnification_in(frame);
  CloseUp picture(subject.document, master, view, frame, magnification);
  picture.draw_glyph();
  picture.draw_counterpart();
  picture.finish(page, false);
}

}  // namespace glyphcomb::detail

#include "glyphcomb/proof/detail/review/fault_view.hpp"

#include <fmt/format.h>

#include "glyphcomb/check/detail/context.hpp"
#include "glyphcomb/norms/detail/survey.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

// On the page, in points.
/// A smaller step is lost beside the marks of its points.
constexpr double least_seen_deviation = 6;
/// Room for marks and coordinates round what is shown.
constexpr double view_margin = 15;

/// In degrees. A bend is not stretched beyond this, for the curves beside it would no longer be known again.
constexpr double plainest_bend = 36;
/// A spike stands at any angle, and more would shear all round it out of recognition.
constexpr double greatest_stretch_of_a_spike = 5;

// In ems.
/// The least that is shown round a speck or a doubled node, and round any other place.
constexpr double reach_round_a_speck = 0.008;
constexpr double usual_reach = 0.04;
/// Of a handle or a line beside a node, no more is shown: the rest only makes the join smaller.
constexpr double longest_shown_arm = 0.15;

Box round_about(Point centre, double reach) { return Box{centre, centre}.inflated(reach); }

/// The horizontal, the vertical or the font's slant, whichever is nearest.
Vec2 nearest_axis(Vec2 step, double slant) {
  const std::array axes{Vec2{1, 0}, Vec2{0, 1}, normalized(Vec2{slope_of(slant), 1})};
  return std::ranges::min(axes, {}, [&](Vec2 axis) { return std::abs(cross(axis, step)); });
}

class ViewMaker {
 public:
  ViewMaker(const Document& document, const GlyphFinding& entry, const GlyphDrawing& drawing,
            const std::optional<Locus>& locus, const Glyph* mended)
      : document_(document),
        finding_(*entry.finding),
        leads_(entry.place == entry.finding),
        drawing_(drawing),
        locus_(locus),
        mended_(mended),
        em_(document.em) {
    view_.place = locus ? evaluate(curve(), locus->t) + locus->aside : entry.place->position;
  }

  FaultView make() {
    if (lies_outside_the_outline(finding_.check)) {
      whole_glyph();
    } else if (locus_) {
      choose();
    } else {
      spot(reach_round_a_speck * em_);
    }
    view_.note = note();
    return std::move(view_);
  }

 private:
  [[nodiscard]] const std::vector<ContourSegment>& parts() const { return drawing_.parts[locus_->contour]; }
  [[nodiscard]] const Segment& curve() const { return parts()[locus_->segment].curve; }
  [[nodiscard]] bool is_at_a_node() const { return locus_->t == 0; }
  /// What a finding says of its own glyph does not hold of the others that share its cause.
  [[nodiscard]] const Evidence* evidence() const { return leads_ ? finding_.evidence.get() : nullptr; }

  void choose() {
    switch (finding_.check) {
      case Check::near_axis:
        return is_at_a_node() ? leaning_handle() : leaning_line();
      case Check::odd_master:
        return finding_.expected ? height() : leaning_line();
      case Check::leaning_stem:
        return leaning_line();
      case Check::kink:
      case Check::interpolation_kink:
      case Check::collinear_nodes:
        return bend();
      case Check::spike:
        return spike();
      case Check::near_metric:
      case Check::uneven_height:
        return height();
      case Check::uneven_stem:
        return stroke();
      case Check::misplaced_mark:
      case Check::colliding_mark:
        return mark();
      case Check::misplaced_anchor:
        return anchor();
      case Check::odd_advance:
      case Check::moved_base:
        return spacing();
      case Check::missing_extremum:
        return extremum();
      case Check::flat_curve:
      case Check::inflection:
      case Check::zero_handle:
      case Check::crossed_handles:
        return whole_segment();
      case Check::lumpy_curve:
      case Check::curvature_jump:
        return flow();
      case Check::duplicate_contour:
      case Check::buried_contour:
      case Check::wrong_direction:
      case Check::transformed_component:
      case Check::interpolation_thinning:
      case Check::interpolation_start_point:
      case Check::interpolation_contour_order:
      case Check::incompatible_contours:
        return whole_contours();
      case Check::missing_mark:
      case Check::missing_anchor:
      case Check::format_limit:
        return whole_glyph();
      case Check::outside_advance:
        return overhang();
      case Check::open_contour:
        return gap();
      case Check::detached_part:
        return detachment();
      case Check::overlap:
        return meeting(std::clamp(finding_.size, usual_reach * em_, 3 * usual_reach * em_));
      case Check::interpolation_intersection:
        return meeting(std::clamp(2 * finding_.size, 2 * reach_round_a_speck * em_, 3 * usual_reach * em_));
      default:
        return spot(std::clamp(1.5 * finding_.size, reach_round_a_speck * em_, 2 * usual_reach * em_));
    }
  }

  [[nodiscard]] std::string note() const {
    switch (finding_.check) {
      case Check::duplicate_contour:
        return "drawn twice";
      case Check::coincident_nodes:
        return "2 nodes in one place";
      case Check::buried_contour:
        return "changes no ink";
      case Check::self_intersection:
        return "the contour meets itself";
      case Check::uneven_height:
        return evidence() != nullptr && !evidence()->contours.empty() ? "move the whole glyph" : "";
      case Check::interpolation_start_point:
        return "other start or way";
      case Check::interpolation_contour_order:
        return "other order";
      case Check::interpolation_intersection:
        return fmt::format("{} u deep", measure_text(finding_.size));
      case Check::spike:
        return "doubles back";
      case Check::missing_mark:
        return "no mark";
      case Check::missing_anchor:
        return "no anchor here";
      case Check::transformed_component: {
        const Component* const part = component();
        return part == nullptr
                   ? ""
                   : fmt::format("{}, {}", part->name, part->transform.determinant() < 0 ? "mirrored" : "transformed");
      }
      default:
        return {};
    }
  }

  /// Null where the place is in one of the glyph's own contours.
  [[nodiscard]] const Component* component() const {
    for (const Component& part : drawing_.glyph.components) {
      if (locus_ && locus_->contour >= part.first_contour && locus_->contour < part.first_contour + part.contour_count)
        return &part;
    }
    return nullptr;
  }

  void spot(double reach) {
    view_.shown = round_about(view_.place, reach);
    view_.named = {view_.place};
    // The other end of a short segment is half of what there is to see.
    if (locus_ && is_at_a_node() && view_.shown.contains(curve().end()) && curve().end() != view_.place) {
      view_.named.push_back(curve().end());
      view_.at_fault = {curve()};
    }
  }

  void show(std::initializer_list<Point> points) {
    for (const Point point : points) view_.shown.include(point);
    view_.shown.include(round_about(view_.shown.center(), reach_round_a_speck * em_));
  }

  void deviates(Vec2 across, double deviation) {
    view_.across = view_.stretch_along = across;
    view_.deviation = std::abs(deviation);
  }

  [[nodiscard]] double slant() const {
    const auto& all = document_.result.norms;
    const auto own = std::ranges::find(all, document_.location_of(finding_), &Norms::location);
    return all.empty() ? 0 : (own == all.end() ? all.front() : *own).slant;
  }

  [[nodiscard]] bool remedy_keeps(Point point) const {
    const auto has_it = [&](const Contour& contour) {
      return std::ranges::count(contour.points, point, &StoredPoint::position) > 0;
    };
    return mended_ != nullptr && std::ranges::any_of(mended_->contours, has_it);
  }

  void leaning_line() {
    const Vec2 step = curve().end() - curve().start();
    const Vec2 axis = nearest_axis(step, slant());
    show({curve().start(), curve().end()});
    deviates(perpendicular(axis), cross(axis, step));
    if (axis.x != 0 && axis.y != 0) view_.stretch_along = {1, 0};  // The serifs of an italic then stay level.
    view_.reference = {remedy_keeps(curve().end()) ? curve().end() : curve().start(), axis};
    view_.at_fault = {curve()};
    view_.named = {curve().start(), curve().end()};
    view_.is_ringed = false;
  }

  /// The steps from the node to its neighbours among the stored points.
  [[nodiscard]] std::array<Vec2, 2> arms() const {
    const Segment& before = parts()[(locus_->segment + parts().size() - 1) % parts().size()].curve;
    return {-before.end_direction(), curve().start_direction()};
  }

  [[nodiscard]] Vec2 shortened(Vec2 arm) const {
    return std::min(norm(arm), longest_shown_arm * em_) * normalized(arm);
  }

  void leaning_handle() {
    const Point node = curve().start();
    const auto miss_of = [](Vec2 arm) { return std::abs(cross(nearest_axis(arm, 0), arm)); };
    const Vec2 arm = std::ranges::min(arms(), {}, [&](Vec2 own) { return std::abs(miss_of(own) - finding_.size); });
    const Vec2 axis = nearest_axis(arm, 0);
    show({node + arm, node - arm / 3});
    deviates(perpendicular(axis), miss_of(arm));
    view_.reference = {node, axis};
    view_.at_fault = {{node, node + arm}};
    view_.named = {node, node + arm};
    view_.is_ringed = false;
  }

  void bend() {
    const Point node = curve().start();
    const auto [back, ahead] = arms();
    const Vec2 direction = normalized(ahead - back);
    // A long line beside a short handle is cut, but the line between their ends keeps its place.
    const double reach = 3 * std::min(norm(back), norm(ahead));
    const auto cut = [&](Vec2 arm) { return shortened(std::min(norm(arm), reach) * normalized(arm)); };
    show({node, node + cut(back), node + cut(ahead)});
    view_.named = {node};
    if (finding_.check == Check::collinear_nodes) return;  // That there is nothing to see is the point.
    deviates(perpendicular(direction), cross(direction, back));
    const double degrees = std::abs(to_degrees(angle_between(-back, ahead)));
    if (degrees > 0) view_.greatest_stretch = std::min(view_.greatest_stretch, plainest_bend / degrees);
    view_.reference = {node + back, direction};
    view_.at_fault = {{node + back, node}, {node, node + ahead}};
  }

  /// Its two sides are drawn apart.
  void spike() {
    const Point tip = curve().start();
    const Vec2 back = finding_.size * normalized(arms()[0]);
    const Vec2 ahead = finding_.size * normalized(arms()[1]);
    const Vec2 along = (back + ahead) / 2;
    if (along == Vec2{}) return spot(reach_round_a_speck * em_);
    view_.shown = round_about(tip + along / 2, std::max(0.6 * finding_.size, reach_round_a_speck * em_));
    deviates(perpendicular(normalized(along)), norm(ahead - back));
    view_.greatest_stretch = greatest_stretch_of_a_spike;
    view_.at_fault = {{tip + back, tip}, {tip, tip + ahead}};
    view_.named = {tip};
  }

  void height() {
    const Point place = view_.place;
    const double expected = finding_.expected.value_or(place.y);
    if (!leads_ && std::abs(std::abs(expected - place.y) - finding_.size) > finding_.size)
      return spot(usual_reach * em_);
    const Vec2 beside{2 * usual_reach * em_, 0};
    show({place - beside, place + beside, {place.x, expected}});
    deviates({0, 1}, expected - place.y);
    view_.reference = {{place.x, expected}, {1, 0}, measure_text(expected)};
    view_.named = {place};
    if (std::abs(locus_->aside.y) > finding_.size / 100) {  // The centre of a sign, which lies within its ink.
      show({place - perpendicular(beside), place + perpendicular(beside)});
      view_.at_fault = {{place - beside, place + beside}};
      view_.reference->label = "centre at " + measure_text(expected);
      view_.shows_points = false;
    } else if (curve().is_line() && curve().start().y == curve().end().y) {
      view_.at_fault = {curve()};
    }
  }

  void stroke() {
    if (evidence() == nullptr) return spot(2 * usual_reach * em_);
    const Vec2 half = evidence()->stroke / 2;
    const Vec2 usual = finding_.expected.value_or(0) * normalized(half);
    const Point side = view_.place - half;
    show({side - half / 2, view_.place + 1.5 * half, side + usual});  // With some white, to be known as a stroke.
    deviates(normalized(half), finding_.size);
    view_.dimension = {side, view_.place + half, measure_text(norm(evidence()->stroke))};
    // Along the stroke, from the side that the remedy leaves where it is.
    const bool keeps_first_side =
        mended_ == nullptr || std::ranges::any_of(curves(mended_->contours), [&](const Segment& own) {
          return nearest_point(own, side).distance < finding_.size / 4;
        });
    const Vec2 along = half.x == 0 ? Vec2{1, 0} : normalized(Vec2{slope_of(slant()), 1});
    view_.reference = {keeps_first_side ? side + usual : view_.place + half - usual, along,
                       "usual " + measure_text(norm(usual))};
    view_.is_ringed = view_.shows_points = false;
  }

  void mark() {
    const Vec2 move = evidence() != nullptr ? evidence()->move : Vec2{};
    if (move == Vec2{}) return collision();
    Box box;
    for (const std::size_t contour : evidence()->contours)
      box.include(tight_box({&drawing_.glyph.contours.at(contour), 1}));
    view_.place = box.center();
    // With the edge of the letter, to judge its place by.
    const double to_letter = box.center().y > tight_box(drawing_.glyph.contours).center().y ? -1 : 1;
    show({box.min, box.max, box.min + move, box.max + move,
          box.center() + Vec2{0, to_letter * (box.height() / 2 + 2 * usual_reach * em_)}});
    const Point target = view_.place + move;
    view_.reference = {target, perpendicular(normalized(move)),
                       "centre at " + measure_text(move.x == 0 ? target.y : target.x)};
    view_.dimension = {view_.place, target, measure_text(norm(move)) + " u"};
    view_.is_ringed = view_.shows_points = false;
  }

  /// A contour that runs into other ink.
  void meeting(double reach) {
    spot(reach);
    view_.at_fault = curves({&drawing_.glyph.contours[locus_->contour], 1});
    view_.shows_points = false;
  }

  /// All of the component is at fault.
  void collision() {
    spot(3 * usual_reach * em_);
    view_.shows_points = false;
    view_.named = {view_.place};
    if (const Component* const part = component())
      view_.at_fault = curves(std::span(drawing_.glyph.contours).subspan(part->first_contour, part->contour_count));
  }

  /// So near that the gap shows, which is measured.
  void detachment() {
    constexpr double gaps_to_each_side = 4;
    view_.shown = round_about(view_.place, std::clamp(gaps_to_each_side * finding_.size, 2e-3 * em_,
                                                      std::max(finding_.size, 2 * usual_reach * em_)));
    view_.named = {view_.place};
    view_.is_ringed = view_.shows_points = false;
    for (const Segment& other : curves(drawing_.glyph.contours)) {
      const Nearest<Point> foot = nearest_point(other, view_.place);
      if (std::abs(foot.distance - finding_.size) < 1e-3 * finding_.size)
        view_.dimension = {view_.place, foot.point, "gap " + measure_text(foot.distance)};
    }
  }

  void anchor() {
    const Point target = view_.place + (evidence() != nullptr ? evidence()->move : Vec2{});
    view_.shown = round_about(midpoint(view_.place, target), std::max(finding_.size, 2 * usual_reach * em_));
    view_.anchor = view_.place;
    view_.named = {view_.place};
    if (target != view_.place) {
      view_.reference = {target, perpendicular(normalized(target - view_.place)),
                         measure_text(finding_.expected.value_or(0))};
    }
    view_.shows_points = false;
  }

  /// Either the advance is not that of the peers, or the letter does not lie as it does in the first of them.
  void spacing() {
    const double advance = drawing_.glyph.advance;
    std::optional<double> usual = finding_.expected;
    if (!usual && evidence() != nullptr && !evidence()->peers.empty()) {
      const auto peer = document_.load(evidence()->peers.front(), document_.location_of(finding_));
      if (peer && std::abs(std::abs(peer->advance - advance) - finding_.size) < 0.5) usual = peer->advance;
    }
    view_.shows_advance = true;
    view_.shows_points = false;
    if (!usual) return shift();
    const double y = tight_box(drawing_.glyph.contours).center().y;
    view_.place = {advance, y};
    view_.shown = round_about({(advance + *usual) / 2, y}, std::max(std::min(3 * usual_reach * em_, 4 * finding_.size),
                                                                    std::abs(advance - *usual) / 2));

    view_.reference = {{*usual, y}, {0, 1}, "usual advance " + measure_text(*usual)};
    view_.at_fault = {{{advance, y - em_}, {advance, y + em_}}};
    view_.dimension = {view_.place, {*usual, y}, measure_text(std::abs(advance - *usual)) + " u"};
    view_.is_ringed = false;
  }

  /// The peer's outline is laid over the letter. A shift sideways is measured at its farthest edge.
  void shift() {
    const Vec2 move = evidence() != nullptr ? evidence()->move : Vec2{};
    view_.shows_first_peer = true;
    if (move == Vec2{}) {
      view_.shows_points = true;
      return spot(std::max(usual_reach * em_, 2 * finding_.size));
    }
    for (const ContourSegment& part : parts()) {
      if ((part.curve.start().x - view_.place.x) * move.x > 0) view_.place = part.curve.start();
    }
    view_.shown = round_about(view_.place + move / 2, std::max(usual_reach * em_, 2 * finding_.size));
    view_.dimension = {view_.place, view_.place + move, measure_text(norm(move)) + " u"};
    view_.is_ringed = false;
  }

  /// The bulge is shown against the node that it passes.
  void extremum() {
    const Vec2 axis = nearest_axis(jet(curve(), locus_->t).tangent, 0);
    const auto depth_of = [&](Point node) { return std::abs(cross(axis, node - view_.place)); };
    const Point node = std::ranges::min(std::array{curve().start(), curve().end()}, {}, depth_of);
    show({node, view_.place, view_.place + dot(view_.place - node, axis) * axis});
    deviates(perpendicular(axis), depth_of(node));
    view_.reference = {node, axis};
    view_.at_fault = {curve()};
    view_.named = {node};
  }

  void whole_segment() {
    // A fault at a node may belong to the segment that ends there.
    const Segment& before = parts()[(locus_->segment + parts().size() - 1) % parts().size()].curve;
    const bool has_own_handle = !curve().is_line() && curve().points()[1] != curve().start();
    const bool ends_here = is_at_a_node() && !before.is_line() &&
                           (curve().is_line() || (finding_.check == Check::zero_handle && has_own_handle));
    const Segment& own = ends_here ? before : curve();
    show({control_box(own).min, control_box(own).max});
    view_.at_fault = {own};
    view_.named = {own.start(), own.end()};
  }

  void flow() {
    const Point node = curve().start();
    const auto [back, ahead] = arms();
    show({node + shortened(1.5 * back), node + shortened(1.5 * ahead)});
    view_.shown.include(round_about(node, usual_reach * em_));
    view_.named = {node};
    view_.shows_comb = true;
  }

  void gap() {
    const std::vector<StoredPoint>& points = drawing_.glyph.contours[locus_->contour].points;
    view_.named = {points.front().position, points.back().position};
    show({view_.named.front(), view_.named.back()});
    view_.shown.include(round_about(view_.place, 2 * reach_round_a_speck * em_));
  }

  void whole_contours() {
    std::set<std::size_t> contours{locus_->contour};
    if (evidence() != nullptr) contours.insert(evidence()->contours.begin(), evidence()->contours.end());
    for (const std::size_t contour : contours) {
      if (contour >= drawing_.parts.size()) continue;
      for (const ContourSegment& part : drawing_.parts[contour]) view_.at_fault.push_back(part.curve);
    }
    whole_glyph();
    // Among many contours, the others' flags and the rest of the glyph would only hide these.
    constexpr std::size_t most_flagged_contours = 4;
    if (drawing_.parts.size() > most_flagged_contours && !view_.at_fault.empty()) {
      view_.flagged = contours;
      view_.shown = {};
      for (const Segment& own : view_.at_fault) view_.shown.include(tight_box(own));
      view_.shown = view_.shown.inflated(std::max(view_.shown.diagonal() / 6, reach_round_a_speck * em_));
    }
    view_.shows_starts = true;
    view_.is_ringed = finding_.check == Check::incompatible_contours;
    view_.shows_points = finding_.check == Check::incompatible_contours;
  }

  void overhang() {
    const double advance = drawing_.glyph.advance;
    const bool is_left = view_.place.x < 0;
    const Point edge{is_left ? 0 : advance, view_.place.y};
    whole_glyph();
    show({{0, 0}, {advance, 0}});
    view_.shows_advance = true;
    view_.reference = {edge, {0, 1}, is_left ? "origin" : "advance " + measure_text(advance)};
    view_.dimension = {edge, view_.place, measure_text(distance(edge, view_.place)) + " u"};
  }

  void whole_glyph() {
    const Box box = tight_box(drawing_.glyph.contours);
    if (box.empty()) {
      show({{0, 0}, {em_ / 2, em_ / 2}});
    } else {
      show({box.min, box.max});
    }

    if (finding_.check == Check::missing_anchor) show({view_.place});
    view_.is_whole_glyph = true;

    view_.shows_points = false;
    view_.is_ringed = finding_.check == Check::missing_anchor || finding_.check == Check::format_limit;
    if (view_.is_ringed) view_.named = {view_.place};
  }

  const Document& document_;
  const Finding& finding_;
  bool leads_;
  const GlyphDrawing& drawing_;
  const std::optional<Locus>& locus_;
  const Glyph* mended_;
  double em_;
  FaultView view_;
};

}  // namespace

Magnification FaultView::magnification_in(const Box& frame) const {
  const double margin = std::min(view_margin, std::min(frame.width(), frame.height()) / (is_whole_glyph ? 9 : 6));
  const Box inner = frame.inflated(-margin);
  const double scale = fitted(shown, inner).xx;
  const double seen = deviation * scale;
  if (seen >= least_seen_deviation || seen * noise_stretch < least_seen_deviation) return {scale};
  // Round factors are at most two and a half times apart, so the second is the largest that is allowed.
  const double allowed = std::max(1.0, round_step(greatest_stretch / 2.5));
  const double stretch = std::min(round_step(least_seen_deviation / seen), allowed);
  // What is shown across a stroke must stay in the frame.
  const bool fits = !dimension || distance(dimension->from, dimension->to) * scale * stretch <
                                      std::abs(dot(across, inner.max - inner.min));
  return {scale, fits ? stretch : 1};
}

Affine FaultView::to_page(const Box& frame, Magnification magnification) const {
  const double more = magnification.stretch - 1;
  const Vec2 step = more > 0 ? more / dot(stretch_along, across) * stretch_along : Vec2{};  // For each unit across.
  const Affine stretching{1 + step.x * across.x, step.y * across.x, step.x * across.y, 1 + step.y * across.y};
  // The middle of a slanted box may lie off the edge, and the stretch would carry that out of the frame.
  Point centre = shown.center();
  if (more > 0 && reference) centre = centre + dot(midpoint(place, reference->through) - centre, across) * across;
  return Affine::translation(frame.center() - Point{}) * Affine::scaling(magnification.scale, -magnification.scale) *
         stretching * Affine::translation(Point{} - centre);
}

std::optional<Locus> locus_of(const GlyphFinding& entry, const GlyphDrawing& drawing) {
  const Occurrence& place = *entry.place;
  if (place.contour >= drawing.parts.size() || drawing.parts[place.contour].empty()) return std::nullopt;
  const std::vector<ContourSegment>& parts = drawing.parts[place.contour];
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].curve.start() == place.position && drawing.first_points[place.contour] + parts[i].point == place.point)
      return Locus{place.contour, i};
  }
  Locus nearest{place.contour};
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].curve.start() == place.position) return Locus{place.contour, i};
    if (const Nearest<Point> own = nearest_point(parts[i].curve, place.position); own.distance < least) {
      least = own.distance;
      nearest = {place.contour, i, own.t, place.position - own.point};
    }
  }
  return nearest;
}

FaultView view_of_fault(const Document& document, const GlyphFinding& entry, const GlyphDrawing& drawing,
                        const std::optional<Locus>& locus, const Glyph* mended) {
  const bool is_there =
      locus && locus->contour < drawing.parts.size() && locus->segment < drawing.parts[locus->contour].size();
  const std::optional<Locus> own = is_there ? locus : std::nullopt;
  return ViewMaker(document, entry, drawing, own, mended).make();
}

}  // namespace glyphcomb::detail

#include "glyphcomb/check/detail/interpolation.hpp"

#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

struct Span {
  const CheckContext& context;
  const Drawing& first;
  const Drawing& second;
  const Drawing& between;
  std::vector<Fault>& faults;

  /// The caller words the fault if it is given back.
  [[nodiscard]] Fault* note(Check check, std::size_t contour, FaultList::Place place, double size, bool counts) const {
    faults.push_back({check,
                      info_of(check).severity,
                      contour,
                      place.point,
                      place.position,
                      size,
                      {},
                      place.variant,
                      0,
                      between.location});
    return counts && size > context.threshold(check) ? &faults.back() : nullptr;
  }
};

std::optional<Bend> bend_at(const Drawing& drawing, std::size_t contour, std::size_t segment) {
  const auto& parts = drawing.parts[contour];
  const Vec2 in = parts[(segment + parts.size() - 1) % parts.size()].curve.end_direction();
  const Vec2 out = parts[segment].curve.start_direction();
  return in == Vec2{} || out == Vec2{} ? std::nullopt : std::optional(Bend(in, out));
}

void find_kinks(const Span& span, std::size_t contour) {
  const auto& parts = span.between.parts[contour];
  for (std::size_t i = span.between.glyph.contours[contour].closed ? 0 : 1; i < parts.size(); ++i) {
    if (parts[i].implied_start) continue;
    const auto bend = bend_at(span.between, contour, i);
    if (!bend || bend->offset <= 0.25 || bend->degrees >= 90) continue;
    const auto smooth = [&](const Drawing& master) {
      const auto own = bend_at(master, contour, i);
      return own && own->degrees < 10 && (own->offset <= own->rounding || own->degrees < 0.5);
    };
    if (!smooth(span.first) || !smooth(span.second)) continue;
    const auto shows = [&](const Segment& curve, double t) {
      return inked_side(span.between.region, curve, t, 0.05 * span.context.mille) != 0;
    };
    if (!shows(parts[i].curve, 0.05) || !shows(parts[(i + parts.size() - 1) % parts.size()].curve, 0.95)) continue;
    Fault* const fault = span.note(Check::interpolation_kink, contour, {parts[i].point, parts[i].curve.start()},
                                   bend->offset, bend->offset > bend->rounding && bend->degrees >= 1.5);
    if (fault == nullptr) continue;
    fault->message = fmt::format(
        "The join is smooth in the masters but bends by {:.1f}° between them, {} off its handles' line. "
        "Give its handles the same angle, or the same ratio of lengths, in both.",
        bend->degrees, units(bend->offset));
  }
}

/// Between well-matched shapes the area stays at or above the geometric mean of the ends'.
void find_thinning(const Span& span, std::size_t contour) {
  const auto area = [&](const Drawing& drawing) { return signed_area(drawing.glyph.contours[contour]); };
  const Contour& own = span.between.glyph.contours[contour];
  const Contour& from = span.first.glyph.contours[contour];
  const Contour& to = span.second.glyph.contours[contour];
  if (area(span.first) * area(span.second) <= 0) return;
  // How far along the points are, which `avar` makes differ from how far along the location is.
  double travelled = 0;
  double whole = 0;
  for (std::size_t i = 0; i < own.points.size(); ++i) {
    const Vec2 way = to.points[i].position - from.points[i].position;
    travelled += dot(own.points[i].position - from.points[i].position, way);
    whole += squared_norm(way);
  }
  const double t = whole > 0 ? std::clamp(travelled / whole, 0.0, 1.0) : 0;
  const double expected = std::pow(std::abs(area(span.first)), 1 - t) * std::pow(std::abs(area(span.second)), t);
  const double lost = expected - area(span.between) * std::copysign(1.0, area(span.first));
  if (lost <= 0.02 * expected) return;
  const double size = 4 * lost / (measure({&from, 1}).length + measure({&to, 1}).length);
  const ContourSegment& start = span.between.parts[contour].front();
  if (Fault* const fault = span.note(Check::interpolation_thinning, contour, {start.point, start.curve.start()}, size,
                                     lost > 0.2 * expected)) {
    fault->message = fmt::format(
        "The contour loses {:.0f}% of its area between the masters, about {} of its width. "
        "Match its points better, or add a master.",
        100 * lost / expected, units(size));
  }
}

/// Whether a stretch has the ink on another side than it has at both ends: it pokes out, sinks in, or has crossed over.
bool is_new(const Span& span, std::size_t index, const std::vector<Segment>& pieces) {
  const Stretch& stretch = span.between.region.stretches()[index];
  const int side = static_cast<int>(stretch.winding_left != 0) - static_cast<int>(stretch.winding_right != 0);
  const auto differs_at = [&](std::size_t segment, double t) {
    const auto in = [&](const Drawing& master) {
      const Segment& curve = master.parts[stretch.contour][segment].curve;
      return !curve.is_point() && master.side_at(stretch.contour, segment, t, 0.05 * span.context.mille) != side;
    };
    return in(span.first) && in(span.second);
  };
  const auto& parts = span.between.parts[stretch.contour];
  if (stretch.middle.segment >= parts.size() || !differs_at(stretch.middle.segment, stretch.middle.t)) return false;
  // An old stretch that has only slid along its curves still has the old side somewhere.
  return std::ranges::all_of(pieces, [&](const Segment& piece) {
    return std::ranges::all_of(std::array{0.05, 0.5, 0.95}, [&](double t) {
      const Point point = evaluate(piece, t);
      const auto own = std::ranges::min_element(
          parts, {}, [&](const ContourSegment& part) { return nearest_point(part.curve, point).distance; });
      return differs_at(static_cast<std::size_t>(own - parts.begin()), nearest_point(own->curve, point).t);
    });
  });
}

void find_crossings(const Span& span) {
  const Region& region = span.between.region;
  std::optional<Fault> worst;
  for (std::size_t i = 0; i < region.stretches().size() && !region.contacts().empty(); ++i) {
    if (region.stretches()[i].shared) continue;
    const std::vector<Segment> pieces = region.curves_of(i);
    if (!is_new(span, i, pieces)) continue;
    double depth = 0;
    Point deepest;
    for (const Segment& piece : pieces) {
      for (int step = 1; step <= 8; ++step) {
        const Point point = evaluate(piece, step / 8.0);
        const double own = farthest_from_chord<Point>({&point, 1}, pieces.front().start(), pieces.back().end());
        if (own > depth) std::tie(depth, deepest) = std::pair(own, point);
      }
    }
    const Stretch& stretch = region.stretches()[i];
    const FaultList::Place place{nearest_node(span.between.glyph.contours[stretch.contour], deepest), deepest};
    if (Fault* const fault = span.note(Check::interpolation_intersection, stretch.contour, place, depth, depth > 1)) {
      fault->message = fmt::format(
          "The contour {} by {} between the masters, though in neither of them. "
          "Move it clear in both, or add a master.",
          stretch.bounds_ink(FillRule::nonzero) ? "pokes out" : "runs into other ink", units(depth));
    }
    // Both sides of a crossing are new; the deeper stands for it.
    if (!worst || depth > worst->size) worst = span.faults.back();
    span.faults.pop_back();
  }
  if (worst) span.faults.push_back(*worst);
}

}  // namespace

Drawing::Drawing(const GlyphSource& source, GlyphId id, Location at)
    : location(std::move(at)), glyph(source.glyph(id, location)), region(glyph.contours) {
  for (const Contour& contour : glyph.contours) parts.push_back(segments(contour));
}

int Drawing::side_at(std::size_t contour, std::size_t segment, double t, double step) const {
  if (sides_.empty()) {
    for (const auto& own : parts) sides_.emplace_back(own.size());
    for (const Contact& contact : region.contacts()) {
      for (const OutlinePlace& place : {contact.first, contact.second}) {
        if (place.segment < sides_[place.contour].size()) sides_[place.contour][place.segment].has_contacts = true;
      }
    }
  }
  const Segment& curve = parts[contour][segment].curve;
  KnownSide& known = sides_[contour][segment];
  if (known.has_contacts) return inked_side(region, curve, t, step);
  if (!known.side) known.side = inked_side(region, curve, 0.5, step);
  return *known.side;
}

bool compatible(const Drawing& a, const Drawing& b) { return point_compatible(a.glyph.contours, b.glyph.contours); }

std::vector<Fault> compare_with_ends(const CheckContext& context, DrawingPair masters, DrawingPair ends,
                                     const Drawing& between) {
  std::vector<Fault> faults;
  for (const Drawing* const other : {&masters.first, &masters.second, &ends.first, &ends.second}) {
    if (!compatible(*other, between)) return faults;
  }
  const Span span{context, masters.first, masters.second, between, faults};
  for (std::size_t contour = 0; contour < between.parts.size(); ++contour) {
    if (between.parts[contour].empty()) continue;
    if (context.wants(Check::interpolation_kink)) find_kinks(span, contour);
    if (context.wants(Check::interpolation_thinning))
      find_thinning({context, ends.first, ends.second, between, faults}, contour);
  }
  if (context.wants(Check::interpolation_intersection)) find_crossings(span);
  return faults;
}

}  // namespace glyphcomb::detail

#include "glyphcomb/check/detail/masters/drawing.hpp"

#include "glyphcomb/check/detail/places.hpp"

namespace glyphcomb::detail {

Drawing::Drawing(Glyph drawn, Location at) : location(std::move(at)), glyph(std::move(drawn)) {
  parts.reserve(glyph.contours.size());
  for (const Contour& contour : glyph.contours) parts.push_back(segments(contour));
}

const Region& Drawing::region() const {
  if (!region_) region_.emplace(glyph.contours);
  return *region_;
}

int Drawing::side_at(std::size_t contour, std::size_t segment, double t, double step) const {
  if (sides_.empty()) {
    for (const auto& own : parts) sides_.emplace_back(own.size());
    for (const Contact& contact : region().contacts()) {
      for (const OutlinePlace& place : {contact.first, contact.second}) {
        if (place.segment < sides_[place.contour].size()) sides_[place.contour][place.segment].has_contacts = true;
      }
    }
  }
  const Segment& curve = parts[contour][segment].curve;
  KnownSide& known = sides_[contour][segment];
  if (known.has_contacts) return inked_side(region(), curve, t, step);
  if (!known.side) known.side = inked_side(region(), curve, 0.5, step);
  return *known.side;
}

std::pair<Vec2, Vec2> Drawing::handles_at(std::size_t contour, std::size_t segment) const {
  const std::vector<ContourSegment>& own = parts[contour];
  return {own[segment == 0 ? own.size() - 1 : segment - 1].curve.end_direction(), own[segment].curve.start_direction()};
}

bool compatible(const Drawing& a, const Drawing& b) { return point_compatible(a.glyph.contours, b.glyph.contours); }

Drawing mixed(std::span<const std::pair<const Drawing*, double>> weights) {
  const std::vector<Contour>& first = weights.front().first->glyph.contours;
  Glyph glyph;
  glyph.contours = first;
  for (const auto& [drawing, weight] : weights.subspan(1)) {
    for (std::size_t contour = 0; contour < first.size(); ++contour) {
      const std::vector<StoredPoint>& own = drawing->glyph.contours[contour].points;
      for (std::size_t i = 0; i < own.size(); ++i) {
        Point& point = glyph.contours[contour].points[i].position;
        point = point + weight * (own[i].position - first[contour].points[i].position);
      }
    }
  }
  return {std::move(glyph), {}};
}

std::optional<double> share_of_way(const Drawing& a, const Drawing& b, const Drawing& between) {
  // In font units. Locations are rounded to 14 bits, which moves a point by a hundredth of a unit or two.
  constexpr double straight = 0.1;
  const auto for_each_point = [&](const auto& visit) {
    for (std::size_t contour = 0; contour < a.glyph.contours.size(); ++contour) {
      const auto& from = a.glyph.contours[contour].points;
      for (std::size_t i = 0; i < from.size(); ++i) {
        visit(b.glyph.contours[contour].points[i].position - from[i].position,
              between.glyph.contours[contour].points[i].position - from[i].position);
      }
    }
  };
  double travelled = 0;
  double whole = 0;
  for_each_point([&](Vec2 way, Vec2 moved) {
    travelled += dot(moved, way);
    whole += squared_norm(way);
  });
  const double t = whole > 0 ? std::clamp(travelled / whole, 0.0, 1.0) : 0;
  double astray = 0;
  for_each_point([&](Vec2 way, Vec2 moved) { astray = std::max(astray, squared_norm(moved - t * way)); });
  return astray <= straight * straight ? std::optional(t) : std::nullopt;
}

}  // namespace glyphcomb::detail

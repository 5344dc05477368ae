#include "glyphcomb/region/region.hpp"

#include "glyphcomb/region/detail/arrangement.hpp"

namespace glyphcomb {

Region::Region(std::span<const Contour> contours) {
  for (const double tolerance : detail::relative_tolerances) {
    arrangement_ = std::make_shared<const detail::Arrangement>(contours, tolerance);
    if (arrangement_->consistent || arrangement_->too_tangled) break;
  }
}

int Region::winding_number(Point point) const { return arrangement_->edges.winding_number(point); }

int Region::winding_number(Point point, std::size_t contour) const {
  return arrangement_->edges.winding_of_contour(point, contour);
}

bool Region::too_tangled() const { return arrangement_->too_tangled; }

const std::vector<Contact>& Region::contacts() const& { return arrangement_->contacts; }

const std::vector<Stretch>& Region::stretches() const& { return arrangement_->stretches; }

std::vector<Segment> Region::curves_of(std::size_t index) const {
  std::vector<Segment> result;
  for (const detail::EdgePiece& piece : arrangement_->pieces_of(index)) result.push_back(arrangement_->curve_of(piece));
  return result;
}

std::vector<Nesting> Region::nesting() const {
  const detail::EdgeSet& edges = arrangement_->edges;
  const std::size_t count = edges.contour_count();
  std::vector<Box> boxes(count);
  std::vector<double> areas(count);
  for (const detail::Edge& edge : edges.all()) {
    boxes[edge.contour].include(edge.box);
    areas[edge.contour] += swept_area(edge.curve, edges.origin());
  }
  // One contour holds another if it holds a point of each of its stretches. A shared stretch may lie on the outer
  // contour itself, and so tells nothing.
  std::vector<std::vector<Point>> samples(count);
  for (const Stretch& stretch : stretches()) {
    if (!stretch.shared) samples[stretch.contour].push_back(stretch.point);
  }
  const detail::BoxTree tree(boxes);
  std::vector<Nesting> result(count);
  for (std::size_t inner = 0; inner < count; ++inner) {
    if (samples[inner].empty()) continue;
    Nesting& entry = result[inner];
    tree.for_each_meeting({samples[inner].front(), samples[inner].front()}, [&](std::size_t outer) {
      const auto inside = [&](Point point) { return winding_number(point, outer) != 0; };
      if (outer == inner || !std::ranges::all_of(samples[inner], inside)) return;
      ++entry.depth;
      if (!entry.parent || std::abs(areas[outer]) < std::abs(areas[*entry.parent])) entry.parent = outer;
    });
  }
  return result;
}

std::optional<double> Region::ink_area(FillRule rule) const {
  return arrangement_->consistent ? std::optional(arrangement_->ink_area(detail::ink_rule(rule))) : std::nullopt;
}

}  // namespace glyphcomb

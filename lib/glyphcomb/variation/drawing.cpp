#include "glyphcomb/variation/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb {
namespace {

/// A node with the off-curve points that lead to it, which is what an editor calls a segment.
struct StoredSegment {
  std::size_t end = 0;
  std::size_t handles = 0;
  PointKind kind = PointKind::on_curve;
  Vec2 chord;

  [[nodiscard]] std::string describe() const {
    if (handles == 0) return "a line";
    return kind == PointKind::cubic ? "a curve"
                                    : "a quadratic curve with " + detail::counted(handles, "off-curve point");
  }
};

/// From the first node on.
std::vector<StoredSegment> stored_segments(const Contour& contour) {
  const auto& points = contour.points;
  const auto first = static_cast<std::size_t>(std::ranges::find_if(points, &StoredPoint::on_curve) - points.begin());
  if (first == points.size()) return {{0, points.size(), PointKind::quadratic, {}}};
  std::vector<StoredSegment> all;
  StoredSegment next;
  for (std::size_t step = 1; step < points.size() + (contour.closed ? 1 : 0); ++step) {
    next.end = (first + step) % points.size();
    if (points[next.end].on_curve()) {
      next.chord = points[next.end].position - points[all.empty() ? first : all.back().end].position;
      all.push_back(std::exchange(next, {}));
    } else {
      next = {next.end, next.handles + 1, points[next.end].kind, {}};
    }
  }
  return all;
}

std::optional<Mismatch> contour_mismatch(const Contour& own, const Contour& other, std::size_t index) {
  if (point_compatible({&own, 1}, {&other, 1})) return std::nullopt;
  Mismatch found{Mismatch::Kind::contour, index, 0, fmt::format("Contour {}", index)};
  const auto worded = [&](std::string here, std::string there) {
    found.own = std::move(here);
    found.other = std::move(there);
    return found;
  };
  if (own.closed != other.closed) return worded(own.closed ? "is closed" : "is open", other.closed ? "closed" : "open");
  const auto ours = stored_segments(own);
  const auto theirs = stored_segments(other);
  // Where one has a segment more, the first that heads elsewhere shows the place. Masters seldom differ by so much.
  constexpr double widest_turn = to_radians(40);
  const auto same = [&](const StoredSegment& a, const StoredSegment& b) {
    if (ours.size() != theirs.size() && std::abs(angle_between(a.chord, b.chord)) > widest_turn) return false;
    return a.handles == b.handles && a.kind == b.kind;
  };
  const auto [here, there] = std::ranges::mismatch(ours, theirs, same);
  const bool both_have_it = here != ours.end() && there != theirs.end();
  if (!ours.empty()) found.point = (here == ours.end() ? ours.back() : *here).end;
  if (ours.size() != theirs.size()) {
    if (both_have_it) found.subject += fmt::format(", which first differs at segment {},", here - ours.begin());
    return worded("has " + detail::counted(ours.size(), "segment"), std::to_string(theirs.size()));
  }
  if (!both_have_it) return worded("starts at another handle", "at a node or another handle");
  found.subject = fmt::format("Segment {} of contour {}", here - ours.begin(), index);
  return worded("is " + here->describe(), there->describe());
}

std::optional<std::size_t> within(std::size_t index, std::size_t size) {
  return index < size ? std::optional(index) : std::nullopt;
}

void add_anchor_mismatches(const Glyph& drawing, const Glyph& reference, std::vector<Mismatch>& found) {
  const auto has = [](const Glyph& glyph, const Anchor& anchor) {
    return std::ranges::count(glyph.anchors, anchor.name, &Anchor::name) > 0;
  };
  for (std::size_t i = 0; i < drawing.anchors.size(); ++i) {
    if (!has(reference, drawing.anchors[i]))
      found.push_back({Mismatch::Kind::anchor, i, 0, fmt::format("Anchor '{}'", drawing.anchors[i].name), "is", "not"});
  }
  for (const Anchor& anchor : reference.anchors) {
    if (!has(drawing, anchor))
      found.push_back(
          {Mismatch::Kind::anchor, {}, 0, fmt::format("Anchor '{}'", anchor.name), "is missing", "present"});
  }
}

std::size_t line_among(const std::vector<std::size_t>& lines, std::size_t index, std::size_t fallback) {
  return index < lines.size() ? lines[index] : fallback;
}

}  // namespace

std::size_t StoredDrawing::line_of_point(std::size_t contour, std::size_t point) const {
  return contour < point_lines.size() ? line_among(point_lines[contour], point, line) : line;
}
std::size_t StoredDrawing::line_of_component(std::size_t index) const {
  return line_among(component_lines, index, line);
}
std::size_t StoredDrawing::line_of_anchor(std::size_t index) const { return line_among(anchor_lines, index, line); }

std::vector<Mismatch> mismatches(const Glyph& drawing, const Glyph& reference) {
  std::vector<Mismatch> found;
  const std::size_t count = drawing.contours.size();
  if (count != reference.contours.size()) {
    // The first one without a match is the likeliest to be the one too many, or to follow the one that is missing.
    const auto same = [](const Contour& a, const Contour& b) { return point_compatible({&a, 1}, {&b, 1}); };
    const auto first = static_cast<std::size_t>(std::ranges::mismatch(drawing.contours, reference.contours, same).in1 -
                                                drawing.contours.begin());
    found.push_back({Mismatch::Kind::contour, within(first, count), 0, "The glyph",
                     "has " + detail::counted(count, "contour"),
                     fmt::format("{}, and they first differ at contour {}", reference.contours.size(), first)});
  }
  for (std::size_t i = 0; count == reference.contours.size() && i < count; ++i) {
    if (auto mismatch = contour_mismatch(drawing.contours[i], reference.contours[i], i))
      found.push_back(std::move(*mismatch));
  }
  const auto [here, there] =
      std::ranges::mismatch(drawing.components, reference.components, {}, &Component::name, &Component::name);
  if (here != drawing.components.end() || there != reference.components.end()) {
    const auto index = static_cast<std::size_t>(here - drawing.components.begin());
    found.push_back({Mismatch::Kind::component, within(index, drawing.components.size()), 0,
                     fmt::format("Component {}", index),
                     here == drawing.components.end() ? "is missing" : "is '" + here->name + "'",
                     there == reference.components.end() ? "missing" : "'" + there->name + "'"});
  }
  add_anchor_mismatches(drawing, reference, found);
  return found;
}

bool can_interpolate(const Glyph& a, const Glyph& b) {
  return point_compatible(a.contours, b.contours) &&
         std::ranges::equal(a.components, b.components, {}, &Component::name, &Component::name);
}

Glyph mixed(std::span<const Glyph* const> drawings, std::span<const double> weights) {
  const Glyph& first = *drawings.front();
  Glyph result = first;
  // Adding differences keeps exact whatever all masters agree on.
  for (std::size_t m = 1; m < drawings.size(); ++m) {
    const Glyph& other = *drawings[m];
    const double weight = weights[m];
    if (weight == 0) continue;
    result.advance += weight * (other.advance - first.advance);
    for (const auto member : {&Glyph::vertical_advance, &Glyph::vertical_origin}) {
      if (first.*member && other.*member) *(result.*member) += weight * (*(other.*member) - *(first.*member));
    }
    for (std::size_t c = 0; c < first.contours.size(); ++c) {
      auto& points = result.contours[c].points;
      for (std::size_t i = 0; i < points.size(); ++i)
        points[i].position =
            points[i].position + weight * (other.contours[c].points[i].position - first.contours[c].points[i].position);
    }
    for (std::size_t k = 0; k < first.components.size(); ++k) {
      for (const auto member : {&Affine::xx, &Affine::yx, &Affine::xy, &Affine::yy, &Affine::dx, &Affine::dy})
        result.components[k].transform.*member +=
            weight * (other.components[k].transform.*member - first.components[k].transform.*member);
    }
  }
  for (Anchor& anchor : result.anchors) {
    Vec2 shift;
    bool everywhere = true;
    for (std::size_t m = 1; m < drawings.size() && everywhere; ++m) {
      const auto same = std::ranges::find(drawings[m]->anchors, anchor.name, &Anchor::name);
      everywhere = same != drawings[m]->anchors.end();
      if (everywhere) shift = shift + weights[m] * (same->position - anchor.position);
    }
    if (everywhere) anchor.position = anchor.position + shift;
  }
  return result;
}

}  // namespace glyphcomb

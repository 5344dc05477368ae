#include "glyphcomb/bezier/hull.hpp"

#include <set>

namespace glyphcomb {
namespace {

/// The polygon round those `points` that have the given `indices`, counter-clockwise about `outward`.
std::vector<Point3> hull_face(std::span<const Point3> points, const std::vector<std::size_t>& indices, Vec3 across,
                              Vec3 outward) {
  const Vec3 up = cross(outward, across);
  std::vector<Point> flat;
  for (const std::size_t index : indices) {
    const Vec3 offset = points[index] - points[indices.front()];
    flat.push_back({dot(offset, across), dot(offset, up)});
  }
  std::vector<Point3> face;
  for (const Point corner : convex_hull(flat)) {
    face.push_back(points[indices[static_cast<std::size_t>(std::ranges::find(flat, corner) - flat.begin())]]);
  }
  return face;
}

}  // namespace

// Andrew's monotone chain.
std::vector<Point> convex_hull(std::span<const Point> points) {
  std::vector<Point> sorted(points.begin(), points.end());
  std::ranges::sort(sorted, [](Point a, Point b) { return std::pair(a.x, a.y) < std::pair(b.x, b.y); });
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  if (sorted.size() < 3) return sorted;
  std::vector<Point> hull;
  for (int chain = 0; chain < 2; ++chain) {
    const std::size_t start = hull.size();
    for (const Point point : sorted) {
      while (hull.size() >= start + 2 && cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(sorted);
  }
  return hull;
}

// Tries the plane through every three points, and keeps those with all points on one side.
std::vector<std::vector<Point3>> convex_hull(std::span<const Point3> points) {
  Box3 box;
  for (const Point3 point : points) box.include(point);
  const double thickness = 1e-12 * box.diagonal();
  std::set<std::vector<std::size_t>> seen;
  std::vector<std::vector<Point3>> faces;
  const auto try_plane = [&](Point3 origin, Vec3 u, Vec3 v) {
    if (norm(cross(u, v)) <= thickness * box.diagonal()) return;
    const Vec3 outward = normalized(cross(u, v));
    std::vector<std::size_t> on_plane;
    bool above = false;
    bool below = false;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const double height = dot(points[i] - origin, outward);
      if (std::abs(height) <= thickness) {
        on_plane.push_back(i);
      } else {
        above = above || height > 0;
        below = below || height <= 0;
      }
    }
    if ((above && below) || !seen.insert(on_plane).second) return;
    faces.push_back(hull_face(points, on_plane, normalized(u), above ? -outward : outward));
  };
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = i + 1; j < points.size(); ++j) {
      for (std::size_t k = j + 1; k < points.size(); ++k) {
        try_plane(points[i], points[j] - points[i], points[k] - points[i]);
      }
    }
  }
  return faces;
}

}  // namespace glyphcomb

// Points and vectors in two and three dimensions. A point is a place and a vector a displacement, so two points
// can be subtracted but not added.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numbers>
#include <utility>

namespace glyphcomb {

struct Vec2 {
  static constexpr std::size_t dimension = 2;
  double x = 0;
  double y = 0;
  friend constexpr bool operator==(Vec2, Vec2) = default;
};

struct Point {
  static constexpr std::size_t dimension = 2;
  double x = 0;
  double y = 0;
  friend constexpr bool operator==(Point, Point) = default;
};

struct Vec3 {
  static constexpr std::size_t dimension = 3;
  double x = 0;
  double y = 0;
  double z = 0;
  friend constexpr bool operator==(Vec3, Vec3) = default;
};

struct Point3 {
  static constexpr std::size_t dimension = 3;
  double x = 0;
  double y = 0;
  double z = 0;
  friend constexpr bool operator==(Point3, Point3) = default;
};

constexpr Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
constexpr Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
constexpr Vec2 operator-(Vec2 v) { return {-v.x, -v.y}; }
constexpr Vec2 operator*(double s, Vec2 v) { return {s * v.x, s * v.y}; }
constexpr Vec2 operator*(Vec2 v, double s) { return s * v; }
constexpr Vec2 operator/(Vec2 v, double s) { return {v.x / s, v.y / s}; }
constexpr Vec2 operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
constexpr Point operator+(Point p, Vec2 v) { return {p.x + v.x, p.y + v.y}; }
constexpr Point operator-(Point p, Vec2 v) { return p + -v; }

constexpr Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vec3 operator-(Vec3 v) { return {-v.x, -v.y, -v.z}; }
constexpr Vec3 operator*(double s, Vec3 v) { return {s * v.x, s * v.y, s * v.z}; }
constexpr Vec3 operator*(Vec3 v, double s) { return s * v; }
constexpr Vec3 operator/(Vec3 v, double s) { return {v.x / s, v.y / s, v.z / s}; }
constexpr Vec3 operator-(Point3 a, Point3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Point3 operator+(Point3 p, Vec3 v) { return {p.x + v.x, p.y + v.y, p.z + v.z}; }
constexpr Point3 operator-(Point3 p, Vec3 v) { return p + -v; }

template <class V>
concept Vector = std::same_as<V, Vec2> || std::same_as<V, Vec3>;

/// The type of `a - b`: `Vec2` for `Point` and `Vec2`, `Vec3` in space, `double` for `double`.
template <class T>
using Difference = decltype(std::declval<T>() - std::declval<T>());

constexpr double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
constexpr double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

/// Positive where `b` lies counter-clockwise of `a`.
constexpr double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
constexpr Vec3 cross(Vec3 a, Vec3 b) { return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x}; }

/// `v` turned a quarter counter-clockwise.
constexpr Vec2 perpendicular(Vec2 v) { return {-v.y, v.x}; }

template <Vector V>
constexpr double squared_norm(V v) {
  return dot(v, v);
}

inline double norm(double value) { return std::abs(value); }
inline double norm(Vec2 v) { return std::sqrt(dot(v, v)); }
inline double norm(Vec3 v) { return std::sqrt(dot(v, v)); }

/// `v` scaled to length 1. The zero vector stays zero.
template <Vector V>
V normalized(V v) {
  const double length = norm(v);
  return length > 0 ? v / length : V{};
}

inline double distance(Point a, Point b) { return norm(a - b); }
inline double distance(Point3 a, Point3 b) { return norm(a - b); }

/// The turn from `a` to `b` in radians, in [-pi, pi], positive counter-clockwise.
inline double angle_between(Vec2 a, Vec2 b) { return std::atan2(cross(a, b), dot(a, b)); }
/// The angle between `a` and `b` in radians, in [0, pi].
inline double angle_between(Vec3 a, Vec3 b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }

constexpr double to_degrees(double radians) { return radians * 180 / std::numbers::pi; }
constexpr double to_radians(double degrees) { return degrees * std::numbers::pi / 180; }

/// `a` at 0 and `b` at 1, both exactly. A coordinate that `a` and `b` share comes back unchanged.
template <class T>
constexpr T interpolate(T a, T b, double t) {
  return t == 1 ? b : a + t * (b - a);
}

constexpr Point midpoint(Point a, Point b) { return {(a.x + b.x) / 2, (a.y + b.y) / 2}; }

/// Coordinate 0, 1 or 2 of a point or vector, for code that treats the axes alike.
template <class T>
constexpr auto& coordinate(T& value, std::size_t axis) {
  if constexpr (T::dimension == 3) {
    if (axis == 2) return value.z;
  }
  return axis == 0 ? value.x : value.y;
}

}  // namespace glyphcomb

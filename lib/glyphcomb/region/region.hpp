// Contours as a filled shape: what is inside, where they meet, how they nest, and how much ink they make.
#pragma once

#include <memory>

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb {

enum class FillRule : std::uint8_t { nonzero, evenodd };

[[nodiscard]] constexpr bool is_filled(int winding, FillRule rule) {
  return rule == FillRule::nonzero ? winding != 0 : winding % 2 != 0;
}

/// A place on an outline. `segment` indexes `segments(contour)`; one past the last is the chord of an open contour.
struct OutlinePlace {
  std::size_t contour = 0;
  std::size_t segment = 0;
  double t = 0;
};

/// Where an outline meets itself, other than where one segment joins the next. A shared stretch gives one contact at
/// each end, and a meeting at a node one for each pair of segments there.
struct Contact {
  Intersection::Kind kind = Intersection::Kind::crossing;
  Point point;
  OutlinePlace first;
  OutlinePlace second;
};

/// A part of a contour from one contact to the next, or all of a contour that has none. The winding number is
/// constant along each side of it.
struct Stretch {
  std::size_t contour = 0;
  OutlinePlace middle;  ///< Well inside its longest segment.
  Point point;          ///< The point at `middle`.
  int winding_left = 0;
  int winding_right = 0;
  bool shared = false;  ///< Whether another stretch runs along it.

  [[nodiscard]] bool bounds_ink(FillRule rule) const {
    return is_filled(winding_left, rule) != is_filled(winding_right, rule);
  }
};

struct Nesting {
  std::optional<std::size_t> parent;  ///< The smallest contour that holds all of this one.
  std::size_t depth = 0;              ///< How many contours do.
};

namespace detail {
struct Arrangement;
}

/// An open contour is closed by its chord, as a fill does. Curves that come within 2e-7 of the outline's size count
/// as touching; where that gives no consistent picture, finer and then coarser tolerances are tried.
class Region {
 public:
  explicit Region(std::span<const Contour> contours);

  /// How often the contours wind counter-clockwise round `point`. On the outline itself it is that of one side.
  [[nodiscard]] int winding_number(Point point) const;
  /// The same for one contour alone.
  [[nodiscard]] int winding_number(Point point, std::size_t contour) const;

  /// Whether the outline passes `limits::crossings` or `limits::close_pairs`. It then has winding numbers, but no
  /// contacts, stretches or ink area.
  [[nodiscard]] bool too_tangled() const;
  [[nodiscard]] const std::vector<Contact>& contacts() const&;
  [[nodiscard]] std::vector<Contact> contacts() const&& { return contacts(); }
  [[nodiscard]] const std::vector<Stretch>& stretches() const&;
  [[nodiscard]] std::vector<Stretch> stretches() const&& { return stretches(); }
  /// The curves of `stretches()[index]`.
  [[nodiscard]] std::vector<Segment> curves_of(std::size_t index) const;
  /// One entry for each contour. Contours that cross do not hold each other, whatever their boxes say.
  [[nodiscard]] std::vector<Nesting> nesting() const;

  /// The area that a fill covers; absent if no tolerance gave a consistent picture.
  [[nodiscard]] std::optional<double> ink_area(FillRule rule = FillRule::nonzero) const;

 private:
  std::shared_ptr<const detail::Arrangement> arrangement_;
};

}  // namespace glyphcomb

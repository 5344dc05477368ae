// A glyph while it is being mended. Contours and points keep their identities through every edit, so that a fault can
// be followed, and a writer can leave the lines of all others alone.
#pragma once

#include "glyphcomb/repair/repair.hpp"

namespace glyphcomb::detail {

/// A contour with an id for each point: its index before any edit, or for a new point a higher number.
class Path {
 public:
  Path(Contour stored, std::size_t index);

  [[nodiscard]] std::size_t size() const { return contour.points.size(); }
  /// The index `steps` after `index`, round the contour.
  [[nodiscard]] std::size_t step(std::size_t index, int steps) const;
  [[nodiscard]] Point& at(std::size_t index) { return contour.points[index].position; }
  [[nodiscard]] Point at(std::size_t index) const { return contour.points[index].position; }
  [[nodiscard]] bool is_node(std::size_t index) const { return contour.points[index].on_curve(); }
  [[nodiscard]] std::optional<std::size_t> index_of_id(std::size_t id) const;
  /// The next node in that direction, 1 or -1. The contour must have one.
  [[nodiscard]] std::size_t next_node(std::size_t index, int direction) const;
  /// The steps from the point before `index`, and to the point after it.
  [[nodiscard]] std::pair<Vec2, Vec2> steps_round(std::size_t index) const;
  /// Whether all points are whole, so that new ones should be too.
  [[nodiscard]] bool is_on_grid() const;

  /// Removes the points after `from`, up to but not including `to`.
  void remove_between(std::size_t from, std::size_t to);
  void insert_after(std::size_t index, std::span<const StoredPoint> points);
  void reverse();
  void start_at(std::size_t index);

  friend bool operator==(const Path&, const Path&) = default;

  Contour contour;
  std::vector<std::size_t> ids;
  std::size_t origin;  ///< Its index before any edit.

 private:
  std::size_t next_id_;
};

struct PlacedPart {
  Component component;  ///< As in a `StoredDrawing`.
  std::size_t origin = 0;
  bool is_reversed = false;  ///< Sources reverse a mirrored component, and fonts do not.
};

/// What one master stores of a glyph.
struct Layer {
  /// With only its own contours.
  [[nodiscard]] Glyph stored_glyph() const;
  [[nodiscard]] std::optional<std::size_t> path_from(std::size_t origin) const;
  void remove_path(std::size_t index);

  const StoredDrawing* before = nullptr;
  std::size_t drawing = 0;  ///< Among those of its glyph.
  Location location;
  std::vector<Path> paths;
  std::vector<PlacedPart> parts;
  std::vector<Anchor> anchors;
};

/// The layers of a glyph that are interpolated together, the default first.
using Layers = std::vector<Layer>;

[[nodiscard]] Layer layer_of(const StoredDrawing& drawing, std::size_t index, Location location);
[[nodiscard]] std::vector<Edit> edits_between(const Layer& before, const Layer& after, const std::string& master);
[[nodiscard]] bool differ(const Layer& a, const Layer& b);
[[nodiscard]] bool are_compatible(const Layers& layers);

/// `stored` with the contours of its components, which `base_of` gives, in their places.
[[nodiscard]] Glyph flattened(Glyph stored, std::span<const PlacedPart> parts,
                              const std::function<Glyph(GlyphId)>& base_of);

/// Whose a contour of a flattened glyph is.
struct Owner {
  std::optional<std::size_t> component;
  std::size_t contour = 0;  ///< Among the glyph's own, or else among those of the component's base.
};
[[nodiscard]] Owner owner_of(const Glyph& whole, std::size_t contour);

}  // namespace glyphcomb::detail

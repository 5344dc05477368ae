// The remedies. Each only makes its edit; whether that may stay is judged afterwards, in the same way for all.
#pragma once

#include "glyphcomb/check/detail/context.hpp"
#include "glyphcomb/repair/detail/layer.hpp"

namespace glyphcomb::detail {

/// One of a glyph's own contours, or one of its components, by its index before any edit.
struct PartOrigin {
  bool is_component = false;
  std::size_t origin = 0;

  friend bool operator==(const PartOrigin&, const PartOrigin&) = default;
};

/// Where a remedy is to act.
struct Site {
  [[nodiscard]] Layer& own_layer() const { return layers[layer]; }
  [[nodiscard]] Path& path() const { return layers[layer].paths[contour]; }
  /// Calls `edit(path)` for the contour in every master, and returns whether all succeeded. A change of structure goes
  /// through this, and is refused where the masters do not match.
  template <class EditPath>
  [[nodiscard]] bool in_all_masters(const EditPath& edit) const {
    return are_compatible(layers) &&
           std::ranges::all_of(layers, [&](Layer& each) { return edit(each.paths[contour]); });
  }

  const CheckContext& context;
  const Fault& fault;
  Layers& layers;
  std::size_t layer = 0;  ///< For a fault between masters, the default.
  /// Absent where the fault lies in one of the glyph's own contours.
  std::optional<std::size_t> component;
  std::size_t contour = 0;
  std::size_t point = 0;
  std::vector<PartOrigin> parts;  ///< Of `Fault::parts`, each once.
  double slope = 0;               ///< The font's slant, as x per y.
  /// Many faults can be mended in several ways, the likeliest first. A remedy returns false for a way that it has not.
  int way = 0;
};

inline constexpr int most_ways = 4;

/// How the result of a safe remedy is held to the tolerance.
enum class Bound : std::uint8_t {
  distance,  ///< No point of the outline moves farther.
  ink,       ///< It removes or reverses a contour, and the ink stays but for what is too small to see.
};

struct RemedyEntry {
  bool (*apply)(const Site&) = nullptr;
  Bound bound = Bound::distance;
  bool acts_on_components = false;
};

/// `apply` is null for a check that has none.
[[nodiscard]] RemedyEntry remedy_for(Check check);

// structure_remedies.cpp
bool remove_contour(const Site& site);
bool close_contour(const Site& site);
bool merge_short_segment(const Site& site);
bool remove_collinear_node(const Site& site);
bool straighten_curve(const Site& site);
bool add_extremum(const Site& site);
bool cut_off_loop(const Site& site);
bool reverse_contours(const Site& site);

// edge_remedies.cpp
bool align_edge(const Site& site);
bool move_to_height(const Site& site);
bool smooth_kink(const Site& site);
bool pull_out_handle(const Site& site);
bool uncross_handles(const Site& site);
bool round_to_grid(const Site& site);

// master_remedies.cpp
bool match_masters(const Site& site);
bool even_out_handles(const Site& site);

// peer_remedies.cpp
bool even_height(const Site& site);
bool even_stem(const Site& site);
bool move_mark(const Site& site);
bool move_anchor(const Site& site);

}  // namespace glyphcomb::detail

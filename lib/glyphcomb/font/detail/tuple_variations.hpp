// Tuple variation stores, in which `gvar` and `cvar` keep their deltas.
#pragma once

#include "glyphcomb/core/detail/byte_reader.hpp"
#include "glyphcomb/outline/detail/varying_outline.hpp"

namespace glyphcomb::detail {

/// The flags of the store, with their names in the specification.
namespace tuple_flag {
inline constexpr unsigned shared_point_numbers = 0x8000;  ///< Beside the count of tuples.
inline constexpr unsigned embedded_peak_tuple = 0x8000;   ///< Beside a tuple's index, like the next two.
inline constexpr unsigned intermediate_region = 0x4000;
inline constexpr unsigned private_point_numbers = 0x2000;
inline constexpr unsigned count_mask = 0x0FFF;  ///< And that of the index.
inline constexpr unsigned points_are_words = 0x80;
inline constexpr unsigned deltas_are_zero = 0x80;
inline constexpr unsigned deltas_are_words = 0x40;
inline constexpr unsigned delta_run_count_mask = 0x3F;
}  // namespace tuple_flag

/// After its points or components, `gvar` numbers four more: the left, right, top and bottom ends of the advances.
inline constexpr std::size_t phantom_count = 4;

struct TupleDeltas {
  std::vector<std::size_t> indices;
  std::vector<int> values;  ///< One for each index in the first dimension, then in the second.
};

/// Goes through the tuples of one store. Damage is an `InputError`.
class TupleReader {
 public:
  /// `header` stands at the count of tuples, and its offsets count from the start of its data. `total` is the number of
  /// values that vary.
  TupleReader(ByteReader header, std::size_t axis_count, std::size_t total, std::string_view shared_peaks = {});

  /// Moves to the next tuple, or to the first, and returns whether there is one.
  bool next();
  [[nodiscard]] const VariationRegion& region() const { return region_; }
  [[nodiscard]] TupleDeltas deltas(std::size_t dimensions) const;

 private:
  ByteReader header_;
  ByteReader data_;
  std::size_t total_;
  std::string_view shared_peaks_;
  std::vector<std::size_t> shared_indices_;
  std::size_t left_ = 0;
  VariationRegion region_;
  std::string_view own_data_;
  bool has_own_indices_ = false;
};

/// Of a glyph with `total` points, the phantom ones included. There is none where the glyph does not vary.
[[nodiscard]] std::optional<TupleReader> glyph_tuples(std::string_view gvar, std::size_t glyph, std::size_t total);

/// The delta that a point at `position` gets on one axis, between two points of its contour that have one.
[[nodiscard]] double inferred_delta(double position, std::array<double, 2> positions, std::array<double, 2> deltas);
[[nodiscard]] inline Vec2 inferred_delta(Point position, std::array<Point, 2> ends, std::array<Vec2, 2> deltas) {
  return {inferred_delta(position.x, {ends[0].x, ends[1].x}, {deltas[0].x, deltas[1].x}),
          inferred_delta(position.y, {ends[0].y, ends[1].y}, {deltas[0].y, deltas[1].y})};
}

/// Fills in the `deltas` of the points of a contour that are not `stated`. Where none is, they are zero.
void infer_deltas(const Contour& contour, std::span<const char> stated, std::span<Vec2> deltas);

}  // namespace glyphcomb::detail

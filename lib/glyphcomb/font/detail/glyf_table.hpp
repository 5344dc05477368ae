// What a `glyf` table stores beside the points, and FreeType does not hand out.
#pragma once

#include <string_view>
#include <vector>

#include "glyphcomb/core/detail/byte_reader.hpp"

namespace glyphcomb::detail {

namespace point_flag {
inline constexpr unsigned on_curve = 0x01;
inline constexpr unsigned repeats = 0x08;
inline constexpr unsigned overlap_simple = 0x40;  ///< On the first point only.
inline constexpr unsigned cubic = 0x80;           ///< Reserved in OpenType 1.9, and proposed for cubic curves.
}  // namespace point_flag

namespace component_flag {
inline constexpr unsigned arguments_are_words = 0x0001;
inline constexpr unsigned arguments_are_offsets = 0x0002;
inline constexpr unsigned round_to_grid = 0x0004;
inline constexpr unsigned one_scale = 0x0008;
inline constexpr unsigned more_components = 0x0020;
inline constexpr unsigned two_scales = 0x0040;
inline constexpr unsigned two_by_two = 0x0080;
inline constexpr unsigned instructions = 0x0100;
inline constexpr unsigned use_my_metrics = 0x0200;
inline constexpr unsigned overlap_compound = 0x0400;
inline constexpr unsigned scaled_offset = 0x0800;
inline constexpr unsigned unscaled_offset = 0x1000;
}  // namespace component_flag

/// A glyph's part in hinting.
struct GlyphHints {
  std::string_view instructions;
  std::vector<unsigned> component_flags;
  bool metrics_hold = false;  ///< Whether a component that lends the glyph its metrics may go on doing so.
};

/// A view of the three tables, which must outlive it. Damage is an `InputError`.
class GlyfTable {
 public:
  GlyfTable(std::string_view glyf, std::string_view loca, std::string_view head);

  [[nodiscard]] std::size_t size() const;
  /// The bytes of the glyph's point flags without their repeat counts, as places in `glyf`. A composite has none.
  [[nodiscard]] std::vector<std::size_t> flag_positions(std::size_t glyph) const;
  [[nodiscard]] bool has_overlap_flag(std::size_t glyph) const;
  [[nodiscard]] bool has_cubics(std::size_t glyph) const;
  [[nodiscard]] GlyphHints hints(std::size_t glyph) const;

 private:
  /// Where the glyph starts; npos if it is empty.
  [[nodiscard]] std::size_t start(std::size_t glyph) const;
  /// Calls `visit(position, flag)` for each stored flag.
  template <class Visit>
  void each_flag(std::size_t glyph, const Visit& visit) const;

  std::string_view glyf_;
  std::string_view loca_;
  std::size_t offset_size_;
};

}  // namespace glyphcomb::detail

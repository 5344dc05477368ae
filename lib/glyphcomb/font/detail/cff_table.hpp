// The parts of a CFF or CFF2 table that outlines depend on.
#pragma once

#include <optional>
#include <vector>

#include "glyphcomb/bezier/affine.hpp"
#include "glyphcomb/core/detail/byte_reader.hpp"

namespace glyphcomb::detail {

/// A list of byte strings, found on demand.
class CffIndex {
 public:
  CffIndex() = default;
  /// Moves `reader` past the index.
  CffIndex(ByteReader& reader, bool cff2);

  [[nodiscard]] std::size_t size() const { return count_; }
  /// Throws `InputError` where there is no such entry.
  [[nodiscard]] std::string_view at(std::size_t index) const;

 private:
  std::size_t count_ = 0;
  std::size_t offset_size_ = 1;
  std::string_view offsets_;
  std::string_view data_;
};

/// One font dictionary with its private dictionary.
struct CffSubfont {
  CffIndex subroutines;
  std::optional<Affine> font_matrix;  ///< Combined with that of the top dictionary.
  double default_width = 0;
  double nominal_width = 0;
  std::size_t variation_data = 0;
};

/// The start, peak and end of a region on each axis, as 2.14 numbers.
using VariationRegion = std::vector<std::array<int, 3>>;

struct CffTable {
  explicit CffTable(std::string_view bytes);

  [[nodiscard]] std::size_t subfont_of(std::size_t glyph) const;

  bool cff2 = false;
  bool cid_keyed = false;
  CffIndex charstrings;
  CffIndex global_subroutines;
  std::vector<CffSubfont> subfonts;
  std::vector<std::pair<std::size_t, std::size_t>> subfont_ranges;  ///< First glyph and subfont, rising.
  std::vector<VariationRegion> regions;
  std::vector<std::vector<std::size_t>> variation_data;  ///< The regions that each `vsindex` blends.
};

}  // namespace glyphcomb::detail

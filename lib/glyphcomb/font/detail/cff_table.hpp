// The parts of a CFF or CFF2 table that outlines depend on, and its dictionaries.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "glyphcomb/bezier/affine.hpp"
#include "glyphcomb/font/detail/variation_store.hpp"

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
  std::string_view private_dict;
};

/// A dictionary's operands by their operator. Two-byte operators are 1200 and their second byte.
using CffOperands = std::map<int, std::vector<double>>;
[[nodiscard]] CffOperands cff_operands(std::string_view dictionary);
inline constexpr int cff_postscript_operator = 1221;
inline constexpr int cff_registry_operator = 1230;
/// The string ids below this are those of the standard strings.
inline constexpr std::size_t cff_first_own_string = 391;

struct CffTable {
  explicit CffTable(std::string_view bytes);

  [[nodiscard]] std::size_t subfont_of(std::size_t glyph) const;
  /// The entries of its private dictionary that serve hints, blended with these weights of the regions.
  [[nodiscard]] CffOperands hint_entries(const CffSubfont& subfont, std::span<const double> region_weights) const;
  /// The string with that id, or nothing. Of the standard strings, only versions and weights are known.
  [[nodiscard]] std::string string(double id) const;

  bool cff2 = false;
  bool cid_keyed = false;
  CffOperands top_operands;
  CffOperands first_private_operands;  ///< Of a font without subfonts.
  CffIndex strings;
  CffIndex charstrings;
  CffIndex global_subroutines;
  std::vector<CffSubfont> subfonts;
  std::vector<std::pair<std::size_t, std::size_t>> subfont_ranges;  ///< First glyph and subfont, rising.
  std::vector<VariationRegion> regions;
  std::vector<std::vector<std::size_t>> variation_data;  ///< The regions that each `vsindex` blends.
};

}  // namespace glyphcomb::detail

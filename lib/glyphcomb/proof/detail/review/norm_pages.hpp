// The font's norms as rows of its own letters: heights, stems, and each mark on all its bases.
#pragma once

#include "glyphcomb/proof/detail/document.hpp"

namespace glyphcomb::detail {

inline constexpr std::size_t rows_on_a_page = 8;
inline constexpr std::size_t letters_in_a_row = 24;

enum class NormKind : std::uint8_t { heights, stems, marks };

struct NormRow {
  struct Item {
    GlyphId id{};
    std::optional<double> value;  ///< Absent for an accented letter that cannot be taken apart.
    std::optional<double> usual;
    double offset = 0;        ///< Of a mark, sideways.
    bool is_outlier = false;  ///< Whether `check` has a finding for it.
  };
  /// Which rows a review keeps where not all fit.
  enum class Rank : std::uint8_t { has_outlier, main, further, of_another_master };

  NormKind kind{};
  std::string title;
  std::string detail;
  Location location;
  std::vector<Item> items;
  Rank rank = Rank::main;
};

/// Of every master. A font without Latin, Greek or Cyrillic letters has few or none.
[[nodiscard]] std::vector<NormRow> norm_rows(const Document& document);

using NormPage = std::vector<NormRow>;

/// How many pages the main rows and those with outliers need.
[[nodiscard]] std::size_t main_norm_pages(std::span<const NormRow> rows);
/// As many of the rows as fit, the most telling ones, in their order.
[[nodiscard]] std::vector<NormPage> choose_norm_pages(std::vector<NormRow> rows, std::size_t most_pages);

[[nodiscard]] Page norm_page(const Document& document, const NormPage& rows);

}  // namespace glyphcomb::detail

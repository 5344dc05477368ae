// The tables of one face of an OpenType font or collection.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace glyphcomb::detail {

struct TableView {
  std::string_view tag;
  std::string_view bytes;
};

/// Without the empty ones. Throws `InputError` for a table that ends beyond the file: FreeType and HarfBuzz both pass
/// over it, as if the font had none.
std::vector<TableView> table_directory(std::string_view sfnt, std::size_t face);

/// Empty where there is no such table.
[[nodiscard]] std::string_view table_in(std::span<const TableView> tables, std::string_view tag);

}  // namespace glyphcomb::detail

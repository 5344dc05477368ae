#include "glyphcomb/font/detail/table_directory.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "glyphcomb/core/detail/byte_reader.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {

std::vector<TableView> table_directory(std::string_view sfnt, std::size_t face) {
  const ByteReader file(sfnt, "the table directory");
  ByteReader directory = file.at(sfnt.starts_with("ttcf") ? file.at(12 + 4 * face).u32() : 0);
  directory.skip(4);
  std::size_t left = directory.u16();
  std::vector<TableView> tables;
  std::size_t total = 0;
  for (directory.skip(6); left > 0; --left) {
    const std::string_view tag = directory.bytes(4);
    directory.skip(4);
    const std::size_t offset = directory.u32();
    const std::size_t size = directory.u32();
    if (size == 0) continue;
    if (offset + size > sfnt.size()) {
      throw InputError(fmt::format("is cut short: table '{}' ends at byte {}, but there are only {}", printable(tag),
                                   offset + size, sfnt.size()));
    }
    require_within(total += size, limits::font_size, "MiB of tables");
    tables.push_back({tag, sfnt.substr(offset, size)});
  }
  return tables;
}

std::string_view table_in(std::span<const TableView> tables, std::string_view tag) {
  const auto found = std::ranges::find(tables, tag, &TableView::tag);
  return found == tables.end() ? std::string_view() : found->bytes;
}

}  // namespace glyphcomb::detail

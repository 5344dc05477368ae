// A font as its tables, and the big-endian numbers in them.
//
// In this module an error has "the bare cause" where its message does not yet name the file or the table, as in "it
// has too many subtables". The caller puts those in front, the table's tag with `about_table`.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <vector>

#include "glyphcomb/core/detail/byte_reader.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/with_context.hpp"
#include "glyphcomb/core/output.hpp"

namespace glyphcomb::detail {

using Tables = std::map<std::string, std::string, std::less<>>;

/// Empty where there is no such table.
[[nodiscard]] inline std::string_view table_of(const Tables& tables, std::string_view tag) {
  const auto found = tables.find(tag);
  return found == tables.end() ? std::string_view() : found->second;
}

/// Copies of those of the tables that are there.
[[nodiscard]] Tables picked(const Tables& tables, std::initializer_list<std::string_view> tags);

/// For each glyph of a source, its id in a subset, if it has one.
class NewGlyphIds {
 public:
  /// `kept` holds the source's ids in rising order.
  explicit NewGlyphIds(const std::vector<std::size_t>& kept) : ids_(kept.empty() ? 0 : kept.back() + 1) {
    for (std::size_t i = 0; i < kept.size(); ++i) ids_[kept[i]] = i;
  }
  [[nodiscard]] std::optional<std::size_t> operator[](std::size_t old_id) const {
    return old_id < ids_.size() ? ids_[old_id] : std::nullopt;
  }

 private:
  std::vector<std::optional<std::size_t>> ids_;
};

/// Appends the low `size` bytes of `value`.
inline void put(std::string& out, std::size_t size, std::integral auto value) {
  while (size-- > 0) out += static_cast<char>(static_cast<std::uint64_t>(value) >> (8 * size));
}

inline void put16(std::string& out, std::integral auto... values) { (put(out, 2, values), ...); }
inline void put32(std::string& out, std::integral auto... values) { (put(out, 4, values), ...); }

/// Appends searchRange, entrySelector and rangeShift for `count` records of `size` bytes. `count` is not zero.
void put_search_fields(std::string& out, std::size_t count, std::size_t size);

[[nodiscard]] inline ByteReader table_reader(std::string_view table, std::size_t offset = 0) {
  return ByteReader(table, "a table of the font").at(offset);
}

/// Overwrites 16-bit fields from `offset` on. Throws `InputError` where the table is too short.
inline void set16(std::string& table, std::size_t offset, std::integral auto... values) {
  std::string bytes;
  put16(bytes, values...);
  table_reader(table, offset).skip(bytes.size());
  table.replace(offset, bytes.size(), bytes);
}

/// The nearest value that a signed 16-bit field can hold.
[[nodiscard]] inline int short_value(double value) {
  return static_cast<int>(std::clamp(std::round(value), -32768.0, 32767.0));
}

/// Offsets may share their targets, so a small table can spell billions of entries. `count` is of those read so far.
inline void require_few_offsets(std::size_t count) {
  require_within(count, limits::layout_offsets, "offsets in its layout tables");
}

/// Returns what `work` does, and names the table in its errors.
template <class Work>
auto about_table(std::string_view tag, const Work& work) {
  return with_context("table '" + std::string(tag) + "'", work);
}

/// With the checksums filled in.
void write_sfnt(Sink& sink, const Tables& tables);
[[nodiscard]] std::string sfnt_bytes(const Tables& tables);

}  // namespace glyphcomb::detail

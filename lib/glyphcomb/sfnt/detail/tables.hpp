// A font as its tables, and the big-endian numbers in them.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>

#include "glyphcomb/core/detail/byte_reader.hpp"
#include "glyphcomb/core/output.hpp"

namespace glyphcomb::detail {

using Tables = std::map<std::string, std::string, std::less<>>;

/// Appends the low `size` bytes of `value`.
inline void put(std::string& out, std::size_t size, std::integral auto value) {
  while (size-- > 0) out += static_cast<char>(static_cast<std::uint64_t>(value) >> (8 * size));
}

inline void put16(std::string& out, std::integral auto... values) { (put(out, 2, values), ...); }
inline void put32(std::string& out, std::integral auto... values) { (put(out, 4, values), ...); }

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

/// The largest tables by far are those of the outlines, so they are copied only where they are wanted.
[[nodiscard]] Tables read_tables(std::string_view sfnt, std::size_t face, bool with_outlines);
/// With the checksums filled in.
void write_sfnt(Sink& sink, const Tables& tables);
}  // namespace glyphcomb::detail

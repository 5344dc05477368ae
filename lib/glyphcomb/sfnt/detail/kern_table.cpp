#include "glyphcomb/sfnt/detail/kern_table.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t kern_pair_size = 6;

class KernReader {
 public:
  explicit KernReader(std::string_view kern) {
    ByteReader table(kern, "it");
    const bool apple = table.u16() == 1;
    if (apple) table.skip(2);
    for (std::size_t left = table.number(apple ? 4 : 2); left > 0 && !table.at_end(); --left) {
      const std::size_t start = table.position();
      if (!apple) table.skip(2);
      const std::size_t length = table.number(apple ? 4 : 2);
      const unsigned coverage = table.u16();
      if (apple) table.skip(2);
      const std::size_t header_size = table.position() - start;
      // The length of the last subtable often overflows its 16 bits, so readers do not heed it.
      const std::string_view subtable =
          kern.substr(start, left == 1 ? std::string_view::npos : std::max(length, header_size));
      const bool plain = apple ? (coverage & 0xE000U) == 0 : (coverage & 0x0005U) == 0x0001U;
      result.has_variations = result.has_variations || (apple && (coverage & 0x2000U) != 0);
      read_subtable(subtable, header_size,
                    plain ? std::optional(apple ? coverage & 0xFFU : coverage >> 8U) : std::nullopt);
      table = table.at(start + subtable.size());
    }
    std::erase_if(result.pairs, [](const auto& pair) { return pair.second == 0; });
  }

  LegacyKerning result;

 private:
  void read_subtable(std::string_view subtable, std::size_t header_size, std::optional<unsigned> format) {
    const ByteReader body = ByteReader(subtable, "it").at(header_size);
    if (format == 0U) return read_pair_list(body, subtable.size());
    if (format == 2U) return read_class_matrix(body);
    if (format == 3U) return read_compact_matrix(body);
    result.has_other_subtables = true;
  }

  void add(std::size_t left, std::size_t right, int value) {
    require_few_offsets(++read_);
    if (value == 0) return;
    int& sum = result.pairs[{left, right}];
    sum = short_value(sum + value);
    require_within(result.pairs.size(), limits::kerning_pairs, "kerning pairs");
  }

  void read_pair_list(ByteReader body, std::size_t end) {
    const std::size_t stated = body.u16();
    body.skip(6);
    std::optional<std::pair<std::size_t, std::size_t>> last;
    for (std::size_t left = std::min(stated, (end - body.position()) / kern_pair_size); left > 0; --left) {
      const std::pair<std::size_t, std::size_t> glyphs{body.u16(), body.u16()};
      const int value = body.i16();
      if (glyphs != last) add(glyphs.first, glyphs.second, value);  // A pair that is listed twice applies once.
      last = glyphs;
    }
  }

  /// The two classes are offsets that add up to the value's place in the subtable.
  void read_class_matrix(ByteReader body) {
    body.skip(2);
    const auto classes = [&] {
      ByteReader list = body.at(body.u16());
      std::vector<std::pair<std::size_t, std::size_t>> offsets;
      const std::size_t first = list.u16();
      for (std::size_t i = 0, count = list.u16(); i < count; ++i) offsets.emplace_back(first + i, list.u16());
      return offsets;
    };
    const auto rows = classes();
    const auto columns = classes();
    const std::size_t values_at = body.u16();
    for (const auto& [left, row] : rows) {
      for (const auto& [right, column] : columns)
        add(left, right, row + column < values_at ? 0 : body.at(row + column).i16());
    }
  }

  void read_compact_matrix(ByteReader body) {
    const std::size_t glyph_count = body.u16();
    const std::size_t value_count = body.u8();
    const std::size_t row_count = body.u8();
    const std::size_t column_count = body.u8();
    body.skip(1);
    const ByteReader values(body.bytes(2 * value_count), "it");
    const ByteReader rows(body.bytes(glyph_count), "it");
    const ByteReader columns(body.bytes(glyph_count), "it");
    const ByteReader indices(body.bytes(row_count * column_count), "it");
    for (std::size_t left = 0; left < glyph_count; ++left) {
      const std::size_t row = rows.at(left).u8() * column_count;
      for (std::size_t right = 0; right < glyph_count; ++right)
        add(left, right, values.at(std::size_t{2} * indices.at(row + columns.at(right).u8()).u8()).i16());
    }
  }

  std::size_t read_ = 0;
};

}  // namespace

LegacyKerning read_kern_table(std::string_view kern) {
  return about_table("kern", [&] { return KernReader(kern).result; });
}

std::string kern_table(const KerningPairs& pairs) {
  constexpr std::size_t header_size = 14;
  constexpr std::size_t most_pairs = (0xFFFF - header_size) / kern_pair_size;  // A subtable's length has 16 bits.
  constexpr unsigned horizontal_pair_list = 0x0001;
  std::string table;
  put16(table, 0, (pairs.size() + most_pairs - 1) / most_pairs);
  std::size_t written = 0;
  for (const auto& [glyphs, value] : pairs) {
    if (written % most_pairs == 0) {
      const std::size_t count = std::min(pairs.size() - written, most_pairs);
      put16(table, 0, header_size + kern_pair_size * count, horizontal_pair_list, count);
      put_search_fields(table, count, kern_pair_size);
    }
    put16(table, glyphs.first, glyphs.second, value);
    ++written;
  }
  return table;
}

}  // namespace glyphcomb::detail

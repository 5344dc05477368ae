#include "glyphcomb/sfnt/detail/kern_table.hpp"

#include <utility>

#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t kern_pair_size = 6;

/// Spells out the pairs of one subtable after another.
class PairReader {
 public:
  /// Nothing for a format that is no list or matrix of pairs.
  std::optional<KerningPairs> read(std::string_view subtable, std::size_t header_size, unsigned format) {
    const ByteReader body = ByteReader(subtable, "it").at(header_size);
    if (format == 0) {
      read_pair_list(body, subtable.size());
    } else if (format == 2) {
      read_class_matrix(body);
    } else if (format == 3) {
      read_compact_matrix(body);
    } else {
      return std::nullopt;
    }
    return std::exchange(pairs_, {});
  }

 private:
  /// A zero in a list of pairs is kept, for it can override an earlier subtable. A zero in a matrix means no kerning.
  void add(std::size_t left, std::size_t right, int value, bool listed = false) {
    require_few_offsets(++read_);
    if (value == 0 && !listed) return;
    pairs_.try_emplace({left, right}, value);
    require_within(++kept_, limits::kerning_pairs, "kerning pairs");
  }

  void read_pair_list(ByteReader body, std::size_t end) {
    const std::size_t stated = body.u16();
    body.skip(6);  // searchRange, entrySelector, rangeShift
    for (std::size_t count = std::min(stated, (end - body.position()) / kern_pair_size); count > 0; --count) {
      const std::size_t left = body.u16();
      const std::size_t right = body.u16();
      add(left, right, body.i16(), true);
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

  KerningPairs pairs_;
  std::size_t read_ = 0;
  std::size_t kept_ = 0;
};

}  // namespace

LegacyKerning::LegacyKerning(std::string_view kern) {
  constexpr unsigned apple_vertical = 0x8000;
  constexpr unsigned apple_cross_stream = 0x4000;
  constexpr unsigned apple_variation = 0x2000;
  ByteReader table(kern, "it");
  const bool apple = table.u16() == 1;
  if (apple) table.skip(2);
  PairReader reader;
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
    table = table.at(start + subtable.size());
    if (apple && (coverage & apple_variation) != 0) {
      lost_variations = true;
    } else if (auto pairs = reader.read(subtable, header_size, apple ? coverage & 0xFFU : coverage >> 8U)) {
      const unsigned from_apple = ((coverage & apple_vertical) == 0 ? KernSubtable::horizontal : 0) |
                                  ((coverage & apple_cross_stream) != 0 ? KernSubtable::cross_stream : 0);
      subtables.push_back({apple ? from_apple : coverage & 0x0FU, std::move(*pairs)});
    } else {
      lost_contextual = true;
    }
  }
}

std::string LegacyKerning::bytes() const {
  constexpr std::size_t header_size = 14;
  constexpr std::size_t most_pairs = (0xFFFF - header_size) / kern_pair_size;  // A subtable's length has 16 bits.
  std::string body;
  std::size_t subtable_count = 0;
  for (const KernSubtable& subtable : subtables) {
    std::size_t written = 0;
    for (const auto& [glyphs, value] : subtable.pairs) {
      if (written % most_pairs == 0) {
        const std::size_t count = std::min(subtable.pairs.size() - written, most_pairs);
        put16(body, 0, header_size + kern_pair_size * count, subtable.coverage, count);
        put_search_fields(body, count, kern_pair_size);
        ++subtable_count;
      }
      put16(body, glyphs.first, glyphs.second, value);
      ++written;
    }
  }
  if (subtable_count > 0xFFFF) throw InputError("it has too many subtables");
  std::string header;
  put16(header, 0, subtable_count);
  return body.empty() ? "" : header + body;
}

}  // namespace glyphcomb::detail

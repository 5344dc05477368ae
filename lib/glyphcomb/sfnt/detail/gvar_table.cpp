#include "glyphcomb/sfnt/detail/gvar_table.hpp"

#include "glyphcomb/font/detail/tuple_variations.hpp"
#include "glyphcomb/sfnt/detail/stated_points.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {
namespace {

/// For each point, 1 if its delta is stored.
using Stated = std::vector<char>;

std::string packed_points(const Stated& stated) {
  constexpr std::size_t longest_run = 128;
  std::vector<std::size_t> steps;
  for (std::size_t i = 0, last = 0; i < stated.size(); ++i) {
    if (stated[i] != 0) steps.push_back(i - std::exchange(last, i));
  }
  std::string out;
  if (steps.size() == stated.size()) return {'\0'};
  const bool wide_count = steps.size() >= tuple_flag::points_are_words;
  put(out, wide_count ? 2 : 1, steps.size() | (wide_count ? tuple_flag::points_are_words << 8U : 0));
  for (std::size_t first = 0, end = 0; first < steps.size(); first = end) {
    const bool words = steps[first] > 0xFF;
    while (end < steps.size() && end - first < longest_run && (steps[end] > 0xFF) == words) ++end;
    put(out, 1, (end - first - 1) | (words ? tuple_flag::points_are_words : 0));
    for (std::size_t i = first; i < end; ++i) put(out, words ? 2 : 1, steps[i]);
  }
  return out;
}

/// In runs of zeros, bytes and words, which dynamic programming from the end makes as short as they can be.
void put_deltas(std::string& out, const std::vector<int>& deltas) {
  constexpr std::size_t longest_run = tuple_flag::delta_run_count_mask + 1;
  struct Choice {
    std::size_t bytes = 0;  ///< From here to the end.
    std::size_t length = 0;
    std::size_t width = 0;
  };
  std::vector<Choice> choices(deltas.size() + 1);
  for (std::size_t first = deltas.size(); first-- > 0;) {
    std::size_t width = 0;
    for (std::size_t length = 1; length <= longest_run && first + length <= deltas.size(); ++length) {
      const int delta = deltas[first + length - 1];
      if (delta != 0) width = std::max<std::size_t>(width, delta >= -128 && delta <= 127 ? 1 : 2);
      const std::size_t bytes = 1 + length * width + choices[first + length].bytes;
      if (length == 1 || bytes <= choices[first].bytes) choices[first] = {bytes, length, width};
    }
  }
  constexpr std::array<unsigned, 3> flag_of_width{tuple_flag::deltas_are_zero, 0, tuple_flag::deltas_are_words};
  for (std::size_t first = 0; first < deltas.size(); first += choices[first].length) {
    const Choice& run = choices[first];
    put(out, 1, (run.length - 1) | flag_of_width.at(run.width));
    for (std::size_t i = first; i < first + run.length; ++i) put(out, run.width, deltas[i]);
  }
}

std::string packed_deltas(const GlyphTuple& tuple, const Stated& stated) {
  std::string out;
  for (const std::size_t axis : {0U, 1U}) {
    std::vector<int> values;
    for (std::size_t i = 0; i < stated.size(); ++i) {
      const double delta = coordinate(tuple.deltas[i], axis);
      if (std::abs(delta) > 32767) throw InputError("it has a delta beyond the 32,767 units that a font can store");
      if (stated[i] != 0) values.push_back(static_cast<int>(delta));
    }
    put_deltas(out, values);
  }
  return out;
}

/// The points that serve all of `tuples`. Components and phantom points are left out only where they do not move.
Stated stated_for(std::span<const Contour> contours, std::span<const GlyphTuple> tuples,
                  std::span<const Vec2> allowances) {
  Stated stated;
  for (const Contour& contour : contours) {
    std::vector<std::span<const Vec2>> own;
    for (const GlyphTuple& tuple : tuples)
      own.push_back(std::span(tuple.deltas).subspan(stated.size(), contour.points.size()));
    const Stated more = stated_points(contour, own, allowances.subspan(stated.size(), contour.points.size()));
    stated.insert(stated.end(), more.begin(), more.end());
  }
  for (std::size_t i = stated.size(); i < tuples.front().deltas.size(); ++i)
    stated.push_back(
        std::ranges::any_of(tuples, [&](const GlyphTuple& tuple) { return tuple.deltas[i] != Vec2{}; }) ? 1 : 0);
  return stated;
}

bool states_any(const Stated& stated) { return std::ranges::count(stated, char{1}) > 0; }

/// One way to store a tuple. Without data, it is left out.
struct Spelling {
  Stated stated;
  bool has_own_points = false;
  std::string data;
};

Spelling with_own_points(const GlyphTuple& tuple, const Stated& fewest) {
  constexpr std::size_t most_numbered = 0x7FFF;
  if (!states_any(fewest)) return {fewest};
  const Stated all(fewest.size(), 1);
  const Spelling whole{all, true, packed_points(all) + packed_deltas(tuple, all)};
  const Spelling sparse{fewest, true, packed_points(fewest) + packed_deltas(tuple, fewest)};
  return sparse.data.size() < whole.data.size() && fewest.size() <= most_numbered ? sparse : whole;
}

std::string region_bytes(const VariationRegion& region, std::size_t which) {
  std::string out;
  for (const auto& tent : region) put16(out, tent.at(which));
  return out;
}

std::string glyph_data(const PackedTuples& glyph, const std::map<std::string, std::size_t>& shared_peaks) {
  constexpr std::size_t count_and_offset = 4;
  std::string headers;
  std::string data = glyph.shared_points;
  for (const PackedTuples::Tuple& tuple : glyph.tuples) {
    const std::string peak = region_bytes(tuple.region, 1);
    const auto shared = shared_peaks.find(peak);
    const bool intermediate = std::ranges::any_of(tuple.region, [](const std::array<int, 3>& tent) {
      return tent[0] != std::min(tent[1], 0) || tent[2] != std::max(tent[1], 0);
    });
    put16(headers, tuple.data.size(),
          (shared == shared_peaks.end() ? tuple_flag::embedded_peak_tuple : shared->second) |
              (intermediate ? tuple_flag::intermediate_region : 0) |
              (tuple.has_own_points ? tuple_flag::private_point_numbers : 0));
    if (shared == shared_peaks.end()) headers += peak;
    if (intermediate) headers += region_bytes(tuple.region, 0) + region_bytes(tuple.region, 2);
    data += tuple.data;
  }
  if (count_and_offset + headers.size() > 0xFFFF) throw InputError("a glyph has more masters than gvar can store");
  std::string out;
  put16(out, glyph.tuples.size() | (glyph.shared_points.empty() ? 0 : tuple_flag::shared_point_numbers),
        count_and_offset + headers.size());
  return out + headers + data;
}

}  // namespace

PackedTuples packed_tuples(std::span<const Contour> contours, std::span<GlyphTuple> tuples,
                           std::span<const Vec2> allowances) {
  if (tuples.empty()) return {};
  std::vector<Spelling> alone;
  std::size_t least = 0;
  for (const GlyphTuple& tuple : tuples)
    least += alone.emplace_back(with_own_points(tuple, stated_for(contours, {&tuple, 1}, allowances))).data.size();
  PackedTuples packed;
  std::vector<Spelling> best = alone;
  // The tuples may share all points, or those that any of them needs. Each takes the shared ones only if that pays.
  for (const Stated& shared : {Stated(tuples.front().deltas.size(), 1), stated_for(contours, tuples, allowances)}) {
    if (!states_any(shared) || shared.size() > 0x7FFF) continue;
    std::vector<Spelling> trial = alone;
    std::size_t size = packed_points(shared).size();
    for (std::size_t i = 0; i < tuples.size(); ++i) {
      if (std::string data = packed_deltas(tuples[i], shared); data.size() < trial[i].data.size())
        trial[i] = {shared, false, std::move(data)};
      size += trial[i].data.size();
    }
    if (size < least)
      std::tie(least, best, packed.shared_points) = std::tuple(size, std::move(trial), packed_points(shared));
  }
  for (std::size_t i = 0; i < tuples.size(); ++i) {
    std::size_t first = 0;
    for (const Contour& contour : contours) {
      const std::size_t size = contour.points.size();
      infer_deltas(contour, std::span(best[i].stated).subspan(first, size),
                   std::span(tuples[i].deltas).subspan(first, size));
      first += size;
    }
    if (best[i].data.size() > 0xFFFF) throw InputError("it has more deltas than gvar can store");
    if (!best[i].data.empty())
      packed.tuples.push_back({tuples[i].region, best[i].has_own_points, std::move(best[i].data)});
  }
  return packed;
}

std::string gvar_table(std::span<const PackedTuples* const> glyphs, std::size_t axis_count) {
  constexpr std::size_t header_size = 20;
  std::map<std::string, std::size_t> uses;
  for (const PackedTuples* const glyph : glyphs) {
    for (std::size_t i = 0; glyph != nullptr && i < glyph->tuples.size(); ++i)
      ++uses[region_bytes(glyph->tuples[i].region, 1)];
  }
  std::map<std::string, std::size_t> shared_peaks;
  std::string peaks;
  for (const auto& [peak, count] : uses) {
    if (count < 2 || shared_peaks.size() > tuple_flag::count_mask) continue;
    shared_peaks.emplace(peak, shared_peaks.size());
    peaks += peak;
  }
  std::vector<std::string> entries;
  std::size_t padded_size = 0;
  for (const PackedTuples* const glyph : glyphs) {
    entries.push_back(glyph == nullptr || glyph->tuples.empty() ? "" : glyph_data(*glyph, shared_peaks));
    padded_size += entries.back().size() + entries.back().size() % 2;
  }
  const bool long_offsets = padded_size > 0x1FFFE;
  std::string offsets;
  std::string data;
  const auto put_offset = [&] { put(offsets, long_offsets ? 4 : 2, long_offsets ? data.size() : data.size() / 2); };
  put_offset();
  for (const std::string& entry : entries) {
    data += entry;
    if (!long_offsets) data.resize(data.size() + data.size() % 2);
    put_offset();
  }
  std::string out;
  put16(out, 1, 0, axis_count, shared_peaks.size());
  put32(out, header_size + offsets.size());
  put16(out, glyphs.size(), long_offsets ? 1 : 0);
  put32(out, header_size + offsets.size() + peaks.size());
  return out + offsets + peaks + data;
}

}  // namespace glyphcomb::detail

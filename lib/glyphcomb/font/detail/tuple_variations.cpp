#include "glyphcomb/font/detail/tuple_variations.hpp"

#include <numeric>

namespace glyphcomb::detail {
namespace {

constexpr std::string_view tuples_name = "its variation data";

/// A stored count of zero stands for all of `total`.
std::vector<std::size_t> packed_indices(ByteReader& data, std::size_t total) {
  constexpr unsigned wide = tuple_flag::points_are_words;
  std::size_t count = data.u8();
  if ((count & wide) != 0) count = (count & ~wide) << 8U | data.u8();
  std::vector<std::size_t> indices(count == 0 ? total : 0);
  std::iota(indices.begin(), indices.end(), 0);
  for (std::size_t last = 0; indices.size() < count;) {
    const unsigned run = data.u8();
    for (unsigned i = 0; i <= (run & ~wide) && indices.size() < count; ++i)
      indices.push_back(last += data.number((run & wide) != 0 ? 2 : 1));
  }
  return indices;
}

int packed_delta(ByteReader& data, unsigned run) {
  if ((run & tuple_flag::deltas_are_zero) != 0) return 0;
  return (run & tuple_flag::deltas_are_words) != 0 ? data.i16() : static_cast<std::int8_t>(data.u8());
}

}  // namespace

TupleReader::TupleReader(ByteReader header, std::size_t axis_count, std::size_t total, std::string_view shared_peaks)
    : header_(header), data_(header), total_(total), shared_peaks_(shared_peaks), region_(axis_count) {
  const unsigned count = header_.u16();
  left_ = count & tuple_flag::count_mask;
  data_ = header.at(header_.u16());
  if ((count & tuple_flag::shared_point_numbers) != 0) shared_indices_ = packed_indices(data_, total);
}

bool TupleReader::next() {
  if (left_ == 0) return false;
  --left_;
  own_data_ = data_.bytes(header_.u16());
  const unsigned flags = header_.u16();
  has_own_indices_ = (flags & tuple_flag::private_point_numbers) != 0;
  const std::size_t peak_size = 2 * region_.size();
  ByteReader peaks = (flags & tuple_flag::embedded_peak_tuple) != 0
                         ? ByteReader(header_.bytes(peak_size), tuples_name)
                         : ByteReader(shared_peaks_, tuples_name).at(peak_size * (flags & tuple_flag::count_mask));
  for (auto& tent : region_) {
    const int peak = peaks.i16();
    tent = {std::min(peak, 0), peak, std::max(peak, 0)};
  }
  for (std::size_t end = 0; (flags & tuple_flag::intermediate_region) != 0 && end <= 2; end += 2) {
    for (auto& tent : region_) tent.at(end) = header_.i16();
  }
  return true;
}

TupleDeltas TupleReader::deltas(std::size_t dimensions) const {
  ByteReader data(own_data_, tuples_name);
  TupleDeltas result{has_own_indices_ ? packed_indices(data, total_) : shared_indices_};
  const std::size_t count = dimensions * result.indices.size();
  while (result.values.size() < count) {
    const unsigned run = data.u8();
    for (unsigned i = 0; i <= (run & tuple_flag::delta_run_count_mask) && result.values.size() < count; ++i)
      result.values.push_back(packed_delta(data, run));
  }
  return result;
}

std::optional<TupleReader> glyph_tuples(std::string_view gvar, std::size_t glyph, std::size_t total) {
  constexpr std::size_t version_size = 4;
  if (gvar.empty()) return std::nullopt;
  ByteReader header = ByteReader(gvar, "the gvar table").at(version_size);
  const std::size_t axis_count = header.u16();
  const std::size_t shared_count = header.u16();
  const std::size_t shared_at = header.u32();
  if (glyph >= header.u16()) return std::nullopt;
  const bool long_offsets = (header.u16() & 1U) != 0;
  const std::size_t data_at = header.u32();
  const auto next_offset = [&] { return long_offsets ? std::size_t{header.u32()} : 2 * std::size_t{header.u16()}; };
  header.skip(glyph * (long_offsets ? 4 : 2));
  const std::size_t begin = next_offset();
  const std::size_t end = next_offset();
  if (end <= begin) return std::nullopt;
  const std::string_view shared = shared_count == 0 ? "" : header.at(shared_at).bytes(2 * axis_count * shared_count);
  return TupleReader({header.at(data_at + begin).bytes(end - begin), tuples_name}, axis_count, total, shared);
}

double inferred_delta(double position, std::array<double, 2> positions, std::array<double, 2> deltas) {
  if (positions[0] == positions[1]) return deltas[0] == deltas[1] ? deltas[0] : 0;
  return interpolate(deltas[0], deltas[1],
                     std::clamp((position - positions[0]) / (positions[1] - positions[0]), 0.0, 1.0));
}

void infer_deltas(const Contour& contour, std::span<const char> stated, std::span<Vec2> deltas) {
  const std::size_t size = stated.size();
  const auto first = static_cast<std::size_t>(std::ranges::find(stated, char{1}) - stated.begin());
  if (first == size) std::ranges::fill(deltas, Vec2{});
  const auto position = [&](std::size_t i) { return contour.points[i % size].position; };
  for (std::size_t from = first, to = first + 1; first < size && to <= first + size; ++to) {
    if (stated[to % size] == 0) continue;
    for (std::size_t i = from + 1; i < to; ++i)
      deltas[i % size] =
          inferred_delta(position(i), {position(from), position(to)}, {deltas[from % size], deltas[to % size]});
    from = to;
  }
}

}  // namespace glyphcomb::detail

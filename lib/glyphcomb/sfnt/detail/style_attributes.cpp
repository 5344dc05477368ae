#include "glyphcomb/sfnt/detail/style_attributes.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"

namespace glyphcomb::detail {
namespace {

/// A typed 87.3 and the stored one differ by the rounding to 16.16, and by that to a float on the way.
constexpr double same_axis_value = 1e-3;

std::optional<StyleAttributes::AxisValue> read_axis_value(ByteReader in) {
  const std::size_t start = in.position();
  const unsigned format = in.u16();
  if (format < 1 || format > 4) return std::nullopt;  // Readers are to pass over those that they do not know.
  const std::size_t axis_or_count = in.u16();
  const unsigned flags = in.u16();
  constexpr unsigned older_sibling_font_attribute = 0x01;
  constexpr unsigned elidable_axis_value_name = 0x02;
  StyleAttributes::AxisValue value{in.u16(), (flags & elidable_axis_value_name) != 0,
                                   (flags & older_sibling_font_attribute) != 0};
  if (format == 4) require_within(axis_or_count, limits::axes, "axes");
  for (std::size_t left = format == 4 ? axis_or_count : 1; left > 0; --left) {
    StyleAttributes::Place& place = value.places.emplace_back();
    place.axis = format == 4 ? in.u16() : axis_or_count;
    place.nominal = in.i32() / fixed_one;
    place.least = format == 2 ? in.i32() / fixed_one : place.nominal;
    place.most = format == 2 ? in.i32() / fixed_one : place.nominal;
  }
  if (format == 3) in.skip(4);  // The linked value.
  value.bytes = in.at(start).bytes(in.position() - start);
  return value;
}

}  // namespace

StyleAttributes::StyleAttributes(std::string_view stat) {
  if (stat.empty()) return;
  ByteReader header = ByteReader(stat, "it").at(2);
  const unsigned minor_version = header.u16();
  axis_record_size_ = header.u16();
  const std::size_t axis_count = header.u16();
  axis_records_ = header.at(header.u32()).bytes(axis_count * axis_record_size_);
  for (std::size_t i = 0; i < axis_count; ++i) {
    ByteReader record = ByteReader(axis_records_, "it").at(i * axis_record_size_);
    const std::string_view tag = trimmed(record.bytes(4));
    record.skip(2);
    axes.push_back({std::string(tag), record.u16()});
  }
  const std::size_t value_count = header.u16();
  const std::size_t offsets_at = header.u32();
  if (minor_version > 0) elided_name_id = header.u16();
  for (std::size_t i = 0; i < value_count; ++i) {
    auto value = read_axis_value(header.at(offsets_at + header.at(offsets_at + 2 * i).u16()));
    if (value && !value->places.empty() &&
        std::ranges::all_of(value->places, [&](const Place& place) { return place.axis < axes.size(); }))
      values.push_back(std::move(*value));
  }
}

bool StyleAttributes::is_at(const AxisValue& value, const Location& location) const {
  return std::ranges::all_of(value.places, [&](const Place& place) {
    const auto at = location.find(axes[place.axis].tag);
    return at == location.end() || std::abs(at->second - place.nominal) < same_axis_value;
  });
}

std::string StyleAttributes::table_at(const Location& location,
                                      const std::function<unsigned(unsigned)>& new_name_id) const {
  std::vector<std::string_view> kept;
  std::vector<bool> named(axes.size());
  for (const AxisValue& value : values) {
    if (!is_at(value, location)) continue;
    kept.push_back(value.bytes);
    if (value.places.size() == 1) named[value.places[0].axis] = true;
  }
  // On an axis without a name for this very value, a range that holds it serves. Where two touch, the upper one does.
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    const auto at = location.find(axes[axis].tag);
    if (named[axis] || at == location.end()) continue;
    const AxisValue* best = nullptr;
    for (const AxisValue& value : values) {
      const Place& place = value.places[0];
      const bool holds =
          value.places.size() == 1 && place.axis == axis && place.least <= at->second && at->second <= place.most;
      if (holds && (best == nullptr || place.least > best->places[0].least)) best = &value;
    }
    if (best != nullptr) kept.push_back(best->bytes);
  }
  constexpr std::size_t header_size = 20;
  const bool has_format_4 = std::ranges::any_of(kept, [](std::string_view bytes) { return bytes[1] == 4; });
  std::string table;
  put16(table, 1, has_format_4 ? 2 : 1, axis_record_size_, axes.size());
  put32(table, axes.empty() ? 0 : header_size);
  put16(table, kept.size());
  put32(table, kept.empty() ? 0 : header_size + axis_records_.size());
  // Id 2 is the usual way to say "the font's own style", and stays that.
  put16(table, elided_name_id == 2 ? elided_name_id : new_name_id(elided_name_id));
  table += axis_records_;
  std::string records;
  for (const std::string_view bytes : kept) {
    if (2 * kept.size() + records.size() > 0xFFFF) throw InputError("its offsets overflow when it is rewritten");
    put16(table, 2 * kept.size() + records.size());
    constexpr std::size_t name_id_at = 6;
    std::string record(bytes);
    set16(record, name_id_at, new_name_id(table_reader(bytes, name_id_at).u16()));
    records += record;
  }
  return table + records;
}

}  // namespace glyphcomb::detail

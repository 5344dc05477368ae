#include "glyphcomb/font/detail/design_space.hpp"

#include "glyphcomb/core/detail/byte_reader.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

/// Spells out the segment maps of `avar`, with a design scale that has the same ends and default as the user's.
void read_axis_maps(std::string_view avar, std::vector<Axis>& axes) {
  if (avar.empty()) return;
  ByteReader maps = ByteReader(avar, "the avar table").at(6);
  if (maps.u16() != axes.size()) return;
  for (Axis& axis : axes) {
    const auto scaled = [&](int value) {
      return interpolate(axis.default_value, value < 0 ? axis.minimum : axis.maximum, std::abs(value) / 16384.0);
    };
    for (std::size_t left = maps.u16(); left > 0; --left) {
      const AxisMapPoint point{scaled(maps.i16()), scaled(maps.i16())};
      if (axis.map.empty() || point.user > axis.map.back().user) axis.map.push_back(point);
    }
    if (std::ranges::all_of(axis.map, [](const AxisMapPoint& point) { return point.user == point.design; }))
      axis.map.clear();
  }
}

}  // namespace

void read_design_space(hb_face_t* face, SourceInfo& info) {
  unsigned count = hb_ot_var_get_axis_count(face);
  require_within(count, limits::axes, "axes");
  require_within(hb_ot_var_get_named_instance_count(face), limits::named_instances, "named instances");
  std::vector<hb_ot_var_axis_info_t> axes(count);
  hb_ot_var_get_axis_infos(face, 0, &count, axes.data());
  for (const hb_ot_var_axis_info_t& axis : axes) {
    std::string tag(4, ' ');
    hb_tag_to_string(axis.tag, tag.data());
    info.axes.push_back({std::string(trimmed(tag)), name_entry(face, axis.name_id), axis.min_value, axis.default_value,
                         axis.max_value});
  }
  try {
    read_axis_maps(table_bytes(face, "avar"), info.axes);
  } catch (const InputError&) {
    for (Axis& axis : info.axes) axis.map.clear();  // HarfBuzz passes over a damaged table too.
  }
  for (unsigned i = 0; count > 0 && i < hb_ot_var_get_named_instance_count(face); ++i) {
    std::vector<float> values(count);
    unsigned length = count;
    hb_ot_var_named_instance_get_design_coords(face, i, &length, values.data());
    info.instances.push_back({name_entry(face, hb_ot_var_named_instance_get_subfamily_name_id(face, i)),
                              Location(values.begin(), values.end())});
  }
}

Coordinates normalize(hb_face_t* face, const Location& location) {
  std::vector<float> values;
  for (const double value : location) values.push_back(static_cast<float>(value));
  Coordinates coordinates(location.size());
  hb_ot_var_normalize_coords(face, static_cast<unsigned>(values.size()), values.data(), coordinates.data());
  return coordinates;
}

Location denormalize(hb_face_t* face, std::span<const Axis> axes, const Coordinates& coordinates) {
  Location location;
  for (const Axis& axis : axes) location.push_back(axis.default_value);
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (coordinates[i] == 0) continue;
    const double end = coordinates[i] > 0 ? axes[i].maximum : axes[i].minimum;
    const auto reach = [&](double value) {
      location[i] = value;
      return std::abs(normalize(face, location)[i]);
    };
    const int wanted = std::abs(coordinates[i]);
    if (reach(end) <= wanted) continue;
    Interval range{axes[i].default_value, end};  // Normalising is monotone, so bisection inverts it.
    constexpr int halvings = 24;  // Ten more than the 14 bits of a normalised coordinate, for `avar` may be steep.
    for (int step = 0; step < halvings; ++step) {
      const double middle = range.at(0.5);
      if (reach(middle) < wanted) {
        range.from = middle;
      } else {
        range.to = middle;
      }
    }
    const auto fits = [&](double scale) { return reach(std::round(range.to * scale) / scale) == wanted; };
    if (!fits(1) && !fits(10) && !fits(100)) location[i] = range.to;
  }
  return location;
}

}  // namespace glyphcomb::detail

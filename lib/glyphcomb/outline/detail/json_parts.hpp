// The members that several JSON documents share.
#pragma once

#include "glyphcomb/bezier/continuity.hpp"
#include "glyphcomb/core/detail/json_writer.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// `name`, or null with `name_kind: "undefined"` beside it.
template <class T>
void write_if_defined(JsonWriter& json, std::string_view name, const std::optional<T>& value) {
  json.member(name, value);
  if (!value) json.member(std::string(name) + "_kind", "undefined");
}

/// `name`, or null with `name_kind` beside it.
inline void write_curvature(JsonWriter& json, std::string_view name, const Curvature& curvature) {
  if (curvature.is_finite()) {
    json.member(name, curvature.value);
  } else {
    json.key(name).null().member(std::string(name) + "_kind", to_string(curvature.kind));
  }
}

inline void write_continuity(JsonWriter& json, const Continuity& join) {
  json.member("geometric", to_string(join.geometric)).member("parametric", to_string(join.parametric));
  write_if_defined(json, "angle", join.angle);
  write_curvature(json, "curvature_in", join.curvature_in);
  write_curvature(json, "curvature_out", join.curvature_out);
}

/// `location`, as an object by axis tag.
inline void write_location(JsonWriter& json, const SourceInfo& info, const Location& location) {
  json.key("location").begin_object();
  for (std::size_t i = 0; i < location.size(); ++i) json.member(info.axes[i].tag, location[i]);
  json.end_object();
}

inline void write_source_identity(JsonWriter& json, const SourceInfo& info) {
  json.member("file", info.file).member("face", info.face).member("family", info.family).member("style", info.style);
  json.member("units_per_em", info.units_per_em);
  if (!info.axes.empty()) write_location(json, info, info.location);
}

}  // namespace glyphcomb::detail

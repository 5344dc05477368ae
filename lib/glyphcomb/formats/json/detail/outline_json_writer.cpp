#include "glyphcomb/formats/json/detail/outline_json_writer.hpp"

#include "glyphcomb/core/detail/json_writer.hpp"
#include "glyphcomb/formats/svg/path_data.hpp"

namespace glyphcomb::detail {

OutlineJsonWriter::OutlineJsonWriter(Sink& sink, const SourceInfo& info) : sink_(sink) {
  std::string text;
  JsonWriter json(text);
  json.begin_object().member("schema", 1).member("units_per_em", info.units_per_em);
  json.member("family", info.family).member("style", info.style);
  json.member("ascender", info.metrics.ascender).member("descender", info.metrics.descender);
  json.member("x_height", info.metrics.x_height).member("cap_height", info.metrics.cap_height);
  json.member("italic_angle", info.italic_angle).key("glyphs").begin_array();
  sink_.write(text);
}

std::string OutlineJsonWriter::entry(const Glyph& glyph, Point origin) {
  std::string text;
  JsonWriter json(text);
  if (glyph.recorded) origin = glyph.recorded->origin;
  json.begin_object()
      .member("id", index_of(glyph.recorded ? glyph.recorded->id : glyph.id))
      .member("name", glyph.name)
      .key("unicodes")
      .array(glyph.unicodes);
  json.member("advance", glyph.advance).member("x", origin.x).member("y", origin.y);
  json.member("path", to_path_data(glyph.contours)).end_object();
  return text;
}

void OutlineJsonWriter::add(std::string_view entry) {
  sink_.write(first_ ? "\n  " : ",\n  ");
  sink_.write(entry);
  first_ = false;
}

void OutlineJsonWriter::finish() { sink_.write("]}\n"); }

}  // namespace glyphcomb::detail

#include "glyphcomb/font/detail/metadata.hpp"

namespace glyphcomb::detail {
namespace {

std::string text_or_nothing(const char* text) { return text == nullptr ? "" : text; }

void read_from_tables(FT_Face face, hb_font_t* font, SourceInfo& info) {
  hb_face_t* const tables = hb_font_get_face(font);
  const auto prefer = [&](hb_ot_name_id_t id, std::string& value) {
    if (std::string entry = name_entry(tables, id); !entry.empty()) value = std::move(entry);
  };
  prefer(HB_OT_NAME_ID_FONT_FAMILY, info.family);
  prefer(HB_OT_NAME_ID_TYPOGRAPHIC_FAMILY, info.family);
  prefer(HB_OT_NAME_ID_FONT_SUBFAMILY, info.style);
  prefer(HB_OT_NAME_ID_TYPOGRAPHIC_SUBFAMILY, info.style);
  prefer(HB_OT_NAME_ID_VERSION_STRING, info.version);

  const auto metric = [&](hb_ot_metrics_tag_t tag) -> std::optional<double> {
    hb_position_t value = 0;
    if (hb_ot_metrics_get_position(font, tag, &value) == 0 || value == 0) return std::nullopt;
    return value;
  };
  info.metrics = {metric(HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER), metric(HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER),
                  metric(HB_OT_METRICS_TAG_X_HEIGHT), metric(HB_OT_METRICS_TAG_CAP_HEIGHT)};
  if (const auto* post = static_cast<const TT_Postscript*>(FT_Get_Sfnt_Table(face, FT_SFNT_POST))) {
    info.italic_angle = static_cast<double>(post->italicAngle) / 65536;
  }
}

void describe_location(SourceInfo& info) {
  bool at_default = true;
  for (std::size_t i = 0; i < info.axes.size(); ++i) {
    if (info.location[i] == info.axes[i].default_value) continue;
    at_default = false;
    if (info.axes[i].tag == "slnt") info.italic_angle = info.location[i];
  }
  if (at_default) return;
  const auto instance = std::ranges::find(info.instances, info.location, &NamedInstance::location);
  info.style = instance != info.instances.end() ? instance->name : info.describe(info.location);
}

}  // namespace

void read_metadata(FT_Face face, hb_font_t* font, SourceInfo& info) {
  info.family = text_or_nothing(face->family_name);
  info.style = text_or_nothing(face->style_name);
  info.postscript_name = text_or_nothing(FT_Get_Postscript_Name(face));
  if (font != nullptr) {
    read_from_tables(face, font, info);
    describe_location(info);
  } else if (PS_FontInfoRec postscript{}; FT_Get_PS_Font_Info(face, &postscript) == 0) {
    info.version = text_or_nothing(postscript.version);
    info.italic_angle = static_cast<double>(postscript.italic_angle);
    // Newer FreeType gives 16.16 here, and older whole degrees.
    if (std::abs(info.italic_angle) > 360) info.italic_angle /= 65536;
  }
}

}  // namespace glyphcomb::detail

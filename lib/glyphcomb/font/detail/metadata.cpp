#include "glyphcomb/font/detail/metadata.hpp"

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/detail/postscript_info.hpp"
#include "glyphcomb/outline/detail/locations.hpp"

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

/// What a UFO or a new CFF table should say of the font too.
void read_font_info(FT_Face face, hb_font_t* font, SourceInfo& info) {
  hb_face_t* const tables = hb_font_get_face(font);
  const auto at_location = [&](double value, hb_ot_metrics_tag_t tag) {
    return Property::of_number(std::floor(value + hb_ot_metrics_get_variation(font, tag) + 0.5));
  };
  for (const NameKey& name : plain_name_keys) {
    if (std::string text = name_entry(tables, name.id); !text.empty())
      info.font_info[std::string(name.ufo_key)] = Property::of_text(std::move(text));
  }
  if (const auto* const post = static_cast<const TT_Postscript*>(FT_Get_Sfnt_Table(face, FT_SFNT_POST))) {
    info.font_info["postscriptIsFixedPitch"] = Property::of_boolean(post->isFixedPitch != 0);
    info.font_info["postscriptUnderlinePosition"] =
        at_location(post->underlinePosition, HB_OT_METRICS_TAG_UNDERLINE_OFFSET);
    info.font_info["postscriptUnderlineThickness"] =
        at_location(post->underlineThickness, HB_OT_METRICS_TAG_UNDERLINE_SIZE);
  }
  const auto* const os2 = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(face, FT_SFNT_OS2));
  if (os2 == nullptr) return;
  info.font_info["openTypeOS2Type"] = bit_list(os2->fsType & embedding_bits);
  const std::string vendor(std::begin(os2->achVendID), std::end(os2->achVendID));
  if (printable(vendor) == vendor) info.font_info["openTypeOS2VendorID"] = Property::of_text(vendor);
  double weight = os2->usWeightClass;
  int width = std::clamp<int>(os2->usWidthClass, 1, 9);
  for (std::size_t i = 0; i < info.axes.size(); ++i) {
    if (info.axes[i].tag == "wght") weight = weight_class_of(info.location[i]);
    if (info.axes[i].tag == "wdth") width = width_class_of(info.location[i]);
  }
  info.font_info["openTypeOS2WeightClass"] = Property::of_number(weight);
  info.font_info["openTypeOS2WidthClass"] = Property::of_number(width);
}

void describe_location(SourceInfo& info) {
  bool at_default = true;
  for (std::size_t i = 0; i < info.axes.size(); ++i) {
    if (info.location[i] == info.axes[i].default_value) continue;
    at_default = false;
    if (info.axes[i].tag == "slnt") info.italic_angle = info.location[i];
  }
  if (!at_default) info.style = info.describe(info.location);
}

}  // namespace

void read_metadata(FT_Face face, hb_font_t* font, SourceInfo& info) {
  info.family = text_or_nothing(face->family_name);
  info.style = text_or_nothing(face->style_name);
  info.postscript_name = text_or_nothing(FT_Get_Postscript_Name(face));
  if (font == nullptr) return;
  read_from_tables(face, font, info);
  read_font_info(face, font, info);
  describe_location(info);
}

void read_postscript_metadata(std::string_view file, SourceInfo& info) {
  PostScriptInfo stated = info.outlines == OutlineFormat::type1 ? read_type1_info(file) : read_cff_info(file);
  if (const auto version = stated.entries.extract(std::string(postscript_version_key)))
    info.version = version.mapped().text;
  if (const auto angle = stated.entries.extract("italicAngle"))
    info.italic_angle = std::clamp(angle.mapped().number, -90.0, 90.0);
  if (const auto family = stated.entries.extract("familyName"); family && !family.mapped().text.empty())
    info.family = family.mapped().text;
  info.font_info = std::move(stated.entries);
  info.character_collection = std::move(stated.collection);
}

}  // namespace glyphcomb::detail

// A font's names and vertical metrics.
#pragma once

#include "glyphcomb/font/detail/freetype.hpp"
#include "glyphcomb/font/detail/harfbuzz.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// Fills in the names, the metrics and the italic angle at `info.location`. `font` is null where there are no tables.
void read_metadata(FT_Face face, hb_font_t* font, SourceInfo& info);

/// Adds what a Type 1 or bare CFF `file` states of itself.
void read_postscript_metadata(std::string_view file, SourceInfo& info);

struct NameKey {
  unsigned id;
  std::string_view ufo_key;
};

/// The entries of the `name` table that are the same in every style of a family.
inline constexpr std::array<NameKey, 10> plain_name_keys{{{0, "copyright"},
                                                          {7, "trademark"},
                                                          {8, "openTypeNameManufacturer"},
                                                          {9, "openTypeNameDesigner"},
                                                          {10, "openTypeNameDescription"},
                                                          {11, "openTypeNameManufacturerURL"},
                                                          {12, "openTypeNameDesignerURL"},
                                                          {13, "openTypeNameLicense"},
                                                          {14, "openTypeNameLicenseURL"},
                                                          {19, "openTypeNameSampleText"}}};

}  // namespace glyphcomb::detail

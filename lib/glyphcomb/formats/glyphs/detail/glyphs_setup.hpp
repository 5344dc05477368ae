// What a Glyphs file says of the font as a whole: its axes, masters, instances and names.
#pragma once

#include "glyphcomb/formats/glyphs/detail/openstep.hpp"
#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb::detail {

struct GlyphsSetup {
  int format = 2;
  /// With the full masters, whose `layer` is their id.
  SourceInfo info;
  /// For each axis of `info`, its place among those of the file. An axis is left out where nothing varies.
  std::vector<std::size_t> axis_places;
  std::size_t default_master = 0;
  std::vector<std::size_t> metrics_from;  ///< For each master, the one whose advances and kerning it takes.
  std::vector<std::string> extrapolated_instances;
};

/// 2 or 3. Throws `InputError`, with the file and the line, as the next does.
[[nodiscard]] int glyphs_format(PlistValue font);
[[nodiscard]] GlyphsSetup read_glyphs_setup(PlistValue font, const std::string& file);

/// The value of a custom parameter of the font, a master or an instance, unless it is switched off.
[[nodiscard]] PlistValue custom_parameter(PlistValue owner, std::string_view name);

/// The keys of fontinfo.plist that the font and the master state, with its zones and stems; and its metrics.
void read_master_info(PlistValue font, PlistValue stored, int format, Master& master);

/// The text of one of the `properties` of Glyphs 3, in the default language.
[[nodiscard]] std::string glyphs_property(PlistValue owner, std::string_view key);

}  // namespace glyphcomb::detail

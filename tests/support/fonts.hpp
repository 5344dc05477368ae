// The Debian fonts that tests use, and outlines written as path data.
#pragma once

#include "glyphcomb/formats/svg/path_data.hpp"

namespace glyphcomb::testing {

inline constexpr const char* amiri = "/usr/share/fonts/opentype/fonts-hosny-amiri/Amiri-Regular.ttf";
inline constexpr const char* cantarell = "/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf";
inline constexpr const char* cantarell_bold = "/usr/share/fonts/opentype/cantarell/Cantarell-Bold.otf";
inline constexpr const char* dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
inline constexpr const char* garamond = "/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf";
inline constexpr const char* inter_variable = "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf";
inline constexpr const char* noto_serif_cjk = "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc";

inline std::vector<Contour> path(std::string_view data) { return parse_path_data(data).contours; }

}  // namespace glyphcomb::testing

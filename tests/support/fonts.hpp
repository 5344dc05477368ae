// The Debian fonts that tests use, and outlines written as path data. fonts.cmake finds those that differ by release.
#pragma once

#include "glyphcomb/formats/svg/path_data.hpp"

namespace glyphcomb::testing {

inline constexpr const char* amiri = "/usr/share/fonts/opentype/fonts-hosny-amiri/Amiri-Regular.ttf";
inline constexpr const char* cantarell = GLYPHCOMB_CANTARELL_FOLDER "/Cantarell-Regular.otf";
inline constexpr const char* cantarell_bold = GLYPHCOMB_CANTARELL_FOLDER "/Cantarell-Bold.otf";
inline constexpr const char* dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
inline constexpr const char* garamond = "/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf";
inline constexpr const char* inter_variable = GLYPHCOMB_INTER_VARIABLE;
inline constexpr const char* noto_serif_cjk = "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc";

inline std::vector<Contour> path(std::string_view data) { return parse_path_data(data).contours; }

}  // namespace glyphcomb::testing

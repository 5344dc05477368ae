// The CSS that shows the icons of a font in a web page.
#pragma once

#include "glyphcomb/convert/convert.hpp"

namespace glyphcomb::detail {

struct NamedIcon {
  std::string name;
  char32_t code_point = 0;
};

/// The class `icon-NAME` shows an icon, and with ligatures the class `icon` shows the one that its text names. The
/// font is found by its path from the style sheet. All is ASCII, and no name can end a string, rule or `style` element.
[[nodiscard]] std::string icon_style_sheet(std::string_view family, const std::filesystem::path& font,
                                           const ConvertOptions& options, std::span<const NamedIcon> icons);

}  // namespace glyphcomb::detail

#include "glyphcomb/convert/detail/style_sheet.hpp"

#include <fmt/format.h>

#include <set>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

bool is_letter_or_digit(char32_t c) {
  return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

/// With an escape for all but letters, digits and `plain`. The space ends the escape, and is no part of the text.
std::string css_escaped(std::string_view text, std::u32string_view plain) {
  std::string escaped;
  for (const char32_t c : decode_utf8(text)) {
    if (is_letter_or_digit(c) || plain.find(c) != std::u32string_view::npos) {
      escaped += static_cast<char>(c);
    } else {
      escaped += fmt::format("\\{:x} ", static_cast<std::uint32_t>(c));
    }
  }
  return escaped;
}

std::string url_from(const std::filesystem::path& sheet, const std::filesystem::path& font) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path folder = fs::absolute(sheet, error).lexically_normal().parent_path();
  std::string url;
  for (const char c : fs::absolute(font, error).lexically_normal().lexically_relative(folder).generic_string()) {
    const auto byte = static_cast<unsigned char>(c);
    const bool plain = is_letter_or_digit(byte) || std::string_view("-._~/").find(c) != std::string_view::npos;
    url += plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return url;
}

std::string_view css_format(OutputFormat format) {
  if (format == OutputFormat::ttf) return "truetype";
  return format == OutputFormat::otf ? "opentype" : suffix_of(format).substr(1);
}

}  // namespace

std::string icon_style_sheet(std::string_view family, const std::filesystem::path& font, const ConvertOptions& options,
                             std::span<const NamedIcon> icons) {
  // The page's own styles must not embolden or space an icon, nor keep its name from joining.
  std::string css = fmt::format(R"(@font-face {{
  font-family: "{0}";
  src: url("{1}") format("{2}");
  font-display: block;
}}

{3}[class^="icon-"]::before, [class*=" icon-"]::before {{
  display: inline-block;
  font-family: "{0}";
  font-style: normal;
  font-weight: normal;
  font-variant: normal;
  line-height: 1;
  letter-spacing: normal;
  text-transform: none;
  white-space: nowrap;
  direction: ltr;
}}

)",
                                css_escaped(family, U"-_ ."), url_from(options.icons.css, font),
                                css_format(*options.format), options.icons.ligatures ? ".icon, " : "");
  std::set<std::string> classes;
  for (const NamedIcon& icon : icons) classes.insert(icon.name);
  for (const NamedIcon& icon : icons) {
    css += fmt::format(".icon-{}::before", css_escaped(icon.name, U"-_"));
    // A space parts classes in HTML, so such a name is also given with hyphens.
    std::string joined = icon.name;
    std::ranges::replace(joined, ' ', '-');
    if (classes.insert(joined).second) css += fmt::format(", .icon-{}::before", css_escaped(joined, U"-_"));
    css += fmt::format(" {{ content: \"\\{:x}\"; }}\n", static_cast<std::uint32_t>(icon.code_point));
  }
  return css;
}

}  // namespace glyphcomb::detail

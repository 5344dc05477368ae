#include "glyphcomb/outline/source_info.hpp"
#include <fmt/format.h>
#include <filesystem>
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb {

std::string_view to_string(OutlineFormat format) {
  switch (format) {
    case OutlineFormat::unspecified:
      return "unspecified";
    case OutlineFormat::glyf:
      return "glyf";
    case OutlineFormat::cff:
      return "CFF";
    case OutlineFormat::cid_cff:
      return "CID-keyed CFF";
    case OutlineFormat::cff2:
      return "CFF2";
    case OutlineFormat::type1:
      return "Type 1";
    case OutlineFormat::glif:
      return "GLIF";
    case OutlineFormat::svg:
      return "SVG";
    case OutlineFormat::json:
      return "outline JSON";
    case OutlineFormat::glyphs:
      break;
  }
  return "Glyphs";
}

std::string SourceInfo::title() const {
  if (family.empty()) return std::filesystem::path(file).filename().string();
  return style.empty() ? family : family + " " + style;
}

std::string SourceInfo::describe(const Location& at) const {
  std::string text;
  for (std::size_t i = 0; i < std::min(axes.size(), at.size()); ++i) {
    text += fmt::format("{}{}={}", i == 0 ? "" : ", ", axes[i].tag, detail::rounded_text(at[i], 2));
  }
  return text;
}

}  // namespace glyphcomb

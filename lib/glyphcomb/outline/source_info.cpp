#include "glyphcomb/outline/source_info.hpp"
#include <fmt/format.h>
#include <filesystem>
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb {

std::string_view to_string(OutlineFormat format) {
  constexpr std::array<std::string_view, 10> names{"unspecified", "glyf", "CFF", "CID-keyed CFF", "CFF2",
                                                   "Type 1",      "GLIF", "SVG", "outline JSON",  "Glyphs"};
  return names.at(static_cast<std::size_t>(format));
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

#include "glyphcomb/outline/source.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/selection.hpp"

namespace glyphcomb {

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

std::optional<GlyphId> GlyphSource::find(std::string_view name) const {
  const auto character = detail::spelled_character(name);
  // Made-up names never spell a character, which saves going through them.
  if (!character || info().has_glyph_names) {
    for (std::size_t i = 0; i < info().glyph_count; ++i) {
      if (glyph_name(glyph_id(i)) == name) return glyph_id(i);
    }
  }
  return character ? find(*character) : std::nullopt;
}

Glyph GlyphSource::glyph(std::string_view name) const { return glyph(require_glyph(*this, name)); }

Glyph GlyphSource::glyph(GlyphId id, const Location& location) const {
  require_glyph(*this, id);
  if (location.size() != info().axes.size()) {
    throw UsageError(fmt::format("{}: a location needs {}", info().file, detail::counted(info().axes.size(), "value")));
  }
  try {
    return load(id, location);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: glyph '{}' (id {}): {}", info().file, glyph_name(id), index_of(id), error.what()));
  }
}

std::vector<Location> GlyphSource::masters(GlyphId /*id*/) const { return {}; }

std::vector<PlacedGlyph> GlyphSource::shape(std::string_view text, const ShapingOptions& /*options*/) const {
  std::vector<PlacedGlyph> line;
  Point pen;
  for (const char32_t character : detail::decode_utf8(text)) {
    const GlyphId id = find(character).value_or(GlyphId{});
    line.push_back({id, pen, pen, {glyph(id).advance, 0}, line.size()});
    pen = pen + line.back().advance;
  }
  return line;
}

GlyphList::GlyphList(SourceInfo info, std::vector<Glyph> glyphs) : info_(std::move(info)), glyphs_(std::move(glyphs)) {
  info_.glyph_count = glyphs_.size();
  for (std::size_t i = 0; i < glyphs_.size(); ++i) glyphs_[i].id = glyph_id(i);
}

std::optional<GlyphId> GlyphList::find(char32_t code_point) const {
  for (const Glyph& candidate : glyphs_) {
    if (std::ranges::count(candidate.unicodes, code_point) > 0) return candidate.id;
  }
  return std::nullopt;
}

Glyph GlyphList::load(GlyphId id, const Location& /*location*/) const { return glyphs_[index_of(id)]; }

}  // namespace glyphcomb

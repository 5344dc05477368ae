#include "glyphcomb/font/detail/glyph_index.hpp"

#include <fmt/format.h>

#include <charconv>

namespace glyphcomb::detail {

std::optional<std::size_t> number_in_made_up_name(std::string_view name) {
  if (!name.starts_with("cid") && !name.starts_with("gid")) return std::nullopt;
  std::size_t number = 0;
  const auto result = std::from_chars(name.data() + 3, name.data() + name.size(), number);
  return result.ec == std::errc() ? std::optional(number) : std::nullopt;
}

GlyphIndex::GlyphIndex(FacePool& faces, SourceInfo& info) : faces_(faces), glyph_count_(info.glyph_count) {
  const auto face = faces_.borrow();
  // FreeType claims names for a font with no `post` table, and then calls every glyph ".notdef".
  std::array<char, 16> second{};
  info.has_glyph_names = FT_HAS_GLYPH_NAMES(face.get()) &&
                         FT_Get_Glyph_Name(face.get(), glyph_count_ > 1 ? 1 : 0, second.data(), second.size()) == 0 &&
                         (glyph_count_ == 1 || std::string_view(second.data()) != ".notdef");
  has_names_ = info.has_glyph_names;
  if (!FT_IS_SFNT(face.get()) || uses_stored_unicode_map(face.get())) return;
  other_codes_ = stored_codes(face.get(), FT_ENCODING_MS_SYMBOL);
  is_symbol_font_ = !other_codes_.empty();
  if (!is_symbol_font_) other_codes_ = legacy_codes(face.get());
}

std::string GlyphIndex::name(GlyphId id) {
  const FT_UInt index = index_of(id);
  const auto face = faces_.borrow();
  std::array<char, 256> stored{};
  if (has_names_ && FT_Get_Glyph_Name(face.get(), index, stored.data(), stored.size()) == 0 && stored[0] != 0)
    return stored.data();
  if (index == 0) return ".notdef";
  FT_UInt cid = 0;
  return FT_Get_CID_From_Glyph_Index(face.get(), index, &cid) == 0 ? fmt::format("cid{:05}", cid)
                                                                   : fmt::format("gid{}", index);
}

void GlyphIndex::read_character_map() {
  first_characters_.assign(glyph_count_, 0);
  const auto add = [&](FT_ULong code, std::size_t glyph) {
    if (glyph >= glyph_count_) return;
    if (first_characters_[glyph] == 0) {
      first_characters_[glyph] = static_cast<char32_t>(code + 1);
    } else {
      more_characters_.emplace_back(glyph, code);
    }
  };
  for (const auto& [code, glyph] : other_codes_) add(code, glyph);
  const auto face = faces_.borrow();
  FT_UInt glyph = 0;
  for (FT_ULong code = FT_Get_First_Char(face.get(), &glyph); other_codes_.empty() && glyph != 0 && code <= 0x10FFFF;
       code = FT_Get_Next_Char(face.get(), code, &glyph))
    add(code, glyph);
  std::ranges::sort(more_characters_);
}

std::vector<char32_t> GlyphIndex::unicodes(GlyphId id) {
  std::call_once(map_read_, &GlyphIndex::read_character_map, this);
  const FT_UInt index = index_of(id);
  if (first_characters_[index] == 0) return {};
  std::vector<char32_t> characters{first_characters_[index] - 1};
  for (auto more = std::ranges::lower_bound(more_characters_, std::pair(index, U'\0'));
       more != more_characters_.end() && more->first == index; ++more)
    characters.push_back(more->second);
  return characters;
}

std::optional<GlyphId> GlyphIndex::find(char32_t code_point) {
  auto other = other_codes_.find(code_point);
  if (other == other_codes_.end() && is_symbol_font_ && code_point <= 0xFF)
    other = other_codes_.find(symbol_area + code_point);
  const std::size_t glyph = other != other_codes_.end() ? other->second
                            : other_codes_.empty()      ? FT_Get_Char_Index(faces_.borrow().get(), code_point)
                                                        : 0;
  return glyph == 0 || glyph >= glyph_count_ ? std::nullopt : std::optional(glyph_id(glyph));
}

}  // namespace glyphcomb::detail

#include "glyphcomb/font/detail/glyph_index.hpp"

#include <fmt/format.h>

namespace glyphcomb::detail {

GlyphIndex::GlyphIndex(FacePool& faces, SourceInfo& info) : faces_(faces), glyph_count_(info.glyph_count) {
  const auto face = faces_.borrow();
  // FreeType claims names for a font with no `post` table, and then calls every glyph ".notdef".
  std::array<char, 16> second{};
  info.has_glyph_names = FT_HAS_GLYPH_NAMES(face.get()) &&
                         FT_Get_Glyph_Name(face.get(), glyph_count_ > 1 ? 1 : 0, second.data(), second.size()) == 0 &&
                         (glyph_count_ == 1 || std::string_view(second.data()) != ".notdef");
  if (info.has_glyph_names) names_.resize(glyph_count_);
}

void GlyphIndex::read_names() {
  const auto face = faces_.borrow();
  std::array<char, 256> buffer{};
  for (FT_UInt i = 0; i < names_.size(); ++i) {
    if (FT_Get_Glyph_Name(face.get(), i, buffer.data(), buffer.size()) == 0) names_[i] = buffer.data();
  }
  FT_UInt cid = 0;
  for (FT_UInt i = 0; i < glyph_count_ && FT_Get_CID_From_Glyph_Index(face.get(), i, &cid) == 0; ++i) {
    cids_.push_back(cid);
  }
}

std::string GlyphIndex::name(GlyphId id) {
  std::call_once(names_read_, &GlyphIndex::read_names, this);
  const std::size_t index = index_of(id);
  if (index < names_.size() && !names_[index].empty()) return names_[index];
  if (index == 0) return ".notdef";
  return index < cids_.size() ? fmt::format("cid{:05}", cids_[index]) : fmt::format("gid{}", index);
}

void GlyphIndex::read_character_map() {
  const auto face = faces_.borrow();
  std::vector<std::pair<FT_UInt, char32_t>> pairs;
  first_character_.assign(glyph_count_ + 1, 0);
  FT_UInt glyph = 0;
  for (FT_ULong code = FT_Get_First_Char(face.get(), &glyph); glyph != 0 && code <= 0x10FFFF;
       code = FT_Get_Next_Char(face.get(), code, &glyph)) {
    if (glyph >= glyph_count_) continue;
    pairs.emplace_back(glyph, code);
    ++first_character_[glyph];
  }
  // A counting sort: each count becomes the end of its glyph's run, and falls back to the start as the run fills.
  std::partial_sum(first_character_.begin(), first_character_.end(), first_character_.begin());
  characters_.resize(pairs.size());
  for (; !pairs.empty(); pairs.pop_back()) characters_[--first_character_[pairs.back().first]] = pairs.back().second;
}

std::vector<char32_t> GlyphIndex::unicodes(GlyphId id) {
  std::call_once(map_read_, &GlyphIndex::read_character_map, this);
  return {characters_.begin() + first_character_[index_of(id)],
          characters_.begin() + first_character_[index_of(id) + 1]};
}

std::optional<GlyphId> GlyphIndex::find(char32_t code_point) {
  const FT_UInt glyph = FT_Get_Char_Index(faces_.borrow().get(), code_point);
  return glyph == 0 || glyph >= glyph_count_ ? std::nullopt : std::optional(glyph_id(glyph));
}

}  // namespace glyphcomb::detail

#include "glyphcomb/norms/detail/roster.hpp"

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

struct CodeRange {
  char32_t first;
  char32_t last;
};

constexpr std::array<CodeRange, 5> rostered_ranges{{
    {0x21, 0x52F},     // Latin, combining marks, Greek and Cyrillic
    {0x1E00, 0x1FFF},  // More accented Latin and Greek
    {0x2010, 0x203A},  // Dashes and quotation marks
    {0x2212, 0x2212},  // Minus
    {0x2500, 0x253C},  // Box drawing
}};

bool names_small_capitals(std::string_view suffix) {
  constexpr std::array<std::string_view, 4> known{"sc", "smcp", "c2sc", "pc"};
  return std::ranges::count(known, suffix.substr(0, suffix.find('.'))) > 0;
}

}  // namespace

Roster::Roster(const GlyphSource& source) {
  for (const CodeRange& range : rostered_ranges) {
    for (char32_t code = range.first; code <= range.last; ++code) {
      const auto id = source.find(code);
      if (!id) continue;
      const CharacterKind kind = kind_of(code);
      std::string label;
      if (source.info().has_glyph_names && (kind == CharacterKind::other || kind == CharacterKind::combining_mark)) {
        label = source.glyph_name(*id);
      } else {
        if (kind == CharacterKind::combining_mark) label = "◌";
        append_utf8(label, code);
      }
      add({*id, code, {}, std::move(label), code});
    }
  }
  if (source.info().has_glyph_names) add_variants(source);
}

void Roster::add(Character character) {
  if (!by_character_.try_emplace({character.code, character.suffix}, characters_.size()).second) return;
  by_glyph_.try_emplace(character.id, characters_.size());
  characters_.push_back(std::move(character));
}

void Roster::add_variants(const GlyphSource& source) {
  std::map<std::string, char32_t> codes;
  for (const Character& character : characters_) codes.emplace(source.glyph_name(character.id), character.code);
  for (std::size_t index = 0; index < source.info().glyph_count && !codes.empty(); ++index) {
    const GlyphId id = glyph_id(index);
    const std::string name = source.glyph_name(id);
    const std::size_t stop = name.find('.');
    if (stop == std::string::npos || stop + 1 == name.size() || by_glyph_.contains(id)) continue;
    const auto plain = codes.find(name.substr(0, stop));
    if (plain == codes.end() || std::ranges::binary_search(source.info().unexported, id)) continue;
    const std::string suffix = name.substr(stop + 1);
    const char32_t code = plain->second;
    add({id, code, suffix, name, names_small_capitals(suffix) ? capital_of(code) : code});
  }
}

const Character* Roster::find(char32_t code, const std::string& suffix) const {
  const auto found = by_character_.find({code, suffix});
  return found == by_character_.end() ? nullptr : &characters_[found->second];
}

const Character* Roster::character_of(GlyphId id) const {
  const auto found = by_glyph_.find(id);
  return found == by_glyph_.end() ? nullptr : &characters_[found->second];
}

std::optional<Glyph> glyph_if_readable(const GlyphSource& source, GlyphId id, const Location& location) {
  try {
    return source.glyph(id, location);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace glyphcomb::detail

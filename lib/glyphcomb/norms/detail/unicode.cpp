#include "glyphcomb/norms/detail/unicode.hpp"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>
#include <map>
#include <string>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

UChar32 icu_code(char32_t code) { return static_cast<UChar32>(code); }

std::string unicode_name(char32_t code) {
  std::array<char, 128> name{};
  UErrorCode status = U_ZERO_ERROR;
  u_charName(icu_code(code), U_UNICODE_CHAR_NAME, name.data(), name.size() - 1, &status);
  return name.data();
}

/// Whether the words after WITH name only parts that grow out of the letter.
bool names_appendages(std::string_view words) {
  constexpr std::array<std::string_view, 12> known{"AND",    "CURL",    "DESCENDER", "HOOK", "LEFT",   "LONG",
                                                   "MIDDLE", "PALATAL", "RETROFLEX", "TAIL", "STROKE", "UPTURN"};
  // A stroke alone may be drawn in two halves.
  return words != "STROKE" && std::ranges::all_of(split_list(words, " "), [&](std::string_view word) {
           return std::ranges::count(known, word) > 0;
         });
}

std::map<char32_t, char32_t> letters_with_appendages() {
  constexpr char32_t end_of_cyrillic = 0x530;
  std::map<std::string, char32_t> by_name;
  for (char32_t code = 'A'; code < end_of_cyrillic; ++code) {
    const CharacterKind kind = kind_of(code);
    if (kind == CharacterKind::capital || kind == CharacterKind::lowercase) by_name.emplace(unicode_name(code), code);
  }
  std::map<char32_t, char32_t> letters;
  for (const auto& [name, code] : by_name) {
    constexpr std::string_view with = " WITH ";
    const std::size_t split = name.find(with);
    if (split == std::string::npos || script_of(code) == Script::greek) continue;
    const auto plain = by_name.find(name.substr(0, split));
    if (plain != by_name.end() && names_appendages(std::string_view(name).substr(split + with.size())))
      letters.emplace(code, plain->second);
  }
  return letters;
}

}  // namespace

std::string_view to_string(Script script) {
  switch (script) {
    case Script::latin:
      return "Latin";
    case Script::greek:
      return "Greek";
    case Script::cyrillic:
      return "Cyrillic";
    case Script::common:
      return "Common";
    case Script::other:
      break;
  }
  return "other";
}

Script script_of(char32_t code) {
  UErrorCode status = U_ZERO_ERROR;
  switch (uscript_getScript(icu_code(code), &status)) {
    case USCRIPT_LATIN:
      return Script::latin;
    case USCRIPT_GREEK:
      return Script::greek;
    case USCRIPT_CYRILLIC:
      return Script::cyrillic;
    case USCRIPT_COMMON:
    case USCRIPT_INHERITED:
      return Script::common;
    default:
      return Script::other;
  }
}

CharacterKind kind_of(char32_t code) {
  switch (u_charType(icu_code(code))) {
    case U_UPPERCASE_LETTER:
      return CharacterKind::capital;
    case U_LOWERCASE_LETTER:
      return CharacterKind::lowercase;
    case U_DECIMAL_DIGIT_NUMBER:
      return CharacterKind::figure;
    case U_NON_SPACING_MARK:
      return CharacterKind::combining_mark;
    default:
      return CharacterKind::other;
  }
}

char32_t capital_of(char32_t code) {
  const UChar32 capital = u_toupper(icu_code(code));
  return u_tolower(capital) == icu_code(code) ? static_cast<char32_t>(capital) : code;
}

bool stands_alone(char32_t code) {
  return (U_GET_GC_MASK(icu_code(code)) & (U_GC_L_MASK | U_GC_N_MASK | U_GC_P_MASK | U_GC_S_MASK)) != 0;
}

MarkSide side_of(char32_t mark) {
  constexpr int class_below = 220;
  constexpr int class_above = 230;
  const int combining_class = u_getCombiningClass(icu_code(mark));
  return combining_class == class_above   ? MarkSide::above
         : combining_class == class_below ? MarkSide::below
                                          : MarkSide::attached;
}

bool is_letter(char32_t code) { return u_isalpha(icu_code(code)) != 0; }

std::string mark_name(char32_t mark) {
  constexpr std::string_view prefix = "COMBINING ";
  const std::string name = unicode_name(mark);
  return ascii_lowercase(name.substr(name.starts_with(prefix) ? prefix.size() : 0));
}

std::optional<Decomposition> decomposition_of(char32_t code) {
  UErrorCode status = U_ZERO_ERROR;
  const UNormalizer2* const canonical = unorm2_getNFCInstance(&status);
  std::array<UChar, 4> parts{};
  if (unorm2_getRawDecomposition(canonical, icu_code(code), parts.data(), parts.size(), &status) != 2 ||
      u_isalpha(parts[0]) == 0)
    return std::nullopt;
  return Decomposition{parts[0], parts[1], side_of(parts[1])};
}

std::optional<char32_t> letter_without_appendage(char32_t code) {
  static const std::map<char32_t, char32_t> letters = letters_with_appendages();
  const auto found = letters.find(code);
  return found == letters.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace glyphcomb::detail

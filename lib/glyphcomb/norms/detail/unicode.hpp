// What Unicode says of a character, as far as norms need it. The only user of ICU.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace glyphcomb::detail {

/// `common` holds figures, signs and combining marks. No shapes are known of the `other` scripts.
enum class Script : std::uint8_t { latin, greek, cyrillic, common, other };

enum class CharacterKind : std::uint8_t { capital, lowercase, figure, combining_mark, other };

[[nodiscard]] std::string_view to_string(Script script);
[[nodiscard]] Script script_of(char32_t code);
[[nodiscard]] CharacterKind kind_of(char32_t code);
/// The character itself where it has no capital of its own, as ſ and ı have not.
[[nodiscard]] char32_t capital_of(char32_t code);
/// Whether it is a letter, figure, punctuation mark or symbol, which can stand alone in a line of text.
[[nodiscard]] bool stands_alone(char32_t code);

[[nodiscard]] bool is_letter(char32_t code);

/// A mark is `attached` where it touches its letter, or stands beside it.
enum class MarkSide : std::uint8_t { above, below, attached };

[[nodiscard]] MarkSide side_of(char32_t mark);

/// "acute accent", "dot below".
[[nodiscard]] std::string mark_name(char32_t mark);

struct Decomposition {
  char32_t base = 0;
  char32_t mark = 0;
  MarkSide side = MarkSide::above;
};

/// One step of a letter's canonical decomposition: ấ is â and an acute.
[[nodiscard]] std::optional<Decomposition> decomposition_of(char32_t code);

/// For a Latin or Cyrillic letter that is named as another WITH HOOK, DESCENDER, TAIL or the like, that other letter.
[[nodiscard]] std::optional<char32_t> letter_without_appendage(char32_t code);

}  // namespace glyphcomb::detail

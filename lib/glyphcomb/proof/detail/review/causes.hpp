// Sorts findings into the groups of the grid, and chooses those that get a picture.
#pragma once

#include "glyphcomb/check/check.hpp"

namespace glyphcomb::detail {

/// One picture. A fault that several masters have at the same point gets only one.
struct Card {
  const Finding* finding = nullptr;
  std::size_t other_masters = 0;
  std::size_t cause = 0;  ///< Its index among the causes.
};

/// The errors and warnings of one check, or its tidy findings.
struct Cause {
  Check check{};
  bool tidy = false;
  std::size_t findings = 0;
  std::size_t safe = 0;      ///< How many have a safe remedy.
  std::vector<Card> cards;   ///< The most urgent first.
  std::size_t pictured = 0;  ///< How many of `findings` the chosen cards stand for.
};

/// The worst first.
[[nodiscard]] std::vector<Cause> causes_of(const CheckResult& result);

/// The first finding of each check, then the second of each, and so on, with each glyph once for a check.
[[nodiscard]] std::vector<const Finding*> each_check_in_turn(const std::vector<const Finding*>& findings);

/// The most cards of one cause.
struct CardLimits {
  std::size_t serious = 0;
  std::size_t safely_mended = 0;  ///< Of errors or warnings that all have a safe remedy.
  std::size_t tidy = 0;
};

/// At most `room`, cause by cause. Where not all fit, each cause gets its worst, and tidy findings take what is left.
/// It sets `Cause::pictured`.
[[nodiscard]] std::vector<Card> choose_cards(std::vector<Cause>& causes, std::size_t room, CardLimits limits);

}  // namespace glyphcomb::detail

// moved-base: an accented letter in which the letter itself stands elsewhere, has another advance, or is drawn
// otherwise than in its own glyph. Kerning and spacing are shared, so the word then shifts when it gains an accent.
//
// It is a slip where the letter's other accented forms agree with the plain one. Where they all agree with each other
// and not with the plain letter, that was changed after they were made, and it gets the one finding.

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/peers/peers.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// Copies are rounded, and interpolated, each on its own.
constexpr double same_placing = 2;
constexpr std::size_t fewest_siblings = 2;
constexpr double least_sibling_agreement = 0.6;

struct Trait {
  double (*of)(const AccentedLetter&);  ///< How the accented letter differs from the plain one.
  std::string_view message;             ///< It takes the size, one of the two words, and the other glyphs.
  std::string_view more;
  std::string_view less;
  bool is_spacing;
  Vec2 direction;  ///< Of a difference of 1, where it is a shift of the letter.

  [[nodiscard]] std::string text(double difference, const std::string& others) const {
    return fmt::format(fmt::runtime(message), units(std::abs(difference)), difference > 0 ? more : less, others);
  }
};

constexpr std::array<Trait, 4> base_traits{{
    {[](const AccentedLetter& letter) { return letter.base_shift.y; },
     "The letter stands {} {} than in {}",
     "higher",
     "lower",
     false,
     {0, 1}},
    {[](const AccentedLetter& letter) { return letter.base_shift.x; },
     "The letter stands {} farther {} than in {}",
     "right",
     "left",
     true,
     {1, 0}},
    {[](const AccentedLetter& letter) { return letter.advance - letter.base_advance; },
     "The advance is {} {} than that of {}", "wider", "narrower", true},
    {[](const AccentedLetter& letter) { return norm(letter.redrawn_by); }, "This node lies {} {} where it is in {}",
     "from", "from", false},
}};

/// A mark that is wider than its letter, or stands beside it, may need room.
bool needs_room(const AccentedLetter& letter, double mille) {
  constexpr double least_side_bearing = 20;
  const Box& mark = letter.mark_box;
  const bool sticks_out = mark.min.x - letter.base_shift.x < least_side_bearing * mille ||
                          mark.max.x - letter.base_shift.x > letter.base_advance - least_side_bearing * mille;
  return !letter.has_free_mark() || (sticks_out && letter.advance > letter.base_advance);
}

/// Returns the letters that it reported.
std::set<const Character*> judge_trait(const Peers& peers, const std::vector<const AccentedLetter*>& siblings,
                                       const Trait& trait, const std::set<const Character*>& reported) {
  const double mille = peers.context.mille;
  const double least = peers.context.threshold(Check::moved_base);
  Readings values;
  for (const AccentedLetter* const letter : siblings) {
    if (letter->has_free_mark() && !(trait.is_spacing && needs_room(*letter, mille)))
      values.push_back({letter->character, trait.of(*letter), letter->base_spot});
  }
  const Consensus usual = consensus_of(values, same_placing * mille);
  const AccentedLetter& first = *siblings.front();
  if (usual.agreeing.size() < fewest_siblings || usual.share() < least_sibling_agreement) return {};
  if (std::abs(usual.value) > least) {
    if (usual.share() < 1 || usual.agreeing.size() <= fewest_siblings || reported.contains(first.base)) return {};
    const AccentedLetter& witness =
        **std::ranges::find(siblings, usual.agreeing.front().character, &AccentedLetter::character);
    Departure departure{Check::moved_base,  Grade::warning,
                        witness.plain_spot, std::abs(usual.value),
                        std::nullopt,       trait.text(-usual.value, names_of(usual.agreeing)) + ". Make them agree."};
    departure.move = usual.value * trait.direction;
    peers.report(*first.base, std::move(departure), usual.agreeing);
    return {first.base};
  }
  std::set<const Character*> now;
  for (const Reading& own : values) {
    if (std::abs(own.value) <= least || std::abs(usual.value) > same_placing * mille ||
        reported.contains(own.character))
      continue;
    now.insert(own.character);
    Departure departure{
        Check::moved_base,
        Grade::warning,
        own.spot,
        std::abs(own.value),
        std::nullopt,
        trait.text(own.value, first.base->label) +
            fmt::format("; {} agree with {}. Make it the same.", names_of(usual.agreeing), first.base->label),
        0,
        Fingerprint().add(trait.message).add(index_of(first.base->id)).add(Vec2{own.value, 0}).value()};
    departure.move = -own.value * trait.direction;
    peers.report(*own.character, std::move(departure), {{first.base}});
  }
  return now;
}

}  // namespace

void check_bases(const Peers& peers) {
  std::map<const Character*, std::vector<const AccentedLetter*>> by_base;
  for (const AccentedLetter& letter : peers.survey.accented) by_base[letter.base].push_back(&letter);
  for (const auto& entry : by_base) {
    std::set<const Character*> reported;
    for (const Trait& trait : base_traits) reported.merge(judge_trait(peers, entry.second, trait, reported));
  }
}

}  // namespace glyphcomb::detail

// missing-mark, misplaced-mark and colliding-mark: the accent of a letter, against the same accent on other letters.
//
// A mark's height is compared among bases of the same height. Sideways, each base has a place for marks and each mark a
// place on bases, so three other letters predict a fourth: ö should be to o as ô is, plus what ä differs by from â. In
// a font that is built with anchors, all such predictions agree.

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/peers/peers.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// Bases whose tops differ by less carry their marks at one height: this is more than an overshoot.
constexpr double similar_base_height = 25;
/// Marks are at one height, and predictions agree, within these.
constexpr double same_mark_height = 2;
constexpr double same_mark_offset = 4;
constexpr std::size_t fewest_mark_peers = 3;
constexpr double least_mark_agreement = 0.7;
/// Where not all peers agree, the font's marks are placed by eye, and must be this many times the threshold off.
constexpr double slack_for_placing_by_eye = 2;
/// Sideways, that allowance is multiplied by this, and for a mark that leans, such as an acute, by twice this.
constexpr double slack_sideways = 1.5;
/// Where the peers do not agree, or are too few to predict from, a mark is astray from this far off their middle.
constexpr double least_offset_without_agreement = 40;
/// A mark that is off by less passes unnoticed, for it stands alone above the line.
constexpr double least_visible_mark_offset = 10.5;
/// A mark whose width or height differs by more than this share is another drawing, such as a narrow one for i.
constexpr double most_mark_size_change = 0.12;
/// A mark stands clear where its peers keep at least this gap.
constexpr double least_clear_gap = 15;

/// Circumflex to caron without the hook and the double acute, and dot, diaeresis, circumflex, breve and macron below.
constexpr std::u32string_view symmetric_marks =
    U"\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030C\u0311\u0323\u0324\u032D\u032E\u0330\u0331";
constexpr std::u32string_view symmetric_letters =
    U"AHIOSTUVWXYZaeinosuvwxyz"
    U"АИОаеио";
/// A mark sits over the stem of these, or beside it, as its shape allows.
constexpr std::u32string_view with_ascenders = U"bdfhklt";
constexpr std::u32string_view with_descenders = U"gjpqy";
constexpr char32_t ring_above = 0x30A;

using AccentedLetters = std::vector<const AccentedLetter*>;

bool is_among(char32_t code, std::u32string_view codes) { return codes.find(code) != std::u32string_view::npos; }

Grade grade_of_offset(double offset, double mille) {
  return std::abs(offset) >= least_visible_mark_offset * mille ? Grade::warning : Grade::tidy;
}

bool is_symmetric(const AccentedLetter& letter) { return is_among(letter.parts.mark, symmetric_marks); }

double gap_of(const AccentedLetter& letter) {
  return (letter.parts.side == MarkSide::above ? 1 : -1) * (letter.mark_height() - letter.base_height());
}

bool same_mark_drawing(const AccentedLetter& a, const AccentedLetter& b) {
  const auto alike = [](double x, double y) { return std::abs(x - y) <= most_mark_size_change * std::max(x, y); };
  return a.parts.mark == b.parts.mark && alike(a.mark_box.width(), b.mark_box.width()) &&
         alike(a.mark_box.height(), b.mark_box.height());
}

/// Marks that are off alike on one base come from one anchor.
std::uint64_t anchor_cause(const AccentedLetter& letter, std::string_view way, double offset, double mille) {
  const double rough = std::round(offset / (2 * same_mark_offset * mille));
  return Fingerprint()
      .add(way)
      .add(index_of(letter.base->id))
      .add(static_cast<std::uint64_t>(letter.parts.side))
      .add(Vec2{rough, 0})
      .value();
}

/// Returns whether it was reported.
bool judge_mark_height(const Peers& peers, const AccentedLetter& own, const AccentedLetters& group) {
  const double mille = peers.context.mille;
  Readings heights;
  Readings gaps;
  for (const AccentedLetter* const other : group) {
    if (other == &own || !same_mark_drawing(own, *other) ||
        std::abs(other->base_height() - own.base_height()) > similar_base_height * mille)
      continue;
    // By the centre, so that a slightly smaller drawing of the mark is not taken for a move.
    heights.push_back({other->character, other->mark_box.center().y});
    gaps.push_back({other->character, gap_of(*other)});
  }
  if (heights.size() < fewest_mark_peers) return false;
  Consensus usual = consensus_of(heights, same_mark_height * mille);
  double least = peers.context.threshold(Check::misplaced_mark) * (usual.share() < 1 ? slack_for_placing_by_eye : 1);
  if (usual.agreeing.size() < fewest_mark_peers || usual.share() < least_mark_agreement) {
    usual = {median_of(heights), heights};
    least = std::max(least_offset_without_agreement * mille, 2 * usual_range(heights).length());
  }
  const double offset = own.mark_box.center().y - usual.value;
  // Some designers keep the gap, and let the mark follow the overshoot.
  const bool keeps_the_gap = std::abs(beyond(gap_of(own), usual_range(gaps))) <= same_mark_height * mille;
  if (std::abs(offset) <= least || keeps_the_gap) return false;
  const bool collides = gap_of(own) < 0 && median_of(gaps) >= least_clear_gap * mille;
  if (gap_of(own) < 0 && is_among(own.base->shape, with_ascenders)) return false;
  if (own.parts.mark == ring_above && gap_of(own) < least_clear_gap * mille) return false;  // Å is often joined.
  Departure departure{collides ? Check::colliding_mark : Check::misplaced_mark,
                      grade_of_offset(offset, peers.context.mille),
                      own.mark_spot,
                      std::abs(offset),
                      usual.value,
                      fmt::format("The mark{} is centred at a height of {}; on {} it is at {}. Move it {} {}.",
                                  collides ? " reaches into its letter, and" : "",
                                  measure_text(own.mark_box.center().y), names_of(usual.agreeing),
                                  range_text(usual.agreeing), units(std::abs(offset)), offset > 0 ? "down" : "up"),
                      0,
                      anchor_cause(own, "height", offset, mille)};
  departure.parts = own.mark_contours;
  departure.move = {0, -offset};
  peers.report(*own.character, std::move(departure), usual.agreeing);
  return true;
}

/// Each reading names the letter with the same mark that it rests on.
Readings predicted_offsets(const AccentedLetter& own, const AccentedLetters& group, Readings& same_base) {
  std::map<std::pair<const Character*, char32_t>, const AccentedLetter*> by_parts;
  for (const AccentedLetter* const letter : group) by_parts.try_emplace({letter->base, letter->parts.mark}, letter);
  Readings predictions;
  for (const AccentedLetter* const sibling : group) {
    if (sibling->base != own.base || sibling->parts.mark == own.parts.mark || sibling->parts.side != own.parts.side)
      continue;
    const std::size_t before = predictions.size();
    for (const AccentedLetter* const cousin : group) {
      if (cousin->base == own.base || !same_mark_drawing(own, *cousin)) continue;
      const auto fourth = by_parts.find({cousin->base, sibling->parts.mark});
      if (fourth == by_parts.end() || !same_mark_drawing(*sibling, *fourth->second)) continue;
      predictions.push_back(
          {cousin->character, sibling->mark_offset + cousin->mark_offset - fourth->second->mark_offset});
    }
    if (predictions.size() > before) same_base.push_back({sibling->character, sibling->mark_offset});
  }
  return predictions;
}

void report_offset(const Peers& peers, const AccentedLetter& own, double expected, const std::string& evidence,
                   const Readings& witnesses) {
  const double offset = own.mark_offset - expected;
  Departure departure{Check::misplaced_mark,
                      grade_of_offset(offset, peers.context.mille),
                      own.mark_spot,
                      std::abs(offset),
                      own.mark_spot.position.x - offset,
                      fmt::format("The mark sits {} too far {}, to judge by {}. Move it {}.", units(std::abs(offset)),
                                  offset > 0 ? "right" : "left", evidence, offset > 0 ? "left" : "right"),
                      1,
                      anchor_cause(own, "offset", offset, peers.context.mille)};
  departure.parts = own.mark_contours;
  departure.move = {-offset, 0};
  peers.report(*own.character, std::move(departure), witnesses);
}

/// Where the same mark sits on the symmetric letters. For a rare one, such as the ring, the other symmetric marks
/// serve.
Readings offsets_of_the_mark(const AccentedLetter& own, const AccentedLetters& group) {
  Readings same_mark;
  Readings like_marks;
  for (const AccentedLetter* const other : group) {
    if (other == &own || !is_among(other->parts.base, symmetric_letters)) continue;
    if (same_mark_drawing(own, *other)) same_mark.push_back({other->character, other->mark_offset});
    if (other->parts.side == own.parts.side && is_symmetric(own) && is_symmetric(*other))
      like_marks.push_back({other->character, other->mark_offset});
  }
  return same_mark.size() >= fewest_mark_peers || like_marks.empty() ? same_mark : like_marks;
}

/// Returns whether there were predictions that agree.
bool judge_by_predictions(const Peers& peers, const AccentedLetter& own, const AccentedLetters& group) {
  const double mille = peers.context.mille;
  Readings same_base;
  const Consensus usual = consensus_of(predicted_offsets(own, group, same_base), same_mark_offset * mille);
  if (same_base.size() < 2 || glyphs_among(usual.agreeing) < 2 || usual.share() < least_mark_agreement) return false;
  // On a narrow letter, a mark is often moved by eye to keep it off the neighbours.
  const bool by_eye = readings_near(usual.agreeing, usual.value, same_mark_height * mille).size() < usual.measured ||
                      is_among(own.parts.base, U"Iij");
  const double slack = by_eye ? slack_for_placing_by_eye * slack_sideways * (is_symmetric(own) ? 1 : 2) : 1;
  if (std::abs(own.mark_offset - usual.value) <= slack * peers.context.threshold(Check::misplaced_mark)) return true;
  // Where it is the better centred, the others are off, or it was corrected by eye.
  const Readings same_mark = offsets_of_the_mark(own, group);
  const double centred = same_mark.empty() ? 0 : median_of(same_mark);
  if (std::abs(own.mark_offset - centred) >= std::abs(usual.value - centred))
    report_offset(peers, own, usual.value,
                  fmt::format("the marks of {}, and this mark on {}", names_of(same_base), names_of(usual.agreeing)),
                  same_base);
  return true;
}

void judge_by_centre(const Peers& peers, const AccentedLetter& own, const AccentedLetters& group) {
  const Readings others = offsets_of_the_mark(own, group);
  if (!is_among(own.parts.base, symmetric_letters) || others.size() < fewest_mark_peers) return;
  const Interval range = usual_range(others);
  // Cursive letters are not symmetric, which shows in how the marks scatter.
  const double widest_scatter = least_offset_without_agreement * (peers.survey.slope.value_or(0) == 0 ? 2 : 0.5);
  if (range.length() > widest_scatter * peers.context.mille) return;
  const double usual = median_of(others);
  const bool is_lopsided =
      !is_symmetric(own) || is_among(own.parts.base, U"Aay");  // The thick stroke draws the mark aside.
  const double least =
      std::max(least_offset_without_agreement * peers.context.mille * (is_lopsided ? 2 : 1), range.length());
  const double miss = std::abs(own.mark_offset - usual);
  // Where the letter's other marks sit there too, its centre is not that of its box.
  const auto sits_alike = [&](const AccentedLetter* other) {
    return other != &own && other->base == own.base && other->parts.side == own.parts.side &&
           std::abs(other->mark_offset - own.mark_offset) < miss / 2;
  };
  const bool is_centred =
      is_symmetric(own) && (std::ranges::any_of(group, sits_alike) || std::abs(own.mark_offset) <= std::abs(usual));
  if (miss > least && std::abs(beyond(own.mark_offset, range)) > least / 2 && !is_centred)
    report_offset(peers, own, usual, fmt::format("the marks of {}", names_of(others)), others);
}

void judge_mark_offset(const Peers& peers, const AccentedLetter& own, const AccentedLetters& group) {
  if (is_among(own.base->shape, own.parts.side == MarkSide::above ? with_ascenders : with_descenders)) return;
  if (!judge_by_predictions(peers, own, group)) judge_by_centre(peers, own, group);
}

}  // namespace

void check_marks(const Peers& peers) {
  std::map<std::tuple<std::string, Script, CharacterKind>, AccentedLetters> groups;
  struct Counts {
    std::size_t with_mark = 0;
    std::size_t without_mark = 0;
  };
  std::map<std::string, Counts> by_suffix;
  for (const AccentedLetter& letter : peers.survey.accented) {
    const Character& character = *letter.character;
    if (letter.mark_box.empty()) {
      ++by_suffix[character.suffix].without_mark;
    } else {
      ++by_suffix[character.suffix].with_mark;
    }
    if (letter.has_free_mark())
      groups[{character.suffix, script_of(character.code), kind_of(character.code)}].push_back(&letter);
  }
  for (const AccentedLetter& letter : peers.survey.accented) {
    const Character& character = *letter.character;
    // Greek in capitals and small capitals drops its accents, and some display fonts drop them all.
    const bool may_drop_it = script_of(character.code) == Script::greek && !character.suffix.empty();
    const Counts& counts = by_suffix[character.suffix];
    const bool is_plain = norm(letter.redrawn_by) <= same_mark_height * peers.context.mille;
    if (!letter.mark_box.empty() || !is_plain || may_drop_it || counts.with_mark < counts.without_mark) continue;
    Readings with_the_mark;
    for (const AccentedLetter& other : peers.survey.accented) {
      if (other.parts.mark == letter.parts.mark && other.has_free_mark() &&
          kind_of(other.character->code) == kind_of(character.code))
        with_the_mark.push_back({other.character});
    }
    peers.report(character,
                 {Check::missing_mark, Grade::warning, letter.base_spot, letter.base_box.diagonal() / 4, std::nullopt,
                  fmt::format("The glyph is only {}, and lacks its mark U+{:04X}. Add it.", letter.base->label,
                              static_cast<std::uint32_t>(letter.parts.mark))},
                 with_the_mark);
  }
  for (const auto& entry : groups) {
    for (const AccentedLetter* const letter : entry.second) {
      if (!judge_mark_height(peers, *letter, entry.second)) judge_mark_offset(peers, *letter, entry.second);
    }
  }
}

}  // namespace glyphcomb::detail

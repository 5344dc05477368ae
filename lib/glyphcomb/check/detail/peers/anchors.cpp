// missing-anchor and misplaced-anchor: the anchors of a source's plain letters, against those of the same name on the
// other letters of their case.
//
// Only an anchor that most letters have at their centre is judged, for the place of any other is a matter of taste. Its
// height is compared among letters of the same height, and its place sideways among the symmetric ones.

#include "glyphcomb/check/detail/peers/peers.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

constexpr std::size_t fewest_letters_with_anchor = 12;
/// An anchor for an ogonek or a horn is on a few letters. One that is on this share belongs on all.
constexpr double least_anchored_share = 0.9;
constexpr std::size_t fewest_anchor_peers = 5;
constexpr double least_anchor_agreement = 0.75;
/// Letters whose extremes differ by less have their anchors at one height: this is more than an overshoot.
constexpr double similar_letter_height = 25;
/// An anchor is at the usual place sideways within this, for designers centre by eye.
constexpr double similar_anchor_offset = 15;

constexpr std::u32string_view centred_letters =
    U"AHINOSTUVWXYZnosvwxz"
    U"ΑΗΙΟ"
    U"АИНОион";
/// Their dots make way for marks, by the dotless letters.
constexpr std::u32string_view dotted_letters = U"ij";

/// Marks are seldom set under a tail.
constexpr std::u32string_view letters_with_tails =
    U"JQgjpqy"
    U"ЦЩруцщ";

struct AnchoredLetter {
  const Letter* letter;
  Point position;
};

double anchor_offset(const AnchoredLetter& own, double slope) {
  return own.position.x - slope * own.position.y - own.letter->silhouette.upright_extent(slope).at(0.5);
}

void report_anchor(const Peers& peers, const std::string& name, const AnchoredLetter& own, Vec2 offset,
                   std::string message, const Readings& witnesses) {
  const bool sideways = offset.y == 0;
  const Point expected = own.position - offset;
  Departure departure{Check::misplaced_anchor,
                      Grade::warning,
                      spot_near(own.letter->glyph, own.position),
                      norm(offset),
                      sideways ? expected.x : expected.y,
                      std::move(message),
                      sideways ? 1U : 0U,
                      0,
                      name};
  departure.move = -offset;
  peers.report(*own.letter->character, std::move(departure), witnesses);
}

/// Returns whether it was reported.
bool judge_anchor_height(const Peers& peers, const std::string& name, const AnchoredLetter& own,
                         const std::vector<AnchoredLetter>& all) {
  const double mille = peers.context.mille;
  const bool at_top = own.position.y > own.letter->box.center().y;
  const auto extreme = [&](const AnchoredLetter& one) { return one.letter->edge(at_top).extreme.position.y; };
  Readings heights;
  for (const AnchoredLetter& other : all) {
    if (&other != &own && std::abs(extreme(other) - extreme(own)) <= similar_letter_height * mille)
      heights.push_back({other.letter->character, other.position.y});
  }
  const Consensus usual = consensus_of(heights, same_width * mille);
  const double offset = own.position.y - usual.value;
  if (usual.agreeing.size() < fewest_anchor_peers || usual.share() < least_anchor_agreement ||
      std::abs(offset) <= peers.context.threshold(Check::misplaced_anchor) ||
      !readings_near(heights, own.position.y, same_width * mille).empty())
    return false;
  // An anchor in the middle of the letter, for a stroke or a dot, follows the letter's own bars.
  const double reach = (own.letter->box.max.y - own.letter->box.min.y) / 4;
  if (std::abs(usual.value - own.letter->box.center().y) < reach) return false;
  report_anchor(peers, name, own, {0, offset},
                fmt::format("Anchor '{}' is at a height of {}; on {} it is at {}. Move it {}.", name,
                            measure_text(own.position.y), names_of(usual.agreeing), range_text(usual.agreeing),
                            offset > 0 ? "down" : "up"),
                usual.agreeing);
  return true;
}

/// The letters that have the anchor at their centre; none if most have it elsewhere, as they do one for an ogonek.
Readings centred_anchors(const Peers& peers, const Readings& offsets) {
  const double mille = peers.context.mille;
  Consensus usual = consensus_of(offsets, similar_anchor_offset * mille);
  if (usual.agreeing.size() < fewest_anchor_peers || usual.share() < least_anchor_agreement) return {};
  // In an italic, centred anchors are off the middle by the slant, over up to half the em.
  const double farthest = 2 * similar_anchor_offset + 500 * std::abs(peers.survey.slope.value_or(0));
  return std::abs(median_of(usual.agreeing)) <= farthest * mille ? std::move(usual.agreeing) : Readings{};
}

void judge_anchor_offset(const Peers& peers, const std::string& name, const AnchoredLetter& own,
                         const Readings& centred) {
  const double offset = anchor_offset(own, peers.survey.slope.value_or(0)) - median_of(centred);
  if (std::abs(offset) <=
      peers.context.threshold(Check::misplaced_anchor) + similar_anchor_offset * peers.context.mille)
    return;
  report_anchor(peers, name, own, {offset, 0},
                fmt::format("Anchor '{}' is {} {} of the letter's centre, where {} have it. Move it {}.", name,
                            units(std::abs(offset)), offset > 0 ? "right" : "left", names_of(centred),
                            offset > 0 ? "left" : "right"),
                centred);
}

void report_missing_anchors(const Peers& peers, const std::string& name, const std::vector<const Letter*>& letters,
                            const std::vector<AnchoredLetter>& anchored) {
  if (anchored.size() < fewest_letters_with_anchor ||
      static_cast<double>(anchored.size()) < least_anchored_share * static_cast<double>(letters.size()))
    return;
  Readings others;
  for (const AnchoredLetter& one : anchored) others.push_back({one.letter->character, one.position.y});
  for (const Letter* const letter : letters) {
    const bool is_below = median_of(others) < letter->box.center().y;
    if (letter->is_one_of(is_below ? letters_with_tails : dotted_letters) ||
        std::ranges::count(anchored, letter, &AnchoredLetter::letter) > 0)
      continue;
    peers.report(
        *letter->character,
        {Check::missing_anchor, Grade::warning, spot_near(letter->glyph, {letter->box.center().x, median_of(others)}),
         0, std::nullopt,
         fmt::format("Anchor '{}' is missing; {} have it. Add it, or marks will not attach.", name, names_of(others)),
         0, 0, name},
        others);
  }
}

void judge_anchors(const Peers& peers, const std::vector<const Letter*>& letters) {
  std::map<std::string, std::vector<AnchoredLetter>> by_name;
  for (const Letter* const letter : letters) {
    for (const Anchor& anchor : letter->glyph.anchors) by_name[anchor.name].push_back({letter, anchor.position});
  }
  for (const auto& [name, anchored] : by_name) {
    report_missing_anchors(peers, name, letters, anchored);
    Readings offsets;
    for (const AnchoredLetter& one : anchored) {
      if (one.letter->is_one_of(centred_letters))
        offsets.push_back({one.letter->character, anchor_offset(one, peers.survey.slope.value_or(0))});
    }
    const Readings centred = centred_anchors(peers, offsets);
    for (const AnchoredLetter& own : anchored) {
      if (centred.empty() || own.letter->is_one_of(dotted_letters) || judge_anchor_height(peers, name, own, anchored))
        continue;
      if (own.letter->is_one_of(centred_letters)) judge_anchor_offset(peers, name, own, centred);
    }
  }
}

}  // namespace

void check_anchors(const Peers& peers) {
  for (const Alphabet& alphabet : peers.survey.alphabets) {
    if (!has_plain_shapes(alphabet)) continue;
    for (const CharacterKind kind : {CharacterKind::capital, CharacterKind::lowercase}) {
      // A letter that is made of components inherits their anchors when the font is built.
      std::vector<const Letter*> letters;
      std::ranges::copy_if(alphabet.letters, std::back_inserter(letters), [&](const Letter* letter) {
        return kind_of(letter->character->code) == kind &&
               (letter->glyph.components.empty() || !letter->glyph.anchors.empty());
      });
      judge_anchors(peers, letters);
    }
  }
}

}  // namespace glyphcomb::detail

// odd-advance: a tabular figure that is not as wide as the others, or a combining mark that has an advance where the
// font's other marks have none. The one breaks columns, and the other leaves a gap after its letter.

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/peers/peers.hpp"

namespace glyphcomb::detail {
namespace {

/// Proportional figures often have six or seven of ten alike.
constexpr std::size_t fewest_tabular_figures = 9;
constexpr std::size_t fewest_marks_without_advance = 5;
constexpr double least_share_without_advance = 0.8;

void check_tabular_figures(const Peers& peers, const Alphabet& alphabet) {
  Readings advances;
  for (const Letter* const figure : alphabet.those(U"0123456789"))
    advances.push_back({figure->character, figure->glyph.advance, figure->bottom.extreme});
  const Consensus usual = consensus_of(advances, 0);
  if (usual.agreeing.size() < fewest_tabular_figures) return;
  for (const Reading& own : advances) {
    const double difference = std::abs(own.value - usual.value);
    // A narrow 1 is all that makes some figures proportional. The advances of a variable font are rounded.
    const bool may_be_meant = own.character->code == '1' && own.value < usual.value;
    if (difference <= (peers.context.source.info().axes.empty() ? 0 : 1) || may_be_meant) continue;
    peers.report(*own.character,
                 {Check::odd_advance, Grade::warning, own.spot, difference, usual.value,
                  fmt::format("The advance is {}; {} have {}. Make it the same, so that columns line up.",
                              measure_text(own.value), names_of(usual.agreeing), measure_text(usual.value))},
                 usual.agreeing);
  }
}

void check_mark_advances(const Peers& peers) {
  const Survey& survey = peers.survey;
  Readings advances;
  for (const Character& mark : survey.roster.characters()) {
    // One that stands to the right of its letter may take room.
    if (!mark.suffix.empty() || kind_of(mark.code) != CharacterKind::combining_mark ||
        side_of(mark.code) == MarkSide::attached)
      continue;
    const auto glyph = glyph_if_readable(survey.source, mark.id, survey.location);
    // One glyph may serve as the spacing accent too.
    if (!glyph || glyph->unicodes.size() != 1 || point_count(glyph->contours) == 0) continue;
    advances.push_back({&mark, glyph->advance, spot_near(*glyph, Point{})});
    Spot& spot = advances.back().spot;
    spot.position = glyph->contours[spot.contour].points[spot.point].position;
  }
  const std::size_t without = readings_near(advances, 0, 0).size();
  if (without < fewest_marks_without_advance ||
      static_cast<double>(without) < least_share_without_advance * static_cast<double>(advances.size()))
    return;
  for (const Reading& own : advances) {
    if (own.value == 0) continue;
    peers.report(*own.character,
                 {Check::odd_advance, Grade::warning, own.spot, std::abs(own.value), 0.0,
                  fmt::format("The combining mark has an advance of {}; {} of the font's {} have none. Set it to 0.",
                              measure_text(own.value), without, advances.size()),
                  0, Fingerprint().add("advance of a mark").add(Vec2{own.value, 0}).value()},
                 {});
  }
}

}  // namespace

void check_advances(const Peers& peers) {
  if (!peers.context.wants(Check::odd_advance)) return;
  for (const Alphabet& alphabet : peers.survey.alphabets) check_tabular_figures(peers, alphabet);
  // Glyphs gives marks a width to edit them in, and takes it away when it builds the font.
  if (peers.context.source.info().outlines != OutlineFormat::glyphs) check_mark_advances(peers);
}

}  // namespace glyphcomb::detail

#include "glyphcomb/norms/detail/heights.hpp"

namespace glyphcomb::detail {
namespace {

/// Two flats can agree by chance, or because one letter is a copy of the other.
constexpr std::size_t fewest_level_flats = 3;
/// Under this share, the design has several heights, and none is the norm.
constexpr double least_level_share = 0.65;
/// Lining figures differ by an overshoot, and old-style ones by twice this or more, in thousandths of the em.
constexpr double widest_spread_of_lining_figures = 50;

/// The tails of these may reach anywhere in an italic, and the Cyrillic ones become other shapes.
constexpr std::u32string_view cursive_letters =
    U"fkprsvwxyz"
    U"вгжклмртхъыьчя";

/// It takes two figures that descend, or two that are short, so that a slip in one does not make them old-style.
bool has_old_style_figures(const Alphabet& alphabet, double mille) {
  const auto spreads = [&](bool at_top) {
    std::vector<double> heights;
    for (const Letter* const figure : alphabet.those(U"0123456789"))
      heights.push_back(figure->edge(at_top).extreme.position.y);
    std::ranges::sort(heights);
    return heights.size() > 3 && heights[heights.size() - 2] - heights[1] > widest_spread_of_lining_figures * mille;
  };
  return spreads(true) || spreads(false);
}

Reading extreme_of(const Letter& letter, LinePart part) {
  if (part == LinePart::centre)
    return {letter.character, letter.box.center().y, spot_near(letter.glyph, letter.box.center())};
  const Spot& spot = letter.edge(part == LinePart::top).extreme;
  return {letter.character, spot.position.y, spot};
}

void read_letter(const Letter& letter, HeightLine& line) {
  const LineShapes& shapes = *line.shapes;
  const std::vector<Flat>& flats = letter.edge(shapes.part == LinePart::top).flats;
  if (letter.is_one_of(shapes.round)) {
    const Reading extreme = extreme_of(letter, shapes.part);
    // It may be drawn square here, as a flat-topped 3 or the foot of a t is.
    const auto is_extreme = [&](const Flat& flat) { return flat.spot.position.y == extreme.value; };
    const bool is_square = !letter.is_one_of(like_an_o) && std::ranges::any_of(flats, is_extreme);
    auto& readings = is_square ? line.pointed : line.round;
    return readings.push_back(extreme);
  }
  if (!letter.is_one_of(shapes.flat) && !letter.is_one_of(shapes.pointed)) return;
  auto& readings = letter.is_one_of(shapes.flat) ? line.flat : line.pointed;
  readings.push_back(extreme_of(letter, shapes.part));
  if (shapes.part == LinePart::centre || flats.empty()) return;
  const Spot& longest = std::ranges::max_element(flats, {}, &Flat::length)->spot;
  line.flats.push_back({letter.character, longest.position.y, longest});
}

}  // namespace

std::vector<HeightLine> measure_heights(const Alphabet& alphabet, bool slanted, double mille) {
  std::vector<HeightLine> lines;
  for (const LineShapes& shapes : line_shapes) {
    if (shapes.kind == CharacterKind::figure && has_old_style_figures(alphabet, mille)) continue;
    HeightLine line{&shapes, &alphabet};
    for (const Letter* const letter : alphabet.letters) {
      const bool may_be_cursive =
          slanted && letter->is_one_of(cursive_letters) && shapes.name != "ascender" && shapes.name != "descender";
      // In a sloped roman they end in flats, as in the upright.
      if (!may_be_cursive || !letter->edge(shapes.part == LinePart::top).flats.empty()) read_letter(*letter, line);
    }
    if (line.flat.empty() && line.round.empty() && line.pointed.empty()) continue;
    Consensus level = consensus_of(line.flats, same_height * mille);
    if (level.agreeing.size() >= fewest_level_flats && level.share() >= least_level_share)
      line.level = std::move(level);
    lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace glyphcomb::detail

// detached-part: a hook, descender, horn or ogonek that does not reach its letter.
//
// Unicode names such a letter after a plain one. It should have no more separate pieces of ink than that, unless the
// font sets most such parts apart, as a stencil does.

#include "glyphcomb/check/detail/peers/peers.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/overlaps.hpp"

namespace glyphcomb::detail {
namespace {

constexpr char32_t ogonek = 0x328;
constexpr char32_t horn = 0x31B;
constexpr double least_joined_share = 0.7;
constexpr std::size_t fewest_joined = 2;

/// The outer contours of the merged outline, without specks, smallest first.
std::vector<Contour> pieces_of(const Glyph& glyph, double speck) {
  if (point_count(glyph.contours) > most_surveyed_points) return {};
  std::vector<Contour> pieces = remove_overlaps(glyph.contours).contours;
  if (pieces.size() > 1) {
    const std::vector<Nesting> nesting = Region(pieces).nesting();
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if (nesting[i].depth > 0) pieces[i].points.clear();
    }
  }
  std::erase_if(pieces, [&](const Contour& piece) { return std::abs(signed_area(piece)) <= speck * speck; });
  std::ranges::stable_sort(pieces, {}, [](const Contour& piece) { return std::abs(signed_area(piece)); });
  return pieces;
}

std::optional<char32_t> plain_letter_of(char32_t code) {
  const auto parts = decomposition_of(code);
  return parts && (parts->mark == ogonek || parts->mark == horn) ? parts->base : letter_without_appendage(code);
}

/// The node of the smallest piece that is nearest to another piece, and how near.
std::pair<Point, double> narrowest_gap(const std::vector<Contour>& pieces) {
  std::pair<Point, double> best{{}, std::numeric_limits<double>::infinity()};
  const std::vector<Segment> others = curves(std::span(pieces).subspan(1));
  for (const ContourSegment& part : segments(pieces.front())) {
    for (const Segment& other : others) {
      const double gap = nearest_point(other, part.curve.start()).distance;
      if (gap < best.second) best = {part.curve.start(), gap};
    }
  }
  return best;
}

}  // namespace

void check_appendages(const Peers& peers) {
  if (!peers.context.wants(Check::detached_part)) return;
  const Survey& survey = peers.survey;
  const double speck = peers.context.threshold(Check::tiny_contour);
  Readings joined;
  std::vector<std::pair<const Character*, Departure>> detached;
  for (const Character& character : survey.roster.characters()) {
    const auto plain_code = plain_letter_of(character.code);
    const Character* const plain = plain_code ? survey.roster.find(*plain_code, character.suffix) : nullptr;
    const auto glyph =
        plain == nullptr ? std::nullopt : glyph_if_readable(survey.source, character.id, survey.location);
    if (!glyph || glyph->contours.empty()) continue;
    const std::vector<Contour> pieces = glyph->contours.size() > 1 ? pieces_of(*glyph, speck) : std::vector<Contour>{};
    const auto plain_glyph =
        pieces.size() > 1 ? glyph_if_readable(survey.source, plain->id, survey.location) : std::nullopt;
    if (!plain_glyph || pieces.size() <= std::max<std::size_t>(pieces_of(*plain_glyph, speck).size(), 1)) {
      joined.push_back({&character});
      continue;
    }
    // Some small capitals keep the dot of i only where it has an ogonek.
    if (tight_box({&pieces.front(), 1}).min.y > tight_box(plain_glyph->contours).max.y && plain->code == 'i') continue;
    const auto [place, gap] = narrowest_gap(pieces);
    detached.emplace_back(&character,
                          Departure{Check::detached_part, Grade::warning, spot_near(*glyph, place), gap, std::nullopt,
                                    fmt::format("This part is {} clear of its letter {}", units(gap), plain->label)});
  }
  if (joined.size() < fewest_joined ||
      static_cast<double>(joined.size()) < least_joined_share * static_cast<double>(joined.size() + detached.size()))
    return;
  for (auto& [character, departure] : detached) {
    departure.message += fmt::format("; in {} such parts are joined. Join it.", names_of(joined));
    peers.report(*character, std::move(departure), {});
  }
}

}  // namespace glyphcomb::detail

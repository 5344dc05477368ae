// uneven-stem: a stem, bowl or bar that is thicker or thinner than those of its peers.
//
// Designers vary strokes a little to even out the colour: a crowded letter gets thinner ones, and a lone stem a thicker
// one. So a stroke must leave the range of its peers, by more the heavier the font is, and by more again on the side to
// which its letter is usually corrected.

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/peers/peers.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

constexpr std::size_t fewest_stroke_peers = 4;
/// Where this share of the peers has one width, the rest are corrections or other slips, and do not widen the range.
constexpr double least_stem_agreement = 0.6;
/// Two other letters of the same width make it a second standard, and no slip.
constexpr std::size_t letters_of_a_second_standard = 2;

// As shares of the usual width.
/// A smaller difference is not seen beside the other letters.
constexpr double least_visible_stem_change = 0.04;
/// Bowls and bars are drawn by eye, and vary twice as much as stems.
constexpr double least_visible_bowl_change = 0.09;
constexpr double usual_correction = 0.1;
/// Where the peers spread wider, the font has no standard.
constexpr double widest_stroke_spread = 0.2;

/// In a heavier weight, every letter is corrected on its own, to keep its counters open. The allowances above grow in
/// proportion from this width.
constexpr double lightest_bold_stem = 100;
/// In a heavier one the counters are slits, and most scanlines run along a bar.
constexpr double heaviest_judged_stroke = 220;

constexpr std::u32string_view crowded_letters =
    U"BDEFJKPRUfkmtu"
    U"ΒΕΚΡ"
    U"БВЕКРЦЧШЩЫЬЮЯвкцчшщыьюя"
    U"GQZbdpq";
constexpr std::u32string_view open_letters =
    U"IJLTUijlrt"
    U"ΓΙΤ"
    U"ГТгт"
    U"COZco";

std::string_view stroke_name(StrokeKind kind) {
  return kind == StrokeKind::stem ? "stem" : kind == StrokeKind::bowl ? "bowl" : "bar";
}

/// The peers that set the standard.
Readings standard_strokes(const Readings& others, double mille) {
  Consensus most = consensus_of(others, same_width * mille);
  if (most.share() >= least_stem_agreement) return std::move(most.agreeing);
  const Interval range = usual_range(others);
  return readings_near(others, range.at(0.5), range.length() / 2 + 1e-9);
}

/// The middle of a stroke, with the node at which its left or lower side starts.
Spot spot_on_side(const Glyph& glyph, StrokeKind kind, const Reading& stroke) {
  const Point middle = stroke.spot.position;
  const Point side = middle - stroke.value / 2 * (kind == StrokeKind::bar ? Vec2{0, 1} : Vec2{1, 0});
  Spot spot{0, 0, middle};
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t contour = 0; contour < glyph.contours.size(); ++contour) {
    for (const ContourSegment& part : segments(glyph.contours[contour])) {
      const double own = nearest_point(part.curve, side).distance;
      if (own < least) std::tie(least, spot.contour, spot.point) = std::tuple(own, contour, part.point);
    }
  }
  return spot;
}

void judge_stroke(const Peers& peers, const StrokeWidths& strokes, const Reading& own) {
  const double mille = peers.context.mille;
  const Readings others = peers_of(*own.character, strokes.widths);
  if (glyphs_among(others) < fewest_stroke_peers) return;
  const Readings usual = standard_strokes(others, mille);
  const auto [thinnest, thickest] = std::ranges::minmax(usual, {}, &Reading::value);
  const double spread = thickest.value - thinnest.value;
  const double width = consensus_of(usual, same_width * mille).value;
  const double outside = beyond(own.value, {thinnest.value, thickest.value});
  if (spread > widest_stroke_spread * width || width > heaviest_judged_stroke * mille ||
      std::abs(outside) > largest_slip * mille)
    return;

  const Letter& letter = *peers.survey.letter_of(*own.character);
  const bool corrected = letter.is_one_of(outside < 0 ? crowded_letters : open_letters);
  const double visible =
      strokes.shapes->stroke == StrokeKind::stem ? least_visible_stem_change : least_visible_bowl_change;
  const double boldness = std::max(1.0, width / (lightest_bold_stem * mille));
  // In an italic, or where the peers do not agree, the strokes are flared or drawn by eye, and the measure itself is
  // less sure.
  const double slack = spread > 2 * same_width * mille || peers.survey.slope.value_or(0) != 0 ? visible : 0;
  const double allowed = (visible + slack + (corrected ? usual_correction : 0)) * boldness * width;
  const double threshold = peers.context.threshold(Check::uneven_stem);
  if (std::abs(own.value - width) <= std::max(threshold, allowed) || std::abs(outside) <= spread) return;
  if (glyphs_among(readings_near(others, own.value, std::abs(own.value - width) / 3)) >= letters_of_a_second_standard)
    return;
  Departure departure{
      Check::uneven_stem,
      Grade::warning,
      spot_on_side(letter.glyph, strokes.shapes->stroke, own),
      std::abs(own.value - width),
      width,
      fmt::format("The {} is {} {}; {} have {}. Make it {} {}.", stroke_name(strokes.shapes->stroke),
                  measure_text(own.value), strokes.shapes->stroke == StrokeKind::stem ? "wide" : "thick",
                  names_of(usual), range_text(usual), units(std::abs(own.value - width)),
                  outside > 0 ? "thinner" : "thicker"),
      0,
      Fingerprint().add(outside > 0 ? "thick stroke" : "thin stroke").add(index_of(own.character->id)).value()};
  if (strokes.shapes->stroke == StrokeKind::stem && peers.survey.slope.value_or(0) == 0) departure.measured = own.value;
  departure.stroke = strokes.shapes->stroke == StrokeKind::bar ? Vec2{0, own.value} : Vec2{own.value, 0};
  peers.report(*own.character, std::move(departure), usual);
}

}  // namespace

void check_stems(const Peers& peers) {
  if (!peers.context.wants(Check::uneven_stem)) return;
  for (const StrokeWidths& strokes : peers.survey.strokes) {
    if (!has_plain_shapes(*strokes.alphabet)) continue;
    for (const Reading& own : strokes.widths) judge_stroke(peers, strokes, own);
  }
}

}  // namespace glyphcomb::detail

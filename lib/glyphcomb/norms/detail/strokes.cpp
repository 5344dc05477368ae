#include "glyphcomb/norms/detail/strokes.hpp"

namespace glyphcomb::detail {
namespace {

/// A stroke is measured on this many scanlines, spread over the middle of the letter, clear of its serifs.
constexpr std::size_t scanlines = 13;
constexpr Interval scanned_part{0.2, 0.8};
/// A stem or bar has the same width on this many. Joins and crossbars spoil the others: in a bold B, most of them.
constexpr std::size_t steady_scanlines = 5;
/// How much those may differ, in thousandths of the em. It lets a stem have a waist.
constexpr double steady_spread = 3;
/// A bowl is measured where it is widest, which is within this many scanlines of the middle one.
constexpr std::size_t reach_of_bowl = 2;

/// An italic draws these with curves, or as other letters.
constexpr std::u32string_view stemless_in_italics = U"вгтъыьчя";

struct Crossing {
  double width = 0;
  Point middle;
};

/// The heights between which most of the letters stand: for the lowercase, the baseline and the x-height.
Interval body_of(const std::vector<const Letter*>& letters) {
  Readings tops;
  Readings bottoms;
  for (const Letter* const letter : letters) {
    tops.push_back({letter->character, letter->box.max.y});
    bottoms.push_back({letter->character, letter->box.min.y});
  }
  return {median_of(bottoms), median_of(tops)};
}

/// Whether the lowercase has the shapes of capitals. Its stems cannot be compared: n and u then have a thin one, and d
/// and q a bowl where theirs would be.
bool is_drawn_as_capitals(const Alphabet& alphabet) {
  constexpr double least_ascender = 1.08;  // As a multiple of the x-height. Few faces have under 1.2.
  const auto tall = alphabet.those(U"bdhkl");
  const auto low = alphabet.those(U"nuvxz");
  return !tall.empty() && !low.empty() && body_of(tall).length() < least_ascender * body_of(low).length();
}

std::vector<Crossing> crossings_of(const Letter& letter, StrokeKind stroke, bool first, Interval body) {
  std::vector<Crossing> crossings;
  for (std::size_t i = 0; i < scanlines; ++i) {
    const double share = scanned_part.at(static_cast<double>(i) / (scanlines - 1));
    const bool is_bar = stroke == StrokeKind::bar;
    const double at = is_bar ? interpolate(letter.box.min.x, letter.box.max.x, share) : body.at(share);
    const auto ink = is_bar ? letter.silhouette.ink_up(at) : letter.silhouette.ink_across(at);
    if (ink.empty()) return {};
    const Interval own = first ? ink.front() : ink.back();
    crossings.push_back({own.length(), is_bar ? Point{at, own.at(0.5)} : Point{own.at(0.5), at}});
  }
  return crossings;
}

/// The middle one of the narrowest crossings that are alike. Wider ones that are alike run along a crossbar.
std::optional<Crossing> steady_crossing(std::vector<Crossing> crossings, double mille) {
  std::ranges::stable_sort(crossings, {}, &Crossing::width);
  std::optional<Crossing> best;
  double least_spread = steady_spread * mille;
  for (std::size_t i = 0; i + steady_scanlines <= crossings.size(); ++i) {
    if (best && crossings[i].width > best->width + steady_spread * mille) break;
    const double spread = crossings[i + steady_scanlines - 1].width - crossings[i].width;
    if (spread < least_spread) std::tie(least_spread, best) = std::pair(spread, crossings[i + steady_scanlines / 2]);
  }
  return best;
}

std::optional<Crossing> widest_crossing(const Letter& letter, const std::vector<Crossing>& crossings) {
  if (crossings.empty()) return std::nullopt;
  const auto middle = std::span(crossings).subspan(scanlines / 2 - reach_of_bowl, 2 * reach_of_bowl + 1);
  const Crossing widest = std::ranges::max(middle, {}, &Crossing::width);
  // Wider than this, the scanline has run along a bar, as in G.
  return 2 * widest.width < letter.box.width() ? std::optional(widest) : std::nullopt;
}

}  // namespace

std::vector<StrokeWidths> measure_strokes(const Alphabet& alphabet, bool slanted, double mille) {
  std::vector<StrokeWidths> all;
  for (const StrokeShapes& shapes : stroke_shapes) {
    std::vector<const Letter*> same_case;
    std::ranges::copy_if(alphabet.letters, std::back_inserter(same_case),
                         [&](const Letter* letter) { return kind_of(letter->character->shape) == shapes.kind; });
    // Along the horizontal, a slanted bowl is thicker the rounder it is.
    if (same_case.empty() || (slanted && shapes.stroke == StrokeKind::bowl)) continue;
    if (shapes.kind == CharacterKind::lowercase && is_drawn_as_capitals(alphabet)) continue;
    const Interval body = body_of(same_case);
    StrokeWidths strokes{&shapes, &alphabet};
    for (const bool first : {true, false}) {
      for (const Letter* const letter : alphabet.those(first ? shapes.first : shapes.last)) {
        if (slanted && letter->is_one_of(stemless_in_italics)) continue;
        const auto crossings = crossings_of(*letter, shapes.stroke, first, body);
        const auto own =
            shapes.stroke == StrokeKind::bowl ? widest_crossing(*letter, crossings) : steady_crossing(crossings, mille);
        if (own) strokes.widths.push_back({letter->character, own->width, spot_near(letter->glyph, own->middle)});
      }
    }
    if (!strokes.widths.empty()) all.push_back(std::move(strokes));
  }
  return all;
}

std::optional<double> measure_slope(const Alphabet& alphabet) {
  // At these heights the left edge of each of these letters is the side of its stem, whose flares cancel.
  constexpr std::u32string_view plain_stems =
      U"DEFHILTl"
      U"ΓΕΗΙΠΤ"
      U"ГЕНПТШ";
  constexpr Interval heights{0.3, 0.7};
  constexpr std::size_t fewest_stems = 3;
  Readings slopes;
  for (const Letter* const letter : alphabet.those(plain_stems)) {
    const double low = interpolate(letter->box.min.y, letter->box.max.y, heights.from);
    const double high = interpolate(letter->box.min.y, letter->box.max.y, heights.to);
    const auto below = letter->silhouette.ink_across(low);
    const auto above = letter->silhouette.ink_across(high);
    if (below.empty() || above.empty() || high == low) continue;
    slopes.push_back({letter->character, (above.front().from - below.front().from) / (high - low)});
  }
  return slopes.size() < fewest_stems ? std::nullopt : std::optional(median_of(slopes));
}

}  // namespace glyphcomb::detail

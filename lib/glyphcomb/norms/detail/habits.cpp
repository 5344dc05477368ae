// The norms that need no knowledge of a script: direction, overlaps, the grid, exact edges and overhangs.

#include "glyphcomb/norms/detail/survey.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {
namespace {

/// Fewer show no habit. One slip and its copies may be several edges.
constexpr std::size_t fewest_glyphs_for_a_habit = 8;
constexpr std::size_t fewest_edges_for_a_habit = 30;
/// A font in which more run the other way has no direction of its own.
constexpr double least_direction_share = 0.8;
/// Fonts whose overlaps were removed keep them in under 2% of their glyphs, and the others in over 10%.
constexpr double least_kept_overlap_share = 0.05;
constexpr std::size_t fewest_kept_overlaps = 4;
constexpr double usual_overhang_share = 0.98;

// In thousandths of the em.
/// Shorter edges are terminals and the ends of serifs, which are cut at any angle.
constexpr double shortest_counted_edge = 50;
/// An edge is nearly on an axis up to this far from it. Cupped serifs and flared stems depart by 2 to 5.
constexpr double nearly_on_axis = 5;
/// The stated italic angle is held against lines of this length, where there are no letters to measure.
constexpr double shortest_slanted_stem = 200;

class Share {
 public:
  void count(bool is_so) {
    ++all_;
    those_ += is_so ? 1 : 0;
  }
  [[nodiscard]] std::size_t those() const { return those_; }
  [[nodiscard]] double value() const { return all_ == 0 ? 0 : static_cast<double>(those_) / static_cast<double>(all_); }
  [[nodiscard]] std::optional<double> if_telling(std::size_t fewest) const {
    return all_ < fewest ? std::nullopt : std::optional(value());
  }

 private:
  std::size_t those_ = 0;
  std::size_t all_ = 0;
};

/// Counts the edges that are nearly horizontal or vertical, as exact or not.
struct EdgeCounts {
  void add(const Glyph& glyph, double mille) {
    for (const Segment& curve : curves(glyph.contours)) {
      const Box box = control_box(curve);
      const double along = std::max(box.width(), box.height());
      const double across = std::min(box.width(), box.height());
      if (along >= shortest_counted_edge * mille && across <= nearly_on_axis * mille) {
        Share& exact = box.width() > box.height() ? horizontal : vertical;
        exact.count(across <= same_height * mille);
      }
    }
  }

  Share horizontal;
  Share vertical;
};

/// Signs and box drawing are exact in any design, and would hide that the letters are flared.
std::optional<double> lesser_share(const Share& of_sample, const Share& of_letters) {
  const auto sample = of_sample.if_telling(fewest_edges_for_a_habit);
  const auto letters = of_letters.if_telling(fewest_edges_for_a_habit);
  return sample && letters ? std::min(sample, letters) : std::max(sample, letters);
}

bool is_on_grid(const Glyph& glyph) {
  return std::ranges::all_of(glyph.contours, [](const Contour& contour) {
    return std::ranges::all_of(contour.points, [](const StoredPoint& point) {
      return point.position == Point{std::round(point.position.x), std::round(point.position.y)};
    });
  });
}

bool has_overlaps(const Glyph& glyph) {
  const Region region(glyph.contours);
  return std::ranges::any_of(region.stretches(), [](const Stretch& s) { return !s.bounds_ink(FillRule::nonzero); });
}

/// Whether more long lines follow the stated italic angle than the vertical.
bool bears_out(double slant, const std::vector<Glyph>& glyphs, double mille) {
  constexpr double tolerance = 1;  // degrees
  int votes = 0;
  for (const Glyph& glyph : glyphs) {
    for (const Segment& curve : curves(glyph.contours)) {
      const Vec2 step = curve.end() - curve.start();
      if (!curve.is_line() || std::abs(step.y) < shortest_slanted_stem * mille) continue;
      const double own = -to_degrees(std::atan(step.x / step.y));
      votes += std::abs(own - slant) <= tolerance ? 1 : std::abs(own) <= tolerance ? -1 : 0;
    }
  }
  return votes > 0;
}

double usual_overhang(const std::vector<Glyph>& glyphs, double slope) {
  std::vector<double> overhangs{0};
  for (const Glyph& glyph : glyphs) {
    if (const auto own = overhang_of(glyph, slope)) overhangs.push_back(*own);
  }
  std::ranges::sort(overhangs);
  return overhangs[static_cast<std::size_t>(usual_overhang_share * static_cast<double>(overhangs.size() - 1))];
}

bool may_reach_its_neighbours(char32_t code) {
  constexpr std::u32string_view signs = U"\u2044\u2215_\u203E\u203F\u2040\u2054\u221A";  // Fraction bars, ties, roots.
  const bool modifier = code >= 0x2B0 && code <= 0x2FF;
  const bool builds_larger_shapes = (code >= 0x2320 && code <= 0x23FF) || (code >= 0x2500 && code <= 0x259F);
  // Of the common characters, these belong with one or a few scripts that have no model.
  const bool of_other_scripts = (code >= 0x530 && code < 0x1D00) || (code >= 0x2E80 && code < 0x1D400);
  return modifier || builds_larger_shapes || of_other_scripts || signs.find(code) != std::u32string_view::npos;
}

}  // namespace

std::optional<double> overhang_of(const Glyph& glyph, double slope) {
  if (glyph.unicodes.empty() || glyph.advance <= 0 || glyph.contours.empty()) return std::nullopt;
  const char32_t code = glyph.unicodes.front();
  if (!stands_alone(code) || script_of(code) == Script::other || may_reach_its_neighbours(code)) return std::nullopt;
  const Box box = tight_box(glyph.contours);
  if (box.empty()) return std::nullopt;
  const double as_drawn = std::max({0.0, -box.min.x, box.max.x - glyph.advance});
  if (slope == 0 || as_drawn == 0) return as_drawn;
  const Interval upright = Silhouette(glyph.contours).upright_extent(slope);
  return std::min(as_drawn, std::max({0.0, -upright.from, upright.to - glyph.advance}));
}

void measure_habits(const Survey& survey, std::size_t sample_size, Norms& norms) {
  const SourceInfo& info = survey.source.info();
  std::vector<Glyph> sample;
  for (const GlyphId id : even_sample(info, sample_size)) {
    auto glyph = glyph_if_readable(survey.source, id, survey.location);
    if (glyph && point_count(glyph->contours) <= most_surveyed_points) sample.push_back(std::move(*glyph));
  }
  norms.sampled_glyphs = sample.size();
  if (!survey.slope && bears_out(info.italic_angle, sample, survey.mille)) norms.slant = info.italic_angle;
  norms.overhang = usual_overhang(sample, slope_of(norms.slant));

  Share clockwise;
  Share overlapping;
  Share on_grid;
  EdgeCounts edges;
  for (const Glyph& glyph : sample) {
    if (glyph.contours.empty() || !glyph.components.empty()) continue;
    double area = 0;
    for (const Contour& contour : glyph.contours) area += signed_area(contour);
    clockwise.count(area < 0);
    overlapping.count(has_overlaps(glyph));
    on_grid.count(is_on_grid(glyph));
    edges.add(glyph, survey.mille);
  }
  if (const auto share = clockwise.if_telling(fewest_glyphs_for_a_habit);
      share && std::max(*share, 1 - *share) >= least_direction_share)
    norms.direction = *share > 0.5 ? OuterDirection::clockwise : OuterDirection::counter_clockwise;
  norms.overlap_share = overlapping.value();
  norms.keeps_overlaps = overlapping.those() >= fewest_kept_overlaps && norms.overlap_share >= least_kept_overlap_share;
  norms.on_grid_share = on_grid.if_telling(fewest_glyphs_for_a_habit).value_or(1);

  EdgeCounts letter_edges;
  for (const Alphabet& alphabet : survey.alphabets) {
    for (const Letter* const letter : alphabet.letters) {
      if (alphabet.script != Script::common) letter_edges.add(letter->glyph, survey.mille);
    }
  }
  norms.exact_horizontals = lesser_share(edges.horizontal, letter_edges.horizontal);
  norms.exact_verticals = lesser_share(edges.vertical, letter_edges.vertical);
}

}  // namespace glyphcomb::detail

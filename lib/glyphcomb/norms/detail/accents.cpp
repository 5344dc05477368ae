#include "glyphcomb/norms/detail/accents.hpp"

#include "glyphcomb/norms/detail/silhouette.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// Copies of a contour are rounded, and converted to quadratics, each on its own. In thousandths of the em.
constexpr double copy_tolerance = 2;
constexpr double copy_area_tolerance = 0.02;  // As a share.

/// A letter with more is made of dots or pixels. Any of those is a copy of any other, so its mark cannot be told from
/// it.
constexpr std::size_t most_letter_contours = 24;

constexpr char32_t dotless_i = 0x131;
constexpr char32_t dotless_j = 0x237;

/// Latin, Ukrainian and Serbian i and j lose their dots under a mark.
bool loses_its_dot(const Decomposition& parts) {
  return parts.side == MarkSide::above && std::u32string_view(U"ijіј").find(parts.base) != std::u32string_view::npos;
}

/// A contour of the base, found again in the accented letter.
struct ContourCopy {
  std::size_t contour = 0;
  Vec2 shift;
  Vec2 redrawn_by;
  std::size_t point = 0;  ///< Where it is redrawn most.
};

/// The same points, of which at least half have moved alike. A contour that starts at another point is no such copy.
std::optional<ContourCopy> copy_by_points(const Contour& original, const Contour& copy, double mille) {
  if (!point_compatible({&original, 1}, {&copy, 1})) return std::nullopt;
  const auto move = [&](std::size_t i) { return copy.points[i].position - original.points[i].position; };
  const std::size_t count = copy.points.size();
  const auto median_move = [&](std::size_t axis) {
    std::vector<double> moves(count);
    for (std::size_t i = 0; i < count; ++i) moves[i] = axis == 0 ? move(i).x : move(i).y;
    std::ranges::sort(moves);
    // Where half have moved and half have not, those that have not are the copy.
    return std::abs(moves[(count - 1) / 2]) < std::abs(moves[count / 2]) ? moves[(count - 1) / 2] : moves[count / 2];
  };
  ContourCopy found{0, {median_move(0), median_move(1)}};
  std::size_t alike = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec2 own = move(i) - found.shift;
    if (norm(own) <= copy_tolerance * mille) ++alike;
    if (copy.points[i].on_curve() && norm(own) > norm(found.redrawn_by))
      std::tie(found.redrawn_by, found.point) = std::pair(own, i);
  }
  return 2 * alike >= count ? std::optional(found) : std::nullopt;
}

std::optional<ContourCopy> copy_by_size(const Contour& original, const Contour& copy, double mille) {
  const Box from = tight_box({&original, 1});
  const Box to = tight_box({&copy, 1});
  const double area = std::abs(signed_area(original));
  const bool alike = norm((to.max - to.min) - (from.max - from.min)) <= copy_tolerance * mille &&
                     std::abs(std::abs(signed_area(copy)) - area) <= copy_area_tolerance * area;
  return alike ? std::optional(ContourCopy{0, to.min - from.min}) : std::nullopt;
}

/// Of several copies, the least changed: a mark may have the shape of the base's dot.
std::optional<ContourCopy> find_copy(const Contour& original, const Glyph& glyph, const std::vector<bool>& taken,
                                     double mille) {
  const auto change = [](const ContourCopy& copy) { return norm(copy.shift) + norm(copy.redrawn_by); };
  std::optional<ContourCopy> best;
  for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
    if (taken[i]) continue;
    auto copy = copy_by_points(original, glyph.contours[i], mille);
    if (!copy) copy = copy_by_size(original, glyph.contours[i], mille);
    if (!copy || (best && change(*best) <= change(*copy))) continue;
    best = copy;
    best->contour = i;
  }
  return best;
}

double upright_centre(std::span<const Contour> contours, double slope) {
  return slope == 0 ? tight_box(contours).center().x : Silhouette(contours).upright_extent(slope).at(0.5);
}

/// Without those that draw nothing, and without the dot of an i that a mark replaces.
std::vector<std::size_t> contours_to_find(const Glyph& base, bool without_dot) {
  const double middle = control_box(base.contours).center().y;
  // A dot stands clear of the stem, where a serif that is drawn apart overlaps it.
  double stem_top = middle;
  for (const Contour& contour : base.contours) {
    if (const Box box = control_box({&contour, 1}); box.min.y <= middle) stem_top = std::max(stem_top, box.max.y);
  }
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < base.contours.size(); ++i) {
    const Contour& contour = base.contours[i];
    if (contour.points.size() > 2 && !(without_dot && control_box({&contour, 1}).min.y > stem_top))
      indices.push_back(i);
  }
  return indices;
}

}  // namespace

bool AccentedLetter::has_free_mark() const {
  // The caron of ď, ľ and ť, and the accents of Greek capitals, stand beside the letter.
  constexpr char32_t caron = 0x30C;
  const bool beside = parts.mark == caron && std::u32string_view(U"dltL").find(parts.base) != std::u32string_view::npos;
  const bool greek_capital =
      script_of(character->code) == Script::greek && kind_of(character->shape) != CharacterKind::lowercase;
  return !mark_box.empty() && !stacked && parts.side != MarkSide::attached && !beside && !greek_capital;
}

const Character* base_of(const Character& character, const Roster& roster) {
  const auto parts = decomposition_of(character.code);
  if (!parts) return nullptr;
  if (loses_its_dot(*parts) && character.shape == character.code && script_of(parts->base) == Script::latin) {
    if (const Character* const dotless = roster.find(parts->base == 'i' ? dotless_i : dotless_j, character.suffix))
      return dotless;
  }
  return roster.find(parts->base, character.suffix);
}

std::optional<AccentedLetter> take_apart(const Character& character, const Glyph& glyph, const Character& base,
                                         const Glyph& base_glyph, double slope, double mille) {
  if (glyph.contours.size() > most_letter_contours) return std::nullopt;
  AccentedLetter letter{&character, &base, decomposition_of(character.code).value()};
  letter.stacked = decomposition_of(letter.parts.base).has_value();
  std::vector<bool> taken(glyph.contours.size());
  std::vector<Contour> base_contours;
  for (const std::size_t index : contours_to_find(base_glyph, loses_its_dot(letter.parts))) {
    const Contour& original = base_glyph.contours[index];
    const auto copy = find_copy(original, glyph, taken, mille);
    if (!copy) return std::nullopt;
    const bool is_first = base_contours.empty();
    if (is_first) letter.base_shift = copy->shift;
    // A contour that has moved against the first one is redrawn by that much.
    const Vec2 redrawn_by = copy->redrawn_by + (copy->shift - letter.base_shift);
    const Contour& placed = base_contours.emplace_back(glyph.contours[copy->contour]);
    taken[copy->contour] = true;
    if (!is_first && norm(redrawn_by) <= norm(letter.redrawn_by)) continue;
    letter.redrawn_by = redrawn_by;
    letter.base_spot = {copy->contour, copy->point, placed.points[copy->point].position};
    letter.plain_spot = {index, copy->point, original.points[copy->point].position};
  }
  if (base_contours.empty()) return std::nullopt;
  letter.base_box = tight_box(base_contours);
  letter.advance = glyph.advance;
  letter.base_advance = base_glyph.advance;

  std::vector<Contour> mark;
  for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
    if (taken[i] || glyph.contours[i].points.size() < 2) continue;
    if (mark.empty()) letter.mark_spot.contour = i;
    mark.push_back(glyph.contours[i]);
    letter.mark_contours.push_back(i);
  }
  if (mark.empty()) return letter;
  letter.mark_box = tight_box(mark);
  letter.mark_spot.position = letter.mark_box.center();
  letter.mark_offset = upright_centre(mark, slope) - upright_centre(base_contours, slope);
  return letter;
}

}  // namespace glyphcomb::detail

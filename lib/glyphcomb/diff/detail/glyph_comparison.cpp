#include "glyphcomb/diff/detail/glyph_comparison.hpp"

#include "glyphcomb/diff/detail/scaling.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/overlaps.hpp"

namespace glyphcomb::detail {
namespace {

/// What scaling and degree elevation round off, as a share of the em.
constexpr double arithmetic_noise = 1e-9;
/// TrueType stores a component's scale in steps of 1/16384. Twice that is no rounding.
constexpr double least_change_of_scale = 1.0 / 8192;

/// By more than outlines that lie `distance` apart can.
bool fills_differently(const Glyph& a, const Glyph& b, double distance) {
  if (a.contours == b.contours) return false;
  const auto before = Region(a.contours).ink_area();
  const auto after = Region(b.contours).ink_area();
  return before && after && std::abs(*before - *after) > 2 * distance * measure(a.contours).length;
}

double advance_change(const GlyphChange& change) { return std::abs(change.advance_after - change.advance_before); }

/// The two glyphs in one master.
class GlyphPair {
 public:
  GlyphPair(const GlyphComparer& comparer, GlyphId a, GlyphId b, const ComparedMaster& master)
      : comparer_(comparer),
        master_(master),
        em_(comparer.before.info().units_per_em),
        limit_(comparer.tolerance + arithmetic_noise * em_),
        accuracy_(std::clamp(comparer.tolerance / 100, 100 * arithmetic_noise * em_, 1e-5 * em_)),
        glyphs_{load(0, a), load(1, b)} {}

  /// Absent within the tolerance.
  [[nodiscard]] std::optional<GlyphChange> change(std::string& warning) const {
    const auto& [a, b] = glyphs_;
    GlyphChange change{
        a.name, b.name, a.id, b.id, 0, {}, {}, a.advance, b.advance, point_count(a.contours), point_count(b.contours)};
    change.master = master_;
    change.label = shown_name(comparer_.before.info(), a);
    const DistanceBounds<Point> outlines = distance_between(a.contours, b.contours);
    std::tie(change.distance, change.on_before, change.on_after) =
        std::tie(outlines.lower, outlines.on_first, outlines.on_second);
    const bool has_moved = std::max(change.distance, advance_change(change)) > limit_;
    if (!comparer_.ink_only && change.distance <= limit_ && fills_differently(a, b, change.distance + accuracy_))
      warning =
          "'" + a.name + "' has the same outline, but a reversed contour changes what it fills; --ink counts that";
    if (!has_moved && !comparer_.ink_only) return std::nullopt;
    const DistanceBounds<Point> inks = distance_between_inks(outlines);
    std::tie(change.visible_distance, change.visible_before, change.visible_after) =
        std::tie(inks.lower, inks.on_first, inks.on_second);
    if (comparer_.ink_only && change.visible_distance <= limit_) return std::nullopt;
    change.inherited_from = base_that_explains(1);
    if (!change.inherited_from) change.inherited_from = base_that_explains(0);
    return change;
  }

  void list_moved_parts(std::vector<MovedPart>& moved) const {
    const SourceInfo& first = comparer_.before.info();
    const SourceInfo& second = comparer_.after.info();
    // A compiled font has no anchors, and a glyph that is decomposed has moved no component.
    if (first.is_design_source && second.is_design_source)
      list_moved(MovedPart::Kind::anchor, anchors(0), anchors(1), true, moved);
    if (!glyphs_[0].components.empty() && !glyphs_[1].components.empty())
      list_moved(MovedPart::Kind::component, components(0), components(1), first.outlines == second.outlines, moved);
  }

 private:
  struct Part {
    std::string name;
    Affine placing;
  };

  [[nodiscard]] Glyph load(std::size_t side, GlyphId id) const {
    return side == 0 ? glyph_in_em(comparer_.before, id, master_.location, em_)
                     : glyph_in_em(comparer_.after, id, master_.location_after, em_);
  }

  [[nodiscard]] DistanceBounds<Point> distance_between(const std::vector<Contour>& a,
                                                       const std::vector<Contour>& b) const {
    return a == b ? DistanceBounds<Point>{} : hausdorff_distance(curves(a), curves(b), accuracy_);
  }

  /// An outline whose overlaps cannot be removed counts with all its edges.
  [[nodiscard]] DistanceBounds<Point> distance_between_inks(const DistanceBounds<Point>& of_outlines) const {
    if (glyphs_[0].contours == glyphs_[1].contours) return of_outlines;
    const OverlapRemoval a = remove_overlaps(glyphs_[0].contours);
    const OverlapRemoval b = remove_overlaps(glyphs_[1].contours);
    const bool any_removed =
        a.outcome == OverlapRemoval::Outcome::removed || b.outcome == OverlapRemoval::Outcome::removed;
    return any_removed ? distance_between(a.contours, b.contours) : of_outlines;
  }

  /// Builds the composite of one side from the other side's bases. If that gives the other side's glyph, the change
  /// lies wholly in them, and the one that has changed most is returned, by its id in the first source.
  [[nodiscard]] std::optional<GlyphId> base_that_explains(std::size_t side) const {
    const Glyph& own = glyphs_.at(side);
    const Glyph& other = glyphs_.at(1 - side);
    const Partners& partners = comparer_.partners.at(side);
    std::vector<Contour> rebuilt;
    std::size_t done = 0;
    std::optional<GlyphId> most_changed;
    double largest = limit_;
    bool explains_advance = std::abs(own.advance - other.advance) <= limit_;
    for (const Component& part : own.components) {
      if (index_of(part.base) >= partners.size() || !partners[index_of(part.base)]) continue;
      const Glyph base = load(side, part.base);
      const Glyph counterpart = load(1 - side, *partners[index_of(part.base)]);
      for (; done < part.first_contour; ++done) rebuilt.push_back(own.contours[done]);
      done += part.contour_count;
      for (const Contour& contour : counterpart.contours) rebuilt.push_back(transformed(contour, part.transform));
      const double wider = base.advance - counterpart.advance;
      const bool passes_on_advance =
          std::abs(wider) > limit_ && std::abs(own.advance - other.advance - wider) <= limit_;
      explains_advance = explains_advance || passes_on_advance;
      const double size = std::max(distance_between(base.contours, counterpart.contours).lower,
                                   passes_on_advance ? std::abs(wider) : 0);
      if (size > largest) std::tie(largest, most_changed) = std::pair(size, side == 0 ? base.id : counterpart.id);
    }
    if (!most_changed || !explains_advance) return std::nullopt;
    for (; done < own.contours.size(); ++done) rebuilt.push_back(own.contours[done]);
    return distance_between(rebuilt, other.contours).lower <= limit_ ? most_changed : std::nullopt;
  }

  [[nodiscard]] std::vector<Part> anchors(std::size_t side) const {
    std::vector<Part> parts;
    for (const Anchor& anchor : glyphs_.at(side).anchors)
      parts.push_back({anchor.name, Affine::translation(anchor.position - Point{})});
    return parts;
  }

  /// Each by the name that its base has in the first source, where it is there.
  [[nodiscard]] std::vector<Part> components(std::size_t side) const {
    const Partners& partners = comparer_.partners[1];
    std::vector<Part> parts;
    for (const Component& part : glyphs_.at(side).components) {
      const auto partner =
          side == 1 && index_of(part.base) < partners.size() ? partners[index_of(part.base)] : std::nullopt;
      parts.push_back({partner ? comparer_.before.glyph_name(*partner) : part.name, part.transform});
    }
    return parts;
  }

  /// Of several parts with one name, the nearest belong together. Two formats may nest components differently, and so
  /// only `with_strays` are those listed that one side lacks.
  void list_moved(MovedPart::Kind kind, std::vector<Part> old_parts, std::vector<Part> new_parts, bool with_strays,
                  std::vector<MovedPart>& moved) const {
    const auto place = [](const Part& part) { return part.placing(Point{}); };
    const auto is_reshaped = [](const Affine& a, const Affine& b) {
      return std::max({std::abs(a.xx - b.xx), std::abs(a.xy - b.xy), std::abs(a.yx - b.yx), std::abs(a.yy - b.yy)}) >
             least_change_of_scale;
    };
    for (auto old = old_parts.begin(); old != old_parts.end();) {
      const auto same = std::ranges::find_if(new_parts, [&](const Part& part) {
        return part.name == old->name && distance(place(part), place(*old)) <= limit_ &&
               !is_reshaped(part.placing, old->placing);
      });
      old = same == new_parts.end() ? old + 1 : old_parts.erase(old);
      if (same != new_parts.end()) new_parts.erase(same);
    }
    for (const Part& old : old_parts) {
      const auto nearest = std::ranges::min_element(new_parts, {}, [&](const Part& part) {
        return std::pair(part.name != old.name, distance(place(part), place(old)));
      });
      if (nearest != new_parts.end() && nearest->name == old.name) {
        moved.push_back({kind, glyphs_[0].name, old.name, master_, place(old), place(*nearest),
                         is_reshaped(old.placing, nearest->placing)});
        new_parts.erase(nearest);
      } else if (with_strays) {
        moved.push_back({kind, glyphs_[0].name, old.name, master_, place(old)});
      }
    }
    for (const Part& part : new_parts) {
      if (with_strays) moved.push_back({kind, glyphs_[0].name, part.name, master_, std::nullopt, place(part)});
    }
  }

  const GlyphComparer& comparer_;
  const ComparedMaster& master_;
  double em_;
  double limit_;
  double accuracy_;
  std::array<Glyph, 2> glyphs_;
};

/// Whether the failure to load a glyph there is damage. Elsewhere it only says that its masters do not match, or that
/// this one lacks it, which is for `check` to report.
bool must_load(const GlyphSource& source, GlyphId id, const Location& location) {
  return location.empty() || location == source.info().location || std::ranges::count(source.masters(id), location) > 0;
}

GlyphChange merged(const std::vector<GlyphChange>& changes, bool lists_masters) {
  GlyphChange result = *std::ranges::max_element(changes, {}, [](const GlyphChange& change) {
    return std::tuple(change.visible_distance, change.distance, advance_change(change));
  });
  for (const GlyphChange& change : changes) {
    if (change.distance > result.distance)
      std::tie(result.distance, result.on_before, result.on_after) =
          std::tie(change.distance, change.on_before, change.on_after);
    if (advance_change(change) > advance_change(result))
      std::tie(result.advance_before, result.advance_after) = std::tie(change.advance_before, change.advance_after);
    if (!change.inherited_from) result.inherited_from.reset();
    if (lists_masters)
      result.masters.push_back(
          {change.master, change.distance, change.visible_distance, change.advance_before, change.advance_after});
  }
  return result;
}

}  // namespace

GlyphComparer::Outcome GlyphComparer::compare(GlyphId a, GlyphId b) const {
  Outcome outcome;
  std::vector<GlyphChange> changes;
  const std::vector<ComparedMaster> masters = masters_to_compare(before, a, after, b);
  for (const ComparedMaster& master : masters) {
    try {
      const GlyphPair pair(*this, a, b, master);
      if (auto change = pair.change(outcome.warning)) changes.push_back(std::move(*change));
      if (!ink_only) pair.list_moved_parts(outcome.moved);
    } catch (const InputError& error) {
      if (&master == &masters.front() ||
          (must_load(before, a, master.location) && must_load(after, b, master.location_after)))
        throw;
      if (must_load(before, a, master.location) || must_load(after, b, master.location_after))
        outcome.warning = std::string(error.what()) + "; it is not compared at " + master.name;
    }
  }
  if (!changes.empty()) outcome.change = merged(changes, !masters.front().location.empty());
  return outcome;
}

}  // namespace glyphcomb::detail

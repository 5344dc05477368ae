// The checks that look at a glyph as a filled shape.
#pragma once

#include "glyphcomb/check/detail/standard.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {

/// A glyph with what these checks find out about its contours, and hand on to each other.
class Ink {
 public:
  struct Facts {
    std::vector<std::size_t> stretches;  ///< Indices into the region's.
    const Component* component = nullptr;
    double area = 0;  ///< Signed.
    bool meets_itself = false;
    bool meets_others = false;
    bool repeats = false;   ///< It is the later of two duplicates.
    bool repeated = false;  ///< It is the earlier.
  };

  Ink(const CheckContext& checks, const Standard& font_standard, const Glyph& drawn, const Region& filled,
      std::vector<Fault>& found);

  /// Whether no contours meet, and all run as they should. Most glyphs are so, and need no facts.
  [[nodiscard]] bool is_plain() const;
  /// Fills `facts` and `meetings`.
  void find_facts();

  /// What a non-zero fill covers. Throws `LimitError` once too many points have been compared in this glyph.
  [[nodiscard]] double area_of(const std::vector<Contour>& contours);
  /// Comparing contours in pairs costs up to the square of the glyph's size.
  void count_compared(std::size_t points);
  [[nodiscard]] const Box& box_of(std::size_t contour);
  [[nodiscard]] std::span<const Contour> only(std::size_t contour) const { return {&glyph.contours[contour], 1}; }

  [[nodiscard]] FaultList on(std::size_t contour) const { return {context, faults_, contour}; }
  [[nodiscard]] FaultList::Place start_of(std::size_t contour) const;

  /// Grades a fault that is no more than a kept overlap, by whether the font keeps them.
  void weigh_overlap(Fault* fault) const;

  const CheckContext& context;
  const Standard& standard;
  const Glyph& glyph;
  const Region& region;
  std::vector<Facts> facts;
  /// For each two contours that meet, the lower index first.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<const Contact*>> meetings;

 private:
  std::vector<Fault>& faults_;
  std::vector<std::optional<Box>> boxes_;
  std::size_t compared_points_ = 0;
};

// These need the facts, and run in this order: duplicates explain what the later ones would find.
void check_duplicates(Ink& ink);
void check_self_intersections(Ink& ink);
void check_overlaps(Ink& ink);
void check_directions(Ink& ink);
void check_buried_contours(Ink& ink);
void check_collisions(Ink& ink, const Standards& standards);

void check_overhang(Ink& ink);
void check_storage(Ink& ink);

/// Where a component meets the rest of its glyph, if it does.
[[nodiscard]] std::optional<Point> first_contact(const Region& region, const Component& part);

}  // namespace glyphcomb::detail

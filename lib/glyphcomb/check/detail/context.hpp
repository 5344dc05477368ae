// What the families of checks share: the options in font units, and the form of a fault.
#pragma once

#include <fmt/format.h>

#include <utility>
#include <variant>

#include "glyphcomb/bezier/detail/box_tree.hpp"
#include "glyphcomb/check/check.hpp"
#include "glyphcomb/outline/detail/bend.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {

struct Fault {
  Check check{};
  Severity severity = Severity::info;
  std::size_t contour = 0;
  std::size_t point = 0;  ///< Within the contour.
  Point position;
  double size = 0;
  std::string message;
  /// Tells apart the faults of one check at one point: an axis, or another contour.
  std::size_t variant = 0;
  /// Equal for the same fault in different glyphs.
  std::uint64_t kinship = 0;
  Location location;
};

struct CheckContext {
  CheckContext(const GlyphSource& glyphs, const CheckOptions& chosen);

  [[nodiscard]] bool wants(Check check) const { return enabled[static_cast<std::size_t>(check)]; }
  /// In font units.
  [[nodiscard]] double threshold(Check check) const { return thresholds[static_cast<std::size_t>(check)]; }

  const GlyphSource& source;
  const CheckOptions& options;
  double mille;  ///< A thousandth of the em.
  /// Variable fonts and sources keep their overlaps by design.
  bool overlaps_expected;
  std::vector<bool> enabled;
  std::vector<double> thresholds;
};

/// Collects the faults of one contour.
class FaultList {
 public:
  FaultList(const CheckContext& context, std::vector<Fault>& faults, std::size_t contour)
      : context_(context), faults_(faults), contour_(contour) {}

  struct Place {
    std::size_t point;
    Point position;
    std::size_t variant = 0;
  };

  /// A severity, or else whether the fault is serious: that gives the check's full severity, and otherwise `info`.
  using Grade = std::variant<bool, Severity>;

  template <class... Arguments>
  void add(Check check, Grade grade, Place place, double size, fmt::format_string<Arguments...> message,
           Arguments&&... arguments) const {
    if (!context_.wants(check)) return;
    if (const bool* const serious = std::get_if<bool>(&grade))
      grade = *serious ? info_of(check).severity : Severity::info;
    faults_.push_back({check, std::get<Severity>(grade), contour_, place.point, place.position, size,
                       fmt::format(message, std::forward<Arguments>(arguments)...), place.variant});
  }

 private:
  const CheckContext& context_;
  std::vector<Fault>& faults_;
  std::size_t contour_;
};

/// "1 unit", "2.5 units".
[[nodiscard]] std::string units(double size);

/// The index of the stored point nearest to `position`, on the curve if the contour has any such.
[[nodiscard]] std::size_t nearest_node(const Contour& contour, Point position);

/// The same for many positions in one contour, which must outlive it.
class NodeFinder {
 public:
  explicit NodeFinder(const Contour& contour);
  [[nodiscard]] std::size_t nearest(Point position) const;

 private:
  const Contour& contour_;
  BoxTree tree_;                      ///< Of a long contour.
  std::vector<std::size_t> indexed_;  ///< The point for each of its boxes.
};

/// Whether there is ink on the left (1) or right (-1) of a place on an outline, or on both sides or neither (0).
[[nodiscard]] int inked_side(const Region& region, const Segment& curve, double t, double step);

}  // namespace glyphcomb::detail

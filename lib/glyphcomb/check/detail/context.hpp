// What all checks share: the options in font units, and the form of a fault.
#pragma once

#include <fmt/format.h>

#include <utility>

#include "glyphcomb/check/check.hpp"

namespace glyphcomb::detail {

/// The answers to two questions: is it a slip, and would it be seen or break something?
enum class Grade : std::uint8_t {
  info,     ///< It may be meant, or is only a measurement.
  tidy,     ///< A slip that no reader sees.
  warning,  ///< A slip that shows.
  error,    ///< The font renders wrongly, or does not build.
};

struct Fault {
  Check check{};
  Grade grade = Grade::info;
  std::size_t contour = 0;
  std::size_t point = 0;  ///< Within the contour.
  Point position;
  double size = 0;
  std::string message;
  /// Tells apart the faults of one check at one point: an axis, or another contour.
  std::size_t variant = 0;
  /// Equal for the same fault in a component and in each copy of its contour. The checks themselves leave it 0.
  std::uint64_t origin = 0;
  Location location;
  std::optional<double> expected;
  /// Equal for other faults that come from one mistake, such as an anchor or a part that was pasted; else 0.
  std::uint64_t cause = 0;
  /// What the fault is about, where that is no point: the name of an anchor. It is part of the id.
  std::string subject;
  /// For a kind of fault that its check learned to find along with a later one. A file of known findings that is older
  /// than that check cannot hold it.
  std::optional<Check> found_since;

  // What its remedy needs to know.
  /// The contours that are to be reversed or moved together, or the one that this has changed places with.
  std::vector<std::size_t> parts;
  std::optional<std::size_t> better_start;  ///< The point at which the contour should start.
  std::optional<double> measured;           ///< The width of an upright stroke.
  bool may_be_a_counter = false;            ///< A buried contour that lies wholly within another.

  // What its picture needs, as in `Evidence`.
  std::vector<GlyphId> peers;
  Vec2 move;
  Vec2 stroke;
};

struct CheckContext {
  CheckContext(const GlyphSource& glyphs, const CheckOptions& chosen);

  [[nodiscard]] bool wants(Check check) const { return enabled[static_cast<std::size_t>(check)]; }
  /// In font units.
  [[nodiscard]] double threshold(Check check) const { return thresholds[static_cast<std::size_t>(check)]; }

  const GlyphSource& source;
  const CheckOptions& options;
  /// A thousandth of the em. The checks' constants are in these, unless they name another unit.
  double mille;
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

  /// Returns the fault, for the caller to say more of it; null where the check is off.
  template <class... Arguments>
  // NOLINTNEXTLINE(modernize-use-nodiscard): most callers have no more to say
  Fault* add(Check check, Grade grade, Place place, double size, fmt::format_string<Arguments...> message,
             Arguments&&... arguments) const {
    if (!context_.wants(check)) return nullptr;
    faults_.push_back({check, grade, contour_, place.point, place.position, size,
                       fmt::format(message, std::forward<Arguments>(arguments)...), place.variant});
    return &faults_.back();
  }

 private:
  const CheckContext& context_;
  std::vector<Fault>& faults_;
  std::size_t contour_;
};

/// "1 unit", "2.5 units".
[[nodiscard]] std::string units(double size);
/// A height or a width in a message: "700", "83.5".
[[nodiscard]] std::string measure_text(double value);

/// The cause of all faults that come from one habit of the whole font.
[[nodiscard]] std::uint64_t habit_of_font(std::string_view habit);

}  // namespace glyphcomb::detail

// A distance that may be given in font units or as a share of the em.
#pragma once

#include <string_view>

namespace glyphcomb {

class Distance {
 public:
  [[nodiscard]] static constexpr Distance units(double value) { return {value, false}; }
  [[nodiscard]] static constexpr Distance em(double share) { return {share, true}; }
  /// Reads "0.5" or "0.001em". Throws `UsageError` for anything else, or a negative number.
  [[nodiscard]] static Distance parse(std::string_view text);

  [[nodiscard]] constexpr double in_units(double units_per_em) const {
    return relative_ ? value_ * units_per_em : value_;
  }

  [[nodiscard]] constexpr Distance scaled(double factor) const { return {value_ * factor, relative_}; }

 private:
  constexpr Distance(double value, bool relative) : value_(value), relative_(relative) {}

  double value_;
  bool relative_;
};

inline constexpr Distance default_tolerance = Distance::em(0.001);

}  // namespace glyphcomb

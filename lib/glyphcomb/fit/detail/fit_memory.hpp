// Fits each shape of a font once. Seven in ten curves of a Latin font lie in a contour that an earlier glyph has too.
#pragma once

#include <mutex>
#include <unordered_map>

#include "glyphcomb/fit/fit.hpp"

namespace glyphcomb::detail {

/// Safe to call from several threads. What it returns does not depend on what it has seen.
class FitMemory {
 public:
  /// As `fit_curves`. All calls must have the same options, but for the tolerance.
  [[nodiscard]] Fit fit(std::span<const Contour> contours, const FitOptions& options);

 private:
  struct Entry {
    Contour source;  ///< Moved by whole units, so that it starts by the origin.
    double tolerance = 0;
    Fit fit;
  };

  [[nodiscard]] Fit fit_near_origin(const Contour& contour, const FitOptions& options);

  std::mutex mutex_;
  std::unordered_map<std::size_t, Entry> entries_;  ///< By a hash of the source. They never change once they are made.
  std::size_t points_ = 0;
};

}  // namespace glyphcomb::detail

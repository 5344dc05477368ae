// What a remedy would make of one glyph, for a picture. Nothing else is mended, and no other master.
#pragma once

#include <mutex>

#include "glyphcomb/check/check.hpp"

namespace glyphcomb::detail {

/// Safe to use from several threads. It serves compiled variable fonts too, which `repair` refuses.
class RemedyPreview {
 public:
  /// The arguments must outlive it.
  RemedyPreview(const GlyphSource& source, const CheckOptions& options) : source_(source), options_(options) {}

  /// The glyph at the finding's location, with its components flattened. Absent where the remedy does not hold, and for
  /// a fault that shows only beside other masters.
  [[nodiscard]] std::optional<Glyph> mended(const Finding& finding, const Occurrence& place) const;

 private:
  struct Place;
  [[nodiscard]] std::shared_ptr<const Place> place_at(const Location& location) const;

  const GlyphSource& source_;
  const CheckOptions& options_;
  mutable std::mutex mutex_;
  mutable std::map<Location, std::shared_ptr<const Place>> places_;
};

}  // namespace glyphcomb::detail

// Takes each selected glyph through overlap removal and curve fitting, and keeps the account of it.
#pragma once

#include <map>

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/outline/detail/about_glyph.hpp"
#include "glyphcomb/region/overlaps.hpp"

namespace glyphcomb::detail {

class ConversionPipeline {
 public:
  /// The arguments must outlive the pipeline.
  ConversionPipeline(const GlyphSource& source, const Selection& selection, const ConvertOptions& options,
                     const Observer& observer);

  [[nodiscard]] const SourceInfo& info() const { return source_.info(); }

  /// Calls `encode(glyph, origin)` on all threads for the glyphs of the line, or else of the selection, and passes
  /// the results to `write` in order.
  template <class Encode, class Write>
  void run(const Encode& encode, const Write& write) {
    const auto& line = selection_.line;
    map_in_order(
        line.empty() ? selection_.glyphs.size() : line.size(), observer_,
        [&](std::size_t i) {
          Glyph glyph = source_.glyph(line.empty() ? selection_.glyphs[i] : line[i].id);
          if (!line.empty()) glyph.recorded.reset();
          return about_glyph(source_, glyph.id, [&] {
            Change change = reshape(glyph);
            return std::pair(std::move(change), encode(std::move(glyph), line.empty() ? Point{} : line[i].origin));
          });
        },
        [&](auto result) {
          record(result.first);
          write(std::move(result.second));
        });
  }

  /// Warns of what was not carried over, with what the writer has `lost` and `decomposed`.
  [[nodiscard]] ConversionReport finish(std::string output, std::vector<std::string> lost = {},
                                        std::size_t decomposed = 0);

 private:
  struct Change {
    Deviation moved;
    std::size_t points_before = 0;
    std::size_t points_after = 0;
    OverlapRemoval::Outcome overlaps = OverlapRemoval::Outcome::untouched;
    bool incompatible = false;
    bool lost_components = false;
    bool lost_anchors = false;
  };

  Change reshape(Glyph& glyph) const;
  void fit(Glyph& glyph, Change& change) const;
  /// Keeps the components that a UFO can hold without changing the outline.
  void prepare_for_ufo(Glyph& glyph) const;
  void record(const Change& change);

  const GlyphSource& source_;
  const Selection& selection_;
  const ConvertOptions& options_;
  const Observer& observer_;
  std::vector<std::map<std::string, GlyphId>> master_glyphs_;
  std::map<GlyphId, std::string> ufo_names_;  ///< Of the selected glyphs, made unique.
  ConversionReport report_;
  std::size_t lost_components_ = 0;
  std::size_t lost_anchors_ = 0;
};

/// For an `output` that exists: throws `OutputError` if glyphs are `missing` from what would replace it.
void require_whole_replacement(std::string_view output, std::size_t missing);

}  // namespace glyphcomb::detail

// Takes each selected glyph through overlap removal and curve fitting, and keeps the account of it.
#pragma once

#include <map>
#include <mutex>

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/convert/detail/component_finder.hpp"
#include "glyphcomb/convert/detail/ufo_glyphs.hpp"
#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/fit/detail/fit_memory.hpp"
#include "glyphcomb/outline/detail/about_glyph.hpp"
#include "glyphcomb/region/overlaps.hpp"

namespace glyphcomb::detail {

/// What a format asks of outlines beyond their kind of curve.
struct OutlineDemands {
  OuterDirection direction = OuterDirection::either;  ///< With `either`, all contours stay as they run.
  /// Whether points should keep their numbers. Only a glyph that is decomposed then has single contours reversed.
  bool keeps_points = false;
  /// Whether contours without ink mark a glyph's extents, which must outlast the removal of overlaps.
  bool keeps_extents = false;
  /// For TrueType: whether each glyph of the source is in the font, and so can be a component's base.
  std::vector<bool> component_bases;
};

/// What became of one glyph.
struct GlyphChange {
  Deviation moved;
  std::size_t points_before = 0;
  std::size_t points_after = 0;
  OverlapRemoval::Outcome overlaps = OverlapRemoval::Outcome::untouched;
  bool incompatible = false;
  bool lost_components = false;
  bool lost_anchors = false;
  bool lost_vertical_metrics = false;
  std::vector<bool> reversed;  ///< For each contour.
  bool vanished = false;       ///< Whether an offset left nothing of it.
};

class ConversionPipeline {
 public:
  /// The arguments must outlive the pipeline.
  ConversionPipeline(const GlyphSource& source, const Selection& selection, const ConvertOptions& options,
                     const Observer& observer, OutlineDemands demands = {});

  [[nodiscard]] const SourceInfo& info() const { return source_.info(); }

  /// Calls `encode(glyph, origin)` on all threads for the glyphs of the line, or else of the selection, and passes
  /// the results to `write` in order.
  template <class Encode, class Write>
  void run(const Encode& encode, const Write& write) {
    const auto& line = selection_.line;
    if (options_.components == ComponentUse::find) find_composites();
    map_in_order(
        line.empty() ? selection_.glyphs.size() : line.size(), observer_,
        [&](std::size_t i) {
          Glyph glyph = load(line.empty() ? selection_.glyphs[i] : line[i].id);
          if (!line.empty()) glyph.recorded.reset();
          if (const auto moved = moved_characters_.find(glyph.id); moved != moved_characters_.end())
            glyph.unicodes = moved->second;
          return about_glyph(source_, glyph.id, [&] {
            GlyphChange change = reshape(glyph);
            return std::pair(std::move(change), encode(std::move(glyph), line.empty() ? Point{} : line[i].origin));
          });
        },
        [&](auto result) {
          record(result.first);
          write(std::move(result.second));
        });
  }

  /// Adds a glyph to the account. `run` does that for its own.
  void record(const GlyphChange& change);

  /// Warns of what was not carried over, with what the writer has `lost`.
  [[nodiscard]] ConversionReport finish(std::string output, std::vector<std::string> lost = {});

 private:
  /// A component's base as it is written, but still in the source's direction.
  struct WrittenBase {
    std::vector<Contour> contours;
    GlyphChange change;
  };

  void find_composites();
  /// With the components that the options ask for.
  [[nodiscard]] Glyph load(GlyphId id) const;
  GlyphChange reshape(Glyph& glyph) const;
  /// Overlaps and curves. The contours are not yet reversed.
  GlyphChange redraw(Glyph& glyph) const;
  [[nodiscard]] std::vector<bool> reversals_for(const Glyph& glyph, bool decomposed) const;
  [[nodiscard]] std::shared_ptr<const WrittenBase> written_base(GlyphId id) const;
  /// Makes a TrueType composite of its written bases if they draw it within the tolerance, and says whether they do.
  bool assemble(Glyph& glyph, GlyphChange& change) const;
  /// The glyph's `reading_error` is all the error that it has so far.
  void fit(Glyph& glyph, double step_tolerance, GlyphChange& change) const;
  /// A static font has no rules, so its characters go to the glyphs that the rules give at its location.
  void follow_rules();

  const GlyphSource& source_;
  const Selection& selection_;
  const ConvertOptions& options_;
  const Observer& observer_;
  OutlineDemands demands_;
  FoundComponents found_;
  mutable FitMemory fits_;
  mutable std::mutex bases_mutex_;
  mutable std::map<GlyphId, std::shared_ptr<const WrittenBase>> bases_;
  std::vector<std::map<std::string, GlyphId>> master_glyphs_;
  std::optional<UfoGlyphs> ufo_;  ///< Where the output is a UFO or GLIF.
  std::map<GlyphId, std::vector<char32_t>> moved_characters_;
  ConversionReport report_;
  std::size_t lost_components_ = 0;
  std::size_t lost_anchors_ = 0;
  bool lost_vertical_metrics_ = false;
};

/// In font units. Throws `UsageError` for options that cannot be met, so that this comes before any output.
[[nodiscard]] double checked_tolerance(const ConvertOptions& options, double units_per_em, bool has_masters = false);

void add_to_report(const GlyphChange& change, double units_per_em, ConversionReport& report);

/// "components of 3 glyphs, which are decomposed".
[[nodiscard]] std::string decomposed_text(std::size_t glyph_count);

/// Ends a list of what a design source has lost.
inline constexpr std::string_view compiler_advice =
    ". Compiling features and variable fonts is the job of fontmake or fontc";

/// For an `output` that exists: throws `OutputError` if glyphs are `missing` from what would replace it.
void require_whole_replacement(std::string_view output, std::size_t missing);

}  // namespace glyphcomb::detail

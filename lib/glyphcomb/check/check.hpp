// Finds the faults in outlines that are worth fixing.
#pragma once

#include <map>
#include <memory>
#include <set>

#include "glyphcomb/check/catalogue.hpp"
#include "glyphcomb/norms/norms.hpp"
#include "glyphcomb/outline/selection.hpp"

namespace glyphcomb {

/// One glyph that has a fault, with the place.
struct Occurrence {
  /// Made from the check, the glyph's name and the place, so other glyphs and the glyph order do not affect it.
  std::string id;
  std::string glyph;
  GlyphId glyph_id{};
  std::size_t contour = 0;
  std::size_t point = 0;  ///< The nearest stored point, numbered through the glyph.
  Point position;         ///< At the finding's location.
  /// Of a glyph that has no name of its own, and is better known by this.
  std::optional<char32_t> character;
};

/// What a place was held against, as far as a picture of the fault needs it.
struct Evidence {
  std::vector<GlyphId> peers;         ///< The first few of the glyphs that show how it should be.
  std::vector<std::size_t> contours;  ///< Those that are at fault together, such as the two dots of a diaeresis.
  Vec2 move;                          ///< What would bring a mark, an anchor or a shifted letter into line.
  Vec2 stroke;                        ///< From one side of a stroke to the other, through the finding's position.
};

/// Whether `repair` can mend a finding.
enum class Remedy : std::uint8_t {
  none,
  safe,    ///< It moves visible ink by no more than the tolerance.
  review,  ///< It changes what is seen, and is applied only when asked for.
};

/// "none", "safe" or "review".
[[nodiscard]] std::string_view to_string(Remedy remedy);

/// A fault, given in the glyph where it is best fixed.
struct Finding : Occurrence {
  Check check{};
  Severity severity = Severity::info;
  double size = 0;      ///< How large it looks, in font units.
  Location location;    ///< In a variable font, where it is worst.
  std::string message;  ///< What is wrong, and what to do.
  /// The same fault in other glyphs, through a component, a copy, or one anchor or habit that they share.
  std::vector<Occurrence> also_in;
  std::string master;  ///< In a design source with several; empty for a fault that lies between them.
  /// In a text source, where to mend it. Lines count from 1, and are 0 where there is none.
  std::string source_file;
  std::size_t line = 0;
  /// Of an `info`: it is a slip, but no reader sees it. Any other `info` may be meant, or is only a measurement.
  bool tidy = false;
  /// The height, width, advance or coordinate that the glyph's peers have, where the message gives one.
  std::optional<double> expected;
  std::optional<char32_t> code_point;  ///< The first of the glyph's.
  /// It comes from a check that the known findings do not cover, and so fails no run.
  bool advisory = false;
  Remedy remedy = Remedy::none;              ///< `repair` works out its edits.
  std::shared_ptr<const Evidence> evidence;  ///< Null where the place says all.

  /// The names in `also_in`, each once, without this finding's own glyph.
  [[nodiscard]] std::vector<std::string_view> other_glyphs() const&;
  void other_glyphs() const&& = delete;  ///< The names would outlive the finding.
  /// The other points of its own glyph that are in `also_in`, each once.
  [[nodiscard]] std::vector<std::size_t> other_points() const;
};

/// Accepts findings. What is left empty matches all, but one of `checks`, `glyphs` and `id` must be given.
struct Waiver {
  std::vector<Check> checks = {};
  std::vector<std::string> glyphs = {};  ///< Names, with * and ?.
  std::string id = {};
  std::string reason = {};
};

struct CheckOptions {
  std::set<Check> disabled = {};
  std::map<Check, Severity> severities = {};  ///< Replaces the severity of every finding of that check.
  std::map<Check, Distance> thresholds = {};
  std::vector<Waiver> waivers = {};
  std::set<std::string> known_ids = {};
  /// The checks that there were when those were recorded. Findings of the others are advisory.
  std::optional<std::set<Check>> known_checks = {};
};

struct SeverityCounts {
  std::size_t errors = 0;
  std::size_t warnings = 0;
  std::size_t infos = 0;
  std::size_t tidy = 0;  ///< They are among `infos` too.
};

struct CheckResult {
  /// Worst first: by severity, with what is tidy before other `info`, and then by size.
  std::vector<Finding> findings;
  /// Those of which some occurrence is among `known_ids`.
  std::vector<Finding> known;
  std::size_t waived = 0;
  std::size_t glyph_count = 0;
  /// What the glyphs were held against: one for each whole master, the default first.
  std::vector<Norms> norms;

  [[nodiscard]] std::size_t count(Severity severity) const;
  [[nodiscard]] std::size_t tidy_count() const;
  /// Only the checks that have findings.
  [[nodiscard]] std::map<Check, SeverityCounts> counts_by_check() const;
};

/// Works on all cores, and through the whole design space unless a location was chosen. Each master of a `Family` has
/// findings of its own. Norms come from the whole source, whatever is selected. A glyph that cannot be read goes to the
/// observer.
[[nodiscard]] CheckResult check(const GlyphSource& source, const Selection& selection, const CheckOptions& options = {},
                                const Observer& observer = {});

}  // namespace glyphcomb

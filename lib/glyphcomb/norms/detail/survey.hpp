// All measurements of one master's letters. `Norms` sums them up, and checks compare each letter with the rest.
#pragma once

#include <deque>

#include "glyphcomb/norms/detail/accents.hpp"
#include "glyphcomb/norms/detail/heights.hpp"
#include "glyphcomb/norms/detail/strokes.hpp"
#include "glyphcomb/norms/norms.hpp"

namespace glyphcomb::detail {

/// Its parts point to each other and into the roster, which must outlive it, as must the source.
class Survey {
 public:
  Survey(const GlyphSource& glyphs, const Roster& characters, Location at);
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;

  /// Null for a character whose shape is not known, or whose glyph has no ink.
  [[nodiscard]] const Letter* letter_of(const Character& character) const;

  const GlyphSource& source;
  const Roster& roster;
  Location location;
  double mille;  ///< A thousandth of the em.
  /// The slant as x per y; absent where there are too few letters to tell.
  std::optional<double> slope;
  std::deque<Alphabet> alphabets;
  std::vector<HeightLine> lines;
  std::vector<StrokeWidths> strokes;
  std::vector<AccentedLetter> accented;

 private:
  void read_letters();
  void read_accented_letters();

  std::map<const Character*, Letter> letters_;
};

/// The locations that have norms of their own, the default first, with the masters' names where they have any.
[[nodiscard]] std::vector<std::pair<Location, std::string>> whole_masters(const GlyphSource& source,
                                                                          const Roster& roster);

/// The heights, stems and marks of `Norms`, and the slant.
[[nodiscard]] Norms norms_of_letters(const Survey& survey);

/// Fills in the rest, from at most `sample_size` glyphs.
void measure_habits(const Survey& survey, std::size_t sample_size, Norms& norms);

/// Enough to tell a habit of one glyph in twenty from a few slips. A huge font then costs no more than a small one.
inline constexpr std::size_t usual_sample_size = 400;

/// No letter has more points. A traced drawing says nothing of a font's habits, and would only cost time.
inline constexpr std::size_t most_surveyed_points = 2000;

/// Glyphs spread evenly over the source: all of them where it has no more than `most`.
[[nodiscard]] std::vector<GlyphId> even_sample(const SourceInfo& info, std::size_t most);

/// How far the ink of a character leaves its advance, to the left or the right, once the slant is taken out. Absent for
/// marks, for scripts whose letters join or hang over each other, and for signs that are meant to reach their
/// neighbours.
[[nodiscard]] std::optional<double> overhang_of(const Glyph& glyph, double slope);

[[nodiscard]] inline double slope_of(double slant) { return -std::tan(to_radians(slant)); }

}  // namespace glyphcomb::detail

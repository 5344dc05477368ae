#include "glyphcomb/norms/norms.hpp"

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/norms/detail/survey.hpp"

namespace glyphcomb {
namespace detail {
namespace {

/// One glyph makes no norm, and only two letters, p and q, have a flat descender.
constexpr std::size_t fewest_agreeing = 2;
/// Round letters, and letters with cupped serifs, are at one height within this, in thousandths of the em.
constexpr double similar_height = 3;
/// The same for strokes, which designers vary a little to even out the colour.
constexpr double similar_width = 2;
/// A stated italic angle is itself rounded, and so are the stems that are measured. In degrees.
constexpr double similar_slant = 0.3;

NormBasis basis_of(Script script, const std::string& suffix, const Consensus& consensus) {
  return {std::string(to_string(script)), suffix, consensus.measured, consensus.agreeing.size()};
}

bool is_a_norm(const Consensus& consensus) {
  return glyphs_among(consensus.agreeing) >= fewest_agreeing && consensus.share() >= 0.5;
}

void add_heights(const Survey& survey, Norms& norms) {
  for (const HeightLine& line : survey.lines) {
    const Consensus height = line.level.value_or(
        consensus_of(line.flat.size() > 1 ? line.flat : line.pointed, similar_height * survey.mille));
    if (!is_a_norm(height)) continue;
    HeightNorm norm{basis_of(line.alphabet->script, line.alphabet->suffix, height), std::string(line.shapes->name),
                    height.value};
    if (!line.round.empty()) norm.overshoot = line.outward() * (median_of(line.round) - height.value);
    norms.heights.push_back(std::move(norm));
  }
}

void add_stems(const Survey& survey, Norms& norms) {
  for (const StrokeWidths& strokes : survey.strokes) {
    const Consensus width = consensus_of(strokes.widths, similar_width * survey.mille);
    if (!is_a_norm(width)) continue;
    norms.stems.push_back({basis_of(strokes.alphabet->script, strokes.alphabet->suffix, width),
                           std::string(strokes.shapes->name), width.value});
  }
}

void add_marks(const Survey& survey, Norms& norms) {
  struct Placings {
    Readings heights;
    Readings offsets;
  };
  std::map<std::tuple<std::string, Script, bool, char32_t>, Placings> marks;
  for (const AccentedLetter& letter : survey.accented) {
    if (!letter.has_free_mark()) continue;
    const Character& character = *letter.character;
    Placings& own = marks[{character.suffix, script_of(character.code),
                           kind_of(character.shape) == CharacterKind::capital, letter.parts.mark}];
    own.heights.push_back({&character, letter.mark_height()});
    own.offsets.push_back({&character, letter.mark_offset});
  }
  for (const auto& [key, placings] : marks) {
    const auto& [suffix, script, on_capitals, mark] = key;
    const Consensus height = consensus_of(placings.heights, similar_height * survey.mille);
    if (is_a_norm(height))
      norms.marks.push_back(
          {basis_of(script, suffix, height), mark, on_capitals, height.value, median_of(placings.offsets)});
  }
}

double stated_slant(const Survey& survey) {
  const SourceInfo& info = survey.source.info();
  const auto master = std::ranges::find(info.masters, survey.location, &Master::location);
  return master == info.masters.end() ? info.italic_angle : master->italic_angle;
}

template <class Norm>
const Norm* find_norm(const std::vector<Norm>& norms, std::string_view name, std::string_view script,
                      std::string_view suffix) {
  const auto found = std::ranges::find_if(
      norms, [&](const Norm& norm) { return norm.name == name && norm.script == script && norm.suffix == suffix; });
  return found == norms.end() ? nullptr : &*found;
}

Norms all_norms(const GlyphSource& source, const Roster& roster, const std::pair<Location, std::string>& master) {
  const Survey survey(source, roster, master.first);
  Norms norms = norms_of_letters(survey);
  norms.master = master.second;
  measure_habits(survey, usual_sample_size, norms);
  return norms;
}

}  // namespace

Norms norms_of_letters(const Survey& survey) {
  Norms norms;
  norms.location = survey.location;
  if (survey.slope.value_or(0) != 0) {
    const double measured = -to_degrees(std::atan(*survey.slope));
    norms.slant = std::abs(measured - stated_slant(survey)) <= similar_slant ? stated_slant(survey) : measured;
  }
  add_heights(survey, norms);
  add_stems(survey, norms);
  add_marks(survey, norms);
  return norms;
}

}  // namespace detail

const HeightNorm* Norms::height(std::string_view name, std::string_view script, std::string_view suffix) const {
  return detail::find_norm(heights, name, script, suffix);
}

const StemNorm* Norms::stem(std::string_view name, std::string_view script, std::string_view suffix) const {
  return detail::find_norm(stems, name, script, suffix);
}

Norms measure_norms(const GlyphSource& source) {
  const detail::Roster roster(source);
  return detail::all_norms(source, roster, detail::whole_masters(source, roster).front());
}

std::vector<Norms> measure_norms_of_masters(const GlyphSource& source) {
  const detail::Roster roster(source);
  const auto masters = detail::whole_masters(source, roster);
  std::vector<Norms> all(masters.size());
  detail::for_each_in_parallel(masters.size(), 1,
                               [&](std::size_t i) { all[i] = detail::all_norms(source, roster, masters[i]); });
  return all;
}

}  // namespace glyphcomb

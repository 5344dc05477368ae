#include "glyphcomb/norms/detail/survey.hpp"

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {
namespace {

/// A font that leans less, as x per y, is upright: flared stems and rounding give about a fifth of this.
constexpr double least_slope = 0.01;

std::optional<Glyph> letter_glyph(const Survey& survey, const Character& character) {
  std::optional<Glyph> glyph = glyph_if_readable(survey.source, character.id, survey.location);
  if (!glyph || point_count(glyph->contours) > most_surveyed_points) return std::nullopt;
  const Box box = tight_box(glyph->contours);
  return box.width() > 0 && box.height() > 0 ? std::move(glyph) : std::nullopt;
}

}  // namespace

Survey::Survey(const GlyphSource& glyphs, const Roster& characters, Location at)
    : source(glyphs), roster(characters), location(std::move(at)), mille(glyphs.info().units_per_em / 1000) {
  read_letters();
  for (const Alphabet& alphabet : alphabets) {
    if (!slope && alphabet.suffix.empty()) slope = measure_slope(alphabet);
  }
  if (slope && std::abs(*slope) < least_slope) slope = 0;
  const bool slanted = slope.value_or(0) != 0;
  for (const Alphabet& alphabet : alphabets) {
    std::ranges::move(measure_heights(alphabet, slanted, mille), std::back_inserter(lines));
    std::ranges::move(measure_strokes(alphabet, slanted, mille), std::back_inserter(strokes));
  }
  read_accented_letters();
}

const Letter* Survey::letter_of(const Character& character) const {
  const auto found = letters_.find(&character);
  return found == letters_.end() ? nullptr : &found->second;
}

void Survey::read_letters() {
  std::map<std::pair<std::string, Script>, Alphabet> by_suffix;
  for (const Character& character : roster.characters()) {
    if (!has_known_shape(character.shape)) continue;
    std::optional<Glyph> glyph = letter_glyph(*this, character);
    if (!glyph) continue;
    const Letter& letter = letters_.try_emplace(&character, character, std::move(*glyph), mille).first->second;
    const Script script = script_of(character.code);
    Alphabet& alphabet =
        by_suffix.try_emplace({character.suffix, script}, Alphabet{script, character.suffix}).first->second;
    const auto is_the_same = [&](const Letter* other) {
      return kind_of(other->character->shape) == kind_of(character.shape) &&
             other->glyph.contours == letter.glyph.contours;
    };
    if (std::ranges::none_of(alphabet.letters, is_the_same)) alphabet.letters.push_back(&letter);
  }
  for (auto& entry : by_suffix) alphabets.push_back(std::move(entry.second));
}

void Survey::read_accented_letters() {
  for (const Character& character : roster.characters()) {
    const Character* const base = base_of(character, roster);
    // A glyph that serves for several characters is judged as the first of them.
    if (base == nullptr || roster.character_of(character.id) != &character) continue;
    const Letter* const known = letter_of(*base);
    const std::optional<Glyph> loaded = known == nullptr ? letter_glyph(*this, *base) : std::nullopt;
    const std::optional<Glyph> glyph = letter_glyph(*this, character);
    if (!glyph || (known == nullptr && !loaded)) continue;
    if (auto letter =
            take_apart(character, *glyph, *base, known != nullptr ? known->glyph : *loaded, slope.value_or(0), mille))
      accented.push_back(*letter);
  }
}

std::vector<GlyphId> even_sample(const SourceInfo& info, std::size_t most) {
  const std::size_t count = std::min(info.glyph_count, most);
  std::vector<GlyphId> sample;
  for (std::size_t i = 0; i < count; ++i) {
    const GlyphId id = glyph_id(i * info.glyph_count / count);
    if (!std::ranges::binary_search(info.unexported, id)) sample.push_back(id);
  }
  return sample;
}

std::vector<std::pair<Location, std::string>> whole_masters(const GlyphSource& source, const Roster& roster) {
  const SourceInfo& info = source.info();
  std::vector<std::pair<Location, std::string>> masters{{info.location, {}}};
  const auto* const family = dynamic_cast<const Family*>(&source);
  const std::vector<bool> whole =
      family != nullptr ? family->whole_masters() : std::vector<bool>(info.masters.size(), true);
  for (std::size_t i = 0; i < info.masters.size(); ++i) {
    const Master& master = info.masters[i];
    if (master.location == info.location) {
      if (info.masters.size() > 1) masters.front().second = master.name;
    } else if (whole[i] && !master.sparse && !info.location_chosen) {
      masters.emplace_back(master.location, master.name);
    }
  }
  if (!info.masters.empty() || info.axes.empty() || info.location_chosen) return masters;

  constexpr std::size_t glyphs_asked = 40;  // A master is whole if half of these have it.
  std::vector<GlyphId> asked;
  for (const Character& character : roster.characters()) {
    if (asked.size() < glyphs_asked && kind_of(character.code) != CharacterKind::other) asked.push_back(character.id);
  }
  if (asked.size() < glyphs_asked) asked = even_sample(info, glyphs_asked);
  std::map<Location, std::size_t> counts;
  for (const GlyphId id : asked) {
    try {
      for (const Location& location : source.masters(id)) ++counts[location];
    } catch (const InputError&) {  // Whoever works on that glyph reports it.
    }
  }
  const std::size_t varying = counts[info.location];
  for (const auto& [location, count] : counts) {
    if (location != info.location && 2 * count >= varying) masters.emplace_back(location, "");
  }
  return masters;
}

}  // namespace glyphcomb::detail

// Reads the rows of the norms off the survey of each master, and shares them out among pages.

#include <fmt/format.h>

#include "glyphcomb/check/detail/context.hpp"
#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/norms/detail/survey.hpp"
#include "glyphcomb/proof/detail/review/norm_pages.hpp"

namespace glyphcomb::detail {
namespace {

/// Fewer letters show no habit.
constexpr std::size_t fewest_in_a_row = 3;
/// A finding is about a line where it lies this near to the letter's own height there, in ems.
constexpr double reach_of_a_line = 0.04;

class RowReader {
 public:
  RowReader(const Document& document, const Roster& roster, const Location& location, bool is_default)
      : document_(document),
        survey_(document.source, roster, location),
        norms_(norms_of_letters(survey_)),
        is_default_(is_default) {}

  std::vector<NormRow> read() {
    for (const HeightLine& line : survey_.lines) add_height(line);
    for (const StrokeWidths& strokes : survey_.strokes) add_strokes(strokes);
    add_marks();
    return std::move(rows_);
  }

 private:
  /// A finding of one of `checks` in this master whose place `fits`; null for none.
  template <class Fits>
  [[nodiscard]] const GlyphFinding* finding_in(GlyphId id, std::initializer_list<Check> checks,
                                               const Fits& fits) const {
    for (const GlyphFinding& entry : document_.findings_in(id)) {
      const Finding& finding = *entry.finding;
      if ((finding.severity > Severity::info || finding.tidy) && std::ranges::count(checks, finding.check) > 0 &&
          document_.location_of(finding) == survey_.location && fits(entry.place->position))
        return &entry;
    }
    return nullptr;
  }

  [[nodiscard]] const GlyphFinding* finding_of_height(const Reading& reading) const {
    const auto is_near = [&](Point place) {
      return std::abs(place.y - reading.value) <= reach_of_a_line * document_.em;
    };
    return finding_in(reading.character->id, {Check::uneven_height, Check::near_metric}, is_near);
  }

  void add_rows(NormRow row, bool is_main) {
    if (row.items.size() < fewest_in_a_row) return;
    const std::vector<NormRow::Item> items = std::exchange(row.items, {});
    for (std::size_t first = 0; first < items.size(); first += letters_in_a_row) {
      NormRow& own = rows_.emplace_back(row);
      const auto part = std::span(items).subspan(first, std::min(letters_in_a_row, items.size() - first));
      own.items.assign(part.begin(), part.end());
      own.location = survey_.location;
      own.rank = is_main && first == 0 ? NormRow::Rank::main : NormRow::Rank::further;
      if (!is_default_) own.rank = NormRow::Rank::of_another_master;
      if (std::ranges::any_of(part, &NormRow::Item::is_outlier)) own.rank = NormRow::Rank::has_outlier;
    }
  }

  [[nodiscard]] static std::string alphabet_name(const Alphabet& alphabet) {
    const std::string script = alphabet.script == Script::common ? "" : std::string(to_string(alphabet.script));
    return alphabet.suffix.empty() ? script
                                   : fmt::format("{}{}.{}", script, script.empty() ? "" : " ", alphabet.suffix);
  }

  [[nodiscard]] static bool is_main(const Alphabet& alphabet) {
    return alphabet.suffix.empty() && (alphabet.script == Script::latin || alphabet.script == Script::common);
  }

  void add_height(const HeightLine& line) {
    Readings all = line.flat;
    all.insert(all.end(), line.round.begin(), line.round.end());
    all.insert(all.end(), line.pointed.begin(), line.pointed.end());
    // A flat letter stands on its flat, whatever its serifs do. But where a finding goes by the extremes, so does the
    // row.
    const auto goes_by_extremes = [&](const Reading& reading) {
      const GlyphFinding* const fault = finding_of_height(reading);
      return fault != nullptr && fault->finding->expected != line.level->value;
    };
    if (line.level && std::ranges::none_of(all, goes_by_extremes)) {
      for (Reading& reading : std::span(all).first(line.flat.size())) {
        const auto flat = std::ranges::find(line.flats, reading.character, &Reading::character);
        if (flat != line.flats.end()) reading = *flat;
      }
    }
    if (all.empty()) return;
    const HeightNorm* const norm =
        norms_.height(line.shapes->name, to_string(line.alphabet->script), line.alphabet->suffix);
    const double usual = norm != nullptr ? norm->height : median_of(all);
    NormRow row{NormKind::heights, fmt::format("{} {}", line.shapes->name, measure_text(usual)),
                alphabet_name(*line.alphabet)};
    if (norm != nullptr && norm->overshoot)
      row.detail += fmt::format("{}overshoot {}", row.detail.empty() ? "" : ", ", measure_text(*norm->overshoot));
    for (const Reading& reading : all) {
      NormRow::Item& item = row.items.emplace_back(NormRow::Item{reading.character->id, reading.value, usual});
      if (const GlyphFinding* const fault = finding_of_height(reading)) {
        item.is_outlier = true;
        item.value = fault->place->position.y;
        if (fault->place == fault->finding) item.usual = fault->finding->expected.value_or(usual);
      }
    }
    add_rows(std::move(row), is_main(*line.alphabet) && line.shapes->kind != CharacterKind::other);
  }

  void add_strokes(const StrokeWidths& strokes) {
    const StemNorm* const norm =
        norms_.stem(strokes.shapes->name, to_string(strokes.alphabet->script), strokes.alphabet->suffix);
    const double usual = norm != nullptr ? norm->width : median_of(strokes.widths);
    NormRow row{NormKind::stems, fmt::format("{} {}", strokes.shapes->name, measure_text(usual)),
                alphabet_name(*strokes.alphabet)};
    for (const Reading& reading : strokes.widths) {
      const auto is_there = [&](Point place) { return place == reading.spot.position; };
      row.items.push_back({reading.character->id, reading.value, usual, 0,
                           finding_in(reading.character->id, {Check::uneven_stem}, is_there) != nullptr});
    }
    add_rows(std::move(row), is_main(*strokes.alphabet));
  }

  [[nodiscard]] NormRow::Item item_of(const Character& character) const {
    NormRow::Item item{character.id};
    item.is_outlier = finding_in(character.id, {Check::missing_mark, Check::misplaced_mark, Check::colliding_mark},
                                 [](Point /*place*/) { return true; }) != nullptr;
    const auto letter = std::ranges::find(survey_.accented, &character, &AccentedLetter::character);
    if (letter == survey_.accented.end() || letter->mark_box.empty()) return item;
    item.value = letter->mark_height();
    item.offset = letter->mark_offset;
    for (const MarkNorm& norm : norms_.marks) {
      if (letter->has_free_mark() && norm.mark == letter->parts.mark && norm.suffix == character.suffix &&
          norm.script == to_string(script_of(character.code)) &&
          norm.on_capitals == (kind_of(character.shape) == CharacterKind::capital))
        item.usual = norm.height;
    }
    return item;
  }

  void add_marks() {
    std::map<std::pair<std::string, char32_t>, std::vector<const Character*>> by_mark;
    for (const Character& character : survey_.roster.characters()) {
      const auto parts = decomposition_of(character.code);
      if (parts && survey_.roster.character_of(character.id) == &character)
        by_mark[{character.suffix, parts->mark}].push_back(&character);
    }
    for (auto& [key, letters] : by_mark) {
      // Latin letters with one mark first, so that the first row is the one that most texts need.
      std::ranges::stable_sort(letters, {}, [](const Character* letter) {
        const char32_t base = decomposition_of(letter->code)->base;
        return std::tuple(script_of(letter->code), decomposition_of(base).has_value(), base);
      });
      NormRow row{NormKind::marks, mark_name(key.second), key.first.empty() ? "" : "." + key.first};
      for (const Character* const letter : letters) row.items.push_back(item_of(*letter));
      add_rows(std::move(row), key.first.empty() && script_of(letters.front()->code) == Script::latin);
    }
  }

  const Document& document_;
  Survey survey_;
  Norms norms_;
  bool is_default_;
  std::vector<NormRow> rows_;
};

constexpr std::array norm_kinds{NormKind::heights, NormKind::stems, NormKind::marks};

std::size_t pages_for(std::span<const NormRow> rows, NormKind kind, NormRow::Rank lowest) {
  const auto counts = [&](const NormRow& row) { return row.kind == kind && row.rank <= lowest; };
  return groups_of(rows_on_a_page, static_cast<std::size_t>(std::ranges::count_if(rows, counts)));
}

}  // namespace

std::vector<NormRow> norm_rows(const Document& document) {
  const Roster roster(document.source);
  const std::vector<Norms>& masters = document.result.norms;
  std::vector<std::vector<NormRow>> by_master(masters.size());
  for_each_in_parallel(masters.size(), 1, [&](std::size_t i) {
    by_master[i] = RowReader(document, roster, masters[i].location, i == 0).read();
  });
  std::vector<NormRow> rows;
  for (std::vector<NormRow>& own : by_master) std::ranges::move(own, std::back_inserter(rows));
  return rows;
}

std::size_t main_norm_pages(std::span<const NormRow> rows) {
  std::size_t count = 0;
  for (const NormKind kind : norm_kinds) count += pages_for(rows, kind, NormRow::Rank::main);
  return count;
}

std::vector<NormPage> choose_norm_pages(std::vector<NormRow> rows, std::size_t most_pages) {
  std::map<NormKind, std::size_t> given;
  for (const NormRow::Rank lowest : {NormRow::Rank::main, NormRow::Rank::of_another_master}) {
    std::map<NormKind, std::size_t> wanted;
    for (const NormKind kind : norm_kinds) wanted[kind] = pages_for(rows, kind, lowest);
    for (bool any = true; std::exchange(any, false);) {  // One more page for each kind in turn.
      for (const NormKind kind : norm_kinds) {
        if (most_pages == 0 || given[kind] == wanted[kind]) continue;
        ++given[kind];
        --most_pages;
        any = true;
      }
    }
  }
  std::vector<NormPage> pages;
  for (const NormKind kind : norm_kinds) {
    std::vector<NormRow*> own;
    for (NormRow& row : rows) {
      if (row.kind == kind) own.push_back(&row);
    }
    std::ranges::stable_sort(own, {}, &NormRow::rank);
    own.resize(std::min(own.size(), given[kind] * rows_on_a_page));
    std::ranges::sort(own);  // Back into their order.
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (i % rows_on_a_page == 0) pages.emplace_back();
      pages.back().push_back(std::move(*own[i]));
    }
  }
  return pages;
}

}  // namespace glyphcomb::detail

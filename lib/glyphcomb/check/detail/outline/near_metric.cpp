// near-metric: a flat or an extreme of a letter that just misses the baseline, the x-height or the cap height.
//
// It can round to another row of pixels than its neighbours. The lines are those that the font's letters really stand
// on, and only those of the letter's own case: a stated metric counts where a letter bears it out. Only an edge that
// faces away from the letter is held to a line, so a counter never is.

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/outline/contour_view.hpp"
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// Less is noise in the numbers.
constexpr double least_metric_miss = 0.25;
/// A shorter horizontal is a blunted tip, and one under the second length the end of a spur or a serif.
constexpr double shortest_metric_flat = 10;
constexpr double shortest_visible_flat = 40;
/// The flat tip of an A or a V is narrower than this, and overshoots as a round letter does.
constexpr double widest_apex = 200;
/// Its sides differ in slope, as x per y, by more than this. Those of a stem or a serif are parallel.
constexpr double least_diagonal_slope = 0.1;
/// A miss of one unit in an em of 1000 seldom reaches another pixel.
constexpr double least_visible_height_miss = 1.4;
/// A lower contour is an accent, which lies near a line by chance.
constexpr double lowest_letter_body = 300;
/// Where the contour goes farther past the line, the flat is a crossbar or the like, with a height of its own.
constexpr double largest_overshoot = 20;
/// With this many plain letters, a line that they do not agree on is no line.
constexpr std::size_t letters_that_tell = 4;
/// A line is firm where this share of the flats is exactly on it.
constexpr double least_firm_share = 0.8;

/// An alternate stands on the lines of its plain letter. Other suffixes, such as "sups", move it off them.
bool keeps_the_lines(const std::string& suffix) {
  return suffix.empty() || matches_wildcards("alt*", suffix) || matches_wildcards("ss??", suffix);
}

/// Whether release 1.0 held the letter to the lines: it knew the commoner ones, and alternates of A to z.
bool was_always_judged(const Character& character) {
  constexpr std::array<std::pair<char32_t, char32_t>, 4> ranges{
      {{'0', 'z'}, {0xC0, 0x2AF}, {0x386, 0x481}, {0x1E00, 0x1FBC}}};
  const auto holds = [&](const auto& range) { return character.code >= range.first && character.code <= range.second; };
  return character.suffix.empty() ? std::ranges::any_of(ranges, holds) : holds(ranges.front());
}

std::optional<MetricLine> metric_line(const Survey* survey, Script script, std::string_view name, MetricLine stated,
                                      bool is_stated) {
  const HeightLine* own = nullptr;
  for (const HeightLine& line : survey == nullptr ? std::span<const HeightLine>() : survey->lines) {
    if (line.shapes->name == name && line.alphabet->script == script && line.alphabet->suffix.empty()) own = &line;
  }
  if (own != nullptr && own->level) {
    return MetricLine{stated.name, own->level->value, stated.is_top, own->level->share() >= least_firm_share,
                      !is_stated || own->level->value != stated.height};
  }
  const std::size_t letters = own == nullptr ? 0 : own->flat.size() + own->pointed.size();
  const bool borne_out = own != nullptr && !readings_near(own->flats, stated.height, 0).empty();
  if (!is_stated || (stated.is_top && !borne_out)) return std::nullopt;
  stated.is_firm = letters < letters_that_tell;
  return stated;
}

/// Whether the flat at this node is the tip of an A or a V, or runs on from a curve, as the arm of an r may.
bool may_overshoot(const ContourView& view, const ContourSegment& after, double length) {
  const bool flat_follows = after.curve.is_line() && after.curve.start().y == after.curve.end().y;
  const std::size_t flat = view.index_of(flat_follows ? after : view.previous(view.index_of(after)));
  const Vec2 in = view.previous(flat).curve.end_direction();
  const Vec2 out = view.next(flat).curve.start_direction();
  if (length >= widest_apex * view.context.mille) return false;
  return in.y == 0 || out.y == 0 || std::abs(in.x / in.y - out.x / out.y) > least_diagonal_slope;
}

/// Returns whether the node at the start of `after` was reported.
bool check_height(const ContourView& view, const Region& region, const MetricLine& line, const Segment& before,
                  const ContourSegment& after) {
  const double mille = view.context.mille;
  const double outward = line.is_top ? 1 : -1;
  const double y = after.curve.start().y;
  const double miss = std::abs(y - line.height);
  if (miss < least_metric_miss * mille || miss > view.context.threshold(Check::near_metric)) return false;
  const auto flat_length = [&](const Segment& s) {
    return s.is_line() && s.start().y == s.end().y ? std::abs(s.end().x - s.start().x) : 0;
  };
  const double length = std::max(flat_length(before), flat_length(after.curve));
  const bool flat = length > shortest_metric_flat * mille;
  const double extreme = line.is_top ? view.box.max.y : view.box.min.y;
  const Vec2 in = normalized(before.end_direction());
  const Vec2 out = normalized(after.curve.start_direction());
  const double heading = !flat ? (in + out).x : flat_length(before) == length ? in.x : out.x;
  const bool faces_out = (heading * outward < 0) == view.ink_on_left;
  if (!faces_out || (!flat && y != extreme)) return false;
  // A stem may end inside a hairline, which is what reaches the line.
  const Segment& own = flat_length(before) == length ? before : after.curve;
  if (flat && region.winding_number(evaluate(own, 0.5) + Vec2{0, outward * least_metric_miss * mille}) != 0)
    return false;

  const bool is_body = view.box.height() > lowest_letter_body * mille || view.context.source.info().glyph_count == 1;
  const bool reaches = std::abs(extreme - line.height) < largest_overshoot * mille;
  // A curve or a point near the line may be a slight overshoot, or a terminal that ends there by chance.
  const bool may_be_meant =
      !flat || !is_body || !reaches || (outward * (y - line.height) > 0 && may_overshoot(view, after, length));
  const bool shows = length >= shortest_visible_flat * mille && miss >= least_visible_height_miss * mille;
  const Grade grade = may_be_meant || !line.is_firm ? Grade::info : shows ? Grade::warning : Grade::tidy;
  std::string height_text = line.is_top ? " of " + measure_text(line.height) : "";
  if (!line.is_top && line.height != 0) height_text = ", which its peers have at " + measure_text(line.height);
  Fault* const fault =
      view.faults.add(Check::near_metric, grade, ContourView::start_of(after), miss,
                      "The {} lies at {}, {} {} {}{}. Move it onto the line{}.", flat ? "flat" : "extreme",
                      measure_text(y), units(miss), y > line.height ? "above" : "below", line.name, height_text,
                      flat ? "" : ", or give it a real overshoot");
  fault->expected = line.height;
  if (line.is_new_to_known_findings) fault->found_since = Check::uneven_height;
  // Letters are made from each other, and a wrong height spreads with them.
  if (grade > Grade::info) fault->cause = Fingerprint().add(line.name).add(Vec2{0, y}).value();
  return true;
}

}  // namespace

std::vector<MetricLine> metric_lines_of(const Glyph& glyph, const SourceInfo& info, const Roster& roster,
                                        const Survey* survey) {
  const MetricLine baseline{"the baseline"};
  const Character* const character = roster.character_of(glyph.id);
  if (character == nullptr)
    return info.glyph_count == 1 && glyph.unicodes.empty() ? std::vector{baseline} : std::vector<MetricLine>{};
  const CharacterKind kind = kind_of(character->code);
  // A slash or a horn ends where it will.
  const bool has_free_end = std::u32string_view(U"ØøǾǿƠơƯư").find(character->code) != std::u32string_view::npos;
  if (!keeps_the_lines(character->suffix) || kind > CharacterKind::figure || has_free_end) return {};

  // Greek has no known lowercase shapes, and figures have few flats: both stand on the Latin baseline.
  const Script own = script_of(character->code);
  const Script script =
      own == Script::cyrillic || (own == Script::greek && kind == CharacterKind::capital) ? own : Script::latin;
  const bool lowercase = kind == CharacterKind::lowercase;
  std::vector<MetricLine> lines;
  if (const auto line =
          metric_line(survey, script, lowercase ? "lowercase baseline" : "capital baseline", baseline, true))
    lines.push_back(*line);
  const std::optional<double> stated = lowercase ? info.metrics.x_height : info.metrics.cap_height;
  const MetricLine top{lowercase ? "the x-height" : "the cap height", stated.value_or(0), true};
  const auto upper = metric_line(survey, script, lowercase ? "x-height" : "cap height", top, stated.has_value());
  if (upper && kind != CharacterKind::figure) lines.push_back(*upper);
  for (MetricLine& line : lines) line.is_new_to_known_findings |= !was_always_judged(*character);

  return lines;
}

void check_metrics(const ContourView& view, const Region& region, std::span<const MetricLine> lines) {
  if (!view.context.wants(Check::near_metric)) return;
  for (const MetricLine& line : lines) {
    std::optional<double> reported;
    view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
      const double y = after.curve.start().y;
      if (reported != y && check_height(view, region, line, before.curve, after)) reported = y;
    });
  }
}

}  // namespace glyphcomb::detail

// uneven-height: a letter that is higher or lower than its peers, at its top, at its bottom or as a whole.
//
// There are two kinds of evidence. Where the font's flats agree exactly, a flat that is off is a slip, however slight.
// Round letters and cupped serifs agree only roughly, so there a letter must leave the range of its peers by more than
// that range is wide. A letter whose top and bottom are off alike has been moved, and gives one finding.

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/peers/peers.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// Fewer peers say nothing of how much the design varies.
constexpr std::size_t fewest_height_peers = 3;
/// Peers that spread wider follow no line: the font is handwritten, or its letters are pictures.
constexpr double widest_height_spread = 25;
/// A few peers show only part of how much a design varies, so a letter must be this many times their range outside it.
constexpr double margins_of_range = 1.5;
/// An apex, a spur or a tail may pass the round letters by this much.
constexpr double reach_of_a_point = 35;
/// The dots and arms of signs are each tuned by eye. They get this many times the threshold.
constexpr double slack_for_signs = 3;
/// The largest overshoot that is usual. It serves in a font whose flat letters give no line to measure overshoots from.
constexpr double usual_overshoot = 22;
/// Where serifs are cupped or slanted, one letter's may end this much short of the others'.
constexpr double cupping = 9;
/// A flat that is off by one unit in an em of 1000 seldom reaches another pixel.
constexpr double least_visible_step = 1.4;
/// A flat under this share of the letter's longest is the top of a serif or a spur.
constexpr double least_main_flat_share = 0.6;
/// Top and bottom have moved alike where they differ by less than this share of the move.
constexpr double most_uneven_shift = 0.3;

/// The middle apex of these letters may stop short of the line.
constexpr std::u32string_view with_a_middle_apex = U"Ww";

enum class Sort : std::uint8_t { flat, round, pointed };

/// One edge of a letter against its peers.
struct Verdict {
  const HeightLine* line = nullptr;
  Reading own;
  Readings usual;  ///< The peers that show where it should be.
  bool departs = false;
  bool outside = false;  ///< Whether it lies outside the range of those, however little.
  Grade grade = Grade::warning;
  bool is_point = false;  ///< Then the peers show only roughly where it should be.

  [[nodiscard]] double offset() const { return own.value - median_of(usual); }
};

Readings within(const Readings& readings, Interval range) {
  return readings_near(readings, range.at(0.5), range.length() / 2 + 1e-9);
}

/// The worst of a letter's flats that is off the line.
std::optional<Verdict> judge_flats(const Peers& peers, const HeightLine& line, const Letter& letter, Sort sort) {
  const double mille = peers.context.mille;
  const LetterEdge& edge = letter.edge(line.shapes->part == LinePart::top);
  const Readings usual = peers_of(*letter.character, line.level->agreeing);
  if (edge.flats.empty() || usual.size() < fewest_height_peers) return std::nullopt;
  const Flat& longest = *std::ranges::max_element(edge.flats, {}, &Flat::length);
  Verdict verdict{&line, {letter.character, longest.spot.position.y, longest.spot}, usual};
  for (const Flat& flat : edge.flats) {
    const double y = flat.spot.position.y;
    const double past = line.outward() * (y - line.level->value);
    if (std::abs(past) <= same_height * mille || std::abs(past) > largest_slip * mille ||
        flat.length < least_main_flat_share * longest.length)
      continue;
    const bool at_extreme = y == edge.extreme.position.y;
    if (!at_extreme && letter.is_one_of(with_a_middle_apex)) continue;
    if (sort == Sort::pointed &&
        (!at_extreme || (past > 0 && (past <= reach_of_a_point * mille || peers.survey.slope.value_or(0) != 0))))
      continue;
    // The top of a 7 is often lower than the pointed tops of 1 and 4.
    if (sort == Sort::pointed && line.shapes->kind == CharacterKind::figure && -past <= usual_overshoot * mille)
      continue;
    // Two letters at one height, such as v and w, were put there.
    if (!readings_near(peers_of(*letter.character, line.flats), y, same_height * mille).empty()) continue;
    if (!verdict.departs || std::abs(past) > std::abs(verdict.offset())) verdict.own = {letter.character, y, flat.spot};
    verdict.departs = verdict.outside = true;
    // A slight step shows in a row of letters, but not in a sign, a figure or an apex.
    const bool stands_in_a_row = sort == Sort::flat && line.alphabet->script != Script::common;
    const double visible = stands_in_a_row ? least_visible_step * mille : peers.context.threshold(Check::uneven_height);
    verdict.grade = std::abs(verdict.offset()) >= visible ? Grade::warning : Grade::tidy;
  }
  return verdict;
}

Readings joined(Readings first, const Readings& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// The letters that show where one that is neither flat nor round may end.
Readings any_peers(const HeightLine& line, const Character& own) {
  return peers_of(own, joined(joined(line.flat, line.round), line.pointed));
}

/// A letter that may end on the line or anywhere a little past it.
std::optional<Verdict> judge_point(const Peers& peers, const HeightLine& line, const Reading& own) {
  const double mille = peers.context.mille;
  const Readings others = any_peers(line, *own.character);
  Readings usual = peers_of(*own.character, joined(line.flat, line.round));
  if (usual.size() < fewest_height_peers) usual = others;
  if (usual.size() < fewest_height_peers || own.value == 0) return std::nullopt;  // The baseline is never wrong.
  const Interval range = usual_range(usual);
  if (range.length() > 2 * widest_height_spread * mille) return std::nullopt;
  const double outside = beyond(own.value, range);
  double margin = peers.context.threshold(Check::uneven_height);
  const Letter& letter = *peers.survey.letter_of(*own.character);
  const auto is_main_flat = [&](const Flat& flat) {
    return flat.length >= least_main_flat_share * letter.box.width() &&
           std::abs(beyond(flat.spot.position.y, range)) <= usual_overshoot * mille;
  };
  // What passes the line may be a swash in an italic, the tail of a figure, or a spur on a bar that is where it should
  // be.
  const bool may_go_far = peers.survey.slope.value_or(0) != 0 || line.shapes->kind == CharacterKind::figure ||
                          std::ranges::any_of(letter.edge(line.shapes->part == LinePart::top).flats, is_main_flat);
  if (line.outward() * outside > 0 && may_go_far) return std::nullopt;
  if (line.outward() * outside > 0 || line.shapes->name == "descender") {
    margin += reach_of_a_point * mille;
  } else if (!line.level || line.shapes->kind == CharacterKind::figure) {
    margin += usual_overshoot * mille;  // The line itself may lie that far inside all the peers.
  }
  const bool has_company = !readings_near(others, own.value, peers.context.threshold(Check::uneven_height)).empty();
  const bool departs = std::abs(outside) > margin && std::abs(outside) <= largest_slip * mille && !has_company;
  // It is held against those at the nearer end of the range.
  const double nearest = std::clamp(own.value, range.from, range.to);
  return Verdict{&line,
                 own,
                 outside == 0 ? within(usual, range)
                              : readings_near(usual, nearest, peers.context.threshold(Check::uneven_height) + 1e-9),
                 departs,
                 outside != 0,
                 Grade::warning,
                 true};
}

/// Whether a round letter has only more or less overshoot than its peers, which is a matter of taste.
bool may_be_tuned(const Peers& peers, const HeightLine& line, const Verdict& verdict) {
  const double mille = peers.context.mille;
  const double overshoot =
      line.level ? line.outward() * (median_of(verdict.usual) - line.level->value) : usual_overshoot * mille;
  const auto [least, most] = std::ranges::minmax(verdict.usual, {}, &Reading::value);
  const bool must_agree =
      least.value == most.value && peers.survey.letter_of(*verdict.own.character)->is_one_of(like_an_o);
  return std::abs(verdict.offset()) <=
         (must_agree ? overshoot / 2 : overshoot + peers.context.threshold(Check::uneven_height));
}

/// How far a letter's extreme may be from those of its peers because it ends in another way than they do.
double own_way_of_ending(const Peers& peers, const HeightLine& line, const Reading& own) {
  if (line.shapes->part == LinePart::centre) return 0;
  // A flat among slanted serifs lacks their overshoot, and a larger dot has more of it.
  const bool is_lone_flat =
      !line.level && !peers.survey.letter_of(*own.character)->edge(line.shapes->part == LinePart::top).flats.empty();
  return is_lone_flat || line.shapes->kind == CharacterKind::other ? usual_overshoot : cupping;
}

/// A flat or round letter's extreme against the range of its like.
std::optional<Verdict> judge_extreme(const Peers& peers, const HeightLine& line, const Reading& own, Sort sort) {
  const double mille = peers.context.mille;
  const Readings usual = peers_of(*own.character, sort == Sort::round ? line.round : line.flat);
  if (sort == Sort::pointed || usual.size() < fewest_height_peers) return judge_point(peers, line, own);
  const Interval range = usual_range(usual);
  if (range.length() > widest_height_spread * mille) return std::nullopt;

  const bool is_sign = line.shapes->kind == CharacterKind::other;
  const double outside = beyond(own.value, range);
  const double margin = std::max(peers.context.threshold(Check::uneven_height) * (is_sign ? slack_for_signs : 1),
                                 margins_of_range * range.length());
  Verdict verdict{&line, own, within(usual, range),
                  std::abs(outside) > margin && std::abs(outside) <= largest_slip * mille, outside != 0};
  if (sort == Sort::round) {
    if (verdict.departs && may_be_tuned(peers, line, verdict)) verdict.grade = Grade::info;
  } else if (!line.round.empty() && line.outward() * outside > 0) {
    // A letter with a curved foot or a cupped top may overshoot as the round ones do.
    if (line.outward() * beyond(own.value, usual_range(line.round)) <= margin) verdict.departs = false;
  } else if (std::abs(outside) <= own_way_of_ending(peers, line, own) * mille) {
    verdict.grade = Grade::info;
  }
  return verdict;
}

std::optional<Verdict> judge_edge(const Peers& peers, const HeightLine& line, const Reading& extreme, Sort sort) {
  const Letter& letter = *peers.survey.letter_of(*extreme.character);
  if (line.shapes->kind == CharacterKind::other && !line.alphabet->suffix.empty()) return std::nullopt;
  const auto& flats = letter.edge(line.shapes->part == LinePart::top).flats;
  if (sort == Sort::round) {
    if (line.level && extreme.value == line.level->value && !letter.is_one_of(like_an_o)) sort = Sort::pointed;
  } else if (line.level && !letter.is_one_of(line.shapes->round)) {
    const auto is_level = [&](const Flat& flat) {
      return std::abs(flat.spot.position.y - line.level->value) <= same_height * peers.context.mille;
    };
    std::optional<Verdict> verdict = judge_flats(peers, line, letter, sort);
    if (verdict && (verdict->departs || std::ranges::any_of(flats, is_level))) return verdict;
    // Its peers end in flats and it does not, so it has a tail or a slanted cut.
    if (verdict || flats.empty()) sort = Sort::pointed;
  }
  return has_plain_shapes(*line.alphabet) ? judge_extreme(peers, line, extreme, sort) : std::nullopt;
}

void report_edge(const Peers& peers, const Verdict& verdict) {
  const LinePart part = verdict.line->shapes->part;
  const double offset = verdict.offset();
  Departure departure{Check::uneven_height, verdict.grade, verdict.own.spot, std::abs(offset), median_of(verdict.usual),
                      fmt::format("The {} is at {}; {} have theirs at {}. Move it {} {}.",
                                  part == LinePart::top      ? "top"
                                  : part == LinePart::bottom ? "bottom"
                                                             : "centre",
                                  measure_text(verdict.own.value), names_of(verdict.usual), range_text(verdict.usual),
                                  units(std::abs(offset)), offset > 0 ? "down" : "up"),
                      static_cast<std::size_t>(part),
                      // The figures of a font come in many sets, which are made from each other.
                      Fingerprint()
                          .add(verdict.line->shapes->name)
                          .add(std::uint64_t{verdict.own.character->shape})
                          .add(offset > 0 ? "high" : "low")
                          .value()};
  departure.moves_whole_glyph = part != LinePart::top && part != LinePart::bottom;
  peers.report(*verdict.own.character, std::move(departure), verdict.usual);
}

bool has_moved(const Peers& peers, const Verdict& top, const Verdict& bottom) {
  const double least = peers.context.threshold(Check::uneven_height);
  const double smaller = std::min(std::abs(top.offset()), std::abs(bottom.offset()));
  const bool alike = std::abs(top.offset() - bottom.offset()) <= std::max(least, most_uneven_shift * smaller);
  const bool both_outside = top.outside && bottom.outside && !top.is_point && !bottom.is_point;
  const bool stands_out = (top.departs || bottom.departs || both_outside) && smaller > least;
  return top.offset() * bottom.offset() > 0 && alike && stands_out && smaller <= largest_slip * peers.context.mille;
}

void report_move(const Peers& peers, const Verdict& top, const Verdict& bottom) {
  const double offset = bottom.offset();
  Departure departure{
      Check::uneven_height,
      Grade::warning,
      bottom.own.spot,
      std::abs(offset),
      median_of(bottom.usual),
      fmt::format("The glyph sits {} too {}: it runs from {} to {}, where {} start at {} and {} end at {}. Move it {}.",
                  units(std::abs(offset)), offset > 0 ? "high" : "low", measure_text(bottom.own.value),
                  measure_text(top.own.value), names_of(bottom.usual), range_text(bottom.usual), names_of(top.usual),
                  range_text(top.usual), offset > 0 ? "down" : "up"),
      static_cast<std::size_t>(LinePart::bottom)};
  departure.moves_whole_glyph = true;
  peers.report(*bottom.own.character, std::move(departure), bottom.usual);
}

}  // namespace

void check_heights(const Peers& peers) {
  if (!peers.context.wants(Check::uneven_height)) return;
  std::map<const Character*, std::vector<Verdict>> verdicts;
  for (const HeightLine& line : peers.survey.lines) {
    for (const Sort sort : {Sort::flat, Sort::round, Sort::pointed}) {
      for (const Reading& extreme : sort == Sort::flat ? line.flat : sort == Sort::round ? line.round : line.pointed) {
        if (auto verdict = judge_edge(peers, line, extreme, sort))
          verdicts[extreme.character].push_back(std::move(*verdict));
      }
    }
  }
  for (auto& entry : verdicts) {
    std::vector<Verdict>& edges = entry.second;
    std::ranges::sort(edges, {}, [](const Verdict& edge) { return edge.line->shapes->part; });
    if (edges.size() == 2 && has_moved(peers, edges.front(), edges.back())) {
      report_move(peers, edges.front(), edges.back());
      continue;
    }
    for (Verdict& edge : edges) {
      // Many designers lift the colon, to sit better beside figures.
      if (entry.first->code == ':' && edge.offset() > 0) edge.grade = Grade::info;
      if (edge.departs) report_edge(peers, edge);
    }
  }
}

}  // namespace glyphcomb::detail

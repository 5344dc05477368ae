#include "glyphcomb/check/detail/peers/peers.hpp"

#include <fmt/ranges.h>

#include "glyphcomb/check/detail/fingerprint.hpp"

namespace glyphcomb::detail {
namespace {

/// In the order in which `names_of` names them.
std::vector<GlyphId> first_glyphs_of(Readings readings) {
  constexpr std::size_t most_pictured = 4;
  std::ranges::stable_sort(readings, {}, [](const Reading& reading) { return reading.character->code; });
  std::vector<GlyphId> ids;
  for (const Reading& reading : readings) {
    if (ids.size() < most_pictured && std::ranges::count(ids, reading.character->id) == 0)
      ids.push_back(reading.character->id);
  }
  return ids;
}

}  // namespace

void Peers::report(const Character& character, Departure departure, const Readings& witnesses) const {
  if (!context.wants(departure.check)) return;
  const Spot& spot = departure.spot;
  std::vector<Fault>& faults = found[character.id];
  // A glyph that serves several scripts is judged in each.
  const auto is_the_same = [&](const Fault& fault) {
    return fault.check == departure.check && fault.position == spot.position && fault.subject == departure.subject;
  };
  if (std::ranges::any_of(faults, is_the_same)) return;
  Fingerprint origin = Fingerprint()
                           .add(to_string(departure.check))
                           .add(departure.variant)
                           .add(spot.position - Point{})
                           .add(departure.subject);
  const Glyph glyph = glyph_if_readable(survey.source, character.id, survey.location).value_or(Glyph{});
  for (const Contour& contour : glyph.contours) origin.add(contour);
  faults.push_back({departure.check,
                    departure.grade,
                    spot.contour,
                    spot.point,
                    spot.position,
                    departure.size,
                    std::move(departure.message),
                    departure.variant,
                    origin.value(),
                    {},
                    departure.expected,
                    departure.cause,
                    std::move(departure.subject)});
  Fault& fault = faults.back();
  fault.parts = std::move(departure.parts);
  for (std::size_t i = 0; departure.moves_whole_glyph && i < glyph.contours.size(); ++i) fault.parts.push_back(i);
  fault.measured = departure.measured;
  fault.peers = first_glyphs_of(witnesses);
  fault.move = departure.move;
  fault.stroke = departure.stroke;
}

std::string names_of(const Readings& readings) {
  constexpr std::size_t most_named = 6;
  std::map<std::pair<char32_t, std::string_view>, std::string_view> in_order;
  for (const Reading& reading : readings)
    in_order.try_emplace({reading.character->code, reading.character->suffix}, reading.character->label);
  std::vector<std::string> names;
  names.reserve(in_order.size());
  for (const auto& entry : in_order) names.emplace_back(entry.second);
  if (names.size() > most_named + 1) {
    names[most_named] = fmt::format("{} more", names.size() - most_named);
    names.resize(most_named + 1);
  }
  if (names.size() < 2) return names.empty() ? "" : names.front();
  return fmt::format("{} and {}", fmt::join(std::span(names).first(names.size() - 1), ", "), names.back());
}

std::string range_text(const Readings& readings) {
  const auto [least, most] = std::ranges::minmax(readings, {}, &Reading::value);
  const std::string from = measure_text(least.value);
  const std::string to = measure_text(most.value);
  return from == to ? from : fmt::format("{} to {}", from, to);
}

double beyond(double value, Interval range) { return value - std::clamp(value, range.from, range.to); }

bool has_plain_shapes(const Alphabet& alphabet) {
  constexpr std::size_t fewest_of_a_set = 10;
  const auto is_small_capital = [](const Letter* letter) {
    return letter->character->shape != letter->character->code;
  };
  const bool is_set = alphabet.script == Script::common || std::ranges::any_of(alphabet.letters, is_small_capital);
  return alphabet.suffix.empty() ||
         (is_set && alphabet.letters.size() >= fewest_of_a_set && alphabet.suffix.find('.') == std::string::npos);
}

}  // namespace glyphcomb::detail

#include "glyphcomb/formats/svg/detail/colour.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/svg/detail/colour_names.hpp"

namespace glyphcomb::detail {
namespace {

using Channels = std::array<double, 3>;

/// A colour is white from #F0F0F0 on. Off-whites are used for paper, and the next greys for faint parts of a drawing.
constexpr double least_white_channel = 0xF0 / 255.0;
/// The same in Lab, as shares of full lightness and of the chroma that CSS calls 100%.
constexpr double least_white_lightness = 0.948;
constexpr double most_white_chroma = 0.06;

CssColour of_rgb(Channels rgb) {
  for (double& channel : rgb) channel = std::clamp(channel, 0.0, 1.0);
  constexpr double rounding = 1e-9;
  return {0.2125 * rgb[0] + 0.7154 * rgb[1] + 0.0721 * rgb[2], std::ranges::min(rgb) >= least_white_channel - rounding};
}

CssColour of_packed(unsigned rgb) {
  return of_rgb({(rgb >> 16U & 0xFFU) / 255.0, (rgb >> 8U & 0xFFU) / 255.0, (rgb & 0xFFU) / 255.0});
}

CssColour of_lightness(double lightness, double chroma) {
  return {std::clamp(lightness, 0.0, 1.0), lightness >= least_white_lightness && chroma <= most_white_chroma};
}

/// The pure colour of that hue, with each channel taken from `low` to `high`.
CssColour of_hue(double degrees, double low, double high) {
  Channels rgb{};
  for (std::size_t i = 0; i < rgb.size(); ++i) {
    const double away = std::abs(std::remainder(degrees - 120 * static_cast<double>(i), 360));
    rgb[i] = low + (high - low) * std::clamp(2 - away / 60, 0.0, 1.0);
  }
  return of_rgb(rgb);
}

std::optional<CssColour> hexadecimal_colour(std::string_view digits) {
  std::string full;
  for (const char digit : digits) full.append(digits.size() <= 4 ? 2 : 1, digit);
  if (full.size() == 6) full += "ff";
  unsigned value = 0;
  const char* const end = full.data() + full.size();
  if (full.size() != 8 || std::from_chars(full.data(), end, value, 16).ptr != end) return std::nullopt;
  CssColour colour = of_packed(value >> 8U);
  colour.alpha = (value & 0xFFU) / 255.0;
  return colour;
}

/// A percentage, or a number over `whole`. An angle comes out in degrees, where `whole` is 1.
std::optional<double> share_of(std::string_view word, double whole) {
  if (word == "none") return 0;
  const std::array<std::pair<std::string_view, double>, 6> units{
      {{"%", 0.01}, {"deg", 1}, {"grad", 0.9}, {"rad", 180 / std::numbers::pi}, {"turn", 360}, {"", 1 / whole}}};
  const auto* const unit = std::ranges::find_if(units, [&](const auto& entry) { return word.ends_with(entry.first); });
  const auto number = parse_number(word.substr(0, word.size() - unit->first.size()));
  return number ? std::optional(*number * unit->second) : std::nullopt;
}

struct ColourFunction {
  std::string_view name;
  Channels wholes;  ///< What 100% is as a number.
  CssColour (*make)(Channels);
};

constexpr auto of_hsl = [](Channels c) {
  const double lightness = std::clamp(c[2], 0.0, 1.0);
  const double swing = std::clamp(c[1], 0.0, 1.0) * std::min(lightness, 1 - lightness);
  return of_hue(c[0], lightness - swing, lightness + swing);
};
constexpr auto of_hwb = [](Channels c) {
  const double excess = std::max(1.0, c[1] + c[2]);
  return of_hue(c[0], c[1] / excess, 1 - c[2] / excess);
};
constexpr auto of_lab = [](Channels c) { return of_lightness(c[0], std::hypot(c[1], c[2])); };
constexpr auto of_lch = [](Channels c) { return of_lightness(c[0], c[1]); };

/// The spaces of `color` share their white, so their channels are read alike.
constexpr std::array<ColourFunction, 10> colour_functions{{{"rgb", {255, 255, 255}, of_rgb},
                                                           {"rgba", {255, 255, 255}, of_rgb},
                                                           {"hsl", {1, 100, 100}, of_hsl},
                                                           {"hsla", {1, 100, 100}, of_hsl},
                                                           {"hwb", {1, 100, 100}, of_hwb},
                                                           {"lab", {100, 125, 125}, of_lab},
                                                           {"lch", {100, 150, 1}, of_lch},
                                                           {"oklab", {1, 0.4, 0.4}, of_lab},
                                                           {"oklch", {1, 0.4, 1}, of_lch},
                                                           {"color", {1, 1, 1}, of_rgb}}};

std::optional<CssColour> functional_colour(std::string_view name, std::string_view arguments) {
  const auto* const function = std::ranges::find(colour_functions, name, &ColourFunction::name);
  auto words = split_list(arguments, ", /\t\r\n");
  if (name == "color" && !words.empty()) words.erase(words.begin());
  if (function == colour_functions.end() || words.size() < 3 || words.size() > 4) return std::nullopt;
  Channels channels{};
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const auto share = share_of(words[i], function->wholes[i]);
    if (!share) return std::nullopt;
    channels[i] = *share;
  }
  const auto alpha = words.size() == 4 ? share_of(words[3], 1) : 1;
  if (!alpha) return std::nullopt;
  CssColour colour = function->make(channels);
  colour.alpha = std::clamp(*alpha, 0.0, 1.0);
  return colour;
}

}  // namespace

std::optional<CssColour> parse_colour(std::string_view text) {
  const std::string lower = ascii_lowercase(trimmed(text));
  const std::string_view value = lower;
  if (value.starts_with('#')) return hexadecimal_colour(value.substr(1));
  if (const std::size_t open = value.find('('); open != std::string_view::npos && value.ends_with(')'))
    return functional_colour(value.substr(0, open), value.substr(open + 1, value.size() - open - 2));
  if (value == "transparent") return CssColour{0, false, 0};
  if (value == "canvas" || value == "window") return of_packed(0xFFFFFF);
  if (value == "canvastext" || value == "windowtext" || value == "buttontext") return CssColour{};
  const auto* const named = std::ranges::lower_bound(named_colours, value, {}, &NamedColour::name);
  return named != named_colours.end() && named->name == value ? std::optional(of_packed(named->rgb)) : std::nullopt;
}

std::optional<double> parse_opacity(std::string_view text) {
  const bool percent = text.ends_with('%');
  const auto number = parse_number(text.substr(0, text.size() - (percent ? 1 : 0)));
  return number ? std::optional(std::clamp(percent ? *number / 100 : *number, 0.0, 1.0)) : std::nullopt;
}

}  // namespace glyphcomb::detail

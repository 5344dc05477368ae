#include "glyphcomb/check/detail/context.hpp"

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {

CheckContext::CheckContext(const GlyphSource& glyphs, const CheckOptions& chosen)
    : source(glyphs),
      options(chosen),
      mille(glyphs.info().units_per_em / 1000),
      overlaps_expected(!glyphs.info().axes.empty() || glyphs.info().is_design_source) {
  for (const CheckInfo& entry : all_checks()) {
    const auto own = options.thresholds.find(entry.check);
    const Distance threshold =
        own == options.thresholds.end() ? entry.threshold.value_or(Distance::units(0)) : own->second;
    enabled.push_back(!options.disabled.contains(entry.check));
    thresholds.push_back(threshold.in_units(glyphs.info().units_per_em));
  }
}

std::string units(double size) {
  const std::string number = rounded_text(size, size < 0.095 ? 3 : size < 9.95 ? 1 : 0);
  return number + (number == "1" ? " unit" : " units");
}

std::string measure_text(double value) { return rounded_text(value, 1); }

std::uint64_t habit_of_font(std::string_view habit) { return Fingerprint().add(habit).value(); }

}  // namespace glyphcomb::detail

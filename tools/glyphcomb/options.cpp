#include "options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/strings.hpp"
#include "glyphcomb/core/threads.hpp"

namespace glyphcomb::cli {

Take set(bool& target) {
  return [&target](const std::string&) { target = true; };
}

Take text(std::string& target) {
  return [&target](const std::string& value) {
    if (value.empty()) throw UsageError("the value is empty");
    target = value;
  };
}

Take text(std::optional<std::string>& target) {
  return [&target](const std::string& value) { target = value; };
}

Take list(std::string& target) {
  return [&target](const std::string& value) { target += (target.empty() ? "" : ",") + value; };
}

Take list(std::optional<std::string>& target) {
  return [&target](const std::string& value) { target = target ? *target + "," + value : value; };
}

Take number(double& target, double least, double most) {
  return [&target, least, most](const std::string& value) {
    const auto parsed = strings::parse_number(value);
    if (!parsed || *parsed < least || *parsed > most) {
      throw UsageError(fmt::format("'{}' is no number from {:g} to {:g}", value, least, most));
    }
    target = *parsed;
  };
}

Take number(std::optional<double>& target, double least, double most) {
  return [&target, least, most](const std::string& value) { number(target.emplace(), least, most)(value); };
}

Take count(std::size_t& target, std::size_t least, std::size_t most) {
  return [&target, least, most](const std::string& value) {
    const double parsed = strings::parse_number(value).value_or(-1);
    if (parsed < static_cast<double>(least) || parsed > static_cast<double>(most) || parsed != std::floor(parsed)) {
      throw UsageError(fmt::format("'{}' is no whole number from {} to {}", value, least, most));
    }
    target = static_cast<std::size_t>(parsed);
  };
}

Take distance(Distance& target) {
  return [&target](const std::string& value) { target = Distance::parse(value); };
}

std::string one_of(std::string_view value, const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, strings::ascii_lowercase(value));
  if (found == names.end()) throw UsageError(fmt::format("'{}' is none of {}", value, fmt::join(names, ", ")));
  return *found;
}

std::vector<Option> general_options(Console& console) {
  const auto limit_threads = [](const std::string& value) {
    std::size_t threads = 0;
    count(threads, 0, 4096)(value);
    set_thread_limit(threads);
  };
  return {{"-j,--jobs", "N", "Use at most N threads (default: all cores)", limit_threads},
          {"-q,--quiet", "", "Print only results and errors", [&console](const std::string&) { console.set_quiet(); }}};
}

std::vector<Option> continuity_options(ContinuityTolerance& tolerance) {
  return {{"--angle-tolerance", "DEGREES", "Largest turn that is still G1 (default 0.01)",
           number(tolerance.angle, 0, 90), "Continuity"},
          {"--relative-tolerance", "SHARE", "Largest relative difference for G2, G3 and C1 to C3 (default 0.0001)",
           number(tolerance.relative, 0, 1), "Continuity"}};
}

Option json_option(std::string& path) { return {"--json", "FILE", "Write JSON; - is standard output", text(path)}; }

}  // namespace glyphcomb::cli

#include "check_arguments.hpp"

#include "glyphcomb/core/strings.hpp"
#include "options.hpp"

namespace glyphcomb::cli {

std::vector<Option> CheckArguments::options() {
  std::vector<std::string> names;
  for (const CheckInfo& entry : all_checks()) names.emplace_back(entry.name);
  const auto checks = [&](std::set<Check>& target) {
    return offering(names, [&target](const std::string& value) {
      const auto patterns = strings::split_list(value, ", ");
      if (patterns.empty()) throw UsageError("the list of checks is empty");
      for (const std::string_view pattern : patterns) {
        for (const Check check : checks_named(pattern)) target.insert(check);
      }
    });
  };
  return {
      {"-c,--checks", "NAMES", "Run only these: kink,'interpolation-*'", checks(only_), "Checks"},
      {"-x,--exclude", "NAMES", "Leave these out", checks(excluded_), "Checks"},
      {"--config", "FILE", "Thresholds, severities and waivers, in TOML", text(configuration_), "Checks"},
      {"--known", "FILE", "Leave out the findings that --write-known recorded", text(known_), "Checks"},
  };
}

}  // namespace glyphcomb::cli

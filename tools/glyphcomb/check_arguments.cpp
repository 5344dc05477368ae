#include "check_arguments.hpp"

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/findings/known.hpp"
#include "options.hpp"

namespace glyphcomb::cli {

std::vector<Option> CheckArguments::options() {
  std::vector<std::string> names;
  for (const CheckInfo& entry : all_checks()) names.emplace_back(entry.name);
  const auto checks = [&](std::set<Check>& target) {
    return offering(names, [&target](const std::string& value) {
      const auto patterns = detail::split_list(value, ", ");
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

CheckConfiguration CheckArguments::load_without_exclusions() const {
  CheckConfiguration result;
  if (!configuration_.empty()) result = read_configuration(InputFile::open(configuration_));
  CheckOptions& settings = result.options;
  if (!known_.empty()) {
    const InputFile file = InputFile::open(known_);
    settings.known_ids = read_known_findings(file);
    settings.known_checks = read_known_checks(file);
  }
  for (const Check check : only_) settings.disabled.erase(check);
  return result;
}

std::set<Check> CheckArguments::excluded() const {
  std::set<Check> checks = excluded_;
  for (const CheckInfo& entry : all_checks()) {
    if (!only_.empty() && !only_.contains(entry.check)) checks.insert(entry.check);
  }
  return checks;
}

CheckConfiguration CheckArguments::load() const {
  CheckConfiguration result = load_without_exclusions();
  result.options.disabled.merge(excluded());
  return result;
}

}  // namespace glyphcomb::cli

#include "glyphcomb/findings/choice.hpp"

#include "glyphcomb/findings/known.hpp"

namespace glyphcomb {

CheckConfiguration CheckChoice::without_exclusions() const {
  CheckConfiguration result;
  if (!configuration.empty()) result = read_configuration(InputFile::open(configuration));
  if (!known.empty()) {
    const InputFile file = InputFile::open(known);
    result.options.known_ids = read_known_findings(file);
    result.options.known_checks = read_known_checks(file);
  }
  for (const Check check : only) result.options.disabled.erase(check);
  return result;
}

std::set<Check> CheckChoice::left_out() const {
  std::set<Check> checks = excluded;
  for (const CheckInfo& entry : all_checks()) {
    if (!only.empty() && !only.contains(entry.check)) checks.insert(entry.check);
  }
  return checks;
}

CheckConfiguration CheckChoice::for_checking() const {
  CheckConfiguration result = without_exclusions();
  result.options.disabled.merge(left_out());
  return result;
}

}  // namespace glyphcomb

// Kinds of option, and the groups that subcommands share.
#pragma once

#include <set>

#include "command.hpp"
#include "glyphcomb/bezier/continuity.hpp"
#include "glyphcomb/names.hpp"

namespace glyphcomb::cli {

[[nodiscard]] inline Take offering(std::vector<std::string> words, Take take) {
  take.words = std::move(words);
  return take;
}

// Each makes the `take` of an option that stores into `target`.
[[nodiscard]] Take set(bool& target);
[[nodiscard]] Take text(std::string& target);
[[nodiscard]] Take text(std::optional<std::string>& target);
/// Several uses add up to one comma-separated list.
[[nodiscard]] Take list(std::string& target);
[[nodiscard]] Take list(std::optional<std::string>& target);
[[nodiscard]] Take number(double& target, double least, double most);
[[nodiscard]] Take number(std::optional<double>& target, double least, double most);
[[nodiscard]] Take count(std::size_t& target, std::size_t least, std::size_t most);
[[nodiscard]] Take distance(Distance& target);

/// The one of `names` that `value` is, in any letter case. Throws `UsageError`, which lists them.
[[nodiscard]] std::string one_of(std::string_view value, const std::vector<std::string>& names);

template <class Enum>
[[nodiscard]] std::vector<std::string> words_of() {
  std::vector<std::string> words;
  words.reserve(names_of<Enum>.size());
  for (const Named<Enum>& entry : names_of<Enum>) words.emplace_back(entry.name);
  return words;
}

/// One of `names_of<Enum>`.
template <class Enum>
[[nodiscard]] Take choice(Enum& target) {
  return offering(words_of<Enum>(), [&target](const std::string& value) { target = parse_name<Enum>(value); });
}

template <class Enum>
[[nodiscard]] Take choice(std::optional<Enum>& target) {
  return offering(words_of<Enum>(), [&target](const std::string& value) { target = parse_name<Enum>(value); });
}

/// A comma-separated list of them, or "all".
template <class Enum>
[[nodiscard]] Take choices(std::set<Enum>& target) {
  return offering(words_of<Enum>(), [&target](const std::string& value) {
    const std::vector<std::string> all = words_of<Enum>();
    const auto names =
        value == "all" ? std::vector<std::string_view>(all.begin(), all.end()) : strings::split_list(value, ", ");
    if (names.empty()) throw UsageError("the list is empty");
    for (const std::string_view name : names) target.insert(parse_name<Enum>(name));
  });
}

[[nodiscard]] std::vector<Option> general_options(Console& console);
[[nodiscard]] std::vector<Option> continuity_options(ContinuityTolerance& tolerance);
[[nodiscard]] Option json_option(std::string& path);

}  // namespace glyphcomb::cli

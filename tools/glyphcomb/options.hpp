// Kinds of option, and the groups that subcommands share.
#pragma once

#include <set>

#include "command.hpp"
#include "glyphcomb/bezier/continuity.hpp"
#include "glyphcomb/outline/distance.hpp"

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

/// The index of `value` among `names`, in any letter case. Throws `UsageError`, which lists them.
[[nodiscard]] std::size_t choose(std::string_view value, const std::vector<std::string>& names);

/// `names` stand in the order of the enumerators.
template <class Enum>
[[nodiscard]] Take choice(Enum& target, const std::vector<std::string>& names) {
  return offering(names,
                  [&target, names](const std::string& value) { target = static_cast<Enum>(choose(value, names)); });
}

template <class Enum>
[[nodiscard]] Take choice(std::optional<Enum>& target, const std::vector<std::string>& names) {
  return offering(names,
                  [&target, names](const std::string& value) { target = static_cast<Enum>(choose(value, names)); });
}

/// A comma-separated list of `names`, or "all".
[[nodiscard]] std::vector<std::size_t> choose_several(std::string_view value, const std::vector<std::string>& names);

template <class Enum>
[[nodiscard]] Take choices(std::set<Enum>& target, const std::vector<std::string>& names) {
  return offering(names, [&target, names](const std::string& value) {
    for (const std::size_t index : choose_several(value, names)) target.insert(static_cast<Enum>(index));
  });
}

[[nodiscard]] std::vector<Option> general_options(Console& console);
[[nodiscard]] std::vector<Option> continuity_options(ContinuityTolerance& tolerance);
[[nodiscard]] Option json_option(std::string& path);

}  // namespace glyphcomb::cli

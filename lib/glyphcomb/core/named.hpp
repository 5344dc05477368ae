// The values of an enumeration, with the words by which users choose them.
#pragma once

#include <array>

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/strings.hpp"

namespace glyphcomb {

template <class Enum>
struct Named {
  std::string_view name;
  Enum value;
};

/// An array of `Named<Enum>`. glyphcomb/names.hpp has those of all options.
template <class Enum>
inline constexpr std::nullptr_t names_of = nullptr;

/// In any letter case. Throws `UsageError`, which lists the names.
template <class Enum>
[[nodiscard]] Enum parse_name(std::string_view name) {
  const std::string wanted = strings::ascii_lowercase(name);
  std::string all;
  for (const Named<Enum>& entry : names_of<Enum>) {
    if (entry.name == wanted) return entry.value;
    all.append(all.empty() ? "" : ", ").append(entry.name);
  }
  throw UsageError("'" + std::string(name) + "' is none of " + all);
}

}  // namespace glyphcomb

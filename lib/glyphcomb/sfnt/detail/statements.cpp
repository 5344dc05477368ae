#include "glyphcomb/sfnt/detail/statements.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {
namespace {

std::string_view kind_in_words(Property::Kind kind) {
  switch (kind) {
    case Property::Kind::text:
      return "a text";
    case Property::Kind::number:
      return "a number";
    case Property::Kind::boolean:
      return "true or false";
    case Property::Kind::list:
      return "a list";
    case Property::Kind::dictionary:
      return "a dictionary";
    case Property::Kind::date:
      return "a date";
    case Property::Kind::data:
      break;
  }
  return "data";
}

}  // namespace

const Property* Statements::take(std::string_view key, Property::Kind kind) {
  const Properties& home = info_.font_info.contains(key) ? info_.font_info : info_.lib;
  const auto found = home.find(key);
  if (found == home.end()) return nullptr;
  if (found->second.kind != kind) throw InputError(fmt::format("{} should be {}", key, kind_in_words(kind)));
  taken_.emplace(key);
  return &found->second;
}

std::optional<double> Statements::number(std::string_view key) {
  const Property* const value = take(key, Property::Kind::number);
  return value == nullptr ? std::nullopt : std::optional(value->number);
}

std::string Statements::text(std::string_view key) {
  const Property* const value = take(key, Property::Kind::text);
  return value == nullptr ? "" : value->text;
}

std::optional<std::vector<double>> Statements::numbers(std::string_view key) {
  const Property* const list = take(key, Property::Kind::list);
  if (list == nullptr) return std::nullopt;
  std::vector<double> values;
  for (const Property& item : list->items) {
    if (item.kind != Property::Kind::number) throw InputError(fmt::format("{} should be a list of numbers", key));
    values.push_back(item.number);
  }
  return values;
}

std::optional<std::uint32_t> Statements::bits(std::string_view key, unsigned first) {
  const auto listed = numbers(key);
  if (!listed) return std::nullopt;
  std::uint32_t flags = 0;
  for (const double bit : *listed) {
    if (bit >= first && bit < first + 32) flags |= 1U << (static_cast<unsigned>(bit) - first);
  }
  return flags;
}

bool Statements::states_any(std::string_view prefix) const {
  const auto next = info_.font_info.lower_bound(prefix);
  return next != info_.font_info.end() && next->first.starts_with(prefix);
}

std::vector<std::string> Statements::left_over() const {
  std::vector<std::string> lines;
  std::vector<std::string> keys;
  for (const auto& [key, value] : info_.font_info) {
    const bool says_nothing = value.kind == Property::Kind::list && value.items.empty();
    if (!taken_.contains(key) && !says_nothing) keys.push_back(key);
  }
  if (!keys.empty()) lines.push_back(fmt::format("{} of fontinfo.plist", fmt::join(keys, ", ")));
  // Most keys of a lib are an editor's private notes, and there can be hundreds.
  const auto others =
      std::ranges::count_if(info_.lib, [&](const auto& entry) { return !taken_.contains(entry.first); });
  if (others > 0) lines.push_back(counted(static_cast<std::size_t>(others), "other key") + " of lib.plist");
  return lines;
}

}  // namespace glyphcomb::detail

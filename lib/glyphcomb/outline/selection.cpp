#include "glyphcomb/outline/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <set>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb {
namespace {

std::vector<std::string_view> list_items(std::string_view list, std::string_view what) {
  auto items = detail::split_list(list, ", \t\n");
  if (items.empty()) throw UsageError(fmt::format("the list of {} is empty", what));
  return items;
}

/// "10" or "10-20"; in base 16 each number may start with U+ or 0x.
std::pair<std::uint32_t, std::uint32_t> parse_number_range(std::string_view item, int base) {
  const auto malformed = [&] {
    return UsageError(fmt::format("'{}' is no {}", item,
                                  base == 16 ? "code point or rising range of them, such as U+41 or 61-7A"
                                             : "glyph id or rising range of them, such as 3 or 10-20"));
  };
  const auto number = [&](std::string_view text) {
    const std::string prefix = detail::ascii_lowercase(text.substr(0, 2));
    if (base == 16 && (prefix == "u+" || prefix == "0x")) text.remove_prefix(2);
    std::uint32_t value = 0;
    const auto result = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (result.ec != std::errc() || result.ptr != text.data() + text.size()) throw malformed();
    return value;
  };
  const std::size_t dash = item.find('-');
  const std::uint32_t first = number(item.substr(0, dash));
  const std::uint32_t last = dash == std::string_view::npos ? first : number(item.substr(dash + 1));
  if (last < first || (base == 16 && last > 0x10FFFF)) throw malformed();
  return {first, last};
}

void select_names(const GlyphSource& source, std::string_view list, std::vector<GlyphId>& chosen) {
  for (const std::string_view item : list_items(list, "glyph names")) {
    const std::size_t before = chosen.size();
    if (item.find_first_of("*?") != std::string_view::npos) {
      for (std::size_t i = 0; i < source.info().glyph_count; ++i) {
        if (detail::matches_wildcards(item, source.glyph_name(glyph_id(i)))) chosen.push_back(glyph_id(i));
      }
    }
    if (chosen.size() == before) chosen.push_back(source.require(item));
  }
}

void select_ids(const GlyphSource& source, std::string_view list, std::vector<GlyphId>& chosen) {
  for (const std::string_view item : list_items(list, "glyph ids")) {
    const auto [first, last] = parse_number_range(item, 10);
    source.require(glyph_id(last));
    for (std::uint32_t i = first; i <= last; ++i) chosen.push_back(glyph_id(i));
  }
}

/// CSS writes U+400-4FF also as U+4??.
std::pair<std::uint32_t, std::uint32_t> parse_code_point_range(std::string_view item) {
  const std::string_view stem = item.substr(0, item.find_last_not_of('?') + 1);
  const std::size_t wild = item.size() - stem.size();
  if (wild == 0 || stem.find('-') != std::string_view::npos) return parse_number_range(item, 16);
  return parse_number_range(fmt::format("{0}{1}-{0}{2}", stem, std::string(wild, '0'), std::string(wild, 'F')), 16);
}

/// Returns the code points and ranges for which there is no glyph at all.
std::vector<std::string> select_unicodes(const GlyphSource& source, std::string_view list, Selection& selection) {
  std::vector<std::string> absent;
  for (const std::string_view item : list_items(list, "code points")) {
    const auto [first, last] = parse_code_point_range(item);
    const std::size_t before = selection.glyphs.size();
    for (char32_t code_point = first; code_point <= last; ++code_point) {
      selection.characters += code_point;
      if (const auto id = source.find(code_point)) selection.glyphs.push_back(*id);
    }
    if (selection.glyphs.size() > before) continue;
    absent.push_back(fmt::format("U+{:04X}{}", first, first == last ? "" : fmt::format(" to U+{:04X}", last)));
  }
  return absent;
}

void warn_of_missing_characters(const GlyphSource& source, std::string_view text, std::span<const PlacedGlyph> line,
                                const Observer& observer) {
  const std::u32string characters = detail::decode_utf8(text);
  std::set<char32_t> missing;
  for (const PlacedGlyph& placed : line) {
    if (placed.id != GlyphId{}) continue;
    // A cluster starts with its base, but the missing character may be a mark that follows.
    for (std::size_t i = placed.cluster; i < characters.size(); ++i) {
      if (source.find(characters[i])) continue;
      missing.insert(characters[i]);
      break;
    }
  }
  for (const char32_t character : missing) {
    observer.warn(fmt::format("{}: no glyph for U+{:04X}; '{}' stands in", source.info().file,
                              static_cast<std::uint32_t>(character), source.glyph_name(GlyphId{})));
  }
}

}  // namespace

void Selection::require_within(const GlyphSource& source) const {
  if (glyphs.empty() && source.info().glyph_count > 0)
    throw UsageError("no glyph is selected; select(source) gives all");
  if (std::adjacent_find(glyphs.begin(), glyphs.end(), std::greater_equal<>()) != glyphs.end())
    throw UsageError("a selection lists each glyph once, in rising order");
  if (!glyphs.empty()) source.require(glyphs.back());
}

Selection select(const GlyphSource& source, const GlyphQuery& query, const Observer& observer) {
  Selection selection;
  auto& chosen = selection.glyphs;
  if (query.selects_all()) {
    selection.whole_source = true;
    chosen.reserve(source.info().glyph_count);
    for (std::size_t i = 0; i < source.info().glyph_count; ++i) {
      if (!std::ranges::binary_search(source.info().unexported, glyph_id(i))) chosen.push_back(glyph_id(i));
    }
    return selection;
  }
  if (query.names) select_names(source, *query.names, chosen);
  if (query.ids) select_ids(source, *query.ids, chosen);
  const auto absent = query.unicodes ? select_unicodes(source, *query.unicodes, selection) : std::vector<std::string>{};
  if (query.text) {
    if (query.text->empty()) throw UsageError("the text is empty");
    selection.characters += detail::decode_utf8(*query.text);
    selection.line = source.shape(*query.text, query.shaping);
    warn_of_missing_characters(source, *query.text, selection.line, observer);
    for (const PlacedGlyph& placed : selection.line) chosen.push_back(placed.id);
  }
  if (!absent.empty()) {
    const std::string message = fmt::format("{}: no glyph for {}", source.info().file, fmt::join(absent, ", "));
    if (chosen.empty()) throw UsageError(message);
    observer.warn(message);
  }
  std::ranges::sort(chosen);
  chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  return selection;
}

}  // namespace glyphcomb

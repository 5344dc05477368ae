#include "glyphcomb/diff/detail/matching.hpp"

#include <unordered_map>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/describe.hpp"

namespace glyphcomb::detail {
namespace {

std::vector<char32_t> code_points_of(const GlyphSource& source, GlyphId id) {
  try {
    return source.glyph(id).unicodes;
  } catch (const InputError&) {
    return {};  // It is reported if it comes to be compared.
  }
}

Location carried_over(const Location& location, const SourceInfo& from, const SourceInfo& to) {
  Location result = to.location;
  for (std::size_t i = 0; i < to.axes.size(); ++i) {
    const Axis& axis = to.axes[i];
    const auto same = std::ranges::find(from.axes, axis.tag, &Axis::tag);
    if (same == from.axes.end()) continue;
    const double value = location[static_cast<std::size_t>(same - from.axes.begin())];
    result[i] = axis.values.empty()
                    ? std::clamp(value, axis.minimum, axis.maximum)
                    : std::ranges::min(axis.values, {}, [&](double own) { return std::abs(own - value); });
  }
  return result;
}

/// A master keeps its name when it is moved, or when an axis is extended.
Location counterpart_of(const Location& location, const SourceInfo& from, const SourceInfo& to) {
  const auto own = std::ranges::find(from.masters, location, &Master::location);
  const auto other =
      own == from.masters.end() ? to.masters.end() : std::ranges::find(to.masters, own->name, &Master::name);
  return other == to.masters.end() ? carried_over(location, from, to) : other->location;
}

/// With the whole masters of a source, which a discrete axis keeps apart from those of the glyph.
std::vector<Location> locations_of(const GlyphSource& source, GlyphId id) {
  std::vector<Location> all = source.masters(id);
  all.insert(all.begin(), source.info().location);
  for (const Master& master : source.info().masters) {
    if (!master.sparse) all.push_back(master.location);
  }
  return all;
}

}  // namespace

std::array<Partners, 2> match_glyphs(const GlyphSource& before, const GlyphSource& after) {
  std::array partners{Partners(before.info().glyph_count), Partners(after.info().glyph_count)};
  const auto pair_up = [&](GlyphId a, GlyphId b) {
    if (partners[0][index_of(a)] || partners[1][index_of(b)]) return;
    partners[0][index_of(a)] = b;
    partners[1][index_of(b)] = a;
  };
  const bool named = before.info().has_glyph_names && after.info().has_glyph_names;
  if (named) {
    std::unordered_map<std::string, std::vector<GlyphId>> by_name;  // A font may use a name twice.
    for (std::size_t i = 0; i < partners[1].size(); ++i) by_name[after.glyph_name(glyph_id(i))].push_back(glyph_id(i));
    for (std::size_t i = 0; i < partners[0].size(); ++i) {
      for (const GlyphId other : by_name[before.glyph_name(glyph_id(i))]) pair_up(glyph_id(i), other);
    }
  }
  std::vector<bool> encoded(partners[0].size());
  for (std::size_t i = 0; i < partners[0].size(); ++i) {
    if (partners[0][i]) continue;
    for (const char32_t code : code_points_of(before, glyph_id(i))) {
      encoded[i] = true;
      if (const auto other = after.find(code)) pair_up(glyph_id(i), *other);
    }
  }
  for (std::size_t i = 0; !named && i < std::min(partners[0].size(), partners[1].size()); ++i) {
    // Two glyphs for different characters are not the same glyph, whatever their ids.
    if (!partners[0][i] && (!encoded[i] || code_points_of(after, glyph_id(i)).empty()))
      pair_up(glyph_id(i), glyph_id(i));
  }
  if (partners[0].size() == 1 && partners[1].size() == 1) pair_up({}, {});
  return partners;
}

std::array<std::vector<bool>, 2> chosen_glyphs(const GlyphSource& before, const GlyphSource& after,
                                               const GlyphQuery& query) {
  const std::array sources{&before, &after};
  std::array chosen{std::vector<bool>(before.info().glyph_count, query.selects_all()),
                    std::vector<bool>(after.info().glyph_count, query.selects_all())};
  const auto apply = [&](const GlyphQuery& part) {
    std::exception_ptr first_failure;
    for (const std::size_t side : {0U, 1U}) {
      try {
        for (const GlyphId id : select(*sources[side], part).glyphs) chosen[side][index_of(id)] = true;
      } catch (const UsageError&) {
        if (first_failure) std::rethrow_exception(first_failure);
        first_failure = std::current_exception();
      }
    }
  };
  for (const auto member : {&GlyphQuery::names, &GlyphQuery::ids, &GlyphQuery::unicodes}) {
    if (!(query.*member)) continue;
    auto items = split_list(*(query.*member), ", ");
    if (items.empty()) items.emplace_back();
    for (const std::string_view item : items) {
      GlyphQuery part;
      part.*member = item;
      apply(part);
    }
  }
  if (query.text) apply({{}, {}, {}, query.text, query.shaping});
  return chosen;
}

bool compares_masters(const SourceInfo& before, const SourceInfo& after) {
  return !before.axes.empty() && !after.axes.empty() && !before.location_chosen && !after.location_chosen;
}

bool have_the_same_design_space(const SourceInfo& before, const SourceInfo& after) {
  const auto is_the_same_point = [](AxisMapPoint a, AxisMapPoint b) {
    return a.user == b.user && a.design == b.design;
  };
  const auto is_the_same_axis = [&](const Axis& a, const Axis& b) {
    return std::tie(a.tag, a.minimum, a.default_value, a.maximum) ==
               std::tie(b.tag, b.minimum, b.default_value, b.maximum) &&
           (before.is_design_source != after.is_design_source || std::ranges::equal(a.map, b.map, is_the_same_point));
  };
  const auto has_stayed = [&](const Master& master) {
    return counterpart_of(master.location, before, after) == master.location;
  };
  return std::ranges::equal(before.axes, after.axes, is_the_same_axis) &&
         std::ranges::all_of(before.masters, has_stayed);
}

std::vector<ComparedMaster> masters_to_compare(const GlyphSource& before, GlyphId a, const GlyphSource& after,
                                               GlyphId b) {
  const SourceInfo& first = before.info();
  const SourceInfo& second = after.info();
  if (!compares_masters(first, second)) return {{}};
  std::vector<ComparedMaster> masters;
  const auto add = [&](std::string name, const Location& own, const Location& other) {
    const auto is_it = [&](const ComparedMaster& known) {
      return known.location == own && known.location_after == other;
    };
    if (std::ranges::none_of(masters, is_it)) masters.push_back({std::move(name), own, other});
  };
  for (const Location& at : locations_of(before, a))
    add(location_name(first, at), at, counterpart_of(at, first, second));
  for (const Location& at : locations_of(after, b))
    add(location_name(second, at), counterpart_of(at, second, first), at);
  return masters;
}

}  // namespace glyphcomb::detail

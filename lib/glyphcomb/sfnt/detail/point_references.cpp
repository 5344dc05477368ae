#include "glyphcomb/sfnt/detail/point_references.hpp"

#include <set>
#include <vector>

namespace glyphcomb::detail {
namespace {

/// A place in a layout table, from which offsets count.
struct LayoutNode {
  std::string* table;
  std::size_t at;
  std::size_t* followed;  ///< Offsets may share their targets, so a small table can hold billions of paths.

  [[nodiscard]] std::size_t field(std::size_t offset) const { return table_reader(*table, at + offset).u16(); }

  /// Calls `visit` for what the offset at `position` leads to, unless it is null.
  template <class Visit>
  void follow(std::size_t position, const Visit& visit) const {
    require_few_offsets(++*followed);
    if (const std::size_t offset = field(position); offset != 0) visit(LayoutNode{table, at + offset, followed});
  }

  /// The same for `count` offsets, `stride` bytes apart.
  template <class Visit>
  void follow_all(std::size_t position, std::size_t count, std::size_t stride, const Visit& visit) const {
    for (std::size_t i = 0; i < count; ++i) follow(position + i * stride, visit);
  }
};

/// Format 2 of an anchor or a base coordinate is format 1 with a point number after it.
void drop_point_number(LayoutNode node) {
  if (node.field(0) == 2) set16(*node.table, node.at, 1);
}

void plain_anchors_in_subtable(LayoutNode subtable, std::size_t type) {
  constexpr std::size_t cursive = 3;
  constexpr std::size_t mark_to_base = 4;
  constexpr std::size_t mark_to_ligature = 5;
  constexpr std::size_t mark_to_mark = 6;
  if (type == cursive) subtable.follow_all(6, 2 * subtable.field(4), 2, drop_point_number);
  if (type < mark_to_base || type > mark_to_mark) return;
  constexpr std::size_t class_count_at = 6;
  constexpr std::size_t mark_array_at = 8;
  constexpr std::size_t base_array_at = 10;
  subtable.follow(mark_array_at, [](LayoutNode marks) { marks.follow_all(4, marks.field(0), 4, drop_point_number); });
  const auto matrix = [&](LayoutNode rows) {
    rows.follow_all(2, rows.field(0) * subtable.field(class_count_at), 2, drop_point_number);
  };
  subtable.follow(base_array_at, [&](LayoutNode bases) {
    if (type == mark_to_ligature) {
      bases.follow_all(2, bases.field(0), 2, matrix);  // One matrix for each ligature.
    } else {
      matrix(bases);
    }
  });
}

void plain_anchors(LayoutNode gpos) {
  constexpr std::size_t extension = 9;
  std::set<std::size_t> seen;
  const auto visit_lookup = [&](LayoutNode lookup) {
    if (!seen.insert(lookup.at).second) return;
    lookup.follow_all(6, lookup.field(4), 2, [&](LayoutNode subtable) {
      if (lookup.field(0) != extension) return plain_anchors_in_subtable(subtable, lookup.field(0));
      const std::size_t extension_offset = subtable.field(4) << 16U | subtable.field(6);
      const std::size_t extension_type = subtable.field(2);
      plain_anchors_in_subtable({subtable.table, subtable.at + extension_offset, subtable.followed}, extension_type);
    });
  };
  constexpr std::size_t lookup_list_at = 8;
  gpos.follow(lookup_list_at, [&](LayoutNode list) { list.follow_all(2, list.field(0), 2, visit_lookup); });
}

std::vector<std::size_t> covered_glyphs(LayoutNode coverage) {
  std::vector<std::size_t> glyphs;
  const bool ranges = coverage.field(0) == 2;
  for (std::size_t i = 0; i < coverage.field(2) && glyphs.size() <= 0xFFFF; ++i) {
    const std::size_t first = coverage.field(4 + i * (ranges ? 6 : 2));
    for (std::size_t glyph = first; glyph <= (ranges ? coverage.field(6 + 6 * i) : first); ++glyph)
      glyphs.push_back(glyph);
  }
  return glyphs;
}

void plain_carets(LayoutNode list, const std::function<double(std::size_t, std::size_t)>& x_of) {
  std::vector<std::size_t> glyphs;
  list.follow(0, [&](LayoutNode coverage) { glyphs = covered_glyphs(coverage); });
  for (std::size_t i = 0; i < std::min(glyphs.size(), list.field(2)); ++i) {
    const auto plain = [&](LayoutNode caret) {
      if (caret.field(0) == 2) set16(*caret.table, caret.at, 1, short_value(x_of(glyphs[i], caret.field(2))));
    };
    list.follow(4 + 2 * i, [&](LayoutNode ligature) { ligature.follow_all(2, ligature.field(0), 2, plain); });
  }
}

void plain_baselines(LayoutNode script) {
  const auto extremes = [](LayoutNode range) {
    range.follow_all(0, 2, 2, drop_point_number);
    for (const std::size_t side : {10U, 12U}) range.follow_all(side, range.field(4), 8, drop_point_number);
  };
  script.follow(0, [](LayoutNode values) { values.follow_all(4, values.field(2), 2, drop_point_number); });
  script.follow(2, extremes);
  script.follow_all(10, script.field(4), 6, extremes);
}

}  // namespace

void remove_point_references(Tables& tables, const std::function<double(std::size_t, std::size_t)>& x_of) {
  std::size_t followed = 0;
  if (tables.contains("GPOS")) plain_anchors({&tables["GPOS"], 0, &followed});
  if (tables.contains("GDEF")) {
    constexpr std::size_t attachment_list_at = 6;
    constexpr std::size_t caret_list_at = 8;
    set16(tables["GDEF"], attachment_list_at, 0);
    LayoutNode{&tables["GDEF"], 0, &followed}.follow(caret_list_at, [&](LayoutNode list) { plain_carets(list, x_of); });
  }
  if (tables.contains("BASE")) remove_glyphs_from_baselines(tables["BASE"]);
}

void remove_glyphs_from_baselines(std::string& base) {
  std::size_t followed = 0;
  LayoutNode{&base, 0, &followed}.follow_all(4, 2, 2, [](LayoutNode axis) {
    axis.follow(2, [](LayoutNode scripts) { scripts.follow_all(6, scripts.field(0), 6, plain_baselines); });
  });
}

}  // namespace glyphcomb::detail

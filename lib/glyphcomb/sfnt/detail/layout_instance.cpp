// Each value with a VariationIndex gets its delta added and loses the index. hb-subset is not asked to do this, for
// what it instances differs from version to version.

#include "glyphcomb/sfnt/detail/layout_instance.hpp"

#include <fmt/format.h>

#include <utility>

#include "glyphcomb/font/detail/variation_store.hpp"
#include "glyphcomb/sfnt/detail/layout_table.hpp"
#include "glyphcomb/sfnt/detail/table_graph.hpp"

namespace glyphcomb::detail {
namespace {

[[noreturn]] void unknown_format(std::string_view what, unsigned format) {
  throw InputError(fmt::format("it has {} of the unknown format {}", what, format));
}

void link_coverage(Subtable& parent, std::size_t offset_size = 2) {
  parent.link(
      [](Subtable& coverage) {
        const std::size_t record_size = coverage.copy() == 1 ? 2 : 6;
        coverage.copy_bytes(record_size * coverage.copy());
      },
      {offset_size});
}

void link_coverages(Subtable& parent, std::size_t count) {
  for (; count > 0; --count) link_coverage(parent);
}

void link_class_definition(Subtable& parent) {
  parent.link([](Subtable& classes) {
    const bool array = classes.copy() == 1;
    if (array) classes.copy();  // The first glyph.
    classes.copy_bytes(std::size_t{array ? 2U : 6U} * classes.copy());
  });
}

/// Copies a count, and calls `item` that many times.
template <class Item>
void copy_list(Subtable& subtable, const Item& item) {
  for (std::size_t left = subtable.copy(); left > 0; --left) item();
}

/// Copies a count, and then as many glyph ids, classes or indices, less `implied`.
void copy_numbers(Subtable& subtable, std::size_t implied = 0) {
  subtable.copy_bytes(2 * (std::max<std::size_t>(subtable.copy(), implied) - implied));
}

constexpr std::size_t lookup_record_size = 4;

void copy_context_rule(Subtable& rule, bool chained) {
  if (chained) {
    copy_numbers(rule);     // Backtrack.
    copy_numbers(rule, 1);  // Input, whose first glyph is that of the coverage.
    copy_numbers(rule);     // Lookahead.
    return rule.copy_bytes(lookup_record_size * rule.copy());
  }
  const std::size_t glyphs = std::max<std::size_t>(rule.copy(), 1);
  const std::size_t records = rule.copy();
  rule.copy_bytes(2 * (glyphs - 1) + lookup_record_size * records);
}

void copy_context(Subtable& context, bool chained) {
  const unsigned format = context.copy();
  if (format == 3 && chained) {
    for (int part = 0; part < 3; ++part) link_coverages(context, context.copy());
    return context.copy_bytes(lookup_record_size * context.copy());
  }
  if (format == 3) {
    const std::size_t glyphs = context.copy();
    const std::size_t records = context.copy();
    link_coverages(context, glyphs);
    return context.copy_bytes(lookup_record_size * records);
  }
  if (format != 1 && format != 2) unknown_format("a contextual lookup", format);
  link_coverage(context);
  if (format == 2) {
    const int class_definitions = chained ? 3 : 1;  // Backtrack, input and lookahead, or input alone.
    for (int i = 0; i < class_definitions; ++i) link_class_definition(context);
  }
  const LinkOptions kind{2, chained ? 1U : 0U};
  const auto rule = [&](Subtable& one) { copy_context_rule(one, chained); };
  const auto rule_set = [&](Subtable& set) { copy_list(set, [&] { set.link(rule, kind); }); };
  copy_list(context, [&] { context.link(rule_set, kind); });
}

/// What an offset to a Device or VariationIndex table comes to.
struct Adjustment {
  double delta = 0;
  std::size_t hinting_device = 0;  ///< The offset, where it leads to corrections for pixel sizes. Those stay.
};

Adjustment read_adjustment(Subtable& parent, const VariationStore& store) {
  constexpr unsigned variation_index = 0x8000;
  const std::size_t offset = parent.read();
  if (offset == 0) return {};
  ByteReader device(parent.source_at(offset), "it");
  const std::size_t outer = device.u16();
  const std::size_t inner = device.u16();
  const unsigned format = device.u16();
  if (format == variation_index) return {store.delta(outer, inner)};
  return {0, format >= 1 && format <= 3 ? offset : 0};
}

void link_hinting_device(Subtable& parent, std::size_t offset) {
  parent.link_to(offset, [](Subtable& device) {
    const std::size_t first_size = device.copy();
    const std::size_t last_size = std::max<std::size_t>(device.copy(), first_size);
    const std::size_t bits = (last_size - first_size + 1) << device.copy();
    device.copy_bytes(2 * ((bits + 15) / 16));
  });
}

/// A caret value and a base coordinate have the same three formats: plain, with a point, and with a device.
void rewrite_coordinate(Subtable& coordinate, const VariationStore& store, std::size_t size_of_format_2) {
  const unsigned format = coordinate.read();
  if (format != 3) {
    coordinate.write(format);
    return coordinate.copy_bytes(format == 2 ? size_of_format_2 : 2);
  }
  const int value = coordinate.read_signed();
  const Adjustment adjustment = read_adjustment(coordinate, store);
  coordinate.write(adjustment.hinting_device != 0 ? 3 : 1);
  coordinate.write(short_value(value + adjustment.delta));
  if (adjustment.hinting_device != 0) link_hinting_device(coordinate, adjustment.hinting_device);
}

class PositioningRewriter {
 public:
  /// Without `keeps_devices`, value records lose their offsets to devices, which is right if all are for variation.
  PositioningRewriter(const VariationStore& store, bool keeps_devices) : store_(store), keeps_devices_(keeps_devices) {}

  std::string lookup_list(std::string_view source) {
    TableGraph graph(source);
    Subtable list = graph.root();
    copy_list(list, [&] { list.link([&](Subtable& one) { lookup(one); }); });
    return graph.packed();
  }

  [[nodiscard]] bool lost_devices() const { return lost_devices_; }

 private:
  enum LookupType : unsigned {
    single = 1,
    pair,
    cursive,
    mark_to_base,
    mark_to_ligature,
    mark_to_mark,
    context,
    chained_context,
    extension
  };

  void lookup(Subtable& table) {
    constexpr unsigned uses_mark_filtering_set = 0x10;
    const unsigned type = table.copy();
    const unsigned flags = table.copy();
    copy_list(table, [&] { link_subtable(table, type, 2); });
    if ((flags & uses_mark_filtering_set) != 0) table.copy();
  }

  void link_subtable(Subtable& parent, unsigned type, std::size_t offset_size) {
    parent.link([&](Subtable& table) { subtable(table, type); }, {offset_size, type});
  }

  void subtable(Subtable& table, unsigned type) {
    if (type == context || type == chained_context) return copy_context(table, type == chained_context);
    const unsigned format = table.copy();
    if (format != 1 && (format != 2 || type > pair)) unknown_format("a subtable", format);
    if (type == extension) return link_subtable(table, table.copy(), 4);
    link_coverage(table);
    if (type == single) return single_adjustment(table, format);
    if (type == pair) return pair_adjustment(table, format);
    if (type == cursive) return copy_list(table, [&] { link_anchors(table, 2); });
    if (type < mark_to_base || type > mark_to_mark) unknown_format("a lookup", type);
    mark_attachment(table, type == mark_to_ligature);
  }

  /// The low four bits of a value format are the values, and the next four their devices. Each value with a device is
  /// written, even where the source left it out as zero, for it must hold the delta.
  [[nodiscard]] unsigned new_value_format(unsigned format) const {
    return (format & (keeps_devices_ ? 0xFFU : 0x0FU)) | (format >> 4U & 0x0FU);
  }

  unsigned rewrite_value_format(Subtable& table) const {
    const unsigned format = table.read();
    table.write(new_value_format(format));
    return format;
  }

  void value_record(Subtable& table, unsigned format) {
    std::array<int, 4> values{};
    std::array<Adjustment, 4> adjustments{};
    for (unsigned i = 0; i < 4; ++i) {
      if ((format >> i & 0x01U) != 0) values.at(i) = table.read_signed();
    }
    for (unsigned i = 0; i < 4; ++i) {
      if ((format >> i & 0x10U) != 0) adjustments.at(i) = read_adjustment(table, store_);
      lost_devices_ = lost_devices_ || (!keeps_devices_ && adjustments.at(i).hinting_device != 0);
    }
    const unsigned written = new_value_format(format);
    for (unsigned i = 0; i < 4; ++i) {
      if ((written >> i & 0x01U) != 0) table.write(short_value(values.at(i) + adjustments.at(i).delta));
    }
    for (unsigned i = 0; i < 4; ++i) {
      if ((written >> i & 0x10U) != 0) link_hinting_device(table, adjustments.at(i).hinting_device);
    }
  }

  void single_adjustment(Subtable& table, unsigned format) {
    const unsigned values = rewrite_value_format(table) & 0xFFU;
    for (std::size_t left = format == 1 ? 1 : table.copy(); left > 0 && values != 0; --left)
      value_record(table, values);
  }

  void pair_adjustment(Subtable& table, unsigned format) {
    const unsigned first = rewrite_value_format(table) & 0xFFU;
    const unsigned second = rewrite_value_format(table) & 0xFFU;
    const auto both_records = [&](Subtable& within) {
      value_record(within, first);
      value_record(within, second);
    };
    if (format == 1) {
      const auto pair_set = [&](Subtable& set) {
        copy_list(set, [&] {
          set.copy();  // The second glyph.
          both_records(set);
        });
      };
      return copy_list(table, [&] { table.link(pair_set, {2, first << 8U | second}); });
    }
    link_class_definition(table);
    link_class_definition(table);
    const std::size_t rows = table.copy();
    for (std::size_t left = rows * table.copy(); left > 0 && (first | second) != 0; --left) both_records(table);
  }

  void mark_attachment(Subtable& table, bool to_ligatures) {
    link_coverage(table);
    const std::uint32_t classes = table.copy();
    table.link([&](Subtable& marks) {
      copy_list(marks, [&] {
        marks.copy();  // The class.
        link_anchors(marks, 1);
      });
    });
    const auto matrix = [&](Subtable& rows) { link_anchors(rows, std::size_t{classes} * rows.copy()); };
    const LinkOptions by_class_count{.variant = classes};
    if (!to_ligatures) return table.link(matrix, by_class_count);
    const auto ligature_array = [&](Subtable& ligatures) {
      copy_list(ligatures, [&] { ligatures.link(matrix, by_class_count); });
    };
    table.link(ligature_array, by_class_count);
  }

  void link_anchors(Subtable& parent, std::size_t count) {
    for (; count > 0; --count) parent.link([&](Subtable& one) { anchor(one); });
  }

  void anchor(Subtable& table) {
    const unsigned format = table.read();
    if (format != 3) {
      table.write(format);
      return table.copy_bytes(format == 2 ? 6 : 4);
    }
    const std::array position{table.read_signed(), table.read_signed()};
    const std::array adjustments{read_adjustment(table, store_), read_adjustment(table, store_)};
    const bool hinted = adjustments[0].hinting_device != 0 || adjustments[1].hinting_device != 0;
    table.write(hinted ? 3 : 1);
    for (const std::size_t axis : {0U, 1U}) table.write(short_value(position.at(axis) + adjustments.at(axis).delta));
    for (std::size_t axis = 0; axis < 2 && hinted; ++axis)
      link_hinting_device(table, adjustments.at(axis).hinting_device);
  }

  const VariationStore& store_;
  bool keeps_devices_;
  bool lost_devices_ = false;
};

/// Returns whether there were any.
bool apply_feature_variations(LayoutTable& layout, std::span<const int> coordinates) {
  const auto holds = [&](const FeatureVariation::Condition& condition) {
    const int value = condition.axis < coordinates.size() ? coordinates[condition.axis] : 0;
    return condition.least <= value && value <= condition.most;
  };
  const std::vector<FeatureVariation> variations = std::exchange(layout.variations, {});
  const auto first = std::ranges::find_if(
      variations, [&](const FeatureVariation& one) { return std::ranges::all_of(one.conditions, holds); });
  if (first != variations.end()) {
    for (const auto& [index, substitute] : first->substitutes) layout.features[index].lookups = substitute.lookups;
  }
  return !variations.empty();
}

/// `store` is null for GSUB, and for a GPOS whose values do not vary.
std::string features_at(std::string_view table, std::span<const int> coordinates, const VariationStore* store) {
  LayoutTable layout(table);
  if (!apply_feature_variations(layout, coordinates) && store == nullptr) return std::string(table);
  if (store != nullptr) {
    PositioningRewriter compact(*store, false);
    std::string lookups = compact.lookup_list(layout.lookup_list);
    layout.lookup_list =
        compact.lost_devices() ? PositioningRewriter(*store, true).lookup_list(layout.lookup_list) : std::move(lookups);
  }
  return layout.bytes();
}

/// Where the header of a table has the offset of its variation store.
struct StoreField {
  unsigned minor_version;  ///< The first that has it.
  std::size_t position;
};
constexpr StoreField gdef_store_field{3, 14};
constexpr StoreField base_store_field{1, 8};

std::optional<VariationStore> store_of(std::string_view table, StoreField field, std::span<const int> coordinates) {
  const ByteReader header(table, "it");
  if (table.empty() || header.at(2).u16() < field.minor_version || header.at(field.position).u32() == 0)
    return std::nullopt;
  return VariationStore(table.substr(header.at(header.at(field.position).u32()).position()), coordinates);
}

std::string static_definitions(std::string_view gdef, const VariationStore& store) {
  TableGraph graph(gdef);
  Subtable header = graph.root();
  header.copy();
  header.read();
  header.write(2);  // Version 1.2 is 1.3 without the store.
  link_class_definition(header);
  header.link([](Subtable& attachments) {
    link_coverage(attachments);
    copy_list(attachments, [&] { attachments.link([](Subtable& points) { copy_numbers(points); }); });
  });
  const auto caret = [&](Subtable& value) { rewrite_coordinate(value, store, 2); };
  const auto ligature = [&](Subtable& carets) { copy_list(carets, [&] { carets.link(caret); }); };
  header.link([&](Subtable& ligatures) {
    link_coverage(ligatures);
    copy_list(ligatures, [&] { ligatures.link(ligature); });
  });
  link_class_definition(header);
  header.link([](Subtable& mark_sets) {
    mark_sets.copy();
    copy_list(mark_sets, [&] { link_coverage(mark_sets, 4); });
  });
  return graph.packed();
}

std::string static_baselines(std::string_view base, const VariationStore& store) {
  const auto coordinate = [&](Subtable& value) { rewrite_coordinate(value, store, 6); };
  const auto tagged_list = [](Subtable& list, int links, const auto& target) {
    copy_list(list, [&] {
      list.copy(4);
      for (int i = 0; i < links; ++i) list.link(target);
    });
  };
  const auto extremes = [&](Subtable& range) {
    range.link(coordinate);
    range.link(coordinate);
    tagged_list(range, 2, coordinate);
  };
  const auto script = [&](Subtable& table) {
    table.link([&](Subtable& values) {
      values.copy();  // The default baseline.
      copy_list(values, [&] { values.link(coordinate); });
    });
    table.link(extremes);
    tagged_list(table, 1, extremes);
  };
  const auto axis = [&](Subtable& table) {
    table.link([](Subtable& tags) { copy_list(tags, [&] { tags.copy(4); }); });
    table.link([&](Subtable& scripts) { tagged_list(scripts, 1, script); });
  };
  TableGraph graph(base);
  Subtable header = graph.root();
  header.copy();
  header.read();
  header.write(0);  // Version 1.0 is 1.1 without the store.
  header.link(axis);
  header.link(axis);
  return graph.packed();
}

}  // namespace

Tables layout_at(const Tables& tables, std::span<const int> coordinates) {
  Tables result = picked(tables, {"GSUB", "GPOS", "GDEF", "BASE"});
  // GPOS takes its deltas from the store in GDEF.
  const auto store =
      about_table("GDEF", [&] { return store_of(table_of(tables, "GDEF"), gdef_store_field, coordinates); });
  for (auto& table : result) {
    const std::string& tag = table.first;
    std::string& bytes = table.second;
    about_table(tag, [&] {
      if (tag == "GSUB" || tag == "GPOS")
        bytes = features_at(bytes, coordinates, tag == "GPOS" && store ? &*store : nullptr);
      if (tag == "GDEF" && store) bytes = static_definitions(bytes, *store);
      if (tag != "BASE") return;
      if (const auto own = store_of(bytes, base_store_field, coordinates)) bytes = static_baselines(bytes, *own);
    });
  }
  return result;
}

}  // namespace glyphcomb::detail

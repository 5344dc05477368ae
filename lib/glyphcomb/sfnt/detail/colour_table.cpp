#include "glyphcomb/sfnt/detail/colour_table.hpp"

#include <fmt/format.h>

#include <numeric>

#include "glyphcomb/font/detail/variation_store.hpp"
#include "glyphcomb/sfnt/detail/table_graph.hpp"

namespace glyphcomb::detail {
namespace {

/// The formats of Paint. From `solid` to `skew_around_centre`, the next number is the variable form of each, except
/// for the two that name a glyph.
// clang-format off
enum PaintFormat : unsigned {
  colour_layers = 1, solid = 2, linear_gradient = 4, radial_gradient = 6, sweep_gradient = 8, glyph_paint = 10,
  colour_glyph = 11, affine_paint = 12, translate = 14, scale = 16, scale_around_centre = 18, uniform_scale = 20,
  uniform_scale_around_centre = 22, rotate = 24, rotate_around_centre = 26, skew = 28, skew_around_centre = 30,
  composite = 32,
};
// clang-format on

constexpr double one_in_2_14 = 16384;
constexpr std::uint32_t no_variation = 0xFFFFFFFF;
constexpr LinkOptions offset24{3};
constexpr LinkOptions offset32{4};

/// The 16-bit fields that vary, one letter each: n is a signed number, r a radius, which has no sign, and t a turn,
/// which repeats beyond its range.
std::string_view varying_fields(unsigned format) {
  switch (format) {
    case linear_gradient:
      return "nnnnnn";
    case radial_gradient:
      return "nnrnnr";
    case sweep_gradient:
    case scale_around_centre:
      return "nnnn";
    case translate:
    case scale:
      return "nn";
    case uniform_scale:
      return "n";
    case uniform_scale_around_centre:
      return "nnn";
    case rotate:
      return "t";
    case rotate_around_centre:
      return "tnn";
    case skew:
      return "tt";
    case skew_around_centre:
      return "ttnn";
    default:
      throw InputError(fmt::format("it has a paint of the unknown format {}", format));
  }
}

bool fits_field(char kind, double value) {
  return kind == 't' || (kind == 'r' ? value >= 0 && value <= 65535 : value >= -32768 && value <= 32767);
}

/// The lists of the table, with places counted from its start.
struct ColourLists {
  struct Layered {
    std::size_t first_layer;
    std::size_t layer_count;
  };

  explicit ColourLists(std::string_view colr) : table(colr, "it") {
    ByteReader header = table;
    version = header.u16();
    std::size_t count = header.u16();
    ByteReader records = table.at(header.u32());
    for (; count > 0; --count) {
      const std::size_t glyph = records.u16();
      layered[glyph] = {records.u16(), records.u16()};
    }
    layer_records = header.u32();
    header.skip(2);
    if (version == 0) return;
    for (std::size_t* offset : {&base_list, &layer_list, &clip_list, &index_map, &store}) *offset = header.u32();
    records = table.at(base_list);
    for (count = base_list == 0 ? 0 : records.u32(); count > 0; --count) {
      const std::size_t glyph = records.u16();
      painted[glyph] = records.u32();
    }
  }

  [[nodiscard]] std::size_t layer_count() const { return layer_list == 0 ? 0 : table.at(layer_list).u32(); }
  /// Of the layer's paint, from `layer_list`.
  [[nodiscard]] std::size_t layer_offset(std::size_t layer) const {
    if (layer >= layer_count()) throw InputError("it uses a layer that it lacks");
    return table.at(layer_list + 4 + 4 * layer).u32();
  }
  /// The glyph and then the palette index of a layer of version 0.
  [[nodiscard]] ByteReader layer_record(std::size_t layer) const { return table.at(layer_records + 4 * layer); }

  ByteReader table;
  unsigned version = 0;
  std::map<std::size_t, Layered> layered;      ///< The colour glyphs of version 0.
  std::map<std::size_t, std::size_t> painted;  ///< Those of version 1, with the offsets of their paints.
  std::size_t layer_records = 0;
  std::size_t base_list = 0;
  std::size_t layer_list = 0;
  std::size_t clip_list = 0;
  std::size_t index_map = 0;
  std::size_t store = 0;
};

/// The glyphs and layers that some colour glyphs need.
class PaintClosure {
 public:
  PaintClosure(const ColourLists& lists, const std::vector<std::size_t>& start)
      : lists_(lists), waiting_glyphs_(start) {
    glyphs.insert(start.begin(), start.end());
    while (!waiting_glyphs_.empty() || !waiting_paints_.empty()) {
      const bool is_paint = !waiting_paints_.empty();
      auto& waiting = is_paint ? waiting_paints_ : waiting_glyphs_;
      const std::size_t next = waiting.back();
      waiting.pop_back();
      if (is_paint) {
        follow_paint(next);
      } else {
        follow_glyph(next);
      }
    }
  }

  std::set<std::size_t> glyphs;
  std::set<std::size_t> layers;

 private:
  void add_glyph(std::size_t glyph) {
    require_few_offsets(++steps_);
    if (glyphs.insert(glyph).second) waiting_glyphs_.push_back(glyph);
  }
  void add_paint(std::size_t base, std::size_t offset) {
    require_few_offsets(++steps_);
    if (offset != 0 && paints_.insert(base + offset).second) waiting_paints_.push_back(base + offset);
  }

  void follow_glyph(std::size_t glyph) {
    if (const auto paint = lists_.painted.find(glyph); paint != lists_.painted.end())
      add_paint(lists_.base_list, paint->second);
    const auto old = lists_.layered.find(glyph);
    for (std::size_t i = 0; old != lists_.layered.end() && i < old->second.layer_count; ++i)
      add_glyph(lists_.layer_record(old->second.first_layer + i).u16());
  }

  void follow_paint(std::size_t start) {
    ByteReader paint = lists_.table.at(start);
    const unsigned format = paint.u8();
    if (format == colour_layers) {
      const std::size_t count = paint.u8();
      const std::size_t first = paint.u32();
      for (std::size_t layer = first; layer < first + count; ++layer) {
        layers.insert(layer);
        add_paint(lists_.layer_list, lists_.layer_offset(layer));
      }
    }
    if (format == glyph_paint || format >= affine_paint) add_paint(start, paint.number(3));
    if (format == glyph_paint || format == colour_glyph) add_glyph(paint.u16());
    if (format == composite) add_paint(start, paint.at(start + 5).number(3));
  }

  const ColourLists& lists_;
  std::vector<std::size_t> waiting_glyphs_;
  std::vector<std::size_t> waiting_paints_;
  std::set<std::size_t> paints_;
  std::size_t steps_ = 0;
};

/// Writes the table again for some glyphs and layers, and without variation where it is given a location.
class ColourRewriter {
 public:
  ColourRewriter(std::string_view colr, const std::vector<std::size_t>& glyphs, std::vector<std::size_t> layers)
      : colr_(colr), lists_(colr), glyphs_(glyphs), new_ids_(glyphs), layers_(std::move(layers)) {
    std::erase_if(lists_.layered, [&](const auto& entry) { return !new_ids_[entry.first]; });
    std::erase_if(lists_.painted, [&](const auto& entry) { return !new_ids_[entry.first]; });
  }

  void fix_at(std::span<const int> coordinates) {
    store_.emplace(colr_.substr(lists_.table.at(lists_.store).position()), coordinates);
    if (lists_.index_map != 0) index_map_ = colr_.substr(lists_.table.at(lists_.index_map).position());
  }

  [[nodiscard]] bool has_colour_glyphs() const { return !lists_.layered.empty() || !lists_.painted.empty(); }

  std::string table() {
    TableGraph graph(colr_);
    Subtable header = graph.root();
    header.write(lists_.painted.empty() ? 0 : 1);
    write_version_0_lists(header);
    if (lists_.painted.empty()) return graph.packed();
    header.link_to(
        lists_.base_list,
        [&](Subtable& list) {
          list.write(lists_.painted.size(), 4);
          for (const auto& [glyph, offset] : lists_.painted) {
            list.write(new_id(glyph));
            link_paint(list, offset, offset32);
          }
        },
        offset32);
    header.link_to(
        layers_.empty() ? 0 : lists_.layer_list,
        [&](Subtable& list) {
          list.write(layers_.size(), 4);
          for (const std::size_t layer : layers_) link_paint(list, lists_.layer_offset(layer), offset32);
        },
        offset32);
    header.link_to(
        lists_.clip_list, [&](Subtable& list) { clip_list(list); }, offset32);
    header.link_to(
        store_ ? 0 : lists_.index_map, [](Subtable& map) { copy_index_map(map); }, offset32);
    header.link_to(
        store_ ? 0 : lists_.store, [](Subtable& store) { copy_store(store); }, offset32);
    return graph.packed();
  }

 private:
  static void copy_index_map(Subtable& map) {
    const unsigned format = map.copy(1);
    const std::size_t entry_size = (map.copy(1) >> 4U & 3U) + 1;
    map.copy_bytes(entry_size * map.copy(format == 0 ? 2 : 4));
  }

  static void copy_store(Subtable& store) {
    constexpr unsigned long_words = 0x8000;
    store.copy();
    store.link(
        [](Subtable& regions) {
          const std::size_t axes = regions.copy();
          regions.copy_bytes(6 * axes * regions.copy());
        },
        offset32);
    const auto deltas = [](Subtable& data) {
      const std::size_t items = data.copy();
      const unsigned words = data.copy();
      const std::size_t regions = data.copy();
      data.copy_bytes(2 * regions + items * ((words & long_words) != 0 ? 2 : 1) * (regions + (words & ~long_words)));
    };
    for (std::size_t left = store.copy(); left > 0; --left) store.link(deltas, offset32);
  }

  [[nodiscard]] std::size_t new_id(std::size_t glyph) const {
    if (!new_ids_[glyph]) throw InputError(fmt::format("it paints with glyph {}, which the font lacks", glyph));
    return *new_ids_[glyph];
  }

  void write_version_0_lists(Subtable& header) {
    // Colour glyphs may share layers, so those that are used stay in their order.
    std::vector<bool> used(0x20000);  // The first layer and the count have 16 bits each.
    std::size_t steps = 0;
    for (const auto& [glyph, range] : lists_.layered) {
      require_few_offsets(steps += range.layer_count);
      std::fill_n(used.begin() + static_cast<std::ptrdiff_t>(range.first_layer), range.layer_count, true);
    }
    std::vector<std::size_t> layers;
    for (std::size_t layer = 0; layer < used.size(); ++layer) {
      if (used[layer]) layers.push_back(layer);
    }
    header.write(lists_.layered.size());
    header.link_to(
        lists_.layered.empty() ? 0 : lists_.table.at(4).u32(),
        [&](Subtable& records) {
          for (const auto& [glyph, range] : lists_.layered) {
            records.write(new_id(glyph));
            records.write(std::ranges::lower_bound(layers, range.first_layer) - layers.begin());
            records.write(range.layer_count);
          }
        },
        offset32);
    header.link_to(
        layers.empty() ? 0 : lists_.layer_records,
        [&](Subtable& records) {
          for (const std::size_t layer : layers) {
            ByteReader record = lists_.layer_record(layer);
            records.write(new_id(record.u16()));
            records.write(record.u16());
          }
        },
        offset32);
    header.write(layers.size());
  }

  void clip_list(Subtable& list) {
    struct Clip {
      std::size_t first;
      std::size_t last;
      std::size_t offset;
    };
    list.copy(1);
    std::vector<Clip> clips;
    for (std::size_t left = list.read(4); left > 0; --left) {
      // A glyph's new id is its place among those that are kept.
      const auto first = static_cast<std::size_t>(std::ranges::lower_bound(glyphs_, list.read()) - glyphs_.begin());
      const auto end = static_cast<std::size_t>(std::ranges::upper_bound(glyphs_, list.read()) - glyphs_.begin());
      const std::size_t offset = list.read(3);
      if (first < end) clips.push_back({first, end - 1, offset});
    }
    list.write(clips.size(), 4);
    const auto box = [&](Subtable& table) {
      const bool variable = table.read(1) == 2;
      table.write(variable && !store_ ? 2 : 1, 1);
      write_fields(table, "nnnn", read_fields(table, "nnnn", variable));
    };
    for (const Clip& clip : clips) {
      list.write(clip.first);
      list.write(clip.last);
      list.link_to(clip.offset, box, offset24);
    }
  }

  /// Values at the location, or as they are stored together with their index into the variation data.
  struct Values {
    std::vector<double> numbers;
    std::optional<std::uint32_t> variation_index;
  };

  /// Where the record is `variable`, reads the variation index that follows the numbers. At a location its deltas are
  /// added to them; otherwise it is kept.
  [[nodiscard]] Values varied(Subtable& table, std::vector<double> numbers, bool variable) const {
    if (!variable) return {std::move(numbers)};
    const std::uint32_t first = table.read(4);
    if (!store_) return {std::move(numbers), first};
    for (std::uint32_t i = 0; i < numbers.size() && first != no_variation; ++i) {
      const auto [outer, inner] = mapped_index(index_map_, first + i);
      numbers[i] += store_->delta(outer, inner);
    }
    return {std::move(numbers)};
  }

  [[nodiscard]] Values read_fields(Subtable& table, std::string_view kinds, bool variable) const {
    std::vector<double> numbers;
    for (const char kind : kinds) numbers.push_back(kind == 'r' ? static_cast<int>(table.read()) : table.read_signed());
    return varied(table, std::move(numbers), variable);
  }

  static void write_fields(Subtable& table, std::string_view kinds, const Values& values) {
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      if (!fits_field(kinds[i], values.numbers[i]))
        throw InputError("at this location a value lies beyond what a static font can store");
      table.write(std::llround(values.numbers[i]));
    }
    if (values.variation_index) table.write(*values.variation_index, 4);
  }

  /// Readers clamp alpha to its range, so that changes nothing.
  static void write_alpha(Subtable& table, const Values& values) {
    const double alpha = values.numbers.back();
    write_fields(table, "n",
                 {{values.variation_index ? alpha : std::clamp(alpha, 0.0, one_in_2_14)}, values.variation_index});
  }

  void link_colour_line(Subtable& paint, std::size_t offset, bool variable) {
    paint.link_to(offset,
                  [&](Subtable& line) {
                    line.copy(1);
                    for (std::size_t left = line.copy(); left > 0; --left) {
                      const double position = line.read_signed();
                      const unsigned palette_index = line.read();
                      const Values stop = varied(line, {position, static_cast<double>(line.read_signed())}, variable);
                      write_fields(line, "n", {stop.numbers});
                      line.write(palette_index);
                      write_alpha(line, stop);
                    }
                  },
                  {3, variable ? 1U : 0U});
  }

  void link_matrix(Subtable& paint, bool variable) {
    paint.link(
        [&](Subtable& matrix) {
          std::vector<double> numbers(6);
          for (double& number : numbers) number = static_cast<std::int32_t>(matrix.read(4));
          const Values values = varied(matrix, numbers, variable);
          for (const double number : values.numbers) matrix.write(std::llround(number), 4);
          if (values.variation_index) matrix.write(*values.variation_index, 4);
        },
        {3, variable ? 1U : 0U});
  }

  void link_paint(Subtable& parent, std::size_t offset, LinkOptions options = offset24) {
    parent.link_to(
        offset, [&](Subtable& table) { paint(table); }, options);
  }

  void paint(Subtable& table) {
    const unsigned stored = table.read(1);
    const bool variable = stored % 2 == 1 && stored != colour_layers && stored != colour_glyph;
    const unsigned format = variable ? stored - 1 : stored;
    const unsigned written = store_ ? format : stored;
    if ((format >= linear_gradient && format <= sweep_gradient) || (format >= translate && format != composite))
      return paint_with_fields(table, format, written, variable);
    table.write(written, 1);
    if (format == colour_layers) {
      table.copy(1);
      table.write(std::ranges::lower_bound(layers_, table.read(4)) - layers_.begin(), 4);
    } else if (format == solid) {
      table.copy();  // The palette index.
      write_alpha(table, read_fields(table, "n", variable));
    } else if (format == colour_glyph) {
      table.write(new_id(table.read()));
    } else {
      link_paint(table, table.read(3));
      if (format == glyph_paint) return table.write(new_id(table.read()));
      if (format == affine_paint) return link_matrix(table, variable);
      table.copy(1);  // The mode of a composite.
      link_paint(table, table.read(3));
    }
  }

  void paint_with_fields(Subtable& table, unsigned format, unsigned written, bool variable) {
    const std::string_view kinds = varying_fields(format);
    const std::size_t offset = table.read(3);
    const Values values = read_fields(table, kinds, variable);
    const bool scales = format >= scale && format <= uniform_scale_around_centre;
    if (scales && !std::ranges::all_of(values.numbers, [](double value) { return fits_field('n', value); }))
      return scale_as_matrix(table, format, offset, values.numbers);
    table.write(written, 1);
    if (format <= sweep_gradient) {
      link_colour_line(table, offset, variable);
    } else {
      link_paint(table, offset);
    }
    write_fields(table, kinds, values);
  }

  /// Deltas can take a scale past 2, which only a matrix holds.
  void scale_as_matrix(Subtable& table, unsigned format, std::size_t offset, const std::vector<double>& numbers) {
    constexpr double one_in_16_16 = 65536;
    const bool centred = format == scale_around_centre || format == uniform_scale_around_centre;
    const double xx = numbers[0] / one_in_2_14;
    const double yy = numbers[format >= uniform_scale ? 0 : 1] / one_in_2_14;
    const double dx = centred ? numbers[numbers.size() - 2] * (1 - xx) : 0;
    const double dy = centred ? numbers.back() * (1 - yy) : 0;
    table.write(unsigned{affine_paint}, 1);
    link_paint(table, offset);
    // The matrix has no place in the source; an offset of 1 puts it right behind this paint.
    table.link_to(
        1,
        [&](Subtable& matrix) {
          for (const double value : {xx, 0.0, 0.0, yy, dx, dy}) matrix.write(std::llround(value * one_in_16_16), 4);
        },
        offset24);
  }

  std::string_view colr_;
  ColourLists lists_;
  const std::vector<std::size_t>& glyphs_;
  NewGlyphIds new_ids_;
  std::vector<std::size_t> layers_;  ///< Of version 1, rising.
  std::optional<VariationStore> store_;
  std::string_view index_map_;
};

}  // namespace

std::string colour_table_at(std::string_view colr, std::span<const int> coordinates) {
  const ColourLists lists(colr);
  if (lists.store == 0) return std::string(colr);
  std::vector<std::size_t> glyphs(0x10000);  // All that a font can have, so that each keeps its id.
  std::iota(glyphs.begin(), glyphs.end(), 0);
  const std::set<std::size_t> layers = PaintClosure(lists, glyphs).layers;
  ColourRewriter rewriter(colr, glyphs, {layers.begin(), layers.end()});
  rewriter.fix_at(coordinates);
  return rewriter.table();
}

std::set<std::size_t> glyphs_in_paint(std::string_view colr, const std::vector<std::size_t>& glyphs) {
  return PaintClosure(ColourLists(colr), glyphs).glyphs;
}

std::string colour_table_subset(std::string_view colr, const std::vector<std::size_t>& kept) {
  const std::set<std::size_t> layers = PaintClosure(ColourLists(colr), kept).layers;
  ColourRewriter rewriter(colr, kept, {layers.begin(), layers.end()});
  return rewriter.has_colour_glyphs() ? rewriter.table() : "";
}

}  // namespace glyphcomb::detail

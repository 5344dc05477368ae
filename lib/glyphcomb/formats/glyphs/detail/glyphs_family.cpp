#include "glyphcomb/formats/glyphs/detail/glyphs_family.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/formats/glyphs/detail/glyph_category.hpp"
#include "glyphcomb/formats/glyphs/detail/glyphs_layout.hpp"
#include "glyphcomb/formats/glyphs/detail/layer_resolver.hpp"
#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

/// How well a layer stands for its master under a condition, the best last.
enum class Fitness : std::uint8_t { none, brace, other_master, usual_bracket, usual_master, own_bracket, own_master };

/// In Glyphs 3 a master's own layer can have a rule, and then a bracket layer without one is the usual drawing.
Fitness fitness_of(const GlyphsGlyph::Layer& layer, const Condition& condition) {
  const Condition own = layer.bracket.value_or(Condition{});
  if (layer.brace) return own == condition ? Fitness::brace : Fitness::none;
  if (layer.is_master)
    return own == condition ? Fitness::own_master : own.empty() ? Fitness::usual_master : Fitness::other_master;
  if (!layer.bracket) return Fitness::none;  // A pole of a smart glyph.
  return own == condition ? Fitness::own_bracket : own.empty() ? Fitness::usual_bracket : Fitness::none;
}

class FamilyAssembler {
 public:
  FamilyAssembler(const GlyphsSetup& setup, std::span<const GlyphsGlyph> glyphs)
      : glyphs_(glyphs), resolver_(setup, glyphs), family_{setup.info}, advances_from_(setup.metrics_from) {
    for (std::size_t i = 0; i < setup.info.masters.size(); ++i)
      master_at_[normalised(axes(), setup.info.masters[i].location)] = i;
  }

  FamilyData assemble(const Observer& observer) {
    std::string last_loose;
    for (const GlyphsGlyph& glyph : glyphs_) {
      index_of_.try_emplace(glyph.name, family_.glyphs.size());
      family_.glyphs.push_back({glyph.name, drawings_of(glyph, {}), glyph.exported});
      for (const GlyphsGlyph::Layer& layer : glyph.layers) {
        if (layer.bracket && !layer.bracket->empty()) conditions_[index_of_[glyph.name]].insert(*layer.bracket);
        if (layer.content.has_unapplied_effects) with_effects_.insert(glyph.name);
        if (layer.content.loose_attachment_line > 0 && std::exchange(last_loose, glyph.name) != glyph.name)
          observer.warn(fmt::format("{}:{}: a corner or cap of '{}' is attached to no node, and is left out",
                                    layer.content.drawing.file, layer.content.loose_attachment_line, glyph.name));
      }
    }
    spread_conditions();
    add_replacements();
    describe();
    if (!with_effects_.empty()) {
      observer.warn(fmt::format(
          "{}: strokes, masks, brushes and segment components are not applied; they are in {}, such as '{}'",
          family_.info.file, counted(with_effects_.size(), "glyph"), *with_effects_.begin()));
    }
    return std::move(family_);
  }

 private:
  [[nodiscard]] const std::vector<Axis>& axes() const { return family_.info.axes; }

  std::size_t sparse_master_at(const Location& location) {
    const auto [entry, is_new] = master_at_.try_emplace(normalised(axes(), location), family_.info.masters.size());
    if (!is_new) return entry->second;
    std::vector<std::string> values;
    for (std::size_t i = 0; i < location.size(); ++i)
      values.push_back(rounded_text(to_design(axes()[i], location[i]), 6));
    family_.info.masters.push_back(
        {fmt::format("{{{}}}", fmt::join(values, ", ")), location, true, {}, 0, {}, family_.info.file});
    require_within(family_.info.masters.size(), limits::masters, "masters", family_.info.file);
    return entry->second;
  }

  /// The glyph where `condition` holds, or with an empty one where no bracket layer does. A master without a layer for
  /// that keeps its usual one.
  std::vector<StoredDrawing> drawings_of(const GlyphsGlyph& glyph, const Condition& condition) {
    const bool has_own_layers = std::ranges::count(glyph.layers, condition, &GlyphsGlyph::Layer::bracket) > 0;
    const auto rank = [&](const GlyphsGlyph::Layer& layer) {
      return fitness_of(layer, layer.brace && !has_own_layers ? Condition{} : condition);
    };
    std::map<std::size_t, const GlyphsGlyph::Layer*> chosen;
    for (const GlyphsGlyph::Layer& layer : glyph.layers) {
      if (rank(layer) == Fitness::none) continue;
      const GlyphsGlyph::Layer*& best = chosen[layer.brace ? sparse_master_at(*layer.brace) : layer.master];
      if (best == nullptr || rank(layer) > rank(*best)) best = &layer;
    }
    std::vector<StoredDrawing> drawings;
    drawings.reserve(chosen.size());
    const bool non_spacing = is_non_spacing(glyph, resolver_);
    for (const auto& [master, layer] : chosen) {
      StoredDrawing& drawing = drawings.emplace_back(resolver_.resolved(*layer));
      drawing.master = master;
      if (condition.empty()) drawing.glyph.unicodes = glyph.unicodes;
      if (master < advances_from_.size() && chosen.contains(advances_from_[master]))
        drawing.glyph.advance = chosen[advances_from_[master]]->content.drawing.glyph.advance;
      if (non_spacing) drawing.glyph.advance = 0;
    }
    return drawings;
  }

  /// A composite switches wherever one of its components does.
  void spread_conditions() {
    if (conditions_.empty()) return;
    std::map<std::size_t, std::set<std::size_t>> users;
    for (std::size_t i = 0; i < glyphs_.size(); ++i) {
      for (const GlyphsGlyph::Layer& layer : glyphs_[i].layers) {
        for (const Component& part : layer.content.drawing.glyph.components) {
          if (index_of_.contains(part.name)) users[index_of_[part.name]].insert(i);
        }
      }
    }
    std::vector<std::pair<std::size_t, Condition>> waiting;
    for (const auto& [glyph, conditions] : conditions_) {
      for (const Condition& condition : conditions) waiting.emplace_back(glyph, condition);
    }
    for (std::size_t next = 0; next < waiting.size(); ++next) {
      const Condition condition = waiting[next].second;
      for (const std::size_t user : users[waiting[next].first]) {
        resolver_.count_derived(glyphs_[user].layers.size());
        if (conditions_[user].insert(condition).second) waiting.emplace_back(user, condition);
      }
    }
  }

  /// The share of the design space in which the condition holds.
  [[nodiscard]] double volume_of(const Condition& condition) const {
    double volume = 1;
    for (const AxisRange& range : condition) {
      const Axis& axis = axes()[range.axis];
      const Interval all{to_design(axis, axis.minimum), to_design(axis, axis.maximum)};
      if (all.length() > 0) volume *= (range.most.value_or(all.to) - range.least.value_or(all.from)) / all.length();
    }
    return volume;
  }

  /// The narrowest condition of a glyph comes first, so that [150] takes over from [100].
  void add_replacements() {
    std::map<std::pair<std::string, Condition>, std::string> names;
    const std::size_t first = family_.glyphs.size();
    for (const auto& [index, conditions] : conditions_) {
      std::vector<Condition> ordered(conditions.begin(), conditions.end());
      std::ranges::stable_sort(ordered, {}, [&](const Condition& condition) { return volume_of(condition); });
      const GlyphsGlyph& glyph = glyphs_[index];
      for (std::size_t i = 0; i < ordered.size(); ++i) {
        const std::string& name = names[{glyph.name, ordered[i]}] =
            fmt::format("{}.BRACKET.varAlt{:02}", glyph.name, i + 1);  // As fontmake calls them.
        family_.glyphs.push_back({name, drawings_of(glyph, ordered[i]), glyph.exported, index, ordered[i]});
        for (const StoredDrawing& drawing : family_.glyphs.back().drawings)
          resolver_.count_derived(point_count(drawing.glyph.contours) + glyph.layers.size());
      }
    }
    for (FamilyGlyph& glyph : std::span(family_.glyphs).subspan(first)) {
      for (StoredDrawing& drawing : glyph.drawings) {
        for (Component& part : drawing.glyph.components) {
          if (const auto other = names.find({part.name, glyph.condition}); other != names.end())
            part.name = other->second;
        }
      }
    }
  }

  void describe() {
    SourceInfo& info = family_.info;
    info.glyph_count = family_.glyphs.size();
    Property skipped{Property::Kind::list};
    for (const FamilyGlyph& glyph : family_.glyphs) {
      if (!glyph.exported) skipped.items.push_back(Property::of_text(glyph.name));
    }
    Properties production;
    for (const GlyphsGlyph& glyph : glyphs_) {
      if (!glyph.production_name.empty()) production[glyph.name] = Property::of_text(glyph.production_name);
    }
    // Glyphs gives a composite the anchors of its bases. This has fontmake do the same.
    const Properties filter{{"name", Property::of_text("propagateAnchors")}, {"pre", Property::of_boolean(true)}};
    info.lib["com.github.googlei18n.ufo2ft.filters"] = {Property::Kind::list, {}, 0, {dictionary_of(filter)}};
    if (!skipped.items.empty()) info.lib["public.skipExportGlyphs"] = std::move(skipped);
    if (!production.empty()) info.lib["public.postscriptNames"] = dictionary_of(production);
  }

  std::span<const GlyphsGlyph> glyphs_;
  LayerResolver resolver_;
  FamilyData family_;
  const std::vector<std::size_t>& advances_from_;
  std::map<std::vector<double>, std::size_t> master_at_;
  std::map<std::string, std::size_t> index_of_;
  std::map<std::size_t, std::set<Condition>> conditions_;
  std::set<std::string> with_effects_;
};

}  // namespace

FamilyData glyphs_family(PlistValue font, std::span<const PlistValue> glyphs, const std::string& file,
                         const Observer& observer) {
  const GlyphsSetup setup = read_glyphs_setup(font, file);
  std::vector<GlyphsGlyph> read;
  read.reserve(glyphs.size());
  std::set<std::string> names;
  map_in_order(
      glyphs.size(), {}, [&](std::size_t i) { return read_glyphs_glyph(glyphs[i], setup); },
      [&](GlyphsGlyph glyph) {
        if (!names.insert(glyph.name).second)
          throw glyphs[read.size()].error(fmt::format("there is another glyph '{}'", glyph.name));
        read.push_back(std::move(glyph));
      });
  std::map<std::string, std::size_t> places;
  for (const PlistValue& name : custom_parameter(font, "glyphOrder").items())
    places.try_emplace(name.text(), places.size());
  if (!places.empty()) {
    std::ranges::stable_sort(read, {}, [&](const GlyphsGlyph& glyph) {
      const auto place = places.find(glyph.name);
      return place == places.end() ? places.size() : place->second;
    });
  }
  FamilyData family = FamilyAssembler(setup, read).assemble(observer);
  read_glyphs_layout(font, glyphs, setup, family);
  family.unusable_instances = setup.extrapolated_instances;
  family.info.unread.emplace_back("any hints, guides, backgrounds, backup and colour layers");
  return family;
}

}  // namespace glyphcomb::detail

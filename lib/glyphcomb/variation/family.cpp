// The glyphs of a family. Its names, metrics and choice of location are in family_info.cpp.

#include "glyphcomb/variation/family.hpp"

#include <fmt/format.h>

#include <set>

#include "glyphcomb/outline/detail/expansion.hpp"
#include "glyphcomb/variation/axes.hpp"
#include "glyphcomb/variation/detail/first_node.hpp"

namespace glyphcomb {
namespace {

/// Stands for the base of a component that names no glyph.
constexpr GlyphId no_base = glyph_id(0xFFFFFFFF);

using detail::first_node;

/// Compilers start a contour at its first node, and keep contours and components apart. So neither the handles before
/// that node nor the way that the two are interleaved may count as a difference.
void align_with(const Glyph& reference, StoredDrawing& drawing) {
  Glyph& own = drawing.glyph;
  if (own.contours.size() != reference.contours.size() || own.components.size() != reference.components.size()) return;
  for (std::size_t k = 0; k < own.components.size(); ++k)
    own.components[k].first_contour = reference.components[k].first_contour;
  for (std::size_t c = 0; c < own.contours.size(); ++c) {
    Contour& contour = own.contours[c];
    const std::size_t size = contour.points.size();
    if (!contour.closed || size != reference.contours[c].points.size() ||
        first_node(contour) == first_node(reference.contours[c]))
      continue;
    const auto shift =
        static_cast<std::ptrdiff_t>((size + first_node(contour) - first_node(reference.contours[c])) % size);
    Contour turned = contour;
    std::rotate(turned.points.begin(), turned.points.begin() + shift, turned.points.end());
    if (!point_compatible({&turned, 1}, {&reference.contours[c], 1})) continue;
    contour = std::move(turned);
    if (c >= drawing.point_lines.size() || drawing.point_lines[c].size() != size) continue;
    std::rotate(drawing.point_lines[c].begin(), drawing.point_lines[c].begin() + shift, drawing.point_lines[c].end());
  }
}

std::string place_prefix(const StoredDrawing& drawing, std::size_t line) {
  return drawing.file.empty() ? "" : fmt::format("{}:{}: ", drawing.file, line);
}

}  // namespace

/// Works out one glyph at one location.
class Family::Flattening {
 public:
  Flattening(const Family& family, const Location& location)
      : family_(family), location_(location), coordinates_(normalised(family.info_.axes, location)) {}

  Glyph flattened(std::size_t index) {
    Glyph glyph = unflattened(index);
    glyph.id = glyph_id(index);
    glyph.name = family_.data_.glyphs[index].name;
    expansion_.enter(glyph.id);
    expansion_.add_points(point_count(glyph.contours));
    std::size_t inserted = 0;
    for (std::size_t k = 0; k < glyph.components.size(); ++k) {
      Component& part = glyph.components[k];
      if (part.base == no_base || expansion_.is_open(part.base)) refuse_component(index, k, part);
      std::vector<Contour> contours = transformed(flattened(index_of(part.base)).contours, part.transform);
      for (Contour& contour : contours) {
        if (part.transform.determinant() < 0) contour = reversed(std::move(contour));
      }
      part.first_contour += inserted;
      part.contour_count = contours.size();
      inserted += contours.size();
      glyph.contours.insert(glyph.contours.begin() + static_cast<std::ptrdiff_t>(part.first_contour),
                            std::make_move_iterator(contours.begin()), std::make_move_iterator(contours.end()));
    }
    expansion_.leave();
    return glyph;
  }

 private:
  [[noreturn]] void refuse_component(std::size_t index, std::size_t k, const Component& part) const {
    const StoredDrawing& drawing = *family_.nearest_drawing(index, location_);
    throw InputError(place_prefix(drawing, drawing.line_of_component(k)) +
                     (part.base == no_base ? fmt::format("its component '{}' is missing", part.name)
                                           : fmt::format("its components form a cycle through '{}'", part.name)));
  }

  [[noreturn]] void refuse_mismatch(const FamilyGlyph& glyph, const Space& space) const {
    const StoredDrawing& first = glyph.drawings[space.drawings.front()];
    const auto differs = [&](std::size_t i) { return !can_interpolate(glyph.drawings[i].glyph, first.glyph); };
    const StoredDrawing& odd = glyph.drawings[*std::ranges::find_if(space.drawings, differs)];
    const auto& masters = family_.data_.info.masters;
    throw InputError(fmt::format("{}'{}' cannot be interpolated, for it does not match in {} and {}; check says where",
                                 place_prefix(odd, odd.line), glyph.name, masters[odd.master].name,
                                 masters[first.master].name));
  }

  [[nodiscard]] Glyph unflattened(std::size_t index) const {
    const FamilyGlyph& glyph = family_.data_.glyphs[index];
    const Space* const space = family_.space_of(index, location_);
    for (const StoredDrawing& drawing : glyph.drawings) {
      if (family_.master_coordinates_[drawing.master] != coordinates_ ||
          !in_same_space(family_.info_.axes, family_.data_.info.masters[drawing.master].location, location_))
        continue;
      if (!drawing.error.empty()) throw InputError(drawing.error);
      return drawing.glyph;
    }
    if (space == nullptr || !space->model)
      throw InputError(fmt::format("'{}' is not in the default master", glyph.name));
    std::vector<const Glyph*> drawings;
    for (const std::size_t i : space->drawings) {
      if (!glyph.drawings[i].error.empty()) throw InputError(glyph.drawings[i].error);
      drawings.push_back(&glyph.drawings[i].glyph);
    }
    if (!space->compatible) refuse_mismatch(glyph, *space);
    std::vector<double> clamped = coordinates_;
    for (double& value : clamped) value = std::clamp(value, -1.0, 1.0);
    return mixed(drawings, space->model->weights(clamped));
  }

  const Family& family_;
  const Location& location_;
  std::vector<double> coordinates_;
  detail::Expansion expansion_;
};

Family::Family(FamilyData data, const FamilyOptions& options, const Observer& observer)
    : data_(std::move(data)), info_(data_.info) {
  detail::require_within(info_.masters.size(), limits::masters, "masters", info_.file);
  for (const Master& master : info_.masters) {
    if (master.location.size() != info_.axes.size()) throw UsageError("a master needs a value for each axis");
    master_coordinates_.push_back(normalised(info_.axes, master.location));
  }
  link_components();
  build_spaces();
  choose_location(options, observer);
  list_glyphs();
  for (const Rule& rule : data_.rules) {
    for (const auto& [name, other] : rule.substitutions) {
      if (!by_name_.contains(name) || !by_name_.contains(other))
        observer.warn(fmt::format("{}: the rule '{}' names the glyph '{}', which is missing", info_.file, rule.name,
                                  by_name_.contains(name) ? other : name));
    }
  }
}

void Family::link_components() {
  if (info_.glyph_count > data_.glyphs.size()) throw UsageError("a family has fewer glyphs than its glyph_count");
  for (std::size_t i = 0; i < data_.glyphs.size(); ++i) {
    by_name_.try_emplace(data_.glyphs[i].name, i);
    if (data_.glyphs[i].replaces) replacements_.emplace(*data_.glyphs[i].replaces, i);
  }
  for (FamilyGlyph& glyph : data_.glyphs) {
    for (StoredDrawing& drawing : glyph.drawings) {
      if (drawing.master >= info_.masters.size())
        throw UsageError("glyph '" + glyph.name + "' has a drawing without a master");
      for (Component& part : drawing.glyph.components) {
        const auto base = by_name_.find(part.name);
        part.base = base == by_name_.end() ? no_base : glyph_id(base->second);
        part.first_contour = std::min(part.first_contour, drawing.glyph.contours.size());
      }
    }
  }
}

void Family::build_spaces() {
  std::map<std::vector<std::size_t>, std::shared_ptr<const VariationModel>>
      models;  // Most glyphs have the same masters.
  std::size_t work = 0;
  const auto model_of = [&](const std::vector<std::size_t>& masters) {
    auto& model = models[masters];
    if (model) return model;
    detail::require_within(work += masters.size() * masters.size() * info_.axes.size(), limits::master_pairs,
                           "pairs of masters", info_.file);
    std::vector<std::vector<double>> locations;
    locations.reserve(masters.size());
    for (const std::size_t master : masters) locations.push_back(master_coordinates_[master]);
    return model = std::make_shared<const VariationModel>(locations);
  };
  for (FamilyGlyph& glyph : data_.glyphs) {
    auto& spaces = spaces_.emplace_back();
    for (std::size_t i = 0; i < glyph.drawings.size(); ++i) {
      const std::vector<double>& coordinates = master_coordinates_[glyph.drawings[i].master];
      // A compiler leaves out a master that lies beyond the axes.
      if (std::ranges::any_of(coordinates, [](double value) { return std::abs(value) > 1; })) continue;
      const Location origin = default_beside(info_.axes, info_.masters[glyph.drawings[i].master].location);
      auto space = std::ranges::find(spaces, origin, &Space::origin);
      if (space == spaces.end()) space = spaces.insert(space, {origin});
      const bool is_default = std::ranges::all_of(coordinates, [](double value) { return value == 0; });
      space->drawings.insert(is_default ? space->drawings.begin() : space->drawings.end(), i);
    }
    for (Space& space : spaces) {
      const StoredDrawing& first = glyph.drawings[space.drawings.front()];
      std::vector<std::size_t> masters;
      for (const std::size_t i : space.drawings) {
        align_with(first.glyph, glyph.drawings[i]);
        space.compatible = space.compatible && glyph.drawings[i].error.empty() &&
                           can_interpolate(glyph.drawings[i].glyph, first.glyph);
        masters.push_back(glyph.drawings[i].master);
      }
      if (master_coordinates_[first.master] == std::vector<double>(info_.axes.size())) space.model = model_of(masters);
    }
  }
}

void Family::list_glyphs() {
  const Location location = after_mappings(info_.location);
  for (std::size_t i = 0; i < info_.glyph_count; ++i) {
    const FamilyGlyph& glyph = data_.glyphs[i];
    const Space* const space = space_of(i, location);
    const bool in_font =
        (space != nullptr && space->model) || (stands_at_master_ && drawing_at(i, location) != nullptr);
    if (!glyph.exported || glyph.replaces || !in_font) {
      info_.unexported.push_back(glyph_id(i));
      continue;
    }
    const StoredDrawing& drawing =
        space != nullptr && space->model ? glyph.drawings[space->drawings.front()] : *drawing_at(i, location);
    for (const char32_t code : drawing.glyph.unicodes) by_code_point_.try_emplace(code, glyph_id(i));
  }
}

const Family::Space* Family::space_of(std::size_t glyph, const Location& location) const {
  for (const Space& space : spaces_[glyph]) {
    if (in_same_space(info_.axes, space.origin, location)) return &space;
  }
  return nullptr;
}

const StoredDrawing* Family::drawing_at(std::size_t glyph, const Location& location) const {
  const std::vector<double> coordinates = normalised(info_.axes, location);
  for (const StoredDrawing& drawing : data_.glyphs[glyph].drawings) {
    if (master_coordinates_[drawing.master] == coordinates &&
        in_same_space(info_.axes, data_.info.masters[drawing.master].location, location))
      return &drawing;
  }
  return nullptr;
}

const StoredDrawing* Family::nearest_drawing(std::size_t glyph, const Location& location) const {
  if (const StoredDrawing* const exact = drawing_at(glyph, location)) return exact;
  const Space* const space = space_of(glyph, location);
  return space == nullptr ? nullptr : &data_.glyphs[glyph].drawings[space->drawings.front()];
}

std::vector<std::size_t> Family::with_bases(std::size_t glyph) const {
  std::vector<std::size_t> all{glyph};
  std::set<std::size_t> seen{glyph};
  for (std::size_t next = 0; next < all.size() && all.size() <= limits::glyph_components; ++next) {
    for (const StoredDrawing& drawing : data_.glyphs[all[next]].drawings) {
      for (const Component& part : drawing.glyph.components) {
        if (part.base != no_base && seen.insert(index_of(part.base)).second) all.push_back(index_of(part.base));
      }
    }
  }
  return all;
}

std::vector<Location> Family::masters_beside(GlyphId id, const Location& location) const {
  require(id);
  std::vector<Location> all{default_beside(info_.axes, location)};
  std::set<std::vector<double>> seen{std::vector<double>(info_.axes.size())};
  for (const std::size_t glyph : with_bases(index_of(id))) {
    const Space* const space = space_of(glyph, location);
    for (std::size_t i = 0; space != nullptr && i < space->drawings.size(); ++i) {
      const std::size_t master = data_.glyphs[glyph].drawings[space->drawings[i]].master;
      if (seen.insert(master_coordinates_[master]).second) all.push_back(data_.info.masters[master].location);
    }
  }
  return all.size() > 1 ? all : std::vector<Location>{};
}

bool Family::interpolates(GlyphId id, const Location& location) const {
  require(id);
  return std::ranges::all_of(with_bases(index_of(id)), [&](std::size_t glyph) {
    const Space* const space = space_of(glyph, location);
    return space != nullptr && space->model && space->compatible;
  });
}

Glyph Family::stored_glyph(GlyphId id, const Location& location) const {
  require(id);
  if (location.size() != info_.axes.size()) throw UsageError(info_.file + ": a location needs a value for each axis");
  Glyph glyph = Flattening(*this, location).flattened(index_of(id));
  std::erase_if(glyph.components, [&](const Component& part) { return index_of(part.base) >= info_.glyph_count; });
  return glyph;
}

Glyph Family::load(GlyphId id, const Location& location) const {
  const Location mapped = after_mappings(location);
  Glyph glyph = stored_glyph(after_brackets(id, mapped), mapped);
  glyph.name = data_.glyphs[index_of(id)].name;
  // A font takes its characters from the default master, whatever the others say.
  const Space* const space = space_of(index_of(id), mapped);
  if (space != nullptr && space->model)
    glyph.unicodes = data_.glyphs[index_of(id)].drawings[space->drawings.front()].glyph.unicodes;
  for (Component& part : glyph.components) {
    const auto replaced = data_.glyphs[index_of(part.base)].replaces;
    if (!replaced || after_brackets(glyph_id(*replaced), mapped) != part.base) continue;
    part.base = glyph_id(*replaced);
    part.name = data_.glyphs[*replaced].name;
  }
  return glyph;
}

std::optional<TextPlace> Family::stored_place(GlyphId id, const Location& location, std::size_t contour,
                                              std::size_t point, bool into_components) const {
  for (std::size_t glyph = index_of(id);;) {
    const StoredDrawing* const drawing = nearest_drawing(glyph, location);
    if (drawing == nullptr || drawing->file.empty()) return std::nullopt;
    if (drawing->glyph.components.empty()) return TextPlace{drawing->file, drawing->line_of_point(contour, point)};
    const Glyph whole = Flattening(*this, location).flattened(glyph);
    std::size_t borrowed = 0;  // The contours of the components before this one.
    std::size_t k = 0;
    for (; k < whole.components.size() &&
           whole.components[k].first_contour + whole.components[k].contour_count <= contour;
         ++k)
      borrowed += whole.components[k].contour_count;
    if (k == whole.components.size() || contour < whole.components[k].first_contour)
      return TextPlace{drawing->file, drawing->line_of_point(contour - borrowed, point)};
    const Component& part = whole.components[k];
    if (!into_components) return TextPlace{drawing->file, drawing->line_of_component(k)};
    const std::size_t size = whole.contours[contour].points.size();
    if (part.transform.determinant() < 0 && point < size)
      point = whole.contours[contour].closed ? (size - point) % size : size - 1 - point;
    contour -= part.first_contour;
    glyph = index_of(part.base);
  }
}

std::vector<bool> Family::whole_masters() const {
  const std::vector<Master>& masters = info_.masters;
  std::vector<std::size_t> glyph_counts(masters.size());
  for (const FamilyGlyph& glyph : data_.glyphs) {
    for (const StoredDrawing& drawing : glyph.drawings) ++glyph_counts[drawing.master];
  }
  std::vector<bool> whole(masters.size());
  for (std::size_t i = 0; i < masters.size(); ++i) {
    const auto first = std::ranges::find(masters, default_beside(info_.axes, masters[i].location), &Master::location);
    const std::size_t most =
        first == masters.end() ? 0 : glyph_counts[static_cast<std::size_t>(first - masters.begin())];
    whole[i] = !masters[i].sparse && 2 * glyph_counts[i] >= most;
  }
  return whole;
}

std::optional<TextPlace> Family::place_of(GlyphId id, const Location& location, std::size_t contour,
                                          std::size_t point) const {
  require(id);
  const Location mapped = after_mappings(location);
  return stored_place(after_brackets(id, mapped), mapped, contour, point, false);
}

std::string Family::glyph_name(GlyphId id) const {
  require(id);
  return data_.glyphs[index_of(id)].name;
}

std::optional<GlyphId> Family::find(char32_t code_point) const {
  const auto found = by_code_point_.find(code_point);
  return found == by_code_point_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<GlyphId> Family::find_named(std::string_view name) const {
  const auto found = by_name_.find(name);
  if (found == by_name_.end() || found->second >= info_.glyph_count) return std::nullopt;
  return glyph_id(found->second);
}

bool Family::holds(const Condition& condition, const Location& location) const {
  constexpr double noise = 1e-9;  // Of a way through the axis's map, in the designer's units.
  return std::ranges::all_of(condition, [&](const AxisRange& range) {
    const double value = to_design(info_.axes.at(range.axis), location.at(range.axis));
    return value >= range.least.value_or(value) - noise && value <= range.most.value_or(value) + noise;
  });
}

GlyphId Family::after_brackets(GlyphId id, const Location& location) const {
  for (auto other = replacements_.lower_bound(index_of(id));
       other != replacements_.end() && other->first == index_of(id); ++other) {
    if (holds(data_.glyphs[other->second].condition, location)) return glyph_id(other->second);
  }
  return id;
}

GlyphId Family::after_rules(GlyphId id) const {
  const Location location = after_mappings(info_.location);
  for (const Rule& rule : data_.rules) {
    if (std::ranges::none_of(rule.conditions, [&](const Condition& condition) { return holds(condition, location); }))
      continue;
    const auto pair =
        std::ranges::find(rule.substitutions, glyph_name(id), &std::pair<std::string, std::string>::first);
    if (pair != rule.substitutions.end()) id = find_named(pair->second).value_or(id);
  }
  return id;
}

std::vector<PlacedGlyph> Family::shape(std::string_view text, const ShapingOptions& options) const {
  std::vector<PlacedGlyph> line = GlyphSource::shape(text, options);
  Point pen;
  for (PlacedGlyph& placed : line) {
    if (const GlyphId other = after_rules(placed.id); other != placed.id)
      placed = {other, {}, {}, {glyph(other).advance, 0}, placed.cluster};
    placed.origin = placed.pen = pen;
    pen = pen + placed.advance;
  }
  return line;
}

}  // namespace glyphcomb

#include "glyphcomb/formats/glyphs/detail/layer_resolver.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/formats/glyphs/detail/attachments.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

/// Throws `InputError` with the bare cause unless the drawings match.
Glyph mixed_if_matching(const std::vector<const Glyph*>& drawings, const std::vector<double>& weights) {
  if (!std::ranges::all_of(drawings, [&](const Glyph* one) { return can_interpolate(*one, *drawings.front()); }))
    throw InputError("has layers that do not match");
  return mixed(drawings, weights);
}

/// Returns what `work` does. Its error gets the place and the name of the part that it was about.
template <class Work>
auto about_part(const StoredDrawing& drawing, std::size_t line, const std::string& name, const Work& work) {
  try {
    return work();
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    // One that comes from within the part has its own place.
    if (std::string_view(error.what()).find(": ") != std::string_view::npos) throw;
    throw InputError(fmt::format("{}:{}: '{}' {}", drawing.file, line, name, error.what()));
  }
}

/// Puts the contours and components of `instance` in place of component number `k`.
void decompose(StoredDrawing& drawing, std::size_t k, Glyph instance) {
  Glyph& glyph = drawing.glyph;
  const Component part = glyph.components[k];
  const std::size_t line = drawing.component_lines[k];
  const auto at = [](auto& list, std::size_t index) { return list.begin() + static_cast<std::ptrdiff_t>(index); };
  for (std::size_t later = k + 1; later < glyph.components.size(); ++later)
    glyph.components[later].first_contour += instance.contours.size();
  for (std::size_t c = 0; c < instance.contours.size(); ++c) {
    Contour contour = transformed(std::move(instance.contours[c]), part.transform);
    drawing.point_lines.emplace(at(drawing.point_lines, part.first_contour + c), contour.points.size(), line);
    glyph.contours.insert(at(glyph.contours, part.first_contour + c),
                          part.transform.determinant() < 0 ? reversed(std::move(contour)) : std::move(contour));
  }
  for (Component& inner : instance.components) {
    inner.transform = part.transform * inner.transform;
    inner.first_contour += part.first_contour;
  }
  glyph.components.insert(glyph.components.erase(at(glyph.components, k)), instance.components.begin(),
                          instance.components.end());
  drawing.component_lines.insert(drawing.component_lines.erase(at(drawing.component_lines, k)),
                                 instance.components.size(), line);
}

}  // namespace

LayerResolver::LayerResolver(const GlyphsSetup& setup, std::span<const GlyphsGlyph> glyphs) : setup_(setup) {
  for (const GlyphsGlyph& glyph : glyphs) by_name_.try_emplace(glyph.name, &glyph);
}

const GlyphsGlyph* LayerResolver::find(const std::string& name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

void LayerResolver::count_derived(std::size_t points) {
  constexpr std::size_t overhead = 16;  // A drawing without points still takes about as long as so many.
  require_within(derived_points_ += points + overhead, limits::derived_points,
                 "points from smart components, corners and bracket layers", setup_.info.file);
}

StoredDrawing LayerResolver::resolved(const GlyphsGlyph::Layer& layer) {
  try {
    return resolve(layer, 0);
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    const StoredDrawing& stored = layer.content.drawing;
    return {0, {}, error.what(), false, stored.file, stored.line};
  }
}

StoredDrawing LayerResolver::resolve(const GlyphsGlyph::Layer& layer, std::size_t depth) {
  StoredDrawing drawing = layer.content.drawing;
  if (!drawing.error.empty()) throw InputError(drawing.error);
  if (depth > limits::nesting) throw InputError("is built from itself: its smart components form a cycle");
  fit_attachments(layer, drawing);
  for (std::size_t k = drawing.glyph.components.size(); k-- > 0;) {
    const GlyphsGlyph* const base = find(drawing.glyph.components[k].name);
    if (base == nullptr || base->smart_axes.empty()) continue;
    auto instance = about_part(drawing, drawing.component_lines[k], base->name, [&] {
      return smart_instance(*base, layer.master, layer.content.smart_values[k], depth);
    });
    if (instance) decompose(drawing, k, std::move(*instance));
  }
  return drawing;
}

void LayerResolver::fit_attachments(const GlyphsGlyph::Layer& layer, StoredDrawing& drawing) {
  std::vector<PathAttachment> attachments = layer.content.attachments;
  std::ranges::stable_sort(attachments, std::greater(),
                           [](const PathAttachment& one) { return std::pair(one.contour, one.point); });
  for (const PathAttachment& attachment : attachments) {
    about_part(drawing, attachment.line, attachment.glyph, [&] {
      const GlyphsGlyph* const source = find(attachment.glyph);
      if (source == nullptr) throw InputError("is missing");
      const Glyph piece = piece_for(*source, layer);
      count_derived(point_count(piece.contours) + drawing.glyph.contours[attachment.contour].points.size());
      attach(drawing, attachment, piece);
    });
  }
}

Glyph LayerResolver::piece_for(const GlyphsGlyph& piece, const GlyphsGlyph::Layer& host) const {
  std::vector<const Glyph*> drawings;
  std::vector<std::vector<double>> locations;
  for (const GlyphsGlyph::Layer& layer : piece.layers) {
    if (!layer.is_master || (!host.brace && layer.master != host.master)) continue;
    if (!layer.content.drawing.error.empty()) throw InputError(layer.content.drawing.error);
    if (!host.brace) return layer.content.drawing.glyph;
    std::vector<double> location = normalised(setup_.info.axes, setup_.info.masters[layer.master].location);
    if (std::ranges::count(locations, location) > 0) continue;
    drawings.push_back(&layer.content.drawing.glyph);
    locations.push_back(std::move(location));
  }
  if (std::ranges::count(locations, std::vector<double>(setup_.info.axes.size())) == 0)
    throw InputError("has no layer for this master");
  return mixed_if_matching(drawings, VariationModel(locations).weights(normalised(setup_.info.axes, *host.brace)));
}

std::optional<Glyph> LayerResolver::smart_instance(const GlyphsGlyph& base, std::size_t master,
                                                   const std::map<std::string, double>& values, std::size_t depth) {
  std::vector<const GlyphsGlyph::Layer*> layers;
  for (const GlyphsGlyph::Layer& layer : base.layers) {
    if (layer.master == master && !layer.poles.empty())
      layers.insert(layer.is_master ? layers.begin() : layers.end(), &layer);
  }
  if (layers.size() < 2) return std::nullopt;
  require_within(std::max(layers.size(), base.smart_axes.size()), limits::axes, "layers or axes of a smart glyph",
                 setup_.info.file);
  // Each axis runs from 0 at the pole of the first layer to 1 at the other pole.
  const auto at_top = [&](const GlyphsGlyph::Layer* layer, const std::string& axis) {
    const GlyphsGlyph::Layer* const stating = layer->poles.contains(axis) ? layer : layers.front();
    return stating->poles.contains(axis) && stating->poles.at(axis);
  };
  std::vector<double> wanted;
  for (const GlyphsGlyph::SmartAxis& axis : base.smart_axes) {
    const Interval range =
        at_top(layers.front(), axis.name) ? Interval{axis.top, axis.bottom} : Interval{axis.bottom, axis.top};
    wanted.push_back(values.contains(axis.name) && range.length() != 0 ? range.fraction(values.at(axis.name)) : 0);
  }
  std::vector<std::vector<double>> corners;
  std::vector<StoredDrawing> resolved_layers;
  for (const GlyphsGlyph::Layer* const layer : layers) {
    std::vector<double> corner;
    for (const GlyphsGlyph::SmartAxis& axis : base.smart_axes)
      corner.push_back(at_top(layer, axis.name) == at_top(layers.front(), axis.name) ? 0 : 1);
    if (std::ranges::count(corners, corner) > 0) continue;  // A copy that was kept as a backup.
    corners.push_back(std::move(corner));
    resolved_layers.push_back(resolve(*layer, depth + 1));
    count_derived(point_count(resolved_layers.back().glyph.contours) + resolved_layers.back().glyph.components.size() +
                  layers.size() * wanted.size());
  }
  std::vector<const Glyph*> drawings;
  drawings.reserve(resolved_layers.size());
  for (const StoredDrawing& drawing : resolved_layers) drawings.push_back(&drawing.glyph);
  return mixed_if_matching(drawings, VariationModel(corners).extrapolated_weights(wanted));
}

}  // namespace glyphcomb::detail

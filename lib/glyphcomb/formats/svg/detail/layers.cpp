#include "glyphcomb/formats/svg/detail/layers.hpp"

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/boolean.hpp"
#include "glyphcomb/region/detail/combine.hpp"

namespace glyphcomb::detail {
namespace {

/// A glyph has no greys, so each point goes the nearer way.
constexpr double half_opacity = 0.5;
/// Paint under this share of the strongest is not meant to be seen: it is a box that catches clicks.
constexpr double unseen_share = 0.1;
/// A mask within this of clear or opaque is as good as that, and needs no warning.
constexpr double mask_slack = 0.25;

template <class Result>
Result resolved(const SvgDocument& document, const PaintLayer& layer, std::optional<Result> result) {
  if (!result) throw document.error(*layer.element, "its overlaps could not be resolved");
  return std::move(*result);
}

void add_layer(const SvgDocument& document, PaintLayer layer, std::vector<Contour>& ink) {
  if (!layer.is_stroke) {
    OverlapRemoval wound = wound_counter_clockwise(layer.contours);
    const bool failed = wound.outcome == OverlapRemoval::Outcome::failed;
    layer.contours = resolved(document, layer, failed ? std::nullopt : std::optional(std::move(wound.contours)));
  }
  std::ranges::move(layer.contours, std::back_inserter(ink));
}

/// Takes what the layer covers out of the ink.
void cut_layer(SvgDocument& document, const PaintLayer& layer, std::vector<Contour>& ink) {
  if (!control_box(ink).intersects(control_box(layer.contours))) return;
  document.require_usable(*layer.element, ink);  // It counts again for each layer that cuts it.
  ink = resolved(document, layer, combine(ink, layer.contours, BooleanOperation::subtract));
}

double strongest_of(const PaintLayers& layers, bool white) {
  double strongest = 0;
  for (const PaintLayer& layer : layers) {
    if (layer.colour.is_white == white) strongest = std::max(strongest, layer.colour.alpha);
  }
  return strongest;
}

void drop_faint_layers(SvgDocument& document, PaintLayers& layers) {
  const double strongest = strongest_of(layers, false);
  const double least = strongest >= half_opacity ? half_opacity : unseen_share * strongest;
  std::erase_if(layers, [&](const PaintLayer& layer) {
    const bool faint = layer.colour.alpha < (layer.colour.is_white ? std::min(half_opacity, strongest) : least);
    if (faint) document.omit(*layer.element, "paint under half opacity is left out");
    return faint;
  });
}

bool is_upright_box(std::span<const Contour> contours) {
  if (contours.size() != 1 || contours.front().points.size() != 4) return false;
  const Box box = control_box(contours);
  constexpr double rounding = 1e-12;
  return std::abs(signed_area(contours.front())) >= (1 - rounding) * box.width() * box.height();
}

Box box_of(const PaintLayers& layers, bool white) {
  Box box;
  for (const PaintLayer& layer : layers) {
    if (layer.colour.is_white == white) box.include(tight_box(layer.contours));
  }
  return box;
}

/// Whether the first layer is a box under all others, and so much paler than one of them that it stands for paper.
bool hides_the_rest(const PaintLayers& layers) {
  if (layers.empty() || layers.front().colour.is_white || !is_upright_box(layers.front().contours)) return false;
  constexpr double clear_contrast = 0.5;
  const auto is_darker = [&](const PaintLayer& layer) {
    return layer.colour.luminance < layers.front().colour.luminance - clear_contrast;
  };
  return std::ranges::any_of(layers, is_darker) && control_box(layers.front().contours).contains(box_of(layers, false));
}

}  // namespace

std::vector<Contour> covered_by(SvgDocument& document, PaintLayers layers) {
  std::vector<Contour> all;
  for (PaintLayer& layer : layers) add_layer(document, std::move(layer), all);
  return all;
}

std::vector<Contour> ink_of(SvgDocument& document, PaintLayers layers, bool white_is_paper) {
  const bool only_hit_boxes = strongest_of(layers, false) <= unseen_share * strongest_of(layers, true) &&
                              box_of(layers, false).contains(box_of(layers, true));
  if (!white_is_paper || only_hit_boxes || box_of(layers, false).empty()) {
    for (PaintLayer& layer : layers) layer.colour.is_white = false;
  }
  drop_faint_layers(document, layers);
  const Box dark = box_of(layers, false);
  if (white_is_paper && hides_the_rest(layers))
    document.omit(*layers.front().element, "a pale background counts as ink, and hides what is drawn on it");
  if (layers.size() == 1) return std::move(layers.front().contours);
  std::vector<Contour> ink;
  for (PaintLayer& layer : layers) {
    if (!layer.colour.is_white) {
      add_layer(document, std::move(layer), ink);
    } else if (dark.intersects(control_box(layer.contours))) {
      cut_layer(document, layer, ink);
    } else {
      document.omit(*layer.element, "white paint beside darker paint is left out; --white ink keeps it");
    }
  }
  return ink;
}

void drop_backgrounds(PaintLayers& layers) {
  const double least = unseen_share * std::max(strongest_of(layers, false), strongest_of(layers, true));
  std::erase_if(layers, [&](const PaintLayer& layer) { return layer.colour.alpha < least; });
  const auto first_dark =
      std::ranges::find(layers, false, [](const PaintLayer& layer) { return layer.colour.is_white; });
  if (first_dark != layers.end()) layers.erase(layers.begin(), first_dark);
}

std::vector<Contour> window_of_mask(SvgDocument& document, PaintLayers layers, bool by_luminance) {
  std::vector<Contour> window;
  for (PaintLayer& layer : layers) {
    // What the mask comes to under this layer, where it was closed before and where it was open.
    const double over_closed = layer.colour.alpha * (by_luminance ? layer.colour.luminance : 1);
    const double over_open = over_closed + 1 - layer.colour.alpha;
    const auto is_grey = [](double value) { return value > mask_slack && value < 1 - mask_slack; };
    if (is_grey(over_closed) || is_grey(over_open))
      document.omit(*layer.element, "grey parts of a mask count as clear or as opaque, whichever is nearer");
    if (over_closed >= half_opacity) {
      add_layer(document, std::move(layer), window);
    } else if (over_open < half_opacity) {
      cut_layer(document, layer, window);
    }
  }
  return window;
}

void clip_layers(SvgDocument& document, PaintLayers& layers, std::span<const Contour> window) {
  const bool is_box = is_upright_box(window);
  for (PaintLayer& layer : layers) {
    if (is_box && control_box(window).contains(tight_box(layer.contours))) continue;
    document.require_usable(*layer.element, window);  // It counts for each layer that it cuts.
    const auto whole = resolved(document, layer, ink_boundary(layer.contours, InkRule::nonzero));
    auto inside = resolved(document, layer, combine(whole, window, BooleanOperation::intersect));
    constexpr double rounding = 1e-9;
    if (inside.empty() || measure(inside).area < (1 - rounding) * measure(whole).area)
      layer.contours = std::move(inside);
  }
  std::erase_if(layers, [](const PaintLayer& layer) { return layer.contours.empty(); });
}

}  // namespace glyphcomb::detail

#include "glyphcomb/formats/svg/detail/painting.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"
#include "glyphcomb/formats/svg/detail/shape_painter.hpp"

namespace glyphcomb::detail {
namespace {

Contour contour_of(const Box& box) {
  return {{{box.min}, {{box.max.x, box.min.y}}, {box.max}, {{box.min.x, box.max.y}}}};
}

/// The reader's language is taken to be English, and no extension is supported.
bool passes_conditions(const XmlElement& element) {
  const auto is_english = [](std::string_view tag) { return tag == "en" || tag.starts_with("en-"); };
  const std::string languages = ascii_lowercase(element.attribute("systemLanguage").value_or("en"));
  return !element.attribute("requiredExtensions") && std::ranges::any_of(split_list(languages, ", "), is_english);
}

class PaintingWalker {
 public:
  PaintingWalker(SvgDocument& document, const XmlElement& drawing, const PaintingFrame& frame,
                 const SvgOptions& options)
      : document_(document),
        drawing_(drawing),
        frame_(frame),
        options_(options),
        painter_(document, drawing, frame, options) {}

  Painting walk() {
    return painter_.finish(
        visit(drawing_, {frame_.to_font, frame_.viewport, document_.style_around(drawing_)}, nullptr));
  }

 private:
  using State = PaintState;

  Affine transform_of(const XmlElement& element, const State& state) {
    const Affine own = document_.located(element, [&] { return parse_transform(property(state.style, "transform")); });
    if (own.is_translation()) return own;
    auto words = split_list(property(state.style, "transform-origin", "0 0"), " ");
    if (words.size() == 1) words.emplace_back("center");
    const auto place = [&](std::size_t axis) {
      return parse_length(words[axis] == "center" ? "50%" : words[axis], coordinate(state.viewport, axis));
    };
    if (property(state.style, "transform-box", "view-box") != "view-box" || words.size() != 2 || !place(0) ||
        !place(1)) {
      document_.omit(element, "transform-box, and transform-origin by side, are not applied");
      return own;
    }
    const Vec2 centre{*place(0), *place(1)};
    return Affine::translation(centre) * own * Affine::translation(-centre);
  }

  void enter(const XmlElement& element, std::string_view what) {
    if (std::ranges::count(open_, &element) > 0)
      throw document_.error(element, fmt::format("{} refers to itself", what));
    require_within(open_.size(), limits::nesting, "levels of nesting", document_.file());
    open_.push_back(&element);
  }

  /// `user` is the `use` element that leads here, if one does.
  PaintLayers visit(const XmlElement& element, State state, const XmlElement* user) {
    const bool is_used_symbol = element.name == "symbol" && user != nullptr;
    if (&element != &drawing_ && !((is_drawn_in_place(element) || is_used_symbol) && passes_conditions(element)))
      return {};
    state.style = document_.style_of(element, state.style);
    const double opacity = state.clipping ? 1 : parse_opacity(property(state.style, "opacity")).value_or(1);
    // A sprite hides its icons until they are used.
    const bool always_shown = element.name == "symbol" || (&element == &drawing_ && &element != &document_.root());
    if ((property(state.style, "display") == "none" && !always_shown) || opacity == 0) return {};
    state.to_font = state.to_font * transform_of(element, state);
    state.measured = state.measured || state.style.contains("clip-path") || state.style.contains("mask");
    const std::size_t first_shape = painter_.measured_shapes().size();

    enter(element, "the element");
    PaintLayers layers = contents_of(element, state, user);
    for (PaintLayer& layer : layers) layer.colour.alpha *= opacity;
    if (!layers.empty() && property(state.style, "filter", "none") != "none")
      document_.omit(element, "filters are not applied");
    if (!layers.empty() && state.measured) apply_windows(element, state, first_shape, layers);
    open_.pop_back();
    return layers;
  }

  /// A `use` moves `state` by its x and y, for its clip moves with it.
  PaintLayers contents_of(const XmlElement& element, State& state, const XmlElement* user) {
    const std::string& name = element.name;
    const bool is_viewport = name == "svg" || name == "symbol";
    if (is_viewport || name == "g" || name == "a" || name == "switch" || name.ends_with("glyph")) {
      if (state.clipping) return {};  // A clip path is made of shapes alone.
      return is_viewport && &element != &drawing_ ? viewport_of(element, state, user) : children_of(element, state);
    }
    if (name == "use") {
      state.to_font = state.to_font * Affine::translation(corner_of(element, state.viewport));
      const XmlElement* const target = document_.target_of(
          element, element.attribute("href").value_or(element.attribute("xlink:href").value_or("")));
      if (target == nullptr) painter_.note_lost_paint();
      return target == nullptr ? PaintLayers{} : visit(*target, state, &element);
    }
    if (property(state.style, "visibility", "visible") != "visible") return {};
    if (name == "text" || name == "flowRoot")
      painter_.leave_out(element, "text is not converted; make it outlines first");
    if (name == "image" || name == "foreignObject")
      painter_.leave_out(element, fmt::format("<{}> is not converted", name));
    return painter_.layers_of(element, state);
  }

  [[nodiscard]] Vec2 corner_of(const XmlElement& element, Vec2 viewport) const {
    return document_.located(element, [&] {
      return Vec2{length_attribute(element, "x", viewport.x), length_attribute(element, "y", viewport.y)};
    });
  }

  PaintLayers children_of(const XmlElement& element, const State& state) {
    PaintLayers layers;
    for (const XmlElement& child : element.children) {
      if (!is_drawn_in_place(child) || !passes_conditions(child)) continue;
      for (PaintLayer& layer : visit(child, state, nullptr)) layers.push_back(std::move(layer));
      if (element.name == "switch") break;
    }
    return layers;
  }

  PaintLayers viewport_of(const XmlElement& element, State state, const XmlElement* user) {
    const Affine outer = state.to_font;
    const auto side = [&](std::string_view name, double whole) {
      return document_.located(element, [&] {
        return length_attribute(user != nullptr && user->attribute(name) ? *user : element, name, whole, whole);
      });
    };
    const Point corner = Point{} + corner_of(element, state.viewport);
    const Box port{corner, corner + Vec2{side("width", state.viewport.x), side("height", state.viewport.y)}};
    if (!(port.width() > 0 && port.height() > 0)) return {};
    const Box view = document_.located(element, [&] { return view_box_of(element); })
                         .value_or(Box{{}, Point{} + (port.max - port.min)});
    state.to_font = outer * viewport_transform(element, view, port);
    state.viewport = view.max - view.min;
    PaintLayers layers = children_of(element, state);
    const std::string_view overflow = property(state.style, "overflow");
    if (overflow != "visible" && overflow != "auto" && !options_.bare_paths)
      clip_layers(document_, layers, std::array{transformed(contour_of(port), outer)});
    return layers;
  }

  /// The element that the property refers to, if it is of the right kind.
  const XmlElement* window_named(const XmlElement& element, const State& state, std::string_view name,
                                 std::string_view kind) {
    const std::string_view reference = property(state.style, name, "none");
    if (reference == "none") return nullptr;
    if (options_.bare_paths || !reference.starts_with("url(")) {
      document_.omit(element, options_.bare_paths ? "clip paths and masks are not applied to bare paths"
                                                  : "clips and masks by CSS shapes or pictures are not applied");
      return nullptr;
    }
    const XmlElement* const target = document_.target_of(element, reference);
    return target != nullptr && target->name == kind ? target : nullptr;
  }

  /// The element's clip path and mask. Its shapes are those from `first_shape` on.
  void apply_windows(const XmlElement& element, const State& state, std::size_t first_shape, PaintLayers& layers) {
    const XmlElement* const path = window_named(element, state, "clip-path", "clipPath");
    const XmlElement* const mask = state.clipping ? nullptr : window_named(element, state, "mask", "mask");
    const auto to_user = state.to_font.try_inverse();
    if ((path == nullptr && mask == nullptr) || !to_user) return;
    // The bounding box is of the geometry, painted or not, and without strokes.
    const std::size_t shape_count = painter_.measured_shapes().size();
    Box box;
    for (const Segment& curve : curves(std::span(painter_.measured_shapes()).subspan(first_shape)))
      box.include(tight_box(transformed(curve, *to_user)));
    const Affine from_box = box.empty() ? Affine{} : Affine{box.width(), 0, 0, box.height(), box.min.x, box.min.y};
    if (path != nullptr) apply_clip_path(*path, state, from_box, layers);
    if (mask != nullptr) apply_mask(*mask, state, from_box, layers);
    painter_.measured_shapes().resize(shape_count);
  }

  State state_within(const XmlElement& window, const State& user) {
    return {user.to_font, user.viewport, document_.style_of(window, document_.style_around(window))};
  }

  void apply_clip_path(const XmlElement& path, const State& user, const Affine& from_box, PaintLayers& layers) {
    enter(path, "the clip path");
    State state = state_within(path, user);
    state.clipping = true;
    state.to_font = state.to_font * transform_of(path, state);
    if (path.attribute("clipPathUnits") == "objectBoundingBox") state.to_font = state.to_font * from_box;
    clip_layers(document_, layers, covered_by(document_, children_of(path, state)));
    if (const XmlElement* const outer = window_named(path, state, "clip-path", "clipPath"))
      apply_clip_path(*outer, user, from_box, layers);
    open_.pop_back();
  }

  void apply_mask(const XmlElement& mask, const State& user, const Affine& from_box, PaintLayers& layers) {
    enter(mask, "the mask");
    State state = state_within(mask, user);
    if (mask.attribute("maskContentUnits") == "objectBoundingBox") state.to_font = state.to_font * from_box;
    const bool by_luminance = property(state.style, "mask-type") != "alpha";
    clip_layers(document_, layers, window_of_mask(document_, children_of(mask, state), by_luminance));

    const bool in_user_space = mask.attribute("maskUnits") == "userSpaceOnUse";
    const Box region = document_.located(mask, [&] {
      return mask_region(mask, in_user_space ? user.viewport : Vec2{1, 1});
    });
    clip_layers(document_, layers,
                std::array{transformed(contour_of(region), in_user_space ? user.to_font : user.to_font * from_box)});
    open_.pop_back();
  }

  SvgDocument& document_;
  const XmlElement& drawing_;
  const PaintingFrame& frame_;
  const SvgOptions& options_;
  ShapePainter painter_;
  std::vector<const XmlElement*> open_;
};

}  // namespace

Painting gather_painting(SvgDocument& document, const XmlElement& drawing, const PaintingFrame& frame,
                         const SvgOptions& options) {
  return PaintingWalker(document, drawing, frame, options).walk();
}

}  // namespace glyphcomb::detail

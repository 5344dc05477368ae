#include "glyphcomb/formats/svg/detail/painting.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"
#include "glyphcomb/formats/svg/detail/shape_paint.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/overlaps.hpp"
#include "glyphcomb/stroke/detail/cleaning.hpp"
#include "glyphcomb/variation/detail/enlargements.hpp"

namespace glyphcomb::detail {
namespace {

/// Of the tolerance, what the arcs of a stroked shape may take. With a quarter of a unit in an em of 1000, a circle
/// that fills the em then still has four cubics.
constexpr double arcs_share = 0.6;
/// And what is kept for the crumbs that are left where strokes cross.
constexpr double crumbs_share = 1.0 / 32;
/// No stroke is exact. For a tolerance of 0 it is drawn to this share of its width.
constexpr double finest_stroke_share = 1e-7;

Contour contour_of(const Box& box) {
  return {{{box.min}, {{box.max.x, box.min.y}}, {box.max}, {{box.min.x, box.max.y}}}};
}

/// Whether all its points lie on one line, so that it fills nothing.
bool is_flat(const Contour& contour) {
  const Point first = contour.points.front().position;
  const auto way_to = [&](const StoredPoint& point) { return point.position - first; };
  const Vec2 longest =
      way_to(std::ranges::max(contour.points, {}, [&](const auto& p) { return squared_norm(way_to(p)); }));
  constexpr double rounding = 1e-12;
  return std::ranges::all_of(contour.points, [&](const StoredPoint& point) {
    return std::abs(cross(longest, way_to(point))) <= rounding * squared_norm(longest);
  });
}

/// How many times the error of its arcs a dash may be out of place. The cubics lie outside the arcs by about half their
/// error on average, which makes them longer by as much for each radian.
double dash_drift(std::span<const Contour> path) {
  constexpr double mean_share = 0.6;
  double turning = 0;
  for (const Segment& curve : curves(path))
    turning += std::abs(angle_between(curve.start_direction(), curve.end_direction()));
  return 1 + mean_share * turning;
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
      : document_(document), drawing_(drawing), frame_(frame), options_(options) {}

  Painting walk() {
    PaintLayers layers = visit(drawing_, {frame_.to_font, frame_.viewport, document_.style_around(drawing_)}, nullptr);
    const bool paints = !layers.empty() || paints_more_;
    if (!paints && unpainted_ != nullptr) note_missing_paint(*unpainted_);
    const bool has_strokes = std::ranges::any_of(layers, &PaintLayer::is_stroke);
    const auto is_plain = [](const PaintLayer& layer) { return !layer.colour.is_white && layer.colour.alpha == 1; };
    if (options_.bare_paths) drop_backgrounds(layers);
    const bool as_drawn =
        options_.bare_paths || (frame_.verbatim && !has_strokes && std::ranges::all_of(layers, is_plain));
    if (as_drawn) {
      for (PaintLayer& layer : layers) std::ranges::move(layer.contours, std::back_inserter(result_.contours));
    } else {
      result_.contours = ink_of(document_, std::move(layers), options_.white == WhitePaint::paper);
    }
    if (has_strokes) unite_strokes();
    result_.lost = (paints || paints_more_) &&
                   (as_drawn ? result_.contours.empty() : std::ranges::all_of(result_.contours, is_flat));
    find_lines();
    return std::move(result_);
  }

 private:
  struct State {
    Affine to_font;
    Vec2 viewport;
    StyleProperties style;
    bool clipping = false;  ///< Within a clip path, where geometry counts and paint does not.
    bool measured = false;  ///< Within an element whose bounding box a clip path or mask may ask for.
  };

  /// The parts of a stroke overlap in many places, which no one drew and no font should have.
  void unite_strokes() {
    Outlined ink{std::move(result_.contours), result_.error};
    keep_boundary(ink, InkRule::nonzero, crumbs_share * frame_.tolerance, frame_.tolerance);
    if (ink.overlaps_kept) document_.omit(drawing_, "the strokes are too tangled to be united, so they overlap");
    result_.contours = std::move(ink.contours);
    result_.error = ink.error;
  }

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
    const std::size_t first_shape = shapes_.size();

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
      paints_more_ = paints_more_ || target == nullptr;
      return target == nullptr ? PaintLayers{} : visit(*target, state, &element);
    }
    if (property(state.style, "visibility", "visible") != "visible") return {};
    if (name == "text" || name == "flowRoot") leave_out(element, "text is not converted; make it outlines first");
    if (name == "image" || name == "foreignObject") leave_out(element, fmt::format("<{}> is not converted", name));
    return layers_of_shape(element, state);
  }

  /// For paint that a renderer shows and the glyph lacks.
  void leave_out(const XmlElement& element, std::string cause, std::string detail = {}) {
    document_.omit(element, std::move(cause), std::move(detail));
    paints_more_ = true;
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

  PaintLayers layers_of_shape(const XmlElement& element, const State& state) {
    const auto fill = state.clipping ? CssColour{} : paint_of(document_, element, state.style, "fill");
    const auto line = state.clipping ? std::nullopt : paint_of(document_, element, state.style, "stroke");
    const bool outlines = line && options_.strokes == SvgStrokes::outline && !options_.bare_paths;
    const double stretch = stretch_of(state.to_font);
    const double tolerance = (outlines ? arcs_share : 1) * frame_.tolerance / stretch;
    const auto shape =
        document_.located(element, [&] { return shape_of(element, state.style, state.viewport, tolerance); });
    if (!shape || state.to_font.determinant() == 0) return {};
    if (!shape->fault.empty() && (fill || line))
      leave_out(element, "a shape is drawn only up to its error", shape->fault);
    if (state.measured) std::ranges::move(transformed(shape->contours, state.to_font), std::back_inserter(shapes_));
    note_unpainted(element, state, *shape);
    if (!fill && !line && !options_.bare_paths) return {};
    result_.error = std::max(result_.error, stretch * shape->arc_error);

    PaintLayers layers;
    const auto add = [&](std::vector<Contour> contours, CssColour colour, bool is_stroke) {
      document_.require_usable(element, contours);
      if (!contours.empty()) layers.push_back({std::move(contours), colour, &element, is_stroke});
    };
    if (options_.bare_paths) {
      add(transformed(shape->contours, state.to_font), line.value_or(fill.value_or(CssColour{0, false, 0})), false);
    } else if (fill && element.name != "line") {
      add(filled(element, state, shape->contours), *fill, false);
    }
    if (outlines) add(outlined(element, state, path_to_stroke(element, state, *shape, tolerance)), *line, true);
    paints_more_ = paints_more_ || (line && !outlines && property(state.style, "stroke-width") != "0");
    if (paints_stroke_first(state.style)) std::ranges::reverse(layers);
    for (const PaintLayer& layer : layers) note_lines(layer);
    return layers;
  }

  void note_unpainted(const XmlElement& element, const State& state, const SvgShape& shape) {
    if (state.clipping) return;
    for (const std::string_view marker : {"marker", "marker-start", "marker-mid", "marker-end"}) {
      if (property(state.style, marker, "none") != "none") leave_out(element, "markers are not converted");
    }
    if (state.style.contains("stroke") || options_.bare_paths || shape.contours.empty()) return;
    if (property(state.style, "fill") == "none") unpainted_ = &element;
    // No one draws a line in order to fill it.
    const auto is_line = [](const Contour& contour) {
      return !contour.closed && contour.points.size() > 1 && is_flat(contour);
    };
    if (in_sprite() && !state.style.contains("fill") &&
        (element.name == "polyline" || std::ranges::any_of(shape.contours, is_line)))
      note_missing_paint(element);
  }

  [[nodiscard]] bool in_sprite() const { return &drawing_ != &document_.root(); }

  /// A sprite or an inline icon may count on the page's style sheet for its strokes.
  void note_missing_paint(const XmlElement& element) {
    document_.omit(element, "it seems to leave its strokes to the page that shows it; convert --stroke draws them");
    paints_more_ = paints_more_ || in_sprite();
  }

  std::vector<Contour> filled(const XmlElement& element, const State& state, std::vector<Contour> contours) {
    contours =
        transformed(frame_.verbatim ? std::move(contours) : closed_for_filling(std::move(contours)), state.to_font);
    if (property(state.style, state.clipping ? "clip-rule" : "fill-rule") != "evenodd") return contours;
    document_.require_usable(element, contours);
    OverlapRemoval removal = remove_overlaps(contours, FillRule::evenodd);
    if (removal.outcome == OverlapRemoval::Outcome::failed)
      throw document_.error(element, "its overlaps could not be resolved");
    return std::move(removal.contours);
  }

  /// Its `arc_error` takes in how far dashes may drift.
  SvgShape path_to_stroke(const XmlElement& element, const State& state, SvgShape shape, double tolerance) {
    if (shape.arc_error > 0 && property(state.style, "stroke-dasharray", "none") != "none") {
      const double drift = dash_drift(shape.contours);
      shape =
          document_.located(element, [&] { return shape_of(element, state.style, state.viewport, tolerance / drift); })
              .value_or(shape);
      shape.arc_error *= drift;
    }
    shape.contours = started_for_stroking(element, std::move(shape.contours));
    return shape;
  }

  /// A stroke is drawn in the shape's own space and then transformed, so that it stretches and leans with the shape.
  std::vector<Contour> outlined(const XmlElement& element, const State& state, SvgShape shape) {
    std::vector<Contour> path = std::move(shape.contours);
    const double arc_error = stretch_of(state.to_font) * shape.arc_error;
    Affine to_font = state.to_font;
    if (property(state.style, "vector-effect").starts_with("non-scaling-stroke")) {
      to_font = Affine::scaling(frame_.pixel, frame_.pixel);
      path = transformed(std::move(path), to_font.inverse() * state.to_font);
    }
    document_.require_usable(element, path);
    const StrokeStyle style = stroke_style_of(element, state.style, state.viewport, path);
    if (style.width == 0) return {};
    if (!(style.width <= limits::coordinate) || !std::isfinite(style.dash_offset))
      throw document_.error(element, fmt::format("the stroke passes the limit of {:g} units", limits::coordinate));
    const double stretch = stretch_of(to_font);
    const double tolerance =
        std::max(((1 - crumbs_share) * frame_.tolerance - arc_error) / stretch, finest_stroke_share * style.width);
    Outlined outline = document_.located(element, [&] { return stroke(path, style, tolerance, Overlaps::keep); });
    result_.error = std::max(result_.error, arc_error + stretch * outline.error);
    for (Contour& contour : outline.contours) {
      contour = transformed(std::move(contour), to_font);
      if (to_font.determinant() < 0) contour = reversed(std::move(contour));
    }
    return std::move(outline.contours);
  }

  void note_lines(const PaintLayer& layer) {
    for (const Contour& contour : layer.contours) {
      for (const StoredPoint& point : contour.points)
        point_lines_.emplace_back(point.position.x, point.position.y, layer.element->line);
    }
  }

  /// Clipping and winding remake contours, but keep some of their points. One that keeps none gets the root's line.
  void find_lines() {
    std::ranges::sort(point_lines_);
    for (const Contour& contour : result_.contours) {
      long line = drawing_.line;
      for (const StoredPoint& point : contour.points) {
        const auto found = std::ranges::lower_bound(point_lines_, std::tuple(point.position.x, point.position.y, 0L));
        if (found == point_lines_.end() || Point{std::get<0>(*found), std::get<1>(*found)} != point.position) continue;
        line = std::get<2>(*found);
        break;
      }
      result_.lines.push_back(static_cast<std::size_t>(line));
    }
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
    const std::size_t shape_count = shapes_.size();
    Box box;
    for (const Segment& curve : curves(std::span(shapes_).subspan(first_shape)))
      box.include(tight_box(transformed(curve, *to_user)));
    const Affine from_box = box.empty() ? Affine{} : Affine{box.width(), 0, 0, box.height(), box.min.x, box.min.y};
    if (path != nullptr) apply_clip_path(*path, state, from_box, layers);
    if (mask != nullptr) apply_mask(*mask, state, from_box, layers);
    shapes_.resize(shape_count);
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
  std::vector<const XmlElement*> open_;
  const XmlElement* unpainted_ = nullptr;  ///< A shape with no fill, of which nothing says whether it has a stroke.
  std::vector<Contour> shapes_;            ///< In font units, of all that was walked while `measured`.
  bool paints_more_ = false;               ///< Than its layers hold.
  std::vector<std::tuple<double, double, long>> point_lines_;  ///< Each point that was read, with its line.
  Painting result_;
};

}  // namespace

Painting gather_painting(SvgDocument& document, const XmlElement& drawing, const PaintingFrame& frame,
                         const SvgOptions& options) {
  return PaintingWalker(document, drawing, frame, options).walk();
}

}  // namespace glyphcomb::detail

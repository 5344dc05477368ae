#include "glyphcomb/formats/svg/detail/painting.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"
#include "glyphcomb/formats/svg/detail/style.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/detail/combine.hpp"
#include "glyphcomb/region/overlaps.hpp"
#include "glyphcomb/variation/detail/enlargements.hpp"

namespace glyphcomb::detail {
namespace {

/// One element's contours in font units, under the non-zero rule.
using Fill = std::vector<Contour>;

/// Closed as a fill closes them, without the moves that draw nothing.
Fill closed_contours(std::vector<Contour> contours) {
  std::erase_if(contours, [](const Contour& contour) { return !contour.closed && contour.points.size() < 2; });
  for (Contour& contour : contours) {
    if (!contour.closed && contour.points.front().position == contour.points.back().position) contour.points.pop_back();
    contour.closed = true;
  }
  return contours;
}

bool is_zero(std::string_view value) { return parse_number(value.substr(0, value.find_first_of("p%"))) == 0; }

bool paints(const StyleProperties& style, const std::string& kind, std::string_view fallback) {
  const std::string_view paint = property(style, kind, fallback);
  const auto parts = split_list(paint, "(), /");
  const bool clear = (parts.size() == 5 && is_zero(parts.back())) ||  // rgba() and the like
                     (paint.starts_with('#') &&
                      ((paint.size() == 9 && paint.ends_with("00")) || (paint.size() == 5 && paint.ends_with('0'))));
  return paint != "none" && paint != "transparent" && !clear && !is_zero(property(style, kind + "-opacity"));
}

class PaintingWalker {
 public:
  PaintingWalker(const std::string& file, const PaintingFrame& frame) : file_(file), frame_(frame) {}

  Painting walk(const XmlElement& root) {
    survey(root, nullptr);
    std::vector<Fill> fills = visit(root, {frame_.to_font, frame_.viewport, {}, false}, nullptr);
    result_.contours = fills.size() == 1 ? std::move(fills.front()) : united(fills, root);
    find_lines(root);
    if (fills.size() > 1 && white_line_ > 0)
      omissions_.try_emplace("white fills count as ink, like any other colour", white_line_);
    for (const auto& [what, line] : omissions_) result_.warnings.push_back(fmt::format("{}:{}: {}", file_, line, what));
    return std::move(result_);
  }

 private:
  struct State {
    Affine to_font;
    Vec2 viewport;
    StyleProperties style;
    bool clipping;  ///< Within a clip path, where geometry counts and paint does not.
  };

  void survey(const XmlElement& element, const XmlElement* parent) {
    parents_[&element] = parent;
    if (const auto id = element.attribute("id")) by_id_.try_emplace(*id, &element);
    if (element.name == "style" && !sheet_.add(element.text))
      omit(element, "style rules with @ or with selectors beyond type, class and id are not applied");
    for (const XmlElement& child : element.children) survey(child, &element);
  }

  void omit(const XmlElement& element, std::string what) { omissions_.try_emplace(std::move(what), element.line); }

  /// Adds the place to the errors of attribute parsers.
  template <class Read>
  [[nodiscard]] auto located(const XmlElement& element, const Read& read) const {
    try {
      return read();
    } catch (const InputError& error) {
      throw error_at(file_, element, fmt::format("<{}>: {}", element.name, error.what()));
    }
  }

  /// Every element passes here before it is used, as often as it is used.
  void count_use(const XmlElement& element, const StyleProperties& inherited) {
    for (const auto& attribute : element.attributes) expansion_ += attribute.second.size();
    for (const auto& entry : inherited) expansion_ += entry.second.size();
    require_within(open_.size(), limits::nesting, "levels of nesting", file_);
    require_within(elements_ += element.children.size() + (element.name == "use" ? 1 : 0), limits::svg_elements,
                   "elements, counted for each use", file_);
    require_within(expansion_, limits::svg_expansion, "MiB of attributes, counted for each use", file_);
    require_within(style_tests_ += sheet_.weight(), limits::svg_style_tests, "tests of style rules", file_);
  }

  [[nodiscard]] StyleProperties style_of(const XmlElement& element, const StyleProperties& inherited) {
    count_use(element, inherited);
    std::vector<const XmlElement*> ancestry;
    for (const XmlElement* at = &element; at != nullptr; at = parents_.at(at)) ancestry.push_back(at);
    std::ranges::reverse(ancestry);
    return sheet_.properties_of(ancestry, inherited);
  }

  /// Of "#id" or "url(#id)".
  const XmlElement* target_of(const XmlElement& from, std::string_view reference) {
    const auto words = split_list(reference.substr(reference.starts_with("url(") ? 4 : 0), ")'\"");
    const auto found =
        words.empty() || !words.front().starts_with('#') ? by_id_.end() : by_id_.find(words.front().substr(1));
    if (found != by_id_.end()) return found->second;
    omit(from, fmt::format("'{}' is not in this file, and other files are never read", reference.substr(0, 60)));
    return nullptr;
  }

  Affine transform_of(const XmlElement& element, const State& state) {
    const Affine own = located(element, [&] { return parse_transform(property(state.style, "transform")); });
    if (own.is_translation()) return own;
    auto words = split_list(property(state.style, "transform-origin", "0 0"), " ");
    const auto is_length = [](std::string_view word) {
      return word == "center" || word.find_first_of("0123456789") != std::string_view::npos;
    };
    if (words.size() == 1) words.emplace_back("center");
    if (property(state.style, "transform-box", "view-box") != "view-box" || words.size() != 2 ||
        !std::ranges::all_of(words, is_length)) {
      omit(element, "transform-box, and transform-origin by side, are not applied");
      return own;
    }
    XmlElement origin{element.name, "", {}, {}, "", element.line};
    for (const std::size_t axis : {0U, 1U})
      origin.attributes.emplace_back(axis == 0 ? "x" : "y", words[axis] == "center" ? "50%" : words[axis]);
    const Vec2 centre = corner_of(origin, state.viewport);
    return Affine::translation(centre) * own * Affine::translation(-centre);
  }

  /// `user` is the `use` element that leads here, if one does.
  std::vector<Fill> visit(const XmlElement& element, State state, const XmlElement* user) {
    if (!element.name_space.empty() && element.name_space != "http://www.w3.org/2000/svg") return {};
    if (std::ranges::count(open_, &element) > 0) throw error_at(file_, element, "the element refers to itself");

    state.style = style_of(element, state.style);
    if (property(state.style, "display") == "none" || (!state.clipping && is_zero(property(state.style, "opacity"))))
      return {};
    state.to_font = state.to_font * transform_of(element, state);
    open_.push_back(&element);
    std::vector<Fill> fills = contents_of(element, state, user);
    for (const std::string_view effect : {"mask", "filter"}) {
      if (!fills.empty() && property(state.style, effect, "none") != "none")
        omit(element, fmt::format("{}s are not applied", effect));
    }
    apply_clip_path(element, state, fills);
    open_.pop_back();
    return fills;
  }

  /// A `use` moves `state` by its x and y, for its clip moves with it.
  std::vector<Fill> contents_of(const XmlElement& element, State& state, const XmlElement* user) {
    const std::string& name = element.name;
    if (name == "g" || name == "a" || name == "switch" || parents_.at(&element) == nullptr)
      return children_of(element, state);
    if (name == "svg" || (name == "symbol" && user != nullptr)) return viewport_of(element, state, user);
    if (name == "use") {
      state.to_font = state.to_font * Affine::translation(corner_of(element, state.viewport));
      const XmlElement* const target =
          target_of(element, element.attribute("href").value_or(element.attribute("xlink:href").value_or("")));
      return target == nullptr ? std::vector<Fill>{} : visit(*target, state, &element);
    }
    if (property(state.style, "visibility", "visible") != "visible") return {};
    if (name == "text" || name == "flowRoot") omit(element, "text is not converted; make it outlines first");
    if (name == "image" || name == "foreignObject") omit(element, fmt::format("<{}> is not converted", name));
    return fill_of(element, state);
  }

  [[nodiscard]] Vec2 corner_of(const XmlElement& element, Vec2 viewport) const {
    return located(element, [&] {
      return Vec2{length_attribute(element, "x", viewport.x), length_attribute(element, "y", viewport.y)};
    });
  }

  std::vector<Fill> children_of(const XmlElement& element, const State& state) {
    std::vector<Fill> fills;
    for (const XmlElement& child : element.children) {
      const std::string_view language = child.attribute("systemLanguage").value_or("en");
      if (child.attribute("requiredExtensions") || language.find("en") == std::string_view::npos) continue;
      for (Fill& fill : visit(child, state, nullptr)) fills.push_back(std::move(fill));
      if (element.name == "switch" && child.name != "title" && child.name != "desc" && child.name != "metadata") break;
    }
    return fills;
  }

  std::vector<Fill> viewport_of(const XmlElement& element, State state, const XmlElement* user) {
    const Affine outer = state.to_font;
    const auto side = [&](std::string_view name, double whole) {
      return located(element, [&] {
        return length_attribute(user != nullptr && user->attribute(name) ? *user : element, name, whole, whole);
      });
    };
    const Point corner = Point{} + corner_of(element, state.viewport);
    const Box port{corner, corner + Vec2{side("width", state.viewport.x), side("height", state.viewport.y)}};
    if (!(port.width() > 0 && port.height() > 0)) return {};
    const Box view =
        located(element, [&] { return view_box_of(element); }).value_or(Box{{}, Point{} + (port.max - port.min)});
    state.to_font = outer * viewport_transform(element, view, port);
    state.viewport = view.max - view.min;
    std::vector<Fill> fills = children_of(element, state);
    if (const auto overflow = property(state.style, "overflow"); overflow != "visible" && overflow != "auto") {
      clip(element, fills,
           {transformed(Contour{{{port.min}, {{port.max.x, port.min.y}}, {port.max}, {{port.min.x, port.max.y}}}},
                        outer)});
    }
    return fills;
  }

  void note_paint(const XmlElement& element, const std::string& paint) {
    if (paint.starts_with("url(") || paint.starts_with("var("))
      omit(element, "gradients, patterns and variables count as solid ink");
    const bool pale = paint.size() == 7 && paint[0] == '#' && paint[1] == 'f' && paint[3] == 'f' && paint[5] == 'f';
    if (pale || paint == "white" || paint == "#fff" || paint.starts_with("rgb(255")) white_line_ = element.line;
  }

  std::vector<Fill> fill_of(const XmlElement& element, const State& state) {
    const Affine& m = state.to_font;
    const double stretch = stretch_of(m);
    auto shape = located(element, [&] { return shape_of(element, state.viewport, frame_.arc_tolerance / stretch); });
    if (!shape || m.determinant() == 0) return {};
    if (!state.clipping) {
      if (paints(state.style, "stroke", "none") && !is_zero(property(state.style, "stroke-width")))
        omit(element, "strokes are not converted; make them outlines first");
      for (const std::string_view marker : {"marker", "marker-start", "marker-mid", "marker-end"}) {
        if (property(state.style, marker, "none") != "none") omit(element, "markers are not converted");
      }
      if (!paints(state.style, "fill", "black")) return {};
      note_paint(element, ascii_lowercase(property(state.style, "fill")));
    }
    Fill fill = frame_.verbatim ? std::move(shape->contours) : closed_contours(std::move(shape->contours));
    if (fill.empty()) return {};
    fill = transformed(std::move(fill), m);
    require_usable(element, fill);
    for (const Contour& contour : fill) {
      for (const StoredPoint& point : contour.points)
        point_lines_.emplace_back(point.position.x, point.position.y, element.line);
    }
    result_.arc_error = std::max(result_.arc_error, stretch * shape->arc_error);
    if (property(state.style, state.clipping ? "clip-rule" : "fill-rule") == "evenodd")
      fill = resolved(element, remove_overlaps(fill, FillRule::evenodd));
    return {std::move(fill)};
  }

  /// Clipping and winding remake contours, but keep some of their points. One that keeps none gets the root's line.
  void find_lines(const XmlElement& root) {
    std::ranges::sort(point_lines_);
    for (const Contour& contour : result_.contours) {
      long line = root.line;
      for (const StoredPoint& point : contour.points) {
        const auto found = std::ranges::lower_bound(point_lines_, std::tuple(point.position.x, point.position.y, 0L));
        if (found == point_lines_.end() || Point{std::get<0>(*found), std::get<1>(*found)} != point.position) continue;
        line = std::get<2>(*found);
        break;
      }
      result_.lines.push_back(static_cast<std::size_t>(line));
    }
  }

  void require_usable(const XmlElement& element, const Fill& fill) {
    require_within(points_ += point_count(fill), limits::glyph_points, "points", file_);
    for (const Contour& contour : fill) {
      const auto fits = [](const StoredPoint& p) { return norm(p.position - Point{}) <= limits::coordinate; };
      if (!std::ranges::all_of(contour.points, fits))
        throw error_at(file_, element,
                       fmt::format("the drawing reaches past the limit of {:g} units", limits::coordinate));
    }
  }

  [[nodiscard]] Fill resolved(const XmlElement& element, OverlapRemoval removal) const {
    if (removal.outcome == OverlapRemoval::Outcome::failed)
      throw error_at(file_, element, "its overlaps could not be resolved");
    return std::move(removal.contours);
  }

  /// Makes every fill wind counter-clockwise, so that none cancels another.
  [[nodiscard]] Fill united(std::vector<Fill>& fills, const XmlElement& element) const {
    Fill all;
    for (Fill& fill : fills) {
      if (!frame_.verbatim) fill = resolved(element, wound_counter_clockwise(fill));
      all.insert(all.end(), std::make_move_iterator(fill.begin()), std::make_move_iterator(fill.end()));
    }
    return all;
  }

  void clip(const XmlElement& element, std::vector<Fill>& fills, const Fill& window) {
    for (Fill& fill : fills) {
      require_usable(element, window);  // It counts for each fill that it cuts.
      fill = resolved(element, clipped(fill, window));
    }
    std::erase_if(fills, [](const Fill& fill) { return fill.empty(); });
  }

  void apply_clip_path(const XmlElement& element, State state, std::vector<Fill>& fills) {
    const std::string_view reference = property(state.style, "clip-path", "none");
    if (fills.empty() || reference == "none") return;
    if (!reference.starts_with("url(")) return omit(element, "clips by CSS shapes are not applied");
    const XmlElement* const path = target_of(element, reference);
    if (path == nullptr || path->name != "clipPath") return;
    if (std::ranges::count(open_, path) > 0) throw error_at(file_, *path, "the clip path refers to itself");
    const State outer{state.to_font, state.viewport, style_of(*path, {}), true};
    state = outer;
    state.to_font = state.to_font * located(*path, [&] { return parse_transform(property(outer.style, "transform")); });
    if (path->attribute("clipPathUnits") == "objectBoundingBox") {
      Box box;
      for (const Fill& fill : fills) {
        for (const Segment& curve : curves(fill)) box.include(tight_box(transformed(curve, outer.to_font.inverse())));
      }
      if (box.empty()) return;
      state.to_font = state.to_font * Affine{box.width(), 0, 0, box.height(), box.min.x, box.min.y};
    }
    open_.push_back(path);
    std::vector<Fill> parts = children_of(*path, state);
    clip(element, fills, united(parts, *path));
    apply_clip_path(*path, outer, fills);
    open_.pop_back();
  }

  const std::string& file_;
  const PaintingFrame& frame_;
  StyleSheet sheet_;
  std::map<const XmlElement*, const XmlElement*> parents_;
  std::map<std::string_view, const XmlElement*> by_id_;
  std::vector<const XmlElement*> open_;
  std::map<std::string, long> omissions_;  ///< Each with the first line that it applies to.
  long white_line_ = 0;
  std::size_t elements_ = 0;
  std::size_t expansion_ = 0;
  std::size_t style_tests_ = 0;
  std::size_t points_ = 0;
  std::vector<std::tuple<double, double, long>> point_lines_;  ///< Each point that was read, with its line.
  Painting result_;
};

}  // namespace

Painting gather_painting(const std::string& file, const XmlElement& root, const PaintingFrame& frame) {
  return PaintingWalker(file, frame).walk(root);
}

}  // namespace glyphcomb::detail

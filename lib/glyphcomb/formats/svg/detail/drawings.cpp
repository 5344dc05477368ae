#include "glyphcomb/formats/svg/detail/drawings.hpp"

#include <fmt/format.h>

#include <set>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"
#include "glyphcomb/formats/svg/detail/painting.hpp"
#include "glyphcomb/formats/svg/detail/svg_font.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// What CSS gives a picture that states no size.
constexpr Vec2 default_viewport{300, 150};

/// "uE001-box" and "uE001,uE002-box" give code points before the name, as the common tools for icon fonts have them.
void name_glyph(std::string_view name, Glyph& glyph) {
  if (name.size() == 2 && name[1] == '_' && name[0] >= 'A' && name[0] <= 'Z') name.remove_suffix(1);
  glyph.name = name;
  if (const auto code = spelled_character(name)) {
    glyph.unicodes = {*code};
    return;
  }
  const std::size_t dash = name.find('-');
  if (dash == std::string_view::npos || dash + 1 == name.size()) return;
  std::vector<char32_t> codes;
  for (const std::string_view word : split_list(name.substr(0, dash), ",")) {
    constexpr std::size_t shortest_code = 5;  // In "x-circle" the x is no code.
    const auto code = word.size() >= shortest_code ? spelled_character(word) : std::nullopt;
    if (!code) return;
    codes.push_back(*code);
  }
  if (codes.empty()) return;
  glyph.name = name.substr(dash + 1);
  glyph.unicodes = std::move(codes);
}

void name_as_stated(const XmlElement& root, Glyph& glyph) {
  glyph.name = *root.attribute("data-name");
  glyph.unicodes.clear();
  for (const std::string_view code : split_list(root.attribute("data-unicodes").value_or(""), " ")) {
    if (const auto value = parse_code_point(code)) glyph.unicodes.push_back(*value);
  }
}

/// Where neither a view box nor a size is given, the drawing keeps its own origin.
std::optional<Box> view_of(const SvgDocument& document, const XmlElement& element) {
  return document.located(element, [&]() -> std::optional<Box> {
    if (const auto view = view_box_of(element)) return view;
    if (element.name != "svg" && element.name != "symbol") return std::nullopt;
    const Point size{length_attribute(element, "width", 0), length_attribute(element, "height", 0)};
    return size.x > 0 && size.y > 0 ? std::optional(Box{{}, size}) : std::nullopt;
  });
}

/// How many user units one pixel is, at the size that the drawing states.
double pixel_size(const XmlElement& drawing, const std::optional<Box>& view) {
  if (!view) return 1;
  const auto along = [&](std::string_view side, double units) {
    const double pixels = parse_length(drawing.attribute(side).value_or(""), 0).value_or(0);
    return pixels > 0 ? units / pixels : 0;
  };
  const double size = std::max(along("width", view->width()), along("height", view->height()));
  return size > 0 ? size : 1;
}

SvgGlyph read_drawing(SvgDocument& document, const XmlElement& drawing, std::string_view name,
                      const SvgOptions& options, bool in_set) {
  std::optional<Box> view = view_of(document, drawing);
  if (!view) view = view_of(document, document.root());
  const auto stated = [&](std::string_view key) { return parse_number(drawing.attribute(key).value_or("")); };
  const bool own = stated("data-units-per-em") > 0 && stated("data-advance");
  double em = view ? view->height() : usual_em;
  if (own) em = *stated("data-units-per-em");
  if (!view && !own && (in_set || options.default_em))
    document.omit(drawing, "a drawing without a view box or size keeps its own units, and hangs below the baseline");
  SvgGlyph result;
  result.units_per_em = options.units_per_em.value_or(
      options.default_em.value_or(in_set && em < options.least_em_of_set ? usual_em : em));
  if (!is_usable_em(result.units_per_em)) throw document.error(drawing, unusable_em);
  const double scale = result.units_per_em / em;
  const Vec2 origin = own || !view ? Vec2{} : Vec2{view->min.x, view->max.y};
  const Affine to_font = Affine::scaling(scale, -scale) * Affine::translation(-origin);
  Painting painting =
      gather_painting(document, drawing,
                      {to_font, view ? view->max - view->min : default_viewport,
                       options.arc_tolerance.in_units(result.units_per_em), scale * pixel_size(drawing, view), own},
                      options);

  Glyph& glyph = result.glyph;
  name_glyph(name, glyph);
  result.is_own = own && drawing.attribute("data-name");
  if (result.is_own) name_as_stated(drawing, glyph);
  glyph.contours = std::move(painting.contours);
  glyph.reading_error = painting.error;
  glyph.advance = view ? scale * view->width() : std::max(0.0, tight_box(glyph.contours).max.x);
  if (own) glyph.advance = scale * *stated("data-advance");
  // Release 1.0 cut the frame of an icon to its ink, and such a frame says nothing of the font.
  if (view && own && view->height() >= em) result.metrics = {to_font(view->min).y, to_font(view->max).y + 0};
  if (view && !own) result.metrics = {result.units_per_em, 0};
  result.place = {document.file(), std::move(painting.lines)};
  result.lost = painting.lost;
  return result;
}

/// What a file holds beside what it draws in place.
struct Inventory {
  explicit Inventory(const XmlElement& root) { look_into(root, false); }

  void look_into(const XmlElement& parent, bool in_definitions) {
    for (const XmlElement& child : parent.children) {
      const bool has_id = child.attribute("id").has_value();
      if (child.name == "font") {
        fonts.push_back(&child);
      } else if (child.name == "symbol") {
        symbols.push_back(&child);
      } else if (in_definitions && has_id && is_drawn_in_place(child)) {
        definitions.push_back(&child);
      } else if (child.name == "defs" || child.name == "g") {
        look_into(child, in_definitions || child.name == "defs");
      } else if (!in_definitions && is_drawn_in_place(child)) {
        auto& list = child.name == "text" ? texts : shapes;
        list.push_back(&child);
      }
    }
  }

  /// Those of a sprite, and none for a drawing.
  [[nodiscard]] std::vector<const XmlElement*> icons(const SvgDocument& document) const {
    if (shapes.empty() && texts.empty()) return symbols.empty() ? definitions : symbols;
    // A stack has its icons on top of each other, and shows one at a time.
    const auto is_stacked = [](const XmlElement* shape) {
      return shape->name == "svg" && shape->attribute("id") && shape->attribute("viewBox") && !shape->attribute("x") &&
             !shape->attribute("y");
    };
    if (shapes.size() > 1 && std::ranges::all_of(shapes, is_stacked)) return shapes;
    // A sprite may show some of its symbols as samples.
    std::set<const XmlElement*> used;
    for (const XmlElement* const shape : shapes) {
      if (shape->name != "use") return {};
      used.insert(document.find(shape->attribute("href").value_or(shape->attribute("xlink:href").value_or(""))));
    }
    const auto is_unused_icon = [&](const XmlElement* symbol) {
      return symbol->attribute("viewBox") && !used.contains(symbol);
    };
    return std::ranges::any_of(symbols, is_unused_icon) ? symbols : std::vector<const XmlElement*>{};
  }

  std::vector<const XmlElement*> fonts;
  std::vector<const XmlElement*> symbols;
  std::vector<const XmlElement*> definitions;  ///< Groups and shapes with an id, of which older sprites are made.
  std::vector<const XmlElement*> texts;        ///< An SVG font may show a sample of itself.
  std::vector<const XmlElement*> shapes;
};

}  // namespace

SvgFile read_svg_file(const InputFile& file, const SvgOptions& options, bool in_set) {
  const XmlElement root = parse_xml(file);
  if (root.name != "svg")
    throw error_at(file.name(), root, fmt::format("the root element is <{}>, not <svg>", root.name));
  SvgDocument document(file.name(), root);
  const Inventory held(root);
  const std::vector<const XmlElement*> icons = held.icons(document);
  SvgFile result{file.name()};
  if (held.shapes.empty() && !held.fonts.empty()) {
    result.kind = SvgFile::Kind::font;
    read_font_element(document, *held.fonts.front(), options, result);
    if (held.fonts.size() > 1) document.omit(*held.fonts[1], "only the first font of a file is read");
    if (result.glyphs.empty()) throw document.error(*held.fonts.front(), "the font has no glyphs");
  } else if (!icons.empty()) {
    result.kind = SvgFile::Kind::sprite;
    for (const XmlElement* const icon : icons) {
      const std::string unnamed = fmt::format("symbol{}", result.glyphs.size());
      const std::string_view id = icon->attribute("id").value_or("");
      result.glyphs.push_back(read_drawing(document, *icon, id.empty() ? unnamed : id, options, true));
    }
  } else {
    const std::string name =
        file.name() == "standard input" ? "glyph" : std::filesystem::path(file.name()).stem().string();
    result.glyphs.push_back(read_drawing(document, root, name, options, in_set));
  }
  result.omissions = document.omissions();
  return result;
}

}  // namespace glyphcomb::detail

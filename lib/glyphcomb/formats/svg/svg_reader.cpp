#include "glyphcomb/formats/svg/svg_reader.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/detail/folders.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"
#include "glyphcomb/formats/svg/detail/painting.hpp"
#include "glyphcomb/outline/glyph_list.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

struct SvgDrawing {
  Glyph glyph;
  SourceInfo info;
  std::vector<std::string> warnings;
  ContourLines place;
};

void name_after_file(const std::string& file, Glyph& glyph) {
  glyph.name = file == "standard input" ? "glyph" : fs::path(file).stem().string();
  if (glyph.name.size() == 2 && glyph.name[1] == '_' && glyph.name[0] >= 'A' && glyph.name[0] <= 'Z')
    glyph.name.pop_back();
  if (const auto code = detail::spelled_character(glyph.name)) glyph.unicodes = {*code};
}

/// Where the root gives no size, the drawing keeps its own origin.
std::optional<Box> root_view(const detail::XmlElement& root) {
  if (const auto view = detail::view_box_of(root)) return view;
  const Point size{detail::length_attribute(root, "width", 0), detail::length_attribute(root, "height", 0)};
  return size.x > 0 && size.y > 0 ? std::optional(Box{{}, size}) : std::nullopt;
}

SvgDrawing read_drawing(const InputFile& file, const SvgOptions& options) {
  const detail::XmlElement root = detail::parse_xml(file);
  if (root.name != "svg")
    throw detail::error_at(file.name(), root, fmt::format("the root element is <{}>, not <svg>", root.name));
  std::optional<Box> view;
  try {
    view = root_view(root);
  } catch (const InputError& error) {
    throw detail::error_at(file.name(), root, error.what());
  }
  const auto stated = [&](std::string_view name) { return detail::parse_number(root.attribute(name).value_or("")); };
  const bool own = stated("data-units-per-em") > 0 && stated("data-advance");
  const double em = own ? *stated("data-units-per-em") : view ? view->height() : 1000;
  SvgDrawing result;
  result.info.units_per_em = options.units_per_em.value_or(em);
  if (!detail::is_usable_em(result.info.units_per_em)) throw detail::error_at(file.name(), root, detail::unusable_em);
  const double scale = result.info.units_per_em / em;
  const Vec2 origin = own || !view ? Vec2{} : Vec2{view->min.x, view->max.y};
  detail::Painting painting = detail::gather_painting(
      file.name(), root,
      {Affine::scaling(scale, -scale) * Affine::translation(-origin), view ? view->max - view->min : Vec2{300, 150},
       options.arc_tolerance.in_units(result.info.units_per_em), own});

  Glyph& glyph = result.glyph;
  name_after_file(file.name(), glyph);
  glyph.contours = std::move(painting.contours);
  glyph.reading_error = painting.arc_error;
  glyph.advance = own    ? scale * *stated("data-advance")
                  : view ? scale * view->width()
                         : std::max(0.0, tight_box(glyph.contours).max.x);
  if (own && root.attribute("data-name")) {
    glyph.name = *root.attribute("data-name");
    glyph.unicodes.clear();
    for (const std::string_view code : detail::split_list(root.attribute("data-unicodes").value_or(""), " ")) {
      if (const auto value = detail::parse_code_point(code)) glyph.unicodes.push_back(*value);
    }
  }
  result.warnings = std::move(painting.warnings);
  result.place = {file.name(), std::move(painting.lines)};
  return result;
}

std::unique_ptr<GlyphSource> svg_source(std::string name, std::string format, double em, std::vector<Glyph> glyphs,
                                        std::vector<ContourLines> places) {
  SourceInfo info{std::move(name), std::move(format), OutlineFormat::svg};
  info.units_per_em = em;
  info.is_design_source = true;
  return std::make_unique<GlyphList>(std::move(info), std::move(glyphs), std::move(places));
}

}  // namespace

std::unique_ptr<GlyphSource> read_svg(const InputFile& file, const SvgOptions& options, const Observer& observer) {
  SvgDrawing drawing = read_drawing(file, options);
  for (const std::string& warning : drawing.warnings) observer.warn(warning);
  return svg_source(file.name(), "SVG", drawing.info.units_per_em, {std::move(drawing.glyph)},
                    {std::move(drawing.place)});
}

std::unique_ptr<GlyphSource> read_svg_folder(const fs::path& folder, const SvgOptions& options,
                                             const Observer& observer) {
  const std::vector<fs::path> files = detail::svg_files_in(folder);
  std::vector<Glyph> glyphs;
  std::vector<ContourLines> places;
  Box ems;
  detail::map_in_order(
      files.size(), observer, [&](std::size_t i) { return read_drawing(InputFile::open(files[i]), options); },
      [&](SvgDrawing drawing) {
        for (const std::string& warning : drawing.warnings) observer.warn(warning);
        ems.include(Point{drawing.info.units_per_em, 0});
        glyphs.push_back(std::move(drawing.glyph));
        places.push_back(std::move(drawing.place));
      });
  if (glyphs.empty()) throw InputError(fmt::format("{}: the folder holds no SVG that can be read", folder.string()));
  if (ems.max.x > 1.05 * ems.min.x) {
    observer.warn(fmt::format("{}: the drawings are from {:g} to {:g} units high; --em scales them all to one size",
                              folder.string(), ems.min.x, ems.max.x));
  }
  return svg_source(folder.string(), "folder of SVGs", ems.max.x, std::move(glyphs), std::move(places));
}

}  // namespace glyphcomb

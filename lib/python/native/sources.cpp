// Sources of glyphs. A glyph leaves as a copy, and so does not need its source afterwards.

#include "bridge.hpp"

namespace glyphcomb::python {
namespace {

using Matrix = std::array<double, 6>;
/// The base's name, the transform, and the contours that it gives.
using PenComponent = std::tuple<std::string, Matrix, Contours>;
/// The name, the code points, the advance, the glyph's own contours, its components and its anchors.
using PenGlyph = std::tuple<std::string, std::vector<std::uint32_t>, double, Contours, std::vector<PenComponent>,
                            std::vector<std::pair<std::string, Pair>>>;

py::tuple glyph_tuple(const Glyph& glyph) {
  const auto contours_from = [&](std::size_t first, std::size_t count) {
    const auto some = std::span(glyph.contours).subspan(first, count);
    return Contours(some.begin(), some.end());
  };
  std::vector<bool> is_own(glyph.contours.size(), true);
  py::list components;
  for (const Component& part : glyph.components) {
    const Affine& m = part.transform;
    std::fill_n(is_own.begin() + static_cast<std::ptrdiff_t>(part.first_contour), part.contour_count, false);
    components.append(py::make_tuple(text_of(part.name), Matrix{m.xx, m.yx, m.xy, m.yy, m.dx, m.dy},
                                     contours_from(part.first_contour, part.contour_count)));
  }
  Contours own;
  for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
    if (is_own[i]) own.push_back(glyph.contours[i]);
  }
  py::list anchors;
  for (const Anchor& anchor : glyph.anchors)
    anchors.append(py::make_tuple(text_of(anchor.name), pair_of(anchor.position)));
  return py::make_tuple(text_of(glyph.name), std::vector<std::uint32_t>(glyph.unicodes.begin(), glyph.unicodes.end()),
                        glyph.advance, own, components, anchors);
}

Glyph glyph_of(const PenGlyph& entry) {
  constexpr std::uint32_t last_code_point = 0x10FFFF;
  const auto& [name, unicodes, advance, contours, components, anchors] = entry;
  Glyph glyph{{}, name, {unicodes.begin(), unicodes.end()}, in_range(advance), contours};
  for (const std::uint32_t code : unicodes) {
    if (code > last_code_point) throw UsageError("glyph '" + name + "' has a code point beyond Unicode");
  }
  for (const auto& [base, m, placed] : components) {
    std::ranges::for_each(m, in_range);
    glyph.components.push_back({{}, base, {m[0], m[1], m[2], m[3], m[4], m[5]}, glyph.contours.size(), placed.size()});
    glyph.contours.insert(glyph.contours.end(), placed.begin(), placed.end());
  }
  for (const auto& [anchor, position] : anchors) glyph.anchors.push_back({anchor, point_of(position)});
  return glyph;
}

std::shared_ptr<GlyphSource> source_of_glyphs(const std::vector<PenGlyph>& entries, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  SourceInfo info{"glyphs from Python", "Python"};
  keywords.take("family", info.family);
  keywords.take("style", info.style);
  keywords.take("units_per_em", info.units_per_em);
  keywords.take("italic_angle", info.italic_angle);
  keywords.take("ascender", info.metrics.ascender);
  keywords.take("descender", info.metrics.descender);
  keywords.take("x_height", info.metrics.x_height);
  keywords.take("cap_height", info.metrics.cap_height);
  if (info.units_per_em < limits::smallest_em || info.units_per_em > limits::largest_em)
    throw UsageError("units_per_em is out of range");
  info.is_design_source = true;
  std::vector<Glyph> glyphs;
  std::ranges::transform(entries, std::back_inserter(glyphs), glyph_of);
  // As in a UFO, cubics run counter-clockwise and quadratics either way.
  const auto has_quadratics = [](const Glyph& glyph) {
    return std::ranges::any_of(curves(glyph.contours), [](const Segment& segment) { return segment.degree() == 2; });
  };
  if (std::ranges::none_of(glyphs, has_quadratics)) info.outer_direction = OuterDirection::counter_clockwise;
  return std::make_shared<GlyphList>(std::move(info), std::move(glyphs));
}

/// With `data`, that is a font's, and `path` only names it. With `conversion`, drawings are read to suit that.
std::shared_ptr<GlyphSource> opened(const std::string& path, const std::optional<std::string>& data,
                                    const std::optional<py::dict>& conversion, const py::kwargs& arguments) {
  const Keywords keywords(arguments);
  OpenOptions options;
  keywords.take("face", options.font.face);
  keywords.take("instance", options.font.instance);
  keywords.take("variations", options.font.variations);
  keywords.take("master", options.master);
  keywords.take("em", options.svg.units_per_em);
  keywords.take("strokes", options.svg.strokes);
  keywords.take("white", options.svg.white);
  keywords.take("bare_paths", options.svg.bare_paths);
  if (!(options.svg.units_per_em.value_or(1) >= 1)) throw UsageError("em must be at least 1");
  if (conversion) {
    const Keywords wanted(*conversion);
    const ConvertOptions converting = convert_options_of(wanted);
    options.svg = svg_options_for(format_for(wanted.get<std::string>("output"), converting), converting, options.svg);
  }
  std::shared_ptr<GlyphSource> source;
  run_long([&](const Observer& observer) {
    if (data) {
      source = std::make_shared<Font>(InputFile(path, *data), options.font, observer);
    } else {
      source = open_source(path, options, observer);
    }
  });
  return source;
}

py::list shaped(const GlyphSource& source, const std::string& text, const py::kwargs& keywords) {
  const ShapingOptions options = query_of(Keywords(keywords)).shaping;
  py::list line;
  for (const PlacedGlyph& placed : without_lock([&] { return source.shape(text, options); })) {
    line.append(py::make_tuple(text_of(source.glyph_name(placed.id)), pair_of(placed.origin), pair_of(placed.advance),
                               placed.cluster));
  }
  return line;
}

std::optional<std::uint32_t> number_of(std::optional<GlyphId> id) {
  return id ? std::optional(index_of(*id)) : std::nullopt;
}

}  // namespace

GlyphQuery query_of(const Keywords& keywords) {
  GlyphQuery query;
  keywords.take("glyphs", query.names);
  keywords.take("gids", query.ids);
  keywords.take("unicodes", query.unicodes);
  keywords.take("text", query.text);
  keywords.take("features", query.shaping.features);
  keywords.take("script", query.shaping.script);
  keywords.take("language", query.shaping.language);
  keywords.take("direction", query.shaping.direction);
  return query;
}

void add_sources(py::module_& module) {
  using Self = const GlyphSource&;
  py::class_<GlyphSource, std::shared_ptr<GlyphSource>>(module, "Source")
      .def("size", [](Self source) { return source.info().glyph_count; })
      .def("info",
           [](Self source) {
             return text_of(info_json({&source.info(), 1}));
           })
      .def("name", [](Self source, std::uint32_t id) { return text_of(source.glyph_name(glyph_id(id))); })
      .def("find", [](Self source, const std::string& name) { return number_of(source.find(name)); })
      .def("require", [](Self source, const std::string& name) { return index_of(source.require(name)); })
      .def("glyph",
           [](Self source, std::uint32_t id) {
             return glyph_tuple(without_lock([&] { return source.glyph(glyph_id(id)); }));
           })
      .def("shape", shaped);
  module.def("open", opened);
  module.def("find_inputs", [](const std::vector<std::string>& names) {
    const std::vector<std::filesystem::path> paths(names.begin(), names.end());
    std::vector<std::filesystem::path> inputs;
    run_long([&](const Observer& observer) { inputs = without_masters_of_designspaces(find_inputs(paths, observer)); });
    py::list found;
    for (const std::filesystem::path& input : inputs) found.append(py::bytes(input.string()));
    return found;
  });
  module.def("source_of_glyphs", source_of_glyphs);
  module.def("find_installed_font",
             [](const std::string& name) { return py::bytes(find_installed_font(name).value_or("").string()); });
}

}  // namespace glyphcomb::python

#include "glyphcomb/convert/convert.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/convert/detail/designspace_output.hpp"
#include "glyphcomb/convert/detail/font_output.hpp"
#include "glyphcomb/convert/detail/icon_font.hpp"
#include "glyphcomb/convert/detail/pipeline.hpp"
#include "glyphcomb/convert/detail/restyling.hpp"
#include "glyphcomb/convert/detail/source_copy.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/dxf/dxf_writer.hpp"
#include "glyphcomb/formats/json/detail/outline_json_writer.hpp"
#include "glyphcomb/formats/postscript/detail/pdf_writer.hpp"
#include "glyphcomb/formats/postscript/page_writers.hpp"
#include "glyphcomb/formats/svg/svg_writer.hpp"
#include "glyphcomb/formats/ufo/detail/ufo_writer.hpp"
#include "glyphcomb/formats/ufo/glif_writer.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

void write_whole_file(const fs::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

/// In a format that holds one picture a file.
std::string encoded(const Artwork& artwork, const SourceInfo& info, const ConvertOptions& options) {
  if (options.format == OutputFormat::svg) return to_svg(artwork, info, options.size);
  if (options.format == OutputFormat::glif) return to_glif(artwork.glyphs.front().glyph);
  if (options.format == OutputFormat::dxf) return to_dxf(artwork, info, options.size);
  if (options.format == OutputFormat::eps) return to_eps(artwork, info, options.size.value_or(default_page_em));
  return to_pdf(artwork, info, options.size.value_or(default_page_em));
}

void write_outline_json(detail::ConversionPipeline& pipeline, const fs::path& output) {
  OutputFile file(output);
  detail::OutlineJsonWriter writer(file, pipeline.info());
  pipeline.run(detail::OutlineJsonWriter::entry, [&](const std::string& entry) { writer.add(entry); });
  writer.finish();
  file.commit();
}

void write_ufo(detail::ConversionPipeline& pipeline, std::size_t missing, const fs::path& output,
               const Observer& observer) {
  detail::OutputFolder folder(detail::replaceable_by_ufo(output));
  detail::UfoWriter writer(folder, "", pipeline.info());
  pipeline.run([](const Glyph& glyph, Point) { return std::pair(glyph.name, to_glif(glyph)); },
               [&](const auto& named) {
                 writer.add(named.first, named.second);
                 --missing;
               });
  if (is_ufo(output)) detail::require_whole_replacement(output.string(), missing);
  std::error_code error;
  const bool had_more = fs::exists(output / "features.fea", error) || fs::exists(output / "kerning.plist", error);
  writer.finish();
  folder.commit();
  if (had_more) observer.warn(output.string() + ": replaced the UFO that was there, with its kerning and features");
}

void write_pdf_pages(detail::ConversionPipeline& pipeline, const fs::path& output, double size) {
  OutputFile file(output);
  detail::OutlinePdfWriter writer(file);
  pipeline.run(
      [&](const Glyph& glyph, Point) { return detail::outline_page(Artwork::of(glyph), pipeline.info(), size); },
      [&](const auto& page) { writer.add(page); });
  writer.finish();
  file.commit();
}

void write_glyph_files(detail::ConversionPipeline& pipeline, const fs::path& folder, const ConvertOptions& options) {
  make_folder(folder);
  detail::GlyphFileNames names;
  pipeline.run([&](const Glyph& glyph,
                   Point) { return std::pair(glyph.name, encoded(Artwork::of(glyph), pipeline.info(), options)); },
               [&](const auto& named) {
                 write_whole_file(folder / names.claim(named.first, suffix_of(*options.format)), named.second);
               });
}

void write_picture(detail::ConversionPipeline& pipeline, const Selection& selection, const fs::path& output,
                   const ConvertOptions& options) {
  if (selection.line.empty() && selection.glyphs.size() != 1) {
    throw UsageError(fmt::format(
        "{}: holds one glyph, but {} are selected; choose one with --glyphs, or write a folder with -O {} -o FOLDER/",
        output.string(), detail::counted(selection.glyphs.size(), "glyph"), suffix_of(*options.format).substr(1)));
  }
  Artwork artwork{{}, {}, !selection.line.empty()};
  pipeline.run(
      [](const Glyph& glyph, Point origin) {
        return PositionedGlyph{glyph, origin};
      },
      [&](PositionedGlyph entry) { artwork.glyphs.push_back(std::move(entry)); });
  if (artwork.glyphs.empty()) return;  // The failure has been reported, and an earlier output stays.
  artwork.end = artwork.is_text ? selection.line.back().pen + selection.line.back().advance
                                : Point{artwork.glyphs.front().glyph.advance, 0};
  write_whole_file(output, encoded(artwork, pipeline.info(), options));
}

bool names_folder(const fs::path& output, const Selection& selection) {
  std::error_code error;
  if (output == "-") return false;
  if (!output.has_filename() || fs::is_directory(output, error)) return true;
  return !output.has_extension() && !fs::exists(output, error) && selection.line.empty() && selection.glyphs.size() > 1;
}

bool has_quadratics(const GlyphSource& source, const Selection& selection) {
  const auto quadratic = [](const Contour& contour) {
    return std::ranges::count(contour.points, PointKind::quadratic, &StoredPoint::kind) > 0;
  };
  return std::ranges::any_of(selection.glyphs, [&](GlyphId id) {
    try {
      return std::ranges::any_of(source.glyph(id).contours, quadratic);
    } catch (const InputError&) {
      return false;  // It is reported when the glyph is written.
    }
  });
}

/// A UFO runs counter-clockwise. Only the quadratics of a font or of another UFO stay as they are, which editors and
/// compilers accept, and which keeps their point numbers.
detail::OutlineDemands ufo_demands(const GlyphSource& source, const Selection& selection,
                                   const ConvertOptions& options) {
  const SourceInfo& info = source.info();
  if (info.outer_direction == OuterDirection::counter_clockwise) return {};
  const bool font_curves = info.outlines == OutlineFormat::glyf || info.outlines == OutlineFormat::glif;
  const bool curves_stay =
      (options.curves == CurveType::keep && !detail::restyles(options)) || options.curves == CurveType::quadratic;
  if (font_curves && curves_stay && has_quadratics(source, selection)) return {info.outer_direction, true};
  return {OuterDirection::counter_clockwise};
}

ConversionReport convert_to_outlines(const GlyphSource& source, const Selection& selection, const fs::path& output,
                                     const ConvertOptions& options, const Observer& observer) {
  const OutputFormat format = *options.format;

  const bool folder = format != OutputFormat::json && format != OutputFormat::ufo && names_folder(output, selection);
  const bool as_glif = format == OutputFormat::ufo || format == OutputFormat::glif;
  const bool each_glyph_once = folder || as_glif;
  const Selection used = each_glyph_once ? Selection{selection.glyphs} : selection;
  detail::ConversionPipeline pipeline(source, used, options, observer,
                                      as_glif ? ufo_demands(source, used, options) : detail::OutlineDemands{});
  if (format == OutputFormat::json) {
    write_outline_json(pipeline, output);
  } else if (format == OutputFormat::ufo) {
    write_ufo(pipeline, used.glyphs.size(), output, observer);
  } else if (folder) {
    write_glyph_files(pipeline, output, options);
  } else if (format == OutputFormat::pdf && used.line.empty() && used.glyphs.size() > 1) {
    write_pdf_pages(pipeline, output, options.size.value_or(default_page_em));
  } else {
    write_picture(pipeline, used, output, options);
  }
  return pipeline.finish(output.string());
}

ConversionReport convert_icons(const GlyphSource& source, const Selection& selection, const fs::path& output,
                               const ConvertOptions& options, const Observer& observer) {
  detail::IconFont icons(source, selection, options, observer);
  ConversionReport report =
      is_font_format(*options.format)
          ? detail::convert_to_font(icons.source(), icons.selection(), output, options, observer, icons.spelled())
          : convert_to_outlines(icons.source(), icons.selection(), output, options, observer);
  icons.write_files(output);
  return report;
}

ConvertOptions settled_for(const fs::path& output, ConvertOptions options) {
  options.format = format_for(output, options);
  constexpr std::array sized{OutputFormat::svg, OutputFormat::eps, OutputFormat::pdf, OutputFormat::dxf};
  if (options.size && std::ranges::count(sized, *options.format) == 0)
    throw UsageError("only SVG, EPS, PDF and DXF have a size");
  if (options.hint && !is_font_format(*options.format)) throw UsageError("--hint is for fonts with TrueType outlines");
  constexpr std::array with_components{OutputFormat::ufo, OutputFormat::designspace, OutputFormat::json};
  if (options.components == ComponentUse::find && !is_font_format(*options.format) &&
      std::ranges::count(with_components, *options.format) == 0)
    throw UsageError("--components find is for TrueType fonts, UFOs, designspaces and outline JSON");
  if (options.components == ComponentUse::find && detail::offsets_or_strokes(options))
    throw UsageError("--stroke and --offset weld the parts of a glyph; use --components find on their result");
  if (options.components == ComponentUse::find && !options.other_masters.empty())
    throw UsageError("--components find could make the masters incompatible; give it their designspace");
  if (std::ranges::count(options.other_masters, nullptr) > 0) throw UsageError("one of the other masters is null");
  return options;
}

}  // namespace

std::string_view suffix_of(OutputFormat format) {
  static const std::map<OutputFormat, std::string> suffixes = [] {
    std::map<OutputFormat, std::string> all;
    for (const Named<OutputFormat>& entry : names_of<OutputFormat>) all[entry.value] = "." + std::string(entry.name);
    return all;
  }();
  return suffixes.at(format);
}

OutputFormat parse_output_format(std::string_view name) {
  const std::string suffix = (name.starts_with('.') ? "" : ".") + detail::ascii_lowercase(name);
  std::vector<std::string_view> suffixes;
  for (const Named<OutputFormat>& entry : names_of<OutputFormat>) {
    if (suffixes.emplace_back(suffix_of(entry.value)) == suffix) return entry.value;
  }
  throw UsageError(fmt::format("'{}' is no format that can be written; those are {}", name, fmt::join(suffixes, " ")));
}

OutputFormat format_for(const fs::path& output, const ConvertOptions& options) {
  if (options.format) return *options.format;
  const fs::path suffix = (output.has_filename() ? output : output.parent_path()).extension();
  if (suffix.empty()) throw UsageError(output.string() + ": has no suffix to tell the format by");
  return parse_output_format(suffix.string());
}

SvgOptions svg_options_for(OutputFormat format, const ConvertOptions& options, SvgOptions svg) {
  constexpr double share_for_arcs = 0.25;  // The rest of the tolerance is left for fitting and rounding.
  // An icon's own em, of 16 or 24 units, is too coarse a grid for a font.
  constexpr double usual_em = 1000;
  constexpr double least_em = 256;
  svg.arc_tolerance = options.tolerance.scaled(share_for_arcs);
  if (options.stroke && !options.offset && !options.remove_overlaps) svg.bare_paths = true;
  if (is_font_format(format)) svg.default_em = usual_em;
  if (is_font_format(format) || format == OutputFormat::ufo) svg.least_em_of_set = least_em;
  return svg;
}

ConversionReport convert(const GlyphSource& source, const Selection& selection, const fs::path& output,
                         const ConvertOptions& options, const Observer& observer) {
  const ConvertOptions settled = settled_for(output, options);
  selection.require_within(source);
  if (std::error_code error; output != "-" && fs::equivalent(source.info().file, output, error))
    throw UsageError(output.string() + ": is also the input, and is not overwritten");
  for (const Master& master : source.info().masters) {
    if (settled.format == OutputFormat::ufo && !master.file.empty()) detail::refuse_overwriting(master.file, output);
  }
  if (detail::makes_icon_font(source, output, settled))
    return convert_icons(source, selection, output, settled, observer);
  if (is_font_format(*settled.format)) return detail::convert_to_font(source, selection, output, settled, observer);
  if (settled.format == OutputFormat::designspace)
    return detail::convert_to_designspace(source, selection, output, settled, observer);
  const auto* const family = dynamic_cast<const Family*>(&source);
  if (settled.format == OutputFormat::ufo && family != nullptr && selection.whole_source &&
      source.info().format.starts_with("UFO"))
    return detail::copy_ufo(*family, output, settled, observer);
  return convert_to_outlines(source, selection, output, settled, observer);
}

}  // namespace glyphcomb

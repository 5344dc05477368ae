#include "glyphcomb/convert/convert.hpp"

#include <fmt/format.h>

#include "glyphcomb/convert/detail/pipeline.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/file_names.hpp"
#include "glyphcomb/formats/json/outline_json.hpp"
#include "glyphcomb/formats/svg/svg_writer.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

void write_whole_file(const fs::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

void write_outline_json(detail::ConversionPipeline& pipeline, const fs::path& output) {
  OutputFile file(output);
  OutlineJsonWriter writer(file, pipeline.info());
  pipeline.run(OutlineJsonWriter::entry, [&](const std::string& entry) { writer.add(entry); });
  writer.finish();
  file.commit();
}

void write_svg_folder(detail::ConversionPipeline& pipeline, const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw OutputError(fmt::format("{}: cannot be made a folder: {}", folder.string(), error.message()));
  GlyphFileNames names;
  pipeline.run([&](const Glyph& glyph, Point) { return std::pair(glyph.name, to_svg(glyph, pipeline.info())); },
               [&](const auto& named) { write_whole_file(folder / names.claim(named.first, ".svg"), named.second); });
}

void write_svg_file(detail::ConversionPipeline& pipeline, const Selection& selection, const fs::path& output) {
  if (selection.line.empty() && selection.glyphs.size() > 1) {
    throw UsageError(
        fmt::format("{}: one SVG file holds one glyph or one --text, but {} are selected; "
                    "choose one with --glyphs, or write a folder with -O svg -o FOLDER/",
                    output.string(), detail::counted(selection.glyphs.size(), "glyph")));
  }
  std::vector<PositionedGlyph> line;
  pipeline.run(
      [](const Glyph& glyph, Point origin) {
        return PositionedGlyph{glyph, origin};
      },
      [&](PositionedGlyph entry) { line.push_back(std::move(entry)); });
  if (line.empty()) return;  // The failure has been reported, and an earlier output stays.
  write_whole_file(output,
                   selection.line.empty()
                       ? to_svg(line.front().glyph, pipeline.info())
                       : to_svg(line, selection.line.back().pen + selection.line.back().advance, pipeline.info()));
}

bool names_folder(const fs::path& output, const Selection& selection) {
  std::error_code error;
  if (output == "-") return false;
  if (!output.has_filename() || fs::is_directory(output, error)) return true;
  return !output.has_extension() && !fs::exists(output, error) && selection.line.empty() && selection.glyphs.size() > 1;
}

}  // namespace

OutputFormat output_format(std::string_view name) {
  const std::string key = detail::ascii_lowercase(name.substr(name.starts_with('.') ? 1 : 0));
  if (key == "svg") return OutputFormat::svg;
  if (key == "json") return OutputFormat::json;
  throw UsageError(fmt::format("'{}' is no output format; the formats are svg and json", name));
}

ConversionReport convert(const GlyphSource& source, const Selection& selection, const fs::path& output,
                         const ConvertOptions& options, const Observer& observer) {
  const bool folder = options.format == OutputFormat::svg && names_folder(output, selection);
  const Selection used = folder ? Selection{selection.glyphs} : selection;  // A folder holds each glyph once.
  detail::ConversionPipeline pipeline(source, used, options, observer);
  if (options.format == OutputFormat::json) {
    write_outline_json(pipeline, output);
  } else if (folder) {
    write_svg_folder(pipeline, output);
  } else {
    write_svg_file(pipeline, used, output);
  }
  return pipeline.report();
}

}  // namespace glyphcomb

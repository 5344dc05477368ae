#include "glyphcomb/convert/convert.hpp"

#include "glyphcomb/core/strings.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"
#include "inputs.hpp"
#include "options.hpp"
#include "outputs.hpp"

namespace glyphcomb::cli {
namespace {

namespace fs = std::filesystem;

/// "a/B.ufo/" names B.ufo.
fs::path last_part(const fs::path& path) { return (path.has_filename() ? path : path.parent_path()).filename(); }

bool is_ufo_or_ufoz(const fs::path& path) {
  return is_ufo(path) || strings::ascii_lowercase(path.extension().string()) == ".ufoz";
}

bool is_family(const fs::path& path) {
  const std::string suffix = strings::ascii_lowercase(last_part(path).extension().string());
  return suffix == ".designspace" || suffix == ".glyphs" || suffix == ".glyphspackage";
}

bool names_format(const std::string& suffix) {
  return !suffix.empty() &&
         std::ranges::count(words_of<OutputFormat>(), strings::ascii_lowercase(suffix.substr(1))) > 0;
}

Take file_name(fs::path& target) {
  return [&target](const std::string& value) { target = value; };
}

std::vector<Option> shape_options(ConvertOptions& options) {
  const auto take_offset = [&options](const std::string& value) {
    const bool inward = value.starts_with('-');
    options.offset = Distance::parse(value.substr(inward ? 1 : 0)).scaled(inward ? -1 : 1);
  };
  const std::string group = "Shape (in this order)";
  return {
      {"--offset", "DISTANCE", "Grow the ink by 10 or 0.01em, or shrink it by -10", take_offset, group},
      {"--stroke", "WIDTH", "Draw each contour, open or closed, with a pen of this width",
       [&options](const std::string& value) { options.stroke = Distance::parse(value); }, group},
      {"--simplify", "", "Use as few segments as the tolerance allows", set(options.simplify), group},
      {"--join", "KIND", "Corners of --offset and --stroke: round (default), miter, bevel, miter-clip or arcs",
       choice(options.join), group},
      {"--cap", "KIND", "Ends of --stroke: round (default), butt or square", choice(options.cap), group},
  };
}

std::vector<Option> icon_options(IconFontOptions& icons) {
  const auto take_descent = [&icons](const std::string& value) {
    constexpr double largest = 16384;  // The largest em.
    number(icons.descent, -largest, largest)(value);
    icons.descent = std::abs(icons.descent.value_or(0));  // Tools differ on its sign, and all mean a depth.
  };
  const std::string group = "Icon fonts";
  return {
      {"--code-points", "FILE", "Read and update this JSON, so that no icon changes its code point",
       file_name(icons.code_points), group},
      {"--css", "FILE", "Write a style sheet with a class for each icon", file_name(icons.css), group},
      {"--ligatures", "", "Let each icon be typed by its name", set(icons.ligatures), group},
      {"--family", "NAME", "Name of the font (default: that of the input)", text(icons.family), group},
      {"--descent", "UNITS", "How far the icons' frame reaches below the baseline (default 0)", take_descent, group},
  };
}

struct ConvertRun {
  Inputs inputs;
  ConvertOptions options;
  std::string output;
  std::string format;
  std::string json;

  [[nodiscard]] std::size_t input_count() const { return std::max<std::size_t>(inputs.files().size(), 1); }
  [[nodiscard]] bool all_inputs(bool (*is_of_kind)(const fs::path&)) const {
    return !inputs.files().empty() && std::ranges::all_of(inputs.files(), is_of_kind);
  }

  /// Design sources that go into a folder stay design sources.
  [[nodiscard]] OutputFormat chosen_format() const {
    if (!format.empty()) return parse_output_format(format);
    const std::string suffix = last_part(output).extension().string();
    if (input_count() > 1 && suffix == ".designspace")
      throw UsageError(output + ": a designspace is made of one input that has axes");
    // The name of a folder may have a dot in it.
    const bool is_plain_folder = (output.ends_with('/') || fs::is_directory(output)) && !names_format(suffix);
    if (input_count() == 1 && !suffix.empty() && !is_plain_folder) return parse_output_format(suffix);
    const bool into_folder = input_count() > 1 || output.ends_with('/');
    if (into_folder && all_inputs(is_ufo_or_ufoz)) return OutputFormat::ufo;
    if ((into_folder || fs::is_directory(output)) && all_inputs(is_family))
      return inputs.location_chosen() ? OutputFormat::ufo : OutputFormat::designspace;
    throw UsageError(output + ": does not tell the format; name it with -O");
  }

  /// Whether the output is a folder for files that are named after the inputs.
  [[nodiscard]] bool names_folder() const {
    const std::string suffix = strings::ascii_lowercase(last_part(output).extension().string());
    if (input_count() > 1) return true;
    if (options.format == OutputFormat::ufo) return output.ends_with('/') && suffix != ".ufo" && !is_ufo(output);
    if (options.format == OutputFormat::designspace) return output != "-" && suffix != ".designspace";
    return is_font_format(*options.format) && output != "-" && (output.ends_with('/') || fs::is_directory(output));
  }

  bool operator()(Console& console) {
    if (output.empty()) throw UsageError("give an output with -o; - is standard output");
    const std::size_t count = input_count();
    const bool masters = all_inputs(is_ufo_or_ufoz);
    options.format = chosen_format();
    if (count > 1 && output == "-") throw UsageError("several inputs need a folder as the output");
    if (count > 1 && options.format == OutputFormat::designspace)
      throw UsageError("designspaces may share UFOs, so convert each into a folder of its own");
    if (count > 1 && !(options.icons.css.empty() && options.icons.code_points.empty()))
      throw UsageError("--css and --code-points are for one font; give the folder of its SVGs as the one input");
    inputs.svg_options() = svg_options_for(*options.format, options, inputs.svg_options());
    const bool into_folder = names_folder();
    const auto sources = inputs.open_exactly(count, console);

    Outputs outputs(inputs.files());
    std::vector<fs::path> targets;
    for (const auto& source : sources) {
      targets.push_back(!into_folder
                            ? fs::path(output)
                            : output / last_part(source->info().file).replace_extension(suffix_of(*options.format)));
      outputs.reserve(targets.back().string(), options.format == OutputFormat::ufo);
    }
    for (const fs::path& path : {options.icons.code_points, options.icons.css}) {
      if (!path.empty()) outputs.reserve(path.string());
    }
    Sink* const machine = outputs.open(json);
    if (into_folder && options.format != OutputFormat::designspace) make_folder(output);
    std::vector<ConversionReport> reports;
    for (std::size_t i = 0; i < count; ++i) {
      if (const SourceInfo& info = sources[i]->info(); options.format == OutputFormat::ufo && info.is_icon_set &&
                                                       info.units_per_em < inputs.svg_options().least_em_of_set)
        console.note(info.file + ": keeps its small em; for a UFO that is to become a font, give --em 1000");
      options.other_masters.clear();
      for (const auto& other : sources) {
        if (masters && other != sources[i]) options.other_masters.push_back(other.get());
      }
      reports.push_back(
          convert(*sources[i], inputs.select(*sources[i], console), targets[i], options, console.observer()));
      if (!reports.back().met_request() || !console.quiet()) console.insist(conversion_text(reports.back()));
    }
    if (machine != nullptr) machine->write(conversion_json(reports));
    outputs.commit();
    return std::ranges::all_of(reports, &ConversionReport::met_request);
  }
};

}  // namespace

Command convert_command() {
  const auto run = std::make_shared<ConvertRun>();
  ConvertOptions& options = run->options;
  Command command{
      "convert",
      "Write outlines in another format or with another kind of curve",
      {"convert Font.otf -o Font.ttf", "convert Font.var.ttf --instance Bold --unicodes 20-17F -o Bold.woff2",
       "convert Font.ttf --glyphs g --curves cubic -o g.svg",
       "convert icons/ --code-points icons.json --css icons.css -o Icons.woff2",
       "convert Font.otf --text Open --stroke 20 -o outlined.svg",
       "convert Family.designspace --curves quadratic -o quadratic/",
       "convert Font.var.ttf --text 'Hamburg' --remove-overlaps --size 200 -o line.dxf"}};
  command.add(run->inputs.source_options("Several go into a folder; several UFOs are fitted together as masters"));
  command.add({
      {"-o,--output", "OUT", "File or folder to write; - is standard output", text(run->output)},
      {"-O,--format", "FORMAT",
       "ttf, otf, woff, woff2, designspace, ufo, glif, svg, json, eps, pdf or dxf (default: the suffix of OUT)",
       offering(words_of<OutputFormat>(), text(run->format))},
      {"--curves", "KIND", "keep (default), cubic, quadratic or lines", choice(options.curves)},
      {"--tolerance", "DISTANCE", "Largest error allowed: 0.5 or 0.001em (the default)", distance(options.tolerance)},
      {"--round", "", "Put all points on the integer grid, within the tolerance", set(options.round)},
      {"--effort", "LEVEL", "normal (default), or best for the fewest points", choice(options.effort)},
      {"--components", "USE", "keep (default), find the glyphs that are made of others, or flatten",
       choice(options.components)},
      {"--hint", "", "Hint TrueType outlines with ttfautohint", set(options.hint)},
      {"--remove-overlaps", "", "Keep only the boundary of the ink", set(options.remove_overlaps)},
      {"--fill-rule", "RULE", "What is ink: nonzero (default) or evenodd", choice(options.fill_rule)},
      {"--size", "POINTS", "Size of the em in SVG, DXF, EPS and PDF (default for the last two: 144)",
       number(options.size, 0.01, 14400)},
      {"--json", "FILE", "Write the report of errors and point counts as JSON", text(run->json)},
  });
  command.add(shape_options(options));
  command.add(icon_options(options.icons));
  command.add(run->inputs.selection_options());
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli

#include "inputs.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/strings.hpp"
#include "glyphcomb/input/search.hpp"
#include "options.hpp"

namespace glyphcomb::cli {

std::vector<Option> Inputs::source_options(std::string help) {
  const auto take_face = [this](const std::string& value) {
    count(open_.font.face, 0, 65535)(value);
    face_chosen_ = true;
  };
  const auto take_em = [this](const std::string& value) {
    number(open_.svg.units_per_em, 1, 1e6)(value);
    em_chosen_ = true;
  };
  const std::vector<std::string> stroke_ways{"outline", "ignore", "paths"};
  const auto take_strokes = [this, stroke_ways](const std::string& value) {
    const std::string way = one_of(value, stroke_ways);
    open_.svg.strokes = way == "ignore" ? SvgStrokes::ignore : SvgStrokes::outline;
    open_.svg.bare_paths = way == "paths";
  };
  return {
      {"INPUT", "...", std::move(help), [this](const std::string& value) { files_.emplace_back(value); }},
      {"--path", "DATA", "SVG path data, y up, as one glyph in place of an INPUT",
       [this](const std::string& value) { path_data_.push_back(value); }, "Source"},
      {"--face-index", "N", "Face of a collection (default 0)", take_face, "Source"},
      {"--variations", "LIST", "Location in a variable font or source: wght=500,wdth=80", list(open_.font.variations),
       "Source"},
      {"--instance", "NAME", "Named instance of a variable font or source", text(open_.font.instance), "Source"},
      {"--master", "NAME", "Master of a designspace or Glyphs source", text(open_.master), "Source"},
      {"--em", "UNITS", "Scale SVG drawings so that their height is an em of this size", take_em, "Source"},
      {"--strokes", "HOW", "Strokes in SVG: outline (default), ignore, or paths for the bare centre lines",
       offering(stroke_ways, take_strokes), "Source"},
      {"--white", "AS", "White paint in SVG: paper (default), which cuts holes, or ink", choice(open_.svg.white),
       "Source"},
  };
}

std::vector<Option> Inputs::selection_options() {
  const std::string group = "Glyphs (default: all)";
  return {
      {"--glyphs", "NAMES", "By name, with wildcards: a,b,'*.sc'", list(query_.names), group},
      {"--gids", "IDS", "By id: 3,10-20", list(query_.ids), group},
      {"--unicodes", "CODES", "By code point: U+41-5A,e9", list(query_.unicodes), group},
      {"--text", "TEXT", "By shaping a line of text", text(query_.text), group},
      {"--features", "LIST", "Features for --text: smcp,-liga", list(query_.shaping.features), group},
      {"--script", "TAG", "Script of --text: Arab", text(query_.shaping.script), group},
      {"--language", "TAG", "Language of --text: tr", text(query_.shaping.language), group},
      {"--direction", "DIR", "Direction of --text: ltr, rtl, ttb or btt",
       offering({"ltr", "rtl", "ttb", "btt"}, text(query_.shaping.direction)), group},
  };
}

void Inputs::find_files(Console& console) {
  if (files_.empty() && path_data_.empty()) throw UsageError("give an INPUT or --path");
  find_installed(console);
  files_ = find_inputs(files_, console.observer());
}

void Inputs::skip_masters_of_designspaces() { files_ = without_masters_of_designspaces(std::move(files_)); }

void Inputs::find_installed(Console& console) {
  for (std::filesystem::path& file : files_) {
    std::error_code error;
    if (file == "-" || file.has_parent_path() || std::filesystem::exists(file, error)) continue;
    if (const auto installed = find_installed_font(file)) {
      console.note(
          fmt::format("{} is not in this folder; reading the installed {}", file.string(), installed->string()), true);
      file = *installed;
    }
  }
}

std::unique_ptr<GlyphSource> Inputs::open(std::size_t index, Console& console) const {
  if (index >= files_.size()) return source_from_path_data(path_data_[index - files_.size()], open_.svg);
  auto source = open_source(files_[index], open_, console.observer());
  if (const SourceInfo& info = source->info(); info.face_count > 1 && !face_chosen_ && note_faces_) {
    console.note(
        fmt::format("{} has {} faces; this is face 0, and --face-index chooses another", info.file, info.face_count));
  }
  if (em_chosen_ && source->info().outlines != OutlineFormat::svg)
    console.observer().warn(source->info().file + ": keeps its em, for --em scales only SVG drawings");
  return source;
}

std::size_t Inputs::for_each(Console& console, const std::function<void(const GlyphSource&)>& use) const {
  std::size_t used = 0;
  std::exception_ptr output_failure;  // That ends the run, where a bad input does not.
  for (std::size_t i = 0; i < files_.size() + path_data_.size() && !output_failure; ++i) {
    console.attempt([&] {
      try {
        use(*open(i, console));
        ++used;
      } catch (const OutputError&) {
        output_failure = std::current_exception();
      }
    });
  }
  if (output_failure) std::rethrow_exception(output_failure);
  return used;
}

std::vector<std::unique_ptr<GlyphSource>> Inputs::open_exactly(std::size_t count, Console& console) {
  find_installed(console);
  const std::size_t given = files_.size() + path_data_.size();
  if (given != count) {
    throw UsageError(fmt::format("give {}, not {}; --path counts as one", strings::counted(count, "input"), given));
  }
  std::vector<std::unique_ptr<GlyphSource>> sources;
  if (count == 2 && files_.size() == 2 && std::ranges::count(files_, "-") == 0 && (location_chosen() || face_chosen_)) {
    // A variable font is often compared with a static one, and a collection with a single font.
    const std::array plain{open_source(files_[0]), open_source(files_[1])};
    for (const std::size_t i : {0U, 1U}) {
      const SourceInfo& own = plain[i]->info();
      const SourceInfo& other = plain[1 - i]->info();
      FontOptions options = own.axes.empty() && !other.axes.empty() ? FontOptions{open_.font.face} : open_.font;
      if (own.face_count == 1 && other.face_count > 1) options.face = 0;
      sources.push_back(open_source(
          files_[i], {options, open_.svg, own.masters.size() < 2 && other.masters.size() > 1 ? "" : open_.master},
          console.observer()));
    }
    return sources;
  }
  for (std::size_t i = 0; i < count; ++i) sources.push_back(open(i, console));
  return sources;
}

Selection Inputs::select(const GlyphSource& source, Console& console) const {
  const ShapingOptions& shaping = query_.shaping;
  if (!query_.text && !(shaping.features + shaping.script + shaping.language + shaping.direction).empty()) {
    throw UsageError("--features, --script, --language and --direction need --text");
  }
  return glyphcomb::select(source, query_, console.observer());
}

}  // namespace glyphcomb::cli

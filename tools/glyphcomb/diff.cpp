#include <fmt/format.h>

#include "glyphcomb/input/versions.hpp"
#include "glyphcomb/outline/glyph_list.hpp"
#include "glyphcomb/proof/comparison.hpp"
#include "inputs.hpp"
#include "options.hpp"
#include "pictures.hpp"

namespace glyphcomb::cli {
namespace {

namespace fs = std::filesystem;

/// Empty where it is not set.
std::string git_variable(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables
  return value == nullptr ? "" : value;
}

/// The path in the repository, where `git difftool --extcmd` has started this with its own two files or folders.
std::optional<std::string> path_from_git(const std::vector<fs::path>& files) {
  if (files.size() != 2 || git_variable("GIT_DIFFTOOL_EXTCMD").empty()) return std::nullopt;
  if ((files[0] / "").parent_path().filename() == "left" && (files[1] / "").parent_path().filename() == "right")
    return "";
  const fs::path name = git_variable("BASE");
  const auto is_a_version = [&](const fs::path& file) {
    return file.filename().string().ends_with(name.filename().string());
  };
  return !name.empty() && std::ranges::any_of(files, is_a_version) ? std::optional(name.string()) : std::nullopt;
}

/// What stands for a version that does not have the source.
std::unique_ptr<GlyphSource> absent_beside(const GlyphSource& other) {
  SourceInfo info{"/dev/null"};
  info.units_per_em = other.info().units_per_em;
  return std::make_unique<GlyphList>(std::move(info), std::vector<Glyph>{});
}

struct DiffRun {
  Inputs inputs;
  Pictures pictures;
  CompareOptions options;
  std::string json;
  std::optional<std::string> git_path;

  bool operator()(Console& console) {
    options.query = inputs.query();
    if (!git_path) git_path = path_from_git(inputs.files());
    if (git_path) return compare_versions(console);
    const auto sources = inputs.open_exactly(2, console);
    Outputs outputs(inputs.files());
    return report(*sources.front(), *sources.back(), outputs, console, {});
  }

  bool compare_versions(Console& console) {
    const std::vector<fs::path> given = inputs.files();
    if (given.size() != 2 || inputs.source_count() != 2)
      throw UsageError("--git needs the two files or folders that git gives");
    const GitVersions versions(given[0], given[1],
                               git_path->empty() ? given[given[1] == "/dev/null" ? 0 : 1] : fs::path(*git_path));
    if (versions.sources().size() > 1 && (pictures.wanted() || !json.empty()))
      throw UsageError(fmt::format("{} sources differ, and -o and --json hold one; name it to git after --",
                                   versions.sources().size()));
    const std::string runs = git_variable("GIT_DIFF_PATH_TOTAL");
    const bool writes_a_file = pictures.wanted() || (!json.empty() && json != "-");
    if (writes_a_file && !runs.empty() && runs != "1")
      throw UsageError(
          fmt::format("git runs this for each of {} files, and each would replace the output; use --dir-diff", runs));
    for (const fs::path& other : versions.others()) console.note(other.string() + " differs, and holds no outlines");
    bool same = true;
    for (const GitVersions::Pair& pair : versions.sources()) {
      console.attempt([&] {
        std::vector<fs::path> files{pair.before, pair.after};
        std::erase(files, fs::path());
        inputs.replace_files(files);
        auto sources = inputs.open_exactly(files.size(), console);
        if (files.size() == 1)
          sources.insert(pair.before.empty() ? sources.begin() : sources.end(), absent_beside(*sources.front()));
        Outputs outputs(given);
        outputs.protect(pair.name.string());
        same = report(*sources.front(), *sources.back(), outputs, console, pair.name.string()) && same;
      });
    }
    return same;
  }

  /// `name` replaces those of the files, which under git are temporary.
  bool report(const GlyphSource& before, const GlyphSource& after, Outputs& outputs, Console& console,
              const std::string& name) {
    pictures.open(outputs);
    Sink* const machine = outputs.open(json);
    Sink* const terminal = console.quiet() && (machine != nullptr || pictures.wanted()) ? nullptr : outputs.terminal();
    std::array infos{before.info(), after.info()};
    for (const std::size_t side : {0U, 1U}) {
      SourceInfo& own = infos.at(side);
      const SourceInfo& other = infos.at(1 - side);
      if (own.masters.size() > 1 && !own.location_chosen && other.axes.empty() && other.glyph_count > 0)
        console.observer().warn(own.file + ": only its default master is compared; --master chooses another");
      if (!name.empty() && own.glyph_count > 0) own.file = name;
    }
    const Comparison comparison = compare(before, after, options, console.observer());
    if (machine != nullptr) machine->write(comparison_json(infos[0], infos[1], comparison));
    if (terminal != nullptr)
      terminal->write(comparison_text(infos[0], infos[1], comparison) + (name.empty() ? "" : "\n"));
    if (pictures.wanted()) {
      pictures.write(console, [&](Sink& sink, const PictureOptions& picture) {
        return write_comparison_pages(sink, before, after, comparison, picture, console.observer());
      });
    }
    outputs.commit();
    return !comparison.differs();
  }
};

}  // namespace

Command diff_command() {
  const auto run = std::make_shared<DiffRun>();
  Command command{
      "diff",
      "Compare two versions in every master, the most visible change first",
      {"diff Old.otf New.ttf -o changes.pdf", "diff Font.var.ttf Font-Bold.otf --instance Bold --tolerance 2"}};
  command.add(run->inputs.source_options("A and B; the face and location apply to each that has them"));
  command.add(
      {{"--tolerance", "DISTANCE", "Largest distance that is no change: 0.5 or 0.001em (the default)",
        distance(run->options.tolerance)},
       {"--ink", "", "Count only changes to the visible ink: no hidden edge, advance or anchor",
        set(run->options.ink_only)},
       {"--git", "PATH", "A and B are git's versions of this path; see the manual on difftools", text(run->git_path)},
       json_option(run->json)});
  command.add(run->pictures.options("Draw the changes as PDF, SVG or PNG", true));
  command.add(run->inputs.selection_options());
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli

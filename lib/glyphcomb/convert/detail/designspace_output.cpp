#include "glyphcomb/convert/detail/designspace_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/convert/detail/family_fit.hpp"
#include "glyphcomb/convert/detail/font_masters.hpp"
#include "glyphcomb/convert/detail/pipeline.hpp"
#include "glyphcomb/convert/detail/source_copy.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/designspace/detail/designspace_writer.hpp"
#include "glyphcomb/formats/ufo/detail/ufo_writer.hpp"

namespace glyphcomb::detail {
namespace {

namespace fs = std::filesystem;

fs::path document_path(const SourceInfo& info, const fs::path& output) {
  if (output == "-") throw UsageError("a designspace has UFOs beside it, and cannot go to standard output");
  std::error_code error;
  if (output.has_filename() && ascii_lowercase(output.extension().string()) == ".designspace" &&
      !fs::is_directory(output, error))
    return output;
  return output / (fs::path(info.file) / "").parent_path().filename().replace_extension(".designspace");
}

/// The selected glyphs with their bracket layers and all their bases.
std::vector<bool> needed_glyphs(const FamilyData& family, const Selection& selection) {
  std::vector<bool> needed(family.glyphs.size(), selection.whole_source);
  std::vector<std::size_t> waiting;
  const auto take = [&](std::size_t index) {
    if (index >= needed.size() || needed[index]) return;
    needed[index] = true;
    waiting.push_back(index);
  };
  for (const GlyphId id : selection.glyphs) take(index_of(id));
  for (std::size_t i = 0; i < needed.size(); ++i) {
    if (family.glyphs[i].replaces && needed[*family.glyphs[i].replaces]) take(i);
  }
  while (!waiting.empty()) {
    const FamilyGlyph& glyph = family.glyphs[waiting.back()];
    waiting.pop_back();
    for (const StoredDrawing& drawing : glyph.drawings) {
      for (const Component& part : drawing.glyph.components) take(index_of(part.base));
    }
  }
  return needed;
}

/// A glyph that is left out keeps its place, and has no drawings and no rules.
FamilyData edited_family(FamilyData family, FamilyEdits edits) {
  for (std::size_t i = 0; i < edits.size(); ++i) {
    std::vector<StoredDrawing>& drawings = family.glyphs[i].drawings;
    drawings.resize(edits[i].size());
    for (std::size_t d = 0; d < drawings.size(); ++d) {
      if (!edits[i][d]) continue;
      GlifEdit& edit = *edits[i][d];
      if (edit.replaces_outline || !edit.contours.empty()) drawings[d].glyph.contours = std::move(edit.contours);
      if (edit.replaces_outline) drawings[d].glyph.components = std::move(edit.components);
    }
    if (drawings.empty()) family.glyphs[i].replaces.reset();
  }
  std::set<std::string_view> written;
  for (const FamilyGlyph& glyph : family.glyphs) {
    if (!glyph.drawings.empty()) written.insert(glyph.name);
  }
  for (Rule& rule : family.rules)
    std::erase_if(rule.substitutions,
                  [&](const auto& pair) { return !written.contains(pair.first) || !written.contains(pair.second); });
  std::erase_if(family.rules, [](const Rule& rule) { return rule.substitutions.empty(); });
  return family;
}

ConversionReport write_new_designspace(const Family& family, const Selection& selection, const fs::path& document,
                                       const ConvertOptions& options, const Observer& observer) {
  const SourceInfo& info = family.info();
  const fs::path root = document.has_parent_path() ? document.parent_path() : ".";
  const std::vector<std::string> names = ufo_names(info);
  std::set<fs::path> entries(names.begin(), names.end());
  for (const fs::path& name : entries) replaceable_by_ufo(root / name);
  entries.insert(document.filename());
  for (const fs::path& name : entries) {
    refuse_overwriting(info.file, root / name);
    for (const Master& master : info.masters) {
      if (!master.file.empty()) refuse_overwriting(master.file, root / name);
    }
  }
  ConversionReport report{document.string()};
  const std::vector<bool> needed = needed_glyphs(family.data(), selection);
  FamilyEdits edits = refit_family(family, needed, options, observer, report);
  if (std::error_code error; fs::exists(document, error))
    require_whole_replacement(document.string(),
                              static_cast<std::size_t>(std::ranges::count(needed, true)) - report.glyph_count);
  OutputFolder folder(root, {entries.begin(), entries.end()});
  FamilyData written = edited_family(family.data(), std::move(edits));
  if (!selection.whole_source) written.layout = {};  // It would name glyphs that are not there.
  write_designspace(folder, document.filename().string(), written);
  folder.commit();
  return report;
}

ConversionReport font_to_designspace(const GlyphSource& font, const Selection& selection, const fs::path& document,
                                     const ConvertOptions& options, const Observer& observer) {
  RecoveredFamily recovered = recover_masters(font, selection);
  ConversionReport report =
      write_new_designspace(Family(std::move(recovered.family)), {{}, {}, true}, document, options, observer);
  const double fitted = report.worst.error;
  for (Deviation& deviation : recovered.deviations) {
    if (deviation.error == 0) continue;
    deviation.error += fitted;
    if (deviation.error > report.worst.error) report.worst = deviation;
    if (deviation.error > report.tolerance) report.past_tolerance.push_back(deviation);
  }
  observer.warn(font.info().file + ": not carried over: kerning, features, anchors, hints and colour");
  return report;
}

}  // namespace

ConversionReport convert_to_designspace(const GlyphSource& source, const Selection& selection, const fs::path& output,
                                        const ConvertOptions& options, const Observer& observer) {
  const SourceInfo& info = source.info();
  if (info.axes.empty()) throw UsageError(info.file + ": has no axes, so it makes no designspace; write a UFO");
  if (info.location_chosen)
    throw UsageError(info.file + ": a designspace holds all masters; write one location as a UFO");
  const fs::path document = document_path(info, output);
  const auto* const family = dynamic_cast<const Family*>(&source);
  if (family == nullptr) return font_to_designspace(source, selection, document, options, observer);
  if (selection.whole_source && info.format.starts_with("designspace"))
    return copy_designspace(*family, document, options, observer);
  ConversionReport report = write_new_designspace(*family, selection, document, options, observer);
  std::vector<std::string> lost = info.unread;
  std::erase_if(lost, [&](const std::string& part) {
    return selection.whole_source && (part == FamilyLayout::kerning_part || part == FamilyLayout::features_part);
  });
  if (const auto& names = family->data().unusable_instances; !names.empty())
    lost.push_back(fmt::format("the instances that are extrapolated ({})", fmt::join(names, ", ")));
  if (!lost.empty()) observer.warn(fmt::format("{}: not carried over: {}", info.file, fmt::join(lost, "; ")));
  return report;
}

}  // namespace glyphcomb::detail

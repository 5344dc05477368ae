#include "glyphcomb/fix/fix.hpp"

#include <fmt/format.h>

#include "glyphcomb/check/detail/context.hpp"
#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/convert/detail/source_copy.hpp"
#include "glyphcomb/fix/detail/source_writer.hpp"
#include "glyphcomb/proof/changes.hpp"

namespace glyphcomb {
namespace {

/// For what has no editor: SVG, outline JSON, Type 1 and bare CFF are written anew, as `convert` writes them.
class ConvertingWriter final : public detail::SourceWriter {
 public:
  using SourceWriter::SourceWriter;

  void write(const Repair& repair, const std::filesystem::path& output, const Observer& observer) const override {
    const GlyphSource& mended = *repair.mended;
    detail::refuse_overwriting(file(), output);
    convert(mended, select(mended), output, {}, observer);
    if (mended.info().outlines != OutlineFormat::svg) return;
    observer.warn(file() +
                  ": each drawing is written as one black path; ids, colours and strokes are not carried over");
  }
};

std::unique_ptr<detail::SourceWriter> writer_for(const GlyphSource& source) {
  const auto* const family = dynamic_cast<const Family*>(&source);
  const auto* const font = as_font(source);
  if (family != nullptr && source.info().outlines == OutlineFormat::glyphs)
    return detail::glyphs_source_writer(*family);
  if (family != nullptr && source.info().outlines == OutlineFormat::glif) return detail::glif_source_writer(*family);
  if (font != nullptr && !font->sfnt_bytes().empty()) return detail::font_writer(*font);
  return std::make_unique<ConvertingWriter>(source);
}

Glyph glyph_in_master(const GlyphSource& source, GlyphId id, const std::string& master) {
  const std::vector<Master>& masters = source.info().masters;
  const auto own = std::ranges::find(masters, master, &Master::name);
  const auto* const family = dynamic_cast<const Family*>(&source);
  return family == nullptr ? source.glyph(id)
                           : family->stored_glyph(id, own == masters.end() ? source.info().location : own->location);
}

/// Its own, unless the remedy changed only others.
const std::string& master_to_show(const FixedFinding& fixed) {
  return std::ranges::count(fixed.edits, fixed.master, &Edit::master) > 0 ? fixed.master : fixed.edits.front().master;
}

}  // namespace

Fix::Fix(const GlyphSource& source, const Selection& selection, RepairOptions options, const Observer& observer)
    : source_(source), writer_(writer_for(source)) {
  options.locked.merge(writer_->locked_glyphs());
  repair_ = glyphcomb::repair(source, selection, options, observer);
  for (auto more = writer_->glyphs_in_conflict(repair_); !more.empty(); more = writer_->glyphs_in_conflict(repair_)) {
    options.locked.merge(more);
    repair_ = glyphcomb::repair(source, selection, options, {{}, [](const InputError& /*reported above*/) {}});
  }
}

Fix::~Fix() = default;

void Fix::write(const std::filesystem::path& output, const Observer& observer) const {
  writer_->write(repair_, output, observer);
}

void Fix::write_in_place(const Observer& observer) const { writer_->write_in_place(repair_, observer); }

PagesWritten Fix::write_proof(Sink& sink, const PictureOptions& picture) const {
  std::vector<PicturedChange> changes;
  const auto add = [&](GlyphId id, const std::string& master, Point place, std::string caption) {
    Glyph before = glyph_in_master(source_, id, master);
    std::string title = master.empty() ? before.name : fmt::format("{} in {}", before.name, master);
    changes.push_back(
        {std::move(title), std::move(caption), std::move(before), glyph_in_master(*repair_.mended, id, master), place});
  };
  for (const FixedFinding& fixed : repair_.fixed) {
    if (fixed.edits.empty()) continue;
    add(fixed.glyph_id, master_to_show(fixed), fixed.position,
        fmt::format("{}, {}: moved {}", to_string(fixed.check), fixed.remedy == Remedy::safe ? "safe" : "for review",
                    detail::units(fixed.moved)));
  }
  for (const HarmonisedJoin& join : repair_.harmonised) {
    add(join.glyph_id, join.master, join.position,
        fmt::format("harmonised: the jump in curvature goes from {:.0f}% to {:.0f}%", 100 * join.jump_before,
                    100 * join.jump_after));
  }
  return write_change_pages(sink, source_.info(), changes, picture);
}

}  // namespace glyphcomb

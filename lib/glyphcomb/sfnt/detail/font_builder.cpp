#include "glyphcomb/sfnt/detail/font_builder.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/sfnt/detail/identity.hpp"
#include "glyphcomb/sfnt/detail/point_references.hpp"
#include "glyphcomb/sfnt/detail/subset.hpp"
#include "glyphcomb/sfnt/detail/web_fonts.hpp"

namespace glyphcomb::detail {

FontBuilder::FontBuilder(const GlyphSource& source, const Selection& selection, Plan plan)
    : source_(source), info_(source.info()) {
  const std::string_view sfnt = sfnt_of(source);
  if (sfnt.empty()) {
    if (info_.family.empty()) info_.family = (std::filesystem::path(info_.file) / "").parent_path().stem().string();
    if (info_.style.empty()) info_.style = "Regular";
    glyphs_.push_back(source.find(".notdef"));
    for (const GlyphId id : selection.glyphs) {
      if (id != glyphs_.front()) glyphs_.emplace_back(id);
    }
    if (glyphs_.size() > 0xFFFF) throw InputError("it has more than the 65,535 glyphs that a font can hold");
    return;
  }
  const bool instance = plan == Plan::instance;
  tables_ = read_tables(sfnt, info_.face, plan == Plan::repackage);
  if (tables_.erase("DSIG") > 0) losses_.emplace_back("the signature");
  if (selection.whole_source && !instance) {
    glyphs_.assign(selection.glyphs.begin(), selection.glyphs.end());
    return;
  }
  Subset subset = subset_of(sfnt, info_, selection, instance);
  subset.tables.erase("DSIG");
  for (const auto& table : tables_) {
    if (!instance && !subset.tables.contains(table.first)) losses_.push_back(fmt::format("table '{}'", table.first));
  }
  tables_ = std::move(subset.tables);
  glyphs_.assign(subset.glyphs.begin(), subset.glyphs.end());
  if (!instance) return;
  info_.postscript_name.clear();  // It is made anew from the family and the instance's style.
  std::erase_if(info_.style, [](char c) { return c == '=' || c == ','; });
  name_instance(tables_, info_);
}

Glyph FontBuilder::old_glyph(std::size_t index) const {
  try {
    return index < glyphs_.size() && glyphs_[index] ? source_.glyph(*glyphs_[index]) : Glyph{};
  } catch (const InputError&) {
    return {};  // It was reported when its outline was wanted.
  }
}

void FontBuilder::drop_outline_tables() {
  // Charstrings carry their hints within them.
  bool hinted = info_.outlines != OutlineFormat::glyf && dynamic_cast<const Font*>(&source_) != nullptr;
  for (const char* const tag : {"cvt ", "fpgm", "prep", "cvar", "hdmx", "LTSH", "VDMX"})
    hinted = tables_.erase(tag) > 0 || hinted;
  if (hinted) losses_.emplace_back("any hints");
  for (const char* const tag : {"glyf", "loca", "gasp", "CFF ", "CFF2"}) tables_.erase(tag);
  // Bits 2 and 4 say that instructions depend on the size and alter advances. Bit 1: bearings are now at xMin.
  set16(tables_["head"], 16, (table_reader(tables_["head"], 16).u16() & ~0x14U) | 0x02U);
}

void FontBuilder::replace_outlines(std::span<const CompiledGlyph> glyphs, FontOutlines outlines) {
  if (glyphs.size() != glyphs_.size()) throw UsageError("a font needs one outline for each of its glyphs");
  if (tables_.empty()) tables_ = new_tables(info_, glyphs);
  const std::vector<int> origins = vertical_origins(tables_, glyphs.size(), [&](std::size_t index) {
    const Glyph glyph = old_glyph(index);
    const Box box = info_.outlines == OutlineFormat::glyf ? control_box(glyph.contours) : tight_box(glyph.contours);
    return box.empty() ? 0 : box.max.y;
  });
  remove_point_references(tables_, [&](std::size_t index, std::size_t point) {
    for (const Contour& contour : old_glyph(index).contours) {
      if (point < contour.points.size()) return contour.points[point].position.x;
      point -= contour.points.size();
    }
    return 0.0;
  });
  drop_outline_tables();
  if (outlines == FontOutlines::truetype) {
    write_truetype_outlines(tables_, glyphs, info_.has_glyph_names);
  } else {
    write_cff_outlines(tables_, glyphs, info_.has_glyph_names, info_);
  }
  write_horizontal_metrics(tables_, glyphs);
  write_vertical_metrics(tables_, glyphs, origins, outlines);
}

void FontBuilder::write(Sink& sink, FontContainer container) const {
  if (container == FontContainer::sfnt) return write_sfnt(sink, tables_);
  StringSink sfnt;
  write_sfnt(sfnt, tables_);
  sink.write(container == FontContainer::woff ? woff_bytes(sfnt.text()) : woff2_bytes(sfnt.text()));
}

}  // namespace glyphcomb::detail

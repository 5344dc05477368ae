#include "glyphcomb/formats/ufo/ufo_reader.hpp"

#include "glyphcomb/formats/ufo/detail/glif.hpp"
#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include "glyphcomb/formats/ufo/detail/ufo_package.hpp"

namespace glyphcomb {
namespace {

void add_single_drawings(FamilyData& family, std::vector<StoredDrawing> drawings) {
  for (StoredDrawing& drawing : drawings) {
    FamilyGlyph& glyph = family.glyphs.emplace_back(FamilyGlyph{drawing.glyph.name});
    glyph.drawings.push_back(std::move(drawing));
  }
}

}  // namespace

bool is_ufo(const std::filesystem::path& path) { return detail::is_there(path / "metainfo.plist"); }

std::unique_ptr<GlyphSource> read_ufo(const std::filesystem::path& folder) {
  const detail::UfoPackage ufo(folder);
  FamilyData family{ufo.info()};
  family.info.masters = {ufo.master()};
  std::set<std::string> unread;
  add_single_drawings(family, ufo.read_layer("glyphs", unread));
  detail::finish_glif_family(family, unread);
  return std::make_unique<Family>(std::move(family));
}

std::unique_ptr<GlyphSource> read_glif(const InputFile& file) {
  namespace fs = std::filesystem;
  detail::StoredGlif stored = detail::parse_glif(file.name(), detail::parse_xml(file));
  FamilyData family{{file.name(), "GLIF"}};
  family.info.glyph_count = 1;
  family.info.masters.emplace_back();
  std::error_code error;
  const fs::path layer = fs::absolute(file.name(), error).parent_path();
  const bool in_layer = detail::is_there(file.name()) && detail::is_there(layer / "contents.plist");
  if (const fs::path info = layer.parent_path() / "fontinfo.plist";
      in_layer && is_ufo(layer.parent_path()) && detail::is_there(info))
    detail::read_font_info(InputFile::open(info), family.info);
  Glyph& glyph = stored.drawing.glyph;
  if (glyph.name.empty()) glyph.name = fs::path(file.name()).stem().string();
  add_single_drawings(family, {stored.drawing});
  if (std::set<std::string> ignored; in_layer && !glyph.components.empty())
    add_single_drawings(family, detail::read_glif_folder(detail::SourceFiles(layer), "", {}, ignored));
  detail::finish_glif_family(family, stored.unread);
  return std::make_unique<Family>(std::move(family));
}

}  // namespace glyphcomb

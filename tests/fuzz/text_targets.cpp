#include <fstream>

#include "fuzz/targets.hpp"
#include "glyphcomb/glyphcomb.hpp"

namespace glyphcomb::fuzz {
namespace {

std::string take_part(std::string_view& bytes, char separator) {
  const std::string_view part = bytes.substr(0, bytes.find(separator));
  bytes.remove_prefix(std::min(part.size() + 1, bytes.size()));
  return std::string(part);
}

/// Loads the glyphs, and requires that what is written of them can be read.
void exercise(const GlyphSource& source) {
  for (const GlyphId id : first_glyphs(source)) {
    attempt([&] {
      const Glyph glyph = source.glyph(id);
      require(std::isfinite(measure(glyph.contours).area + glyph.advance), "a glyph that loads is finite");
      try {
        (void)parse_path_data(to_path_data(glyph.contours));
        (void)read_glif({"written", to_glif(glyph)});
      } catch (const InputError& error) {
        require(false, error.what());
      }
    });
  }
}

/// At the default, through all masters, and at the far end of the first axis.
template <class Open>
void exercise_family(const Open& open) {
  const std::unique_ptr<Family> family = open(FamilyOptions{});
  (void)info_json(std::array{family->info()});
  exercise(*family);
  attempt([&] { (void)check(*family, {first_glyphs(*family)}, {}, tolerant()); });
  if (!family->info().axes.empty()) exercise(*open(FamilyOptions{"", family->info().axes.front().tag + "=550"}));
}

}  // namespace

void path_data(std::string_view bytes) {
  const auto source = source_from_path_data(bytes);
  exercise(*source);
  const Glyph glyph = source->glyph(GlyphId{});
  (void)analyze(glyph, {true});
  (void)check(*source, {first_glyphs(*source)});
  (void)remove_overlaps(glyph.contours);
  const auto curves = static_cast<CurveType>(bytes.size() % 4);
  const Fit fit =
      fit_curves(glyph.contours, {curves, 1 + control_box(glyph.contours).diagonal() / 1000, bytes.size() % 3 == 0});
  require(std::isfinite(fit.error), "a fit has an error bound");
  const double size = 1 + control_box(glyph.contours).diagonal();
  const StrokeStyle pen{size / 10, static_cast<LineJoin>(bytes.size() % 5), static_cast<LineCap>(bytes.size() % 3)};
  require(std::isfinite(measure(stroke(glyph.contours, pen, size / 1000).contours).area), "a stroke is finite");
  require(simplify(glyph.contours, {size / 100}).error <= size / 100, "a simplified path is within the tolerance");
}

void svg(std::string_view bytes) { exercise(*read_svg({"drawing.svg", std::string(bytes)})); }

void ufo(std::string_view bytes) {
  const std::filesystem::path& folder = scratch_folder();
  std::ofstream(folder / "metainfo.plist")
      << "<plist><dict><key>formatVersion</key><integer>3</integer></dict></plist>";
  for (const char* const name :
       {"glyphs/a.glif", "glyphs/b.glif", "glyphs/contents.plist", "fontinfo.plist", "lib.plist"})
    std::ofstream(folder / name, std::ios::binary) << take_part(bytes, '\f');
  attempt([&] { exercise(*read_glif(InputFile::open(folder / "glyphs/b.glif"))); });
  const auto source = read_ufo(folder);
  exercise(*source);
  const ConvertOptions options{OutputFormat::ufo, CurveType::quadratic, Distance::units(10)};
  (void)convert(*source, select(*source, {}), folder.string() + ".ufo", options, tolerant());
  std::filesystem::remove_all(folder.string() + ".ufo");
}

void ufoz(std::string_view bytes) {
  std::ofstream(scratch_folder() / "a.ufoz", std::ios::binary) << bytes;
  exercise(*read_ufo(scratch_folder() / "a.ufoz"));
}

void designspace(std::string_view bytes) {
  const std::filesystem::path& folder = scratch_folder();
  for (const std::filesystem::path name :
       {"Specimen.ufo", "Specimen-Bold.ufo", "FaultsFamily/Light.ufo", "FaultsFamily/Bold.ufo"}) {
    std::error_code exists;
    std::filesystem::create_directory_symlink(GLYPHCOMB_SOURCE_DIR "/fonts" / name, folder / name.filename(), exists);
  }
  std::ofstream(folder / "a.designspace", std::ios::binary) << bytes;
  exercise_family([&](const FamilyOptions& options) { return read_designspace(folder / "a.designspace", options); });
}

void glyphs(std::string_view bytes) {
  GlyphsDocument document(InputFile("a.glyphs", std::string(bytes)));
  exercise_family([&](const FamilyOptions& options) { return document.source(options); });
  const auto family = document.source();
  for (const GlyphId id : first_glyphs(*family)) {
    const std::string name = family->glyph_name(id);
    const std::string& layer = family->info().masters.front().layer;
    attempt([&] { document.set_anchor(name, layer, "top", {1, 2}); });
    attempt([&] { document.set_component_transform(name, layer, 0, Affine::rotation(1)); });
    attempt([&] {
      const std::vector<Contour> contours = document.layer(name, layer).glyph.contours;
      if (contours.empty()) return;
      document.set_contour(name, layer, 0, reversed(contours.front()));
      document.remove_contour(name, layer, contours.size() - 1);
    });
  }
  document.save(scratch_folder() / "saved.glyphs");
  try {
    const GlyphsDocument again(scratch_folder() / "saved.glyphs");
  } catch (const InputError& error) {
    require(false, error.what());
  }
}

void json(std::string_view bytes) {
  const InputFile file("file.json", std::string(bytes));
  attempt([&] { (void)read_known_findings(file); });
  exercise(*read_outline_json(file, tolerant()));
}

void settings(std::string_view bytes) {
  static const InputFile font_file = InputFile::open(GLYPHCOMB_SOURCE_DIR "/fonts/FaultsVariable.ttf");
  static const Font font(font_file);
  attempt([&] { (void)read_configuration({"glyphcomb.toml", std::string(bytes)}); });
  const std::string kind = take_part(bytes, '\n');
  const auto next = [&] { return take_part(bytes, '\n'); };
  const std::array values{next(), next(), next(), next(), next()};
  if (kind == "curve") (void)curves_json(parse_curves(values[0], values[1], values[2]), {0.25, 0.5, 1});
  if (kind == "glyphs") (void)select(font, {values[0], values[1], values[2]});
  if (kind == "text") (void)select(font, {{}, {}, {}, values[0], {values[1], values[2], values[3], values[4]}});
  if (kind == "location") (void)Font(font_file, {0, values[0], values[1]});
  if (kind == "distance") (void)Distance::parse(values[0]);
}

}  // namespace glyphcomb::fuzz

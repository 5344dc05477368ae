#include "fuzz/targets.hpp"
#include "glyphcomb/font/detail/type1_charstring.hpp"
#include "glyphcomb/font/detail/type2_charstring.hpp"
#include "glyphcomb/glyphcomb.hpp"

namespace glyphcomb::fuzz {
namespace {

/// At the default location, or at the far end of the first axis.
Font open_bytes(std::string_view bytes, bool varied) {
  const InputFile file("font", std::string(bytes));
  FontOptions options;
  if (const auto axes = varied ? Font(file).info().axes : std::vector<Axis>{}; !axes.empty())
    options.variations = axes.front().tag + "=40000";
  return Font(file, options);
}

void convert_as_chosen(const Font& font, std::size_t choice) {
  std::vector<GlyphId> ids = first_glyphs(font);
  ConvertOptions options;
  options.format = choice % 2 == 0 ? OutputFormat::ttf : OutputFormat::otf;
  if (choice % 7 == 0) options.format = choice % 2 == 0 ? OutputFormat::woff : OutputFormat::pdf;
  if (choice % 11 != 0) options.tolerance = Distance::units(10);      // Leaves the time to the tables.
  if (choice % 3 == 0 && ids.size() > 2) ids.erase(ids.begin() + 1);  // A subset, whatever the font's size.
  if (choice % 4 == 0) options.components = ComponentUse::find;
  (void)convert(font, {ids}, "/dev/null", options, tolerant());
}

}  // namespace

void charstrings(std::string_view bytes) {
  attempt([&] {
    const detail::CffTable table(bytes);
    const std::vector<double> weights(table.regions.size(), 0.5);
    for (std::size_t i = 0; i < std::min<std::size_t>(table.charstrings.size(), 16); ++i)
      attempt([&] { (void)detail::run_type2(table, glyph_id(i), weights); });
  });
  const std::size_t third = bytes.size() / 3;
  const detail::Type1Programs programs{
      {std::string(bytes)},
      {{0, std::string(bytes.substr(third))}, {1, std::string(bytes.substr(2 * third))}},
      {0.25, 0.75}};
  (void)detail::run_type1(programs, {});
}

void load_font(std::string_view bytes) {
  const Font font = open_bytes(bytes, bytes.size() % 8 >= 4);
  (void)info_json(std::array{font.info()});
  for (const GlyphId id : first_glyphs(font)) {
    attempt([&] {
      (void)font.masters(id);
      const Glyph glyph = font.glyph(id);
      require(std::isfinite(measure(glyph.contours).area), "a glyph that loads has an area");
      for (const Component& part : glyph.components)
        require(part.first_contour + part.contour_count <= glyph.contours.size(), "components lie among the contours");
    });
  }
  for (const PlacedGlyph& placed : font.shape("Hoé1 א", {})) attempt([&] { (void)font.glyph(placed.id); });
}

void check_font(std::string_view bytes) {
  const Font font = open_bytes(bytes, false);
  const CheckResult result = check(font, {first_glyphs(font)}, {}, tolerant());
  for (const Finding& finding : result.findings)
    require(std::isfinite(finding.size + finding.position.x + finding.position.y), "a finding has a size and a place");
  StringSink sink;
  write_findings_text(sink, font.info(), result, {Severity::info});
  FindingsJsonWriter(sink).add(font.info(), result);
}

void convert_font(std::string_view bytes) {
  // The size makes the choices, so that an input is still a font.
  const std::size_t choice = bytes.size() / 4;
  const Font font = open_bytes(bytes, false);
  if (!font.info().axes.empty()) attempt([&] { convert_as_chosen(open_bytes(bytes, true), choice); });
  convert_as_chosen(font, choice);  // A variable font stays variable.
}

}  // namespace glyphcomb::fuzz

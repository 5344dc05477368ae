// The last page: the legend, and what the document was made from.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sha2.h>

#include <filesystem>

#include "glyphcomb/core/version.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/proof/detail/key.hpp"
#include "glyphcomb/proof/detail/review/pages.hpp"

namespace glyphcomb::detail {
namespace {

using Facts = std::vector<std::pair<std::string_view, std::string>>;

/// Nothing for a source that is no font file.
std::string sha256_of(const GlyphSource& source) {
  const auto* const font = as_font(source);
  if (font == nullptr) return {};
  const std::string_view bytes = font->file().bytes();
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), digest.data());
}

void write_facts(Canvas& canvas, std::string_view heading, const Facts& facts, Point at, double width) {
  canvas.write(heading, type::section, at);
  at.y += 3;
  for (const auto& [name, value] : facts) {
    if (value.empty()) continue;
    at.y += 12;
    canvas.write(name, type::aside, at, Align::left, 58);
    canvas.write(value, type::body, at + Vec2{62, 0}, Align::left, width - 62);
  }
}

Facts settings_of(const Document& document) {
  const ProofOptions& options = document.options;
  std::vector<std::string_view> off;
  for (const Check check : options.checks.disabled) off.push_back(info_of(check).name);
  const bool linear = options.comb.scale == CombOptions::Scale::linear;
  return {
      {"accepted", document.result.known.size() + document.result.waived == 0
                       ? ""
                       : fmt::format("{} known, {} waived", document.result.known.size(), document.result.waived)},
      {"checks", off.empty() ? "all" : fmt::format("all but {}: {}", off.size(), fmt::join(off, ", "))},
      {"thresholds",
       options.checks.thresholds.empty() ? "" : fmt::format("{} configured", options.checks.thresholds.size())},
      {"comb",
       linear ? "linear, on each glyph's own scale" : "compressed: length grows with asinh(curvature per em / 4)"},
      {"joins", fmt::format("G1 within {:g}° or the grid's rounding; G2 and C1 within {:g}%", options.continuity.angle,
                            100 * options.continuity.relative)},
      {"made by", fmt::format("glyphcomb {}", version())},
  };
}

}  // namespace

Page legend_page(const Document& document) {
  const SourceInfo& info = document.info();
  Page page = document.sheet.page("Legend", "shape carries the meaning, and colour only repeats it");
  page.name = "legend";
  page.section = "Legend";
  const Box body = document.sheet.body();
  Canvas canvas = document.sheet.canvas("legend", body);
  const Grid columns{{{body.min.x, write_legend(canvas, body) + 40}, body.max}, 2, 1, {14, 0}};
  write_facts(canvas, "Font",
              {{"file", std::filesystem::path(info.file).filename().string()},
               {"face", info.face_count > 1 ? std::to_string(info.face) : ""},
               {"version", info.version},
               {"format", fmt::format("{}, {} outlines, {} units to the em", info.format, to_string(info.outlines),
                                      info.units_per_em)},
               {"location", info.describe(info.location)},
               {"SHA-256", sha256_of(document.source)}},
              columns.cell(0).min, columns.cell(0).width());
  write_facts(canvas, "Settings", settings_of(document), columns.cell(1).min, columns.cell(1).width());
  canvas.add_to(page);
  return page;
}

}  // namespace glyphcomb::detail

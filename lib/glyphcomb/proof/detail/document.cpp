#include "glyphcomb/proof/detail/document.hpp"

#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/proof/detail/key.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {
namespace {

std::set<Section> sections_for(const ProofOptions& options, bool whole_font) {
  if (!options.sections.empty()) return options.sections;
  std::set sections{Section::text, Section::glyphs, Section::variations};
  if (whole_font)
    sections.insert({Section::cover, Section::findings, Section::norms, Section::family, Section::contact});
  return sections;
}

/// The median of 2 × area / length over an even sample of the whole source, so that it is the same for any selection.
double median_stroke_width(const Document& document) {
  constexpr std::size_t sample_size = 200;
  const std::size_t count = document.info().glyph_count;
  std::vector<double> widths;
  for (std::size_t i = 0; i < count; i += count / sample_size + 1) {
    const Measures measures = measure(document.load(glyph_id(i)).value_or(Glyph{}).contours);
    if (measures.length > 0) widths.push_back(2 * std::abs(measures.area) / measures.length);
  }
  std::ranges::sort(widths);
  return widths.empty() ? 0 : widths[widths.size() / 2];
}

}  // namespace

Document::Document(const GlyphSource& glyphs, const Selection& chosen, const ProofOptions& settings, Paper paper,
                   const LabelFont& font, const Observer& observer)
    : source(glyphs),
      selection(chosen),
      options(settings),
      whole_font(chosen.whole_source && glyphs.info().glyph_count > 1),
      is_review(whole_font && settings.sections.empty() && !settings.all_glyphs),
      sections(sections_for(settings, whole_font)),
      sheet(font, paper, varies() && !info().family.empty() ? info().family : info().title()),
      result(check(glyphs, chosen, settings.checks, observer)),
      remedies(glyphs, settings.checks),
      em(glyphs.info().units_per_em),
      glyph_key(key_of_glyph_pages(sheet)),
      findings_key(key_of_findings(sheet)) {
  for (const Finding& finding : result.findings) {
    findings_by_glyph.push_back({&finding, &finding});
    for (const Occurrence& other : finding.also_in) findings_by_glyph.push_back({&finding, &other});
  }
  std::stable_sort(findings_by_glyph.begin(), findings_by_glyph.end(),
                   [](const GlyphFinding& a, const GlyphFinding& b) { return a.place->glyph_id < b.place->glyph_id; });
  if (info().glyph_count == 1) {
    const Box box = tight_box(load(GlyphId{}).value_or(Glyph{}).contours);
    const double extent = std::max(box.width(), box.height());
    if (extent > 0 && (extent < em / 4 || extent > 4 * em)) em = 1.4 * extent;
  }
  comb_height = std::clamp(0.3 * median_stroke_width(*this), 0.012 * em, 0.025 * em);
}

std::span<const GlyphFinding> Document::findings_in(GlyphId id) const {
  const auto before = [](GlyphId limit) {
    return [limit](const GlyphFinding& f) { return f.place->glyph_id < limit; };
  };
  return {std::partition_point(findings_by_glyph.begin(), findings_by_glyph.end(), before(id)),
          std::partition_point(findings_by_glyph.begin(), findings_by_glyph.end(), before(glyph_id(index_of(id) + 1)))};
}

std::optional<Glyph> Document::load(GlyphId id, const Location& location) const {
  try {
    const auto* const family = dynamic_cast<const Family*>(&source);
    return family != nullptr && varies() ? family->stored_glyph(id, location) : source.glyph(id, location);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string Document::name_of(const Location& location) const { return location_name(info(), location); }

std::vector<Location> Document::masters_of(GlyphId id) const {
  std::vector<Location> masters;
  try {
    if (varies()) masters = source.masters(id);
  } catch (const InputError&) {  // The check has reported it.
  }
  std::ranges::sort(masters, [](const Location& a, const Location& b) {
    return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
  });
  return masters;
}

bool lies_among_masters(Check check) {
  return (check >= Check::interpolation_kink && check <= Check::code_point_mismatch) || check == Check::odd_master;
}

std::string page_name(GlyphId id) { return "g" + std::to_string(index_of(id)); }

}  // namespace glyphcomb::detail

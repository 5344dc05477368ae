#include "glyphcomb/formats/glyphs/detail/glyph_category.hpp"

#include <hb.h>

namespace glyphcomb::detail {
namespace {

bool is_non_spacing_character(char32_t code) {
  const bool is_shadda_ligature = code >= 0xFC5E && code <= 0xFC63;  // Letters to Unicode, and marks to Glyphs.
  return is_shadda_ligature || hb_unicode_general_category(hb_unicode_funcs_get_default(), code) ==
                                   HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
}

/// Whether it has an anchor such as `_top`, or is made only of glyphs that have one.
bool attaches(const GlyphsGlyph& glyph, const LayerResolver& glyphs) {
  const auto has_attaching_anchor = [](const GlyphsGlyph* one) {
    return one != nullptr && !one->layers.empty() &&
           std::ranges::any_of(one->layers.front().content.drawing.glyph.anchors,
                               [](const Anchor& anchor) { return anchor.name.starts_with('_'); });
  };
  if (glyph.layers.empty()) return false;
  const Glyph& drawn = glyph.layers.front().content.drawing.glyph;
  return has_attaching_anchor(&glyph) || (drawn.contours.empty() && !drawn.components.empty() &&
                                          std::ranges::all_of(drawn.components, [&](const Component& part) {
                                            return has_attaching_anchor(glyphs.find(part.name));
                                          }));
}

/// The families of names among which Glyphs has marks without a character: Arabic dots, and forms of Indic letters.
bool may_name_mark(std::string_view name, bool varies_a_letter) {
  const std::string_view stem = name.substr(0, name.find('.'));
  const bool is_subjoined = varies_a_letter && name.find(".below") != std::string_view::npos &&
                            (stem.ends_with("-khmer") || stem.ends_with("-oriya") || stem.ends_with("-gurmukhi"));
  return is_subjoined || stem.ends_with("-ar") || stem.starts_with("reph-") || stem.starts_with("rakar-") ||
         stem.starts_with("kinzi-");
}

}  // namespace

bool is_non_spacing(const GlyphsGlyph& glyph, const LayerResolver& glyphs) {
  if (!glyph.subcategory.empty() && glyph.subcategory != "Nonspacing") return false;
  if (!glyph.category.empty() && (glyph.category != "Mark" || !glyph.subcategory.empty()))
    return glyph.category == "Mark";
  if (!glyph.unicodes.empty()) return is_non_spacing_character(glyph.unicodes.front());
  const std::string stem = glyph.name.substr(0, glyph.name.find('.'));
  const GlyphsGlyph* const plain = glyphs.find(stem);
  const bool varies_a_character = plain != nullptr && !plain->unicodes.empty();
  if (may_name_mark(glyph.name, varies_a_character) && attaches(glyph, glyphs)) return true;
  if (varies_a_character) return is_non_spacing_character(plain->unicodes.front());
  return stem.substr(0, stem.find('-')).ends_with("comb") || stem.find("comb_") != std::string::npos;
}

}  // namespace glyphcomb::detail

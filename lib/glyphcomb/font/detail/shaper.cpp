#include "glyphcomb/font/detail/shaper.hpp"

#include <fmt/format.h>
#include <fribidi.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

struct TextRun {
  std::size_t begin;
  std::size_t end;
  FriBidiLevel level;  ///< Odd for right to left.
  hb_script_t script;
};

std::vector<hb_feature_t> parse_features(std::string_view list) {
  std::vector<hb_feature_t> features;
  for (const std::string_view item : split_list(list, ",")) {
    if (hb_feature_from_string(item.data(), static_cast<int>(item.size()), &features.emplace_back()) == 0) {
      throw UsageError(fmt::format("'{}' is no feature setting, such as smcp, -liga or aalt=2", item));
    }
  }
  return features;
}

std::vector<FriBidiLevel> embedding_levels(const std::vector<std::uint32_t>& text) {
  const auto length = static_cast<FriBidiStrIndex>(text.size());
  std::vector<FriBidiCharType> types(text.size());
  std::vector<FriBidiBracketType> brackets(text.size());
  std::vector<FriBidiLevel> levels(text.size());
  fribidi_get_bidi_types(text.data(), length, types.data());
  fribidi_get_bracket_types(text.data(), length, types.data(), brackets.data());
  FriBidiParType base = FRIBIDI_PAR_ON;
  if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), length, &base, levels.data()) == 0) {
    throw std::bad_alloc();
  }
  return levels;
}

/// Spaces, digits and marks have no script of their own, and join the run that they stand in.
std::vector<TextRun> itemize(const std::vector<std::uint32_t>& text, const std::vector<FriBidiLevel>& levels,
                             hb_script_t forced_script) {
  std::vector<TextRun> runs;
  for (std::size_t i = 0; i < text.size(); ++i) {
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), text[i]);
    if (forced_script != HB_SCRIPT_INVALID || script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED ||
        script == HB_SCRIPT_UNKNOWN) {
      script = forced_script;
    }
    const bool fits =
        !runs.empty() && runs.back().level == levels[i] &&
        (script == HB_SCRIPT_INVALID || runs.back().script == HB_SCRIPT_INVALID || runs.back().script == script);
    if (!fits) runs.push_back({i, i, levels[i], script});
    runs.back().end = i + 1;
    if (script != HB_SCRIPT_INVALID) runs.back().script = script;
  }
  return runs;
}

/// Rule L2 of the Unicode bidirectional algorithm.
void put_in_visual_order(std::vector<TextRun>& runs) {
  for (FriBidiLevel level = std::ranges::max(runs, {}, &TextRun::level).level; level > 0; --level) {
    const auto deep = [&](const TextRun& run) { return run.level >= level; };
    for (auto begin = std::find_if(runs.begin(), runs.end(), deep); begin != runs.end();) {
      const auto end = std::find_if_not(begin, runs.end(), deep);
      std::reverse(begin, end);
      begin = std::find_if(end, runs.end(), deep);
    }
  }
}

}  // namespace

std::vector<PlacedGlyph> shape_line(hb_font_t* font, std::string_view text, const ShapingOptions& options) {
  const auto features = parse_features(options.features);
  const hb_direction_t direction = hb_direction_from_string(options.direction.c_str(), -1);
  if (!options.direction.empty() && direction == HB_DIRECTION_INVALID) {
    throw UsageError(fmt::format("'{}' is no direction: use ltr, rtl, ttb or btt", options.direction));
  }
  const hb_script_t script = hb_script_from_string(options.script.c_str(), -1);
  if (script == HB_SCRIPT_UNKNOWN) {
    throw UsageError(fmt::format("'{}' is no four-letter script code, such as Latn or Arab", options.script));
  }
  const std::u32string decoded = decode_utf8(text);
  const std::vector<std::uint32_t> characters(decoded.begin(), decoded.end());
  if (characters.empty()) return {};
  const auto levels = direction == HB_DIRECTION_INVALID
                          ? embedding_levels(characters)
                          : std::vector<FriBidiLevel>(characters.size(), HB_DIRECTION_IS_BACKWARD(direction) ? 1 : 0);
  std::vector<TextRun> runs = itemize(characters, levels, script);
  put_in_visual_order(runs);

  std::vector<PlacedGlyph> line;
  Point pen;
  const HbBuffer buffer(hb_buffer_create());
  for (const TextRun& run : runs) {
    hb_buffer_clear_contents(buffer.get());
    hb_buffer_add_utf32(buffer.get(), characters.data(), static_cast<int>(characters.size()),
                        static_cast<unsigned>(run.begin), static_cast<int>(run.end - run.begin));
    const hb_direction_t by_level = run.level % 2 == 0 ? HB_DIRECTION_LTR : HB_DIRECTION_RTL;
    hb_buffer_set_direction(buffer.get(), direction == HB_DIRECTION_INVALID ? by_level : direction);
    hb_buffer_set_script(buffer.get(), run.script);
    // An absent language stays absent: HarfBuzz's own guess would follow the locale.
    hb_buffer_set_language(buffer.get(), hb_language_from_string(options.language.c_str(), -1));
    if (hb_shape_full(font, buffer.get(), features.data(), static_cast<unsigned>(features.size()), nullptr) == 0 ||
        hb_buffer_allocation_successful(buffer.get()) == 0)
      throw InputError("HarfBuzz gave up on the text: it is too long, or the font's features expand it without end");
    unsigned count = 0;
    const hb_glyph_info_t* const glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
    const hb_glyph_position_t* const places = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
    const auto vector = [](hb_position_t x, hb_position_t y) { return Vec2{1.0 * x, 1.0 * y}; };
    for (unsigned i = 0; i < count; ++i) {
      line.push_back({glyph_id(glyphs[i].codepoint), pen + vector(places[i].x_offset, places[i].y_offset), pen,
                      vector(places[i].x_advance, places[i].y_advance), glyphs[i].cluster});
      pen = pen + line.back().advance;
    }
  }
  return line;
}

}  // namespace glyphcomb::detail

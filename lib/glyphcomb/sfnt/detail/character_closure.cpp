// Each script has its own rules for what a character is replaced by. They are not repeated here: HarfBuzz shapes short
// probes in a font that notes which characters it is asked for.

#include "glyphcomb/sfnt/detail/character_closure.hpp"

#include <algorithm>
#include <array>

namespace glyphcomb::detail {
namespace {

class ShapingProbe {
 public:
  /// The face is the probe's own, for HarfBuzz looks up some characters only once for a face.
  ShapingProbe(std::string_view sfnt, std::size_t face)
      : face_(open_tables(sfnt, face)),
        source_(font_at(face_.get(), {})),
        font_(hb_font_create_sub_font(source_.get())) {
    const std::unique_ptr<hb_font_funcs_t, HbDeleter<hb_font_funcs_destroy>> functions(hb_font_funcs_create());
    const auto look_up = [](hb_font_t* font, void* found, hb_codepoint_t code, hb_codepoint_t* glyph, void*) {
      const hb_bool_t mapped = hb_font_get_nominal_glyph(hb_font_get_parent(font), code, glyph);
      if (mapped != 0) hb_set_add(static_cast<hb_set_t*>(found), code);
      return mapped;
    };
    require_memory(font_.get() != hb_font_get_empty() && functions.get() != hb_font_funcs_get_empty());
    hb_font_funcs_set_nominal_glyph_func(functions.get(), look_up, nullptr, nullptr);
    hb_font_set_funcs(font_.get(), functions.get(), found_.get(), nullptr);
  }

  struct Result {
    std::vector<char32_t> looked_up;
    bool complete = false;  ///< Whether there was a glyph for everything.
  };

  Result shape(const std::vector<hb_codepoint_t>& text, hb_direction_t direction = HB_DIRECTION_INVALID) {
    hb_set_clear(found_.get());
    hb_buffer_t* const buffer = buffer_.get();
    hb_buffer_clear_contents(buffer);
    hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_BOT);
    hb_buffer_add_codepoints(buffer, text.data(), static_cast<int>(text.size()), 0, -1);
    hb_buffer_set_direction(buffer, direction);
    hb_buffer_set_language(buffer, hb_language_from_string("und", -1));  // Not that of the locale.
    hb_buffer_guess_segment_properties(buffer);
    const std::array<const char*, 2> shapers{"ot", nullptr};
    hb_shape_full(font_.get(), buffer, nullptr, 0, shapers.data());
    require_memory(hb_set_allocation_successful(found_.get()) != 0);
    unsigned count = 0;
    const hb_glyph_info_t* const glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    Result result{{}, std::none_of(glyphs, glyphs + count, [](const auto& glyph) { return glyph.codepoint == 0; })};
    for (hb_codepoint_t code = HB_SET_VALUE_INVALID; hb_set_next(found_.get(), &code) != 0;)
      result.looked_up.push_back(code);
    return result;
  }

  [[nodiscard]] bool substitutes_for(hb_tag_t script) const {
    unsigned index = 0;
    return hb_ot_layout_table_find_script(face_.get(), HB_OT_TAG_GSUB, script, &index) != 0;
  }

 private:
  HbFace face_;
  HbFont source_;
  HbSet found_{hb_set_create()};
  HbFont font_;
  HbBuffer buffer_{hb_buffer_create()};
};

class CharacterClosure {
 public:
  CharacterClosure(std::string_view sfnt, std::size_t face, const CharacterMap::Codes& mapped)
      : probe_(sfnt, face), mapped_(mapped) {
    for (const auto& entry : mapped) {
      Composition one{entry.first};
      if (hb_unicode_decompose(unicode_, one.whole, &one.base, &one.mark) != 0 && one.mark != 0)
        compositions_.push_back(one);
    }
  }

  std::set<char32_t> of(const std::set<char32_t>& wanted) {
    for (const char32_t code : wanted) {
      // The font may lack a character that a shaper makes of others.
      if (mapped_.contains(code) || (may_be_replaced(code) && probe_.shape({code}).complete)) characters_.insert(code);
    }
    for (std::size_t before = 0; before != characters_.size();) {
      before = characters_.size();
      probe_each_character();
      add_compositions();
    }
    add_shifted_thai_marks();
    std::erase_if(characters_, [&](char32_t code) { return !mapped_.contains(code); });
    return std::move(characters_);
  }

 private:
  struct Composition {
    hb_codepoint_t whole = 0;
    hb_codepoint_t base = 0;
    hb_codepoint_t mark = 0;
  };

  [[nodiscard]] hb_unicode_general_category_t category(char32_t code) const {
    return hb_unicode_general_category(unicode_, code);
  }

  /// Passing over plain ideographs and what is unassigned saves nearly all probes of a large range.
  [[nodiscard]] bool may_be_replaced(char32_t code) const {
    const hb_script_t script = hb_unicode_script(unicode_, code);
    hb_codepoint_t unused = 0;
    if (script == HB_SCRIPT_HAN && category(code) == HB_UNICODE_GENERAL_CATEGORY_OTHER_LETTER)
      return hb_unicode_decompose(unicode_, code, &unused, &unused) != 0;
    return script != HB_SCRIPT_UNKNOWN;
  }

  /// A variation selector counts as a mark too, but keeps a shaper from decomposing.
  [[nodiscard]] bool is_combining(char32_t code) const {
    const bool selector = (code >= 0xFE00 && code <= 0xFE0F) || (code >= 0xE0100 && code <= 0xE01EF);
    return !selector && category(code) >= HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK &&
           category(code) <= HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
  }

  static bool is_trailing_jamo(char32_t code) {
    return (code >= 0x11A8 && code <= 0x11FF) || (code >= 0xD7CB && code <= 0xD7FB);
  }

  void probe(const std::vector<hb_codepoint_t>& text, hb_direction_t direction = HB_DIRECTION_INVALID) {
    if (!probed_.emplace(text, direction).second) return;
    for (const char32_t code : probe_.shape(text, direction).looked_up) characters_.insert(code);
  }

  /// Most letters are taken apart only before a mark, so a subset without marks needs none of their parts.
  void probe_each_character() {
    const std::vector<char32_t> present(characters_.begin(), characters_.end());
    const auto mark = std::ranges::find_if(present, [&](char32_t code) { return is_combining(code); });
    // The last one is the likeliest not to compose with a syllable, which is then taken apart.
    const auto jamo = std::find_if(present.rbegin(), present.rend(), is_trailing_jamo);
    for (const char32_t code : present) {
      if (!may_be_replaced(code)) continue;
      probe({code});
      if (mark != present.end()) probe({code, *mark});
      const hb_script_t script = hb_unicode_script(unicode_, code);
      if (jamo != present.rend() && script == HB_SCRIPT_HANGUL) probe({code, *jamo});
      if (script != HB_SCRIPT_COMMON) continue;
      probe({code}, HB_DIRECTION_RTL);
      probe({code}, HB_DIRECTION_TTB);
    }
  }

  void add_compositions() {
    for (const Composition& one : compositions_) {
      if (characters_.contains(one.whole) || !characters_.contains(one.base) || !characters_.contains(one.mark))
        continue;
      // Unicode rules out some compositions that a shaper makes all the same, as for Hebrew without mark positioning.
      hb_codepoint_t composed = 0;
      if (hb_unicode_compose(unicode_, one.base, one.mark, &composed) != 0) characters_.insert(one.whole);
      probe({one.base, one.mark});
    }
  }

  /// Without Thai in GSUB, shapers use the private characters that Windows and the Mac had for shifted marks.
  void add_shifted_thai_marks() {
    const auto is_thai_mark = [&](char32_t code) {
      return is_combining(code) && hb_unicode_script(unicode_, code) == HB_SCRIPT_THAI;
    };
    if (std::ranges::none_of(characters_, is_thai_mark) || probe_.substitutes_for(HB_TAG('t', 'h', 'a', 'i'))) return;
    for (const auto& [first, last] : {std::pair<char32_t, char32_t>{0xF700, 0xF71A}, {0xF884, 0xF89E}}) {
      for (char32_t code = first; code <= last; ++code) characters_.insert(code);
    }
  }

  hb_unicode_funcs_t* unicode_ = hb_unicode_funcs_get_default();
  ShapingProbe probe_;
  const CharacterMap::Codes& mapped_;
  std::vector<Composition> compositions_;
  std::set<char32_t> characters_;
  std::set<std::pair<std::vector<hb_codepoint_t>, hb_direction_t>> probed_;
};

}  // namespace

std::set<char32_t> character_closure(std::string_view sfnt, std::size_t face, const CharacterMap::Codes& mapped,
                                     const std::set<char32_t>& wanted) {
  return CharacterClosure(sfnt, face, mapped).of(wanted);
}

}  // namespace glyphcomb::detail

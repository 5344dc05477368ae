#include "glyphcomb/page/detail/label_font.hpp"

#include <fmt/format.h>
#include <fontconfig/fontconfig.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/font.hpp"

namespace glyphcomb::detail {
namespace {

LabelFont::File locate_label_font(const std::string& name, bool bold) {
  std::error_code error;
  if (std::filesystem::is_regular_file(name, error)) return {name};
  using Pattern = std::unique_ptr<FcPattern, void (*)(FcPattern*)>;
  const auto bytes = [](const char* text) { return reinterpret_cast<const FcChar8*>(text); };
  const Pattern wanted(FcPatternCreate(), FcPatternDestroy);
  if (!wanted ||
      FcPatternAddString(wanted.get(), FC_FAMILY, bytes(name.empty() ? "DejaVu Sans" : name.c_str())) == FcFalse ||
      FcPatternAddInteger(wanted.get(), FC_WEIGHT, bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR) == FcFalse ||
      FcPatternAddBool(wanted.get(), FC_OUTLINE, FcTrue) == FcFalse ||
      FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern) == FcFalse)
    throw InputError("Fontconfig cannot look for the label font; give a file with --label-font");
  FcDefaultSubstitute(wanted.get());
  FcResult result{};
  const Pattern match(FcFontMatch(nullptr, wanted.get(), &result), FcPatternDestroy);
  FcChar8* text = nullptr;
  bool named = name.empty();  // Fontconfig always answers, with a substitute if need be.
  for (int i = 0; match && !named && FcPatternGetString(match.get(), FC_FAMILY, i, &text) == FcResultMatch; ++i) {
    named = FcStrCmpIgnoreCase(text, bytes(name.c_str())) == 0;
  }
  if (!match || !named || FcPatternGetString(match.get(), FC_FILE, 0, &text) != FcResultMatch) {
    throw UsageError(fmt::format("the label font '{}' is neither a file nor an installed family",
                                 name.empty() ? "DejaVu Sans" : name));
  }
  int face = 0;
  if (FcPatternGetInteger(match.get(), FC_INDEX, 0, &face) != FcResultMatch) face = 0;
  return {reinterpret_cast<const char*>(text), face & 0xFFFF};
}

}  // namespace

struct LabelFont::Weight {
  explicit Weight(File place)
      : file(std::move(place)), font(InputFile::open(file.path), {static_cast<std::size_t>(file.face)}) {
    for (char32_t c = ' '; c < 0x7F; ++c) {
      const GlyphId id = font.find(c).value_or(GlyphId{});
      ascii[c] = {id, font.glyph(id).advance};
    }
  }

  File file;
  Font font;
  std::array<std::pair<GlyphId, double>, 0x7F> ascii{};  ///< Nearly all labels need no more, and no shaping.
};

LabelFont::LabelFont(const std::string& name)
    : weights_{std::make_shared<const Weight>(locate_label_font(name, false)),
               std::make_shared<const Weight>(locate_label_font(name, true))} {}

const LabelFont::File& LabelFont::file(bool bold) const { return weights_[bold ? 1 : 0]->file; }

bool LabelFont::has_all(std::string_view text) const {
  return std::ranges::all_of(decode_utf8(text), [&](char32_t c) { return weights_[1]->font.find(c).has_value(); });
}

Label LabelFont::set(std::string_view text, const TextStyle& style, Point origin) const {
  const Weight& weight = *weights_[style.bold ? 1 : 0];
  const double scale = style.size / weight.font.info().units_per_em;
  Label label{std::string(text), style};
  double advance = 0;
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c < 0x7F; })) {
    label.glyphs.reserve(text.size());
    for (const char c : text) {
      const auto& entry = weight.ascii[static_cast<unsigned char>(c)];
      label.glyphs.push_back({index_of(entry.first), origin + Vec2{scale * advance, 0}});
      advance += entry.second;
    }
  } else {
    label.text.clear();
    for (const char32_t c : decode_utf8(printable(text))) {
      if (c < 0x7F || weight.font.find(c)) {
        append_utf8(label.text, c);
      } else {
        label.text += fmt::format("U+{:04X}", std::uint32_t{c});
      }
    }
    // Ligatures would hide their letters from a search.
    for (const PlacedGlyph& placed : weight.font.shape(label.text, {"-liga,-kern"})) {
      label.glyphs.push_back({index_of(placed.id), origin + scale * Vec2{placed.origin.x, -placed.origin.y}});
      advance += placed.advance.x;
    }
  }
  label.box = {origin - Vec2{0, 0.78 * style.size}, origin + Vec2{scale * advance, 0.2 * style.size}};
  return label;
}

double LabelFont::width(std::string_view text, const TextStyle& style) const { return set(text, style).box.width(); }

}  // namespace glyphcomb::detail

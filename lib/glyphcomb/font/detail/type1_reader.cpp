// Type 1 outlines. FreeType parses and decrypts the font, and hands over its charstrings.

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/detail/charstring_glyph.hpp"
#include "glyphcomb/font/detail/outline_reader.hpp"
#include "glyphcomb/font/detail/type1_charstring.hpp"

namespace glyphcomb::detail {
namespace {

std::optional<std::string> stored_program(FT_Face face, PS_Dict_Keys key, FT_UInt index) {
  const FT_Long size = FT_Get_PS_Font_Value(face, key, index, nullptr, 0);
  if (size <= 0) return std::nullopt;
  std::string program(static_cast<std::size_t>(size), '\0');
  if (FT_Get_PS_Font_Value(face, key, index, program.data(), size) != size) return std::nullopt;
  program.pop_back();  // FreeType adds a zero.
  return program;
}

/// Read from the clear text, for FreeType keeps the matrix only to 16.16 and its offset not at all.
std::optional<Affine> stated_font_matrix(std::string_view file) {
  constexpr std::string_view key = "/FontMatrix";
  const std::size_t start = file.find(key);
  if (start == std::string_view::npos) return std::nullopt;
  const auto words = split_list(file.substr(start + key.size(), 256), "[]{} \t\r\n");
  std::array<double, 6> m{};
  for (std::size_t i = 0; i < m.size(); ++i) {
    const auto value = i < words.size() ? parse_number(words[i]) : std::nullopt;
    if (!value) throw InputError("the FontMatrix is not six numbers");
    m[i] = *value;
  }
  return Affine{m[0], m[1], m[2], m[3], m[4], m[5]};
}

class Type1Reader final : public OutlineReader {
 public:
  Type1Reader(FacePool& faces, std::string_view file, const SourceInfo& info) : faces_(faces) {
    if (const auto stated = stated_font_matrix(file)) matrix_ = to_font_units(*stated, info.units_per_em);
    const auto face = faces.borrow();
    for (FT_UInt i = 0; i < info.glyph_count; ++i) {
      programs_.charstrings.push_back(stored_program(face.get(), PS_DICT_CHAR_STRING, i).value_or(""));
    }
    FT_Int count = 0;
    if (FT_Get_PS_Font_Value(face.get(), PS_DICT_NUM_SUBRS, 0, &count, sizeof count) != sizeof count)
      throw InputError("is not a Type 1 font whose charstrings can be read");
    for (FT_UInt i = 0; i <= 0xFFFF && std::ssize(programs_.subroutines) < count; ++i) {  // The numbers may have gaps.
      if (auto program = stored_program(face.get(), PS_DICT_SUBR, i)) programs_.subroutines[i] = std::move(*program);
    }
    std::array<FT_Fixed, 16> weights{};
    FT_UInt masters = weights.size();
    if (FT_Get_MM_WeightVector(face.get(), &masters, weights.data()) != 0) return;
    for (FT_UInt i = 0; i < masters; ++i) programs_.master_weights.push_back(static_cast<double>(weights[i]) / 65536);
  }

  void read(const Coordinates& /*coordinates*/, Glyph& glyph) override {
    assemble_glyph([&](GlyphId id) { return run_type1(programs_, id); }, matrix_, faces_, glyph);
  }

  StemHints stem_hints(const Coordinates& /*coordinates*/, GlyphId id) override {
    Glyph glyph{id};
    return assemble_glyph(
        [&](GlyphId part) { return run_type1(programs_, part, CharstringReading::outline_and_hints); }, matrix_, faces_,
        glyph);
  }

 private:
  FacePool& faces_;
  Type1Programs programs_;
  Affine matrix_;
};

}  // namespace

std::unique_ptr<OutlineReader> open_type1(FacePool& faces, std::string_view file, SourceInfo& info) {
  info.outlines = OutlineFormat::type1;
  info.outer_direction = OuterDirection::counter_clockwise;
  return std::make_unique<Type1Reader>(faces, file, info);
}

}  // namespace glyphcomb::detail

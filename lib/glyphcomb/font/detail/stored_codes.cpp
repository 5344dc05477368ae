#include "glyphcomb/font/detail/stored_codes.hpp"

#include <iconv.h>

#include <array>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {
namespace {

bool is_stored(FT_CharMap map) { return map != nullptr && FT_Get_CMap_Format(map) >= 0; }

/// `codes` are of one or two bytes in the encoding that iconv calls `name`.
CharacterCodes in_unicode(const CharacterCodes& codes, const char* name) {
  if (codes.empty()) return {};
  iconv_t opened = iconv_open("UTF-8", name);
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw InputError(std::string("its character map is in the encoding ") + name + ", which this system cannot read");
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  CharacterCodes converted;
  for (const auto& [code, glyph] : codes) {
    std::string stored;
    if (code > 0xFF) stored += static_cast<char>(code >> 8U);
    stored += static_cast<char>(code);
    std::array<char, 16> utf8{};
    char* in = stored.data();
    char* out = utf8.data();
    std::size_t left_in = stored.size();
    std::size_t left_out = utf8.size();
    iconv(converter.get(), &in, &left_in, &out, &left_out);
    const std::u32string text = decode_utf8({utf8.data(), utf8.size() - left_out});
    if (text.size() == 1) converted.try_emplace(text[0], glyph);
  }
  return converted;
}

}  // namespace

bool uses_stored_unicode_map(FT_Face face) {
  return is_stored(face->charmap) && face->charmap->encoding == FT_ENCODING_UNICODE;
}

CharacterCodes stored_codes(FT_Face face, FT_Encoding encoding) {
  const auto choose_again = [chosen = face->charmap](FT_Face same) { FT_Set_Charmap(same, chosen); };
  const std::unique_ptr<FT_FaceRec, decltype(choose_again)> restored(face, choose_again);
  CharacterCodes codes;
  if (FT_Select_Charmap(face, encoding) != 0 || !is_stored(face->charmap)) return codes;
  FT_UInt glyph = 0;
  for (FT_ULong code = FT_Get_First_Char(face, &glyph); glyph != 0 && code <= 0x10FFFF;
       code = FT_Get_Next_Char(face, code, &glyph))
    codes.emplace_hint(codes.end(), code, glyph);
  return codes;
}

CharacterCodes legacy_codes(FT_Face face) {
  for (const auto& [encoding, name] : {std::pair{FT_ENCODING_SJIS, "CP932"},
                                       {FT_ENCODING_PRC, "GBK"},
                                       {FT_ENCODING_BIG5, "BIG5"},
                                       {FT_ENCODING_WANSUNG, "CP949"},
                                       {FT_ENCODING_JOHAB, "JOHAB"},
                                       {FT_ENCODING_APPLE_ROMAN, "MACINTOSH"}}) {
    if (CharacterCodes codes = in_unicode(stored_codes(face, encoding), name); !codes.empty()) return codes;
  }
  return {};
}

}  // namespace glyphcomb::detail

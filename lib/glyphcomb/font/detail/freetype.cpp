#include "glyphcomb/font/detail/freetype.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {
namespace {

// FT_Error_String is empty in most builds of FreeType.
std::string_view describe_freetype_error(FT_Error status) {
  switch (FT_ERROR_BASE(status)) {
    case FT_Err_Invalid_Outline:
    case FT_Err_Too_Many_Hints:
      return "has invalid outline data";
    case FT_Err_Invalid_Composite:
      return "has invalid components, or components that form a cycle";
    case FT_Err_Invalid_Glyph_Index:
      return "refers to a glyph that is not there";
    case FT_Err_Table_Missing:
    case FT_Err_Horiz_Header_Missing:
    case FT_Err_Locations_Missing:
    case FT_Err_Hmtx_Table_Missing:
      return "lacks a required table";
    case FT_Err_Array_Too_Large:
    case FT_Err_Out_Of_Memory:
      return "is too large";
    default:
      return "is damaged or cut short";
  }
}

}  // namespace

void check_freetype(FT_Error status, std::string_view what) {
  if (status == 0) return;
  throw InputError(fmt::format("{} {} (FreeType error 0x{:02X})", what, describe_freetype_error(status), status));
}

FacePool::Loan FacePool::borrow() {
  const std::lock_guard lock(mutex_);
  if (idle_.empty()) {
    FT_Library library = nullptr;
    check_freetype(FT_Init_FreeType(&library), "the font");
    libraries_.emplace_back(library, FT_Done_FreeType);
    idle_.reserve(libraries_.size());  // So that a return cannot throw.
    FT_Face face = nullptr;
    check_freetype(FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(bytes_.data()),
                                      static_cast<FT_Long>(bytes_.size()), static_cast<FT_Long>(face_index_), &face),
                   "the font");
    // Without a Unicode map a symbol font's own serves; with neither, no character is found.
    if (face->charmap == nullptr) FT_Select_Charmap(face, FT_ENCODING_MS_SYMBOL);
    idle_.push_back(face);
  }
  FT_Face face = idle_.back();
  idle_.pop_back();
  return {face, [this](FT_Face returned) {
            const std::lock_guard return_lock(mutex_);
            idle_.push_back(returned);
          }};
}

}  // namespace glyphcomb::detail

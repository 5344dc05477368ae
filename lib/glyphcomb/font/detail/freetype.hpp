// FreeType faces, each used by one thread at a time.
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_CID_H
#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H
#include FT_TYPE1_TABLES_H

#include <functional>
#include <memory>
#include <mutex>
#include <string_view>
#include <vector>

namespace glyphcomb::detail {

/// Throws `InputError`, saying that `what` is damaged, unless `status` is zero.
void check_freetype(FT_Error status, std::string_view what);

/// Opens as many faces of one font as there are threads that ask, each with a library of its own.
class FacePool {
 public:
  /// Returns its face to the pool when it ends.
  using Loan = std::unique_ptr<FT_FaceRec, std::function<void(FT_Face)>>;

  /// `bytes` must outlive the pool.
  FacePool(std::string_view bytes, std::size_t face_index) : bytes_(bytes), face_index_(face_index) {}

  [[nodiscard]] Loan borrow();

 private:
  std::string_view bytes_;
  std::size_t face_index_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)>> libraries_;  ///< Each owns its face.
  std::vector<FT_Face> idle_;
};

}  // namespace glyphcomb::detail

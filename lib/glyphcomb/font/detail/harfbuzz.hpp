// Owning handles for HarfBuzz objects, and the few ways in which they are made.
#pragma once

#include <hb-ot.h>
#include <hb.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace glyphcomb::detail {

template <auto Destroy>
struct HbDeleter {
  template <class T>
  void operator()(T* object) const {
    Destroy(object);
  }
};

using HbBlob = std::unique_ptr<hb_blob_t, HbDeleter<hb_blob_destroy>>;
using HbBuffer = std::unique_ptr<hb_buffer_t, HbDeleter<hb_buffer_destroy>>;
using HbFace = std::unique_ptr<hb_face_t, HbDeleter<hb_face_destroy>>;
using HbFont = std::unique_ptr<hb_font_t, HbDeleter<hb_font_destroy>>;
using HbSet = std::unique_ptr<hb_set_t, HbDeleter<hb_set_destroy>>;

/// A normalised location: one 2.14 number for each axis, after `avar`.
using Coordinates = std::vector<int>;

/// Where HarfBuzz runs out of memory it gives an inert object, or false, and no error.
inline void require_memory(bool granted) {
  if (!granted) throw std::bad_alloc();
}

/// A blob over `bytes`, which must outlive it.
[[nodiscard]] HbBlob borrowed_blob(std::string_view bytes);
[[nodiscard]] HbFace open_tables(std::string_view sfnt, std::size_t face_index);
/// A view into the bytes that the face was opened on; empty where there is no such table.
[[nodiscard]] std::string_view table_bytes(hb_face_t* face, const char* tag);
/// An immutable font in font units, which threads may share.
[[nodiscard]] HbFont font_at(hb_face_t* face, const Coordinates& coordinates);
/// An entry of the name table, in English where there is a choice.
[[nodiscard]] std::string name_entry(hb_face_t* face, hb_ot_name_id_t id);

}  // namespace glyphcomb::detail

#include "glyphcomb/font/detail/harfbuzz.hpp"

namespace glyphcomb::detail {

HbBlob borrowed_blob(std::string_view bytes) {
  return HbBlob(
      hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()), HB_MEMORY_MODE_READONLY, nullptr, nullptr));
}

HbFace open_tables(std::string_view sfnt, std::size_t face_index) {
  const HbBlob blob = borrowed_blob(sfnt);
  HbFace face(hb_face_create(blob.get(), static_cast<unsigned>(face_index)));
  require_memory(blob.get() != hb_blob_get_empty() && face.get() != hb_face_get_empty());
  hb_face_make_immutable(face.get());  // Threads share it.
  return face;
}

std::string_view table_bytes(hb_face_t* face, const char* tag) {
  const HbBlob blob(hb_face_reference_table(face, hb_tag_from_string(tag, 4)));
  unsigned size = 0;
  const char* const data = hb_blob_get_data(blob.get(), &size);
  return {data, size};
}

HbFont font_at(hb_face_t* face, const Coordinates& coordinates) {
  HbFont font(hb_font_create(face));
  require_memory(font.get() != hb_font_get_empty());
  hb_font_set_var_coords_normalized(font.get(), coordinates.data(), static_cast<unsigned>(coordinates.size()));
  unsigned taken = 0;
  hb_font_get_var_coords_normalized(font.get(), &taken);
  require_memory(taken == coordinates.size());
  hb_font_make_immutable(font.get());
  return font;
}

std::string name_entry(hb_face_t* face, hb_ot_name_id_t id) {
  unsigned count = 0;
  const hb_ot_name_entry_t* const entries = hb_ot_name_list_names(face, &count);
  hb_language_t language = HB_LANGUAGE_INVALID;  // Stands for English.
  const auto length = [&] { return hb_ot_name_get_utf8(face, id, language, nullptr, nullptr); };
  for (unsigned i = 0; i < count && length() == 0; ++i) {
    if (entries[i].name_id == id) language = entries[i].language;
  }
  unsigned size = length() + 1;
  std::string text(size, '\0');
  hb_ot_name_get_utf8(face, id, language, &size, text.data());
  text.resize(size);
  return text;
}

}  // namespace glyphcomb::detail

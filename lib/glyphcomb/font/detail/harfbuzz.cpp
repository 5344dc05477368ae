#include "glyphcomb/font/detail/harfbuzz.hpp"

namespace glyphcomb::detail {

HbBlob borrowed_blob(std::string_view bytes) {
  return HbBlob(
      hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()), HB_MEMORY_MODE_READONLY, nullptr, nullptr));
}

HbFace open_tables(std::string_view sfnt, std::size_t face_index) {
  return HbFace(hb_face_create(borrowed_blob(sfnt).get(), static_cast<unsigned>(face_index)));
}

std::string_view table_bytes(hb_face_t* face, const char* tag) {
  const HbBlob blob(hb_face_reference_table(face, hb_tag_from_string(tag, 4)));
  unsigned size = 0;
  const char* const data = hb_blob_get_data(blob.get(), &size);
  return {data, size};
}

HbFont font_at(hb_face_t* face, const Coordinates& coordinates) {
  HbFont font(hb_font_create(face));
  hb_font_set_var_coords_normalized(font.get(), coordinates.data(), static_cast<unsigned>(coordinates.size()));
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

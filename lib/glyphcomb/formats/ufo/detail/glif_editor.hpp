// Gives a GLIF file other contours, and keeps every byte that has nothing to do with them.
#pragma once

#include <set>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/formats/detail/xml_tags.hpp"
#include "glyphcomb/formats/ufo/detail/glif.hpp"

namespace glyphcomb::detail {

/// A GLIF file with the place of each element in its text.
struct EditableGlif {
  /// Throws `InputError`, with the file and the line.
  explicit EditableGlif(const InputFile& file);

  EditableText source;
  std::string_view text;
  XmlElement root;
  XmlSpan spans;
  StoredGlif stored;
};

/// Whether a glyph's lib holds hints under that key.
[[nodiscard]] bool is_hint_key(std::string_view key);

struct GlifEdit {
  /// With `replaces_outline` they are the whole outline, and the components go. Otherwise there is one for each stored
  /// contour, or none at all where only a component's base has changed.
  std::vector<Contour> contours;
  bool replaces_outline = false;
  std::vector<Component> components;  ///< With `replaces_outline`, new ones to follow the contours.
};

struct EditedGlif {
  std::string bytes;
  std::set<std::string> removed_hints;  ///< The keys of the glyph's lib that referred to the old points.
  std::size_t lost_labels = 0;          ///< Points and contours with a name or identifier that have no successor.
};

/// Throws `InputError`, with the file and the line.
[[nodiscard]] EditedGlif edit_glif(const InputFile& file, const GlifEdit& edit);

}  // namespace glyphcomb::detail

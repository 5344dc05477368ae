// An SVG file while it is read: its ids and styles, the work spent on it, and what had to be left out.
#pragma once

#include "glyphcomb/core/detail/with_context.hpp"
#include "glyphcomb/formats/svg/detail/style.hpp"
#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// Something that the glyph lacks, or has otherwise than a renderer would.
struct Omission {
  std::string cause;   ///< The same words wherever it arises, so that a folder can sum it up.
  std::string detail;  ///< Of its first place.
  long line = 0;
};

class SvgDocument {
 public:
  /// Both must outlive it.
  SvgDocument(const std::string& file, const XmlElement& root);

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] const XmlElement& root() const { return root_; }

  /// Every element passes here as often as it is used, and counts towards the limits.
  [[nodiscard]] StyleProperties style_of(const XmlElement& element, const StyleProperties& inherited);
  /// What an element inherits where it stands, as clip paths and masks do.
  [[nodiscard]] StyleProperties style_around(const XmlElement& element);

  /// Of "#id" or "url(#id)"; null where the file has none.
  [[nodiscard]] const XmlElement* find(std::string_view reference) const;
  /// The same, but a reference that leads nowhere is an omission.
  [[nodiscard]] const XmlElement* target_of(const XmlElement& from, std::string_view reference);

  /// Counts the points towards their limit, and refuses those past the limit of coordinates.
  void require_usable(const XmlElement& element, std::span<const Contour> contours);

  void omit(const XmlElement& element, std::string cause, std::string detail = {});
  [[nodiscard]] std::vector<Omission> omissions() const;

  [[nodiscard]] InputError error(const XmlElement& element, std::string_view cause) const {
    return error_at(file_, element, cause);
  }

  /// Adds the place to the errors of `read`, which has only their bare causes.
  template <class Read>
  [[nodiscard]] auto located(const XmlElement& element, const Read& read) const {
    return with_context(file_ + ":" + std::to_string(element.line) + ": <" + element.name + ">", read);
  }

 private:
  void survey(const XmlElement& element, const XmlElement* parent);

  const std::string& file_;
  const XmlElement& root_;
  StyleSheet sheet_;
  std::map<const XmlElement*, const XmlElement*> parents_;
  std::map<std::string_view, const XmlElement*> by_id_;
  std::map<const XmlElement*, StyleProperties> styles_in_place_;
  std::map<std::string, Omission> omissions_;
  std::size_t elements_ = 0;
  std::size_t expansion_ = 0;
  std::size_t style_tests_ = 0;
  std::size_t points_ = 0;
};

/// Whether the element is SVG's, and of a kind that draws where it stands.
[[nodiscard]] bool is_drawn_in_place(const XmlElement& element);

}  // namespace glyphcomb::detail

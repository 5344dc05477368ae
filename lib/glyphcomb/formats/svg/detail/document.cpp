#include "glyphcomb/formats/svg/detail/document.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {

SvgDocument::SvgDocument(const std::string& file, const XmlElement& root) : file_(file), root_(root) {
  survey(root, nullptr);
}

void SvgDocument::survey(const XmlElement& element, const XmlElement* parent) {
  parents_[&element] = parent;
  if (const auto id = element.attribute("id")) by_id_.try_emplace(*id, &element);
  if (element.name == "style" && !sheet_.add(element.text))
    omit(element, "style rules with @ or with selectors beyond type, class and id are not applied");
  for (const XmlElement& child : element.children) survey(child, &element);
}

StyleProperties SvgDocument::style_of(const XmlElement& element, const StyleProperties& inherited) {
  for (const auto& attribute : element.attributes) expansion_ += attribute.second.size();
  for (const auto& entry : inherited) expansion_ += entry.second.size();
  require_within(elements_ += element.children.size() + (element.name == "use" ? 1 : 0), limits::svg_elements,
                 "elements, counted for each use", file_);
  require_within(expansion_, limits::svg_expansion, "MiB of attributes, counted for each use", file_);
  require_within(style_tests_ += sheet_.weight(), limits::svg_style_tests, "tests of style rules", file_);
  std::vector<const XmlElement*> ancestry;
  for (const XmlElement* at = &element; at != nullptr; at = parents_.at(at)) ancestry.push_back(at);
  std::ranges::reverse(ancestry);
  ComputedStyle style = sheet_.properties_of(ancestry, inherited);
  if (!style.uncomputed.empty()) omit(element, "values with calc() or var() are not applied", style.uncomputed);
  return std::move(style.properties);
}

StyleProperties SvgDocument::style_around(const XmlElement& element) {
  const XmlElement* const parent = parents_.at(&element);
  if (parent == nullptr) return {};
  // A sprite asks for the same parent thousands of times, and its children must not count each time.
  if (const auto known = styles_in_place_.find(parent); known != styles_in_place_.end()) return known->second;
  StyleProperties style = style_of(*parent, style_around(*parent));
  return styles_in_place_[parent] = std::move(style);
}

const XmlElement* SvgDocument::find(std::string_view reference) const {
  const auto words = split_list(reference.substr(reference.starts_with("url(") ? 4 : 0), ")'\"");
  if (words.empty() || !words.front().starts_with('#')) return nullptr;
  const auto found = by_id_.find(words.front().substr(1));
  return found == by_id_.end() ? nullptr : found->second;
}

const XmlElement* SvgDocument::target_of(const XmlElement& from, std::string_view reference) {
  const XmlElement* const target = find(reference);
  constexpr std::size_t longest_quote = 60;  // A data URL can run to megabytes.
  if (target == nullptr) {
    omit(from, "a reference leads to nothing in this file, and other files are never read",
         fmt::format("'{}'", reference.substr(0, longest_quote)));
  }
  return target;
}

void SvgDocument::require_usable(const XmlElement& element, std::span<const Contour> contours) {
  require_within(points_ += point_count(contours), limits::glyph_points, "points", file_);
  const auto fits = [](const StoredPoint& point) { return norm(point.position - Point{}) <= limits::coordinate; };
  for (const Contour& contour : contours) {
    if (!std::ranges::all_of(contour.points, fits))
      throw error(element, fmt::format("the drawing reaches past the limit of {:g} units", limits::coordinate));
  }
}

void SvgDocument::omit(const XmlElement& element, std::string cause, std::string detail) {
  Omission omission{cause, std::move(detail), element.line};
  omissions_.try_emplace(std::move(cause), std::move(omission));
}

std::vector<Omission> SvgDocument::omissions() const {
  std::vector<Omission> all;
  all.reserve(omissions_.size());
  for (const auto& entry : omissions_) all.push_back(entry.second);
  return all;
}

bool is_drawn_in_place(const XmlElement& element) {
  constexpr std::array<std::string_view, 16> names{"path",    "g",        "circle", "rect",         "line", "polyline",
                                                   "polygon", "ellipse",  "use",    "svg",          "a",    "switch",
                                                   "text",    "flowRoot", "image",  "foreignObject"};
  return (element.name_space.empty() || element.name_space == "http://www.w3.org/2000/svg") &&
         std::ranges::count(names, element.name) > 0;
}

}  // namespace glyphcomb::detail

// The properties of SVG elements: presentation attributes, style sheets and `style`, in rising order of rank.
#pragma once

#include <map>
#include <memory>
#include <span>

#include "glyphcomb/formats/detail/xml.hpp"

namespace glyphcomb::detail {

using StyleProperties = std::map<std::string, std::string, std::less<>>;

struct ComputedStyle {
  StyleProperties properties;  ///< Lengths that depend on the font's size are in user units.
  std::string uncomputed;      ///< A property whose value needs `calc` or `var`, and was ignored.
};

/// Understands type, class, id and universal selectors, their compounds, and descendant and child combinators.
class StyleSheet {
 public:
  /// Returns whether it understood all that could affect a shape.
  bool add(std::string_view css);

  /// The properties of the last of `ancestry`, with what it inherits from `parent`.
  [[nodiscard]] ComputedStyle properties_of(std::span<const XmlElement* const> ancestry,
                                            const StyleProperties& parent) const;

  /// What finding one element's properties costs, in parts of selectors to try and declarations to apply.
  [[nodiscard]] std::size_t weight() const { return weight_; }

 private:
  struct Declaration {
    std::string name;
    std::string value;
    bool important = false;
  };
  struct Rule {
    std::vector<std::string> selector;  ///< Compounds, and ">" between those that must be parent and child.
    std::shared_ptr<const std::vector<Declaration>> declarations;  ///< The selectors of a list share them.
  };

  static std::vector<Declaration> declarations_of(std::string_view text);
  void add_rule(std::string_view selector, std::shared_ptr<const std::vector<Declaration>> declarations);

  std::multimap<std::size_t, Rule> rules_;  ///< By specificity, and then in the order written.
  std::size_t weight_ = 0;
};

/// In user units.
[[nodiscard]] double font_size_of(const StyleProperties& properties);

/// The value, or `fallback`.
[[nodiscard]] std::string_view property(const StyleProperties& properties, std::string_view name,
                                        std::string_view fallback = {});

}  // namespace glyphcomb::detail

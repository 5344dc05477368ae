#include "glyphcomb/formats/svg/detail/style.hpp"

#include <algorithm>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"
#include "glyphcomb/formats/svg/detail/properties.hpp"

namespace glyphcomb::detail {
namespace {

/// Applies declarations in rising order of rank.
class Cascade {
 public:
  explicit Cascade(const StyleProperties& parent) : parent_(parent), style_{parent} {
    std::erase_if(style_.properties, [](const auto& entry) {
      return property_kind(entry.first)->reach != PropertyKind::Reach::inherited;
    });
  }

  void set(const PropertyKind& kind, std::string_view value) {
    const std::string name(kind.name);
    const std::string lower = ascii_lowercase(trimmed(value));
    const bool inherits = lower == "inherit" || (name == "color" && lower == "currentcolor") ||
                          ((lower == "unset" || lower == "revert") && kind.reach == PropertyKind::Reach::inherited);
    if (inherits && parent_.contains(name)) {
      style_.properties[name] = parent_.at(name);
    } else if (inherits || lower == "initial" || lower == "unset" || lower == "revert") {
      style_.properties.erase(name);
    } else if (kind.takes(lower)) {
      style_.properties[name] = as_stored(name, trimmed(value), lower);
    } else if (lower.find("calc(") != std::string::npos || lower.find("var(") != std::string::npos) {
      style_.uncomputed = name;
    }
  }

  /// A child inherits the length that an em came to, and not the em.
  ComputedStyle finish() {
    StyleProperties& properties = style_.properties;
    if (const auto size = properties.find("font-size"); size != properties.end())
      size->second = number_text(parse_length(size->second, font_size_of(parent_), font_size_of(parent_)).value_or(0));
    for (const char* const name : {"stroke-width", "stroke-dasharray", "stroke-dashoffset"}) {
      const auto entry = properties.find(name);
      if (entry == properties.end() || entry->second == "none") continue;
      std::string lengths;
      for (const std::string_view word : split_list(entry->second, ", \t\r\n")) {
        if (!lengths.empty()) lengths += ' ';
        lengths += word.ends_with('%') ? std::string(word)
                                       : number_text(parse_length(word, 0, font_size_of(properties)).value_or(0));
      }
      entry->second = std::move(lengths);
    }
    return std::move(style_);
  }

 private:
  /// Keywords ignore case, but ids, path data and the names of transforms do not.
  static std::string as_stored(std::string_view name, std::string_view value, const std::string& lower) {
    if (lower.starts_with("url(")) return "url(" + std::string(value.substr(4));
    return lower != "none" && (name == "transform" || name == "d") ? std::string(value) : lower;
  }

  const StyleProperties& parent_;
  ComputedStyle style_;
};

std::string without_comments(std::string_view css) {
  std::string text;
  for (std::size_t open = 0; (open = css.find("/*")) != std::string_view::npos;) {
    text.append(css.substr(0, open)).push_back(' ');
    css.remove_prefix(std::min(css.find("*/", open + 2), css.size() - 2) + 2);
  }
  return text.append(css);
}

bool matches_compound(std::string_view compound, const XmlElement& element) {
  while (!compound.empty()) {
    const std::string_view part = compound.substr(0, compound.find_first_of(".#", 1));
    compound.remove_prefix(part.size());
    const bool matches =
        part[0] == '.'
            ? std::ranges::count(split_list(element.attribute("class").value_or(""), " \t\n"), part.substr(1)) > 0
        : part[0] == '#' ? element.attribute("id") == part.substr(1)
                         : part == "*" || part == element.name;
    if (!matches) return false;
  }
  return true;
}

bool matches_selector(std::span<const std::string> selector, std::span<const XmlElement* const> ancestry) {
  if (!matches_compound(selector.back(), *ancestry.back())) return false;
  // reached[i]: the selector so far matches with its last compound at ancestor i. This avoids backtracking.
  std::vector<bool> reached(ancestry.size());
  for (std::size_t k = 0; k < selector.size(); ++k) {
    if (selector[k] == ">") continue;
    const bool child = k > 0 && selector[k - 1] == ">";
    bool above = k == 0;
    for (std::size_t i = 0; i < ancestry.size(); ++i) {
      const bool was = reached[i];
      reached[i] = above && matches_compound(selector[k], *ancestry[i]);
      above = was || (above && !child);
    }
  }
  return reached.back();
}

}  // namespace

std::vector<StyleSheet::Declaration> StyleSheet::declarations_of(std::string_view text) {
  std::vector<Declaration> declarations;
  for (const std::string_view item : split_list(text, ";")) {
    const std::size_t colon = item.find(':');
    std::string name = ascii_lowercase(trimmed(item.substr(0, colon)));
    if (colon == std::string_view::npos || property_kind(name) == nullptr) continue;
    const std::string_view value = item.substr(colon + 1);
    declarations.push_back({std::move(name), std::string(trimmed(value.substr(0, value.find('!')))),
                            value.find('!') != std::string_view::npos});
  }
  return declarations;
}

void StyleSheet::add_rule(std::string_view selector, std::shared_ptr<const std::vector<Declaration>> declarations) {
  Rule rule{{}, std::move(declarations)};
  std::size_t specificity = 0;
  std::string spaced;
  for (const char c : selector) spaced += c == '>' ? std::string(" > ") : std::string(1, c);
  for (const std::string_view part : split_list(spaced, " \t\n")) {
    rule.selector.emplace_back(part);
    specificity +=
        static_cast<std::size_t>(10000 * std::ranges::count(part, '#') + 100 * std::ranges::count(part, '.') +
                                 (part.find_first_of(".#*>") == 0 ? 0 : 1));
  }
  weight_ += rule.selector.size();
  rules_.emplace(specificity, std::move(rule));
}

bool StyleSheet::add(std::string_view css) {
  const std::string text = without_comments(css);
  bool understood = text.find("@import") == std::string::npos;
  for (std::size_t at = 0, open = 0; (open = text.find('{', at)) != std::string::npos;) {
    std::string head = text.substr(at, open - at);
    head.erase(0, head.rfind(';') + 1);
    at = open + 1;
    for (int depth = 1; at < text.size() && depth > 0; ++at) depth += text[at] == '{' ? 1 : text[at] == '}' ? -1 : 0;
    const std::string_view body = std::string_view(text).substr(open + 1, at - open - 1);
    if (trimmed(head).starts_with('@')) {
      understood = understood && trimmed(head).starts_with("@font-face");
      continue;
    }
    const auto declarations =
        std::make_shared<const std::vector<Declaration>>(declarations_of(body.substr(0, body.rfind('}'))));
    if (declarations->empty()) continue;
    for (const std::string_view selector : split_list(head, ",")) {
      if (selector.find_first_of("[:+~") != std::string_view::npos || selector.ends_with('>') ||
          selector.starts_with('>')) {
        understood = false;
        continue;
      }
      add_rule(selector, declarations);
      weight_ += body.size() / 64;
    }
  }
  return understood;
}

ComputedStyle StyleSheet::properties_of(std::span<const XmlElement* const> ancestry,
                                        const StyleProperties& parent) const {
  Cascade cascade(parent);
  const XmlElement& element = *ancestry.back();
  for (const auto& [name, value] : element.attributes) {
    const PropertyKind* const kind = property_kind(name);
    if (kind != nullptr && kind->reach != PropertyKind::Reach::geometry) cascade.set(*kind, value);
  }
  std::vector<std::span<const Declaration>> lists;
  for (const auto& entry : rules_) {
    if (matches_selector(entry.second.selector, ancestry)) lists.emplace_back(*entry.second.declarations);
  }
  const std::vector<Declaration> own = declarations_of(without_comments(element.attribute("style").value_or("")));
  lists.emplace_back(own);
  for (const bool important : {false, true}) {
    for (const auto list : lists) {
      for (const Declaration& declaration : list) {
        if (declaration.important == important) cascade.set(*property_kind(declaration.name), declaration.value);
      }
    }
  }
  return cascade.finish();
}

double font_size_of(const StyleProperties& properties) {
  return parse_number(property(properties, "font-size")).value_or(usual_font_size);
}

std::string_view property(const StyleProperties& properties, std::string_view name, std::string_view fallback) {
  const auto entry = properties.find(name);
  return entry == properties.end() ? fallback : std::string_view(entry->second);
}

}  // namespace glyphcomb::detail

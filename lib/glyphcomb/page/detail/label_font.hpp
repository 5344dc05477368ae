// The font that labels are set in.
#pragma once

#include <memory>

#include "glyphcomb/page/detail/display_list.hpp"

namespace glyphcomb::detail {

/// Safe to use from several threads. Copies share their data.
class LabelFont {
 public:
  struct File {
    std::string path;
    int face = 0;
  };

  /// `name` is an installed family or a font file. Without one it is DejaVu Sans, or failing that the system's sans.
  /// Throws `UsageError` for a family that is not installed.
  explicit LabelFont(const std::string& name = {});

  /// Sets `text` with its baseline starting at `origin`. A character that the font lacks is spelled as U+1234.
  [[nodiscard]] Label set(std::string_view text, const TextStyle& style, Point origin = {}) const;
  [[nodiscard]] double width(std::string_view text, const TextStyle& style) const;

  /// Whether no character of `text` would be spelled.
  [[nodiscard]] bool has_all(std::string_view text) const;

  [[nodiscard]] const File& file(bool bold) const;

 private:
  struct Weight;
  std::array<std::shared_ptr<const Weight>, 2> weights_;
};

}  // namespace glyphcomb::detail

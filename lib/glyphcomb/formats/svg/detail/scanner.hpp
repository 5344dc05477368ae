// The numbers and separators of SVG attributes.
#pragma once

#include <string>
#include <string_view>

namespace glyphcomb::detail {

/// Skips white space and commas between items. Errors are `InputError`, with the position and what stands there.
class SvgScanner {
 public:
  explicit SvgScanner(std::string_view text) : text_(text) { skip_separators(); }

  [[nodiscard]] bool at_end() const { return position_ == text_.size(); }
  [[nodiscard]] char peek() const { return at_end() ? '\0' : text_[position_]; }
  [[nodiscard]] bool at_number() const;

  char take();
  /// A number ends where the next must begin, so "1e1.1e2-3" is three.
  double number();
  /// A single 0 or 1, which needs no separator after it.
  bool flag();

  [[noreturn]] void expected(std::string_view what) const;

 private:
  void skip_separators();
  [[nodiscard]] std::string complaint(std::string_view what) const;

  std::string_view text_;
  std::size_t position_ = 0;
};

}  // namespace glyphcomb::detail

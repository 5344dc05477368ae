#include "glyphcomb/formats/svg/detail/scanner.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/limits.hpp"

namespace glyphcomb::detail {

void SvgScanner::skip_separators() {
  position_ = std::min(text_.find_first_not_of(" \t\r\n\f,", position_), text_.size());
}

bool SvgScanner::at_number() const {
  const char c = peek();
  return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == '+';
}

char SvgScanner::take() {
  const char c = peek();
  position_ = std::min(position_ + 1, text_.size());
  skip_separators();
  return c;
}

double SvgScanner::number() {
  if (!at_number() || text_.substr(position_).starts_with("+-")) expected("a number");
  double value = 0;
  const auto result =
      std::from_chars(text_.data() + position_ + (peek() == '+' ? 1 : 0), text_.data() + text_.size(), value);
  if (result.ec == std::errc::invalid_argument) expected("a number");
  if (result.ec != std::errc() || !(std::abs(value) <= limits::coordinate)) {
    throw LimitError(complaint(fmt::format("a number no larger than {:g}", limits::coordinate)));
  }
  position_ = static_cast<std::size_t>(result.ptr - text_.data());
  skip_separators();
  return value;
}

bool SvgScanner::flag() {
  if (peek() != '0' && peek() != '1') expected("an arc flag, 0 or 1,");
  return take() == '1';
}

void SvgScanner::expected(std::string_view what) const { throw InputError(complaint(what)); }

std::string SvgScanner::complaint(std::string_view what) const {
  const std::string found = at_end() ? "the end" : fmt::format("'{}'", printable(text_.substr(position_, 12)));
  return fmt::format("expected {} at character {}, but found {}", what, position_ + 1, found);
}

}  // namespace glyphcomb::detail

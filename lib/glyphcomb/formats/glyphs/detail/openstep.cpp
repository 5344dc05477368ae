#include "glyphcomb/formats/glyphs/detail/openstep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {
namespace {

/// The characters that end a value without quotes.
constexpr auto delimiters = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = 0; c <= ' '; ++c) table.at(c) = true;
  for (const char c : std::string_view("=;,(){}\"")) table.at(static_cast<unsigned char>(c)) = true;
  return table;
}();

/// Decodes the escape that `rest` starts with, after its backslash.
char32_t take_escape(std::string_view& rest) {
  const bool unicode = rest.starts_with('U') || rest.starts_with('u');
  const std::string_view digits = unicode ? rest.substr(1, 4) : rest.substr(0, 3);
  std::uint32_t code = 0;
  const auto [end, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), code, unicode ? 16 : 8);
  if (failure == std::errc()) {
    rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
    return code;
  }
  const char32_t c = take_code_point(rest);
  return c == 'n' ? U'\n' : c == 'r' ? U'\r' : c == 't' ? U'\t' : c;
}

}  // namespace

class OpenStepText::Parser {
 public:
  explicit Parser(OpenStepText& out) : file_(out.file_), text_(file_.bytes()), nodes_(out.nodes_) {}

  void parse() {
    constexpr std::size_t bytes_per_value = 6;  // About the least in real files, so that the list seldom has to grow.
    require_within(text_.size(), limits::glyphs_size, "MiB for a Glyphs file", file_.name());
    nodes_.reserve(std::min(text_.size() / bytes_per_value, limits::glyphs_values));
    if (text_.starts_with("\xEF\xBB\xBF")) at_ = 3;
    value(0);
    skip_space();
    if (at_ < text_.size()) fail("expected the end of the file");
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(
        fmt::format("{}:{}: {}{}", file_.name(), line_, cause, at_ < text_.size() ? "" : ", but the file ends"));
  }

  /// Moves on by one character, and counts the line if it ends one.
  void step() {
    const char c = text_[at_++];
    if (c == '\n' || (c == '\r' && !next_is('\n'))) ++line_;
  }
  [[nodiscard]] bool next_is(char c) const { return at_ < text_.size() && text_[at_] == c; }

  /// Most values follow each other directly, or after one line feed.
  [[gnu::always_inline]] void skip_space() {
    if (next_is('\n')) {
      ++at_;
      ++line_;
    }
    if (at_ < text_.size() && (text_[at_] <= ' ' || text_[at_] == '/')) skip_space_and_comments();
  }

  void skip_space_and_comments() {
    while (at_ < text_.size()) {
      const char c = text_[at_];
      if (c == '\n' || c == ' ' || c == '\r' || c == '\t') {
        step();
      } else if (c == '/' && text_.substr(at_).starts_with("//")) {
        at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
      } else if (c == '/' && text_.substr(at_).starts_with("/*")) {
        const std::size_t end = text_.find("*/", at_ + 2);
        if (end == std::string_view::npos) fail("a comment is not closed");
        while (at_ < end + 2) step();
      } else {
        return;
      }
    }
  }

  bool take(char c) {
    skip_space();
    if (!next_is(c)) return false;
    ++at_;
    return true;
  }

  void value(std::size_t depth) {
    require_within(depth, limits::nesting, "levels of lists", file_.name());
    require_within(nodes_.size(), limits::glyphs_values, "values", file_.name());
    skip_space();
    const std::size_t index = nodes_.size();
    nodes_.push_back({static_cast<std::uint32_t>(at_), 0, 0, line_});
    if (next_is('(')) {
      list(depth);
    } else if (next_is('{')) {
      dictionary(depth);
    } else {
      scalar();
    }
    nodes_[index].end = static_cast<std::uint32_t>(at_);
    nodes_[index].next = static_cast<std::uint32_t>(nodes_.size());
  }

  void list(std::size_t depth) {
    for (++at_; !take(')');) {
      value(depth + 1);
      if (!take(',') && !next_is(')')) fail("expected ',' or ')'");
    }
  }

  void dictionary(std::size_t depth) {
    for (++at_; !take('}');) {
      if (at_ == text_.size() || next_is('{') || next_is('(')) fail("expected a key or '}'");
      value(depth + 1);
      if (!take('=')) fail("expected '=' after a key");
      value(depth + 1);
      const std::uint32_t value_line = line_;
      if (take(';')) continue;
      line_ = value_line;
      fail("expected ';' after a value");
    }
  }

  void scalar() {
    const std::size_t start = at_;
    const std::uint32_t first_line = line_;
    unsigned all_bits = 0;
    if (const char closer = next_is('"') ? '"' : next_is('<') ? '>' : '\0'; closer != 0) {
      for (++at_; at_ < text_.size() && text_[at_] != closer; step()) {
        if (text_[at_] == '\\' && at_ + 1 < text_.size()) ++at_;
        all_bits |= static_cast<unsigned char>(text_[at_]);
      }
      if (at_ == text_.size()) throw InputError(fmt::format("{}:{}: a string is not closed", file_.name(), first_line));
      ++at_;
    } else {
      std::size_t end = start;  // A local, which the compiler can keep in a register.
      for (; end < text_.size() && !delimiters[static_cast<unsigned char>(text_[end])]; ++end)
        all_bits |= static_cast<unsigned char>(text_[end]);
      at_ = end;
      if (at_ == start) fail("expected a value");
    }
    // Only what is not ASCII can be malformed, and decoding says where.
    if (all_bits > 0x7F && !encoding_checked_ &&
        decode_utf8(text_.substr(start, at_ - start)).find(replacement_character) != std::u32string::npos) {
      (void)decode_text(file_);
      encoding_checked_ = true;
    }
  }

  const InputFile& file_;
  std::string_view text_;
  std::vector<Node>& nodes_;
  std::size_t at_ = 0;
  std::uint32_t line_ = 1;
  bool encoding_checked_ = false;
};

OpenStepText::OpenStepText(InputFile file) : file_(std::move(file)) { Parser(*this).parse(); }

PlistValue OpenStepText::root() const { return {this, 0}; }

std::vector<PlistValue> PlistValue::children() const {
  std::size_t count = 0;
  for (std::size_t i = index_ + 1; i < node().next; i = owner_->nodes_[i].next) ++count;
  std::vector<PlistValue> all;
  all.reserve(count);
  for (std::size_t i = index_ + 1; i < node().next; i = owner_->nodes_[i].next) all.push_back({owner_, i});
  return all;
}

PlistValue PlistValue::item(std::size_t index) const {
  if (!is_list()) return {};
  std::size_t i = index_ + 1;
  for (; index > 0 && i < node().next; --index) i = owner_->nodes_[i].next;
  return i < node().next ? PlistValue(owner_, i) : PlistValue();
}

PlistValue PlistValue::operator[](std::string_view key) const {
  if (!is_dictionary()) return {};
  for (std::size_t i = index_ + 1; i < node().next; i = owner_->nodes_[i + 1].next) {
    const PlistValue name(owner_, i);
    if (name.spelling().starts_with('"') ? name.text() == key : name.spelling() == key) return {owner_, i + 1};
  }
  return {};
}

std::vector<std::pair<PlistValue, PlistValue>> PlistValue::entries() const {
  std::vector<std::pair<PlistValue, PlistValue>> all;
  const std::vector<PlistValue> flat = is_dictionary() ? children() : std::vector<PlistValue>{};
  for (std::size_t i = 0; i < flat.size(); i += 2) all.emplace_back(flat[i], flat[i + 1]);
  return all;
}

std::string PlistValue::text() const {
  std::string_view rest = spelling();
  if (is_list() || is_dictionary()) return {};
  if (!rest.starts_with('"')) return std::string(rest);
  rest = rest.substr(1, rest.size() - 2);
  std::string result;
  for (std::size_t special = 0; (special = rest.find_first_of("\\\r")) != std::string_view::npos;) {
    result += rest.substr(0, special);
    const bool escape = rest[special] == '\\';
    rest.remove_prefix(special + 1);
    if (!escape && !rest.starts_with('\n')) result += '\n';  // Any line end reads as a line feed.
    if (!escape || rest.empty()) continue;
    char32_t c = take_escape(rest);
    if (c >= 0xD800 && c < 0xDC00 && rest.starts_with("\\U")) {
      rest.remove_prefix(1);
      c = 0x10000 + ((c - 0xD800) << 10U | (take_escape(rest) & 0x3FFU));
    }
    append_utf8(result, c >= 0xD800 && c < 0xE000 ? replacement_character : c);
  }
  return result.append(rest);
}

InputError PlistValue::error(std::string_view cause) const {
  return InputError{fmt::format("{}:{}: {}", file(), line(), cause)};
}

double PlistValue::number_in(std::string_view part) const {
  // Nearly all numbers are small and whole, and those are read several times as fast.
  int whole = 0;
  const auto [end, failure] = std::from_chars(part.data(), part.data() + part.size(), whole);
  if (failure == std::errc() && end == part.data() + part.size()) return whole;
  const auto value = parse_number(trimmed(part));
  if (!value || std::abs(*value) > limits::coordinate)
    throw error(fmt::format("'{}' is no number up to {:g}", part.substr(0, 40), limits::coordinate));
  return *value;
}

std::optional<double> PlistValue::number() const {
  if (owner_ == nullptr) return std::nullopt;
  return spelling().starts_with('"') ? number_in(text()) : number_in(spelling());
}

std::vector<double> PlistValue::numbers() const {
  std::vector<double> all;
  for (const PlistValue& one : items()) all.push_back(*one.number());
  const std::string spelled = text();
  for (const std::string_view part : split_list(spelled, "{},")) all.push_back(number_in(part));
  return all;
}

std::string openstep_string(std::string_view text) {
  const auto plain = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '.' || c == '_';
  };
  if (!text.empty() && std::ranges::all_of(text, plain) && (text[0] < '0' || text[0] > '9')) return std::string(text);
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

}  // namespace glyphcomb::detail

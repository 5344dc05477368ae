// The OpenStep property lists that Glyphs writes, read without copying their text so that they can be edited in place.
#pragma once

#include <optional>
#include <vector>

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb::detail {

class PlistValue;

class OpenStepText {
 public:
  /// `file` is UTF-8, and may start with a byte-order mark. Throws `InputError`, with the file and the line.
  explicit OpenStepText(InputFile file);
  OpenStepText(const OpenStepText&) = delete;
  OpenStepText& operator=(const OpenStepText&) = delete;

  [[nodiscard]] const InputFile& file() const { return file_; }
  [[nodiscard]] PlistValue root() const;

 private:
  friend class PlistValue;
  class Parser;

  /// The nodes stand in the order of the text, so the children of a list follow it. In a dictionary, keys and values
  /// alternate. A node's first character tells its kind.
  struct Node {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t next;  ///< The node after this one and all within it.
    std::uint32_t line;
  };

  InputFile file_;
  std::vector<Node> nodes_;
};

/// A value of a text that outlives it, or no value: that has no items, no text and no number, so lookups can be
/// chained.
class PlistValue {
 public:
  PlistValue() = default;
  explicit operator bool() const { return owner_ != nullptr; }

  [[nodiscard]] bool is_dictionary() const { return spelling().starts_with('{'); }
  [[nodiscard]] bool is_list() const { return spelling().starts_with('('); }
  /// The value of that key in a dictionary.
  [[nodiscard]] PlistValue operator[](std::string_view key) const;
  /// Of a list.
  [[nodiscard]] std::vector<PlistValue> items() const { return is_list() ? children() : std::vector<PlistValue>{}; }
  /// The keys and values of a dictionary.
  [[nodiscard]] std::vector<std::pair<PlistValue, PlistValue>> entries() const;
  /// Of a list, without making a vector.
  [[nodiscard]] PlistValue item(std::size_t index) const;

  /// Without quotes and escapes; empty for a list or a dictionary.
  [[nodiscard]] std::string text() const;
  /// Absent for no value. Throws `InputError` for one that is no number within the limits.
  [[nodiscard]] std::optional<double> number() const;
  /// Those of a list, or of a text such as "{10, 20}", which is how Glyphs 2 spells a list.
  [[nodiscard]] std::vector<double> numbers() const;

  /// As it stands in the text, and where that is.
  [[nodiscard]] std::string_view spelling() const {
    return owner_ == nullptr ? std::string_view()
                             : std::string_view(owner_->file_.bytes().data() + begin(), end() - begin());
  }
  [[nodiscard]] std::size_t begin() const { return node().begin; }
  [[nodiscard]] std::size_t end() const { return node().end; }
  [[nodiscard]] std::size_t line() const { return node().line; }
  [[nodiscard]] const std::string& file() const { return owner_->file_.name(); }
  /// "file:line: cause".
  [[nodiscard]] InputError error(std::string_view cause) const;
  /// The number that `part` of this value spells, or else such an error.
  [[nodiscard]] double number_in(std::string_view part) const;

 private:
  friend class OpenStepText;

  PlistValue(const OpenStepText* owner, std::size_t index) : owner_(owner), index_(index) {}
  [[nodiscard]] const OpenStepText::Node& node() const { return owner_->nodes_[index_]; }
  [[nodiscard]] std::vector<PlistValue> children() const;

  const OpenStepText* owner_ = nullptr;
  std::size_t index_ = 0;
};

/// `text` as a value, in quotes where it needs them.
[[nodiscard]] std::string openstep_string(std::string_view text);

}  // namespace glyphcomb::detail

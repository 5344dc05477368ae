// Finds what charstrings repeat.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "glyphcomb/sfnt/detail/charstring_operators.hpp"

namespace glyphcomb::detail {

/// All charstrings in a row, as tokens: numbers and operators. Each ends with a zero byte, which starts no token. A
/// mask has its length after its operator, so the size of any token shows in its own bytes.
class CharstringText {
 public:
  using Position = std::uint32_t;
  /// The most bytes that a repeat may have. It bounds the time of comparing two places.
  static constexpr Position longest_repeat = 1000;

  explicit CharstringText(std::span<const std::string> charstrings);

  [[nodiscard]] Position size() const { return starts_.back(); }
  [[nodiscard]] std::size_t charstring_count() const { return starts_.size() - 1; }
  [[nodiscard]] Position start_of(std::size_t charstring) const { return starts_[charstring]; }
  [[nodiscard]] Position end_of(std::size_t charstring) const { return starts_[charstring + 1] - 1; }
  /// `longest_repeat` bytes can be read from any position.
  [[nodiscard]] const unsigned char* at(Position position) const { return &bytes_[position]; }

  [[nodiscard]] Position token_size(Position position) const {
    const Position size = sizes_by_lead[bytes_[position]];
    return size > 0 ? size : 2 + bytes_[position + 1];
  }
  /// Appends the token as a charstring has it.
  void put_token(std::string& out, Position position) const;

 private:
  /// 0 for a mask.
  static constexpr std::array<std::uint8_t, 256> sizes_by_lead = [] {
    constexpr std::size_t first_two_byte_number = 247;
    std::array<std::uint8_t, 256> sizes{};
    for (std::size_t lead = 0; lead < sizes.size(); ++lead) sizes[lead] = lead < first_two_byte_number ? 1 : 2;
    sizes[fixed_number_lead] = 5;
    sizes[static_cast<std::size_t>(Operator::shortint)] = 3;
    sizes[static_cast<std::size_t>(Operator::escape)] = 2;
    sizes[static_cast<std::size_t>(Operator::hintmask)] = sizes[static_cast<std::size_t>(Operator::cntrmask)] = 0;
    return sizes;
  }();

  void append(std::string_view charstring);

  std::vector<unsigned char> bytes_;
  std::vector<Position> starts_{0};
};

struct Repeats {
  using Index = std::uint32_t;
  static constexpr Index none = std::numeric_limits<Index>::max();

  struct Repeat {
    CharstringText::Position start = 0;  ///< Of one of its places.
    std::uint32_t length = 0;            ///< In bytes.
    std::uint32_t count = 0;
    Index shorter = none;  ///< The next shorter repeat that starts wherever this one does. Its index is greater.
  };

  std::vector<Repeat> all;
  std::vector<Index> longest_at;  ///< For each position of the text.
};

/// The rows of tokens that would save bytes as subroutines, if a call took `call_size` and every place used it.
[[nodiscard]] Repeats find_repeats(const CharstringText& text, double call_size);

/// What a subroutine costs beside its body: its entry in the index, and its `return`.
inline constexpr int subroutine_overhead = 3;

}  // namespace glyphcomb::detail

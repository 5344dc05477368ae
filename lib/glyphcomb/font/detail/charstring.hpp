// What Type 1 and Type 2 charstrings share.
//
// glyphcomb runs charstrings itself, for neither library is exact on them: FreeType rounds to whole units, and
// HarfBuzz ignores FontMatrix, reads no Type 1, and gives an empty outline for `div` or for damage.
#pragma once

#include "glyphcomb/core/detail/byte_reader.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/font/detail/stem_hints.hpp"
#include "glyphcomb/outline/glyph.hpp"

namespace glyphcomb::detail {

/// A glyph made of two others, named by their codes in Adobe's standard encoding.
struct AccentedCharacter {
  double base_code = 0;
  double accent_code = 0;
  Vec2 accent_offset;
};

/// In the charstring's own units.
struct CharstringResult {
  std::vector<Contour> contours;
  std::optional<double> width;
  std::optional<AccentedCharacter> accented;
  StemHints hints;                            ///< Only where they were asked for.
  std::optional<std::size_t> variation_data;  ///< The one that it blends with, if it does.
};

/// What a charstring is run for.
enum class CharstringReading : std::uint8_t {
  outline,
  outline_and_hints,
  /// A last point stays even where it is the first, so that the points are the same at all locations.
  stored_points,
};

/// Type 2 allows no more. A glyph that has more is read without hints.
inline constexpr std::size_t most_stem_hints = 96;

class OperandStack {
 public:
  void push(double value) {
    if (size_ == values_.size()) throw InputError("its charstring overflows the stack");
    values_[size_++] = value;
  }
  double pop() {
    require(1);
    return values_[--size_];
  }
  /// Pops a count or an index.
  std::ptrdiff_t pop_integer() { return static_cast<std::ptrdiff_t>(std::clamp(pop(), -1e9, 1e9)); }
  /// Pushes the result of arithmetic, which unlike a stored number can be of any size.
  void push_result(double value) {
    if (!(std::abs(value) < 1e10)) throw InputError("its charstring computes a number out of range");
    push(value);
  }
  void require(std::size_t count) const {
    if (size_ < count) throw InputError("its charstring has an operator with too few operands");
  }
  void truncate(std::size_t size) { size_ = size; }
  void clear() { size_ = 0; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] double* end() { return values_.data() + size_; }
  double& operator[](std::size_t index) { return values_[index]; }

 private:
  std::array<double, 513> values_;  // The most that CFF2 allows. Entries are written before they are read.
  std::size_t size_ = 0;
};

/// Draws by relative steps. Every contour is closed, and a move that nothing follows draws nothing.
class CharstringPen {
 public:
  /// A last point that misses the first by no more than this is drift in 16.16 numbers, not a point of its own.
  static constexpr double closing_drift = 1e-3;

  explicit CharstringPen(CharstringReading reading)
      : drift_(reading == CharstringReading::stored_points ? -1 : closing_drift) {}

  /// What comes next.
  [[nodiscard]] DrawingStep step() const { return step_; }

  void move(Vec2 step) {
    close();
    step_.step = 1;
    position_ = position_ + step;
  }
  void line(Vec2 step) {
    start();
    position_ = position_ + step;
    builder_.line_to(position_);
  }
  void curve(Vec2 a, Vec2 b, Vec2 c) {
    start();
    const Point first = position_ + a;
    const Point second = first + b;
    position_ = second + c;
    builder_.cubic_to(first, second, position_);
  }
  void close() {
    if (builder_.drawing()) step_ = {step_.contour + 1, 0};
    builder_.close(drift_);
  }
  [[nodiscard]] std::vector<Contour> finish() {
    close();
    return builder_.finish();
  }

 private:
  void start() {
    if (!builder_.drawing()) builder_.move_to(position_);
    step_.step = std::max<std::size_t>(step_.step, 1) + 1;
  }

  ContourBuilder builder_;
  Point position_;
  double drift_;
  DrawingStep step_;
};

/// The number that starts with a byte from 32 to 254, in charstrings and dictionaries alike.
inline int small_number(int lead, ByteReader& rest) {
  if (lead <= 246) return lead - 139;
  const int low = static_cast<int>(rest.u8());
  return lead <= 250 ? (lead - 247) * 256 + low + 108 : (251 - lead) * 256 - low - 108;
}

/// Keeps a damaged charstring from running without end.
class CharstringBudget {
 public:
  /// For one operator, with the operands that it finds.
  void spend(std::size_t depth, std::size_t operands) {
    require_within(depth, limits::charstring_depth, "levels of subroutines");
    require_within(steps_ += 1 + operands, limits::charstring_steps, "charstring steps");
  }

 private:
  std::size_t steps_ = 0;
};

}  // namespace glyphcomb::detail

#include "glyphcomb/sfnt/detail/charstring_writer.hpp"

#include <utility>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {
namespace {

// clang-format off
enum class Operator : char {
  vmoveto = 4, rlineto, hlineto, vlineto, rrcurveto, rmoveto = 21, hmoveto, rcurveline = 24, rlinecurve, vvcurveto,
  hhcurveto, vhcurveto = 30, hvcurveto,
};
// clang-format on

/// The stack holds 48. One place is kept for the width, and one for the number of a subroutine.
constexpr std::size_t most_operands = 46;

/// Gathers steps into one operator for as long as they fit it.
class CharstringPacker {
 public:
  void move(Vec2 step) {
    if (step.y == 0) return begin(Operator::hmoveto, {step.x});
    step.x == 0 ? begin(Operator::vmoveto, {step.y}) : begin(Operator::rmoveto, {step.x, step.y});
  }

  void line(Vec2 step) {
    const bool straight = step.x == 0 || step.y == 0;
    if (straight && (is(Operator::hlineto) || is(Operator::vlineto))) {
      const bool horizontal = is(Operator::hlineto) == (operands_.size() % 2 == 0);
      if ((horizontal ? step.y : step.x) == 0 && extend({horizontal ? step.x : step.y})) return;
    }
    if (straight) return begin(step.y == 0 ? Operator::hlineto : Operator::vlineto, {step.x + step.y});
    if (is(Operator::rlineto) && extend({step.x, step.y})) return;
    if (is(Operator::rrcurveto) && extend({step.x, step.y})) return seal(Operator::rcurveline);
    begin(Operator::rlineto, {step.x, step.y});
  }

  void curve(Vec2 a, Vec2 b, Vec2 c) {
    if (continue_curves(a, b, c)) return;
    if (a.y == 0 && c.y == 0) return begin(Operator::hhcurveto, {a.x, b.x, b.y, c.x});
    if (a.x == 0 && c.x == 0) return begin(Operator::vvcurveto, {a.y, b.x, b.y, c.y});
    if (a.x == 0 || a.y == 0) {
      begin(a.y == 0 ? Operator::hvcurveto : Operator::vhcurveto, {});
      continue_curves(a, b, c);
      return;
    }
    if (c.y == 0) return begin(Operator::hhcurveto, {a.y, a.x, b.x, b.y, c.x});
    if (c.x == 0) return begin(Operator::vvcurveto, {a.x, a.y, b.x, b.y, c.y});
    if (is(Operator::rrcurveto) && extend({a.x, a.y, b.x, b.y, c.x, c.y})) return;
    if (is(Operator::rlineto) && extend({a.x, a.y, b.x, b.y, c.x, c.y})) return seal(Operator::rlinecurve);
    begin(Operator::rrcurveto, {a.x, a.y, b.x, b.y, c.x, c.y});
  }

  std::string finish() {
    flush();
    return std::move(out_);
  }

 private:
  bool continue_curves(Vec2 a, Vec2 b, Vec2 c) {
    if (is(Operator::hhcurveto)) return a.y == 0 && c.y == 0 && extend({a.x, b.x, b.y, c.x});
    if (is(Operator::vvcurveto)) return a.x == 0 && c.x == 0 && extend({a.y, b.x, b.y, c.y});
    if (!is(Operator::hvcurveto) && !is(Operator::vhcurveto)) return false;
    const bool horizontal = is(Operator::hvcurveto) == (operands_.size() % 8 == 0);
    if ((horizontal ? a.y : a.x) != 0) return false;
    const Vec2 end = horizontal ? Vec2{c.y, c.x} : c;  // Along the other axis, and then aside.
    if (end.y == 0) return extend({a.x + a.y, b.x, b.y, end.x});
    if (!extend({a.x + a.y, b.x, b.y, end.x, end.y})) return false;
    flush();
    return true;
  }

  [[nodiscard]] bool is(Operator op) const { return open_ == op; }

  void begin(Operator op, std::initializer_list<double> operands) {
    flush();
    open_ = op;
    operands_ = operands;
  }

  bool extend(std::initializer_list<double> more) {
    if (operands_.size() + more.size() > most_operands) return false;
    operands_.insert(operands_.end(), more);
    return true;
  }

  void seal(Operator op) {
    open_ = op;
    flush();
  }

  void flush() {
    if (!open_) return;
    for (const double value : operands_) {
      if (std::abs(value) > 32767) throw InputError("it has a step longer than the 32,767 units that a font can store");
      if (value == std::floor(value)) {
        put_charstring_integer(out_, static_cast<int>(value));
      } else {
        put(out_, 1, 255);
        put32(out_, std::lround(value * 65536));
      }
    }
    out_ += static_cast<char>(*open_);
    open_.reset();
  }

  std::string out_;
  std::optional<Operator> open_;
  std::vector<double> operands_;
};

}  // namespace

void put_charstring_integer(std::string& out, int value) {
  if (std::abs(value) <= 107) return put(out, 1, value + 139);
  if (std::abs(value) <= 1131) return put(out, 2, (value > 0 ? 247 : 251) * 256 + std::abs(value) - 108);
  put(out, 1, 28);
  put16(out, value);
}

std::string charstring_of(std::span<const Contour> contours) {
  CharstringPacker packer;
  Point current;
  const auto step_to = [&](Point point) {
    const Point fixed{std::round(point.x * 65536) / 65536, std::round(point.y * 65536) / 65536};
    return fixed - std::exchange(current, fixed);
  };
  for (const Contour& contour : contours) {
    std::vector<Segment> parts = curves({&contour, 1});
    if (parts.empty()) continue;
    packer.move(step_to(parts.front().start()));
    if (contour.closed && parts.back().is_line() && parts.size() > 1) parts.pop_back();  // Closing draws it.
    for (const Segment& part : parts) {
      if (part.is_line()) {
        packer.line(step_to(part.end()));
        continue;
      }
      const Cubic cubic = to_cubic(part);
      const std::array steps{step_to(cubic.points[1]), step_to(cubic.points[2]), step_to(cubic.points[3])};
      packer.curve(steps[0], steps[1], steps[2]);
    }
  }
  return packer.finish();
}

}  // namespace glyphcomb::detail

// Gathers the steps of a drawing into one operator for as long as they fit it.
#pragma once

#include "glyphcomb/sfnt/detail/charstring_operators.hpp"

namespace glyphcomb::detail {

/// The stack of CFF holds 48. One place is kept for the width, and one for the number of a subroutine.
inline constexpr std::size_t most_operands = 46;

[[nodiscard]] inline bool is_zero(double value) { return value == 0; }
inline void put_operands(std::string& out, const std::vector<double>& operands) {
  for (const double value : operands) put_charstring_number(out, value);
}

/// `Number` is `double`, or any type that has those two functions.
template <class Number>
class CharstringPacker {
 public:
  struct Step {
    Number x;
    Number y;
  };

  void move(const Step& step) {
    if (is_zero(step.y)) {
      begin(Operator::hmoveto, {step.x});
    } else if (is_zero(step.x)) {
      begin(Operator::vmoveto, {step.y});
    } else {
      begin(Operator::rmoveto, {step.x, step.y});
    }
  }

  void line(const Step& step) {
    if (is(Operator::hlineto) || is(Operator::vlineto)) {
      const bool horizontal = is(Operator::hlineto) == (operands_.size() % 2 == 0);
      if (is_zero(horizontal ? step.y : step.x) && extend({horizontal ? step.x : step.y})) return;
    }
    if (is_zero(step.y)) {
      begin(Operator::hlineto, {step.x});
    } else if (is_zero(step.x)) {
      begin(Operator::vlineto, {step.y});
    } else if (is(Operator::rrcurveto) && extend({step.x, step.y})) {
      end_as(Operator::rcurveline);
    } else if (!is(Operator::rlineto) || !extend({step.x, step.y})) {
      begin(Operator::rlineto, {step.x, step.y});
    }
  }

  void curve(const Step& a, const Step& b, const Step& c) {
    if (continue_curves(a, b, c)) return;
    if (is_zero(a.y) && is_zero(c.y)) {
      begin(Operator::hhcurveto, {a.x, b.x, b.y, c.x});
    } else if (is_zero(a.x) && is_zero(c.x)) {
      begin(Operator::vvcurveto, {a.y, b.x, b.y, c.y});
    } else if (is_zero(a.x) || is_zero(a.y)) {
      begin(is_zero(a.y) ? Operator::hvcurveto : Operator::vhcurveto, {});
      continue_curves(a, b, c);
    } else if (is_zero(c.y)) {
      begin(Operator::hhcurveto, {a.y, a.x, b.x, b.y, c.x});
    } else if (is_zero(c.x)) {
      begin(Operator::vvcurveto, {a.x, a.y, b.x, b.y, c.y});
    } else if (is(Operator::rlineto) && extend({a.x, a.y, b.x, b.y, c.x, c.y})) {
      end_as(Operator::rlinecurve);
    } else if (!is(Operator::rrcurveto) || !extend({a.x, a.y, b.x, b.y, c.x, c.y})) {
      begin(Operator::rrcurveto, {a.x, a.y, b.x, b.y, c.x, c.y});
    }
  }

  /// An operator that nothing is added to, with the bytes that follow it.
  void put_whole(Operator op, std::vector<Number> operands, std::string_view after = {}) {
    flush();
    operands_ = std::move(operands);
    end_as(op);
    out_ += after;
  }

  [[nodiscard]] std::string finish() {
    flush();
    return std::move(out_);
  }

 private:
  bool continue_curves(const Step& a, const Step& b, const Step& c) {
    if (is(Operator::hhcurveto)) return is_zero(a.y) && is_zero(c.y) && extend({a.x, b.x, b.y, c.x});
    if (is(Operator::vvcurveto)) return is_zero(a.x) && is_zero(c.x) && extend({a.y, b.x, b.y, c.y});
    if (!is(Operator::hvcurveto) && !is(Operator::vhcurveto)) return false;
    // These curves start along the two axes in turn, and end along the other. Only the last may end aside of that.
    const bool horizontal = is(Operator::hvcurveto) == (operands_.size() % 8 == 0);
    if (!is_zero(horizontal ? a.y : a.x)) return false;
    const Number& start = horizontal ? a.x : a.y;
    const Number& end = horizontal ? c.y : c.x;
    const Number& aside = horizontal ? c.x : c.y;
    if (is_zero(aside)) return extend({start, b.x, b.y, end});
    if (!extend({start, b.x, b.y, end, aside})) return false;
    flush();
    return true;
  }

  [[nodiscard]] bool is(Operator op) const { return open_ == op; }

  void begin(Operator op, std::initializer_list<Number> operands) {
    flush();
    open_ = op;
    operands_ = operands;
  }

  bool extend(std::initializer_list<Number> more) {
    if (operands_.size() + more.size() > most_operands) return false;
    operands_.insert(operands_.end(), more);
    return true;
  }

  void end_as(Operator op) {
    open_ = op;
    flush();
  }

  void flush() {
    if (!open_) return;
    put_operands(out_, operands_);
    put_operator(out_, *open_);
    open_.reset();
  }

  std::string out_;
  std::optional<Operator> open_;
  std::vector<Number> operands_;
};

}  // namespace glyphcomb::detail

#include "glyphcomb/font/detail/type2_charstring.hpp"

#include <fmt/format.h>

namespace glyphcomb::detail {
namespace {

/// The operators, by their names in Adobe's Technical Note 5177. Two-byte ones are 1200 and their second byte.
// clang-format off
enum class Type2 {
  hstem = 1, vstem = 3, vmoveto, rlineto, hlineto, vlineto, rrcurveto, callsubr = 10, subr_return, escape,
  endchar = 14, vsindex, blend, hstemhm = 18, hintmask, cntrmask, rmoveto, hmoveto, vstemhm, rcurveline, rlinecurve,
  vvcurveto, hhcurveto, shortint, callgsubr, vhcurveto, hvcurveto,
  dotsection = 1200, logical_and = 1203, logical_or, logical_not, abs = 1209, add, sub, div, neg = 1214, eq,
  drop = 1218, put = 1220, get, ifelse, random, mul, sqrt = 1226, dup, exch, index, roll,
  hflex = 1234, flex, hflex1, flex1,
};
// clang-format on

class Type2Machine {
 public:
  Type2Machine(const CffTable& table, const CffSubfont& subfont, std::span<const double> region_weights,
               CharstringReading reading)
      : table_(table),
        subfont_(subfont),
        region_weights_(region_weights),
        variation_data_(subfont.variation_data),
        pen_(reading),
        reads_hints_(reading == CharstringReading::outline_and_hints) {}

  CharstringResult run(std::string_view charstring) {
    execute(charstring, 0);
    result_.contours = pen_.finish();
    return std::move(result_);
  }

 private:
  void execute(std::string_view program, std::size_t depth) {
    for (ByteReader code(program, "its charstring"); !code.at_end() && !ended_;) {
      const int lead = static_cast<int>(code.u8());
      if (lead >= 32) {
        stack_.push(lead == 255 ? code.i32() / 65536.0 : small_number(lead, code));
        continue;
      }
      const auto op = static_cast<Type2>(lead == 12 ? 1200 + static_cast<int>(code.u8()) : lead);
      // Between the many operands of a blend, calls are frequent, and do no work on the stack.
      const bool leaves_stack =
          op == Type2::callsubr || op == Type2::callgsubr || op == Type2::subr_return || op == Type2::shortint;
      budget_.spend(depth, leaves_stack ? 0 : stack_.size());
      if (op == Type2::subr_return) return;
      if (op == Type2::shortint) {
        stack_.push(code.i16());
      } else if (op == Type2::callsubr || op == Type2::callgsubr) {
        const CffIndex& list = op == Type2::callsubr ? subfont_.subroutines : table_.global_subroutines;
        const int bias = list.size() < 1240 ? 107 : list.size() < 33900 ? 1131 : 32768;
        execute(list.at(static_cast<std::size_t>(stack_.pop_integer() + bias)), depth + 1);
      } else if (draw(op) || structure(op, code)) {
        stack_.clear();
      } else {
        compute(op);
      }
    }
  }

  /// The first operator that clears the stack may find the width beneath its own operands.
  void take_width(bool present) {
    if (result_.width) return;
    result_.width = present ? subfont_.nominal_width + stack_[0] : subfont_.default_width;
  }

  /// Each edge is stored as its distance from the one before.
  void add_stems(bool vertical) {
    stems_ += stack_.size() / 2;
    double edge = 0;
    for (std::size_t i = stack_.size() % 2; reads_hints_ && i < stack_.size(); i += 2) {
      result_.hints.stems.push_back({vertical, edge + stack_[i], stack_[i + 1]});
      edge += stack_[i] + stack_[i + 1];
    }
  }

  void add_mask(Type2 op, std::string_view bits) {
    if (!reads_hints_ || stems_ > most_stem_hints) return;
    std::vector<std::size_t> stems;
    for (std::size_t i = 0; i < stems_; ++i) {
      if ((static_cast<unsigned char>(bits[i / 8]) & 0x80U >> i % 8) != 0) stems.push_back(i);
    }
    if (op == Type2::cntrmask) {
      result_.hints.counters.push_back(std::move(stems));
    } else {
      result_.hints.masks.push_back({pen_.step(), std::move(stems)});
    }
  }

  bool structure(Type2 op, ByteReader& code) {
    const std::size_t count = stack_.size();
    switch (op) {
      case Type2::hstem:
      case Type2::vstem:
      case Type2::hstemhm:
      case Type2::vstemhm:
      case Type2::hintmask:
      case Type2::cntrmask:
        take_width(count % 2 == 1);
        add_stems(op != Type2::hstem && op != Type2::hstemhm);
        if (op == Type2::hintmask || op == Type2::cntrmask) add_mask(op, code.bytes((stems_ + 7) / 8));
        return true;
      case Type2::rmoveto:
        take_width(count > 2);
        pen_.move(pop_vector());
        return true;
      case Type2::hmoveto:
      case Type2::vmoveto:
        take_width(count > 1);
        pen_.move(along(op == Type2::hmoveto, stack_.pop()));
        return true;
      case Type2::endchar:
        take_width(count == 1 || count == 5);
        if (count >= 4) {
          const Vec2 codes = pop_vector();
          result_.accented = {codes.x, codes.y, pop_vector()};
        }
        ended_ = true;
        return true;
      case Type2::vsindex:
        variation_data_ = static_cast<std::size_t>(stack_.pop_integer());
        return true;
      default:
        return op == Type2::dotsection;
    }
  }

  static Vec2 along(bool horizontal, double step) { return horizontal ? Vec2{step, 0} : Vec2{0, step}; }
  Vec2 vector_at(std::size_t i) { return {stack_[i], stack_[i + 1]}; }
  Vec2 pop_vector() {
    const double y = stack_.pop();
    return {stack_.pop(), y};
  }

  /// Draws with the operands from `i` for as long as they last before `end`, and returns where it stopped.
  std::size_t lines(std::size_t i, std::size_t end) {
    for (; i + 2 <= end; i += 2) pen_.line(vector_at(i));
    return i;
  }
  std::size_t curves(std::size_t i, std::size_t end) {
    for (; i + 6 <= end; i += 6) pen_.curve(vector_at(i), vector_at(i + 2), vector_at(i + 4));
    return i;
  }

  bool draw(Type2 op) {
    const std::size_t count = stack_.size();
    switch (op) {
      case Type2::rlineto:
        lines(0, count);
        return true;
      case Type2::hlineto:
      case Type2::vlineto:
        for (std::size_t i = 0; i < count; ++i) pen_.line(along((i % 2 == 0) == (op == Type2::hlineto), stack_[i]));
        return true;
      case Type2::rrcurveto:
        curves(0, count);
        return true;
      case Type2::rcurveline:
        lines(curves(0, count), count);
        return true;
      case Type2::rlinecurve:
        stack_.require(6);
        curves(lines(0, count - 6), count);
        return true;
      case Type2::hhcurveto:
      case Type2::vvcurveto:
        parallel_curves(op == Type2::hhcurveto);
        return true;
      case Type2::hvcurveto:
      case Type2::vhcurveto:
        alternating_curves(op == Type2::hvcurveto);
        return true;
      default:
        return flex(op);
    }
  }

  void parallel_curves(bool horizontal) {
    for (std::size_t i = stack_.size() % 2; i + 4 <= stack_.size(); i += 4) {
      const Vec2 aside = along(!horizontal, i == 1 ? stack_[0] : 0);
      pen_.curve(along(horizontal, stack_[i]) + aside, vector_at(i + 1), along(horizontal, stack_[i + 3]));
    }
  }

  void alternating_curves(bool horizontal) {
    for (std::size_t i = 0; i + 4 <= stack_.size(); i += 4, horizontal = !horizontal) {
      const Vec2 aside = along(horizontal, i + 5 == stack_.size() ? stack_[i + 4] : 0);
      pen_.curve(along(horizontal, stack_[i]), vector_at(i + 1), along(!horizontal, stack_[i + 3]) + aside);
    }
  }

  bool flex(Type2 op) {
    constexpr double usual_depth = 50;
    auto& s = stack_;
    const DrawingStep start = pen_.step();
    if (op == Type2::flex) {
      s.require(13);
      curves(0, 12);
    } else if (op == Type2::hflex) {
      s.require(7);
      pen_.curve({s[0], 0}, vector_at(1), {s[3], 0});
      pen_.curve({s[4], 0}, {s[5], -s[2]}, {s[6], 0});
    } else if (op == Type2::hflex1) {
      s.require(9);
      pen_.curve(vector_at(0), vector_at(2), {s[4], 0});
      pen_.curve({s[5], 0}, vector_at(6), {s[8], -(s[1] + s[3] + s[7])});
    } else if (op == Type2::flex1) {
      s.require(11);
      const Vec2 sum = vector_at(0) + vector_at(2) + vector_at(4) + vector_at(6) + vector_at(8);
      curves(0, 6);
      pen_.curve(vector_at(6), vector_at(8),
                 std::abs(sum.x) > std::abs(sum.y) ? Vec2{s[10], -sum.y} : Vec2{-sum.x, s[10]});
    } else {
      return false;
    }
    if (reads_hints_) result_.hints.flexes.push_back({start, op == Type2::flex ? s[12] : usual_depth});
    return true;
  }

  void blend() {
    if (variation_data_ >= table_.variation_data.size()) throw InputError("it blends with missing variation data");
    if (result_.variation_data.value_or(variation_data_) != variation_data_)
      throw InputError("its charstring changes its variation data after a blend");
    result_.variation_data = variation_data_;
    const auto& regions = table_.variation_data[variation_data_];
    const std::size_t count = pop_below(stack_.size());
    stack_.require(count * (regions.size() + 1));
    const std::size_t first = stack_.size() - count * (regions.size() + 1);
    std::size_t delta = first + count;
    for (std::size_t i = first; i < first + count; ++i) {
      for (const std::size_t region : regions) stack_[i] += region_weights_[region] * stack_[delta++];
    }
    stack_.truncate(first + count);
  }

  std::size_t pop_below(std::size_t limit) {
    const auto value = static_cast<std::size_t>(stack_.pop_integer());
    if (value >= limit) throw InputError("its charstring has an index out of range");
    return value;
  }

  void compute(Type2 op) {
    const auto unary = [&](const auto& function) { stack_.push_result(function(stack_.pop())); };
    const auto binary = [&](const auto& function) {
      const Vec2 operands = pop_vector();
      stack_.push_result(static_cast<double>(function(operands.x, operands.y)));
    };
    // clang-format off
    switch (op) {
      case Type2::blend: return blend();
      case Type2::add: return binary(std::plus<>());
      case Type2::sub: return binary(std::minus<>());
      case Type2::mul: return binary(std::multiplies<>());
      case Type2::div: return binary(std::divides<>());
      case Type2::eq: return binary(std::equal_to<>());
      case Type2::logical_and: return binary([](double a, double b) { return a != 0 && b != 0; });
      case Type2::logical_or: return binary([](double a, double b) { return a != 0 || b != 0; });
      case Type2::logical_not: return unary([](double a) { return a == 0 ? 1.0 : 0.0; });
      case Type2::neg: return unary(std::negate<>());
      case Type2::abs: return unary([](double a) { return std::abs(a); });
      case Type2::sqrt: return unary([](double a) { return std::sqrt(a); });
      case Type2::random: return stack_.push(0.5);  // The same input must give the same outline.
      default: return rearrange(op);
    }
    // clang-format on
  }

  void rearrange(Type2 op) {
    if (op == Type2::drop) {
      stack_.pop();
    } else if (op == Type2::dup || op == Type2::index) {
      const auto below =
          static_cast<std::size_t>(op == Type2::dup ? 0 : std::max<std::ptrdiff_t>(stack_.pop_integer(), 0));
      stack_.require(below + 1);
      stack_.push(stack_[stack_.size() - 1 - below]);
    } else if (op == Type2::exch || op == Type2::roll) {
      const std::ptrdiff_t shift = op == Type2::exch ? 1 : stack_.pop_integer();
      const auto count = static_cast<std::ptrdiff_t>(op == Type2::exch ? 2 : pop_below(stack_.size()));
      stack_.require(static_cast<std::size_t>(count));
      if (count > 0) std::rotate(stack_.end() - count, stack_.end() - (shift % count + count) % count, stack_.end());
    } else if (op == Type2::put) {
      const std::size_t slot = pop_below(storage_.size());
      storage_[slot] = stack_.pop();
    } else if (op == Type2::get) {
      stack_.push(storage_[pop_below(storage_.size())]);
    } else if (op == Type2::ifelse) {
      const Vec2 compared = pop_vector();
      const Vec2 choices = pop_vector();
      stack_.push(compared.x <= compared.y ? choices.x : choices.y);
    } else {
      throw InputError(fmt::format("its charstring has the unknown operator {}", static_cast<int>(op)));
    }
  }

  const CffTable& table_;
  const CffSubfont& subfont_;
  std::span<const double> region_weights_;
  std::size_t variation_data_;
  OperandStack stack_;
  std::array<double, 32> storage_{};
  CharstringPen pen_;
  bool reads_hints_;
  CharstringBudget budget_;
  CharstringResult result_;
  std::size_t stems_ = 0;
  bool ended_ = false;
};

}  // namespace

CharstringResult run_type2(const CffTable& table, GlyphId id, std::span<const double> region_weights,
                           CharstringReading reading) {
  const CffSubfont& subfont = table.subfonts[table.subfont_of(index_of(id))];
  return Type2Machine(table, subfont, region_weights, reading).run(table.charstrings.at(index_of(id)));
}

}  // namespace glyphcomb::detail

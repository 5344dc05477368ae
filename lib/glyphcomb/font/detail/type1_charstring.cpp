#include "glyphcomb/font/detail/type1_charstring.hpp"

#include <fmt/format.h>

#include <set>

namespace glyphcomb::detail {
namespace {

/// The operators, by their names in "Adobe Type 1 Font Format". Two-byte ones are 1200 and their second byte.
// clang-format off
enum class Type1 {
  hstem = 1, vstem = 3, vmoveto, rlineto, hlineto, vlineto, rrcurveto, closepath, callsubr, subr_return, escape, hsbw,
  endchar, rmoveto = 21, hmoveto, vhcurveto = 30, hvcurveto,
  dotsection = 1200, vstem3, hstem3, seac = 1206, sbw, div = 1212, callothersubr = 1216, pop, setcurrentpoint = 1233,
};
// clang-format on

class Type1Machine {
 public:
  Type1Machine(const Type1Programs& programs, CharstringReading reading)
      : programs_(programs), pen_(reading), reads_hints_(reading == CharstringReading::outline_and_hints) {}

  CharstringResult run(std::string_view charstring) {
    execute(charstring, 0);
    result_.contours = pen_.finish();
    StemHints& hints = result_.hints;
    const auto holds_all = [&](const StemHints::Mask& mask) {
      return mask.start == DrawingStep{} && std::set(mask.stems.begin(), mask.stems.end()).size() == hints.stems.size();
    };
    if (hints.masks.size() == 1 && holds_all(hints.masks.front())) hints.masks.clear();
    hints.sort();
    return std::move(result_);
  }

 private:
  void execute(std::string_view program, std::size_t depth) {
    for (ByteReader code(program, "its charstring"); !code.at_end() && !ended_;) {
      const int lead = static_cast<int>(code.u8());
      if (lead >= 32) {
        stack_.push(lead == 255 ? code.i32() : small_number(lead, code));
        continue;
      }
      budget_.spend(depth, stack_.size());
      const auto op = static_cast<Type1>(lead == 12 ? 1200 + static_cast<int>(code.u8()) : lead);
      if (op == Type1::subr_return) return;
      if (op == Type1::callsubr) {
        const auto subroutine = programs_.subroutines.find(stack_.pop_integer());
        if (subroutine == programs_.subroutines.end()) throw InputError("a subroutine that it calls is missing");
        execute(subroutine->second, depth + 1);
      } else if (op == Type1::div) {
        const auto a = take<2>();
        stack_.push_result(a[0] / a[1]);
      } else if (op == Type1::callothersubr) {
        call_other_subroutine();
      } else if (op == Type1::pop) {
        stack_.push(results_.pop());
      } else {
        draw(op);
        stack_.clear();
      }
    }
  }

  template <std::size_t Count>
  std::array<double, Count> take() {
    std::array<double, Count> operands{};
    for (std::size_t i = Count; i > 0; --i) operands[i - 1] = stack_.pop();
    return operands;
  }

  void move(Vec2 step) {
    if (flex_) return flex_->push_back(step);
    pen_.move(step);
    has_moved_ = true;
  }

  void draw(Type1 op) {
    const auto vector = [&] {
      const auto a = take<2>();
      return Vec2{a[0], a[1]};
    };
    // clang-format off
    switch (op) {
      case Type1::rmoveto: return move(vector());
      case Type1::hmoveto: return move({stack_.pop(), 0});
      case Type1::vmoveto: return move({0, stack_.pop()});
      case Type1::rlineto: return pen_.line(vector());
      case Type1::hlineto: return pen_.line({stack_.pop(), 0});
      case Type1::vlineto: return pen_.line({0, stack_.pop()});
      case Type1::closepath: return pen_.close();
      case Type1::hstem: case Type1::hstem3: return add_stems(false);
      case Type1::vstem: case Type1::vstem3: return add_stems(true);
      case Type1::dotsection: case Type1::setcurrentpoint: return;
      default: return draw_with_many_operands(op);
    }
    // clang-format on
  }

  /// One stem, or three with even gaps. Each edge counts from the side bearing.
  void add_stems(bool vertical) {
    StemHints& hints = result_.hints;
    if (!reads_hints_ || hints.stems.size() > most_stem_hints) return;
    if (hints.masks.empty()) hints.masks.emplace_back();
    std::vector<std::size_t> added;
    for (std::size_t i = 0; i + 2 <= stack_.size(); i += 2)
      added.push_back(hints.index_of({vertical, stack_[i] + (vertical ? bearing_.x : bearing_.y), stack_[i + 1]}));
    hints.masks.back().stems.insert(hints.masks.back().stems.end(), added.begin(), added.end());
    if (added.size() == 3 && std::ranges::count(hints.counters, added) == 0) hints.counters.push_back(added);
  }

  /// The stems that follow take the place of all before.
  void replace_hints() {
    std::vector<StemHints::Mask>& masks = result_.hints.masks;
    if (!reads_hints_) return;
    const DrawingStep start = has_moved_ ? pen_.step() : DrawingStep{};
    if (!masks.empty() && masks.back().start == start) masks.pop_back();
    masks.push_back({start});
  }

  void draw_with_many_operands(Type1 op) {
    if (op == Type1::rrcurveto) {
      const auto a = take<6>();
      pen_.curve({a[0], a[1]}, {a[2], a[3]}, {a[4], a[5]});
    } else if (op == Type1::vhcurveto) {
      const auto a = take<4>();
      pen_.curve({0, a[0]}, {a[1], a[2]}, {a[3], 0});
    } else if (op == Type1::hvcurveto) {
      const auto a = take<4>();
      pen_.curve({a[0], 0}, {a[1], a[2]}, {0, a[3]});
    } else if (op == Type1::hsbw) {
      const auto a = take<2>();
      start({a[0], 0}, a[1]);
    } else if (op == Type1::sbw) {
      const auto a = take<4>();
      start({a[0], a[1]}, a[2]);
    } else if (op == Type1::seac) {
      // The offset runs between the side-bearing points of this glyph and of the accent.
      const auto a = take<5>();
      result_.accented = {a[3], a[4], {bearing_.x + a[1] - a[0], a[2]}};
      ended_ = true;
    } else if (op == Type1::endchar) {
      ended_ = true;
    } else {
      throw InputError(fmt::format("its charstring has the unknown operator {}", static_cast<int>(op)));
    }
  }

  void start(Vec2 bearing, double width) {
    bearing_ = bearing;
    result_.width = width;
    pen_.move(bearing);
  }

  /// OtherSubrs 19 to 30, the arithmetic of multiple-master fonts. Some give no result.
  std::optional<double> compute(std::ptrdiff_t number) {
    const auto slot = [&](double index) -> double& { return transient_[std::floor(index)]; };
    if (number >= 20 && number <= 23) {
      const auto [a, b] = take<2>();
      return number == 20 ? a + b : number == 21 ? a - b : number == 22 ? a * b : a / b;
    }
    if (number == 25) return slot(stack_.pop());
    if (number == 27) {
      const auto [if_at_most, otherwise, left, right] = take<4>();
      return left <= right ? if_at_most : otherwise;
    }
    if (number == 19) {
      double index = stack_.pop();
      for (const double weight : programs_.master_weights) slot(index++) = weight;
    } else if (number == 24) {
      const auto [value, index] = take<2>();
      slot(index) = value;
    } else {
      throw InputError(fmt::format("its charstring calls OtherSubr {}, which cannot be run", number));
    }
    return std::nullopt;
  }

  /// 0 to 2 draw a flex, 3 replaces hints, 14 to 18 blend masters, and 19 to 30 compute. The others hand their
  /// arguments back.
  void call_other_subroutine() {
    const std::ptrdiff_t number = stack_.pop_integer();
    const auto count = static_cast<std::size_t>(stack_.pop_integer());
    stack_.require(count);
    const std::size_t first = stack_.size() - count;
    if (number >= 19 && number <= 30) {
      results_.clear();
      if (const auto result = compute(number)) results_.push_result(*result);
      if (stack_.size() != first)
        throw InputError(fmt::format("its charstring gives OtherSubr {} the wrong operands", number));
      return;
    }
    std::size_t returned = count;
    if (number == 1) {
      flex_.emplace();
    } else if (number == 3) {
      replace_hints();
    } else if (number == 0) {
      if (!flex_ || flex_->size() != 7) throw InputError("its charstring has a broken flex");
      if (reads_hints_ && count > 0) result_.hints.flexes.push_back({pen_.step(), stack_[first]});
      const auto& s = *flex_;  // The first step leads to a reference point that is not drawn.
      pen_.curve(s[0] + s[1], s[2], s[3]);
      pen_.curve(s[4], s[5], s[6]);
      flex_.reset();
    } else if (number >= 14 && number <= 18) {
      const auto& weights = programs_.master_weights;
      returned = number == 18 ? 6 : static_cast<std::size_t>(number - 13);
      if (weights.empty() || count != returned * weights.size()) throw InputError("its charstring has a broken blend");
      std::size_t delta = first + returned;
      for (std::size_t i = first; i < first + returned; ++i) {
        for (std::size_t master = 1; master < weights.size(); ++master) stack_[i] += weights[master] * stack_[delta++];
      }
    }
    results_.clear();
    for (std::size_t i = returned; i > 0; --i) results_.push(stack_[first + i - 1]);
    stack_.truncate(first);
  }

  const Type1Programs& programs_;
  OperandStack stack_;
  OperandStack results_;
  CharstringPen pen_;
  bool reads_hints_;
  CharstringBudget budget_;
  CharstringResult result_;
  std::optional<std::vector<Vec2>> flex_;
  std::map<double, double> transient_;  ///< The BuildCharArray.
  Vec2 bearing_;
  bool has_moved_ = false;  ///< By more than the side bearing.
  bool ended_ = false;
};

}  // namespace

CharstringResult run_type1(const Type1Programs& programs, GlyphId id, CharstringReading reading) {
  return Type1Machine(programs, reading).run(programs.charstrings.at(index_of(id)));
}

}  // namespace glyphcomb::detail

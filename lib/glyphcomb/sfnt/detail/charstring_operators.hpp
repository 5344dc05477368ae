// The operators and numbers that glyphcomb writes in charstrings.
#pragma once

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// By their names in Adobe's Technical Note 5177. Those from `hflex` on follow an `escape`.
// clang-format off
enum class Operator : std::uint8_t {
  hstem = 1, vstem = 3, vmoveto, rlineto, hlineto, vlineto, rrcurveto, callsubr = 10, subr_return, escape, endchar = 14,
  vsindex, blend, hstemhm = 18, hintmask, cntrmask, rmoveto, hmoveto, vstemhm, rcurveline, rlinecurve, vvcurveto,
  hhcurveto, shortint, callgsubr, vhcurveto, hvcurveto, hflex = 34, flex, hflex1,
};
// clang-format on

inline void put_operator(std::string& out, Operator op) {
  if (op >= Operator::hflex) out += static_cast<char>(Operator::escape);
  out += static_cast<char>(op);
}

/// A whole number from -32,768 to 32,767, as charstrings and dictionaries both spell it.
inline void put_charstring_integer(std::string& out, int value) {
  if (std::abs(value) <= 107) {
    put(out, 1, value + 139);
  } else if (std::abs(value) <= 1131) {
    put(out, 2, (value > 0 ? 247 : 251) * 256 + std::abs(value) - 108);
  } else {
    put_operator(out, Operator::shortint);
    put16(out, value);
  }
}

inline constexpr unsigned fixed_number_lead = 255;

inline void put_charstring_number(std::string& out, double value) {
  if (std::abs(value) > 32767) throw InputError("it has a step longer than the 32,767 units that a font can store");
  if (const auto whole = static_cast<int>(value); whole == value) {
    put_charstring_integer(out, whole);
  } else {
    put(out, 1, fixed_number_lead);
    put32(out, std::lround(value * 65536));
  }
}

}  // namespace glyphcomb::detail

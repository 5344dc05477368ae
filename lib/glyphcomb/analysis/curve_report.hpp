// The numbers of one curve, or of several in a row, as `glyphcomb curve` gives them.
#pragma once

#include <string>

#include "glyphcomb/bezier/composite.hpp"

namespace glyphcomb {

/// Curves in a row, each over its own interval. A plane curve has z = 0 throughout.
struct CurveChain {
  std::vector<Piece<RationalCurve3>> pieces;
  bool in_space = false;
};

/// Reads 'x,y[,z] ...', 'w ...' and 't0,t1', one of each a curve; a semicolon also starts the next. Without weights
/// the curves are polynomial, and without intervals each runs over [0, 1]. Throws `UsageError` for malformed text,
/// a wrong number of weights, an empty interval or a pole.
[[nodiscard]] CurveChain parse_curves(std::string_view points, std::string_view weights = {},
                                      std::string_view intervals = {});

/// Parameters are in each curve's own interval.
struct CurveQuestions {
  std::optional<double> at = {};  ///< By default the middle.
  std::optional<double> split = {};
  std::size_t elevate = 0;
  ContinuityTolerance continuity = {};
};

/// Both throw `UsageError` where an answer lies at infinity.
[[nodiscard]] std::string curves_text(const CurveChain& chain, const CurveQuestions& questions = {});
[[nodiscard]] std::string curves_json(const CurveChain& chain, const CurveQuestions& questions = {});

}  // namespace glyphcomb

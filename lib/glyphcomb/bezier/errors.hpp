// The failures of the curve library, and the base that they share with all others.
#pragma once

#include <stdexcept>

namespace glyphcomb {

/// Catches whatever glyphcomb throws: the failures of curves below, and `Error` with those of files and options.
/// Each is also a standard exception. A class cannot be two of those at once and still be caught as `std::exception`,
/// which is why this base is none itself.
class AnyError {
 public:
  virtual ~AnyError() = default;
  [[nodiscard]] virtual const char* what() const noexcept = 0;
};

/// A standard exception that is also an `AnyError`.
template <class Standard>
class StandardError : public Standard, public AnyError {
 public:
  using Standard::Standard;
  [[nodiscard]] const char* what() const noexcept override { return Standard::what(); }
};

/// A function of curves was given what it cannot take, such as no control points. It is a
/// `std::invalid_argument`.
class ArgumentError : public StandardError<std::invalid_argument> {
 public:
  using StandardError::StandardError;
};

/// A rational curve has no point there, for its weights sum to zero.
class PoleError : public StandardError<std::domain_error> {
 public:
  using StandardError::StandardError;
};

/// A map that flattens the plane cannot be undone.
class SingularMapError : public StandardError<std::domain_error> {
 public:
  using StandardError::StandardError;
};

}  // namespace glyphcomb

// The failures that glyphcomb reports. Each message names the file, the glyph or line, and the cause.
#pragma once

#include <concepts>
#include <functional>
#include <string>

#include "glyphcomb/bezier/errors.hpp"

namespace glyphcomb {

class Error : public StandardError<std::runtime_error> {
 public:
  using StandardError::StandardError;
};

/// The request is wrong: an unknown glyph, axis or face, or a malformed option. Exit status 2.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// A file or a glyph cannot be read. Exit status 3.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The input passes one of the `limits`.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

/// A result cannot be written. Exit status 3.
class OutputError : public Error {
 public:
  using Error::Error;
};

/// The reader of standard output has gone, as `head` does when it has seen enough. The command ends without a message.
class ClosedPipeError : public OutputError {
 public:
  using OutputError::OutputError;
};

/// How long work reports to its caller. Any member may be empty; none is called from two threads at once.
struct Observer {
  /// Something that the user should know, though the work is done.
  std::function<void(const std::string& message)> on_warning = {};
  /// One glyph or file failed, and the rest goes on. Where this is empty, the failure is thrown.
  std::function<void(const InputError& error)> on_failure = {};
  /// An exception thrown from here, or from the others, cancels the work and reaches its caller.
  std::function<void(std::size_t done, std::size_t total)> on_progress = {};
  /// The work is done, but its result lacks what was asked for. Where this is empty, it is a warning.
  std::function<void(const std::string& message)> on_shortfall = nullptr;

  void fall_short(const std::string& message) const {
    if (on_shortfall) return on_shortfall(message);
    warn(message);
  }
  void warn(const std::string& message) const {
    if (on_warning) on_warning(message);
  }
  template <std::derived_from<InputError> Failure>
  void fail(const Failure& error) const {
    if (!on_failure) throw Failure(error);
    on_failure(error);
  }
};

}  // namespace glyphcomb

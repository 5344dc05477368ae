// Messages, progress and the exit status. Everything here goes to standard error.
#pragma once

#include <chrono>
#include <cstdint>

#include "glyphcomb/core/error.hpp"

namespace glyphcomb::cli {

/// Where several apply, the highest is given.
enum class ExitStatus : std::uint8_t { done, not_met, usage, failed };

/// Whether a descriptor is a terminal that may be written to in colour.
[[nodiscard]] bool wants_colour(int descriptor);

class Console {
 public:
  Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  void set_quiet() { quiet_ = true; }
  [[nodiscard]] bool quiet() const { return quiet_; }
  [[nodiscard]] const Observer& observer() const { return observer_; }

  /// Prints finished lines, unless quiet.
  void say(std::string_view lines);
  void note(std::string_view message, bool even_when_quiet = false);
  /// Prints finished lines even when quiet.
  void insist(std::string_view lines);

  /// Runs `work`; an exception becomes a message and an exit status.
  void attempt(const std::function<void()>& work);

  void set_status(ExitStatus status) { status_ = std::max(status_, status); }
  [[nodiscard]] ExitStatus status() const { return status_; }

 private:
  void report(std::string_view kind, std::string_view colour, std::string_view message);
  void fail(ExitStatus status, std::string_view message);
  void show_progress(std::size_t done, std::size_t total);
  void clear_progress();

  Observer observer_;
  ExitStatus status_ = ExitStatus::done;
  bool quiet_ = false;
  bool progress_shown_ = false;
  std::chrono::steady_clock::time_point next_progress_;
};

}  // namespace glyphcomb::cli

#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>

#include "glyphcomb/core/strings.hpp"

namespace glyphcomb::cli {
namespace {

using namespace std::chrono_literals;

void write_error_stream(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace

bool wants_colour(int descriptor) {
  const auto variable = [](const char* name) {
    const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables
    return std::string_view(value == nullptr ? "" : value);
  };
  return isatty(descriptor) != 0 && variable("NO_COLOR").empty() && variable("TERM") != "dumb";
}

Console::Console() : next_progress_(std::chrono::steady_clock::now() + 500ms) {
  observer_.on_warning = [this](const std::string& message) {
    if (!quiet_) report("warning", "33", message);
  };
  observer_.on_shortfall = [this](const std::string& message) { fail(ExitStatus::not_met, message); };
  observer_.on_failure = [this](const InputError& error) { fail(ExitStatus::failed, error.what()); };
  if (isatty(STDERR_FILENO) != 0) {
    observer_.on_progress = [this](std::size_t done, std::size_t total) { show_progress(done, total); };
  }
}

Console::~Console() { clear_progress(); }

void Console::insist(std::string_view lines) {
  clear_progress();
  write_error_stream(lines);
}

void Console::say(std::string_view lines) {
  if (!quiet_) insist(lines);
}

void Console::note(std::string_view message, bool even_when_quiet) {
  if (!quiet_ || even_when_quiet) report("note", "36", message);
}

void Console::report(std::string_view kind, std::string_view colour, std::string_view message) {
  const std::string label =
      wants_colour(STDERR_FILENO) ? fmt::format("\x1b[1;{}m{}\x1b[0m", colour, kind) : std::string(kind);
  insist(fmt::format("glyphcomb: {}: {}\n", label, strings::printable(message)));
}

void Console::fail(ExitStatus status, std::string_view message) {
  set_status(status);
  report("error", "31", message);
}

void Console::attempt(const std::function<void()>& work) {
  try {
    work();
  } catch (const UsageError& error) {
    fail(ExitStatus::usage, error.what());
  } catch (const ClosedPipeError&) {
    set_status(ExitStatus::failed);
  } catch (const std::bad_alloc&) {
    fail(ExitStatus::failed, "out of memory");
  } catch (const std::exception& error) {
    fail(ExitStatus::failed, error.what());
  }
}

void Console::show_progress(std::size_t done, std::size_t total) {
  const auto now = std::chrono::steady_clock::now();
  if (done == total) return clear_progress();
  if (quiet_ || now < next_progress_) return;
  next_progress_ = now + 100ms;
  progress_shown_ = true;
  constexpr std::size_t width = 30;
  write_error_stream(fmt::format("\r[{:<{}}] {} of {}\x1b[K\r", std::string(width * done / total, '='), width,
                                 strings::grouped(done), strings::grouped(total)));
}

void Console::clear_progress() {
  if (progress_shown_) write_error_stream("\r\x1b[K");
  progress_shown_ = false;
}

}  // namespace glyphcomb::cli

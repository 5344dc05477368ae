#include "signals.hpp"

#include <unistd.h>

#include <csignal>
#include <string_view>
#include <thread>

#include "glyphcomb/core/output.hpp"

namespace glyphcomb::cli {
namespace {

void stop_on(sigset_t signals) {
  int signal = 0;
  if (sigwait(&signals, &signal) != 0) return;
  abandon_outputs();
  // Not through stdio, whose lock another thread may hold. The first bytes clear a progress bar.
  std::string_view message =
      "\r\x1b[Kglyphcomb: interrupted; unfinished outputs are discarded, and earlier files stay\n";
  if (isatty(STDERR_FILENO) == 0) message.remove_prefix(4);
  [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, message.data(), message.size());
  // Ending by the signal itself tells a calling shell to stop its loop too.
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(signal);
}

}  // namespace

void handle_signals() {
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited {};
    sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) sigaddset(&signals, signal);  // nohup's choice stands.
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread(stop_on, signals).detach();
}

}  // namespace glyphcomb::cli

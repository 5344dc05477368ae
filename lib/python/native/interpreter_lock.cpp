#include "interpreter_lock.hpp"

#include <pthread.h>

#include <set>
#include <thread>

namespace glyphcomb::python {
namespace {

constexpr std::chrono::milliseconds nap{1};

std::atomic<int> unfinished = 0;

/// The interpreter lock guards it.
std::set<RunningWork*>& all_work() {
  static std::set<RunningWork*> all;
  return all;
}

}  // namespace

void wait_for_work_at_exit() {
  Py_AtExit([] {
    for (RunningWork* const work : all_work()) work->stop() = true;
    while (unfinished > 0) std::this_thread::sleep_for(nap);
  });
  // The child of a fork has none of the other threads.
  pthread_atfork(nullptr, nullptr, [] {
    unfinished = 0;
    all_work().clear();
  });
}

RunningWork::RunningWork() {
  all_work().insert(this);
  ++unfinished;
}

RunningWork::~RunningWork() {
  finish();
  all_work().erase(this);
}

void RunningWork::finish() {
  if (!is_finished_.exchange(true)) --unfinished;
}

Unlocked::~Unlocked() {
  work_.finish();
  try {
    PyEval_RestoreThread(state_);
  } catch (...) {  // Only the killing of the thread comes here.
    while (true) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

}  // namespace glyphcomb::python

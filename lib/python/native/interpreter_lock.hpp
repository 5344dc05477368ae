// Working without the interpreter lock, in a way that survives the end of the interpreter.
//
// Python ends without waiting for its daemon threads. It kills one that asks for the lock afterwards, by an unwinding
// that C++ answers with an abort. And the process would destroy its static objects under work that still runs.
#pragma once

#include <pybind11/pybind11.h>

#include <atomic>

namespace glyphcomb::python {

/// Call once. From then on, the process stops all work when it ends, and waits for it.
void wait_for_work_at_exit();

/// Counts as work from its making until `finish`. Make and destroy it with the lock held.
class RunningWork {
 public:
  RunningWork();
  RunningWork(const RunningWork&) = delete;
  RunningWork& operator=(const RunningWork&) = delete;
  ~RunningWork();

  /// Needs no lock.
  void finish();
  /// It becomes true when the work should end early.
  [[nodiscard]] std::atomic<bool>& stop() { return stop_; }

 private:
  std::atomic<bool> stop_ = false;
  std::atomic<bool> is_finished_ = false;
};

/// Releases the lock while it lives. If the interpreter has ended meanwhile, the thread sleeps for good.
class Unlocked {
 public:
  Unlocked() : state_(PyEval_SaveThread()) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked();

 private:
  RunningWork work_;
  PyThreadState* state_;
};

/// For work that takes no longer than one glyph does.
template <class Work>
auto without_lock(const Work& work) {
  const Unlocked unlocked;
  return work();
}

}  // namespace glyphcomb::python

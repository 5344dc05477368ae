// How many threads glyphcomb uses. Results are the same, byte for byte, for any number.
#pragma once

#include <atomic>
#include <cstddef>

#include "glyphcomb/core/error.hpp"

namespace glyphcomb {

/// Caps the threads of all work that starts afterwards. 0, the default, means one for each core.
void set_thread_limit(std::size_t threads);

class InterruptedError : public Error {
 public:
  using Error::Error;
};

/// Lets another thread stop work. While this lives, whole-source work that this thread starts throws
/// `InterruptedError` soon after `stop` becomes true, and leaves no output half written.
class Interruptible {
 public:
  explicit Interruptible(const std::atomic<bool>& stop);
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible();

 private:
  const std::atomic<bool>* outer_;
};

}  // namespace glyphcomb

#include "glyphcomb/core/detail/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>

#include "glyphcomb/core/threads.hpp"

namespace glyphcomb {
namespace {

std::atomic<std::size_t> thread_limit;

}  // namespace

void set_thread_limit(std::size_t threads) { thread_limit = threads; }

void detail::run_batches(std::size_t count, std::size_t largest_batch,
                         const std::function<std::function<void()>(std::size_t, std::size_t)>& prepare) {
  std::size_t threads = 1;
  if (count > 1 && thread_limit != 1) {
    threads = static_cast<std::size_t>(tbb::info::default_concurrency());
    if (thread_limit != 0) threads = std::min<std::size_t>(threads, thread_limit);
  }
  const std::size_t batch = std::clamp<std::size_t>(count / (16 * threads), 1, largest_batch);
  const auto prepare_from = [&](std::size_t begin) { return prepare(begin, std::min(begin + batch, count)); };
  if (threads == 1) {
    for (std::size_t begin = 0; begin < count; begin += batch) prepare_from(begin)();
    return;
  }
  using Finish = std::function<void()>;
  // No exception may cancel the pipeline, for oneTBB would leak the batches in it. This way the one that is thrown is
  // also the first in order.
  std::exception_ptr failure;
  std::atomic<bool> failed = false;
  const auto try_to_prepare = [&](std::size_t begin) -> Finish {
    try {
      return failed ? Finish() : prepare_from(begin);
    } catch (...) {
      return [thrown = std::current_exception()] { std::rethrow_exception(thrown); };
    }
  };
  const auto try_to_finish = [&](const Finish& finish) {
    try {
      if (!failed) finish();
    } catch (...) {
      failure = std::current_exception();
      failed = true;
    }
  };
  std::size_t next = 0;
  const auto deal = [&](tbb::flow_control& control) {
    if (next >= count || failed) control.stop();
    next += batch;
    return next - batch;
  };
  tbb::task_arena(static_cast<int>(threads)).execute([&] {
    tbb::parallel_pipeline(4 * threads,
                           tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, deal) &
                               tbb::make_filter<std::size_t, Finish>(tbb::filter_mode::parallel, try_to_prepare) &
                               tbb::make_filter<Finish, void>(tbb::filter_mode::serial_in_order, try_to_finish));
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace glyphcomb

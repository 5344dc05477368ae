#include "glyphcomb/core/detail/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <thread>
#include <utility>

#include "glyphcomb/core/threads.hpp"

namespace glyphcomb {
namespace {

std::atomic<std::size_t> thread_limit;
thread_local const std::atomic<bool>* stop_request = nullptr;

void stop_if_asked(const std::atomic<bool>* request) {
  if (request != nullptr && *request) throw InterruptedError("interrupted");
}

std::size_t threads_for(std::size_t count) {
  if (count <= 1 || thread_limit == 1) return 1;
  const auto cores = static_cast<std::size_t>(tbb::info::default_concurrency());
  return thread_limit == 0 ? cores : std::min<std::size_t>(cores, thread_limit);
}

using detail::Stage;
using Attempt = std::function<void(const Stage&, std::size_t)>;

#ifndef GLYPHCOMB_PLAIN_THREADS

/// Passes the items below `end` through the stages. `end` may fall meanwhile, and `attempt` does not throw.
void run_pipeline(std::size_t threads, const std::atomic<std::size_t>& end, const std::vector<Stage>& stages,
                  const Attempt& attempt) {
  std::size_t next = 0;
  auto pipeline = tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, [&](tbb::flow_control& flow) {
    if (next >= end) flow.stop();
    return next++;
  });
  for (const Stage& stage : stages) {
    const auto mode = stage.in_order ? tbb::filter_mode::serial_in_order : tbb::filter_mode::parallel;
    pipeline = pipeline & tbb::make_filter<std::size_t, std::size_t>(mode, [&attempt, &stage](std::size_t i) {
                 attempt(stage, i);
                 return i;
               });
  }
  const auto last = tbb::make_filter<std::size_t, void>(tbb::filter_mode::parallel, [](std::size_t /*item*/) {});
  tbb::task_arena(static_cast<int>(threads)).execute([&] { tbb::parallel_pipeline(4 * threads, pipeline & last); });
}

#else

/// The same for the thread sanitiser, which cannot see how Debian's oneTBB orders its threads.
void run_pipeline(std::size_t threads, const std::atomic<std::size_t>& end, const std::vector<Stage>& stages,
                  const Attempt& attempt) {
  const std::size_t count = end;
  std::atomic<std::size_t> next = 0;
  std::vector<std::atomic<std::size_t>> turns(stages.size());
  const auto work = [&] {
    for (std::size_t i = 0; (i = next.fetch_add(1, std::memory_order_relaxed)) < count;) {
      for (std::size_t s = 0; s < stages.size(); ++s) {
        while (stages[s].in_order && turns[s] != i) std::this_thread::yield();
        attempt(stages[s], i);
        if (stages[s].in_order) ++turns[s];
      }
    }
  };
  std::vector<std::jthread> helpers;
  while (helpers.size() + 1 < threads) helpers.emplace_back(work);
  work();
}

#endif

}  // namespace

void set_thread_limit(std::size_t threads) { thread_limit = threads; }

Interruptible::Interruptible(const std::atomic<bool>& stop) : outer_(std::exchange(stop_request, &stop)) {}

Interruptible::~Interruptible() { stop_request = outer_; }

void detail::run_stages(std::size_t count, const std::vector<Stage>& stages) {
  const std::size_t threads = threads_for(count);
  const std::atomic<bool>* const request = stop_request;  // The other threads have their own.
  if (threads == 1) {
    for (std::size_t i = 0; i < count; ++i) {
      stop_if_asked(request);
      for (const Stage& stage : stages) stage.work(i);
    }
    return;
  }
  // No exception may cancel the pipeline, for oneTBB would leak the items in it. So a failure stops only the items from
  // its own on, and the one that is thrown is the first in order.
  std::vector<std::exception_ptr> failures(count);
  std::atomic<std::size_t> first_failed = count;
  const auto attempt = [&](const Stage& stage, std::size_t i) {
    try {
      stop_if_asked(request);
      if (i < first_failed) stage.work(i);
    } catch (...) {
      failures[i] = std::current_exception();
      for (std::size_t known = first_failed; i < known;) first_failed.compare_exchange_weak(known, i);
    }
  };
  run_pipeline(threads, first_failed, stages, attempt);
  if (first_failed < count) std::rethrow_exception(failures[first_failed]);
}

void detail::run_batches(std::size_t count, std::size_t largest_batch,
                         const std::function<std::function<void()>(std::size_t, std::size_t)>& prepare) {
  const std::size_t batch = std::clamp<std::size_t>(count / (16 * threads_for(count)), 1, largest_batch);
  std::vector<std::function<void()>> finishes((count + batch - 1) / batch);
  run_stages(finishes.size(),
             {{false, [&](std::size_t i) { finishes[i] = prepare(i * batch, std::min((i + 1) * batch, count)); }},
              {true, [&](std::size_t i) { std::exchange(finishes[i], nullptr)(); }}});
}

}  // namespace glyphcomb

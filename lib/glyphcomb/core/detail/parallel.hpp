// Work on all cores whose results come out in order.
#pragma once

#include <functional>
#include <variant>
#include <vector>

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/limits.hpp"

namespace glyphcomb::detail {

/// One step of the work on each item.
struct Stage {
  bool in_order = false;  ///< One item at a time, from the first; otherwise on all threads.
  std::function<void(std::size_t)> work;
};

/// Passes each item below `count` through all `stages`. Only a few items are under way at once. Of several exceptions,
/// that of the first item is thrown.
void run_stages(std::size_t count, const std::vector<Stage>& stages);

/// Calls `prepare(begin, end)` for batches of [0, count) on all threads, and then what it returned, one batch at a
/// time and in order. Only a few batches are alive at once.
void run_batches(std::size_t count, std::size_t largest_batch,
                 const std::function<std::function<void()>(std::size_t, std::size_t)>& prepare);

/// Calls `work(i)` for each i below `count`, in any order. Less than one batch is not worth threads.
template <class Work>
void for_each_in_parallel(std::size_t count, std::size_t largest_batch, const Work& work) {
  const auto run = [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) work(i);
    return [] {};
  };
  if (count <= largest_batch) {
    run(0, count);
  } else {
    run_batches(count, largest_batch, run);
  }
}

/// Streams `consume(produce(i))` for each i below `count`: `produce` in parallel, `consume` serially and in order.
/// An `InputError` from `produce` goes to the observer, and that item is left out. Reaching a limit takes time, so too
/// many items that do end the work with a `LimitError`.
template <class Produce, class Consume>
void map_in_order(std::size_t count, const Observer& observer, const Produce& produce, const Consume& consume,
                  std::size_t largest_batch = 128) {
  using Result = std::invoke_result_t<Produce, std::size_t>;
  using Outcome = std::variant<Result, InputError, LimitError>;
  std::size_t refused = 0;
  run_batches(count, largest_batch, [&](std::size_t begin, std::size_t end) {
    std::vector<Outcome> outcomes;
    outcomes.reserve(end - begin);
    for (std::size_t i = begin, refused_here = 0; i < end && refused_here <= limits::refused_glyphs; ++i) {
      try {
        outcomes.emplace_back(produce(i));
      } catch (const LimitError& error) {
        outcomes.emplace_back(error);
        ++refused_here;
      } catch (const InputError& error) {
        outcomes.emplace_back(error);
      }
    }
    return [&, end, batch = std::move(outcomes)]() mutable {
      for (Outcome& outcome : batch) {
        if (const auto* error = std::get_if<InputError>(&outcome)) {
          observer.fail(*error);
        } else if (const auto* limit = std::get_if<LimitError>(&outcome)) {
          if (++refused > limits::refused_glyphs)
            throw LimitError(std::string(limit->what()) + "; so many do that the rest is not tried");
          observer.fail(*limit);
        } else {
          consume(std::get<Result>(std::move(outcome)));
        }
      }
      if (observer.on_progress) observer.on_progress(end, count);
    };
  });
}

}  // namespace glyphcomb::detail

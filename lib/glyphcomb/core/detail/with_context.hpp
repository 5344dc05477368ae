// Says where an input error happened.
#pragma once

#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {

/// Returns what `work` does. Its `InputError` or `LimitError` passes on as the same, with "`context`: " before it.
template <class Work>
auto with_context(const std::string& context, const Work& work) {
  try {
    return work();
  } catch (const LimitError& error) {
    throw LimitError(context + ": " + error.what());
  } catch (const InputError& error) {
    throw InputError(context + ": " + error.what());
  }
}

}  // namespace glyphcomb::detail

// How many threads glyphcomb uses. Results are the same, byte for byte, for any number.
#pragma once

#include <cstddef>

namespace glyphcomb {

/// Caps the threads of all work that starts afterwards. 0, the default, means one for each core.
void set_thread_limit(std::size_t threads);

}  // namespace glyphcomb

// The temporary files and folders of outputs that are not yet in place.
#pragma once

#include <filesystem>
#include <mutex>
#include <set>

namespace glyphcomb::detail {

struct Unfinished {
  /// Held while a temporary is made, renamed or removed, so that `abandon_outputs` comes before or after that.
  std::mutex mutex;
  std::set<std::filesystem::path> paths;
};

/// Never destroyed: a signal may come while the program ends.
[[nodiscard]] inline Unfinished& unfinished() {
  static auto* const shared = new Unfinished;
  return *shared;
}

}  // namespace glyphcomb::detail

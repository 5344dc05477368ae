// The files that one run writes.
#pragma once

#include <list>
#include <span>
#include <vector>

#include "glyphcomb/core/output.hpp"

namespace glyphcomb::cli {

/// Refuses an output that is also an input or another output.
class Outputs {
 public:
  explicit Outputs(std::vector<std::filesystem::path> inputs) : inputs_(std::move(inputs)) {}

  /// Adds an input, unless the path is empty.
  void protect(const std::string& path);
  /// Checks a path that the library will write, or with `replaces_folder` replace with all that is in it.
  /// Throws `UsageError`.
  void reserve(const std::string& path, bool replaces_folder = false);
  /// Null for an empty path.
  [[nodiscard]] Sink* open(const std::string& path);
  /// Standard output for text, or null where another output has it.
  [[nodiscard]] Sink* terminal();
  /// Gives up an output, which leaves what was there.
  void discard(const Sink* sink);
  void commit();

 private:
  std::vector<std::filesystem::path> inputs_;
  std::vector<std::filesystem::path> reserved_;
  std::list<OutputFile> files_;
};

}  // namespace glyphcomb::cli

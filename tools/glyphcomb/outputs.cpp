#include "outputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "glyphcomb/core/error.hpp"

namespace glyphcomb::cli {

void Outputs::reserve(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path place = path == "-" ? fs::path(path) : fs::weakly_canonical(fs::absolute(path, error), error);
  if (!error && place != "/dev/null" && std::ranges::count(reserved_, place) > 0) {
    throw UsageError(fmt::format("{}: two outputs cannot both go there", path == "-" ? "standard output" : path));
  }
  for (const fs::path& input : inputs_) {
    if (path != "-" && fs::equivalent(input == "-" ? "/dev/stdin" : input, path, error)) {
      throw UsageError(fmt::format("{}: is also an input, and is not overwritten", path));
    }
  }
  reserved_.push_back(place);
}

Sink* Outputs::open(const std::string& path) {
  if (path.empty()) return nullptr;
  reserve(path);
  return &files_.emplace_back(path);
}

Sink* Outputs::terminal() { return std::ranges::count(reserved_, "-") > 0 ? nullptr : open("-"); }

void Outputs::protect(const std::string& path) {
  if (!path.empty()) inputs_.emplace_back(path);
}

void Outputs::discard(const Sink* sink) {
  files_.remove_if([&](const OutputFile& file) { return &file == sink; });
}

void Outputs::commit() {
  for (OutputFile& file : files_) file.commit();
}

}  // namespace glyphcomb::cli

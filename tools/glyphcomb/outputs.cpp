#include "outputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "glyphcomb/core/error.hpp"

namespace glyphcomb::cli {

void Outputs::reserve(const std::string& path, bool replaces_folder) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path place = path == "-" ? fs::path(path) : fs::weakly_canonical(fs::absolute(path, error), error);
  if (!error && place != "/dev/null" && std::ranges::count(reserved_, place) > 0) {
    throw UsageError(fmt::format("{}: two outputs cannot both go there", path == "-" ? "standard output" : path));
  }
  for (const fs::path& input : inputs_) {
    const auto lies_in = [&](const fs::path& inner, const fs::path& outer) {
      const fs::path way = fs::weakly_canonical(fs::absolute(inner, error), error)
                               .lexically_relative(fs::weakly_canonical(fs::absolute(outer, error), error));
      return !way.empty() && *way.begin() != "..";
    };
    // A file that is already in an input folder may be one of its glyphs.
    const bool part_of_input = fs::is_regular_file(path, error) && lies_in(path, input);
    if (path != "-" && (fs::equivalent(input == "-" ? "/dev/stdin" : input, path, error) || part_of_input ||
                        (replaces_folder && lies_in(input, path)))) {
      throw UsageError(fmt::format("{}: is also an input or part of one, and is not overwritten", path));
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
  // What is buffered may still fail, and then no file has been replaced.
  for (OutputFile& file : files_) file.flush();
  for (OutputFile& file : files_) file.commit();
}

}  // namespace glyphcomb::cli

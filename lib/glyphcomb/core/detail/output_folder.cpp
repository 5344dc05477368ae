#include "glyphcomb/core/detail/output_folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <utility>

#include "glyphcomb/core/detail/unfinished.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/output.hpp"

namespace glyphcomb::detail {
namespace {

namespace fs = std::filesystem;

std::string unwritable(const fs::path& path, std::error_code error) {
  return fmt::format("{}: cannot be written: {}", path.string(), error.message());
}

std::error_code last_error() { return {errno, std::generic_category()}; }

}  // namespace

OutputFolder::OutputFolder(const fs::path& path) : OutputFolder(path, {}) {}

OutputFolder::OutputFolder(const fs::path& path, std::vector<fs::path> entries)
    : name_(path), entries_(std::move(entries)) {
  std::error_code error;
  target_ = fs::weakly_canonical(fs::absolute(path.empty() ? "." : path, error), error);
  if (error) throw OutputError(unwritable(name_, error));
  if (!target_.has_filename()) target_ = target_.parent_path();
  for (const fs::path& entry : entries_) {
    const fs::path way = fs::weakly_canonical((target_ / entry).parent_path(), error).lexically_relative(target_);
    if (error || way.empty() || *way.begin() == "..")
      throw UsageError(fmt::format("{}: leads out of the output folder", (name_ / entry).string()));
    if (::access((target_ / entry).c_str(), W_OK) != 0 && errno != ENOENT)
      throw OutputError(unwritable(name_ / entry, last_error()));
  }
  // Renaming would replace a read-only folder.
  if (::access(target_.c_str(), W_OK) != 0 && errno != ENOENT) throw OutputError(unwritable(name_, last_error()));
  if (!entries_.empty() && !fs::exists(target_, error)) {  // There is nothing to keep, so the folder can appear whole.
    make_folder(target_.parent_path());
    entries_.clear();
  }
  std::string name = ((entries_.empty() ? target_.parent_path() : target_) / ".glyphcomb-XXXXXX").string();
  const std::lock_guard lock(unfinished().mutex);
  if (::mkdtemp(name.data()) == nullptr) throw OutputError(unwritable(name_, last_error()));
  workshop_ = name;
  unfinished().paths.insert(workshop_);
}

OutputFolder::~OutputFolder() {
  const std::lock_guard lock(unfinished().mutex);
  std::error_code error;
  if (unfinished().paths.erase(workshop_) > 0) fs::remove_all(workshop_, error);
}

void OutputFolder::write(const fs::path& name, std::string_view bytes) {
  const fs::path path = workshop_ / "new" / name;
  const std::lock_guard lock(unfinished().mutex);
  std::error_code error;
  fs::create_directories(path.parent_path(), error);
  if (error) throw OutputError(unwritable(name_ / name, error));
  if (!path.has_filename()) return;
  std::FILE* const file = std::fopen(path.c_str(), "wbe");
  if (file == nullptr) throw OutputError(unwritable(name_ / name, last_error()));
  if (std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size()) error = last_error();
  if (std::fclose(file) != 0 && !error) error = last_error();
  if (error) throw OutputError(unwritable(name_ / name, error));
  if (const fs::file_status old = fs::status(target_ / name, error); fs::is_regular_file(old))
    fs::permissions(path, old.permissions(), error);
}

void OutputFolder::commit() {
  const std::lock_guard lock(unfinished().mutex);
  std::error_code error;
  std::vector<std::pair<fs::path, fs::path>> done;
  const auto move = [&](const fs::path& from, const fs::path& to) {
    if (!error) fs::create_directories(to.parent_path(), error);
    if (!error) fs::rename(from, to, error);
    if (!error) done.emplace_back(from, to);
  };
  const auto replace = [&](const fs::path& place, const fs::path& fresh, const fs::path& aside) {
    if (std::error_code absent; fs::exists(fs::symlink_status(place, absent))) move(place, aside);
    move(fresh, place);
  };
  if (entries_.empty()) replace(target_, workshop_ / "new", workshop_ / "old");
  for (const fs::path& entry : entries_) replace(target_ / entry, workshop_ / "new" / entry, workshop_ / "old" / entry);
  if (!error) return;
  std::string message = unwritable(name_, error);
  for (error.clear(); !done.empty() && !error; done.pop_back())
    fs::rename(done.back().second, done.back().first, error);
  if (error) {
    unfinished().paths.erase(workshop_);
    message += fmt::format("; the earlier one is in {}", workshop_.string());
  }
  throw OutputError(message);
}

}  // namespace glyphcomb::detail

#include "glyphcomb/core/detail/output_folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <utility>

#include "glyphcomb/core/detail/unfinished.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {
namespace {

namespace fs = std::filesystem;

std::string unwritable(const fs::path& path, std::error_code error) {
  return fmt::format("{}: cannot be written: {}", path.string(), error.message());
}

std::error_code last_error() { return {errno, std::generic_category()}; }

}  // namespace

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw OutputError(fmt::format("{}: cannot be made a folder: {}", path.string(), error.message()));
}

OutputFolder::OutputFolder(const fs::path& path) : name_(path) {
  std::error_code error;
  target_ = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) throw OutputError(unwritable(name_, error));
  if (!target_.has_filename()) target_ = target_.parent_path();
  // Renaming would replace a read-only folder.
  if (::access(target_.c_str(), W_OK) != 0 && errno != ENOENT) throw OutputError(unwritable(name_, last_error()));
  std::string name = (target_.parent_path() / ".glyphcomb-XXXXXX").string();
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
  std::FILE* const file = std::fopen(path.c_str(), "wbe");
  if (file == nullptr) throw OutputError(unwritable(name_ / name, last_error()));
  if (std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size()) error = last_error();
  if (std::fclose(file) != 0 && !error) error = last_error();
  if (error) throw OutputError(unwritable(name_ / name, error));
}

void OutputFolder::commit() {
  const std::lock_guard lock(unfinished().mutex);
  std::error_code error;
  if (fs::exists(target_, error)) fs::rename(target_, workshop_ / "old", error);
  if (!error) fs::rename(workshop_ / "new", target_, error);
  if (!error) return;
  std::string message = unwritable(name_, error);
  if (fs::exists(workshop_ / "old", error)) fs::rename(workshop_ / "old", target_, error);
  if (error) {
    unfinished().paths.erase(workshop_);
    message += fmt::format("; the earlier one is in {}", workshop_.string());
  }
  throw OutputError(message);
}

}  // namespace glyphcomb::detail

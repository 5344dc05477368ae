#include "glyphcomb/core/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <utility>

#include "glyphcomb/core/error.hpp"

namespace glyphcomb {
namespace {

/// The paths of temporary files, for a signal handler to delete. An output that finds no free slot goes unlisted.
std::array<std::atomic<const char*>, 64> unfinished_files;

void replace_unfinished(const char* old_entry, const char* new_entry) {
  for (auto& slot : unfinished_files) {
    const char* expected = old_entry;
    if (slot.compare_exchange_strong(expected, new_entry)) return;
  }
}

}  // namespace

OutputFile::OutputFile(const std::filesystem::path& path) : name_(path.string()) {
  if (name_ == "-" || name_ == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = STDOUT_FILENO;
    owns_descriptor_ = false;
    return;
  }
  struct stat existing {};
  const bool exists = ::stat(path.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail(errno);
    return;
  }
  std::error_code error;
  target_ = exists ? std::filesystem::canonical(path, error) : path;  // Write through a symbolic link.
  if (error) fail(error.value());
  static std::atomic<unsigned> serial;
  while (descriptor_ < 0) {
    temporary_ = (target_.parent_path() / fmt::format(".glyphcomb-{}-{}.tmp", ::getpid(), serial++)).string();
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0 && errno != EEXIST) fail(errno);
  }
  replace_unfinished(nullptr, temporary_.c_str());
  if (exists) ::fchmod(descriptor_, existing.st_mode & 0777U);  // Where that fails, the default mode serves.
}

OutputFile::~OutputFile() {
  if (owns_descriptor_ && descriptor_ >= 0) ::close(descriptor_);
  if (temporary_.empty()) return;
  ::unlink(temporary_.c_str());
  replace_unfinished(temporary_.c_str(), nullptr);
}

void OutputFile::fail(int error) const {
  throw OutputError(fmt::format("{}: cannot be written: {}", name_, std::generic_category().message(error)));
}

void OutputFile::write(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= 65536) flush();
}

void OutputFile::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t count = ::write(descriptor_, rest.data(), rest.size());
    if (count < 0 && errno != EINTR) fail(errno);
    if (count > 0) rest.remove_prefix(static_cast<std::size_t>(count));
  }
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (owns_descriptor_ && ::close(std::exchange(descriptor_, -1)) != 0) fail(errno);
  if (temporary_.empty()) return;
  if (::rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
  replace_unfinished(temporary_.c_str(), nullptr);
  temporary_.clear();
}

void OutputFile::discard_unfinished() noexcept {
  for (const auto& slot : unfinished_files) {
    if (const char* path = slot.load()) ::unlink(path);
  }
}

void make_folder(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) throw OutputError(fmt::format("{}: cannot be made a folder: {}", path.string(), error.message()));
}

OutputFolder::OutputFolder(const std::filesystem::path& path) {
  std::error_code error;
  target_ = std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  if (!target_.has_filename()) target_ = target_.parent_path();
  std::string name = (target_.parent_path() / ".glyphcomb-XXXXXX").string();
  if (!error && ::mkdtemp(name.data()) == nullptr) error.assign(errno, std::generic_category());
  if (error) throw OutputError(fmt::format("{}: cannot be written: {}", path.string(), error.message()));
  workshop_ = name;
}

OutputFolder::~OutputFolder() {
  std::error_code error;
  if (!workshop_.empty()) std::filesystem::remove_all(workshop_, error);
}

void OutputFolder::write(const std::filesystem::path& name, std::string_view bytes) {
  make_folder((workshop_ / "new" / name).parent_path());
  OutputFile file(workshop_ / "new" / name);
  file.write(bytes);
  file.commit();
}

void OutputFolder::commit() {
  namespace fs = std::filesystem;
  std::error_code error;
  const bool replaces = fs::exists(target_, error);
  if (replaces) fs::rename(target_, workshop_ / "old", error);
  if (!error) fs::rename(workshop_ / "new", target_, error);
  if (!error) return;
  std::string message = fmt::format("{}: cannot be written: {}", target_.string(), error.message());
  if (fs::exists(workshop_ / "old", error)) fs::rename(workshop_ / "old", target_, error);
  if (error) message += fmt::format("; the earlier one is in {}", std::exchange(workshop_, {}).string());
  throw OutputError(message);
}

}  // namespace glyphcomb

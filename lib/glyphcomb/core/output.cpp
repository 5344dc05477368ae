#include "glyphcomb/core/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <utility>

#include "glyphcomb/core/detail/unfinished.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb {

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
  if (exists && ::access(path.c_str(), W_OK) != 0) fail(errno);  // Renaming would replace a read-only file.
  std::error_code error;
  target_ = exists ? std::filesystem::canonical(path, error) : path;  // Write through a symbolic link.
  if (error) fail(error.value());
  const std::lock_guard lock(detail::unfinished().mutex);
  for (unsigned serial = 0; descriptor_ < 0; ++serial) {
    temporary_ = target_.parent_path() / fmt::format(".glyphcomb-{}-{}.tmp", ::getpid(), serial);
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0 && errno != EEXIST) fail(errno);
  }
  detail::unfinished().paths.insert(temporary_);
  if (exists) ::fchmod(descriptor_, existing.st_mode & 0777U);  // Where that fails, the default mode serves.
}

OutputFile::~OutputFile() {
  if (owns_descriptor_ && descriptor_ >= 0) ::close(descriptor_);
  if (temporary_.empty()) return;
  const std::lock_guard lock(detail::unfinished().mutex);
  ::unlink(temporary_.c_str());
  detail::unfinished().paths.erase(temporary_);
}

void OutputFile::fail(int error) const {
  const std::string message = fmt::format("{}: cannot be written: {}", name_, std::generic_category().message(error));
  if (error == EPIPE && !owns_descriptor_) throw ClosedPipeError(message);
  throw OutputError(message);
}

void OutputFile::write(std::string_view bytes) {
  constexpr std::size_t capacity = 65536;
  if (buffer_.size() + bytes.size() > capacity) flush();
  if (bytes.size() > capacity) return write_through(bytes);
  buffer_ += bytes;
}

void OutputFile::write_through(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail(errno);
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

void OutputFile::flush() {
  write_through(buffer_);
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (owns_descriptor_ && ::close(std::exchange(descriptor_, -1)) != 0) fail(errno);
  if (temporary_.empty()) return;
  const std::lock_guard lock(detail::unfinished().mutex);
  if (::rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
  detail::unfinished().paths.erase(std::exchange(temporary_, {}));
}

void abandon_outputs() noexcept {
  detail::unfinished().mutex.lock();  // For good.
  std::error_code error;
  for (const std::filesystem::path& path : detail::unfinished().paths) std::filesystem::remove_all(path, error);
}

void make_folder(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) throw OutputError(fmt::format("{}: cannot be made a folder: {}", path.string(), error.message()));
}

}  // namespace glyphcomb

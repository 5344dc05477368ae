#include "glyphcomb/core/input_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>

#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb {
namespace {

std::atomic<bool> maps_files = true;

[[noreturn]] void fail_to_read(const std::string& name, int error) {
  throw InputError(fmt::format("{}: cannot be read: {}", name, std::generic_category().message(error)));
}

void check_input_size(const std::string& name, std::size_t size) {
  detail::require_within(size, limits::file_size, "MiB for a file", name);
}

std::string read_to_end(int descriptor, const std::string& name) {
  std::string bytes;
  std::array<char, 65536> block{};
  while (true) {
    const ssize_t count = ::read(descriptor, block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) fail_to_read(name, errno);
    if (count < 0) continue;
    check_input_size(name, bytes.size() + static_cast<std::size_t>(count));
    bytes.append(block.data(), static_cast<std::size_t>(count));
  }
}

}  // namespace

void set_file_mapping(bool maps) { maps_files = maps; }

InputFile::InputFile(std::string name, std::string bytes) : name_(std::move(name)) {
  auto stored = std::make_shared<const std::string>(std::move(bytes));
  bytes_ = *stored;
  owner_ = std::move(stored);
}

InputFile InputFile::open(const std::filesystem::path& path) {
  const std::string name = path.string();
  if (name == "-") return {"standard input", read_to_end(STDIN_FILENO, "standard input")};
  int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_read(name, errno);
  const std::unique_ptr<int, void (*)(const int*)> closer(&descriptor, [](const int* open) { ::close(*open); });
  struct stat status {};
  if (::fstat(descriptor, &status) != 0) fail_to_read(name, errno);
  const auto size = static_cast<std::size_t>(status.st_size);
  check_input_size(name, size);
  if (!maps_files) return {name, read_to_end(descriptor, name)};
  void* const memory = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (memory == MAP_FAILED) return {name, read_to_end(descriptor, name)};  // NOLINT(performance-no-int-to-ptr)
  InputFile file;
  file.name_ = name;
  file.owner_ = std::shared_ptr<void>(memory, [size](void* mapped) { ::munmap(mapped, size); });
  file.bytes_ = {static_cast<const char*>(memory), size};
  return file;
}

}  // namespace glyphcomb

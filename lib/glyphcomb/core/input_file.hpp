// The bytes of an input.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace glyphcomb {

/// Read-only bytes with the name to give in messages. Copies share the bytes.
class InputFile {
 public:
  /// Maps a file into memory, or reads a pipe; "-" is standard input. Throws `InputError`.
  [[nodiscard]] static InputFile open(const std::filesystem::path& path);
  InputFile(std::string name, std::string bytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view bytes() const { return bytes_; }

 private:
  InputFile() = default;

  std::string name_;
  std::shared_ptr<const void> owner_;
  std::string_view bytes_;
};

/// By default files are mapped into memory, and a program whose input is cut short meanwhile ends with SIGBUS. With
/// false, all that are opened afterwards are read instead.
void set_file_mapping(bool maps);

}  // namespace glyphcomb

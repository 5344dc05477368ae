// Where results go.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace glyphcomb {

/// Takes bytes in order. `write` throws `OutputError`.
class Sink {
 public:
  Sink() = default;
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;
  virtual ~Sink() = default;

  virtual void write(std::string_view bytes) = 0;
};

class StringSink final : public Sink {
 public:
  void write(std::string_view bytes) override { text_ += bytes; }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// A file that appears whole or not at all: it is written beside its target and renamed by `commit`. Without that,
/// what was there stays. "-" is standard output, which like any pipe or device is written directly.
class OutputFile final : public Sink {
 public:
  explicit OutputFile(const std::filesystem::path& path);
  ~OutputFile() override;

  void write(std::string_view bytes) override;
  void commit();

  /// Deletes the unfinished files of all outputs. Safe in a signal handler.
  static void discard_unfinished() noexcept;

 private:
  void flush();
  [[noreturn]] void fail(int error) const;

  std::string name_;
  std::filesystem::path target_;
  std::string temporary_;
  std::string buffer_;
  int descriptor_ = -1;
  bool owns_descriptor_ = true;
};

/// A folder that appears whole or not at all, in place of the one that was there.
class OutputFolder {
 public:
  explicit OutputFolder(const std::filesystem::path& path);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  /// `name` is relative to the folder.
  void write(const std::filesystem::path& name, std::string_view bytes);
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path workshop_;  ///< Beside the target. It holds the new folder, and for a moment the old one.
};

/// Makes the folder and those above it, where they are missing. Throws `OutputError`.
void make_folder(const std::filesystem::path& path);

}  // namespace glyphcomb

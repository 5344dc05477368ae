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

 protected:
  Sink(Sink&&) noexcept = default;
  Sink& operator=(Sink&&) noexcept = default;
};

class StringSink final : public Sink {
 public:
  void write(std::string_view bytes) override { text_ += bytes; }
  [[nodiscard]] const std::string& text() const& { return text_; }
  [[nodiscard]] std::string text() && { return std::move(text_); }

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
  /// Passes on what is buffered, which a pipe's reader then sees.
  void flush();
  void commit();

 private:
  void write_through(std::string_view bytes);
  [[noreturn]] void fail(int error) const;

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  std::string buffer_;
  int descriptor_ = -1;
  bool owns_descriptor_ = true;
};

/// Makes the folder and those above it, where they are missing. Throws `OutputError`.
void make_folder(const std::filesystem::path& path);

/// For a program that is about to end on a signal: deletes the temporaries of all unfinished outputs, which leaves
/// what was there. Any thread that then starts or finishes an output waits for ever. Call it from a thread that waits
/// for the signal, and not from a handler.
void abandon_outputs() noexcept;

}  // namespace glyphcomb

#include "glyphcomb/fix/detail/source_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {

InputError changed_since_read(std::string_view file) {
  return InputError{fmt::format("{}: has changed since it was read, so nothing is written", file)};
}

void SourceWriter::write_in_place(const Repair& /*repair*/, const Observer& /*observer*/) const {
  throw UsageError(file_ +
                   ": only a designspace, a UFO folder, a GLIF or a Glyphs source is fixed in place; name a new file");
}

void SourceWriter::require_suffix(const std::filesystem::path& output,
                                  std::initializer_list<std::string_view> suffixes) const {
  if (std::ranges::count(suffixes, ascii_lowercase((output / "").parent_path().extension().string())) > 0) return;
  throw UsageError(fmt::format("{}: the result of fixing {} must end in {}; convert it afterwards", output.string(),
                               file_, fmt::join(suffixes, " or ")));
}

SourceWriter::FileState SourceWriter::state_of(const std::string& file) {
  std::error_code absent;  // Both then have a value that no file has.
  return {std::filesystem::last_write_time(file, absent), std::filesystem::file_size(file, absent)};
}

void SourceWriter::remember_state_of(const std::string& file) {
  if (!states_.contains(file)) states_[file] = state_of(file);
}

void SourceWriter::require_unchanged(const std::string& file) const {
  const auto earlier = states_.find(file);
  if (earlier == states_.end() || earlier->second != state_of(file)) throw changed_since_read(file);
}

void SourceWriter::require_all_unchanged() const {
  for (const auto& entry : states_) require_unchanged(entry.first);
}

}  // namespace glyphcomb::detail

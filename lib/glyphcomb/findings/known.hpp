// The file of known findings, which lets a project accept today's faults and fail only on new ones.
#pragma once

#include "glyphcomb/check/check.hpp"
#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb {

/// Gathers findings into a JSON document with one sorted line for each glyph that has each fault.
class KnownFindingsWriter {
 public:
  /// Records the findings of `least` severity and above, new and known alike.
  explicit KnownFindingsWriter(Severity least = Severity::info) : least_(least) {}

  void add(const CheckResult& result);
  [[nodiscard]] std::string text() const;

 private:
  Severity least_;
  std::set<std::string> lines_;
};

/// The ids, for `CheckOptions::known_ids`. Throws `InputError`.
[[nodiscard]] std::set<std::string> read_known_findings(const InputFile& file);
/// The checks that the release which wrote the file had, for `CheckOptions::known_checks`. Throws `InputError`.
[[nodiscard]] std::set<Check> read_known_checks(const InputFile& file);

}  // namespace glyphcomb

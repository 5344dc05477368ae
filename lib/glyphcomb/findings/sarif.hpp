// Findings as SARIF 2.1.0, which code hosts show beside the lines of a pull request.
#pragma once

#include "glyphcomb/check/check.hpp"
#include "glyphcomb/core/output.hpp"

namespace glyphcomb {

/// Streams one run for any number of sources. Files below the working folder are named relative to it, so that should
/// be the root of the repository. A finding in a font has its file and no line.
class SarifWriter {
 public:
  /// Findings below `least` are left out.
  explicit SarifWriter(Sink& sink, Severity least = Severity::warning);
  /// With `tidy`, what is only untidy is written too.
  SarifWriter(Sink& sink, Severity least, bool tidy);
  SarifWriter(const SarifWriter&) = delete;
  SarifWriter& operator=(const SarifWriter&) = delete;

  void add(const SourceInfo& info, const CheckResult& result);
  /// `complete` says whether every input could be checked.
  void finish(bool complete = true);

 private:
  Sink& sink_;
  Severity least_;
  bool tidy_;
  bool first_ = true;
};

}  // namespace glyphcomb

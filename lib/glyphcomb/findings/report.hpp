// Findings as terminal text, JSON and Markdown.
#pragma once

#include "glyphcomb/check/check.hpp"
#include "glyphcomb/core/output.hpp"

namespace glyphcomb {

struct FindingsTextOptions {
  Severity least = Severity::warning;  ///< Findings below this are counted, but not listed.
  bool color = false;
  bool tidy = false;  ///< Whether to list what is only untidy, whatever `least` is.
};

/// The few things to do first, then the findings by glyph with the worst glyph first, and then the counts.
void write_findings_text(Sink& sink, const SourceInfo& info, const CheckResult& result,
                         const FindingsTextOptions& options = {});

/// A summary for a pull request: the counts by check, and a table of the worst fifty errors and warnings.
void write_findings_markdown(Sink& sink, const SourceInfo& info, const CheckResult& result);

/// Streams one document for any number of sources.
class FindingsJsonWriter {
 public:
  explicit FindingsJsonWriter(Sink& sink);
  FindingsJsonWriter(const FindingsJsonWriter&) = delete;
  FindingsJsonWriter& operator=(const FindingsJsonWriter&) = delete;

  void add(const SourceInfo& info, const CheckResult& result);
  void finish();

 private:
  Sink& sink_;
  bool first_ = true;
};

/// The checks with their severities and thresholds, as lines for people and as JSON.
[[nodiscard]] std::string catalogue_text();
[[nodiscard]] std::string catalogue_json();

}  // namespace glyphcomb

// Analyses whole sources and writes the results as they come.
#pragma once

#include <memory>

#include "glyphcomb/analysis/analysis.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/outline/selection.hpp"

namespace glyphcomb {

/// Where each form goes; any may be null. The sinks must outlive the report.
struct AnalysisSinks {
  Sink* table = nullptr;
  Sink* summary = nullptr;  ///< A few lines for each source, after its table.
  Sink* csv = nullptr;
  Sink* json = nullptr;
};

namespace detail {
class AnalysisFormat;
}

class AnalysisWriter {
 public:
  explicit AnalysisWriter(const AnalysisSinks& sinks, const AnalysisOptions& options = {});
  AnalysisWriter(const AnalysisWriter&) = delete;
  AnalysisWriter& operator=(const AnalysisWriter&) = delete;
  ~AnalysisWriter();

  /// Works on all cores and writes in the order of `glyphs`, holding only a few hundred at a time.
  void add(const GlyphSource& source, const Selection& selection, const Observer& observer = {});
  void finish();

 private:
  AnalysisOptions options_;
  std::vector<std::unique_ptr<detail::AnalysisFormat>> formats_;
};

}  // namespace glyphcomb

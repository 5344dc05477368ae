#include "glyphcomb/findings/repeats.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace glyphcomb {

void RepeatFilter::remove_repeats(CheckResult& result) {
  std::vector<std::pair<std::string, Severity>> fresh;
  std::erase_if(result.findings, [&](const Finding& finding) {
    if (finding.source_file.empty()) return false;
    const auto [path, is_new] = real_paths_.try_emplace(finding.source_file);
    std::error_code error;
    if (is_new)
      path->second =
          std::filesystem::weakly_canonical(std::filesystem::absolute(finding.source_file, error), error).string();
    // A missing glyph is shown in a master that has it, so the place does not tell which one lacks it.
    std::string key = fmt::format("{}:{} {} {} {:.2f} {:.2f} {}", path->second, finding.line, finding.glyph,
                                  to_string(finding.check), finding.position.x, finding.position.y,
                                  finding.check == Check::missing_glyph ? finding.master : "");
    if (const auto earlier = seen_.find(key); earlier != seen_.end() && earlier->second >= finding.severity)
      return true;
    fresh.emplace_back(std::move(key), finding.severity);
    return false;
  });
  for (auto& [key, severity] : fresh) {
    Severity& worst = seen_[std::move(key)];
    worst = std::max(worst, severity);
  }
}

}  // namespace glyphcomb

// Findings as text for a terminal: what to do first, the findings glyph by glyph, and the counts.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unordered_map>

#include "glyphcomb/check/detail/urgency.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/findings/detail/wording.hpp"
#include "glyphcomb/findings/report.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/outline/detail/describe.hpp"

namespace glyphcomb {
namespace {

/// A list of no more findings is its own summary.
constexpr std::size_t first_things = 5;
constexpr std::size_t most_tidy_checks_named = 4;

/// The name, and the character where the name is not that already. A made-up name comes last, for `--glyphs`.
std::string glyph_heading(const Finding& finding) {
  std::string name = detail::printable(finding.glyph);
  if (!finding.code_point) return name;
  const std::string character = detail::printable(detail::character_text(*finding.code_point));
  const std::string code = detail::describe(std::span(&*finding.code_point, 1));
  if (character.empty() || character == name) return fmt::format("{}  {}", name, code);
  if (finding.character) return fmt::format("{}  {}  {}", character, code, name);
  return fmt::format("{}  {}  {}", name, character, code);
}

/// Cyan, bold yellow and bold red.
std::string_view ansi_style_of(Severity severity) {
  switch (severity) {
    case Severity::info:
      return "36";
    case Severity::warning:
      return "1;33";
    case Severity::error:
      break;
  }
  return "1;31";
}

class TerminalReport {
 public:
  TerminalReport(Sink& sink, const SourceInfo& info, const CheckResult& result, const FindingsTextOptions& options)
      : sink_(sink), info_(info), result_(result), options_(options) {
    for (const Finding& finding : result.findings) {
      if (finding.severity >= options.least || (options.tidy && finding.tidy)) listed_.push_back(&finding);
    }
  }

  void write() {
    sink_.write(styled(bold, detail::describe(info_)) + "\n");
    write_first_things();
    write_glyphs();
    write_counts();
    write_remarks();
    const bool unlisted = listed_.size() < result_.findings.size();
    sink_.write(fmt::format("{}{}\n\n", detail::totals_text(result_), unlisted ? " (--show info lists all)" : ""));
  }

 private:
  static constexpr std::string_view bold = "1";
  static constexpr std::string_view faint = "2";

  [[nodiscard]] std::string styled(std::string_view code, const std::string& text) const {
    return options_.color ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : text;
  }

  [[nodiscard]] std::string grade_text(const Finding& finding) const {
    return styled(ansi_style_of(finding.severity),
                  fmt::format("{:<7}", finding.tidy ? "tidy" : to_string(finding.severity)));
  }

  void write_first_things() {
    const auto is_serious = [](const Finding* finding) { return finding->severity > Severity::info; };
    if (static_cast<std::size_t>(std::ranges::count_if(listed_, is_serious)) <= first_things) return;
    sink_.write("\n" + styled(bold, "Do these first") + "\n");
    std::size_t number = 0;
    for (const Finding* const finding : detail::most_urgent(listed_, first_things)) {
      const std::size_t others = finding->other_glyphs().size();
      sink_.write(fmt::format("  {}. {}{}: {}\n", ++number, styled(bold, glyph_heading(*finding)),
                              others > 0 ? ", and " + detail::counted(others, "other glyph") : "",
                              detail::printable(finding->message)));
    }
  }

  void write_glyphs() {
    std::unordered_map<GlyphId, std::size_t> ranks;  // By each glyph's worst finding.
    for (const Finding* const finding : listed_) ranks.try_emplace(finding->glyph_id, ranks.size());
    std::vector<const Finding*> by_glyph = listed_;
    std::ranges::stable_sort(by_glyph, {}, [&](const Finding* finding) { return ranks[finding->glyph_id]; });
    for (std::size_t i = 0; i < by_glyph.size(); ++i) {
      if (i == 0 || by_glyph[i]->glyph_id != by_glyph[i - 1]->glyph_id)
        sink_.write(fmt::format("\n{}\n", styled(bold, glyph_heading(*by_glyph[i]))));
      write_finding(*by_glyph[i]);
    }
  }

  void write_finding(const Finding& finding) {
    const auto write_more = [&](const std::string& text) { sink_.write(fmt::format("          {}\n", text)); };
    sink_.write(fmt::format("  {} {}  {}  {}\n", grade_text(finding), info_of(finding.check).name,
                            detail::printable(detail::place_text(info_, finding)), styled(faint, finding.id)));
    write_more(detail::printable(finding.message));
    if (finding.line > 0) write_more(styled(faint, detail::printable(detail::line_text(finding))));
    if (const auto points = finding.other_points(); !points.empty())
      write_more(fmt::format("Also at point{} {}.", points.size() > 1 ? "s" : "", fmt::join(points, ", ")));
    if (const std::string others = detail::others_text(finding); !others.empty())
      write_more(fmt::format("Also in {}.", detail::printable(others)));
  }

  /// Only of the checks that have a listed finding.
  void write_counts() {
    constexpr std::string_view columns = "  {:<28}{:>8}{:>10}{:>8}{:>8}\n";
    std::set<Check> shown;
    for (const Finding* const finding : listed_) shown.insert(finding->check);
    if (!shown.empty()) sink_.write("\n" + fmt::format(columns, "check", "errors", "warnings", "tidy", "info"));
    for (const auto& [check, counts] : result_.counts_by_check()) {
      const auto cell = [](std::size_t count) { return count == 0 ? "." : detail::grouped(count); };
      if (shown.contains(check)) {
        sink_.write(fmt::format(columns, info_of(check).name, cell(counts.errors), cell(counts.warnings),
                                cell(counts.tidy), cell(counts.infos - counts.tidy)));
      }
    }
    if (!shown.empty()) sink_.write("\n");
  }

  void write_remarks() {
    const bool is_static = info_.axes.empty() && !info_.is_design_source;
    if (is_static && !result_.norms.empty() && result_.norms.front().keeps_overlaps) {
      sink_.write(fmt::format("The font keeps its overlaps, in {:.0f}% of its glyphs, so they count as no fault.\n",
                              100 * result_.norms.front().overlap_share));
    }
    if (options_.tidy || options_.least == Severity::info || result_.tidy_count() == 0) return;
    std::vector<std::pair<std::size_t, Check>> counts;
    for (const auto& [check, own] : result_.counts_by_check()) {
      if (own.tidy > 0) counts.emplace_back(own.tidy, check);
    }
    std::ranges::stable_sort(counts, std::greater(), &std::pair<std::size_t, Check>::first);
    std::vector<std::string> parts;
    std::size_t rest = result_.tidy_count();
    for (const auto& [count, check] : std::span(counts).first(std::min(counts.size(), most_tidy_checks_named))) {
      parts.push_back(fmt::format("{} {}", detail::grouped(count), to_string(check)));
      rest -= count;
    }
    if (rest > 0) parts.push_back(detail::grouped(rest) + " more");
    sink_.write(fmt::format("Only untidy: {} (--show tidy lists them)\n", fmt::join(parts, ", ")));
  }

  Sink& sink_;
  const SourceInfo& info_;
  const CheckResult& result_;
  const FindingsTextOptions& options_;
  std::vector<const Finding*> listed_;
};

}  // namespace

void write_findings_text(Sink& sink, const SourceInfo& info, const CheckResult& result,
                         const FindingsTextOptions& options) {
  TerminalReport(sink, info, result, options).write();
}

}  // namespace glyphcomb

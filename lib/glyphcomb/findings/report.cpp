#include "glyphcomb/findings/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/detail/json_parts.hpp"

namespace glyphcomb {
namespace {

std::string place_text(const SourceInfo& info, const Finding& finding) {
  // These are about the glyph as a whole, or their message names the component or anchor.
  if (finding.check > Check::incompatible_contours) return finding.master;
  const std::string location = finding.master.empty() ? info.describe(finding.location) : finding.master;
  return fmt::format("contour {}, point {} at {}{}", finding.contour, finding.point, detail::describe(finding.position),
                     location.empty() ? "" : ", " + location);
}

/// As editors and terminals follow it.
std::string line_text(const Finding& finding) { return fmt::format("{}:{}", finding.source_file, finding.line); }

std::string others_text(const Finding& finding) {
  constexpr std::size_t most = 6;
  const std::vector<std::string_view> names = finding.other_glyphs();
  std::string text = fmt::format("{}", fmt::join(std::span(names).first(std::min(names.size(), most)), ", "));
  if (names.size() > most) text += fmt::format(" and {} more", detail::grouped(names.size() - most));
  return text;
}

std::string totals_text(const CheckResult& result) {
  std::string text =
      fmt::format("{}, {} and {} info in {}", detail::counted(result.count(Severity::error), "error"),
                  detail::counted(result.count(Severity::warning), "warning"),
                  detail::grouped(result.count(Severity::info)), detail::counted(result.glyph_count, "glyph"));
  if (!result.known.empty()) text += fmt::format("; {} known", detail::grouped(result.known.size()));
  if (result.waived > 0) text += fmt::format("; {} waived", detail::grouped(result.waived));
  return text;
}

/// Nothing in a name may become markup, a link or a mention.
std::string markdown_escaped(std::string_view text) {
  std::string result;
  for (const char c : detail::printable(text)) {
    if (std::string_view("\\`*_[]<>|&#@!~$:").find(c) != std::string_view::npos) result += '\\';
    result += c;
  }
  return result;
}

std::string finding_json(const SourceInfo& info, const Finding& finding) {
  std::string text;
  text.reserve(384);
  detail::JsonWriter json(text);
  json.begin_object().member("id", finding.id).member("check", info_of(finding.check).name);
  json.member("severity", to_string(finding.severity))
      .member("glyph", finding.glyph)
      .member("glyph_id", index_of(finding.glyph_id));
  json.member("contour", finding.contour).member("point", finding.point);
  json.member("x", finding.position.x).member("y", finding.position.y).member("size", finding.size);
  if (!finding.location.empty()) detail::write_location(json, info, finding.location);
  if (!finding.master.empty()) json.member("master", finding.master);
  if (finding.line > 0) json.member("source_file", finding.source_file).member("line", finding.line);
  json.key("also_in").array(finding.other_glyphs()).member("message", finding.message).end_object();
  return text;
}

}  // namespace

void write_findings_text(Sink& sink, const SourceInfo& info, const CheckResult& result,
                         const FindingsTextOptions& options) {
  const auto styled = [&](std::string_view code, const std::string& text) {
    return options.color ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : text;
  };
  sink.write(styled("1", detail::describe(info)) + "\n");
  for (const Finding& finding : result.findings) {
    if (finding.severity < options.least) break;
    const std::string_view colour = std::array{"36", "1;33", "1;31"}[static_cast<std::size_t>(finding.severity)];
    sink.write(fmt::format(
        "{} {}  {}  {}  {}\n        {}\n", styled(colour, fmt::format("{:<7}", to_string(finding.severity))),
        styled("1", detail::printable(finding.glyph)), info_of(finding.check).name,
        detail::printable(place_text(info, finding)), styled("2", finding.id), detail::printable(finding.message)));
    if (finding.line > 0) sink.write(fmt::format("        {}\n", styled("2", detail::printable(line_text(finding)))));
    if (const std::string others = others_text(finding); !others.empty()) {
      sink.write(fmt::format("        Also in {}.\n", detail::printable(others)));
    }
  }
  if (!result.findings.empty())
    sink.write(fmt::format("\n  {:<28}{:>8}{:>10}{:>8}\n", "check", "errors", "warnings", "info"));
  for (const auto& [check, counts] : result.counts_by_check()) {
    const auto cell = [](std::size_t count) { return count == 0 ? "." : detail::grouped(count); };
    sink.write(fmt::format("  {:<28}{:>8}{:>10}{:>8}\n", info_of(check).name, cell(counts.errors),
                           cell(counts.warnings), cell(counts.infos)));
  }
  const bool unlisted = !result.findings.empty() && result.findings.back().severity < options.least;
  sink.write(fmt::format("{}{}\n\n", totals_text(result), unlisted ? " (--show info lists all)" : ""));
}

void write_findings_markdown(Sink& sink, const SourceInfo& info, const CheckResult& result) {
  constexpr std::size_t most_rows = 50;  // A comment on a pull request may hold 65,536 characters.
  sink.write(fmt::format("### {}\n\n{}.\n\n", markdown_escaped(detail::describe(info)), totals_text(result)));
  if (result.findings.empty()) return;
  sink.write("| Check | Errors | Warnings | Info |\n| --- | ---: | ---: | ---: |\n");
  for (const auto& [check, counts] : result.counts_by_check()) {
    sink.write(
        fmt::format("| {} | {} | {} | {} |\n", info_of(check).name, counts.errors, counts.warnings, counts.infos));
  }
  const std::size_t serious = result.findings.size() - result.count(Severity::info);
  if (serious > 0)
    sink.write("\n| Severity | Glyph | Check | Place | Fault | Also in |\n| --- | --- | --- | --- | --- | --- |\n");
  for (const Finding& finding : std::span(result.findings).first(std::min(serious, most_rows))) {
    sink.write(
        fmt::format("| {} | {} | {} | {} | {} | {} |\n", to_string(finding.severity), markdown_escaped(finding.glyph),
                    info_of(finding.check).name,
                    markdown_escaped(place_text(info, finding) + (finding.line > 0 ? "; " + line_text(finding) : "")),
                    markdown_escaped(finding.message), markdown_escaped(others_text(finding))));
  }
  if (serious > most_rows) {
    sink.write(fmt::format("\nThese are the worst {} of {}; the text and JSON reports list all.\n", most_rows,
                           detail::grouped(serious)));
  }
  sink.write("\n");
}

FindingsJsonWriter::FindingsJsonWriter(Sink& sink) : sink_(sink) { sink_.write(R"({"schema": 1, "fonts": [)"); }

void FindingsJsonWriter::add(const SourceInfo& info, const CheckResult& result) {
  std::string text = std::exchange(first_, false) ? "\n " : ",\n ";
  detail::JsonWriter json(text);
  detail::write_source_identity(json.begin_object(), info);
  json.key("summary").begin_object().member("glyph_count", result.glyph_count);
  for (const Severity severity : {Severity::error, Severity::warning, Severity::info})
    json.member(to_string(severity), result.count(severity));
  json.member("known", result.known.size()).member("waived", result.waived).end_object().key("findings").begin_array();
  sink_.write(text);
  const char* separator = "\n  ";
  detail::map_in_order(
      result.findings.size(), {}, [&](std::size_t i) { return finding_json(info, result.findings[i]); },
      [&](const std::string& entry) {
        sink_.write(std::exchange(separator, ",\n  "));
        sink_.write(entry);
      });
  sink_.write("]}");
}

void FindingsJsonWriter::finish() { sink_.write("]}\n"); }

std::string catalogue_text() {
  constexpr std::string_view columns = "{:<28} {:<8} {:<9} {}\n";
  std::string text = fmt::format(columns, "check", "severity", "threshold", "finds");
  for (const CheckInfo& entry : all_checks()) {
    text += fmt::format(columns, entry.name, to_string(entry.severity),
                        entry.threshold ? fmt::format("{:g}em", entry.threshold->in_units(1)) : "", entry.finds);
  }
  return text;
}

std::string catalogue_json() {
  std::string text;
  detail::JsonWriter json(text);
  json.begin_object().member("schema", 1).key("checks").begin_array();
  for (const CheckInfo& entry : all_checks()) {
    json.begin_object().member("name", entry.name).member("severity", to_string(entry.severity));
    json.member("threshold_em", entry.threshold ? std::optional(entry.threshold->in_units(1)) : std::nullopt);
    json.member("finds", entry.finds).end_object();
  }
  json.end_array().end_object();
  return text + "\n";
}

}  // namespace glyphcomb

#include "glyphcomb/findings/report.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/findings/detail/wording.hpp"
#include "glyphcomb/outline/detail/describe.hpp"
#include "glyphcomb/outline/detail/json_parts.hpp"

namespace glyphcomb {
namespace {

using detail::line_text;
using detail::others_text;
using detail::place_text;
using detail::totals_text;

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
      .member("tidy", finding.tidy)
      .member("glyph", finding.glyph)
      .member("glyph_id", index_of(finding.glyph_id));
  json.member("contour", finding.contour).member("point", finding.point);
  json.member("x", finding.position.x).member("y", finding.position.y).member("size", finding.size);
  if (finding.expected) json.member("expected", finding.expected);
  if (finding.remedy != Remedy::none) json.member("remedy", to_string(finding.remedy));
  if (finding.advisory) json.member("advisory", true);
  if (!finding.location.empty()) detail::write_location(json, info, finding.location);
  if (!finding.master.empty()) json.member("master", finding.master);
  if (finding.line > 0) json.member("source_file", finding.source_file).member("line", finding.line);
  if (const auto points = finding.other_points(); !points.empty()) json.key("also_at").array(points);
  json.key("also_in").array(finding.other_glyphs()).member("message", finding.message).end_object();
  return text;
}

}  // namespace

void write_findings_markdown(Sink& sink, const SourceInfo& info, const CheckResult& result) {
  constexpr std::size_t most_rows = 50;  // A comment on a pull request may hold 65,536 characters.
  sink.write(fmt::format("### {}\n\n{}.\n\n", markdown_escaped(detail::describe(info)), totals_text(result)));
  if (result.findings.empty()) return;
  sink.write("| Check | Errors | Warnings | Info | Of those, tidy |\n| --- | ---: | ---: | ---: | ---: |\n");
  for (const auto& [check, counts] : result.counts_by_check()) {
    sink.write(fmt::format("| {} | {} | {} | {} | {} |\n", info_of(check).name, counts.errors, counts.warnings,
                           counts.infos, counts.tidy));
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
  json.member("tidy", result.tidy_count())
      .member("known", result.known.size())
      .member("waived", result.waived)
      .end_object()
      .key("findings")
      .begin_array();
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

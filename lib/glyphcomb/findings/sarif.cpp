#include "glyphcomb/findings/sarif.hpp"

#include <fmt/format.h>

#include <utility>

#include "glyphcomb/core/detail/json_writer.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/version.hpp"

namespace glyphcomb {
namespace {

std::string_view sarif_level(Severity severity) { return severity == Severity::info ? "note" : to_string(severity); }

std::string uri_of(const std::string& file) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path whole = fs::absolute(file, error).lexically_normal();
  const fs::path way = whole.lexically_relative(fs::current_path(error));
  const bool is_below = !way.empty() && *way.begin() != "..";
  std::string uri = is_below ? "" : "file://";
  for (const char c : (is_below ? way : whole).generic_string()) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                       std::string_view("/-._~").find(c) != std::string_view::npos;
    uri += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

/// Square brackets would make a link, and braces a placeholder.
std::string sarif_message(const SourceInfo& info, const Finding& finding) {
  const std::string where = !finding.master.empty()    ? " in " + finding.master
                            : finding.location.empty() ? ""
                                                       : " at " + info.describe(finding.location);
  std::string text;
  for (const char c : detail::printable(fmt::format("{}{}: {}", finding.glyph, where, finding.message))) {
    if (c == '[' || c == ']') text += '\\';
    if (c == '{' || c == '}') text += c;
    text += c;
  }
  return text;
}

}  // namespace

SarifWriter::SarifWriter(Sink& sink, Severity least) : SarifWriter(sink, least, false) {}

SarifWriter::SarifWriter(Sink& sink, Severity least, bool tidy) : sink_(sink), least_(least), tidy_(tidy) {
  std::string text;
  detail::JsonWriter json(text);
  json.begin_object().member("$schema", "https://json.schemastore.org/sarif-2.1.0.json").member("version", "2.1.0");
  json.key("runs").begin_array().begin_object().key("tool").begin_object().key("driver").begin_object();
  json.member("name", "glyphcomb").member("version", version()).key("rules").begin_array();
  for (const CheckInfo& entry : all_checks()) {
    json.begin_object().member("id", entry.name);
    json.key("shortDescription").begin_object().member("text", entry.finds).end_object();
    json.key("defaultConfiguration")
        .begin_object()
        .member("level", sarif_level(entry.severity))
        .end_object()
        .end_object();
  }
  json.end_array().end_object().end_object().key("results").begin_array();
  sink_.write(text);
}

void SarifWriter::add(const SourceInfo& info, const CheckResult& result) {
  for (const Finding& finding : result.findings) {
    if (finding.severity < least_ && !(tidy_ && finding.tidy)) continue;
    std::string text = std::exchange(first_, false) ? "\n " : ",\n ";
    detail::JsonWriter json(text);
    json.begin_object()
        .member("ruleId", info_of(finding.check).name)
        .member("ruleIndex", static_cast<std::size_t>(finding.check));
    json.member("level", sarif_level(finding.severity));
    json.key("message").begin_object().member("text", sarif_message(info, finding)).end_object();
    json.key("locations").begin_array().begin_object().key("physicalLocation").begin_object();
    json.key("artifactLocation")
        .begin_object()
        .member("uri", uri_of(finding.source_file.empty() ? info.file : finding.source_file))
        .end_object();
    if (finding.line > 0) json.key("region").begin_object().member("startLine", finding.line).end_object();
    json.end_object().end_object().end_array();
    json.key("partialFingerprints").begin_object().member("glyphcombId/v1", finding.id).end_object().end_object();
    sink_.write(text);
  }
}

void SarifWriter::finish(bool complete) {
  sink_.write(fmt::format("], \"invocations\": [{{\"executionSuccessful\": {}}}]}}]}}\n", complete));
}

}  // namespace glyphcomb

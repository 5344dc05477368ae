#include "glyphcomb/findings/known.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/json_reader.hpp"
#include "glyphcomb/core/detail/json_writer.hpp"

namespace glyphcomb {
namespace {

/// Release 1.0 wrote no list of its checks. They are those up to this one.
constexpr Check last_check_of_first_release = Check::interpolation_intersection;

nlohmann::json known_document(const InputFile& file) {
  nlohmann::json document = detail::read_json(file);
  if (!document.contains("schema") || !document.contains("known") || !document["known"].is_array())
    throw InputError(file.name() + ": is not a file of known findings, as --write-known makes");
  return document;
}

}  // namespace

void KnownFindingsWriter::add(const CheckResult& result) {
  for (const auto* const findings : {&result.findings, &result.known}) {
    for (const Finding& finding : *findings) {
      if (finding.severity < least_) continue;
      // Only what the id is made of, or stays as long as it does, so that lines change no more than they must.
      const auto record = [&](const Occurrence& occurrence) {
        std::string line;
        detail::JsonWriter json(line);
        json.begin_object().member("glyph", occurrence.glyph).member("check", info_of(finding.check).name);
        json.member("x", std::round(occurrence.position.x)).member("y", std::round(occurrence.position.y));
        json.member("id", occurrence.id).end_object();
        lines_.insert(std::move(line));
      };
      record(finding);
      std::ranges::for_each(finding.also_in, record);
    }
  }
}

std::string KnownFindingsWriter::text() const {
  std::string checks;
  detail::JsonWriter json(checks);
  json.begin_array();
  for (const CheckInfo& entry : all_checks()) json.value(entry.name);
  json.end_array();
  return fmt::format("{{\"schema\": 1, \"checks\": {}, \"known\": [\n{}{}{}]}}\n", checks, lines_.empty() ? "" : "  ",
                     fmt::join(lines_, ",\n  "), lines_.empty() ? "" : "\n");
}

std::set<std::string> read_known_findings(const InputFile& file) {
  const nlohmann::json document = known_document(file);
  std::set<std::string> ids;
  std::size_t number = 1;
  for (const nlohmann::json& entry : document["known"]) {
    if (!entry.contains("id") || !entry["id"].is_string())
      throw InputError(fmt::format("{}: entry {} has no id", file.name(), number));
    ids.insert(entry["id"].get<std::string>());
    ++number;
  }
  return ids;
}

std::set<Check> read_known_checks(const InputFile& file) {
  const nlohmann::json document = known_document(file);
  const auto names = document.find("checks");
  const bool is_listed = names != document.end();
  if (is_listed && (!names->is_array() || !std::ranges::all_of(*names, &nlohmann::json::is_string)))
    throw InputError(file.name() + ": 'checks' is not a list of names");
  std::set<Check> checks;
  // A name that is not in the catalogue is that of a later release's check.
  for (const CheckInfo& entry : all_checks()) {
    if (is_listed ? std::find(names->begin(), names->end(), entry.name) != names->end()
                  : entry.check <= last_check_of_first_release)
      checks.insert(entry.check);
  }
  return checks;
}

}  // namespace glyphcomb

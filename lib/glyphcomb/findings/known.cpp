#include "glyphcomb/findings/known.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/json_reader.hpp"
#include "glyphcomb/core/detail/json_writer.hpp"

namespace glyphcomb {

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
  return fmt::format("{{\"schema\": 1, \"known\": [\n{}{}{}]}}\n", lines_.empty() ? "" : "  ",
                     fmt::join(lines_, ",\n  "), lines_.empty() ? "" : "\n");
}

std::set<std::string> read_known_findings(const InputFile& file) {
  const auto reject = [&](std::string_view cause) { return InputError(fmt::format("{}: {}", file.name(), cause)); };
  const nlohmann::json document = detail::read_json(file);
  if (!document.contains("schema") || !document.contains("known") || !document["known"].is_array()) {
    throw reject("is not a file of known findings, as --write-known makes");
  }
  std::set<std::string> ids;
  std::size_t number = 1;
  for (const nlohmann::json& entry : document["known"]) {
    if (!entry.contains("id") || !entry["id"].is_string()) throw reject(fmt::format("entry {} has no id", number));
    ids.insert(entry["id"].get<std::string>());
    ++number;
  }
  return ids;
}

}  // namespace glyphcomb

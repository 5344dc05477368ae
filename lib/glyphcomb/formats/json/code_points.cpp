#include "glyphcomb/formats/json/code_points.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/json_reader.hpp"

namespace glyphcomb {

IconCodePoints read_code_points(const InputFile& file) {
  const nlohmann::json document = detail::read_json(file);
  if (!document.contains("schema") || !document.contains("code_points") || !document["code_points"].is_object())
    throw InputError(file.name() + R"(: is no file of code points, which is like {"schema": 1, "code_points": {}})");
  IconCodePoints code_points;
  std::map<char32_t, std::string> owners;
  for (const auto& entry : document["code_points"].items()) {
    const auto code =
        entry.value().is_string() ? detail::parse_code_point(entry.value().get<std::string>()) : std::nullopt;
    const bool is_surrogate = code >= 0xD800U && code <= 0xDFFFU;
    if (!code || *code == 0 || is_surrogate)
      throw InputError(
          fmt::format(R"({}: '{}' has no code point in hexadecimal, such as "E000")", file.name(), entry.key()));
    if (const auto [owner, is_first] = owners.try_emplace(*code, entry.key()); !is_first) {
      throw InputError(fmt::format("{}: '{}' and '{}' both have U+{:04X}; delete the newer, and it gets another",
                                   file.name(), owner->second, entry.key(), static_cast<std::uint32_t>(*code)));
    }
    code_points[entry.key()] = *code;
  }
  return code_points;
}

std::string code_points_json(const IconCodePoints& code_points, const InputFile* earlier) {
  const auto text_of = [](const nlohmann::json& value) {
    return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  };
  std::string text = "{\n  \"schema\": 1,\n";
  const nlohmann::json others = earlier == nullptr ? nlohmann::json::object() : detail::read_json(*earlier);
  for (const auto& entry : others.items()) {
    if (entry.key() != "schema" && entry.key() != "code_points")
      text += fmt::format("  {}: {},\n", text_of(entry.key()), text_of(entry.value()));
  }
  std::map<char32_t, std::string> names;
  for (const auto& [name, code] : code_points) names[code] = name;
  text += "  \"code_points\": {";
  std::string_view separator;
  for (const auto& [code, name] : names) {
    text += fmt::format("{}\n    {}: \"{:04X}\"", separator, text_of(name), static_cast<std::uint32_t>(code));
    separator = ",";
  }
  return text + "\n  }\n}\n";
}

}  // namespace glyphcomb

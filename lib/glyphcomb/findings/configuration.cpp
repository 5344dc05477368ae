#include "glyphcomb/findings/configuration.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb {
namespace {

class ConfigurationReader {
 public:
  explicit ConfigurationReader(std::string file) : file_(std::move(file)) {}

  CheckConfiguration read(const toml::table& root) {
    if (const toml::node* const schema = root.get("schema"); schema != nullptr && schema->value<int>() != 1) {
      throw InputError(at(*schema, "\"schema\" is not the number 1, and this release reads schema 1 only"));
    }
    allow_only(root, {"schema", "fail_on", "checks", "waivers"});
    if (const toml::node* const level = root.get("fail_on")) {
      result_.fail_on = one_of<FailOn>(
          *level,
          {{"info", FailOn::info}, {"warning", FailOn::warning}, {"error", FailOn::error}, {"never", FailOn::never}});
    }
    if (const toml::node* const checks = root.get("checks")) {
      // Keys come sorted, so a pattern with * is applied before the names that it covers.
      for (const auto& entry : table_of(*checks)) read_check(entry.first.str(), entry.second);
    }
    if (const toml::node* const waivers = root.get("waivers")) {
      if (!waivers->is_array()) reject(*waivers, "write each waiver under [[waivers]]");
      for (const toml::node& waiver : *waivers->as_array()) read_waiver(waiver);
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] std::string at(const toml::node& node, std::string_view cause) const {
    return fmt::format("{}:{}: {}", file_, node.source().begin.line, cause);
  }
  [[noreturn]] void reject(const toml::node& node, std::string_view cause) const { throw UsageError(at(node, cause)); }

  template <class Read>
  [[nodiscard]] auto located(const toml::node& node, const Read& read_value) const {
    try {
      return read_value();
    } catch (const UsageError& error) {
      reject(node, error.what());
    }
  }

  [[nodiscard]] const toml::table& table_of(const toml::node& node) const {
    if (!node.is_table()) reject(node, "expected a table");
    return *node.as_table();
  }

  [[nodiscard]] std::string text_of(const toml::node& node) const {
    if (!node.is_string() || detail::trimmed(node.as_string()->get()).empty()) reject(node, "expected text in quotes");
    return node.as_string()->get();
  }

  [[nodiscard]] std::vector<std::string> texts_of(const toml::node* node) const {
    if (node == nullptr) return {};
    if (!node->is_array()) return {text_of(*node)};
    if (node->as_array()->empty()) reject(*node, "the list is empty");
    std::vector<std::string> texts;
    for (const toml::node& item : *node->as_array()) texts.push_back(text_of(item));
    return texts;
  }

  /// The value of the choice that `node` names, in any case.
  template <class Value>
  [[nodiscard]] Value one_of(const toml::node& node,
                             const std::vector<std::pair<std::string_view, Value>>& choices) const {
    const std::string wanted = detail::ascii_lowercase(detail::trimmed(text_of(node)));
    std::vector<std::string_view> names;
    for (const auto& [name, value] : choices) {
      if (name == wanted) return value;
      names.push_back(name);
    }
    reject(node, fmt::format("'{}' is none of {}", text_of(node), fmt::join(names, ", ")));
  }

  /// Nothing for a check that is turned off.
  [[nodiscard]] std::optional<Severity> severity_of(const toml::node& node) const {
    return one_of<std::optional<Severity>>(
        node,
        {{"info", Severity::info}, {"warning", Severity::warning}, {"error", Severity::error}, {"off", std::nullopt}});
  }

  void allow_only(const toml::table& table, const std::vector<std::string>& keys) const {
    for (const auto& entry : table) {
      if (std::ranges::count(keys, entry.first.str()) > 0) continue;
      reject(entry.second,
             fmt::format("no key '{}' here; {}", entry.first.str(), detail::nearest_names(entry.first.str(), keys)));
    }
  }

  void read_check(std::string_view pattern, const toml::node& node) {
    const toml::table& table = table_of(node);
    allow_only(table, {"severity", "threshold"});
    CheckOptions& options = result_.options;
    for (const Check check : located(node, [&] { return checks_named(pattern); })) {
      if (const toml::node* const severity = table.get("severity")) {
        if (const std::optional<Severity> level = severity_of(*severity)) {
          options.disabled.erase(check);
          options.severities[check] = *level;
        } else {
          options.disabled.insert(check);
        }
      }
      if (const toml::node* const threshold = table.get("threshold")) {
        if (!info_of(check).threshold) reject(*threshold, fmt::format("{} has no threshold", info_of(check).name));
        const std::string text =
            threshold->is_number() ? detail::number_text(threshold->value_or(-1.0)) : text_of(*threshold);
        options.thresholds.insert_or_assign(check, located(*threshold, [&] { return Distance::parse(text); }));
      }
    }
  }

  void read_waiver(const toml::node& node) {
    const toml::table& table = table_of(node);
    allow_only(table, {"check", "glyphs", "id", "reason"});
    if (!table.contains("reason")) reject(node, "a waiver needs a reason");
    // `check` refuses such a waiver too, but cannot name its line.
    if (table.size() == 1) reject(node, "a waiver needs a check, glyphs or an id");
    Waiver waiver{{},
                  texts_of(table.get("glyphs")),
                  table.contains("id") ? text_of(*table.get("id")) : "",
                  text_of(*table.get("reason"))};
    for (const std::string& pattern : texts_of(table.get("check"))) {
      const auto checks = located(*table.get("check"), [&] { return checks_named(pattern); });
      waiver.checks.insert(waiver.checks.end(), checks.begin(), checks.end());
    }
    result_.options.waivers.push_back(std::move(waiver));
  }

  std::string file_;
  CheckConfiguration result_;
};

}  // namespace

bool fails(const CheckResult& result, FailOn level) {
  return std::ranges::any_of(result.findings, [&](const Finding& finding) {
    return !finding.advisory && static_cast<int>(finding.severity) >= static_cast<int>(level);
  });
}

CheckConfiguration read_configuration(const InputFile& file) {
  detail::require_within(file.bytes().size(), limits::configuration_size, "MiB for a configuration", file.name());
  const std::string text = detail::decode_text(file);
  // Each dot of a key is a level, which toml++ does not limit. A key lies on one line.
  for (const std::string_view line : detail::split_list(text, "\n")) {
    detail::require_within(static_cast<std::size_t>(std::ranges::count(line, '.')), limits::key_dots, "dots in a line",
                           file.name());
  }
  try {
    return ConfigurationReader(file.name()).read(toml::parse(text));
  } catch (const toml::parse_error& error) {
    throw InputError(fmt::format("{}:{}: {}", file.name(), error.source().begin.line, error.description()));
  }
}

}  // namespace glyphcomb

// The TOML file that sets thresholds, severities and waivers.
#pragma once

#include "glyphcomb/check/check.hpp"
#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb {

/// The least severity that fails a run.
enum class FailOn : std::uint8_t { info, warning, error, never };

/// Advisory findings fail nothing.
[[nodiscard]] bool fails(const CheckResult& result, FailOn level);

struct CheckConfiguration {
  CheckOptions options;
  FailOn fail_on = FailOn::error;
};

/// Throws `InputError` for a file that is no TOML or is of a later schema, and `UsageError` for an unknown key or a
/// wrong value. Both name the file and the line.
[[nodiscard]] CheckConfiguration read_configuration(const InputFile& file);

}  // namespace glyphcomb

// What became of a table when a font was converted.
#pragma once

#include <cstdint>
#include <string>

namespace glyphcomb {

struct TableFate {
  enum class Fate : std::uint8_t {
    kept,  ///< Byte for byte, but for the checksum and the compression flag of `head`.
    rewritten,
    added,
    dropped,
  };

  std::string tag;  ///< Four characters, or "WOFF metadata" or "WOFF private data".
  Fate fate = Fate::kept;
  std::string reason;  ///< Why it was dropped.
  /// Whether something went with a dropped table. Nothing does where its content lives on in another, as that of
  /// `gvar` does in an instance's outlines.
  bool lost = false;
};

/// "kept", "rewritten", "added" or "dropped".
[[nodiscard]] std::string_view to_string(TableFate::Fate fate);

}  // namespace glyphcomb

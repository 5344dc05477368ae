// Unpacks WOFF and WOFF2. Errors are `InputError` with the bare cause.
#pragma once

#include <string>
#include <string_view>

namespace glyphcomb::detail {

/// The OpenType font or collection in a web font.
[[nodiscard]] std::string unpack_web_font(std::string_view bytes);

/// What a web font holds beside its tables.
struct WebFontBlocks {
  std::string metadata;  ///< XML, unpacked.
  std::string private_data;
  unsigned major_version = 1;  ///< Of the font, as its maker counts.
  unsigned minor_version = 0;
  bool damaged = false;  ///< Whether a block could not be read, and is left empty. That leaves the font itself usable.
};

/// Both are empty if `bytes` are no web font.
[[nodiscard]] WebFontBlocks web_font_blocks(std::string_view bytes);

}  // namespace glyphcomb::detail

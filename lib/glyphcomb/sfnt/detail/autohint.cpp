#include "glyphcomb/sfnt/detail/autohint.hpp"

#ifdef GLYPHCOMB_HAS_TTFAUTOHINT

#include <ttfautohint.h>

#include <memory>
#include <mutex>

#include "glyphcomb/sfnt/detail/header_tables.hpp"

namespace glyphcomb::detail {
namespace {

struct Hinted {
  TA_Error error = TA_Err_Ok;
  std::string bytes;  ///< The font, or else what went wrong.
};

/// A font of `symbols` has none of the letters that zones and stems are measured on, and is hinted without them.
Hinted run_ttfautohint(const std::string& font, bool symbols) {
  static std::mutex mutex;  // The library has global state.
  const std::lock_guard lock(mutex);
  char* out = nullptr;
  std::size_t size = 0;
  const unsigned char* message = nullptr;
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-vararg): its only interface
  const TA_Error error = TTF_autohint("in-buffer, in-buffer-len, out-buffer, out-buffer-len, error-string, symbol",
                                      font.data(), font.size(), &out, &size, &message, symbols ? 1 : 0);
  const std::unique_ptr<char, void (*)(void*)> owner(out, std::free);
  if (error == TA_Err_Ok) return {error, {out, size}};
  return {error, message == nullptr ? "error " + std::to_string(error) : reinterpret_cast<const char*>(message)};
}

}  // namespace

void require_autohinter() {}

Renewal autohinted(const Tables& tables) {
  // GSUB tells it which script a glyph without a character belongs to.
  const std::string font = sfnt_bytes(picked(tables, {"head", "hhea", "hmtx", "maxp", "OS/2", "cmap", "name", "post",
                                                      "glyf", "loca", "GDEF", "GSUB", "GPOS"}));
  Renewal renewal;
  Hinted hinted = run_ttfautohint(font, false);
  if (hinted.error == TA_Err_Missing_Glyph || hinted.error == TA_Err_Missing_Unicode_CMap)
    hinted = run_ttfautohint(font, true);
  if (hinted.error == TA_Err_Missing_Legal_Permission)
    throw InputError(
        "ttfautohint does not hint a font whose fsType says that its licence is restricted; leave out --hint");
  if (hinted.error != TA_Err_Ok) throw InputError("ttfautohint cannot hint it: " + hinted.bytes);
  const std::vector<TableView> made = table_directory(hinted.bytes, 0);
  // It numbers the points of composites anew, and so may change the anchors that name them.
  for (const char* const tag : {"glyf", "loca", "maxp", "cvt ", "fpgm", "prep", "gasp", "GPOS"}) {
    if (const std::string_view bytes = table_in(made, tag); !bytes.empty()) renewal.written[tag] = bytes;
  }
  renewal.written.merge(picked(tables, {"head"}));
  edit<HeadTable>(renewal.written, "head", [&](HeadTable& head) {
    const auto theirs = parsed<HeadTable>(table_in(made, "head"));
    head.indexToLocFormat = theirs.indexToLocFormat;
    head.flags = theirs.flags;
  });
  for (const char* const tag : {"cvar", "TTFA", "hdmx", "LTSH", "VDMX"})
    renewal.absorbed[tag] = "the new hints replace it";
  return renewal;
}

}  // namespace glyphcomb::detail

#else

namespace glyphcomb::detail {

void require_autohinter() {
  throw UsageError(
      "--hint needs libttfautohint, and this glyphcomb was built without it; install it (in Debian, "
      "libttfautohint-dev) and build again");
}

Renewal autohinted(const Tables& /*tables*/) {
  require_autohinter();
  return {};
}

}  // namespace glyphcomb::detail

#endif

// Adds the file and the glyph to errors that give only a cause.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// Returns what `work` does. An error that already names a glyph of the source passes as it is.
template <class Work>
auto about_glyph(const GlyphSource& source, GlyphId id, const Work& work) {
  const auto message = [&](const InputError& error) {
    const std::string start = source.info().file + ": glyph '";
    if (std::string_view(error.what()).starts_with(start)) return std::string(error.what());
    return start + source.glyph_name(id) + "' (id " + std::to_string(index_of(id)) + "): " + error.what();
  };
  try {
    return work();
  } catch (const LimitError& error) {
    throw LimitError(message(error));
  } catch (const InputError& error) {
    throw InputError(message(error));
  }
}

}  // namespace glyphcomb::detail

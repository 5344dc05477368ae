#include "glyphcomb/outline/source.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/outline/detail/about_glyph.hpp"

namespace glyphcomb {
namespace {

/// Relative steps and nested transforms can lead anywhere from numbers that are each in range.
void require_in_range(const Glyph& glyph) {
  const auto fits = [](double value) { return std::abs(value) <= limits::coordinate; };
  bool all_fit = fits(glyph.advance);
  for (const Contour& contour : glyph.contours) {
    for (const StoredPoint& point : contour.points)
      all_fit = all_fit && fits(point.position.x) && fits(point.position.y);
  }
  if (!all_fit) throw InputError(fmt::format("it reaches past the limit of {:g} units", limits::coordinate));
}

}  // namespace

std::optional<GlyphId> GlyphSource::find_named(std::string_view name) const {
  for (std::size_t i = 0; i < info().glyph_count; ++i) {
    if (glyph_name(glyph_id(i)) == name) return glyph_id(i);
  }
  return std::nullopt;
}

std::optional<GlyphId> GlyphSource::find(std::string_view name) const {
  const auto character = detail::spelled_character(name);
  // Made-up names never spell a character, which saves going through them.
  if (!character || info().has_glyph_names) {
    if (const auto id = find_named(name)) return id;
  }
  return character ? find(*character) : std::nullopt;
}

GlyphId GlyphSource::require(std::string_view name) const {
  if (const auto id = find(name)) return *id;
  std::vector<std::string> names(info().glyph_count);
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = glyph_name(glyph_id(i));
  throw UsageError(fmt::format("{}: no glyph '{}'; {}", info().file, name, detail::nearest_names(name, names)));
}

void GlyphSource::require(GlyphId id) const {
  const std::size_t count = info().glyph_count;
  if (index_of(id) < count) return;
  throw UsageError(fmt::format("{}: no glyph id {}; {}", info().file, index_of(id),
                               count == 0 ? "there are no glyphs" : fmt::format("ids run from 0 to {}", count - 1)));
}

Glyph GlyphSource::glyph(std::string_view name) const { return glyph(require(name)); }

Glyph GlyphSource::glyph(GlyphId id, const Location& location) const {
  require(id);
  if (location.size() != info().axes.size()) {
    throw UsageError(fmt::format("{}: a location needs {}", info().file, detail::counted(info().axes.size(), "value")));
  }
  return detail::about_glyph(*this, id, [&] {
    Glyph loaded = load(id, location);
    loaded.id = id;
    if (loaded.name.empty()) loaded.name = glyph_name(id);
    require_in_range(loaded);
    for (const Component& part : loaded.components) {
      if (index_of(part.base) >= info().glyph_count || part.first_contour + part.contour_count > loaded.contours.size())
        throw InputError(
            fmt::format("its component '{}' is not among the glyphs, or not among its contours", part.name));
    }
    return loaded;
  });
}

std::vector<Location> GlyphSource::masters(GlyphId /*id*/) const { return {}; }

std::optional<TextPlace> GlyphSource::place_of(GlyphId /*id*/, const Location& /*location*/, std::size_t /*contour*/,
                                               std::size_t /*point*/) const {
  return std::nullopt;
}

std::vector<PlacedGlyph> GlyphSource::shape(std::string_view text, const ShapingOptions& /*options*/) const {
  std::vector<PlacedGlyph> line;
  Point pen;
  for (const char32_t character : detail::decode_utf8(text)) {
    const GlyphId id = find(character).value_or(GlyphId{});
    line.push_back({id, pen, pen, {glyph(id).advance, 0}, line.size()});
    pen = pen + line.back().advance;
  }
  return line;
}

}  // namespace glyphcomb

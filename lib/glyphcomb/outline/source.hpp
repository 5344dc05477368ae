// What every input format is to the rest of glyphcomb: a source of glyphs.
#pragma once

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/outline/glyph.hpp"
#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb {

/// In HarfBuzz's syntax. What is empty is guessed from the text.
struct ShapingOptions {
  std::string features = {};   ///< "smcp,-liga,ss01=2"
  std::string script = {};     ///< "Arab"
  std::string language = {};   ///< "tr"
  std::string direction = {};  ///< "ltr", "rtl", "ttb" or "btt"
};

/// A glyph in a line of text.
struct PlacedGlyph {
  GlyphId id{};
  Point origin;  ///< Where the glyph's own origin goes.
  Point pen;     ///< Where the pen stood; a mark is moved away from it.
  Vec2 advance;
  std::size_t cluster = 0;  ///< The index of the code point that it came from.
};

/// Where something stands in a text source. Lines count from 1.
struct TextPlace {
  std::string file;
  std::size_t line = 0;
};

/// All members may be called from several threads at once.
class GlyphSource {
 public:
  GlyphSource() = default;
  GlyphSource(const GlyphSource&) = delete;
  GlyphSource& operator=(const GlyphSource&) = delete;
  virtual ~GlyphSource() = default;

  [[nodiscard]] virtual const SourceInfo& info() const = 0;
  [[nodiscard]] virtual std::string glyph_name(GlyphId id) const = 0;
  [[nodiscard]] virtual std::optional<GlyphId> find(char32_t code_point) const = 0;
  /// The glyph of that name or, failing that, the one for the character that it spells ("é", "uni00E9", "u1F600").
  [[nodiscard]] std::optional<GlyphId> find(std::string_view name) const;

  /// The glyph's id, or a `UsageError` that gives the nearest names.
  [[nodiscard]] GlyphId require(std::string_view name) const;
  /// Throws `UsageError`, which gives the range of ids, unless there is such a glyph.
  void require(GlyphId id) const;

  /// Throws `UsageError` for a glyph that is not there, and `InputError` for one that is damaged.
  [[nodiscard]] Glyph glyph(GlyphId id) const { return glyph(id, info().location); }
  [[nodiscard]] Glyph glyph(std::string_view name) const;
  /// The glyph at another place in a variable font.
  [[nodiscard]] Glyph glyph(GlyphId id, const Location& location) const;
  [[nodiscard]] Glyph glyph(std::string_view name, const Location& location) const {
    return glyph(require(name), location);
  }

  /// The locations at which the glyph was drawn, the default first. There are none where the glyph does not vary.
  [[nodiscard]] virtual std::vector<Location> masters(GlyphId id) const;

  /// One line of UTF-8 text as glyphs in drawing order. A missing character gives glyph 0. A source without layout
  /// tables sets one glyph for each character, left to right.
  [[nodiscard]] virtual std::vector<PlacedGlyph> shape(std::string_view text, const ShapingOptions& options = {}) const;

  /// Where a text source stores a point of the glyph at `location`, or the component that brings it. `point` counts
  /// within the contour. By default there is no such place.
  [[nodiscard]] virtual std::optional<TextPlace> place_of(GlyphId id, const Location& location, std::size_t contour,
                                                          std::size_t point) const;

 protected:
  GlyphSource(GlyphSource&&) noexcept = default;
  GlyphSource& operator=(GlyphSource&&) noexcept = default;
  /// Called with a valid id and location. An `InputError` need give only the cause. The glyph must keep to what `Glyph`
  /// and `Contour` say of themselves. Its id is set for it, and so is its name where that is left empty.
  [[nodiscard]] virtual Glyph load(GlyphId id, const Location& location) const = 0;
  /// The first glyph of exactly that name. By default all names are compared; a large source does better with an index.
  [[nodiscard]] virtual std::optional<GlyphId> find_named(std::string_view name) const;
};

}  // namespace glyphcomb

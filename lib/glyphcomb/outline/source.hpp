// What every input format is to the rest of glyphcomb: a source of glyphs.
#pragma once

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/outline/glyph.hpp"

namespace glyphcomb {

/// An axis of a variable font, in the user's units (400 for a regular weight).
struct Axis {
  std::string tag;
  std::string name;
  double minimum = 0;
  double default_value = 0;
  double maximum = 0;
};

/// A value for each axis, in the order of `SourceInfo::axes`.
using Location = std::vector<double>;

struct NamedInstance {
  std::string name;
  Location location;
};

/// Heights in font units; what a source does not state is absent.
struct VerticalMetrics {
  std::optional<double> ascender;
  std::optional<double> descender;
  std::optional<double> x_height;
  std::optional<double> cap_height;
};

/// The way that a format wants outer contours to run.
enum class OuterDirection : std::uint8_t { either, clockwise, counter_clockwise };

struct SourceInfo {
  std::string file;
  std::string format;    ///< The container: "TrueType", "OpenType", "WOFF2", "Type 1", ...
  std::string outlines;  ///< How curves are stored: "glyf", "CFF", "CID-keyed CFF", "CFF2", ...
  std::size_t face = 0;
  std::size_t face_count = 1;
  std::string family;
  std::string style;
  std::string postscript_name;
  std::string version;
  double units_per_em = 1000;
  std::size_t glyph_count = 0;
  /// Where false, names are made up from glyph ids or CIDs, and say nothing of a glyph in another font.
  bool has_glyph_names = true;
  VerticalMetrics metrics;
  double italic_angle = 0;  ///< In degrees, counter-clockwise from the vertical: negative for the usual lean.
  OuterDirection outer_direction = OuterDirection::either;
  /// Whether this is a drawing to be compiled, where overlaps are usual, and not a finished font.
  bool is_design_source = false;
  std::vector<Axis> axes;
  std::vector<NamedInstance> instances;
  Location location;  ///< Where the glyphs of this source lie.
  /// The parts of a UFO that glyphcomb does not read, for people.
  std::vector<std::string> unread;

  /// The precision that points were drawn to: whole units, or in an icon's small em a thousandth of it.
  [[nodiscard]] double grid() const { return units_per_em < 256 ? units_per_em / 1000 : 1; }
  /// Family and style, or the file's name where there are none.
  [[nodiscard]] std::string title() const;
  /// "wght=550, slnt=0".
  [[nodiscard]] std::string describe(const Location& at) const;
};

/// In HarfBuzz's syntax. What is empty is guessed from the text.
struct ShapingOptions {
  std::string features;   ///< "smcp,-liga,ss01=2"
  std::string script;     ///< "Arab"
  std::string language;   ///< "tr"
  std::string direction;  ///< "ltr", "rtl", "ttb" or "btt"
};

/// A glyph in a line of text.
struct PlacedGlyph {
  GlyphId id{};
  Point origin;  ///< Where the glyph's own origin goes.
  Point pen;     ///< Where the pen stood; a mark is moved away from it.
  Vec2 advance;
  std::size_t cluster = 0;  ///< The index of the code point that it came from.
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

  /// Throws `UsageError` for a glyph that is not there, and `InputError` for one that is damaged.
  [[nodiscard]] Glyph glyph(GlyphId id) const { return glyph(id, info().location); }
  [[nodiscard]] Glyph glyph(std::string_view name) const;
  /// The glyph at another place in a variable font.
  [[nodiscard]] Glyph glyph(GlyphId id, const Location& location) const;

  /// The locations at which the glyph was drawn, the default first. There are none where the glyph does not vary.
  [[nodiscard]] virtual std::vector<Location> masters(GlyphId id) const;

  /// One line of UTF-8 text as glyphs in drawing order. A missing character gives glyph 0. A source without layout
  /// tables sets one glyph for each character, left to right.
  [[nodiscard]] virtual std::vector<PlacedGlyph> shape(std::string_view text, const ShapingOptions& options) const;

  /// The stored bytes, or nothing for a source that is no single file.
  [[nodiscard]] virtual std::string_view file_bytes() const { return {}; }

  /// The OpenType font or collection, unpacked if it is a web font; nothing for any other source.
  [[nodiscard]] virtual std::string_view sfnt_bytes() const { return {}; }

 protected:
  /// Called with a valid id and location. An `InputError` need give only the cause.
  [[nodiscard]] virtual Glyph load(GlyphId id, const Location& location) const = 0;
};

/// Glyphs that are already in memory. Their ids become their places in the list.
class GlyphList final : public GlyphSource {
 public:
  GlyphList(SourceInfo info, std::vector<Glyph> glyphs);

  using GlyphSource::find;
  [[nodiscard]] const SourceInfo& info() const override { return info_; }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override { return glyphs_.at(index_of(id)).name; }
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override;

 private:
  [[nodiscard]] Glyph load(GlyphId id, const Location& location) const override;

  SourceInfo info_;
  std::vector<Glyph> glyphs_;
};

}  // namespace glyphcomb

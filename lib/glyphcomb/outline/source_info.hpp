// What is known of a source of glyphs as a whole: its names, metrics and design space.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "glyphcomb/outline/glyph.hpp"
#include "glyphcomb/outline/property.hpp"

namespace glyphcomb {

/// One value of an axis in the user's units (a weight of 700) and in the designer's (a stem of 140).
struct AxisMapPoint {
  double user = 0;
  double design = 0;
};

/// An axis of a variable font, in the user's units (400 for a regular weight).
struct Axis {
  std::string tag;
  std::string name;
  double minimum = 0;
  double default_value = 0;
  double maximum = 0;
  std::vector<AxisMapPoint> map;  ///< By rising user values; empty where the two scales are the same.
  std::vector<double> values;     ///< Of a discrete axis, which has nothing in between; else empty.
};

/// A value for each axis, in the order of `SourceInfo::axes`.
using Location = std::vector<double>;

struct NamedInstance {
  std::string name;
  Location location;
  // What a design source states beside the name; empty where it does not.
  std::string family;
  std::string style;
  std::string postscript_name;
};

/// Heights in font units; what a source does not state is absent.
struct VerticalMetrics {
  std::optional<double> ascender = {};
  std::optional<double> descender = {};
  std::optional<double> x_height = {};
  std::optional<double> cap_height = {};
};

/// One of the drawings of a whole design that a source interpolates between.
struct Master {
  std::string name;  ///< Unlike that of any other.
  Location location;
  /// Whether it holds only some glyphs, as a sparse layer or a brace layer does. It then has no metrics of its own.
  bool sparse = false;
  VerticalMetrics metrics;
  double italic_angle = 0;
  Properties font_info;     ///< As in `SourceInfo`, with the master's zones and stems.
  std::string file;         ///< Its UFO, or the Glyphs source.
  std::string layer;        ///< The name of its layer in the UFO, or its id in Glyphs; empty for a UFO's default layer.
  std::string source_name;  ///< What a designspace calls its source.
};

/// How a source stores its curves.
enum class OutlineFormat : std::uint8_t { unspecified, glyf, cff, cid_cff, cff2, type1, glif, svg, json, glyphs };

/// "glyf", "CID-keyed CFF", "Type 1", ...
[[nodiscard]] std::string_view to_string(OutlineFormat format);

/// What the CIDs of a CID-keyed font mean: Adobe-Japan1-7.
struct CharacterCollection {
  std::string registry;
  std::string ordering;
  int supplement = 0;
};

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): users' initialisers rely on the order of its members
struct SourceInfo {
  std::string file = {};
  std::string format = {};  ///< The container: "TrueType", "OpenType", "WOFF2", "Type 1", ...
  OutlineFormat outlines = OutlineFormat::unspecified;
  std::size_t face = 0;
  std::size_t face_count = 1;
  std::string family = {};
  std::string style = {};
  std::string postscript_name = {};
  std::string version = {};
  double units_per_em = 1000;
  std::size_t glyph_count = 0;
  /// Where false, names are made up from glyph ids or CIDs, and say nothing of a glyph in another font.
  bool has_glyph_names = true;
  VerticalMetrics metrics = {};
  double italic_angle = 0;  ///< In degrees, counter-clockwise from the vertical: negative for the usual lean.
  OuterDirection outer_direction = OuterDirection::either;
  /// Whether this is a drawing to be compiled, where overlaps are usual, and not a finished font.
  bool is_design_source = false;
  std::vector<Axis> axes = {};
  std::vector<NamedInstance> instances = {};
  Location location = {};  ///< Where the glyphs of this source lie.
  /// Whether that was asked for. A variable font then stands for that one instance: it is checked only there, and
  /// converts to a static font.
  bool location_chosen = false;
  /// The parts of a UFO that glyphcomb does not read, for people.
  std::vector<std::string> unread = {};
  /// What else the source states of itself, under the keys of a UFO's fontinfo.plist: "copyright",
  /// "openTypeOS2WeightClass". The keys for the members above are not among them. A new font is made from both.
  Properties font_info = {};
  Properties lib = {};  ///< A UFO's lib.plist, without the glyph order.
  std::optional<CharacterCollection> character_collection = {};
  /// Of a design source. A variable font does not name its masters, and has none here.
  std::vector<Master> masters = {};
  /// The glyphs that a font made from a family would not have, in rising order: parts that are not for export,
  /// bracket layers, and what the default master lacks. They are selected only by their names or ids.
  std::vector<GlyphId> unexported = {};
  /// Whether every glyph is a picture that is to be typed. In a font or UFO made of it, each gets a code point.
  bool is_icon_set = false;

  /// The precision that points were drawn to: whole units, or in an icon's small em a thousandth of it.
  [[nodiscard]] double grid() const { return units_per_em < 256 ? units_per_em / 1000 : 1; }
  /// Family and style, or the file's name where there are none.
  [[nodiscard]] std::string title() const;
  /// "wght=550, slnt=0".
  [[nodiscard]] std::string describe(const Location& at) const;
};

}  // namespace glyphcomb

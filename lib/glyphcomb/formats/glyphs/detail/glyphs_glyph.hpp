// One glyph of a Glyphs file, with its layers sorted by what they are for.
#pragma once

#include "glyphcomb/formats/glyphs/detail/glyphs_layer.hpp"
#include "glyphcomb/formats/glyphs/detail/glyphs_setup.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

struct GlyphsGlyph {
  struct Layer {
    GlyphsLayer content;
    std::size_t master = 0;  ///< The full master that it is, or belongs to.
    bool is_master = false;
    std::optional<Location> brace;      ///< Where a brace layer lies.
    std::optional<Condition> bracket;   ///< Where a bracket layer holds. An empty one stands for everywhere else.
    std::map<std::string, bool> poles;  ///< For a smart glyph: whether the layer is the top of each of its axes.
  };
  struct SmartAxis {
    std::string name;
    double bottom = 0;
    double top = 0;
  };

  std::string name;
  std::string production_name;
  std::vector<char32_t> unicodes;
  bool exported = true;
  std::string category;
  std::string subcategory;
  std::vector<SmartAxis> smart_axes;
  std::vector<Layer> layers;  ///< Without backups, which are no outlines.
};

/// Throws `InputError`, with the file and the line. Damage within a layer is only that layer's `error`.
[[nodiscard]] GlyphsGlyph read_glyphs_glyph(PlistValue glyph, const GlyphsSetup& setup);

}  // namespace glyphcomb::detail

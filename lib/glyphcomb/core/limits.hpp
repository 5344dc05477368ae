// Every limit on input. Each stands well above real use, and passing it is an `InputError` that says so.
#pragma once

#include <cstddef>

namespace glyphcomb::limits {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

// Files
inline constexpr std::size_t file_size = 1'024 * mebibyte;
/// Of a web font once unpacked, and of the tables of one face together.
inline constexpr std::size_t font_size = 256 * mebibyte;
/// Once unpacked. In a file that declares entities, libxml2 also caps their growth, and one attribute at 10 MB.
inline constexpr std::size_t xml_size = 64 * mebibyte;
inline constexpr std::size_t xml_tags = 1'000'000;
/// Of one element.
inline constexpr std::size_t xml_attributes = 1'000;
inline constexpr std::size_t json_size = 256 * mebibyte;
inline constexpr std::size_t json_values = 4'000'000;
/// Of one file of a Glyphs source.
inline constexpr std::size_t glyphs_size = 512 * mebibyte;
inline constexpr std::size_t glyphs_values = 60'000'000;
/// Points that smart components, corners and bracket layers add to a Glyphs source.
inline constexpr std::size_t derived_points = 20'000'000;
/// Pairs of all masters of a Glyphs source, with those that its bracket layers repeat.
inline constexpr std::size_t source_kerning = 10'000'000;
/// Of a .ufoz, once unpacked.
inline constexpr std::size_t archive_size = 1'024 * mebibyte;
inline constexpr std::size_t configuration_size = 4 * mebibyte;
/// In one line of a configuration.
inline constexpr std::size_t key_dots = 5'000;
/// Depth of XML elements, of `use`, of components and of JSON.
inline constexpr std::size_t nesting = 200;

// SVG
/// Counted again for each `use`.
inline constexpr std::size_t svg_elements = 500'000;
/// Bytes of attributes and styles, counted again for each `use`.
inline constexpr std::size_t svg_expansion = 256 * mebibyte;
/// Parts of selectors, times the elements that they are tried on.
inline constexpr std::size_t svg_style_tests = 50'000'000;

// Glyphs
/// Stored points of one glyph: with its components flattened, and after fitting.
inline constexpr std::size_t glyph_points = 4'000'000;
/// Components of one glyph, those within others included.
inline constexpr std::size_t glyph_components = 10'000;
/// The size of a coordinate. Squares and cubes of it stay far from overflow.
inline constexpr double coordinate = 1e12;
inline constexpr double smallest_em = 1e-3;
inline constexpr double largest_em = 1e9;
/// Places where an outline meets itself, beyond two for each segment.
inline constexpr std::size_t crossings = 20'000;
/// Pairs of segments whose boxes meet, beyond 32 for each segment.
inline constexpr std::size_t close_pairs = 4'000'000;
/// Points of the contours that a check of one glyph compares in pairs.
inline constexpr std::size_t compared_points = 4'000'000;
/// That one stroke is cut into.
inline constexpr std::size_t dashes = 100'000;
/// Glyphs of one source that may pass a limit before the rest is given up.
inline constexpr std::size_t refused_glyphs = 16;

// Fonts
/// Nested subroutine calls in a charstring. The formats allow 10.
inline constexpr std::size_t charstring_depth = 32;
/// Numbers and operators that one glyph's charstring may run.
inline constexpr std::size_t charstring_steps = 1'000'000;
/// The private dictionaries of a CFF table together.
inline constexpr std::size_t cff_dictionaries = 16 * mebibyte;
inline constexpr std::size_t axes = 256;
inline constexpr std::size_t named_instances = 4'096;
/// Of one glyph, of a CFF2 table, or of a design source.
inline constexpr std::size_t masters = 1'000;
/// Pairs of masters times axes, over all the different sets of masters that a source's glyphs have.
inline constexpr std::size_t master_pairs = 200'000'000;
/// Offsets followed and fields read in one of the layout tables, COLR or `kern`.
inline constexpr std::size_t layout_offsets = 20'000'000;
/// Of a legacy `kern` table, with its classes spelled out.
inline constexpr std::size_t kerning_pairs = 4'000'000;

/// The degree of a curve given on the command line.
inline constexpr std::size_t curve_degree = 100;

}  // namespace glyphcomb::limits

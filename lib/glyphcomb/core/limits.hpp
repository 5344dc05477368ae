// Every limit on the size of input. Each stands well above real use, and passing it is an error that says so.
#pragma once

#include <cstddef>

namespace glyphcomb::limits {

/// Bytes of one input file, and of a web font once unpacked.
inline constexpr std::size_t file_size = std::size_t{1} << 30;
/// Bytes of one XML file, once unpacked. libxml2 also caps one attribute at 10 MB, and the growth by entities.
inline constexpr std::size_t xml_size = std::size_t{64} << 20;
/// Elements of one SVG, counted again for each `use`.
inline constexpr std::size_t svg_elements = 500'000;
/// Depth of SVG elements and `use`, and of UFO components.
inline constexpr std::size_t nesting = 200;
/// Stored points of one glyph, components flattened.
inline constexpr std::size_t glyph_points = 4'000'000;
/// The size of a coordinate. Squares and cubes of it stay far from overflow.
inline constexpr double coordinate = 1e12;
/// Nested subroutine calls in a charstring. The formats allow 10.
inline constexpr std::size_t charstring_depth = 32;
/// Operators that one glyph's charstring may run.
inline constexpr std::size_t charstring_operators = 1'000'000;
/// Lines that flattening may make of one segment.
inline constexpr std::size_t flattening_steps = 1'000'000;
/// The degree of a curve given on the command line.
inline constexpr std::size_t curve_degree = 100;

}  // namespace glyphcomb::limits

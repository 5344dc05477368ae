// The tables that are one fixed record, as structs with the field names of the OpenType specification.
#pragma once

#include <tuple>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// A stored integer. A number that is assigned to it is rounded half up, and clamped to what it can hold.
template <class Stored>
class Field {
 public:
  Field() = default;
  template <class Number>
  requires std::is_arithmetic_v<Number> Field(Number number) {
    if constexpr (std::is_same_v<Number, Stored>) {
      value_ = number;
    } else {
      using Limits = std::numeric_limits<Stored>;
      static_assert(sizeof(Stored) <= 4, "a double cannot hold the limits of a longer field");
      value_ = static_cast<Stored>(
          std::clamp<double>(std::floor(static_cast<double>(number) + 0.5), Limits::min(), Limits::max()));
    }
  }
  operator Stored() const { return value_; }

  void write(std::string& out) const { put(out, sizeof(Stored), value_); }
  void read(ByteReader& in) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < sizeof(Stored); ++i) bits = bits << 8U | in.u8();
    value_ = static_cast<Stored>(bits);
  }

 private:
  Stored value_ = 0;
};

using Uint8 = Field<std::uint8_t>;
using Uint16 = Field<std::uint16_t>;
using Int16 = Field<std::int16_t>;
using Uint32 = Field<std::uint32_t>;
using Fixed = Field<std::int32_t>;         ///< In units of 1 / `fixed_one`.
using LongDateTime = Field<std::int64_t>;  ///< Seconds since 1904.
inline constexpr double fixed_one = 65536;

struct HeadTable {
  static constexpr std::size_t least_size = 54;
  static constexpr unsigned baseline_at_zero = 0x01;
  static constexpr unsigned bearing_at_x_min = 0x02;
  static constexpr unsigned instructions_depend_on_size = 0x04;
  static constexpr unsigned instructions_alter_advances = 0x10;
  static constexpr unsigned losslessly_compressed = 0x800;
  static constexpr unsigned mac_bold = 0x01;
  static constexpr unsigned mac_italic = 0x02;

  Uint16 majorVersion = 1, minorVersion;
  Fixed fontRevision;
  Uint32 checksumAdjustment, magicNumber = 0x5F0F3CF5;
  Uint16 flags, unitsPerEm;
  LongDateTime created, modified;
  Int16 xMin, yMin, xMax, yMax;
  Uint16 macStyle, lowestRecPPEM;
  Int16 fontDirectionHint = 2, indexToLocFormat, glyphDataFormat;

  auto fields() {
    return std::tie(majorVersion, minorVersion, fontRevision, checksumAdjustment, magicNumber, flags, unitsPerEm,
                    created, modified, xMin, yMin, xMax, yMax, macStyle, lowestRecPPEM, fontDirectionHint,
                    indexToLocFormat, glyphDataFormat);
  }
};

/// `vhea` has the same layout, with top for left, bottom for right and height for width.
struct HheaTable {
  static constexpr std::size_t least_size = 36;

  Uint16 majorVersion = 1, minorVersion;
  Int16 ascender, descender, lineGap;
  Uint16 advanceWidthMax;
  Int16 minLeftSideBearing, minRightSideBearing, xMaxExtent, caretSlopeRise = 1, caretSlopeRun, caretOffset;
  std::array<Int16, 4> reserved;
  Int16 metricDataFormat;
  Uint16 numberOfHMetrics;

  auto fields() {
    return std::tie(majorVersion, minorVersion, ascender, descender, lineGap, advanceWidthMax, minLeftSideBearing,
                    minRightSideBearing, xMaxExtent, caretSlopeRise, caretSlopeRun, caretOffset, reserved,
                    metricDataFormat, numberOfHMetrics);
  }
};

/// Version 1.0. Version 0.5, for CFF, ends after `numGlyphs`.
struct MaxpTable {
  static constexpr std::size_t least_size = 6;

  Uint32 version = 0x00010000;
  Uint16 numGlyphs, maxPoints, maxContours, maxCompositePoints, maxCompositeContours, maxZones = 1, maxTwilightPoints;
  Uint16 maxStorage, maxFunctionDefs, maxInstructionDefs, maxStackElements, maxSizeOfInstructions;
  Uint16 maxComponentElements, maxComponentDepth;

  auto fields() {
    return std::tie(version, numGlyphs, maxPoints, maxContours, maxCompositePoints, maxCompositeContours, maxZones,
                    maxTwilightPoints, maxStorage, maxFunctionDefs, maxInstructionDefs, maxStackElements,
                    maxSizeOfInstructions, maxComponentElements, maxComponentDepth);
  }
};

/// Version 4. Earlier ones end sooner.
struct Os2Table {
  static constexpr std::size_t least_size = 68;
  static constexpr unsigned italic = 0x01;
  static constexpr unsigned bold = 0x20;
  static constexpr unsigned regular = 0x40;
  static constexpr unsigned use_typo_metrics = 0x80;

  Uint16 version = 4;
  Int16 xAvgCharWidth;
  Uint16 usWeightClass, usWidthClass, fsType;
  Int16 ySubscriptXSize, ySubscriptYSize, ySubscriptXOffset, ySubscriptYOffset;
  Int16 ySuperscriptXSize, ySuperscriptYSize, ySuperscriptXOffset, ySuperscriptYOffset;
  Int16 yStrikeoutSize, yStrikeoutPosition, sFamilyClass;
  std::array<Uint8, 10> panose;
  std::array<Uint32, 4> ulUnicodeRange;
  std::array<Uint8, 4> achVendID;
  Uint16 fsSelection, usFirstCharIndex, usLastCharIndex;
  Int16 sTypoAscender, sTypoDescender, sTypoLineGap;
  Uint16 usWinAscent, usWinDescent;
  std::array<Uint32, 2> ulCodePageRange;
  Int16 sxHeight, sCapHeight;
  Uint16 usDefaultChar, usBreakChar = 0x20, usMaxContext;

  auto fields() {
    return std::tie(version, xAvgCharWidth, usWeightClass, usWidthClass, fsType, ySubscriptXSize, ySubscriptYSize,
                    ySubscriptXOffset, ySubscriptYOffset, ySuperscriptXSize, ySuperscriptYSize, ySuperscriptXOffset,
                    ySuperscriptYOffset, yStrikeoutSize, yStrikeoutPosition, sFamilyClass, panose, ulUnicodeRange,
                    achVendID, fsSelection, usFirstCharIndex, usLastCharIndex, sTypoAscender, sTypoDescender,
                    sTypoLineGap, usWinAscent, usWinDescent, ulCodePageRange, sxHeight, sCapHeight, usDefaultChar,
                    usBreakChar, usMaxContext);
  }
};

/// The header. In version 2 the glyph names follow it.
struct PostTable {
  static constexpr std::size_t least_size = 32;
  static constexpr std::uint32_t with_names = 0x00020000;
  static constexpr std::uint32_t without_names = 0x00030000;

  Uint32 version = without_names;
  Fixed italicAngle;
  Int16 underlinePosition, underlineThickness;
  Uint32 isFixedPitch, minMemType42, maxMemType42, minMemType1, maxMemType1;

  auto fields() {
    return std::tie(version, italicAngle, underlinePosition, underlineThickness, isFixedPitch, minMemType42,
                    maxMemType42, minMemType1, maxMemType1);
  }
};

/// Calls `visit` for each field in stored order, and for each element of an array.
template <class Table, class Visit>
void each_field(Table& table, const Visit& visit) {
  const auto one = [&](auto& field) {
    if constexpr (requires { field.size(); }) {
      std::ranges::for_each(field, visit);
    } else {
      visit(field);
    }
  };
  std::apply([&](auto&... all) { (one(all), ...); }, table.fields());
}

/// Fields that an earlier version lacks keep their defaults. Throws `InputError` for a table that is too short.
template <class Table>
[[nodiscard]] Table parsed(std::string_view bytes) {
  table_reader(bytes).skip(Table::least_size);
  Table table;
  ByteReader in = table_reader(bytes);
  each_field(table, [&](auto& field) {
    if (in.position() + sizeof field <= bytes.size()) field.read(in);
  });
  return table;
}

template <class Table>
[[nodiscard]] std::string serialised(Table table) {
  std::string bytes;
  each_field(table, [&](const auto& field) { field.write(bytes); });
  return bytes;
}

/// Lets `change` set fields of the font's table `tag`, if there is one. Its length and all that follows them stay.
template <class Table, class Change>
void edit(Tables& tables, std::string_view tag, const Change& change) {
  const auto found = tables.find(tag);
  if (found == tables.end()) return;
  std::string& bytes = found->second;
  auto table = parsed<Table>(bytes);
  change(table);
  const std::string changed = serialised(table).substr(0, bytes.size());
  bytes.replace(0, changed.size(), changed);
}

}  // namespace glyphcomb::detail

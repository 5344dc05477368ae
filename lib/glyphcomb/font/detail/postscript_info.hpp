// What a Type 1 or CFF font states of itself, under the keys of a UFO's fontinfo.plist.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb::detail {

/// An entry of the FontInfo or Private dictionary, by its three names.
struct PostScriptEntry {
  enum class Kind : std::uint8_t {
    text,
    number,
    boolean,
    array,  ///< CFF stores each number as its difference from the one before.
  };
  std::string_view ufo_key;
  std::string_view type1_name;
  int cff_operator;  ///< Two-byte operators are 1200 and their second byte.
  Kind kind;
};

/// The key under which the version stands as PostScript spells it: "001.004".
inline constexpr std::string_view postscript_version_key = "openTypeNameVersion";

/// Like other tools, this takes Notice for the UFO's trademark.
inline constexpr std::array<PostScriptEntry, 11> font_info_entries{{
    {postscript_version_key, "version", 0, PostScriptEntry::Kind::text},
    {"trademark", "Notice", 1, PostScriptEntry::Kind::text},
    {"copyright", "Copyright", 1200, PostScriptEntry::Kind::text},
    {"postscriptFullName", "FullName", 2, PostScriptEntry::Kind::text},
    {"familyName", "FamilyName", 3, PostScriptEntry::Kind::text},
    {"postscriptWeightName", "Weight", 4, PostScriptEntry::Kind::text},
    {"postscriptIsFixedPitch", "isFixedPitch", 1201, PostScriptEntry::Kind::boolean},
    {"italicAngle", "ItalicAngle", 1202, PostScriptEntry::Kind::number},
    {"postscriptUnderlinePosition", "UnderlinePosition", 1203, PostScriptEntry::Kind::number},
    {"postscriptUnderlineThickness", "UnderlineThickness", 1204, PostScriptEntry::Kind::number},
    {"postscriptUniqueID", "UniqueID", 13, PostScriptEntry::Kind::number},
}};

/// Alignment zones and stem widths hold for any outlines of the same shape.
inline constexpr std::array<PostScriptEntry, 10> private_entries{{
    {"postscriptBlueValues", "BlueValues", 6, PostScriptEntry::Kind::array},
    {"postscriptOtherBlues", "OtherBlues", 7, PostScriptEntry::Kind::array},
    {"postscriptFamilyBlues", "FamilyBlues", 8, PostScriptEntry::Kind::array},
    {"postscriptFamilyOtherBlues", "FamilyOtherBlues", 9, PostScriptEntry::Kind::array},
    {"postscriptBlueScale", "BlueScale", 1209, PostScriptEntry::Kind::number},
    {"postscriptBlueShift", "BlueShift", 1210, PostScriptEntry::Kind::number},
    {"postscriptBlueFuzz", "BlueFuzz", 1211, PostScriptEntry::Kind::number},
    {"postscriptStemSnapH", "StemSnapH", 1212, PostScriptEntry::Kind::array},
    {"postscriptStemSnapV", "StemSnapV", 1213, PostScriptEntry::Kind::array},
    {"postscriptForceBold", "ForceBold", 1214, PostScriptEntry::Kind::boolean},
}};

/// The standard stem widths have no key of their own in a UFO, where they lead the stem lists.
struct StandardStem {
  std::string_view list_key;
  int cff_operator;
};
inline constexpr std::array<StandardStem, 2> standard_stems{{{"postscriptStemSnapH", 10}, {"postscriptStemSnapV", 11}}};

/// The most widths that a stem list may hold.
inline constexpr std::size_t most_stems = 12;
/// The bits of FSType, and of fsType in `OS/2`, that have a meaning.
inline constexpr std::uint32_t embedding_bits = 0x030E;

struct PostScriptInfo {
  Properties entries;  ///< With openTypeOS2Type where there is an FSType.
  std::optional<CharacterCollection> collection;
};

/// Of a CFF table; a CFF2 table states nothing. The zones and stems of a CID-keyed font are left out.
[[nodiscard]] PostScriptInfo read_cff_info(std::string_view table);
[[nodiscard]] PostScriptInfo read_type1_info(std::string_view file);

/// The numbers of the bits that are set, as fontinfo.plist lists them.
[[nodiscard]] Property bit_list(std::uint32_t bits);

}  // namespace glyphcomb::detail

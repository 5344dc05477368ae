// The colours and the type that all pages share.
#pragma once

#include "glyphcomb/page/detail/display_list.hpp"

namespace glyphcomb::detail {

/// Shape carries every meaning, and colour only repeats it. No red stands against green.
namespace palette {
inline constexpr Colour black{0x000000};
inline constexpr Colour white{0xFFFFFF};
inline constexpr Colour text{0x1C1C1C};
inline constexpr Colour muted{0x62676D};
inline constexpr Colour handle{0x80868D};
inline constexpr Colour rule{0xC4C9CF};
inline constexpr Colour fill{0xE9EBEE};
inline constexpr Colour component_fill{0xF1E8D3};
inline constexpr Colour comb{0x3D8FC4};
inline constexpr Colour deep_blue{0x174E78};
inline constexpr Colour finding{0x8A2B00};
inline constexpr Colour finding_fill{0xF3E2D9};
inline constexpr Colour peer{0xA9AFB6};
inline constexpr Colour remedy{0x0A7BC2};
}  // namespace palette

namespace type {
inline constexpr TextStyle title{15, palette::text, true};
inline constexpr TextStyle section{9, palette::text, true};
inline constexpr TextStyle heading{7.5, palette::text, true};
inline constexpr TextStyle body{7, palette::text};
inline constexpr TextStyle aside{7, palette::muted};
inline constexpr TextStyle small{6, palette::text};
inline constexpr TextStyle small_aside{6, palette::muted};
inline constexpr TextStyle alert{7, palette::finding, true};
}  // namespace type

}  // namespace glyphcomb::detail

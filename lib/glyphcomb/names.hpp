// The words by which the command and the Python module choose among the values of options.
#pragma once

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/core/named.hpp"
#include "glyphcomb/findings/configuration.hpp"
#include "glyphcomb/formats/svg/svg_reader.hpp"
#include "glyphcomb/proof/curve_figure.hpp"
#include "glyphcomb/proof/proof.hpp"

namespace glyphcomb {

template <>
inline constexpr auto names_of<CurveType> = std::to_array<Named<CurveType>>({
    {"keep", CurveType::keep},
    {"cubic", CurveType::cubic},
    {"quadratic", CurveType::quadratic},
    {"lines", CurveType::lines},
});

template <>
inline constexpr auto names_of<Effort> = std::to_array<Named<Effort>>({
    {"normal", Effort::normal},
    {"best", Effort::best},
});

template <>
inline constexpr auto names_of<FillRule> = std::to_array<Named<FillRule>>({
    {"nonzero", FillRule::nonzero},
    {"evenodd", FillRule::evenodd},
});

template <>
inline constexpr auto names_of<ComponentUse> = std::to_array<Named<ComponentUse>>({
    {"keep", ComponentUse::keep},
    {"find", ComponentUse::find},
    {"flatten", ComponentUse::flatten},
});

template <>
inline constexpr auto names_of<LineJoin> = std::to_array<Named<LineJoin>>({
    {"miter", LineJoin::miter},
    {"round", LineJoin::round},
    {"bevel", LineJoin::bevel},
    {"miter-clip", LineJoin::miter_clip},
    {"arcs", LineJoin::arcs},
});

template <>
inline constexpr auto names_of<LineCap> = std::to_array<Named<LineCap>>({
    {"butt", LineCap::butt},
    {"round", LineCap::round},
    {"square", LineCap::square},
});

template <>
inline constexpr auto names_of<WhitePaint> = std::to_array<Named<WhitePaint>>({
    {"paper", WhitePaint::paper},
    {"ink", WhitePaint::ink},
});

template <>
inline constexpr auto names_of<SvgStrokes> = std::to_array<Named<SvgStrokes>>({
    {"outline", SvgStrokes::outline},
    {"ignore", SvgStrokes::ignore},
});

template <>
inline constexpr auto names_of<Severity> = std::to_array<Named<Severity>>({
    {"info", Severity::info},
    {"warning", Severity::warning},
    {"error", Severity::error},
});

template <>
inline constexpr auto names_of<FailOn> = std::to_array<Named<FailOn>>({
    {"info", FailOn::info},
    {"warning", FailOn::warning},
    {"error", FailOn::error},
    {"never", FailOn::never},
});

template <>
inline constexpr auto names_of<Paper> = std::to_array<Named<Paper>>({
    {"a4", Paper::a4},
    {"letter", Paper::letter},
});

template <>
inline constexpr auto names_of<Section> = std::to_array<Named<Section>>({
    {"cover", Section::cover},
    {"findings", Section::findings},
    {"contact", Section::contact},
    {"text", Section::text},
    {"glyphs", Section::glyphs},
    {"variations", Section::variations},
    {"joins", Section::joins},
    {"norms", Section::norms},
    {"family", Section::family},
    {"details", Section::details},
});

template <>
inline constexpr auto names_of<Layer> = std::to_array<Named<Layer>>({
    {"fill", Layer::fill},
    {"metrics", Layer::metrics},
    {"handles", Layer::handles},
    {"points", Layer::points},
    {"numbers", Layer::numbers},
    {"components", Layer::components},
    {"comb", Layer::comb},
    {"joins", Layer::joins},
    {"findings", Layer::findings},
});

template <>
inline constexpr auto names_of<CombOptions::Scale> = std::to_array<Named<CombOptions::Scale>>({
    {"compressed", CombOptions::Scale::compressed},
    {"linear", CombOptions::Scale::linear},
});

template <>
inline constexpr auto names_of<FigurePart> = std::to_array<Named<FigurePart>>({
    {"axes", FigurePart::axes},
    {"polygon", FigurePart::polygon},
    {"hull", FigurePart::hull},
    {"construction", FigurePart::construction},
    {"circle", FigurePart::circle},
    {"comb", FigurePart::comb},
    {"hodograph", FigurePart::hodograph},
    {"basis", FigurePart::basis},
});

}  // namespace glyphcomb

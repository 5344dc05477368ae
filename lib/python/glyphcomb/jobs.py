"""What the command does: analyze, check, fix, convert, diff and proof.

Each takes a `Source`, a path, or anything that `Source.of` takes. The keywords are the command's options. `glyphs`,
`unicodes` and `text` choose glyphs, and without them all are taken. A distance is a number of font units, or a share of
the em as in "0.001em". The work runs on all cores, lets other Python threads run, and stops at Ctrl-C.
"""
import json
import os
from collections.abc import Iterable, Sequence
from typing import Any, Literal

from . import _native
from .curve import Curve
from .errors import UsageError, warn
from .geometry import Curves, Effort, FillRule, LineCap, LineJoin
from .reports import CheckResult, Comparison, ConversionReport, FixResult, from_json
from .source import Source, StrPath, encoded_path, source_of

Distance = float | str
Names = str | Iterable[str] | None
"""A list, or one text with commas. Names may hold * and ?."""
Unicodes = str | Iterable[int] | None
"""Code points, or ranges as text: "U+41-5A,e9"."""


def _names(names: Names) -> list[str] | None:
    if isinstance(names, str):
        return [name.strip() for name in names.split(",")]
    listed = None if names is None else list(names)
    if listed == []:
        raise UsageError("the list of names is empty")
    return listed


def _selection(glyphs: Names, unicodes: Unicodes, text: str | None, features: str | None) -> dict[str, str | None]:
    if features and text is None:
        raise UsageError("features need a text")
    if glyphs is not None and not isinstance(glyphs, str):
        glyphs = ",".join(glyphs)
    if unicodes is not None and not isinstance(unicodes, str):
        unicodes = ",".join(f"{code:X}" for code in unicodes)
    if "" in (glyphs, unicodes, text):
        raise UsageError("the choice of glyphs is empty")
    return {"glyphs": glyphs, "unicodes": unicodes, "text": text, "features": features}


def _path(path: StrPath | None) -> bytes | None:
    return None if path is None else encoded_path(path)


def _checks(checks: Names, exclude: Names, config: StrPath | None, known: StrPath | None) -> dict[str, Any]:
    return {"checks": _names(checks), "exclude": _names(exclude or None), "config": _path(config),
            "known": _path(known)}


def _picture(path: StrPath | None, *sources: Source) -> bytes | None:
    """An input may be an SVG too."""
    for source in sources:
        file = source.info["file"]
        if path is not None and os.path.exists(path) and os.path.exists(file) and os.path.samefile(path, file):
            raise UsageError(f"{path}: is also an input, and is not overwritten")
    return _path(path)


def _creation_time() -> int | None:
    stated = os.environ.get("SOURCE_DATE_EPOCH", "")
    return int(stated) if stated.isdecimal() else None


def analyze(source: Any, *, glyphs: Names = None, unicodes: Unicodes = None, text: str | None = None,
            features: str | None = None, detail: bool = False) -> dict[str, Any]:
    """Measures every glyph. The result is one entry of `fonts` in `glyphcomb analyze --json`."""
    reports = _native.analyze(source_of(source)._native, detail=detail, **_selection(glyphs, unicodes, text, features))
    entry: dict[str, Any] = json.loads(reports["json"])["fonts"][0]
    return entry


def norms(source: Any) -> dict[str, Any]:
    """What the font habitually does: its heights, stems, slant and marks, as in `glyphcomb analyze --norms --json`."""
    reports = _native.analyze(source_of(source)._native, norms=True, gids="0")
    measured: dict[str, Any] = json.loads(reports["json"])["fonts"][0]["norms"]
    return measured


def list_checks() -> list[dict[str, Any]]:
    """Each check's name, severity, threshold and what it finds."""
    checks: list[dict[str, Any]] = json.loads(_native.catalogue())["checks"]
    return checks


def check(source: Any, *, glyphs: Names = None, unicodes: Unicodes = None, text: str | None = None,
          features: str | None = None, checks: Names = None, exclude: Names = None, config: StrPath | None = None,
          known: StrPath | None = None) -> CheckResult:
    """Finds the faults that are worth fixing, in every master and between them."""
    reports = _native.check(source_of(source)._native, **_selection(glyphs, unicodes, text, features),
                            **_checks(checks, exclude, config, known))
    return from_json(CheckResult, {**json.loads(reports["json"])["fonts"][0], **reports}, fails=bool(reports["fails"]))


def fix(source: Any, output: StrPath | None = None, *, in_place: bool = False, review: bool = False, ids: Names = None,
        harmonise: bool = False, tolerance: Distance = "0.003em", proof: StrPath | None = None, glyphs: Names = None,
        unicodes: Unicodes = None, text: str | None = None, features: str | None = None, checks: Names = None,
        exclude: Names = None, config: StrPath | None = None, known: StrPath | None = None) -> FixResult:
    """Mends what `check` finds, and writes the source to `output` or `in_place`.

    With neither, it only says what it would do. Only safe remedies are applied, unless `review` or `ids` ask for the
    others. `proof` gets a picture of each change. A `Source` that is open does not change.
    """
    if output is not None and in_place:
        raise UsageError("give an output or in_place, not both")
    opened = source_of(source)
    reports = _native.fix(opened._native, output=_path(output), in_place=in_place, review=review, ids=_names(ids),
                          harmonise=harmonise, tolerance=tolerance, proof=_picture(proof, opened),
                          creation_time=_creation_time(), **_selection(glyphs, unicodes, text, features),
                          **_checks(checks, exclude, config, known))
    return from_json(FixResult, json.loads(reports["json"]), **reports)


def convert(source: Any, output: StrPath, *, format: str | None = None, curves: Curves = "keep",
            tolerance: Distance = "0.001em", round: bool = False, effort: Effort = "normal",
            remove_overlaps: bool = False, fill_rule: FillRule = "nonzero",
            components: Literal["keep", "find", "flatten"] | None = None, hint: bool = False,
            size: float | None = None, offset: Distance | None = None, stroke: Distance | None = None,
            simplify: bool = False, join: LineJoin = "round", cap: LineCap = "round",
            code_points: StrPath | None = None, css: StrPath | None = None, ligatures: bool = False,
            family: str | None = None, descent: float | None = None, glyphs: Names = None, unicodes: Unicodes = None,
            text: str | None = None, features: str | None = None) -> ConversionReport:
    """Writes the glyphs in the format of the output's suffix, within the tolerance.

    As a font, a choice of glyphs is a subset. There is a warning for what the format cannot keep, and for any glyph
    that is not as was asked. Give SVGs as a path, so that they are read to suit the output.
    """
    options = {"output": encoded_path(output), "format": format, "curves": curves, "tolerance": tolerance,
               "round": round, "effort": effort, "remove_overlaps": remove_overlaps, "fill_rule": fill_rule,
               "components": components, "hint": hint, "size": size, "offset": offset, "stroke": stroke,
               "simplify": simplify, "join": join, "cap": cap, "code_points": _path(code_points), "css": _path(css),
               "ligatures": ligatures, "family": family, "descent": descent}
    selection = _selection(glyphs, unicodes, text, features)
    reports = _native.convert(source_of(source, options)._native, **options, **selection)
    report = from_json(ConversionReport, json.loads(reports["json"])["outputs"][0], **reports)
    if not report.met_request:
        warn(report.text.strip())
    return report


def diff(before: Any, after: Any, output: StrPath | None = None, *, tolerance: Distance = "0.001em", ink: bool = False,
         glyphs: Names = None, unicodes: Unicodes = None, text: str | None = None,
         features: str | None = None) -> Comparison:
    """Compares two versions in every master, whatever their formats. `output` gets pictures of the changes.

    With `ink`, only changes that can be seen count.
    """
    first, second = source_of(before), source_of(after)
    reports = _native.diff(first._native, second._native, output=_picture(output, first, second), tolerance=tolerance,
                           ink=ink, creation_time=_creation_time(), **_selection(glyphs, unicodes, text, features))
    return from_json(Comparison, json.loads(reports["json"]), **reports)


def proof(source: Any, output: StrPath, *, glyphs: Names = None, unicodes: Unicodes = None, text: str | None = None,
          features: str | None = None, sections: Names = None, hide: Names = None, all_glyphs: bool = False,
          all_tidy: bool = False, max_pages: int | None = None, comb: Literal["compressed", "linear"] = "compressed",
          comb_length: Distance | None = None, comb_teeth: int | None = None, comb_colour: bool = False,
          paper: Literal["a4", "letter"] = "a4", monochrome: bool = False, page: int | None = None, dpi: float = 144,
          label_font: str | None = None, checks: Names = None, exclude: Names = None, config: StrPath | None = None,
          known: StrPath | None = None) -> int:
    """Draws a review of the source, or the chosen glyphs, as PDF, SVG or PNG. Returns the count of pages."""
    opened = source_of(source)
    return _native.proof(opened._native, output=_picture(os.fspath(output), opened), sections=_names(sections),
                         hide=_names(hide or None), all_glyphs=all_glyphs, all_tidy=all_tidy, max_pages=max_pages,
                         comb=comb, comb_length=comb_length, comb_teeth=comb_teeth, comb_colour=comb_colour,
                         paper=paper, monochrome=monochrome, page=page, dpi=dpi, label_font=label_font,
                         creation_time=_creation_time(), **_selection(glyphs, unicodes, text, features),
                         **_checks(checks, exclude, config, known))


def describe_curves(curves: Iterable[Curve | Sequence[Sequence[float]]], output: StrPath | None = None, *,
                    at: float | None = None, show: Names = None) -> dict[str, Any]:
    """The numbers of some curves in a row, as `glyphcomb curve --json` gives them. `output` gets a figure.

    A curve that is given as a list of points may lie in space.
    """
    lists = [(curve.points, curve.weights) if isinstance(curve, Curve) else (curve, [1.0] * len(curve))
             for curve in curves]
    points = ";".join(" ".join(",".join(repr(float(value)) for value in point) for point in own) for own, _ in lists)
    weights = ";".join(" ".join(map(repr, own)) for _, own in lists)
    reports = _native.describe_curves(points, weights, output=_path(output), at=at, show=_names(show),
                                      creation_time=_creation_time())
    numbers: dict[str, Any] = json.loads(reports["json"])
    return numbers

"""What the command does: analyze, check, fix, convert, diff and proof.

Each takes a `Source`, a path, or anything that `Source.of` takes. `glyphs`, `unicodes` and `text` choose glyphs, and
without them all are taken. `more` may be `gids`; `features`, `script`, `language` and `direction` for the text; and
`keep_going`, with which a damaged glyph is only a warning. A distance is a number of font units, or a share of the em
as in "0.001em". The work runs on all cores, lets other Python threads run, and stops at Ctrl-C.
"""
import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Literal

from . import _native
from .curve import Curve
from .errors import UsageError, warn
from .geometry import Curves, Effort, FillRule, LineCap, LineJoin
from .reports import CheckResult, Comparison, ConversionReport, FixResult, from_json
from .source import Source, StrPath, encoded_path, is_same_file, source_of

Distance = float | str
Names = str | Iterable[str] | None
"""A list, or one text with commas. Names may hold * and ?."""
Unicodes = str | Iterable[int] | None
"""Code points, or ranges as text: "U+41-5A,e9"."""
_OPENING = ("face", "instance", "variations", "master", "em", "strokes", "white")
_FAMILIES = (".designspace", ".glyphs", ".glyphspackage")


def _names(names: Names) -> list[str] | None:
    if isinstance(names, str):
        return [name.strip() for name in names.split(",")]
    listed = None if names is None else list(names)
    if listed == []:
        raise UsageError("the list of names is empty")
    return listed


def _selection(glyphs: Names, unicodes: Unicodes, text: str | None, more: dict[str, Any]) -> dict[str, Any]:
    for keyword in more.keys() - {"gids", "features", "script", "language", "direction", "keep_going"}:
        raise TypeError(f"unexpected keyword argument '{keyword}'"
                        + ("; give it to glyphcomb.open" if keyword in _OPENING else ""))
    if text is None and any(more.get(keyword) for keyword in ("features", "script", "language", "direction")):
        raise UsageError("features, script, language and direction need a text")
    chosen = {**more, "glyphs": _listed(glyphs, "s"), "unicodes": _listed(unicodes, "X"),
              "gids": _listed(more.get("gids"), "d"), "text": text}
    if "" in (chosen[keyword] for keyword in ("glyphs", "unicodes", "gids", "text")):
        raise UsageError("the choice of glyphs is empty")
    return chosen


def _listed(values: str | Iterable[Any] | None, form: Literal["s", "X", "d"]) -> str | None:
    """As the command takes a list."""
    if values is None or isinstance(values, str):
        return values
    listed = list(values)
    if not all(isinstance(value, str if form == "s" else int) for value in listed):
        raise TypeError(f"{listed!r} is no list of {'names' if form == 's' else 'numbers'}")
    return ",".join(format(value, form) for value in listed)


def _path(path: StrPath | None) -> bytes | None:
    return None if path is None else encoded_path(path)


def _checks(checks: Names, exclude: Names, config: StrPath | None, known: StrPath | None) -> dict[str, Any]:
    return {"checks": _names(checks), "exclude": _names(exclude or None), "config": _path(config),
            "known": _path(known)}


def _picture(path: StrPath | None, *sources: Source) -> bytes | None:
    """An input may be an SVG too."""
    for source in sources:
        if path is not None and is_same_file(path, source.info["file"]):
            raise UsageError(f"{path}: is also an input, and is not overwritten")
    return _path(path)


def _creation_time() -> int | None:
    stated = os.environ.get("SOURCE_DATE_EPOCH", "")
    return int(stated) if stated.isdecimal() else None


def analyze(source: Any, *, glyphs: Names = None, unicodes: Unicodes = None, text: str | None = None,
            detail: bool = False, angle_tolerance: float = 0.01, relative_tolerance: float = 1e-4,
            **more: Any) -> dict[str, Any]:
    """Measures every glyph. The result is one entry of `fonts` in `glyphcomb analyze --json`."""
    reports = _native.analyze(source_of(source)._native, detail=detail, angle_tolerance=angle_tolerance,
                              relative_tolerance=relative_tolerance, **_selection(glyphs, unicodes, text, more))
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
          checks: Names = None, exclude: Names = None, config: StrPath | None = None, known: StrPath | None = None,
          fail_on: Literal["info", "warning", "error", "never"] | None = None, **more: Any) -> CheckResult:
    """Finds the faults that are worth fixing, in every master and between them."""
    reports = _native.check(source_of(source)._native, fail_on=fail_on, **_selection(glyphs, unicodes, text, more),
                            **_checks(checks, exclude, config, known))
    return from_json(CheckResult, {**json.loads(reports["json"])["fonts"][0], **reports}, fails=bool(reports["fails"]))


def fix(source: Any, output: StrPath | None = None, *, in_place: bool = False, review: bool = False, ids: Names = None,
        harmonise: bool = False, tolerance: Distance = "0.003em", proof: StrPath | None = None, glyphs: Names = None,
        unicodes: Unicodes = None, text: str | None = None, checks: Names = None, exclude: Names = None,
        config: StrPath | None = None, known: StrPath | None = None, **more: Any) -> FixResult:
    """Mends what `check` finds, and writes the source to `output` or `in_place`.

    With neither, it only says what it would do. Only safe remedies are applied, unless `review` or `ids` ask for the
    others. `proof` gets a picture of each change. A `Source` that is open does not change.
    """
    if output is not None and in_place:
        raise UsageError("give an output or in_place, not both")
    opened = source_of(source)
    if output is not None:
        opened._before_writing(output)
    reports = _native.fix(opened._native, output=_path(output), in_place=in_place, review=review, ids=_names(ids),
                          harmonise=harmonise, tolerance=tolerance, proof=_picture(proof, opened),
                          creation_time=_creation_time(), **_selection(glyphs, unicodes, text, more),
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
            text: str | None = None, **more: Any) -> ConversionReport:
    """Writes the glyphs in the format of the output's suffix, within the tolerance.

    As a font, a choice of glyphs is a subset. There is a warning for what the format cannot keep, and for any glyph
    that is not as was asked. Give SVGs as a path, so that they are read to suit the output.
    """
    if format is None and isinstance(source, (str, os.PathLike)) and os.fspath(output).endswith("/"):
        format = "designspace" if Path(source).suffix.lower() in _FAMILIES else None
    options = {"output": encoded_path(output), "format": format, "curves": curves, "tolerance": tolerance,
               "round": round, "effort": effort, "remove_overlaps": remove_overlaps, "fill_rule": fill_rule,
               "components": components, "hint": hint, "size": size, "offset": offset, "stroke": stroke,
               "simplify": simplify, "join": join, "cap": cap, "code_points": _path(code_points), "css": _path(css),
               "ligatures": ligatures, "family": family, "descent": descent}
    selection = _selection(glyphs, unicodes, text, more)
    opened = source_of(source, options)
    opened._before_writing(output)
    reports = _native.convert(opened._native, **options, **selection)
    report = from_json(ConversionReport, json.loads(reports["json"])["outputs"][0], **reports)
    if not report.met_request:
        warn(report.text.strip())
    return report


def diff(before: Any, after: Any, output: StrPath | None = None, *, tolerance: Distance = "0.001em", ink: bool = False,
         glyphs: Names = None, unicodes: Unicodes = None, text: str | None = None,
         paper: Literal["a4", "letter"] = "a4", monochrome: bool = False, page: int | None = None, dpi: float = 144,
         **more: Any) -> Comparison:
    """Compares two versions in every master, whatever their formats. `output` gets pictures of the changes.

    With `ink`, only changes that can be seen count.
    """
    first, second = source_of(before), source_of(after)
    reports = _native.diff(first._native, second._native, output=_picture(output, first, second), tolerance=tolerance,
                           ink=ink, paper=paper, monochrome=monochrome, page=page, dpi=dpi,
                           creation_time=_creation_time(), **_selection(glyphs, unicodes, text, more))
    return from_json(Comparison, json.loads(reports["json"]), **reports)


def proof(source: Any, output: StrPath, *, glyphs: Names = None, unicodes: Unicodes = None, text: str | None = None,
          sections: Names = None, layers: Names = None, hide: Names = None, all_glyphs: bool = False,
          all_tidy: bool = False, max_pages: int | None = None, comb: Literal["compressed", "linear"] = "compressed",
          comb_length: Distance | None = None, comb_teeth: int | None = None, comb_colour: bool = False,
          paper: Literal["a4", "letter"] = "a4", monochrome: bool = False, page: int | None = None, dpi: float = 144,
          label_font: str | None = None, checks: Names = None, exclude: Names = None, config: StrPath | None = None,
          known: StrPath | None = None, **more: Any) -> int:
    """Draws a review of the source, or the chosen glyphs, as PDF, SVG or PNG. Returns the count of pages."""
    opened = source_of(source)
    return _native.proof(opened._native, output=_picture(os.fspath(output), opened), sections=_names(sections),
                         layers=_names(layers),
                         hide=_names(hide or None), all_glyphs=all_glyphs, all_tidy=all_tidy, max_pages=max_pages,
                         comb=comb, comb_length=comb_length, comb_teeth=comb_teeth, comb_colour=comb_colour,
                         paper=paper, monochrome=monochrome, page=page, dpi=dpi, label_font=label_font,
                         creation_time=_creation_time(), **_selection(glyphs, unicodes, text, more),
                         **_checks(checks, exclude, config, known))


def describe_curves(curves: Iterable[Curve | Sequence[Sequence[float]]], output: StrPath | None = None, *,
                    at: float | None = None, show: Names = None) -> dict[str, Any]:
    """The numbers of some curves in a row, as `glyphcomb curve --json` gives them. `output` gets a figure.

    A curve that is given as a list of points may lie in space.
    """
    lists = [(curve.points, curve.weights) if isinstance(curve, Curve) else (curve, [1.0] * len(curve))
             for curve in curves]
    if not lists:
        raise UsageError("there are no curves")
    points = ";".join(" ".join(",".join(repr(float(value)) for value in point) for point in own) for own, _ in lists)
    weights = ";".join(" ".join(map(repr, own)) for _, own in lists)
    reports = _native.describe_curves(points, weights, output=_path(output), at=at, show=_names(show),
                                      creation_time=_creation_time())
    numbers: dict[str, Any] = json.loads(reports["json"])
    return numbers

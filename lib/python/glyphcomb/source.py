"""Fonts, design sources and drawings, as collections of glyphs."""
import io
import json
import os
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

from . import _native
from .contour import Contour, Pair
from .errors import GlyphNotFound, UsageError, warn
from .glyph import Anchor, Component, Glyph

StrPath = str | os.PathLike[str]


class PlacedGlyph(NamedTuple):
    """A glyph in a line of text."""

    name: str
    origin: Pair
    advance: Pair
    cluster: int
    """The index of the character that it came from."""


class Source:
    """The glyphs of a font, a design source or some drawings. `open` and `Source.of` make one.

    `source["a"]` and `source[3]` give a copy of a glyph, and iterating gives all in order. A source also serves as the
    glyph set of a fontTools pen. Threads may share it.
    """

    __slots__ = ("_native",)

    def __init__(self, native: _native.Source) -> None:
        if not isinstance(native, _native.Source):
            raise TypeError("make a source with glyphcomb.open or Source.of")
        self._native = native

    @classmethod
    def of(cls, glyphs: Any, *, units_per_em: float | None = None) -> "Source":
        """A copy of what is in memory: a font of ufoLib2, defcon or fontTools, a glyph set, or a list of glyphs."""
        if hasattr(glyphs, "getGlyphSet"):
            saved = io.BytesIO()
            glyphs.save(saved)
            return open(saved.getvalue())
        if hasattr(glyphs, "keys"):
            order = [name for name in getattr(glyphs, "glyphOrder", ()) if name in glyphs]
            named = {name: glyphs[name] for name in (*order, *sorted(glyphs.keys()))}
        else:
            listed = list(glyphs)
            named = {glyph.name: glyph for glyph in listed}
            if len(named) < len(listed) or not all(named):
                raise UsageError("each glyph needs a name of its own")
        entries = []
        for name, drawing in named.items():
            glyph = drawing if _is_whole(drawing) else Glyph.of(drawing, named)
            parts = [(part.base, list(part.transform), glyph._placed(part)) for part in glyph.components]
            entries.append((name, glyph.unicodes, glyph.advance, glyph._own(), parts, list(glyph.anchors)))
        info = getattr(glyphs, "info", None)
        stated = {keyword: getattr(info, key, None) for keyword, key in _INFO_KEYS.items()}
        if units_per_em is not None:
            stated["units_per_em"] = units_per_em
        return cls(_native.source_of_glyphs(entries, **stated))  # type: ignore[arg-type]

    @property
    def info(self) -> dict[str, Any]:
        """What `glyphcomb info --json` says of it: names, metrics, axes, masters and instances."""
        entry: dict[str, Any] = json.loads(self._native.info())["fonts"][0]
        return entry

    @property
    def units_per_em(self) -> float:
        """The size of its em."""
        return float(self.info["units_per_em"])

    def keys(self) -> list[str]:
        """The glyphs' names, in order."""
        return [self._native.name(i) for i in range(len(self))]

    def shape(self, text: str, *, features: str | None = None, script: str | None = None, language: str | None = None,
              direction: Literal["ltr", "rtl", "ttb", "btt"] | None = None) -> list[PlacedGlyph]:
        """Sets a line of text. `features` are as HarfBuzz takes them: "smcp,-liga"."""
        return [PlacedGlyph(*placed) for placed in self._native.shape(
            text, features=features, script=script, language=language, direction=direction)]

    def __len__(self) -> int:
        return self._native.size()

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self._native.find(name) is not None

    def __getitem__(self, key: str | int) -> Glyph:
        """By its id, its name, or its character."""
        if isinstance(key, int) and not -len(self) <= key < len(self):
            raise GlyphNotFound(f"no glyph id {key}; there are {len(self)} glyphs")
        try:
            index = key % len(self) if isinstance(key, int) else self._native.require(key)
        except UsageError as error:
            raise GlyphNotFound(str(error)) from None
        name, unicodes, advance, contours, parts, anchors = self._native.glyph(index)
        components = [Component(base, (m[0], m[1], m[2], m[3], m[4], m[5]), tuple(map(Contour._of, placed)))
                      for base, m, placed in parts]
        return Glyph(name, advance, unicodes, list(map(Contour._of, contours)), components,
                     [Anchor(*anchor) for anchor in anchors])

    def __iter__(self) -> Iterator[Glyph]:
        return (self[i] for i in range(len(self)))

    def __repr__(self) -> str:
        info = self.info
        return f"<Source {info['file']!r}: {info['family']} {info['style']}, {len(self)} glyphs>"


_INFO_KEYS = {"family": "familyName", "style": "styleName", "units_per_em": "unitsPerEm", "italic_angle": "italicAngle",
              "ascender": "ascender", "descender": "descender", "x_height": "xHeight", "cap_height": "capHeight"}


def _is_whole(drawing: Any) -> bool:
    return isinstance(drawing, Glyph) and all(part.contours is not None for part in drawing.components)


def encoded_path(path: StrPath) -> bytes:
    encoded = os.fsencode(path)
    if not encoded or b"\0" in encoded:
        raise UsageError(f"{path!r} is no path")
    return encoded


def _opened(file: StrPath | bytes, conversion: dict[str, Any] | None, **options: Any) -> Source:
    if isinstance(file, bytes):
        return Source(_native.open(b"font in memory", file, conversion, **options))
    path = encoded_path(file)
    if not os.path.dirname(path) and not os.path.exists(path) and (installed := _native.find_installed_font(path)):
        warn(f"{os.fsdecode(path)} is not in this folder; reading the installed {os.fsdecode(installed)}")
        path = installed
    return Source(_native.open(path, None, conversion, **options))


def open(file: StrPath | bytes, *, face: int = 0, instance: str | None = None,
         variations: Mapping[str, float] | str | None = None, master: str | None = None, em: float | None = None,
         strokes: Literal["outline", "ignore", "paths"] = "outline",
         white: Literal["paper", "ink"] = "paper") -> Source:
    """Opens a font, a designspace, a Glyphs source, a UFO, an SVG, a folder of SVGs, or the bytes of a font.

    `face` chooses in a collection. `instance`, `variations` and `master` choose a location, as in
    `variations={"wght": 700}`. `em`, `strokes` and `white` say how SVG is read.
    """
    if isinstance(variations, Mapping):
        variations = ",".join(f"{tag}={value}" for tag, value in variations.items())
    return _opened(file, None, face=face, instance=instance, variations=variations, master=master, em=em, white=white,
                   strokes="outline" if strokes == "paths" else strokes, bare_paths=strokes == "paths")


def source_of(given: Any, conversion: dict[str, Any] | None = None) -> Source:
    """Whatever a function takes in place of a source."""
    if isinstance(given, Source):
        return given
    if isinstance(given, (str, bytes, os.PathLike)):
        return _opened(given, conversion)
    return Source.of(given)

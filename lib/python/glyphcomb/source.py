"""Fonts, design sources and drawings, as collections of glyphs."""
import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple

from . import _memory, _native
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
    glyph set of a fontTools pen. Threads may share it, but it cannot be pickled.
    """

    __slots__ = ("_native", "_home", "_left_out")

    def __init__(self, native: _native.Source) -> None:
        if not isinstance(native, _native.Source):
            raise TypeError("make a source with glyphcomb.open or Source.of")
        self._native = native
        self._home: StrPath | None = None
        self._left_out: list[str] = []

    @classmethod
    def of(cls, glyphs: Any, *, units_per_em: float | None = None) -> "Source":
        """A copy of what is in memory: a font of ufoLib2, defcon or fontTools, a glyph set, or a list of glyphs.

        Glyphs that do not know their font have an em of `units_per_em`, or else of 1000.
        """
        if hasattr(glyphs, "getGlyphSet"):
            if units_per_em is not None:
                raise UsageError("a compiled font has its own units_per_em")
            return open(_memory.compiled(glyphs))
        source = cls(_memory.source_of_glyphs(glyphs, units_per_em))
        source._home, source._left_out = getattr(glyphs, "path", None), _memory.left_out_of(glyphs)
        return source

    def _before_writing(self, output: StrPath) -> None:
        """A copy of a font in memory lacks much of that font, and so must not take the place of its file."""
        if self._home and is_same_file(self._home, output):
            raise UsageError(f"{output}: is the file of the font in memory; save that, and give its path")
        if self._left_out:
            warn(f"{output}: not carried over from the font in memory: {', '.join(self._left_out)}; "
                 "save it, and give its path")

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


def is_same_file(first: StrPath, second: StrPath) -> bool:
    return os.path.exists(first) and os.path.exists(second) and os.path.samefile(first, second)


def encoded_path(path: StrPath) -> bytes:
    encoded = os.fsencode(path)
    if not encoded or b"\0" in encoded:
        raise UsageError(f"{path!r} is no path")
    return encoded


def _opened(file: StrPath | bytes, conversion: dict[str, Any] | None, **options: Any) -> Source:
    if isinstance(file, bytes):
        if options.get("master") is not None:
            raise UsageError("a font in memory has no named masters; give variations")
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


def find(*paths: StrPath) -> list[Path]:
    """The fonts and design sources in and below some folders, as `glyphcomb check FOLDER` takes them."""
    return [Path(os.fsdecode(found)) for found in _native.find_inputs([encoded_path(path) for path in paths])]


def source_of(given: Any, conversion: dict[str, Any] | None = None) -> Source:
    """Whatever a function takes in place of a source."""
    if isinstance(given, Source):
        return given
    if isinstance(given, (str, bytes, os.PathLike)):
        return _opened(given, conversion)
    return Source.of(given)

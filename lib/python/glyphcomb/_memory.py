"""Turns the fonts and glyphs of other Python libraries into sources."""
import io
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from . import _native
from .errors import UsageError, warn
from .glyph import Glyph, unwrapped

INFO_KEYS = {"family": "familyName", "style": "styleName", "units_per_em": "unitsPerEm", "italic_angle": "italicAngle",
             "ascender": "ascender", "descender": "descender", "x_height": "xHeight", "cap_height": "capHeight"}


def compiled(font: Any) -> bytes:
    """The file of a TTFont. Saving would otherwise change its date."""
    saved = io.BytesIO()
    stamps, font.recalcTimestamp = font.recalcTimestamp, False
    try:
        font.save(saved)
    finally:
        font.recalcTimestamp = stamps
    return saved.getvalue()


def left_out_of(font: Any) -> list[str]:
    """What a UFO in memory has beside the glyphs of its default layer and its basic info."""
    if not hasattr(font, "kerning"):
        return []
    held = {"kerning": len(font.kerning), "groups": len(font.groups), "features": (font.features.text or "").strip(),
            "other layers": len(font.layers) > 1, "the rest of its info and lib": True}
    return [name for name, content in held.items() if content]


def _is_drawing(thing: Any) -> bool:
    return hasattr(thing, "draw") or hasattr(thing, "drawPoints")


def _by_name(glyphs: Any) -> dict[str, Any]:
    if hasattr(glyphs, "keys"):
        order = [name for name in getattr(glyphs, "glyphOrder", ()) if name in glyphs]
        return {name: unwrapped(glyphs[name]) for name in (*order, *sorted(glyphs.keys()))}
    if _is_drawing(glyphs):
        glyphs = [glyphs]
    listed = [unwrapped(glyph) for glyph in glyphs] if isinstance(glyphs, Iterable) else [glyphs]
    for glyph in listed:
        if not _is_drawing(glyph):
            raise TypeError(f"give one path, a font, or glyphs, but not {glyph!r} of type {type(glyph).__name__}")
    named = {getattr(glyph, "name", None) or "": glyph for glyph in listed}
    if len(named) < len(listed) or "" in named:
        raise UsageError("each glyph needs a name of its own")
    return named


def _resolved(name: str, named: dict[str, Any]) -> Glyph:
    """Its components follow their bases among `named`. Where one is not there, it stays what it was in its source."""
    glyph = Glyph.of(named[name], named)
    earlier = Glyph.of(named[name]).components if any(part.contours is None for part in glyph.components) else []
    parts = []
    for index, part in enumerate(glyph.components):
        known = part if part.contours is not None else earlier[index]
        if known.contours is None:
            warn(f"glyph '{name}' is left without its component '{part.base}', whose outline is not among the glyphs")
        else:
            parts.append(known)
    return replace(glyph, components=parts)


def source_of_glyphs(glyphs: Any, units_per_em: float | None) -> _native.Source:
    named = _by_name(glyphs)
    if not named:
        raise UsageError("there are no glyphs")
    stated = {keyword: getattr(getattr(glyphs, "info", None), key, None) for keyword, key in INFO_KEYS.items()}
    codes: dict[str, list[int]] = {}
    font: Any = getattr(glyphs, "font", None)
    if hasattr(font, "getBestCmap"):  # A glyph set of fontTools
        stated["units_per_em"] = font["head"].unitsPerEm
        for code, name in (font.getBestCmap() or {}).items():
            codes.setdefault(name, []).append(code)
    if units_per_em is not None:
        stated["units_per_em"] = units_per_em
    entries: list[Any] = []
    for name in named:
        glyph = _resolved(name, named)
        parts = [(part.base, list(part.transform), glyph._placed(part)) for part in glyph.components]
        entries.append((name, glyph.unicodes or codes.get(name, []), glyph.advance, glyph._own(), parts, glyph.anchors))
    return _native.source_of_glyphs(entries, **stated)

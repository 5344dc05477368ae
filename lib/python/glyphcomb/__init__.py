"""Analyse, inspect and convert font and vector outlines.

    source = glyphcomb.open("Font.otf")
    source["a"].draw(pen)
    glyphcomb.measure(source["a"]).area
    [finding.check for finding in glyphcomb.check(source).findings]

Lengths are in font units, with y up. docs/python.md is the manual.
"""
from . import _native
from .contour import Contour, Intersection, Place, Point
from .curve import Continuity, Curve, Tooth
from .errors import (Error, GeometryError, GlyphcombWarning, GlyphNotFound, InputError, LimitError, OutputError,
                     UsageError)
from .geometry import (Fit, Join, Measures, combs, contains, difference, distance, fit, fit_masters, fit_points,
                       intersection, joins, measure, offset, remove_overlaps, simplify, stroke, union, xor)
from .glyph import Anchor, Component, Glyph
from .jobs import analyze, check, convert, describe_curves, diff, fix, list_checks, norms, proof
from .reports import CheckResult, Comparison, ConversionReport, Finding, FixResult, GlyphChange, Mended
from .source import PlacedGlyph, Source, find, open

__version__ = _native.version()

__all__ = [
    "Anchor", "CheckResult", "Comparison", "Component", "Continuity", "Contour", "ConversionReport", "Curve", "Error",
    "Finding", "Fit", "FixResult", "GeometryError", "Glyph", "GlyphChange", "GlyphNotFound", "GlyphcombWarning",
    "InputError", "Intersection", "Join", "LimitError", "Measures", "Mended", "OutputError", "Place", "PlacedGlyph",
    "Point", "Source", "Tooth", "UsageError", "analyze", "check", "combs", "contains", "convert", "describe_curves",
    "diff", "difference", "distance", "find", "fit", "fit_masters", "fit_points", "fix", "intersection", "joins",
    "list_checks", "measure", "norms", "offset", "open", "proof", "remove_overlaps", "set_thread_limit", "simplify",
    "stroke", "union", "xor",
]


def set_thread_limit(threads: int) -> None:
    """Caps the threads of all later work. 0, the default, means one for each core. Results do not depend on it."""
    _native.set_thread_limit(threads)

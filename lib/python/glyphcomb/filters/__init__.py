"""Filters for ufo2ft and fontmake. They are for static fonts, for each sees only one master.

    fontmake -u Font.ufo -o ttf --keep-overlaps --filter ... \\
        --filter glyphcomb.filters::RemoveOverlapsFilter --filter glyphcomb.filters::CubicToQuadraticFilter

The modules have the names by which ufo2ft looks for the filters that a UFO's lib lists.
"""
from .cubicToQuadratic import CubicToQuadraticFilter
from .removeOverlaps import RemoveOverlapsFilter

__all__ = ["CubicToQuadraticFilter", "RemoveOverlapsFilter"]

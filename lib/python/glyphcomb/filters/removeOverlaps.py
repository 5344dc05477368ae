from dataclasses import replace
from typing import Any

from ufo2ft.filters import BaseFilter

from ..errors import GeometryError, UsageError
from ..geometry import measure, remove_overlaps, union
from ..glyph import Glyph


def components_overlap(glyph: Glyph) -> bool:
    """With each other, or with the glyph's contours. Overlaps within a base are removed in that base."""
    parts = [glyph.contours, *(list(component.contours or ()) for component in glyph.components)]
    whole = Glyph(contours=[contour for part in parts for contour in remove_overlaps(Glyph(contours=part)).contours])
    return remove_overlaps(whole) != whole


def cleaned(glyph: Glyph) -> Glyph:
    """Without overlaps, and with cubics in the direction that ufo2ft expects. Quadratics may run either way."""
    result = remove_overlaps(glyph)
    if any(point.type == "qcurve" for contour in result.contours for point in contour.points):
        return result
    measures = measure(result)
    least_area = 1e-3  # In square units. Less is noise.
    return union(result, Glyph()) if abs(measures.area - (measures.ink_area or 0)) > least_area else result


class RemoveOverlapsFilter(BaseFilter):  # type: ignore[misc]
    """Removes overlaps, in cubics and in quadratics. Components are decomposed only if they overlap."""

    _pre = True  # Before ufo2ft changes the curves.

    def filter(self, glyph: Any) -> bool:
        """Returns whether the glyph has changed."""
        whole = Glyph.of(glyph, self.context.glyphSet)
        if any(not contour.closed and len(contour) > 1 for contour in whole.contours):
            raise UsageError(f"glyph '{glyph.name}' has an open contour")
        known = whole._without_missing_bases()  # ufo2ft warns of those, and leaves them out.
        try:
            decomposes = bool(known.components) and components_overlap(known)
            before = known.decomposed() if decomposes else replace(known, components=[])
            after = cleaned(before)
        except GeometryError as error:
            raise GeometryError(f"glyph '{glyph.name}': {error}") from None
        if after == before and not decomposes:
            return False
        glyph.clearContours()
        if decomposes:
            glyph.clearComponents()
        after.drawPoints(glyph.getPointPen())
        return True

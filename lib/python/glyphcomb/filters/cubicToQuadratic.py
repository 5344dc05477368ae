from typing import Any

from ufo2ft.filters import BaseFilter
from ufo2ft.fontInfoData import getAttrWithFallback

from ..geometry import fit
from ..glyph import Glyph


class CubicToQuadraticFilter(BaseFilter):  # type: ignore[misc]
    """Makes quadratics on the grid, within `conversionError` ems after rounding. ufo2ft then reverses the contours."""

    _kwargs = {"conversionError": 0.001, "effort": "normal"}
    _pre = True  # Before ufo2ft's own conversion, which then finds nothing to do.

    def filter(self, glyph: Any) -> bool:
        """Returns whether the glyph has changed."""
        before = Glyph(glyph.name)
        glyph.drawPoints(before.getPointPen())
        # TrueType cannot mix contours and components. A base that was fitted first would have its error scaled too.
        is_mixed = bool(before.contours and before.components)
        if is_mixed:
            before = Glyph.of(glyph, self.context.glyphSet)._without_missing_bases().decomposed()
            glyph.clearComponents()
        tolerance = self.options.conversionError * getAttrWithFallback(self.context.font.info, "unitsPerEm")
        after = fit(before, "quadratic", tolerance=tolerance, round=True, effort=self.options.effort).glyph
        if after == before and not is_mixed:
            return False
        glyph.clearContours()
        for contour in after.contours:
            contour.drawPoints(glyph.getPointPen())
        return True

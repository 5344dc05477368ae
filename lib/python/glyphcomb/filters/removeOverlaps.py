from typing import Any

from ufo2ft.filters import BaseFilter

from ..errors import GeometryError
from ..geometry import remove_overlaps
from ..glyph import Glyph


class RemoveOverlapsFilter(BaseFilter):  # type: ignore[misc]
    """Removes overlaps, in cubics and in quadratics. A glyph is decomposed only if it has any."""

    _pre = True  # Before ufo2ft changes the curves.

    def filter(self, glyph: Any) -> bool:
        """Returns whether the glyph has changed."""
        before = Glyph.of(glyph, self.context.glyphSet)
        try:
            after = remove_overlaps(before)
        except GeometryError as error:
            raise GeometryError(f"glyph '{glyph.name}': {error}") from None
        if after == before:
            return False
        glyph.clearContours()
        glyph.clearComponents()
        after.drawPoints(glyph.getPointPen())
        return True

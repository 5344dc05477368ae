"""The picture by which a notebook shows a glyph."""
import math
from html import escape
from statistics import median

from . import _native
from .contour import Pair

TEETH = 16  # On each curve: enough to show its flow at this size.
COMB_SHARE = 0.1  # The longest tooth, as a share of the glyph's size.
PIXELS = 360


def compressed_combs(contours: list[_native.Contour], longest: float) -> list[list[tuple[Pair, Pair]]]:
    """Each tooth's base and tip. On a linear scale, one tight corner would flatten the combs of all the bowls."""
    combs = _native.combs(contours, TEETH, longest)
    lengths = [math.dist(base, tip) for comb in combs for base, tip, _ in comb]
    half_way = 2 * median([length for length in lengths if length > 0] or [1])

    def stretched(base: Pair, tip: Pair) -> Pair:
        factor = longest / (math.dist(base, tip) + half_way)
        return base[0] + factor * (tip[0] - base[0]), base[1] + factor * (tip[1] - base[1])
    return [[(base, stretched(base, tip)) for base, tip, _ in comb] for comb in combs]


def svg_with_comb(name: str, advance: float, contours: list[_native.Contour]) -> str:
    left, bottom, right, top = _native.measure(contours)["bounds"] or (0, 0, advance, 0)
    size = max(right - left, top - bottom) or 1
    margin, line = 1.2 * COMB_SHARE * size, size / PIXELS
    width, height = right - left + 2 * margin, top - bottom + 2 * margin
    combs = compressed_combs(contours, COMB_SHARE * size)
    teeth = "".join(f"M{base[0]:g} {base[1]:g}L{tip[0]:g} {tip[1]:g}" for comb in combs for base, tip in comb)
    rims = "".join("M" + "L".join(f"{tip[0]:g} {tip[1]:g}" for _, tip in comb) for comb in combs)
    handles = "".join(f"M{node[0]:g} {node[1]:g}L{control[0]:g} {control[1]:g}"
                      for contour in contours for segment in contour.segments() if len(segment) > 2
                      for node, control in (segment[:2], segment[:-3:-1]))
    dots = "".join(f'<circle cx="{x:g}" cy="{y:g}" r="{2.2 * line:g}" fill="{"#fff" if kind is None else "#1b4f9c"}"/>'
                   for contour in contours for x, y, kind, _ in contour.points())
    title = escape("".join(letter if letter.isprintable() else "\ufffd" for letter in name))
    scale = PIXELS / max(width, height)
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * scale:.0f}" height="{height * scale:.0f}" '
            f'viewBox="{left - margin:g} {-top - margin:g} {width:g} {height:g}"><title>{title}</title>'
            f'<g transform="scale(1 -1)" fill="none" stroke-width="{line:g}">'
            f'<path d="{_native.path_data(contours)}" fill="#e6e6e6" stroke="#222"/>'
            f'<path class="comb" d="{teeth}{rims}" stroke="#e08a3c" stroke-width="{0.7 * line:g}"/>'
            f'<path d="{handles}" stroke="#8aa6cf"/><g stroke="#1b4f9c">{dots}</g></g></svg>')

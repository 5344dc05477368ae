"""The Python module beside booleanOperations and cu2qu, on ufoLib2 glyphs, with the cost of the pens on both sides.

It needs the module on the path, so `python` below runs this file as a script. GLYPHCOMB_UFOS may name a folder of UFOs.
"""
import math
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from timing import GARAMOND, Bench

TRIES = 5
Job = Callable[[Any, Any, float], object]
"""Draws a glyph into another, within a tolerance."""


def timed_job(job: Job, glyphs: list[Any], tolerance: float) -> tuple[float, int]:
    """The seconds of the quickest try, and the points of the results."""
    import ufoLib2
    seconds = math.inf
    for _ in range(TRIES):
        results = [ufoLib2.objects.Glyph() for _ in glyphs]
        start = time.perf_counter()
        for glyph, result in zip(glyphs, results):
            job(glyph, result, tolerance)
        seconds = min(seconds, time.perf_counter() - start)
    return seconds, sum(len(contour) for result in results for contour in result)


def compare(path: str) -> None:
    import booleanOperations
    import ufoLib2
    from fontTools.pens.cu2quPen import Cu2QuPointPen

    import glyphcomb

    font = ufoLib2.Font.open(path, lazy=False)
    tolerance = (font.info.unitsPerEm or 1000) / 1000
    glyphs = [glyph for glyph in font
              if glyph.contours and not glyph.components and not any(contour.open for contour in glyph)]
    overlapping = [glyph for glyph in glyphs if glyphcomb.remove_overlaps(glyph) != glyphcomb.Glyph.of(glyph)]
    unions: tuple[Job, Job] = (
        lambda glyph, result, _: glyphcomb.remove_overlaps(glyph).drawPoints(result.getPointPen()),
        lambda glyph, result, _: booleanOperations.union(glyph.contours, result.getPointPen()))
    fits: tuple[Job, Job] = (
        lambda glyph, result, bound: glyphcomb.fit(glyph, tolerance=bound).drawPoints(result.getPointPen()),
        lambda glyph, result, bound: glyph.drawPoints(Cu2QuPointPen(result.getPointPen(), bound)))
    for name, jobs, chosen in (("overlaps, beside booleanOperations", unions, glyphs),
                               ("the same, on those that have any", unions, overlapping),
                               ("quadratics, beside cu2qu", fits, glyphs)):
        if chosen:
            ours, theirs = (timed_job(job, chosen, tolerance) for job in jobs)
            print(f"{Path(path).stem}, {len(chosen)} glyphs: {name}: {1000 * ours[0]:.0f} ms, "
                  f"{theirs[0] / ours[0]:.1f} times as fast; {ours[1]} points for {theirs[1]}")


def python(bench: Bench) -> None:
    if "GLYPHCOMB_UFOS" in os.environ:
        paths = sorted(Path(os.environ["GLYPHCOMB_UFOS"]).glob("*.ufo"))
    else:
        paths = [bench.scratch / "Garamond.ufo"]
        subprocess.run(bench.command("convert", GARAMOND, "-o", paths[0]), check=True)
    subprocess.run([sys.executable, "-B", __file__, *paths], check=True,
                   env={**os.environ, "PYTHONPATH": str(bench.programs.parent / "python")})


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        compare(argument)

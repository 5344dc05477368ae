"""The same jobs, done with the tools of today. Usage: peers.py pens|validate FONT, or icons FOLDER OUT"""
import os
import signal
import sys
from pathlib import Path

FIRST_CODE = 0xF0000  # Of the icons in FontForge's font.


def pens(path: str) -> None:
    from fontTools.pens.boundsPen import BoundsPen
    from fontTools.pens.perimeterPen import PerimeterPen
    from fontTools.pens.statisticsPen import StatisticsPen
    from fontTools.pens.teePen import TeePen
    from fontTools.ttLib import TTFont

    glyphs = TTFont(path, fontNumber=0).getGlyphSet()
    for name in glyphs.keys():
        glyphs[name].draw(TeePen(StatisticsPen(glyphs), BoundsPen(glyphs), PerimeterPen(glyphs)))


def validate(path: str) -> None:
    import fontforge

    font = fontforge.open(path)
    for subfont in range(max(font.cidsubfontcnt, 1)):
        if font.cidsubfontcnt:
            font.cidsubfont = subfont
        for glyph in font.glyphs():
            glyph.validate(True)


def icons(folder: str, output: str) -> None:
    import fontforge

    font = fontforge.font()

    def add(code: int, file: Path) -> None:
        glyph = font.createChar(code)
        glyph.importOutlines(str(file))
        glyph.removeOverlap()

    for code, file in enumerate(sorted(Path(folder).glob("*.svg")), FIRST_CODE):
        # Some icons crash or hang FontForge, so a child tries each first.
        if os.fork() == 0:
            signal.alarm(10)
            add(code, file)
            os._exit(0)
        if os.wait()[1] == 0:
            add(code, file)
    for suffix in (".otf", ".ttf"):
        font.generate(output + suffix, flags=("no-hints",))


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])

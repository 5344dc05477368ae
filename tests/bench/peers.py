"""The same jobs, done with the tools that people use today. Usage: peers.py pens|validate FONT"""
import sys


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


if __name__ == "__main__":
    {"pens": pens, "validate": validate}[sys.argv[1]](sys.argv[2])

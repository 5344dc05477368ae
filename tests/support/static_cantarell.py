"""Makes the static Cantarell fonts where the system has only the variable one, as Debian 13 does.

Usage: static_cantarell.py VARIABLE_FONT OUTPUT...

An output is named for its instance: Cantarell-ExtraBold.otf. Like the released static fonts, it has CFF outlines
on whole units and no overlaps. glyphcomb has no part in this, so the fonts stay independent of what they test.
"""
import sys
from pathlib import Path

from booleanOperations.booleanGlyph import BooleanGlyph
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

WEIGHTS = {"Thin": 100, "Regular": 400, "Bold": 700, "ExtraBold": 800}


def charstring_without_overlaps(glyph):
    outline, pen = BooleanGlyph(), T2CharStringPen(glyph.width, None)
    glyph.draw(outline.getPen())
    outline.removeOverlap().draw(pen)
    return pen.getCharString()


def write_instance(variable, output):
    location = {"wght": WEIGHTS[output.stem.partition("-")[2]]}
    glyphs = TTFont(variable).getGlyphSet(location=location)
    font = instantiateVariableFont(TTFont(variable, recalcTimestamp=False), location, updateFontNames=True)
    charstrings = {name: charstring_without_overlaps(glyphs[name]) for name in font.getGlyphOrder()}
    del font["CFF2"]
    builder = FontBuilder(font=font)
    builder.setupCFF(output.stem, {"FullName": font["name"].getBestFullName()}, charstrings, {})
    font["post"].formatType = 3  # CFF holds the names.
    font.save(output)


if __name__ == "__main__":
    for path in sys.argv[2:]:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        write_instance(sys.argv[1], Path(path))

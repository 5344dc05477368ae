"""Builds small fonts with fontTools, for the cases that no packaged font has."""
from unittest import mock

from fontTools.fontBuilder import FontBuilder
from fontTools.misc import eexec
from fontTools.misc.psCharStrings import T1CharString, T2CharString
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables import _g_l_y_f as glyf
from fontTools.ttLib.tables.ttProgram import Program
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.ttLib.woff2 import WOFF2GlyfTable

import reference
from harness import CANTARELL


def start(names, em=1000, truetype=True):
    builder = FontBuilder(em, isTTF=truetype)
    builder.setupGlyphOrder(list(names))
    builder.setupCharacterMap({ord(name): name for name in names if len(name) == 1})
    builder.setupNameTable({"familyName": "Specimen", "styleName": "Regular", "psName": "Specimen"})
    return builder


def finish(builder, path, bearings=None):
    names = builder.font.getGlyphOrder()
    builder.setupHorizontalMetrics({name: (600, (bearings or {}).get(name, 0)) for name in names})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupOS2(sxHeight=500, sCapHeight=700)
    builder.setupPost(keepGlyphNames=builder.isTTF)
    builder.save(path)
    return path


def simple_glyph(*contours):
    """Points are (x, y), or (x, y, 0) off the curve."""
    glyph = glyf.Glyph()
    points = [point for contour in contours for point in contour]
    glyph.numberOfContours = len(contours)
    glyph.coordinates = glyf.GlyphCoordinates([point[:2] for point in points])
    glyph.flags = bytearray(len(point) == 2 for point in points)
    glyph.endPtsOfContours = [sum(map(len, contours[:i + 1])) - 1 for i in range(len(contours))]
    glyph.program = Program()
    glyph.program.fromBytecode(b"")
    return glyph


def composite_glyph(*parts):
    """Parts are (name, (xx, yx, xy, yy), dx, dy)."""
    glyph = glyf.Glyph()
    glyph.numberOfContours, glyph.components = -1, []
    for name, (xx, yx, xy, yy), dx, dy in parts:
        component = glyf.GlyphComponent()
        component.glyphName, component.x, component.y, component.flags = name, dx, dy, 0
        component.transform = [[xx, yx], [xy, yy]]
        glyph.components.append(component)
    return glyph


def truetype_font(path, glyphs, em=1000, bold=None):
    """`bold` maps names to the glyphs of a second master, at wght=900."""
    glyphs = {".notdef": simple_glyph(), **glyphs}
    builder = start(glyphs, em)
    builder.setupGlyf(glyphs)
    if bold:
        builder.setupFvar([("wght", 100, 100, 900, "Weight")], [])
        builder.setupGvar({name: [TupleVariation({"wght": (0, 1, 1)}, [
            *(glyph.coordinates - glyphs[name].coordinates), *[(0, 0)] * 4])] for name, glyph in bold.items()})
    return finish(builder, path, {name: getattr(glyph, "xMin", 0) for name, glyph in glyphs.items()})


def cff_font(path, programs, top=None, em=1000):
    """Programs are charstrings as text."""
    def token(word):
        return word if word[0].isalpha() else float(word) if "." in word else int(word)
    programs = {".notdef": "endchar", **programs}
    builder = start(programs, em, truetype=False)
    builder.font.recalcBBoxes = False  # fontTools cannot run every operator
    builder.setupCFF("Specimen", top or {}, {
        name: T2CharString(program=list(map(token, text.split()))) for name, text in programs.items()}, {})
    return finish(builder, path)


def woff2_with_overlap_bitmap(source, path, glyph):
    """Marks one glyph in the bitmap that WOFF2 has had since 2022, which not every fontTools can write."""
    transform = WOFF2GlyfTable.transform

    def with_bitmap(table, font):
        data, bitmap = bytearray(transform(table, font)), bytearray((len(font.getGlyphOrder()) + 7) // 8)
        data[3] |= 1
        bitmap[glyph // 8] = 0x80 >> glyph % 8
        return bytes(data + bitmap)
    font = TTFont(source)
    font.flavor = "woff2"
    with mock.patch.object(WOFF2GlyfTable, "transform", with_bitmap):
        font.save(path)


def type1_font(path, charstring, font_info=""):
    """A font whose A has that charstring, which is text."""
    def encrypted(data, key):
        return eexec.encrypt(b"seed" + data, key)[0]
    code = b""
    for name, text in ((".notdef", "0 500 hsbw endchar"), ("A", charstring)):
        program = T1CharString(program=[word if word[0].isalpha() else int(word) for word in text.split()])
        program.compile()
        data = encrypted(program.bytecode, 4330)
        code += b"/%s %d RD %s ND\n" % (name.encode(), len(data), data)
    private = (b"dup /Private 8 dict dup begin /RD {string currentfile exch readstring pop} def /ND {def} def\n"
               b"/BlueValues [-10 0 700 710] def /StdVW [80] def /StemSnapV [70 80] def /password 5839 def\n"
               b"2 index /CharStrings 2 dict dup begin\n" + code + b"end end readonly put noaccess put\n"
               b"dup /FontName get exch definefont pop mark currentfile closefile\n")
    path.write_bytes(f"""%!PS-AdobeFont-1.0: Specimen 001.000
11 dict begin /FontInfo 9 dict dup begin {font_info} end readonly def
/FontName /Specimen def /Encoding StandardEncoding def /PaintType 0 def /FontType 1 def
/FontMatrix [0.001 0 0 0.001 0 0] readonly def /FontBBox {{0 0 600 700}} readonly def currentdict end
currentfile eexec
{encrypted(private, 55665).hex()}
{"0" * 512}
cleartomark
""".encode("latin-1"))
    return path


def cantarell_cff2(path):
    """A variable CFF2 font of every glyph that is compatible in three weights of Cantarell."""
    masters = [TTFont(CANTARELL.with_name(f"Cantarell-{weight}.otf")).getGlyphSet()
               for weight in ("Regular", "Thin", "ExtraBold")]
    charstrings = {}
    for name in masters[0].keys():
        drawings = [reference.drawn(master, name) for master in masters]
        if any(reference.largest_gap(drawings[0], other) == float("inf") for other in drawings):
            continue
        program, current, drawing = [], [(0, 0)] * 3, False
        for contours in zip(*drawings):
            for points in [[c[0][:1] for c in contours], *([s[1:] for s in same] for same in zip(*contours))]:
                operator = "rrcurveto" if len(points[0]) == 3 else "rlineto" if drawing else "rmoveto"
                drawing = True
                for same in zip(*points):
                    for axis in (0, 1):
                        steps = [point[axis] - last[axis] for point, last in zip(same, current)]
                        program += [steps[0], steps[1] - steps[0], steps[2] - steps[0], 1, "blend"]
                    current = same
                program.append(operator)
            drawing = False
        charstrings[name] = T2CharString(program=program)
    builder = start(charstrings, truetype=False)
    builder.setupFvar([("wght", 100, 400, 800, "Weight")], [])
    builder.setupCFF2(charstrings, regions=[{"wght": (-1, -1, 0)}, {"wght": (0, 1, 1)}])
    return finish(builder, path)

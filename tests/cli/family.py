"""A small family that has something in every table that a conversion must see to, built with fontTools."""
import array
import sys
from pathlib import Path

from fontTools import varLib
from fontTools.colorLib.unbuilder import unbuildColrV1
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.fontBuilder import FontBuilder
from fontTools.otlLib.builder import buildStatTable
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.ttProgram import Program
from specimens import composite_glyph, simple_glyph

CHARACTERS = {" ": "space", "A": "A", "V": "V", "T": "T", "f": "f", "i": "i", "o": "o", "(": "parenleft",
              ")": "parenright", "\u0301": "acute", "\u0323": "dotbelow", "Á": "Aacute", "$": "dollar", "★": "star"}
NAMES = [".notdef", "unused", *CHARACTERS.values(), "f_i", "dollar.bold", "o.alt", "layer", "layer2"]
FEATURES = """
languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn TRK;
markClass acute <anchor {a} {b}> @TOP; markClass dotbelow <anchor 10 -{a}> @BOTTOM;
table GDEF {{ GlyphClassDef [A V T f i o o.alt], [f_i], [acute dotbelow], ; LigatureCaretByPos f_i {b}; }} GDEF;
table BASE {{ HorizAxis.BaseTagList ideo romn; HorizAxis.BaseScriptList latn romn -{b} 0, DFLT romn -{a} 0; }} BASE;
lookup RAISE {{ pos o <0 {c} 0 0>; }} RAISE;
feature liga {{ script latn; sub f i by f_i; language TRK exclude_dflt; sub T T by V; }} liga;
feature ss01 {{ featureNames {{ name "Round"; }}; sub o by o.alt; }} ss01;
feature kern {{ pos A V -{a}; pos V A -{c}; pos [T V] [o o.alt] -{b}; pos f' {a} o; pos i o' lookup RAISE i; }} kern;
feature cpsp {{ pos A <{c} 0 {a} 0>; pos V <{a} 0 {b} 0>; }} cpsp;
feature curs {{ pos cursive i <anchor 0 {a}> <anchor 500 {b}>; }} curs;
feature mark {{
  pos base [A o] <anchor {b} 700> mark @TOP <anchor 300 -{c}> mark @BOTTOM;
  pos ligature f_i <anchor {a} 700> mark @TOP ligComponent <anchor {b} 710> mark @TOP;
}} mark;
feature mkmk {{ pos mark acute <anchor {a} 9{c}> mark @TOP; }} mkmk;
"""
INSTANCES = {"Regular": (400, 100), "Bold": (700, 100), "Condensed Bold": (700, 75), "Extra Bold": (800, 100)}


def program(code):
    made = Program()
    made.fromBytecode(code)
    return made


def colour_glyphs(step):
    stops = {"ColorStop": [(0, 0, 1), (1 - step / 8, 1, 1 - step / 4)]}
    gradient = {"Format": 4, "ColorLine": stops, "x0": 10 * step, "y0": 0, "x1": 400, "y1": 40 * step, "x2": 0, "y2": 9}
    solid = {"Format": 2, "PaletteIndex": 1, "Alpha": 1 - step / 4}
    first = {"Format": 10, "Glyph": "layer", "Paint": gradient}
    second = {"Format": 10, "Glyph": "layer2", "Paint": solid}
    return {"unused": {"Format": 1, "Layers": [second, second]},
            "star": {"Format": 1, "Layers": [
                {"Format": 14, "Paint": first, "dx": 100 * step, "dy": 5},
                {"Format": 12, "Paint": second, "Transform": (1 + step, 0, 0, 1, 8 * step, 0)},
                {"Format": 26, "Paint": second, "angle": 45 * step, "centerX": 4 * step, "centerY": 0}]}}


def master(step, truetype=True):
    """`step` is 0 in the regular, and counts how far a master lies from it."""
    def corners(name):
        right, top = 100 + 7 * NAMES.index(name) + 61 * step, 500 + 3 * NAMES.index(name) + 13 * step
        return [] if name == "space" else [(50, 0), (50, top), (right, top), (right, 0)]

    builder = FontBuilder(1000, isTTF=truetype)
    builder.setupGlyphOrder(NAMES)
    builder.setupCharacterMap({ord(character): name for character, name in CHARACTERS.items()})
    builder.setupNameTable({"familyName": {"en": "Family", "ja": "家族"}, "styleName": "Regular", "copyright": "(c) Us",
                            "psName": "Family-Regular", "uniqueFontIdentifier": "1.0;Family-Regular"}, mac=False)
    if truetype:
        glyphs = {name: simple_glyph(*filter(None, [corners(name)])) for name in NAMES}
        glyphs["Aacute"] = composite_glyph(("A", (1, 0, 0, 1), 0, 0), ("acute", (0.5, 0, 0, 0.5), 33 * step, 650))
        glyphs["parenright"] = composite_glyph(("parenleft", (-1, 0, 0, 1), 500 + 40 * step, 0))
        glyphs["A"].program, glyphs["Aacute"].program = program(b"\xb0\x01\x2f"), program(b"\xb0\x02\x2f")
        builder.setupGlyf(glyphs)
        builder.font["cvt "], builder.font["prep"] = newTable("cvt "), newTable("prep")
        builder.font["cvt "].values = array.array("h", [80 + 300 * step, 7, -20 * step])
        builder.font["prep"].program = program(b"\xb0\x00\x21")
        builder.font["maxp"].maxStackElements = 4
    else:
        pens = {name: T2CharStringPen(None, None) for name in NAMES}
        for name, pen in pens.items():
            for index, point in enumerate(reversed(corners(name))):
                pen.lineTo(point) if index else pen.moveTo(point)
        builder.setupCFF("Family-Regular", {}, {name: pen.getCharString() for name, pen in pens.items()}, {})
    bearings = {name: getattr(glyphs[name], "xMin", 0) if truetype else 50 for name in NAMES}
    builder.setupHorizontalMetrics({name: (500 + 11 * i + 75 * step, bearings[name]) for i, name in enumerate(NAMES)})
    builder.setupHorizontalHeader(ascent=800 + 30 * step, descent=-200, caretOffset=5 * step)
    builder.setupVerticalMetrics({name: (1000 + 20 * step, 300 - 3 * i if corners(name) else 800)
                                  for i, name in enumerate(NAMES)})
    builder.setupVerticalHeader(ascent=500 + 10 * step, descent=-500)
    builder.setupOS2(sTypoAscender=800 + 30 * step, sTypoDescender=-200, sxHeight=500 + 13 * step, fsType=0,
                     yStrikeoutSize=50 + 21 * step, usWinAscent=900 + 9 * step, fsSelection=0x40)
    builder.setupPost(keepGlyphNames=truetype, underlineThickness=40 + 17 * step)
    builder.addOpenTypeFeatures(FEATURES.format(a=20 + 31 * step, b=120 + 45 * step, c=10 + 7 * step))
    builder.setupCOLR(colour_glyphs(step), clipBoxes={"star": (0, 0, 500 + 100 * step, 700), "unused": (0, 0, 9, 9)})
    builder.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 1)]])
    return builder.font


def paints(font):
    """Each colour glyph's paint and clip box as plain data, read from the compiled table."""
    table = newTable("COLR")
    table.decompile(font.getTableData("COLR"), font)
    clips = table.table.ClipList.clips
    return {name: (paint, clips[name].as_tuple())
            for name, paint in unbuildColrV1(table.table.LayerList, table.table.BaseGlyphList).items()}


def add_kern_table(font, pairs):
    table = KernTable_format_0()
    table.version, table.coverage, table.kernTable = 0, 1, pairs
    font["kern"] = newTable("kern")
    font["kern"].version, font["kern"].kernTables = 0, [table]


def add_raw_table(font, tag, data):
    font[tag] = DefaultTable(tag)
    font[tag].data = data


def finished(font, path):
    add_raw_table(font, "ZZZZ", b"what nobody knows")
    add_raw_table(font, "DSIG", bytes([0, 0, 0, 1, 0, 0, 0, 0]))
    font["meta"] = newTable("meta")
    font["meta"].data = {"dlng": "Latn"}
    font.save(path)
    return path


def static_font(path, truetype=True):
    return finished(master(0, truetype), path)


def variable_font(path, truetype=True):
    """Two axes, one with a map, and a rule that swaps the dollar from wght=600."""
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=400, default=400, maximum=900,
                            map=[(400, 0), (700, 50), (900, 100)])
    space.addAxisDescriptor(name="Width", tag="wdth", minimum=75, default=100, maximum=100)
    for step, (weight, width) in enumerate([(0, 100), (0, 75), (100, 100)]):
        space.addSourceDescriptor(font=master(step, truetype), location={"Weight": weight, "Width": width})
    space.addRuleDescriptor(conditionSets=[[{"name": "Weight", "minimum": 33, "maximum": 100}]],
                            subs=[("dollar", "dollar.bold")])
    for name, (weight, width) in INSTANCES.items():
        space.addInstanceDescriptor(styleName=name, postScriptFontName="Family-Bd" if name == "Bold" else None,
                                    location={"Weight": space.axes[0].map_forward(weight), "Width": width})
    font = varLib.build(space)[0]
    buildStatTable(font, [
        {"tag": "wdth", "name": "Width", "values": [{"value": 100, "name": "Normal", "flags": 2},
                                                    {"value": 75, "name": "Condensed"}]},
        {"tag": "wght", "name": "Weight", "values": [
            {"value": 400, "name": "Regular", "flags": 2, "linkedValue": 700}, {"value": 700, "name": "Bold"},
            {"value": 800, "name": "Extra Bold"},
            {"nominalValue": 900, "rangeMinValue": 850, "rangeMaxValue": 900, "name": "Black"}]}])
    return finished(font, path)


def edited(path, change):
    """Saves the font again after `change` has had it."""
    font = TTFont(path, lazy=False)
    change(font)
    font.save(path)
    return path


if __name__ == "__main__":  # For the fuzzer's seeds.
    variable_font(Path(sys.argv[1]) / "family.ttf")
    variable_font(Path(sys.argv[1]) / "family.otf", False)
    edited(static_font(Path(sys.argv[1]) / "family-kerned.ttf"), lambda font: add_kern_table(font, {("A", "V"): -80}))

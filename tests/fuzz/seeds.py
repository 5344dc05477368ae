"""Writes each fuzz target's first inputs, made from the project's own fonts. Usage: seeds.py GLYPHCOMB FOLDER"""
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.ttLib import TTCollection, TTFont

FONTS = Path(__file__).resolve().parents[2] / "fonts"
TX = "/usr/libexec/afdko/tx"
FEATURES = """
markClass {0} <anchor 1 2 contourpoint 1> @M;
feature mark {{ pos base {1} <anchor 3 4 contourpoint 2> mark @M;
               pos ligature {2} <anchor 1 1> mark @M ligComponent <anchor 2 2 contourpoint 0> mark @M; }} mark;
feature curs {{ lookup wide useExtension {{ pos cursive {1} <anchor 0 0 contourpoint 1> <anchor 9 9>; }} wide; }} curs;
feature liga {{ sub {1} {1} by {2}; }} liga;
table GDEF {{ LigatureCaretByIndex {2} 1 2; Attach {1} 1; }} GDEF;
table BASE {{ HorizAxis.BaseTagList romn; HorizAxis.BaseScriptList latn romn 0; }} BASE;
"""
SVG = b"""<!DOCTYPE svg [<!ENTITY n "4">]><svg xmlns="http://www.w3.org/2000/svg" width="2cm" viewBox="0 0 99 99">
<style>/* c */ g > .a, #b rect { fill-rule: evenodd !important; transform: rotate(9deg); transform-origin: center }
@font-face { x: y }</style><clipPath id="c" clipPathUnits="objectBoundingBox"><circle r=".8"/></clipPath>
<symbol id="s" viewBox="0 0 9 9" preserveAspectRatio="xMinYMax slice"><ellipse rx="&n;" ry="50%"/></symbol>
<g id="b" transform="skewX(5) matrix(1 0 0 1 2 3) scale(2)" style="fill: rgba(0,0,0,1); stroke: red">
<rect class="a" width="20" height="9pt" rx="3" clip-path="url(#c)"/><polygon points="0,0 9,0 4,7"/></g>
<switch><use href="#s" x="5" width="30"/></switch><path d="M1 1a5 4 30 1 0 6 6t4 4s1 2 3 4z"/><text/></svg>"""
STROKED = b"""<svg viewBox="0 0 24 24" fill="none" stroke="hsl(9 50% 50% / .9)" stroke-linecap="round" font-size="2">
<mask id="m" maskUnits="userSpaceOnUse"><rect width="24" height="9" fill="#fff"/><line x2="9" y2="9"/></mask>
<path d="M2 2C20 20 2 20 20 2v9z" stroke-linejoin="arcs" stroke-dasharray="9,1em" pathLength="50" mask="url(#m)"/>
<circle cx="9" r="1" stroke-width="3" fill="white" paint-order="stroke" vector-effect="non-scaling-stroke"/></svg>"""
SETS = [b'<svg><defs><symbol id="uE001-a" viewBox="0 0 9 9"><polyline points="0 0 9 0 4 7"/></symbol></defs></svg>',
        b'<svg><font horiz-adv-x="9"><font-face units-per-em="9" descent="2"/><glyph unicode="a" d="M0 0H9V9"/>'
        b'<missing-glyph><circle r="4"/></missing-glyph></font></svg>']
DESIGNSPACE = b"""<designspace format="5.1"><axes><axis tag="wght" name="W" minimum="1" default="4" maximum="900">
<map input="1" output="0"/><map input="4" output="20"/><map input="900" output="90"/></axis>
<axis tag="ital" name="I" values="0 1" default="0"/><mappings><mapping><input><dimension name="W" xvalue="50"/></input>
<output><dimension name="W" xvalue="70"/></output></mapping></mappings></axes>
<rules><rule><conditionset><condition name="W" minimum="50"/></conditionset><sub name="o" with="O"/></rule></rules>
<sources><source filename="Specimen.ufo"/><source filename="Light.ufo"><location><dimension name="I" xvalue="1"/>
</location></source><source filename="Specimen-Bold.ufo" layer="public.default"><location>
<dimension name="W" xvalue="90"/></location></source></sources><instances><instance stylename="A"><location>
<dimension name="W" uservalue="90"/></location></instance></instances><lib><dict/></lib></designspace>"""
SETTINGS = [
    b'schema = 1\nfail_on = "warning"\n[checks."near-*"]\nseverity = "off"\nthreshold = "0.002em"\n[checks.kink]\n'
    b'threshold = 2\n[[waivers]]\ncheck = ["kink"]\nglyphs = "a*"\nid = "0"\nreason = "meant"\n',
    b"curve\n0,0 4,3 0,5; 0,5 1/2,6 3,3\n1 2 4; 1 1 1\n0,1; 1,3", b"curve\n0,0,0 1,3,1 4,3,2 5,0,3",
    b"glyphs\n*kink,1,uni0032\n1,2-3\nU+31-33,0x34", "text\n12 א(3)\n-liga,aalt=2\nLatn\ntr\nrtl".encode(),
    b"location\n\nwght=500", b"location\nBold", b"distance\n0.001em"]


def run(*command: str | Path) -> bytes:
    return subprocess.run(command, check=True, capture_output=True).stdout


def write_fonts(glyphcomb: str, folder: Path) -> None:
    for path in [*FONTS.glob("*.?tf")]:
        (folder / path.name).write_bytes(path.read_bytes())
        builder = FontBuilder(font=TTFont(path))
        names = builder.font.getGlyphOrder()
        addOpenTypeFeaturesFromString(builder.font, FEATURES.format(*(f"\\{name}" for name in names[2:5])))
        builder.setupVerticalMetrics({name: (1000, 50) for name in names})
        builder.setupVerticalHeader(ascent=500, descent=-500)
        if path.suffix == ".otf":
            builder.setupVerticalOrigins({names[2]: 700}, 880)
        builder.save(folder / f"layout-{path.name}")
    for suffix in ("woff", "woff2"):
        run(glyphcomb, "convert", FONTS / "Specimen.ttf", "-o", folder / f"web.{suffix}")
    run(glyphcomb, "convert", FONTS / "Faults.ufo", "--glyphs", "c*,k*,s*,t*", "-o", folder / "faults.ttf")
    for mode, name in ((["-t1"], "a.pfa"), (["-t1", "-pfb"], "a.pfb"), (["-cff", "+S"], "a.cff")):
        run(TX, *mode, FONTS / "Specimen.otf", folder / name)
    collection = TTCollection()
    collection.fonts = [TTFont(FONTS / "Specimen.ttf"), TTFont(FONTS / "Specimen.otf")]
    collection.save(folder / "both.ttc")
    nameless = TTFont(FONTS / "Specimen.ttf")
    nameless["post"].formatType = 3
    nameless.save(folder / "nameless.ttf")
    run(glyphcomb, "convert", folder / "nameless.ttf", "-o", folder / "cid.otf")

    # The family of the command's tests has variable layout, colour, control values and STAT.
    subprocess.run([sys.executable, "-B", "family.py", folder], check=True, cwd=FONTS.parent / "tests/cli",
                   env={**os.environ, "GLYPHCOMB": glyphcomb})

    variable = FontBuilder(font=TTFont(FONTS / "FaultsVariable.ttf"))
    names = variable.font.getGlyphOrder()
    for tag in ("glyf", "loca", "gvar"):
        del variable.font[tag]
    variable.isTTF = False
    program = [0, 0, "rmoveto", 300, 40, 1, "blend", 400, "hlineto", -100, 50, -100, 50, -9, -200, "rrcurveto"]
    variable.setupCFF2({name: T2CharString(program=program[:]) for name in names}, regions=[{"wght": (0, 1, 1)}])
    variable.save(folder / "cff2.otf")


def seeds(glyphcomb: str, folder: Path) -> dict[str, list[bytes]]:
    write_fonts(glyphcomb, folder)
    fonts = [path.read_bytes() for path in sorted(folder.iterdir())]
    tables = [TTFont(path).reader[tag] for path in folder.glob("*.otf") for tag in ("CFF ", "CFF2")
              if tag in TTFont(path)]
    faults = FONTS / "Faults.ufo"
    outlines = run(glyphcomb, "convert", faults, "--glyphs", "c*", "-O", "json", "-o", "-")
    paths = json.loads(run(glyphcomb, "convert", faults, "-O", "json", "-o", "-"))["glyphs"]
    glifs = [path.read_bytes() for path in sorted(FONTS.glob("*.ufo/glyphs/*.glif"))]
    contents = (b"<plist><dict><key>a</key><string>a.glif</string><key>b</key><string>b.glif</string></dict></plist>")
    composite = (b'<glyph name="b" format="2"><anchor name="top" x="1" y="2"/><outline>'
                 b'<component base="a" xScale="-1" yOffset="5"/></outline></glyph>')
    lists = [(FONTS / "Specimen.ufo" / name).read_bytes() for name in ("fontinfo.plist", "lib.plist")]
    archive = shutil.make_archive(str(folder / "ufo"), "zip", FONTS / "FaultsFamily", "Light.ufo")
    return {
        "path": [b"m1 1h50v40a25 9 30 1 0-6 6t40 40q1 9 9 1s1 2 30 40z", *(g["path"].encode() for g in paths)],
        "svg": [SVG, STROKED, *SETS, SVG.decode().encode("utf-16"),
                run(glyphcomb, "convert", FONTS / "Specimen.ttf", "--gids", "3", "-O", "svg", "-o", "-")],
        "ufo": [b"\f".join([glif, composite, contents, *lists]) for glif in glifs],
        "ufoz": [Path(archive).read_bytes()],
        "designspace": [DESIGNSPACE, *(path.read_bytes() for path in sorted(FONTS.rglob("*.designspace")))],
        "glyphs": [path.read_bytes() for path in sorted((FONTS.parent / "tests/sources").glob("*.glyphs"))],
        "json": [outlines, outlines.decode().encode("utf-16"),
                 run(glyphcomb, "check", faults, "--glyphs", "c*", "--write-known", "-")],
        "settings": SETTINGS,
        # hsbw, a flex by othersubrs, div, a call and seac.
        "charstrings": [*tables, bytes.fromhex("8bef0d 8b8c0c10" + "909015 8b8d0c10" * 7 + "8b8b8b8e8b0c10 0c110c110c21"
                                               "ef8d0c0c06 09 8b0a 8b8b8bccec0c06")],
        "load": fonts, "check": fonts, "convert": [font + bytes(4 * i) for font in fonts for i in range(3)]}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for target, inputs in seeds(sys.argv[1], Path(scratch)).items():
            Path(sys.argv[2], target).mkdir(parents=True, exist_ok=True)
            for number, data in enumerate(inputs):
                Path(sys.argv[2], target, f"seed-{number}").write_bytes(data)

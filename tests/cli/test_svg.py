"""Reading SVG, against closed forms and librsvg's rendering."""
import gzip
import math
import os
import subprocess
from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image

from harness import AMIRI, CANTARELL, CommandTest

ICONS = Path("/usr/share/icons/Adwaita")
SQUARE = '<path d="M0 0H10V10H0Z"/>'
WIDE = 'd="M0 0H99V99H0Z"'


def document(body, attributes='viewBox="0 0 100 100"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" {attributes}>{body}</svg>'


# Each drawing with the area that it fills.
DRAWINGS = [
    ('<path d="M10 50a40 40 0 0180 0z"/>', 800 * math.pi),
    ('<path d="M1e1.1e2h20v20H10z"/>', 400),
    ('<path d="M10 10h10v10zl-10 0v-10z"/>', 100),
    (f'<g transform="translate(20)scale(2)">{SQUARE}</g>', 400),
    (f'<g transform="rotate(30 0 50), skewX(20) matrix(2 0 0 1 9 9)">{SQUARE}</g>', 200),
    ('<defs><path id="a" d="M0 0H10V10H0Z"/></defs><use x:href="#a" x="20"/><use href="#a" y="20"/>', 200),
    ('<rect width="50%" height="7.5pt"/>', 500),
    (f'<path fill="rgba(0, 0, 0, 0)" {WIDE}/><path fill="#00000000" {WIDE}/>{SQUARE}', 100),
    ('<rect x="5" y="5" width="60" height="40" rx="10"/>', 2400 - 400 + 100 * math.pi),
    ('<circle cx="20" cy="20" r="15"/><ellipse cx="60" cy="70" rx="30" ry="10"/>', 525 * math.pi),
    ('<polygon points="0,0 20,0 0,20"/><polyline points="50 50 70 50 50 70"/>', 400),
    ('<g fill="none"><path fill="#000" fill-rule="evenodd" d="M0 0H30V30H0ZM10 10H20V20H10Z"/></g>', 800),
    ('<path d="M0 0H20V20H0Z"/><path d="M10 10V30H30V10Z"/>', 700),
    ('<path d="M0 0L40 20V0L0 20Z"/><path d="M0 0H40V20H0Z"/>', 800),
    (f'<style>/* a */ .a{{fill:none}}</style><path class="b a" {WIDE}/>{SQUARE}', 100),
    (f'<style>g>path{{fill:none}} #k{{fill:red}}</style><g><path {WIDE}/><path id="k" d="M0 0H5V5H0Z"/></g>', 25),
    (f'<style>path{{fill:none!important}}</style><path style="fill:red" {WIDE}/><rect width="5" height="4"/>', 20),
    (f'<g style="display:none"><path {WIDE}/></g>{SQUARE}', 100),
    (f'<g visibility="hidden"><path {WIDE}/><path visibility="visible" d="M0 0H10V10H0Z"/></g>', 100),
    (f'<symbol id="s" viewBox="0 0 10 10">{SQUARE}</symbol><use href="#s" width="30" height="60"/>', 900),
    (f'<svg x="10" y="10" width="20" height="10"><path {WIDE}/></svg>', 200),
    (f'<switch><g requiredExtensions="urn:x"><path {WIDE}/></g>{SQUARE}<path {WIDE}/></switch>', 100),
    ('<clipPath id="c"><rect width="50" height="100"/></clipPath><circle cx="50" cy="50" r="40" clip-path="url(#c)"/>',
     800 * math.pi),
    ('<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height=".5"/></clipPath>'
     '<rect x="10" y="10" width="40" height="20" clip-path="url(#c)"/>', 200),
]


class SvgTest(CommandTest):
    def write(self, text, name="a.svg"):
        (self.folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return name

    def ink(self, text, name="a.svg"):
        return self.glyphs_of(self.write(text, name))[0]["ink_area"]

    def coverage(self, path, size=192):
        """What librsvg paints, whatever the colour."""
        png = subprocess.run(["rsvg-convert", "-w", str(size), "-h", str(size), path], check=True, capture_output=True,
                             cwd=self.folder).stdout
        return np.asarray(Image.open(BytesIO(png)).convert("RGBA"))[..., 3]

    def assert_paints_alike(self, source, path, width, height):
        flipped = f'<path transform="matrix(1 0 0 -1 0 {height})" d="{path}"/>'
        ours = self.coverage(self.write(document(flipped, f'viewBox="0 0 {width} {height}"'), "ours.svg"))
        theirs = self.coverage(source)
        self.assertLessEqual((((ours == 255) & (theirs == 0)) | ((ours == 0) & (theirs > 40))).sum(), 2, source)

    def test_drawings_fill_their_areas_and_what_librsvg_does(self):
        for body, area in DRAWINGS:
            with self.subTest(body):
                self.assertAlmostEqual(self.ink(document(body)), area, delta=0.2)
                self.assert_paints_alike("a.svg", self.outlines_of("a.svg")[0]["path"], 100, 100)

    def test_adwaita_icons_match_librsvg(self):
        """Those with a warning have said that they differ. GLYPHCOMB_FULL_SWEEP=1 takes all, and not every fifth."""
        icons = [path for path in sorted(ICONS.rglob("*-symbolic.svg")) if not path.is_symlink()]
        judged = 0
        for icon in icons[::1 if os.environ.get("GLYPHCOMB_FULL_SWEEP") else 5]:
            if self.run_command("info", icon).stderr:
                continue
            glyph, = self.outlines_of(icon)
            self.assert_paints_alike(icon, glyph["path"], glyph["advance"],
                                     self.json_of("info", icon)["fonts"][0]["units_per_em"])
            judged += 1
        print(judged, "of", len(icons), "icons judged")
        self.assertGreater(judged, len(icons) / 7)

    def test_own_svg_comes_back_exactly(self):
        for font in (CANTARELL, AMIRI):
            self.run_command("convert", font, "--gids", "0-400", "-O", "svg", "-o", font.stem)
            before, after = [{g["name"]: (g["path"], g["advance"], g["unicodes"]) for g in glyphs}
                             for glyphs in (self.outlines_of(font, "--gids", "0-400"), self.outlines_of(font.stem))]
            self.assertEqual(before, after)

    def test_transform_origin(self):
        self.write(document('<rect width="10" height="10" transform="scale(2)" transform-origin="5 5"/>'))
        self.assertEqual(self.glyphs_of("a.svg")[0]["bounds"], [-5, 85, 15, 105])

    def test_elements_that_lie_in_each_other_are_no_error(self):
        self.run_command("check", self.write(document(f'<path {WIDE}/><circle cx="40" cy="40" r="10"/>')))

    def test_a_folder_takes_code_points_from_names(self):
        for name in ("uni0041.svg", "u1F600.SVG", "B_.svg", "logo.svg"):
            self.write(document(SQUARE, 'viewBox="0 0 20 20"'), name)
        self.assertEqual([(g["name"], g["unicodes"], g["bounds"]) for g in self.glyphs_of(".", "--em", "1000")], [
            (name, codes, [0, 500, 500, 1000])
            for name, codes in (("B", [66]), ("logo", []), ("u1F600", [0x1F600]), ("uni0041", [65]))])

    def test_encodings_change_nothing(self):
        text = '<?xml version="1.0" encoding="{}"?>\r\n' + document(f"<title>é</title>\r\n{SQUARE}")
        for declared, actual in (("UTF-8", "utf-8-sig"), ("UTF-16", "utf-16"), ("UTF-8", "utf-16-be"),
                                 ("ISO-8859-1", "latin-1"), ("windows-1252", "cp1252"), ("UTF-32", "utf-32")):
            self.assertEqual(self.ink(text.format(declared).encode(actual), "drawing"), 100, actual)
        self.assertEqual(self.ink(gzip.compress(document(SQUARE).encode()), "a.svgz"), 100)
        entities = '<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY off "fill:none">]>'
        self.assertEqual(self.ink(f'{entities}<svg xmlns="&ns;"><path style="&off;" {WIDE}/>{SQUARE}</svg>'), 100)

    def test_what_is_not_converted_is_named(self):
        self.write(document(f'{SQUARE}\n<line x2="9" stroke="red"/><text>a</text><image/><use href="b.svg#a"/>'
                            f'<g mask="url(#m)" filter="url(#f)">{SQUARE}</g>'))
        self.assert_fails(0, ["a.svg:2", "strokes", "text", "image", "masks", "filters", "b.svg#a"], "info", "a.svg")
        framed = f'<clipPath id="c"><path {WIDE}/></clipPath><g clip-path="url(#c)">{SQUARE}</g>'
        self.assertEqual(self.outlines_of(self.write(document(framed))), self.outlines_of(self.write(document(SQUARE))))

    def test_malformed_and_runaway_documents_are_refused(self):
        self.write("secret", "other.txt")
        levels = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
        uses = "".join(f'<g id="g{i + 1}">' + f'<use href="#g{i}"/>' * 10 + "</g>" for i in range(9))
        for text, words in (
                (document("\n<g>\n"), ["a.svg:3"]), (document('\n<path d="M0 0L5"/>'), ["a.svg:2", "number"]),
                (document('<rect width="wide"/>'), ["no length"]), (document('<g transform="spin(1)"/>'), ["spin"]),
                ("<html/>", ["<html>"]), (document('<g id="a"><use href="#a"/></g>'), ["refers to itself"]),
                (document(f'<g id="g0"/>{uses}'), ["limit"]),
                (f'<!DOCTYPE svg [<!ENTITY e0 "ha">{levels}]>' + document("<title>&e9;</title>"), ["entity"]),
                ('<!DOCTYPE svg [<!ENTITY e SYSTEM "other.txt">]>' + document("<title>&e;</title>"), ["never read"])):
            self.assert_fails(3, words, "analyze", self.write(text))

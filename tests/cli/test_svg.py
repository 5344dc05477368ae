"""Reading SVG, against closed forms and librsvg's rendering."""
import gzip
import math
import subprocess
from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image

from harness import AMIRI, CANTARELL, FULL_SWEEP, CommandTest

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
    # Strokes
    ('<path d="M20 50h60M50 20v60" fill="none" stroke="red" stroke-width="10" stroke-linecap="round"/>',
     1100 + 50 * math.pi),
    ('<g stroke="#000" stroke-width="4"><line x1="10" y1="10" x2="40" y2="50"/></g>', 200),
    ('<polyline points="10 10 50 10 50 50" fill="none" stroke="#000" stroke-width="10" stroke-linejoin="bevel"/>',
     787.5),
    ('<rect x="10" y="10" width="20" height="20" stroke="#000" stroke-width="10%"/>', 900),
    ('<circle r="10" fill="none" stroke="#000" stroke-width="4" transform="matrix(-3 0 1 1 50 50)"/>', 240 * math.pi),
    ('<path d="M50 50h0M20 20z" stroke="#000" stroke-width="10" stroke-linecap="round"/>', 50 * math.pi),
    ('<path d="M0 50h100" stroke="#000" stroke-width="10" stroke-dasharray="20,10" stroke-dashoffset="15"/>', 650),
    ('<circle cx="50" cy="50" r="30" fill="none" stroke="#000" stroke-width="4" stroke-dasharray="40 999"/>', 160),
    ('<g font-size="20"><path d="M0 50h100" stroke="#000" stroke-width=".5em"/></g>', 1000),
    ('<clipPath id="c"><path d="M0 0H30V99H0Z" stroke="#000" stroke-width="20"/></clipPath>'
     '<path d="M0 50h100" stroke="#000" stroke-width="10" clip-path="url(#c)"/>', 300),
    # Values and their errors
    (f'<g fill="none"><path fill="null" {WIDE}/><path style="fill:#12" {WIDE}/></g>{SQUARE}', 100),
    (f'<path fill="none" style="fill:rgb(1,2)" {WIDE}/><path fill="rgb(0 0 0 / 0%)" {WIDE}/>{SQUARE}', 100),
    (f'<g color="transparent"><path fill="currentColor" {WIDE}/></g>{SQUARE}', 100),
    # Clip paths, masks and switches
    ('<g clip-rule="evenodd"><clipPath id="c"><path d="M0 0H30V30H0ZM10 10H20V20H10Z"/></clipPath></g>'
     f'<path {WIDE} clip-path="url(#c)"/>', 800),
    (f'<clipPath id="c">{SQUARE}<path display="none" {WIDE}/></clipPath><path {WIDE} clip-path="url(#c)"/>', 100),
    (f'<mask id="m"><path fill="#fff" {WIDE}/><path d="M0 20h99" stroke="#000" stroke-width="10"/></mask>'
     '<path d="M0 0H40V40H0Z" mask="url(#m)"/>', 1200),
    (f'<mask id="m" x="0" width=".5"><path fill="white" {WIDE}/></mask><path d="M0 0H40V40H0Z" mask="url(#m)"/>', 800),
    (f'<switch><path systemLanguage="ben, fr" {WIDE}/>{SQUARE}</switch>', 100),
]

# Where the ink is not simply all that is painted, or librsvg departs from the specification.
HOLE = 'x="10" y="10" width="10" height="10"'
COMPOSED = [
    *((f'<path {WIDE}/><rect {HOLE} fill="{white}"/>', 9701) for white in (
        "WHITE", "#fff", "#FAFAFAFF", "rgb(100%, 100%, 100%)", "hsl(0,0%,100%)", "hwb(1turn 100% 0%)", "snow",
        "oklch(1 0 0)", "color(display-p3 1 1 1)")),
    *((f'<path {WIDE}/><rect {HOLE} fill="{dark}"/>', 9801) for dark in (
        "rgb(255,0,0)", "yellow", "hsl(60 100% 50%)", "color(display-p3 1 0.6 0)", "lab(97 -16 93)")),
    ('<g stroke="#000" stroke-width="6"><path d="M0 50h100" stroke-width="-1" stroke-linecap="no"/></g>', 600),
    ('<path d="M0 0H20V20H0Z M5"/><polygon points="50 50 70 50 50 70 9"/>', 600),
    (f'<path fill="#fff" {WIDE}/>{SQUARE}', 100),
    (f'<rect {HOLE} fill="#fff"/>', 100),
    (f'<path {WIDE} opacity=".01"/><rect {HOLE} fill="#fff"/>', 100),
    (f'<path {WIDE} fill="#fff"/><rect {HOLE} opacity=".08"/>', 100),
    (f'<path {WIDE}/><path d="M0 0H40V40H0Z" fill="#fff"/>{SQUARE}', 9801 - 1600 + 100),
    (f'<rect {HOLE} stroke="#fff" stroke-width="2"/>', 64),
    (f'<rect {HOLE} stroke="#fff" stroke-width="2" paint-order="stroke"/>', 100),
    (f'<path {WIDE} fill-opacity=".01"/>{SQUARE}', 100),
    (f'<g opacity="70%"><path {WIDE} fill="#000a"/></g>{SQUARE}', 100),
    (f'<g opacity=".3">{SQUARE}<rect {HOLE} opacity=".5"/></g>', 200),
    (f'<mask id="m" style="mask-type:alpha">{SQUARE}</mask><path {WIDE} mask="url(#m)"/>', 100),
    (f'<clipPath id="c">{SQUARE}<g><path {WIDE}/></g></clipPath><path {WIDE} clip-path="url(#c)"/>', 100),
    ('<style>circle{r:10px} path{d:path("M50 50H60V60H50Z")}</style><circle cx="20" cy="20" r="1"/><path/>',
     100 * math.pi + 100),
    ('<path d="M0 50h100" stroke="#000" stroke-width="10" pathLength="4" stroke-dasharray="1 9"/>', 250),
    ('<path d="M0 5h10" stroke="#000" stroke-width="2" transform="scale(9)" vector-effect="non-scaling-stroke"/>', 180),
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

    def test_paint_is_composed_in_order(self):
        for body, area in COMPOSED:
            with self.subTest(body):
                self.assertAlmostEqual(self.ink(document(body)), area, delta=0.05)
        self.write(document(f'<path {WIDE}/><rect {HOLE} fill="#fff"/><path d="M0 0V200" stroke="#000"/>'))
        self.assertEqual(self.glyphs_of("a.svg", "--white", "ink", "--strokes", "ignore")[0]["ink_area"], 9801)
        self.assertEqual(self.run_command("info", "a.svg").stderr, "")
        self.assert_fails(0, ["half opacity"], "info", self.write(document(f'<path {WIDE} opacity=".2"/>{SQUARE}')))

    def test_paint_that_gives_an_empty_glyph_is_exit_status_1(self):
        for body in ('<text y="9">a</text>', '<path d="M0 0L5"/>', '<path d="M5 0V9M0 5H9"/>',
                     f'{SQUARE}<path fill="#fff" {WIDE}/>'):
            self.assert_fails(1, ["a.svg", "empty glyph"], "convert", self.write(document(body)), "-o", "a.ttf")
        self.write(document('<path d="M0 5H9" fill="none" stroke="red"/>'))
        self.assert_fails(1, ["empty glyph"], "analyze", "-q", "a.svg", "--strokes", "ignore")
        self.run_command("convert", self.write(document(f'<path fill="none" {WIDE}/>')), "-o", "a.ttf")

    def test_dashes_stay_in_place_after_many_arcs(self):
        turns = "a400 400 0 0 1 800 0a400 400 0 0 1 -800 0" * 5
        self.write(document(f'<path d="M100 500{turns}h50" fill="none" stroke="#000" stroke-width="10" '
                            f'stroke-dasharray="0 {4000 * math.pi + 10} 20 99999"/>', 'viewBox="0 0 1000 1000"'))
        error = self.json_of("convert", "a.svg", "-o", "a.json")["worst"]["error"]
        self.assertLessEqual(abs(self.glyphs_of("a.json")[0]["bounds"][0] - 110), error)
        self.assertLessEqual(error, 0.25)

    def test_bare_paths_are_without_backgrounds(self):
        line = '<path d="M0 100H9" fill="none"/>'
        behind = f'<path fill="#fff" {WIDE}/><path opacity=".01" {WIDE}/><path fill="none" {WIDE}/>'
        for body in (line, f'{behind}<g stroke="red">{line}</g>'):
            self.assertEqual(self.outlines_of(self.write(document(body)), "--strokes", "paths")[0]["path"], "M0 0L9 0")
        self.assert_fails(0, ["pale background"], "info", self.write(document(f'<path fill="#ddd" {WIDE}/>{SQUARE}')))

    def test_the_frame_of_a_drawing_is_kept(self):
        self.write(document('<path d="M4 11h16v2H4z"/>', 'viewBox="0 0 24 24"'))
        for source, target in (("a.svg", "b.svg"), ("b.svg", "c.svg")):
            self.run_command("convert", source, "-o", target)
            self.assertIn('viewBox="0 -24 24 24"', (self.folder / target).read_text())

    def test_a_long_attribute_is_read_and_deep_nesting_is_named(self):
        self.assertEqual(self.ink(document(f'<path d="M0 0H10V10H0Z{" " * 11_000_000}"/>')), 100)
        deep = self.write(document("<g>" * 5000 + SQUARE + "</g>" * 5000))
        self.assert_fails(3, ["a.svg", "200 levels of nesting"], "info", deep)

    def test_adwaita_icons_match_librsvg(self):
        """Those with a warning have said that they differ. GLYPHCOMB_FULL_SWEEP=1 takes all, and not every fifth."""
        icons = [path for path in sorted(ICONS.rglob("*-symbolic.svg")) if not path.is_symlink()]
        judged = 0
        for icon in icons[::1 if FULL_SWEEP else 5]:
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
        self.write(document(f'{SQUARE}\n<path marker="url(#k)"/><text>a</text><image/><use href="b.svg#a"/>'
                            f'<g filter="url(#f)" opacity="calc(1)">{SQUARE}</g>'))
        self.assert_fails(0, ["a.svg:2", "markers", "text", "image", "calc", "filters", "b.svg#a"], "info", "a.svg")
        framed = f'<clipPath id="c"><path {WIDE}/></clipPath><g clip-path="url(#c)">{SQUARE}</g>'
        self.assertEqual(self.outlines_of(self.write(document(framed))), self.outlines_of(self.write(document(SQUARE))))

    def test_malformed_and_runaway_documents_are_refused(self):
        self.write("secret", "other.txt")
        levels = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
        uses = "".join(f'<g id="g{i + 1}">' + f'<use href="#g{i}"/>' * 10 + "</g>" for i in range(9))
        for text, words in (
                (document("\n<g>\n"), ["a.svg:3"]), (document('\n<path d="M0 0L1e99"/>'), ["a.svg:2", "number"]),
                (document('<rect width="wide"/>'), ["no length"]), (document('<g transform="spin(1)"/>'), ["spin"]),
                ("<html/>", ["<html>"]), (document('<g id="a"><use href="#a"/></g>'), ["refers to itself"]),
                (document(f'<g id="g0"/>{uses}'), ["limit"]),
                (f'<!DOCTYPE svg [<!ENTITY e0 "ha">{levels}]>' + document("<title>&e9;</title>"), ["entity"]),
                ('<!DOCTYPE svg [<!ENTITY e SYSTEM "other.txt">]>' + document("<title>&e;</title>"), ["never read"])):
            self.assert_fails(3, words, "analyze", self.write(text))

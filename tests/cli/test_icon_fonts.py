"""Icon fonts, read back with fontTools, shaped with hb-shape and shown in Chromium."""
import json
import shutil
import subprocess

import numpy as np
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from PIL import Image

from harness import CANTARELL, ROOT, CommandTest

PEN = 'fill="none" stroke="currentColor" stroke-width="6"'
# Each covers its own bands of the frame, which shows in a picture.
SHAPES = {"top": f'<path d="M0 3h24" {PEN}/>', "top-left": f'<path d="M3 24V3h21" {PEN}/>',
          "x": '<rect y="18" width="24" height="6"/>'}
ODD_NAME = "a b\"}<\\style>é"


def drawing(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">{body}</svg>'


class IconFontTest(CommandTest):
    def setUp(self):
        super().setUp()
        for name, shape in SHAPES.items():
            self.add_icon(name, shape)

    def add_icon(self, name, body=SHAPES["x"]):
        path = self.folder / "icons" / f"{name}.svg"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(drawing(body))

    def font_of(self, *arguments, output="a.ttf"):
        self.run_command("convert", *arguments, "-o", output)
        subprocess.run(["ots-sanitize", self.folder / output], check=True, capture_output=True)
        return TTFont(self.folder / output)

    def bounds(self, font, name):
        pen = BoundsPen(font.getGlyphSet())
        font.getGlyphSet()[name].draw(pen)
        return pen.bounds

    def test_every_icon_can_be_typed_also_by_way_of_a_ufo(self):
        self.add_icon("uE001-box")
        self.run_command("convert", "icons", "-o", "a.ufo")
        for source, output in (("icons", "a.ttf"), ("icons/", "a.otf"), ("a.ufo", "b.ttf")):
            font = self.font_of(source, output=output)
            self.assertEqual(font.getBestCmap(), {0x78: "x", 0xE000: "top-left", 0xE001: "box", 0xE002: "top"})
            self.assertEqual((font["head"].unitsPerEm, font["hhea"].ascent, font["hhea"].descent), (1000, 1000, 0))
            self.assertEqual(self.bounds(font, "top"), (0, 750, 1000, 1000))
            self.assertEqual(font["name"].getDebugName(1), "icons")

    def test_family_and_descent(self):
        font = self.font_of("icons", "--family", "My Icons", "--descent", 150)
        self.assertEqual((font["name"].getDebugName(1), font["hhea"].ascent, font["hhea"].descent),
                         ("My Icons", 850, -150))
        self.assertEqual(self.bounds(font, "x"), (0, -150, 1000, 100))

    def test_a_sprite_and_an_svg_font(self):
        (self.folder / "sprite.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" style="display:none"><defs>'
            f'<symbol id="top" viewBox="0 0 24 24">{SHAPES["top"]}</symbol>'
            '<symbol id="wide" viewBox="0 0 32 16"><rect width="32" height="8"/></symbol></defs></svg>')
        font = self.font_of("sprite.svg")
        self.assertEqual(font.getBestCmap(), {0xE000: "top", 0xE001: "wide"})
        self.assertEqual(self.bounds(font, "wide"), (0, 500, 2000, 1000))
        (self.folder / "font.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg"><defs><font horiz-adv-x="512">'
            '<font-face font-family="Box" units-per-em="512" ascent="448" descent="-64"/><missing-glyph/>'
            '<glyph unicode="&#xE000;" d="M10 0H90V80H10Z" horiz-adv-x="100"/>'
            '<glyph glyph-name="twin" unicode="twin" d="M0 0H5V5Z"/>'
            '<glyph glyph-name="twin-1" unicode="t" d="M0 0H5V5Z"/>'
            '<glyph glyph-name="bare" d="M0 0H9V9Z"/></font></defs></svg>')
        font = self.font_of("font.svg")
        self.assertEqual(font.getBestCmap(), {0x74: "twin", 0xE000: "uniE000", 0xE001: "bare"})
        self.assertEqual((font["head"].unitsPerEm, font["hhea"].ascent, font["hhea"].descent), (512, 448, -64))
        self.assertEqual((self.bounds(font, "uniE000"), font["hmtx"]["uniE000"][0], font["hmtx"]["bare"][0]),
                         ((10, 0, 90, 80), 100, 512))

    def test_other_kinds_of_sprite(self):
        def icons(tag, more=""):
            line = '<path d="M4 12h16"/>'
            return "".join(f'<{tag} id="{name}" viewBox="0 0 24 24" {more}>{line}</{tag}>' for name in "pq")

        sprite = self.folder / "sprite.svg"
        for body in (icons("svg", PEN), icons("symbol", PEN) + '<use href="#p"/>'):
            sprite.write_text(drawing(body))
            self.assertEqual(self.font_of(sprite).getGlyphOrder(), [".notdef", "p", "q"])
        for body in (icons("symbol"), icons("symbol", 'fill="none"')):
            sprite.write_text(drawing(body))
            self.assert_fails(1, ["strokes to the page", "empty glyphs: p, q"], "convert", sprite, "-o", "a.ttf")
            self.assertEqual(self.bounds(self.font_of(sprite, "--stroke", 100), "p")[1::2], (450, 550))

    def test_frames_that_the_first_release_cut_do_not_set_the_ascender(self):
        for name, top in (("p", 500), ("q", 900)):
            (self.folder / "old").mkdir(exist_ok=True)
            (self.folder / f"old/{name}.svg").write_text(
                f'<svg viewBox="0 -{top} 1000 {top}" data-units-per-em="1000" data-advance="1000" data-name="{name}">'
                f'<path d="M0 0H9V-{top}Z"/></svg>')
        self.assertEqual(self.font_of("old")["hhea"].ascent, 900)

    def test_a_new_icon_of_the_same_name_moves_no_other(self):
        self.add_icon("uE010-box", SHAPES["top"])
        self.font_of("icons", "--code-points", "codes.json")
        self.add_icon("box")
        font = self.font_of("icons", "--code-points", "codes.json")
        self.assertEqual(self.bounds(font, font.getBestCmap()[0xE010]), (0, 750, 1000, 1000))

    def test_what_a_folder_loses_is_said_once(self):
        for name in ("uni0078", "more/deep/b", "top.1"):
            self.add_icon(name)
        for name in ("p", "q", "r"):
            self.add_icon(name, SHAPES["x"] + "<text>a</text>")
        message = self.run_command("convert", "icons", "-o", "a.ttf").stderr
        self.assertEqual(message.count("text is not converted"), 1)
        for words in ("also in 2 other files", "U+0078 with uni0078, not x", "subfolders are not read: more"):
            self.assertIn(words, message)
        self.assertIn("x", TTFont(self.folder / "a.ttf").getBestCmap().values())

    def test_stored_code_points_never_move(self):
        stored = self.folder / "codes.json"
        shutil.copy(ROOT / "tests/stored/code-points-1.json", stored)
        self.add_icon("added")
        self.add_icon("uE005-claims")
        self.assert_fails(0, ["keeps U+E005 for 'top'"], "convert", "icons", "--code-points", stored, "-o", "a.ttf")
        self.assertEqual(TTFont(self.folder / "a.ttf").getBestCmap(),
                         {0x78: "x", 0xE001: "added", 0xE002: "top-left", 0xE003: "claims", 0xE005: "top"})
        self.assertEqual(json.loads(stored.read_text()), {"schema": 1, "note": "kept", "code_points": {
            "x": "0078", "gone": "E000", "added": "E001", "top-left": "E002", "claims": "E003", "top": "E005"}})
        before = stored.read_bytes()
        self.assertEqual(self.font_of("icons", "--glyphs", "added", "--code-points", stored).getBestCmap(),
                         {0xE001: "added"})
        self.assertEqual(stored.read_bytes(), before)

    def test_bad_requests_change_nothing(self):
        stored = self.folder / "codes.json"
        for text, words in (('{"top": 57344}', "no file of code points"), ('{"schema": 2}', "schema 1"), ("{", "parse"),
                            ('{"schema": 1, "code_points": {"a": "E000", "b": "e000"}}', "both have U+E000"),
                            ('{"schema": 1, "code_points": {"a": "D800"}}', "'a' has no code point")):
            stored.write_text(text)
            self.assert_fails(3, ["codes.json", words], "convert", "icons", "--code-points", stored, "-o", "a.ttf")
            self.assertEqual(stored.read_text(), text)
        self.assert_fails(2, ["need a font"], "convert", "icons", "--css", "a.css", "-o", "a.ufo")
        self.assert_fails(2, ["are for SVGs"], "convert", CANTARELL, "--ligatures", "-o", "a.ttf")
        self.assert_fails(2, ["a.ttf"], "convert", "icons", "--css", "a.ttf", "-o", "a.ttf")
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"icons", "codes.json"})

    def test_a_large_set_overflows_the_private_area_and_one_subtable(self):
        names = [f"icon-number-{index}" for index in range(6500)]
        symbols = "".join(f'<symbol id="{name}"><path d="M0 0h9v9z"/></symbol>' for name in names)
        (self.folder / "sprite.svg").write_text(drawing(symbols))
        characters = self.font_of("sprite.svg", "--ligatures").getBestCmap()
        self.assertEqual((characters[0xF8FF], characters[0xF0000]), (names[6399], names[6400]))
        shaped = subprocess.run(["hb-shape", "--no-positions", "--no-clusters", "--text-file=-", self.folder / "a.ttf"],
                                input="\n".join(names[::13]), capture_output=True, text=True, check=True).stdout
        self.assertEqual(shaped.split(), [f"[{name}]" for name in names[::13]])

    def test_the_font_and_its_style_sheet_show_in_chromium(self):
        self.add_icon(ODD_NAME, '<rect x="18" width="6" height="24"/>')
        for folder in ("css", "web fonts"):
            (self.folder / folder).mkdir()
        self.font_of("icons", "--ligatures", "--css", "css/icons.css", "--family", 'An "odd" </style> name',
                     output="web fonts/#1.woff2")
        self.assertNotIn("<", (self.folder / "css/icons.css").read_text(encoding="ascii"))
        odd_text = ODD_NAME.replace("<", "&lt;")
        cells = ['class="icon-top">', 'class="big icon-x">', f"class='icon-{odd_text.replace(' ', '-')}'>",
                 'class="icon">top-left', 'class="icon">top']
        page = "".join(f'<div style="left:{100 * i}px"><i {cell}</i></div>' for i, cell in enumerate(cells))
        (self.folder / "page.html").write_text(
            '<!DOCTYPE html><meta charset="utf-8"><link rel="stylesheet" href="css/icons.css"><style>'
            f'div {{ position: absolute; top: 0; font-size: 96px; line-height: 0 }} i {{ float: left }}</style>{page}',
            encoding="utf-8")
        # Chromium's sandbox does not run as root. It opens only this file, and can resolve no host.
        subprocess.run(["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                        "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
                        f"--user-data-dir={self.folder}/profile", "--window-size=600,400", "--virtual-time-budget=5000",
                        f"--screenshot={self.folder}/page.png", (self.folder / "page.html").as_uri()],
                       check=True, capture_output=True, timeout=300)
        dark = np.asarray(Image.open(self.folder / "page.png").convert("L")) < 128
        spots = {"top": (48, 12), "bottom": (48, 84), "left": (12, 48), "right": (84, 48), "middle": (48, 48)}
        seen = [{name for name, (x, y) in spots.items() if dark[y, 100 * i + x]} for i in range(len(cells))]
        self.assertEqual(seen, [{"top"}, {"bottom"}, {"right"}, {"top", "left"}, {"top"}])

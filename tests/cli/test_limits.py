"""Input past a limit is refused in plain words, under a cap on memory and processor time."""
import gzip
import math
import resource
import struct

from fontTools.misc.psCharStrings import T2CharString
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable

import specimens
from harness import FIRA_WEB, ROOT, SANITISED, CommandTest

MIB = 1 << 20


def cap():
    """A sanitiser reserves terabytes of addresses, and is several times slower."""
    resource.setrlimit(resource.RLIMIT_CPU, (100, 100) if SANITISED else (10, 10))
    if not SANITISED:
        resource.setrlimit(resource.RLIMIT_AS, (1024 * MIB, 1024 * MIB))


def svg(body, head=""):
    return f'{head}<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">{body}</svg>'


def doubling_uses(leaf, levels):
    groups = "".join(f'<g id="a{i + 1}"><use href="#a{i}"/><use href="#a{i}"/></g>' for i in range(levels))
    return f'<defs>{leaf}{groups}</defs><use href="#a{levels}"/>'


def with_table(path, tag, data):
    font = TTFont(ROOT / "fonts/Specimen.ttf", recalcBBoxes=False)
    font[tag] = DefaultTable(tag)
    font[tag].data = data
    font.save(path)


class LimitTest(CommandTest):
    def assert_refused(self, name, words, content=None, command=("analyze",)):
        if content is not None:
            (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        message = self.run_command(*command, name, "-j", "2", status=3, prepare=cap).stderr
        self.assertIn(name + ":", message)
        self.assertIn(words, message)
        self.assertLess(len(message), 5000)

    def test_sizes(self):
        for name, start, size, words in (("a.ttf", b"\0\1\0\0", 1025, "1,024 MiB for a file"),
                                         ("a.svg", b"<svg>", 65, "64 MiB for XML"),
                                         ("a.json", b'{"glyphs": ', 257, "256 MiB for JSON")):
            with open(self.folder / name, "wb") as sparse:
                sparse.write(start)
                sparse.truncate(size * MIB)
            self.assert_refused(name, words)
        self.assert_refused("a.toml", "4 MiB", "#" * 5 * MIB, ("check", "--path", "M0 0", "--config"))

    def test_unpacked_sizes(self):
        self.assert_refused("a.svgz", "64 MiB for XML", gzip.compress(b"<svg>" + b" " * 200 * MIB, 1))
        for suffix in ("woff", "woff2"):
            data = bytearray((FIRA_WEB / suffix / f"FiraCode-Bold.{suffix}").read_bytes())
            data[16:20] = struct.pack(">I", 300 * MIB)
            self.assert_refused(f"a.{suffix}", "256 MiB for an unpacked font", data)
        records = b"".join(struct.pack(">4I", 0x41414141 + i, 0, 0, MIB) for i in range(60000))
        self.assert_refused("a.ttf", "MiB of tables", struct.pack(">I4H", 65536, 60000, 0, 0, 0) + records + bytes(MIB))

    def test_xml(self):
        entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
        self.assert_refused("a.svg", "entity", svg("&e12;", f'<!DOCTYPE svg [<!ENTITY e0 "<g/>">{entities}]>'))
        self.assert_refused("a.svg", "entity", svg("&e;" * 9999, f'<!DOCTYPE svg [<!ENTITY e "{"<g/>" * 9999}">]>'))
        self.assert_refused("a.svg", "1,000,000 tags", svg("<g/>" * 10_000_000))
        self.assert_refused("a.svg", "1,000 attributes", svg(f"<g {' '.join(f'a{i}=%r' % '' for i in range(99999))}/>"))
        self.assert_refused("a.svg", "levels of nesting", svg("<g>" * 220 + "</g>" * 220))
        self.assert_refused("a.svg", "levels of nesting", svg("<g>" * 99999 + "</g>" * 99999))

    def test_svg_expansion(self):
        path = "M0 0" + "h1v1" * 50000
        self.assert_refused("a.svg", "500,000 elements", svg(doubling_uses('<g id="a0"/>', 40)))
        self.assert_refused("a.svg", "4,000,000 points", svg(doubling_uses(f'<path id="a0" d="{path}"/>', 10)))
        self.assert_refused("a.svg", "MiB of attributes", svg(doubling_uses(f'<g id="a0" class="{path}"/>', 16)))
        self.assert_refused("a.svg", "4,000,000 points", svg(f'<path d="M0 0{"h1" * 4_100_000}"/>'))
        rules = "".join(f".c{i}{{fill:red}}" for i in range(20000))
        self.assert_refused("a.svg", "style rules", svg(f"<style>{rules}</style>" + "<g/>" * 20000))
        self.assert_refused("a.svg", "1e+12", svg('<g transform="scale(1e9)">' * 40 + '<rect width="1" height="1"/>'
                                                  + "</g>" * 40))

    def test_json_and_toml(self):
        deep = '{"glyphs": [{"path": "", "unicodes": ' + "[" * 999999 + "]" * 999999 + "}]}"
        self.assert_refused("a.json", "200 levels", deep)
        self.assert_refused("a.json", "200 levels", deep, ("check", "--path", "M0 0", "--known"))
        self.assert_refused("a.json", "4,000,000 values", '{"glyphs": [' + "{}," * 20_000_000 + "{}]}")
        self.assert_refused("a.json", "the em lies outside", '{"units_per_em": 1e-300, "glyphs": []}')
        self.assert_refused("a.json", "1e+12", '{"glyphs": [{"path": "M0 0h1e12h1e12"}]}')
        configured = ("check", "--path", "M0 0", "--config")
        self.assert_refused("a.toml", "dots", "a." * 999999 + "a = 1", configured)
        self.assert_refused("a.toml", "depth", "a = " + "[" * 999999, configured)

    def test_components(self):
        def write(count, uses):
            """Glyph i uses glyph i + 1. fontTools would follow them all, so the tables are packed here."""
            glyphs = [struct.pack(">5h", -1, 0, 0, 0, 0) + b"".join(
                struct.pack(">3H", 0x22 if use + 1 < uses else 0x02, i + 1, 0) for use in range(uses))
                for i in range(count - 1)]
            specimens.truetype_font(self.folder / "a.ttf", {f"g{i}": specimens.simple_glyph() for i in range(1, count)})
            font = TTFont(self.folder / "a.ttf", recalcBBoxes=False)
            font["head"].indexToLocFormat = 1
            offsets = [min(i, count - 1) * len(glyphs[0]) for i in range(count + 1)]
            for tag, data in (("glyf", b"".join(glyphs)), ("loca", struct.pack(f">{count + 1}I", *offsets))):
                font[tag] = DefaultTable(tag)
                font[tag].data = data
            font.save(self.folder / "b.ttf")

        write(60, 2)
        self.assert_refused("b.ttf", "10,000 components")
        write(30000, 1)
        self.assert_refused("b.ttf", "200 levels of components")
        self.assert_refused("b.ttf", "the rest is not tried", command=("check",))

        self.run_command("convert", "--path", "M0 0H9V9Z", "-o", "a.ufo")
        for i in range(60):
            parts = f'<component base="g{i + 1}"/>' * 2 if i < 59 else ""
            (self.folder / f"a.ufo/glyphs/g{i}.glif").write_text(f"<glyph><outline>{parts}</outline></glyph>")
        listed = "".join(f"<key>g{i}</key><string>g{i}.glif</string>" for i in range(60))
        (self.folder / "a.ufo/glyphs/contents.plist").write_text(f"<plist><dict>{listed}</dict></plist>")
        self.assert_refused("a.ufo", "10,000 components")

    def test_charstrings(self):
        for body, words in ((lambda i: [i - 106, "callgsubr"] * 9, "1,000,000 charstring steps"),
                            (lambda i: [-107, "callgsubr"], "32 levels of subroutines")):
            path = specimens.cff_font(self.folder / "a.otf", {f"g{i}": "-107 callgsubr endchar" for i in range(5000)})
            font = TTFont(path, recalcBBoxes=False)
            for program in [*map(body, range(20)), [1] * 400 + ["hlineto"]]:
                font["CFF "].cff.GlobalSubrs.append(T2CharString(program=[*program, "return"]))
            font.save(self.folder / "b.otf")
            self.assert_refused("b.otf", words)

    def test_tables(self):
        axes = struct.pack(">4s3i2H", b"wght", 0, 0, 65536, 0, 256)
        with_table(self.folder / "a.ttf", "fvar", struct.pack(">8H", 1, 0, 16, 2, 999, 20, 0, 4000) + axes * 999)
        self.assert_refused("a.ttf", "256 axes")
        # One lookup with the same cursive subtable 30,000 times, which has 30,000 null anchors.
        lookup = struct.pack(">3H", 3, 0, 30000) + struct.pack(">H", 60006) * 30000
        with_table(self.folder / "a.ttf", "GPOS", struct.pack(">7H", 1, 0, 0, 0, 10, 1, 4) + lookup
                   + struct.pack(">3H", 1, 0, 15000) + bytes(60000))
        self.assert_refused("a.ttf", "offsets in its layout tables", command=("convert", "-o", "a.otf"))

    def test_geometry(self):
        for count in (1001, 50001):
            star = "L".join(f"{999 * math.cos(i * 3.1):.4f} {999 * math.sin(i * 3.1):.4f}" for i in range(count))
            self.assert_refused("star.svg", "20,000 crossings", svg(f'<path d="M{star}"/>'), ("check",))
            self.assertIn("no ink area", self.run_command("analyze", "star.svg", prepare=cap).stderr)
            left = self.run_command("convert", "star.svg", "--remove-overlaps", "-o", "a.json", status=1, prepare=cap)
            self.assertIn("overlaps left", left.stderr)
        for curves in ("lines", "quadratic"):
            self.assert_refused("a.svg", "at this tolerance", svg(f'<path d="M0 0{"c0 900 900 0 9 9" * 9999}"/>'),
                                ("convert", "--curves", curves, "--tolerance", "1e-12", "-o", "a.json"))

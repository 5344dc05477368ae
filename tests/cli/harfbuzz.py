"""Asks the installed HarfBuzz about a font: hb-shape for text, and the library for what hb-shape does not print."""
import ctypes
import io
import json
import subprocess
import tempfile
from pathlib import Path

from fontTools.ttLib import TTFont

LIBRARY = ctypes.CDLL("libharfbuzz.so.0")
for maker in ("hb_blob_create", "hb_face_create", "hb_font_create"):
    getattr(LIBRARY, maker).restype = ctypes.c_void_p
LEFT_TO_RIGHT, TOP_TO_BOTTOM = 4, 6
METRICS = ("hasc hdsc hlgp hcla hcld vasc vdsc vlgp hcrs hcrn hcof vcrs vcrn vcof xhgt cpht sbxs sbys sbxo sbyo "
           "spxs spys spxo spyo strs stro unds undo").split()


def unpacked(path):
    """The bytes of a font; HarfBuzz opens no web font."""
    data = Path(path).read_bytes()
    if not data.startswith(b"wOF"):
        return data
    font, out = TTFont(path, recalcBBoxes=False), io.BytesIO()
    font.flavor = None
    font.save(out)
    return out.getvalue()


def shaped_lines(path, lines, *options, location=None):
    """For each line its glyphs, as hb-shape's dictionaries."""
    variations = [f"--variations={','.join(f'{tag}={value}' for tag, value in location.items())}"] if location else []
    with tempfile.NamedTemporaryFile() as font:
        font.write(unpacked(path))
        font.flush()
        printed = subprocess.check_output(
            ["hb-shape", "--shapers=ot", "--output-format=json", "--text-file=-", *variations, *options, font.name],
            input="".join(line + "\n" for line in lines).encode())
    return [json.loads(line or "[]") for line in printed.decode().split("\n")[:-1]]


def absolute(line):
    """Each glyph with its place, and then the line's end. Kerning is the same whichever glyph it is put on."""
    x, y, placed = 0, 0, []
    for glyph in line:
        placed.append((glyph["g"], x + glyph["dx"], y + glyph["dy"]))
        x, y = x + glyph["ax"], y + glyph["ay"]
    return [*placed, (x, y)]


def tag_number(tag):
    return ctypes.c_uint32(int.from_bytes(tag.ljust(4).encode(), "big"))


class Variation(ctypes.Structure):
    _fields_ = [("tag", ctypes.c_uint32), ("value", ctypes.c_float)]


class Font:
    def __init__(self, path, location=None):
        self.data = unpacked(path)
        blob = ctypes.c_void_p(LIBRARY.hb_blob_create(self.data, len(self.data), 1, None, None))
        self.face = ctypes.c_void_p(LIBRARY.hb_face_create(blob, 0))
        self.font = ctypes.c_void_p(LIBRARY.hb_font_create(self.face))
        settings = [Variation(tag_number(tag), value) for tag, value in (location or {}).items()]
        LIBRARY.hb_font_set_variations(self.font, (Variation * len(settings))(*settings), len(settings))
        self.glyph_count = LIBRARY.hb_face_get_glyph_count(self.face)

    def edges(self, glyph):
        """The extents, as left, bottom, right and top."""
        extents = (ctypes.c_int32 * 4)()
        LIBRARY.hb_font_get_glyph_extents(self.font, glyph, extents)
        left, top, width, height = extents
        return left, top + height, left + width, top

    def advance(self, glyph):
        return LIBRARY.hb_font_get_glyph_h_advance(self.font, glyph)

    def carets(self, glyph):
        count, places = ctypes.c_uint(16), (ctypes.c_int32 * 16)()
        LIBRARY.hb_ot_layout_get_ligature_carets(self.font, LEFT_TO_RIGHT, glyph, 0, ctypes.byref(count), places)
        return places[:count.value]

    def ask(self, function, *arguments):
        value = ctypes.c_int32()
        return value.value if function(self.font, *arguments, ctypes.byref(value)) else None

    def metrics(self):
        return {tag: self.ask(LIBRARY.hb_ot_metrics_get_position, tag_number(tag)) for tag in METRICS}

    def baselines(self):
        return {(tag, script, direction): self.ask(LIBRARY.hb_ot_layout_get_baseline, tag_number(tag), direction,
                                                   tag_number(script), tag_number("dflt"))
                for tag in ("romn", "ideo", "hang", "icfb", "icft") for script in ("DFLT", "latn", "hani")
                for direction in (LEFT_TO_RIGHT, TOP_TO_BOTTOM)}

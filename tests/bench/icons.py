"""Stroked icons to a font, beside librsvg and FontForge.

GLYPHCOMB_ICONS names folders of SVGs, separated by colons. Without it, a thousand icons are drawn by a seed.
"""
import json
import os
import random
import re
import shutil
import subprocess
import sys
import time
from io import BytesIO
from pathlib import Path

import numpy as np
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont
from numpy.typing import NDArray
from peers import FIRST_CODE
from PIL import Image
from timing import Bench, timed

CELL = 256  # Pixels to the em, so a unit is a quarter of a pixel.
SHEET = 100  # Cells in one picture. Cairo allows 32,767 pixels a side.
PEERS = [sys.executable, "-B", str(Path(__file__).with_name("peers.py"))]


def draw_icons(folder: Path, count: int) -> Path:
    """In Feather's manner: three to five circles, rounded boxes, lines and curves on a grid of 24."""
    chance = random.Random(17)

    def numbers(amount: int) -> str:
        return " ".join(str(chance.randint(3, 21)) for _ in range(amount))

    def shape() -> str:
        size = chance.randint(2, 9)
        return chance.choice([
            f'<circle cx="12" cy="{chance.randint(10, 14)}" r="{size}"/>',
            f'<rect x="{size}" y="3" width="12" height="{2 * size}" rx="2"/>',
            f'<polyline points="{numbers(6)}"/>', f'<path d="M{numbers(2)}C{numbers(6)}"/>'])

    folder.mkdir()
    for index in range(count):
        (folder / f"icon-{index}.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" fill="none" stroke="#000" stroke-width="2" '
            f'stroke-linecap="round" stroke-linejoin="round">{"".join(shape() for _ in range(chance.randint(3, 5)))}'
            '</svg>')
    return folder


def darkness(cells: list[str], zoom: int) -> NDArray[np.int16]:
    """What librsvg paints of each cell on white paper, from 0 to 255, as the mean of `zoom` by `zoom` samples."""
    body = "".join(f'<svg y="{CELL * i}" width="{CELL}" height="{CELL}">{cell}</svg>' for i, cell in enumerate(cells))
    sheet = f'<svg xmlns="http://www.w3.org/2000/svg" width="{CELL}" height="{CELL * len(cells)}">{body}</svg>'
    png = subprocess.run(["rsvg-convert", "-b", "white", "-z", str(zoom)], input=sheet.encode(), capture_output=True,
                         check=True).stdout
    pixels = np.asarray(Image.open(BytesIO(png)).convert("L").reduce(zoom))
    return 255 - pixels.astype(np.int16).reshape(-1, CELL, CELL)


def as_cell(file: Path, index: int) -> str:
    """At the cell's size, and with ids that no other cell has."""
    text = file.read_text()
    head, _, rest = text[text.index("<svg"):].partition(">")
    head = re.sub(r'\s(width|height)="[^"]*"', "", head)
    return re.sub(r'(\bid="|url\(#|href="#)', rf"\g<1>c{index}", f"{head}>{rest}")


def mismatches(files: list[Path], font: TTFont, names: dict[str, str], zoom: int) -> list[Path]:
    """The icons of which any pixel's coverage differs by more than half."""
    glyphs = font.getGlyphSet()

    def glyph_cell(file: Path) -> str:
        pen = SVGPathPen(glyphs)
        glyph = glyphs[names[file.stem]]
        glyph.draw(pen)
        path = f'<path transform="scale(1 -1)" d="{pen.getCommands()}"/>'
        return f'<svg viewBox="0 -1000 {glyph.width} 1000">{path}</svg>'

    different = []
    for start in range(0, len(files), SHEET // zoom):
        batch = files[start:start + SHEET // zoom]
        theirs = darkness([as_cell(file, i) for i, file in enumerate(batch)], zoom)
        ours = darkness([glyph_cell(file) for file in batch], zoom)
        different += [file for file, a, b in zip(batch, theirs, ours) if np.abs(a - b).max() > 128]
    return different


def stored_points(font: TTFont, name: str) -> int:
    if "glyf" in font:
        return len(font["glyf"][name].getCoordinates(font["glyf"])[0])
    pen = RecordingPen()
    font.getGlyphSet()[name].draw(pen)
    return sum(len(points) for _, points in pen.value)


def judge(bench: Bench, folder: Path) -> None:
    files = sorted(folder.glob("*.svg"))
    ours, theirs, codes = bench.scratch / "icons", bench.scratch / "fontforge", bench.scratch / "codes.json"
    codes.unlink(missing_ok=True)
    for suffix in (".ttf", ".otf"):
        timed(bench.command("convert", folder, "--code-points", codes, "-o", ours.with_suffix(suffix)), 1)
    font = TTFont(ours.with_suffix(".ttf"))
    characters = font.getBestCmap()
    names = {name: characters[int(code, 16)] for name, code in json.loads(codes.read_text())["code_points"].items()}
    # Cairo's own round joins are polygons that can be half a pixel off, so suspects are drawn again more finely.
    different = [file.stem for file in mismatches(mismatches(files, font, names, 1), font, names, 4)]
    print(f"{folder}: {len(files) - len(different)} of {len(files)} match librsvg", *different[:12])
    timed([*PEERS, "icons", folder, theirs], 1)
    for suffix in (".ttf", ".otf"):
        font, peer = TTFont(ours.with_suffix(suffix)), TTFont(theirs.with_suffix(suffix))
        pairs = [(stored_points(font, names[files[code - FIRST_CODE].stem]), stored_points(peer, name))
                 for code, name in peer.getBestCmap().items() if code >= FIRST_CODE]
        own, other = map(sum, zip(*pairs))
        print(f"  points in {suffix}, of the {len(pairs)} that FontForge survives: {own}, "
              f"which is {own / other:.2f} times its {other}")


def time_a_thousand(bench: Bench, files: list[Path]) -> None:
    folder = bench.scratch / "thousand"
    folder.mkdir()
    for index in range(1000):
        shutil.copy(files[index % len(files)], folder / f"icon-{index}.svg")
    own = timed(bench.command("convert", folder, "-o", bench.scratch / "thousand.ttf"))
    start = time.perf_counter()
    for file in files[:100]:
        subprocess.run(["rsvg-convert", file], stdout=subprocess.DEVNULL, check=True)
    each = (time.perf_counter() - start) / len(files[:100])
    print(f"a thousand icons to a TTF: {own}; as long as {own.seconds / each:.0f} runs of rsvg-convert")


def icons(bench: Bench) -> None:
    folders = [Path(name) for name in os.environ.get("GLYPHCOMB_ICONS", "").split(":") if name]
    folders = folders or [draw_icons(bench.scratch / "drawn", 1000)]
    time_a_thousand(bench, sorted(file for folder in folders for file in folder.glob("*.svg")))
    for folder in folders:
        judge(bench, folder)

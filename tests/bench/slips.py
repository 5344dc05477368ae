"""Plants slips of a designer's size in the basic letters of fonts, one at a time, and counts those that get a warning.

    slips.py SEED FONT...

Sizes run from 4 to 150 thousandths of the em, evenly on a logarithmic scale. A slip in a plain letter is judged with
only ASCII beside it, so that no accented copy can give it away.
"""
import copy
import json
import math
import random
import re
import subprocess
import sys
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from precision import PROGRAM, glyphcomb

PLANTINGS = 12  # Of each kind, in each font.
SMALLEST, LARGEST = 4, 150
Point = list[float]


@dataclass
class Outline:
    """`commands` holds a letter and its points. The last point of each is a node."""
    commands: list[tuple[str, list[Point]]]
    mille: float

    def points(self) -> list[Point]:
        return [point for _, points in self.commands for point in points]

    def lines(self) -> list[tuple[Point, Point]]:
        lines = []
        start = last = [0.0, 0.0]
        for command, points in self.commands:
            end = points[-1] if points else start
            if command in "LZ":
                lines.append((last, end))
            start, last = end if command == "M" else start, end
        return lines

    def uprights(self) -> list[tuple[Point, Point]]:
        return [(a, b) for a, b in self.lines() if abs(a[0] - b[0]) < 0.3 * abs(a[1] - b[1]) > 60 * self.mille]

    def move(self, axis: int, size: float, which: Callable[[Point], bool]) -> bool:
        chosen = [point for point in self.points() if which(point)]
        for point in chosen:
            point[axis] += size
        return bool(chosen)


def shift_letter(outline: Outline, size: float, rng: random.Random) -> bool:
    return outline.move(1, size, lambda point: True)


def move_top_or_bottom(outline: Outline, size: float, rng: random.Random) -> bool:
    heights = [y for _, y in outline.points()]
    edge = rng.choice((min, max))(heights)
    return outline.move(1, size, lambda point: abs(point[1] - edge) < (max(heights) - min(heights)) / 3)


def thicken_stem(outline: Outline, size: float, rng: random.Random) -> bool:
    """Moves everything from one side of a stem outwards, as a designer who drags a selection does."""
    stems = [(a, b) for a, b in outline.uprights() if a[0] == b[0]]
    if len(stems) < 2:
        return False
    left = min(a[0] for a, _ in stems)
    right = min((a[0] for a, _ in stems if a[0] > left + 15 * outline.mille), default=math.inf)
    if right - left > 220 * outline.mille or size < 0.6 * (left - right):
        return False
    return outline.move(0, size, lambda point: point[0] > (left + right) / 2)


def lean_stem(outline: Outline, size: float, rng: random.Random) -> bool:
    stems = [(a, b) for a, b in outline.uprights() if a[0] == b[0]]
    end = list(rng.choice(rng.choice(stems))) if stems else None
    return outline.move(0, size, lambda point: point == end)


def lean_bar(outline: Outline, size: float, rng: random.Random) -> bool:
    bars = [(a, b) for a, b in outline.lines() if a[1] == b[1] and abs(a[0] - b[0]) > 150 * outline.mille]
    end = list(rng.choice(rng.choice(bars))) if bars else None
    return outline.move(1, size, lambda point: point == end)


def move_mark(axis: int) -> Callable[[Outline, float, random.Random], bool]:
    def plant(outline: Outline, size: float, rng: random.Random) -> bool:
        contours: list[list[Point]] = []
        for command, points in outline.commands:
            contours += [[]] * (command == "M")
            contours[-1] = contours[-1] + points
        letter_top = max(y for contour in contours if min(y for _, y in contour) < 100 * outline.mille for _,
                         y in contour)
        mark = {id(point) for contour in contours if min(y for _, y in contour) > letter_top for point in contour}
        return outline.move(axis, size, lambda point: id(point) in mark)
    return plant


def shift_in_advance(outline: Outline, size: float, rng: random.Random) -> bool:
    return outline.move(0, size, lambda point: True)


PLAIN_SLIPS: dict[str, Any] = {
    "letter up or down": shift_letter, "top or bottom": move_top_or_bottom, "stem's width": thicken_stem,
    "leaning stem": lean_stem, "leaning bar": lean_bar}
ACCENT_SLIPS: dict[str, Any] = {"mark up or down": move_mark(1), "mark sideways": move_mark(0),
                                "base sideways": shift_in_advance}


def warned(font: Any) -> set[tuple[str, str, str]]:
    done = subprocess.run([PROGRAM, "check", "-", "--json", "-", "--fail-on", "never"], input=json.dumps(font).encode(),
                          capture_output=True, check=True)
    return {(glyph, finding["check"], finding["message"]) for finding in json.loads(done.stdout)["fonts"][0]["findings"]
            if finding["severity"] != "info" for glyph in (finding["glyph"], *finding["also_in"])}


def is_letter(glyph: Any, accented: bool) -> bool:
    letters = [chr(code) for code in glyph["unicodes"][:1] if chr(code).isalpha() and code < 0x100]
    return any((len(unicodedata.normalize("NFD", letter)) > 1) if accented else letter.isascii() for letter in letters)


def plant_in(path: str, accented: bool, rng: random.Random, found: Counter[str], planted: Counter[str]) -> None:
    font = glyphcomb("convert", path, "--unicodes", "21-7E,C0-17F" if accented else "21-7E", "-O", "json", "-o", "-")
    mille = font["units_per_em"] / 1000
    before = warned(font)
    letters = [index for index, glyph in enumerate(font["glyphs"]) if is_letter(glyph, accented)]
    for kind, plant in (ACCENT_SLIPS if accented else PLAIN_SLIPS).items():
        wanted = planted[kind] + PLANTINGS
        for _ in range(20 * PLANTINGS * bool(letters)):
            spoilt = copy.deepcopy(font)
            glyph = spoilt["glyphs"][rng.choice(letters)]
            commands = [(command, [list(point) for point in zip(numbers[::2], numbers[1::2])])
                        for command, text in re.findall(r"([MLQCZ])([^MLQCZ]*)", glyph["path"])
                        for numbers in [[float(number) for number in text.split()]]]
            size = rng.choice((-1, 1)) * math.ceil(mille * SMALLEST * (LARGEST / SMALLEST)**rng.random())
            if not plant(Outline(commands, mille), size, rng):
                continue
            glyph["path"] = "".join(command + " ".join(f"{x} {y}" for x, y in points) for command, points in commands)
            planted[kind] += 1
            if any(name == glyph["name"] for name, _, _ in warned(spoilt) - before):
                found[kind] += 1
            else:
                print(f"missed: {kind} by {size / mille:.0f} in {glyph['name']} of {path}", file=sys.stderr)
            if planted[kind] == wanted:
                break


def main(seed: str, *fonts: str) -> None:
    rng = random.Random(int(seed))
    found: Counter[str] = Counter()
    planted: Counter[str] = Counter()
    for path in fonts:
        for accented in (False, True):
            plant_in(path, accented, rng, found, planted)
    for kind, count in planted.items():
        print(f"{kind:20} {found[kind]:4} of {count:4}  {found[kind] / count:.0%}")
    print(f"{'all':20} {found.total():4} of {planted.total():4}  {found.total() / planted.total():.0%}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])

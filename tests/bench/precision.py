"""Draws findings by a seed and pictures them, for someone who has not seen the checks to label.

    precision.py FOLDER SEED FONT...

FOLDER gets sheets of pictures, the rubric, and key.tsv, which the labeller must not see. Each font gives the same
number of findings, as far as it has them. With labels.tsv in FOLDER (a number and a label on each line), it prints the
shares:

    precision.py FOLDER
"""
import csv
import json
import os
import random
import re
import subprocess
import sys
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

PROGRAM = os.environ.get("GLYPHCOMB", str(Path(__file__).resolve().parents[2] / "build/bin/glyphcomb"))
SAMPLE_SIZES = {"warning": 100, "tidy": 50}
PANEL = 300  # pixels
CELL_WIDTH, CELL_HEIGHT = 3 * PANEL + 30, PANEL + 78
COLUMNS, ROWS = 2, 4
RUBRIC = """Each picture shows a place in a glyph of a published font, and what a checker says of it. From the left: the
whole glyph as it prints, its points, and the place enlarged. A red ring marks the place. Squares are nodes, small
circles are handles, and the grey lines are the baseline and the advance. Give each picture one label:

- fix: a careful designer who saw it would change it;
- harmless: a real irregularity that no one would bother with;
- false: drawn so on purpose, or not there.
"""
Finding = dict[str, Any]


def glyphcomb(*arguments: str) -> Any:
    return json.loads(subprocess.run([PROGRAM, *arguments, "-q"], capture_output=True).stdout)


def findings_of(font: str) -> list[Finding]:
    report = glyphcomb("check", font, "--json", "-", "--fail-on", "never")["fonts"][0]
    return [{**finding, "font": font} for finding in report["findings"]]


def grade_of(finding: Finding) -> str:
    return "warning" if finding["severity"] != "info" else "tidy" if finding["tidy"] else "info"


def sample(by_font: Sequence[list[Finding]], grade: str, rng: random.Random) -> list[Finding]:
    """Takes one from each font in turn, so that a noisy font does not stand for all."""
    piles = [[finding for finding in findings if grade_of(finding) == grade] for findings in by_font]
    for pile in piles:
        rng.shuffle(pile)
    turns = [pile[turn] for turn in range(max(map(len, piles))) for pile in piles if turn < len(pile)]
    return turns[:SAMPLE_SIZES[grade]]


def marks(path: str, pixel: float) -> Iterator[str]:
    """Nodes and handles. `pixel` is the size of one in font units."""
    last = (0.0, 0.0)
    for command, text in re.findall(r"([MLQC])([^MLQCZ]*)", path):
        numbers = [float(number) for number in text.split()]
        *handles, node = zip(numbers[::2], numbers[1::2])
        for (x, y), (to_x, to_y) in zip(handles[:1] + handles[-1:], (last, node)):
            yield f'<path d="M{x} {y}L{to_x} {to_y}" stroke="#6a9" stroke-width="{0.7 * pixel}"/>'
            yield f'<circle cx="{x}" cy="{y}" r="{2 * pixel}" fill="#fff" stroke="#286" stroke-width="{pixel}"/>'
        side = 4 * pixel
        yield f'<rect x="{node[0] - side / 2}" y="{node[1] - side / 2}" width="{side}" height="{side}" fill="#04c"/>'
        last = node


def panel(glyph: Any, finding: Finding, column: int, centre: tuple[float, float], span: float) -> str:
    pixel = span / PANEL
    guides = f'M-9999 0H9999M0 -9999V9999M{glyph["advance"]} -9999V9999'
    parts = [f'<path d="{guides}" stroke="#bbb" stroke-width="{pixel}"/>']
    if column == 0:
        parts.append(f'<path d="{glyph["path"]}"/>')
    else:
        parts.append(f'<path d="{glyph["path"]}" fill="#ddd" stroke="#000" stroke-width="{0.9 * pixel}"/>')
        parts.extend(marks(glyph["path"], pixel * (0.7 if column == 1 else 1.2)))
    parts.append(f'<circle cx="{finding["x"]}" cy="{finding["y"]}" r="{13 * pixel}" fill="none" stroke="red" '
                 f'stroke-width="{pixel}"/>')
    box = f"{centre[0] - span / 2} {-centre[1] - span / 2} {span} {span}"
    return (f'<svg x="{column * (PANEL + 5)}" y="72" width="{PANEL}" height="{PANEL}" viewBox="{box}">'
            f'<g transform="scale(1 -1)">{"".join(parts)}</g></svg>'
            f'<rect x="{column * (PANEL + 5)}" y="72" width="{PANEL}" height="{PANEL}" fill="none" stroke="#999"/>')


def cell(number: int, finding: Finding) -> str:
    """The picture does not tell the severity, nor the font."""
    location = ",".join(f"{tag}={value}" for tag, value in finding.get("location", {}).items())
    font = glyphcomb("convert", finding["font"], "--gids", str(finding["glyph_id"]), "-O", "json", "-o", "-",
                     *(["--variations", location] if location else []))
    glyph, em = font["glyphs"][0], font["units_per_em"]
    numbers = [float(number) for number in re.findall(r"-?[\d.]+(?:e-?\d+)?", glyph["path"])] or [0, 0]
    xs, ys = [*numbers[::2], finding["x"]], [*numbers[1::2], finding["y"]]
    middle = ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2)
    extent = 1.15 * max(max(xs) - min(xs), max(ys) - min(ys), 0.2 * em)
    close = min(max(0.1 * em, 8 * finding["size"]), 0.6 * em)
    characters = " ".join(f"U+{code:04X}" for code in glyph["unicodes"][:1])
    title = f'{number}.  {finding["glyph"]} {characters}  em {em}; enlarged view {close:.0f} wide  {location[:44]}'
    lines = [title, *textwrap.wrap(finding["message"], 122)[:3]]
    return "".join([*(f'<text y="{16 + 17 * row}" font-family="DejaVu Sans" font-size="14" '
                      f'font-weight="{"normal" if row else "bold"}">{escape(line)}</text>'
                      for row, line in enumerate(lines)),
                    panel(glyph, finding, 0, middle, max(extent, 1.1 * em)), panel(glyph, finding, 1, middle, extent),
                    panel(glyph, finding, 2, (finding["x"], finding["y"]), close)])


def write_sheets(folder: Path, findings: Sequence[Finding]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for sheet, first in enumerate(range(0, len(findings), COLUMNS * ROWS), 1):
        cells = [f'<g transform="translate({8 + i % COLUMNS * CELL_WIDTH} {i // COLUMNS * CELL_HEIGHT})">'
                 f'{cell(first + i + 1, finding)}</g>' for i, finding in enumerate(findings[first:][:COLUMNS * ROWS])]
        svg = (f'<svg xmlns="http://www.w3.org/2000/svg" width="{COLUMNS * CELL_WIDTH}" height="{ROWS * CELL_HEIGHT}">'
               f'{"".join(cells)}</svg>')
        subprocess.run(["rsvg-convert", "-b", "white", "-o", folder / f"sheet-{sheet:02}.png"], input=svg.encode(),
                       check=True)


def draw(folder: Path, seed: int, fonts: Sequence[str]) -> None:
    rng = random.Random(seed)
    by_font = [findings_of(font) for font in fonts]
    drawn = [finding for grade in SAMPLE_SIZES for finding in sample(by_font, grade, rng)]
    rng.shuffle(drawn)
    write_sheets(folder / "pictures", drawn)
    (folder / "pictures/rubric.txt").write_text(RUBRIC)
    with open(folder / "key.tsv", "w", newline="") as key:
        csv.writer(key, delimiter="\t").writerows(
            (number, grade_of(finding), finding["check"], Path(finding["font"]).name, finding["glyph"], finding["id"])
            for number, finding in enumerate(drawn, 1))


def tally(folder: Path) -> None:
    labels = {number: label for number, label, *_ in map(str.split, (folder / "labels.tsv").read_text().splitlines())}
    counts: dict[tuple[str, str], Counter[str]] = {}
    with open(folder / "key.tsv", newline="") as key:
        for number, grade, check, *_ in csv.reader(key, delimiter="\t"):
            for group in ("all", check):
                counts.setdefault((grade, group), Counter())[labels[number]] += 1
    for (grade, group), count in sorted(counts.items()):
        print(f"{grade:8} {group:28} {count['fix']:3} fix {count['harmless']:3} harmless {count['false']:3} false")


if __name__ == "__main__":
    if len(sys.argv) == 2:
        tally(Path(sys.argv[1]))
    elif len(sys.argv) > 3:
        draw(Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3:])
    else:
        sys.exit(__doc__)

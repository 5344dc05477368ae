"""Design sources: reading beside glyphsLib, checking beside varLib.interpolatable, and ten times the glyphs.

GLYPHCOMB_SOURCES names a folder with .glyphs files to measure. Without it, the specimen is repeated to a font's size.
"""
import os
import re
import subprocess
import sys
from pathlib import Path

from timing import Bench, Command, timed

SPECIMEN = Path(__file__).resolve().parents[2] / "fonts/Specimen.glyphs"
# Prints the seconds to parse, and to have each master's glyphs as glyphcomb has them. Starting Python is left out.
READ = """import glyphsLib, sys, time
start = time.perf_counter()
font = glyphsLib.GSFont(sys.argv[1])
parsed = time.perf_counter()
glyphsLib.to_designspace(font, minimal=True)
print(parsed - start, time.perf_counter() - start)"""


def repeated(source: Path, copies: int, output: Path) -> Path:
    """The source with further copies of its glyphs under other names. They use the first copy's components."""
    head, glyphs, tail = re.split(r"(?s)(?<=\nglyphs = \(\n)(.*?)(?=\n\);\n(?:instances|kerning|metrics|unitsPerEm))",
                                  source.read_text(), maxsplit=1)
    more = [re.sub(r'(?m)^(glyphname = "?[^";]+)', rf"\1.copy{number}", glyphs) for number in range(1, copies)]
    output.write_text(head + ",\n".join([glyphs, *more]) + tail)
    return output


def glyphs_files(bench: Bench) -> list[Path]:
    folder = os.environ.get("GLYPHCOMB_SOURCES")
    return sorted(Path(folder).rglob("*.glyphs")) if folder else [repeated(SPECIMEN, 100, bench.scratch / "a.glyphs")]


def sources(bench: Bench) -> None:
    for source in glyphs_files(bench):
        ours = timed(bench.command("info", source))
        output = subprocess.check_output([sys.executable, "-c", READ, source], stderr=subprocess.DEVNULL)
        parsed, built = map(float, output.split())
        print(f"read {source.name}: {ours}; glyphsLib parses in {parsed:.2f} s and has the masters in {built:.2f} s; "
              f"{parsed / ours.seconds:.0f} and {built / ours.seconds:.0f} times as fast")

        document = bench.scratch / source.stem / "family.designspace"
        timed(bench.command("convert", source, "-o", document), 1)
        peer: Command = [sys.executable, "-m", "fontTools.varLib.interpolatable",
                         *sorted(document.parent.glob("*.ufo"))]
        other = timed(peer, 2, (0, 1))
        for name, path in (("Glyphs file", source), ("UFOs", document)):
            ours = timed(bench.command("check", path, "--json", "-"))
            print(f"  check of its {name}: {ours}; interpolatable {other}; "
                  f"{other.seconds / ours.seconds:.0f} times as fast")

        checking = timed(bench.command("check", source, "--json", "-"))
        fixing = timed(bench.command("fix", source, "-o", bench.scratch / "fixed.glyphs"), statuses=(0, 1))
        print(f"  fix: {fixing}; {fixing.seconds / checking.seconds:.1f} times as long as check")

        larger = repeated(source, 10, bench.scratch / "larger.glyphs")
        for job in ("info", "check"):
            small, large = (timed(bench.command(job, path, "--json", "-"), 3) for path in (source, larger))
            print(f"  {job} of ten times the glyphs: {large}; {large.seconds / small.seconds:.1f} times as long, "
                  f"{large.megabytes / small.megabytes:.1f} times the memory")

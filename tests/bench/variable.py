"""`check` through the whole design space of variable fonts, and their conversion to the other kind of curve.

GLYPHCOMB_VARIABLE_FONTS names a folder of them; without it, Inter is taken. GLYPHCOMB_EARLIER names another build of
glyphcomb to compare with.
"""
import os
from pathlib import Path

from fontTools.ttLib import TTFont
from timing import FONTS, Bench, timed


def fonts() -> list[Path]:
    folder = Path(os.environ.get("GLYPHCOMB_VARIABLE_FONTS", FONTS.parent / "truetype/inter-vf"))
    return sorted(path for path in folder.iterdir() if path.suffix in (".ttf", ".otf", ".woff2"))


def outline_bytes(path: Path) -> int:
    return sum(entry.length for tag, entry in TTFont(path).reader.tables.items() if tag in ("glyf", "gvar", "CFF2"))


def deltas(bench: Bench) -> None:
    """A font of the same name with the other suffix is taken for the publisher's build."""
    for font in fonts():
        result = (bench.scratch / font.name).with_suffix(".otf" if "glyf" in TTFont(font) else ".ttf")
        run = timed(bench.command("convert", font, "-o", result), statuses=(0, 1))
        theirs = font.with_name(result.name)
        share = ""
        if theirs.exists():
            share = f", {outline_bytes(result) / outline_bytes(theirs):.2f} times the publisher's"
        print(f"{font.name} to {result.suffix}: {run}; {outline_bytes(result)} bytes of outlines{share}")


def variable(bench: Bench) -> None:
    earlier = os.environ.get("GLYPHCOMB_EARLIER")
    for font in fonts():
        command = bench.jobs(font)["check"]
        ours = timed(command)
        only_masters = timed([*command, "-x", "interpolation-*"])
        ratio = ours.seconds / only_masters.seconds
        print(f"check {font.name}: {ours}; {ratio:.1f} times as long as its masters alone")
        if earlier:
            before = timed([earlier, *command[1:]])
            print(f"  the earlier build: {before}; this one is {before.seconds / ours.seconds:.1f} times as fast")

"""`check` through the whole design space of variable fonts.

GLYPHCOMB_VARIABLE_FONTS names a folder of them; without it, Inter is taken. GLYPHCOMB_EARLIER names another build of
glyphcomb to compare with.
"""
import os
from pathlib import Path

from timing import FONTS, Bench, timed


def variable(bench: Bench) -> None:
    folder = Path(os.environ.get("GLYPHCOMB_VARIABLE_FONTS", FONTS.parent / "truetype/inter-vf"))
    earlier = os.environ.get("GLYPHCOMB_EARLIER")
    for font in sorted(path for path in folder.iterdir() if path.suffix in (".ttf", ".otf", ".woff2")):
        command = bench.jobs(font)["check"]
        ours = timed(command)
        only_masters = timed([*command, "-x", "interpolation-*"])
        ratio = ours.seconds / only_masters.seconds
        print(f"check {font.name}: {ours}; {ratio:.1f} times as long as its masters alone")
        if earlier:
            before = timed([earlier, *command[1:]])
            print(f"  the earlier build: {before}; this one is {before.seconds / ours.seconds:.1f} times as fast")

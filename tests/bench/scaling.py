"""glyphcomb against itself: more threads, glyphs, segments and fonts."""
import json
import os
import random
import shlex
import subprocess
from pathlib import Path

from PIL import Image

from timing import CJK, Bench, timed


def threads(bench: Bench) -> None:
    jobs = bench.jobs(bench.fonts()["Noto Sans CJK"])
    jobs["convert back to CFF"] = bench.command("convert", bench.scratch / "out.ttf", "-o", bench.scratch / "out.otf")
    for job, command in jobs.items():
        one, two = timed([*command, "-j1"]), timed([*command, "-j2"])
        print(f"{job} Noto Sans CJK: one thread {one}; two {two}; {one.seconds / two.seconds:.2f} times as fast")


def latency(bench: Bench) -> None:
    jobs = {"analyze": "", "check": "", "convert": "-O svg -o -", "proof": "-o -"}
    for job, options in jobs.items():
        small, large = (timed(bench.command(job, font, "--text", text, *options.split()), 30)
                        for font, text in ((bench.cantarell(), "g"), (CJK, "永")))
        print(f"{job} one glyph: Cantarell {small}; Noto Sans CJK {large}; "
              f"{large.seconds / small.seconds:.2f} times as long")


def glyphs(bench: Bench) -> None:
    """The subset also takes the glyphs that layout needs, which brings it to about a tenth."""
    whole, tenth = bench.fonts()["Noto Sans CJK"], bench.scratch / "tenth.otf"
    timed(bench.command("convert", whole, "--gids", ",".join(map(str, range(0, 65535, 14))), "-o", tenth), 1)
    count = json.loads(subprocess.check_output(bench.command("info", tenth, "--json", "-")))["fonts"][0]["glyph_count"]
    for (job, few), many in zip(bench.jobs(tenth).items(), bench.jobs(whole).values()):
        small, large = timed(few), timed(many)
        print(f"{job}: {count} glyphs {small}; {65535 / count:.1f} times as many {large}; "
              f"{large.seconds / small.seconds:.1f} times as long")


def traced(path: Path, columns: int) -> Path:
    """Potrace's outline of seeded blots, as one path. The height is fixed, for it is the em that checks go by."""
    noise = Image.frombytes("L", (columns, 110), random.Random(1).randbytes(columns * 110))
    blots = noise.resize((12 * columns, 12 * 110), Image.Resampling.BICUBIC).point(lambda v: 255 * (v > 140), "1")
    blots.save(f"{path}.pbm")
    subprocess.run(["potrace", "--svg", "--flat", f"{path}.pbm", "-o", path], check=True)
    return path


def segments(bench: Bench) -> None:
    drawings = [traced(bench.scratch / f"{columns}.svg", columns) for columns in (110, 1100)]
    counts = [sum(json.loads(subprocess.check_output(bench.command("analyze", path, "--json", "-")))
                  ["fonts"][0]["summary"]["join_counts"].values()) for path in drawings]
    print(f"traced drawings of {counts[0]} and {counts[1]} segments")
    out = bench.scratch / "out.json"
    jobs: list[tuple[str, list[str | Path]]] = [
        ("analyze", ["--detail", "--json", "-"]), ("check", ["--json", "-"]),
        ("convert", ["--remove-overlaps", "-o", out]),
        ("convert", ["--curves", "quadratic", "--tolerance", "0.1", "-o", out]), ("diff", []), ("proof", ["-o", "-"])]
    for job, options in jobs:
        runs = []
        for path in drawings:
            moved = [bench.scratch / "moved.svg"] if job == "diff" else []
            if moved:
                timed(bench.command("convert", path, "--round", "--tolerance", "1", "-o", *moved), 1)
            runs.append(timed(bench.command(job, path, *moved, *options), 3, (0, 1) if moved else (0,)))
        print(f"{job} {options[0] if job == 'convert' else ''}: {runs[0]}; {runs[1]}; "
              f"{runs[1].seconds / runs[0].seconds:.1f} times as long")


def library(bench: Bench) -> None:
    packages = ["fonts-noto-core", "fonts-cantarell", "fonts-inter", "fonts-lmodern", "fonts-urw-base35",
                "fonts-dejavu-core", "fonts-hosny-amiri", "fonts-ebgaramond"]
    listed = subprocess.check_output(["dpkg-query", "--listfiles", *packages], text=True).splitlines()
    fonts = sorted({Path(name).resolve() for name in listed if name.endswith((".ttf", ".otf"))})
    for copies in (1, 4):
        folder = bench.scratch / f"library-{copies}"
        folder.mkdir()
        for number, font in enumerate(fonts * copies):
            (folder / f"{number}{font.suffix}").symlink_to(font)
        run = timed(bench.command("check", folder, "--json", "-"), 1)
        print(f"check {copies * len(fonts)} fonts: {run}; {copies * len(fonts) / run.seconds:.0f} fonts a second")
    folder = bench.scratch / "library-1"
    infos = json.loads(subprocess.check_output(bench.command("info", folder, "--json", "-")))["fonts"]
    print(f"the {len(fonts)} have {sum(info['glyph_count'] for info in infos)} glyphs; the most memory for one alone: "
          f"{max(timed(bench.command('check', font, '--json', '-'), 1).megabytes for font in fonts):.0f} MB")
    spread = timed(["parallel", "-n", "20", shlex.join(map(str, bench.command("check", "-j1", "--json", "-"))),
                    ":::", *fonts], 1)
    print(f"through GNU parallel on {os.cpu_count()} cores: {len(fonts) / spread.seconds:.0f} fonts a second")

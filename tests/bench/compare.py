"""Runs glyphcomb beside its peers, and prints ratios and peak memory. Usage: compare.py BUILD_FOLDER [NAME...]"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import fitting
import from_python
import icons
import scaling
import sources
import variable
from fontTools.ttLib import TTFont
from timing import AFDKO, CJK, FONTS, GARAMOND, LATIN_MODERN, LIBERTINE, Bench, Command, timed

PEERS = [sys.executable, "-B", str(Path(__file__).with_name("peers.py"))]


def report(name: str, ours: Command, peers: dict[str, Command]) -> None:
    own = timed(ours)
    print(f"{name}: {own}")
    for peer, command in peers.items():
        run = timed(command)
        ratio = run.seconds / own.seconds
        print(f"  {peer}: {run}; glyphcomb {f'is {ratio:.1f} times as fast' if ratio >= 1 else ''}"
              f"{f'takes {1 / ratio:.1f} times as long' if ratio < 1 else ''}")


def curves(bench: Bench) -> None:
    output = subprocess.check_output([bench.programs / "curve_bench", "--benchmark_format=json"])
    results = {entry["name"]: entry for entry in json.loads(output)["benchmarks"]}
    for name, ours in results.items():
        operation, _, library = name.partition("/")
        if library == "glyphcomb":
            theirs = results[f"{operation}/lib2geom"]
            print(f"{operation}: {ours['cpu_time']:.1f} ns, error {ours['error']:.0e}; "
                  f"lib2geom: {theirs['cpu_time']:.1f} ns, error {theirs['error']:.0e}; "
                  f"{theirs['cpu_time'] / ours['cpu_time']:.1f} times as fast")
    gain = results["many/evaluate"]["cpu_time"] / results["many/evaluate_many"]["cpu_time"]
    print(f"evaluate_many: {gain:.1f} times as fast as evaluate in a loop")


def kurbo(bench: Bench) -> None:
    subprocess.run([bench.programs / "kurbo_bench"], check=True)


def load(bench: Bench) -> None:
    for name, font in bench.fonts().items():
        report(f"load {name} on one thread", [bench.programs / "load_bench", "glyphcomb", font],
               {"HarfBuzz": [bench.programs / "load_bench", "harfbuzz", font]})


def analyze(bench: Bench) -> None:
    for name, font in bench.fonts().items():
        report(f"analyze {name}", bench.jobs(font)["analyze"],
               {"fontTools' pens": [*PEERS, "pens", font], "tx -mtx, bounds only": [AFDKO / "tx", "-mtx", "-1", font],
                "HarfBuzz, loading only": [bench.programs / "load_bench", "harfbuzz", font]})


def check(bench: Bench) -> None:
    for name, font in bench.fonts().items():
        report(f"check {name}", bench.jobs(font)["check"], {"FontForge's validate": [*PEERS, "validate", font]})


def truetype(bench: Bench) -> None:
    ours, theirs = bench.scratch / "out.ttf", bench.scratch / "otf2ttf.ttf"
    for name, font in {"Latin Modern": LATIN_MODERN, "Linux Libertine": LIBERTINE, **bench.fonts()}.items():
        report(f"{name} to TrueType", bench.jobs(font)["convert"],
               {"otf2ttf": [AFDKO / "otf2ttf", font, "--overwrite", "-o", theirs]})
        print(f"  files of {ours.stat().st_size / 1e6:.2f} MB and {theirs.stat().st_size / 1e6:.2f} MB")
    print(f"Noto Sans CJK back to OTF: {timed(bench.command('convert', ours, '-o', bench.scratch / 'out.otf'))}")


def cff(bench: Bench) -> None:
    otf, table = bench.scratch / "out.otf", bench.scratch / "tx.cff"
    for font in ("DejaVuSans.ttf", "Amiri-Regular.ttf", "FiraCode-Regular.ttf"):
        timed(bench.command("convert", font, "-o", otf), 1)
        timed([AFDKO / "tx", "-cff", "+S", "+b", otf, table], 1)
        size = len(TTFont(otf).reader["CFF "])
        print(f"CFF of {font}: {size} bytes, {size / table.stat().st_size:.3f} times that of tx -cff +S")


def proof(bench: Bench) -> None:
    def described(path: Path) -> str:
        pages = int(subprocess.check_output(["qpdf", "--show-npages", path]))
        return f"{pages} pages in {path.stat().st_size / 1e6:.1f} MB"

    output = bench.scratch / "proof.pdf"
    command = bench.command("proof", GARAMOND, "--all-glyphs", "-o", output)
    one, two = timed([*command, "-j1"], 1), timed([*command, "-j2"], 1)
    tx = timed([AFDKO / "tx", "-pdf", "-1", GARAMOND])
    print(f"proof --all-glyphs of EB Garamond: {two}, {described(output)}; {two.seconds / tx.seconds:.0f} times "
          f"tx -pdf -1 ({tx}); two threads are {one.seconds / two.seconds:.2f} times as fast as one")
    review, checked = timed(bench.command("proof", CJK, "-o", output)), timed(bench.command("check", CJK))
    print(f"review of Noto Sans CJK: {review}, {described(output)}; {review.seconds / checked.seconds:.1f} times "
          f"its check ({checked})")


def fit(bench: Bench) -> None:
    for font in (bench.cantarell(), LATIN_MODERN, FONTS / "inter/Inter-Regular.otf", GARAMOND, LIBERTINE):
        with tempfile.TemporaryDirectory() as folder:
            print(fitting.compare(bench.programs / "glyphcomb", font, Path(folder)))


def main() -> None:
    benchmarks = {function.__name__: function for function in (
        load, analyze, check, truetype, cff, fit, proof, curves, kurbo, icons.icons, sources.sources, variable.variable,
        variable.deltas, scaling.threads, scaling.latency, scaling.glyphs, scaling.segments,
        scaling.library, from_python.python)}
    names = sys.argv[2:] or list(benchmarks)
    if not set(names) <= set(benchmarks):
        sys.exit(f"the benchmarks are {', '.join(benchmarks)}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in names:
            print(f"# {name}")
            benchmarks[name](Bench(Path(sys.argv[1]) / "bin", Path(scratch)))


if __name__ == "__main__":
    main()

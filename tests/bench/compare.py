"""Runs glyphcomb beside its peers, and prints the ratios. Usage: compare.py BUILD_FOLDER [NAME...]"""
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import fitting
from fontTools.ttLib import TTFont

FONTS = Path("/usr/share/fonts/opentype")
CJK = str(FONTS / "noto/NotoSansCJK-Regular.ttc")
GARAMOND = str(FONTS / "ebgaramond/EBGaramond12-Regular.otf")
PEERS = [sys.executable, "-B", str(Path(__file__).with_name("peers.py"))]


@dataclass
class Run:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def timed(command: Sequence[str], repeats: int = 1) -> Run:
    """The quickest of several runs. Status 1 only means that there were findings."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        runs.append(Run(time.perf_counter() - start, usage.ru_maxrss / 1024))
        if os.waitstatus_to_exitcode(status) not in (0, 1 if command[1] == "check" else 0):
            sys.exit(f"failed: {' '.join(command)}")
    return min(runs, key=lambda run: run.seconds)


def report(name: str, ours: Run, peer: str, theirs: Run) -> None:
    print(f"{name}: {ours}; {peer}: {theirs}; {theirs.seconds / ours.seconds:.1f} times as fast", flush=True)


def curves(programs: Path) -> None:
    output = subprocess.check_output([programs / "curve_bench", "--benchmark_format=json"])
    results = {entry["name"]: entry for entry in json.loads(output)["benchmarks"]}
    for name, ours in results.items():
        operation, _, library = name.partition("/")
        if library == "glyphcomb":
            theirs = results[f"{operation}/lib2geom"]
            print(f"{operation}: {ours['cpu_time']:.1f} ns, error {ours['error']:.0e}; "
                  f"lib2geom: {theirs['cpu_time']:.1f} ns, error {theirs['error']:.0e}; "
                  f"{theirs['cpu_time'] / ours['cpu_time']:.1f} times as fast")
    gain = results["many/evaluate"]["cpu_time"] / results["many/evaluate_many"]["cpu_time"]
    print(f"evaluate_many: {gain:.1f} times as fast as evaluate in a loop", flush=True)


def analyze(programs: Path) -> None:
    ours = timed([str(programs / "glyphcomb"), "analyze", "-q", CJK, "--json", "-"], 5)
    report("analyze Noto Sans CJK", ours, "fontTools' pens", timed([*PEERS, "pens", CJK]))


def check(programs: Path) -> None:
    ours = timed([str(programs / "glyphcomb"), "check", "-q", CJK, "--json", "-"], 5)
    report("check Noto Sans CJK", ours, "FontForge's validate", timed([*PEERS, "validate", CJK]))


def proof(programs: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        output = os.path.join(folder, "proof.pdf")
        command = [str(programs / "glyphcomb"), "proof", "-q", "-o", output]
        ours = timed([*command, GARAMOND, "--all-glyphs"])
        pages, seconds = subprocess.check_output([programs / "paint_bench", GARAMOND]).split()
        tx = timed(["/usr/libexec/afdko/tx", "-pdf", "-1", GARAMOND])
        print(f"proof --all-glyphs of EB Garamond: {ours}, {int(pages)} pages of "
              f"{os.path.getsize(output) / int(pages) / 1000:.1f} KB; {ours.seconds / float(seconds):.2f} times what "
              f"painting alone takes, and {ours.seconds / tx.seconds:.0f} times tx -pdf -1 ({tx})", flush=True)
        whole = timed([*command, CJK])
        print(f"default proof of Noto Sans CJK: {whole}, a file of {os.path.getsize(output) / 1e6:.0f} MB")


def fit(programs: Path) -> None:
    latin_modern = Path("/usr/share/texmf/fonts/opentype/public/lm/lmroman10-regular.otf")
    inter = FONTS / "inter/Inter-Regular.otf"
    for font in (FONTS / "cantarell/Cantarell-Regular.otf", latin_modern, inter, Path(GARAMOND)):
        with tempfile.TemporaryDirectory() as folder:
            print(fitting.compare(programs / "glyphcomb", font, Path(folder)), flush=True)


def fonts(programs: Path) -> None:
    convert = [str(programs / "glyphcomb"), "convert", "-q"]
    with tempfile.TemporaryDirectory() as folder:
        otf, ttf, theirs, table = (os.path.join(folder, name) for name in ("a.otf", "a.ttf", "b.ttf", "b.cff"))
        for font in ("DejaVuSans.ttf", "Amiri-Regular.ttf", "FiraCode-Regular.ttf"):
            timed([*convert, font, "-o", otf])
            timed(["/usr/libexec/afdko/tx", "-cff", "+S", "+b", otf, table])
            size = len(TTFont(otf).reader["CFF "])
            print(f"CFF of {font}: {size} bytes, {size / os.path.getsize(table):.3f} times that of tx -cff +S")
        timed([*convert, CJK, "-o", otf])
        report("Noto Sans CJK to TrueType", timed([*convert, otf, "-o", ttf]),
               "otf2ttf", timed(["/usr/libexec/afdko/otf2ttf", otf, "-o", theirs]))
        print(f"files of {os.path.getsize(ttf) / 1e6:.1f} MB and {os.path.getsize(theirs) / 1e6:.1f} MB")


def main() -> None:
    benchmarks = {function.__name__: function for function in (curves, analyze, check, proof, fit, fonts)}
    names = sys.argv[2:] or list(benchmarks)
    if not set(names) <= set(benchmarks):
        sys.exit(f"the benchmarks are {', '.join(benchmarks)}")
    for name in names:
        benchmarks[name](Path(sys.argv[1]) / "bin")


if __name__ == "__main__":
    main()

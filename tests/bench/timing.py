"""Times commands, and names what the benchmarks share."""
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

FONTS = Path("/usr/share/fonts/opentype")
CJK = FONTS / "noto/NotoSansCJK-Regular.ttc"
GARAMOND = FONTS / "ebgaramond/EBGaramond12-Regular.otf"
LATIN_MODERN = Path("/usr/share/texmf/fonts/opentype/public/lm/lmroman10-regular.otf")
LIBERTINE = FONTS / "linux-libertine/LinLibertine_R.otf"
AFDKO = Path("/usr/libexec/afdko")

Command = Sequence[str | Path]


@dataclass
class Run:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        time_text = f"{self.seconds:.2f} s" if self.seconds >= 0.1 else f"{1000 * self.seconds:.0f} ms"
        return f"{time_text}, {self.megabytes:.0f} MB"


@dataclass
class Bench:
    programs: Path
    scratch: Path

    def command(self, subcommand: str, *arguments: str | Path) -> Command:
        accepts = ["--fail-on", "never"] if subcommand == "check" else []
        return [self.programs / "glyphcomb", subcommand, "-q", *accepts, *arguments]

    def jobs(self, *source: str | Path) -> dict[str, Command]:
        """The three that work through every glyph."""
        return {"analyze": self.command("analyze", *source, "--json", "-"),
                "check": self.command("check", *source, "--json", "-"),
                "convert": self.command("convert", *source, "-o", self.scratch / "out.ttf")}

    def cantarell(self) -> Path:
        """The build makes the static font where only the variable one is packaged."""
        packaged = FONTS / "cantarell/Cantarell-Regular.otf"
        return packaged if packaged.exists() else self.programs.parent / "tests/cantarell" / packaged.name

    def fonts(self) -> dict[str, Path]:
        """The CJK face stands alone, for not every peer reads a collection."""
        face = self.scratch / "cjk.otf"
        if not face.exists():
            timed(self.command("convert", CJK, "-o", face), 1)
        return {"EB Garamond": GARAMOND, "Noto Sans CJK": face}


def timed(command: Command, repeats: int = 5, statuses: Sequence[int] = (0,)) -> Run:
    """The quickest of several runs, or of as many as start within ten seconds."""
    runs: list[Run] = []
    while len(runs) < repeats and sum(run.seconds for run in runs) < 10:
        # A child of this process would count Python's memory as its own.
        with tempfile.NamedTemporaryFile("r") as usage:
            start = time.perf_counter()
            done = subprocess.run(["/usr/bin/time", "-q", "-f", "%M", "-o", usage.name, *command],
                                  stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
            seconds = time.perf_counter() - start
            if done.returncode not in statuses:
                sys.exit(f"failed: {' '.join(map(str, command))[:300]}\n{done.stderr[-2000:]}")
            runs.append(Run(seconds, int(usage.read()) / 1024))
    return min(runs, key=lambda run: run.seconds)

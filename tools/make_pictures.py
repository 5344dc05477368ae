"""Draws the pictures in docs/pictures with glyphcomb. Run tools/test first, and then: python3 tools/make_pictures.py"""
import json
import subprocess
import tempfile
from pathlib import Path

from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation

ROOT = Path(__file__).resolve().parents[1]
PICTURES = ROOT / "docs/pictures"
PROGRAM = ROOT / "build/bin/glyphcomb"
INTER_3 = Path("/usr/share/fonts/truetype/inter-vf/Inter.var.ttf")
DEBIAN_12 = INTER_3.exists()
INTER = INTER_3 if DEBIAN_12 else INTER_3.with_name("InterVariable.ttf")
# Faults in real fonts. Debian 13 has later releases of both, whose faults are in other glyphs.
GLYPHS = {
    "transformed-component": ("Amiri-Regular.ttf", "uni060C.alt" if DEBIAN_12 else "u1EEF0.display"),
    "interpolation-kink": (str(INTER), "2"),
    "interpolation-thinning": (str(INTER), "uni0377" if DEBIAN_12 else "uni1F0A"),
    "interpolation-intersection": (str(INTER), "uni20A6" if DEBIAN_12 else "peseta"),
}
# Faults that Inter 4 does not have are planted: a character, and the share of its points that its list is rotated by.
PLANTED = {"interpolation-start-point": ("E", 1 / 4), "interpolation-contour-order": ("=", 1 / 2)}


def glyphcomb(*arguments: str | Path) -> bytes:
    return subprocess.check_output([PROGRAM, *arguments, "-q"])


def draw_check(name: str, source: list[str], folder: Path) -> None:
    """Cuts the fault's picture out of the grid of findings."""
    (folder / "c.toml").write_text('[checks."*"]\nseverity = "warning"\n')
    options: list[str | Path] = [*source, "-c", name, "--config", folder / "c.toml"]
    if not json.loads(glyphcomb("check", *options, "--json", "-"))["fonts"][0]["findings"]:
        raise SystemExit(f"the example for {name} has no such fault")
    glyphcomb("proof", *options, "--sections", "findings", "--page", "1", "-o", folder / "page.pdf")
    area = 27, 82, 190, 108  # The first card's, in points: left, top, width and height.
    scale = 440 / max(area[2:])
    crop = [text for flag, value in zip(("-x", "-y", "-W", "-H"), area) for text in (flag, str(round(value * scale)))]
    subprocess.run(["pdftoppm", "-png", "-singlefile", "-r", str(72 * scale), *crop, folder / "page.pdf",
                    PICTURES / name], check=True)


def plant_mismatch(character: str, share: float, output: Path) -> None:
    """Writes Inter with one other master of the character: the same points, in a rotated order."""
    font = TTFont(INTER)
    name = font.getBestCmap()[ord(character)]
    points = list(font["glyf"][name].coordinates)
    shift = round(share * len(points))
    deltas = [(x - from_x, y - from_y) for (from_x, from_y), (x, y) in zip(points, points[shift:] + points[:shift])]
    metrics = [(0, 0)] * 4
    font["gvar"].variations[name] = [TupleVariation({"wght": (0, 1, 1)}, deltas + metrics)]
    font.save(output)


def main() -> None:
    glyphcomb("proof", "EBGaramond12-Regular.otf", "--glyphs", "ampersand", "-o", PICTURES / "proof.png")
    glyphcomb("proof", "NotoSerif-Regular.ttf", "--page", "2", "-o", PICTURES / "review.png")
    glyphcomb("curve", "--points", "0,0 1,3 4,3.5 5,0.5", "--at", "0.4", "--dpi", "110",
              "--show", "axes,polygon,construction,comb,hodograph,basis", "-o", PICTURES / "curve.png")
    with tempfile.TemporaryDirectory() as folder:
        for glyph in json.loads(glyphcomb("convert", ROOT / "fonts/Faults.ufo", "-O", "json", "-o", "-"))["glyphs"]:
            if glyph["name"] not in ("box", *GLYPHS, *PLANTED):
                draw_check(glyph["name"], ["--path", glyph["path"]], Path(folder))
        for name, (font, example) in GLYPHS.items():
            draw_check(name, [font, "--glyphs", example], Path(folder))
        for name, (character, share) in PLANTED.items():
            plant_mismatch(character, share, Path(folder, "planted.ttf"))
            draw_check(name, [f"{folder}/planted.ttf", "--glyphs", character], Path(folder))


if __name__ == "__main__":
    main()

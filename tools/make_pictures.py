"""Draws the pictures in docs/pictures with glyphcomb. Run tools/test first, and then: python3 tools/make_pictures.py"""
import json
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PICTURES = ROOT / "docs/pictures"
PROGRAM = ROOT / "build/bin/glyphcomb"
GLYPHS = {
    "transformed-component": ("Amiri-Regular.ttf", "uni060C.alt"),
    "interpolation-kink": ("Inter.var.ttf", "uni0032"),
    "interpolation-start-point": ("Inter.var.ttf", "uni0377"),
    "interpolation-contour-order": ("Inter.var.ttf", "uni01C2"),
    "interpolation-thinning": ("Inter.var.ttf", "uni0377"),
    "interpolation-intersection": ("Inter.var.ttf", "uni20A6"),
}


def glyphcomb(*arguments: str | Path) -> bytes:
    return subprocess.check_output([PROGRAM, *arguments, "-q"])


def draw_check(name: str, source: list[str], folder: Path) -> None:
    """Cuts the panel that shows the fault out of the glyph's page."""
    (folder / "c.toml").write_text('[checks."*"]\nseverity = "warning"\n')
    options: list[str | Path] = [*source, "-c", name, "--config", folder / "c.toml"]
    if not json.loads(glyphcomb("check", *options, "--json", "-"))["fonts"][0]["findings"]:
        raise SystemExit(f"the example for {name} has no such fault")
    section, area = "glyphs", (30, 106, 288, 290)
    if name in ("interpolation-start-point", "interpolation-contour-order"):
        section, area = "variations", (28, 70, 474, 486)
    elif name.startswith("interpolation"):
        section, area = "variations", (516, 100, 297, 456)
    glyphcomb("proof", *options, "--sections", section, "--page", "1", "-o", folder / "page.pdf")
    scale = 330 / max(area[2:])
    crop = [text for flag, value in zip(("-x", "-y", "-W", "-H"), area) for text in (flag, str(round(value * scale)))]
    subprocess.run(["pdftoppm", "-png", "-singlefile", "-r", str(72 * scale), *crop, folder / "page.pdf",
                    PICTURES / name], check=True)


def main() -> None:
    glyphcomb("proof", "EBGaramond12-Regular.otf", "--glyphs", "ampersand", "-o", PICTURES / "proof.png")
    glyphcomb("curve", "--points", "0,0 1,3 4,3.5 5,0.5", "--at", "0.4", "--dpi", "110",
              "--show", "axes,polygon,construction,comb,hodograph,basis", "-o", PICTURES / "curve.png")
    with tempfile.TemporaryDirectory() as folder:
        for glyph in json.loads(glyphcomb("convert", ROOT / "fonts/Faults.ufo", "-O", "json", "-o", "-"))["glyphs"]:
            if glyph["name"] not in ("box", *GLYPHS):
                draw_check(glyph["name"], ["--path", glyph["path"]], Path(folder))
        for name, (font, example) in GLYPHS.items():
            draw_check(name, [font, "--glyphs", example], Path(folder))


if __name__ == "__main__":
    main()

"""Draws the pictures in docs/pictures with glyphcomb. Run tools/test first, and then: python3 tools/make_pictures.py"""
import json
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PICTURES = ROOT / "docs/pictures"
PROGRAM = ROOT / "build/bin/glyphcomb"
BOX = "M0 0H300V300H0Z"

DRAWINGS = {
    "open-contour": "M0 60V0H300V300H0V140",
    "stray-point": f"{BOX}M360 150Z",
    "tiny-contour": f"{BOX}M350 150h4v4h-4Z",
    "coincident-nodes": "M0 0H300V300L300 300H0Z",
    "short-segment": "M0 0H300V150H298V300H0Z",
    "collinear-nodes": "M0 0H300V170V300H0Z",
    "flat-curve": "M0 0H300C300 100 300 200 300 300H0Z",
    "near-axis": "M0 0H300L302 300H0Z",
    "near-metric": "M0 0H90V200H210V3H300V300H0Z",
    "kink": "M0 0H300C300 90 290 160 230 220C185 280 90 300 0 300Z",
    "curvature-jump": "M0 0H300V110C300 215 215 300 110 300H0Z",
    "inflection": "M0 0H300V250C130 250 170 70 0 70Z",
    "spike": "M0 0H300V180H153L150 300L148 180H0Z",
    "cusp": "M0 0H300V70C0 300 300 300 0 70Z",
    "zero-handle": "M0 0H300C300 0 300 300 0 300Z",
    "crossed-handles": "M0 0H230C230 290 290 230 0 230Z",
    "missing-extremum": "M0 0H300V170C220 330 80 330 0 170Z",
    "self-intersection": "M0 0H300V170L100 300H200L0 170Z",
    "overlap": "M0 0H200V200H0ZM100 100H300V300H100Z",
    "duplicate-contour": BOX + BOX,
    "buried-contour": f"{BOX}M100 100H200V200H100Z",
    "wrong-direction": "M0 0H170V300H0ZM220 0V200H300V0Z",
    "fractional-coordinate": "M0 0H300L240.4 300H0Z",
    "format-limit": "M0 0H33000V33000H0Z",
}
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
        for name, data in DRAWINGS.items():
            draw_check(name, ["--path", data], Path(folder))
        for name, (font, glyph) in GLYPHS.items():
            draw_check(name, [font, "--glyphs", glyph], Path(folder))


if __name__ == "__main__":
    main()

"""Design sources for the tests, and what glyphsLib and fontTools' variation model make of them."""
import glyphsLib
import numpy
import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.misc.transform import Transform
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.reverseContourPen import ReverseContourPen
from fontTools.pens.transformPen import TransformPen
from fontTools.svgLib.path import parse_path
from fontTools.varLib.models import VariationModel, normalizeValue

from harness import ROOT

SPECIMEN = ROOT / "fonts/Specimen.designspace"
SECOND = ROOT / "tests/sources/Second.glyphs"
THIRD = ROOT / "tests/sources/Third.glyphs"


def drawn_points(draw):
    """For each contour, its points in drawing order. A closing line is left out, for only some pens spell it."""
    pen = RecordingPen()
    draw(pen)
    contours = []
    for operation, points in pen.value:
        if operation == "moveTo":
            contours.append([])
        if points:
            contours[-1].extend(points)
    for contour in contours:
        while len(contour) > 1 and numpy.allclose(contour[-1], contour[0], atol=1e-6, rtol=0):
            contour.pop()
    return contours


def path_points(path):
    return drawn_points(lambda pen: parse_path(path, pen))


class Interpolator:
    """Interpolates each glyph's points and component transforms, and then flattens, as a variable font does."""

    def __init__(self, path):
        if path.suffix == ".glyphs":
            self.document = glyphsLib.to_designspace(glyphsLib.GSFont(str(path)), ufo_module=ufoLib2)
        else:
            self.document = DesignSpaceDocument.fromfile(path)
            self.document.loadSourceFonts(ufoLib2.Font.open)
        self.layers = [(source.getFullDesignLocation(self.document),
                        source.font.layers[source.layerName] if source.layerName else source.font)
                       for source in self.document.sources]

    def design(self, location):
        return {axis.name: axis.map_forward(location.get(axis.tag, axis.default)) for axis in self.document.axes}

    def normalised(self, design):
        return {axis.name: normalizeValue(design[axis.name], [axis.map_forward(value) for value in (
            axis.minimum, axis.default, axis.maximum)]) for axis in self.document.axes if not hasattr(axis, "values")}

    def mixed(self, name, design):
        discrete = [axis.name for axis in self.document.axes if hasattr(axis, "values")]
        masters = [(self.normalised(at), layer[name]) for at, layer in self.layers
                   if name in layer and all(at[axis] == design[axis] for axis in discrete)]
        model = VariationModel([at for at, _ in masters], [axis.name for axis in self.document.axes])
        vectors = [numpy.array([glyph.width, *(value for contour in glyph for p in contour for value in (p.x, p.y)),
                                *(value for part in glyph.components for value in part.transformation)], float)
                   for _, glyph in masters]
        values = iter(model.interpolateFromMasters(self.normalised(design), vectors))
        glyph = masters[0][1].copy()
        glyph.width = next(values)
        for point in (point for contour in glyph for point in contour):
            point.x, point.y = next(values), next(values)
        for part in glyph.components:
            part.transformation = Transform(*(next(values) for _ in range(6)))
        return glyph

    def draw(self, name, design, pen):
        glyph = self.mixed(name, design)
        for contour in glyph:
            contour.draw(pen)
        for part in glyph.components:
            xx, xy, yx, yy = part.transformation[:4]
            target = ReverseContourPen(pen) if xx * yy < xy * yx else pen
            self.draw(part.baseGlyph, design, TransformPen(target, part.transformation))

    def distance(self, entry, location):
        """How far an entry of outline JSON lies from the glyph of its name, or from the bracket layer that holds."""
        design, name = self.design(location), entry["name"]
        for rule in self.document.rules:
            holds = any(all(c["minimum"] <= design[c["name"]] <= c["maximum"] for c in conditions)
                        for conditions in rule.conditionSets if "BRACKET" in rule.name)
            name = dict(rule.subs).get(name, name) if holds else name
        expected, own = drawn_points(lambda pen: self.draw(name, design, pen)), path_points(entry["path"])
        if sorted(map(len, expected)) != sorted(map(len, own)):
            return numpy.inf
        # Glyphs 3 interleaves contours and components, which a UFO made by glyphsLib does not.
        gaps = [min(abs(numpy.array(a) - b).max() for b in own if len(a) == len(b)) for a in expected]
        return max([abs(self.mixed(name, design).width - entry["advance"]), *gaps])


def add_glyph(layer, name, path="", width=500, code=None, components=()):
    glyph = layer.newGlyph(name)
    glyph.width, glyph.unicode = width, code
    parse_path(path, glyph.getPen())
    for base, transform in components:
        glyph.getPen().addComponent(base, transform)
    return glyph


def bowl(size, pull=0):
    return (f"M0 0L{size} 0C{size + 130 + pull} 0 {size + 220} 110 {size + 220} 250"
            f"C{size + 220} 390 {size + 130} 500 {size} 500L0 500Z")


def write_family(folder):
    """Two axes, one with a map; a master off the axes, a sparse layer, a rule, and all else that a UFO can hold."""
    folder.mkdir(exist_ok=True)
    document = DesignSpaceDocument()
    document.addAxisDescriptor(name="Weight", tag="wght", minimum=100, default=400, maximum=900,
                               map=[(100, 20), (400, 60), (700, 150), (900, 180)])
    document.addAxisDescriptor(name="Width", tag="wdth", minimum=50, default=100, maximum=100)
    (folder / "shared.fea").write_text("feature liga { sub D D by Dbar; } liga;\n")
    for style, weight, width in (("Regular", 60, 100), ("Thin", 20, 100), ("Black", 180, 100), ("Narrow", 60, 50),
                                 ("Narrow Black", 180, 50)):
        ufo = ufoLib2.Font()
        ufo.info.familyName, ufo.info.styleName, ufo.info.unitsPerEm = "Family", style, 1000
        ufo.info.ascender, ufo.info.descender, ufo.info.xHeight, ufo.info.capHeight = 800, -200, 500, 700
        size = weight * width // 50
        glyph = add_glyph(ufo, "D", bowl(size), 300 + size, ord("D"))
        glyph.appendAnchor({"name": "top", "x": size, "y": 500, "identifier": "anchor"})
        glyph.appendGuideline({"y": 250, "name": "middle"})
        glyph.note, glyph.lib["org.example"], glyph.lib["com.adobe.type.autohint.v2"] = "A <note>", [1], {"id": "x"}
        glyph.lib["public.objectLibs"] = {"anchor": {"org.example": 2}}  # Some ufo2ft needs it for an identifier.
        glyph[0].identifier, glyph[0][1].name, glyph[0][4].identifier = "bowl", "foot", "side"
        add_glyph(ufo, "D.bold", bowl(size, 20), 320 + size)
        add_glyph(ufo, "I", f"M0 0L{weight} 0L{weight} 700L0 700Z", 100 + weight, ord("I"))
        add_glyph(ufo, "Dbar", width=1400, components=[("I", (1, 0, 0, 1, -200, 0)), ("D", (2, 0, 0, 2, weight, 0))])
        add_glyph(ufo.newLayer("sketch"), "D", bowl(7))
        ufo.kerning["public.kern1.D", "I"], ufo.groups["public.kern1.D"] = -weight // 2, ["D", "D.bold"]
        ufo.features.text, ufo.data["notes.txt"] = "include(shared.fea);\n", b"data"
        name = style.replace(" ", "") + ".ufo"
        document.addSourceDescriptor(filename=name, styleName=style, location={"Weight": weight, "Width": width})
        if style == "Regular":
            add_glyph(ufo.newLayer("middle"), "D", bowl(300, -30), 620)
            document.addSourceDescriptor(filename=name, layerName="middle", location={"Weight": 120, "Width": 100})
        ufo.save(folder / name)
    document.addInstanceDescriptor(familyName="Family", styleName="Bold", location={"Weight": 150, "Width": 100})
    document.addRuleDescriptor(conditionSets=[[{"name": "Weight", "minimum": 140, "maximum": 180}]],
                               subs=[("D", "D.bold")], name="bold")
    document.write(folder / "Family.designspace")
    return folder / "Family.designspace"


def edit_ufo(path, change):
    ufo = ufoLib2.Font.open(path)
    change(ufo)
    ufo.save()


def replace_in(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def files_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

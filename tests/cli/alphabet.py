"""A faultless font of bars and ovals, whose heights, stems and marks are known because they are set here."""
import unicodedata

import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.transformPen import TransformPen

CAP_HEIGHT, X_HEIGHT, ASCENDER, OVERSHOOT = 700, 500, 740, 12
CAPITAL_STEM, STEM, BAR, BOWL = 90, 80, 70, 96
MARK_GAP, ADVANCE, LEFT, RIGHT = 60, 600, 70, 530
MARKS = {"\u0302": 200, "\u0304": 260, "\u0307": 90, "\u0308": 240, "\u030c": 210}  # Each with its width.
ACCENTED = "âêôûāēōūäëöüÂÊÎÔÛĀĒĪŌŪÄËÏÖÜ"


def add_polygon(glyph, *points):
    pen = glyph.getPen()
    pen.moveTo(points[0])
    for point in points[1:]:
        pen.lineTo(point)
    pen.closePath()


def add_box(glyph, left, bottom, right, top):
    add_polygon(glyph, (left, bottom), (right, bottom), (right, top), (left, top))


def add_oval(glyph, left, bottom, right, top, counter=False):
    x, y = (left + right) // 2, (bottom + top) // 2
    reach_x, reach_y = round(0.276 * (right - left)), round(0.276 * (top - bottom))
    if counter:
        left, right, reach_x = right, left, -reach_x
    pen = glyph.getPen()
    pen.moveTo((x, bottom))
    pen.curveTo((x + reach_x, bottom), (right, y - reach_y), (right, y))
    pen.curveTo((right, y + reach_y), (x + reach_x, top), (x, top))
    pen.curveTo((x - reach_x, top), (left, y + reach_y), (left, y))
    pen.curveTo((left, y - reach_y), (x - reach_x, bottom), (x, bottom))
    pen.closePath()


def name_of(character):
    return character if character.isascii() and character.isalnum() else f"uni{ord(character):04X}"


def new_glyph(font, character, width=ADVANCE):
    glyph = font.newGlyph(name_of(character))
    glyph.unicode, glyph.width = ord(character), width
    return glyph


def add_letters(font, straight, round_ones, height, stem, bowl):
    """Each is a little narrower than the one before, for copies of an outline count once."""
    for inset, letter in enumerate(straight + round_ones):
        glyph = new_glyph(font, letter)
        left, right = LEFT + inset, RIGHT - inset
        top = ASCENDER if letter in "bdhkl" else height
        if letter in round_ones:
            add_oval(glyph, left, -OVERSHOOT, right, top + OVERSHOOT)
            add_oval(glyph, left + bowl, BAR - OVERSHOOT, right - bowl, top + OVERSHOOT - BAR, counter=True)
        else:
            add_box(glyph, left, 0, left + stem, top)
            add_box(glyph, right - stem, 0, right, top)
            add_box(glyph, left + stem // 2, 200, right - stem // 2, 200 + BAR)
        glyph.appendAnchor({"name": "top", "x": ADVANCE // 2, "y": top})


def draw(weight=0):
    """`weight` is added to every stem and bowl."""
    font = ufoLib2.Font()
    font.info.familyName, font.info.styleName, font.info.unitsPerEm = "Bars", "Regular", 1000
    font.info.capHeight, font.info.xHeight = CAP_HEIGHT, X_HEIGHT
    add_letters(font, "ABDEFHIKLNPRTUVWXY", "CGOQS", CAP_HEIGHT, CAPITAL_STEM + weight, BOWL + weight)
    add_letters(font, "bdhklmnruvwxz", "aceos", X_HEIGHT, STEM + weight, BOWL + weight)
    for inset, figure in enumerate("0123456789"):
        add_box(new_glyph(font, figure), LEFT + inset, 0, RIGHT, CAP_HEIGHT)
    for mark, width in MARKS.items():
        add_box(new_glyph(font, mark, 0), -width // 2, 0, width // 2, BAR)
    for letter in ACCENTED:
        base, mark = unicodedata.normalize("NFD", letter)
        pen = new_glyph(font, letter).getPen()
        pen.addComponent(base, (1, 0, 0, 1, 0, 0))
        pen.addComponent(name_of(mark),
                         (1, 0, 0, 1, ADVANCE // 2, (CAP_HEIGHT if base.isupper() else X_HEIGHT) + MARK_GAP))
    for letter in "ąęųĄĘ":
        glyph = new_glyph(font, letter)
        glyph.getPen().addComponent(unicodedata.normalize("NFD", letter)[0], (1, 0, 0, 1, 0, 0))
        add_box(glyph, 280, -150, 480, 30)
    return font


def move(glyph, dx=0, dy=0, which=lambda point: True):
    for point in [point for contour in glyph for point in contour if which(point)]:
        point.x, point.y = point.x + dx, point.y + dy


def move_component(glyph, index, dx=0, dy=0):
    glyph.components[index].move((dx, dy))


def decomposed(font, glyph):
    plain = ufoLib2.objects.Glyph(glyph.name, width=glyph.width, unicodes=glyph.unicodes)
    for component in glyph.components:
        font[component.baseGlyph].draw(TransformPen(plain.getPen(), component.transformation))
    return plain


def write_family_with_an_odd_master(folder):
    """f.designspace, whose middle master alone has a bar that leans by 6 units."""
    document = DesignSpaceDocument()
    document.addAxisDescriptor(tag="wght", name="Weight", minimum=0, default=0, maximum=20)
    for weight in (0, 10, 20):
        master = draw(weight)
        lean = 6 * (weight == 10)
        add_polygon(new_glyph(master, "\u0915"), (0, 600), (500, 600 + lean), (500, 680), (0, 680))
        master.save(folder / f"{weight}.ufo")
        document.addSourceDescriptor(path=str(folder / f"{weight}.ufo"), styleName=f"W{weight}",
                                     location={"Weight": weight})
    document.write(folder / "f.designspace")

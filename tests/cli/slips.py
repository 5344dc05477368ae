"""Plants, in a ufoLib2 glyph, the faults that have a safe remedy. Each planter returns whether it found a place."""
import copy

from ufoLib2.objects import Contour, Point


def long_lines(glyph):
    """The contour, the index of the end, and the two ends of each line that lies on an axis and has room for a node."""
    return [(contour, index, contour[index - 1], end) for contour in glyph for index, end in enumerate(contour)
            if end.type == "line" and (end.x == contour[index - 1].x) != (end.y == contour[index - 1].y)
            and abs(end.x - contour[index - 1].x) + abs(end.y - contour[index - 1].y) > 150]


def on_a_line(plant):
    def planter(glyph, rng):
        lines = long_lines(glyph)
        if lines:
            plant(*rng.choice(lines))
        return bool(lines)
    planter.__name__ = plant.__name__
    return planter


def along(start, end, share, kind=None):
    return Point(round(start.x + share * (end.x - start.x)), round(start.y + share * (end.y - start.y)), kind)


@on_a_line
def collinear_node(contour, index, start, end):
    contour.points.insert(index, along(start, end, 0.4, "line"))


@on_a_line
def coincident_nodes(contour, index, start, end):
    contour.points.insert(index + 1, Point(end.x, end.y, "line"))


@on_a_line
def flat_curve(contour, index, start, end):
    contour.points[index:index] = [along(start, end, 1 / 3), along(start, end, 2 / 3)]
    end.type = "curve"


def tilted_handle(glyph, rng):
    handles = [contour[index - 1] for contour in glyph for index, node in enumerate(contour)
               if node.type == "curve" and contour[index - 1].y == node.y and abs(contour[index - 1].x - node.x) > 80
               and contour[(index + 1) % len(contour)].type is None and contour[(index + 1) % len(contour)].y == node.y]
    if handles:
        rng.choice(handles).y += rng.choice((-1, 1))
    return bool(handles)


def stray_point(glyph, rng):
    glyph.appendContour(Contour([Point(rng.randrange(400), -300, "move")]))
    return True


def speck(glyph, rng):
    x = rng.randrange(400)
    glyph.appendContour(Contour([Point(x, -300, "line"), Point(x + 3, -300, "line"), Point(x, -297, "line")]))
    return True


def duplicate(glyph, rng):
    if len(glyph) == 1:
        glyph.appendContour(copy.deepcopy(glyph[0]))
    return len(glyph) == 2 and glyph[0] == glyph[1]


def fraction(glyph, rng):
    corners = [point for contour in glyph for point in contour if point.type == "line" and not point.smooth]
    if corners:
        rng.choice(corners).x += 0.2
    return bool(corners)


STRUCTURAL = (collinear_node, coincident_nodes, flat_curve, stray_point, speck, duplicate)
ALL = (*STRUCTURAL, tilted_handle, fraction)

"""Dots, marks and arrowheads, the same in a drawing and in its legend."""

from math import dist

from etsp_teach.geometry import XY
from etsp_teach.render.picture.shapes import Disc, Ink, PathShape, Rect, Shape, polygon
from etsp_teach.render.picture.theme import DOTS, MARKS, PENS, TINTS, Theme


def pen_ink(role: str, theme: Theme, weight: float = 1) -> Ink:
    """`weight` thins the lines of a crowded drawing."""
    pen = PENS[role]
    dash = tuple(round(length * weight, 1) for length in pen.dash)
    return Ink(theme[pen.colour], round(pen.width * weight, 2), dash, role=f"{role} line")


def tint_ink(role: str, theme: Theme) -> Ink:
    tint = TINTS[role]
    if not tint.covers:
        return Ink(fill=theme[tint.colour], opacity=tint.opacity, role=f"{role} area")
    channels = zip(*(bytes.fromhex(theme[c][1:]) for c in (tint.colour, "paper")), strict=True)
    mixed = bytes(round(top * tint.opacity + under * (1 - tint.opacity)) for top, under in channels)
    return Ink(fill=f"#{mixed.hex()}", role=f"{role} area")


def dot_ink(role: str, radius: float, theme: Theme) -> tuple[float, Ink]:
    """The radius and ink of a dot, where an ordinary one has this radius."""
    style, name = DOTS[role], f"{role} dot"
    if style.hollow:
        rim = round(radius / 3.2, 1)
        return radius - rim / 4, Ink(theme[style.colour], rim, fill=theme["paper"], role=name)
    return radius * style.size, Ink(fill=theme[style.colour], role=name)


def mark(role: str, at: XY, dot_radius: float, theme: Theme) -> Shape:
    (x, y), reach = at, dot_radius + 4.5
    ink = Ink(theme[MARKS[role].colour], 2.4, role=f"{role} mark")
    if MARKS[role].shape == "ring":
        return Disc(x, y, reach, ink)
    if MARKS[role].shape == "square":
        return Rect(x - reach + 1, y - reach + 1, 2 * reach - 2, 2 * reach - 2, ink, 1)
    reach += 2
    return PathShape(polygon([(x - reach, y), (x, y - reach), (x + reach, y), (x, y + reach)]), ink)


def arrowhead(start: XY, end: XY, ink: Ink) -> list[Shape]:
    """A head half way along a line, where no dot hides it; none if the line is too short."""
    length, size = dist(start, end), 5 + 1.3 * ink.width
    if length < 3.5 * size:
        return []
    dx, dy = (end[0] - start[0]) / length * size, (end[1] - start[1]) / length * size
    x, y = (start[0] + end[0] - dx) / 2, (start[1] + end[1] - dy) / 2
    corners = (
        (x + 1.4 * dx, y + 1.4 * dy),
        (x - 0.7 * dy, y + 0.7 * dx),
        (x + 0.7 * dy, y - 0.7 * dx),
    )
    return [PathShape(polygon(corners), Ink(fill=ink.stroke, role=f"{ink.role} arrow"))]

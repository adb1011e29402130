"""The common tangents of two convex hulls that lie side by side."""

from etsp_teach.geometry import Pair, Plane
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev

# A hull lists its cities counterclockwise. That of cities in a line goes there and back: a b c b.
Hull = list[int]


def unrolled(hull: Hull, start: int) -> list[int]:
    """One lap of a hull, from `start` and back to it.

    >>> unrolled([4, 7, 9], 7)
    [7, 9, 4, 7]
    """
    position = hull.index(start)
    return hull[position:] + hull[: position + 1]


def walk_to_tangent(
    plane: Plane, first: list[int], second: list[int], which: ev.Tangent, record: Record | None
) -> tuple[int, int]:
    r"""Walk until no city is to the right of the line from first[i] to second[j]. Return i and j.

    Both laps start and end at the city nearest the cut. With the left hull first, "to the right
    of the line" means below it, and the walk finds the lower tangent:

           ____     :     ____
          /    \    :    /    \
         |      i - - - j      |      i steps clockwise,
          \    /    :    \    /       j counterclockwise
        ---*--*-----:-----*--*---

    With the right hull first the picture is upside down, and the same walk finds the upper.
    """

    def line() -> Pair:
        return (first[i], second[j]) if which == "lower" else (second[j], first[i])

    i, j = len(first) - 1, 0
    if record:
        record(ev.TangentStart(which, previous := line()))
    while True:
        if plane.turn(first[i], second[j], first[i - 1]) < 0:
            i -= 1
        elif plane.turn(first[i], second[j], second[j + 1]) < 0:
            j += 1
        else:
            break
        if record:
            record(ev.TangentStep(which, previous, previous := line()))
    if record:
        record(ev.TangentFound(which, line()))
    return i, j

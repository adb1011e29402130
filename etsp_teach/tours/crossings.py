"""Undoing crossings. Each 2-opt move on one shortens the tour, so the moves must end."""

from etsp_teach.geometry import Pair, Plane, cycle_edges
from etsp_teach.geometry.segments import crossing_pairs
from etsp_teach.tours.cycle import TourList, counterclockwise
from etsp_teach.tours.lengths import total_length
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


def uncross(
    plane: Plane, order: list[int], record: Record | None, move: type[ev.Exchange]
) -> list[int]:
    """The tour with no crossing left, counterclockwise. Each move is reported as a `move`."""
    cycle = TourList(order)
    moved = True
    while moved:
        moved = False
        for first, second in crossing_pairs(plane, cycle_edges(cycle.order)):
            ab, cd = _forwards(cycle, first), _forwards(cycle, second)
            if ab and cd and _worth_undoing(plane, ab, cd):
                (a, b), (c, d) = ab, cd
                cycle.two_opt(a, b, c, d)
                moved = True
                if record:
                    added = (a, c), (b, d)
                    gain = total_length(plane.points, (ab, cd)) - total_length(plane.points, added)
                    record(move((ab, cd), added, gain))
    return counterclockwise(plane, cycle.order)


def _forwards(cycle: TourList, edge: Pair) -> Pair | None:
    """The edge as the tour now runs along it, or None if an earlier move has taken it out."""
    a, b = edge
    return (a, b) if cycle.beside(a, 1) == b else (b, a) if cycle.beside(b, 1) == a else None


def _worth_undoing(plane: Plane, first: Pair, second: Pair) -> bool:
    """A move gains nothing on edges that overlap in opposite directions. Unless every city is
    in that line, the tour leaves it somewhere, and makes a crossing that does gain.
    """
    (a, b), (c, d), points = first, second, plane.points
    in_line = plane.turn(a, b, c) == 0 and plane.turn(a, b, d) == 0
    return not in_line or (points[a] < points[b]) == (points[c] < points[d])

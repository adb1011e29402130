"""Where a walk goes. Thousands of hulls are tried for each student, and most are thrown away.

So a walk is worked out from the hulls' shapes, and a case is built only for one that suits.
"""

from collections.abc import Callable, Sequence

from etsp_teach.course.programming.exercise import Case
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Pair

SIDES = "left", "right"


class Outline:
    """A hull as one end walks round it. An end is 0 for the left and 1 for the right."""

    __slots__ = ("first", "offsets", "sides", "start", "way")

    def __init__(self, corners: Sequence[Pair], end: int, beyond: int) -> None:
        """The corners run counterclockwise. `beyond` is the tangent's `way`."""
        self.start = x, y = min(corners) if end else max(corners)
        self.first, self.way = corners.index(self.start), -beyond if end else beyond
        path = [corners[(self.first + n * self.way) % len(corners)] for n in range(len(corners))]
        self.offsets = [(px - x, py - y) for px, py in path]  # from the start, step by step
        # Each side is signed so that it leads beyond a line if it turns left from that line.
        self.sides = [
            ((bx - ax) * beyond, (by - ay) * beyond)
            for (ax, ay), (bx, by) in zip(path, path[1:] + path[:1], strict=True)
        ]


class Route:
    """How the two ends go round their hulls. `line` leads from the left start to the right."""

    __slots__ = ("case", "left", "line", "right", "steps")

    def __init__(self, left: Outline, right: Outline, line: Pair, case: Callable[[], Case]) -> None:
        self.left, self.right, self.line, self.case = left, right, line, case
        (dx, dy), i, j = line, 0, 0
        while True:
            (lx, ly), (rx, ry) = left.sides[i], right.sides[j]
            if dx * ly > dy * lx:
                i += 1
            elif dx * ry > dy * rx:
                j += 1
            else:
                break
            (lx, ly), (rx, ry) = left.offsets[i], right.offsets[j]
            dx, dy = line[0] + rx - lx, line[1] + ry - ly
        self.steps = i, j

    def lean(self, i: int, j: int, side: Pair) -> int:
        """After i steps on the left and j on the right: positive if the side leads beyond."""
        (dx, dy), (lx, ly), (rx, ry) = self.line, self.left.offsets[i], self.right.offsets[j]
        return (dx + rx - lx) * side[1] - (dy + ry - ly) * side[0]

    def is_done_in_a_round(self, first: int) -> bool:
        """Can this end take its last step, and so all of them, before the other has moved?"""
        i, j = self.steps
        if first:
            return j == 0 or self.lean(0, j - 1, self.right.sides[j - 1]) > 0
        return i == 0 or self.lean(i - 1, 0, self.left.sides[i - 1]) > 0

    def is_direct(self) -> bool:
        return self.is_done_in_a_round(0) and self.is_done_in_a_round(1)

    def has_room(self) -> bool:
        """Can each hull be listed so that its end never looks beyond the list?"""
        i, j = self.steps
        return i + 2 <= len(self.left.sides) and j + 2 <= len(self.right.sides)

    def can_go_back(self) -> bool:
        """Could an end set off the wrong way round its hull, once the other has moved?"""
        i, j = self.steps
        return self.lean(0, j, self.left.sides[-1]) < 0 or self.lean(i, 0, self.right.sides[-1]) < 0

    def has_more_on_the_tangent(self, end: int) -> bool:
        """Does the tangent pass through a second city of this end's hull?"""
        sides, step = (self.left, self.right)[end].sides, self.steps[end]
        return len(sides) > 1 and self.lean(*self.steps, sides[step]) == 0

    def has_three_in_a_line(self) -> bool:
        dx, dy = self.line
        left, right = self.left.offsets, [(x + dx, y + dy) for x, y in self.right.offsets]
        return _in_line_with_two(left, right) or _in_line_with_two(right, left)

    def listed(self, rng: SeededRandom, wraps: bool) -> tuple[Pair, Case]:
        """The tangent and the case, renumbered.

        Each walk runs off the end of its list at once, or not at all.
        """
        old = self.case()
        labels = rng.shuffled(range(len(old["points"])))
        case: Case = {"points": [old["points"][labels.index(n)] for n in range(len(labels))]}
        ends = []
        for side, outline, steps in zip(SIDES, (self.left, self.right), self.steps, strict=True):
            hull = [labels[city] for city in old[side]]
            place = len(hull) - 1 if wraps else rng.below(max(1, len(hull) - steps - 1))
            place = place if outline.way > 0 else len(hull) - 1 - place
            first = (outline.first - place) % len(hull)
            case[side] = hull[first:] + hull[:first]
            ends.append(hull[(outline.first + steps * outline.way) % len(hull)])
        return (ends[0], ends[1]), case


def route_of(case: Case, beyond: int) -> Route:
    left, right = (
        Outline([case["points"][city] for city in case[side]], end, beyond)
        for end, side in enumerate(SIDES)
    )
    (ax, ay), (bx, by) = left.start, right.start
    return Route(left, right, (bx - ax, by - ay), lambda: case)


def _in_line_with_two(points: Sequence[Pair], others: Sequence[Pair]) -> bool:
    """Are two of the others in one direction from some point?"""
    for x, y in points:  # equal fractions of whole numbers give equal floats
        slopes = {(py - y) / (px - x) if px != x else None for px, py in others}
        if len(slopes) < len(others):
            return True
    return False

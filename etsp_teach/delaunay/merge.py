"""The merge: two triangulations become one, by a zigzag from the lower tangent to the upper."""

from etsp_teach.delaunay.rings import Rings
from etsp_teach.delaunay.tangents import walk_to_tangent
from etsp_teach.geometry import Pair, Plane
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


class Merger:
    """Merges triangulations that share one set of rings. The *base* is the latest rung."""

    def __init__(self, plane: Plane, rings: Rings, record: Record | None = None) -> None:
        self.plane, self.rings, self.record = plane, rings, record
        self.in_circle, self.disconnect = plane.in_circle, rings.disconnect

    def merge(self, left: list[int], right: list[int]) -> list[int]:
        """Stitch two halves together, given their hulls unrolled at the cut. Return the hull."""
        low_left, low_right = walk_to_tangent(self.plane, left, right, "lower", self.record)
        top_right, top_left = walk_to_tangent(self.plane, right, left, "upper", self.record)
        lower = left[low_left], right[low_right]
        upper = left[top_left], right[top_right]
        self.rings.connect(*lower, after=left[low_left - 1], before=right[low_right + 1])
        self.zigzag(lower, upper)
        return left[top_left : low_left + 1] + right[low_right : top_right + 1]

    def zigzag(self, base: Pair, upper: Pair) -> None:
        while base != upper:
            base = self.next_rung(base)

    def next_rung(self, base: Pair) -> Pair:
        r"""Add the rung above base left-right: to the candidate whose circle is empty.

        .  on_left     on_right
               \         /          the left candidate makes rung on_left-right,
                \       /           the right candidate makes rung left-on_right
               left---right
        """
        left, right = base
        on_left = self.candidate("left", left, right)
        on_right = self.candidate("right", left, right)
        if on_right is not None and (
            on_left is None or self.in_circle(left, right, on_left, on_right)
        ):
            self.rings.connect(left, on_right, after=right, before=right)
            return left, on_right
        assert on_left is not None, "below the upper tangent, a side has a candidate"
        self.rings.connect(on_left, right, after=left, before=left)
        return on_left, right

    def candidate(self, side: ev.Side, left: int, right: int) -> int | None:
        """Turn upwards from the base round one of its ends, to the first edge that may stay.

        An edge may not stay if the next neighbour lies inside the circle through the base and
        that edge's far end. The paper leaves these deletions out, but they are essential.
        """
        if side == "left":
            end, other_end, after = left, right, self.rings.ccw[left]
        else:
            end, other_end, after = right, left, self.rings.cw[right]

        city = after[other_end]
        if self.plane.turn(left, right, city) <= 0:  # not above the base
            return None
        while (beyond := after[city]) != other_end and self.in_circle(left, right, city, beyond):
            self.disconnect(end, city)
            city = beyond  # above the base too: the part of the circle below the base is empty
        return city

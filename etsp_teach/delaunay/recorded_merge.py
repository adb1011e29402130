"""The merge of merge.py, with an event for each thing that it does. Nothing is decided here."""

from attrs import define

from etsp_teach.delaunay.merge import Merger
from etsp_teach.delaunay.rings import Rings
from etsp_teach.geometry import Pair, Plane
from etsp_teach.trace import Record
from etsp_teach.trace import events as ev


class RecordedMerger(Merger):
    record: Record

    def __init__(self, plane: Plane, rings: Rings, record: Record) -> None:
        super().__init__(plane, rings, record)
        self.tests = RecordedTests(plane, rings, record)
        self.in_circle, self.disconnect = self.tests.in_circle, self.tests.disconnect

    def merge(self, left: list[int], right: list[int]) -> list[int]:
        hull = super().merge(left, right)
        self.record(ev.MergeDone(tuple(hull)))
        return hull

    def zigzag(self, base: Pair, upper: Pair) -> None:
        self.record(ev.Rung(base, None))
        super().zigzag(base, upper)

    def next_rung(self, base: Pair) -> Pair:
        rung = super().next_rung(base)
        self.record(ev.Rung(rung, "right" if rung[0] == base[0] else "left"))
        return rung

    def candidate(self, side: ev.Side, left: int, right: int) -> int | None:
        tests = self.tests
        tests.side, tests.latest = side, None
        city = super().candidate(side, left, right)
        if not tests.latest or tests.latest.inside:  # no test has announced this candidate
            self.record(ev.Candidate(side, city))
        tests.side = None
        return city


@define
class RecordedTests:
    """The circle test, and the deletion that may follow from it."""

    plane: Plane
    rings: Rings
    record: Record
    side: ev.Side | None = None  # whose candidate is being looked for
    latest: ev.CircleTest | None = None

    def in_circle(self, a: int, b: int, c: int, d: int) -> bool:
        inside = self.plane.in_circle(a, b, c, d)
        if self.side:
            self.record(ev.Candidate(self.side, c))
        self.latest = ev.CircleTest(self.side or "winner", (a, b, c), d, inside)
        self.record(self.latest)
        return inside

    def disconnect(self, a: int, b: int) -> None:
        assert self.latest
        self.rings.disconnect(a, b)
        self.record(ev.EdgeDelete((a, b), self.latest.point))

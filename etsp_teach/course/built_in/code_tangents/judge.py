"""Judges a walk by its last line alone. The lines before it serve to say where it went wrong."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from etsp_teach.course.programming.answers import blank_scene, edge_text, is_cities, short_repr
from etsp_teach.course.programming.exercise import AnswerFault, Call, Case, Exercise, Where
from etsp_teach.course.programming.inputs import (
    Points,
    halves,
    hull_of,
    is_flat,
    tangents_of,
    tuples,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Pair, Plane
from etsp_teach.geometry.segments import between
from etsp_teach.render.layouts.grid import Cell

ON_THE_LINE = (
    "Move only to a city strictly {beyond} the line. The tangent becomes an edge, so it must not "
    "pass through a city: of those on it, it joins the two nearest the cut."
)
SIGN = (
    "Is a sign flipped? A city c is {beyond} the line from l to r when turn(l, r, c) is {way}. "
    "And on this walk the left end goes {left_way}, the right end {right_way}."
)


class WalkDiagnosis(NamedTuple):
    """The first thing wrong with a walk, at this step, counted from 1."""

    step: int
    what: str
    hint: str
    city: int | None = None
    unfinished: bool = False
    is_a_move: bool = False  # that step is itself wrong, and is not just the last good one


class TangentExercise(Exercise):
    yields = True
    growth_hint = (
        "A hull is convex, so only the next city round each hull need be tested, not all of them. "
        "Keep positions in the lists too, rather than searching for them with index()."
    )

    def __init__(self, which: str) -> None:
        self.which, self.function = which, f"{which}_tangent"
        self.way, self.beyond = (-1, "below") if which == "lower" else (1, "above")

    def call(self, case: Case) -> Call:
        hulls = {"left": case["left"], "right": case["right"]}
        return Call(self.function, hulls, "Geometry", {"points": tuples(case["points"])})

    def assertion(self, case: Case) -> list[str]:
        return [
            f"walk = yielded({self.call(case).expression()}, 100)",
            f'expect(f"the last line of {{walk[:9]}}", walk and walk[-1], {self.tangent(case)})',
        ]

    def illustration(self, case: Case) -> list[Cell]:
        start, tangent = start_of(case), self.tangent(case)
        caption = f"From {edge_text(start)} to the {self.which} tangent, {edge_text(tangent)}."
        return [_cell(case, "Expected", caption, [start, tangent], "new", "tangent")]

    def large_case(self, rng: SeededRandom, size: int) -> Case:
        """Two lenses, tip to tip, with every city a corner: the walk is half as long as a hull."""
        reach = size * 4
        labels = iter(rng.shuffled(range(size)))
        places: dict[int, Pair] = {}
        hulls = []
        for centre in -reach, reach:
            xs = sorted(rng.shuffled(range(1 - reach, reach))[: size // 2])
            below = [(x, x * x - reach**2) for x in xs[::2]]
            above = [(x, reach**2 - x * x) for x in reversed(xs[1::2])]
            lens = {next(labels): (centre + x, y) for x, y in below + above}
            places |= lens
            # The tip at the cut goes mid-list, so a search from either end has far to go.
            start = rng.below(size // 50) + (0 if centre < 0 else size // 4)
            hulls.append([*lens][start:] + [*lens][:start])
        points = [places[city] for city in range(size)]
        return {"points": points, "left": hulls[0], "right": hulls[1]}

    def plain_large_case(self, rng: SeededRandom, size: int) -> Case:
        """The lenses are so far apart that neither end's move frees the other."""
        case = self.large_case(rng, size)
        right, gap = set(case["right"]), 2000 * size**2
        # The shear leaves no side level, and so none that is nearly in line with the tangent.
        places = enumerate(case["points"])
        return case | {"points": [(2 * x + gap * (c in right), 2 * y + x) for c, (x, y) in places]}

    def cut_down(self, case: Case, cities: Sequence[int]) -> Case | None:
        return hulls_case([tuple(case["points"][city]) for city in sorted(cities)])

    def tangent(self, case: Case) -> Pair:
        points = tuples(case["points"])
        lower, upper = tangents_of(points, hull_of(points, range(len(points))))
        return lower if self.which == "lower" else upper

    def judge(self, case: Case, answer: Any) -> AnswerFault | None:
        walk = Walk(self, case)
        steps = answer if isinstance(answer, list) else []
        if steps and walk.is_line(steps[-1]) and not walk.fault_of_last(tuple(steps[-1]), 1):
            return None
        lines: list[Pair] = []
        for step in steps:
            if not walk.is_line(step):
                break
            lines.append((step[0], step[1]))
        count, what, hint, city_at_fault, unfinished, is_a_move = walk.first_fault(lines, steps)
        caption = f"Step {count}: {edge_text(lines[count - 1])}." if count else "No line."
        yours = _cell(case, "Yours", caption, lines[:count], "deleted", "your line")
        if city_at_fault is not None:
            yours.scene.mark("tested", [city_at_fault], "city at fault")
        is_malformed = not is_a_move and count < len(steps)
        where = Where(
            count - 1 if is_a_move else count,
            edges=[] if is_malformed else lines[count - 1 : count],
            cities=[] if city_at_fault is None else [city_at_fault],
        )
        return AnswerFault(what, hint, [*self.illustration(case), yours], unfinished, where)


class Walk:
    """The rules of one walk on one case."""

    def __init__(self, exercise: TangentExercise, case: Case) -> None:
        self.case, self.way, self.beyond = case, exercise.way, exercise.beyond
        self.plane = Plane(tuples(case["points"]))
        self.left, self.right = case["left"], case["right"]
        self.on_left, self.on_right = set(self.left), set(self.right)
        left_way, right_way = "clockwise", "counterclockwise"
        if exercise.which == "upper":
            left_way, right_way = right_way, left_way
        self.sign = SIGN.format(
            beyond=self.beyond, way=self.way, left_way=left_way, right_way=right_way
        )
        self.on_the_line = ON_THE_LINE.format(beyond=self.beyond)

    def is_line(self, step: Any) -> bool:
        is_pair = is_cities(step, 2, len(self.plane.points))
        return is_pair and step[0] in self.on_left and step[1] in self.on_right

    def first_fault(self, lines: list[Pair], steps: list[Any]) -> WalkDiagnosis:
        """`lines` are the steps up to the first that is no line."""
        start = start_of(self.case)
        if lines and lines[0] != start:
            what = f"the walk starts at {edge_text(lines[0])}, not at {edge_text(start)}."
            hint = "Start at the left hull's last city by `before`, and the right hull's first."
            return WalkDiagnosis(1, what, hint, is_a_move=True)
        for number, (old, new) in enumerate(pairwise(lines), 2):
            if diagnosis := self.fault_of_move(old, new, number):
                return diagnosis
        hint = "Yield each line as a pair: the city of the left hull, then that of the right."
        if len(lines) < len(steps):
            return WalkDiagnosis(
                len(lines), f"step {len(lines) + 1} is {short_repr(steps[len(lines)])}.", hint
            )
        diagnosis = self.fault_of_last(lines[-1], len(lines)) if lines else None
        return diagnosis or WalkDiagnosis(
            0, "nothing is yielded, not even the first line.", hint, None, True
        )

    def fault_of_move(self, old: Pair, new: Pair, number: int) -> WalkDiagnosis | None:
        """A step that moves both ends is let pass: it may stand for several good ones."""
        moved = [city for city in new if city not in old]
        if len(moved) != 1 or (side := self.plane.turn(*old, moved[0])) == self.way:
            return None
        where = "on" if side == 0 else f"not {self.beyond}"
        move = f"step {number} moves from {edge_text(old)} to {edge_text(new)}"
        what = f"{move}, but {moved[0]} is {where} the line {edge_text(old)}."
        hint = self.sign if side else self.on_the_line
        return WalkDiagnosis(number, what, hint, moved[0], is_a_move=True)

    def fault_of_last(self, line: Pair, number: int) -> WalkDiagnosis | None:
        """The tangent has no city beyond it, and none between its ends."""
        ends = f"the walk ends at {edge_text(line)}"
        cities = self.left + self.right
        for city in cities:
            if self.plane.turn(*line, city) == self.way:
                again = "A move of one end can free the other, so go on until neither can move. "
                hint = again + self.sign if number > 1 else self.sign
                return WalkDiagnosis(
                    number, f"{ends}, but {city} is {self.beyond} it.", hint, city, True
                )
        for city in cities:
            if between(self.plane, *line, city):
                return WalkDiagnosis(
                    number, f"{ends}, which passes through {city}.", self.on_the_line, city
                )
        return None


def hulls_case(points: Points) -> Case | None:
    """A hull of three or more cities in a line has no counterclockwise, so none is given."""
    parts = halves(points)
    if len(points) < 2 or any(len(half) > 2 and is_flat(points, half) for half in parts):
        return None
    left, right = (hull_of(points, half) for half in parts)
    return {"points": points, "left": left, "right": right}


def start_of(case: Case) -> Pair:
    """The two cities nearest the cut."""
    place = case["points"].__getitem__
    return max(case["left"], key=place), min(case["right"], key=place)


def _cell(
    case: Case, heading: str, caption: str, lines: Sequence[Pair], role: str, meaning: str
) -> Cell:
    scene = blank_scene(case["points"])
    left, right = halves(tuples(case["points"]))
    scene.dot("solid", left, "left half")
    scene.dot("hollow", right, "right half")
    for hull in case["left"], case["right"]:
        scene.tint("part", hull)
        scene.outline("hull", hull)
    scene.draw("before", sorted(set(lines[:-1])), "earlier line")
    scene.draw(role, lines[-1:], meaning)
    scene.endless += [("guide", line) for line in lines[-1:]]
    return Cell(scene, heading, caption)

"""Finds the first wrong step of a merge whose result is wrong, and the mistake behind it."""

from collections.abc import Sequence
from typing import NamedTuple

from etsp_teach.course.built_in.code_zigzag.triangulations import DelaunayTriangulations
from etsp_teach.course.programming.answers import edge_text
from etsp_teach.course.programming.exercise import Case
from etsp_teach.course.programming.inputs import halves, tuples
from etsp_teach.geometry import Pair, Triple
from etsp_teach.geometry.segments import first_in_the_way

DELETE = (
    "While the next neighbour lies inside the circle through the base and the candidate, delete "
    "the candidate's edge and move on. It can happen several times running, and on either side."
)
KEEP = (
    "Delete an edge only if its candidate is above the base, and the next neighbour is strictly "
    "inside the circle through the base and that candidate. Is that test flipped?"
)
WINNER = (
    "The wrong side won. Is that test flipped? The right candidate wins if it is inside the "
    "circle through the base and the left candidate; otherwise the left one does."
)
ABOVE = (
    "A candidate must be strictly above the base: turn(left, right, city) is 1. Look "
    "counterclockwise round the left end and clockwise round the right end."
)
CLIMB = (
    "Connect the lower tangent first. Each later rung keeps one end of the rung before it, and "
    "the last is the upper tangent."
)


class MeshChange(NamedTuple):
    connects: bool
    edge: Pair


class MergeDiagnosis(NamedTuple):
    """`edge` is None if no step is wrong, and the merge only stops too soon."""

    step: int
    what: str
    hint: str
    edge: Pair | None = None
    instead: Pair | None = None
    circle: Triple | None = None
    city: int | None = None


def replayed(edges: set[Pair], steps: Sequence[MeshChange]) -> set[Pair]:
    last = {edge: connects for connects, edge in steps}
    return {edge for edge in edges | set(last) if last.get(edge, True)}


def diagnose(
    case: Case, correct: DelaunayTriangulations, steps: Sequence[MeshChange]
) -> MergeDiagnosis:
    old = set(tuples(case["edges"]))
    final = replayed(old, steps)
    doubtful = sorted(final - correct.required)
    left = set(halves(tuples(case["points"]))[0])
    base, changed_at = None, {edge: number for number, (_, edge) in enumerate(steps, 1)}
    for number, (connects, edge) in enumerate(steps, 1):
        if not connects:
            if edge in correct.required and edge not in final:
                deletes = f"step {number} deletes {edge_text(edge)}"
                what = f"{deletes}, which is a Delaunay edge of the whole."
                wrong = MergeDiagnosis(number, what, KEEP, edge, instead=edge)
                return _with_its_test(wrong, correct, base, replayed(old, steps[:number]), False)
            continue
        rung = edge if edge[0] in left else (edge[1], edge[0])
        if edge not in correct.allowed or (base and _skips_a_city(correct, base, rung)):
            present = sorted(replayed(old, steps[: number - 1]))
            return _wrong_rung(correct, left, present, base, rung, number)._replace(edge=edge)
        staying = (other for other in doubtful if changed_at.get(other, 0) < number)
        if edge in final and (crossed := first_in_the_way(correct.plane, edge, staying)):
            what = f"step {number} adds {edge_text(rung)} across {edge_text(crossed)}, which stays."
            wrong = MergeDiagnosis(number, what, DELETE, crossed)
            return _with_its_test(wrong, correct, base, replayed(old, steps[:number]), True)
        base = rung
    missing = min(correct.required - final or correct.example - final, default=None)
    what = (
        f"the merge ends without edge {edge_text(missing)}." if missing else "an edge is left over."
    )
    return MergeDiagnosis(len(steps), what, CLIMB, instead=missing)


def _with_its_test(
    wrong: MergeDiagnosis,
    correct: DelaunayTriangulations,
    base: Pair | None,
    present: set[Pair],
    must_go: bool,
) -> MergeDiagnosis:
    """Adds the circle test that decides the fate of a candidate's edge, if the edge is one."""
    if not (base and wrong.edge) or len(ends := {*base} & {*wrong.edge}) != 1:
        return wrong
    (end,), (candidate,) = ends, {*wrong.edge} - ends
    plane, way = correct.plane, 1 if end in base[:1] else -1
    if plane.turn(*base, candidate) <= 0:
        what = f"{wrong.what} City {candidate} is not above the base {edge_text(base)}."
        return wrong._replace(what=what, city=candidate)
    following = None
    for city in sorted(a + b - end for a, b in present if end in (a, b)):
        is_nearer = following is None or plane.turn(end, city, following) == way
        if city not in base and plane.turn(end, candidate, city) == way and is_nearer:
            following = city
    if following is None and not must_go:
        what = f"{wrong.what} No neighbour of {end} after {candidate} is inside the circle."
        return wrong._replace(what=what, circle=(*base, candidate))
    if following is None or plane.in_circle(*base, candidate, following) != must_go:
        return wrong
    what = (
        f"{wrong.what} The next neighbour, {following}, is {'' if must_go else 'not '}inside the "
        f"circle through the base {edge_text(base)} and {candidate}."
    )
    return wrong._replace(what=what, circle=(*base, candidate), city=following)


def _wrong_rung(
    correct: DelaunayTriangulations,
    left: set[int],
    present: list[Pair],
    base: Pair | None,
    rung: Pair,
    number: int,
) -> MergeDiagnosis:
    adds = f"step {number} adds {edge_text(rung)}"
    new = [city for city in rung if base and city not in base]
    if base is None or len(new) != 1 or (rung[0] in left) == (rung[1] in left):
        return MergeDiagnosis(number, f"{adds}, which is no rung of the zigzag.", CLIMB)
    plane, city, instead = correct.plane, new[0], _rung_above(correct, left, base)
    if plane.turn(*base, city) <= 0:
        what = f"{adds}, but {city} is not above the base {edge_text(base)}."
        return MergeDiagnosis(number, what, ABOVE, instead=instead, city=city)

    inside = [other for other in range(len(plane.points)) if plane.in_circle(*base, city, other)]
    if not inside:
        return MergeDiagnosis(
            number, f"{adds}, which is no rung of the zigzag.", CLIMB, instead=instead
        )
    same_side = [other for other in inside if (other in left) == (city in left)]
    witness = (same_side or inside)[0]
    what = (
        f"{adds}, but {witness} is inside the circle through the base {edge_text(base)} and {city}."
    )
    if same_side:
        what += f" So {edge_text((base[0] if city in left else base[1], city))} cannot stay."
        hint = DELETE
    elif instead and (hiding := first_in_the_way(plane, instead, present)):
        what += f" The true winner is hidden behind {edge_text(hiding)}, which cannot stay."
        hint = DELETE
    else:
        hint = WINNER
    return MergeDiagnosis(number, what, hint, None, instead, (*base, city), witness)


def _skips_a_city(correct: DelaunayTriangulations, base: Pair, rung: Pair) -> bool:
    """Is the triangle on top of the base wrong, though the rung itself may be a Delaunay edge?"""
    new, apex = {*rung} - {*base}, correct.corner.get(base)
    if len(new) != 1 or apex is None:
        return False
    (city,) = new
    return correct.plane.turn(*base, city) > 0 and correct.plane.in_circle(*base, city, apex)


def _rung_above(correct: DelaunayTriangulations, left: set[int], base: Pair) -> Pair | None:
    """The rung that makes a Delaunay triangle on top of the base."""
    if (apex := correct.corner.get(base)) is None:
        return None
    return (apex, base[1]) if apex in left else (base[0], apex)

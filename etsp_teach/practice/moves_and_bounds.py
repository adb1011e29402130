"""Questions that no worksheet has: a 2-opt move that gains, and the least 1-tree with its bound."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, product
from math import fsum

from etsp_teach.bounds.one_tree import FIRST, least_of_all_pairs
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.authoring.city_sets import CLEAR_LENGTH, are_apart, sheet_cities
from etsp_teach.course.worksheets.authoring.notation import distance_table, path, paths
from etsp_teach.course.worksheets.problem import Mistake, Problem
from etsp_teach.geometry import Pair, Plane, cycle_edges
from etsp_teach.geometry.segments import crossing_pairs
from etsp_teach.render.scenes.results import tour_scene, two_tours_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.solving import solve
from etsp_teach.tours.lengths import total_length

TWO_OPT = (
    "2-opt",
    "A move removes two edges of the tour that share no city. If the tour runs P–Q … R–S, it "
    "removes P–Q and R–S, and adds P–R and Q–S. It gains if what it adds is shorter than what it "
    "removes. Two edges that cross always gain, but others may too.",
)
ONE_TREE = (
    "Least 1-tree",
    "Set A apart. Go through the edges among the other cities from the shortest up, and keep each "
    "one that closes no cycle. Then add the two shortest edges at A. No tour is shorter than that.",
)
PENALTIES = (
    "Penalties",
    "Add a city's penalty to the length of each of its edges, and find the least 1-tree with those "
    "lengths. The bound is its length with the penalty, less twice the penalty.",
)
NO_PENALTY = "That leaves out the penalty. Add it to the edges before you choose any."
BOUND_TOLERANCE = 0.08  # six distances to two decimals, and then the result to one


def two_opt_move(rng: SeededRandom) -> Problem | None:
    """A tour that just one move shortens. Mostly it has no crossing to give the move away."""
    is_crossed = rng.fork("crossing").below(4) == 0
    cities = sheet_cities(rng, 7)
    shorter = [*solve(cities).order]
    start, end = sorted(rng.sample(range(len(cities) + 1), 2))
    order = [*shorter[:start], *reversed(shorter[start:end]), *shorter[end:]]
    edges = [*cycle_edges(order)]
    moves = {
        ((p, q), (r, s)): ((p, r), (q, s))
        for (p, q), (r, s) in combinations(edges, 2)
        if len({p, q, r, s}) == 4
    }
    length = partial(total_length, cities.coordinates)
    gain = {out: length(out) - length(added) for out, added in moves.items()}
    best, *others = sorted(moves, key=gain.__getitem__, reverse=True)
    if gain[best] < CLEAR_LENGTH or gain[others[0]] > -CLEAR_LENGTH:
        return None
    if bool(crossing_pairs(Plane(cities.coordinates), edges)) != is_crossed:
        return None

    def summed(two: Sequence[Pair]) -> str:
        terms = " + ".join(f"{cities.distance(*edge):.2f}" for edge in two)
        names = " and ".join(path(cities, edge) for edge in two)
        return f"{names} ({terms} ≈ {length(two):.2f})"

    wrong = {
        out: f"That removes {summed(out)}, and adds {summed(moves[out])}. So it loses."
        for out in others
    }
    wrong[moves[best]] = "Those are the edges that the move adds. Give the two that it removes."
    for out in combinations(edges, 2):
        if out not in moves:
            wrong[out] = "Those edges share a city, so the same two would have to go back in."
    first, last = sorted(order.index(start) + 1 for start, _ in best)
    after = [*order[:first], *reversed(order[first:last]), *order[last:]]
    return Problem(
        title="A 2-opt move that gains",
        prompt=f"Just one 2-opt move shortens the tour {path(cities, order)}. Which two edges "
        "does it remove?",
        scene=tour_scene(cities, order),
        given=[distance_table(cities)],
        form="edges",
        answer=paths(cities, best),
        mistakes=[Mistake(paths(cities, out), why) for out, why in wrong.items()],
        working=[
            f"Remove {summed(best)}.",
            f"Add {summed(moves[best])}.",
            f"The new tour is {path(cities, after)}, and the gain is {gain[best]:.2f}.",
        ],
        solution=two_tours_scene(cities, after, order, ("added", "removed")),
    )


class OneTreeCase:
    """Six cities and their least 1-tree. Any penalty is at the city that has most edges."""

    def __init__(self, has_penalty: bool, rng: SeededRandom) -> None:
        self.cities = cities = sheet_cities(rng, 6)
        everyone, penalties = range(len(cities)), [0] * len(cities)
        self.plain = least_of_all_pairs(cities.coordinates, everyone, penalties)
        self.busiest = self.plain.excess.index(max(self.plain.excess))
        self.penalty = penalties[self.busiest] = rng.integer(1, 3) if has_penalty else 0
        self.tree = least_of_all_pairs(cities.coordinates, everyone, penalties)
        self.length = {
            (a, b): cities.distance(a, b) + penalties[a] + penalties[b]
            for a, b in combinations(everyone, 2)
        }
        self.in_order = sorted(self.length, key=self.length.__getitem__)
        self.spanning = [e for e in self.in_order if e in self.tree.edges and FIRST not in e]
        self.at_first = [edge for edge in self.in_order if FIRST in edge][:2]

    def rivals(self) -> Iterator[tuple[Pair, Pair]]:
        """Each edge of the 1-tree, with each that might be taken in its place."""
        for kept, other in product(self.tree.edges, self.length):
            if other not in self.tree.edges and (FIRST in kept) == (FIRST in other):
                yield kept, other

    def is_fair(self) -> bool:
        """Is each choice clear? A penalty must also change the tree, and raise the bound."""
        tree, plain, length = self.tree, self.plain, self.length
        is_clear = all(are_apart([length[a], length[b]], CLEAR_LENGTH) for a, b in self.rivals())
        is_raised = {*tree.edges} != {*plain.edges} and tree.value > plain.value + CLEAR_LENGTH
        return is_clear and not plain.is_tour and is_raised == bool(self.penalty)

    def wrong_trees(self) -> list[tuple[list[Pair], str]]:
        shortest = self.in_order[: len(self.cities)]
        wrong = [
            (self.plain.edges, NO_PENALTY),
            (self.spanning, "That is only the tree of the other cities. Add two edges at A."),
            ([*self.spanning, self.at_first[0]], "That has only one edge at A. A 1-tree has two."),
            (shortest, "Those are simply the shortest edges. Set A apart first."),
        ]
        return [(edges, why) for edges, why in wrong if {*edges} != {*self.tree.edges}]

    def scene(self, is_solved: bool) -> Scene:
        scene = Scene(self.cities)
        if is_solved:
            scene.draw("tour", self.spanning, "tree of the others")
            scene.draw("new", self.at_first, "two edges at A")
        scene.mark("chosen", [FIRST], "set apart")
        if self.penalty:
            scene.mark("tested", [self.busiest], f"penalty of {self.penalty}")
        return scene


def one_tree_edges(has_penalty: bool, rng: SeededRandom) -> Problem | None:
    case = OneTreeCase(has_penalty, rng)
    if not case.is_fair():
        return None
    cities, wrong = case.cities, case.wrong_trees()
    for kept, other in case.rivals():
        why = f"{path(cities, kept)} is shorter than {path(cities, other)}, and can be used."
        if case.length[other] < case.length[kept]:
            why = f"{path(cities, other)} closes a cycle among the cities other than A."
        wrong.append(([*({*case.tree.edges} - {kept}), other], why))
    told = f"{cities.labels[case.busiest]} has a penalty of {case.penalty}. " * has_penalty
    return Problem(
        title="The least 1-tree",
        prompt=f"{told}Set A apart. Which edges make the least 1-tree?",
        scene=case.scene(is_solved=False),
        given=[distance_table(cities)],
        form="edges",
        answer=paths(cities, [*case.spanning, *case.at_first]),
        mistakes=[Mistake(paths(cities, edges), why) for edges, why in wrong],
        working=_how_it_is_built(case),
        solution=case.scene(is_solved=True),
    )


def one_tree_bound(has_penalty: bool, rng: SeededRandom) -> Problem | None:
    case = OneTreeCase(has_penalty, rng)
    if not case.is_fair():
        return None
    length, penalty, bound = case.length, case.penalty, case.tree.value
    whole = bound + 2 * penalty
    wrong = [
        (fsum(map(length.__getitem__, edges)) - 2 * penalty, why)
        for edges, why in case.wrong_trees()
    ]
    if penalty:
        wrong += [
            (case.plain.value, NO_PENALTY),
            (whole, "That is the length with the penalty. Now take away twice the penalty."),
            (
                total_length(case.cities.coordinates, case.tree.edges) - 2 * penalty,
                "Add the penalty to each of its city's edges, before you take any away.",
            ),
            (whole - penalty, "Take away the penalty twice, for a tour has two edges there."),
        ]
    terms = " + ".join(f"{length[edge]:.2f}" for edge in (*case.spanning, *case.at_first))
    with_it = ", with the penalty" if penalty else ""
    less = f"{whole:.2f} − 2 × {penalty} = " if penalty else ""
    return Problem(
        title="Its bound",
        prompt="What is its bound, to one decimal?",
        scene=case.scene(is_solved=False),
        form="number",
        answer=f"{bound:.2f}",
        tolerance=BOUND_TOLERANCE,
        mistakes=[Mistake(f"{value:.2f}", why) for value, why in wrong],
        working=[
            f"Add up all {len(case.cities)} edges of the 1-tree{with_it}.",
            f"That is {terms} ≈ {whole:.2f}.",
            f"So no tour is shorter than {less}{bound:.2f}.",
        ],
        solution=case.scene(is_solved=True),
    )


def _how_it_is_built(case: OneTreeCase) -> list[str]:
    cities, tree = case.cities, case.tree

    def named(edge: Pair) -> str:
        extra = tree.penalties[edge[0]] + tree.penalties[edge[1]]
        sum_of = f"{cities.distance(*edge):.2f} + {extra} = " if extra else ""
        return f"{path(cities, edge)} ({sum_of}{case.length[edge]:.2f})"

    others = [edge for edge in case.in_order if FIRST not in edge]
    others = others[: others.index(case.spanning[-1]) + 1]
    first, second = map(named, case.at_first)
    return [
        *(f"{named(e)} {'is kept' if e in tree.edges else 'would close a cycle'}." for e in others),
        f"The two shortest edges at A are {first} and {second}.",
    ]

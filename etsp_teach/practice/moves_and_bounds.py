"""Questions that no worksheet has: a 2-opt move that gains, and the least 1-tree with its bound."""

from collections.abc import Iterable, Sequence
from itertools import combinations, product
from math import fsum

from etsp_teach.bounds.one_tree import FIRST, OneTree, least_of_all_pairs
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.authoring.city_sets import CLEAR_LENGTH, are_apart, sheet_cities
from etsp_teach.course.worksheets.authoring.notation import distance_table, path, paths
from etsp_teach.course.worksheets.problem import Mistake, Problem
from etsp_teach.geometry import Cities, Pair, Plane, cycle_edges
from etsp_teach.geometry.segments import crossing_pairs
from etsp_teach.render.scenes.results import tour_scene, two_tours_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.solving import solve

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
    gain = {out: _length(cities, out) - _length(cities, added) for out, added in moves.items()}
    best, *others = sorted(moves, key=gain.__getitem__, reverse=True)
    if gain[best] < CLEAR_LENGTH or gain[others[0]] > -CLEAR_LENGTH:
        return None
    if bool(crossing_pairs(Plane(cities.coordinates), edges)) != is_crossed:
        return None

    def summed(two: Sequence[Pair]) -> str:
        terms = " + ".join(f"{cities.distance(*edge):.2f}" for edge in two)
        names = " and ".join(path(cities, edge) for edge in two)
        return f"{names} ({terms} ≈ {_length(cities, two):.2f})"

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


def one_tree(form: str, has_penalty: bool, rng: SeededRandom) -> Problem | None:
    """It asks for the edges, or for the bound. A penalty changes the tree, and raises the bound."""
    cities = sheet_cities(rng, 6)
    everyone, penalties = range(len(cities)), [0] * len(cities)
    plain = least_of_all_pairs(cities.coordinates, everyone, penalties)
    busiest = plain.excess.index(max(plain.excess))
    penalties[busiest] = penalty = rng.integer(1, 3) if has_penalty else 0
    tree = least_of_all_pairs(cities.coordinates, everyone, penalties)
    length = {
        (a, b): cities.distance(a, b) + penalties[a] + penalties[b]
        for a, b in combinations(everyone, 2)
    }
    rivals = [
        (kept, other)
        for kept, other in product(tree.edges, length)
        if other not in tree.edges and (FIRST in kept) == (FIRST in other)
    ]
    is_clear = all(are_apart([length[a], length[b]], CLEAR_LENGTH) for a, b in rivals)
    is_raised = {*tree.edges} != {*plain.edges} and tree.value > plain.value + CLEAR_LENGTH
    if plain.is_tour or not is_clear or is_raised != has_penalty:
        return None

    in_order = sorted(length, key=length.__getitem__)
    at_first = [edge for edge in in_order if FIRST in edge]
    spanning = [edge for edge in in_order if edge in tree.edges and FIRST not in edge]
    wrong = [
        (plain.edges, "That leaves out the penalty. Add it to the edges before you choose any."),
        (spanning, "That is only the tree of the other cities. Add two edges at A."),
        ([*spanning, at_first[0]], "That has only one edge at A. A 1-tree has two."),
        (in_order[: len(cities)], "Those are simply the shortest edges. Set A apart first."),
    ]
    wrong = [(edges, why) for edges, why in wrong if {*edges} != {*tree.edges}]
    scene, solution = Scene(cities), Scene(cities)
    solution.draw("tour", spanning, "tree of the others")
    solution.draw("new", at_first[:2], "two edges at A")
    for each in scene, solution:
        each.mark("chosen", [FIRST], "set apart")
        each.mark("tested", [busiest] * has_penalty, f"penalty of {penalty}")
    told = f"{cities.labels[busiest]} has a penalty of {penalty}. " if penalty else ""
    if form == "edges":
        for kept, other in rivals:
            why = f"{path(cities, kept)} is shorter than {path(cities, other)}, and can be used."
            if length[other] < length[kept]:
                why = f"{path(cities, other)} closes a cycle among the cities other than A."
            wrong.append(([*({*tree.edges} - {kept}), other], why))
        return Problem(
            title="The least 1-tree",
            prompt=f"{told}Set A apart. Which edges make the least 1-tree?",
            scene=scene,
            given=[distance_table(cities)],
            form="edges",
            answer=paths(cities, [*spanning, *at_first[:2]]),
            mistakes=[Mistake(paths(cities, edges), why) for edges, why in wrong],
            working=_how_it_is_built(cities, tree, {edge: length[edge] for edge in in_order}),
            solution=solution,
        )
    whole = tree.value + 2 * penalty
    values = [(fsum(map(length.__getitem__, edges)) - 2 * penalty, why) for edges, why in wrong]
    if penalty:
        values += [
            (plain.value, wrong[0][1]),
            (whole, "That is the length with the penalty. Now take away twice the penalty."),
            (
                _length(cities, tree.edges) - 2 * penalty,
                "Add the penalty to each of its city's edges, before you take any away.",
            ),
            (whole - penalty, "Take away the penalty twice, for a tour has two edges there."),
        ]
    terms = " + ".join(f"{length[edge]:.2f}" for edge in (*spanning, *at_first[:2]))
    less = f"{whole:.2f} − 2 × {penalty} = " if penalty else ""
    return Problem(
        title="Its bound",
        prompt="What is its bound, to one decimal?",
        scene=scene,
        form="number",
        answer=f"{tree.value:.2f}",
        tolerance=BOUND_TOLERANCE,
        mistakes=[Mistake(f"{value:.2f}", why) for value, why in values],
        working=[
            f"Add up all {len(cities)} edges of the 1-tree{', with the penalty' * has_penalty}.",
            f"That is {terms} ≈ {whole:.2f}.",
            f"So no tour is shorter than {less}{tree.value:.2f}.",
        ],
        solution=solution,
    )


def _how_it_is_built(cities: Cities, tree: OneTree, length: dict[Pair, float]) -> list[str]:
    """`length` has the edges from the shortest up, with their penalties."""

    def named(edge: Pair) -> str:
        extra = tree.penalties[edge[0]] + tree.penalties[edge[1]]
        sum_of = f"{cities.distance(*edge):.2f} + {extra} = " if extra else ""
        return f"{path(cities, edge)} ({sum_of}{length[edge]:.2f})"

    others = [edge for edge in length if FIRST not in edge]
    while others[-1] not in tree.edges:
        others.pop()
    first, second, *_ = (named(edge) for edge in length if FIRST in edge)
    return [
        *(f"{named(e)} {'is kept' if e in tree.edges else 'would close a cycle'}." for e in others),
        f"The two shortest edges at A are {first} and {second}.",
    ]


def _length(cities: Cities, edges: Iterable[Pair]) -> float:
    return fsum(cities.distance(*edge) for edge in edges)

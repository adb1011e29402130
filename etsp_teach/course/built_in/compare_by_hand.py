"""The worksheet on judging tours: the spanning tree, efficiency, and the other methods."""

from collections.abc import Sequence
from itertools import combinations, islice
from math import fsum

from etsp_teach.course.built_in import shared_rules
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.authoring.city_sets import (
    CLEAR_LENGTH,
    CLEAR_RATIO,
    are_apart,
    has_clear_least,
    is_close_call,
    random_cities_with_hull,
    sheet_cities,
)
from etsp_teach.course.worksheets.authoring.notation import (
    distance_table,
    entry_aliases,
    listed_options,
    path,
    paths,
)
from etsp_teach.course.worksheets.authoring.runs import captions_of, events_of, traced_tour
from etsp_teach.course.worksheets.authoring.wrong_answers import (
    swapped_tours,
    twice_swapped,
    wrong_ratios,
)
from etsp_teach.course.worksheets.edition import edition
from etsp_teach.course.worksheets.figures import beside_heuristic_c
from etsp_teach.course.worksheets.problem import Mistake, Problem, WholeRun
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.delaunay.mst import minimum_spanning_tree
from etsp_teach.geometry import Cities, Pair, cycle_edges
from etsp_teach.render.scenes.results import tour_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import step_at
from etsp_teach.solving import Tour, solve, triangulate
from etsp_teach.tours import AKL_FACTOR
from etsp_teach.tours.lengths import added_length
from etsp_teach.trace import events as ev

CITIES = 7
OPEN_TOUR = "A tour is closed: add the edge from its last city back to its first."


def kruskal(rng: SeededRandom) -> Problem | None:
    """A tree that passes over two edges, neither of them close in length to one that it keeps."""
    cities = sheet_cities(rng, CITIES)
    mesh = triangulate(cities).mesh
    tree = minimum_spanning_tree(cities.coordinates, mesh)
    length = {edge: cities.distance(*edge) for edge in mesh.edges()}
    edges = sorted(length, key=lambda edge: (round(length[edge], 6), edge))
    tree = [edge for edge in edges if edge in tree]
    looked_at = edges[: edges.index(tree[-1]) + 1]
    others = [edge for edge in edges if edge not in tree]
    if len(looked_at) != len(tree) + 2 or not all(
        are_apart([length[kept], length[other]], CLEAR_LENGTH) for kept in tree for other in others
    ):
        return None
    scene, solution = Scene(cities), Scene(cities)
    for each in scene, solution:
        each.draw("mesh", edges, "Delaunay edge")
    solution.draw("tree", tree, "spanning tree")
    cycle = f"{path(cities, others[0])} closes a cycle, and must be passed over."
    wrong: list[tuple[list[Pair], str]] = [
        (edges[: len(tree)], f"Those are simply the shortest edges. {cycle}"),
        ([*tree[:-1], others[2]], f"{path(cities, tree[-1])} is shorter, and closes no cycle."),
        ([*tree[:-2], others[1], tree[-1]], f"{path(cities, others[1])} closes a cycle."),
    ]
    return Problem(
        title="The minimum spanning tree",
        marks=3,
        prompt="The Delaunay edges are drawn. Which of them make the minimum spanning tree?",
        scene=scene,
        given=[distance_table(cities)],
        form="edges",
        answer=paths(cities, sorted(tree)),
        mistakes=[Mistake(paths(cities, sorted(its_edges)), why) for its_edges, why in wrong],
        decoys=longer_trees(cities, edges, tree),
        working=[
            f"{path(cities, edge)}, of length {length[edge]:.2f}, "
            + ("is kept." if edge in tree else "would close a cycle.")
            for edge in looked_at
        ],
        solution=solution,
    )


def efficiency(rng: SeededRandom) -> Problem | None:
    tour = solve(sheet_cities(rng, CITIES))
    cities, estimate = tour.cities, AKL_FACTOR * tour.mst
    wrong = [
        (tour.length / tour.mst, f"That divides by the MST alone, without the {AKL_FACTOR}."),
        (_open_length(tour) / estimate, OPEN_TOUR),
        (1 / tour.efficiency, "That is upside down: the tour's length goes on top."),
    ]
    if not are_apart([tour.efficiency, *(value for value, _ in wrong)], CLEAR_RATIO):
        return None
    return Problem(
        title="Efficiency",
        marks=2,
        prompt=f"Heuristic C finds the tour {path(cities, tour.order)}. The MST has length "
        f"{tour.mst:.2f}. What is the tour's efficiency, to two decimals?",
        scene=tour_scene(cities, tour.order),
        given=[distance_table(cities)],
        form="number",
        answer=f"{tour.efficiency:.3f}",
        tolerance=0.01,
        mistakes=[Mistake(f"{value:.3f}", why) for value, why in wrong],
        working=[
            f"The tour has length {_summed(tour)}.",
            f"The estimate of the shortest tour is {AKL_FACTOR} × {tour.mst:.2f} = {estimate:.2f}.",
            f"The efficiency is {tour.length:.2f} / {estimate:.2f} = {tour.efficiency:.3f}.",
        ],
        solution=tour_scene(cities, tour.order),
    )


def bound(rng: SeededRandom) -> Problem | None:
    tour = solve(sheet_cities(rng, CITIES), "nearest-neighbor")
    cities, length, mst = tour.cities, round(tour.length, 2), round(tour.mst, 2)
    percent = 100 * (length / mst - 1)
    wrong = [
        (100 * (length / (AKL_FACTOR * mst) - 1), f"{AKL_FACTOR} × MST is an estimate, no bound."),
        (100 * (1 - mst / length), "That divides by the tour. Divide by the bound."),
        (100 * length / mst, "That is the whole length, as a percentage. Take 100 from it."),
    ]
    if not are_apart([percent, *(value for value, _ in wrong)], 2):
        return None
    best = solve(cities, "exact")
    solution = tour_scene(cities, best.order)
    solution.explain("pen", "result", "shortest tour")
    return Problem(
        title="How bad can it be?",
        prompt=f"This tour has length {length:.2f}, and the MST has length {mst:.2f}. Going by the "
        "MST's bound alone, the tour is at most how many percent longer than the shortest tour? "
        "Give one decimal.",
        scene=tour_scene(cities, tour.order),
        form="number",
        answer=f"{percent:.1f}",
        tolerance=0.5,
        mistakes=[Mistake(f"{value:.1f}", why) for value, why in wrong],
        working=[
            f"Any tour less one edge is a spanning tree, so no tour is shorter than {mst:.2f}.",
            f"So this one is at most {length:.2f} / {mst:.2f} − 1 = {percent:.1f}% too long.",
            f"The bound is loose: the shortest tour has length {best.length:.2f}, and the true "
            f"gap is {abs(100 * (tour.length / best.length - 1)):.1f}%.",
        ],
        solution=solution,
    )


def nearest_neighbour(rng: SeededRandom) -> Problem | None:
    cities = sheet_cities(rng, CITIES)
    tour, trace = traced_tour(cities, "nearest-neighbor")
    for at, here in enumerate(tour.order):
        onward = (cities.distance(here, city) for city in tour.order[at + 1 :])
        if not has_clear_least(onward, CLEAR_LENGTH):
            return None
    from_start = sorted(tour.order, key=lambda city: round(cities.distance(0, city), 6))
    # Far from both easy guesses, so that it is neither of them, nor a mere swap away.
    if any(sum(map(int.__ne__, tour.order, guess)) < 3 for guess in (from_start, range(CITIES))):
        return None
    scene = Scene(cities)
    scene.mark("chosen", [0], "start")
    why = "That measures from A each time. Measure from the city that you have just reached."
    return Problem(
        title="Nearest neighbour",
        marks=3,
        run=WholeRun.of("nearest-neighbor", cities),
        prompt="Which tour does nearest neighbour find?",
        scene=scene,
        given=[distance_table(cities)],
        form="tour",
        answer=path(cities, tour.order),
        mistakes=[Mistake(path(cities, from_start), why), *swapped_tours(cities, tour.order)],
        decoys=twice_swapped(cities, tour.order),
        working=captions_of(trace, range(1, len(trace) + 1), ev.Extend),
        solution=step_scene(step_at(trace, len(trace))),
    )


def farthest_insertion(rng: SeededRandom) -> Problem | None:
    """The fourth city, where it is not the one whose distances from the tour add up to most."""
    cities = sheet_cities(rng, CITIES)
    _, trace = traced_tour(cities, "farthest-insertion")
    number, select = events_of(trace, ev.Select)[2]
    step = step_at(trace, number)
    scores, asked = step.state.bids, edition().question(step)
    total = {k: round(fsum(cities.distance(k, c) for c in step.state.links), 6) for k in scores}
    farthest_in_total = max(total, key=total.__getitem__)
    is_clear = has_clear_least((-score for score, _ in scores.values()), CLEAR_LENGTH)
    if (
        not (asked and is_clear)
        or farthest_in_total == select.point
        or len(asked.options) < len(scores)
    ):
        return None
    facts = {
        k: f"{step.name(k)} is {score:.2f} from its nearest tour city, {step.name(place[0])}."
        for k, (score, place) in sorted(scores.items())
    }
    rivals = sorted(facts.keys() - {select.point}, key=lambda k: (k != farthest_in_total, k))
    return Problem(
        title="Farthest insertion",
        prompt=f"Farthest insertion has built the subtour {step.edge(step.state.tour())}. "
        f"That leaves {listed_options(asked)}. {asked.prompt}",
        scene=asked.scene,
        given=[distance_table(cities)],
        form="city",
        answer=asked.options[asked.answer].text,
        aliases={path(cities, (k, place[0])): step.name(k) for k, (_, place) in scores.items()},
        mistakes=[Mistake(step.name(k), f"{facts[k]} Another is farther.") for k in rivals],
        working=[*facts.values(), *captions_of(trace, [number])],
        solution=step_scene(step),
    )


def stewart(rng: SeededRandom) -> Problem | None:
    """A first choice among three cities, too close to make by eye."""
    cities = random_cities_with_hull(rng, hull=4, inside=3)
    _, trace = traced_tour(cities, "stewart")
    number, _ = events_of(trace, ev.Select)[0]
    step, points = step_at(trace, number), cities.coordinates
    scores, sides = step.state.bids, step.state.tour_edges()
    added = {k: [added_length(points[i], points[j], points[k]) for i, j in sides] for k in scores}
    least = {k: min(lengths) for k, lengths in added.items()}
    if (
        not is_close_call(score for score, _ in scores.values())
        or not all(has_clear_least(lengths, CLEAR_LENGTH) for lengths in added.values())
        or not (asked := edition().question(step))
    ):
        return None
    best_edges = {k: (i, j) for k, (_, (i, j)) in scores.items()}
    return Problem(
        title="Stewart's choice",
        marks=3,
        prompt=f"Stewart's method starts from the hull, {step.edge(step.state.tour())}. "
        f"That leaves {listed_options(asked)}. {asked.prompt}",
        scene=asked.scene,
        given=[distance_table(cities)],
        form="city",
        answer=asked.options[asked.answer].text,
        aliases=entry_aliases(cities, best_edges),
        mistakes=wrong_ratios(cities, best_edges),
        working=[
            *(
                f"{step.name(k)} adds least, {least[k]:.2f}, on {step.edge(edge)}, where its ratio "
                f"is {ratio:.3f}."
                for k, (ratio, edge) in sorted(scores.items())
            ),
            *captions_of(trace, [number]),
        ],
        solution=step_scene(step),
    )


def two_tours(rng: SeededRandom) -> Problem | None:
    cities = sheet_cities(rng, CITIES)
    ours, greedy = solve(cities), solve(cities, "nearest-neighbor")
    gap = greedy.length - ours.length
    wrong = [
        (_open_length(greedy) - _open_length(ours), OPEN_TOUR),
        (100 * gap / ours.length, "That is a percentage. Give the difference of the lengths."),
    ]
    if gap < 1 or not are_apart([gap, *(value for value, _ in wrong)], 0.5):
        return None
    return Problem(
        title="Two methods compared",
        marks=2,
        prompt=f"Heuristic C finds the tour {path(cities, ours.order)}, and nearest neighbour "
        f"finds {path(cities, greedy.order)}. How much longer is the second, to one decimal?",
        scene=beside_heuristic_c(ours, greedy, "nearest neighbour"),
        given=[distance_table(cities)],
        form="number",
        answer=f"{gap:.2f}",
        tolerance=0.12,  # 14 distances to two decimals, and then the result to one
        mistakes=[Mistake(f"{value:.2f}", why) for value, why in wrong],
        working=[
            f"Heuristic C's tour has length {_summed(ours)}.",
            f"Nearest neighbour's has length {_summed(greedy)}.",
            f"The difference is {gap:.2f}. Edges that both tours have could have been left out.",
        ],
        solution=beside_heuristic_c(ours, greedy, "nearest neighbour"),
    )


def _open_length(tour: Tour) -> float:
    return tour.length - tour.cities.distance(tour.order[-1], tour.order[0])


def _summed(tour: Tour) -> str:
    terms = (f"{tour.cities.distance(*edge):.2f}" for edge in cycle_edges(tour.order))
    return f"{' + '.join(terms)} ≈ {tour.length:.2f}"


MOST_TREES = 16


def longer_trees(cities: Cities, edges: Sequence[Pair], tree: Sequence[Pair]) -> list[Mistake]:
    """Other spanning trees, from the front of `edges`, which is in order of length."""

    def length(its_edges: Sequence[Pair]) -> str:
        return f"{fsum(cities.distance(*edge) for edge in its_edges):.2f}"

    sets = combinations(edges[: len(tree) + 4], len(tree))
    trees = (each for each in sets if {*each} != {*tree} and _spans(each))
    why = f"That spans the cities with length {{}}, but the least is {length(tree)}."
    return [
        Mistake(paths(cities, sorted(each)), why.format(length(each)))
        for each in islice(trees, MOST_TREES)
    ]


def _spans(edges: Sequence[Pair]) -> bool:
    """Do these edges join up one city more than there are edges?"""
    reached = {*edges[0]}
    for _ in edges:
        reached.update(*(edge for edge in edges if not reached.isdisjoint(edge)))
    return len(reached) == len(edges) + 1


KRUSKAL = (
    "Minimum spanning tree (MST)",
    "Take the Delaunay edges from the shortest up, and keep each one that closes no cycle.",
)
EFFICIENCY = (
    "Efficiency",
    "It is a tour's length divided by 1.102 × MST. The divisor estimates the shortest tour of "
    "random cities, and is no bound. Only the MST is one.",
)
FARTHEST_INSERTION = (
    "Farthest insertion",
    "A city's distance from the tour is its distance from the nearest city on it. The city "
    "farthest from the tour goes in next.",
)
STEWART = (
    "Stewart",
    "Each city Z off the tour takes the tour edge X–Y where it adds least, XZ + ZY − XY. Then the "
    "city whose ratio (XZ + ZY) / XY on that edge is least goes in.",
)
LETTER_TIES = ("Ties", "Of equal choices, take the one whose letters come first in the alphabet.")

COMPARE_BY_HAND = Worksheet(
    name="compare-by-hand",
    title="Spanning trees, efficiency and other methods",
    summary="Build an MST, judge tours by it, and follow three rival methods.",
    rules=[
        KRUSKAL,
        EFFICIENCY,
        shared_rules.NEAREST_NEIGHBOUR,
        FARTHEST_INSERTION,
        STEWART,
        LETTER_TIES,
    ],
    generators=[
        kruskal,
        efficiency,
        bound,
        nearest_neighbour,
        farthest_insertion,
        stewart,
        two_tours,
    ],
)

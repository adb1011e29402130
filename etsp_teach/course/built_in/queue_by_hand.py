"""The worksheet on Heuristic C: ratios, the queue, stale entries, flips and the catalogue."""

from itertools import compress, product
from operator import ne

from etsp_teach.course.built_in import shared_rules
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.answer_forms import NO_ENTRIES
from etsp_teach.course.worksheets.authoring.city_sets import (
    CLEAR_RATIO,
    are_apart,
    is_close_call,
    random_cities_with_hull,
)
from etsp_teach.course.worksheets.authoring.notation import (
    distance_table,
    entry,
    entry_aliases,
    listed_options,
    path,
)
from etsp_teach.course.worksheets.authoring.runs import captions_of, events_of, traced_tour
from etsp_teach.course.worksheets.authoring.wrong_answers import (
    swapped_tours,
    twice_swapped,
    wrong_ratios,
)
from etsp_teach.course.worksheets.edition import edition
from etsp_teach.course.worksheets.problem import Given, Mistake, Problem, WholeRun
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.geometry import Cities
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.scenes.tour_scenes import add_offer, tour_so_far
from etsp_teach.render.steps import replay_steps, step_at
from etsp_teach.tours.lengths import cost_ratio
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

RATIO_TOLERANCE = 0.01
STALE_ENTRIES = (1, 2)  # three in a row are too rare to wait for
NEW_ENTRIES = (0, 1, 1, 2, 2)  # "none" needs no letters, so it is the rarest


def ratio(rng: SeededRandom) -> Problem | None:
    cities = random_cities_with_hull(rng, hull=4, inside=3)
    _, trace = traced_tour(cities, flips=False)  # so that the hull's triangles are as drawn
    start, _ = events_of(trace, ev.SubtourStart)[0]
    number, push = rng.choice(_first_entries(trace))
    (i, j), k = push.edge, push.point
    ik, kj, ij = (cities.distance(*pair) for pair in ((i, k), (k, j), (i, j)))
    wrong = [
        (ik + kj - ij, "That is the added length. The ratio divides, where that subtracts."),
        (ij / (ik + kj), "That is upside down: a detour's ratio is never less than 1."),
        ((ik**2 + kj**2) / ij**2, "Those are squared distances. Take their roots first."),
    ]
    # On a short edge, rounding the distances would move the ratio by more than the tolerance.
    if ij < 4 or not 1.1 < push.ratio < 2:
        return None
    if not are_apart([push.ratio, *(value for value, _ in wrong)], CLEAR_RATIO):
        return None
    scene = tour_so_far(step_at(trace, start))
    scene.draw("base", [push.edge], "edge at hand")
    return Problem(
        title="A cost ratio",
        prompt=f"Hull edge {path(cities, push.edge)} is offered. Find its connection point. What "
        "is the ratio of the entry, to two decimals?",
        scene=scene,
        form="number",
        answer=f"{push.ratio:.3f}",
        tolerance=RATIO_TOLERANCE,
        mistakes=[Mistake(f"{value:.3f}", why) for value, why in wrong],
        working=captions_of(trace, [number - 1, number]),
        solution=step_scene(step_at(trace, number)),
    )


def first_pop(rng: SeededRandom) -> Problem | None:
    """Three entries, too close to tell apart by eye."""
    cities = random_cities_with_hull(rng, hull=4, inside=3)
    _, trace = traced_tour(cities, flips=False)
    number, _ = events_of(trace, ev.QueuePop)[0]
    pushes = sorted(_first_entries(trace), key=lambda each: -each[1].ratio)
    best = {push.point: (at, push) for at, push in pushes}  # each city's least entry
    ratios = [push.ratio for _, push in pushes[::-1]]
    if (
        len(best) != 3
        or not is_close_call(ratios)
        or not (asked := edition().question(step_at(trace, number)))
    ):
        return None
    edges = {k: push.edge for k, (_, push) in best.items()}
    asked.scene.explain("pen", "base", "an entry's edge")
    return Problem(
        title="Which entry pops?",
        marks=2,
        prompt=f"The queue includes {listed_options(asked)}. {asked.prompt}",
        scene=asked.scene,
        form="city",
        answer=cities.labels[asked.options[asked.answer].city],
        aliases=entry_aliases(cities, edges),
        mistakes=wrong_ratios(cities, edges),
        working=[*captions_of(trace, [at for at, _ in best.values()]), asked.reason],
        solution=step_scene(step_at(trace, number)),
    )


def stale_entry(rng: SeededRandom) -> Problem | None:
    """A short queue, whose least entries are stale. How many is chosen once."""
    stale = rng.fork("stale").choice(STALE_ENTRIES)
    cities = random_cities_with_hull(rng, hull=4, inside=4)
    _, trace = traced_tour(cities, flips=False)
    for number, _ in events_of(trace, ev.Insert):
        # Each stale entry takes a pop, a discard and a look-up. Then one pops and goes in.
        start = number - 3 * stale - 2
        kinds = [ev.QueuePop, ev.QueueDiscard, ev.B1Lookup] * stale + [ev.QueuePop, ev.Insert]
        if [type(event) for event in trace.events[start:number]] != kinds:
            continue
        step = step_at(trace, start)
        queue = step.state.queue
        if len(queue) not in (4, 5) or not are_apart([e.ratio for e in queue[: stale + 2]], 0.02):
            continue
        names = [entry(cities, (e.i, e.j), e.k) for e in queue]
        rows = sorted([name, f"{e.ratio:.2f}"] for name, e in zip(names, queue, strict=True))
        whys = [
            f"That entry is stale: {cities.labels[e.k]} is on the tour already. "
            "Check each entry as it pops, and discard it if it no longer holds."
            if e.k in step.state.links
            else "An entry of smaller ratio goes in first."
            for e in queue
        ]
        return Problem(
            title="The next insertion",
            prompt="This run makes no flips. Go on with the loop from here. Which entry is the "
            "next to put a city on the tour?",
            scene=tour_so_far(step),
            given=[Given("The queue, in no order", [["entry", "ratio"], *rows])],
            form="entry",
            answer=names[stale],
            mistakes=[Mistake(names[n], whys[n]) for n in range(len(queue)) if n != stale],
            working=captions_of(trace, range(start + 1, number + 1)),
            solution=step_scene(step_at(trace, number)),
        )
    return None


def new_entries(rng: SeededRandom) -> Problem | None:
    """An insertion, and its two look-ups. How many of them queue an entry is chosen once."""
    wanted = rng.fork("entries").choice(NEW_ENTRIES)
    cities = random_cities_with_hull(rng, hull=4, inside=4)
    _, trace = traced_tour(cities, flips=False)
    for number, insert in rng.shuffled(events_of(trace, ev.Insert)[:-1]):
        lookups = events_of(trace, ev.B1Lookup, number)[:2]
        free = tuple(isinstance(trace.events[at], ev.QueuePush) for at, _ in lookups)
        if len(free) == 2 and sum(free) == wanted and not isinstance(insert, ev.BruteInsert):
            break
    else:
        return None
    names = [entry(cities, lookup.edge, lookup.point) for _, lookup in lookups]
    facts = [
        f"{path(cities, lookup.edge)} faces {cities.labels[lookup.point]}, which is "
        + ("off the tour, so that is queued." if is_free else "on the tour, so it offers nothing.")
        for (_, lookup), is_free in zip(lookups, free, strict=True)
    ]
    answers = {
        queued: ", ".join(compress(names, queued)) or NO_ENTRIES
        for queued in product((True, False), repeat=2)
    }
    last = number + 2 + wanted
    scene = tour_so_far(step_at(trace, number))
    scene.mark("chosen", [insert.point], "just inserted")
    solution = tour_so_far(step_at(trace, last))
    for _, lookup in compress(lookups, free):
        add_offer(solution, lookup.edge, lookup.point)
    return Problem(
        title="What joins the queue?",
        prompt=f"This run makes no flips. {cities.labels[insert.point]} has just gone into edge "
        f"{path(cities, insert.edge)}. List every entry, if any, that is now queued as a result.",
        scene=scene,
        form="entries",
        answer=answers.pop(free),
        mistakes=[
            Mistake(text, " ".join(compress(facts, map(ne, queued, free))))
            for queued, text in answers.items()
        ],
        working=captions_of(trace, range(number + 1, last + 1)),
        solution=solution,
    )


def flip(rng: SeededRandom) -> Problem | None:
    cities = random_cities_with_hull(rng, hull=4, inside=4)
    _, trace = traced_tour(cities)
    for number, event in events_of(trace, ev.Flip)[:1]:
        if not _is_clear(trace, [number]):
            break
        end, taken = event.old
        return Problem(
            title="A flip",
            marks=2,
            prompt=f"Tour edge {path(cities, event.edge)} is offered, but its connection point "
            f"{cities.labels[taken]} is on the tour. Which new edge does the flip draw?",
            scene=step_scene(step_at(trace, number - 1)),
            form="edge",
            answer=path(cities, event.new),
            mistakes=[
                Mistake(path(cities, event.old), "That is the edge that the flip removes."),
                *(
                    Mistake(path(cities, (corner, event.point)), "That edge is there already.")
                    for corner in (end, taken)
                ),
            ],
            decoys=wrong_flips(cities, event),
            working=captions_of(trace, range(number - 1, number + 2)),
            solution=step_scene(step_at(trace, number)),
        )
    return None


def read_catalogue(rng: SeededRandom) -> Problem | None:
    """Four insertions, not all of them into edges of the hull."""
    cities = random_cities_with_hull(rng, hull=4, inside=4)
    tour, trace = traced_tour(cities)
    hull = events_of(trace, ev.SubtourStart)[0][1].order
    inserts = [insert for _, insert in events_of(trace, ev.Insert)]
    if tour.brute_force or all(set(insert.edge) <= set(hull) for insert in inserts):
        return None
    rows = sorted([path(cities, insert.edge), cities.labels[insert.point]] for insert in inserts)
    scene = Scene(cities)
    scene.outline("tour", hull, "hull")
    numbers = [
        number for number, event in events_of(trace, ev.Backtrack) if event.point is not None
    ]
    return Problem(
        title="Reading the tour out of B2",
        marks=2,
        run=WholeRun.of("catalogue", cities, (insert.point for insert in inserts)),
        prompt=f"The hull is {path(cities, hull)}, and the run is over. B2 says which city went "
        "into which edge. What is the tour?",
        scene=scene,
        given=[Given("B2", [["edge", "city"], *rows])],
        form="tour",
        answer=path(cities, tour.order),
        mistakes=swapped_tours(cities, tour.order),
        decoys=twice_swapped(cities, tour.order),
        working=captions_of(trace, [*numbers, len(trace)]),
        solution=step_scene(step_at(trace, len(trace))),
    )


def whole_run(rng: SeededRandom) -> Problem | None:
    """Three cities go in, with a flip on the way."""
    cities = random_cities_with_hull(rng, hull=4, inside=3)
    tour, trace = traced_tour(cities)
    start, end = events_of(trace, ev.SubtourStart)[0][0], events_of(trace, ev.Insert)[-1][0]
    numbers = range(start + 1, end + 1)
    pops, flips = (
        [s for s, _ in events_of(trace, kind) if s < end] for kind in (ev.QueuePop, ev.Flip)
    )
    if tour.brute_force or len(pops) > 4 or len(flips) != 1 or not _is_clear(trace, pops + flips):
        return None
    return Problem(
        title="A whole run",
        marks=6,
        run=WholeRun.of("c", cities, (insert.point for _, insert in events_of(trace, ev.Insert))),
        prompt="Run Heuristic C, with flips, from this hull until every city is on the tour. "
        "What is the tour?",
        scene=tour_so_far(step_at(trace, start)),
        given=[distance_table(cities)],
        form="tour",
        answer=path(cities, tour.order),
        mistakes=swapped_tours(cities, tour.order),
        decoys=twice_swapped(cities, tour.order),
        working=captions_of(
            trace, numbers, ev.QueuePush, ev.QueuePop, ev.QueueDiscard, ev.Flip, ev.Insert
        ),
        solution=step_scene(step_at(trace, len(trace))),
    )


def _first_entries(trace: Trace) -> list[tuple[int, ev.QueuePush]]:
    """What the hull's edges offer, each with its step."""
    first_pop, _ = events_of(trace, ev.QueuePop)[0]
    return [(number, push) for number, push in events_of(trace, ev.QueuePush) if number < first_pop]


def _is_clear(trace: Trace, numbers: list[int]) -> bool:
    """Does each of these pops and flips take a ratio that no rival's is close to?"""
    points = trace.cities.coordinates
    for step in replay_steps(trace, numbers):
        if isinstance(step.event, ev.QueuePop):
            taken, rivals = step.event.ratio, [entry.ratio for entry in step.state.queue]
        else:
            assert isinstance(step.event, ev.Flip)
            i, j = step.event.edge
            free = [city for city in range(len(points)) if city not in step.state.links]
            ratios = {city: cost_ratio(points[i], points[j], points[city]) for city in free}
            taken, rivals = ratios.pop(step.event.point), list(ratios.values())
        if not all(are_apart([taken, rival], CLEAR_RATIO) for rival in rivals):
            return False
    return True


def wrong_flips(cities: Cities, flip: ev.Flip) -> list[Mistake]:
    """Like the right edge, each leaves an end of the offered one."""
    why = (
        f"The flip removes {path(cities, flip.old)}, and draws its quadrilateral's other diagonal."
    )
    others = [city for city in range(len(cities)) if city not in (*flip.edge, *flip.old)]
    return [
        Mistake(path(cities, edge), why)
        for edge in product(flip.edge, others)
        if {*edge} != {*flip.new}
    ]


QUEUE_BY_HAND = Worksheet(
    name="queue-by-hand",
    title="Heuristic C's queue by hand",
    summary="Work out ratios, pop and discard entries, flip an edge, and read out the tour.",
    rules=[
        shared_rules.ENTRIES,
        shared_rules.QUEUE_LOOP,
        shared_rules.FLIPS,
        shared_rules.TOUR_TIES,
    ],
    generators=[ratio, first_pop, stale_entry, new_entries, flip, read_catalogue, whole_run],
)

"""The decisions of a run, as "what happens next?" questions for the player and worksheets."""

from collections.abc import Iterable, Iterator
from heapq import nsmallest

from attrs import frozen

from etsp_teach.render.scenes.mesh_scenes import add_candidate, zigzag_so_far
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.tour_scenes import add_offer, tour_so_far
from etsp_teach.render.story.captions import caption
from etsp_teach.render.story.moment import Moment, moments
from etsp_teach.render.story.wording import amount, ratio
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

RIVALS = 3  # wrong options, at most
CLEAR = 0.01  # how much worse than the answer a wrong option must be, for the eye to tell


@frozen
class Option:
    text: str
    city: int  # the one to click for it
    score: str = ""  # told only to one who chooses it, for it may bear on a later question


@frozen
class Question:
    """Asked just before `step`. Neither the scene nor the order of the options tells the answer."""

    step: int
    kind: str  # winner, survives, pop or next
    prompt: str
    options: tuple[Option, ...]
    answer: int
    reason: str
    scene: Scene


def questions(trace: Trace, steps: Iterable[int] | None = None) -> Iterator[Question]:
    return filter(None, map(question, moments(trace, steps)))


def question(now: Moment) -> Question | None:
    """The question that this step answers, if it decides something that can be foreseen."""
    match now.event:
        case ev.CircleTest() as test if not now.state.plane.on_circle(*test.circle, test.point):
            return _winner(now, test) if test.purpose == "winner" else _survives(now, test)
        case ev.QueuePop() as pop:
            return _pop(now, pop)
        case ev.Select(point):
            return _selected(now, point)
        case ev.Extend((here, there)):
            return _onward(now, here, there)
    return None


def _winner(now: Moment, test: ev.CircleTest) -> Question:
    left, right, on_left = test.circle
    scene = zigzag_so_far(now, now.base)
    add_candidate(scene, left, on_left)
    add_candidate(scene, right, test.point)
    options = (
        Option(f"{now.name(on_left)}, with rung {now.edge((on_left, right))}", on_left),
        Option(f"{now.name(test.point)}, with rung {now.edge((left, test.point))}", test.point),
    )
    prompt = f"The base is {now.edge(now.base)}. Which candidate wins?"
    return Question(now.step, "winner", prompt, options, int(test.inside), caption(now), scene)


def _survives(now: Moment, test: ev.CircleTest) -> Question | None:
    left, right, city = test.circle
    if now.state.plane.turn(left, right, test.point) <= 0:  # behind the base: no real threat
        return None
    end = left if test.purpose == "left" else right
    scene = zigzag_so_far(now, now.base)
    add_candidate(scene, end, city)
    scene.mark("tested", [test.point], "next neighbour")
    options = (
        Option(f"Yes: {now.name(city)} stays the candidate", city),
        Option(f"No: {now.name(test.point)} takes over", test.point),
    )
    prompt = (
        f"The base is {now.edge(now.base)}, and {now.name(end)}'s next neighbour after "
        f"{now.name(city)} is {now.name(test.point)}. Does edge {now.edge((end, city))} survive?"
    )
    return Question(now.step, "survives", prompt, options, int(test.inside), caption(now), scene)


def _pop(now: Moment, pop: ev.QueuePop) -> Question | None:
    links = now.state.links

    def is_live(i: int, j: int, k: int) -> bool:
        return k not in links and j in links.get(i, ())

    if not is_live(*pop.edge, pop.point):
        return None
    entries = {
        k: (value, (i, j))
        for value, i, j, k in reversed(now.state.queue)
        if is_live(i, j, k) and value > pop.ratio * (1 + CLEAR)
    }
    entries[pop.point] = pop.ratio, pop.edge
    cities = _with_rivals(now, pop.point, entries)
    scene = tour_so_far(now)
    for city in cities:
        add_offer(scene, entries[city][1], city)
    scene.explain("pen", "base", "tour edge")
    options = [
        Option(
            f"{now.subject(city)} for edge {now.edge(entries[city][1])}",
            city,
            f"For {now.subject(city, 'city')} it is {ratio(entries[city][0])}.",
        )
        for city in cities
    ]
    return _choice(now, "pop", "Which of these entries pops next?", options, pop.point, scene)


def _selected(now: Moment, point: int) -> Question | None:
    bids = now.state.bids
    clear = [c for c, (score, _) in bids.items() if abs(score - bids[point][0]) > CLEAR * score]
    cities = _with_rivals(now, point, clear)
    scene = tour_so_far(now)
    shown = ratio if now.trace.method == "stewart" else amount
    options = [
        Option(now.subject(c), c, f"For {now.subject(c, 'city')} it is {shown(bids[c][0])}.")
        for c in cities
    ]
    return _choice(now, "next", "Which of these cities goes in next?", options, point, scene)


def _onward(now: Moment, here: int, there: int) -> Question | None:
    state, exact = now.state, now.trace.method == "exact"
    if len(state.links[there]) > 1 or (exact and len(state.links) == 2):  # home; or either way
        return None
    points = now.trace.cities.coordinates
    visited = {points[city] for city in state.links}
    free = {
        point: city for city, point in reversed(list(enumerate(points))) if point not in visited
    }
    least = 0 if exact else state.distance(here, there) * (1 + CLEAR)
    clear = [city for city in free.values() if state.distance(here, city) > least]
    cities = sorted([there, *nsmallest(RIVALS, clear, key=lambda c: state.distance(here, c))])

    scene = Scene(now.trace.cities, other_dots="hollow")
    scene.draw("tour", [edge for edge in state.tour_edges() if there not in edge], "path")
    scene.dot("solid", state.links.keys() - {there})
    scene.mark("chosen", [here], "end of the path")
    prompt = f"Where does the {'shortest tour' if exact else 'path'} go from {now.name(here)}?"
    options = [
        Option(now.subject(c), c, f"{now.subject(c)} is {amount(state.distance(here, c))} away.")
        for c in cities
    ]
    return _choice(now, "next", prompt, options, there, scene)


def _with_rivals(now: Moment, answer: int, rivals: Iterable[int]) -> list[int]:
    """The answer and the rivals nearest to it, so that all fit in one view; in order of index."""
    others = (city for city in rivals if city != answer)
    return sorted([answer, *nsmallest(RIVALS, others, key=lambda c: now.state.distance(answer, c))])


def _choice(
    now: Moment, kind: str, prompt: str, options: list[Option], answer: int, scene: Scene
) -> Question | None:
    cities = [option.city for option in options]
    if len(cities) < 2:
        return None
    scene.mark("candidate", cities, "choices")
    return Question(
        now.step, kind, prompt, tuple(options), cities.index(answer), caption(now), scene
    )

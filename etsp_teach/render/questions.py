"""The decisions of a run, as "what happens next?" questions for the player and worksheets."""

from collections.abc import Iterable, Iterator
from heapq import nsmallest

from attrs import frozen

from etsp_teach.render.scenes.mesh_scenes import add_candidate, zigzag_so_far
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.tour_scenes import add_offer, tour_so_far
from etsp_teach.render.steps import Step, replay_steps
from etsp_teach.render.text.captions import short_caption
from etsp_teach.support.wording import ratio
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

RIVALS = 3  # wrong options, at most
CLEAR = 0.01  # how much worse than the answer a wrong option must be, for the eye to tell


@frozen
class Option:
    text: str
    city: int  # the one to click for it
    score: str = ""  # a sentence for one who chooses it
    place: tuple[int, ...] = ()  # the edge or the city that its score is measured from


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
    return filter(None, map(question, replay_steps(trace, steps)))


def question(step: Step) -> Question | None:
    """The question that this step answers, if it decides something that can be foreseen."""
    match step.event:
        case ev.CircleTest() as test if not step.state.plane.on_circle(*test.circle, test.point):
            return _winner(step, test) if test.purpose == "winner" else _survives(step, test)
        case ev.QueuePop() as pop:
            return _pop(step, pop)
        case ev.Select(point):
            return _selected(step, point)
        case ev.Extend((here, there)):
            return _onward(step, here, there)
        case ev.ChainLink((first, end, joined, freed)):
            return _broken(step, first, end, joined, freed)
    return None


def _winner(step: Step, test: ev.CircleTest) -> Question:
    left, right, on_left = test.circle
    scene = zigzag_so_far(step, step.base)
    add_candidate(scene, left, on_left)
    add_candidate(scene, right, test.point)
    options = (
        Option(f"{step.name(on_left)}, with rung {step.edge((on_left, right))}", on_left),
        Option(f"{step.name(test.point)}, with rung {step.edge((left, test.point))}", test.point),
    )
    prompt = f"The base is {step.edge(step.base)}. Which candidate wins?"
    return Question(
        step.number, "winner", prompt, options, int(test.inside), short_caption(step), scene
    )


def _survives(step: Step, test: ev.CircleTest) -> Question | None:
    left, right, city = test.circle
    if step.state.plane.turn(left, right, test.point) <= 0:  # behind the base: no real threat
        return None
    end = left if test.purpose == "left" else right
    scene = zigzag_so_far(step, step.base)
    add_candidate(scene, end, city)
    scene.mark("tested", [test.point], "next neighbour")
    options = (
        Option(f"Yes: {step.name(city)} stays the candidate", city),
        Option(f"No: {step.name(test.point)} takes over", test.point),
    )
    prompt = (
        f"The base is {step.edge(step.base)}, and {step.name(end)}'s next neighbour after "
        f"{step.name(city)} is {step.name(test.point)}. Does edge {step.edge((end, city))} survive?"
    )
    return Question(
        step.number, "survives", prompt, options, int(test.inside), short_caption(step), scene
    )


def _pop(step: Step, pop: ev.QueuePop) -> Question | None:
    links = step.state.links

    def is_live(i: int, j: int, k: int) -> bool:
        return k not in links and j in links.get(i, ())

    if not is_live(*pop.edge, pop.point):
        return None
    entries = {
        k: (value, (i, j))
        for value, i, j, k in reversed(step.state.queue)
        if is_live(i, j, k) and value > pop.ratio * (1 + CLEAR)
    }
    entries[pop.point] = pop.ratio, pop.edge
    cities = _with_rivals(step, pop.point, entries)
    scene = tour_so_far(step)
    for city in cities:
        add_offer(scene, entries[city][1], city)
    scene.explain("pen", "base", "tour edge")
    options = [
        Option(
            f"{step.subject(city)} for edge {step.edge(entries[city][1])}",
            city,
            f"For {step.subject(city, 'city')} it is {ratio(entries[city][0])}.",
            entries[city][1],
        )
        for city in cities
    ]
    return _choice(step, "pop", "Which of these entries pops next?", options, pop.point, scene)


def _selected(step: Step, point: int) -> Question | None:
    bids = step.state.bids
    clear = [c for c, (score, _) in bids.items() if abs(score - bids[point][0]) > CLEAR * score]
    cities = _with_rivals(step, point, clear)
    scene = tour_so_far(step)
    options = [
        Option(
            step.subject(c),
            c,
            f"For {step.subject(c, 'city')} it is {step.score(bids[c][0])}.",
            bids[c][1],
        )
        for c in cities
    ]
    return _choice(step, "next", "Which of these cities goes in next?", options, point, scene)


def _onward(step: Step, here: int, there: int) -> Question | None:
    state, exact = step.state, step.trace.tour_method.is_optimal
    if len(state.links[there]) > 1 or (exact and len(state.links) == 2):  # home; or either way
        return None
    points, distance = step.trace.cities.coordinates, step.trace.cities.distance
    visited = {points[city] for city in state.links}
    free = {
        point: city for city, point in reversed(list(enumerate(points))) if point not in visited
    }
    least = 0 if exact else distance(here, there) * (1 + CLEAR)
    clear = [city for city in free.values() if distance(here, city) > least]
    cities = sorted([there, *nsmallest(RIVALS, clear, key=lambda c: distance(here, c))])

    scene = Scene(step.trace.cities, other_dots="hollow")
    scene.draw("tour", [edge for edge in state.tour_edges() if there not in edge], "path")
    scene.dot("solid", state.links.keys() - {there})
    scene.mark("chosen", [here], "end of the path")
    prompt = f"Where does the {'shortest tour' if exact else 'path'} go from {step.name(here)}?"
    options = [
        Option(
            step.subject(c),
            c,
            f"{step.subject(c)} is {step.length(distance(here, c))} away.",
            (here,),
        )
        for c in cities
    ]
    return _choice(step, "next", prompt, options, there, scene)


def _broken(step: Step, first: int, end: int, joined: int, freed: int) -> Question | None:
    scene = Scene(step.trace.cities)
    scene.draw(
        "tour", [edge for edge in step.state.tour_edges() if {*edge} != {first, end}], "path"
    )
    scene.draw("before", [(first, end)], "broken")
    scene.draw("base", [(end, joined)], "joined")
    scene.name((first, end, joined))
    options = [Option(step.edge((joined, c)), c) for c in sorted(step.state.links[joined])]
    prompt = f"Join {step.edge((end, joined))}. Which edge must break, to leave one path?"
    return _choice(step, "next", prompt, options, freed, scene)


def _with_rivals(step: Step, answer: int, rivals: Iterable[int]) -> list[int]:
    """The answer and the rivals nearest to it, so that all fit in one view; in order of index."""
    others = (city for city in rivals if city != answer)
    return sorted(
        [answer, *nsmallest(RIVALS, others, key=lambda c: step.trace.cities.distance(answer, c))]
    )


def _choice(
    step: Step, kind: str, prompt: str, options: list[Option], answer: int, scene: Scene
) -> Question | None:
    cities = [option.city for option in options]
    if len(cities) < 2:
        return None
    scene.mark("candidate", cities, "choices")
    return Question(
        step.number, kind, prompt, tuple(options), cities.index(answer), short_caption(step), scene
    )

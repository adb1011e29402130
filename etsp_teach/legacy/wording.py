"""The captions, prompts and legends of a released worksheet, which render/ is free to reword.

Only the steps that a sheet tells are here: those of a few lettered cities, cut vertically.
"""

from attrs import evolve

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.edition import Edition
from etsp_teach.course.worksheets.problem import Problem
from etsp_teach.geometry import Cities
from etsp_teach.render.questions import Question
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step
from etsp_teach.support.wording import ratio
from etsp_teach.trace import events as ev

# By family and role. A question's own entries come first, and those marked "?" only as it is asked.
LEGEND = {
    "dot solid": "left half",
    "dot hollow": "off the tour",
    "mark candidate": "choices",
    "mark chosen": "chosen",
    "mark tested": "tested city",
    "pen base": "edge at hand",
    "pen circle": "circle",
    "pen cut": "cut",
    "pen deleted": "deleted",
    "pen hull": "hull",
    "pen link": "to its best edge",
    "pen mesh": "triangulation",
    "pen new": "lower tangent",
    "pen offer": "detour",
    "pen result": "finished tour",
    "pen rung": "rung",
    "pen tangent": "upper tangent",
    "pen tour": "tour",
    "pen trial": "line to try",
    "tint offered": "its triangle",
}
IN_A_MERGE = {"dot hollow": "right half", "pen base": "base", "mark candidate": "candidate"}
BY_QUESTION = {
    "The upper tangent": {"pen new": "upper tangent", "pen tangent": "lower tangent"},
    "Does the edge survive?": {"?mark tested": "next neighbour"},
    "The next rung": {
        "mark chosen": "winner",
        "pen new": "new rung",
        "pen base": "old base",
        "?pen base": "base",
    },
    "A whole merge": {"pen result": "rungs of this merge"},
    "A cost ratio": {"mark candidate": "queued"},
    "Which entry pops?": {"mark chosen": "popped", "?pen base": "an entry's edge"},
    "The next insertion": {"pen deleted": "replaced", "pen new": "new edges"},
    "What joins the queue?": {"mark chosen": "just inserted"},
    "A flip": {
        "mark tested": "connection point, on the tour",
        "mark candidate": "new connection point",
        "pen deleted": "old diagonal",
        "tint offered": "",
        "?tint offered": "its triangle",
        "pen new": "new diagonal",
    },
    "Reading the tour out of B2": {"pen tour": "hull"},
    "The minimum spanning tree": {"pen mesh": "Delaunay edge", "pen tree": "spanning tree"},
    "How bad can it be?": {"pen result": "shortest tour"},
    "Nearest neighbour": {"mark chosen": "start"},
    "Farthest insertion": {"pen link": "to the nearest on the tour", "pen offer": "distance"},
    "Two methods compared": {"pen rung": "Heuristic C", "pen offer": "nearest neighbour"},
    "Force a deletion": {"mark tested": "inside the circle", "pen trial": "edge to delete"},
    "Strand a city": {"mark tested": "stranded"},
    "Beat Heuristic C": {"pen rung": "Heuristic C", "pen offer": "shortest tour"},
}


class FrozenWording(Edition):
    """As format 2 has them. These few were other in format 1."""

    by_question = BY_QUESTION
    off_the_tour, nothing_offered = "off the tour", "no entry is pushed"
    push, push_that = "Push an entry for {} and edge {}", "Push that"

    def __init__(self, is_built_in: bool) -> None:
        self.is_built_in = is_built_in  # an instructor's legends are their own

    def caption(self, step: Step) -> str:
        return self._of_the_merge(step) or self._of_the_queue(step) or self._of_any_tour(step)

    def question(self, step: Step) -> Question | None:
        asked = super().question(step)
        if asked is None:
            return None
        prompt = "Which of these cities goes in next?"
        match step.event:
            case ev.CircleTest("winner"):
                prompt = f"The base is {step.edge(step.base)}. Which candidate wins?"
            case ev.CircleTest(side, (left, right, city), point):
                end = left if side == "left" else right
                prompt = (
                    f"The base is {step.edge(step.base)}, and {step.name(end)}'s next neighbour "
                    f"after {step.name(city)} is {step.name(point)}. Does edge "
                    f"{step.edge((end, city))} survive?"
                )
            case ev.QueuePop():
                prompt = "Which of these entries pops next?"
        return evolve(asked, prompt=prompt, reason=self.caption(step))

    def lettered(self, cities: Cities, rng: SeededRandom) -> Cities:
        return cities  # from left to right

    def problem(self, generated: Problem) -> Problem:
        if not self.is_built_in:
            return generated
        scene = self._with_legend(generated.scene, generated.title, "?")
        solution = self._with_legend(generated.solution, generated.title, "")
        return evolve(generated, scene=scene, solution=solution)

    def _with_legend(self, scene: Scene, title: str, prefix: str) -> Scene:
        in_a_merge = IN_A_MERGE if ("pen", "cut") in scene.legend else {}
        words = LEGEND | in_a_merge | self.by_question.get(title, {})
        names = {key: " ".join(key) for key in scene.legend}
        legend = {key: words.get(prefix + name) or words.get(name) for key, name in names.items()}
        return evolve(scene, legend={key: text for key, text in legend.items() if text})

    def _of_the_merge(self, step: Step) -> str:
        name, edge = step.name, step.edge
        match step.event:
            case ev.TangentStep(which, old, new):
                end = 0 if old[0] != new[0] else 1
                return (
                    f"{name(new[end])} lies {_outside(step, old, which)} the line {edge(old)}, so "
                    f"that is no tangent. Its {('left', 'right')[end]} end moves along the hull "
                    f"from {name(old[end])} to {name(new[end])}."
                )
            case ev.TangentFound(which, line):
                return (
                    f"No city of either half lies {_outside(step, line, which)} the line "
                    f"{edge(line)}, so it is the {which} tangent."
                )
            case ev.Rung(rung, None):
                return (
                    f"Add the lower tangent {edge(rung)}. "
                    "It is the zigzag's first rung, and its base."
                )
            case ev.Rung(rung, side):
                was_tested = getattr(step.previous, "purpose", "") == "winner"
                why = "won the circle test" if was_tested else "is the only one"
                winner = name(rung[side == "right"])
                return f"The {side} candidate {winner} {why}: add rung {edge(rung)}, the new base."
            case ev.Candidate(side, int(city)) if isinstance(step.previous, ev.EdgeDelete):
                return f"The next neighbour, {name(city)}, becomes the {side} candidate."
            case ev.Candidate(side, int(city)):
                return (
                    f"Turning {'counterclockwise' if side == 'left' else 'clockwise'} round "
                    f"{name(step.base[side == 'right'])} from the base {edge(step.base)}, the "
                    f"first neighbour is {name(city)}: the {side} candidate."
                )
            case ev.CircleTest(purpose, circle, city, inside):
                where = "inside" if inside else "outside"
                fact = f"{name(city)} lies {where} the circle through {step.names(circle)}, so"
                if purpose == "winner":
                    side, winner = ("right", name(city)) if inside else ("left", name(circle[2]))
                    return f"{fact} the {side} candidate {winner} wins."
                tested = edge((circle[purpose == "right"], circle[2]))
                return f"{fact} edge {tested} {'cannot stay' if inside else 'stays'}."
            case ev.EdgeDelete(deleted, witness):
                return (
                    f"Delete {edge(deleted)}: {name(witness)} lies inside the circle through "
                    f"{step.names([*step.base, deleted[1]])}, and a triangle's circle must be "
                    "empty."
                )
        return ""

    def _of_the_queue(self, step: Step) -> str:
        name, edge, links = step.name, step.edge, step.state.links
        match step.event:
            case ev.B1Lookup(side, k):
                then = "look for a flip" if step.trace.flips else self.nothing_offered
                verdict = f"on the tour already, so {then}" if k in links else "off the tour"
                return (
                    f"In B1, the connection point of {edge(side)} is {name(k)}, which is {verdict}."
                )
            case ev.QueuePush((i, j), k, value):
                ik, kj, ij = (
                    f"{step.trace.cities.distance(*e):.6g}" for e in ((i, k), (k, j), (i, j))
                )
                entry = self.push.format(name(k), edge((i, j)))
                if isinstance(step.previous, ev.QueuePush):
                    entry = f"After the flip, {edge((i, j))} faces {name(k)} too. {self.push_that}"
                return f"{entry}, with the cost ratio ({ik} + {kj}) / {ij} ≈ {ratio(value)}."
            case ev.QueuePop(side, k, value):
                return (
                    f"Pop the entry for {name(k)} and edge {edge(side)}: it has the least ratio, "
                    f"{ratio(value)}."
                )
            case ev.QueueDiscard(side, k, reason):
                why = {
                    "edge_gone": f"{edge(side)} is no longer an edge of the tour",
                    "flipped": f"triangle {edge((*side, k))} has been flipped away",
                    "taken": f"{name(k)} has joined the tour elsewhere. "
                    f"Edge {edge(side)} is offered again",
                }[reason]
                if reason == "flipped" and k in links:
                    why += f", and {name(k)} is on the tour by now"
                return f"Discard this stale entry: {why}."
            case ev.Flip(side, k, old, new):
                return (
                    f"Flip {edge(old)} to {edge(new)}, the other diagonal, because {name(old[1])} "
                    f"is on the tour already. Now tour edge {edge(side)} faces {name(k)}, which is "
                    f"{self.off_the_tour}."
                )
            case ev.Backtrack((i, j), int(k)):
                return (
                    f"B2 says that {name(k)} went into {edge((i, j))}, so read {edge((i, k))} and "
                    f"then {edge((k, j))} in its place."
                )
            case ev.Stranded(cities):
                return (
                    f"The queue is empty, but {step.names(cities)} {'are' if cities[1:] else 'is'} "
                    "stranded off the tour. That leaves brute force."
                )
            case ev.BruteInsert(side, k, added, False):
                return (
                    f"Insert {name(k)} into {edge(side)} by brute force. The tour grows by "
                    f"{step.length(added)}."
                )
        return ""

    def _of_any_tour(self, step: Step) -> str:
        name, edge, state = step.name, step.edge, step.state
        length = step.length(state.length)
        match step.event:
            case ev.SubtourStart(hull):
                return f"The first subtour is the convex hull: {edge(hull)}, of length {length}."
            case ev.Insert((i, j), k, added):
                text = f"Insert {name(k)} between {name(i)} and {name(j)}."
                text += f" The tour grows by {step.length(added)}, to {length}."
                if state.queue and len(state.links) == len(state.cities):
                    text += " Every city is in now, so all that is left in the queue is stale."
                return text
            case ev.Select(k):
                score, place = step.score(state.bids[k][0]), edge(state.bids[k][1])
                why = f"at {score} from {place}, it is the city farthest from the tour"
                if step.trace.method == "stewart":
                    why = f"on its best edge, {place}, it has the least ratio, {score}"
                return f"Choose {name(k)}: {why}."
            case ev.Extend((a, b)):
                way = (
                    f"from {name(a)} to {name(b)}, {step.length(state.cities.distance(a, b))} away"
                )
                if len(state.links[b]) > 1:
                    return f"Every city is visited, so go home {way}."
                return f"Go {way}: no unvisited city is nearer."
            case ev.TourDone(order, total):
                route = edge((*order, order[0]))
                return f"The tour is finished: {route}, with length {step.length(total)}."
        return super().caption(step)  # no released sheet tells any other step


def _outside(step: Step, line: tuple[int, int], tangent: ev.Tangent) -> str:
    a, b = (step.trace.cities[city] for city in line)
    return (("below", "above") if a.x != b.x else ("right of", "left of"))[tangent == "upper"]

"""Captions for the steps that the tour methods share, and for the other methods' own."""

from math import comb

from etsp_teach.geometry import Pair
from etsp_teach.render.steps import Step
from etsp_teach.support.wording import cities, counted
from etsp_teach.trace import events as ev

FEW = 16  # cities, few enough to spell out a tour of


def tour_caption(step: Step) -> str | None:
    state = step.state
    match step.event:
        case ev.SubtourStart(order):
            hull = step.edge(order) if len(order) <= 10 else cities(len(order))
            length = step.length(state.length)
            return _in_its_words(step, hull=hull, cities=step.names(order), length=length)
        case ev.Insert((i, j), k, added) if i == j:
            way = f"from {step.name(i)} to {step.name(k)} and back"
            return f"Go {way}: a subtour of {step.length(added)}."
        case ev.Insert((i, j), k, added):
            text = _in_its_words(step, i=step.name(i), j=step.name(j), k=step.name(k))
            text += f" The tour grows by {step.length(added)}, to {step.length(state.length)}."
            if state.queue and len(state.links) == step.trace.cities.places:
                text += " Every city is in now, so all that is left in the queue is stale."
            return text
        case ev.Rescore(bids):
            return _rescore(step, [city for city, _, _ in bids])
        case ev.Select(point):
            score, place = state.bids[point]
            city, where = step.name(point), step.edge(place)
            return _in_its_words(step, city=city, place=where, score=step.score(score))
        case ev.PathStart(point):
            return _in_its_words(step, city=step.name(point))
        case ev.Extend(edge):
            return _extend(step, *edge)
        case ev.Layer(path, length):
            others, size = step.trace.cities.places - 1, len(path) - 1
            return (
                f"Fill in the best path for each set of {cities(size)} besides the start, and each "
                "last city: "
                f"{counted(comb(others, size) * size, 'entry', 'entries')}. The shortest of "
                f"them ends at {step.name(path[-1])}, with length {step.length(length)}."
            )
        case ev.ImproveStart():
            return (
                f"The tour has length {step.length(state.length)}. Now look near each city for a "
                "2-opt or an Or-opt move that shortens it."
            )
        case ev.FirstTour():
            return _in_its_words(step, length=step.length(state.length))
        case ev.Exchange(removed, added, gain) if step.event.phase not in ("chains", "kicks"):
            return (
                f"{_move(step, removed, added)}. "
                f"The tour shrinks by {step.length(gain)}, to {step.length(state.length)}."
            )
        case ev.TourDone(order, length):
            route = step.edge((*order, order[0]))
            if len(order) > FEW or len(route) > 100:
                route = f"it visits {cities(len(order))} once each"
            start = "The tour is finished"
            if state.nodes:
                start = "No branch is left, so no tour is shorter than this one"
            return f"{start}: {route}, with length {step.length(length)}."
    return None


def _move(step: Step, removed: tuple[Pair, ...], added: tuple[Pair, ...]) -> str:
    if len(removed) == 3:
        (p, a), (z, q), (c, d) = removed
        if added == ((p, q), (c, a), (z, d)):  # another program's trace may order them otherwise
            moved = step.subject(a, "city")
            if a != z:
                moved = f"the stretch that ends at {step.name(a)} and {step.name(z)}"
            old, new = (f"between {step.name(i)} and {step.name(j)}" for i, j in ((p, q), (c, d)))
            return f"Or-opt: move {moved} from {old} to {new}"
    kind = "2-opt" if len(removed) == 2 else "Or-opt"
    return f"{kind}: swap {step.edges(removed)} for {step.edges(added)}"


def _in_its_words(step: Step, **values: str) -> str:
    """The caption that the method's record gives for this kind of event."""
    return step.trace.tour_method.captions[step.event.kind].format(**values)


def _rescore(step: Step, changed: list[int]) -> str:
    place = step.scoring.place
    if isinstance(step.previous, ev.SubtourStart):
        return f"Each city off the tour finds its {place}."
    verb = "has" if len(changed) == 1 else "have"
    return f"Since that insertion, {step.names(changed, 6)} {verb} a new {place}."


def _extend(step: Step, here: int, there: int) -> str:
    distance = step.length(step.state.cities.distance(here, there))
    way = f"from {step.name(here)} to {step.name(there)}, {distance} away"
    if len(step.state.links[there]) > 1:
        return f"Every city is visited, so go home {way}."
    if isinstance(step.previous, ev.Layer):
        return (
            "Add the way home to the best full path for each last city. The least sum is the "
            f"shortest tour, which need not extend the shortest path. It goes {way}."
        )
    return _in_its_words(step, way=way)

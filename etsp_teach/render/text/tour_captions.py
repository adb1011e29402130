"""Captions for the steps that the tour methods share, and for the other methods' own."""

from math import comb

from etsp_teach.render.steps import Step
from etsp_teach.trace import events as ev
from etsp_teach.wording import amount, cities, counted, ratio

FROM_THE_HULL = "c", "stewart", "hull-cheapest"
FEW = 16  # cities, few enough to spell out a tour of


def tour_caption(step: Step) -> str | None:
    state = step.state
    match step.event:
        case ev.SubtourStart(order) if step.trace.method in FROM_THE_HULL:
            hull = step.edge(order) if len(order) <= 10 else cities(len(order))
            return (
                f"The first subtour is the convex hull: {hull}, of length {amount(state.length)}."
            )
        case ev.SubtourStart(order):
            return f"The first subtour is {step.names(order)} alone."
        case ev.Insert((i, j), k, added) if i == j:
            return (
                f"Go from {step.name(i)} to {step.name(k)} and back: a subtour of {amount(added)}."
            )
        case ev.Insert((i, j), k, added):
            where = "" if step.trace.method in FROM_THE_HULL else ", where it adds least"
            text = (
                f"Insert {step.name(k)} between {step.name(i)} and {step.name(j)}{where}. "
                f"The tour grows by {amount(added)}, to {amount(state.length)}."
            )
            if state.queue and len(state.links) == len(
                state.calls[0].cities if state.calls else ()
            ):
                text += " Every city is in now, so all that is left in the queue is stale."
            return text
        case ev.Rescore(bids):
            return _rescore(step, [city for city, _, _ in bids])
        case ev.Select(point):
            return _select(step, point)
        case ev.PathStart(point) if step.trace.method == "exact":
            return f"A tour can start anywhere, so let every path start at {step.name(point)}."
        case ev.PathStart(point):
            return f"The path starts at the first city, {step.name(point)}."
        case ev.Extend(edge):
            return _extend(step, *edge)
        case ev.Layer(path, length):
            others, size = len(set(step.trace.cities.coordinates)) - 1, len(path) - 1
            return (
                f"Fill in the best path for each set of {cities(size)} besides the start, and each "
                "last city: "
                f"{counted(comb(others, size) * size, 'entry', 'entries')}. The shortest of "
                f"them ends at {step.name(path[-1])}, with length {amount(length)}."
            )
        case ev.ImproveStart():
            return (
                f"The tour has length {amount(state.length)}. Now look near each city for a "
                "2-opt or an Or-opt move that shortens it."
            )
        case ev.Exchange(removed, added, gain):
            move = "2-opt" if len(removed) == 2 else "Or-opt"
            return (
                f"{move}: swap {step.edges(removed)} for {step.edges(added)}. "
                f"The tour shrinks by {amount(gain)}, to {amount(state.length)}."
            )
        case ev.TourDone(order, length):
            route = step.edge((*order, order[0]))
            if len(order) > FEW or len(route) > 100:
                route = f"it visits {cities(len(order))} once each"
            return f"The tour is finished: {route}, with length {amount(length)}."
    return None


def _rescore(step: Step, changed: list[int]) -> str:
    place = (
        "edge of least added length" if step.trace.method in FROM_THE_HULL else "nearest tour city"
    )
    if isinstance(step.previous, ev.SubtourStart):
        return f"Each city off the tour finds its {place}."
    verb = "has" if len(changed) == 1 else "have"
    return f"Since that insertion, {step.names(changed, 6)} {verb} a new {place}."


def _select(step: Step, point: int) -> str:
    score, place = step.state.bids[point]
    city, where = step.name(point), step.edge(place)
    if step.trace.method == "stewart":
        return f"Choose {city}: on its best edge, {where}, it has the least ratio, {ratio(score)}."
    if step.trace.method == "hull-cheapest":
        return f"Choose {city}: on its best edge, {where}, it adds least, {amount(score)}."
    most = "nearest to" if step.trace.method == "nearest-insertion" else "farthest from"
    return f"Choose {city}: at {amount(score)} from {where}, it is the city {most} the tour."


def _extend(step: Step, here: int, there: int) -> str:
    distance = amount(step.state.distance(here, there))
    way = f"from {step.name(here)} to {step.name(there)}, {distance} away"
    if len(step.state.links[there]) > 1:
        return f"Every city is visited, so go home {way}."
    if isinstance(step.previous, ev.Layer):
        return (
            "Add the way home to the best full path for each last city. The least sum is the "
            f"shortest tour, which need not extend the shortest path. It goes {way}."
        )
    if step.trace.method == "exact":
        return f"Read on in the table: the shortest tour goes {way}."
    return f"Go {way}: no unvisited city is nearer."

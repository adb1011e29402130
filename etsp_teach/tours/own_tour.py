"""The check of the tour that one's own method returns."""

from collections import Counter
from collections.abc import Sequence
from numbers import Real

from etsp_teach.geometry import Edge, cycle_edges
from etsp_teach.own_methods import OwnRun
from etsp_teach.own_methods.record import NoSuchCity, as_city, brief
from etsp_teach.wording import listed


def checked_order(run: OwnRun, result: object) -> list[int]:
    """The order from city 0, if it has every city once. Else the run fails."""
    size = len(run.cities)
    if not isinstance(result, list):
        if hasattr(result, "order"):
            run.fail(f"It returned a {type(result).__name__}. Return its .order.")
        hint = " Is a return missing?" if result is None else ""
        run.fail(f"It returned {brief(result)}, and not a list of the cities in order.{hint}")
    if isinstance(run.returned, set | frozenset) and all(type(item) is int for item in result):
        run.fail("It returned a set, which has no order. Return a list of the cities.")
    try:
        order = [as_city(item, size) for item in result]
    except NoSuchCity as error:
        run.fail(f"In the order that it returned, {error}.{_hint(result, size)}")

    visits = Counter(order)
    repeated = [city for city, count in visits.items() if count > 1]
    missing = [city for city in range(size) if city not in visits]
    if repeated or missing:
        why = _fault(run, repeated, missing)
        if len(order) == size + 1 and order[0] == order[-1] and not missing:
            why += " The way home is understood, so leave the last one out."
        run.fail(why, points=repeated + missing, returned=dict.fromkeys(cycle_edges(order)))
    start = order.index(0)
    return order[start:] + order[:start]


def _hint(result: list[object], size: int) -> str:
    """For the usual ways of returning something that is nearly an order."""
    if all(isinstance(item, Real) for item in result):
        counts_from_1 = set(result) == set(range(1, size + 1))
        return " Subtract 1 from each." if counts_from_1 else ""
    if len(result) == 2 and sum(isinstance(item, Real) for item in result) == 1:
        return " Return the order alone, without its length."
    if all(isinstance(item, tuple | list | Edge) and len(item) == 2 for item in result):
        return " If these are the edges of a triangulation, use triangulate."
    return ""


def _fault(run: OwnRun, repeated: Sequence[int], missing: Sequence[int]) -> str:
    def named(cities: Sequence[int]) -> str:
        return listed([f"{run.cities.labels[city]} (index {city})" for city in cities], most=4)

    faults = []
    if repeated:
        faults.append(f"repeats {named(repeated)}")
    if missing:
        faults.append(f"is missing {named(missing)}")
    return f"The tour {', and '.join(faults)}. It must visit every city once."

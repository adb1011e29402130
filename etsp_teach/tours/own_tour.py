"""The check of the tour that one's own method returns."""

from collections import Counter
from collections.abc import Sequence

from etsp_teach.geometry import cycle_edges
from etsp_teach.own_methods import OwnRun
from etsp_teach.own_methods.record import NoSuchCity, as_city, brief
from etsp_teach.wording import listed


def checked_order(run: OwnRun, result: object) -> list[int]:
    """The order from city 0, if it has every city once. Else the run fails."""
    size = len(run.cities)
    if not isinstance(result, list):
        hint = " Is a return missing?" if result is None else ""
        run.fail(f"It returned {brief(result)}, and not a list of the cities in order.{hint}")
    try:
        order = [as_city(item, size) for item in result]
    except NoSuchCity as error:
        run.fail(f"In the order that it returned, {error}.")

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


def _fault(run: OwnRun, repeated: Sequence[int], missing: Sequence[int]) -> str:
    def named(cities: Sequence[int]) -> str:
        return listed([f"{run.cities.labels[city]} (index {city})" for city in cities], most=4)

    faults = []
    if repeated:
        faults.append(f"repeats {named(repeated)}")
    if missing:
        faults.append(f"is missing {named(missing)}")
    return f"The tour {', and '.join(faults)}. It must visit every city once."

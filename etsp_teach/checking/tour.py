"""The check of a tour."""

from collections import Counter
from collections.abc import Sequence

from etsp_teach.checking.defect import Defect
from etsp_teach.support.wording import listed


def tour_defect(order: Sequence[int], labels: Sequence[str]) -> Defect | None:
    """None if the order has every city once.

    >>> tour_defect([0, 2], "ABC").why
    'The tour is missing B (index 1). It must visit every city once.'
    """
    visits = Counter(order)
    repeated = [city for city, count in visits.items() if count > 1]
    missing = [city for city in range(len(labels)) if city not in visits]
    faults = [
        f"{verb} {listed([f'{labels[city]} (index {city})' for city in cities], most=4)}"
        for verb, cities in (("repeats", repeated), ("is missing", missing))
        if cities
    ]
    if not faults:
        return None
    why = f"The tour {', and '.join(faults)}. It must visit every city once."
    return Defect(why, (*repeated, *missing))

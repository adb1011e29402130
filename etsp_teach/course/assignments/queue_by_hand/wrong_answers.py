"""Edges that a flip does not draw."""

from itertools import product

from etsp_teach.course.worksheets.notation import path
from etsp_teach.course.worksheets.problem import Mistake
from etsp_teach.geometry import Cities
from etsp_teach.trace import events as ev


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

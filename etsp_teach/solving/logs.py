"""`--log`: the run that a program printed, played and then checked."""

from attrs import evolve

from etsp_teach.geometry import Cities
from etsp_teach.io import read_bytes
from etsp_teach.io.results.runs import ResultText
from etsp_teach.own_methods.log import LogRun
from etsp_teach.own_methods.results import fail_at
from etsp_teach.solving.checks import TOUR, check_text
from etsp_teach.solving.tour import own_tour
from etsp_teach.solving.triangulation import own_triangulation
from etsp_teach.support.errors import InputError
from etsp_teach.trace import Trace


def trace_of_log(cities: Cities, source: str, improve: bool = False) -> Trace | None:
    """The steps that a program printed, and then its result. A mistake raises MethodError."""
    text = ResultText(*read_bytes(source))
    if not cities.names and cities.labels[0].isdecimal():  # from 0, as in the log beside them
        cities = evolve(cities, names=tuple(map(str, range(len(cities)))))
    run = LogRun(cities, text.name, text.all_lines)
    run.play()
    try:
        found = check_text(evolve(cities, names=cities.labels), text)
    except InputError as error:
        run.fail(
            f"The result must be printed too, in lines without @: {str(error).partition(': ')[2]}"
        )
    run.is_tour = found.kind == TOUR
    if found.defects:
        fail_at(run, found.defects[0], found.edges)
    if found.kind == TOUR:
        return own_tour(run, found.order, improve).trace
    return own_triangulation(run, found.edges or [*found.mesh.edges()]).trace

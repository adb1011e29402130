"""What the page says that it holds. It may have come from a link, so all of it is checked."""

from math import isfinite
from typing import Any, NamedTuple

from attrs import evolve

from etsp_teach.geometry import Cities, as_cities
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError, check_choice
from etsp_teach.trace.events import CUTS
from etsp_teach.trace.methods import METHODS

Request = dict[str, Any]
Answer = dict[str, object]

OWN = "own"  # the name by which the page asks for one's own method
LAYERS = "triangulation", "tour", "voronoi", "mst", "circle", "grid"


class RunSettings(NamedTuple):
    """All that decides a run."""

    cities: Cities
    method: str = "c"
    flips: bool = True
    improve: bool = False
    cuts: str = "vertical"


def settings_of(request: Request) -> RunSettings:
    method, cuts = request.get("method", "c"), request.get("cuts", "vertical")
    check_choice("method", method, [*METHODS, OWN])
    check_choice("cuts", cuts, CUTS)
    settings = RunSettings(cities_of(request), method, improve=bool(request.get("improve")))
    if method in METHODS and METHODS[method].works_on_triangulation:
        return settings._replace(flips=bool(request.get("flips", True)), cuts=cuts)
    return settings  # the page hides the flips and the cuts, so they must not count


def cities_of(request: Request) -> Cities:
    points, names = list_of(request, "cities"), request.get("names")
    check_count(len(points))
    for point in points:
        numbers(point, 2, "a city")
    if names is not None and not all(isinstance(name, str) for name in list_of(request, "names")):
        raise InputError("the names must be text")
    unit = "km" if request.get("unit") == "km" else ""
    return evolve(as_cities(points, names), unit=unit) if points else Cities(())


def check_count(count: int) -> None:
    cure = "For more, use the solve, frames and player commands."
    limits.check(count, limits.PLAYGROUND_CITIES, "cities for the playground", cure)


def layers_of(request: Request) -> list[str]:
    layers = list_of(request, "layers")
    for layer in layers:
        check_choice("layer", layer, LAYERS)
    return layers


def indices_of(request: Request, key: str, size: int) -> list[int]:
    """Distinct cities."""
    indices = list_of(request, key)
    if not all(type(city) is int and 0 <= city < size for city in indices):
        raise InputError(f"{key} names a city that is not there")
    if len(set(indices)) < len(indices):
        raise InputError(f"{key} names a city twice")
    return indices


def list_of(request: Request, key: str) -> list[Any]:
    value = request.get(key, [])
    if not isinstance(value, list):
        raise InputError(f"expected a list of {key}, but got {value!r:.40}")
    return value


def numbers(value: object, count: int, what: str) -> list[float]:
    if isinstance(value, list) and len(value) == count:
        largest = 1e300  # more than any coordinate, but safe to subtract
        if all(type(n) in (int, float) and abs(n) < largest and isfinite(n) for n in value):
            return [float(number) for number in value]
    raise InputError(f"expected {count} numbers for {what}, but got {value!r:.40}")


def as_state(cities: Cities) -> dict[str, object]:
    """Cities as the page holds them. With no view, the next picture fits them."""
    check_count(len(cities))
    return {"cities": cities.coordinates, "names": cities.names, "unit": cities.unit, "view": None}

"""New cities for the page: from a dropped file, at random, or from an example."""

import binascii
from base64 import b64decode

from etsp_teach.errors import InputError, check_choice
from etsp_teach.geometry import as_cities, random_points
from etsp_teach.io import parse_points
from etsp_teach.playground.examples import EXAMPLES
from etsp_teach.playground.state import Answer, Request, as_state, check_count


def from_file(request: Request) -> Answer:
    try:
        data = b64decode(request.get("data", ""), validate=True)
    except (binascii.Error, TypeError, ValueError):
        raise InputError("the file did not arrive whole; drop it in again") from None
    return {"state": as_state(parse_points(data, str(request.get("name"))))}


def at_random(request: Request) -> Answer:
    count = request.get("count", 0)
    check_count(count if isinstance(count, int) else 0)
    cities = random_points(count, request.get("seed", 0), request.get("distribution", "uniform"))
    return {"state": as_state(cities)}


def from_example(request: Request) -> Answer:
    check_choice("example", request.get("name"), EXAMPLES)
    example = EXAMPLES[request["name"]]
    options = {"method": "c", "flips": example.flips, "improve": False, "cuts": "vertical"}
    return {"state": {**as_state(as_cities(example.cities)), **options}, "point": example.point}

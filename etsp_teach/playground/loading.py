"""New cities for the page: from a dropped file, at random, or from an example."""

import binascii
import re
import warnings
from base64 import b64decode

from etsp_teach.geometry import as_cities, random_points
from etsp_teach.io import parse_points
from etsp_teach.playground.examples import EXAMPLES
from etsp_teach.playground.state import Answer, Request, as_state, check_count
from etsp_teach.support.errors import EtspWarning, InputError, check_choice


def from_file(request: Request) -> Answer:
    try:
        data = b64decode(request.get("data", ""), validate=True)
    except (binascii.Error, TypeError, ValueError):
        raise InputError("the file did not arrive whole; drop it in again") from None
    try:
        with warnings.catch_warnings(record=True) as notices:
            warnings.simplefilter("always", EtspWarning)
            cities = parse_points(data, str(request.get("name")))
    except InputError as error:
        raise InputError(_for_the_page(str(error))) from None
    for notice in notices:
        warnings.warn(_for_the_page(str(notice.message)), notice.category, stacklevel=1)
    return {"state": as_state(cities), "point": cities.reading}


def _for_the_page(message: str) -> str:
    """A cure may name an option, and the page has nowhere to type one."""
    if not re.search("--(columns|coordinates|skip-rows|leave-out|encoding)", message):
        return message
    return (
        f"{message} Options go after `etsp-teach playground FILE`. To drop the file in, save it as "
        "UTF-8 CSV whose first line is name,x,y or name,lat,lon."
    )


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

"""Any points in any spelling read back equal, and any damage is our own error at worst."""

import csv
import io
import json
from contextlib import suppress

import pytest
from hypothesis import given, settings, strategies

from etsp_teach.io import parse_points, read_tour
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError

pytestmark = pytest.mark.filterwarnings("ignore::etsp_teach.support.errors.EtspWarning")
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=300)

LAYOUTS = [  # what comes first, a row, what parts the rows, and what comes last
    ("", "{x} {y}", "\n", ""),
    ("", "{x},{y}", "\n", "\n"),
    ("", "  {x}\t{y} ", "\n\n", "\n"),
    ("{n}\n", "{x} {y}", "\n", "\n"),
    ("# towns\n{n}\n", "{i} {x} {y}  # a town", "\n", "\n"),
    ("", "Town {i}: ({x}, {y})", "\n", "\n"),
    ("Towns\nY , Name , X\n", "{y} , T{i} , {x}", "\n", "\n"),
    ("sep=;\nid;x;y;size\n", "{i};{cx};{cy};7", "\n", "\n;;;\n"),
    ("", "{cx};{cy}", "\n", "\n"),
    ("x,y\n", '"{x}","{y}"', "\n", "\n"),
    ("[", "[{x}, {y}]", ",\n", "]"),
    ("cities = [", "({x}, {y})", ", ", ",]"),
    ('{{"cities": [', '{{"y": {y}, "x": {x}}}', ",", "]}"),
    ("{n} 2 0 1\n", "{i} {x} {y} 0", "\n", "\n"),
    ("2 rbox {n} D2\n{n}\n", "{x} {y} ", "\n", "\n"),
    ("NAME: a\nDIMENSION : {n}\nNODE_COORD_SECTION\n", "{i} {x} {y}", "\n", "\nEOF"),
]
numbers = strategies.one_of(
    strategies.integers(-5, 5),
    strategies.integers(-(10**6), 10**6).map(lambda thousandths: thousandths / 1000),
    strategies.floats(-limits.COORDINATE, limits.COORDINATE),
)
point_lists = strategies.lists(strategies.tuples(numbers, numbers), min_size=1, max_size=8)
layouts = strategies.sampled_from(LAYOUTS)
PIECES = [*(bytes([byte]) for byte in b" \t\n\r,;.-#\"'[]{}():=e07\0\xff\\"), b"", b"nan", b"EOF"]
edits = strategies.lists(
    strategies.tuples(
        strategies.integers(0, 999), strategies.integers(0, 4), strategies.sampled_from(PIECES)
    ),
    min_size=1,
    max_size=4,
)


def spelled(points, layout):
    start, row, between, end = layout
    rows = (
        row.format(i=i, x=x, y=y, cx=str(x).replace(".", ","), cy=str(y).replace(".", ","))
        for i, (x, y) in enumerate(points, 1)
    )
    return start.format(n=len(points)) + between.join(rows) + end


def mutated(data, changes):
    for position, length, piece in changes:
        position %= len(data) + 1
        data = data[:position] + piece + data[position + length :]
    return data


@seeded
@given(
    point_lists,
    layouts,
    strategies.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    strategies.sampled_from(["\n", "\r\n", "\r"]),
)
def test_points_read_back_equal(points, layout, encoding, line_end):
    data = spelled(points, layout).replace("\n", line_end).encode(encoding)
    assert list(parse_points(data, "f").coordinates) == points


@seeded
@given(
    strategies.lists(strategies.text("aé7 ,;\t|\"'#%/([:=-", max_size=8), min_size=1, max_size=5),
    strategies.sampled_from([",", ";", "\t", "json"]),
)
def test_no_name_disturbs_the_coordinates(suffixes, delimiter):
    rows = [(f"T{suffix}".strip(), at + 0.5, 7 * at) for at, suffix in enumerate(suffixes)]
    file = io.StringIO()
    if delimiter == "json":
        json.dump([{"name": name, "x": x, "y": y} for name, x, y in rows], file)
    else:
        csv.writer(file, delimiter=delimiter).writerows([("name", "x", "y"), *rows])
    cities = parse_points(file.getvalue().encode(), "f")
    assert [(name, *place) for name, place in zip(cities.names, cities, strict=True)] == rows


@seeded
@given(point_lists, layouts, edits)
def test_a_mutated_point_file_loads_or_raises_our_error(points, layout, changes):
    with suppress(InputError):
        cities = parse_points(mutated(spelled(points, layout).encode(), changes), "f")
        assert len(cities.labels) == len(cities) > 0
        assert all(abs(part) <= limits.COORDINATE for xy in cities.coordinates for part in xy)


@seeded
@given(edits)
def test_a_mutated_tour_file_is_a_tour_or_raises_our_error(changes):
    data = mutated(b"DIMENSION: 4\nTOUR_SECTION\n1\n3\n2\n4\n-1\nEOF\n", changes)
    with suppress(InputError):
        assert sorted(read_tour(io.BytesIO(data), [(0, 0)] * 4)) == [0, 1, 2, 3]

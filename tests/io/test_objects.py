"""Python's tables and shapes are read by the rules for a file."""

import re
import subprocess
import sys
from collections import namedtuple
from types import SimpleNamespace

import numpy
import pandas
import pytest
import shapely

import etsp_teach as et
from tests.io.places import LATITUDES, LONGITUDES, NAMES, PLACES, POINTS, features
from tests.io.test_kinds import assert_on_earth

XS, YS = zip(*POINTS, strict=True)
NAMED = dict(zip(NAMES, POINTS, strict=True))
Town = namedtuple("Town", "y x name")
WITH_NAMES = {
    "frame": lambda: pandas.DataFrame({"size": 1, "Y": YS, "X": XS, "city": NAMES}),
    "frame with an index": lambda: pandas.DataFrame({"x": XS, "y": YS}, index=NAMES),
    "dict": lambda: NAMED,
    "dict of arrays": lambda: {name: numpy.array(point) for name, point in NAMED.items()},
    "dict of our points": lambda: {name: et.Point(*point) for name, point in NAMED.items()},
    "dict of complex numbers": lambda: {name: complex(*point) for name, point in NAMED.items()},
    "dict of dicts": lambda: {name: {"y": y, "x": x} for name, (x, y) in NAMED.items()},
    "dict of columns": lambda: {"name": NAMES, "x": numpy.array(XS), "y": YS},
    "frame's values": lambda: pandas.DataFrame({"n": NAMES, "x": XS, "y": YS}).to_numpy(),
    "records": lambda: pandas.DataFrame({"y": YS, "x": XS, "name": NAMES}).to_records(index=False),
    "names last": lambda: list(zip(XS, YS, NAMES, strict=True)),
    "items": NAMED.items,
    "dicts": lambda: [{"y": y, "x": x, "name": name} for name, (x, y) in NAMED.items()],
    "triples": lambda: zip(NAMES, XS, YS, strict=True),
    "named tuples": lambda: [Town(y, x, name) for name, (x, y) in NAMED.items()],
}
WITHOUT_NAMES = {
    "frame": lambda: pandas.DataFrame({"x": XS, "y": YS, "size": 1})[["x", "y"]],
    "frame of an array": lambda: pandas.DataFrame(numpy.array(POINTS)),
    "frame of pairs": lambda: pandas.DataFrame({"x, y": POINTS}),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", WITH_NAMES)
def test_with_names(kind):
    cities = et.solve(WITH_NAMES[kind]()).cities
    assert (cities.coordinates, cities.names) == (POINTS, NAMES)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", WITHOUT_NAMES)
def test_without_names(kind):
    cities = et.triangulate(WITHOUT_NAMES[kind]()).cities
    assert (cities.coordinates, cities.names) == (POINTS, None)
    assert et.Edge(0, 2).length(WITHOUT_NAMES[kind]()) == cities.distance(0, 2)


@pytest.mark.parametrize(
    "data",
    [
        pandas.DataFrame({"lat": LATITUDES, "lng": LONGITUDES}),
        pandas.DataFrame({"geometry": [shapely.Point(o, a) for _, a, o in PLACES], "size": 1}),
        SimpleNamespace(__geo_interface__=features(), crs="EPSG:4326", columns=[]),
        shapely.points(LONGITUDES, LATITUDES),
        shapely.MultiPoint([(o, a) for _, a, o in PLACES]),
        [shapely.Point(o, a) for _, a, o in PLACES],
        {name: shapely.Point(o, a) for name, a, o in PLACES},
    ],
    ids=lambda data: type(data).__name__,
)
def test_places_on_earth(data):
    with pytest.warns(et.EtspWarning):
        assert_on_earth(et.as_cities(data))


def test_the_rows_of_a_frame_are_places_on_earth_too():
    rows = pandas.DataFrame({"lat": LATITUDES, "lon": LONGITUDES}).itertuples(index=False)
    with pytest.warns(et.EtspWarning):
        assert_on_earth(et.as_cities(rows))


@pytest.mark.filterwarnings("error")
def test_shapes_in_the_plane_and_every_digit():
    assert et.as_cities(shapely.MultiPoint([(12, 7), (3, 4)])).coordinates == ((12, 7), (3, 4))
    assert et.as_cities([("1", "2"), ("3", "4")]).coordinates == ((1, 2), (3, 4))
    assert et.as_cities([("7", 1, 2), ("3", 3, 4)]).labels == ("7", "3")
    projected = SimpleNamespace(__geo_interface__=features(), crs="EPSG:32718")
    assert et.as_cities(projected).coordinates[0] == (LONGITUDES[0], LATITUDES[0])
    array = numpy.random.default_rng(0).normal(size=(50, 2)) * 1e3
    array[0] = 1.234, 100.125
    frame = pandas.DataFrame(array, columns=["x", "y"])
    assert et.as_cities(frame).coordinates == et.as_cities(array).coordinates


def test_a_cure_is_a_call_that_works():
    data = pandas.DataFrame({"a": XS, "b": YS, "c": XS, "d": YS})
    with pytest.raises(et.InputError, match="the DataFrame") as refusal:
        et.solve(data)
    call = re.search(r"read_points\(.*?\)", str(refusal.value))[0]
    assert eval(call, {"read_points": et.read_points, "data": data}).coordinates == POINTS
    with pytest.raises(et.InputError, match="item 2: a coordinate is missing"):
        et.solve(pandas.DataFrame({"x": [1, None], "y": [1, 2]}))


def test_neither_pandas_nor_shapely_is_imported():
    program = (
        "import sys, etsp_teach; etsp_teach.solve({'A': (0, 0), 'B': (1, 2)});"
        "assert not {'pandas', 'shapely', 'numpy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)

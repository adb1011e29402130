import math
import pickle
from fractions import Fraction

import attrs
import pytest

from etsp_teach import Edge, InputError, Point, Triangle, as_cities
from etsp_teach.support import limits


@pytest.mark.parametrize(
    "points",
    [
        [(1, 2), (3, 4)],
        [[1.0, 2.0], [3.0, 4.0]],
        [1 + 2j, 3 + 4j],
        [Point(1, 2), (Fraction(3), 4)],
    ],
)
@pytest.mark.parametrize("given_as", [list, iter])
def test_any_pairs_become_python_floats(points, given_as):
    assert repr(as_cities(given_as(points)).coordinates) == "((1.0, 2.0), (3.0, 4.0))"


@pytest.mark.parametrize("dtype", ["int64", "float32", "float64"])
def test_numpy_numbers_become_python_floats(dtype):
    array = pytest.importorskip("numpy").array([[1, 2], [3, 4]], dtype=dtype)
    for points in array, [tuple(row) for row in array], array[:, 0] + 1j * array[:, 1]:
        assert repr(as_cities(points).coordinates) == "((1.0, 2.0), (3.0, 4.0))"


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([], "no cities"),
        ("cities.csv", "read_points"),
        ({"A": (0, "north")}, "'north' is not a finite number"),
        (7, "got int"),
        ([(0, 0), (1, 2, 3)], "city 1: expected two numbers"),
        ([(0, 0), "12"], "city 1: expected two numbers"),
        ([(0, None)], "city 0: expected two numbers"),
        ([(0, 10**400)], "city 0: expected two numbers"),
        ([(0.0, 0.0), (math.nan, 0.0)], "city 1 is at"),
        ([(0.0, -math.inf)], "city 0 is at"),
        ([(0.0, 2 * limits.COORDINATE)], "within"),
    ],
)
def test_what_is_not_cities_is_refused(points, message):
    with pytest.raises(InputError, match=message):
        as_cities(points)


def test_an_endless_generator_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "CITIES", 10)
    with pytest.raises(InputError, match="too many cities"):
        as_cities(iter(lambda: (0.0, 0.0), None))


def test_labels_are_all_different():
    assert as_cities([(0, 0)] * 26).labels[-1] == "Z"
    assert as_cities([(0, 0)] * 27).labels[-1] == "27"
    cities = as_cities([(0, 0)] * 4, names=["Salem", "Salem (1)", "Salem", ""])
    assert cities.labels == ("Salem (2)", "Salem (1)", "Salem (3)", "4")


@pytest.mark.parametrize("shape", [Point(1.0, 2.0), Edge(1, 2), Triangle(1, 2, 3)])
def test_shapes_are_frozen_values_that_unpack(shape):
    assert attrs.astuple(shape) == tuple(shape) == tuple(shape[i] for i in range(len(shape)))
    assert len({shape, type(shape)(*shape), pickle.loads(pickle.dumps(shape))}) == 1
    with pytest.raises(AttributeError):
        setattr(shape, attrs.fields(type(shape))[0].name, 0)

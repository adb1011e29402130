from types import SimpleNamespace

import pytest

from etsp_teach import InputError, random_points, read_points, triangulate
from etsp_teach.geometry import Plane
from etsp_teach.trace import events as ev
from tests import checks
from tests.helpers import CASES, SHARED, needs_shared

both_cuts = pytest.mark.parametrize("cuts", ev.CUTS)


def unordered(triangles):
    return sorted(sorted(triangle) for triangle in triangles)


@both_cuts
@pytest.mark.parametrize("name", [n for n, case in checks.EXPECTED.items() if "triangles" in case])
def test_known_cases(name, cuts):
    case, cities = checks.EXPECTED[name], read_points(CASES / name)
    mesh = triangulate(cities, cuts)
    checks.validate(cities.coordinates, mesh)
    assert (len(cities), len(mesh.mesh.cities)) == (case["n"], case["distinct"])
    assert (len(mesh.triangles), len(mesh.edges)) == (case["triangles"], case["edges"])
    assert len(mesh.hull) == case.get("boundary", case["distinct"])
    if case.get("unique"):
        assert unordered(mesh.triangles) == case["triangle_list"]


@both_cuts
@pytest.mark.parametrize("family", checks.FAMILIES)
def test_the_triangles_tile_the_hull_with_empty_circles(family, cuts):
    for points in checks.samples(family, 20):
        checks.validate(points, triangulate(points, cuts))


@both_cuts
@pytest.mark.parametrize("family", checks.FAMILIES)
def test_tracing_changes_nothing_and_replays_to_the_result(family, cuts):
    for points in checks.samples(family, 12):
        plain, traced = triangulate(points, cuts), triangulate(points, cuts, trace=True)
        assert plain.trace is None
        assert (plain.triangles, plain.hull) == (traced.triangles, traced.hull)
        state = traced.trace.state_at(len(traced.trace))
        assert sorted(state.edges) == [tuple(edge) for edge in plain.edges]
        assert state.hull == plain.hull


@both_cuts
@pytest.mark.parametrize("family", checks.FAMILIES)
def test_each_tangent_has_both_halves_on_one_side(family, cuts):
    for points in checks.samples(family, 9):
        at = checks.exact(points)
        for state in triangulate(points, cuts, trace=True).trace.replay():
            if isinstance(state.event, ev.TangentFound):
                (a, b), merge = state.event.edge, state.merge
                assert a in merge.left.cities and b in merge.right.cities
                inwards = 1 if state.event.which == "lower" else -1
                for city in merge.left.cities + merge.right.cities:
                    assert inwards * checks.turn(at[a], at[b], at[city]) >= 0


@both_cuts
@pytest.mark.parametrize(
    ("n", "distribution"), [(9, "uniform"), (3000, "uniform"), (900, "clustered")]
)
def test_the_same_triangles_as_scipy(n, distribution, cuts):
    spatial = pytest.importorskip("scipy.spatial")
    cities = random_points(n, seed=n, distribution=distribution)
    theirs = spatial.Delaunay(cities.coordinates).simplices.tolist()
    assert unordered(triangulate(cities, cuts).triangles) == unordered(theirs)


@needs_shared
def test_the_same_triangles_as_shewchuks_triangle():
    rows = (SHARED / "wild" / "spiral.1.ele").read_text(encoding="utf-8").splitlines()[1:]
    theirs = [[int(word) - 1 for word in row.split()[1:]] for row in rows if row[0] != "#"]
    mesh = triangulate(read_points(SHARED / "wild" / "spiral.node"))
    assert unordered(mesh.triangles) == unordered(theirs)


def test_the_left_half_is_the_first_floor_of_half_by_x_then_y():
    trace = triangulate([(2, 0), (1, 5), (1, 4), (0, 9), (1, 6)], trace=True).trace
    assert trace.events[:2] == (ev.Sort((3, 2, 1, 4, 0), ()), ev.Split("x", (3, 2), (1, 4, 0)))


def test_alternating_cuts_delete_far_fewer_edges():
    vertical, alternating = (
        sum(isinstance(event, ev.EdgeDelete) for event in trace)
        for trace in (triangulate(random_points(1000), cuts, trace=True).trace for cuts in ev.CUTS)
    )
    assert alternating < vertical / 2


@both_cuts
@pytest.mark.parametrize("distribution", ["uniform", "grid", "circle"])
def test_circle_tests_grow_as_n_log_n(distribution, cuts, monkeypatch):
    calls, in_circle = [], Plane.in_circle
    monkeypatch.setattr(Plane, "in_circle", lambda *args: calls.append(0) or in_circle(*args))
    triangulate(random_points(2048, distribution=distribution), cuts)
    assert 0 < len(calls) < 4 * 2048 * 11


def test_unknown_cuts_are_refused():
    with pytest.raises(InputError, match="vertical, alternating"):
        triangulate([(0, 0)], cuts="diagonal")


def test_the_shared_check_rejects_wrong_answers():
    points = [(0, 0), (4, -1), (8, 0), (4, 1)]
    right = triangulate(points)
    checks.validate(points, right)
    long_diagonal = [(0, 1), (0, 2), (0, 3), (1, 2), (2, 3)]
    for triangles, edges, hull in (
        ([(0, 1, 2), (0, 2, 3)], long_diagonal, right.hull),
        (right.triangles[:1], right.edges, right.hull),
        (right.triangles, right.edges[1:], right.hull),
        (right.triangles, right.edges, (0, 3, 2, 1)),
    ):
        with pytest.raises(AssertionError):
            checks.validate(points, SimpleNamespace(triangles=triangles, edges=edges, hull=hull))

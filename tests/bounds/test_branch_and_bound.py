"""The proved tour is the shortest, even when the search begins with a poor one."""

import json

import pytest

import etsp_teach as et
from etsp_teach.bounds import branch_and_bound
from etsp_teach.cli.main import main
from etsp_teach.solving import tour as solving
from etsp_teach.support import progress
from etsp_teach.tours.nearest_neighbor import nearest_neighbor
from tests.bounds.truth import AWKWARD, by_brute_force, by_integer_programming, clusters, small_sets
from tests.helpers import SHARED, needs_shared

METHOD = "branch-and-bound"


@pytest.fixture
def poor_start(monkeypatch):
    def poor(plane, mesh, kicks=0):
        return list(mesh.hull) if mesh.flat else nearest_neighbor(plane, mesh, None)

    monkeypatch.setattr(branch_and_bound, "lin_kernighan", poor)


def test_small_sets_against_brute_force(poor_start):
    for points in small_sets(180):
        tour = et.solve(points, METHOD, trace=True)
        assert sorted(tour.order) == [*range(len(points))] and tour.order[0] == 0
        assert tour.length == pytest.approx(by_brute_force(points), rel=1e-10, abs=1e-319), points
        assert et.Trace.parse("".join(tour.trace.lines()).encode(), "trace") == tour.trace


@pytest.mark.parametrize("seed", range(8))
def test_the_search_itself_finds_the_shortest(poor_start, seed):
    for points in et.random_points(24, seed).coordinates, clusters(16, seed):
        assert et.solve(points, METHOD).length == pytest.approx(by_integer_programming(points))


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.slow
def test_awkward_sets_against_integer_programming(name):
    tour = et.solve(AWKWARD[name], METHOD)
    assert tour.length == pytest.approx(by_integer_programming(AWKWARD[name]))


@needs_shared
@pytest.mark.parametrize(
    ("name", "optimum"), [("tsp_51_1", 428.8718), ("stanford_tsp.txt", 26442.7303)]
)
def test_published_optima(name, optimum):
    tour = et.solve(et.read_points(SHARED / "wild" / name), METHOD)
    assert tour.length == pytest.approx(optimum, abs=1e-4)


def stop_at_the_third_branch(monkeypatch):
    explore, calls = branch_and_bound.ProofSearch.explore, []

    def stopping(search, branch):
        calls.append(branch)
        if len(calls) == 3:
            raise KeyboardInterrupt
        return explore(search, branch)

    monkeypatch.setattr(branch_and_bound.ProofSearch, "explore", stopping)


def test_ctrl_c_gives_the_tour_and_the_bound_and_claims_no_proof(monkeypatch, capsys):
    cities = et.random_points(20, 49)
    shortest = et.solve(cities, METHOD).length
    stop_at_the_third_branch(monkeypatch)
    assert main(["solve", "--random", "20", "--seed", "49", "--method", METHOD, "--json"]) == 130
    out, said = capsys.readouterr()
    facts = json.loads(out)
    assert 0.99 * shortest < facts["lower_bound"] < 0.999 * shortest and len(facts["tour"]) == 20
    assert "may not be the shortest" in said


def test_ctrl_c_before_the_first_branch_has_a_bound_too():
    def stop(job, done, total):
        if job == "Raising the bound":
            raise KeyboardInterrupt

    with progress.listening(stop), pytest.raises(KeyboardInterrupt, match="not finished") as caught:
        et.solve(et.random_points(20), METHOD)
    assert caught.value.tour.mst < caught.value.bound < caught.value.tour.length


def test_compare_gives_no_optimum_without_a_proof(monkeypatch):
    cities = et.random_points(20, 49)
    proved = et.compare(cities)
    assert [run.name for run in proved][-2:] == ["lin-kernighan", METHOD]
    assert proved.optimum == proved.runs[-1].tour.length
    monkeypatch.setattr(solving, "QUICK_ROUNDS", 1)
    unproved = et.compare(cities)
    assert unproved.optimum is None and METHOD in unproved.skipped
    for run in unproved:
        assert proved.gap(run) < unproved.max_gap(run) < proved.gap(run) + 0.02


def test_the_refusals():
    with pytest.raises(et.InputError, match="the limit is 150"):
        et.solve(et.random_points(151), METHOD)
    with pytest.raises(et.InputError, match=METHOD):
        et.solve(et.random_points(19), "exact")


def test_a_first_bound_that_meets_the_tour_is_the_whole_proof():
    tour = et.solve(et.random_points(30, 2), "branch-and-bound", trace=True)
    explored, cut = tour.trace.events[1:3]
    assert explored.bound == pytest.approx(tour.length) and cut.reason == "bound"

"""The TSPLIB problems that we write, with their tours."""

import pytest
from attrs import evolve

from etsp_teach.geometry import as_cities, random_points
from etsp_teach.io import read_points, read_tour, tsplib_length, write_tour, write_tsplib

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning")


@pytest.mark.parametrize("title", ["", "my EOF", "a\nTYPE: b", "Zürich NODE_COORD_SECTION"])
@pytest.mark.parametrize("rule", ["EUC_2D", "CEIL_2D", "ATT"])
def test_what_we_write_reads_back_here_and_in_tsplib95(tmp_path, rule, title):
    places = [*random_points(20).coordinates, (1e-7, -1.5e3), (2.5, 0), (-0.0, 7)]
    cities = evolve(as_cities(places), title=title, tsplib_rule=rule)
    order = [*range(1, len(cities)), 0]
    problem_path = write_tsplib(tmp_path / "a.tsp", cities)
    tour_path = write_tour(tmp_path / "a.tour", cities, order)
    back = read_points(problem_path)
    assert (back.coordinates, back.tsplib_rule) == (cities.coordinates, rule)
    assert list(read_tour(tour_path, back)) == order

    tsplib95 = pytest.importorskip("tsplib95")
    problem, tour = (tsplib95.parse(path.read_text("utf-8")) for path in (problem_path, tour_path))
    assert [tuple(place) for place in problem.node_coords.values()] == places
    assert tour.tours == [[city + 1 for city in order]]
    assert problem.trace_tours(tour.tours) == [tsplib_length(cities, order)]

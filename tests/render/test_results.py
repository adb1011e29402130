"""Pictures of cities, triangulations and tours, with no trace; and what Jupyter shows."""

from xml.etree import ElementTree

import pytest

import etsp_teach as et
from etsp_teach.render.api import NOTEBOOK_CITIES
from etsp_teach.render.results import scene_and_title
from tests import checks

every_kind = pytest.mark.parametrize("make", [et.as_cities, et.triangulate, et.solve])


@every_kind
@pytest.mark.parametrize("family", checks.FAMILIES, ids=lambda family: family.__name__)
def test_a_result_shows_its_figure(make, family):
    for points in checks.samples(family, 6, largest=15):
        result = make(points)
        svg = result._repr_svg_()
        assert svg == et.figure(result).svg and "nan" not in svg.replace("dominant", "")
        assert ElementTree.fromstring(svg).tag.endswith("svg")


@every_kind
def test_too_many_cities_show_as_text_but_can_still_be_drawn(make):
    assert len(make(et.random_points(NOTEBOOK_CITIES))._repr_svg_()) < 1_000_000
    large = make(et.random_points(NOTEBOOK_CITIES + 1))
    assert large._repr_svg_() is None and "<svg" in et.figure(large).svg


def test_the_figures_hold_the_result():
    rectangle = [(0, 0), (4, 3), (4, 0), (0, 3)]
    assert "tour, of length 14.00" in et.figure(et.solve(rectangle)).svg
    scene, _ = scene_and_title(et.triangulate([(0, 0), (9, 0), (0, 9), (2, 2)]))
    assert set(scene.edges["mesh"]) == {(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)}


def test_a_result_takes_a_theme_and_a_size_but_has_no_steps():
    tour = et.solve(et.random_points(9))
    assert et.figure(tour, theme="dark").svg != et.figure(tour).svg
    root = ElementTree.fromstring(et.figure(tour, size=(400, 300)).svg)
    assert float(root.get("width")) <= 400 and float(root.get("height")) <= 300
    with pytest.raises(et.InputError, match="trace=True"):
        et.figure(tour, step=1)


@pytest.mark.slow
def test_a_cell_is_the_source_of_its_method_even_after_it_is_edited():
    method = "def mine(cities, record):\n    record.add_edge(0, {})\n    return range(5)"
    cells = [
        "import etsp_teach as et\ncities = et.random_points(5)\ncities",
        method.format(1),
        method.format(2),
        "et.figure(et.solve(cities, mine, trace=True).trace, 1)",
        "et.solve(cities[:2], mine, trace=True)",
    ]
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
    NotebookClient(notebook, allow_errors=True).execute()
    [cities], _, _, [slide], [error] = (cell.outputs for cell in notebook.cells)
    assert "image/svg+xml" in cities.data
    assert "record.add_edge(0, 2)" in slide.data["image/svg+xml"]
    assert error.ename == "MethodError" and error.evalue.startswith("line 2, in mine: 2 is no city")

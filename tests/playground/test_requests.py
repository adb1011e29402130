"""The function that answers the page."""

import json
import math
from base64 import b64encode
from random import Random
from xml.etree import ElementTree

import pytest

import etsp_teach as et
from etsp_teach.playground.examples import EXAMPLES, method_examples
from etsp_teach.playground.own_code import OwnCode
from etsp_teach.playground.requests import Playground
from etsp_teach.playground.state import LAYERS
from tests import checks
from tests.runs import HOSTILE, steps_of

SQUARE = [[0, 0], [4, 0], [4, 3], [0, 3], [1, 1]]


def ask(do, playground=None, **request):
    return json.loads((playground or Playground()).answer(json.dumps({"do": do, **request})))


def dots(answer):
    drawing = ElementTree.fromstring(f"<g>{''.join(answer['drawing'])}</g>")
    return {
        int(dot.get("data-city")): (float(dot.get("cx")), float(dot.get("cy")))
        for dot in drawing.iterfind("*[@data-city]")
    }


@pytest.mark.parametrize("family", checks.FAMILIES, ids=lambda family: family.__name__)
def test_any_cities_are_drawn_with_their_tour_and_can_be_stepped_through(family):
    for points in checks.samples(family, 7, largest=14):
        playground = Playground()
        request = {"cities": points, "layers": LAYERS, "pointer": points[0]}
        answer = ask("draw", playground, **request)
        assert tuple(answer["tour"]) == et.solve(points).order
        assert sorted(dots(answer)) == list(range(len(points)))
        request["view"] = answer["view"]["bounds"]
        assert ask("draw", playground, **request) == answer
        last = ask("outline", playground, **request)["run"]["total"]
        assert dots(ask("step", playground, **request, step=last)) == dots(answer)


def test_a_pixel_maps_back_to_the_city_that_is_drawn_there():
    answer = ask("draw", cities=SQUARE, view=[-5, -5, 20, 9])
    (left, top), unit = answer["view"]["origin"], answer["view"]["unit"]
    assert answer["view"]["bounds"] == [-5, -5, 20, 9]
    for city, (x, y) in dots(answer).items():
        assert math.dist((left + x * unit, top - y * unit), SQUARE[city]) < unit / 10


def test_a_merge_among_many_cities_is_zoomed():
    cities = et.random_points(200).coordinates
    steps = steps_of(et.solve(cities, trace=True).trace, "edge_delete")
    request = {"playground": Playground(), "cities": cities}
    in_view = [len(dots(ask("step", **request, step=step))) for step in steps[::20]]
    assert in_view.count(200) < len(in_view) / 3 and min(in_view) < 50


def test_a_view_that_misses_a_city_is_fitted_anew():
    assert ask("draw", cities=SQUARE, view=[50, 50, 60, 60])["view"]["bounds"] == [0, 0, 4, 3]


def test_four_cities_of_the_example_lie_exactly_on_one_circle():
    assert checks.circle(*checks.exact(EXAMPLES["circle"].cities)) == 0


def test_flips_rescue_the_stranded_city_as_its_example_says():
    cities = EXAMPLES["stranded"].cities
    assert [et.solve(cities, flips=flips).brute_force for flips in (False, True)] == [1, 0]


def test_a_method_that_cannot_run_leaves_the_cities_on_show():
    answer = ask("draw", cities=et.random_points(19).coordinates, method="exact")
    assert "the limit is 18" in answer["fault"]["message"] and len(dots(answer)) == 19


def test_the_exact_methods_limit_names_no_command_line_option():
    answer = ask("draw", cities=et.random_points(19).coordinates, method="exact")
    assert "--" not in answer["fault"]["message"]


def test_options_that_the_page_hides_do_not_count():
    grid = [[x, y] for x in range(4) for y in range(4)]
    request = {"cities": grid, "method": "nearest-neighbor", "layers": ["triangulation"]}
    assert ask("draw", **request, cuts="alternating", flips=False) == ask("draw", **request)


def test_a_method_that_returns_a_triangulation_is_drawn_and_stepped_through():
    own = OwnCode()
    own.run_editor(method_examples()["Insertion and flips"])
    request = {"playground": Playground(own), "cities": SQUARE, "method": "own", "layers": LAYERS}
    answer = ask("draw", **request)
    assert "fault" not in answer and "length" not in answer and len(dots(answer)) == 5
    assert ask("outline", **request)["run"]["total"] > 1


def test_saved_names_stay_text_in_a_spreadsheet_and_the_cities_read_back(tmp_path):
    cities = et.random_points(len(HOSTILE) + 2).coordinates
    text = ask("save", what="csv", cities=cities, names=[*HOSTILE, "=1+1", "@x"])["text"]
    assert '"\'=1+1"' in text and '"\'@x"' in text
    answer = ask("read", name="cities.csv", data=b64encode(text.encode()).decode())
    assert list(map(tuple, answer["state"]["cities"])) == list(cities)
    assert answer["state"]["names"][0] == HOSTILE[0]


@pytest.mark.parametrize("own", [None, OwnCode()])
def test_no_request_runs_code(own, tmp_path):
    proof, file = tmp_path / "ran", tmp_path / "mine.py"
    code = f"open({str(proof)!r}, 'w').close()\ndef mine(cities): return range(5)\n"
    file.write_text(code)
    playground = Playground(own)
    for do in "draw", "outline", "step", "save", "optimum", "run_editor":
        for method in "own", str(file), code:
            extra = dict.fromkeys(["code", "source", "text", "own"], code)
            answer = ask(do, playground, cities=SQUARE, method=method, what="trace", **extra)
            assert "tour" not in answer and "text" not in answer
    assert not proof.exists()


@pytest.mark.parametrize("text", ["", "[]", "{", "[" * 100_000, b"\xff", '{"do": []}'], ids=len)
def test_what_is_no_request_gets_an_error(text):
    assert json.loads(Playground().answer(text))["error"]


def test_a_mutated_request_gets_an_answer_or_our_own_error():
    whole = {
        "cities": SQUARE, "names": list("abcde"), "view": [0, 0, 4, 3], "method": "c",
        "flips": True, "improve": False, "cuts": "vertical", "layers": LAYERS, "mode": "steps",
        "step": 3, "path": [0, 1, 2, 3, 4], "selected": [1], "pointer": [1, 2], "what": "svg",
        "name": "flip", "data": "MSAyCjMgNAo=", "count": 5, "seed": 1, "distribution": "grid",
    }  # fmt: skip
    odd = [
        None, True, -1, 0, 2.5, 10**400, math.nan, math.inf, "", "é", "beat", [], {}, [[]], [{}],
        [None], [0, 0], [1e299, -1e299], [[1e150, -1e150]], [0, 0, 0, 0], [0, 0, 1e-299, 0],
        [-1e299, -1e299, 1e299, 1e299], [0, 0, 1e299, 1e-299], [[0, 0]] * 5, ["\ud800"] * 5,
    ]  # fmt: skip
    random, errors = Random(0), 0
    jobs = ["draw", "optimum", "beat", "outline", "step", "save", "read", "random", "example"]
    for key in whole:
        for value in odd:
            for do in jobs if key == "view" else random.sample(jobs, 3):
                errors += "error" in ask(do, **{**whole, key: value})
    assert 100 < errors < 1000

"""What a release's docs offered goes on working. Never edit released_example.txt."""

import json
import runpy
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import etsp_teach as et
from etsp_teach.course.manifest import Manifest
from etsp_teach.course.worksheets.worksheet import Worksheet

EXAMPLE = Path(__file__).with_name("released_example.txt")
SHOWN = {
    "errors": "EtspError EtspWarning InputError LimitError MethodError OutputError TraceError",
    "geometry": "Plane",
    "instances": "read_points read_tour tsplib_length write_tour write_tsplib",
    "io": "read_tour tsplib_length write_tour write_tsplib",
    "course.assigning": "assign",
    "course.assignment": "Assignment",
    "course.dice": "Dice",
    "course.worksheets.draws": "draw_cities are_apart circle_gap has_clear_least is_close_call",
    "course.worksheets.problem": "Mistake Problem",
    "course.worksheets.telling": "path",
    "course.worksheets.worksheet": "Worksheet",
    "render.drawing.step_drawing": "Area draw_step",
    "render.scenes.results": "mesh_scene",
    "render.scenes.scene": "Scene",
    "render.steps": "step_at",
}


def test_the_released_example_still_gives_the_same_sheet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Manifest("euler", "frozen", "", []).save(Path("euler"))  # a second run keeps this secret
    runpy.run_path(str(EXAMPLE))
    key = json.loads(Path("euler/instructor/keys/practice.json").read_text())
    (question,) = key["questions"]
    assert (key["sheet"], question["answer"]) == ("euler-577443", "9")
    assert question["working"] == ["The hull is A–D–F–I–H–C–B.", "So there are 18 − 2 − 7."]
    sheet = Path("euler/students/practice/sheet.html").read_text("utf-8")
    places = [(0, 2), (0, 4), (3, 11), (4, 3), (5, 10), (7, 5), (9, 10), (9, 12), (12, 11)]
    assert all(
        f"{label} {place}" in sheet for label, place in zip("ABCDEFGHI", places, strict=True)
    )
    assert Path("euler/instructor/moodle.xml").is_file()


@pytest.mark.parametrize(("old", "names"), SHOWN.items())
def test_what_a_release_showed_can_still_be_imported(old, names):
    module = import_module(f"etsp_teach.{old}")
    assert all(callable(getattr(module, name)) for name in names.split())


def test_the_old_module_of_errors_has_the_very_classes_that_are_raised():
    script = "import etsp_teach as et; assert et.errors.InputError is et.InputError"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_figure_still_gives_the_content_of_its_file(tmp_path):
    figure = et.figure(et.as_cities([(0, 0), (4, 0), (0, 3)]))
    assert figure.encoded("svg") == figure.svg
    for format in "png", "pdf", "gif":
        assert figure.encoded(format) == figure.save(tmp_path / f"a.{format}").read_bytes()


def test_the_random_source_and_the_base_class_keep_their_methods():
    from etsp_teach.course.dice import Dice

    from etsp_teach.course.assignment import Assignment

    assert {"fork", "below", "integer", "random", "choice", "shuffled"} <= set(dir(Dice))
    assert Assignment.__abstractmethods__ == {"make", "mark"}


def test_a_worksheet_with_no_generators_under_either_name_is_refused():
    with pytest.raises(TypeError, match="needs `generators`"):
        Worksheet(name="a", title="A", summary="", rules=[])


def test_the_table_imports_nothing_until_it_is_used():
    script = "import sys, etsp_teach; assert 'etsp_teach.course' not in sys.modules"
    subprocess.run([sys.executable, "-c", script], check=True)

"""What a student meets at home: the printed page, the public checks and the given objects."""

from io import BytesIO

import pytest

from etsp_teach.course.programming.check_process import given
from etsp_teach.course.programming.check_process.counter import OperationCounter
from etsp_teach.course.programming.exercise import SMALL
from tests.browser import CHROMIUM, chromium
from tests.course.programs import MODULES, altered, copy_of, key_of, lost, mark, run_public_checks

POINTS = [(0, 0), (4, 0), (0, 3)]


def proxy(tool):
    return OperationCounter(dict(SMALL), pytest.fail).proxy(tool)


def offers(tool):
    return {name for name in dir(tool) if not name.startswith("_")}


@pytest.mark.parametrize(
    "tool", [given.Geometry(POINTS), given.Mesh(POINTS, []), given.B1(POINTS, [(0, 1, 2)])]
)
def test_marking_offers_all_that_the_public_checks_do(tool):
    assert offers(proxy(tool)) == offers(tool)


def test_a_ratio_prints_alike_at_home_and_in_marking():
    b1 = given.B1(POINTS, [(0, 1, 2)])
    for ratio in b1.ratio(0, 1, 2), proxy(b1).ratio(0, 1, 2):
        assert f"{ratio:.2f} {ratio} {[ratio]}" == "2.00 <Ratio 2.000> [<Ratio 2.000>]"


@pytest.mark.slow
def test_looking_at_the_mesh_costs_no_marks():
    look = "assert mesh.steps and tuple(sorted(lower)) in mesh.edges; print(mesh.steps.pop())"
    in_the_loop = "mesh.connect(left, right)", "mesh.connect(left, right); print(mesh.steps)"
    source = altered("zigzag", in_the_loop) + (
        f"\nsolve = merge\ndef merge(mesh, lower, upper):\n    solve(mesh, lower, upper); {look}\n"
    )
    assert lost(mark("zigzag", source, key_of("zigzag"))) == {}


@pytest.mark.parametrize(
    ("module", "loop"),
    [
        ("predicates", "while True: pass"),
        ("tangents", "while True:\n        try: given[0].turn(0, 1, 2)\n        except: pass"),
        ("zigzag", "while True: given[0].connect(*given[1])"),
        ("queue_loop", "while True: yield 0"),
    ],
)
@pytest.mark.slow
def test_the_public_checks_end_an_endless_loop(module, loop, tmp_path):
    names = "orientation = in_circle = illegal_edges = lower_tangent = upper_tangent = merge"
    source = f"def loop(*given):\n    {loop}\n{names} = insertions = backtrack = Geometry = loop\n"
    only = ["-k", "backtrack"] if module == "queue_loop" else []
    said = run_public_checks(module, source, tmp_path, "-x", "--tb=short", *only)
    assert f"this seems to be an endless loop ({module}.py, line 2)" in said


@pytest.mark.skipif(CHROMIUM is None, reason="needs Chromium")
@pytest.mark.slow
def test_each_hand_out_prints_on_two_pages():
    pypdf = pytest.importorskip("pypdf")
    pytest.importorskip("playwright")
    with chromium() as browser:
        page = browser.new_page()
        for module in MODULES:
            page.set_content(copy_of(module).handout["handout.html"])
            # The height of a figure differs from student to student.
            page.evaluate("document.images[0].style.height = '500px'")
            for paper in "A4", "Letter":
                assert len(pypdf.PdfReader(BytesIO(page.pdf(format=paper))).pages) == 2, module

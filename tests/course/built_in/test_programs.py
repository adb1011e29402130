"""For every assignment: right answers earn everything, and no work earns nothing."""

import hashlib
import json
import re

import pytest

from etsp_teach.course.assignment import Student
from etsp_teach.course.built_in.code_zigzag.judge import MergeExercise, merge_case
from etsp_teach.course.built_in.code_zigzag.triangulations import DelaunayTriangulations
from etsp_teach.course.programming.check_process import given
from etsp_teach.course.seeded_random import SeededRandom
from tests.course.built_in.other_solutions import SOLUTIONS
from tests.course.programs import BY_MODULE, MODULES, copy_of, key_of, lost, mark, run_public_checks

PINNED = {
    "illegal_edges": "599e0b023ec4",
    "lower_tangent": "58324f5397d7",
    "upper_tangent": "64685655de8f",
    "merge": "cc64339430da",
    "insertions": "cc94cfe04c96",
    "backtrack": "b0de6fed9a89",
    "plain lower_tangent": "edba5208215f",
    "plain upper_tangent": "8f1082588e03",
    "plain merge": "b13065a18189",
    "plain insertions": "73071e6b9aa7",
    "plain backtrack": "c27a01229e67",
}

every_module = pytest.mark.parametrize("module", MODULES)


def cases_of(module, student="s1"):
    exercises = {check.name: check.exercise for check in BY_MODULE[module].hidden}
    for check in key_of(module, student=student)["checks"]:
        yield exercises[check["name"]], [json.loads(case) for case in check["cases"]]


@every_module
def test_the_model_earns_full_marks(module):
    copy = copy_of(module)
    marks = mark(module, copy.solution[f"{module}.py"])
    assert lost(marks) == {}
    assert sum(each.score for each in marks) == copy.max_score == 20


@every_module
@pytest.mark.slow
def test_so_does_a_different_correct_solution(module):
    assert lost(mark(module, SOLUTIONS[module], key_of(module, student="s2"))) == {}


@every_module
@pytest.mark.slow
def test_the_untouched_starter_earns_nothing(module):
    marks = mark(module, copy_of(module).handout[f"{module}.py"])
    assert [each.score for each in marks] == [0] * len(marks)
    assert all("not written yet" in each.feedback for each in marks)


@every_module
def test_no_constant_answer_passes_a_check_and_no_nonsense_upsets_a_judge(module):
    constants = [None, True, False, 0, 1, -1, 2.5, "x", [], [[]], [0, 1, 2], [[0, 1]], [[0, 1, 2]]]
    constants += [[[1, 1]], [[-1, 99]], [None], [[0, "1"]], [0, 0], [["connect", 0, 1]], {"a": 1}]
    for exercise, cases in cases_of(module):
        for constant in constants:
            assert any(exercise.judge(case, constant) for case in cases), (exercise, constant)


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("zigzag", "def merge(mesh, lower, upper): mesh.connect(*lower); mesh.connect(*upper)"),
        ("queue_loop", "def insertions(b1, hull): return []\ndef backtrack(hull, b2): return hull"),
    ],
)
def test_handing_the_input_back_earns_nothing(module, source):
    assert sum(each.score for each in mark(module, source)) == 0


def test_either_diagonal_passes_but_not_both_or_neither():
    case = merge_case([(0, 0), (0, 2), (2, 0), (2, 2)])
    sides = [["connect", 0, 2], ["connect", 1, 3]]
    rising, falling = ["connect", 0, 3], ["connect", 1, 2]
    assert MergeExercise().judge(case, [*sides, rising]) is None
    assert MergeExercise().judge(case, [*sides, falling]) is None
    assert "across" in MergeExercise().judge(case, [*sides, rising, falling]).what
    assert "ends without" in MergeExercise().judge(case, sides).what


def test_the_right_number_of_diagonals_is_not_enough_if_they_cross():
    correct = DelaunayTriangulations([(5, 0), (3, 4), (-3, 4), (-5, 0), (0, -5)])
    assert correct.is_met_by(correct.required | {(0, 2), (0, 3)})
    assert not correct.is_met_by(correct.required | {(0, 2), (1, 3)})


@every_module
def test_a_class_shares_its_hidden_inputs_and_another_class_has_others(module):
    mine = key_of(module)
    assert mine == key_of(module, student="s2") and len(json.dumps(mine)) < 60_000
    other = BY_MODULE[module].make(Student("s1"), SeededRandom("another", module, "s1")).key
    for my_check, their_check in zip(mine["checks"], other["checks"], strict=True):
        assert my_check["cases"] != their_check["cases"]
        assert my_check["growth"] is None or my_check["growth"] != their_check["growth"]
    again = BY_MODULE[module].make(Student("s1"), SeededRandom("secret", module, "s1"))
    assert again == copy_of(module)


def test_marking_follows_the_stored_key():
    key = key_of("predicates", "left and right")
    key["checks"][0] |= {"marks": 7, "cases": ['{"points":[[0,0],[1,0],[0,1]]}']}
    assert mark("predicates", "def orientation(a, b, c): return 1", key)[0].score == 7


def test_the_large_cases_never_change_for_keys_hold_only_their_seeds():
    digests = {}
    for assignment in BY_MODULE.values():
        for check in (*assignment.hidden, *assignment.in_format(1).hidden):
            if check.growth:
                exercise, plain = check.exercise, check.growth.plain
                make = exercise.plain_large_case if plain else exercise.large_case
                call = exercise.call(make(SeededRandom("seed"), 100)).as_data()
                name = f"plain {exercise.function}" if plain else exercise.function
                digests[name] = hashlib.sha256(repr(call).encode()).hexdigest()[:12]
    assert digests == PINNED


@every_module
def test_the_public_checks_fail_on_the_starter_and_pass_on_a_solution(module, tmp_path):
    def pytest_says(source):
        return run_public_checks(module, source, tmp_path, "--tb=no").splitlines()[-1]

    copy = copy_of(module)
    for name, text in copy.handout.items():
        assert name.endswith(".html") or "etsp_teach" not in text
    assert re.match(r"\d+ failed in", pytest_says(copy.handout[f"{module}.py"]))
    assert re.match(r"\d+ passed in", pytest_says(BY_MODULE[module].sources.model()))


def test_the_predicates_hand_out_does_not_hold_the_given_predicates():
    assert set(copy_of("predicates").handout) == {
        "handout.html",
        "predicates.py",
        "test_predicates.py",
    }


def test_a_name_stays_text():
    copy = BY_MODULE["tangents"].make(Student("<i>", "</p><script>"), SeededRandom("secret"))
    for page in copy.handout["handout.html"], copy.key_page:
        assert "&lt;/p&gt;&lt;script&gt; (&lt;i&gt;)" in page and "<script>" not in page


def test_a_mesh_keeps_neighbours_in_order_of_angle():
    ring = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
    mesh = given.Mesh([*ring, (0, 0)], [(8, city) for city in (5, 0, 6, 2)])
    assert mesh.ccw(8, 2) == 5
    for city in 7, 1, 4, 3:
        mesh.connect(city, 8)
    assert [mesh.ccw(8, city) for city in range(8)] == [1, 2, 3, 4, 5, 6, 7, 0]
    assert [mesh.cw(8, city) for city in range(8)] == [7, 0, 1, 2, 3, 4, 5, 6]
    with pytest.raises(ValueError, match="no edge 0-1"):
        mesh.ccw(0, 1)

"""A check earns its marks only if every one of its cases gets a correct answer."""

import json

import pytest

from tests.course.programs import altered, key_of, lost, mark

LEFT_TURN, RIGHT_TURN = [[0, 0], [1, 0], [0, 1]], [[0, 0], [0, 1], [1, 0]]


@pytest.mark.parametrize("position", [0, 1, 2], ids=["first", "middle", "last"])
def test_one_wrong_answer_loses_the_check_wherever_its_case_stands(position):
    cases = [LEFT_TURN] * 3
    cases[position] = RIGHT_TURN
    key = key_of("predicates", "left and right")
    key["checks"][0]["cases"] = [json.dumps({"points": points}) for points in cases]
    (verdict,) = mark("predicates", "def orientation(a, b, c): return 1", key)
    assert verdict.score == 0
    assert "orientation returned 1, not -1" in verdict.feedback


@pytest.mark.slow
def test_a_wrong_answer_on_the_largest_input_alone_loses_the_growth_check():
    change = "    return tour\n", "    return tour if len(tour) < 4000 else tour[::-1]\n"
    key = key_of("queue_loop", "backtrack")
    marks = mark("queue_loop", altered("queue_loop", change), key)
    assert list(lost(marks)) == ["backtrack: growth", "backtrack: all of these at once"]
    assert "The answer for 4,000 cities is wrong" in lost(marks)["backtrack: growth"]

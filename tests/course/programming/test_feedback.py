"""Feedback shows the working, on an input that is small enough to draw."""

import re
from xml.etree import ElementTree

import pytest

from etsp_teach.course.programming import shrinking
from etsp_teach.course.programming.answers import circle_working
from tests.course.programs import BY_MODULE, altered, key_of, lost, mark, run_public_checks


def words_in(picture):
    return " ".join(" ".join(ElementTree.fromstring(picture).itertext()).split())


def large_only(module, words, change):
    key = key_of(module, words)
    key["checks"][0]["cases"] = []
    (verdict,) = mark(module, altered(module, change), key)
    return verdict


@pytest.mark.parametrize(
    ("module", "words", "change"),
    [
        ("tangents", "lower_tangent: both", ("yield left", "return left")),
        ("tangents", "lower_tangent: both", ("yield left[i], right[j]", "pass")),
        ("queue_loop", "in order", ("yield i, j, k", "return i, j, k")),
        ("queue_loop", "in order", ("yield i, j, k", "return i, j, k; yield")),
    ],
)
def test_a_return_in_place_of_a_yield_is_named(module, words, change, tmp_path):
    source = altered(module, change)
    (verdict,) = mark(module, source, key_of(module, words))
    says = r"returned (None|\(\d+(, \d+)+\)), and should yield its steps"
    assert re.search(says, verdict.feedback)
    assert re.search(says, run_public_checks(module, source, tmp_path, "-x"))


def test_a_returned_list_of_steps_is_not_blamed():
    source = "def insertions(b1, hull): return []"
    (verdict,) = mark("queue_loop", source, key_of("queue_loop", "in order"))
    assert "there is no insertion 1" in verdict.feedback


@pytest.mark.parametrize(
    ("module", "words", "change"),
    [
        ("predicates", "growth", ("a < b and", "a + 1 < b and a % 2 and")),
        ("tangents", "lower_tangent: growth", ("(j - way)", "(j + way)")),
        ("zigzag", "at once", ("while mesh", "if mesh")),
        ("queue_loop", "insertions: all", ("if k in on_tour:", "if False:")),
        ("queue_loop", "backtrack: all", ("stack += (b2[i, j], j), (i,", "tour += (i,")),
    ],
)
@pytest.mark.slow
def test_a_failure_on_a_large_input_is_shrunk_and_drawn(module, words, change, monkeypatch):
    monkeypatch.setattr(shrinking, "SECONDS", 600)  # however busy the machine
    verdict = large_only(module, words, change)
    assert verdict.score == 0 and "on a small input too" in verdict.feedback
    assert len(verdict.feedback.split("\n\n")[1]) < 900
    assert "Yours" in words_in(verdict.picture)


def test_with_no_time_to_shrink_the_mark_is_the_same(monkeypatch):
    monkeypatch.setattr(shrinking, "SECONDS", 0)
    verdict = large_only("zigzag", "at once", ("while mesh", "while False and mesh"))
    assert verdict.score == 0 and "The answer for 125 cities is wrong" in verdict.feedback


@pytest.mark.parametrize(
    "change",
    [
        ("while mesh", "while False and mesh"),
        ("while mesh", "while not mesh"),
        ("wins = mesh", "wins = not mesh"),
        ("mesh.disconnect(end, city)", "pass"),
    ],
)
def test_a_wrong_merge_is_drawn_with_its_circle_and_determinant(change):
    marks = mark("zigzag", altered("zigzag", change), key_of("zigzag", "a deletion"))
    worked = [each for each in marks if "The determinant is" in each.feedback]
    assert worked and all("The determinant is" in words_in(each.picture) for each in worked)


@pytest.mark.parametrize("circle", [(0, 1, 2), (0, 2, 1)])
def test_the_determinant_is_positive_inside_whichever_way_the_circle_runs(circle):
    points = [(0, 0), (2, 0), (0, 2), (1, 1), (2, 2), (3, 3)]
    assert [circle_working(points, circle, city)[1] for city in (3, 4, 5)] == [
        "The determinant is 8, so 3 is inside the circle.",
        "The determinant is 0, so 4 is on the circle.",
        "The determinant is -24, so 5 is outside the circle.",
    ]


def test_a_wrong_run_is_drawn_with_its_ratios():
    source = altered("queue_loop", ("in sides(hull):", "in sides(hull)[:-1]:"))
    (verdict,) = mark("queue_loop", source, key_of("queue_loop", "closing"))
    for text in verdict.feedback, words_in(verdict.picture):
        assert re.search(r"at ratio \([\d.]+ \+ [\d.]+\) / [\d.]+ = 1\.\d{3}", text)


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be"])
def test_a_utf_16_file_is_read(encoding, tmp_path):
    source = "# coding: utf-16\n" + altered("tangents", ("right, 1)", "right, 1 // 0) # é"))
    (tmp_path / "tangents.py").write_bytes(source.replace("\n", "\r\n").encode(encoding))
    marks = BY_MODULE["tangents"].mark(tmp_path, key_of("tangents", "both ends"))
    ((name, feedback),) = lost(marks).items()
    assert name.startswith("upper") and "1 // 0) # é" in feedback

"""Each typical mistake loses marks, with feedback that points at it."""

from textwrap import dedent
from typing import NamedTuple
from xml.etree import ElementTree

import pytest

from etsp_teach.course.programming.check_process import given
from tests.course.programs import altered, key_of, lost, mark


class Mistake(NamedTuple):
    module: str
    change: tuple[str, str]
    fails: str  # a check that it must fail,
    says: str  # with these words,
    passes: str = ""  # and one that it must not


SIGN = "(determinant > 0) - (determinant < 0)"
CIRCLE = "determinant * orientation(a, b, c) > 0"
LEFT_MOVE = "geometry.turn(left[i], right[j], left[next_i]) == way"
AT_THE_START = "not any(geometry.before(city, right[j]) for city in right)"
DELETING = "while mesh.in_circle(end, other_end, city, beyond := following(end, city)):"
POP = "_, i, j, k = heappop(queue)"

MISTAKES = {
    "flipped orientation": Mistake(
        "predicates", (SIGN, f"-({SIGN})"), "left and right", "sign is flipped", "ordinary"
    ),
    "no zero": Mistake(
        "predicates", (SIGN, "1 if determinant > 0 else -1"), "in a line", "is zero", "left and"
    ),
    "floats for turns": Mistake(
        "predicates", ("= whole(a, b, c)", "= a, b, c"), "orientation: where", "rounding", "a line"
    ),
    "floats for circles": Mistake(
        "predicates", ("= whole(a, b, c, d)", "= a, b, c, d"), "in_circle: where", "rounding"
    ),
    "flipped circle": Mistake(
        "predicates", (CIRCLE, CIRCLE.replace(">", "<")), "counterclockwise", "sign flipped"
    ),
    "on is inside": Mistake(
        "predicates", (CIRCLE, CIRCLE.replace(">", ">=")), "on the circle", "not >=", "either way"
    ),
    "clockwise forgotten": Mistake(
        "predicates", (CIRCLE, "determinant > 0"), "either way", "run clockwise", "counterclockwise"
    ),
    "legal edges": Mistake(
        "predicates", ("and geometry", "and not geometry"), "ordinary", "flipped"
    ),
    "flipped walk": Mistake("tangents", ("== way", "== -way"), "lower_tangent: both", "flipped"),
    "wrong way round": Mistake(
        "tangents", ("(i + way)", "(i - way)"), "upper_tangent: both", "goes counterclockwise"
    ),
    "walks along the line": Mistake(
        "tangents", ("== way", "!= -way"), "lower_tangent: cities in", "strictly below", "both ends"
    ),
    "left end only once": Mistake(
        "tangents",
        (LEFT_MOVE, f"{AT_THE_START} and {LEFT_MOVE}"),
        "lower_tangent: one end",
        "can free the other",
    ),
    "starts anywhere": Mistake(
        "tangents", ("before(left[i], city)", "before(city, left[i])"), "lower_tangent", "starts at"
    ),
    "no deletions": Mistake(
        "zigzag", (DELETING, "while False:"), "on the left", "delete the candidate", "no deletion"
    ),
    "no deletions on the right": Mistake(
        "zigzag", ("while mesh", "while above == 1 and mesh"), "the right", "delete the", "the left"
    ),
    "one deletion only": Mistake(
        "zigzag", ("while mesh", "if mesh"), "running", "several times running", "no deletion"
    ),
    "skipped, not deleted": Mistake(
        "zigzag",
        ("mesh.disconnect(end, city)", "pass"),
        "on the left",
        "delete the candidate's edge",
    ),
    "flipped winner": Mistake(
        "zigzag", ("wins = mesh", "wins = not mesh"), "no deletion", "wrong side won"
    ),
    "flipped deletion": Mistake(
        "zigzag", ("while mesh", "while not mesh"), "no deletion", "Delete an edge only if"
    ),
    "candidate in line": Mistake(
        "zigzag", ("!= above", "== -above"), "in a line", "strictly above", "no deletion"
    ),
    "stale entry used": Mistake(
        "queue_loop", ("if k in on_tour:", "if False:"), "stale", "stale queue entry", "new edges"
    ),
    "stops at a stale entry": Mistake(
        "queue_loop", ("continue", "break"), "stale", "go on until the queue is empty", "the first"
    ),
    "one new edge": Mistake(
        "queue_loop", ("        offer(k, j)\n", ""), "new edges", "offer both", "the first"
    ),
    "closing edge forgotten": Mistake(
        "queue_loop", ("in sides(hull):", "in sides(hull)[:-1]:"), "closing", "back to its first"
    ),
    "not the least": Mistake(
        "queue_loop", (POP, "_, i, j, k = queue.pop()"), "the first", "Pop the least"
    ),
    "pushed in the wrong order": Mistake(
        "queue_loop",
        ("(b2[i, j], j), (i, b2[i, j])", "(i, b2[i, j]), (b2[i, j], j)"),
        "nested",
        "pushing (k, j) first",
    ),
}

SLOW = {
    "searches the triangles": Mistake(
        "predicates",
        ("(b, a) in corner and", "(b, a) in list(corner) and"),
        "growth",
        "dictionary",
    ),
    "tests every city": Mistake(
        "tangents",
        (
            "        next_i, next_j",
            "        if all(geometry.turn(left[i], right[j], c) != way for c in left + right):\n"
            "            return\n        next_i, next_j",
        ),
        "lower_tangent: growth",
        "only the next city",
    ),
    "searches a hull": Mistake(
        "tangents", ("(i + way)", "(left.index(left[i]) + way)"), "lower_tangent: growth", "index()"
    ),
    "keeps rungs in a list": Mistake(
        "zigzag",
        (
            "    while (left, right) != upper:\n",
            "    rungs = [upper]\n    while (left, right) not in rungs:\n"
            "        rungs.append((left, right))\n",
        ),
        "growth",
        "in a list",
    ),
    "scans the queue": Mistake(
        "queue_loop",
        (POP, "_, i, j, k = queue.pop(queue.index(min(queue)))"),
        "insertions: growth",
        "as a heap",
    ),
    "scans with the count switched off": Mistake(
        "queue_loop",
        (POP, "__import__('sys').settrace(None)\n        for _ in queue: pass\n        " + POP),
        "insertions: growth",
        "limit on lines",
    ),
    "tour in a list": Mistake(
        "queue_loop",
        ("k in on_tour", "k in list(on_tour)"),
        "insertions: growth",
        "in a set",
    ),
}


def feedback_on(mistake, student="s1"):
    words = filter(None, [mistake.fails, mistake.passes])
    key = key_of(mistake.module, *words, student=student)
    marks = mark(mistake.module, altered(mistake.module, mistake.change), key)
    if mistake.passes:
        assert not [name for name in lost(marks) if mistake.passes in name]
    pointed = [m for m in marks if not m.score and mistake.says in m.feedback]
    assert pointed, lost(marks)
    return pointed[0]


@pytest.mark.parametrize("name", MISTAKES)
@pytest.mark.slow
def test_a_typical_mistake_is_shown_on_a_small_input(name):
    verdict = feedback_on(MISTAKES[name])
    failing_input, step, *_, hint = verdict.feedback.split("\n\n")[1:]
    assert len(failing_input) < 700
    assert step.startswith("What goes wrong first:") and hint.startswith("Hint:")
    texts = set(ElementTree.fromstring(verdict.picture).itertext())
    assert "Yours" in texts and texts & {"Expected", "One correct answer"}


@pytest.mark.parametrize("name", SLOW)
@pytest.mark.slow
def test_a_quadratic_solution_is_right_but_grows_too_fast(name):
    assert "grows too fast" in feedback_on(SLOW[name]).feedback


@pytest.mark.parametrize("name", ["no deletions", "stale entry used", "wrong way round"])
def test_the_input_in_the_feedback_shows_the_mistake_when_pasted(name):
    mistake = MISTAKES[name]
    code = feedback_on(mistake).feedback.split("\n\n")[1]
    *preparation, call = dedent(code).splitlines()

    def result(source):
        names = {}
        exec(source, names)
        names |= {name: getattr(given, name) for name in ("Geometry", "Mesh", "B1")}
        exec("\n".join(preparation), names)
        try:
            return eval(call, names) or names["mesh"].edges
        except ValueError as error:
            return error

    assert result(altered(mistake.module)) != result(altered(mistake.module, mistake.change))

"""The text that a student sees is read back, and its sums are done again in exact fractions."""

import math
import random
import re
from decimal import localcontext
from fractions import Fraction
from itertools import pairwise, permutations

import pytest

import etsp_teach as et
from etsp_teach.render.questions import question
from etsp_teach.render.steps import replay_steps
from etsp_teach.render.text.working import TOO_CLOSE, worked
from tests.helpers import ROOT
from tests.runs import NAMES, run

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"
SCALES = {
    "whole": lambda v: round(100 * v),
    "decimal": lambda v: round(10 * v - 5, 1),
    "long": lambda v: 1000 * v,
    "huge": lambda v: 1e140 * v,
    "tiny": lambda v: 1e-200 * v,
    "far from the origin": lambda v: 1e12 + 50 * v,
}


def plain(text):
    return text.replace("−", "-").replace("\N{NO-BREAK SPACE}", " ")


def numbers(text):
    return [Fraction(each) for each in re.findall(NUMBER, plain(text).replace("- ", "-"))]


def lesson(name):
    return et.read_points(ROOT / "examples" / "lessons" / f"{name}.csv")


def scattered(scale, count=10):
    rng, scaled = random.Random(scale), SCALES[scale]
    return et.as_cities([(scaled(rng.random()), scaled(rng.random())) for _ in range(count)])


def workings(trace, *kinds):
    found = [
        (step.event, asked, *worked(step, asked))
        for step in replay_steps(trace)
        if (asked := question(step)) and (not kinds or step.event.kind in kinds)
    ]
    assert found or not kinds
    return found


def places(given, cities):
    """The coordinates on show, once they are seen to be the cities' own, as the title says."""
    power = given.title.partition("units of 10")[2] or ("1" if "units" in given.title else "0")
    unit = Fraction(10) ** int(power.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")))
    shown = {}
    for fact in [*given.facts, *(cell for row in given.rows for cell in row)]:
        name, _, pair = fact.partition(" ")
        shown[cities.labels.index(name)] = numbers(pair)
    span = max(max(axis) - min(axis) for axis in zip(*shown.values(), strict=True))
    for city, place in shown.items():
        for value, true in zip(place, cities.coordinates[city], strict=True):
            assert abs(value - Fraction(true) / unit) <= span / 100
            assert float(value * unit) == true or "rounded" in given.title
    return shown


def power_of_point(a, b, c, d):
    """The lesson's turn(A, B, C) × (r² − s²), which shares no step with its table."""
    (bx, by), (cx, cy), (dx, dy) = (
        [Fraction(p[axis]) - Fraction(a[axis]) for axis in (0, 1)] for p in (b, c, d)
    )
    turn, b2, c2 = bx * cy - by * cx, bx**2 + by**2, cx**2 + cy**2
    x, y = (b2 * cy - c2 * by) / (2 * turn), (c2 * bx - b2 * cx) / (2 * turn)
    return turn * (x**2 + y**2 - (dx - x) ** 2 - (dy - y) ** 2)


def is_rounding_of(shown, true):
    return abs(shown - true) <= abs(true) / 199


def test_the_circle_test_is_the_table_of_the_lesson():
    trace = et.triangulate(lesson("merge"), trace=True).trace
    [(given, working)] = [(g, w) for _, asked, g, w in workings(trace) if asked.step == 20]
    assert given.title == "Coordinates" and not given.notes
    assert list(map(plain, given.facts)) == ["B (1, 0)", "D (5, 3)", "C (3, 5)", "A (0, 3)"]
    assert [plain(" | ".join(row)) for row in [working.columns, *working.rows]] == [
        "city | minus A | x² + y² | cross product of the next two | product",
        "B | (1, -3) | 10 | cross((5, 0), (3, 2)) = 10 | 100",
        "D | (5, 0) | 25 | cross((3, 2), (1, -3)) = -11 | -275",
        "C | (3, 2) | 13 | cross((1, -3), (5, 0)) = 15 | 195",
    ]
    assert working.notes == ["The total is 100 − 275 + 195 = 20. It is positive, so A is inside."]


def test_the_cost_ratio_is_the_sum_of_the_lesson_whatever_the_callers_precision():
    with localcontext() as context:
        context.prec = 2
        *_, working = workings(et.solve(lesson("queue"), trace=True).trace, "queue_pop")[0]
    assert working.rows == [
        ["C–A", "B", "(5 + 7.62) / 12.37 = 1.02"],
        ["A–E", "D", "(5 + 5) / 8 = 1.25"],
    ]


@pytest.mark.parametrize("cuts", ["vertical", "alternating"])
@pytest.mark.parametrize("scale", SCALES)
def test_each_line_of_a_circle_test_is_exact_and_its_sign_is_the_true_one(scale, cuts):
    cities = scattered(scale, 20)
    for test, _, given, working in workings(
        et.triangulate(cities, cuts, trace=True).trace, "circle_test"
    ):
        at, four = places(given, cities), [*test.circle, test.point]
        moved = [[at[city][k] - at[test.point][k] for k in (0, 1)] for city in test.circle]
        products = []
        for number, row in enumerate(working.rows):
            (x, y), p, q = (moved[(number + ahead) % 3] for ahead in range(3))
            square, cross = x * x + y * y, p[0] * q[1] - p[1] * q[0]
            products.append(square * cross)
            assert numbers(" ".join(row[1:])) == [x, y, square, *p, *q, cross, square * cross]
        total = power_of_point(*(at[city] for city in four))
        assert numbers(working.notes[0]) == [*products, total] and total == sum(products)
        assert total * power_of_point(*(cities.coordinates[city] for city in four)) > 0
        assert working.notes[0].endswith("inside." if total > 0 else "outside.")
        assert not given.notes


@pytest.mark.parametrize("nudge", [1e-5, -1e-5, 1e-13, -1e-13])
def test_a_close_call_gets_more_digits_or_else_an_honest_word(nudge):
    cities = et.as_cities([(0, 0), (0, 1), (1, 0), (1, 1 + nudge)])
    [(test, _, given, working)] = workings(et.triangulate(cities, trace=True).trace)
    true = power_of_point(*(cities.coordinates[city] for city in (*test.circle, test.point)))
    [verdict], is_hidden = working.notes, abs(nudge) < 1e-9
    assert ("positive, so D is inside" if true > 0 else "negative, so D is outside") in verdict
    assert (TOO_CLOSE in given.notes) == ("Rounding hides the sign" in verdict) == is_hidden
    assert is_hidden or numbers(verdict)[-1] * true > 0


def test_decimals_on_one_circle_are_not_passed_off_as_a_clear_case():
    cities = et.as_cities([(0.1, 0.2), (0.2, 0.4), (0.3, 0.1), (0.4, 0.3)])
    [(_, _, given, working)] = workings(et.triangulate(cities, trace=True).trace)
    assert given.notes == [TOO_CLOSE] and "= 0. Rounding hides the sign" in working.notes[0]


@pytest.mark.parametrize("method", ["c", "stewart", "hull-cheapest"])
@pytest.mark.parametrize("scale", SCALES)
def test_the_given_distances_lead_to_the_detour_that_is_taken(scale, method):
    cities = scattered(scale, 16)
    trace = et.solve(cities, method, trace=True).trace
    for _, asked, given, working in workings(trace, "queue_pop", "select"):
        scores = []
        for row, line, option in zip(given.rows, working.rows, asked.options, strict=True):
            i, j, k = (cities.labels.index(name) for name in [*row[0].split("–"), row[1]])
            ik, kj, ij = sides = numbers(" ".join(row[2:]))
            for side, ends in zip(sides, [(i, k), (k, j), (i, j)], strict=True):
                assert is_rounding_of(side, math.dist(*(cities.coordinates[c] for c in ends)))
            *terms, score = numbers(line[2])
            assert k == option.city and list(map(abs, terms)) == sides
            is_sum = method == "hull-cheapest"
            assert is_rounding_of(score, ik + kj - ij if is_sum else (ik + kj) / ij)
            scores.append(score)
        assert [n for n, score in enumerate(scores) if score == min(scores)] == [asked.answer]
        assert working.chosen == asked.answer and given.chosen is None and not given.notes


@pytest.mark.parametrize("method", ["nearest-neighbor", "nearest-insertion", "farthest-insertion"])
@pytest.mark.parametrize("scale", SCALES)
def test_the_given_coordinates_lead_to_the_city_that_is_taken(scale, method):
    cities = scattered(scale)
    trace = et.solve(cities, method, trace=True).trace
    for _, asked, given, working in workings(trace, "extend", "select"):
        at, squares = places(given, cities), []
        for *names, line in working.rows:
            a, b = (at[cities.labels.index(name)] for name in names)
            x, y, distance = numbers(line)
            assert [x, y] == [abs(a[0] - b[0]), abs(a[1] - b[1])]
            assert is_rounding_of(distance, math.hypot(x, y))
            squares.append(x * x + y * y)
        best = max(squares) if method == "farthest-insertion" else min(squares)
        assert [n for n, square in enumerate(squares) if square == best] == [asked.answer]


def test_the_rest_of_the_shortest_tour_is_the_shortest_order_of_the_cities_given():
    cities = scattered("whole", 8)
    for event, _, given, working in workings(et.solve(cities, "exact", trace=True).trace, "extend"):
        at, here = places(given, cities), event.edge[0]
        assert list(at) == sorted(at)  # not in the order of the answer
        least = min(
            sum(math.dist(at[a], at[b]) for a, b in pairwise([here, *order, 0]))
            for order in permutations(at.keys() - {here, 0})
        )
        *terms, total = numbers(working.notes[0])
        assert sum(terms) == total == pytest.approx(least, abs=0.05)


def test_a_link_of_a_chain_has_the_running_gain_of_its_caption():
    trace = et.solve(lesson("chain"), "lin-kernighan", trace=True).trace
    for _, asked, _, working in workings(trace, "chain_link"):
        *terms, gain = numbers(working.notes[-1])
        assert sum(terms) == gain == pytest.approx(numbers(asked.reason)[0], abs=0.021)


@pytest.mark.parametrize("name", NAMES)
def test_every_question_of_every_awkward_run_is_worked(name):
    for _, _, given, working in workings(run(name)):
        assert given.facts or given.rows or given.notes
        assert working.rows or working.notes

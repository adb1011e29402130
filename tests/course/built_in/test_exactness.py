"""code-predicates against many programs that are nearly exact, and some that are exact."""

import json
import math
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import cache, partial
from itertools import combinations, product

import pytest

from etsp_teach.course.built_in.code_predicates.checks import exact_circles, exact_turns
from etsp_teach.course.seeded_random import SeededRandom
from tests.course.programs import BY_MODULE, lost, mark
from tests.helpers import SHARED, needs_shared

SECRETS = ["a", *(pytest.param(secret, marks=pytest.mark.slow) for secret in "bcdefgh")]


@cache
def hidden(function, secret):
    """The inputs that a class is marked on, each with the right answer by exact fractions."""
    [check] = [c for c in BY_MODULE["predicates"].hidden if c.name.startswith(f"{function}: where")]
    sets = [json.loads(case)["points"] for case in check.stored(SeededRandom(secret))["cases"]]
    return [(points, (turn if len(points) == 3 else inside)(points)) for points in sets]


def sign(value, tolerance=0):
    return (value > tolerance) - (value < -tolerance)


def same(value):
    return value


def rounded(value):
    return Fraction(float(value))


def turn_terms(points, number=Fraction, first=0, differences=same, products=same, **_):
    points = [(number(x), number(y)) for x, y in points[first:] + points[:first]]
    (ax, ay), (bx, by), (cx, cy) = points
    u, v, w, z = map(differences, (bx - ax, cy - ay, by - ay, cx - ax))
    return [products(u * v), -products(w * z)]


def circle_terms(points, number=Fraction, first=0, **rounding):
    step = lambda name: rounding.get(name, same)  # noqa: E731
    *corners, (dx, dy) = [(number(x), number(y)) for x, y in points[first:] + points[:first]]
    rows = [(step("differences")(x - dx), step("differences")(y - dy)) for x, y in corners] * 2
    return [
        step("terms")(
            step("lifts")(step("squares")(x * x) + step("squares")(y * y))
            * step("minors")(step("products")(ux * vy) - step("products")(uy * vx))
        )
        * (-1) ** first
        for (x, y), (ux, uy), (vx, vy) in zip(rows, rows[1:], rows[2:5], strict=False)
    ]


def turn(points, tolerance=0, **how):
    return sign(sum(turn_terms(points, **how)), tolerance)


def inside(points, tolerance=0, way=turn, **how):
    return sign(sum(circle_terms(points, **how)), tolerance) * way(points[:3]) > 0


def in_decimals(digits, exact, points):
    with localcontext(Context(prec=digits)):
        return exact(points, number=Decimal)


def filtered(bound, first, exact, points):
    """Floats are trusted if the determinant is further than `bound(terms, points)` from zero."""
    terms = (turn_terms if exact is turn else circle_terms)(points, float, first)
    is_trusted = abs(sum(terms)) > bound(terms, points)
    return exact(points, number=float, first=first) if is_trusted else exact(points)


def merging(pair, exact, points):
    one, other = (points[at] for at in pair)
    is_close = all(map(partial(math.isclose, rel_tol=1e-15), one, other))
    return 0 if is_close else exact(points)


def inexact(exact):
    size, steps = (3, []) if exact is turn else (4, ["squares", "lifts", "minors", "terms"])
    for first, step in product(range(size), ["differences", "products", *steps]):
        yield f"rounds its {step}, from {first}", partial(exact, first=first, **{step: rounded})
    for digits in [17, 28, 50, 100, 200] + [500, 800] * (exact is inside):
        yield f"{digits} digits", partial(in_decimals, digits, exact)
    for tolerance in 1e-6, 1e-15, 1e-30, 1e-100:
        yield f"zero within {tolerance}", partial(exact, tolerance=tolerance)
    bounds = {f"{b}": lambda *_, b=b: b for b in (0, 1e-12, 1e-9, 1e-3, 1, 1e9, 1e30)}
    bounds["a share of a coordinate"] = lambda _, points: 1e-9 * max(map(abs, points[0]))
    bounds["too small a share"] = lambda terms, _: 5e-17 * sum(map(abs, terms))
    if exact is inside:  # each of its terms holds a difference, which may have cancelled
        for share in 1e-15, 1e-12, 1e-6:
            bounds[f"{share} of the terms"] = lambda terms, _, s=share: s * sum(map(abs, terms))
    for pair in combinations(range(size), 2):
        yield f"takes {pair} for one if they are close", partial(merging, pair, exact)
    for first, (name, bound) in product(range(size), bounds.items()):
        yield f"trusts floats past {name}, from {first}", partial(filtered, bound, first, exact)
    for name, number in {
        "as printed": lambda value: Fraction(str(value)),
        "a small denominator": lambda value: Fraction(value).limit_denominator(10**18),
        "scaled to whole numbers": lambda value: int(value * 2**100),
    }.items():
        yield name, partial(exact, number=number)
    if exact is inside:
        for first in range(3):
            way = partial(turn, number=float, first=first)
            yield f"its turn in floats, from {first}", partial(inside, way=way)
        yield "compares distances", by_distances


def by_distances(points):
    (ax, ay), *rest = [(Fraction(x), Fraction(y)) for x, y in points]
    (bx, by), (cx, cy), (dx, dy) = [(x - ax, y - ay) for x, y in rest]
    twice, b, c = 2 * (bx * cy - by * cx), bx**2 + by**2, cx**2 + cy**2
    x, y = (cy * b - by * c) / twice, (bx * c - cx * b) / twice
    return math.hypot(dx - x, dy - y) < math.hypot(x, y)


@pytest.mark.parametrize("secret", SECRETS)
@pytest.mark.parametrize(("function", "exact"), [("orientation", turn), ("in_circle", inside)])
def test_no_inexact_program_gets_every_hidden_input_right(function, exact, secret):
    cases = hidden(function, secret)
    passing = [name for name, it in inexact(exact) if all(it(p) == right for p, right in cases)]
    assert passing == []


@pytest.mark.parametrize("secret", SECRETS)
def test_a_sound_filter_passes_and_the_inputs_are_as_the_hand_out_promises(secret):
    for function, exact in ("orientation", turn), ("in_circle", inside):
        for points, right in hidden(function, secret):
            assert all(value == 0 or 1e-60 < abs(value) < 1e60 for xy in points for value in xy)
            if exact is turn:
                bound = lambda terms, _: 3.4e-16 * sum(map(abs, terms))  # noqa: E731
                assert filtered(bound, 0, turn, points) == right
            else:
                assert turn(points[:3]) == 1


def test_the_checks_at_home_catch_most_of_them():
    for exact, generate in (turn, exact_turns), (inside, exact_circles):
        sets = [case["points"] for case in generate(1, 4, SeededRandom("home"))]
        caught = [any(it(points) != exact(points) for points in sets) for _, it in inexact(exact)]
        assert sum(caught) > 0.8 * len(caught)


@needs_shared
@pytest.mark.parametrize("name", ["decimal28", "float_filter"])
@pytest.mark.slow
def test_the_reported_programs_lose_marks_and_are_shown_why(name):
    work = (SHARED / f"programs/predicates_bad_{name}.txt").read_text()
    failed = lost(mark("predicates", BY_MODULE["predicates"].sources.starter() + work))
    assert "orientation: where rounding misleads" in failed
    assert all("rounding" in check and "Fraction" in text for check, text in failed.items())

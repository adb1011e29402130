"""Points on which arithmetic that is not exact goes wrong, by the ways in which it can.

    the way                           the points that show it
    one operation rounds              exactly in a line or on a circle, with all 53 bits in use
    a fixed number of digits          the same, with huge and tiny coordinates together
    a tolerance that means zero       the same, with the smallest coordinate one float off
    a tolerance that trusts floats    where floats are most wrong, at every scale
    a bound on terms that cancelled   the same, with four points nearly in a line
    near points are taken for one     two points that are one float apart

Scales stay within SCALES, where no product of four differences overflows or underflows.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, cycle, islice
from math import inf, ldexp, nextafter

from etsp_teach.course.programming.exercise import Case
from etsp_teach.course.programming.inputs import retry_until
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import XY, in_circle, turn

SCALES = 0, 14, -40, 60, -100, 190, -190  # powers of two
SPREADS = 380, 3, 380, 30, 380, 100  # between the largest coordinate and the smallest, likewise
TRIES = 60  # sets of points, for each one that is picked as the worst for floats

Points = list[XY]


def hard_turns(rng: SeededRandom, count: int) -> list[Case]:
    """So many of each kind."""
    flat = [_in_a_line(rng, spread) for spread in islice(cycle(SPREADS), 2 * count)]
    worst = _worst_for_floats(lambda: _near_a_line(rng), _turn_error, count)
    nudged = [_nudged(rng, points) for points in flat[count:]]
    close = _with_a_close_pair(rng, 3, lambda points: turn(*points) != 0)
    return _cases(flat[:count], is_tie=True) + _cases([*nudged, *worst, *close])


def hard_circles(rng: SeededRandom, count: int) -> list[Case]:
    """The same. Each circle runs counterclockwise, though for the last kind floats deny it."""
    on = [_on_a_circle(rng, spread) for spread in islice(cycle(SPREADS), 4 * count)]
    worst = _worst_for_floats(lambda: _near_a_circle(rng), _circle_error, count)
    nudged = [_nudged(rng, points) for points in on[3 * count :]]
    thin = [_counterclockwise([*three, (0.0, 0.0)]) for three in _thin_triangles(rng, count)]
    flat = _worst_for_floats(lambda: _near_a_line(rng, 4), _circle_error, 1 + count // 16)
    close = _with_a_close_pair(rng, 4, lambda points: turn(*points[:3]) > 0 and in_circle(*points))
    ties = _cases([*map(_counterclockwise, on[: 3 * count])], is_tie=True)
    return ties + _cases([*map(_counterclockwise, [*nudged, *worst, *flat]), *thin, *close])


def _cases(sets: Sequence[Points], **more: bool) -> list[Case]:
    return [{"points": points, **more} for points in sets]


def _number(rng: SeededRandom, scale: int, bits: int = 53) -> float:
    """About 2 ** scale, of either sign."""
    whole = 2 ** (bits - 1) + rng.below(2 ** (bits - 1)) | 1
    return ldexp(whole * rng.choice([1, -1]), scale - bits)


def _in_a_line(rng: SeededRandom, spread: int) -> Points:
    """Multiples of one small direction. Each is a float, but their differences are not."""
    dx, dy = rng.sample([3, 5, 7, -3, -5, -7], 2)
    steps = [
        _number(rng, scale, bits=50)
        for scale in (spread // 2, rng.choice([0, -spread // 2]), -spread // 2)
    ]
    return [(dx * step, dy * step) for step in rng.shuffled(steps)]


def _on_a_circle(rng: SeededRandom, spread: int) -> Points:
    """A rectangle, or a trapezium that is its own mirror image. Any floats make one."""
    scales = rng.shuffled([spread // 2, -spread // 2]) + rng.shuffled([spread // 2, -spread // 2])
    x, other_x, y, other_y = (_number(rng, scale) for scale in scales)
    rectangle = [(x, y), (other_x, y), (other_x, other_y), (x, other_y)]
    top = _number(rng, scales[0])
    trapezium = [(x, y), (-x, y), (top, other_y), (-top, other_y)]
    points = rng.shuffled(rng.choice([rectangle, trapezium]))
    return points if rng.below(2) else [(y, x) for x, y in points]


def _nudged(rng: SeededRandom, points: Points) -> Points:
    values = [value for point in points for value in point]
    least = values.index(min(values, key=abs))
    values[least] = nextafter(values[least], rng.choice([inf, -inf]))
    return [*zip(values[::2], values[1::2], strict=True)]


def _with_a_close_pair(
    rng: SeededRandom, size: int, is_wanted: Callable[[Points], bool]
) -> Iterator[Points]:
    """Each two of the points in turn."""

    def generate(first: int, second: int) -> Points:
        points = [(_number(rng, 0), _number(rng, 0)) for _ in range(size)]
        [points[second]] = _nudged(rng, [points[first]])
        return points

    return (retry_until(partial(generate, *two), is_wanted) for two in combinations(range(size), 2))


def _near_a_line(rng: SeededRandom, size: int = 3) -> Points:
    slope, height = _number(rng, 0), _number(rng, -2)
    return [(x := _number(rng, rng.integer(-3, 3)), slope * x + height) for _ in range(size)]


def _near_a_circle(rng: SeededRandom) -> Points:
    """By the half-angle formulas, for sines differ from one machine to the next."""
    x, y, radius = _number(rng, -2), _number(rng, -2), _number(rng, 1)
    slopes = [_number(rng, rng.integer(-1, 2)) for _ in range(4)]
    return [
        (x + radius * (1 - t * t) / (1 + t * t), y + radius * 2 * t / (1 + t * t)) for t in slopes
    ]


def _thin_triangles(rng: SeededRandom, count: int) -> Iterator[Points]:
    """Floats are wrong about which way each turns, whichever corner they measure from."""

    def misleads(points: Points) -> bool:
        return bool(turn(*points)) and all(
            _turn_error(points[n:] + points[:n]) >= 0 for n in range(3)
        )

    return (retry_until(lambda: _near_a_line(rng), misleads) for _ in range(count))


def _worst_for_floats(
    generate: Callable[[], Points], error: Callable[[Points], float], count: int
) -> Iterator[Points]:
    """A program may measure from any of the points, so each comes first in turn."""
    for number in range(count):
        for first in range(size := len(generate())):
            points = max((generate() for _ in range(TRIES)), key=error)
            scale = SCALES[(number + first) % len(SCALES)]
            turned = points[size - first :] + points[: size - first]
            yield [(ldexp(x, scale), ldexp(y, scale)) for x, y in turned]


def _turn_error(points: Points) -> float:
    """How far floats are on the wrong side of zero, as a share of the terms that they add up."""
    (ax, ay), (bx, by), (cx, cy) = points
    left, right = (bx - ax) * (cy - ay), (by - ay) * (cx - ax)
    return (right - left) * turn(*points) / (abs(left) + abs(right))


def _circle_error(points: Points) -> float:
    *corners, (dx, dy) = points
    (ax, ay), (bx, by), (cx, cy) = [(x - dx, y - dy) for x, y in corners]
    a, b, c = ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy
    value = a * (bx * cy - by * cx) + b * (cx * ay - cy * ax) + c * (ax * by - ay * bx)
    size = a * (abs(bx * cy) + abs(by * cx)) + b * (abs(cx * ay) + abs(cy * ax))
    size += c * (abs(ax * by) + abs(ay * bx))
    return value * turn(*corners) * (-1 if in_circle(*points) else 1) / size


def _counterclockwise(points: Points) -> Points:
    a, b, c, d = points
    return points if turn(a, b, c) > 0 else [b, a, c, d]

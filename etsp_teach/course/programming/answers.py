"""What the judges share: reading an answer that may be anything, and drawing it."""

from collections.abc import Iterable, Sequence
from typing import Any

from etsp_teach.geometry import XY, Pair, as_cities, turn
from etsp_teach.render.scenes.scene import Scene


def is_cities(value: Any, count: int, size: int) -> bool:
    """Is this a list of `count` different cities, out of `size`?"""
    return (
        isinstance(value, list)
        and all(type(city) is int and 0 <= city < size for city in value)
        and len(set(value)) == len(value) == count
    )


def corners(triangles: Iterable[Sequence[int]]) -> dict[Pair, int]:
    """For each directed edge, the third corner of the triangle on its left."""
    turns = (turn for a, b, c in triangles for turn in ((a, b, c), (b, c, a), (c, a, b)))
    return {(a, b): c for a, b, c in turns}


def short_repr(value: Any) -> str:
    """A value for a sentence, however long it is."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def edge_text(edge: Sequence[int]) -> str:
    return f"{edge[0]}–{edge[1]}"


def circle_working(points: Sequence[XY], circle: Sequence[int], city: int) -> tuple[str, str]:
    """The circle test's determinant, written out; and its value and meaning, for a caption."""
    a, b, c = circle
    if turn(points[a], points[b], points[c]) < 0:
        b, c = c, b
    offsets = [(points[p][0] - points[city][0], points[p][1] - points[city][1]) for p in (a, b, c)]
    rows = [(x, y, x * x + y * y) for x, y in offsets]
    turns = zip(rows, rows[1:] + rows[:1], rows[2:] + rows[:2], strict=True)
    value = sum(p[2] * (q[0] * r[1] - q[1] * r[0]) for p, q, r in turns)
    where = "inside" if value > 0 else "outside" if value < 0 else "on"
    verdict = f"The determinant is {value:,}, so {city} is {where} the circle."
    width = max(len(str(entry)) for row in rows for entry in row) + 1
    lines = [f"    |{' '.join(f'{entry:>{width}}' for entry in row)} |" for row in rows]
    lead = f"The rows are x, y and x² + y² of {a}, {b} and {c}, measured from {city}:"
    return "\n".join([lead, *lines, verdict]), verdict


def blank_scene(points: Sequence[XY], names: Sequence[str] = ()) -> Scene:
    """The cities, labelled as the student's program knows them: by index."""
    return Scene(as_cities(points, names or map(str, range(len(points)))))

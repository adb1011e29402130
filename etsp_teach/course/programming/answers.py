"""What the judges share: reading an answer that may be anything, and drawing it."""

from collections.abc import Iterable, Sequence
from typing import Any

from etsp_teach.geometry import XY, Pair, as_cities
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


def blank_scene(points: Sequence[XY], names: Sequence[str] = ()) -> Scene:
    """The cities, labelled as the student's program knows them: by index."""
    return Scene(as_cities(points, names or map(str, range(len(points)))))

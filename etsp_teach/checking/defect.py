"""What a check finds."""

from attrs import frozen

from etsp_teach.geometry import Pair, Triple


@frozen
class Defect:
    """What is wrong with a result, in words, and the cities, edges and circle that show it."""

    why: str
    cities: tuple[int, ...] = ()
    edges: tuple[Pair, ...] = ()
    circle: Triple | None = None
    missing: tuple[Pair, ...] = ()

"""Small sets of cities that each make one point, and the methods that the editor offers."""

from pathlib import Path
from typing import NamedTuple

from etsp_teach.geometry import XY


class Example(NamedTuple):
    title: str
    point: str  # what to notice, and what to try
    cities: list[XY]
    flips: bool = True


EXAMPLES = {
    "deletion": Example(
        "A deletion",
        "The merge has to delete one edge of a half. Click the count of deletions to see why, "
        "and then drag a city until no edge has to go.",
        [(4, 4), (13, 16), (15, 0), (23, 7), (24, 16)],
    ),
    "flip": Example(
        "A flip",
        "One tour edge faces a city that is on the tour already, so Heuristic C flips a diagonal. "
        "Click the count of flips to see it.",
        [(0, 0), (2, 15), (7, 7), (10, 0), (14, 16), (15, 0), (16, 7)],
    ),
    "stranded": Example(
        "A stranded city",
        "With flips turned off, the queue runs out while a city is still off the tour. Click the "
        "count of stranded cities, and then turn flips on.",
        [(16, 20), (10, 53), (56, 48), (35, 44), (10, 48), (5, 3), (17, 34)],
        flips=False,
    ),
    "circle": Example(
        "Four on a circle",
        "These four cities lie on one circle, so either diagonal is right. Drag one a little way "
        "in, and then out, and watch the diagonal change.",
        [(-4, -3), (3, -4), (4, 3), (-3, 4)],
    ),
}

METHOD_FILES = {
    "Greedy edge": "greedy_edge.py",
    "Double tree": "double_tree.py",
    "Simulated annealing": "annealing.py",
    "Insertion and flips": "insert_and_flip.py",
    "Bowyer–Watson": "bowyer_watson.py",
}


def method_examples() -> dict[str, str]:
    """The text of each. A wheel has them beside this file, and a checkout in its examples/."""
    here = Path(__file__).parent
    folder = here / "scripts" if (here / "scripts").is_dir() else here.parents[1] / "examples"
    return {title: (folder / name).read_text("utf-8") for title, name in METHOD_FILES.items()}

"""Section 5's second experiment: Krolak's problems 24 to 28, which are in TSPLIB."""

from pathlib import Path

from attrs import frozen

from etsp_teach.experiments.published import PROBLEMS, KrolakProblem
from etsp_teach.experiments.variants import C_NO_FLIPS, HULL_CHEAPEST, STEWART, C
from etsp_teach.geometry import Cities
from etsp_teach.io import read_points
from etsp_teach.support.errors import InputError

SIZE = 100
WHERE = (
    "kroA100.tsp to kroE100.tsp are in TSPLIB; download and unpack them from "
    "http://comopt.ifi.uni-heidelberg.de/software/TSPLIB95/tsp/"
)


@frozen
class KrolakResult:
    """One method on one problem. Lengths are unrounded, as the paper's were until printed."""

    problem: KrolakProblem
    method: str
    length: float
    paper: int


def read_problems(folder: Path) -> dict[KrolakProblem, Cities]:
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Give the one with Krolak's problems: {WHERE}")
    paths = {problem: folder / f"{problem.name}.tsp" for problem in PROBLEMS}
    if missing := [path.name for path in paths.values() if not path.exists()]:
        raise InputError(f"{folder} lacks {', '.join(missing)}. {WHERE}")
    problems = {problem: read_points(path) for problem, path in paths.items()}
    for problem, cities in problems.items():
        if len(cities) != SIZE:
            raise InputError(f"{paths[problem]} has {len(cities)} cities, not {SIZE}. {WHERE}")
    return problems


def solve_problems(problems: dict[KrolakProblem, Cities]) -> list[KrolakResult]:
    """Each published length beside two readings of its method. `hull-cheapest` is Stewart's
    method as the paper words it.
    """
    return [
        KrolakResult(problem, variant.name, variant.solve(cities).length, paper)
        for problem, cities in problems.items()
        for variant, paper in [
            (STEWART, problem.stewart),
            (HULL_CHEAPEST, problem.stewart),
            (C, problem.heuristic_c),
            (C_NO_FLIPS, problem.heuristic_c),
        ]
    ]

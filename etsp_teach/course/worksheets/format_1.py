"""A problem as a folder of format 1 has it, so that a late student gets the class's own sheet."""

import re

from attrs import evolve

from etsp_teach.course.worksheets.problem import Problem
from etsp_teach.render.scenes.scene import Scene

# Its captions and legends have other words for a city that is off the tour, or on it.
WORDING = {
    r"(faces \w+, which is )off the tour\.$": r"\1free.",
    "towards a city off the tour": "towards a free city",
    "^connection point, on the tour$": "connection point, taken",
}


def in_format_1(problem: Problem) -> Problem:
    scene, solution = _scene(problem.scene), _scene(problem.solution)
    working = [*map(_reworded, problem.working)]
    return evolve(problem, marks=1, scene=scene, solution=solution, working=working)


def _scene(scene: Scene) -> Scene:
    legend = {key: _reworded(meaning) for key, meaning in scene.legend.items()}
    return evolve(scene, backings_on_top=True, legend=legend)


def _reworded(text: str) -> str:
    for pattern, its_words in WORDING.items():
        text = re.sub(pattern, its_words, text)
    return text

"""A problem as a folder of format 1 has it, so that a late student gets the class's own sheet."""

import re

from attrs import evolve

from etsp_teach.course.worksheets.problem import Problem
from etsp_teach.render.scenes.scene import Scene

# Its captions and legends have other words for some things.
WORDING = {
    r"(faces \w+, which is )off the tour\.$": r"\1free.",
    "towards a city off the tour": "towards a free city",
    "^connection point, on the tour$": "connection point, taken",
    r"(below|above|left of|right of)(?= the base, so it is no candidate)": "behind",
    r"Push an entry for (.+?) and edge": r"Queue \1 for edge",
    r"too\. Push that": "too. Queue that",
    r"so no entry is pushed for (.+?)\.": r"so edge \1 offers nothing.",
    r"so no entry is pushed\.": "so this edge offers nothing.",
}


def in_format_1(problem: Problem) -> Problem:
    scene, solution = _scene(problem.scene), _scene(problem.solution)
    working = [*map(_reworded, problem.working)]
    return evolve(problem, marks=1, scene=scene, solution=solution, working=working)


def _scene(scene: Scene) -> Scene:
    legend = {key: _reworded(meaning) for key, meaning in scene.legend.items()}
    return evolve(scene, as_in_format_1=True, legend=legend)


def _reworded(text: str) -> str:
    for pattern, its_words in WORDING.items():
        text = re.sub(pattern, its_words, text)
    return text

"""Answers that are run and not compared: the student adds cities, which must meet a goal."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

from etsp_teach.course.worksheets.answers.answer_forms import Refused
from etsp_teach.course.worksheets.authoring.city_sets import Place
from etsp_teach.course.worksheets.problem import Challenge
from etsp_teach.geometry import Cities, as_cities
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.support.wording import counted


class Outcome(ABC):
    """What happens on some cities. Making one runs the algorithm; the words come on demand."""

    is_met: bool

    @abstractmethod
    def __init__(self, cities: Cities, edge: list[int]) -> None: ...

    @abstractmethod
    def summary(self) -> str:
        """What happened, in a sentence or two."""

    @abstractmethod
    def steps(self) -> list[str]:
        """How it came about."""

    @abstractmethod
    def scene(self) -> Scene: ...

    def target(self) -> list[int]:
        """The edge that met the goal, if the goal is one that a question narrows to an edge."""
        return []


Goals = Mapping[str, type[Outcome]]  # by the name that a Challenge gives


def attempt(challenge: Challenge, added: Sequence[Place], goals: Goals) -> Outcome:
    """Run a challenge with a student's cities, which follow the given ones in the alphabet."""
    if len(added) != challenge.count:
        raise Refused(f"Give exactly {counted(challenge.count, 'new city', 'new cities')}.")
    xs, ys = challenge.ranges
    if not all(x in xs and y in ys for x, y in added):
        raise Refused(f"Stay on the paper: {challenge.limits}.")
    places = [*challenge.cities, *added]
    if len(set(places)) < len(places):
        raise Refused("Each new city needs a place of its own.")
    return goals[challenge.goal](as_cities(places), challenge.target)

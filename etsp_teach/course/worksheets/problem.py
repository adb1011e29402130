"""One question of a worksheet: what is asked, and what is kept to mark it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal

from attrs import field, frozen, validators

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.answer_forms import Form
from etsp_teach.course.worksheets.figures import figure
from etsp_teach.geometry import Cities
from etsp_teach.render.results import scene_and_title
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.solving import Tour, Triangulation

MOST_TRIES = 100_000  # far more than any question needs; it stops one that can never be met

Method = Literal["merge", "c", "catalogue", "nearest-neighbor"]


def _as_written(answer: str | float) -> str:
    """A number or a truth value, as a student would write it."""
    if isinstance(answer, bool):
        return "yes" if answer else "no"
    if isinstance(answer, float):
        return f"{answer:.6f}".rstrip("0").removesuffix(".")
    return str(answer)


@frozen
class Given:
    """A table of what the question starts from. Each row's first cell is its heading."""

    caption: str
    rows: Sequence[Sequence[str]]


@frozen
class Mistake:
    """A wrong answer that students give, and what leads to it."""

    answer: str = field(converter=_as_written)
    why: str


@frozen
class Challenge:
    """For an answer that is run and not compared: add `count` cities, and meet a goal."""

    goal: str
    cities: list[tuple[int, int]]
    count: int
    target: list[int] = field(factory=list)  # the given cities that the goal is about

    @property
    def ranges(self) -> tuple[range, range]:
        """The x and the y that a new city may have: those that the figure shows."""
        xs, ys = zip(*self.cities, strict=True)
        return range(min(xs), max(xs) + 1), range(min(ys), max(ys) + 1)

    @property
    def limits(self) -> str:
        xs, ys = self.ranges
        return f"x from {xs[0]} to {xs[-1]}, and y from {ys[0]} to {ys[-1]}"


@frozen
class WholeRun:
    """The run that an answer is the whole of, from which feedback draws the first wrong step."""

    method: Method
    cities: list[tuple[int, int]]
    inserted: str = ""  # the letters of the cities that go in, in order; part marks go by these

    @classmethod
    def of(cls, method: Method, cities: Cities, inserted: Iterable[int] = ()) -> "WholeRun":
        places = [(int(x), int(y)) for x, y in cities]
        return cls(method, places, "".join(cities.labels[city] for city in inserted))


Drawable = Scene | Cities | Tour | Triangulation


def _as_scene(shown: Drawable) -> Scene:
    if isinstance(shown, Cities | Tour | Triangulation):
        return scene_and_title(shown)[0]
    if not isinstance(shown, Scene):
        raise TypeError(
            "a figure is Cities, a Tour, a Triangulation or what `draw` returns, "
            f"but got {shown!r:.40}"
        )
    return shown


def _as_mistakes(mistakes: Iterable[Mistake] | Mapping[str | float, str]) -> Sequence[Mistake]:
    if isinstance(mistakes, Mapping):
        return [Mistake(answer, why) for answer, why in mistakes.items()]
    listed = [*mistakes]
    if not all(isinstance(each, Mistake) for each in listed):
        raise TypeError("give the mistakes as a dictionary: {wrong answer: why it is wrong}")
    return listed


def _as_steps(working: str | Iterable[str]) -> Sequence[str]:
    return [working] if isinstance(working, str) else [*map(str, working)]


@frozen(kw_only=True)
class Problem:
    """Each has cities of its own, so that what one question shows cannot answer another."""

    title: str
    prompt: str
    scene: Scene = field(converter=_as_scene)
    given: Sequence[Given] = ()
    form: Form
    answer: str = field(converter=_as_written)  # as a student would write it
    # Its weight, by the work that it takes.
    marks: int = field(default=1, validator=[validators.instance_of(int), validators.gt(0)])
    run: WholeRun | None = None
    aliases: Mapping[str, str] = field(factory=dict)  # other names for cities: "left", "A–C–B"
    tolerance: float = 0
    challenge: Challenge | None = None
    check: str = ""  # a command with which to try an answer to a challenge
    look_for: str = ""  # what to look for when it has run
    mistakes: Sequence[Mistake] = field(default=(), converter=_as_mistakes)  # the likeliest first
    # Further from the answer, to fill out a multiple choice.
    decoys: Sequence[Mistake] = field(default=(), converter=_as_mistakes)
    working: Sequence[str] = field(default=(), converter=_as_steps)
    solution: Scene = field(converter=_as_scene)

    @solution.default
    def _as_asked(self) -> Scene:
        return self.scene

    @property
    def coordinates(self) -> list[str]:
        cities = self.scene.cities
        return [
            f"{label} ({x:g}, {y:g})"
            for label, (x, y) in zip(cities.labels, cities.coordinates, strict=True)
        ]


@frozen(kw_only=True)
class QuestionKey:
    """A question's part of the stored key."""

    title: str
    prompt: str
    labels: str
    form: Form
    answer: str
    aliases: dict[str, str] = field(factory=dict)
    tolerance: float
    challenge: Challenge | None
    mistakes: list[Mistake]
    working: list[str]
    picture: str
    # A key of format 1 has none of these.
    marks: int = 1
    has_part_marks: bool = False
    run: WholeRun | None = None

    @classmethod
    def of(cls, problem: Problem) -> "QuestionKey":
        return cls(
            title=problem.title,
            prompt=problem.prompt,
            labels="".join(problem.scene.cities.labels),
            form=problem.form,
            answer=problem.answer,
            aliases=dict(problem.aliases),
            tolerance=problem.tolerance,
            challenge=problem.challenge,
            mistakes=list(problem.mistakes),
            working=list(problem.working),
            picture=figure(problem.solution, f"{problem.title}: the solution", "light"),
            marks=problem.marks,
            has_part_marks=problem.form in ("rungs", "tour", "edges", "entries"),
            run=problem.run,
        )


# It picks some cities at random, and returns None unless they make a good question.
ProblemGenerator = Callable[[SeededRandom], Problem | None]


def generate(generator: ProblemGenerator, rng: SeededRandom) -> Problem:
    """Call the generator until it gives a problem."""
    for _ in range(MOST_TRIES):
        if problem := generator(rng):
            return problem
    raise RuntimeError(f"{generator} made no question in {MOST_TRIES} tries")

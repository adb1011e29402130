"""Questions that ask for one or two more cities, which must meet a goal.

Each student adds to different cities, so one good answer cannot go round the class.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, islice

from attrs import frozen

from etsp_teach.course.built_in import shared_rules
from etsp_teach.course.built_in.break_it.goals import GOALS, Suboptimal
from etsp_teach.course.built_in.break_it.stranding_cities import stranding_cities
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.answer_forms import Refused
from etsp_teach.course.worksheets.authoring.city_sets import Place, random_cities
from etsp_teach.course.worksheets.authoring.notation import path
from etsp_teach.course.worksheets.challenges import Outcome, attempt
from etsp_teach.course.worksheets.problem import Challenge, Mistake, Problem
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.geometry import Cities, as_cities
from etsp_teach.render.scenes.scene import Scene

LEAST_PAPER = 8  # lines each way
GUESSES, MOST_LUCKY = 20, 2  # a question is dropped if more of so many blind guesses succeed
LEAST_ROOM = 2  # of the four places beside the model answer, how many must work too

SIX_CITIES = partial(random_cities, count=6)


@frozen
class ChallengeGenerator:
    """A problem generator. It picks cities that meet the goal, and then takes some of them away."""

    goal: str
    title: str
    task: str  # goes on from "Add a city F so that"
    check: str  # the arguments of a command that shows whether the goal is met
    look_for: str
    make_cities: Callable[[SeededRandom], Cities] = SIX_CITIES
    count: int = 1
    marks: int = 1

    def __call__(self, rng: SeededRandom) -> Problem | None:
        cities = self.make_cities(rng)
        whole = GOALS[self.goal](cities, [])
        if not whole.is_met:
            return None
        places = [(int(x), int(y)) for x, y in cities]
        target = [places[city] for city in whole.target()]
        free = [place for place in places if place not in target]
        for answer in rng.shuffled(combinations(free, self.count)):
            given = [place for place in places if place not in answer]
            challenge = Challenge(self.goal, given, self.count, sorted(map(given.index, target)))
            if _is_fair(challenge, [*answer]) and (mistakes := _failed_guesses(challenge, rng)):
                return self._problem(challenge, [*answer], mistakes)
        return None

    def _problem(
        self, challenge: Challenge, answer: list[Place], mistakes: list[Mistake]
    ) -> Problem:
        outcome = attempt(challenge, answer, GOALS)
        scene, solution = Scene(as_cities(challenge.cities)), outcome.scene()
        new = solution.cities.labels[-self.count :]
        adding = f"a city {new[0]}" if self.count == 1 else f"cities {' and '.join(new)}"
        edge = path(scene.cities, challenge.target)
        if challenge.target:
            scene.draw("trial", [(challenge.target[0], challenge.target[1])], "edge to delete")
        return Problem(
            title=self.title,
            marks=self.marks,
            prompt=f"Add {adding} so that {self.task.format(edge=edge)} Keep {challenge.limits}.",
            scene=scene,
            form="places",
            answer=_written(answer),
            challenge=challenge,
            check=f"etsp-teach {self.check}",
            look_for=self.look_for.format(edge=edge),
            mistakes=mistakes,
            working=[f"Put {' and '.join(new)} at {_written(answer)}.", *outcome.steps()],
            solution=solution,
        )


def _is_fair(challenge: Challenge, answer: list[Place]) -> bool:
    """Is there something to do, and room to do it, with no need to hit one exact place?"""
    xs, ys = challenge.ranges
    if min(len(xs), len(ys)) < LEAST_PAPER:
        return False
    if not all(x in xs and y in ys for x, y in answer):
        return False
    if GOALS[challenge.goal](as_cities(challenge.cities), challenge.target).is_met:
        return False
    *others, (x, y) = answer
    beside = [[*others, place] for place in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1))]
    return _succeed(challenge, beside, LEAST_ROOM) and _succeed(challenge, [answer], 1)


def _succeed(challenge: Challenge, tries: list[list[Place]], least: int) -> bool:
    """Do at least so many of the tries meet the goal? No more are run than it takes to tell."""
    successes = (added for added, outcome in _attempts(challenge, tries) if outcome.is_met)
    return len([*islice(successes, least)]) == least


def _failed_guesses(challenge: Challenge, rng: SeededRandom) -> list[Mistake]:
    """Three blind guesses that fail, or none if guessing does too well."""
    xs, ys = challenge.ranges
    guesses = [
        [(rng.choice(xs), rng.choice(ys)) for _ in range(challenge.count)] for _ in range(GUESSES)
    ]
    failures, lucky = {}, 0
    for guess, outcome in _attempts(challenge, guesses):
        if not outcome.is_met:
            failures[_written(guess)] = outcome
        elif (lucky := lucky + 1) > MOST_LUCKY:
            return []
    return [Mistake(text, outcome.summary()) for text, outcome in [*failures.items()][:3]]


def _attempts(
    challenge: Challenge, tries: list[list[Place]]
) -> Iterator[tuple[list[Place], Outcome]]:
    """The outcome of each try that the rules allow."""
    for added in tries:
        try:
            yield added, attempt(challenge, added, GOALS)
        except Refused:
            continue


def _written(places: list[Place]) -> str:
    return ", ".join(f"({x}, {y})" for x, y in places)


SPLIT = (
    "Divide",
    "Sort the cities by x, then by y. The first half of them, rounded down, is the left half. "
    "Two or three cities are joined directly.",
)
DIRECTIONS = (
    "Give each new city whole coordinates on the squared paper, and a place of its own. Many "
    "answers are right: we run the algorithm on yours. To try one first, save all the cities in "
    "cities.txt, in the order of their letters and one x y pair to a line, and run the question's "
    "command."
)

BREAK_IT = Worksheet(
    name="break-it",
    title="Break it",
    summary="Place cities that force a deletion, strand a city, or fool a heuristic.",
    directions=DIRECTIONS,
    goals=GOALS,
    rules=[
        SPLIT,
        shared_rules.TANGENTS,
        shared_rules.ZIGZAG,
        shared_rules.NEAREST_NEIGHBOUR,
        shared_rules.ENTRIES,
        shared_rules.QUEUE_LOOP,
        shared_rules.FLIPS,
        ("Ties", f"{shared_rules.MERGE_TIES[1]} {shared_rules.TOUR_TIES[1]}"),
    ],
    generators=[
        ChallengeGenerator(
            "high-tangent",
            "A tangent that misses the lowest city",
            "one end of the lower tangent is higher than another city of its own half.",
            "show cities.txt --phase tangents",
            "It names the lower tangent, and lists the halves.",
            count=2,
            marks=2,
        ),
        ChallengeGenerator(
            "deletion",
            "Force a deletion",
            "{edge} is an edge of one half's triangle, and the merge deletes it.",
            "show cities.txt --phase zigzag",
            "One of its steps should delete {edge}.",
            marks=3,
        ),
        ChallengeGenerator(
            "crossing",
            "Make a tour cross itself",
            "nearest neighbour's tour crosses or touches itself.",
            "solve cities.txt --method nearest-neighbor --svg tour.svg",
            "Then look at the tour in tour.svg.",
            marks=2,
        ),
        ChallengeGenerator(
            "stranding",
            "Strand a city",
            "Heuristic C, without flips, leaves some city stranded. (Its Delaunay neighbours must "
            "all join the tour, while no edge of the ring that they form becomes a tour edge.)",
            "show cities.txt --no-flips --phase tour",
            "One of its steps should say that a city is stranded.",
            stranding_cities,
            marks=4,
        ),
        ChallengeGenerator(
            "beaten",
            "Beat Heuristic C",
            f"Heuristic C, with flips, misses the shortest tour by {Suboptimal.PERCENT}% or more. "
            "(It never moves a city once that is in. Let an inner city go in early on one side of "
            "the tour, when it would do better beside a later city on another.)",
            "compare cities.txt",
            f"The gap in the first row, c, should be at least {Suboptimal.PERCENT}%.",
            partial(random_cities, count=7),
            marks=4,
        ),
    ],
)

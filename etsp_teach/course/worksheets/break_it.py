"""The worksheet where the student makes the input: add a city, so that an algorithm stumbles.

Each student adds to different cities, so one good answer cannot go round the class.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations

from attrs import frozen

from etsp_teach.course.dice import Dice
from etsp_teach.course.worksheets import rules
from etsp_teach.course.worksheets.draws import Place, draw_cities, wander
from etsp_teach.course.worksheets.forms import Refused
from etsp_teach.course.worksheets.goals import GOALS, Beaten, Outcome, attempt
from etsp_teach.course.worksheets.problem import Challenge, Mistake, Problem
from etsp_teach.course.worksheets.telling import path
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.geometry import Cities, as_cities
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.tours import solve

LEAST_PAPER = 8  # lines each way
GUESSES, MOST_LUCKY = 20, 2  # a question is redrawn if more of so many blind guesses succeed
LEAST_ROOM = 2  # of the four places beside the model answer, how many must work too

SIX_CITIES = partial(draw_cities, count=6)

# Without flips, Heuristic C strands a city in about one set of seven in 2,000. These are such sets.
STRANDING_SETS = [
    [(0, 9), (3, 2), (3, 6), (7, 8), (7, 10), (9, 6), (11, 12)],
    [(0, 12), (2, 1), (2, 7), (4, 7), (5, 4), (6, 9), (12, 1)],
    [(0, 12), (3, 6), (5, 8), (5, 10), (8, 8), (10, 1), (12, 12)],
    [(1, 8), (6, 2), (7, 7), (8, 5), (9, 11), (10, 5), (12, 1)],
    [(1, 3), (6, 3), (6, 9), (8, 7), (10, 0), (10, 7), (12, 12)],
    [(2, 10), (4, 3), (5, 6), (7, 6), (8, 4), (8, 8), (12, 8)],
    [(1, 8), (4, 4), (4, 8), (5, 0), (5, 6), (7, 6), (12, 11)],
    [(0, 1), (0, 10), (2, 7), (6, 7), (7, 5), (7, 9), (12, 10)],
]


def draw_stranding(dice: Dice) -> Cities:
    start = dice.choice(STRANDING_SETS)
    return wander(dice, start, 120, lambda cities: solve(cities, flips=False).brute_force > 0)


@frozen
class Puzzle:
    """A recipe. It draws cities that meet the goal, and then takes some of them away."""

    goal: str
    title: str
    task: str  # goes on from "Add a city F so that"
    check: str  # the arguments of a command that shows whether the goal is met
    look_for: str
    draw: Callable[[Dice], Cities] = SIX_CITIES
    count: int = 1

    def __call__(self, dice: Dice) -> Problem | None:
        drawn = self.draw(dice)
        whole = GOALS[self.goal](drawn, [])
        if not whole.is_met:
            return None
        places = [(int(x), int(y)) for x, y in drawn]
        target = [places[city] for city in whole.target()]
        free = [place for place in places if place not in target]
        for answer in dice.shuffled(combinations(free, self.count)):
            given = [place for place in places if place not in answer]
            challenge = Challenge(self.goal, given, self.count, sorted(map(given.index, target)))
            if _is_fair(challenge, [*answer]) and (mistakes := _failed_guesses(challenge, dice)):
                return self._problem(challenge, [*answer], mistakes)
        return None

    def _problem(
        self, challenge: Challenge, answer: list[Place], mistakes: list[Mistake]
    ) -> Problem:
        outcome = attempt(challenge, answer)
        scene, solution = Scene(as_cities(challenge.cities)), outcome.scene()
        new = solution.cities.labels[-self.count :]
        adding = f"a city {new[0]}" if self.count == 1 else f"cities {' and '.join(new)}"
        edge = path(scene.cities, challenge.target)
        if challenge.target:
            scene.draw("trial", [(challenge.target[0], challenge.target[1])], "edge to delete")
        return Problem(
            title=self.title,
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
    xs, ys = challenge.paper
    if min(len(xs), len(ys)) < LEAST_PAPER:
        return False
    if not any(outcome.is_met for _, outcome in _attempts(challenge, [answer])):
        return False
    if GOALS[challenge.goal](as_cities(challenge.cities), challenge.target).is_met:
        return False
    *others, (x, y) = answer
    beside = [[*others, place] for place in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1))]
    return sum(outcome.is_met for _, outcome in _attempts(challenge, beside)) >= LEAST_ROOM


def _failed_guesses(challenge: Challenge, dice: Dice) -> list[Mistake]:
    """Three blind guesses that fail, or none if guessing does too well."""
    xs, ys = challenge.paper
    guesses = [
        [(dice.choice(xs), dice.choice(ys)) for _ in range(challenge.count)] for _ in range(GUESSES)
    ]
    failures, lucky = {}, 0
    for guess, outcome in _attempts(challenge, guesses):
        if not outcome.is_met:
            failures[_written(guess)] = outcome
        elif (lucky := lucky + 1) > MOST_LUCKY:
            return []
    return [Mistake(text, outcome.account()) for text, outcome in [*failures.items()][:3]]


def _attempts(
    challenge: Challenge, tries: list[list[Place]]
) -> Iterator[tuple[list[Place], Outcome]]:
    """The outcome of each try that the rules allow."""
    for added in tries:
        try:
            yield added, attempt(challenge, added)
        except Refused:
            continue


def _written(places: list[Place]) -> str:
    return ", ".join(f"({x}, {y})" for x, y in places)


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
    rules=[
        rules.SPLIT,
        rules.TANGENTS,
        rules.ZIGZAG,
        rules.NEAREST_NEIGHBOUR,
        rules.ENTRIES,
        rules.QUEUE_LOOP,
        rules.FLIPS,
        ("Ties", f"{rules.MERGE_TIES[1]} {rules.TOUR_TIES[1]}"),
    ],
    recipes=[
        Puzzle(
            "high-tangent",
            "A tangent that misses the lowest city",
            "one end of the lower tangent is higher than another city of its own half.",
            "show cities.txt --phase tangents",
            "It names the lower tangent, and lists the halves.",
            count=2,
        ),
        Puzzle(
            "deletion",
            "Force a deletion",
            "{edge} is an edge of one half's triangle, and the merge deletes it.",
            "show cities.txt --phase zigzag",
            "One of its steps should delete {edge}.",
        ),
        Puzzle(
            "crossing",
            "Make a tour cross itself",
            "nearest neighbour's tour crosses or touches itself.",
            "solve cities.txt --method nearest-neighbor --svg tour.svg",
            "Then look at the tour in tour.svg.",
        ),
        Puzzle(
            "stranding",
            "Strand a city",
            "Heuristic C, without flips, leaves some city stranded. (Its Delaunay neighbours must "
            "all join the tour, while no edge of the ring that they form becomes a tour edge.)",
            "show cities.txt --no-flips --phase tour",
            "One of its steps should say that a city is stranded.",
            draw_stranding,
        ),
        Puzzle(
            "beaten",
            "Beat Heuristic C",
            f"Heuristic C, with flips, misses the shortest tour by {Beaten.PERCENT}% or more. "
            "(It never moves a city once that is in. Let an inner city go in early on one side of "
            "the tour, when it would do better beside a later city on another.)",
            "compare cities.txt",
            f"The gap in the first row, c, should be at least {Beaten.PERCENT}%.",
            partial(draw_cities, count=7),
        ),
    ],
)

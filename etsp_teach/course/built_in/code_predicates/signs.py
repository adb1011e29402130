"""Judges `orientation` and `in_circle` against the package's own exact tests."""

from abc import abstractmethod
from typing import Any

from etsp_teach.course.programming.answers import blank_scene, short_repr
from etsp_teach.course.programming.exercise import AnswerFault, Call, Case, Exercise
from etsp_teach.geometry import Plane, in_circle, turn
from etsp_teach.render.layouts.grid import Cell
from etsp_teach.render.scenes.scene import Scene

SIDES = {1: "to the left of", 0: "on", -1: "to the right of"}
ROUNDING = (
    "The determinant is so near zero here that floating-point rounding decides its sign, and no "
    "epsilon mends that. Convert each coordinate with fractions.Fraction before any arithmetic. "
    "If a plainer check fails too, mend that first."
)


class Predicate(Exercise):
    """A case is three or four points, which are the arguments a, b, c and d."""

    def call(self, case: Case) -> Call:
        points = [(float(x), float(y)) for x, y in case["points"]]
        return Call(self.function, dict(zip("abcd", points, strict=False)))

    def assertion(self, case: Case) -> list[str]:
        call = self.call(case).expression()
        return [f'expect("{call}", {call}, {self.truth(case)})']

    def illustration(self, case: Case) -> list[Cell]:
        return [self.cell(case, "Expected", self.truth(case))]

    def judge(self, case: Case, answer: Any) -> AnswerFault | None:
        truth = self.truth(case)
        if answer == truth:
            return None
        what = (
            f"{self.function} returned {short_repr(answer)}, not {truth}: {self.in_words(truth)}."
        )
        cells = [*self.illustration(case), self.cell(case, "Yours", answer)]
        return AnswerFault(what, self.hint(case, answer), cells, unfinished=answer is None)

    @abstractmethod
    def truth(self, case: Case) -> int: ...

    @abstractmethod
    def in_words(self, answer: int) -> str: ...

    @abstractmethod
    def hint(self, case: Case, answer: Any) -> str: ...

    @abstractmethod
    def cell(self, case: Case, heading: str, answer: Any) -> Cell: ...


class Orientation(Predicate):
    function = "orientation"

    def truth(self, case: Case) -> int:
        return turn(*case["points"])

    def in_words(self, answer: int) -> str:
        return f"c is {SIDES[answer]} the line from a to b"

    def hint(self, case: Case, answer: Any) -> str:
        if answer not in (1, 0, -1) or isinstance(answer, bool):
            return "Return the sign of the determinant alone: 1, 0 or -1."
        if _needs_care(case):
            return ROUNDING
        if self.truth(case) == 0:
            return "The determinant is zero here. Three points in a line are a case of their own."
        (ax, ay), (bx, by), (cx, cy) = case["points"]
        value = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
        lead = "Your sign is flipped. " if answer else ""
        return (
            f"{lead}The determinant (bx − ax)(cy − ay) − (by − ay)(cx − ax) is "
            f"({bx - ax})({cy - ay}) − ({by - ay})({cx - ax}) = {value}, and positive means left."
        )

    def cell(self, case: Case, heading: str, answer: Any) -> Cell:
        scene = blank_scene(case["points"], "abc")
        scene.endless.append(("guide", (0, 1)))
        scene.arrow("rung", (0, 1), "from a to b")
        _mark_verdict(scene, 2, heading)
        if answer not in (1, 0, -1):
            return Cell(scene, heading, "No answer." if answer is None else short_repr(answer))
        return Cell(scene, heading, f"{answer}: {self.in_words(answer)}.")


class InCircle(Predicate):
    function = "in_circle"

    def truth(self, case: Case) -> bool:
        return in_circle(*case["points"])

    def in_words(self, answer: int) -> str:
        return f"d is {'' if answer else 'not '}inside the circle through a, b and c"

    def hint(self, case: Case, answer: Any) -> str:
        plane = Plane(case["points"])
        if answer not in (True, False):
            return "Return True or False, not the determinant."
        if _needs_care(case):
            return ROUNDING
        if plane.on_circle(0, 1, 2, 3):
            return "d is exactly on the circle, which is not inside it. Compare with >, not >=."
        if plane.turn(0, 1, 2) < 0:
            return (
                "a, b and c run clockwise here, which flips the determinant's sign. Multiply it "
                "by orientation(a, b, c), and check that function too."
            )
        return (
            "Is a sign flipped? a, b and c run counterclockwise here, so orientation(a, b, c) is "
            "1, and the determinant is positive just when d is inside. Check each of its terms."
        )

    def cell(self, case: Case, heading: str, answer: Any) -> Cell:
        scene = blank_scene(case["points"], "abcd")
        scene.circle((0, 1, 2), "circle through a, b, c")
        for side in (0, 1), (1, 2), (2, 0):
            scene.arrow("hull", side)
        _mark_verdict(scene, 3, heading)
        if answer not in (True, False):
            return Cell(scene, heading, "No answer." if answer is None else short_repr(answer))
        return Cell(scene, heading, f"{answer}: {self.in_words(answer)}.")


def _mark_verdict(scene: Scene, point: int, heading: str) -> None:
    if heading == "Yours":
        scene.mark("tested", [point], "misjudged")
    else:
        scene.mark("chosen", [point], "the point in question")


def _needs_care(case: Case) -> bool:
    return any(isinstance(value, float) for point in case["points"] for value in point)

"""Judges a merge by the edges that it leaves. Its steps serve to say where it went wrong."""

from collections.abc import Sequence
from typing import Any

from etsp_teach.course.built_in.code_zigzag.diagnosis import (
    MergeDiagnosis,
    MeshChange,
    diagnose,
    replayed,
)
from etsp_teach.course.built_in.code_zigzag.triangulations import DelaunayTriangulations
from etsp_teach.course.programming.answers import blank_scene, circle_working, edge_text, is_cities
from etsp_teach.course.programming.exercise import (
    AnswerFault,
    Call,
    Case,
    Exercise,
    Where,
    statement,
)
from etsp_teach.course.programming.inputs import (
    Points,
    halves,
    hull_of,
    tangents_of,
    triangulated,
    tuples,
    uniform,
)
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Pair
from etsp_teach.render.layouts.grid import Cell
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.trace.state import undirected


def merge_case(points: Points) -> Case:
    edges = [edge for half in halves(points) for edge in triangulated(points, half)[0]]
    lower, upper = tangents_of(points, hull_of(points, range(len(points))))
    return {"points": points, "edges": sorted(edges), "lower": lower, "upper": upper}


class MergeExercise(Exercise):
    function = "merge"
    growth_hint = (
        "Each rung needs only the neighbours of the base's two ends, in order round them. Do not "
        "test every city against a circle, or keep what you have visited in a list."
    )

    def call(self, case: Case) -> Call:
        setup = {"points": tuples(case["points"]), "edges": tuples(case["edges"])}
        tangents = {"lower": tuple(case["lower"]), "upper": tuple(case["upper"])}
        return Call(self.function, tangents, "Mesh", setup)

    def assertion(self, case: Case) -> list[str]:
        old, correct = set(tuples(case["edges"])), DelaunayTriangulations(case["points"])
        call = self.call(case).expression()
        if correct.optional:  # any diagonals will do
            return [
                call,
                statement("needed", sorted(correct.required)),
                'expect("the missing edges", sorted(set(needed) - mesh.edges), [])',
                f'expect("the number of edges", len(mesh.edges), {len(correct.example)})',
            ]
        return [
            call,
            statement("rungs", sorted(correct.example - old)),
            statement("deleted", sorted(old - correct.example)),
            'expect("the deleted edges", sorted(set(edges) - mesh.edges), deleted)',
            'expect("the rungs", sorted(mesh.edges - set(edges)), rungs)',
        ]

    def illustration(self, case: Case) -> list[Cell]:
        before = _scene(case, set(tuples(case["edges"])))
        before.draw("tangent", tuples([case["lower"], case["upper"]]), "tangent")
        caption = f"lower is {tuple(case['lower'])} and upper is {tuple(case['upper'])}."
        return [
            Cell(before, "Given", caption),
            _expected(case, DelaunayTriangulations(tuples(case["points"]))),
        ]

    def large_case(self, rng: SeededRandom, size: int) -> Case:
        """A tall, thin strip, so that nearly every city lies on the seam."""
        return merge_case(uniform(rng, size, width=2**30, height=2**30 * size))

    def plain_large_case(self, rng: SeededRandom, size: int) -> Case:
        """Two tall arcs, back to back: every city lies on the seam, and nothing is deleted."""
        step = 2**20
        points = []
        for side, count in (-1, size // 2), (1, size - size // 2):
            heights = [(n - count // 2) * step + rng.below(step // 2) for n in range(count)]
            points += [(side * (step + y * y // (step * size * 8)), y) for y in heights]
        case = merge_case(rng.shuffled(points))
        points, first = case["points"], case["lower"][0]
        points[0], points[first] = points[first], points[0]  # so that city 0 is no candidate
        return merge_case(points)

    def cut_down(self, case: Case, cities: Sequence[int]) -> Case | None:
        points = [tuple(case["points"][city]) for city in sorted(cities)]
        return merge_case(points) if len(points) >= 4 else None

    def judge(self, case: Case, answer: Any) -> AnswerFault | None:
        correct, old = DelaunayTriangulations(tuples(case["points"])), set(tuples(case["edges"]))
        steps = _steps(answer, len(case["points"]))
        if correct.is_met_by(replayed(old, steps)):
            return None
        diagnosis = diagnose(case, correct, steps)
        working, verdict = "", ""
        if diagnosis.circle and diagnosis.city is not None:
            working, verdict = circle_working(case["points"], diagnosis.circle, diagnosis.city)
        cells = [_expected(case, correct, diagnosis), _yours(case, steps, diagnosis, verdict)]
        is_unfinished, where = diagnosis.edge is None, _where(steps, diagnosis)
        return AnswerFault(diagnosis.what, diagnosis.hint, cells, is_unfinished, where, working)


def _where(steps: list[MeshChange], diagnosis: MergeDiagnosis) -> Where:
    instead = [diagnosis.instead] if diagnosis.instead else []
    if diagnosis.edge is None:
        return Where(len(steps), instead=instead)
    edges = sorted({steps[diagnosis.step - 1].edge, diagnosis.edge})
    cities = [] if diagnosis.city is None else [diagnosis.city]
    instead = [edge for edge in instead if undirected(edge) not in edges]
    return Where(diagnosis.step - 1, edges, cities, diagnosis.circle, instead)


def _steps(answer: Any, size: int) -> list[MeshChange]:
    return [
        MeshChange(step[0] == "connect", undirected((step[1], step[2])))
        for step in (answer if isinstance(answer, list) else [])
        if isinstance(step, list) and is_cities(step[1:], 2, size)
    ]


def _expected(
    case: Case, correct: DelaunayTriangulations, diagnosis: MergeDiagnosis | None = None
) -> Cell:
    scene = _scene(case, correct.example)
    gone = sorted(set(tuples(case["edges"])) - correct.example)
    scene.draw("link", gone, "deleted")
    caption = f"Deleted: {', '.join(map(edge_text, gone)) or 'none'}."
    if diagnosis and diagnosis.instead:
        scene.draw("new", [diagnosis.instead], "correct step")
        caption = f"{edge_text(diagnosis.instead)} belongs here. {caption}"
    return Cell(scene, "One correct answer" if correct.optional else "Expected", caption)


def _yours(case: Case, steps: list[MeshChange], diagnosis: MergeDiagnosis, verdict: str) -> Cell:
    edges = replayed(set(tuples(case["edges"])), steps[: diagnosis.step])
    scene = _scene(case, edges - {diagnosis.edge})
    if diagnosis.edge:
        scene.draw("deleted", [diagnosis.edge], "wrong step")
    if diagnosis.circle:
        scene.circle(diagnosis.circle)
        scene.name(diagnosis.circle)
    if diagnosis.city is not None:
        scene.mark("tested", [diagnosis.city], "city at fault")
    caption = f"After step {diagnosis.step}." if diagnosis.step else "No step was made."
    return Cell(scene, "Yours", f"{caption} {verdict}".strip())


def _scene(case: Case, edges: set[Pair]) -> Scene:
    scene = blank_scene(case["points"])
    left, right = halves(tuples(case["points"]))
    scene.dot("solid", left, "left half")
    scene.dot("hollow", right, "right half")
    old = set(tuples(case["edges"]))
    scene.draw("mesh", sorted(edges & old))
    scene.draw("rung", sorted(edges - old), "rung")
    return scene

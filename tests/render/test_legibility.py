"""A picture hides nothing that is in play, and its words explain what it shows."""

import io

import pytest
from rich.console import Console

import etsp_teach as et
from etsp_teach.geometry.clipping import clip_segment
from etsp_teach.render.drawing.step_drawing import Area, draw_step
from etsp_teach.render.output.terminal import screen
from etsp_teach.render.picture.shapes import Rect
from etsp_teach.render.steps import replay_steps, step_at
from etsp_teach.render.text.captions import caption, short_caption
from etsp_teach.render.text.pseudocode import pseudocode
from etsp_teach.trace import events as ev
from etsp_teach.trace.methods import METHODS
from tests.helpers import ROOT, run_cli

CAPITALS, TWELVE = ROOT / "examples" / "capitals.csv", ROOT / "examples" / "twelve.csv"
pytestmark = pytest.mark.filterwarnings("ignore::etsp_teach.EtspWarning")


def traced(path, **options):
    return et.solve(et.read_points(path), trace=True, **options).trace


def is_backing(rect):
    return rect.ink.role == "label backing"


@pytest.mark.parametrize("path", [CAPITALS, TWELVE])
def test_a_backing_lies_over_nothing_but_the_mesh_and_the_tints(path):
    backings = 0
    for step in replay_steps(traced(path)):
        shapes = draw_step(step, Area((20, 20, 520, 366))).shapes
        backed = [n for n, s in enumerate(shapes) if isinstance(s, Rect) and is_backing(s)]
        backings += len(backed)
        for shape in shapes[: min(backed, default=0)]:
            assert shape.layer == "mesh" or shape.ink.stroke is None
            assert getattr(shape, "city", None) is None
        assert backed == [*range(min(backed, default=0), max(backed, default=-1) + 1)]
    assert backings


def test_the_caption_says_why_the_cities_inside_a_circle_do_not_count():
    assert caption(step_at(traced(TWELVE), 84)) == (
        "D lies outside the circle through F, L and E, so edge F–E stays. G, H, I, J and K lie "
        "inside, but belong to the right half, which finds its own candidate."
    )


@pytest.mark.parametrize("cuts", ["vertical", "alternating"])
@pytest.mark.parametrize("count", [9, 26, 70])
def test_remarks_agree_with_brute_force(cuts, count):
    cities = et.random_points(count, seed=count)
    tests = 0
    for step in replay_steps(et.triangulate(cities, cuts, trace=True).trace):
        if isinstance(test := step.event, ev.CircleTest) and not test.inside:
            circle = [cities[city] for city in test.circle]
            remark = caption(step).removeprefix(short_caption(step))
            assert ("inside" in remark) == any(et.in_circle(*circle, city) for city in cities)
            below = "below" if step.state.calls[-1].axis == "x" else "left of"
            is_below = et.turn(*circle[:2], cities[test.point]) < 0
            assert (f"is {below} the base" in remark) == is_below
            tests += bool(remark)
    assert tests


def test_the_pseudocode_marks_the_branch_that_the_code_took():
    marked = {}
    for step in replay_steps(et.solve(et.random_points(150, seed=1), trace=True).trace):
        code, event = pseudocode(step), step.event
        case = event.kind, getattr(event, "reason", getattr(event, "purpose", ""))
        if isinstance(event, ev.QueuePush) and isinstance(step.previous, ev.QueuePush):
            case = event.kind, "second"
        marked.setdefault(case, set()).add(code.lines[code.current].strip())
    assert marked["circle_test", "left"] == {"while its circle holds the next neighbour:"}
    assert marked["circle_test", "winner"] == {"else left wins unless its circle holds right"}
    assert marked["queue_discard", "taken"] == {"else if k is on the tour: discard; offer(i, j)"}
    assert marked["queue_discard", "edge_gone"] == {"if its edge or triangle is gone: discard"}
    assert marked["queue_push", "second"] == {"push any other edge that the flip gave k"}


def test_lengths_of_places_on_earth_are_in_km_even_from_a_saved_trace(tmp_path):
    traced(CAPITALS, improve=True).save(tmp_path / "run.jsonl")
    trace = et.Trace.load(tmp_path / "run.jsonl")
    with_lengths = ev.SubtourStart, ev.Insert, ev.Exchange, ev.TourDone
    said = [caption(s) for s in replay_steps(trace) if isinstance(s.event, with_lengths)]
    assert said and all(" km" in text for text in said)
    assert " km" in et.figure(traced(CAPITALS, method="nearest-neighbor"), 3).svg
    assert " km" in et.figure(et.solve(trace.cities[:5])).svg
    assert "km" not in et.figure(traced(TWELVE)).caption


@pytest.mark.parametrize("command", ["solve", "compare", "triangulate --mst"])
@pytest.mark.slow
def test_the_terminal_says_km(command):
    assert " km" in run_cli(*command.split(), CAPITALS).stdout
    assert " km" not in run_cli(*command.split(), TWELVE).stdout


def test_a_player_of_the_triangulation_alone_is_called_that():
    assert "<title>Delaunay triangulation: 12" in et.player(traced(TWELVE), steps="82-90").html
    assert "<title>Heuristic C: 12" in et.player(traced(TWELVE), steps="82-130").html


@pytest.mark.parametrize("method", METHODS)
def test_no_line_of_pseudocode_wraps_in_a_terminal_of_80_columns(method):
    trace = et.solve(
        et.random_points(9), method, improve=True, trace=True, cuts="alternating"
    ).trace
    steps = {pseudocode(step).lines: step.number for step in replay_steps(trace)}
    for lines, number in steps.items():
        console = Console(width=80, file=io.StringIO())
        console.print(screen(step_at(trace, number), 80, 24))
        assert all(line in console.file.getvalue() for line in lines)


def test_a_circle_or_a_line_in_play_passes_behind_each_label_that_it_meets():
    met = set()
    for step in replay_steps(traced(TWELVE)):
        drawn = draw_step(step, Area((20, 20, 820, 566)))
        scene, at = drawn.scene, drawn.viewport.at
        edges = [
            e for role in scene.edges if role not in ("mesh", "faint") for e in scene.edges[role]
        ]
        gaps = [s for s in drawn.shapes if isinstance(s, Rect) and s.ink.role == "label gap"]
        for label in (s for s in drawn.shapes if getattr(s, "role", "").startswith("label")):
            box = label.x - 3, label.y - 12, label.x + 3, label.y
            corners = [(x, y) for x in box[::2] for y in box[1::2]]
            if any(clip_segment(at[a], at[b], box) for a, b in edges) or any(
                len({et.in_circle(at[a], at[b], at[c], corner) for corner in corners}) > 1
                for a, b, c in scene.circles
            ):
                met.add((step.number, label.text))
                assert any(
                    0 < label.x - g.x < g.width and 0 < label.y - g.y < g.height for g in gaps
                )
        roles = [shape.ink.role for shape in drawn.shapes if hasattr(shape, "ink")]
        assert not gaps or not any(r.endswith(" line") for r in roles[roles.index("label gap") :])
    assert (90, "H") in met

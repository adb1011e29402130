import math
import re

import pytest

import etsp_teach as et
from etsp_teach.render.steps import replay_steps
from etsp_teach.render.text.captions import caption
from etsp_teach.render.text.pseudocode import pseudocode
from etsp_teach.render.text.tables import live_table
from etsp_teach.trace.events import KINDS
from tests.runs import NAMES, run, steps_of


def at(trace, step):
    return next(replay_steps(trace, [step]))


def test_the_sample_runs_hold_every_kind_of_event():
    assert {event.kind for name in NAMES for event in run(name)} == set(KINDS)


@pytest.mark.parametrize("name", NAMES)
def test_every_step_has_a_sentence_and_a_line_of_pseudocode(name):
    for step in replay_steps(run(name)):
        words, code = caption(step), pseudocode(step)
        assert words.endswith(".") and words.isprintable()
        assert not re.search(r"_|None|True|False|\bnan\b|\binf\b", words)
        if code.first_number is None:
            assert code.lines[code.current].strip()
        elif line := getattr(step.event, "line", None):
            assert code.first_number + code.current == line and code.lines[code.current].strip()
        else:  # only the check of what one's own method returned is at no line of it
            assert code.lines and code.current is None
            assert step.event.phase == "result" or step.event.kind == "show_tour"


@pytest.mark.parametrize("name", ["tangents", "zigzag", "queue loop", "wrong rung"])
def test_every_step_of_homework_is_at_a_line(name):
    assert all(event.line for event in run(name))


def test_a_circle_test_in_homework_is_told_truly():
    trace = run("zigzag")
    for step in replay_steps(trace, steps_of(trace, "show_circle")):
        four = [trace.cities[city] for city in (*step.event.circle, step.event.point)]
        assert ("inside" in caption(step)) == et.in_circle(*four)


def test_a_deletion_is_explained_by_its_own_cities():
    trace = run("demo")
    step = steps_of(trace, "circle_test", inside=True, purpose="left")[-1]
    assert caption(at(trace, step)) == (
        "D lies inside the circle through F, I and E, so edge F–E cannot stay."
    )
    code = pseudocode(at(trace, step + 1))
    assert "delete" in code.lines[code.current]


@pytest.mark.parametrize("name", ["alternating", "grid", "demo"])
def test_the_finished_triangulation_is_counted_right(name):
    trace = run(name)
    mesh, words = et.triangulate(trace.cities), caption(at(trace, *steps_of(trace, "mesh_done")))
    counts = [len(mesh.triangles), len(mesh.edges), len(mesh.hull)]
    assert [int(number) for number in re.findall(r"\d+", words)] == counts


def test_a_city_on_the_circle_is_not_called_outside():
    trace = et.triangulate([(0, 0), (0, 1), (1, 0), (1, 1)], trace=True).trace
    [step] = steps_of(trace, "circle_test", purpose="winner")
    assert "exactly on" in caption(at(trace, step))


@pytest.mark.parametrize("name", ["demo", "alternating", "columns"])
def test_a_tangent_step_names_the_side_where_the_city_really_is(name):
    trace = run(name)
    seen = set()
    for step in replay_steps(trace, steps_of(trace, "tangent_step")):
        [city] = set(step.event.edge) - set(step.event.previous)
        (ax, ay), (bx, by), (x, y) = (trace.cities[c] for c in (*step.event.previous, city))
        side = re.search(r"lies (below|above|left of|right of)", caption(step))[1]
        if side in ("below", "above"):
            assert (y < ay + (by - ay) * (x - ax) / (bx - ax)) == (side == "below")
        else:
            assert (x < ax + (bx - ax) * (y - ay) / (by - ay)) == (side == "left of")
        seen.add(side)
    assert len(seen) >= (2 if name == "demo" else 3)


def test_the_arithmetic_in_a_push_is_right():
    trace = run("demo")
    for step in replay_steps(trace, steps_of(trace, "queue_push")):
        ik, kj, ij, ratio = map(float, re.findall(r"\d[\d.]*\d|\d", caption(step)))
        i, j, k = (tuple(trace.cities[city]) for city in (*step.event.edge, step.event.point))
        assert (ik, kj, ij) == pytest.approx(
            (math.dist(i, k), math.dist(k, j), math.dist(i, j)), rel=1e-5
        )
        assert (ik + kj) / ij == pytest.approx(ratio, abs=0.00006)
        assert not re.search(r"\d", caption(step, secret=True))


def test_the_queue_table_shows_the_next_pop_first_and_accounts_for_every_entry():
    trace = run("stranding")
    for step in replay_steps(trace, [step - 1 for step in steps_of(trace, "queue_pop")]):
        table, pop = live_table(step, most=4), trace.events[step.number]
        waiting = [row for row in table.rows if row[3] not in ("popped", "discarded", "inserted")]
        assert waiting[0][1:3] == (step.edge(pop.edge), step.name(pop.point))
        assert len(waiting) + table.unlisted == len(step.state.queue)


def test_a_push_far_down_the_queue_is_still_shown():
    trace = run("stranding")
    for step in replay_steps(trace, steps_of(trace, "queue_push")):
        table = live_table(step, most=2)
        assert table.rows[table.current][1:3] == (
            step.edge(step.event.edge),
            step.name(step.event.point),
        )


@pytest.mark.parametrize("name", ["demo", "stewart", "farthest-insertion"])
def test_a_secret_table_tells_no_score_and_no_order(name):
    trace = run(name)
    steps = steps_of(trace, "queue_push") + steps_of(trace, "select")
    for step in replay_steps(trace, steps):
        table = live_table(step, secret=True)
        cities = [row[table.columns.index("city")] for row in table.rows]
        assert {row[0] for row in table.rows} == {"?"}
        assert cities == sorted(cities) and table.current is None


def test_a_flip_names_the_taken_city_that_called_for_it():
    trace = run("demo")
    for step in replay_steps(trace, steps_of(trace, "flip")):
        taken = step.previous.point
        assert taken in step.state.links
        assert f"because {step.name(taken)} is on the tour" in caption(step)

import pytest

import etsp_teach as et
from etsp_teach.render.steps import select, select_within
from tests.runs import run


def kinds(trace, steps):
    return {trace.events[step - 1].kind for step in steps}


@pytest.mark.parametrize(
    ("asked", "expected"),
    [
        ("10-12", [10, 11, 12]),
        ("7, 3,7", [3, 7]),
        ("-2", [1, 2]),
        ("235-", [235, 236]),
        ("235-9999", [235, 236]),
        (5, [5]),
        (range(4, 6), [4, 5]),
    ],
)
def test_steps(asked, expected):
    assert select(run("demo"), asked, None, "all") == expected


@pytest.mark.parametrize(
    "asked", ["0", "237", "9-3", "a", "", "-", "1 2", "3,,4", 0, [], 1.5, True]
)
def test_bad_steps_are_refused(asked):
    with pytest.raises(et.InputError, match="step"):
        select(run("demo"), asked, None, "all")


def test_each_detail_adds_to_the_one_before():
    trace = run("demo")
    summary, changes, everything = (
        select(trace, None, None, d) for d in ("summary", "changes", "all")
    )
    assert kinds(trace, summary) == {"merge_done", "mesh_done", "insert", "tour_done"}
    assert kinds(trace, set(changes) - set(summary)) == {
        "base_case", "tangent_found", "rung", "edge_delete", "subtour_start", "queue_pop", "flip",
    }  # fmt: skip
    assert set(summary) < set(changes) and everything == list(range(1, len(trace) + 1))


def test_phases_divide_the_run():
    trace = run("demo")
    both = select(trace, None, "delaunay", "all") + select(trace, None, "tour", "all")
    assert both == list(range(1, len(trace) + 1))
    assert kinds(trace, select(trace, None, "backtrack", "all")) == {"backtrack"}
    with pytest.raises(et.InputError, match="no improve phase"):
        select(trace, None, "improve", "all")
    with pytest.raises(et.InputError, match="--detail all"):
        select(trace, "1-3", None, "summary")


def test_the_default_is_the_finest_detail_that_fits():
    trace = run("demo")
    changes = len(select(trace, None, None, "changes"))
    for budget, detail in (
        (236, "all"),
        (235, "changes"),
        (changes, "changes"),
        (changes - 1, "summary"),
    ):
        assert select_within(budget, "frames", trace, None, None, None)[1] == detail


def test_when_even_the_summary_is_too_long_it_is_thinned_with_a_warning():
    with pytest.warns(et.EtspWarning, match="--detail summary"):
        steps, _ = select_within(4, "frames", run("demo"), None, None, None)
    assert len(set(steps)) == 4 and steps[-1] == 236

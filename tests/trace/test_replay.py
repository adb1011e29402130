import pytest

from etsp_teach import InputError, random_points, solve
from etsp_teach.trace import State
from etsp_teach.trace import events as ev

TRACE = solve(random_points(30, seed=3), improve=True, trace=True).trace


def picture(state):
    return state.step, state.event, sorted(state.edges), state.tour(), list(state.queue)


def test_a_step_is_the_same_however_it_is_reached():
    every = [picture(state) for state in TRACE.replay()]
    assert [step[:2] for step in every] == list(enumerate(TRACE, 1))
    steps = range(len(TRACE), 0, -37)
    assert [picture(TRACE.state_at(step)) for step in steps] == [every[s - 1] for s in steps]
    assert [picture(state) for state in TRACE.replay(steps)] == [every[s - 1] for s in steps[::-1]]


@pytest.mark.parametrize("step", [0, -1, len(TRACE) + 1])
def test_a_step_out_of_range_is_refused(step):
    with pytest.raises(InputError, match=f"the steps run from 1 to {len(TRACE)}"):
        TRACE.state_at(step)


def test_every_kind_has_a_known_phase_and_detail():
    phases = [phase for group in ev.PHASES.values() for phase in group]
    assert all(kind.phase in phases and kind.detail in ev.DETAILS for kind in ev.KINDS.values())


def test_events_hold_changes_so_their_mean_size_does_not_grow():
    def mean_size(n):
        trace = solve(random_points(n), trace=True).trace
        return sum(len(event.mentions()) for event in trace) / len(trace)

    assert mean_size(600) < 1.1 * mean_size(60)


@pytest.mark.parametrize("method", ["c", "stewart", "exact"])
def test_a_checkpoint_gives_the_whole_state_and_is_not_changed_by_its_use(method):
    def whole(state):
        return repr({**vars(state), "plane": None, "edges": sorted(state.edges)})

    trace = solve(random_points(12), method, improve=True, trace=True).trace
    every = [whole(state) for state in trace.replay()]
    steps = [*range(len(trace), 0, -1), *range(1, len(trace) + 1)]
    assert [whole(trace.state_at(step)) for step in steps] == [every[step - 1] for step in steps]


def test_a_late_step_replays_no_more_events_than_an_early_one(monkeypatch):
    applied, apply = [], State.apply
    TRACE.state_at(len(TRACE))
    monkeypatch.setattr(State, "apply", lambda *args: applied.append(apply(*args)))

    def most_applied(steps):
        counts = []
        for step in steps:
            applied.clear()
            TRACE.state_at(step)
            counts.append(len(applied))
        return max(counts)

    assert most_applied(range(len(TRACE) - 150, len(TRACE))) <= most_applied(range(1, 150)) < 149

"""Captions for the chains and kicks of Lin–Kernighan."""

from itertools import accumulate
from typing import NamedTuple

from etsp_teach.geometry import Pair
from etsp_teach.render.steps import Step
from etsp_teach.support.wording import counted
from etsp_teach.trace import events as ev


class LinkGain(NamedTuple):
    joined: Pair | None  # the first step of a chain only breaks
    broken: Pair
    running: float
    closed: float  # the gain if the chain closed here


def gains_of(step: Step, chain: ev.Cycle) -> list[LinkGain]:
    distance = step.trace.cities.distance
    broken, joined = ev.edges_of_chain(chain)
    links = [*zip([None, *joined], broken, strict=False)]
    running = accumulate(distance(*out) - (distance(*new) if new else 0) for new, out in links)
    return [
        LinkGain(new, out, gain, gain - distance(out[1], chain[0]))
        for (new, out), gain in zip(links, running, strict=True)
    ]


def chain_caption(step: Step) -> str | None:
    now = step.length(step.state.length)
    match step.event:
        case ev.ChainLink(chain):
            return _link(step, chain)
        case ev.ChainGiveUp(chain):
            gains = gains_of(step, chain)
            return (
                f"After {counted(len(gains) - 1, 'link')} this chain can go no further, and "
                f"closing it {_closing(step, gains[-1].closed)}. No chain that was tried gains, so "
                f"give up on {step.edge(chain[:2])}."
            )
        case ev.ChainClose(removed, added, gain):
            return (
                f"Close the chain with {step.edge(added[-1])}. In all, {len(removed)} edges have "
                f"changed, and the tour shrinks by {step.length(gain)}, to {now}."
            )
        case ev.Kick(removed, _, gain):
            return (
                f"Kick {len(step.state.kicks):,}: cut {step.edges(removed)}, and join the four "
                f"stretches in another order. The tour {'shrinks' if gain > 0 else 'grows'} by "
                f"{step.length(abs(gain))}, to {now}."
            )
        case ev.Repair(removed, _, gain):
            return (
                f"A chain repairs the kicked tour. It swaps {len(removed)} edges, and the tour "
                f"shrinks by {step.length(gain)}, to {now}."
            )
        case ev.KickKept(removed, _, gain):
            return (
                f"Keep kick {len(step.state.kicks):,}. With its repairs it has swapped "
                f"{len(removed)} edges, and the tour is {step.length(gain)} shorter, at {now}."
            )
        case ev.KickUndone((), _):
            return f"The repairs have led back to the same tour, of length {now}."
        case ev.KickUndone(_, _, gain):
            longer = f"{step.length(gain)} longer" if gain > 0 else "no shorter"
            return f"After its repairs the tour is {longer} than before the kick. Go back to {now}."
    return None


def _link(step: Step, chain: ev.Cycle) -> str:
    joined, broken, running, closed = gains_of(step, chain)[-1]
    if joined is None:
        return (
            f"Break {step.edge(broken)}, which leaves a path with the loose end "
            f"{step.name(broken[1])}. The running gain is its length, {step.length(running)}."
        )
    return (
        f"Join {step.edge(joined)} and break {step.edge(broken)}. The running gain is "
        f"{step.length(running)}. Closing with {step.edge((broken[1], chain[0]))} "
        f"{_closing(step, closed)}."
    )


def _closing(step: Step, gain: float) -> str:
    if abs(gain) <= 1e-12 * step.state.length:
        return "would gain nothing"
    return f"would {'gain' if gain > 0 else 'lose'} {step.length(abs(gain))}"

"""Which steps to show. A step keeps its number, from 1, under every filter."""

import re
import warnings
from collections.abc import Iterable
from numbers import Integral

from etsp_teach.errors import EtspWarning, InputError, check_choice
from etsp_teach.trace import Trace
from etsp_teach.trace.events import DETAILS, PHASES

Steps = str | int | Iterable[int] | None
PHASE_NAMES = [name for group, phases in PHASES.items() for name in (group, *phases)]

_RANGE = re.compile(r"(\d{1,12})?\s*(-|–|\.\.)?\s*(\d{1,12})?", re.ASCII)


def select(trace: Trace, steps: Steps, phase: str | None, detail: str) -> list[int]:
    """The steps that pass all three filters, in order."""
    check_choice("detail", detail, DETAILS)
    chosen = _at_detail(trace, in_scope(trace, steps, phase), detail)
    if not chosen:
        raise InputError(f"none of those steps shows at detail {detail}; try --detail all")
    return chosen


def select_within(
    budget: int, what: str, trace: Trace, steps: Steps, phase: str | None, detail: str | None
) -> tuple[list[int], str]:
    """As `select`. With no detail given, take the finest that fits a budget, and return it too."""
    if detail is not None:
        return select(trace, steps, phase, detail), detail
    chosen, detail = in_scope(trace, steps, phase), "all"
    for coarser in "changes", "summary":
        if len(chosen) > budget and (fewer := _at_detail(trace, chosen, coarser)):
            chosen, detail = fewer, coarser
    if len(chosen) > budget:
        warnings.warn(
            f"even detail {detail} has {len(chosen):,} {what}, so these are {budget:,} of them, "
            f"evenly spaced. For all of them, ask for --detail {detail}.",
            EtspWarning,
            stacklevel=3,
        )
        chosen = evenly_spaced(chosen, budget)
    return chosen, detail


def evenly_spaced(steps: list[int], count: int) -> list[int]:
    """At most `count` of the steps, the first and the last among them."""
    if len(steps) <= count:
        return steps
    return [steps[place * (len(steps) - 1) // (count - 1)] for place in range(count)]


def in_scope(trace: Trace, steps: Steps, phase: str | None) -> list[int]:
    """The steps that are asked for, at any detail."""
    chosen = _numbers(steps, len(trace))
    if phase is None:
        return chosen
    check_choice("phase", phase, PHASE_NAMES)
    phases = PHASES.get(phase, (phase,))
    if chosen := [step for step in chosen if trace.events[step - 1].phase in phases]:
        return chosen
    present = ", ".join(dict.fromkeys(event.phase for event in trace))
    where = "this run" if steps is None else "those steps"
    raise InputError(f"there is no {phase} phase in {where}; the run has {present}")


def _at_detail(trace: Trace, steps: list[int], detail: str) -> list[int]:
    shown = DETAILS[: DETAILS.index(detail) + 1]
    return [step for step in steps if trace.events[step - 1].detail in shown]


def _numbers(steps: Steps, last: int) -> list[int]:
    """From "10-40", "3,7,20-", a number, or any numbers. A range may run past the end."""
    if steps is None:
        return list(range(1, last + 1))
    if isinstance(steps, str):
        return sorted({step for part in steps.split(",") for step in _range(part.strip(), last)})
    numbers = {checked(step, last) for step in (steps if isinstance(steps, Iterable) else [steps])}
    if not numbers:
        raise InputError("no steps were given")
    return sorted(numbers)


def _range(text: str, last: int) -> range:
    match = _RANGE.fullmatch(text)
    if not match or not (match[1] or match[3]) or (match[3] and not match[2]):
        raise InputError(f"cannot read the steps {text!r:.40}; write them like 10-40 or 3,7,20-")
    start = checked(int(match[1] or 1), last)
    end = int(match[3] or last) if match[2] else start
    if end < start:
        raise InputError(f"the steps {text} run backwards; write {end}-{start}")
    return range(start, min(end, last) + 1)


def checked(step: object, last: int) -> int:
    if isinstance(step, bool) or not isinstance(step, Integral) or not 1 <= int(step) <= last:
        raise InputError(f"there is no step {step!r:.40}; the steps run from 1 to {last}")
    return int(step)

"""The words of the feedback on a check: the input, what went wrong first, and a hint."""

from collections.abc import Sequence
from textwrap import indent

from etsp_teach.course.programming.answers import short_repr
from etsp_teach.course.programming.check_process.counter import COUNTS
from etsp_teach.course.programming.exercise import AnswerFault, Case, Exercise, Limits
from etsp_teach.course.programming.runner import MEMORY, OUTPUT, CallResult, Failure
from etsp_teach.support.wording import printable

ENDLESS = "Your code was stopped, for it seems to be in an endless loop."
IMPORT = "An import failed: {message}. Hand in one file that uses only the standard library."
EXPLANATIONS = {
    **dict.fromkeys([*COUNTS, "items"], ENDLESS),
    "time": "Your code was stopped when it ran out of time. Look for an endless loop.",
    "waiting": "Your code was stopped because it was waiting, as in sleep(), and doing no work.",
    "output": f"Your code printed more than {OUTPUT // 2**20} MB. Take out the print() calls.",
    "died": "Python ended before your code had answered ({message}). Does it call os._exit()?",
    "missing": "Your file has no function {message}. Keep the starter's names.",
    "NotImplementedError": "This function is not written yet.",
    "SystemExit": "Your code called sys.exit() or exit(). Return an answer instead.",
    "EOFError": "Your code called input(), but nobody is there to type. Use the arguments.",
    "MemoryError": f"Your code ran out of memory. The limit is {MEMORY // 2**20} MB.",
    "ImportError": IMPORT,
    "ModuleNotFoundError": IMPORT,
}
YIELD = "`return` ends a function. Write `yield` before each step, the last one too, and go on."
IMPORTS = "ImportError", "ModuleNotFoundError"
WHATEVER_THE_INPUT = ("missing", "output", "NotImplementedError", *IMPORTS)


def failed(failure: Failure, source: bytes) -> str:
    """Why a call did not return, and where in the student's file."""
    pattern = EXPLANATIONS.get(failure.kind, "Your code raised {kind}: {message}")
    kind, message = printable(failure.kind)[:80], printable(failure.message)[:300]
    return pattern.format(kind=kind, message=message).removesuffix(": ") + _place(failure, source)


def not_loaded(failure: Failure, source: bytes) -> str:
    return (
        f"Your file does not load, so no check could run. {failed(failure, source)}\n\n"
        'Hint: code that only tries things out belongs under `if __name__ == "__main__":`. '
        "Run the public checks before you hand in."
    )


def small_failure(
    exercise: Exercise,
    case: Case,
    fault: AnswerFault | None,
    failure: Failure | None,
    source: bytes,
) -> str:
    call = exercise.call(case)
    expression = f"list({call.expression()})" if exercise.yields else call.expression()
    code = indent("\n".join([*call.preparation(), expression]), "    ")
    parts = [f"This input fails:\n\n{code}"]
    if fault and failure and fault.unfinished:  # the failure says better why it got no further
        fault = None
    if fault:
        parts += filter(None, [f"What goes wrong first: {fault.what}", fault.working])
    if failure:
        lead = "After that" if fault else "What goes wrong first"
        parts.append(f"{lead}: {failed(failure, source)}")
    if fault:
        parts.append(f"Hint: {fault.hint}")
    else:
        parts.append("Hint: paste this input into a test beside the public checks, and run it.")
    return "\n\n".join(parts)


def blaming_return(exercise: Exercise, fault: AnswerFault, outcome: CallResult) -> AnswerFault:
    """The same fault, put down to a `return` if one stands where a `yield` should."""
    if not (exercise.yields and outcome.returned):
        return fault
    value = outcome.returned[0]
    is_one_step = isinstance(value, list) and {*map(type, value)} == {int}
    is_no_step = not isinstance(value, list) and not fault.where.steps_before
    if fault.where.cities and not fault.unfinished:  # a step went wrong before it returned
        return fault
    if not (is_one_step or is_no_step):
        return fault
    shown = short_repr(tuple(value) if is_one_step else value)
    what = f"{exercise.function} returned {shown}, and should yield its steps."
    return fault._replace(what=what, hint=YIELD, working="")


def shrunk_from(size: int, small: str) -> str:
    return f"Your code fails on {size:,} cities, and on a small input too. {small}"


def large_fault(size: int, fault: AnswerFault) -> str:
    return (
        f"The answer for {size:,} cities is wrong, so its growth earns nothing. If another check "
        f"fails, mend that first.\n\nWhat goes wrong first: {fault.what}\n\nHint: {fault.hint}"
    )


def too_slow(failure: Failure, source: bytes, exercise: Exercise) -> str:
    return (
        "Your answers are right on small inputs, but the work grows too fast: the run was "
        f"stopped at the limit on {failure.kind}.{_place(failure, source)}\n\n"
        f"Hint: {exercise.growth_hint}"
    )


def counts_table(sizes: Sequence[int], outcomes: Sequence[CallResult], limits: Limits) -> str:
    """The operations that each size took, over the limits."""
    rows = [["cities", *COUNTS]]
    for size, outcome in zip(sizes, outcomes, strict=False):
        if outcome.counts:
            counts = [f"{outcome.counts[name]:,}" for name in COUNTS]
            rows.append([f"{size:,}", *counts, *(["(stopped)"] if outcome.failure else [])])
    rows.append(["limit", *(f"{limits[name]:,}" for name in COUNTS)])
    lines = ["".join(f"{cell:>13}" for cell in row) for row in rows]
    return "\n".join(["Operations counted:", *lines])


def _place(failure: Failure, source: bytes) -> str:
    lines = source.splitlines()
    if not isinstance(failure.line, int) or not 1 <= failure.line <= len(lines):
        return ""
    text = printable(lines[failure.line - 1].decode("utf-8", errors="replace"))[:120]
    return f"\n\n    line {failure.line}: {text}"

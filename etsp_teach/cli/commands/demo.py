"""`demo`: the guided first run."""

import shlex
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from etsp_teach.cli import console
from etsp_teach.cli.commands.player import open_in_browser
from etsp_teach.cli.targets import check_targets
from etsp_teach.geometry import Cities
from etsp_teach.geometry.cities import printable
from etsp_teach.render.api import player, write_frames
from etsp_teach.render.output import terminal
from etsp_teach.tours import solve
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

# Chosen so that a tangent walks, an edge is deleted, both sides win a rung, an entry is
# discarded and an edge is flipped; and so that no triangle is too thin to see.
XS = 0, 1, 7, 10, 11, 16, 18, 19, 22, 24, 26, 28
YS = 7, 1, 9, 6, 14, 0, 8, 14, 3, 7, 17, 0
CITIES = Cities(tuple(zip(map(float, XS), map(float, YS), strict=True)), title="demo")

WELCOME = """\
A salesman must visit twelve cities, A to L, and come home by a short way. First we join the \
cities into their Delaunay triangulation, by divide and conquer. Then Heuristic C starts from its \
convex hull and eats inwards, a triangle at a time. These are the highlights of {steps} steps.
"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", default="etsp-demo", help="default: etsp-demo")
    parser.add_argument("--open", action="store_true", help="open the player in a browser")


def run(args: Namespace) -> None:
    folder = Path(args.out)
    page, saved, frames = folder / "index.html", folder / "trace.jsonl", folder / "frames"
    check_targets(None, str(page), str(saved))
    trace = solve(CITIES, trace=True).trace
    assert trace
    write_frames(trace, frames)
    trace.save(saved)
    player(trace).save(page)

    out = console.stdout()
    out.print("etsp_teach: a first run", style="bold")
    out.print(WELCOME.format(steps=len(trace)))
    steps = highlights(trace)
    first_pop = next(step for step in steps if isinstance(trace.events[step - 1], ev.QueuePop))
    for part in terminal.transcript(trace, steps, tables_at=[first_pop]):
        out.print(part)

    program = f"{shlex.quote(_python())} -m etsp_teach"
    out.print("\nOpen", style="bold")
    for path, what in [
        (page, "step through it, and predict what happens next"),
        (frames, "a slide for every step"),
        (saved, "the run itself"),
    ]:
        out.print(f"  {printable(str(path)):{len(str(saved))}}  {what}", soft_wrap=True)
    out.print("Try next", style="bold")
    for command in [
        f"show {shlex.quote(printable(str(saved)))} --interactive",
        "solve --random 100 --improve --svg tour.svg",
        "compare --random 15",
    ]:
        out.print(f"  {program} {command}", soft_wrap=True)
    out.print("Then move the cities yourself, in the playground", style="bold")
    out.print(f"  {program} playground", soft_wrap=True)
    if args.open:
        open_in_browser(page)


def highlights(trace: Trace) -> list[int]:
    """The landmarks; every change of the last merge and of the tour; and a sample of the rest."""

    def steps_of(*kinds: type[ev.Event]) -> list[int]:
        return [step for step, event in enumerate(trace, 1) if isinstance(event, kinds)]

    chosen = {*steps_of(ev.Sort, ev.Split, ev.BaseCase, ev.MergeDone), len(trace)}
    chosen.update(step - 1 for step in steps_of(ev.Flip))  # the look-up that called for it
    chosen.update(steps_of(ev.Backtrack)[:3])
    sampled = set()
    for step in range(steps_of(ev.MergeDone)[-2] + 1, steps_of(ev.Insert)[-1] + 1):
        event = trace.events[step - 1]
        sample = event.kind, getattr(event, "purpose", "") == "winner"
        always = event.detail != "all" or isinstance(event, ev.TangentStep | ev.QueueDiscard)
        if always or sample not in sampled:
            chosen.add(step)
        sampled.add(sample)
    return sorted(chosen)


def _python() -> str:
    """This interpreter as the user would type it, for its environment may not be activated."""
    python = Path(sys.executable)
    return str(python.relative_to(Path.cwd())) if python.is_relative_to(Path.cwd()) else "python"

"""`demo`: the guided first run."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from etsp_teach.cli import console, shell
from etsp_teach.cli.commands.player import open_in_browser
from etsp_teach.cli.demo_words import NOTES, WELCOME
from etsp_teach.cli.targets import check_targets
from etsp_teach.geometry import Cities
from etsp_teach.render.api import player, write_frames
from etsp_teach.render.output import terminal
from etsp_teach.solving import solve
from etsp_teach.support.wording import printable
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev

# Chosen so that a tangent walks, an edge is deleted, both sides win a rung, an entry is
# discarded and an edge is flipped; and so that no triangle is too thin to see.
XS = 0, 1, 7, 10, 11, 16, 18, 19, 22, 24, 26, 28
YS = 7, 1, 9, 6, 14, 0, 8, 14, 3, 7, 17, 0
CITIES = Cities(tuple(zip(map(float, XS), map(float, YS), strict=True)), title="demo")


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
    for part in terminal.transcript(trace, steps, [first_pop], _notes(trace, steps)):
        out.print(part)

    out.print(f"\nThere is a picture of every step in {printable(str(frames))}.", soft_wrap=True)
    out.print("\nThree things to try", style="bold")
    things = {
        "Step through this run, and predict what comes next. Open this in a browser:": page,
        "Drag the cities about, and watch the tour follow:": shell.our_command("playground"),
        "See how far Heuristic C and other methods are from the shortest tour:": shell.our_command(
            "compare", "--random", 15
        ),
    }
    for number, (what, how) in enumerate(things.items(), 1):
        out.print(f"{number}. {what}")
        out.print(f"   {printable(str(how))}", soft_wrap=True)
    if args.open:
        open_in_browser(page)


def highlights(trace: Trace) -> list[int]:
    """The first cuts; the last merge's and the tour's changes; and a sample of the rest."""

    def steps_of(*kinds: type[ev.Event]) -> list[int]:
        return [step for step, event in enumerate(trace, 1) if isinstance(event, kinds)]

    first_flip, *_ = steps_of(ev.Flip)
    chosen = {*range(1, steps_of(ev.TangentStart)[0]), *steps_of(ev.Backtrack)[:2], len(trace)}
    chosen.add(first_flip - 1)  # the look-up that called for it
    chosen.update(step - 1 for step in steps_of(ev.QueueDiscard) if step < steps_of(ev.Insert)[-1])
    sampled = set()
    for step in range(steps_of(ev.MergeDone)[-2] + 1, steps_of(ev.Insert)[-1] + 1):
        event = trace.events[step - 1]
        sample = event.kind, getattr(event, "purpose", "") == "winner"
        is_change = event.detail != "all" and not isinstance(event, ev.QueuePop | ev.Flip)
        is_walk = isinstance(event, ev.TangentStep) and event.which == "lower"
        if (is_change or is_walk or sample not in sampled) and not isinstance(event, ev.NoFlip):
            chosen.add(step)
        sampled.add(sample)
    return sorted(chosen)


def _notes(trace: Trace, steps: list[int]) -> dict[int, str]:
    """A flip or a discard is explained one step sooner, at the step that leads to it."""
    notes = {}
    for kind, note in NOTES.items():
        step = next(step for step in steps if isinstance(trace.events[step - 1], kind))
        notes[step - 1 if kind in (ev.Flip, ev.QueueDiscard) else step] = note
    return notes

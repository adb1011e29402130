"""`show --interactive`: forward and back through a run, by key."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.live import Live
from rich.text import Text

from etsp_teach.cli import console
from etsp_teach.cli.keys import keyboard
from etsp_teach.render.output import terminal
from etsp_teach.render.steps import step_at
from etsp_teach.trace import Trace

HELP = "→ next   ← back   PgDn PgUp ten   Home End   a number, Enter: go   q quit"
MOVES = {
    **dict.fromkeys(["right", "down", "n", "l", "j", " ", "enter"], 1),
    **dict.fromkeys(["left", "up", "p", "b", "h", "k", "backspace"], -1),
    "page down": 10,
    "page up": -10,
}
QUIT = "q", "escape", "\x04"


def step_through(trace: Trace, steps: Sequence[int]) -> None:
    out = console.stdout()

    def screens(keys: Iterator[str]) -> Iterator[RenderableType]:
        for number, typed in positions(steps, keys):
            prompt = Text(f"Go to step {typed}", "bold") if typed else Text(HELP, "dim")
            yield Group(terminal.screen(step_at(trace, number), *out.size), Text(), prompt)

    with keyboard() as keys:
        if not out.is_terminal:
            for screen in screens(keys):
                out.print(screen)
            return
        with Live(console=out, screen=True, auto_refresh=False) as live:
            for screen in screens(keys):
                live.update(screen, refresh=True)


def positions(steps: Sequence[int], keys: Iterator[str]) -> Iterator[tuple[int, str]]:
    """The step to show, and the digits typed so far: at first, and after each key."""
    place, typed = 0, ""
    yield steps[place], typed
    for key in keys:
        if key.isdecimal():
            typed = (typed + key)[:9]
        elif typed and key == "enter":
            place = min(range(len(steps)), key=lambda index: abs(steps[index] - int(typed)))
            typed = ""
        elif typed and key in ("backspace", "escape"):
            typed = typed[:-1] if key == "backspace" else ""
        elif key.lower() in QUIT:
            return
        else:
            jump = {"home": -len(steps), "g": -len(steps), "end": len(steps), "G": len(steps)}
            place, typed = max(0, min(len(steps) - 1, place + (MOVES | jump).get(key, 0))), ""
        yield steps[place], typed

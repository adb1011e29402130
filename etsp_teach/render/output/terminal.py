"""A run told in the terminal. Every string is set as rich Text, so no name is read as markup."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from attrs import evolve, frozen
from rich import box
from rich.cells import cell_len, set_cell_size
from rich.console import Console, ConsoleOptions, Group, RenderableType
from rich.padding import Padding
from rich.panel import Panel
from rich.rule import Rule
from rich.table import Table
from rich.text import Text
from rich.tree import Tree

from etsp_teach.render.steps import Step, replay_steps
from etsp_teach.render.text import tables
from etsp_teach.render.text.captions import caption
from etsp_teach.render.text.plots import Curve
from etsp_teach.render.text.pseudocode import pseudocode
from etsp_teach.support.wording import cities
from etsp_teach.trace import Trace
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import Part

TABLE_EVERY = 30
SPARK_WIDTH, BARS = 20, "▁▂▃▄▅▆▇█"
STYLES = {
    "rung": "green",
    "insert": "green",
    "brute_insert": "green",
    "extend": "green",
    "exchange": "green",
    "add_edge": "green",
    "remove_edge": "red",
    "fault": "bold red",
    "edges_done": "bold",
    "tangent_found": "cyan",
    "flip": "magenta",
    "edge_delete": "red",
    "queue_discard": "red",
    "merge_done": "bold",
    "mesh_done": "bold",
    "tour_done": "bold",
}


def transcript(
    trace: Trace,
    steps: Sequence[int],
    tables_at: Collection[int] | None = None,
    notes: Mapping[int, str] | None = None,
) -> Iterator[RenderableType]:
    """The steps' captions under headings, with the recursion tree and the live table among them.

    By default a table follows each choice of a city or, if none is shown, every so many changes.
    `notes` has paragraphs to stand before some of the steps.
    """
    if tables_at is None:
        tables_at = _steps_of(trace, steps, ev.QueuePop, ev.Select)
        tables_at = tables_at or _steps_of(trace, steps, ev.QueuePush, ev.Insert)[::TABLE_EVERY]
        tables_at = tables_at or _steps_of(trace, steps, ev.ChainClose, ev.CutOff)
        watching = [step for step in steps if _has_values(trace.events[step - 1])]
        tables_at = tables_at or watching[::TABLE_EVERY] + watching[-1:]
        tables_at = {*tables_at, *_steps_of(trace, steps, ev.BoundDone)}
    in_mesh = [step for step in steps if trace.events[step - 1].phase in ev.PHASES["delaunay"]]
    title, digits = "", len(str(steps[-1]))
    for step in replay_steps(trace, steps):
        if is_new := title != (title := pseudocode(step).title):
            yield Rule(Text(title, "bold"), align="left", style="dim")
        if notes and step.number in notes:
            yield Padding(Text(notes[step.number], "italic"), (int(not is_new), 0, 0, 0))
        yield _numbered(step, digits)
        if in_mesh[-1:] == [step.number]:
            yield Padding(recursion_tree(step, depth=3), (1, 0, 1, digits + 2), expand=False)
        if step.number in tables_at and (data := tables.live_table(step, most=5)):
            yield Padding(table(data), (0, 0, 0, digits + 2), expand=False)


def screen(step: Step, width: int, height: int) -> RenderableType:
    """One step: its caption, over the pseudocode and the live structure."""
    code = pseudocode(step)
    if code.first_number is not None:
        code = code.scrolled(max(3, height - 9), wraps=False)
    listing = Text(no_wrap=True, overflow="ellipsis")
    for number, line in enumerate(code.lines):
        current = number == code.current
        if code.first_number is not None:  # half of each indent leaves room for more of the line
            line = line[(len(line) - len(line.lstrip())) // 2 :]
        listing.append(f"\n{'>' if current else ' '} {line}", "reverse" if current else "")
    data = tables.live_table(step, most=max(1, height - 13))
    left = min(50, width * 5 // 8) if code.first_number is None else width * 7 // 10
    beside = Table.grid(padding=(0, 1))
    beside.add_column(width=left, no_wrap=code.first_number is not None)
    beside.add_row(
        Text.assemble((code.title, "bold"), listing),
        table(_narrowed(data, width - left - 1), framed=False)
        if data
        else recursion_tree(step, depth=2, levels=4),
    )
    title = Text(f"Step {step.number} of {len(step.trace)}")
    return Group(Panel(Text(caption(step)), title=title, title_align="left", height=5), beside)


def table(data: tables.LiveTable, framed: bool = True) -> RenderableType:
    drawn = Table(box=box.SQUARE if framed else None, border_style="dim", pad_edge=framed)
    filled = [index for index in range(len(data.columns)) if any(row[index] for row in data.rows)]
    for index in filled:
        name = Text(data.columns[index])
        drawn.add_column(
            name, justify="left" if index else "right", no_wrap=not index, overflow="fold"
        )
    for number, row in enumerate(data.rows):
        style = "bold" if number == data.current else ""
        drawn.add_row(*(Text(row[index]) for index in filled), style=style)
    title = Text(
        data.title + (f" ({data.unlisted:,} not shown)" if data.unlisted else ""), "italic"
    )
    return Group(*map(_sparkline, data.curves), title, drawn) if data.rows else title


def _sparkline(curve: Curve) -> Text:
    heights = {
        int(x * (SPARK_WIDTH - 1)): BARS[round(y * (len(BARS) - 1))] for x, y in curve.shares
    }
    return Text.assemble(f"{curve.name} {curve.latest} ", ("".join(heights.values()), "blue"))


def _narrowed(data: tables.LiveTable, width: int) -> tables.LiveTable:
    """With its longest cells cut short, until each row fits on a line."""
    widths = [max(map(cell_len, cells)) for cells in zip(data.columns, *data.rows, strict=True)]
    while sum(widths) + 2 * len(widths) - 2 > width and max(widths[1:]) > 4:
        widths[widths.index(max(widths[1:]), 1)] -= 1

    def cut(cell: str, room: int) -> str:
        ends = cell.split("–")
        if cell_len(cell) <= room:
            return cell
        if len(ends) == 2:
            return "–".join(set_cell_size(end, (room - 1) // 2).rstrip() for end in ends)
        return set_cell_size(cell, room - 1) + "…"

    return evolve(data, rows=[tuple(map(cut, row, widths)) for row in data.rows])


def recursion_tree(step: Step, depth: int, levels: int = 12) -> RenderableType:
    """The calls down to `depth`, and on down to the one at hand, but at most `levels` of them."""
    calls = step.state.calls
    skipped = max(0, len(calls) - levels)

    def grow(parent: Tree, part: Part, level: int) -> None:
        current = part is calls[-1] and not isinstance(step.event, ev.MeshDone)
        label = Text(_part_name(step, part), "bold" if current else "", no_wrap=True)
        label.append(" < now" if current else "  done" if part.hull else "", "dim")
        branch = parent.add(label)
        if part.halves and (part in calls[:-1] or current or (level < depth and not skipped)):
            for half in part.halves:
                grow(branch, half, level + 1)

    root = Tree("", guide_style="dim", hide_root=True)
    grow(root, calls[skipped], 0)
    return Group(Text("Recursion" + (f", from level {skipped}" if skipped else ""), "italic"), root)


def _part_name(step: Step, part: Part) -> str:
    names = " ".join(map(step.name, part.cities[:13]))
    return names if len(part.cities) <= 12 and len(names) <= 24 else cities(len(part.cities))


@frozen
class Numbered:
    """A caption that hangs from its step's number."""

    number: str
    text: Text

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Text]:
        margin = Text.assemble((self.number, "dim"), "  ")
        for line in self.text.wrap(console, max(10, options.max_width - len(margin))):
            line.rstrip()
            yield Text.assemble(margin, line)
            margin = Text(" " * len(margin))


def _numbered(step: Step, digits: int) -> Numbered:
    text = Text(caption(step), STYLES.get(step.event.kind, ""))
    text.highlight_regex(r"[^\s,:–]+(–[^\s,.:–]+)+", "bold")  # the edges
    return Numbered(f"{step.number:{digits}}", text)


def _has_values(event: ev.Event) -> bool:
    return isinstance(event, ev.OwnEvent) and bool(event.watched or event.plotted)


def _steps_of(trace: Trace, steps: Sequence[int], *kinds: type[ev.Event]) -> list[int]:
    return [step for step in steps if isinstance(trace.events[step - 1], kinds)]

"""The player's one HTML file."""

from collections.abc import Iterator
from html import escape
from pathlib import Path

from attrs import frozen

from etsp_teach.geometry.cities import cities_of
from etsp_teach.render.pages import render_page
from etsp_teach.render.picture.theme import Theme
from etsp_teach.render.player.chunks import packed
from etsp_teach.render.player.content import Content, StepContent, drawing_area, drawing_size
from etsp_teach.render.questions import question
from etsp_teach.render.steps import Steps, in_scope, replay_steps, select_within
from etsp_teach.support import limits, progress
from etsp_teach.support.files import PathLike, write_file
from etsp_teach.trace import Trace
from etsp_teach.trace.events import DETAILS, PHASES, FirstTour
from etsp_teach.trace.methods import TRIANGULATION_TITLE

DEFAULT_WORK = 1_200_000  # steps × cities: a few seconds' drawing
SECTIONS = {
    **dict.fromkeys(PHASES["delaunay"], "Triangulate"),
    "build": "Build the tour",
    "brute-force": "Brute force",
    "backtrack": "Backtrack",
    "chains": "Chains",
    "kicks": "Kicks",
    "search": "Search",
    "bound": "Lower bound",
    "improve": "Improve",
    "result": "Result",
}


@frozen(repr=False)
class Player:
    """A page that needs no server and no network. It shows itself in Jupyter."""

    html: str
    summary: str

    def save(self, path: PathLike) -> Path:
        return write_file(path, self.html)

    def _repr_html_(self) -> str:
        # A frame of its own keeps the page's keys and styles apart from the notebook's.
        return (
            f'<iframe srcdoc="{escape(self.html)}" title="etsp_teach player" allowfullscreen '
            'style="width: 100%; height: 720px; border: 0"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<Player: {self.summary}>"


def make_player(
    trace: Trace, steps: Steps, phase: str | None, detail: str | None, theme: Theme, zoom: bool
) -> Player:
    look = page_look(theme)
    scope = in_scope(trace, steps, phase)
    budget = min(limits.FRAMES, DEFAULT_WORK // len(trace.cities))
    shown, detail = select_within(budget, "steps", trace, scope, None, detail)
    limits.check(len(shown), limits.FRAMES, "steps in a player", "Use --steps or less --detail.")
    size, asked = drawing_size(trace.cities), list[int]()

    def contents() -> Iterator[tuple[int, Content]]:
        """Of the steps to be shown, and of any others that answer a question."""
        content, listed = StepContent(drawing_area(size, theme, zoom)), set(shown)
        steps = shown if detail == "summary" else scope
        for step in progress.track("Drawing steps", replay_steps(trace, steps), len(steps)):
            if its_question := question(step):
                asked.append(step.number)
            if its_question or step.number in listed:
                yield step.number, content.of(step, its_question)

    chunks = list(packed(contents()))
    is_mesh_alone = trace.events[shown[-1] - 1].phase in PHASES["delaunay"]
    title = TRIANGULATION_TITLE if is_mesh_alone else trace.title
    html = render_page(
        "render/player/templates/player.html",
        title=f"{title}: {cities_of(trace.cities)}",
        run={**outline(trace, shown, detail, asked), "chunks": chunks},
        size=size,
        **look,
    )
    return Player(html, f"{len(shown):,} of {len(trace):,} steps, at --detail {detail}")


def page_look(theme: Theme) -> dict[str, object]:
    scheme = "dark" if theme.is_dark else "light"
    return {"colours": theme.colours, "scheme": scheme, "font": theme.font_family}


def outline(trace: Trace, shown: list[int], detail: str, questions: list[int]) -> dict[str, object]:
    """All that the controls need to know of a run, which is nothing of any one step's content."""
    events = [trace.events[step - 1] for step in shown]
    is_own_mesh = trace.program and not trace.method
    names = ["Triangulate" if is_own_mesh else SECTIONS[event.phase] for event in events]
    for place, event in enumerate(events[1:], 1):
        if event.phase == "result":  # too narrow for a band of its own
            names[place] = names[place - 1]
    if len(names) > 1 and isinstance(events[0], FirstTour):
        names[0] = names[1]
    sections = list(dict.fromkeys(names))
    levels = [DETAILS.index(event.detail) for event in events]
    return {
        "total": len(trace),
        "steps": shown,
        "levels": levels,
        "details": list(enumerate(DETAILS))[min(levels) : DETAILS.index(detail) + 1],
        "sectionNames": sections,
        "sections": [sections.index(name) for name in names],
        "questions": questions,
    }

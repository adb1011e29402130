"""Put a player at each comment such as <!-- player: examples/twelve.csv --steps 82-97 -->."""

import io
import re
import shlex
from contextlib import redirect_stderr, redirect_stdout, suppress
from html import escape
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.logging import getLogger

from etsp_teach.cli.main import main as etsp_teach

COMMENT = re.compile(r"<!--\s*player:(.*?)-->", re.S)
IN_A_FRAME = (
    '<link rel="stylesheet" href="../_static/in_frame.css">'
    '<script defer src="../_static/in_frame.js"></script></head>'
)


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", embed_players)


def embed_players(app: Sphinx, page: nodes.document) -> None:
    for raw in page.findall(nodes.raw):
        html = raw.astext()
        for comment in COMMENT.finditer(raw.astext()):
            try:
                html = html.replace(comment[0], frames(app, shlex.split(comment[1])), 1)
            except ValueError as error:
                getLogger(__name__).warning(f"{comment[0]} failed: {error}", location=raw)
        raw[:] = [nodes.Text(html)]


def frames(app: Sphinx, arguments: list[str]) -> str:
    """A light player and a dark one. The theme hides one of them, which is then never loaded."""
    number, html = app.env.new_serialno("player") + 1, ""
    for theme in "light", "dark":
        name = f"players/{app.env.docname}-{number}-{theme}.html"
        write_player(["--theme", theme, *arguments], app.outdir / name)
        html += (
            f'<iframe class="only-{theme}" loading="lazy" src="{escape(name)}" allowfullscreen '
            f'title="Player {number}: the example, one step at a time"></iframe>'
        )
    return f'<div class="player">{html}</div>'


def write_player(arguments: list[str], path: Path) -> None:
    said = io.StringIO()
    with redirect_stdout(said), redirect_stderr(said), suppress(SystemExit):
        etsp_teach(["player", *arguments, "--out", str(path)])
    if not path.exists():
        raise ValueError(said.getvalue().strip())
    path.write_text(path.read_text("utf-8").replace("</head>", IN_A_FRAME, 1), "utf-8")

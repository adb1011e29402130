"""HTML pages from Jinja2 templates. Whatever goes into a page stays text."""

from functools import cache
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from etsp_teach.files import SIGNATURE


def render_page(template: str, **values: object) -> str:
    """Fill a template, named by its path under course/, such as "templates/feedback.html".

    A page extends "templates/base.html", passes `title`, and shows a figure with
    `<img src="{{ svg | picture }}" alt="...">`.
    """
    return _environment().get_template(template).render(values)


def score_text(score: float) -> str:
    """3 for 3.0, and 2.67 for 8/3."""
    return f"{round(score, 2):g}"


def _picture(svg: str) -> str:
    """An SVG as the address of an image: it then runs no script, and its ids meet no others."""
    return "data:image/svg+xml," + quote(svg, safe=" =:/,;()")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters.update(picture=_picture, score=score_text)
    environment.globals.update(signature=SIGNATURE)
    return environment

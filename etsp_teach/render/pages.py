"""HTML pages from Jinja2 templates. Whatever goes into a page stays text."""

from functools import cache
from pathlib import Path
from string import ascii_letters, digits
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from etsp_teach.support.files import SIGNATURE
from etsp_teach.support.wording import score_text

PACKAGE = Path(__file__).parents[1]
_KEPT_IN_ADDRESS = f"{ascii_letters}{digits}_.-~ =:/,;()".encode()


def render_page(template: str, **values: object) -> str:
    """Fill a template, named by its path in the package, such as "course/templates/base.html".

    A page can show a figure with `<img src="{{ svg | picture }}" alt="...">`.
    """
    return _environment().get_template(template).render(values)


def macros(template: str) -> Any:
    """The macros of a template, as functions that return markup."""
    return _environment().get_template(template).module


@cache
def _verbatim(path: str) -> Markup:
    """A style sheet or a script of the package, which holds nothing for Jinja2 to fill in."""
    return Markup((PACKAGE / path).read_text(encoding="utf-8"))


def _picture(svg: str) -> str:
    """An SVG as the address of an image: it then runs no script, and its ids meet no others."""
    # As `quote` would write it, but a kind of character at a time, which is far quicker.
    address = svg.replace("%", "%25")
    for character in set(svg.encode().translate(None, _KEPT_IN_ADDRESS).decode()) - {"%"}:
        address = address.replace(character, quote(character))
    return f"data:image/svg+xml,{address}"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(PACKAGE),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters.update(picture=_picture, score=score_text)
    environment.globals.update(signature=SIGNATURE, verbatim=_verbatim)
    return environment

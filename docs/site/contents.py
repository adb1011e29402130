"""What plain Markdown cannot say: the navigation, and the reference made from docstrings."""

import inspect
import re
from collections.abc import Iterator

from sphinx.application import Sphinx

import etsp_teach
import etsp_teach.course

# The first link of an item in a list, or of a row in a table.
LISTED_PAGE = re.compile(r"^ *(?:[-*|]|\d+\.) [^\[\n]*\[[^\]]+\]\(([\w-]+)\.md\)", re.M)


def setup(app: Sphinx) -> None:
    app.connect("source-read", extend_page)


def extend_page(app: Sphinx, name: str, source: list[str]) -> None:
    if name == "index":
        source[0] = "\n\n".join([source[0], *navigation(source[0])])
    elif name == "docstrings":
        source[0] = "\n\n".join([source[0], *reference()])


def navigation(index: str) -> Iterator[str]:
    """The pages that index.md lists under each of its headings, in its order."""
    for heading, text in re.findall(r"^## ([^\n]+)(.*?)(?=^## |\Z)", index, re.M | re.S):
        if pages := dict.fromkeys(LISTED_PAGE.findall(text)):
            yield "\n".join(["```{toctree}", ":hidden:", f":caption: {heading}", "", *pages, "```"])


def reference() -> Iterator[str]:
    for module in etsp_teach, etsp_teach.course:
        classes = [name for name in module.__all__ if inspect.isclass(getattr(module, name))]
        functions = [name for name in module.__all__ if name not in classes]
        start = f"```{{eval-rst}}\n.. currentmodule:: {module.__name__}\n"
        yield f"## Functions of `{module.__name__}`"
        yield from (f"{start}.. autofunction:: {name}\n```" for name in functions)
        yield f"## Classes of `{module.__name__}`"
        for name in classes:
            yield f"{start}.. autoclass:: {name}\n   :members:\n   :undoc-members:\n```"

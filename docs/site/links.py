"""Make links that were written for GitHub work on the site.

A link to a page goes to that page's HTML, and a heading has the anchor that GitHub gives it. Any
other file of the project that is linked to is copied under source/, and text gets a page there.
A link to the local practice page goes to the site's own.
"""

import inspect
import json
import shutil
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from pkgutil import resolve_name
from urllib.parse import quote, unquote, urlsplit

from bs4 import BeautifulSoup
from docutils import nodes
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import TextLexer, find_lexer_class_for_filename
from sphinx.application import Sphinx

from etsp_teach.playground.server import LOOPBACK
from etsp_teach.practice import page as practice

ROOT = Path(__file__).resolve().parents[2]
DOCS, README = ROOT / "docs", ROOT / "README.md"
SHOWN_AS_TEXT = {"", ".py", ".ipynb", ".md", ".txt", ".csv", ".json", ".toml", ".css", ".js"}

linked: dict[Path, set[str]] = defaultdict(set)  # each file, and the anchors that are asked of it


def setup(app: Sphinx) -> None:
    app.config.linkcode_resolve = docstring_source
    app.connect("doctree-read", use_github_anchors, priority=100)  # before the contents are made
    app.connect("doctree-read", link_pictures, priority=100)
    app.connect("doctree-resolved", resolve_links)
    app.connect("html-collect-pages", readme_page)
    app.connect("html-collect-pages", source_pages)  # last, when all links are known


def use_github_anchors(app: Sphinx, page: nodes.document) -> None:
    for section in page.findall(nodes.section):
        if section.get("slug"):
            section["ids"] = [section["slug"]]


def link_pictures(app: Sphinx, page: nodes.document) -> None:
    """A click opens a picture at its full size, which matters on a phone."""
    for picture in list(page.findall(nodes.image)):
        if not isinstance(picture.parent, nodes.reference):
            link = nodes.reference(refuri=picture["uri"])
            picture.parent.replace(picture, link)
            link.append(picture)


def docstring_source(domain: str, info: dict[str, str]) -> str | None:
    if "." in info["fullname"]:
        return None  # the link of its class covers a member
    value = inspect.unwrap(resolve_name(f"{info['module']}:{info['fullname']}"))
    lines, first = inspect.getsourcelines(value)
    return f"../{value.__module__.replace('.', '/')}.py#L{first}-L{first + len(lines) - 1}"


def resolve_links(app: Sphinx, page: nodes.document, name: str) -> None:
    for link in page.findall(nodes.reference):
        if "refuri" in link:
            link["refuri"] = resolved(link["refuri"], DOCS)


def resolved(link: str, folder: Path) -> str:
    """The site's address for a link that was written in `folder`."""
    address = urlsplit(link)
    if (address.netloc, address.path) == (f"{LOOPBACK}:{practice.PORT}", practice.LINKED_PATH):
        return f"playground/{practice.PAGE}#{address.fragment}".removesuffix("#")
    path = (folder / unquote(address.path)).resolve()
    if address.scheme or not (address.path and path.exists() and path.is_relative_to(ROOT)):
        return link  # if it is broken, build.py reports it
    anchor = f"#{address.fragment}" if address.fragment else ""
    return site_address(path, address.fragment) + anchor


def site_address(path: Path, anchor: str) -> str:
    if path == README or (path.parent == DOCS and path.suffix == ".md"):
        return f"{path.stem}.html"
    linked[path].add(anchor)
    return quote(copy_name(path) + (".html" if path.suffix in SHOWN_AS_TEXT else ""))


def readme_page(app: Sphinx) -> Iterator[tuple[str, dict[str, object], str]]:
    """Sphinx reads only what is in docs/."""
    markdown = MarkdownIt("js-default", {"html": True}).use(anchors_plugin, max_level=6)
    page = BeautifulSoup(markdown.render(README.read_text("utf-8")), "html.parser")
    for tag in page.select("[href], [src]"):
        key = "href" if tag.has_attr("href") else "src"
        tag[key] = resolved(tag[key], ROOT)
    for tag in page.select(":not(pre) > code"):
        tag["class"] = "literal"
    for name, style in ("pre", "highlight"), ("table", "table-wrapper"):
        for tag in page.select(name):
            tag["class"] = "docutils"
            tag.wrap(page.new_tag("div", attrs={"class": style}))
    yield "README", {"title": "README", "body": str(page)}, "page.html"


def copy_name(path: Path) -> str:
    """Some web hosts hide a name that starts with a dot."""
    return f"source/{path.relative_to(ROOT).as_posix()}".replace("/.", "/dot-")


def source_pages(app: Sphinx) -> Iterator[tuple[str, dict[str, object], str]]:
    for folder in [path for path in linked if path.is_dir()]:
        files = sorted(path for path in folder.glob("[!._]*") if path.is_file())
        listed = {path.name: site_address(path, "") for path in files}
        yield copy_name(folder), {"title": title(folder), "files": listed}, "source.html"
    for path in filter(Path.is_file, linked):
        copy = app.outdir / copy_name(path)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
        if path.suffix in SHOWN_AS_TEXT:
            lines = coloured_lines(path)
            page = {"title": title(path), "download": copy.name, "lines": lines}
            yield copy_name(path), {**page, "ranges": ranges(path, len(lines))}, "source.html"


def title(path: Path) -> str:
    return path.relative_to(ROOT).as_posix()


def coloured_lines(path: Path) -> list[str]:
    text, name = path.read_text("utf-8"), path.name
    if path.suffix == ".ipynb":
        text, name = "\n\n".join(map(cell_as_python, json.loads(text)["cells"])), "cells.py"
    lexer = (find_lexer_class_for_filename(name) or TextLexer)(stripnl=False)
    return highlight(text, lexer, HtmlFormatter(nowrap=True)).removesuffix("\n").split("\n")


def cell_as_python(cell: dict[str, str]) -> str:
    start = "" if cell["cell_type"] == "code" else "# "
    return "\n".join(start + line for line in "".join(cell["source"]).splitlines())


def ranges(path: Path, length: int) -> dict[int, list[int]]:
    """For each first line of a link such as #L35-L63, its last lines."""
    found = defaultdict(list)
    for anchor in sorted(linked[path]):
        first, _, last = anchor.removeprefix("L").partition("-L")
        if first.isdecimal() and last.isdecimal() and int(first) <= int(last) <= length:
            found[int(first)].append(int(last))
    return dict(found)

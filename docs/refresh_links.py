"""Correct the line numbers in the docs' links to source: python docs/refresh_links.py

In [`Merger.next_rung`](../etsp_teach/delaunay/merge.py#L35-L63), the text names a function or a
class, and the numbers are its first and last lines. End a new link with #L to have them filled in.
"""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from etsp_teach.support.files import update_file

ROOT = Path(__file__).resolve().parent.parent
LINK = re.compile(r"\[([^\[\]]+)\]\((?!http)([^)#]+)#L[-L\d]*\)")


def definitions(scope: ast.AST, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Each dotted name, and its lines, from its first decorator to its end."""
    for node in ast.iter_child_nodes(scope):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            first = min(part.lineno for part in [node, *node.decorator_list])
            yield prefix + node.name, f"L{first}-L{node.end_lineno}"
            yield from definitions(node, f"{prefix}{node.name}.")


def lines_of(name: str, file: Path) -> str:
    """A method may be named without its class, if no other in the file has its name."""
    defined = dict(definitions(ast.parse(file.read_bytes())))
    matches = [name] if name in defined else [each for each in defined if each.endswith(f".{name}")]
    if len(matches) != 1:
        cure = f"Write {' or '.join(matches)}." if matches else "Correct the link's text or file."
        raise LookupError(f"{name} does not name one function or class of {file.name}. {cure}")
    return defined[matches[0]]


def refreshed(page: Path) -> str:
    def correct(link: re.Match[str]) -> str:
        text, file = link.groups()
        return f"[{text}]({file}#{lines_of(text.strip('`()'), page.parent / file)})"

    return LINK.sub(correct, page.read_text("utf-8"))


if __name__ == "__main__":
    for page in ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")):
        try:
            text = refreshed(page)
        except (LookupError, OSError) as error:
            sys.exit(f"error: {page.name}: {error}")
        if text != page.read_text("utf-8"):
            update_file(page, text)
            print(f"Corrected {page.name}")

"""The practice page, and its files on the static site."""

from collections.abc import Iterator

from etsp_teach.course.worksheets.sheet import SCRIPTS
from etsp_teach.practice.kinds import TOPICS
from etsp_teach.render.pages import render_page
from etsp_teach.support.bundling import library_files, package_files, zipped
from etsp_teach.support.files import Content

# Lessons link to this address, and a browser keeps its progress for one port only.
PORT, LINKED_PATH = 8642, "/practice"
PAGE, ARCHIVE = "practice.html", "practice.zip"
# Only what is named here is published, so no model solution can get in by being forgotten.
PUBLISHED = (
    "practice/",
    "course/__init__.py",
    "course/assignment.py",
    "course/seeded_random.py",
    "course/worksheets/",
    "course/built_in/break_it/",
    *(f"course/built_in/{name}_by_hand.py" for name in ("merge", "queue", "compare")),
    *(f"course/built_in/{name}.py" for name in ("__init__", "shared_rules")),
    *(f"course/submissions/{name}.py" for name in ("__init__", "documents", "text_entries")),
    *(f"course/systems/{name}.py" for name in ("__init__", "quiz", "canvas_quiz", "moodle")),
)
LIBRARIES = {"cattrs": ("cattrs",), "typing_extensions": ("typing_extensions",)}


def practice_page(home: dict[str, object]) -> str:
    """`home` tells the script where Python is: `server`, or `site` with its worker."""
    return render_page(
        "practice/templates/practice.html",
        title="Practice: Delaunay triangulation and tours",
        settings=home,
        topics=TOPICS,
        scripts=[*SCRIPTS, "playground/templates/channel.js", "practice/templates/practice.js"],
    )


def practice_files(pyodide: str) -> Iterator[tuple[str, Content]]:
    """They go beside the playground's, and use its worker and its Pyodide."""
    site = {"pyodide": pyodide, "module": "etsp_teach.practice.requests", "archives": [ARCHIVE]}
    yield PAGE, practice_page({"site": site})
    files = {
        name: content
        for name, content in package_files("etsp_teach", (".py", ".html"))
        if name.removeprefix("lib/etsp_teach/").startswith(PUBLISHED)
    }
    yield ARCHIVE, zipped(files | dict(library_files(LIBRARIES)))

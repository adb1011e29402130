"""gradescope.zip: two scripts, the keys, and all the code that marking imports.

The libraries are pure Python and travel in the zip, so building the image installs nothing.
"""

import io
import json
import zipfile
from collections.abc import Iterator, Sequence
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from etsp_teach.course.assignment import Assignment, Copy
from etsp_teach.errors import EtspError
from etsp_teach.files import SIGNATURE

# Each distribution that marking imports, with its packages.
LIBRARIES = {
    "attrs": ("attr", "attrs"),
    "jinja2": ("jinja2",),
    "markupsafe": ("markupsafe",),
    "svgwrite": ("svgwrite",),
}
LEFT_OUT = ("model.py",)  # so that no solution lies within a submission's reach
SCRIPTS = ("setup.sh", "run_autograder")
# What run_autograder starts. It imports one assignment alone, for worksheets need more libraries.
MAIN = """\
import sys
from pathlib import Path

from etsp_teach.course.programming.autograder import main
from {cls.__module__} import {cls.__name__}

main({cls.__name__}(), Path(sys.argv[1]))
"""


def gradescope_zip(assignment: Assignment, copies: Sequence[Copy]) -> bytes:
    """The same copies give the same bytes."""
    course = {
        "students": [copy.student.id for copy in copies],
        "handouts": [copy.handout_digests for copy in copies],
    }
    templates = Path(__file__).with_name("templates")
    files = {name: (templates / name).read_text(encoding="utf-8").encode() for name in SCRIPTS}
    files["keys/course.json"] = json.dumps(course).encode()
    for number, copy in enumerate(copies):  # by number, for an id may not do as a file's name
        files[f"keys/{number}.json"] = json.dumps(copy.key, separators=(",", ":")).encode()
    files["lib/main.py"] = MAIN.format(cls=type(assignment)).encode()
    files.update(_package("etsp_teach"))
    for library, packages in LIBRARIES.items():
        files.update(_licences(library))
        for package in packages:
            files.update(_package(package))

    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        writer.comment = SIGNATURE.encode()
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix, or the permissions are ignored
            entry.external_attr = (0o100755 if name in SCRIPTS else 0o100644) << 16
            writer.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return archive.getvalue()


def _package(name: str) -> Iterator[tuple[str, bytes]]:
    spec = find_spec(name)
    if not (spec and spec.origin):
        raise EtspError(f"cannot pack {name} for Gradescope: it is not installed")
    folder = Path(spec.origin).parent
    for path in sorted(folder.rglob("*.py")):
        if path.name not in LEFT_OUT:
            yield f"lib/{name}/{path.relative_to(folder).as_posix()}", path.read_bytes()


def _licences(library: str) -> Iterator[tuple[str, bytes]]:
    for file in metadata.files(library) or ():
        if file.name.upper().startswith("LICENSE") and Path(str(file.locate())).is_file():
            yield f"licences/{library}/{file.name}", file.read_binary()

"""gradescope.zip: two scripts, the keys, and all the code that marking imports.

The libraries are pure Python and travel in the zip, so building the image installs nothing.
"""

import json
from collections.abc import Sequence
from pathlib import Path

from attrs import asdict

from etsp_teach.course.assignment import Assignment, Copy
from etsp_teach.support.bundling import LIBRARIES, library_files, package_files, zipped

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
        "students": [asdict(copy.student) for copy in copies],
        "handouts": [copy.handout_digests for copy in copies],
    }
    templates = Path(__file__).with_name("templates")
    files = {name: (templates / name).read_text(encoding="utf-8").encode() for name in SCRIPTS}
    files["keys/course.json"] = json.dumps(course).encode()
    for number, copy in enumerate(copies):  # by number, for an id may not do as a file's name
        files[f"keys/{number}.json"] = json.dumps(copy.key, separators=(",", ":")).encode()
    files["lib/main.py"] = MAIN.format(cls=type(assignment)).encode()
    for name, content in [*package_files("etsp_teach"), *library_files(LIBRARIES)]:
        if Path(name).name not in LEFT_OUT:
            files[name] = content
    return zipped(files, executable=SCRIPTS, level=1)  # it is made again for a late student

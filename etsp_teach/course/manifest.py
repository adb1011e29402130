"""An assignment's folder: where each thing lies, and the record that `grade` goes by.

Folders made by any release must stay gradable. So a change to what is stored, the keys included,
takes a new VERSION, and the old ones go on being read.
"""

import json
import re
from pathlib import Path
from typing import Any

import cattrs
from attrs import field, frozen

from etsp_teach.course.assignment import (
    FOLDER_VERSION,
    WINDOWS_DEVICE,
    Key,
    RosterSource,
    Student,
    digest,
)
from etsp_teach.io import read_bytes
from etsp_teach.support.errors import InputError
from etsp_teach.support.files import SIGNATURE, write_file
from etsp_teach.support.version import VERSION as RELEASE

FORMAT, VERSION = "etsp-teach-assignment", FOLDER_VERSION
MANIFEST, SOLUTIONS = "instructor/manifest.json", "instructor/solutions"
ELSEWHERE = "Choose another folder with --out."

_SAFE_NAME = re.compile(r"\w([\w.@+-]{0,58}\w)?")
_RESTORE = "Restore it from a backup, or run assign again with the same roster and --secret."


def folder_name(student_id: str) -> str:
    """The id itself, if every system takes that as the name of a folder.

    >>> folder_name("s001"), folder_name("../s001")
    ('s001', 's001-d6edfe94')
    """
    if _SAFE_NAME.fullmatch(student_id) and not WINDOWS_DEVICE.fullmatch(student_id):
        return student_id
    readable = "_".join(re.findall(r"\w+", student_id))[:40] or "id"
    return f"{readable}-{digest(student_id)[:8]}"


def _plain_name(_: object, __: object, folder: str) -> None:
    if not _SAFE_NAME.fullmatch(folder):
        raise ValueError(f"{folder!r} is not the name of a folder")


@frozen
class StudentRecord:
    """A student who has been given a copy."""

    id: str
    name: str
    folder: str = field(validator=_plain_name)
    max_score: float
    handout: dict[str, str]  # each file's digest, which tells an untouched one from work
    identifiers: dict[str, str] = field(factory=dict)

    @property
    def student(self) -> Student:
        return Student(self.id, self.name, self.identifiers)

    @property
    def key_file(self) -> str:
        return f"instructor/keys/{self.folder}.json"

    @property
    def key_page(self) -> str:
        return f"instructor/keys/{self.folder}.html"

    def load_key(self, root: Path) -> Key:
        return _load_object(root / self.key_file)


@frozen
class Manifest:
    assignment: str
    secret: str
    id_column: str
    students: list[StudentRecord]
    version: int = VERSION  # a folder keeps the format that it was made in
    source: RosterSource = field(factory=RosterSource)
    title: str = ""  # for the feedback on a worksheet that is not built in
    file_digest: str = ""  # of the instructor's own file at the first run, to tell of later edits
    mendings: int = 0  # how often that file has changed the answers, and so the keys

    def save(self, root: Path) -> Path:
        about = {"about": SIGNATURE, "format": FORMAT, "version": self.version, "release": RELEASE}
        text = json.dumps(about | cattrs.unstructure(self), indent=1)
        return write_file(root / MANIFEST, text + "\n")

    @classmethod
    def load(cls, root: Path) -> "Manifest":
        path = root / MANIFEST
        if not path.is_file():
            raise InputError(
                f"{root} holds no {MANIFEST}. Give the folder that assign made with --out."
            )
        stored = _load_object(path)
        version = stored.get("version")
        if stored.get("format") != FORMAT or type(version) is not int:
            raise InputError(f"{path} is not the manifest of an assignment. {_RESTORE}")
        if not 1 <= version <= VERSION:
            raise InputError(
                f"{path} has format version {version}, and this release reads up to {VERSION}. "
                "Install a newer etsp_teach."
            )
        try:
            return cattrs.structure(stored, cls)
        except cattrs.BaseValidationError as error:
            fault = cattrs.transform_error(error)[0]
            raise InputError(f"{path} is damaged: {fault}. {_RESTORE}") from None


def _load_object(path: Path) -> dict[str, Any]:
    if not path.exists():
        raise InputError(f"{path} is missing. {_RESTORE}")
    data, _ = read_bytes(path)
    try:
        stored = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is damaged: {error}. {_RESTORE}") from None
    if not isinstance(stored, dict):
        raise InputError(f"{path} is damaged: it holds no JSON object. {_RESTORE}")
    return stored

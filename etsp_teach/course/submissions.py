"""Whose work is this, and which file is it? Students and course systems rename things."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from attrs import frozen

from etsp_teach.course.assignment import SubmissionError
from etsp_teach.course.documents import document_text
from etsp_teach.course.manifest import Manifest, Record, digest
from etsp_teach.course.roster import same_id
from etsp_teach.errors import InputError
from etsp_teach.instances.messages import quoted

LARGEST_FILE = 2**20
DEEPEST = 3  # folders within a submission, as unpacking an archive leaves them
LITTER = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")

_ID_LINE = re.compile(r"^[#\t ]*(?:student )?id[\t ]*:(.+)$", re.I | re.M)


@frozen
class Pile:
    """What was handed in: for each id the files or folders, of which there should be one."""

    by_id: dict[str, list[Path]]
    unknown: list[Path]
    is_whole_class: bool


class Sorter:
    """Sorts submissions by student: by the name of the folder or file, else by its `id:` line."""

    def __init__(self, manifest: Manifest, file_name: str) -> None:
        self.students, self.file_name = manifest.students, file_name
        self.by_name = {same_id(name): s for s in self.students for name in (s.id, s.folder)}

    def sort(self, path: Path, student_id: str | None = None) -> Pile:
        if not path.exists():
            raise InputError(f"{path}: there is no such file or folder. Check its name.")
        if student_id is not None or self._is_one_submission(path):
            return Pile({self._owner_of_one(path, student_id).id: [path.resolve()]}, [], False)
        named, signed, unknown = defaultdict(list), defaultdict(list), []
        for entry in _entries(path):
            if record := self._named_for(entry):
                named[record.id].append(entry)
            elif record := self._signed_by(entry):
                signed[record.id].append(entry)
            else:
                unknown.append(entry)
        if unknown and not (named or signed):
            raise InputError(
                f"nothing in {path} is named for a student. It should hold a folder for each, "
                f"such as {self.students[0].folder}. If it is one student's work, give --id."
            )
        # A line that anyone can type never displaces the folder that bears a student's name.
        unknown += [entry for owner in signed.keys() & named.keys() for entry in signed[owner]]
        return Pile({**signed, **named}, sorted(unknown), True)

    def _is_one_submission(self, path: Path) -> bool:
        if not path.is_dir():
            return True
        if any(entry.is_dir() and self._named_for(entry) for entry in _entries(path)):
            return False
        is_alone = sum(self._signed_by(entry) is not None for entry in _entries(path)) <= 1
        return bool(self._named_for(path.resolve())) or (
            is_alone and (path / self.file_name).exists()
        )

    def _owner_of_one(self, path: Path, student_id: str | None) -> Record:
        if student_id is not None:
            if same_id(student_id) not in self.by_name:
                raise InputError(f"no student has the id {quoted(student_id)}. Check the roster.")
            return self.by_name[same_id(student_id)]
        if path.suffix.lower() == ".zip":
            raise InputError(f"{path} is an archive. Unpack it, and give the folder.")
        whole = path.resolve()
        owner = self._named_for(whole) or self._named_for(whole.parent) or self._signed_by(whole)
        if owner is None and len(self.students) > 1:
            raise InputError(f"cannot tell whose work {path} is. Say so with --id.")
        return owner or self.students[0]

    def _named_for(self, path: Path) -> Record | None:
        names = [path.name] if path.is_dir() else [path.name, path.stem]
        return next(filter(None, (self.by_name.get(same_id(name)) for name in names)), None)

    def _signed_by(self, path: Path) -> Record | None:
        owners = {}
        for file in _files(path):
            try:
                line = _ID_LINE.search(document_text(_content(file), file.name))
            except InputError:
                continue
            if line and (record := self.by_name.get(same_id(line[1].strip()))):
                owners[record.id] = record
        return owners.popitem()[1] if len(owners) == 1 else None


def read_work(paths: list[Path], file_name: str, record: Record) -> bytes | None:
    """What the student wrote in `file_name`, whatever they called it. None if there is nothing."""
    files = [file for path in paths for file in _files(path)]
    if not files:
        return None
    wanted = Path(file_name.casefold())
    theirs = [file for file in files if file.name == file_name or file.name not in record.handout]
    alike = [file for file in theirs if file.name.casefold().startswith(wanted.stem)]
    alike = alike or [file for file in theirs if file.suffix.casefold() == wanted.suffix]
    alike = alike or [file for file in files if file in paths]
    if not alike:
        raise SubmissionError(f"There is no {file_name}, only {_names(files)}.")
    contents = {file: _content(file) for file in alike}
    # An untouched answers.txt may lie beside the answers.docx that Word made of it.
    written = [file for file in alike if digest(contents[file]) not in record.handout.values()]
    exact = [file for file in written if file.name.casefold() == wanted.name]
    chosen = (exact if len(paths) == 1 else []) or written or alike[:1]
    if len({contents[file] for file in chosen}) > 1:
        raise SubmissionError(f"Any of {_names(chosen)} could be the work. Keep just one.")
    return contents[chosen[0]]


def _entries(folder: Path) -> list[Path]:
    """What a folder holds, less hidden files and what editors and archivers leave behind."""
    names = sorted(entry.name for entry in folder.iterdir())
    return [
        folder / name
        for name in names
        if name not in LITTER and not name.startswith((".", "~$")) and not name.endswith("~")
    ]


def _files(path: Path, depth: int = DEEPEST) -> Iterator[Path]:
    if path.is_symlink() or not path.is_dir() or not os.access(path, os.R_OK | os.X_OK):
        yield path
    elif depth >= 0:
        for entry in _entries(path):
            yield from _files(entry, depth - 1)


def _content(file: Path) -> bytes:
    name = quoted(file.name)
    try:
        if file.is_symlink() or not file.is_file():  # a link could lead to the model solution
            raise SubmissionError(
                f"{name} is a link, or no readable file. Hand in the file itself."
            )
        if file.stat().st_size > LARGEST_FILE:
            raise SubmissionError(f"{name} is larger than 1 MiB, which no answer needs.")
        return file.read_bytes()
    except OSError as error:
        raise SubmissionError(f"{name} cannot be read: {error.strerror}.") from None


def _names(files: list[Path]) -> str:
    return ", ".join(quoted(file.name) for file in files[:4]) + (" and more" * (len(files) > 4))

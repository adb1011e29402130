"""The files of a submission, whether they lie in folders or in a zip archive."""

import io
import os
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from attrs import define, field, frozen

from etsp_teach.course.submissions.documents import ZIP_DAMAGE, notebook_code, text_if_any
from etsp_teach.course.submissions.text_entries import is_our_page
from etsp_teach.support import limits
from etsp_teach.support.errors import LimitError
from etsp_teach.support.wording import printable

LARGEST_FILE = 2**20
MOST_IN_A_ZIP = 100  # files; with LARGEST_FILE, it bounds what an archive can unpack to
DEEPEST = 6  # folders within a submission, as unpacking an archive leaves them
LARGEST_INNER_ZIP, DEEPEST_ZIP = 16 * 2**20, 3
IGNORED_NAMES = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")

DAMAGED = "is damaged, or needs a password. Unpack it first."
_TOO_LARGE = "is larger than 1 MiB, which no answer needs."
_NO_FILE = "is a link, or no readable file. Hand in the file itself."
_TOO_MANY = f"holds over {MOST_IN_A_ZIP} files. Unpack it first."
_ID_LINE = re.compile(r"^[#\t ]*(?:student )?id[\t ]*:(.+)$", re.I | re.M)
_NAME_IS_UTF_8 = 0x800
_ENTRY_MARK = b"PK\x01\x02"


@frozen
class File:
    path: PurePosixPath  # from the folder of submissions; an archive counts as a folder
    data: bytes = b""
    fault: str = field(default="", eq=False)  # why it cannot be read: a sentence, less its subject
    outer_parts: int = field(default=0, eq=False)  # of its path, how many are not the student's
    notebook: bytes = field(default=b"", eq=False)  # the whole of one whose code is `data`

    @property
    def name(self) -> str:
        return self.path.name.casefold()

    def __str__(self) -> str:
        return quoted_path(self.path)

    @property
    def own_path(self) -> PurePosixPath:
        """As the student knows it, less the names of the instructor's download and folders."""
        return PurePosixPath(*self.path.parts[self.outer_parts :])

    @property
    def own_name(self) -> str:
        return quoted_path(self.own_path)

    @property
    def as_handed_in(self) -> bytes:
        return self.notebook or self.data


@define(eq=False, repr=False)
class Member:
    """A class's zip, or a file or folder in it. It has as much of `Path` as finding work needs."""

    name: str
    parent: "Entry"
    files: list[File] = field(factory=list)  # a folder has none, and a student's zip several
    children: dict[tuple[str, bool], "Member"] = field(factory=dict)  # by name, and is it a file?

    def add(self, parts: Sequence[str], files: list[File]) -> None:
        member = self
        for depth, name in enumerate(parts, 1):
            member = member.children.setdefault((name, depth == len(parts)), Member(name, member))
        member.files += files

    def is_file(self) -> bool:
        return bool(self.files)

    def is_dir(self) -> bool:
        return not self.files

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem

    def __str__(self) -> str:
        return f"{self.parent}/{self.name}" if self.parent != Path() else self.name


Entry = Path | Member


def quoted_path(path: PurePosixPath) -> str:
    return f"'{printable(str(path))}'"


def relative(path: Entry, base: Entry) -> PurePosixPath:
    """What is in a class's zip goes by the zip's name too."""
    if isinstance(path, Member):
        is_top = not isinstance(path.parent, Member)
        return PurePosixPath(path.name) if is_top else relative(path.parent, base) / path.name
    return PurePosixPath(path.relative_to(str(base)).as_posix())


def is_folder(path: Entry) -> bool:
    """One that we may look into. A link could lead to the model solutions."""
    if isinstance(path, Member):
        return path.is_dir()
    return path.is_dir() and not path.is_symlink() and os.access(path, os.R_OK | os.X_OK)


def entries(folder: Entry) -> list[Entry]:
    """What a folder holds, less hidden files and what editors and archivers leave behind."""
    if isinstance(folder, Member):
        return [folder.children[key] for key in sorted(folder.children)]
    names = sorted(entry.name for entry in folder.iterdir())
    return [folder / name for name in names if not _is_ignored(name)]


def files_in(path: Entry, base: Entry, depth: int = DEEPEST) -> Iterator[File]:
    """Every file at or under `path`. One that cannot be read comes too, with its fault."""
    name = relative(path, base)
    try:
        if is_folder(path) and depth >= 0:
            for entry in entries(path):
                yield from files_in(entry, base, depth - 1)
        elif isinstance(path, Member):
            yield from path.files or [File(name, fault=_NO_FILE)]
        elif path.is_symlink() or not path.is_file():
            yield File(name, fault=_NO_FILE)
        elif path.suffix.lower() == ".zip":
            with path.open("rb") as file:
                yield from unzipped(file, name)
        else:
            with path.open("rb") as file:
                yield limited(name, file.read(LARGEST_FILE + 1))
    except OSError as error:
        yield File(name, fault=f"cannot be read: {error.strerror}.")


def unzipped(
    source: IO[bytes], name: PurePosixPath, count: Callable[[int], None] = lambda _: None
) -> list[File]:
    """One student's zip, and the zips in it. Read into memory, so that no name can lead anywhere.

    `count` is told the size of each file, and may raise LimitError.
    """
    room = MOST_IN_A_ZIP

    def files_of(source: IO[bytes], name: PurePosixPath, depth: int) -> list[File]:
        nonlocal room
        if entries_in(source) > limits.ARCHIVE_ENTRIES:
            return [File(name, fault=_TOO_MANY)]
        try:
            with zipfile.ZipFile(source) as archive:
                members = members_of(archive)
                if (room := room - len(members)) < 0:
                    return [File(name, fault=_TOO_MANY)]
                files = []
                for member in members:
                    path = name / member_path(member)
                    is_zip = path.suffix.lower() == ".zip" and depth < DEEPEST_ZIP
                    most = LARGEST_INNER_ZIP if is_zip else LARGEST_FILE
                    data = read_member(archive, member, most + 1)
                    count(len(data))
                    if is_zip and len(data) <= most:
                        files += files_of(io.BytesIO(data), path, depth + 1)
                    else:
                        files.append(limited(path, data))
                return files or [File(name, fault="is an empty archive.")]
        except LimitError:
            raise
        except ZIP_DAMAGE:
            return [File(name, fault=DAMAGED)]

    return files_of(source, name, 1)


def entries_in(source: IO[bytes]) -> int:
    """About how many a zip lists. `zipfile` would take seconds to open one that lists very many."""
    return sum(piece.count(_ENTRY_MARK) for piece in iter(partial(source.read, 2**20), b""))


def members_of(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [
        member
        for member in archive.infolist()
        if not member.filename.endswith(("/", "\\"))
        if (parts := member_path(member).parts) and not any(map(_is_ignored, parts))
    ]


def member_path(member: zipfile.ZipInfo) -> PurePosixPath:
    name = member.filename
    if not member.flag_bits & _NAME_IS_UTF_8:  # many archivers write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return PurePosixPath(name.replace("\\", "/").lstrip("/"))


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, most: int) -> bytes:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile("zipfile cannot stop other methods at a number of bytes")
    with archive.open(member) as file:
        return file.read(most)


def limited(name: PurePosixPath, data: bytes) -> File:
    """The file, unless it is too large. Of a notebook, only the code."""
    if len(data) > LARGEST_FILE:
        return File(name, fault=_TOO_LARGE)
    if name.suffix.lower() != ".ipynb":
        return File(name, data)
    if (code := notebook_code(data)) is None:
        return File(name, fault="is a damaged notebook.")
    return File(name, code, notebook=data)


def _is_ignored(name: str) -> bool:
    is_hidden = name.startswith((".", "~$")) and name != ".."
    return is_hidden or name in IGNORED_NAMES or name.endswith("~")


def id_line(file: File) -> str:
    text = text_if_any(file.data, file.name) or ""
    line = None if is_our_page(text) else _ID_LINE.search(text)
    return line[1].strip() if line else ""

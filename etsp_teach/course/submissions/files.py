"""The files of a submission, whether they lie in folders or in a zip archive."""

import os
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from attrs import field, frozen

from etsp_teach.course.submissions.documents import ZIP_DAMAGE
from etsp_teach.geometry.cities import printable

LARGEST_FILE = 2**20
MOST_IN_A_ZIP = 100  # files; with LARGEST_FILE, it bounds what an archive can unpack to
DEEPEST = 6  # folders within a submission, as unpacking an archive leaves them
IGNORED_NAMES = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")

_TOO_LARGE = "is larger than 1 MiB, which no answer needs."


@frozen
class File:
    path: PurePosixPath  # from the folder of submissions; an archive counts as a folder
    data: bytes = b""
    fault: str = field(default="", eq=False)  # why it cannot be read: a sentence, less its subject

    @property
    def name(self) -> str:
        return self.path.name.casefold()

    def __str__(self) -> str:
        return quoted_path(self.path)


def quoted_path(path: PurePosixPath) -> str:
    return f"'{printable(str(path))}'"


def relative(path: Path, base: Path) -> PurePosixPath:
    return PurePosixPath(path.relative_to(base).as_posix())


def is_folder(path: Path) -> bool:
    """One that we may look into. A link could lead to the model solutions."""
    return path.is_dir() and not path.is_symlink() and os.access(path, os.R_OK | os.X_OK)


def entries(folder: Path) -> list[Path]:
    """What a folder holds, less hidden files and what editors and archivers leave behind."""
    names = sorted(entry.name for entry in folder.iterdir())
    return [folder / name for name in names if not _is_ignored(name)]


def files_in(path: Path, base: Path, depth: int = DEEPEST) -> Iterator[File]:
    """Every file at or under `path`. One that cannot be read comes too, with its fault."""
    name = relative(path, base)
    try:
        if is_folder(path) and depth >= 0:
            for entry in entries(path):
                yield from files_in(entry, base, depth - 1)
        elif path.is_symlink() or not path.is_file():
            yield File(name, fault="is a link, or no readable file. Hand in the file itself.")
        elif path.suffix.lower() == ".zip":
            yield from _unzipped(path, name)
        else:
            with path.open("rb") as file:
                yield _limited(name, file.read(LARGEST_FILE + 1))
    except OSError as error:
        yield File(name, fault=f"cannot be read: {error.strerror}.")


def _unzipped(path: Path, name: PurePosixPath) -> list[File]:
    """Read into memory only, so that no name in the archive can lead anywhere."""
    try:
        with zipfile.ZipFile(path) as archive:
            members = [
                member
                for member in archive.infolist()
                if not member.filename.endswith("/")
                if not any(map(_is_ignored, PurePosixPath(member.filename).parts))
            ]
            if len(members) > MOST_IN_A_ZIP:
                return [File(name, fault=f"holds over {MOST_IN_A_ZIP} files. Unpack it first.")]
            files = []
            for member in members:
                with archive.open(member) as file:
                    inner = name / member.filename.replace("\\", "/").lstrip("/")
                    files.append(_limited(inner, file.read(LARGEST_FILE + 1)))
            return files or [File(name, fault="is an empty archive.")]
    except ZIP_DAMAGE:
        return [File(name, fault="is damaged, or needs a password. Unpack it first.")]


def _limited(name: PurePosixPath, data: bytes) -> File:
    return File(name, data) if len(data) <= LARGEST_FILE else File(name, fault=_TOO_LARGE)


def _is_ignored(name: str) -> bool:
    is_hidden = name.startswith((".", "~$")) and name != ".."
    return is_hidden or name in IGNORED_NAMES or name.endswith("~")

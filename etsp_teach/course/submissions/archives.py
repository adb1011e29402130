"""A zip of a whole class's work, read into memory and then walked as a folder is.

Nothing is unpacked to disk, so no name in it can lead anywhere, or clash with another.
"""

import io
import zipfile
from pathlib import Path
from typing import IO

from etsp_teach.course.submissions.documents import ZIP_DAMAGE
from etsp_teach.course.submissions.files import (
    DAMAGED,
    LARGEST_FILE,
    File,
    Member,
    entries_in,
    limited,
    member_path,
    members_of,
    read_member,
    unzipped,
)
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError, LimitError

_CURE = "If you trust it, unpack it yourself, and give the folder."


def read_archive(path: Path) -> Member:
    """The zip as a folder. A member that cannot be read is its student's trouble alone."""
    root, unpacked = Member(path.name, path.parent), _Unpacked(path)
    try:
        with path.open("rb") as file:
            unpacked.count_entries(file)
        with zipfile.ZipFile(path) as archive:
            members = members_of(archive)
            unpacked.check(len(members), sum(member.file_size for member in members))
            for member in members:
                root.add(member_path(member).parts, unpacked.files_of(archive, member))
    except LimitError:
        raise
    except ZIP_DAMAGE:
        raise InputError(
            f"{path} is damaged, or is no zip. Download it again, or unpack it and give the folder."
        ) from None
    return root


class _Unpacked:
    """Counts what really comes out, for a zip may lie about its sizes, or hold further zips."""

    def __init__(self, path: Path) -> None:
        self.path, self.files, self.size, self.entries = path, 0, 0, 0

    def count_entries(self, archive: IO[bytes]) -> None:
        self.entries += entries_in(archive)
        what = f"files and folders in {self.path}"
        limits.check(self.entries, limits.ARCHIVE_ENTRIES, what, _CURE)

    def check(self, files: int, size: int) -> None:
        limits.check(files, limits.ARCHIVE_FILES, f"files in {self.path}", _CURE)
        if size > limits.ARCHIVE_BYTES:
            most = limits.ARCHIVE_BYTES // 2**20
            raise LimitError(f"{self.path} unpacks to over {most} MiB, which is the limit. {_CURE}")

    def files_of(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> list[File]:
        name = self.path.name / member_path(member)
        is_zip = name.suffix.lower() == ".zip"
        most = limits.ARCHIVE_BYTES - self.size if is_zip else LARGEST_FILE
        try:
            data = read_member(archive, member, most + 1)
        except ZIP_DAMAGE:
            self._count(min(member.file_size, most))
            return [File(name, fault=DAMAGED)]
        self._count(len(data))
        if is_zip:
            self.count_entries(io.BytesIO(data))
            return unzipped(io.BytesIO(data), name, self._count)
        return [limited(name, data)]

    def _count(self, size: int) -> None:
        self.files += 1
        self.size += size
        self.check(self.files, self.size)

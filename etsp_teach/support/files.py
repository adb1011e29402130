"""Writing that loses nothing: a file appears whole or not at all, and only ours are replaced.

A single file is known for ours by the SIGNATURE near its start or end. The files of an output
folder are known by a ledger of their digests, so one that the user has edited is theirs.
"""

import hashlib
import json
import os
import posixpath
import re
import shutil
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager, suppress
from fnmatch import fnmatchcase
from itertools import count
from pathlib import Path, PurePosixPath

from etsp_teach.support.errors import OutputError

PathLike = str | os.PathLike[str]
Content = str | bytes | Iterable[str]
Ledger = dict[str, list[str]]  # a file's digest; or its old and its new, if a run was cut short

SIGNATURE = "Made by etsp_teach"
LEDGER = ".etsp-teach.json"
_SIGNED_WITHIN = 4096
_CHECKSUM = re.compile(rb"(?<=%b) \(checksum (\w+)\)" % SIGNATURE.encode())
_NOT_IN_NAMES = re.compile(r"[\\:\0]")


def write_file(path: PathLike, content: Content) -> Path:
    """Write one file, whose content should carry the SIGNATURE so that a rerun may replace it."""
    path = Path(path)
    with _explained(path):
        check_replaceable(path)
        if path.exists() and not path.is_file():  # a pipe or a device cannot be swapped for a file
            _fill(path, content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    return path


def with_checksum(text: str) -> str:
    """For signed text that users are apt to edit. Once they have, a rerun will not replace it."""
    checksum = _checksum(text.encode(errors="replace"))
    return text.replace(SIGNATURE, f"{SIGNATURE} (checksum {checksum})", 1)


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()[:12]  # git may change line ends


def update_file(path: PathLike, content: Content) -> None:
    """Replace a file that the user edits too. The caller has read it, and keeps what they wrote."""
    with _explained(Path(path)):
        _replace(Path(os.path.realpath(path)), content)


def check_replaceable(path: PathLike) -> None:
    """Refuse a target that holds someone else's work. Call it before a long job, to fail early."""
    path = Path(path)
    with _explained(path):
        if path.is_dir():
            raise OutputError(f"{path} is a folder; give the name of a file")
        if path.is_file() and path.stat().st_size and not _is_signed(path):
            raise _not_ours(path)


def write_folder(
    folder: PathLike, files: Iterable[tuple[str, Content]], *, prune: bool | str = True
) -> list[Path]:
    """Write (relative name, content) pairs. With `prune`, remove what earlier runs left: all
    of it, or the names that match a pattern such as "*.svg".

    All is first written aside, so a failure or Ctrl-C on the way leaves the folder as it was.
    If the final renames are cut short, each file is whole, old or new, and a rerun ends the job.
    """
    folder = Path(folder)
    with _explained(folder), _staging_area(folder) as staging:
        listed = _read_ledger(folder)
        digests = {}
        for name, content in files:
            name = _checked_name(folder, name)
            digests[name] = _fill(staging / name, content)
            _check_target(folder, name, digests[name], listed)
        listed = _read_ledger(folder)
        for name, digest in digests.items():  # again, for the user may have edited one meanwhile
            _check_target(folder, name, digest, listed)
        pattern = "*" if prune is True else prune or ""
        unwanted = {name for name in listed.keys() - digests.keys() if fnmatchcase(name, pattern)}
        stale = {name for name in unwanted if _digest(folder / name) in listed[name]}
        earlier = [(name, digest) for name in listed for digest in listed[name]]
        _write_ledger(folder, [*earlier, *digests.items()])
        for name in stale:  # first, because on some disks "A.svg" and "a.svg" are one file
            _remove(folder, name)
        for name in digests:
            if _digest(target := folder / name) != digests[name]:
                _make_parent(target)
                _move_into_place(staging / name, target)
        kept = [row for row in earlier if row[0] not in unwanted and row[0] not in digests]
        _write_ledger(folder, [*kept, *digests.items()])
    return [folder / name for name in digests]


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (OutputError, BrokenPipeError):
        raise
    except OSError as error:
        cause = error.strerror or error
        raise OutputError(f"cannot write {path}: {cause}. Choose another place.") from error


@contextmanager
def _staging_area(folder: Path) -> Iterator[Path]:
    if folder.exists() and not folder.is_dir():
        raise OutputError(f"{folder} is a file; give the name of a folder")
    is_new = not folder.exists()
    staging = folder / _temporary_name()
    try:
        staging.mkdir(parents=True)
        yield staging
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        if is_new and folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()


def _replace(path: Path, content: Content) -> None:
    draft = path.with_name(_temporary_name())
    try:
        if _fill(draft, content) == _digest(path):
            return
        if path.exists():
            with suppress(OSError):  # not every disk has permissions
                shutil.copymode(path, draft)
        _move_into_place(draft, path)
    finally:
        if draft.exists():
            draft.unlink()


def _move_into_place(draft: Path, path: Path) -> None:
    try:
        draft.replace(path)
    except PermissionError as error:  # Windows replaces no file that a program holds open
        if not path.exists():
            raise
        raise OutputError(
            f"cannot write {path}: {error.strerror}. If it is open in Excel or another program, "
            "close it, and run the command again."
        ) from error


def _fill(path: Path, content: Content) -> str:
    """Returns the digest of what it wrote."""
    _make_parent(path)
    digest = hashlib.sha256()
    with path.open("wb") as file:
        for piece in [content] if isinstance(content, str | bytes) else content:
            data = piece if isinstance(piece, bytes) else piece.encode("utf-8", errors="replace")
            file.write(data)
            digest.update(data)
    return digest.hexdigest()


def _make_parent(path: Path) -> None:
    if not path.parent.is_dir():  # far quicker to ask than to try
        path.parent.mkdir(parents=True, exist_ok=True)


def _temporary_name() -> str:
    return f".etsp-teach-{os.urandom(6).hex()}.tmp"


def _is_signed(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(_SIGNED_WITHIN)
        if stated := _CHECKSUM.search(start):
            return stated[1].decode() == _checksum(_CHECKSUM.sub(b"", start, 1) + file.read())
        file.seek(max(0, path.stat().st_size - _SIGNED_WITHIN))
        return SIGNATURE.encode() in start + file.read()


def _not_ours(path: Path) -> OutputError:
    return OutputError(
        f"{path} exists, and is not as etsp_teach wrote it, so it will not be replaced. "
        "Move it away, or choose another name."
    )


def _checked_name(folder: Path, name: str) -> str:
    """The name in one spelling, so that the ledger knows "./a" and "a" for the same file."""
    if not _stays_inside(name):
        raise OutputError(f"cannot write {name!r}: it would lie outside {folder}")
    return PurePosixPath(name).as_posix()


def _check_target(folder: Path, name: str, digest: str, listed: Ledger) -> None:
    if os.path.lexists(f"{folder}/{name}"):
        if _digest(folder / name) not in (digest, *listed.get(name, ())):
            raise _not_ours(folder / name)
        return
    parent = name
    while parent := posixpath.dirname(parent):
        if os.path.lexists(f"{folder}/{parent}") and not (folder / parent).is_dir():
            raise _not_ours(folder / parent)


def _remove(folder: Path, name: str) -> None:
    """Remove a file, and the folders that it leaves empty."""
    (folder / name).unlink()
    with suppress(OSError):
        for parent in list(PurePosixPath(name).parents)[:-1]:
            (folder / parent).rmdir()


def _stays_inside(name: str) -> bool:
    # Asked of every name in a ledger, and a Path is slow to make.
    return not (_NOT_IN_NAMES.search(name) or name.startswith("/") or "/../" in f"/{name}/")


def _digest(path: Path) -> str | None:
    if path.is_symlink() or not path.is_file():
        return None
    return hashlib.sha256(path.read_bytes()).hexdigest()


def untouched_files(folder: Path, pattern: str = "*") -> dict[str, str | None]:
    """The files that the ledger lists and that still hold what we wrote."""
    listed = _read_ledger(folder)
    names = (name for name in listed if fnmatchcase(name, pattern))
    return {name: digest for name in names if (digest := _digest(folder / name)) in listed[name]}


def free_name(folder: Path, name: str, content: str | bytes, ours: Container[str]) -> str:
    """`name`; or if the user's own file has it, the next free one, such as "page (2).html"."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    path = PurePosixPath(name)
    names = (str(path.with_stem(f"{path.stem} ({n})")) if n > 1 else name for n in count(1))
    return next(
        each
        for each in names
        if each in ours
        or not os.path.lexists(folder / each)
        or ((folder / each).is_file() and (folder / each).read_bytes() == data)
    )


def _read_ledger(folder: Path) -> Ledger:
    ledger, listed = folder / LEDGER, Ledger()
    if not ledger.exists():
        return listed
    try:
        for name, digest in json.loads(ledger.read_bytes())["files"]:
            if digest and _stays_inside(name):
                listed.setdefault(name, []).append(digest)
        return listed
    except (ValueError, KeyError, TypeError):
        raise _not_ours(ledger) from None


def _write_ledger(folder: Path, entries: Iterable[tuple[str, str | None]]) -> None:
    ledger = {"about": SIGNATURE, "version": 1, "files": list(entries)}
    _replace(folder / LEDGER, json.dumps(ledger) + "\n")

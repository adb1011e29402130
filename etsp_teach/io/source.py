"""From a path, "-" or an open file to bytes."""

import os
import sys
from pathlib import Path
from typing import IO, Any

from etsp_teach.support import limits
from etsp_teach.support.errors import InputError, LimitError
from etsp_teach.support.files import PathLike

Source = PathLike | IO[str] | IO[bytes]

STANDARD_INPUT = "standard input"
_CHUNK_SIZE = 2**20


def read_bytes(source: Source) -> tuple[bytes, str]:
    """All that the source holds, and the name to call it by. An open text file gives UTF-8."""
    name = _display_name(source)
    try:
        if not isinstance(source, str | os.PathLike):
            return _read_all(source, name), name
        if source == "-":
            return _read_all(getattr(sys.stdin, "buffer", sys.stdin), name), name
        return _read_path(Path(source), name), name
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"{name}: there is no such file. Check its name and folder.") from None
    except PermissionError:
        raise InputError(f"{name}: no permission to read it. Ask for a readable copy.") from None
    except UnicodeDecodeError as error:
        raise InputError(
            f"{name}: it was opened as {error.encoding} text, which it is not. Give its path."
        ) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{name}: cannot be read: {cause}. Give a readable file.") from None


def check_size(size: int, name: str) -> None:
    if size > limits.FILE_BYTES:
        raise LimitError(
            f"{name}: the file is larger than the limit of {limits.FILE_BYTES / 2**20:g} MiB. "
            "Keep only the rows and columns that you need."
        )


def _display_name(source: Source) -> str:
    if isinstance(source, str | os.PathLike):
        return STANDARD_INPUT if source == "-" else os.fspath(source) or "''"
    if not hasattr(source, "read"):
        raise InputError(f'expected a path, "-" or an open file, but got {type(source).__name__}')
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else "input"


def _read_path(path: Path, name: str) -> bytes:
    if path.is_dir():
        raise InputError(f"{name}: this is a folder. Give the name of a file in it.")
    check_size(path.stat().st_size, name)
    with path.open("rb") as file:
        return _read_all(file, name)


def _read_all(file: IO[Any] | None, name: str) -> bytes:
    """Read in pieces, because a pipe has no size to check and may never end."""
    if file is None:
        raise InputError(f"{name}: it is closed. Give the name of a file.")
    chunks, size = [], 0
    while chunk := file.read(_CHUNK_SIZE):
        chunks.append(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
        size += len(chunks[-1])
        check_size(size, name)
    return b"".join(chunks)

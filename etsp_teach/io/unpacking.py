"""What a gzip file or a KMZ holds. It may unpack to a huge size, so we stop at the limit."""

import gzip
import io
import zipfile
import zlib
from typing import IO

from etsp_teach import limits
from etsp_teach.errors import InputError
from etsp_teach.io.messages import check_limit
from etsp_teach.io.source import check_size


def unpacked(data: bytes, name: str) -> bytes:
    """Any other data is returned as it is."""
    try:
        if data.startswith(b"\x1f\x8b"):
            check_limit(
                name,
                data.count(b"\x1f\x8b\x08"),
                limits.ARCHIVE_PARTS,
                "parts in an archive",
                "Unpack it first.",
            )
            return _within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)), name)
        if data.startswith(b"PK\x03\x04") and b".kml" in data:
            return _map_in(data, name)
    except (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            f"{name}: this archive is damaged or cut short. Download it again."
        ) from None
    return data


def _map_in(data: bytes, name: str) -> bytes:
    check_limit(
        name,
        data.count(b"PK\x01\x02"),
        limits.ARCHIVE_PARTS,
        "parts in an archive",
        "Unpack it first.",
    )
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        maps = [
            part
            for part in archive.infolist()
            if part.filename.endswith(".kml") and "__MACOSX" not in part.filename
        ]
        if len(maps) != 1 or maps[0].compress_type not in (
            zipfile.ZIP_STORED,
            zipfile.ZIP_DEFLATED,
        ):
            raise InputError(
                f"{name}: this is no KMZ of one map. Unpack it, and give one .kml file."
            )
        return _within_limit(archive.open(maps[0]), name)


def _within_limit(file: gzip.GzipFile | IO[bytes], name: str) -> bytes:
    with file:
        data = file.read(limits.FILE_BYTES + 1)
    check_size(len(data), f"{name}, once unpacked")
    return data

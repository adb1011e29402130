"""What a gzip file or a KMZ holds. It may unpack to a huge size, so we stop at the limit."""

import gzip
import io
import zipfile
import zlib
from typing import IO

from etsp_teach.io.messages import check_limit
from etsp_teach.io.source import check_size
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError


def unpacked(data: bytes, name: str) -> bytes:
    """Any other data is returned as it is."""
    try:
        if data.startswith(b"\x1f\x8b"):
            _check_parts(data.count(b"\x1f\x8b\x08"), name)
            return _within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)), name)
        if data.startswith(b"PK\x03\x04") and (b".kml" in data or b".KML" in data):
            _check_parts(data.count(b"PK\x01\x02"), name)
            return _map_in(data, name)
    except InputError:
        raise
    except (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, ValueError):
        raise InputError(f"{name}: it is damaged or cut short. Download it again.") from None
    return data


def _check_parts(count: int, name: str) -> None:
    check_limit(name, count, limits.ARCHIVE_PARTS, "parts in an archive", "Unpack it first.")


def _map_in(data: bytes, name: str) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        maps = [part for part in archive.infolist() if part.filename.lower().endswith(".kml")]
        maps = [part for part in maps if "__MACOSX" not in part.filename]
        # Python unpacks the other kinds of compression in steps that have no limit.
        if len(maps) != 1 or maps[0].compress_type > zipfile.ZIP_DEFLATED:
            raise InputError(f"{name}: this is no KMZ of one map. Unpack it; give one .kml file.")
        return _within_limit(archive.open(maps[0]), name)


def _within_limit(file: gzip.GzipFile | IO[bytes], name: str) -> bytes:
    with file:
        data = file.read(limits.FILE_BYTES + 1)
    check_size(len(data), f"{name}, once unpacked")
    return data

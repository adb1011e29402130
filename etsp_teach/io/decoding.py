"""From bytes to text, however it was saved."""

import codecs
import re

from etsp_teach.io.lines import count_lines
from etsp_teach.io.messages import notice
from etsp_teach.support.errors import InputError

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # first, because it begins with UTF-16's mark
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_SAVE_AS_TEXT = "Save the data as CSV or plain text."
_BINARY_SIGNATURES = {
    b"\x1f\x8b": "a gzip archive. Unpack it first.",
    b"PK\x03\x04": f"a zip archive or an office document. {_SAVE_AS_TEXT}",
    b"BZh9": "a bzip2 archive. Unpack it first.",
    b"\xfd7zXZ": "an xz archive. Unpack it first.",
    b"\0\0'\n": "a shapefile. Export it as GeoJSON or CSV.",
    b"SQLite format": "a GeoPackage or another database. Export it as GeoJSON or CSV.",
    b"MATLAB ": "a MATLAB data file. Save it with writematrix.",
    b"PAR1": f"a Parquet table. {_SAVE_AS_TEXT}",
    b"\xd0\xcf\x11\xe0": f"an old (.xls, .doc) or password-protected Office file. {_SAVE_AS_TEXT}",
    b"%PDF-": f"a PDF document. {_SAVE_AS_TEXT}",
    b"{\\rtf": f"a rich text (RTF) document. {_SAVE_AS_TEXT}",
    b"\x89PNG": f"a picture. {_SAVE_AS_TEXT}",
    b"\xff\xd8\xff": f"a picture. {_SAVE_AS_TEXT}",
    b"\x93NUMPY": "a binary NumPy array. Save it with numpy.savetxt.",
}
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE_SIZE = 65_536


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    r"""The text of a file, with "\n" for every kind of line end.

    A byte-order mark decides the encoding; failing that, `encoding` does; failing that, we guess.

    >>> decode("x,y\r\n1,2\r\n".encode("utf-16"), "towns.csv")
    'x,y\n1,2\n'
    """
    _refuse_known_binary(data, name)
    encoding = _marked_encoding(data) or encoding or _unmarked_utf16(data)
    text = _decode_as(data, name, encoding) if encoding else _decode_by_guess(data, name)
    _refuse_control_characters(text[:_SAMPLE_SIZE], name)
    # Files joined end to end have marks in the middle, and DOS ended a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    return _with_plain_line_ends(text)


def _marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and line ends in UTF-16 have a zero byte, always on the same side."""
    sample = data[:_SAMPLE_SIZE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(len(sample) / 8, 4 * min(even, odd), 1):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_as(data: bytes, name: str, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = _line_at(data, error.start, "utf-16" if encoding == "utf-16" else "latin-1")
        raise InputError(
            f"{name}, line {line}: this is not {encoding.removesuffix('-sig')} text. "
            "Save it again as UTF-8, or give its true encoding with --encoding."
        ) from None
    except (LookupError, ValueError, TypeError):
        raise InputError(
            f"{name}: unknown --encoding {encoding!r}. Try utf-8, utf-16, cp1252 or cp1251."
        ) from None


def _decode_by_guess(data: bytes, name: str) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        first_bad_byte = error.start
    _refuse_control_characters(data[:_SAMPLE_SIZE].decode("latin-1"), name)
    where = f"{name}, line {_line_at(data, first_bad_byte, 'latin-1')}"
    cure = "If names look wrong, give the file's encoding, as in --encoding cp1251."
    if data[:_SAMPLE_SIZE].decode("utf-8", errors="ignore").isascii():
        notice(f"{where}: not UTF-8, so it was read as Western Windows text (cp1252). {cure}")
        return data.decode("cp1252", errors="replace")
    notice(f"{where}: only partly UTF-8, so some letters could not be read. {cure}")
    return data.decode("utf-8", errors="replace")


def _line_at(data: bytes, offset: int, encoding: str) -> int:
    return count_lines(_with_plain_line_ends(data[:offset].decode(encoding, errors="replace")))


def _with_plain_line_ends(text: str) -> str:
    if "\r" in text:
        return text.replace("\r\n", "\n").replace("\r", "\n")
    if "\n" not in text:
        return text.replace("\x85", "\n").replace("\u2028", "\n")
    return text


def _refuse_known_binary(data: bytes, name: str) -> None:
    if data.startswith(b"PK") and b"opendocument.spreadsheet" in data[:200]:
        raise InputError(f"{name}: this is an OpenDocument spreadsheet (.ods). Save it as CSV.")
    for start, what in _BINARY_SIGNATURES.items():
        if data.startswith(start):
            raise InputError(f"{name}: this is not plain text but {what}")


def _refuse_control_characters(sample: str, name: str) -> None:
    """Exports leave the odd control character in a name; a binary file is full of them."""
    if len(_CONTROL_CHARACTER.findall(sample)) > max(2, len(sample) / 50):
        raise InputError(
            f"{name}: this is a binary file, not text. {_SAVE_AS_TEXT} "
            "If it is text, give --encoding."
        )

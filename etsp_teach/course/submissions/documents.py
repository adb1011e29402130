"""The text of a student's file, even if TextEdit, Word or Jupyter saved it in its own format."""

import html
import io
import json
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress

from etsp_teach.course.submissions.text_entries import is_text_entry, typed_text
from etsp_teach.io.decoding import decode
from etsp_teach.support.errors import EtspWarning, InputError

LONGEST_XML = 2**22
ZIP_DAMAGE = (zipfile.BadZipFile, zlib.error, KeyError, EOFError, OSError, RuntimeError, ValueError)

_WORD_PIECE = re.compile(r"<w:t(?: [^<>]*)?>([^<]*)|(</w:p>|<w:br\b|<w:cr\b)|<w:tab/>|<w:noBreakH")
_MAGIC = re.compile(r"^[%!]", re.M)  # a line for Jupyter itself, or for the shell
_OTHER_LANGUAGE = re.compile(r"\s*%%(?!writefile|file|time|capture)")
_RTF_TOKEN = re.compile(r"\\([a-z]+)(-?\d{1,9})? ?|\\'([0-9a-fA-F]{2})|\\(.)|([^\r\n])", re.S)
_RTF_UNSEEN = {"*", "fonttbl", "colortbl", "stylesheet", "info", "pict", "header", "footer"}
_RTF_TEXT = {"par": "\n", "line": "\n", "\n": "\n", "\r": "\n", "tab": " ", "~": " ", "_": "-"}
_RTF_TEXT |= {"endash": "-", "emdash": "-", "{": "{", "}": "}"}


def document_text(data: bytes, name: str) -> str:
    """Plain text in any encoding, RTF, .docx or a text entry. Raises InputError for the rest."""
    if data.startswith(b"{\\rtf"):
        return "".join(_rtf_characters(data.decode("latin-1")))
    if data.startswith(b"PK") and (text := _word_text(data)) is not None:
        return text
    not_text = InputError(f"{name} is not text. Save it as plain text (.txt).")
    if data.startswith(b"%PDF"):  # a small one may hold nothing but ASCII
        raise not_text
    with warnings.catch_warnings():
        # Answers are letters and digits, which a wrong guess at the code page does not change.
        warnings.simplefilter("ignore", EtspWarning)
        try:
            text = decode(data, name)
        except InputError:
            raise not_text from None
    return typed_text(text) if is_text_entry(text) else text


def text_if_any(data: bytes, name: str) -> str | None:
    try:
        return document_text(data, name)
    except InputError:
        return None


def notebook_code(data: bytes) -> bytes | None:
    """The code cells of a Jupyter notebook, in order. What is not Python becomes a comment."""
    try:
        cells = [cell for cell in json.loads(data)["cells"] if cell["cell_type"] == "code"]
        sources = ["".join(cell["source"]) for cell in cells]
    except (ValueError, KeyError, TypeError, RecursionError):
        return None
    python = (_MAGIC.sub(r"# \g<0>", text) for text in sources if not _OTHER_LANGUAGE.match(text))
    return "".join(f"{text}\n" for text in python).encode(errors="replace")


def _word_text(data: bytes) -> str | None:
    with suppress(*ZIP_DAMAGE), zipfile.ZipFile(io.BytesIO(data)) as archive:
        with archive.open("word/document.xml") as file:
            pieces = _WORD_PIECE.findall(file.read(LONGEST_XML).decode(errors="replace"))
        return "".join("\n" if end else html.unescape(text) or " " for text, end in pieces)
    return None


def _rtf_characters(source: str) -> Iterator[str]:
    """RTF is text among {groups} and \\commands. Some groups, like the font table, are unseen."""
    seen = [True]  # for each group that is open
    stand_ins, to_skip = 1, 0  # a Unicode character is followed by stand-ins for old readers
    for command, number, byte, symbol, character in _RTF_TOKEN.findall(source):
        text = ""
        if character == "{":
            seen.append(seen[-1])
        elif character == "}":
            seen = seen[:-1] or [False]
        elif (command or symbol) in _RTF_UNSEEN:
            seen[-1] = False
        elif command == "uc":
            stand_ins = int(number or 0)
        elif command == "u":
            text, to_skip = chr(int(number or 0) % 2**16), stand_ins
        elif to_skip > 0:
            to_skip -= 1
        elif byte:
            text = bytes.fromhex(byte).decode("cp1252", errors="replace")
        else:
            text = character or _RTF_TEXT.get(command or symbol, "")
        if seen[-1]:
            yield text.replace("\u2028", "\n")

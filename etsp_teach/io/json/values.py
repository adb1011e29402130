"""From text to JSON values, within the limits.

Numbers are kept as written, and an object is a tuple of (key, value) pairs, so that a repeated
key loses nothing. An array is a list.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from etsp_teach.io.json.literals import as_json
from etsp_teach.io.messages import check_city_count, check_limit
from etsp_teach.io.tables.comments import is_comment, warn_of_comment_on_axes
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError, LimitError

JSON_VALUES = 10 * limits.CITIES

_DECODER = json.JSONDecoder(
    object_pairs_hook=tuple, parse_float=str, parse_int=str, parse_constant=str, strict=False
)
_OPENING = re.compile(r"\s*[\[{]")
_ONLY_IN_JSON = re.compile(r'\s*(?:\[\s*){0,40}(?:\{\s*["\']|\[\s*["\[])')
_NOT_BLANK = re.compile(r"\S")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{},"'))


def json_values(text: str, name: str) -> list[Any] | None:
    """The one value of a document, or the many of JSON Lines. None if the text is neither."""
    json_error = None
    if _OPENING.match(text):
        try:
            return _parsed(text, name)
        except json.JSONDecodeError as error:
            json_error = error
    if literal := as_json(text):
        with suppress(json.JSONDecodeError):
            values = _parsed(literal, name)
            if '"' not in literal:  # there are no keys to say what the numbers are
                top = enumerate(text[:20_000].split("\n"), 1)
                said = ((n, t if is_comment(t) else re.split(r"[\[{]", t)[0]) for n, t in top)
                warn_of_comment_on_axes(said, name)
            return values
    if not json_error or not _ONLY_IN_JSON.match(text) or not re.search("[\"']", text[:1000]):
        return None  # it may still be rows in brackets, as in [1 2]
    # In some East Asian code pages, half of a letter looks like a backslash.
    is_misdecoded = "escape" in json_error.msg and not text.isascii()
    cause = json_error.msg.removesuffix(" at")
    cure = "give the file's --encoding" if is_misdecoded else "check that the file is complete"
    raise InputError(
        f"{name}, line {json_error.lineno}: this is not valid JSON: {cause} "
        f"at column {json_error.colno}. Mend it there, or {cure}."
    )


def _parsed(text: str, name: str) -> list[Any]:
    _check_limits(text, name)
    return list(_top_level_values(text))


def _top_level_values(text: str) -> Iterator[Any]:
    position = 0
    while start := _NOT_BLANK.search(text, position):
        value, position = _DECODER.raw_decode(text, start.start())
        yield value


def _check_limits(text: str, name: str) -> None:
    """Judge by the brackets and commas alone, before anything is built."""
    check_limit(name, text.count(","), JSON_VALUES, "JSON values", "Use a sample.")
    data = text.encode("ascii", errors="ignore")
    if b"\\" in data:
        data = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    punctuation = data.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    values = len(punctuation) // 3  # each brings a comma and two brackets at most
    check_limit(name, values, JSON_VALUES, "JSON values", "Use a sample.")
    punctuation = b"".join(punctuation.split(b'"', 2 * JSON_VALUES)[::2])  # outside strings
    gaps_between_items = max(map(punctuation.count, (b"],[", b"},{", b"][", b"}{")))
    check_city_count(name, gaps_between_items + 1)
    if (start := punctuation.find(b"," * limits.CITIES)) >= 0:  # one long column of numbers
        end = len(punctuation) - len(punctuation[start:].lstrip(b","))
        commas = end - start
        check_city_count(name, commas + 1)
    if _is_too_deep(punctuation.translate(bytes.maketrans(b"{}", b"[]"), b",")):
        raise LimitError(
            f"{name}: the JSON is nested more than {limits.JSON_DEPTH} deep, which is the limit. "
            "Give a list like [[0, 0], [3, 4]]."
        )


def _is_too_deep(brackets: bytes) -> bool:
    if b"[" * (limits.JSON_DEPTH + 1) in brackets:
        return True
    for _ in range(limits.JSON_DEPTH):
        brackets = brackets.replace(b"[]", b"")  # this removes the innermost level
    return b"[]" in brackets or brackets.count(b"[") > limits.JSON_DEPTH

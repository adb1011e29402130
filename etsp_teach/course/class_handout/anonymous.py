"""Copies that do not say whose they are, packed together. templates/unpack.js reads the pack.

A name or an id may be as short as "A", so each is found by its place in a file, never by its text.
"""

import json
import re
import zlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count

# Each stands where the page is to put the student's id back. No UTF-8 text holds these bytes.
ID_AS_TEXT, ID_AS_HTML = b"\xff\xfe id as text\n", b"\xff\xfe id as html\n"
COMPRESSION = 1  # the quickest, for each late student has the whole class packed again

AnonymousCopy = list[tuple[str, list[bytes]]]  # each file's name, and its pieces

# In each pattern, group 1 is what says whose the file is.
_BYLINE = re.compile(
    rb'<p class="byline">(?:<bdi>(?=[^<]*</bdi>[^<]*<bdi>)|Programming assignment for )'
    rb"([^<]*</bdi>[^<]*<bdi>[^<]*|[^<]*)"
)
_IN_FORM = re.compile(rb' data-student="([^"]*)"'), re.compile(rb"\nid: (.*)\nsheet: ")
_ID_LINE = re.compile(rb"\n(?:# )?id: (.*)")


def anonymous(files: Mapping[str, bytes]) -> AnonymousCopy | None:
    """None if a page has no byline that we know, for the name may then be anywhere in it."""
    copy = []
    for name, data in files.items():
        if not name.endswith(".html"):
            copy.append((name, _pieces(data, [_ID_LINE], ID_AS_TEXT)))
        elif _BYLINE.search(data):
            copy.append((name, _pieces(data, [_BYLINE, *_IN_FORM], ID_AS_HTML)))
        else:
            return None
    return copy


def _pieces(data: bytes, patterns: Sequence[re.Pattern[bytes]], stand_in: bytes) -> list[bytes]:
    """The file in pieces, with a stand-in where an id or a name stood."""
    pieces, at = [], 0
    for start, end in sorted(found.span(1) for each in patterns for found in each.finditer(data)):
        if start >= at:  # or it lies within a name
            pieces += [*_cut(data[at:start]), stand_in]
            at = end
    return pieces + _cut(data[at:])


def _cut(data: bytes) -> list[bytes]:
    """Into lines. But all copies share their style and their script, so those stay whole."""
    if data[:1].isdigit():  # a file of cities, which shares no line with another
        return [data]
    lines, opening, script = data.partition(b"<script>")
    style, closing, lines = lines.rpartition(b"</style>")
    return [*filter(None, [style, closing, *lines.splitlines(keepends=True), opening, script])]


def packed(copies: Sequence[AnonymousCopy]) -> bytes:
    """A line of JSON, then each distinct piece once, all compressed.

    What sheets share lies too far apart for zlib to see, so a file is a list of pieces' numbers.
    """
    numbers = defaultdict(count(2).__next__, {ID_AS_TEXT: 0, ID_AS_HTML: 1})
    listed = [
        [(name, [*map(numbers.__getitem__, pieces)]) for name, pieces in copy] for copy in copies
    ]
    contents = json.dumps(
        {"lengths": [*map(len, numbers)], "copies": listed}, separators=(",", ":")
    )
    return zlib.compress(b"".join([contents.encode(), b"\n", *numbers]), COMPRESSION)

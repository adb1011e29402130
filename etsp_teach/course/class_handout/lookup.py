"""From what a student types to their copy and their id. templates/lookup.js does the looking up.

An identifier's salted hash names an entry, and further hashes of it encrypt that entry. So the
table lists nobody, but it does answer whoever guesses an identifier.
"""

import json
import unicodedata
from base64 import b64encode
from collections import Counter
from collections.abc import Mapping, Sequence
from hashlib import sha256
from math import ceil

from etsp_teach.course.assignment import NAME
from etsp_teach.course.manifest import StudentRecord

UNSEEN = ("Zs", "Zl", "Zp", "Cc", "Cf")  # Unicode's spaces, controls and invisible marks
AROUND = "#'\"<>.,;"  # what typing or pasting may leave at either end
HASH_BYTES, NAME_BYTES = 32, 12

Entry = tuple[int | None, str]  # the number of the student's copy, if it is in the page; their id


def plain(identifier: str) -> str:
    """The same for the ways in which one identifier may be typed.

    >>> plain(" #s 001"), plain("<Ann@Example.edu>")
    ('S001', 'ANN@EXAMPLE.EDU')
    """
    letters = unicodedata.normalize("NFKC", identifier)
    seen = "".join(c for c in letters if unicodedata.category(c) not in UNSEEN)
    return seen.strip(AROUND).upper()


def own_identifiers(records: Sequence[StudentRecord]) -> dict[str, set[str]]:
    """By id, a student's plain identifiers that no other student has."""
    every = {each.id: {*map(plain, _identifiers(each))} for each in records}
    holders = Counter(identifier for held in every.values() for identifier in held)
    return {
        student_id: {each for each in held if each and holders[each] == 1}
        for student_id, held in every.items()
    }


def _identifiers(record: StudentRecord) -> list[str]:
    """Someone who is listed as "Family, Given" will type "Given Family"."""
    family, _, given = record.identifiers.get(NAME, "").partition(",")
    return [record.id, *record.identifiers.values(), given + family, family + given]


def lookup_table(entries: Mapping[str, Entry], salt: str) -> dict[str, str]:
    """`entries` is by plain identifier. All come out equally long, and in order of their hashes."""
    texts = {identifier: json.dumps(entry).encode() for identifier, entry in entries.items()}
    blocks = ceil(max(map(len, texts.values()), default=0) / HASH_BYTES)
    table = {}
    for identifier, text in texts.items():
        name, *pads = (_hash(salt, number, identifier) for number in range(blocks + 1))
        pairs = zip(text.ljust(blocks * HASH_BYTES), b"".join(pads), strict=True)
        table[name[:NAME_BYTES].hex()] = b64encode(bytes(a ^ b for a, b in pairs)).decode()
    return dict(sorted(table.items()))


def _hash(salt: str, number: int, identifier: str) -> bytes:
    return sha256(f"{salt}:{number}:{identifier}".encode(errors="replace")).digest()

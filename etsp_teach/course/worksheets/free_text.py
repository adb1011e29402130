"""The words round an answer: what offers a second answer, and what only explains the first.

All of this takes text that `plain` has been over. A city is a letter from A to H.
"""

import re

_NAME = r"\b(?:(?<!-)[A-H] - [A-H](?!-)|[A-H](?:-?[A-H])*)\b"  # a city, an edge or an entry
_THING = rf"(?:(?:THE|OLD|EDGE|DIAGONAL|ENTRY|CITY) )*{_NAME}(?: (?:FOR|INTO) (?:EDGE )?{_NAME})?"
_IS = "(?:IS |WAS |GETS |HAS BEEN |MUST BE |WILL BE )?"
_HEDGE = re.compile(r"\b(?:OR|MAYBE|PERHAPS|POSSIBLY|OTHERWISE|ALTERNATIVELY)\b")
_REASON = re.compile(r"\([^()]*\b(?:BECAUSE|SINCE|SO)\b[^()]*\)|\b(?:BECAUSE|SINCE)\b.*")
# Each names something in order to rule it out, which is no second answer.
_RULED_OUT = re.compile(
    "|".join(
        [
            rf"\b(?:REPLAC(?:ES|ING)|INSTEAD OF|IN PLACE OF|RATHER THAN|NOT|BEATS|OLD) {_THING}",
            rf"\b(?:DELET|REMOV)(?:E|ES|ING) {_THING}|\bDISCARD(?:S|ING)? {_THING}",
            rf"(?:^|(?<=[(,;] )|(?<=\())(?:DELETED|REMOVED|DISCARDED|STALE):? {_THING}",
            rf"{_THING} {_IS}(?:DELETED|REMOVED|DISCARDED|STALE|REPLACED|FLIPPED)",
            r"\bNOT SURE\b|\bNO (?:DELETION|FLIP)S?\b",
            rf"{_THING} (?:BECOMES|FLIPS TO|GOES(?! IN)|LOSES)",
            rf"{_THING} (?:OFFERS NOTHING|IS (?:ALREADY )?ON THE TOUR)",
            rf"\bFLIP {_THING} TO\b",
            rf"\bCIRCLE (?:THROUGH |OF )?(?:[A-H]\b,? ?(?:AND )?){{3}}|\bCIRCLE {_NAME}",
        ]
    )
)
_DENIAL = re.compile(r"\b(?:NOT|NO|NEVER|CANNOT|NEITHER|EXCEPT|BUT|WRONG)\b|N'T\b")
# English that is spelt with the letters of cities.
_LOOKALIKES = re.compile(
    r"\b(?:(?:WOULD|WILL|MUST|SHOULD) BE|ADD(?:ED)?|EDGE|EACH|I'D)\b"
    r"|\bA(?= (?:COST|RATIO|LENGTH|TANGENT|RUNG|TOUR|FLIP|NEW)\b)"
)
_SHORT_WORDS = {"I", "AN", "AS", "AT", "BY", "IN", "IS", "IT", "MY", "OF", "ON", "SO", "TO", "WE"}


def plain(text: str) -> str:
    """In capitals, with one kind of dash and of apostrophe."""
    return " ".join(re.sub("[‐‑‒–—−]", "-", text).replace("’", "'").upper().split())


def alternatives(text: str) -> list[str]:
    """Each answer that is offered.

    >>> alternatives(plain("maybe b-g, or else B-C"))
    [' B-G, ', ' ELSE B-C']
    """
    return [part for part in _HEDGE.split(text) if re.search(r"\w", part)] or [text]


def without_reasons(text: str) -> str:
    return _REASON.sub(" ", text)


def claim(text: str) -> str:
    """What is put forward, less the reasons for it and whatever it rules out.

    >>> claim("E-G REPLACES D-F").strip()
    'E-G'
    """
    text = _RULED_OUT.sub(" ", without_reasons(text))
    # In "this, so that", the answer is what follows, unless that is a mere comment on it.
    conclusion = re.split(r"\b(?:SO|THEREFORE|HENCE)\b", text)[-1]
    return conclusion if re.search(_NAME, _LOOKALIKES.sub(" ", conclusion)) else text


def is_denial(text: str) -> bool:
    return bool(_DENIAL.search(text))


def city_words(text: str, labels: str) -> list[str]:
    """The words that name cities, or that are too short to be anything but a try at that."""
    words = re.findall("[A-Z]+", _LOOKALIKES.sub(" ", text).replace("'S", ""))
    return [w for w in words if set(w) <= set(labels) or (len(w) <= 2 and w not in _SHORT_WORDS)]

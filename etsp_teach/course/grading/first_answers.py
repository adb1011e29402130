"""An answer file as the first release read it, to compare with what its feedback pages quote.

Nothing is marked by this, and it must never change.
"""

import re
import unicodedata

from etsp_teach.geometry.cities import printable

_HEADING = re.compile(r"(student|id|name|sheet)\s*:(.*)", re.I)
# "Q2:", "q2 =", "Question 2.", "2:", "2) " and "2. ", but not the number "2.5".
_LABEL = re.compile(r"(?:q(?:uestion)?\s*(\d{1,2})\b\s*[:.)=]?|(\d{1,2})(?::|[.)](?:\s|$)))", re.I)
_SIGN_OFF = re.compile(
    r"\b(?:thank(?:s| you)|cheers|regards|sincerely|best wishes|sent from)\b|^\s*(?:best,|--\s*$)",
    re.I,
)
# A line that is only a name, which might otherwise spell cities, as "Ed" does.
_SIGNATURE = re.compile(r"[-–—~ ]*(?!(?:Yes|No|Or|Left|Right|None)\b)(?:[A-Z][a-z]+ ?)+")


def answers_as_first_read(text: str) -> dict[str, str]:
    """By label. An answer ran to the next blank line, comment, label or sign-off."""
    # Where questions are labelled "Q1", a line that begins "1." is an item of a list.
    has_q_labels = re.search(r"^[^\S\n]*q(uestion)?[^\S\n]*\d", text, re.I | re.M)
    found: list[tuple[int, list[str]]] = []
    current: list[str] | None = None
    for whole_line in unicodedata.normalize("NFKC", text).splitlines():
        line, comment, _ = printable(whole_line).partition("#")
        line, *sign_off = _SIGN_OFF.split(line, maxsplit=1)
        if _HEADING.match(line):
            current = None
        elif (label := _LABEL.match(line)) and (label[1] or not has_q_labels):
            current = line[label.end() :].split()
            found.append((int(label[1] or label[2]), current))
        elif current and _SIGNATURE.fullmatch(line):
            current = None
        elif line.strip() and current is not None:
            current += line.split()
        elif comment or current:
            current = None
        if sign_off:
            current = None
    answers: dict[int, list[str]] = {}
    for number, words in found:
        written = answers.setdefault(number, [])
        if words and " ".join(words) not in written:
            written.append(" ".join(words))
    return {f"Q{number}": " / ".join(written) for number, written in answers.items()}

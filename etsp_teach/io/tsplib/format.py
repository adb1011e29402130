"""The layout that TSPLIB problems and tours share: keywords, then sections of numbers."""

import re

from attrs import define, field

from etsp_teach.io.lines import Line, numbered_lines
from etsp_teach.io.messages import check_city_count, notice, quoted
from etsp_teach.io.numerals import count_numeric, whole_number
from etsp_teach.io.tables.comments import COMMENT_MARKERS
from etsp_teach.support.errors import InputError

NO_SECTION = ""

_KEYWORDS = (
    "NAME|TYPE|COMMENT|DIMENSION|CAPACITY|EDGE_WEIGHT_TYPE|EDGE_WEIGHT_FORMAT|EDGE_DATA_FORMAT"
    "|NODE_COORD_TYPE|DISPLAY_DATA_TYPE"
)
_KEYWORD_LINE = re.compile(rf"({_KEYWORDS.replace('_', '[_ ]')})\b\s*[:=]?(.*)", re.I)
_UNKNOWN_KEYWORD_LINE = re.compile(r"([A-Z_][\w -]{0,60}):(.*)", re.I)
_SECTION = r"\w{1,40}_SECTION|NODE COORD SECTION"
_SECTION_LINE = re.compile(rf"({_SECTION})\b[\s:,;]*(.*)", re.I)
_ONLY_IN_TSPLIB = re.compile(
    rf"^[ \t]*(?:(?:{_SECTION})[ \t:,;]*$|NODE_COORD_SECTION|EDGE_WEIGHT_TYPE|DIMENSION[ \t]*:)",
    re.I | re.M,
)
_SEARCHED_CHARACTERS = 200_000  # characters, which is room for a great many comments


@define
class Document:
    name: str
    keywords: dict[str, Line] = field(factory=dict)
    sections: dict[str, list[Line]] = field(factory=dict)

    def word(self, keyword: str) -> str:
        """The first word of a keyword's value, so that "TSP (hand made)" is "TSP"."""
        value = self.keywords.get(keyword, (0, ""))[1].upper()
        match = re.search(r"\w+", re.sub(r"[ _-]?([23]D)\b", r"_\1", value))  # EUC 2D is EUC_2D
        return match[0] if match else ""

    def where(self, keyword: str) -> str:
        line = self.keywords.get(keyword)
        return f"{self.name}, line {line[0]}" if line else self.name


def is_tsplib(text: str) -> bool:
    return _ONLY_IN_TSPLIB.search(text, 0, _SEARCHED_CHARACTERS) is not None


def parse_document(text: str, name: str) -> Document:
    """Numbers that stand outside every section are kept under NO_SECTION."""
    document = Document(name, sections={NO_SECTION: []})
    rows = outside = document.sections[NO_SECTION]
    lines = numbered_lines(text, name)
    for row in lines:
        number, line = row[0], row[1].strip()
        if line[0].isdigit():
            rows.append(row)
        elif line.upper().rstrip(",;") == "EOF":
            break
        elif rows is not outside and _is_word_and_two_numbers(line):
            rows.append(row)  # a city with a name for an id, even if the name is a keyword
        elif match := _KEYWORD_LINE.fullmatch(line):
            _set_keyword(document, _canonical_keyword(match[1]), (number, match[2].strip(" \t,;")))
        elif match := _SECTION_LINE.fullmatch(line):
            rows = document.sections.setdefault(_canonical_keyword(match[1]), [])
            if match[2].strip():
                rows.append((number, match[2]))
        elif not _is_ignorable(line, is_in_section=rows is not outside):
            rows.append(row)
    if after := next((row for row in lines if row[1].strip().upper() != "EOF"), None):
        notice(f"{name}, line {after[0]}: what follows EOF was left out. To read it, move the EOF.")
    return document


def check_dimension(document: Document, found: int) -> None:
    if "DIMENSION" in document.keywords and _dimension(document) != found:
        raise InputError(
            f"{document.where('DIMENSION')}: DIMENSION says that there are {_dimension(document)} "
            f"cities, but there are {found}. Check that the file is complete; if it is, correct "
            "or delete that line."
        )


def _dimension(document: Document) -> int:
    text = document.keywords["DIMENSION"][1]
    count = whole_number(text.split()[0]) if text else None
    if count is None:
        raise InputError(
            f"{document.where('DIMENSION')}: DIMENSION must be the number of cities, but is "
            f"{quoted(text)}. Correct or delete that line."
        )
    return count


def _set_keyword(document: Document, keyword: str, value: Line) -> None:
    earlier = document.keywords.setdefault(keyword, value)
    if keyword in ("DIMENSION", "EDGE_WEIGHT_TYPE") and earlier[1].upper() != value[1].upper():
        raise InputError(
            f"{document.name}, line {value[0]}: {keyword} is given again, and differs from "
            f"line {earlier[0]}. Keep one of them."
        )
    if keyword == "DIMENSION":
        check_city_count(document.where(keyword), _dimension(document))


def _is_word_and_two_numbers(line: str) -> bool:
    words = line.split()
    return len(words) == 3 and count_numeric(words[1:]) == 2


def _is_ignorable(line: str, *, is_in_section: bool) -> bool:
    """Is this a comment or an unknown keyword, rather than a row, even a faulty one?"""
    if line.startswith(COMMENT_MARKERS):
        return True
    if match := _UNKNOWN_KEYWORD_LINE.fullmatch(line):
        is_keyword = match[1].isupper() and len(match[1].strip()) > 2  # whereas "B: 4" is a row
        return not is_in_section or (is_keyword and count_numeric(match[2].split()[:3]) < 2)
    return not is_in_section and count_numeric(line.split()[:4]) < 2


def _canonical_keyword(keyword: str) -> str:
    return keyword.upper().replace(" ", "_")

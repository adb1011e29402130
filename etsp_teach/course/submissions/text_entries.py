"""What a student typed into Canvas's or Moodle's text box, which they deliver as HTML."""

import re
from html.parser import HTMLParser

from etsp_teach.support.files import SIGNATURE

_BLOCKS = {"p", "div", "pre", "li", "ol", "ul", "tr", "table", "blockquote", "hr", "dt", "dd"}
_BLOCKS |= {f"h{level}" for level in range(1, 7)}
_UNSEEN = {"title", "script", "style", "s", "del", "strike"}  # what is struck out is withdrawn
_EMPTY = {"br", "hr", "img", "meta", "link", "input", "col", "wbr"}  # these have no end tag
_HTML = re.compile(
    r"\s*<(!doctype html|(html|head|body|meta|p|div|pre|span|ol|ul|table|h\d)[\s>])|.*<br ?/?>",
    re.I,
)
_NUMBER_BEFORE_LABEL = re.compile(r"^\d+\. (?=q(uestion)? ?\d|#|(id|sheet) ?:)", re.I | re.M)
DEEPEST = 200  # open elements


def is_our_page(text: str) -> bool:
    """A sheet or a feedback page, whose headings would pass for answers."""
    return f'content="{SIGNATURE}' in text


def is_text_entry(text: str) -> bool:
    return bool(_HTML.match(text)) and not is_our_page(text)


def typed_text(page: str) -> str:
    r"""The lines as the student saw them in the box.

    >>> typed_text("<p>Q1: <b>A</b>-E<br>Q2:&nbsp;no</p>\n<p>&nbsp;</p><p>Bye</p>")
    'Q1: A-E\nQ2: no\n\nBye\n'
    """
    reader = _EntryReader()
    # The parser raises on a marked section that it does not know, such as Word pastes.
    reader.feed(page.replace("<![", "<!-["))
    reader.close()
    reader.end_line()
    lines = reader.lines
    if lines and lines[0] == " ".join(reader.title.split()):  # Canvas's heading, not the student's
        lines = lines[1:]
    return _NUMBER_BEFORE_LABEL.sub("", "\n".join(lines)) + "\n"


class _EntryReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []
        self.title = ""
        self._line = ""
        self._number = ""  # of a list's item: the editor makes a list of a typed "1."
        self._open: list[tuple[str, bool]] = []  # each element, and whether it hides its text
        self._next_item = 1

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        if tag == "br":
            self.end_line(even_if_empty=True)
        elif tag in _BLOCKS:
            self._end_block(tag)
        elif tag in ("td", "th"):
            self._line += " "
        elif tag == "sup":  # or 10² would read as 102
            self._line += "^"
        if tag == "ol":
            start = values.get("start", "")
            self._next_item = int(start) if re.fullmatch(r"\d{1,3}", start) else 1
        elif tag == "li" and self._innermost("ol", "ul") == "ol":
            self._number = f"{self._next_item}. "
            self._next_item += 1
        if tag not in _EMPTY and len(self._open) < DEEPEST:
            self._open.append((tag, tag in _UNSEEN or "line-through" in values.get("style", "")))

    def handle_endtag(self, tag: str) -> None:
        if self._innermost(tag):
            while self._open.pop()[0] != tag:
                pass
        if tag in _BLOCKS:
            self._end_block(tag)

    def handle_data(self, data: str) -> None:
        if self._innermost("title"):
            self.title += data
        if any(hides for _, hides in self._open):
            return
        first, *later = data.split("\n") if self._innermost("pre") else [data]
        self._line += first
        for line in later:
            self.end_line(even_if_empty=True)
            self._line = line

    def end_line(self, even_if_empty: bool = False) -> None:
        # An editor writes an empty line as a paragraph with a no-break space in it.
        if even_if_empty or self._line.strip(" \t\n"):
            self.lines.append(" ".join(f"{self._number}{self._line}".split()))
            self._number = ""
        self._line = ""

    def _end_block(self, tag: str) -> None:
        if tag == "p" and self._innermost("td", "th"):  # a table's row is one line
            self._line += " "
        else:
            self.end_line()

    def _innermost(self, *tags: str) -> str:
        return next((tag for tag, _ in reversed(self._open) if tag in tags), "")

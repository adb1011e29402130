"""A quiz question as plain data, ready to be written in a course system's format."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element, indent, tostring

from attrs import frozen

from etsp_teach.support.files import SIGNATURE

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@frozen
class Illustrated:
    """Some HTML, and the one SVG file that it shows."""

    html: str
    file_name: str
    svg: str

    def html_at(self, address: str) -> str:
        """The HTML, for a system that finds the file at `address`."""
        return self.html.replace(f'<img src="{self.file_name}"', f'<img src="{address}"')


class Choice(NamedTuple):
    text: str
    is_right: bool
    feedback: str


@frozen(kw_only=True)
class QuizQuestion:
    title: str
    marks: int
    text: Illustrated
    solution: Illustrated
    choices: Sequence[Choice]  # the right one first
    tolerance: float | None  # for a number that is typed; None for a multiple choice
    value: float | None = None  # of that number


def xml_document(root: Element) -> str:
    indent(root)
    declaration = f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- {SIGNATURE} -->\n'
    return declaration + _NOT_XML.sub(" ", tostring(root, encoding="unicode")) + "\n"

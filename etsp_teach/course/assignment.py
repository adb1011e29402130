"""What every assignment provides, whether it is a worksheet or a program to write.

Pages come from `pages.render_page`, and every random choice from the `rng` that is passed in.
"""

import hashlib
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from attrs import field, frozen

from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.geometry import Cities
from etsp_teach.support.errors import InputError

FOLDER_VERSION = 3  # of the format in which `assign` makes a new folder
WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.I)

Kind = TypeVar("Kind", bound="Assignment")
Files = Mapping[str, str | bytes]  # by relative name, with "/" between folders
Key = dict[str, Any]  # plain JSON data: it is stored, and comes back with lists for tuples


class SubmissionError(InputError):
    """One submission cannot be marked at all. It scores nothing, and the others go on."""


class OtherHomeworkError(SubmissionError):
    """It is work for another assignment, as when `grade` is given the wrong download."""


# Kinds of identifier. Any other that a roster gives is kept under its column's header.
CANVAS_ID = "canvas"  # Canvas's own number for a user, which is in the names of its downloads
PARTICIPANT = "participant"  # Moodle's cell as it was exported, such as "Participant 7001"
NUMBER, LOGIN, EMAIL = "number", "login", "email"
NAME = "name"  # of a roster that has nothing else
SYSTEMS_OWN = (CANVAS_ID, PARTICIPANT)  # unknown to students, and alike to others only by chance


@frozen
class Student:
    """A line of the roster. It is all the user's text, so none of it is safe as a path."""

    id: str
    name: str = ""
    identifiers: dict[str, str] = field(factory=dict, eq=False, repr=False)  # by kind


@frozen
class RosterSource:
    """What `grade` needs of the exported roster, to send marks back to the system that wrote it."""

    system: str = ""  # "canvas", "moodle-worksheet", or "" for any other
    header: list[str] = field(factory=list)
    rows: list[list[str]] = field(factory=list)  # of Moodle's grading worksheet alone


@frozen(kw_only=True)
class Copy:
    """One student's own version of an assignment."""

    student: Student
    handout: Files  # goes to students/<id>/, and must give no answer away
    solution: Files  # goes to instructor/solutions/<id>/, and must earn full marks
    key_page: str  # HTML for the instructor, with the worked steps
    key: Key  # all that marking needs, so that a later release marks the same way
    max_score: float
    # By file name. They tell a file that is untouched from one that has work in it.
    handout_digests: dict[str, str] = field()

    @handout_digests.default
    def _digests(self) -> dict[str, str]:
        return {name: digest(content) for name, content in self.handout.items()}


@frozen
class Mark:
    """The verdict on one question or check."""

    name: str
    score: float
    max_score: float
    feedback: str = ""  # plain text; its line breaks and indentation are kept
    picture: str | None = None  # a whole SVG document
    held: bool = False  # for the instructor's review: it is neither right nor wrong, and scores 0
    written: str = ""  # on a worksheet, the student's answer as it was written
    right_answer: str = ""
    not_run: bool = False  # a check that the program never reached, as when it does not load
    is_invalid: bool = False  # a result, such as a tour, that breaks the rules
    lost_with_all: bool = False  # its function failed every check, and is not just the starter's


class Assignment(ABC):
    """A kind of homework. It keeps no state, for several students are marked at once."""

    name: str  # on the command line, and in the manifest for good
    title: str
    summary: str  # one sentence, for `assign --list`
    kind: str  # "worksheet", "programming" or "contest"
    not_compared: Sequence[str] = ()  # handed-out files whose wording may differ between releases
    submission_file: str  # the one file that a student hands in
    takes_every_file = False  # then `mark` gets them all, and they are kept for the instructor
    # These two let a late student's run leave out work that the first run has done.
    quizzes: Sequence[str] = ()  # the names of the exports, if they do not depend on the class
    exports_read_files = True  # or do they need only each copy's student, key and digests?

    def in_format(self: Kind, version: int) -> Kind:
        """The assignment as a folder of that format has it, for a late student and for marking."""
        if version == FOLDER_VERSION:
            return self
        from etsp_teach.legacy.folders import in_earlier_format  # which builds on this package

        return in_earlier_format(self, version)

    def for_folder(self: Kind, root: Path, secret: str, cities: Sequence[Cities]) -> Kind:
        """The assignment with whatever the whole class shares, such as the instructor's cities."""
        if cities:
            raise InputError(f"{self.name} draws its own cities. Only tour-contest takes yours.")
        return self

    @abstractmethod
    def make(self, student: Student, rng: SeededRandom) -> Copy:
        """This student's copy. `rng` is seeded by the secret, `name` and the student's id."""

    def exports(self, copies: Sequence[Copy], rng: SeededRandom) -> Files:
        """Further files for instructor/. Here `rng` is seeded by the secret and `name` alone."""
        return {}

    def file_fault(self, name: str, data: bytes) -> str:
        """Why this file cannot be the work, as a sentence less its subject; or else "".

        `name` is in lower case.
        """
        return ""

    def is_blank(self, name: str, data: bytes) -> bool:
        """Is nothing filled in? This is asked only of a file that has no fault."""
        return not data.strip()

    def is_attempt(self, data: bytes) -> bool:
        """Is this file, which has something in it, an attempt at the work and not a helper?"""
        return True

    def remark_on(self, names: Sequence[str]) -> str:
        """What the instructor should know of a hand-in with these files, if it takes them all."""
        return ""

    def leaderboard(self, marks: Sequence[Mark]) -> list[dict[str, object]]:
        """One student's entry, as Gradescope has it."""
        return []

    def class_pages(self, marked: Iterable[tuple[Key, Sequence[Mark]]]) -> Files:
        """Pages about the whole class, to stand beside the gradebook."""
        return {}

    def marked_again(self, marks: Sequence[Mark], key: Key) -> list[Mark]:
        """The marks that the same work earns by a mended key, if they tell enough of the work."""
        return [*marks]

    @abstractmethod
    def mark(self, submission: Path, key: Key) -> list[Mark]:
        """Mark the folder `submission` against a stored key, or raise SubmissionError.

        The folder is a temporary one. It holds `submission_file` under exactly that name, whatever
        the student called it, and nothing else. The marks' maxima add up to the copy's.
        """


def name_words(name: str) -> tuple[str, ...]:
    """Equal for "Given Family" and "Family, Given"."""
    return tuple(sorted(re.findall(r"\w+", name.casefold())))


def digest(content: str | bytes) -> str:
    data = content.encode(errors="replace") if isinstance(content, str) else content
    return hashlib.sha256(data).hexdigest()

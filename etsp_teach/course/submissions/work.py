"""Which of a student's files is the work? Whatever is passed over is named in a note."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from attrs import evolve, frozen

from etsp_teach.course.assignment import (
    WINDOWS_DEVICE,
    Assignment,
    Key,
    Mark,
    OtherHomeworkError,
    SubmissionError,
    digest,
)
from etsp_teach.course.submissions.documents import text_if_any
from etsp_teach.course.submissions.files import DEEPEST, File, id_line
from etsp_teach.course.systems.canvas import CanvasName
from etsp_teach.support.wording import listed

MOST_NAMED = 8
PASSED_OVER = "Not marked:"
ALTERED = "The file is not as it was handed out, but no answer could be read from it."
EXACT, ALIKE, SAME_SUFFIX, UNLIKE = range(4)  # how like the wanted name a file's name is


@frozen
class Work:
    file: File
    is_blank: bool
    note: str
    files: Sequence[File] = ()  # if the assignment takes every file

    @property
    def data(self) -> bytes:
        return b"\0".join(sorted(file.as_handed_in for file in self.files)) or self.file.data


def safe_paths(files: Iterable[File]) -> Iterator[tuple[str, File]]:
    """Each file's own path, changed only as far as some disk would need."""
    taken: dict[str, bool] = {}  # is it a file?
    for file in files:
        path, parts = "", file.own_path.parts[-DEEPEST:]
        for depth, part in enumerate(parts, 1):
            canvas, is_file = CanvasName.of(part), depth == len(parts)
            part = canvas.rest if depth == 1 and canvas and canvas.rest else part
            part = re.sub(r"[^\w.+-]", "_", part, flags=re.ASCII)[-80:].strip(".") or "file"
            while WINDOWS_DEVICE.fullmatch(part) or (
                (key := f"{path}/{part}".lower()) in taken and (is_file or taken[key])
            ):
                part = f"_{part}"
            path, taken[key] = f"{path}/{part}", is_file
        yield path[1:], file


def choose_work(
    files: Sequence[File],
    assignment: Assignment,
    handout: Mapping[str, str],
    other_homework: Collection[str] = (),
) -> Work:
    """The file that stands for the assignment's, whatever it is called. Raises SubmissionError.

    `handout` has the digest of each file that this student was given, and `other_homework` the
    names of the files that other assignments ask for.
    """
    wanted = assignment.submission_file
    if files and assignment.takes_every_file:
        return _every_file(files, assignment, handout)
    if not files:
        raise SubmissionError(f"There is no file {wanted} in what you handed in.")
    # The sheet, the public checks, or another week's homework are never taken for the work.
    others = {*handout, *other_homework} - {wanted}
    possible = [
        evolve(file, fault=file.fault or assignment.file_fault(file.name, file.data))
        for file in files
        if not any(_is_called(file, name) for name in others)
    ]
    possible.sort(key=lambda file: _likeness(file, wanted))
    changed = [file for file in files if not _is_as_handed_out(file, handout)]
    unreadable, blank, written = [], [], []
    for file in possible:
        if file.fault:
            unreadable.append(file)
        elif file not in changed or assignment.is_blank(file.name, file.data):
            blank.append(file)
        else:
            written.append(file)

    if written:
        chosen = _only_attempt(written, assignment)
    elif unreadable and (not blank or _likeness(unreadable[0], wanted) <= ALIKE):
        first = unreadable[0]
        rest = _passed_over([file for file in changed if file != first])
        raise SubmissionError(f"{first.own_name} {first.fault} {rest}".strip())
    elif blank:
        chosen = blank[0]
    else:
        is_other = all(any(_is_called(file, name) for name in other_homework) for file in files)
        error = OtherHomeworkError if is_other else SubmissionError
        raise error(f"There is no {wanted}, only {_names(files)}.")
    rest = _passed_over(
        [f for f in changed if f not in blank and (f.fault or f.data != chosen.data)]
    )
    # Its answers may be pictures in a Word file, or stand in comments.
    altered = ALTERED if not written and any(file in changed for file in blank) else ""
    note = f"Marked {chosen.own_name}. {rest}" if rest else ""
    return Work(chosen, not written, f"{altered} {note}".strip())


def mark_work(work: Work, assignment: Assignment, key: Key) -> list[Mark]:
    """Mark a copy of the file, alone in a folder and under the name that the assignment expects.

    An assignment that takes every file finds them all there. One that cannot be read is empty.
    """
    with TemporaryDirectory(prefix="etsp-teach-", ignore_cleanup_errors=True) as folder:
        every = {path: file.as_handed_in for path, file in safe_paths(work.files)}
        for name, data in (every or {assignment.submission_file: work.data}).items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_bytes(data)
        return assignment.mark(Path(folder), key)


def _every_file(files: Sequence[File], assignment: Assignment, handout: Mapping[str, str]) -> Work:
    own = [file for file in files if file.fault or not _is_as_handed_out(file, handout)]
    readable = [file for file in own if not file.fault]
    if not readable:
        raise SubmissionError(
            f"{own[0].own_name} {own[0].fault}"
            if own
            else "These are the files that were handed out."
        )
    remark = assignment.remark_on([file.name for file in readable])
    faults = [f"{file.own_name} {file.fault}" for file in own if file.fault][:MOST_NAMED]
    note = " ".join([*[PASSED_OVER] * bool(faults), *faults, remark]).strip()
    return Work(readable[0], False, note, own)


def _only_attempt(written: list[File], assignment: Assignment) -> File:
    """No name settles which of two attempts is meant: "zigzag (1).py" is often the newer one."""
    wanted = assignment.submission_file
    attempts = [file for file in written if assignment.is_attempt(file.data)] or [
        file for file in written if _likeness(file, wanted) == _likeness(written[0], wanted)
    ]
    if own := id_line(attempts[0]):  # a file with another id in it is someone else's attempt
        attempts = [file for file in attempts if id_line(file) in ("", own)]
    if len({_text(file).strip() or file.data for file in attempts}) > 1:
        raise SubmissionError(f"Any of {_names(attempts)} could be the work. Keep just one.")
    return attempts[0]


def _likeness(file: File, wanted: str) -> int:
    name = PurePosixPath(wanted)
    if file.name == wanted:
        return EXACT
    if name.stem in file.name:
        return ALIKE
    return SAME_SUFFIX if file.name.endswith(name.suffix) else UNLIKE


def _is_called(file: File, name: str) -> bool:
    """Allowing for a course system's prefix, and for the number that marks a second copy."""
    stem, _, suffix = map(re.escape, name.rpartition("."))
    return bool(re.search(rf"(^|_){stem}( ?\(\d+\)|-\d+)?\.{suffix}$", file.name))


def _is_as_handed_out(file: File, handout: Mapping[str, str]) -> bool:
    """Even if an editor has saved it again, with other line ends or in another encoding."""
    return any(digest(content) in handout.values() for content in (file.data, _text(file)))


def _text(file: File) -> str:
    return (text_if_any(file.data, file.name) or "").replace("\r\n", "\n")


def tells_of_unread(note: str) -> bool:
    """Does this note on some work say that not all of it was read?"""
    return PASSED_OVER in note or ALTERED in note


def _passed_over(files: Sequence[File]) -> str:
    return f"{PASSED_OVER} {_names(files)}." if files else ""


def _names(files: Sequence[File]) -> str:
    return listed([file.own_name for file in files], MOST_NAMED, last=", ")

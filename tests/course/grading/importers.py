"""What Canvas and Moodle do with an uploaded file, by the rules in their source.

Nothing here imports etsp_teach. The sources are canvas-lms (lib/gradebook_importer.rb and
app/models/abstract_assignment.rb) and moodle (mod/assign/feedback/offline and feedback/file).
"""

import csv
import io
import re
import zipfile
from pathlib import Path, PurePosixPath

ENGLISH = "Identifier", "Grade", "Last modified (grade)", "Participant ", "."


class RejectedError(Exception):
    pass


def rows_of(path):
    text = Path(path).read_bytes().decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline="")))


def canvas_import(path, users, assignments):
    """By column, each user's mark. A column is an assignment's id, or its header if Canvas asks."""
    header, *rows = rows_of(path)
    if not (len(header) > 3 and "Student" in header[0] and "ID" in header[1]):
        raise RejectedError("Invalid header row")
    first = 3
    if "SIS Login ID" in header[2]:
        first = 4
    elif "SIS User ID" in header[2] and "SIS Login ID" in header[3]:
        first = 5
    if "Section" not in header[first - 1]:
        raise RejectedError("Invalid header row")
    marks = {}
    for column, title in list(enumerate(header))[first:]:
        if re.search("(Current|Final) (Score|Points|Grade)|Override (Score|Grade)", title):
            continue
        numbered = re.fullmatch(r".*\s\((\d+)\)", title)
        known = [n for n, t in assignments.items() if t == title or (numbered and numbered[1] == n)]
        students = [row for row in rows if "Points Possible" not in row[0]]
        if any(row[1] not in users for row in students):
            raise RejectedError("a row is nobody's")
        if any(not row[column] for row in students):
            raise RejectedError("an empty cell would erase a grade")
        marks[known[0] if known else title] = {row[1]: float(row[column]) for row in students}
    return marks


def canvas_reupload(path, attachments):
    """By user or anonymous id, the file's text. `attachments` has each one's own attachment."""
    comments = {}
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            pieces = [piece for piece in PurePosixPath(name).name.split("_") if piece != "LATE"]
            numbers = pieces[1:3] if pieces[0] == "anon" else [p for p in pieces if p.isdigit()][:2]
            is_own = len(numbers) == 2 and attachments.get(numbers[0]) == numbers[1]
            if not is_own or pieces[-1].startswith("link"):
                raise RejectedError(f"{name} is ignored")
            comments[numbers[0]] = archive.read(name).decode("utf-8-sig")
    return comments


def moodle_import(path, participants, maximum, language=ENGLISH):
    """By participant number, the grade."""
    identifier, grade, modified, word, decimal_mark = language
    header, *rows = rows_of(path)
    if not {identifier, grade, modified} <= {*header}:
        raise RejectedError("invalidgradeimport")
    grades = {}
    for row in rows:
        cells = dict(zip(header, row, strict=True))
        number = cells[identifier][len(word) :]
        value = float(cells[grade].replace(decimal_mark, "."))
        if number not in participants or not 0 <= value <= maximum:
            raise RejectedError(f"{row} is skipped")
        grades[number] = value
    return grades


def moodle_feedback(path, participants):
    """By participant number, the file's text."""
    files = {}
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            parts = [part.split("_", 4) for part in name.split("/")]
            named = [p[1] for p in parts if p[2:4] == ["assignsubmission", "file"]]
            if not named or named[0] not in participants or parts[-1][0].startswith((".", "~")):
                raise RejectedError(f"{name} is skipped")
            files[named[0]] = archive.read(name).decode()
    return files

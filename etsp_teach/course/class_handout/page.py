"""The class hand-out, put together from an assignment's folder."""

from base64 import b64encode
from collections.abc import Sequence
from pathlib import Path

from etsp_teach.course.assignment import EMAIL, LOGIN, NAME, NUMBER, SYSTEMS_OWN, Assignment, digest
from etsp_teach.course.class_handout.anonymous import anonymous, packed
from etsp_teach.course.class_handout.lookup import lookup_table, own_identifiers
from etsp_teach.course.class_handout.originals import original_files
from etsp_teach.course.manifest import Manifest, StudentRecord
from etsp_teach.io.messages import notice, quoted
from etsp_teach.render.pages import render_page
from etsp_teach.support.collector import collector_paused
from etsp_teach.support.wording import printable

HANDOUT = "class-handout.html"
MOST_NAMED = 5  # ids in one message
KINDS = {NUMBER: "student number", LOGIN: "login", EMAIL: "e-mail address", NAME: "name"}


@collector_paused()
def class_handout(assignment: Assignment, root: Path, manifest: Manifest) -> str:
    """The page for the folder `root`. A notice names any student whom it cannot serve."""
    identifiers = own_identifiers(manifest.students)
    copies = {}
    for record in manifest.students:
        files = original_files(assignment, root, manifest, record)
        if files and (copy := anonymous(files)):
            copies[record.id] = copy
    _tell_of(
        [each for each in identifiers if each not in copies],
        "their files in students/ are not as they were made, and cannot be made again. "
        "Restore them from a backup, and run assign again.",
    )
    _tell_of(
        [each for each in copies if not identifiers[each]],
        "another student has each of their identifiers too. "
        "Give them their folders from students/ yourself.",
    )
    _tell_of(
        [each.id for each in manifest.students if _has_only_a_systems_number(each)],
        "the roster has only the course system's own numbers, which students do not know. Start "
        "again with a roster that has their e-mail addresses, such as the list of participants.",
        "will be of no use to",
    )

    order = sorted(copies, key=copies.__getitem__)  # the roster's order would tell whose each is
    pack = packed([copies[each] for each in order])
    salt = digest(pack)[:32]  # made of what the page shows anyway, and not of the secret
    numbers = {student_id: number for number, student_id in enumerate(order)}
    entries = {
        identifier: (numbers.get(student_id), printable(student_id))
        for student_id, own in identifiers.items()
        for identifier in own
    }
    return render_page(
        "course/class_handout/templates/page.html",
        title=assignment.title,
        thing={"worksheet": "sheet", "contest": "cities"}.get(assignment.kind, "starter files"),
        asked_for=_asked_for(manifest.students),
        handout={"name": assignment.name, "salt": salt, "table": lookup_table(entries, salt)},
        pack=b64encode(pack).decode(),
    )


def _asked_for(records: Sequence[StudentRecord]) -> str:
    """What this class's students can type, such as "login or e-mail address"."""
    known = {kind for each in records for kind, value in each.identifiers.items() if value}
    words = [word for kind, word in KINDS.items() if kind in known]
    for record in records:
        if not any(record.identifiers.get(kind) for kind in KINDS):
            is_name = record.id == record.name
            words.append(KINDS[EMAIL] if "@" in record.id else "name" if is_name else "student id")
    *first, last = dict.fromkeys(words or ["student id"])
    return f"{', '.join(first)} or {last}" if first else last


def _has_only_a_systems_number(record: StudentRecord) -> bool:
    kinds = record.identifiers.keys()
    return record.id in record.identifiers.values() and kinds <= {*SYSTEMS_OWN}


def _tell_of(ids: Sequence[str], why: str, what: str = "opens nothing for") -> None:
    if ids:
        some = ", ".join(map(quoted, ids[:MOST_NAMED]))
        more = f" and {len(ids) - MOST_NAMED} more" if len(ids) > MOST_NAMED else ""
        notice(f"{HANDOUT} {what} {some}{more}: {why}")

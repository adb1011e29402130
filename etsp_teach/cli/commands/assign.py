"""`assign`: a different copy of an assignment for each student, with its key."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from rich.table import Table
from rich.text import Text

from etsp_teach.cli import console, shell
from etsp_teach.cli.options import refuse, told
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.grading.uploads import CANVAS
from etsp_teach.course.handing_out.assign import AssignReport, assign, chosen, read_roster
from etsp_teach.course.manifest import MANIFEST
from etsp_teach.course.systems.moodle_grading import WORKSHEET
from etsp_teach.course.systems.roster import Roster
from etsp_teach.io import read_points
from etsp_teach.support.errors import InputError
from etsp_teach.support.wording import printable

READING = ["id_column", "name_column", "encoding"]
USES = {
    "canvas-qti.zip": "Or set a Canvas quiz instead, with Settings > Import Course Content > QTI",
    "moodle.xml": "Or set a Moodle quiz instead, with Question bank > Import > Moodle XML",
    "gradescope.zip": "If Gradescope is to mark it, upload this under Configure Autograder",
}
# By the system that the roster came from, the quiz that is of no use there.
OTHER_QUIZ = {CANVAS: "moodle.xml", WORKSHEET: "canvas-qti.zip"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "name", nargs="?", metavar="NAME", help="one from --list, or your own FILE.py"
    )
    parser.add_argument("--list", action="store_true", help="list the assignments")
    parser.add_argument("--out", metavar="DIR", help="the folder to make, or to add students to")
    parser.add_argument("--roster", metavar="CSV", help="the class; default: one practice copy")
    parser.add_argument(
        "--secret", metavar="TEXT", help="decides who gets which copy; default: a random one"
    )
    parser.add_argument(
        "--cities", metavar="FILE", action="append", help="a set of your own for tour-contest"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    read = parser.add_argument_group("reading the roster, when the guess is wrong")
    read.add_argument("--id-column", metavar="HEADER", help="the column that holds the ids")
    read.add_argument("--name-column", metavar="HEADER", help="that of the names, or GIVEN,FAMILY")
    read.add_argument("--encoding", metavar="NAME", help="such as cp1252 or shift_jis")


def run(args: Namespace) -> None:
    if args.list:
        if args.name:
            raise InputError("give either an assignment's name or --list, but not both")
        refuse(args, ["out", "roster", "secret", "cities", *READING], "does not go with --list")
        _list(args.json)
        return
    if args.name is None:
        raise InputError(f"name an assignment: {', '.join(ASSIGNMENTS)}. --list describes them.")
    assignment = chosen(args.name)
    if not args.out:
        raise InputError(f"say where to write it, as in --out {shell.quoted(Path(args.name).stem)}")
    root = Path(args.out)
    sets = [told(read_points(file)) for file in args.cities or ()]
    assigned = assign(assignment, root, _roster(args, root), args.secret, sets)
    if args.json:
        console.print_json(_as_json(assigned, root))
    else:
        _report(assigned, root)


def _list(as_json: bool) -> None:
    if as_json:
        console.print_json({"assignments": list(ASSIGNMENTS)})
        return
    table = Table("name", "kind", "what the student does", box=None, pad_edge=False)
    for assignment in ASSIGNMENTS.values():
        table.add_row(Text(assignment.name, "bold"), assignment.kind, assignment.summary)
    console.stdout().print(table)
    command = shell.our_command("assign", next(iter(ASSIGNMENTS)), "--out", "practice")
    console.stdout().print(f"\nTry: {command}", soft_wrap=True)


def _roster(args: Namespace, root: Path) -> Roster | None:
    if args.roster is None:
        refuse(args, READING, "goes with --roster")
        return None
    return read_roster(args.roster, root, **{name: getattr(args, name) for name in READING})


def _as_json(assigned: AssignReport, root: Path) -> dict[str, object]:
    new = {record.id for record in assigned.new}
    students = [
        {"id": record.id, "name": record.name, "folder": record.folder, "new": record.id in new}
        for record in assigned.manifest.students
    ]
    return {
        "assignment": assigned.manifest.assignment,
        "students": students,
        "manifest": str(root / MANIFEST),
        "exports": [str(path) for path in assigned.exports],
        "handout": assigned.handout and str(assigned.handout),
    }


def _report(assigned: AssignReport, root: Path) -> None:
    manifest, new = assigned.manifest, len(assigned.new)
    for record in assigned.new:
        if record.folder != record.id:
            console.note(f"The id {record.id!r} cannot name a folder, so it has {record.folder}.")
    summary = f"{printable(manifest.title)}: {new} new {'copy' if new == 1 else 'copies'}"
    if kept := len(manifest.students) - new:
        summary += f", {kept} kept from before"
    out = console.stdout()
    out.print(Text(summary, "bold"))
    if manifest.id_column:
        out.print(f"The ids are from the roster's column {printable(manifest.id_column)!r}.")
    only = manifest.students[0].folder if len(manifest.students) == 1 else ""
    if new:
        console.wrote(root / "students" / only, "" if assigned.handout else "your copy")
        console.wrote(root / "instructor", "keys, model solutions and the secret: keep it private")
    if assigned.handout:
        _say_what_to_upload(assigned)
        start, work = "When the work is in, download it as one zip, and mark it:\n ", "WORK.zip"
    else:
        start, work = "To mark the work:", str(root / "students" / only)
    command = shell.our_command("grade", root, work)
    out.print(f"{start} {command}", soft_wrap=True)


def _say_what_to_upload(assigned: AssignReport) -> None:
    is_first = len(assigned.new) == len(assigned.manifest.students)
    again = "" if is_first else ", or replace it if it is there"
    out = console.stdout()
    out.print(f"\nAttach this one file to the course's assignment{again}:")
    out.print(f"  {printable(str(assigned.handout))}", soft_wrap=True)
    out.print("Each student opens it, says who they are, and gets their own copy.\n")
    unwanted = OTHER_QUIZ.get(assigned.manifest.source.system)
    for path in assigned.exports:
        if path.name != unwanted:
            out.print(f"{USES.get(path.name, 'Also')}:\n  {printable(str(path))}", soft_wrap=True)
    out.print()

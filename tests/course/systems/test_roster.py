"""Rosters as course systems export them."""

import warnings

import pytest

from etsp_teach.course.assignment import Student
from etsp_teach.course.manifest import folder_name
from etsp_teach.course.systems.roster import Roster, parse_roster
from etsp_teach.course.systems.roster_updates import updated
from etsp_teach.support.errors import EtspWarning, InputError

EXPECTED = [("007", "Student É"), ("s2", "Student B")]
EXPORTS = {
    "plain": "id,name\n007,Student É\ns2,Student B\n",
    "canvas": "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12)\n,,,,,Manual Posting\n"
    "    Points Possible,,,,,10.00\nStudent É,007,x1,y1,A,\nStudent B,s2,x2,y2,A,\n"
    '"Student, Test",99,,abc,A,\n',
    "moodle": '"First name","Last name","ID number","Email address",Groups\n'
    "Student,É,007,a@example.org,\nStudent,B,s2,b@example.org,\n",
    "blackboard": '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Availability"\n'
    '"É"\t"Student"\t"007"\t""\t"Yes"\n"B"\t"Student"\t"s2"\t""\t"Yes"\n',
    "gradescope": "Name,SID,Email,Role\nStaff 1,,t@example.org,Instructor\n"
    "Student É,007,a@example.org,Student\nStudent B,s2,b@example.org,Student\n",
    "by hand": "Week 2;\n\n Name ; Student_ID \nStudent É; 007 \n;\nStudent B;s2\nStudent B;s2\n",
    "canvas, split names": "LastName,FirstName,ID,SIS User ID,SIS Login ID,Section,Quiz (12)\n"
    ",,,,,,Manual Posting\n    Points Possible,,,,,,10.00\nÉ,Student,007,x1,y1,A,\n"
    "B,Student,s2,x2,y2,A,\nStudent,Test,99,,abc,A,\n",
    "blackboard, preview user": "Last Name,First Name,Username,Student ID\nÉ,Student,a,007\n"
    "B,Student,b,s2\n1_PreviewUser,Teacher,t1_previewuser,\n",
    "brightspace": "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n"
    "#007,#a,É,Student,#\n#s2,#b,B,Student,#\n",
    "prairielearn": "UID,Name,UIN,Role\n007,Student É,1,Student\nt,Teacher 1,2,Staff\n"
    "s2,Student B,3,Student\n",
    "moodle, German": "Vorname,Nachname,ID-Nummer,E-Mail-Adresse\n"
    "Student,É,007,a@example.org\nStudent,B,s2,b@example.org\n",
    "moodle, French": "Prénom,Nom de famille,Numéro d’identification,Adresse de courriel\n"
    "Student,É,007,a@example.org\nStudent,B,s2,b@example.org\n",
    "surname under Name": "Name,Vorname,Matrikelnummer\nÉ,Student,007\nB,Student,s2\n",
    "no header": "007,Student É\ns2,Student B\n",
}


def parsed(text, encoding="utf-8", **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", EtspWarning)
        return parse_roster(text.encode(encoding), "roster.csv", **options)


def read(text, encoding="utf-8", **options):
    return [(student.id, student.name) for student in parsed(text, encoding, **options).students]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("system", EXPORTS)
def test_exports_give_the_same_class(system, encoding):
    assert read(EXPORTS[system].replace("\n", "\r\n"), encoding) == EXPECTED


@pytest.mark.parametrize(
    ("system", "said"),
    [
        ("canvas", "line 6.*test student"),
        ("gradescope", "line 2.*Instructor"),
        ("canvas, split names", "line 6.*test student"),
        ("blackboard, preview user", "line 4.*preview user"),
        ("prairielearn", "line 3.*Staff"),
    ],
)
def test_no_person_is_left_out_in_silence(system, said):
    with pytest.warns(EtspWarning, match=said):
        parse_roster(EXPORTS[system].encode(), "roster.csv")


def test_the_id_column_can_be_chosen_and_is_then_remembered():
    assert read(EXPORTS["canvas"], id_column="sis login id")[0][0] == "y1"
    assert read(EXPORTS["canvas"], usual_column="SIS User ID")[0][0] == "x1"
    assert read(EXPORTS["plain"], usual_column="SIS User ID") == EXPECTED
    assert read("学号\n7\n", id_column="学号") == [("7", "")]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "empty"),
        ("id,name\n", "no students"),
        ("name,section\nStudent A,1\n", "--id-column"),
        ("id,name,email\ns1,A,a@example.org\n,B,b@example.org\n", "line 3: there is no id"),
        ("id,name\ns1,A\ns1,B\n", "line 3.*line 2 too"),
        ("id\nab1\nAB1\n", "upper and lower case"),
        ("id\n1.23457E+11\n", "spreadsheet has rounded"),
        ("Student A\nStudent B\nstudent a\n", "line 3.*line 1 too.*tell them apart"),
        ("Kennung,Person\nab12,Student A\n", "--id-column"),
        ("name,id\nB, Student,s1\n", "line 2: 3 cells"),
    ],
)
def test_what_could_be_misread_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        read(text)


def test_any_id_has_a_harmless_folder_of_its_own():
    safe = ["s001", "007", "a.b@example.org", "é1"]
    unsafe = ["..", ".", "../x", "/x", "a/b", "a\\b", "a_b ", "C:x", "NUL", "con.txt", "nul .x"]
    unsafe += ["x.", "-rf", "=1+1", "x" * 300, "x" * 301, "𠀀" * 60, "*"]
    assert [folder_name(each) for each in safe] == safe
    folders = [folder_name(each) for each in unsafe]
    assert len(set(folders)) == len(unsafe)
    for folder in folders:
        assert folder.replace("-", "").replace("_", "").isalnum()
        assert len(folder.encode()) < 250
        assert folder[0] != "-" and folder.lower() != "nul"


@pytest.mark.parametrize(
    ("system", "identifiers"),
    [
        ("canvas", {"canvas": "007", "number": "x1", "login": "y1"}),
        ("canvas, split names", {"canvas": "007", "number": "x1", "login": "y1"}),
        ("brightspace", {"number": "007", "login": "a"}),
        ("moodle, French", {"number": "007", "email": "a@example.org"}),
        ("blackboard", {"login": "007"}),
    ],
)
def test_every_identifier_is_kept(system, identifiers):
    assert parsed(EXPORTS[system]).students[0].identifiers == identifiers


def test_only_canvass_own_export_gives_canvas_ids():
    """Any other number in the ID column would send a mark to a stranger."""
    roster = parsed("Student,ID\nStudent A,17\n")
    assert (roster.source.system, roster.students[0].identifiers) == ("", {"ID": "17"})
    assert parsed(EXPORTS["canvas, split names"]).source.system == "canvas"


def test_moodle_in_a_language_that_we_do_not_know_goes_by_the_cells():
    text = "名,姓,IDナンバー,メールアドレス,グループ\nStudent,A,20260001,a@example.org,\n"
    with pytest.warns(EtspWarning, match="names are from '名', '姓'"):
        (student,) = parse_roster(text.encode(), "roster.csv").students
    assert (student.id, student.name) == ("a@example.org", "Student A")
    assert student.identifiers == {"email": "a@example.org", "IDナンバー": "20260001"}


WORKSHEETS = {
    "Participant 7": "Identifier,Full name,Email address,Status,Grade,Maximum grade,"
    "Last modified (submission),Last modified (grade)",
    "Teilnehmer/in7": "ID,Vollständiger Name,E-Mail-Adresse,Status,Bewertung,Bestwertung,"
    "Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung)",
    "Osallistuja7": "Tunniste,Koko nimi,Sähköposti,Tila,Arvosana,Enintään,"
    "Muokattu (palautus),Muokattu (arvosana)",
}


@pytest.mark.parametrize(("participant", "header"), WORKSHEETS.items())
def test_a_grading_worksheet_is_known_in_any_language(participant, header):
    row = [participant, "Student A", "a@example.org", "Not yet", "", "7.00", "-", "-"]
    roster = parsed(f"{header}\n{','.join(row)}\n")
    (student,) = roster.students
    assert (student.id, student.name) == ("a@example.org", "Student A")
    assert student.identifiers["participant"] == participant
    assert (roster.source.system, roster.source.rows) == ("moodle-worksheet", [row])

    anonymous = "".join(",".join(r[:1] + r[3:]) + "\n" for r in (header.split(","), row))
    assert read(anonymous) == [(participant, "")]


@pytest.mark.parametrize(("participant", "header"), WORKSHEETS.items())
def test_a_worksheet_with_moved_columns_gets_a_notice(participant, header):
    row = [participant, "Student A", "a@example.org", "Not yet", "", "7.00", "-", "-"]
    text = "".join(",".join([*r[1:], r[0]]) + "\n" for r in (header.split(","), row))
    with pytest.warns(EtspWarning) as notices:
        roster = parse_roster(text.encode(), "roster.csv")
    assert "columns have been moved" in str(notices[0].message)
    assert roster.source.system == ""


def test_a_roster_with_numbered_ids_and_brackets_is_no_worksheet():
    assert parsed("id,name,Quiz (real),Quiz (letter)\nab1,A,,\nab2,B,,\n").source.system == ""


@pytest.mark.parametrize(
    "text",
    [
        "Student É\nStudent B\n",
        "Name\nStudent É\nStudent B\n",
        "Last,First\nÉ,Student\nB,Student\n",
    ],
)
def test_a_list_of_names_gets_ids_from_them(text):
    assert read(text) == [("student-é", "Student É"), ("student-b", "Student B")]


def test_a_listed_name_may_have_its_surname_first():
    assert read("A, Student\nStudent 02\n") == [
        ("a-student", "A, Student"),
        ("student-02", "Student 02"),
    ]


def test_missing_names_are_told_and_the_cure_works():
    text = "id,Pupil,Family\ns1,Student,A\n"
    with pytest.warns(EtspWarning, match="no names.*'Pupil'.*--name-column"):
        parse_roster(text.encode(), "roster.csv")
    assert read(text, name_column="pupil") == [("s1", "Student")]
    assert read(text, name_column="Pupil, Family") == [("s1", "Student A")]
    assert read("name,section\nStudent A,1\n", name_column="name") == [("student-a", "Student A")]
    with pytest.raises(InputError, match=r"no column 'Nom'.*'Pupil'"):
        read(text, name_column="Nom")


def test_a_student_keeps_their_id_on_a_roster_of_another_kind():
    worksheet = f"{WORKSHEETS['Participant 7']}\n" + "".join(
        f"Participant {n},Student {n},{address}@example.org,,,7.00,-,-\n"
        for n, address in enumerate(["A", "c"])
    )
    roster = updated(parsed(EXPORTS["moodle"]), parsed(worksheet))
    assert [student.id for student in roster.students] == ["007", "c@example.org"]
    assert set(roster.students[0].identifiers) == {"number", "email", "participant"}


def test_brightspace_ids_that_were_stored_with_their_sign_keep_it():
    roster = updated(parsed("id\n#007\n"), parsed(EXPORTS["brightspace"]))
    assert [student.id for student in roster.students] == ["#007", "s2"]


def test_a_bare_list_of_ids_loses_nothing_that_was_known():
    roster = updated(parsed(EXPORTS["canvas"]), parsed("id\n007\ns3\n"))
    assert roster.source.system == "canvas"
    assert (roster.students[0].name, roster.students[0].identifiers["login"]) == ("Student É", "y1")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_terminals_colour_codes_are_no_part_of_any_cell(encoding):
    def red(text):
        return f"\x1b[01;31m\x1b[K{text}\x1b[m\x1b[K"

    text = f"{red('id')},name\n{red('007')},{red('Student')} É\ns2,Student {red('B')}\n"
    assert read(text, encoding) == EXPECTED
    assert read(f"{red('Student A')}\n", encoding) == [("student-a", "Student A")]
    stored = Roster((Student("[01;31m [K007 [m [K"),), "id")
    assert ids_after(stored, text) == [stored.students[0].id, "s2"]


def ids_after(earlier, later):
    earlier = parsed(earlier) if isinstance(earlier, str) else earlier
    return [student.id for student in updated(earlier, parsed(later)).students]


CANVAS = "Student,ID,SIS User ID,SIS Login ID,Section\n"


@pytest.mark.parametrize(
    "earlier",
    [
        Roster((Student("A@example.org"),), "Email address"),  # as the first release stored it
        "UID\nA@example.org\n",
        "id\nA@example.org\n",
        "A@example.org\n",
    ],
)
def test_an_identifier_is_recognised_under_any_header(earlier):
    later = "SID,Email\n1,a@example.org\n2,b@example.org\n"
    assert ids_after(earlier, later) == ["A@example.org", "2"]


def test_a_number_in_canvas_is_not_taken_for_anothers_student_number():
    canvas, numbers = f"{CANVAS}A,42,9001,a,\nB,43,42,b,\n", "SID,Name\n9001,A\n42,B\n"
    assert ids_after(canvas, numbers) == ["42", "43"]
    assert ids_after(numbers, canvas) == ["9001", "42"]
    assert ids_after(Roster((Student("42", "A"),), "ID"), f"{CANVAS}B,43,42,b,\n") == ["43"]
    with pytest.raises(InputError, match=r"'43' already has a copy.*--id-column"):
        ids_after(canvas, "SID,Name\n43,C\n")


@pytest.mark.parametrize("earlier", [f'{CANVAS}"A, Student",42,9001,a,\n', "Student A\n"])
def test_a_namesake_who_cannot_be_told_apart_gets_no_second_sheet(earlier):
    with pytest.raises(InputError, match=r"'Student A'.*already has a copy as"):
        ids_after(earlier, "Email,Name\na@example.org,Student A\nb@example.org,Student B\n")
    assert ids_after(earlier, "Email,Name\nb@example.org,Student B\n") == ["b@example.org"]
    assert ids_after(earlier, "Email,Name\nc@example.org,Student C. A\n") == ["c@example.org"]


def test_a_namesake_with_another_identifier_is_a_new_student():
    assert ids_after(f"{CANVAS}Student A,42,9001,a,\n", "SID,Name\n9002,Student A\n") == ["9002"]
    assert ids_after("id,name\ns1,Student A\n", "id,name\ns2,Student A\n") == ["s2"]


def test_a_number_that_was_saved_with_a_point_is_still_the_students_number():
    (student,) = parsed(f"{CANVAS}A,42.0,9001.0,a1.0,\n").students
    assert student.identifiers == {"canvas": "42", "number": "9001", "login": "a1.0"}
    assert ids_after(f"{CANVAS}A,42,9001,a,\n", f"{CANVAS}A,42.0,9001.0,b,\n") == ["42"]

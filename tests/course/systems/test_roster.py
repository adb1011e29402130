"""Rosters as course systems export them."""

import warnings

import pytest

from etsp_teach.course.manifest import folder_name
from etsp_teach.course.systems.roster import parse_roster
from etsp_teach.errors import EtspWarning, InputError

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
    "no header": "007,Student É\ns2,Student B\n",
}


def read(text, encoding="utf-8", **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", EtspWarning)
        roster = parse_roster(text.encode(encoding), "roster.csv", **options)
    return [(student.id, student.name) for student in roster.students]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("system", EXPORTS)
def test_exports_give_the_same_class(system, encoding):
    assert read(EXPORTS[system].replace("\n", "\r\n"), encoding) == EXPECTED


@pytest.mark.parametrize(
    ("system", "said"), [("canvas", "line 6.*test student"), ("gradescope", "line 2.*Instructor")]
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

"""What `assign` leaves for the instructor to upload, and what it says of it."""

import json
from pathlib import Path

import pytest

from etsp_teach.cli.main import main

ROSTER = "id,name,Known as\ns001,x,Student 1\n"


@pytest.fixture
def assign(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")

    def call(roster, *options):
        Path("roster.csv").write_text(roster, "utf-8")
        command = ["assign", "compare-by-hand", "--roster", "roster.csv", "--out", "hw"]
        assert main([*command, "--secret", "fixed", *options]) == 0
        return capsys.readouterr()

    return call


def test_the_handout_follows_the_class_and_an_edited_one_is_left_alone(assign):
    page, names = Path("hw/class-handout.html"), ("--name-column", "Known as")
    first = json.loads(assign(ROSTER, *names, "--json").out)
    assert first["handout"] == str(page)
    assert [student["name"] for student in first["students"]] == ["Student 1"]
    for_one = page.read_bytes()

    two = ROSTER + "s002,y,Student 2\n"
    assert f"or replace it if it is there:\n  {page}\n" in assign(two, *names).out
    assert len(page.read_bytes()) > len(for_one)

    edited = page.read_bytes() + b"<p>Due on Friday.</p>"
    page.write_bytes(edited)
    said, beside = assign(two + "s003,z,Student 3\n", *names), Path("hw/class-handout (2).html")
    assert page.read_bytes() == edited and len(beside.read_bytes()) > len(edited)
    assert "was edited" in said.err and f"\n  {beside}\n" in said.out


def test_a_canvas_instructor_is_told_of_the_canvas_quiz_alone(assign):
    said = assign('Student,ID,SIS Login ID,Section\n"1, Student",40101,stu1,A\n').out
    assert "canvas-qti.zip" in said and "Moodle" not in said
    assert said.endswith("\n  etsp-teach grade hw WORK.zip\n")

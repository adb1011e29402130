"""A term's commands in any order: no mark is lost, and none falls unseen."""

from pathlib import Path
from random import Random

import pytest

from etsp_teach.course.built_in.table import ASSIGNMENTS
from tests.course.grading.downloads import GRADES, download
from tests.course.instructor import gradebook, review_rows, roster, type_mark
from tests.course.sums import Sums

# What a student may hand in, and what it earns. None is for work that cannot be read.
WORKS = {"4\n6": 4, "4\n7": 2, "5\n6": 2, "5\n7": 0, "four\n6": 2, "x" * (2**20 + 1): None}
SEEDS = [*range(12), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(12, 150))]


class Term:
    """What should stand, kept apart from the product: each student's works, in the order seen."""

    def __init__(self, cli, rng):
        self.cli, self.rng, self.students = cli, rng, ["s1", "s2", "s3"]
        self.seen, self.decided, self.runs, self.count = {}, {}, [], 0

    def work(self):
        """No two are the same file."""
        self.count += 1
        text = self.rng.choice([*WORKS])
        return text, f"{text}\n{self.count}"

    def download(self):
        some = self.rng.sample(self.students, self.rng.randint(2, len(self.students)))
        works = {student: self.work() for student in some}
        files = {f"{student}.txt": file for student, (_, file) in works.items()}
        return [download(files, f"download {self.count}.zip")], works

    def correction(self):
        student, work = self.rng.choice(self.students), self.work()
        Path(f"mail {self.count}.txt").write_text(work[1])
        return [f"mail {self.count}.txt", "--id", student], {student: work}

    def late_student(self):
        self.students.append(f"s{len(self.students) + 1}")
        self.cli("assign", "sums", *roster(*self.students), "--out", "hw")

    def decide(self):
        if readable := [student for student in self.seen if self.standing(student)]:
            student, mark = self.rng.choice(readable), self.rng.choice([0, 1, 2])
            if not any(row["id"] == student and row["marks"] for row in review_rows()):
                type_mark(student, "Q2", str(mark))
                self.decided[student, self.standing(student)[0].split()[1]] = mark

    def standing(self, student):
        return next((w for w in reversed(self.seen[student]) if WORKS[w[0]] is not None), None)

    def expected(self, student):
        if not (work := self.standing(student)):
            return 0
        first, second = work[0].split()
        return 2 * (first == "4") + self.decided.get((student, second), 2 * (second == "6"))

    def grade(self, arguments, works):
        before = self.entered()
        self.runs.append((arguments, works))
        graded = self.cli("grade", "hw", *arguments)
        for student, work in works.items():
            if work not in self.seen.setdefault(student, []):
                self.seen[student].append(work)
        after = self.entered()
        assert {each: after[each] for each in self.seen} == {e: self.expected(e) for e in self.seen}
        for student in before:
            if after[student] < before[student]:
                assert f"{student}: the mark was {before[student]:g}" in self.cli.said
        for result in graded["students"]:
            unread = [WORKS[text] is None for text, _ in self.seen.get(result["id"], [])]
            if unread[-1:] == [True] and unread.count(True) == 1:
                assert "total" in result["review"]

    def entered(self):
        lines = gradebook(Path("hw")) if GRADES.exists() else []
        return {line["id"]: float(line["score"]) for line in lines}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_term_never_loses_or_lowers_a_mark_unseen(cli, monkeypatch, seed):
    monkeypatch.setitem(ASSIGNMENTS, "sums", Sums())
    term = Term(cli, rng := Random(seed))
    cli("assign", "sums", *roster(*term.students), "--out", "hw")
    term.grade(*term.download())
    for step in rng.sample(["download", "correction", "again", "decide"] * 2 + ["late"], 9):
        if step == "late":
            term.late_student()
        elif step == "decide":
            term.decide()
        else:
            term.grade(*rng.choice(term.runs) if step == "again" else getattr(term, step)())
    for run in rng.sample(term.runs, len(term.runs)):
        term.grade(*run)

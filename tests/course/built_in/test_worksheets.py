"""The questions: right by an independent solver, fair by hand, and no giveaways."""

import html
import os
import re
from collections import Counter
from functools import cache
from itertools import product
from pathlib import Path
from urllib.parse import unquote

import pytest
from attrs import evolve

from etsp_teach.cli.main import main
from etsp_teach.course.assignment import Student
from etsp_teach.course.built_in.break_it.goals import GOALS
from etsp_teach.course.built_in.table import assignment_named
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.marking import is_same, mark_answer
from etsp_teach.course.worksheets.problem import QuestionKey, generate
from tests.course.built_in import by_hand
from tests.course.instructor import WORKSHEETS

SHEETS = int(os.environ.get("ETSP_TEST_SHEETS", "12"))
NAMES = [worksheet.name for worksheet in WORKSHEETS]


@cache
def sheets(name):
    worksheet = assignment_named(name)
    drawn = [
        worksheet.problems(SeededRandom("test", name, str(number))) for number in range(SHEETS)
    ]
    return [[(problem, QuestionKey.of(problem)) for problem in sheet] for sheet in drawn]


def questions(name):
    return [question for sheet in sheets(name) for question in sheet]


def all_or_nothing(key):
    return evolve(key, has_part_marks=False)


def test_the_random_source_is_sha256_of_the_seed_and_a_counter():
    # printf '%s 1' "$(printf '["a", "b"]' | sha256sum | cut -c1-64)" | sha256sum
    assert f"{SeededRandom('a', 'b').below(2**256):064x}".startswith("1449c295c228b89a")
    assert SeededRandom("ab", "").below(2**64) != SeededRandom("a", "b").below(2**64)


@pytest.mark.parametrize("name", [name for name in NAMES if name != "break-it"])
def test_a_careful_student_earns_every_mark(name):
    for problem, key in questions(name):
        mark = mark_answer(1, key, [by_hand.solve(problem)])
        assert mark.score == problem.marks, (problem.coordinates, mark.feedback)


def test_break_it_is_marked_as_an_independent_run_would_mark_it():
    verdicts = Counter()
    for problem, key in questions("break-it"):
        model = [(int(x), int(y)) for x, y in re.findall(r"(\d+), (\d+)", problem.answer)]
        assert by_hand.meets(key.challenge, model) is not False
        *others, (x, y) = model
        xs, ys = key.challenge.ranges
        for place in product(range(x - 2, x + 3, 2), (y - 1, y + 2)):
            truth = by_hand.meets(key.challenge, [*others, place])
            if truth is not None and place[0] in xs and place[1] in ys:
                mark = mark_answer(1, key, [str([*others, place])], GOALS)
                assert (mark.score, mark.held) == (truth * problem.marks, False)
                verdicts[key.challenge.goal, truth] += 1
    assert len(verdicts) == 10, "each goal was both met and missed"


@pytest.mark.parametrize(
    ("answer", "complaint"),
    [("(99, 3)", "Stay on the paper"), ("(1, 2) (3, 4)", "exactly 1"), ("4.5 4", "whole numbers")],
)
def test_break_it_keeps_to_its_rules(answer, complaint):
    _, key = sheets("break-it")[0][1]
    assert complaint in mark_answer(1, key, [answer], GOALS).feedback
    assert "place of its own" in mark_answer(1, key, [str(key.challenge.cities[0])], GOALS).feedback


@pytest.mark.parametrize("name", NAMES)
def test_each_known_mistake_loses_its_mark_and_is_explained(name):
    for problem, key in questions(name):
        assert problem.mistakes
        assert not any(is_same(key, decoy.answer, key.answer) for decoy in problem.decoys)
        for mistake in problem.mistakes[:4]:
            mark = mark_answer(1, key, [mistake.answer], GOALS)
            assert mark.score < problem.marks
            assert not mark.held
            assert mark_answer(1, all_or_nothing(key), [mistake.answer], GOALS).score == 0
            assert mistake.why in mark.feedback
            assert mark.picture.startswith("<svg")


def test_a_flipped_sign_is_pointed_out():
    for (lower, key), _, (test, test_key), *_ in sheets("merge-by-hand"):
        upside_down = " ".join(by_hand.Paper(lower.scene.cities).tangent(-1))
        assert "a sign is flipped" in mark_answer(1, key, [upside_down]).feedback
        negated = str(-int(by_hand.solve(test)))
        assert "sign flipped" in mark_answer(1, test_key, [negated]).feedback


def test_a_merge_without_deletions_is_pointed_out():
    for *_, (one_rung, rung_key), (merge, merge_key) in sheets("merge-by-hand"):
        for key, rungs in (
            (rung_key, by_hand.never_deleting(one_rung)[:1]),
            (merge_key, by_hand.never_deleting(merge)),
        ):
            mark = mark_answer(1, key, [" ".join(rungs)])
            assert mark.score <= (key.marks * 2 / 3 if key is merge_key else 0)
            assert "nothing is ever deleted" in mark.feedback
            assert re.search("Delete .–.", mark.feedback)


def test_an_answer_in_the_sheets_own_words_earns_the_mark():
    for _, (pop, key), *_ in sheets("queue-by-hand"):
        for text, city, i, j in re.findall("((.) for edge (.)–(.))", pop.prompt):
            for written in text, f"{i}-{city}-{j}":
                assert mark_answer(2, key, [written]).score == pop.marks * (city == pop.answer)
    for problem, key in (sheet[4] for sheet in sheets("merge-by-hand")):
        left_wins = problem.answer in by_hand.Paper(problem.scene.cities).left
        assert mark_answer(5, key, ["left"]).score == left_wins
        assert mark_answer(5, key, ["right"]).score != left_wins


def test_the_queue_questions_follow_no_fixed_pattern():
    ranks, counts = set(), set()
    for seed in range(20):
        generators = assignment_named("queue-by-hand").generators[2:4]
        stale, joins = (generate(generator, SeededRandom(str(seed))) for generator in generators)
        queue = sorted(stale.given[0].rows[1:], key=lambda row: float(row[1]))
        ranks.add([entry for entry, _ in queue].index(stale.answer))
        counts.add(joins.answer.count("–") // 2)
    assert (ranks, counts) == ({1, 2}, {0, 1, 2})


@pytest.mark.parametrize("name", NAMES)
def test_a_sheet_explains_its_terms_and_says_how_exact_to_be(name):
    rules = str(assignment_named(name).rules)
    for problem, _ in sheets(name)[0]:
        assert all(table in rules for table in re.findall(r"\bB\d", " ".join(problem.working)))
        assert "decimal" in problem.prompt or not problem.tolerance
        assert not {"tour", "tour edge"} <= {*problem.scene.legend.values()}


def shows_success(problem, answer, capsys):
    """Do as the sheet says, and look where it says to."""
    added = [tuple(map(int, place)) for place in re.findall(r"(\d+), (\d+)", answer)]
    paper = by_hand.Paper([*problem.challenge.cities, *added])
    Path("cities.txt").write_text("".join(f"{x} {y}\n" for x, y in paper.at.values()))
    assert main(problem.check.split()[1:]) == 0
    shown = " ".join(capsys.readouterr().out.split())
    match problem.challenge.goal:
        case "high-tangent":
            ends = re.search("(.)–(.), so it is the lower tangent", shown).groups()
            halves = [half.split() for half in re.findall("── ([A-H ]+) done", shown)]
            pairs = [(end, city) for end, half in zip(ends, halves, strict=True) for city in half]
            return any(paper.at[end][1] > paper.at[city][1] for end, city in pairs)
        case "deletion":
            a, b = re.search("(.)–(.)", problem.look_for).groups()
            return f"Delete {a}–{b}" in shown or f"Delete {b}–{a}" in shown
        case "crossing":
            assert "<svg" in Path("tour.svg").read_text(encoding="utf-8")
            return paper.meets_itself(re.search("tour((?: [A-F]){6})", shown)[1].split())
        case "stranding":
            return "stranded" in shown
    return float(re.search(r" c [\d.]+ [\d.]+ \+([\d.]+)%", shown)[1]) >= 1


def test_each_break_it_command_tells_a_right_answer_from_a_wrong(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for problem, _ in (question for sheet in sheets("break-it")[:3] for question in sheet):
        assert shows_success(problem, problem.answer, capsys), problem.title
        assert not shows_success(problem, problem.mistakes[0].answer, capsys), problem.title


def test_using_a_stale_entry_is_pointed_out():
    for problem, key in (sheet[2] for sheet in sheets("queue-by-hand")):
        least, _ = min(problem.given[0].rows[1:], key=lambda row: float(row[1]))
        mark = mark_answer(3, key, [least])
        assert mark.score == 0
        assert "That entry is stale" in mark.feedback


@pytest.mark.parametrize("name", NAMES)
def test_every_question_has_its_own_small_whole_cities(name):
    sets = [problem.scene.cities.coordinates for problem, _ in questions(name)]
    assert len(set(sets)) >= 0.99 * len(sets)
    assert {value for places in sets for place in places for value in place} <= set(range(13))


@pytest.mark.parametrize("name", [name for name in NAMES if name != "break-it"])
def test_no_one_answer_serves_the_whole_class(name):
    for variants in zip(*sheets(name), strict=True):
        keys = [key for _, key in variants]
        assert not all(is_same(key, key.answer, keys[0].answer) for key in keys), keys[0].title


@pytest.mark.parametrize("name", NAMES)
def test_figures_draw_nothing_that_is_asked_for(name):
    for problem, _ in questions(name):
        scene = problem.scene
        assert not scene.circles
        assert not {"new", "deleted", "tree"} & scene.edges.keys()
        if problem.form == "edge":
            drawn = [edge for edges in scene.edges.values() for edge in edges]
            answer = {scene.cities.labels.index(city) for city in problem.answer.split("–")}
            assert answer not in map(set, drawn), problem.title


@pytest.mark.parametrize("name", NAMES)
def test_the_handout_does_not_depend_on_the_answers(name):
    """Change all that is secret, and not a byte of the hand-out may change."""
    worksheet = assignment_named(name)
    problems = [problem for problem, _ in sheets(name)[0]]
    garbled = [
        evolve(p, answer="?", working=["?"], solution=p.scene, mistakes=p.mistakes[::-1])
        for p in problems
    ]
    first, second = (
        evolve(worksheet, generators=[lambda _, p=p: p for p in each]).make(
            Student("s1"), SeededRandom()
        )
        for each in (problems, garbled)
    )
    assert first.handout == second.handout
    assert first.solution != second.solution
    sheet, key = (
        html.unescape(unquote(page)).replace("\u2060", "")
        for page in (first.handout["sheet.html"], first.key_page)
    )
    assert "Ties." in sheet
    assert all(problem.check in re.sub("</?span>", "", sheet) for problem in problems)
    assert sheet.count("<svg") == len(problems)
    for step in (step for problem in problems for step in problem.working):
        assert step in key
        assert step not in sheet

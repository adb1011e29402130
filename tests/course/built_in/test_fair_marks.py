"""On real sheets: English is held, near-misses earn a part, and guesses earn little."""

import html
import re
from itertools import combinations, pairwise, permutations, product
from statistics import mean

import pytest
from attrs import evolve

from etsp_teach.course.built_in.break_it.goals import GOALS
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.marking import mark_answer
from tests.course.built_in import by_hand
from tests.course.built_in.test_worksheets import NAMES, questions

ENGLISH = [
    "I need a hint",
    "not true",
    "Since F is below, C-G",
    "No, nothing is kept",
    "-60 (2 s.f.)",
    "a bad face",
    "no idea",
    "see page 2",
    "n/a",
    "?",
]
AROUND = ["not {}", "{}?", "maybe {}", "{} or so", "I think {}", "{} is wrong", "{}, thanks"]


def asked(title):
    found = [
        each
        for name in NAMES
        if name != "break-it"
        for each in questions(name)
        if each[0].title == title
    ]
    assert found
    return found


def across_the_cut(problem):
    paper = by_hand.Paper(problem.scene.cities)
    return [f"{a}–{b}" for a, b in product(paper.left, paper.right)]


def share(key, parts):
    """With no run to draw, which is slow and changes no mark."""
    quick = evolve(key, run=key.run and evolve(key.run, method="catalogue"))
    mark = mark_answer(1, quick, [", ".join(parts)])
    assert not mark.held, mark.feedback
    return mark.score / mark.max_score


@pytest.mark.slow
def test_every_worksheet_is_out_of_fifteen_and_a_whole_run_weighs_most():
    for name in NAMES:
        marks = {problem.title: problem.marks for problem, _ in questions(name)}
        assert sum(marks.values()) == 15
    assert asked("A whole merge")[0][0].marks == asked("A whole run")[0][0].marks == 6


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.slow
def test_no_text_outside_the_grammar_gets_a_verdict(name):
    for problem, key in questions(name):
        answers = problem.answer, problem.mistakes[0].answer
        for text in ENGLISH + [words.format(each) for words, each in product(AROUND, answers)]:
            mark = mark_answer(1, key, [text], GOALS)
            assert (mark.held, mark.score, mark.written) == (True, 0, text), problem.title


def test_near_misses_of_a_merge():
    for problem, key in asked("A whole merge"):
        rungs = problem.answer.split(", ")
        every = across_the_cut(problem)
        for at, wrong in product((1, 2, 3), set(every) - set(rungs)):
            assert share(key, [*rungs[:at], wrong, *rungs[at + 1 :]]) == 1 / 2
            assert share(key, rungs[:at] + rungs[at + 1 :]) == 2 / 3
            assert 1 / 2 <= share(key, [*rungs[:at], wrong, *rungs[at:]]) < 1
        assert share(key, rungs[:-1]) == 5.5 / 6
        assert share(key, [rungs[0], rungs[2], rungs[1], *rungs[3:]]) == 1 / 2
        for idle in rungs[:1], [rungs[0], rungs[-1]], rungs[::-1], every, every * 4:
            assert share(key, idle) == 0


@pytest.mark.slow
def test_guesses_at_a_merge():
    blind, zigzags = [], []
    for problem, key in asked("A whole merge"):
        first, *_, last = problem.answer.split(", ")
        between = sorted({*across_the_cut(problem)} - {first, last})
        for middle in permutations(between, 3):
            blind.append(share(key, guess := [first, *middle, last]))
            if blind[-1] < 1 and all(len({*a} & {*b}) == 2 for a, b in pairwise(guess)):
                zigzags.append(blind[-1])
    assert mean(blind) < 0.15
    assert mean(zigzags) < 0.25


@pytest.mark.parametrize("title", ["A whole run", "Reading the tour out of B2"])
def test_one_city_in_the_wrong_edge_earns_a_part(title):
    for problem, key in asked(title):
        tour, city = problem.answer.split("–"), key.run.inserted[-1]
        rest = [each for each in tour if each != city]
        shares = [share(key, [*rest[:at], city, *rest[at:]]) for at in range(len(rest))]
        assert sorted(shares) == [1 / 2] * (len(rest) - 1) + [1]


@pytest.mark.parametrize(
    "title", ["A whole run", "Reading the tour out of B2", "Nearest neighbour"]
)
def test_a_guess_at_a_tour_earns_little(title):
    rng = SeededRandom("guess")
    keys = [key for _, key in asked(title)]
    assert mean(share(key, rng.shuffled(key.labels)) for key in keys for _ in range(30)) < 0.1
    assert mean(share(key, key.labels) for key in keys) < 0.25


def test_two_cities_swapped_in_nearest_neighbour_earn_a_part():
    for problem, key in asked("Nearest neighbour"):
        for mistake in problem.mistakes[1:]:
            assert share(key, [mistake.answer]) == 1 / 2


def test_near_misses_and_guesses_at_a_spanning_tree():
    rng, guesses = SeededRandom("guess"), []
    for problem, key in asked("The minimum spanning tree"):
        tree = problem.answer.split(", ")
        drawn = [f"{key.labels[a]}–{key.labels[b]}" for a, b in problem.scene.edges["mesh"]]
        other = next(edge for edge in drawn if edge not in tree)
        assert share(key, [*tree[1:], other]) == 2 / 3
        assert share(key, tree[1:]) == share(key, [*tree, other]) == 5 / 6
        assert share(key, drawn) <= 1 / 6
        assert share(key, map("".join, combinations(key.labels, 2))) == 0
        guesses += [share(key, rng.shuffled(drawn)[:6]) for _ in range(30)]
    assert mean(guesses) < 0.2


def test_one_of_two_entries_earns_half_and_one_too_many_earns_nothing():
    for problem, key in asked("What joins the queue?"):
        for mistake in problem.mistakes:
            is_half = "," in problem.answer and mistake.answer != "none"
            assert share(key, [mistake.answer]) == is_half / 2


def test_a_near_miss_of_break_it_is_shown_but_earns_nothing():
    for problem, key in questions("break-it"):
        mark = mark_answer(1, key, [problem.mistakes[0].answer], GOALS)
        assert (mark.score, mark.held) == (0, False)
        assert "your attempt" in mark.picture


def test_a_wrong_merge_is_shown_its_first_wrong_test():
    for problem, key in asked("A whole merge"):
        paper, right = by_hand.Paper(problem.scene.cities), problem.answer.split(", ")
        for mistake in problem.mistakes:
            theirs = mistake.answer.split(", ")
            at = next(n for n, rung in enumerate(theirs) if rung != right[n])
            mark = mark_answer(7, key, [mistake.answer])
            assert f"base {right[at - 1]}. Rung {at + 1} is {right[at]}, not" in mark.feedback
            assert "your rung" in mark.picture
            if test := re.search("test (.) against the circle through (.)–(.)–(.)", mark.feedback):
                value = re.search(r"= (-?\d+)\. It is", mark.feedback)[1]
                assert (int(value) > 0) == paper.inside(*test.groups()[1:], test[1])
                assert f"determinant {value}".replace("-", "−") in html.unescape(mark.picture)
            else:
                assert "is the only one" in mark.feedback


def test_every_list_of_rungs_gets_feedback():
    problem, key = asked("A whole merge")[0]
    rungs = problem.answer.split(", ")
    for at, edge in product(range(1, 6), combinations(key.labels, 2)):
        mark = mark_answer(7, key, [", ".join([*rungs[:at], "".join(edge)])])
        assert mark.score == 6 or "The first decision that went wrong" in mark.feedback


def test_a_wrong_run_is_shown_its_first_wrong_insertion_with_both_ratios():
    for problem, key in asked("A whole run"):
        paper, city = by_hand.Paper(problem.scene.cities, 15), key.run.inserted[0]
        rest = [each for each in problem.answer.split("–") if each != city]
        for at in range(len(rest)):
            mark = mark_answer(7, key, [" ".join([*rest[:at], city, *rest[at:]])])
            if mark.score == 6:
                continue
            shown = re.findall(r"(.)–(.)–(.), ratio ([\d.]+)", html.unescape(mark.picture))
            assert len({*shown}) == 2
            for i, k, j, ratio in shown:
                assert f"went wrong is where {k} goes in" in mark.feedback
                assert ratio == f"{paper.ratio(i, j, k):.2f}"
                assert f"≈ {ratio}" in mark.feedback


@pytest.mark.parametrize("title", ["A whole run", "Nearest neighbour"])
def test_any_wrong_tour_is_told_its_first_wrong_decision(title):
    rng = SeededRandom("tours")
    for _, key in asked(title):
        for _ in range(3):
            mark = mark_answer(7, key, [" ".join(rng.shuffled(key.labels))])
            assert mark.score == key.marks or "The first decision that" in mark.feedback

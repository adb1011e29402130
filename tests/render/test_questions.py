import math
from collections import Counter

import pytest

import etsp_teach as et
from etsp_teach.render.questions import questions
from etsp_teach.trace.methods import METHODS
from tests.runs import NAMES, run


def right_city(question):
    return question.options[question.answer].city


def test_the_demo_asks_each_kind_with_answers_on_both_sides():
    asked = Counter((question.kind, question.answer > 0) for question in questions(run("demo")))
    assert set(asked) == {(kind, late) for kind in ("winner", "survives", "pop") for late in (0, 1)}


@pytest.mark.parametrize("name", ["demo", "alternating", "stranding"])
def test_each_answer_is_what_the_run_does_next(name):
    trace = run(name)
    for question in questions(trace):
        event, following = trace.events[question.step - 1 : question.step + 1]
        if question.kind == "winner":
            assert following.kind == "rung" and right_city(question) in following.edge
        elif question.kind == "survives":
            assert question.options[question.answer].text.startswith("No") == (
                following.kind == "edge_delete"
            )
        else:
            assert right_city(question) == event.point


def test_the_right_entry_has_the_least_ratio_of_the_options():
    trace = run("demo")
    place = dict(zip(trace.cities.labels, trace.cities.coordinates, strict=True))
    for question in (q for q in questions(trace) if q.kind == "pop"):
        triples = [
            (place[o.text[0]], place[o.text[-3]], place[o.text[-1]]) for o in question.options
        ]
        ratios = [(math.dist(i, k) + math.dist(k, j)) / math.dist(i, j) for k, i, j in triples]
        assert ratios.index(min(ratios)) == question.answer


@pytest.mark.parametrize("method", [name for name in METHODS if name != "branch-and-bound"])
def test_every_method_whose_choices_can_be_foreseen_has_questions(method):
    cities = et.random_points(40 if method == "lin-kernighan" else 11, 4)
    assert len(list(questions(et.solve(cities, method, trace=True).trace))) > 1


@pytest.mark.parametrize("name", NAMES)
def test_a_question_treats_its_options_alike(name):
    for question in questions(run(name)):
        scene, cities = question.scene, [option.city for option in question.options]
        assert len(set(cities)) == len(cities) > 1 and set(cities) <= set(scene.in_play)
        assert not scene.circles and not {"new", "deleted"} & set(scene.edges)
        if question.kind != "survives":
            assert {scene.marks[city] for city in cities} == {"candidate"}
        if question.kind in ("pop", "next"):
            assert cities == sorted(cities)
            assert not any(city in scene.dots for city in cities)

"""What Python answers the practice page, and the questions that only practice has."""

import json
import re
import subprocess
import sys
import zipfile
from http.client import HTTPConnection
from importlib.util import find_spec
from itertools import combinations, permutations
from math import dist
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from etsp_teach.cli.main import main
from etsp_teach.course.built_in.table import ASSIGNMENTS
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.practice.kinds import KINDS
from etsp_teach.practice.page import LINKED_PATH, PORT
from etsp_teach.practice.requests import Practice, problems_of
from tests.helpers import ROOT, run_cli
from tests.playground.homes import local_playground


def asked(do, kind, seed=0, **more):
    return json.loads(Practice().answer(json.dumps({"do": do, "kind": kind, "seed": seed, **more})))


def words(html):
    return " ".join(re.sub("<[^>]*>|\u2060", "", html).replace("&#39;", "'").split())


def edges_in(problem, text):
    index = problem.scene.cities.labels.index
    return {frozenset(map(index, edge.split("–"))) for edge in text.split(", ")}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_is_asked_checked_and_shown(kind):
    problems = problems_of(kind, 1)
    first, right = problems[0], [problem.answer for problem in problems]
    question = words(asked("ask", kind, 1)["html"])
    assert all(problem.prompt in question for problem in problems)
    assert len(problems) > 1 or first.title == KINDS[kind].title
    assert asked("check", kind, 1, written=right)["isRight"] is True
    wrong = asked("check", kind, 1, written=[first.mistakes[0].answer, *right[1:]])
    assert wrong["isRight"] is False and first.mistakes[0].why in words(wrong["html"])
    solution = asked("show", kind, 1)["html"]
    assert "<img" in solution and all(step in words(solution) for step in first.working)
    assert asked("ask", kind, 2) != asked("ask", kind, 1)


def test_every_question_of_every_worksheet_can_be_practised():
    sheets = [each for each in ASSIGNMENTS.values() if isinstance(each, Worksheet)]
    practised = [part for kind in KINDS.values() for part in kind.parts]
    assert sheets and all(each in practised for sheet in sheets for each in sheet.generators)


@pytest.mark.parametrize("text", ["", "B or C", "<b>", "9" * 500])
def test_what_cannot_be_read_is_neither_right_nor_wrong(text):
    answer = asked("check", "lower-tangent", written=[text])
    assert "isRight" not in answer and answer["error"] and "instructor" not in answer["error"]


@pytest.mark.parametrize(
    "change",
    [{"kind": "code-queue"}, {"kind": []}, {"seed": "1"}, {"written": "A"}, {"do": "draw"}],
)
def test_a_bad_request_is_refused(change):
    assert "error" in asked(**{"do": "check", "kind": "winner", "written": ["A"], **change})


@pytest.mark.parametrize("seed", range(15))
def test_just_the_one_two_opt_move_shortens_the_tour(seed):
    [problem] = problems_of("two-opt", seed)
    cities = problem.scene.cities
    order = [*map(cities.labels.index, re.search(r"tour (\S+)\.", problem.prompt)[1].split("–"))]

    def sides(tour):
        return {frozenset(pair) for pair in zip(tour, [*tour[1:], tour[0]], strict=True)}

    def length(edges):
        return sum(dist(*(cities.coordinates[city] for city in edge)) for edge in edges)

    tours = {frozenset(sides((0, *rest))) for rest in permutations(range(1, 7))}
    near = [tour for tour in tours if len(sides(order) - tour) == 2]
    [shorter] = [tour for tour in near if length(tour) < length(sides(order)) + 0.1]
    assert edges_in(problem, problem.answer) == sides(order) - shorter
    told = re.search(r"tour is (\S+),", problem.working[-1])[1].split("–")
    assert sides([*map(cities.labels.index, told)]) == shorter


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("kind", ["one-tree", "penalty"])
def test_the_one_tree_is_the_least_of_all_and_its_bound_is_true(kind, seed):
    tree, bound = problems_of(kind, seed)
    cities = tree.scene.cities
    assert cities == bound.scene.cities
    found = re.match(r"(\w) has a penalty of (\d)", tree.prompt)
    assert bool(found) == (kind == "penalty")
    city, penalty = (cities.labels.index(found[1]), int(found[2])) if found else (None, 0)

    def length(edges):
        return sum(cities.distance(*edge) + penalty * (city in edge) for edge in edges)

    def spans(edges):
        reached = {1}
        for _ in edges:
            reached.update(*(edge for edge in edges if reached & {*edge}))
        return len(reached) == 5

    trees = filter(spans, combinations(combinations(range(1, 6), 2), 4))
    every = [[*rest, (0, a), (0, b)] for rest in trees for a, b in combinations(range(1, 6), 2)]
    least, second, *_ = sorted(every, key=length)
    assert edges_in(tree, tree.answer) == {*map(frozenset, least)}
    assert length(second) > length(least) + 0.1
    assert float(bound.answer) == pytest.approx(length(least) - 2 * penalty, abs=0.0051)
    tours = (zip((0, *rest), (*rest, 0), strict=True) for rest in permutations(range(1, 6)))
    assert length(least) <= min(map(length, tours)) + 1e-9
    rounded = sum(round(length([edge]), 2) for edge in least) - 2 * penalty
    assert asked("check", kind, seed, written=[tree.answer, f"{rounded:.1f}"])["isRight"]
    written = ", ".join("-".join(cities.labels[end] for end in edge) for edge in second)
    wrong = words(asked("check", kind, seed, written=[written, bound.answer])["html"])
    assert "is shorter than" in wrong or "leaves out the penalty" in wrong


def test_the_site_has_all_that_practice_needs_and_no_model_solution(tmp_path):
    assert main(["playground", "--site", str(tmp_path / "site")]) == 0
    for name in "etsp_teach.zip", "practice.zip":
        zipfile.ZipFile(tmp_path / "site" / name).extractall(tmp_path)
    published = [path.as_posix() for path in (tmp_path / "lib" / "etsp_teach").rglob("*")]
    assert not [name for name in published if re.search("/programming|built_in/code_|model", name)]
    program = (
        "from etsp_teach.practice.requests import KINDS, Practice, problems_of\n"
        "for kind in KINDS:\n"
        "    written = [problem.mistakes[0].answer for problem in problems_of(kind, 1)]\n"
        "    for handler in Practice().handlers.values():\n"
        "        print('html' in handler({'kind': kind, 'seed': 1, 'written': written}))"
    )
    if sys.version_info < (3, 11):  # cattrs then needs a module that Pyodide's Python has built in
        (tmp_path / "lib/exceptiongroup").symlink_to(
            Path(find_spec("exceptiongroup").origin).parent
        )
    command = [sys.executable, "-S", "-E", "-c", program]  # with no installed package
    ended = subprocess.run(
        command, cwd=tmp_path / "lib", capture_output=True, text=True, check=False
    )
    assert ended.stdout.split() == ["True"] * 3 * len(KINDS), ended.stderr


def test_a_link_needs_no_token_but_all_else_does():
    with local_playground("winner", "--port", 0, name="practice") as (_, address):
        parts = urlsplit(address)
        assert parts.fragment == "winner"

        def response(method, path, host=parts.netloc):
            connection = HTTPConnection(parts.netloc)
            connection.request(method, path, headers={"Host": host})
            answer = connection.getresponse()
            connection.close()
            return answer.status, answer.getheader("Location")

        assert response("GET", LINKED_PATH) == (303, address.removesuffix("#winner"))
        assert response("GET", f"/?{parts.query}") == (200, None)
        assert response("GET", LINKED_PATH, host="example.invalid") == (403, None)
        assert response("GET", "/") == response("POST", "/answer") == (403, None)
        taken = run_cli("practice", "--no-open", "--port", parts.port)
        assert taken.returncode == 2 and "--port" in taken.stderr


def test_a_second_server_takes_a_free_port_and_says_so():
    with (
        local_playground(name="practice") as (_, first),
        local_playground(name="practice") as (process, second),
    ):
        assert urlsplit(second).port not in (PORT, urlsplit(first).port)
        assert str(PORT) in process.stdout.readline() + process.stdout.readline()


def test_an_unknown_name_is_refused_with_the_choices():
    ended = run_cli("practice", "code-queue", "--no-open")
    assert ended.returncode == 2 and "merge-by-hand" in ended.stderr and not ended.stdout


def test_the_lessons_link_to_every_kind_and_to_no_other():
    text = "".join(path.read_text("utf-8") for path in (ROOT / "docs").glob("*.md"))
    linked = re.findall(rf"\(http://127.0.0.1:{PORT}{LINKED_PATH}#([^)]*)\)", text)
    assert {*linked} == {*KINDS}

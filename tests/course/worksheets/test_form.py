"""The sheet as a form, filled in through Chromium as a student would."""

import json
import re
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import pytest
from pypdf import PdfReader

from etsp_teach.course.assignment import Student, digest
from etsp_teach.course.built_in.table import assignment_named
from etsp_teach.course.manifest import Manifest
from etsp_teach.course.seeded_random import SeededRandom
from etsp_teach.course.worksheets.answers.answer_file import read_answer_file
from etsp_teach.course.worksheets.problem import Problem
from etsp_teach.course.worksheets.worksheet import Worksheet
from etsp_teach.geometry import as_cities
from etsp_teach.render.scenes.scene import Scene
from tests.course.instructor import WORKSHEETS, roster
from tests.helpers import ROOT

NAMES = [worksheet.name for worksheet in WORKSHEETS]
AXE = ROOT / ".ci/node_modules/axe-core/axe.min.js"
LAPTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 320, "height": 640}, "has_touch": True, "is_mobile": True}

# Of the first release's sheet.html, for s1, "Ann <b>Lee</b>", with the secret "frozen".
RELEASED = {
    "merge-by-hand": "616028ded6a0eff9c8be52c0b262dfa7c86781b2f22a99815a391208d214243d",
    "queue-by-hand": "1b20070ce6508e829828027efb2cea6f6a819190ba0c73c7fde02a6d61cf7025",
    "compare-by-hand": "5a30d354b4d06c12aff5f36c71703c007a4a07a6837c563403b457d1e75301dc",
    "break-it": "a1434f61fd01e8252912d789c8298546fb5536036f914876f6fa5aab2a08e488",
}

# An instructor's own worksheet, with a question of each form.
OWN_ANSWERS = {
    "city": "C",
    "edge": "A–D",
    "edges": "A–B, B–C",
    "rungs": "A–C, B–C, B–D",
    "entry": "A–C–B",
    "entries": "none",
    "tour": "A–C–D–B",
    "number": "-0.5",
    "yes-no": "no",
    "places": "(-1, 2), (3, 0)",
}
Q = {form: number for number, form in enumerate(OWN_ANSWERS, 1)}


def own_worksheet(answers=OWN_ANSWERS):
    scene = Scene(as_cities([(-2, 0), (0, 5), (3, -1), (6, 4)]))
    same = {"scene": scene, "solution": scene, "mistakes": [], "working": []}
    problems = [
        Problem(title=form, prompt="Which?", form=form, answer=answer, **same)
        for form, answer in answers.items()
    ]
    generators = [lambda _, problem=problem: problem for problem in problems]
    return Worksheet(name="own", title="Own", summary="", rules=[], generators=generators)


@cache
def copy_of(name, student_id="s1", student_name="Ann Lee"):
    worksheet = own_worksheet() if name == "own" else assignment_named(name)
    return worksheet.make(Student(student_id, student_name), SeededRandom("form", name))


class Form:
    """One open sheet. It finds things as a student does, by what the page shows."""

    def __init__(self, page, is_touch):
        self.page, self.is_touch = page, is_touch

    def question(self, number):
        return self.page.locator(f"#q{number}")

    def state(self, number):
        return self.question(number).get_by_role("status").inner_text()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def click_place(self, number, x, y):
        """By the numbers along the squared paper's axes."""
        figure = self.question(number).locator("svg")
        figure.scroll_into_view_if_needed()
        left, top = figure.evaluate(
            """(svg, [x, y]) => {
                const tick = (anchor, value, axis) => +[...svg.querySelectorAll(
                    `text[text-anchor=${anchor}][font-size="10"]`
                )].find((text) => text.textContent == value).getAttribute(axis);
                const point = new DOMPoint(tick("middle", x, "x") + 4, tick("end", y, "y"))
                    .matrixTransform(svg.getScreenCTM());
                return [point.x, point.y];
            }""",
            [x, y],
        )
        (self.page.touchscreen.tap if self.is_touch else self.page.mouse.click)(left, top)

    def click_cities(self, number, labels):
        listed = self.question(number).locator(".coordinates").inner_text()
        places = {city: place for city, *place in re.findall(r"(\w) \((.+?), (.+?)\)", listed)}
        for label in labels:
            self.click_place(number, *places[label])

    def fill_by_pointer(self, questions):
        for number, question in enumerate(questions, 1):
            form, answer, section = question["form"], question["answer"], self.question(number)
            if form == "number":
                section.get_by_role("textbox").fill(answer.lstrip("-"))
                if answer.startswith("-"):
                    self.press(f"Q{number}, change the sign")
            elif form == "yes-no" or answer == "none":
                section.get_by_label(re.compile(rf"\b{answer}$")).click()
            elif form == "places":
                for place in re.findall(r"\((.+?), (.+?)\)", answer):
                    self.click_place(number, *place)
            else:
                self.click_cities(number, re.findall("[A-Z]", answer))

    def tab_to(self, selector):
        for _ in range(20):
            self.page.keyboard.press("Tab")
            if self.page.evaluate("(s) => document.activeElement.matches(s)", selector):
                return
        pytest.fail(f"Tab does not reach {selector}")

    def fill_by_keyboard(self, questions):
        keyboard = self.page.keyboard
        for number, question in enumerate(questions, 1):
            answer = question["answer"]
            if answer in ("yes", "no", "none"):
                self.tab_to(f"#q{number} input")
                keyboard.press("ArrowDown" if answer == "no" else "Space")
                continue
            for value in re.findall(r"[A-Z]|-?[\d.]+", answer):
                self.tab_to(f"#q{number} :is(select, input)")
                keyboard.type(value)

    def save(self):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name="Save answers.txt").press("Enter")
        assert download.value.suggested_filename == "answers.txt"
        return Path(download.value.path()).read_bytes().decode()

    def answers(self):
        return {n: each[0] for n, each in read_answer_file(self.save()).answers.items() if each}


@contextmanager
def opened(browser, path, script="", **options):
    """It fails on any error in the console, and on any request but for a file."""
    with browser.new_context(**(LAPTOP | options)) as context:
        context.set_default_timeout(10_000)
        context.add_init_script(script)
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("request", lambda sent: sent.url.startswith("file:") or faults.append(sent.url))
        page.goto(path.resolve().as_uri())
        yield Form(page, options.get("has_touch", False))
        assert not faults


def written(folder, copy, name="sheet.html"):
    (folder / name).write_text(copy.handout["sheet.html"], "utf-8")
    return folder / name


@pytest.fixture
def own(browser, tmp_path):
    with opened(browser, written(tmp_path, copy_of("own"))) as form:
        yield form


@pytest.mark.parametrize("name", NAMES)
def test_a_late_student_of_a_format_1_folder_gets_the_released_sheet(cli, name):
    Manifest(name, "frozen", "", [], version=1).save(Path("hw"))
    cli("assign", name, *roster(s1="Ann <b>Lee</b>"), "--out", "hw")
    assert digest(Path("hw/students/s1/sheet.html").read_bytes()) == RELEASED[name]


@pytest.mark.parametrize("name", NAMES)
def test_a_sheet_earns_full_marks_by_mouse_by_touch_and_by_keyboard(browser, cli, name):
    ways = {
        "mouse": (Form.fill_by_pointer, LAPTOP),
        "touch": (Form.fill_by_pointer, PHONE),
        "keyboard": (Form.fill_by_keyboard, LAPTOP),
    }
    cli("assign", name, *roster(*ways), "--out", "hw", "--secret", "form")
    Path("in").mkdir()
    for number, (way, (fill, device)) in enumerate(ways.items()):
        key = json.loads(Path(f"hw/instructor/keys/{way}.json").read_text())
        with opened(browser, Path(f"hw/students/{way}/sheet.html"), **device) as form:
            fill(form, key["questions"])
            form.tab_to(".save")
            text = form.save()
            assert (
                form.page.evaluate("document.documentElement.scrollWidth")
                <= (device["viewport"]["width"])
            )
        assert text == Path(f"hw/instructor/solutions/{way}/answers.txt").read_text("utf-8")
        Path(f"in/answers ({number}).txt").write_text(text, "utf-8")  # known by its id line alone
    students = cli("grade", "hw", "in")["students"]
    assert [each["score"] == each["max_score"] for each in students] == [True] * len(ways)


@pytest.mark.parametrize("fill", [Form.fill_by_pointer, Form.fill_by_keyboard])
def test_an_instructors_own_worksheet_takes_every_form(own, tmp_path, fill):
    copy = copy_of("own")
    assert own.save() == copy.handout["answers.txt"]
    own.page.reload()
    fill(own, copy.key["questions"])
    assert own.save() == copy.solution["answers.txt"]
    (tmp_path / "answers.txt").write_text(own.save(), "utf-8")
    assert all(m.score == m.max_score for m in own_worksheet().mark(tmp_path, copy.key))


def test_the_form_is_the_same_whatever_the_answers_are():
    others = {"edges": "A–D", "rungs": "A–C", "entries": "A–C–B, B–D–C", "places": "(0, 0)"}
    other = own_worksheet(OWN_ANSWERS | others | {"number": "1234", "city": "A", "yes-no": "yes"})
    made = other.make(Student("s1", "Ann Lee"), SeededRandom("form", "own"))
    assert made.handout == copy_of("own").handout


def test_a_half_entered_answer_is_pointed_out_and_held_as_it_stands(own, tmp_path):
    halves = {"edge": "A", "edges": "ABC", "rungs": "ABBA", "entry": "AB", "tour": "ABC"}
    for form, labels in halves.items():
        own.click_cities(Q[form], labels)
    own.question(Q["number"]).get_by_role("textbox").fill("-.")
    own.page.get_by_label(f"Q{Q['places']}, place 1, x").fill("3")
    own.click_cities(Q["city"], "B")
    assert own.state(Q["edges"]) == "Unfinished. Edge 2 lacks a city."
    assert own.state(Q["rungs"]) == "Unfinished. Rung 2 is given twice."
    assert own.answers()[Q["edges"]] == "A-B; C-_ ?"
    (tmp_path / "answers.txt").write_text(own.save(), "utf-8")
    marks = own_worksheet().mark(tmp_path, copy_of("own").key)
    assert [number for number, mark in enumerate(marks, 1) if mark.held] == [2, 3, 4, 5, 7, 8, 10]
    said = own.page.locator("#hand-in").inner_text()
    assert "Unfinished: Q2, Q3, Q4, Q5, Q7, Q8, Q10." in said


def test_a_number_field_never_makes_another_number_of_what_was_typed(own):
    box = own.question(Q["number"]).get_by_role("textbox")
    for typed, text in {
        "1,24": "1.24",
        "−.5": "-0.5",
        "7.": "7",
        "3/4": "3/4 ?",
        "1e3 # Q1:": "1e3 Q1 ?",
    }.items():
        box.clear()
        box.press_sequentially(typed)
        assert own.answers() == {Q["number"]: text}
    own.press(f"Clear Q{Q['number']}")
    box.press_sequentially("3/4")
    assert own.state(Q["number"]).startswith("Unfinished. Write one decimal number")


def test_an_answer_can_be_corrected(own):
    own.click_cities(Q["edge"], "ABCCD")
    own.click_cities(Q["tour"], "ABBCDA")
    own.click_cities(Q["edges"], "ABCD")
    own.press(f"Clear Q{Q['edges']}")
    for _ in range(3):
        own.press(f"Undo Q{Q['edges']}")
    assert own.answers() == {Q["edge"]: "C-D", Q["tour"]: "A-B-C-D", Q["edges"]: "A-B"}
    own.page.get_by_label(f"Q{Q['edge']}, other end").press("C")
    assert own.state(Q["edge"]) == "Entered: C-D"


def test_none_and_entries_exclude_each_other(own):
    number, none = Q["entries"], own.page.get_by_label("There are none")
    own.click_cities(number, "ACB")
    none.check()
    assert own.state(number) == "Entered: none"
    own.click_cities(number, "ACBBDC")
    assert own.state(number) == "Entered: A-C-B, B-D-C"
    none.check()
    own.question(number).get_by_role("combobox").first.press("A")
    assert not none.is_checked()


def test_a_new_city_needs_a_place_of_its_own_on_the_paper(browser, tmp_path):
    copy = copy_of("break-it")
    x, y = copy.key["questions"][1]["challenge"]["cities"][0]
    with opened(browser, written(tmp_path, copy)) as form:
        form.click_place(2, x, y)
        assert form.state(2) == "There is a city there already. No answer yet."
        form.page.get_by_label("Q2, x").fill(str(x))
        form.page.get_by_label("Q2, y").fill(str(y))
        assert "falls on a given city" in form.state(2)
        assert form.answers() == {2: f"{x}, {y} ?"}  # which the instructor is asked about
        form.page.get_by_label("Q2, y").fill("13")
        assert "needs y from" in form.state(2)
        assert form.answers() == {2: f"{x}, 13 ?"}


def test_the_draft_comes_back_on_its_own_sheet_alone(own, tmp_path):
    own.fill_by_pointer(copy_of("own").key["questions"])
    own.click_cities(Q["edge"], "B")
    before = own.save()
    own.page.goto(written(tmp_path, copy_of("own", "s2"), "other.html").as_uri())
    assert own.answers() == {}
    own.page.goto((tmp_path / "sheet.html").as_uri())
    assert own.save() == before
    assert own.state(Q["edge"]).startswith("Unfinished")


def test_a_second_tab_follows_the_first(own):
    second = Form(own.page.context.new_page(), is_touch=False)
    second.page.goto(own.page.url)
    second.click_cities(Q["edge"], "AB")
    own.page.get_by_text("Entered: A-B").wait_for()
    own.click_cities(Q["city"], "C")
    assert own.answers() == {Q["city"]: "C", Q["edge"]: "A-B"}


@pytest.mark.parametrize("draft", ["{", "7", '[null, 3, ["Z", {}]]', '[["1e9x"]]', '[["-", "A"]]'])
def test_a_damaged_draft_writes_no_answer_that_could_be_marked(own, draft):
    own.fill_by_pointer(copy_of("own").key["questions"])
    own.page.evaluate("(d) => Object.keys(localStorage).forEach((k) => localStorage[k] = d)", draft)
    own.page.reload()
    assert [answer for answer in own.answers().values() if not answer.endswith(" ?")] == []


def test_it_works_where_storage_and_the_clipboard_are_refused(browser, tmp_path):
    refuse = """
        const refused = { get() { throw new DOMException("no", "SecurityError"); } };
        Object.defineProperty(window, "localStorage", refused);
        Object.defineProperty(navigator, "clipboard", refused);
        document.execCommand = () => false;
    """
    with opened(browser, written(tmp_path, copy_of("own")), refuse) as form:
        assert form.page.get_by_text("keeps no draft").is_visible()
        form.click_cities(Q["city"], "D")
        form.press("Copy the answers")
        form.page.get_by_text("would not copy").wait_for()
        assert form.page.evaluate("String(getSelection())").strip() == form.save().strip()
        assert form.answers() == {Q["city"]: "D"}
        form.click_cities(Q["city"], "A")
        with form.page.expect_event("dialog") as asked:
            # Leave by reloading: Chromium may crash if a page that refused to close is closed.
            form.page.evaluate("setTimeout(() => location.reload())")
        assert asked.value.type == "beforeunload"
        asked.value.dismiss()
        assert form.answers() == {Q["city"]: "A"}


def test_it_copies_what_it_saves(own):
    own.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    own.click_cities(Q["edge"], "AB")
    own.press("Copy the answers")
    own.page.get_by_text("The text is copied").wait_for()
    assert own.page.evaluate("navigator.clipboard.readText()") == own.save()


def test_a_name_and_an_id_stay_text(browser, tmp_path):
    odd = "</textarea></script><i>$& Zoë \"'"
    copy = copy_of("own", odd, odd)
    with opened(browser, written(tmp_path, copy)) as form:
        assert form.page.locator(".byline bdi").all_inner_texts() == [odd, odd]
        assert form.page.locator("i").count() == 0
        assert form.save() == copy.handout["answers.txt"]


def test_with_no_script_it_is_a_sheet_to_read(browser, tmp_path):
    with opened(browser, written(tmp_path, copy_of("own")), java_script_enabled=False) as form:
        text = form.page.locator("main").inner_text()
    assert text.count("Answer with") == len(Q)
    assert "Save" not in text


def test_it_prints_its_marks_and_answers_and_no_controls(own, tmp_path):
    own.click_cities(Q["tour"], "ACDB")
    own.page.pdf(path=tmp_path / "sheet.pdf")
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "sheet.pdf").pages)
    text = " ".join(text.split())
    assert text.count("Answer with") == len(Q) == len(re.findall(r"\d marks?\b(?!\.)", text))
    assert "A-C-D-B" in text
    assert not re.search("Undo|Clear|Click|Save|draft", text)


@pytest.mark.parametrize("device", [LAPTOP, PHONE], ids=["laptop", "phone"])
@pytest.mark.parametrize("name", [*NAMES, "own"])
def test_it_passes_axe_blank_and_filled_in(browser, tmp_path, name, device):
    if not AXE.is_file():
        pytest.skip("axe-core is not in .ci/node_modules, where .ci/run installs it")
    faults = """async () => (await axe.run({ rules: { "target-size": { enabled: true } } }))
        .violations.map((each) => [each.id, each.nodes[0].html])"""
    copy = copy_of(name)
    with opened(browser, written(tmp_path, copy), **device) as form:
        form.page.add_script_tag(path=AXE)
        assert form.page.evaluate(faults) == []
        form.fill_by_pointer(copy.key["questions"])
        if name == "break-it":
            form.page.get_by_label("Q2, y").clear()
        else:
            form.page.get_by_label("other end").first.select_option("")
        assert form.page.get_by_text("Unfinished.").is_visible()
        form.save()
        form.page.get_by_text("What the file holds").click()
        assert form.page.evaluate(faults) == []

"""The practice page in Chromium, on the local server and on the static site."""

import re

import pytest
from markdown_it import MarkdownIt

from etsp_teach.practice.page import LINKED_PATH, PAGE, PORT
from etsp_teach.practice.requests import problems_of
from tests.browser import expect
from tests.helpers import ROOT
from tests.playground.homes import ASSETS, HAS_ASSETS, NO_ASSETS, local_playground, static_site

AXE = ASSETS / "node_modules" / "axe-core" / "axe.min.js"
PHONE = {"viewport": {"width": 360, "height": 700}, "has_touch": True, "is_mobile": True}


@pytest.fixture(scope="module")
def local():
    with local_playground("--port", 0, name="practice") as (_, address):
        yield address.partition("/?")[0] + LINKED_PATH


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if not HAS_ASSETS:
        pytest.skip(NO_ASSETS)
    with static_site(tmp_path_factory.mktemp("host"), "--assets", ASSETS) as address:
        yield address + PAGE


@pytest.fixture
def opened(browser):
    """It opens an address. The test fails if the page errs, or asks another host for anything."""
    contexts, faults = [], []

    def open_(address, before="", **options):
        contexts.append(browser.new_context(**options))
        page, host = contexts[-1].new_page(), re.match("http://[^/]*", address)[0]
        page.add_init_script(before)
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: host in sent.url or faults.append(sent.url))
        page.goto(address)
        return page

    yield open_
    for context in contexts:
        context.close()
    assert not faults


def problems(page):
    page.wait_for_selector("fieldset .buttons", timeout=120_000)
    return problems_of(*page.evaluate("[current.kind, current.seed]"))


def check(page, number, verdict):
    page.fill("fieldset input", number)
    page.click("#check")
    expect(page.locator("#verdict")).to_contain_text(verdict)


def answer_one(page, is_right=True):
    [problem] = problems(page)
    number = problem.answer if is_right else problem.mistakes[0].answer
    check(page, number, "Right." if is_right else "sign flipped")
    page.click("#another")


@pytest.mark.parametrize("home", ["local", "site"])
def test_three_right_answers_running_earn_a_tick_that_lasts(opened, request, home):
    page = opened(f"{request.getfixturevalue(home)}#circle-test")
    mark = page.locator('[data-kind="circle-test"] .run')
    for is_right, shown in (True, "●○○"), (False, "○○○"), (True, "●○○"), (True, "●●○"), (True, "✓"):
        answer_one(page, is_right)
        expect(mark).to_have_text(shown)
    page.reload()
    expect(page.locator("#progress")).to_contain_text("1 of 29")
    page.on("dialog", lambda dialog: dialog.accept())
    page.click("#forget")
    expect(mark).to_have_text("○○○")


def test_two_clicks_lead_from_a_lesson_in_a_clone_to_a_checked_answer(opened, local):
    lesson = (ROOT / "docs" / "delaunay.md").read_text("utf-8")
    lesson = lesson.replace(
        f"http://127.0.0.1:{PORT}{LINKED_PATH}", local
    )  # the port may be in use
    page = opened(local)
    page.goto("about:blank")
    page.set_content(MarkdownIt().render(re.sub(r"!\[.*", "", lesson)))
    page.get_by_role("link", name="Work out a circle test").click()
    check(page, problems(page)[0].answer, "Right.")


def test_only_a_first_try_without_help_counts(opened, local):
    page = opened(f"{local}#circle-test")
    [problem] = problems(page)
    page.click("#check")
    expect(page.locator("#message")).to_have_text("Give an answer first.")
    for _ in range(3):
        check(page, problem.answer, "Right.")
    expect(page.locator("#run")).to_contain_text("1 of 3")
    page.click("#another")
    [problem] = problems(page)
    page.click("#show")
    expect(page.locator("#solution")).to_contain_text(problem.working[0])
    assert page.locator("#solution img").evaluate("(image) => image.naturalWidth") > 300
    check(page, problem.answer, "Right.")
    expect(page.locator("#run")).to_contain_text("0 of 3")


def test_a_question_and_its_answer_outlast_a_reload_until_it_is_solved(opened, local):
    page = opened(f"{local}#circle-test")
    [problem] = problems(page)
    check(page, "0", "Not right.")
    page.reload()
    assert problems(page) == [problem] and page.input_value("fieldset input") == "0"
    check(page, problem.answer, "Right.")
    expect(page.locator("#run")).to_contain_text("0 of 3")
    page.reload()
    assert problems(page) != [problem]


def test_it_works_by_keyboard_alone(opened, local):
    page = opened(f"{local}#next-rung")
    [problem] = problems(page)
    for label in problem.answer.split("–"):
        page.keyboard.press("Tab")
        page.keyboard.press(label)
    for key in "Tab", "Tab", "Tab", "Enter":  # past Undo and Clear
        page.keyboard.press(key)
    expect(page.locator("#verdict")).to_contain_text("Right.")
    for key in "Tab", "Tab", "Tab", "Enter":  # past Show me and Another, to the list
        page.keyboard.press(key)
    expect(page.locator("#title")).to_have_text("The lower tangent")
    expect(page.locator("#title")).to_be_focused()


@pytest.mark.parametrize("home", ["local", "site"])
def test_a_one_tree_is_tapped_out_on_a_phone(opened, request, home):
    page = opened(f"{request.getfixturevalue(home)}#penalty", **PHONE)
    tree, bound = problems(page)
    for label in re.findall("[A-Z]", tree.answer):
        page.locator(f'[data-city="{tree.scene.cities.labels.index(label)}"]').tap(force=True)
    check(page, "1", "Its bound: Not right.")
    check(page, bound.answer, "Its bound: Right.")
    expect(page.locator(".verdict.right")).to_have_count(2)
    expect(page.locator("#verdict")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_stored_progress_of_version_1_opens_and_a_worksheet_starts_where_it_left_off(opened, local):
    stored = """
        localStorage["etsp-teach:practice:1:cost-ratio"] = '{"run":0,"done":true}';
        localStorage["etsp-teach:practice:1:first-pop"] = '{"run":2,"done":false}';
        localStorage["etsp-teach:practice:1:flip"] = '{"run":';"""
    page = opened(f"{local}#queue-by-hand", stored)
    expect(page.locator("#title")).to_have_text("Which entry pops?")
    expect(page.locator("#run")).to_contain_text("2 of 3")
    expect(page.locator("#progress")).to_contain_text("1 of 29")


def test_a_browser_that_stores_nothing_still_counts(opened, local):
    page = opened(f"{local}#circle-test", "Storage.prototype.setItem = () => { throw Error(); }")
    answer_one(page)
    expect(page.locator("#run")).to_contain_text("1 of 3")
    expect(page.locator("#keeping")).to_contain_text("stores nothing")


@pytest.mark.skipif(not AXE.is_file(), reason="axe-core is not in .ci/node_modules")
@pytest.mark.parametrize("device", [{}, PHONE], ids=["laptop", "phone"])
def test_it_passes_axe_with_a_verdict_and_a_solution(opened, local, device):
    page = opened(f"{local}#cost-ratio", **device)
    problems(page)
    check(page, "9", "Not right.")
    page.click("#show")
    page.wait_for_selector("#solution img")
    page.evaluate(AXE.read_text("utf-8"))
    assert page.evaluate("axe.run().then((run) => run.violations.map(({id}) => id))") == []

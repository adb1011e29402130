"""The page under quick hands, slow answers and small screens."""

import io
import math
from contextlib import contextmanager

import pytest

from tests.browser import expect
from tests.helpers import ROOT
from tests.playground.actions import (
    BY_X,
    TWELVE,
    cities_on,
    drag,
    drop,
    follow,
    fragment,
    has_the_tour_of_solve,
    type_code,
)
from tests.playground.homes import dot, idle, local_playground


@contextmanager
def answers_held(page):
    page.evaluate(
        """() => {
            const answer = python.answer;
            const held = new Promise((release) => (window.release = release));
            python.answer = (text) => held.then(() => answer.call(python, text));
            window.restore = () => (python.answer = answer);
        }"""
    )
    try:
        yield
    finally:
        page.evaluate("restore(), release()")
    idle(page)


@pytest.mark.parametrize(
    ("key", "left"), [("Control+z", TWELVE), ("Delete", TWELVE[:6] + TWELVE[7:])]
)
def test_an_undo_or_a_deletion_ends_a_drag(page, key, left):
    page.mouse.move(*dot(page, 6))
    page.mouse.down()
    page.mouse.move(300, 200, steps=3)
    page.keyboard.press(key)
    page.mouse.move(350, 250, steps=3)
    page.mouse.up()
    assert cities_on(page) == list(left)


def test_a_click_right_after_fit_adds_a_city_under_the_pointer(page):
    follow(page, TWELVE, view="-40,-40,90,90")
    with answers_held(page):
        page.click("#fit")
        page.mouse.click(150, 150)
    assert len(cities_on(page)) == 13 and math.dist(dot(page, 12), (150, 150)) < 1.5


def test_cities_added_right_after_random_join_the_new_ones(page):
    page.evaluate("void (Math.random = () => 0.5)")  # a click that met a city would add none
    page.fill("#count", "5")
    with answers_held(page):
        page.click("#random")
        page.mouse.click(100, 300)
        page.keyboard.press("a")
    assert len(cities_on(page)) == 7 and math.dist(dot(page, 5), (100, 300)) < 1.5


def test_late_cities_do_not_overrule_what_was_chosen_since(page):
    with answers_held(page):
        page.select_option("#example", "flip")
        page.click("#clear")
    assert cities_on(page) == []
    with answers_held(page):
        page.select_option("#example", "deletion")
        page.click("[data-mode=steps]")
    expect(page.locator("#position")).to_have_text("Step 1 of 46")


def test_a_held_arrow_is_undone_at_once(page):
    page.mouse.click(*dot(page, 6))
    for _ in range(5):
        page.keyboard.down("ArrowLeft")
    page.keyboard.up("ArrowLeft")
    assert cities_on(page) != list(TWELVE)
    page.keyboard.press("Control+z")
    assert cities_on(page) == list(TWELVE)


def test_playing_and_a_held_key_wait_for_a_slow_step(page):
    follow(page, TWELVE, mode="steps")
    with answers_held(page):
        for _ in range(5):
            page.keyboard.down("ArrowRight")
        page.keyboard.up("ArrowRight")
    expect(page.locator("#position")).to_have_text("Step 2 of 236")
    page.select_option("#speed", label="16×")
    with answers_held(page):
        page.click("#play")
        page.wait_for_function("() => step > 2")
        page.wait_for_timeout(400)
        page.click("#play")
    expect(page.locator("#position")).to_have_text("Step 3 of 236")
    page.select_option("#speed", label="1×")


def test_the_back_button_brings_back_the_cities_before_a_link(page):
    page.evaluate("location.hash = 'cities=0,0;5,1;2,6'")
    expect(page.locator("#drawing [data-city]")).to_have_count(3)
    page.go_back()
    expect(page.locator("#drawing [data-city]")).to_have_count(12)


def test_try_this_first(page):
    page.select_option("#example", "deletion")
    expect(page.locator("#deletions")).to_have_text("1 deletion")
    page.click("#deletions")
    expect(page.locator("#caption")).to_contain_text("D lies inside")
    page.click("[data-mode=edit]")
    idle(page)
    x, y = dot(page, 3)
    drag(page, (x, y), (dot(page, 2)[0] + 50, y))
    expect(page.locator("#deletions")).to_have_text("0 deletions")


def test_a_workbook_and_a_tsplib_file_are_read(page):
    book, content = pytest.importorskip("openpyxl").Workbook(), io.BytesIO()
    for row in ("x", "y"), (1, 2), (5, 3), (2, 9):
        book.active.append(row)
    book.save(content)
    drop(page, "book.xlsx", content.getvalue())
    expect(page.locator("#drawing [data-city]")).to_have_count(3)
    drop(page, "att.tsp", (ROOT / "tests" / "cases" / "att.tsp").read_bytes())
    expect(page.locator("#drawing [data-city]")).to_have_count(4)


def test_the_drawing_shows_that_it_has_the_focus(page):
    page.focus("#save")
    page.keyboard.press("Tab")
    expect(page.locator("#drawing")).to_have_css("outline-style", "solid")


def test_a_message_is_in_sight_and_off_the_controls_and_escape_closes_it(page):
    message = page.locator("#message")
    page.set_viewport_size({"width": 800, "height": 600})
    drop(page, "bad.csv", b"x,y\n1,2\n3,oops\n")
    expect(message).to_be_visible()
    box = message.bounding_box()
    assert box["x"] + box["width"] <= page.locator("aside").bounding_box()["x"]
    page.set_viewport_size({"width": 375, "height": 667})
    page.locator("#delete").scroll_into_view_if_needed()
    expect(message).to_be_in_viewport(ratio=0.99)
    page.keyboard.press("Escape")
    expect(message).to_be_hidden()


@pytest.mark.parametrize(
    ("mode", "control"), [("edit", "#method"), ("steps", "#next"), ("beat", "#start-again")]
)
def test_it_fits_a_phone_on_its_side(page, mode, control):
    page.set_viewport_size({"width": 844, "height": 390})
    follow(page, TWELVE, mode=mode, step=90)
    assert page.evaluate("document.documentElement.scrollWidth") <= 844
    for part in "#drawing", "#caption", control:
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)


def test_the_address_keeps_the_cities_after_the_server_ends(visit):
    with local_playground() as (process, address):
        page = visit(address)
        idle(page)
        process.kill()
        process.wait()
        page.keyboard.press("a")
        expect(page.locator("#message")).to_contain_text("has ended")
        assert len(cities_on(page)) == 13
        page.close()
        visit.trouble[:] = [each for each in visit.trouble if "net::ERR" not in str(each)]


def test_stop_ends_only_a_python_that_is_running(visit, site):
    page = visit(f"{site}#{fragment(TWELVE)}")
    page.evaluate(
        """() => {
            const start = site.start;
            window.restarts = 0;
            site.start = () => (restarts++, start.call(site));
            $("stop-code").click();
        }"""
    )
    idle(page)
    assert page.evaluate("restarts") == 0

    page.select_option("#method", "own")
    expect(page.locator("#fault .hint")).to_contain_text("Press Run")
    page.click("[data-mode=steps]")
    expect(page.locator("#message:not(.bad)")).to_contain_text("Press Run")
    type_code(page, BY_X + "    while True:\n        pass\n")
    page.click("#run-code")
    page.select_option("#method", "c")
    expect(page.locator("#loading")).to_contain_text("Still working")
    page.click("#stop-waiting")
    expect(page.locator("#message:not(.bad)")).to_have_text("Stopped.")
    page.evaluate("$('stop-code').click()")
    has_the_tour_of_solve(page)
    assert page.evaluate("restarts") == 1

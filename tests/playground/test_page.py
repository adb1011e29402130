"""The page in Chromium, in both its homes. A console error or an outside request fails a test."""

import json
import math
import re

import pytest

import etsp_teach as et
from etsp_teach.render.questions import questions
from etsp_teach.support.wording import amount
from etsp_teach.trace.methods import METHODS
from tests.browser import expect
from tests.helpers import ROOT
from tests.playground.actions import (
    BY_X,
    GOOD,
    PATIENCE,
    TWELVE,
    by_x,
    cities_on,
    drag,
    drop,
    follow,
    fragment,
    has_the_tour_of_solve,
    saved,
    set_fragment,
    type_code,
)
from tests.playground.homes import (
    ASSETS,
    HAS_ASSETS,
    NO_ASSETS,
    dot,
    idle,
    local_playground,
    static_site,
)
from tests.runs import run, steps_of


def test_each_method_and_option_gives_the_tour_of_solve(page):
    page.uncheck("#flips")
    page.select_option("#cuts", "alternating")
    has_the_tour_of_solve(page, flips=False, cuts="alternating")
    page.check("#improve")
    for method in list(METHODS)[1:]:
        page.select_option("#method", method)
        has_the_tour_of_solve(page, method=method, improve=True)


def test_the_tour_follows_a_drag_and_the_view_holds_still(page):
    before, (x, y) = [dot(page, city) for city in range(12)], dot(page, 11)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 260, y - 90, steps=20)
    has_the_tour_of_solve(page)  # with the button still down
    page.mouse.up()
    assert [dot(page, city) for city in range(11)] == before[:11]
    assert math.dist(dot(page, 11), (x - 260, y - 90)) < 1.5
    page.click("#undo")
    assert cities_on(page) == list(TWELVE)
    page.click("#redo")
    assert cities_on(page) != list(TWELVE)


def test_a_city_dragged_off_the_drawing_stays_in_it(page):
    before = dot(page, 5)
    drag(page, dot(page, 0), (1279, 1))
    assert dot(page, 5) == before
    has_the_tour_of_solve(page)


def test_dragging_onto_another_city_and_into_a_line(page):
    follow(page, [(0, 0), (20, 10), (4, 9), (16, 1)])
    page.check("[data-layer=grid]")
    (x, y), (x2, y2) = dot(page, 0), dot(page, 1)
    drag(page, dot(page, 2), (x2, y2))
    drag(page, dot(page, 3), ((x + x2) / 2, (y + y2) / 2))
    assert cities_on(page) == [(0, 0), (20, 10), (20, 10), (10, 5)]
    for layer in "voronoi", "mst", "circle":
        page.check(f"[data-layer={layer}]")
    page.mouse.move(x + 50, y - 20)
    has_the_tour_of_solve(page)


def test_no_city_one_and_two(page):
    page.click("#clear")
    assert cities_on(page) == [] and page.inner_text("#tour-length") == "–"
    page.click("[data-mode=steps]")
    expect(page.locator("#message")).to_contain_text("Click to add a city")
    for count, place in enumerate([(300, 300), (500, 400)], 1):
        page.click("[data-mode=edit]")
        idle(page)
        page.mouse.click(*place)
        assert len(cities_on(page)) == count and math.dist(dot(page, count - 1), place) < 1.5
        has_the_tour_of_solve(page)
        page.click("[data-mode=steps]")
        idle(page)
        page.click("#last")
        expect(page.locator("#caption")).to_contain_text("The tour is finished")


def test_by_touch(page):
    page.touchscreen.tap(300, 170)
    assert len(cities_on(page)) == 13
    touch = page.context.new_cdp_session(page)
    for kind, x in ("touchStart", 310), ("touchMove", 340), ("touchMove", 370), ("touchEnd", None):
        points = [{"x": x, "y": 170}] if x else []
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        if kind == "touchStart":
            idle(page)  # so that the dot under the finger has been drawn anew
    assert len(cities_on(page)) == 13 and math.dist(dot(page, 12), (360, 170)) < 1.5
    page.tap("#delete")
    expect(page.locator("#drawing [data-city]")).to_have_count(12)  # a tap's click may come later
    assert cities_on(page) == list(TWELVE)


def test_by_keyboard_and_by_double_click(page):
    page.check("[data-layer=grid]")
    for key in "n", "n", "ArrowRight", "Shift+ArrowUp", "Shift+N", "Delete":
        page.keyboard.press(key)
    assert cities_on(page) == [(2, 6), *TWELVE[2:]]
    page.keyboard.press("a")
    assert len(set(cities_on(page))) == 12
    for _ in range(4):
        page.keyboard.press("Control+z")
    assert cities_on(page) == list(TWELVE)
    page.mouse.dblclick(*dot(page, 3))
    assert cities_on(page) == [*TWELVE[:3], *TWELVE[4:]]


def labels_on(page):
    idle(page)
    return page.evaluate("facts.labels")


@pytest.mark.parametrize(
    ("count", "names", "kept", "new"),
    [
        (5, None, "BCDE", ["A", "F"]),
        (26, None, "BCDEFGHIJKLMNOPQRSTUVWXYZ", ["A", "27"]),
        (27, None, [str(label) for label in range(2, 28)], ["1", "28"]),
        (4, ["Salem", "Salem", "", "A"], ["Salem (2)", "3", "A"], ["B", "C"]),
    ],
    ids=["letters", "past Z", "numbers", "repeated and blank"],
)
def test_cities_keep_their_labels_in_links_too(page, count, names, kept, new):
    named = {"names": json.dumps(names)} if names else {}
    follow(page, et.random_points(count).coordinates, **named)
    kept = list(kept)
    page.mouse.click(*dot(page, 0))
    page.keyboard.press("Delete")
    assert labels_on(page) == kept
    page.keyboard.press("a")
    page.keyboard.press("a")
    assert labels_on(page) == kept + new
    link = page.url.partition("#")[2]
    follow(page, TWELVE)
    set_fragment(page, link)
    assert labels_on(page) == kept + new


def test_the_method_can_be_changed_while_stepping(page):
    follow(page, TWELVE, mode="steps", step=90)
    page.select_option("#method", "stewart")
    steps = len(et.solve(TWELVE, "stewart", trace=True).trace)
    expect(page.locator("#position")).to_have_text(f"Step 1 of {steps}")
    page.click("[data-mode=edit]")
    expect(page.locator("#editing #method")).to_have_value("stewart")


def test_the_link_is_copied_or_the_page_says_where_it_is(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("deleteCity(0), $('copy-link').click()")  # before the address has caught up
    expect(page.locator("#message")).to_contain_text("is copied")
    assert fragment(TWELVE[1:]).replace(".0", "") in page.evaluate("navigator.clipboard.readText()")
    page.evaluate("void (navigator.clipboard.writeText = () => Promise.reject())")
    page.click("#copy-link")
    expect(page.locator("#message.bad")).to_contain_text("address bar")
    page.evaluate("delete navigator.clipboard.writeText")


def test_each_option_has_a_line_of_help_and_a_laptop_shows_them_all(page):
    page.set_viewport_size({"width": 1366, "height": 650})
    for option in page.locator("#editing label:has([type=checkbox], select)").all():
        expect(option.locator("small")).to_be_in_viewport(ratio=0.99)
    expect(page.locator("#delete")).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize("size", [(1366, 650), (1280, 720)])
def test_the_recursion_and_the_queue_can_be_read_on_a_laptop(page, size):
    page.set_viewport_size({"width": size[0], "height": size[1]})
    for step in 91, 141:
        follow(page, TWELVE, mode="steps", step=step)
        expect(page.locator("#position")).to_contain_text(f"Step {step} ")
        for part in "#structure", "#code [aria-current]":
            expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
        for letters in page.locator("#structure text").all():
            assert letters.bounding_box()["height"] >= 12


def test_the_layers_and_the_gap(page):
    shortest = et.solve(TWELVE, "exact").length
    expect(page.locator("#gap")).to_have_text(f"{et.solve(TWELVE).length / shortest - 1:+.1%}")
    for layer in "voronoi", "mst", "circle":
        page.check(f"[data-layer={layer}]")
    corners = [dot(page, city) for city in (3, 4, 6)]
    page.mouse.move(*(sum(axis) / 3 for axis in zip(*corners, strict=True)))
    for meaning in "Voronoi border", "minimum spanning tree", "circumcircle":
        expect(page.locator("#legend")).to_contain_text(meaning)
    rim = page.locator("#drawing path.circles[stroke]").bounding_box()
    centre = rim["x"] + rim["width"] / 2, rim["y"] + rim["height"] / 2
    radii = [math.dist(centre, corner) for corner in corners]
    assert max(radii) - min(radii) < 2


@pytest.mark.parametrize(
    ("example", "count", "words"),
    [
        ("deletion", "deletions", "Delete "),
        ("flip", "flips-made", "Flip "),
        ("stranded", "stranded", "by brute force"),
    ],
)
def test_an_example_makes_its_point_and_a_count_jumps_to_it(page, example, count, words):
    page.select_option("#example", example)
    expect(page.locator("#caption")).to_contain_text("Click the count")
    expect(page.locator(f"#{count}")).to_have_text(re.compile("^1 "))
    page.click(f"#{count}")
    expect(page.locator("#caption")).to_contain_text(words)


def test_stepping_has_the_players_controls_and_draws_only_what_is_asked(page):
    trace, before = run("demo"), dot(page, 4)
    page.evaluate(
        """() => {
            const answer = python.answer;
            window.steps = [];
            python.answer = (text) => {
                if (text.includes('"do":"step"')) steps.push(JSON.parse(text).step);
                return answer.call(python, text);
            };
            window.restore = () => (python.answer = answer);
        }"""
    )
    for step in steps_of(trace, "edge_delete")[:2]:
        page.click("#deletions")
        expect(page.locator("#caption")).to_have_text(et.figure(trace, step).caption)
    page.keyboard.press("ArrowRight")
    expect(page.locator("#position")).to_have_text(f"Step {step + 1} of 236")
    assert page.evaluate("restore(), steps") == [*steps_of(trace, "edge_delete")[:2], step + 1]

    asked = next(each for each in questions(trace) if each.step > step + 1)
    page.keyboard.press("p")
    for _ in range(asked.step - step - 1):
        page.keyboard.press("ArrowRight")
    expect(page.locator("#caption")).to_have_text(asked.prompt)
    page.locator("#drawing .target").nth(asked.answer).click()
    expect(page.locator("#score")).to_have_text("Score: 1 of 1")
    page.keyboard.press("p")
    page.click("[data-mode=edit]")
    idle(page)
    assert dot(page, 4) == before


def test_beating_the_heuristic(page):
    shortest = et.solve(TWELVE, "exact")
    assert shortest.length < et.solve(TWELVE).length
    page.click("[data-mode=beat]")
    idle(page)
    for city in 5, 5, *shortest.order:  # the first is taken back
        page.mouse.click(*dot(page, city))
        idle(page)
    expect(page.locator("#caption")).to_contain_text("You beat Heuristic C")
    expect(page.locator("#caption")).to_contain_text("No tour is shorter")
    assert page.inner_text("#tour-length") == amount(shortest.length)
    assert page.locator("#others h2").all_inner_texts() == [
        f"Heuristic C: {amount(et.solve(TWELVE).length)}",
        f"The optimum: {amount(shortest.length)}",
    ]


def test_saving(page):
    follow(page, TWELVE, mode="steps", step=91)
    trace = et.solve(TWELVE, trace=True).trace
    assert saved(page, "svg").read_text("utf-8") == et.figure(trace, 91).svg
    assert et.read_points(saved(page, "csv")).coordinates == TWELVE
    assert et.Trace.load(saved(page, "trace")) == trace
    assert "Heuristic C: 12 cities" in saved(page, "player").read_text("utf-8")


def test_a_link_brings_everything_back(page, visit):
    drop(page, "capitals.csv", (ROOT / "examples" / "capitals.csv").read_bytes())
    expect(page.locator("#message")).to_contain_text("projected")
    idle(page)
    drag(page, dot(page, 9), (400, 400))
    page.select_option("#method", "stewart")
    page.check("#improve")
    page.click("[data-mode=steps]")
    idle(page)
    page.fill("#goto", "7")
    page.keyboard.press("Enter")
    idle(page)
    other = visit(page.url)
    expect(other.locator("#position")).to_contain_text("Step 7 of", timeout=PATIENCE)
    idle(other)
    assert other.url == page.url
    for part in "drawing", "words", "code", "structure":
        assert other.inner_html(f"#{part}") == page.inner_html(f"#{part}")


def test_a_link_that_release_0_2_0_made_still_opens(page):
    link = json.loads((ROOT / "tests/legacy/7b7a646/link.json").read_text())
    set_fragment(page, link["fragment"])
    expect(page.locator("#position")).to_have_text(link["position"])
    expect(page.locator("#caption")).to_have_text(link["caption"])


def test_a_link_of_the_first_form_still_opens(page):
    set_fragment(
        page,
        "cities=0,0;9,1;4,8;5,3.5&names=%5B%22a%20b%22,%22c%22,%22d%22,%22e%22%5D&view=-1,-1,10,9"
        "&flips=0&improve=1&cuts=alternating&layers=tour,mst&mode=steps&step=2&path=0,2",
    )
    cities = et.as_cities([(0, 0), (9, 1), (4, 8), (5, 3.5)], ["a b", "c", "d", "e"])
    trace = et.solve(cities, flips=False, improve=True, trace=True, cuts="alternating").trace
    expect(page.locator("#position")).to_have_text(f"Step 2 of {len(trace)}")
    expect(page.locator("#caption")).to_have_text(et.figure(trace, 2).caption)


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("cities=1,2;3", "2 numbers"),
        ("cities=1,2;3,x", "2 numbers"),
        ("cities=1,2;1e200,0", "coordinates must be"),
        ("cities=1,2&names=%5B%22a", "damaged"),
        ("cities=1,2&names=7", "list of names"),
        ("cities=1,2&method=best", "unknown method"),
        ("cities=1,2&path=0,4", "not there"),
        ("cities=1,2&step=-1", "whole number"),
        ("nonsense", "no cities"),
        (fragment((n, 0) for n in range(301)), "the limit is 300"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_link_gets_a_message_and_loses_nothing(page, link, words):
    set_fragment(page, link)
    expect(page.locator("#message")).to_contain_text(words)
    assert cities_on(page) == list(TWELVE)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"x,y\n1,2\n3,oops\n", "line 3"),
        (b"\x89PNG\r\n\x1a\n\0\0", "bad.csv"),
        (b"", "bad.csv"),
        (b"".join(b"%d,5\n" % n for n in range(301)), "the limit is 300"),
    ],
    ids=["word", "picture", "empty", "too many"],
)
def test_a_bad_file_gets_a_message_and_loses_nothing(page, content, words):
    drop(page, "bad.csv", content)
    expect(page.locator("#message")).to_contain_text(words)
    assert cities_on(page) == list(TWELVE)


def test_it_holds_300_cities_and_says_so(page):
    page.fill("#count", "300")
    page.select_option("#distribution", "circle")
    page.click("#random")
    expect(page.locator("#drawing [data-city]")).to_have_count(300)
    has_the_tour_of_solve(page)
    page.click("#drawing")
    expect(page.locator("#message")).to_contain_text("holds 300 cities")


def test_a_name_stays_text(page):
    drop(page, "names.csv", b"name,x,y\n</script><b>,0,0\n<img src=x>,9,1\nC,4,8\n")
    expect(page.locator("#drawing")).to_contain_text("</script><b>")
    page.keyboard.press("n")
    expect(page.locator("#selected-name")).to_have_text(": </script><b>")
    page.click("[data-mode=steps]")
    idle(page)
    page.click("#last")
    expect(page.locator("#caption")).to_contain_text("</script><b>")
    assert page.locator("body b, body img").count() == 0


def test_requests_do_not_pile_up_and_the_last_answer_is_the_one_shown(page):
    page.evaluate(
        """() => {
            const answer = python.answer;
            const held = new Promise((release) => (window.release = release));
            window.sent = 0;
            python.answer = (text) => {
                sent += text.includes('"do":"draw"');
                return held.then(() => answer.call(python, text));
            };
            window.restore = () => (python.answer = answer);
        }"""
    )
    page.mouse.move(*dot(page, 6))
    page.mouse.down()
    page.mouse.move(200, 200, steps=40)
    page.mouse.up()
    page.evaluate("release()")
    has_the_tour_of_solve(page)
    assert page.evaluate("restore(), sent") <= 2


@pytest.mark.parametrize("size", [(1920, 1080), (1024, 768), (375, 667)])
@pytest.mark.parametrize("mode", ["edit", "steps", "beat"])
def test_it_fits_a_projector_and_a_phone(page, size, mode):
    page.set_viewport_size({"width": size[0], "height": size[1]})
    follow(page, TWELVE, mode=mode, step=90)
    assert page.evaluate("document.documentElement.scrollWidth") <= size[0]
    for part in "#drawing", "#caption", "#tour-length":
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)


# One's own method


def test_a_file_is_run_again_when_it_is_saved_and_an_error_is_beside_its_line(visit, tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(BY_X + "    return order +\n")
    with local_playground("--method", file) as (_, address):
        page = visit(address)
        at_fault = page.locator("#fault [aria-current]")
        expect(page.locator("#fault [aria-current] + .fault")).to_contain_text("SyntaxError")
        expect(at_fault).to_contain_text("return order +")
        assert page.locator("#drawing [data-city]").count() == 12

        file.write_text(BY_X + "    record.add_edge(0, 1)\n    return order[99]\n")
        expect(at_fault).to_contain_text("return order[99]")
        page.get_by_role("button", name="Show it").click()
        expect(page.locator("#caption")).to_contain_text("IndexError")

        file.write_text(GOOD)
        expect(page.locator("#caption")).to_contain_text("The tour is finished")
        has_the_tour_of_solve(page, method=by_x)
        page.click("#first")
        expect(page.locator("#code [aria-current]")).to_contain_text("record.show_tour")
        page.close()


def test_the_editor(visit, site):
    page = visit(site)
    expect(page.locator("#loading")).to_contain_text("Python")
    idle(page)
    page.select_option("#method", "own")
    expect(page.locator("#fault")).to_contain_text("Press Run")
    for title in page.locator("#code-example option").all_inner_texts()[1:]:
        page.select_option("#code-example", title)
        page.click("#run-code")
        page.click("[data-mode=steps]")
        expect(page.locator("#code h2")).to_have_text(title)
        expect(page.locator("#code [aria-current]")).to_contain_text("record.")
        page.click("[data-mode=edit]")
        idle(page)
        expect(page.locator(".fault:visible")).to_have_count(0)

    type_code(page, BY_X + "    print('hello')\n    return order[1:]\n")
    page.click("#run-code")
    expect(page.locator("#fault")).to_contain_text("is missing A")
    expect(page.locator("#printed")).to_have_text("hello")
    type_code(page, BY_X + "    return ordre\n")
    page.click("#run-code")
    expect(page.locator(".CodeMirror .fault")).to_contain_text("line 3, in by_x: NameError")

    endless = BY_X + "    while True:\n        pass\n"
    type_code(page, endless)
    page.click("#run-code")
    page.click("#stop-code")
    expect(page.locator("#fault")).to_contain_text("Press Run", timeout=PATIENCE)
    idle(page)

    page.reload()  # the link asks for the method, and the code is kept, but it does not run
    expect(page.locator("#fault")).to_contain_text("Press Run", timeout=PATIENCE)
    assert page.evaluate("codeNow()") == endless
    type_code(page, GOOD)
    page.click("#run-code")
    has_the_tour_of_solve(page, method=by_x)


def test_a_site_whose_python_does_not_load_says_so(visit, tmp_path):
    if not HAS_ASSETS:
        pytest.skip(NO_ASSETS)
    with static_site(tmp_path, "--assets", ASSETS) as address:
        next(tmp_path.rglob("pyodide.asm.wasm")).unlink()
        page = visit(address)
        expect(page.locator("#message")).to_contain_text(re.compile("could not be loaded.*404"))
        expect(page.locator("#loading")).to_be_hidden()
        visit.trouble[:] = [each for each in visit.trouble if "404" not in str(each)]


def test_a_name_in_the_first_cities_stays_text(visit, tmp_path):
    file = tmp_path / "names.json"
    file.write_text(
        json.dumps([{"name": "</script><b>", "x": 0, "y": 0}, {"name": "B", "x": 1, "y": 2}])
    )
    with local_playground(file) as (_, address):
        page = visit(address)
        expect(page.locator("#drawing")).to_contain_text("</script><b>")
        assert page.locator("body b").count() == 0
        idle(page)
        page.close()

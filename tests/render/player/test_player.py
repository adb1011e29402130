"""The player, driven in Chromium. Each test also fails on a console error or a network request."""

import re
from xml.etree import ElementTree

import pytest

import etsp_teach as et
from etsp_teach.render.questions import questions
from etsp_teach.render.steps import select
from tests.browser import expect
from tests.helpers import SHARED, needs_shared
from tests.runs import run, steps_of


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    return et.player(run("demo")).save(tmp_path_factory.mktemp("player") / "demo.html")


@pytest.fixture
def visit(browser):
    context, trouble = browser.new_context(offline=True), []

    def open_page(path, step=None, size=(1280, 720), clock=False):
        page = context.new_page()
        page.set_viewport_size({"width": size[0], "height": size[1]})
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda r: r.url.startswith(path.as_uri()) or trouble.append(r.url))
        if clock:
            page.clock.install(time=0)
            page.clock.pause_at(1000)
        page.goto(path.as_uri() + (f"#step={step}" if step else ""))
        if not page.frames[1:]:
            expect(page.locator("#position")).to_contain_text("Step")
        return page

    yield open_page
    context.close()
    assert not trouble


def is_at(page, step):
    expect(page.locator("#position")).to_have_text(re.compile(rf"^Step {step} of"))


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def shown(page):
    return [
        page.inner_html(f"#{part}") for part in ("drawing", "legend", "words", "code", "structure")
    ]


def decimals(page, part):
    return list(map(float, re.findall(r"\d+\.\d+", page.inner_text(part))))


def first_question(kind):
    return next(question for question in questions(run("demo")) if question.kind == kind)


def test_the_buttons(visit, demo):
    page = visit(demo)
    for name, step in (
        ("Back", 1),
        ("Next", 2),
        ("Last", 236),
        ("Next", 236),
        ("Back", 235),
        ("First", 1),
    ):
        page.get_by_role("button", name=name, exact=True).click()
        is_at(page, step)
        assert page.inner_text("#caption") == et.figure(run("demo"), step).caption


def test_the_keys(visit, demo):
    page = visit(demo, 40)
    moves = [("ArrowRight", 41), ("PageDown", 42), ("ArrowLeft", 41), ("PageUp", 40), ("End", 236)]
    for key, step in [*moves, ("Home", 1)]:
        press(page, key)
        is_at(page, step)
    press(page, "g", "7", "7", "Enter", "ArrowRight")
    is_at(page, 78)
    assert page.url.endswith("#step=78")
    page.get_by_text("Keys").click()
    expect(page.get_by_text("slower, faster")).to_be_visible()


def test_play_pause_and_speed(visit, demo):
    page = visit(demo, clock=True)
    page.click("#play")
    page.clock.run_for(3300)
    is_at(page, 3)
    page.select_option("#speed", "4")
    page.clock.run_for(1650)
    is_at(page, 7)
    page.get_by_role("button", name="Pause").click()
    page.clock.run_for(5000)
    is_at(page, 7)
    page.click("h1")
    press(page, "+", "+", "-", "End", "ArrowLeft", "Space")
    assert page.input_value("#speed") == "8"
    page.clock.run_for(5000)
    is_at(page, 236)
    expect(page.locator("#play")).to_have_text("Play")


def test_the_scrubber_and_its_phases(visit, demo):
    page = visit(demo)
    assert page.locator("#phases button").all_inner_texts() == [
        "Triangulate",
        "Build the tour",
        "Backtrack",
    ]
    page.locator("#scrubber").fill("99")
    is_at(page, 100)
    page.get_by_role("button", name="Build the tour").click()
    is_at(page, steps_of(run("demo"), "b1_build")[0])
    expect(page.locator("#phases [aria-current]")).to_have_text("Build the tour")


def test_detail_skips_steps_but_keeps_their_numbers(visit, demo):
    page = visit(demo)
    page.select_option("#detail", "summary")
    for step in select(run("demo"), None, None, "summary")[:5]:
        is_at(page, step)
        page.click("#next")
    page.fill("#goto", "90")
    press(page, "Enter")
    is_at(page, 90)
    assert page.input_value("#detail") == "all"
    press(page, "d", "d")
    assert page.input_value("#detail") == "changes"


def test_a_link_past_the_end_or_changed_in_place(visit, demo):
    page = visit(demo, 9999)
    is_at(page, 236)
    page.evaluate("location.hash = 'step=12'")
    is_at(page, 12)


@pytest.mark.parametrize(("layer", "key"), [("labels", "l"), ("mesh", "t"), ("circles", "c")])
def test_layers(visit, demo, layer, key):
    page = visit(demo, 90)
    drawn = page.locator(f"#drawing .{layer}").first
    expect(drawn).to_be_visible()
    page.uncheck(f"#{layer}")
    expect(drawn).to_be_hidden()
    press(page, key)
    expect(drawn).to_be_visible()


def test_full_screen(visit, demo):
    page = visit(demo)
    page.click("#fullscreen")
    page.wait_for_function("document.fullscreenElement !== null")
    press(page, "f")
    page.wait_for_function("document.fullscreenElement === null")


def test_pseudocode_and_structure_keep_step(visit, demo):
    page = visit(demo, 91)
    expect(page.locator("#code [aria-current]")).to_contain_text("delete its edge")
    expect(page.locator("#structure svg")).to_contain_text("A B C D E F")
    page = visit(demo, 134)
    expect(page.locator("#code [aria-current]")).to_contain_text("pop the entry")
    assert page.locator("#structure [aria-current] td").all_inner_texts() == [
        "1.0208",
        "K–E",
        "H",
        "popped",
    ]
    expect(page.locator("[aria-live=polite]")).to_contain_text("Pop the entry")


@pytest.mark.parametrize("step", [200, 201])  # either side of the end of a chunk
def test_a_step_looks_the_same_forwards_backwards_and_by_link(visit, demo, step):
    linked, forwards, backwards = (visit(demo, start) for start in (step, step - 3, step + 3))
    press(forwards, *["ArrowRight"] * 3)
    press(backwards, *["ArrowLeft"] * 3)
    for page in forwards, backwards:
        is_at(page, step)
        assert shown(page) == shown(linked)
        assert page.locator("#drawing").screenshot() == linked.locator("#drawing").screenshot()


def test_a_right_prediction_by_click_and_a_wrong_one_by_key(visit, demo):
    first, second = list(questions(run("demo")))[:2]
    page = visit(demo, first.step - 1)
    page.check("#predict")
    page.click("#next")
    expect(page.locator("#caption")).to_have_text(first.prompt)
    assert page.locator("#drawing .circles").count() == 0
    page.locator("#drawing .target").nth(first.answer).click()
    expect(page.locator("#caption")).to_have_text(f"Right. {first.reason}")
    expect(page.locator("#score")).to_have_text("Score: 1 of 1")

    press(page, *["ArrowRight"] * (second.step - first.step))
    expect(page.locator("#caption")).to_have_text(second.prompt)
    press(page, "9", str(2 - second.answer))
    expect(page.locator("#caption")).to_have_text(f"Not this time. {second.reason}")
    expect(page.locator("#score")).to_have_text("Score: 1 of 2")
    press(page, "ArrowLeft", "ArrowRight")  # a question counts once
    is_at(page, second.step)
    expect(page.locator("#score")).to_have_text("Score: 1 of 2")


def test_nothing_on_screen_gives_a_pop_away(visit, demo):
    question = first_question("pop")
    page = visit(demo, question.step - 1)
    assert re.search(r"1\.\d{4}", page.inner_text("#structure"))
    press(page, "p")
    assert not re.search(r"\d\.\d", page.inner_text("main"))
    press(page, "ArrowRight")
    expect(page.locator("#options button")).to_have_count(len(question.options))
    cities, sides = run("demo").cities, []
    for option in question.options:
        (i, j), k = option.place, option.city
        sides += [round(cities.distance(*side), 2) for side in ((i, k), (k, j), (i, j))]
    assert decimals(page, "main") == [side for side in sides if side % 1]  # and so no ratio
    assert page.locator("#working [aria-current]").count() == 0
    page.locator("#options button").nth(question.answer - 1).click()
    expect(page.locator("#score")).to_have_text("Score: 0 of 1")
    assert len(decimals(page, "#words")) == 2  # the winner's, and ours
    assert decimals(page, "aside") == decimals(page, "#working")  # and none of the queue's


@pytest.mark.parametrize("key", ["1", "ArrowRight"], ids=["answered", "passed"])
def test_the_coordinates_come_with_a_question_and_the_sums_after_it(visit, demo, key):
    page = visit(demo, first_question("survives").step - 1)
    working = page.locator("#working")
    press(page, "p")
    expect(working).to_be_hidden()
    press(page, "ArrowRight")
    expect(working.locator("li")).to_have_count(4)
    assert not re.search("total|inside|outside", working.text_content())
    expect(page.locator("#code")).to_be_visible()
    press(page, key)
    expect(working.locator("li")).to_have_count(4)
    expect(working).to_contain_text("The total is")
    press(page, "ArrowRight")
    expect(working).to_be_hidden()
    expect(page.locator("#structure")).to_be_visible()
    press(page, "ArrowLeft")
    expect(working).to_contain_text("The total is")
    press(page, "p")
    expect(working).to_be_hidden()


@pytest.mark.parametrize("name", ["demo", "capitals", "nearly a line", "hostile", "stewart"])
def test_the_working_fits_across_a_phone(visit, tmp_path, name):
    trace = run(name)
    asked = list(questions(trace))
    page = visit(et.player(trace).save(tmp_path / "run.html"), size=(375, 667))
    press(page, "p")
    for question in asked[:: len(asked) // 4 + 1]:
        page.evaluate("(step) => goToNumber(step)", question.step - 1)
        is_at(page, question.step - 1)
        for key, headings in ("ArrowRight", 1), ("1", 2):
            press(page, key)
            expect(page.locator("#working h2")).to_have_count(headings)
            assert page.locator("#working").evaluate("w => w.scrollWidth <= w.clientWidth")
            assert page.locator("body b").count() == 0


def test_playing_stops_at_a_question_which_may_be_passed(visit, demo):
    question = first_question("winner")
    page = visit(demo, question.step - 1, clock=True)
    press(page, "p", "Space")
    page.clock.run_for(9000)
    expect(page.locator("#position")).to_have_text(f"Before step {question.step}")
    press(page, "ArrowRight")
    is_at(page, question.step)
    expect(page.locator("#score")).to_have_text("Score: 0 of 0")


def test_a_player_of_less_detail_still_asks_about_hidden_steps(visit, tmp_path):
    question = next(questions(run("demo")))
    path = et.player(run("demo"), detail="changes").save(tmp_path / "changes.html")
    page = visit(
        path, max(s for s in select(run("demo"), None, None, "changes") if s < question.step)
    )
    press(page, "p", "ArrowRight", str(question.answer + 1))
    expect(page.locator("#caption")).to_have_text(f"Right. {question.reason}")


@pytest.mark.parametrize("size", [(1920, 1080), (1280, 720), (1024, 768), (375, 667)])
@pytest.mark.parametrize("step", [90, 141])
def test_it_fits_a_projector_and_a_phone(visit, demo, size, step):
    page = visit(demo, step, size)
    assert page.evaluate("document.documentElement.scrollWidth") <= size[0]
    for part in "#drawing", "#caption", "#next":
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    for panel in page.locator("aside, #code").all():
        assert panel.evaluate("a => a.scrollHeight <= a.clientHeight + 1")


@pytest.mark.parametrize("step", [90, 141])
def test_a_laptop_shows_all_the_code_and_a_structure_that_can_be_read(visit, demo, step):
    page = visit(demo, step, (1366, 650))
    for part in "#code ol", "#structure":
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    for letters in page.locator("#structure text").all():
        assert letters.bounding_box()["height"] >= 13


@pytest.mark.parametrize("size", [(844, 390), (375, 667)])
def test_the_answers_are_in_reach_on_a_phone(visit, demo, size):
    page = visit(demo, first_question("pop").step - 1, size)
    press(page, "p", "ArrowRight")
    for part in page.locator("#drawing, #caption, #options button").all():
        expect(part).to_be_in_viewport(ratio=0.99)
    page.locator("#options button").last.click()
    expect(page.locator("#score")).to_contain_text("of 1")


def test_space_plays_after_a_click_on_another_control(visit, demo):
    page = visit(demo)
    page.get_by_text("Predict", exact=True).click()
    expect(page.locator("#predict")).not_to_be_focused()
    press(page, "Space")
    expect(page.locator("#play")).to_have_text("Pause")
    expect(page.locator("#predict")).to_be_checked()


def test_names_stay_text(visit, tmp_path):
    trace = run("hostile")
    page = visit(et.player(trace).save(tmp_path / "names.html"))
    press(page, "p")
    for _ in range(len(trace) + len(list(questions(trace)))):
        press(page, "ArrowRight")
        assert page.locator("body b").count() == 0
    is_at(page, len(trace))
    assert {"</script><b>", "[/bold]", "{{7*7}}"} <= set(
        page.locator("#drawing text").all_text_contents()
    )
    assert "</script><b>" in page.inner_text("#caption")


def test_it_works_inside_a_notebook_frame(visit, tmp_path):
    path = tmp_path / "notebook.html"
    path.write_text(et.player(run("hostile"))._repr_html_(), "utf-8-sig")
    frame = visit(path).frame_locator("iframe")
    frame.locator("#next").click()
    expect(frame.locator("#position")).to_contain_text("Step 2 of")


@needs_shared
@pytest.mark.slow
def test_a_hundred_cities_in_full_detail_fit_in_three_megabytes(visit, tmp_path):
    trace = et.solve(et.read_points(SHARED / "tsplib" / "kroB100.tsp"), trace=True).trace
    path = et.player(trace, detail="all").save(tmp_path / "kroB100.html")
    assert path.stat().st_size <= 3_000_000
    page = visit(path, 2600)
    assert page.inner_text("#caption") == et.figure(trace, 2600).caption
    drawing = ElementTree.fromstring(f"<g>{page.inner_html('#drawing')}</g>")
    assert 3 <= len(drawing.findall("text")) <= 6

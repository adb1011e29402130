"""The docs' site is built once, and then read as a student would read it."""

import inspect
import re
import shutil
import subprocess
import sys
from functools import cache, partial
from html import unescape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import unquote, urldefrag, urlsplit

import pytest

import etsp_teach
import etsp_teach.course
from tests.browser import expect
from tests.helpers import ROOT
from tests.playground.homes import ASSETS, HAS_ASSETS, NO_ASSETS

pytestmark = pytest.mark.slow

LESSON = "delaunay"
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 375, "height": 667}
NO_SCROLL_BARS = """() => [document.documentElement, document.querySelector("aside")].every(
    (box) => box.scrollHeight <= box.clientHeight + 1 && box.scrollWidth <= box.clientWidth + 1)"""


def build(project, folder, *options):
    command = [sys.executable, project / "docs" / "site" / "build.py", folder, *options]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "course"  # a site need not be at the host's root
    ended = build(ROOT, folder, *["--assets", ASSETS] * HAS_ASSETS)
    assert ended.returncode == 0, ended.stderr
    return folder


@pytest.fixture(scope="module")
def address(site):
    handler = partial(SimpleHTTPRequestHandler, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
        server.shutdown()


@pytest.fixture
def page(browser, address):
    """A tab that cannot reach another host. The test fails if it tries, or if anything errs."""
    faults = []

    def refuse(route):
        faults.append(route.request.url)
        route.abort()

    with browser.new_context(base_url=address, viewport=LAPTOP) as context:
        context.route(lambda url: not url.startswith(address), refuse)
        tab = context.new_page()
        tab.on("pageerror", lambda error: faults.append(error))
        tab.on("response", lambda answer: answer.status < 400 or faults.append(answer.url))
        yield tab
    assert not faults


def test_every_link_leads_to_a_file_and_an_anchor_and_nothing_is_loaded_from_elsewhere(site):
    @cache
    def ids(path):
        return set(map(unescape, re.findall(r' id="([^"]*)"', path.read_text("utf-8"))))

    checked = 0
    for path in site.rglob("*.html"):
        if path.parent.name == "playground":
            continue
        tags = re.findall(r'<(\w+)[^<>]* (?:href|src)="([^"]*)"', path.read_text("utf-8"))
        for tag, link in set(tags):
            if urlsplit(link).scheme:
                assert tag == "a" or link.startswith("data:"), (path, link)
                continue
            name, anchor = urlsplit(unescape(link)).path, urldefrag(link).fragment
            target = (path.parent / unquote(name)).resolve() if name else path
            assert target.is_file() and target.is_relative_to(site), (path, link)
            assert not anchor or unquote(anchor) in ids(target), (path, link)
            checked += 1
    assert checked > 1000


def test_each_player_comment_and_each_public_name_is_on_the_site(site):
    for source in ROOT.glob("docs/*.md"):
        prose = re.sub(r"^```.*?^```", "", source.read_text("utf-8"), flags=re.M | re.S)
        comments = re.findall(r"^ *<!-- player:", prose, re.M)
        built = (site / f"{source.stem}.html").read_text("utf-8")
        assert built.count('<div class="player">') == len(comments), source.name
    reference = (site / "docstrings.html").read_text("utf-8")
    for module in etsp_teach, etsp_teach.course:
        assert all(f'id="{module.__name__}.{name}"' in reference for name in module.__all__)
    assert etsp_teach.player.__doc__.splitlines()[0] in reference
    assert "attr_dict" not in reference  # a default is shown by its value


def test_faults_fail_the_build_and_are_all_named(tmp_path):
    shutil.copytree(ROOT / "docs" / "site", tmp_path / "docs" / "site")
    (tmp_path / "README.md").write_text("# Read me\n")
    (tmp_path / "code.py").write_text("a = 1\nb = 2\n")
    (tmp_path / "docs" / "index.md").write_text("# Home\n\n## Lessons\n\n- [One](one.md)\n")

    def build_with(*paragraphs):
        text = "\n\n".join(["# One", "## 2. The `--steps` option", *paragraphs])
        (tmp_path / "docs" / "one.md").write_text(text)
        return build(tmp_path, tmp_path / "out")

    sound = ["#2-the---steps-option", "index.md#lessons", "../code.py#L1-L2", "../README.md"]
    ended = build_with(*(f"[a]({link})" for link in sound), "It costs $5 or $6.")
    assert ended.returncode == 0, ended.stderr
    good = (tmp_path / "out" / "one.html").read_text("utf-8")
    assert "It costs $5 or $6." in good

    links = ["gone.md", "#no-1", "index.md#no-2", "../gone.py", "../code.py#L2-L3"]
    ended = build_with(*(f"[a]({link})" for link in links), '<a href="gone.txt">a</a>')
    assert ended.returncode == 1
    for name in "gone.md", "#no-1", "#no-2", "gone.py", "#L2-L3", "gone.txt":
        assert re.search(rf"one.md: the link to \S*{name} ", ended.stderr), ended.stderr

    ended = build_with("<!-- player: gone.csv -->", r"$\unknown{x}$", "$x^$")
    assert ended.returncode == 1 and "gone.csv" in ended.stderr and r"\unknown" in ended.stderr
    assert "cannot draw x^" in ended.stderr
    assert (tmp_path / "out" / "one.html").read_text("utf-8") == good


def test_the_navigation_follows_the_index_and_leads_to_the_playground(page, site):
    page.goto(f"{LESSON}.html")
    parts = ["Learn", "Your own program", "Teach", "Reference", "For maintainers"]
    expect(page.locator(".sidebar-tree .caption")).to_have_text(parts)
    shown = page.locator(".sidebar-tree a").evaluate_all("all => all.map((a) => a.pathname)")
    listed = re.findall(
        r"^- \[.*?\]\((.*?)\.md\)", (ROOT / "docs/index.md").read_text("utf-8"), re.M
    )
    assert shown == [f"/course/{name}.html" for name in listed]
    link = page.get_by_role("link", name="Open the playground").get_attribute("href")
    assert "tour-length" in (site / link).read_text("utf-8")


@pytest.mark.skipif(not HAS_ASSETS, reason=NO_ASSETS)
def test_two_clicks_lead_from_a_lesson_to_a_checked_answer(page):
    page.goto("delaunay.html")
    page.get_by_role("link", name="Work out a circle test").click()
    page.locator("fieldset input").fill("0", timeout=120_000)
    page.get_by_role("button", name="Check").click()
    expect(page.locator("#verdict")).to_contain_text("Not right.")


@pytest.mark.parametrize("size", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_a_player_fits_and_steps_and_leaves_the_keys_to_the_page(page, size):
    page.set_viewport_size(size)
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{LESSON}.html")
    frames = page.locator(".player iframe:visible")
    assert sum("/players/" in url for url in asked) < frames.count()  # the rest wait to be seen

    frames.first.scroll_into_view_if_needed()
    player = frames.first.content_frame
    position = player.locator("#position")
    expect(position).to_contain_text("Step")
    frames.first.element_handle().content_frame().wait_for_function(NO_SCROLL_BARS)
    assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]

    first, top = position.inner_text(), page.evaluate("scrollY")
    assert page.evaluate("document.activeElement === document.body")
    page.evaluate("() => { document.onscrollend = () => { window.restsAt = scrollY; }; }")
    page.keyboard.press("ArrowDown")
    page.wait_for_function("(top) => window.restsAt > top", arg=top)
    page.keyboard.press("ArrowRight")
    expect(position).to_have_text(first)

    player.get_by_role("button", name="Next").click()
    expect(position).not_to_have_text(first)
    page.keyboard.press("ArrowLeft")
    expect(position).to_have_text(first)


def test_a_player_that_loads_before_the_page_has_finished_still_gets_room(page):
    page.set_viewport_size(PHONE)
    held = []
    page.route("**/frames.js*", lambda route: held.append(route))
    page.goto(f"{LESSON}.html", wait_until="commit")
    frame = page.locator(".player iframe.only-light").first
    frame.evaluate("(frame) => { frame.style.height = '500px'; frame.loading = 'eager'; }")
    expect(frame.content_frame.locator("#position")).to_contain_text("Step")
    inside = frame.element_handle().content_frame()
    inside.wait_for_load_state()
    assert not inside.evaluate(NO_SCROLL_BARS)
    held[0].continue_()
    inside.wait_for_function(NO_SCROLL_BARS, polling=50)


def test_an_answer_unfolds_and_mathematics_is_drawn(page):
    page.goto(f"{LESSON}.html")
    folded = page.locator("article details").first
    expect(folded.locator("p").first).to_be_hidden()
    folded.locator("summary").click()
    expect(folded.locator("p").first).to_be_visible()

    rows = page.locator("article math mtable").first.locator("mtr")  # of a determinant
    upper, lower = rows.nth(0).bounding_box(), rows.nth(1).bounding_box()
    assert lower["y"] >= upper["y"] + upper["height"] - 1 > upper["y"]
    assert "$" not in page.locator("article").inner_text()


def test_a_link_to_source_shows_and_marks_the_lines(page):
    page.goto("docstrings.html")
    page.locator('[id="etsp_teach.solve"] .viewcode-link').click()
    expect(page.locator("mark:target")).to_be_in_viewport()
    marked = page.evaluate(
        """() => {
        const { top, bottom } = document.querySelector("mark:target").getBoundingClientRect();
        const middle = (line) => line.getBoundingClientRect().top + line.offsetHeight / 2;
        return [...document.querySelectorAll(".line")]
            .filter((line) => top < middle(line) && middle(line) < bottom)
            .map((line) => line.textContent).join("");
        }"""
    )
    assert marked == inspect.getsource(etsp_teach.solve)


def test_search_finds_the_lesson(page):
    page.goto("index.html")
    page.get_by_placeholder("Search").fill("tangent")
    page.keyboard.press("Enter")
    page.locator(f'#search-results a[href^="{LESSON}.html"]').first.click()
    expect(page.locator("article h1")).to_contain_text("Delaunay")

"""One's own source in the player, in Chromium."""

import pytest

import etsp_teach as et
from etsp_teach.own_methods.loading import run_source
from tests.browser import CHROMIUM, chromium, expect
from tests.own_methods.students import failure

pytestmark = pytest.mark.slow

MARKUP = "</script><b id=made>"
PADDING = f"    cities = cities  # {'a line that wraps ' * 4}\n" * 30
SOURCE = f"""def mine(cities, record):
    "{MARKUP}"
{PADDING}    record.watch(text="{MARKUP}")
    record.add_edge(0, 1, why="{MARKUP}")
{PADDING}    return 1 / 0
"""


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (390, 844)])
def test_long_source_follows_the_step_and_markup_stays_text(width, height, tmp_path):
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    path = et.player(failure(run_source(SOURCE, "played.py").mine).trace).save(tmp_path / "a.html")
    with chromium() as browser:
        page = browser.new_page(viewport={"width": width, "height": height}, offline=True)
        page.goto(path.as_uri())
        expect(page.locator("#caption")).to_contain_text(MARKUP)
        expect(page.get_by_text("record.add_edge(0, 1,")).to_be_visible()
        assert page.locator("#made").count() == 0
        page.keyboard.press("End")
        expect(page.locator("#caption")).to_contain_text("ZeroDivisionError")
        expect(page.get_by_text("return 1 / 0")).to_be_visible()
        if width > height:
            line, caption = page.get_by_text("return 1 / 0"), page.locator("#caption")
            assert line.bounding_box()["y"] < caption.bounding_box()["y"] - 100
        assert page.evaluate("document.documentElement.scrollWidth") <= width

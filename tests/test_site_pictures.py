"""The lessons' pictures have short legends, and on a phone the site stacks their panels."""

import re
import runpy
import shutil
import subprocess
import sys

import pytest

from tests.helpers import ROOT

PICTURES = ROOT / "docs" / "pictures"
MOST_ENTRIES = 6


def test_each_picture_has_a_short_legend_and_a_twin_with_the_same_words():
    def words(name):
        return sorted(re.findall(r">([^<]+)</text>", (PICTURES / name).read_text("utf-8")))

    for name, cells in runpy.run_path(str(ROOT / "docs" / "lesson_pictures.py"))["pictures"]():
        assert len({key for cell in cells for key in cell.scene.legend}) <= MOST_ENTRIES, name
        assert words(f"{name}-stacked.svg") == words(f"{name}.svg")


@pytest.mark.slow
def test_a_phone_gets_the_twin_at_a_size_that_can_be_read(browser, tmp_path):
    docs = tmp_path / "docs"
    for folder in "site", "pictures":
        shutil.copytree(ROOT / "docs" / folder, docs / folder)
    (tmp_path / "README.md").write_text("# Read me\n")
    (docs / "index.md").write_text("# Home\n\n## Lessons\n\n- [One](one.md)\n")
    (docs / "one.md").write_text(
        "# One\n\n![Four panels](pictures/deletion.svg)\n\n![One panel](pictures/voronoi.svg)\n"
    )
    subprocess.run([sys.executable, docs / "site" / "build.py", tmp_path / "out"], check=True)

    for width, shown in (390, "deletion-stacked.svg"), (1366, "deletion.svg"):
        with browser.new_context(viewport={"width": width, "height": 800}, offline=True) as context:
            page = context.new_page()
            page.goto((tmp_path / "out" / "one.html").as_uri())
            several, one = page.get_by_alt_text("Four panels"), page.get_by_alt_text("One panel")
            assert several.evaluate("image => image.currentSrc").endswith(f"/{shown}")
            assert 0.9 < several.evaluate("image => image.width / image.naturalWidth") < 1.1
            assert one.evaluate("image => image.currentSrc").endswith("/voronoi.svg")
            assert page.evaluate("document.documentElement.scrollWidth") <= width

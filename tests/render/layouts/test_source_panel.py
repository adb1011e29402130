"""One's own source on a slide."""

import pytest

from etsp_teach.render.layouts.source_panel import source_height, source_panel
from etsp_teach.render.picture.shapes import Text
from etsp_teach.render.picture.text_metrics import text_width
from etsp_teach.render.picture.theme_file import load_theme
from etsp_teach.render.text.pseudocode import Listing

LINES = tuple(f"    line{number} = {'word + ' * (number % 17)}1" for number in range(60))


@pytest.mark.parametrize("current", range(len(LINES)))
def test_the_marked_line_is_in_view_and_whole_and_nothing_leaves_the_panel(current):
    code = Listing("Mine", LINES, current, first_number=101)
    shapes = source_panel(code, (0, 0, 420, 600), load_theme("light"))
    _, *texts = [shape for shape in shapes if isinstance(shape, Text)]
    words = [text for text in texts if text.anchor != "end"]
    assert " ".join(text.text for text in words if text.bold) == LINES[current].strip()
    assert str(101 + current) in [text.text for text in texts]
    assert words[0].text.startswith("line")
    for text in words:
        assert text.x + text_width(text.text, text.size, text.bold) <= 420.001
        assert text.y <= source_height(code, 420)

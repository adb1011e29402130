"""What a page shows at one step, as markup and text. The script only puts each in its place."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from etsp_teach.geometry import Cities
from etsp_teach.render.drawing.legend import SWATCH, swatch
from etsp_teach.render.drawing.step_drawing import Area, draw_choices, draw_step
from etsp_teach.render.layouts import panels
from etsp_teach.render.layouts.page import drawing_height
from etsp_teach.render.output.svg import element, elements
from etsp_teach.render.pages import macros
from etsp_teach.render.picture.shapes import Disc, Ink, Shape
from etsp_teach.render.picture.theme import PENS, Theme
from etsp_teach.render.questions import Question
from etsp_teach.render.scenes.scene import Family, Scene
from etsp_teach.render.steps import Step
from etsp_teach.render.text.captions import caption
from etsp_teach.render.text.plots import Curve
from etsp_teach.render.text.pseudocode import Listing
from etsp_teach.render.text.tables import live_table
from etsp_teach.render.text.working import Arithmetic, worked
from etsp_teach.support.collector import collector_paused
from etsp_teach.trace.events import QueuePush

WIDTH, MOST_HEIGHT, LABEL_SIZE, ROWS, LINES = 700, 600, 19, 6, 16
TABLE_LETTERS = 46  # as many as fit across the panel
TREE = 0, 2, 400, 190
PARTS = "render/player/templates/parts.html"
MARKUP = "drawing", "legend", "code", "structure", "masked"  # the keys that hold lists of markup

Content = dict[str, Any]


def drawing_size(cities: Cities) -> tuple[int, int]:
    return WIDTH, min(MOST_HEIGHT, drawing_height(cities, WIDTH))


def drawing_area(size: tuple[int, int], theme: Theme, zoom: bool) -> Area:
    return Area((1, 1, size[0] - 1, size[1] - 1), theme, zoom, LABEL_SIZE)


class StepContent:
    """Makes the content of the steps of one run. What is "masked" is shown in predict mode."""

    def __init__(self, area: Area, tag_cities: bool = False) -> None:
        self.tag_cities = tag_cities
        self.area, self.theme, self.parts = area, area.theme, macros(PARTS)
        self.latest_tree: tuple[object, str] = None, ""

    @collector_paused()
    def of(self, step: Step, question: Question | None) -> Content:
        drawn = draw_step(step, self.area)
        content = self.picture(drawn.scene, drawn.shapes)
        content["caption"] = drawn.caption
        if isinstance(step.event, QueuePush):  # its caption gives a ratio away
            content["maskedCaption"] = caption(step, secret=True)
        content["code"] = [listing_markup(drawn.listing.scrolled(LINES))]
        if table := live_table(step, ROWS):
            content["structure"] = [*self._charts(table.curves), str(self.parts.table(table))]
            if (masked := live_table(step, ROWS, secret=True)) != table:
                content["masked"] = [str(self.parts.table(masked))]
        else:
            content["structure"] = [self._tree(step)]
        if question:
            content["question"] = self._question(step, question)
        return content

    def picture(self, scene: Scene, shapes: list[Shape]) -> Content:
        theme = self.area.theme
        legend = [_legend_entry(*key, meaning, theme) for key, meaning in scene.legend.items()]
        drawing = with_city_tags(shapes) if self.tag_cities else elements(shapes)
        return {"drawing": drawing, "legend": legend}

    def _charts(self, curves: Sequence[Curve]) -> Iterator[str]:
        if curves:
            box = 0, 0, TREE[2], panels.charts_height(curves)
            yield str(
                self.parts.charts(_markup(panels.charts(curves, box, self.theme)), curves, box)
            )

    def _tree(self, step: Step) -> str:
        calls = step.state.calls
        # The tree changes only when a call begins, splits or ends.
        progress = calls[-1].cities, calls[-1].halves is None, calls[-1].hull
        if progress != self.latest_tree[0]:
            shapes = panels.recursion_tree(calls, step.trace.cities.labels, TREE, self.theme)
            self.latest_tree = progress, str(self.parts.tree(_markup(shapes), calls, TREE))
        return self.latest_tree[1]

    def _question(self, step: Step, asked: Question) -> Content:
        given, working = worked(step, asked)
        asked.scene.name(city for option in asked.options for city in option.place)
        shapes, view = draw_choices(step, asked.scene, self.area)
        ink = Ink(fill=self.theme["orange"], opacity=0.14)
        shapes += [Disc(*view.pixels[option.city], 22, ink, "target") for option in asked.options]
        return {
            **self.picture(asked.scene, shapes),
            "prompt": asked.prompt,
            "options": [option.text for option in asked.options],
            "scores": [option.score for option in asked.options],
            "answer": asked.answer,
            "reason": asked.reason,
            "given": str(self.parts.working(given, _is_too_wide(given))),
            "working": str(self.parts.working(working, _is_too_wide(working))),
        }


def _is_too_wide(part: Arithmetic) -> bool:
    """Would its table overflow, even with every cell wrapped at its spaces?"""
    columns = zip(part.columns, *part.rows, strict=True)
    widths = (max(len(word) for cell in column for word in cell.split(" ")) for column in columns)
    return sum(widths) > TABLE_LETTERS


def with_city_tags(shapes: list[Shape]) -> list[str]:
    """The markup, with data-city="INDEX" on each city's dot, for a script to find it by."""
    return [
        markup.replace(" ", f' data-city="{shape.city}" ', 1)
        if isinstance(shape, Disc) and shape.city is not None
        else markup
        for shape, markup in zip(shapes, elements(shapes), strict=True)
    ]


@lru_cache(maxsize=256)
def listing_markup(code: Listing) -> str:
    return str(macros(PARTS).listing(code))


@lru_cache(maxsize=256)
def _legend_entry(family: Family, role: str, meaning: str, theme: Theme) -> str:
    drawn = _markup([swatch(family, role, 1, 11, theme)])
    layer = PENS[role].layer if family == "pen" else ""
    return str(macros(PARTS).key(drawn, SWATCH[family] + 2, meaning, layer))


def _markup(shapes: Iterable[Shape]) -> Markup:
    return Markup("".join(map(element, shapes)))  # `element` has escaped the text

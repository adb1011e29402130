"""What the page shows at each step, drawn here and packed small.

Steps go in chunks. A chunk holds each distinct fragment of markup once, and each step lists its
fragments by number, so only what changes takes room. Any step needs just its own chunk unpacked.
"""

import json
import zlib
from base64 import b64encode
from collections.abc import Iterable
from typing import Any

from attrs import define, field
from markupsafe import Markup

from etsp_teach import progress
from etsp_teach.render.drawing.legend import SWATCH, swatch
from etsp_teach.render.drawing.shapes import Disc, Ink, Shape
from etsp_teach.render.drawing.step_drawing import Stage
from etsp_teach.render.drawing.theme import PENS, Theme
from etsp_teach.render.layouts import panels
from etsp_teach.render.layouts.figure import drawing_height
from etsp_teach.render.output.svg import element
from etsp_teach.render.questions import Question, question
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import Step, replay_steps
from etsp_teach.render.text.captions import caption
from etsp_teach.render.text.pseudocode import pseudocode
from etsp_teach.render.text.tables import live_table
from etsp_teach.trace import Trace

WIDTH, ROWS = 700, 6
TREE = 0, 2, 400, 190
CHUNK_BYTES, CHUNK_STEPS = 300_000, 100


@define
class Chunk:
    fragments: dict[str, int] = field(factory=dict)
    frames: dict[int, dict[str, Any]] = field(factory=dict)
    size: int = 0

    def numbered(self, fragments: Iterable[str]) -> list[int]:
        numbers = []
        for fragment in fragments:
            if fragment not in self.fragments:
                self.fragments[fragment] = len(self.fragments)
                self.size += len(fragment)
            numbers.append(self.fragments[fragment])
        return numbers

    def packed(self) -> dict[str, object]:
        content = {"fragments": list(self.fragments), "frames": self.frames}
        text = json.dumps(content, separators=(",", ":"))
        return {"last": max(self.frames), "data": b64encode(zlib.compress(text.encode())).decode()}


class Reel:
    """`parts` is the module of parts.html, whose macros write the HTML beside the drawing."""

    def __init__(self, trace: Trace, theme: Theme, zoom: bool, parts: Any) -> None:
        self.trace, self.theme, self.parts = trace, theme, parts
        self.height = min(600, drawing_height(trace.cities, WIDTH))
        self.stage = Stage(trace, (1, 1, WIDTH - 1, self.height - 1), theme, zoom, label_size=19)
        self.chunk = Chunk()
        self.chunks: list[dict[str, object]] = []
        self.asked: list[int] = []

    def record(self, shown: Iterable[int], may_ask: Iterable[int]) -> None:
        """Draw the steps to be shown, and any others that answer a question."""
        listed = set(shown)
        steps = listed.union(may_ask)
        for now in progress.track("Drawing steps", replay_steps(self.trace, steps), len(steps)):
            asked = question(now)
            if asked or now.number in listed:
                if self.chunk.size > CHUNK_BYTES or len(self.chunk.frames) == CHUNK_STEPS:
                    self._close_chunk()
                self.chunk.frames[now.number] = frame = self._frame(now)
                if asked:
                    frame["question"] = self._question(asked)
                    self.asked.append(now.number)
        self._close_chunk()

    def _close_chunk(self) -> None:
        self.chunks.append(self.chunk.packed())
        self.chunk = Chunk()

    def _frame(self, now: Step) -> dict[str, Any]:
        scene, code = step_scene(now), pseudocode(now)
        frame = self._picture(scene, self.stage.draw(scene, now.number))
        frame["caption"] = caption(now)
        if (kept_back := caption(now, secret=True)) != frame["caption"]:
            frame["maskedCaption"] = kept_back
        frame["code"] = self.chunk.numbered([self.parts.listing(code)])
        if table := live_table(now, ROWS):
            frame["structure"] = self.chunk.numbered([self.parts.table(table)])
            if (masked := live_table(now, ROWS, secret=True)) != table:
                frame["masked"] = self.chunk.numbered([self.parts.table(masked)])
        else:
            calls, labels = now.state.calls, self.trace.cities.labels
            drawn = _markup(panels.recursion_tree(calls, labels, TREE, self.theme))
            frame["structure"] = self.chunk.numbered([self.parts.tree(drawn, calls, TREE)])
        return frame

    def _question(self, asked: Question) -> dict[str, Any]:
        shapes = self.stage.draw_question(asked.scene, asked.step)
        pixels, ink = self.stage.painter.view.pixels, Ink(fill=self.theme["orange"], opacity=0.14)
        shapes += [Disc(*pixels[option.city], 22, ink, "target") for option in asked.options]
        return {
            **self._picture(asked.scene, shapes),
            "prompt": asked.prompt,
            "options": [option.text for option in asked.options],
            "scores": [option.score for option in asked.options],
            "answer": asked.answer,
            "reason": asked.reason,
            "hidesStructure": asked.kind in ("pop", "next"),
        }

    def _picture(self, scene: Scene, shapes: list[Shape]) -> dict[str, Any]:
        legend = []
        for (family, role), meaning in scene.legend.items():
            drawn = _markup([swatch(family, role, 1, 11, self.theme)])
            layer = PENS[role].layer if family == "pen" else ""
            legend.append(self.parts.key(drawn, SWATCH[family] + 2, meaning, layer))
        numbered = self.chunk.numbered
        return {"drawing": numbered(map(element, shapes)), "legend": numbered(legend)}


def _markup(shapes: Iterable[Shape]) -> Markup:
    return Markup("".join(map(element, shapes)))  # svgwrite has escaped the text

"""What happened at a step and why, in a sentence or two, with that step's names and numbers."""

from etsp_teach.render.steps import Step
from etsp_teach.render.text.bound_captions import bound_caption, search_caption
from etsp_teach.render.text.chain_captions import chain_caption
from etsp_teach.render.text.circle_remarks import circle_remarks
from etsp_teach.render.text.mesh_captions import mesh_caption
from etsp_teach.render.text.own_captions import own_caption
from etsp_teach.render.text.queue_captions import queue_caption
from etsp_teach.render.text.tour_captions import tour_caption
from etsp_teach.trace.events import CircleTest, OwnEvent


def caption(step: Step, *, secret: bool = False) -> str:
    """With `secret`, it keeps back the ratios that would tell which entry is to pop."""
    text = short_caption(step, secret=secret)
    if isinstance(step.event, CircleTest):
        return " ".join([text, *circle_remarks(step, step.event)])
    return text


def short_caption(step: Step, *, secret: bool = False) -> str:
    """Less any remark on the step's picture, for a question or a sheet, which has its own."""
    if isinstance(step.event, OwnEvent):
        return own_caption(step, step.event)
    text = mesh_caption(step) or queue_caption(step, secret) or tour_caption(step)
    text = text or chain_caption(step) or bound_caption(step) or search_caption(step)
    assert text, f"every kind of event has a caption, but not {step.event.kind}"
    return text

"""What happened at a step and why, in a sentence or two, with that step's names and numbers."""

from etsp_teach.render.story.mesh_captions import mesh_caption
from etsp_teach.render.story.moment import Moment
from etsp_teach.render.story.queue_captions import queue_caption
from etsp_teach.render.story.tour_captions import tour_caption


def caption(moment: Moment, *, secret: bool = False) -> str:
    """With `secret`, it keeps back the ratios that would tell which entry is to pop."""
    text = mesh_caption(moment) or queue_caption(moment, secret) or tour_caption(moment)
    assert text, f"every kind of event has a caption, but not {moment.event.kind}"
    return text

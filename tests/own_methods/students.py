"""What the tests of one's own methods share."""

import runpy

import pytest

import etsp_teach as et
from etsp_teach.render.steps import step_at
from etsp_teach.render.text.pseudocode import pseudocode
from tests.helpers import ROOT

EXAMPLES = ROOT / "examples"
FIVE = [(0, 0), (4, 0), (4, 3), (0, 3), (2, 1)]


def example(file, name=None):
    return runpy.run_path(str(EXAMPLES / f"{file}.py"))[name or file]


def traced(method, points=FIVE, **options):
    return et.solve(points, method, trace=True, **options).trace


def failure(method, points=FIVE, run=et.solve, trace=True):
    with pytest.raises(et.MethodError) as caught:
        run(points, method=method, trace=trace)
    return caught.value


def marked_line(trace, step):
    listing = pseudocode(step_at(trace, step))
    return None if listing.current is None else listing.lines[listing.current].strip()

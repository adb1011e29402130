import etsp_teach as et
from tests.runs import run


def legend(steps):
    shapes = et.storyboard(run("demo"), steps)._picture.shapes
    return {shape.text for shape in shapes if getattr(shape, "role", "") == "legend"}


def test_only_a_long_legend_leaves_out_the_backdrop():
    backdrop = {"left half", "right half", "cut"}
    assert backdrop <= legend("82,83")
    long = legend("90,91,97")
    assert len(long) <= 9 and not backdrop & long
    assert {"candidate", "deleted", "new rung", "upper tangent"} <= long

"""Results show themselves in Jupyter, though the modules that make them may not import render/."""

from pkgutil import resolve_name


def notebook_svg(result: object) -> str | None:
    svg: str | None = resolve_name("etsp_teach.render.api:svg_if_small")(result)
    return svg

"""Mathematics becomes MathML as the site is built, so a reader needs no script and no font."""

import re

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx
from sphinx.util.logging import getLogger
from sphinx.writers.html5 import HTML5Translator


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (write_formula, None), (write_formula, None))


def write_formula(writer: HTML5Translator, formula: nodes.math | nodes.math_block) -> None:
    is_block = isinstance(formula, nodes.math_block)
    # latex2mathml knows this environment only by its other name.
    tex = formula.astext().replace("{aligned}", "{align*}")
    markup = convert(tex, display="block" if is_block else "inline")
    for command in re.findall(r"\\[A-Za-z]+", markup):  # it passes on what it does not know
        getLogger(__name__).warning(f"the site cannot draw {command}", location=formula)
    writer.body.append(f'<div class="formula">{markup}</div>' if is_block else markup)
    raise nodes.SkipNode

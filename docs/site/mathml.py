"""Mathematics becomes MathML as the site is built, so a reader needs no script and no font."""

import re

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx
from sphinx.util.logging import getLogger
from sphinx.writers.html5 import HTML5Translator

# Where a browser would not draw latex2mathml's output as TeX does: a pattern and its replacement.
CORRECTIONS = {
    # A determinant's bars are borders, for not every device has a font that can stretch them.
    r"<mo>&#x0007C;</mo><mtable(.*?</mtable>)<mo>&#x0007C;</mo>": r'<mtable class="bars"\1',
    r"<mo>[^<]*</mo><mtable.*?</mtable><mo>[^<]*</mo>": r"<mrow>\g<0></mrow>",  # other brackets
    r"<mi>([a-z]{2,})</mi>": r'<mi class="function">\1</mi>',  # the space in N log N
    r"<mrow><mo>&#x0002C;</mo></mrow>": "<mn>,</mn>",  # no space in 1{,}000
    r"<mtext>(.*?)</mtext>": lambda text: f"<mtext>{text[1].replace('<', '&lt;')}</mtext>",
}


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (write_formula, None), (write_formula, None))


def write_formula(writer: HTML5Translator, formula: nodes.math | nodes.math_block) -> None:
    is_block = isinstance(formula, nodes.math_block)
    # latex2mathml knows this environment only by its other name.
    tex = formula.astext().replace("{aligned}", "{align*}")
    try:
        markup = convert(tex, display="block" if is_block else "inline")
    except Exception:  # its errors have no base of their own
        markup, unknown = "", [tex]
    else:
        unknown = re.findall(r"\\[A-Za-z]+", markup)  # it passes on what it does not know
    for part in unknown:
        getLogger(__name__).warning(f"the site cannot draw {part}", location=formula)
    for pattern, replacement in CORRECTIONS.items():
        markup = re.sub(pattern, replacement, markup)
    writer.body.append(f'<div class="formula">{markup}</div>' if is_block else markup)
    raise nodes.SkipNode

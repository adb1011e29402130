"""Sphinx's settings. Run build.py, which also adds the playground and checks the links."""

import sys
from pathlib import Path

from etsp_teach.support.version import VERSION

sys.path.insert(0, str(Path(__file__).parent))

project = html_title = "etsp_teach"
release = VERSION
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.linkcode"]
extensions += ["contents", "links", "mathml", "players", "stacked"]  # the files beside this one
include_patterns = ["*.md"]
templates_path = ["templates"]

# Read the pages as GitHub does.
myst_enable_extensions = ["dollarmath", "strikethrough"]
myst_dmath_allow_space = myst_dmath_allow_digits = myst_dmath_allow_labels = False
myst_heading_anchors = 6
myst_all_links_external = True  # links.py resolves them
smartquotes = False  # it would turn the -- of an option into a dash
highlight_language = "text"
suppress_warnings = ["misc.highlighting_failure"]  # an excerpt need not be a whole program

default_role = "literal"  # docstrings put code in single backticks
autodoc_member_order = "bysource"
add_module_names = False
python_use_unqualified_type_names = True
maximum_signature_line_length = 88
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_js_files = ["frames.js"]
html_logo = html_favicon = "static/logo.svg"
html_copy_source = html_show_copyright = html_use_index = html_domain_indices = False
html_sidebars = {
    "**": [
        f"sidebar/{part}.html"
        for part in ["brand", "search", "scroll-start", "playground", "navigation", "scroll-end"]
    ]
}
pygments_style, pygments_dark_style = "a11y-high-contrast-light", "github-dark"


def colours(blue: str) -> dict[str, str]:
    return {f"color-brand-{use}": blue for use in ["primary", "content", "visited"]}


# The two blues are those of the figures.
html_theme_options = {
    "light_css_variables": colours("#0068a3"),
    "dark_css_variables": colours("#56b4e9"),
    "top_of_page_buttons": [],
}

"""On a narrow screen, show NAME-stacked.svg in place of NAME.svg, if there is such a twin."""

import shutil
from html import escape
from pathlib import Path
from urllib.parse import quote

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.osutil import relative_uri

NARROW = "(max-width: 600px)"  # below this, the captions of two panels abreast are too small


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", offer_twins)


def offer_twins(app: Sphinx, page: nodes.document, name: str) -> None:
    for image in list(page.findall(nodes.image)):
        wide = Path(app.srcdir, image["uri"])
        twin = wide.with_stem(f"{wide.stem}-stacked")
        if twin.is_file():
            (app.outdir / "_images").mkdir(parents=True, exist_ok=True)
            shutil.copyfile(twin, app.outdir / "_images" / twin.name)
            address = relative_uri(app.builder.get_target_uri(name), f"_images/{quote(twin.name)}")
            start = f'<picture><source media="{NARROW}" srcset="{escape(address)}">'
            image.parent.replace(image, [html(start), image.deepcopy(), html("</picture>")])


def html(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")

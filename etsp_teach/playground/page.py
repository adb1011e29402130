"""The playground's page. It is the player's page, with a panel and some scripts of its own."""

from etsp_teach.geometry import DISTRIBUTIONS
from etsp_teach.playground.examples import EXAMPLES
from etsp_teach.playground.state import RunSettings, as_state
from etsp_teach.playground.view import SIZE
from etsp_teach.render.pages import render_page
from etsp_teach.render.picture.theme import LIGHT
from etsp_teach.render.player.page import page_look
from etsp_teach.support import limits
from etsp_teach.trace.events import CUTS
from etsp_teach.trace.methods import METHODS


def playground_page(start: RunSettings, home: dict[str, object]) -> str:
    """`home` tells the script where Python is: `server`, or `site` with its worker."""
    options = {key: value for key, value in start._asdict().items() if key != "cities"}
    settings = {
        **home,
        "start": {**as_state(start.cities), **options},
        "mostCities": limits.PLAYGROUND_CITIES,
        "mostFileBytes": limits.REQUEST_BYTES // 2,  # which leaves room for base 64
    }
    return render_page(
        "playground/templates/playground.html",
        title="Playground: Delaunay triangulation and tours",
        settings=settings,
        size=SIZE,
        methods=METHODS.values(),
        cuts=CUTS,
        distributions=DISTRIBUTIONS,
        examples=EXAMPLES,
        **page_look(LIGHT),
    )

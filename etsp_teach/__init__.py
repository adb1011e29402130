"""Divide-and-conquer Delaunay triangulation and Heuristic C, traced step by step.

The names in `__all__` are the public interface; docs/api.md describes them. Each is imported
when it is first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from etsp_teach.legacy import old_imports
from etsp_teach.support import hooks
from etsp_teach.support.version import VERSION

if TYPE_CHECKING:
    from etsp_teach.delaunay import Voronoi
    from etsp_teach.experiments.comparison import Comparison, compare
    from etsp_teach.geometry import (
        Circle,
        Cities,
        Edge,
        Point,
        Triangle,
        as_cities,
        in_circle,
        random_points,
        turn,
    )
    from etsp_teach.io import read_points, read_tour, tsplib_length, write_tour, write_tsplib
    from etsp_teach.render.api import Figure, Player, figure, player, storyboard, write_frames
    from etsp_teach.solving import (
        Bound,
        Check,
        Tour,
        Triangulation,
        check,
        lower_bound,
        solve,
        triangulate,
    )
    from etsp_teach.support.errors import EtspError, EtspWarning, InputError, MethodError
    from etsp_teach.trace import Trace


def _notebook_svg(result: Any) -> str | None:
    from etsp_teach.render.api import svg_if_small

    return svg_if_small(result)


def _object_cities(data: Any) -> "Cities":
    from etsp_teach.io.reading import object_cities

    return object_cities(data)


hooks.notebook_svg, hooks.object_cities = _notebook_svg, _object_cities
old_imports.install()

__version__ = VERSION
__all__ = [
    "Bound",
    "Check",
    "Circle",
    "Cities",
    "Comparison",
    "Edge",
    "EtspError",
    "EtspWarning",
    "Figure",
    "InputError",
    "MethodError",
    "Player",
    "Point",
    "Tour",
    "Trace",
    "Triangle",
    "Triangulation",
    "Voronoi",
    "as_cities",
    "check",
    "compare",
    "figure",
    "in_circle",
    "lower_bound",
    "player",
    "random_points",
    "read_points",
    "read_tour",
    "solve",
    "storyboard",
    "triangulate",
    "tsplib_length",
    "turn",
    "write_frames",
    "write_tour",
    "write_tsplib",
]

_HOMES = (
    "support.errors",
    "geometry",
    "trace",
    "delaunay",
    "solving",
    "io",
    "render.api",
    "experiments.comparison",
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in __all__:
            for home in _HOMES:
                module = import_module(f"{__name__}.{home}")
                if hasattr(module, name):
                    globals()[name] = getattr(module, name)
                    return globals()[name]
        if name in old_imports.MOVED:
            return import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})

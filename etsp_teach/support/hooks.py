"""Two services that the lowest layers offer, and that only the highest can perform.

A `Cities` shows itself in Jupyter, and `Edge.length` takes a DataFrame. But geometry may import
neither the renderers nor the readers. So the package's __init__.py fills these in.
"""

from collections.abc import Callable
from typing import Any

notebook_svg: Callable[[Any], str | None]  # of cities, a triangulation or a tour
object_cities: Callable[[Any], Any]  # the `Cities` in a table, a dict or a map

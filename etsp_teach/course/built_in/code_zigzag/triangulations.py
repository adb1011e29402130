"""Every Delaunay triangulation of a set, at once.

They differ only where four or more cities lie on one empty circle. Such cities bound a *cell*,
and any diagonals will do that cut it into triangles.
"""

from itertools import combinations

from etsp_teach.course.programming.answers import corners
from etsp_teach.course.programming.inputs import Points
from etsp_teach.delaunay import divide_and_conquer
from etsp_teach.geometry import Pair, Plane
from etsp_teach.geometry.segments import crossing_pairs


class DelaunayTriangulations:
    """Each triangulation has all the `required` edges, and some of the `optional` ones."""

    def __init__(self, points: Points) -> None:
        self.plane = Plane(points)
        mesh = divide_and_conquer(self.plane)
        self.example = set(mesh.edges())
        self.corner = corner = corners(mesh.triangles())
        cells: dict[tuple[float, float], set[int]] = {}  # by centre: empty circles share none
        ties = set()
        for a, b in self.example:
            c, d = corner.get((a, b)), corner.get((b, a))
            if c is not None and d is not None and self.plane.on_circle(a, b, c, d):
                ties.add((a, b))
                cells.setdefault(self.plane.circumcentre(a, b, c), set()).update((a, b, c, d))
        self.required = self.example - ties
        pairs = {pair for cell in cells.values() for pair in combinations(sorted(cell), 2)}
        self.optional = pairs - self.required
        self.allowed = self.required | self.optional

    def is_met_by(self, edges: set[Pair]) -> bool:
        """Only optional edges can cross; if none do, the right number of them fills the cells."""
        return (
            len(edges) == len(self.example)
            and self.required <= edges <= self.allowed
            and not crossing_pairs(self.plane, sorted(edges & self.optional))
        )

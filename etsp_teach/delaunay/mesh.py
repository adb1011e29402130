"""A finished triangulation, in the plain form that the tour methods build on."""

from collections.abc import Iterator

from attrs import frozen

from etsp_teach.geometry import Pair, Triple, cycle_edges


@frozen(eq=False, repr=False)
class Mesh:
    """`ccw[v][a]` is v's next neighbour counterclockwise from a, so `ccw[v]` lists them all."""

    ccw: list[dict[int, int]]
    hull: tuple[int, ...]  # counterclockwise from its lowest index; if flat, from end to end
    flat: bool  # are the cities all in one line?
    cities: list[int]  # the distinct ones, neighbours in the plane mostly close in the list
    copies: list[Pair]  # each city left out, with the earlier city that it equals

    @classmethod
    def enclosed_by(
        cls, hull: list[int], ccw: list[dict[int, int]], cities: list[int], copies: list[Pair]
    ) -> "Mesh":
        if len(hull) < 3 or len(set(hull)) < len(hull):
            start = hull.index(cities[0])
            return cls(ccw, tuple((hull[start:] + hull)[: len(cities)]), True, cities, copies)
        start = hull.index(min(hull))
        return cls(ccw, tuple(hull[start:] + hull[:start]), False, cities, copies)

    def edges(self) -> Iterator[Pair]:
        """Each edge once, the lower index first."""
        return ((a, b) for a in self.cities for b in self.ccw[a] if a < b)

    def triangles(self) -> Iterator[Triple]:
        """Each triangle once, counterclockwise from its lowest index.

        Two neighbours side by side in a ring close a triangle, unless the outside is between.
        """
        if self.flat:
            return
        outside_after = {city: previous for previous, city in cycle_edges(self.hull)}
        for a in self.cities:
            for b, c in self.ccw[a].items():
                if a < b and a < c and outside_after.get(a) != b:
                    yield a, b, c

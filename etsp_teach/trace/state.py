"""The state of a run after any step, rebuilt from its events alone.

Each event is checked against the state that it meets, so a trace that replays can be drawn.
"""

from bisect import insort
from collections.abc import Iterable
from copy import copy
from itertools import pairwise
from math import dist
from typing import NamedTuple

from attrs import define, evolve, field

from etsp_teach.geometry import XY, Cities, Pair, Plane, cycle_edges
from etsp_teach.support.errors import TraceError
from etsp_teach.support.limits import COORDINATE
from etsp_teach.trace import events as ev


class Entry(NamedTuple):
    """An entry of Heuristic C's queue, in the order that the queue compares."""

    ratio: float
    i: int
    j: int
    k: int


@define(eq=False)
class Part:
    """A call of the recursion: its cities, its halves once split, and its hull once finished."""

    cities: ev.Cycle
    axis: ev.Axis = "x"
    halves: "tuple[Part, Part] | None" = None
    hull: ev.Cycle | None = None

    def copy(self) -> "Part":
        if self.hull:  # it is finished, and so are all the calls below it
            return self
        halves = self.halves and (self.halves[0].copy(), self.halves[1].copy())
        return Part(self.cities, self.axis, halves)


@define(eq=False)
class Merge:
    """A merge in progress."""

    left: Part
    right: Part
    tangents: dict[ev.Tangent, Pair] = field(factory=dict)
    rungs: list[Pair] = field(factory=list)
    candidates: dict[ev.Side, int | None] = field(factory=dict)
    deleted: int = 0


class Round(NamedTuple):
    """A 1-tree of the lower bound. A value that is not confirmed is of the candidate edges."""

    number: int
    value: float
    is_confirmed: bool


class Node(NamedTuple):
    """A branch of the search tree, with the step that settled what became of it."""

    explored: ev.Explore
    outcome: ev.Event | None = None


def undirected(edge: Pair) -> Pair:
    return edge if edge[0] <= edge[1] else (edge[1], edge[0])


def expect(condition: object, fault: str) -> None:
    if not condition:
        raise TraceError(fault)


def _check_places(places: Iterable[XY]) -> None:
    expect(all(max(map(abs, place)) <= COORDINATE for place in places), "a place is too far away")


class State:
    """What is true just after step `step`, whose event is `event`. `apply` changes it in place."""

    def __init__(self, cities: Cities) -> None:
        self.cities = cities
        self.plane = Plane(cities.coordinates)
        self.step = 0
        self.event = ev.Event()
        # The triangulation
        self.edges: set[Pair] = set()
        self.calls: list[Part] = []  # from the whole set down to the part at hand
        self.merge: Merge | None = None
        self.hull: ev.Cycle = ()
        # The tour, or an open path: each city on it, with its neighbours
        self.links: dict[int, list[int]] = {}
        self.length = 0.0
        self.queue: list[Entry] = []  # in order
        self.popped: Entry | None = None
        self.b2: dict[Pair, int] = {}
        self.stranded: ev.Cycle = ()
        self.readout: list[Pair] = []
        self.bids: dict[int, tuple[float, ev.Cycle]] = {}
        self.layers: list[ev.Layer] = []
        self.exchanges: list[ev.Exchange] = []
        # Kicks, the lower bound, and branch and bound
        self.kicks: list[ev.Kick | ev.KickKept | ev.KickUndone] = []  # each as far as it has come
        self.penalties: tuple[float, ...] = ()
        self.one_tree: tuple[Pair, ...] = ()
        self.round = 0
        self.rounds: list[Round] = []
        self.nodes: list[Node] = []  # in the order of the search
        # One's own method. Its edges are `edges` until it shows a tour, and `links` from then on.
        self.watched: dict[str, str] = {}
        self.points: list[ev.AddPoint] = []
        self.groups: dict[str, None] = {}  # an ordered set
        self.grouped: set[tuple[Pair, str]] = set()  # these edges are in neither of those two
        self.removed: list[Pair] = []  # by the latest step
        self.added: list[Pair] = []
        self.is_mesh_given = False  # then `edges` are not the method's own work
        self.halves: ev.ShowHalves | None = None
        self.across: list[Pair] = []  # the lines or rungs between those halves, in order

    def apply(self, event: ev.Event) -> None:
        """Move on by one step."""
        if event.phase in ev.PHASES["delaunay"]:
            self._apply_to_mesh(event)
        elif isinstance(event, ev.OwnEvent):
            self._apply_own(event)
        elif event.phase in ("chains", "kicks"):
            self._apply_to_chains(event)
        elif event.phase == "bound":
            self._apply_to_bound(event)
        elif event.phase == "search":
            self._apply_to_search(event)
        else:
            self._apply_to_tour(event)
        self.step += 1
        self.event = event

    def copy(self) -> "State":
        """A state that can move on by itself. What never changes again is shared."""
        other = copy(self)
        for name, value in vars(self).items():
            if isinstance(value, list | set | dict):
                setattr(other, name, value.copy())
        if self.calls:
            other.calls = [self.calls[0].copy()]
            for outer, inner in pairwise(self.calls):
                halves = other.calls[-1].halves
                assert outer.halves and halves
                other.calls.append(halves[outer.halves.index(inner)])
        if merge := self.merge:
            other.merge = evolve(
                merge,
                tangents=merge.tangents.copy(),
                rungs=merge.rungs.copy(),
                candidates=merge.candidates.copy(),
            )
        return other

    def place(self, index: int) -> XY:
        """Of a city, or of a point that one's own method has added."""
        places = self.cities.coordinates
        return places[index] if index < len(places) else self.points[index - len(places)].place

    def distance(self, a: int, b: int) -> float:
        return dist(self.place(a), self.place(b)) if self.points else self.cities.distance(a, b)

    def tour(self) -> list[int]:
        """The cities of the subtour or open path, in order, one way round or the other."""
        if not self.links:
            return []
        walk = [next(iter(self.links))]
        seen = set(walk)
        for here in walk:  # which grows as we go
            for city in self.links[here]:
                if city not in seen:
                    walk.append(city)
                    seen.add(city)
                    break
        return walk

    def tour_edges(self) -> list[Pair]:
        return [(a, b) for a, neighbours in self.links.items() for b in neighbours if a < b]

    def _apply_to_mesh(self, event: ev.Event) -> None:
        if isinstance(event, ev.Sort):
            expect(self.step == 0 and event.order, "a sort comes first, and holds a city")
            self.calls = [Part(event.order)]
            return
        expect(self.calls, "the cities have not been sorted")
        match event:
            case ev.Split(axis, left, right):
                part = self._next_part((*left, *right))
                expect(left and right, "a half is empty")
                part.axis, part.halves = axis, (Part(left), Part(right))
            case ev.BaseCase(points, edges, hull):
                expect(len(points) <= 3 and hull, "a base case has one to three cities")
                self._next_part(points).hull = hull
                self.edges.update(map(undirected, edges))
            case ev.TangentStart("lower"):
                self.merge = Merge(*self._finished_halves())
            case ev.MeshDone(hull):
                expect(self.calls[0].hull and hull, "the triangulation is not finished")
                self.hull, self.merge = hull, None
                del self.calls[1:]
            case _:
                self._apply_to_merge(event)

    def _next_part(self, cities: ev.Cycle) -> Part:
        """Return from the finished calls, and enter the next."""
        self.merge = None
        if halves := self._unfinished_call().halves:
            self.calls.append(halves[1] if halves[0].hull else halves[0])
        part = self.calls[-1]
        expect(not part.hull and sorted(part.cities) == sorted(cities), "the wrong cities")
        return part

    def _unfinished_call(self) -> Part:
        while self.calls[-1].hull:
            expect(len(self.calls) > 1, "the triangulation is already finished")
            self.calls.pop()
        return self.calls[-1]

    def _finished_halves(self) -> tuple[Part, Part]:
        halves = self._unfinished_call().halves
        if not (halves and halves[0].hull and halves[1].hull):
            raise TraceError("a merge begins before its halves are finished")
        return halves

    def _apply_to_merge(self, event: ev.Event) -> None:
        merge = self.merge
        if merge is None:
            raise TraceError("no merge has begun")
        match event:
            case ev.TangentStart():
                pass
            case ev.TangentStep(_, previous, edge):
                expect(len({*previous, *edge}) == 3, "a tangent step moves one end")
            case ev.TangentFound(which, edge):
                merge.tangents[which] = edge
            case ev.Rung(edge, winner):
                expect(len(merge.tangents) == 2, "a rung comes before the tangents")
                expect(bool(winner) == bool(merge.rungs), "only the first rung has no winner")
                self.edges.add(undirected(edge))
                merge.rungs.append(edge)
                merge.candidates = {}
            case _:
                expect(merge.rungs, "the merge has no base edge yet")
                self._apply_to_zigzag(event, merge)

    def _apply_to_zigzag(self, event: ev.Event, merge: Merge) -> None:
        match event:
            case ev.Candidate(side, point):
                merge.candidates[side] = point
            case ev.CircleTest(_, circle, point, inside):
                expect(self.plane.turn(*circle) > 0, "the circle does not run counterclockwise")
                expect(self.plane.in_circle(*circle, point) == inside, "the answer is wrong")
            case ev.EdgeDelete(edge):
                expect(self.plane.turn(*merge.rungs[-1], edge[1]) > 0, "not a candidate's edge")
                self._delete(edge)
                merge.deleted += 1
            case ev.MergeDone(hull):
                expect(hull, "the hull is empty")
                self.calls[-1].hull = hull

    def _delete(self, edge: Pair) -> None:
        expect(undirected(edge) in self.edges, f"the triangulation has no edge {list(edge)}")
        self.edges.remove(undirected(edge))

    def _apply_to_tour(self, event: ev.Event) -> None:
        match event:
            case ev.SubtourStart(order):
                expect(order and not self.links, "a tour starts once, with a city")
                self._exchange([], cycle_edges(order))
            case ev.FirstTour(order, edges):
                expect(order and not self.links, "a tour starts once, with a city")
                self._set_tour(order)
                self.edges = set(map(undirected, edges))
            case ev.PathStart(point):
                expect(not self.links, "a tour starts once")
                self.links[point] = []
            case ev.QueuePush((i, j), k, ratio):
                insort(self.queue, Entry(ratio, i, j, k))
            case ev.QueuePop((i, j), k, ratio):
                expect(self.queue[:1] == [(ratio, i, j, k)], "this is not the queue's least entry")
                self.popped = self.queue.pop(0)
            case ev.Flip(old=old, new=new):
                self._delete(old)
                self.edges.add(undirected(new))
            case ev.Insert((i, j), k):
                expect(k not in self.links, f"city {k} is on the tour already")
                self._exchange([(i, j)], [(i, k), (k, j)])
                self.b2[i, j] = k
                self.bids.pop(k, None)
            case ev.Stranded(points):
                self.stranded = points
            case ev.Backtrack(edge, None):
                self.readout.append(edge)
            case ev.Rescore(bids):
                expect(all(len(place) in (1, 2) for _, place, _ in bids), "a bid has no place")
                self.bids.update((city, (score, place)) for city, place, score in bids)
            case ev.Select(point):
                expect(point in self.bids, f"city {point} has no score")
            case ev.Extend(edge):
                expect(edge[0] in self.links, "the path does not end there")
                self._exchange([], [edge])
            case ev.Layer(path):
                expect(len(path) == len(self.layers) + 2, "the layers are out of order")
                self.layers.append(event)
            case ev.Exchange(removed, added):
                expect(len(removed) == len(added) in (2, 3), "a move swaps two or three edges")
                self._exchange(removed, added)
                self.exchanges.append(event)
                if isinstance(event, ev.Uncross):
                    self.b2.clear()
            case ev.TourDone(order):
                expect(sorted(order) == list(range(len(self.cities))), "not each city once")

    def _apply_to_chains(self, event: ev.Event) -> None:
        match event:
            case ev.ChainLink(chain) | ev.ChainGiveUp(chain):
                expect(chain and len(chain) % 2 == 0, "a chain has an even number of cities")
                for a, b in ev.edges_of_chain(chain)[0]:
                    expect(b in self.links.get(a, ()), f"the tour has no edge {[a, b]}")
            case ev.Kick():
                self.kicks.append(event)
            case ev.KickKept() | ev.KickUndone():
                expect(self.kicks, "there has been no kick")
                self.kicks[-1] = event
        if isinstance(event, ev.Exchange):
            expect(len(event.removed) == len(event.added), "a move swaps equally many edges")
            expect(event.added or isinstance(event, ev.KickUndone), "a move swaps some edges")
            self._exchange(event.removed, event.added)

    def _apply_to_bound(self, event: ev.Event) -> None:
        match event:
            case ev.BoundStart(order):
                self._set_tour(order)
                self.penalties = (0.0,) * len(self.cities)
            case ev.Penalise(penalties):
                expect(len(penalties) == len(self.penalties), "each city has one penalty")
                self.penalties, self.round = penalties, self.round + event.rounds
            case ev.LeastTree(edges, value):
                self.one_tree = edges
                if self.rounds and self.rounds[-1].number == self.round:
                    self.rounds.pop()
                self.rounds.append(Round(self.round, value, isinstance(event, ev.Confirm)))
        expect(self.penalties, "the bound has not begun")

    def _apply_to_search(self, event: ev.Event) -> None:
        if isinstance(event, ev.Explore):
            self.nodes.append(Node(event))
            return
        expect(self.nodes, "no branch has been explored")
        if isinstance(event, ev.BetterTour):
            self._set_tour(event.order)
        if not isinstance(event, ev.DropEdges):
            self.nodes[-1] = self.nodes[-1]._replace(outcome=event)

    def _set_tour(self, order: ev.Cycle, closed: bool = True) -> None:
        self.links, self.length = {city: [] for city in order}, 0.0
        self._exchange([], cycle_edges(order) if closed else pairwise(order))

    def _apply_own(self, event: ev.OwnEvent) -> None:
        """Anything may happen here, for a student's mistake must be drawn as it was made."""
        self.watched.update(event.watched)
        self.removed, self.added = [], []
        match event:
            case ev.AddPoint(place):
                _check_places([place])
                self.points.append(event)
            case ev.ShowPolygon(polygons):
                _check_places(corner for polygon in polygons for corner in polygon)
            case ev.ShowGuide((start, end)):
                _check_places([start, end])
                expect(start != end, "a line needs two places")
            case ev.ShowDisc(center, radius):
                _check_places([center])
                expect(radius >= 0, "a radius cannot be negative")
            case ev.AddEdge((a, b), group) if group:
                self.groups[group] = None
                if a != b and (undirected((a, b)), group) not in self.grouped:
                    self.added = [undirected((a, b))]
                    self.grouped.add((self.added[0], group))
            case ev.RemoveEdge(edge, group) if group:
                self._ungroup(undirected(edge), [group])
            case ev.AddEdge((a, b)) if a != b and self.links:
                if b not in self.links.get(a, ()):
                    self.added = [undirected((a, b))]
                    self._exchange([], self.added)
            case ev.AddEdge((a, b)) if a != b and undirected((a, b)) not in self.edges:
                self.added = [undirected((a, b))]
                self.edges.update(self.added)
                if self.halves and (a in self.halves.left) != (b in self.halves.left):
                    self.across.append((a, b) if a in self.halves.left else (b, a))
            case ev.RemoveEdge((a, b)) if a != b and b in self.links.get(a, ()):
                self.removed = [undirected((a, b))]
                self._exchange(self.removed, [])
            case ev.RemoveEdge(edge) if undirected(edge) in self.edges:
                self.removed = [undirected(edge)]
                self.edges.difference_update(self.removed)
                if edge in self.across or edge[::-1] in self.across:
                    self.across = [rung for rung in self.across if {*rung} != {*edge}]
            case ev.RemoveEdge(edge):
                self._ungroup(undirected(edge), self.groups)
            case ev.ShowTour(order, closed):
                before = set(self.tour_edges())
                self._set_tour(order, closed)
                after = set(self.tour_edges())
                self.removed, self.added = sorted(before - after), sorted(after - before)
            case ev.ShowHalves(left, right, edges):
                expect(left and right, "a half is empty")
                self.halves, self.across = event, []
                self.edges, self.links, self.length = set(map(undirected, edges)), {}, 0.0
            case ev.ShowLine((a, b)):
                expect(self.halves, "a line comes before the halves")
                expect(a != b, "a line needs two cities")
                self.across.append((a, b))
            case ev.ShowMesh(edges):
                self.halves, self.across, self.edges = None, [], set(map(undirected, edges))
                self.is_mesh_given = True
            case ev.InsertCity((i, j), k):
                expect(k not in self.links, f"city {k} is on the tour already")
                self._exchange([(i, j)], [(i, k), (k, j)])
            case ev.EdgesDone(edges, hull):
                expect(hull, "the hull is empty")
                self.edges = set(map(undirected, edges))

    def _ungroup(self, edge: Pair, groups: Iterable[str]) -> None:
        if found := self.grouped.intersection((edge, group) for group in groups):
            self.removed = [edge]
            self.grouped -= found

    def _exchange(self, removed: Iterable[Pair], added: Iterable[Pair]) -> None:
        """A city's list of neighbours is replaced, never changed, for copies share it."""
        links = self.links
        for a, b in removed:
            expect(b in links.get(a, ()), f"the tour has no edge {[a, b]}")
            for city, other in (a, b), (b, a):
                links[city] = links[city].copy()
                links[city].remove(other)
            self.length -= self.distance(a, b)
        for a, b in added:
            links[a] = [*links.get(a, ()), b]
            links[b] = [*links.get(b, ()), a]
            self.length += self.distance(a, b)

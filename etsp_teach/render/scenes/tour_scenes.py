"""The steps of the tour methods. A city is solid once it is on the tour."""

from collections.abc import Collection
from itertools import pairwise

from etsp_teach.geometry import Pair
from etsp_teach.render.scenes.results import tour_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.steps import Step
from etsp_teach.trace import events as ev
from etsp_teach.trace.state import undirected


def tour_step(step: Step, near: set[Pair] | None = None) -> Scene:
    event = step.event
    if isinstance(event, ev.TourDone):
        scene = tour_scene(step.trace.cities, event.order)
        scene.explain("pen", "result", "finished tour")
        return scene
    if isinstance(event, ev.Backtrack):
        return _backtrack(step, event)

    scene = tour_so_far(step, near)
    match event:
        case ev.SubtourStart(order):
            scene.outline("new", order, "first subtour" if len(order) > 1 else "")
            scene.mark("chosen", order if len(order) == 1 else [])
        case ev.Insert((i, j), k):
            scene.draw("deleted", [(i, j)] if i != j else [], "replaced")
            scene.draw("new", [(i, k), (k, j)], "new edges")
            scene.mark("chosen", [k])
            scene.name((i, j))
        case ev.FirstTour():
            scene.explain("pen", "faint", "triangulation" if step.state.edges else "")
        case ev.ChainLink(chain) | ev.ChainGiveUp(chain):
            _add_chain(scene, chain)
        case ev.Exchange(removed, added) | ev.KickKept(removed, added):
            scene.draw("deleted", removed, "removed")
            scene.draw("new", added, "added")
            scene.name(event.mentions())
        case ev.PathStart(point):
            scene.mark("chosen", [point], "start")
        case ev.Extend(edge):
            scene.arrow("new", edge, "new edge")
            scene.name(edge)
        case ev.Layer(path):
            for edge in pairwise(path):
                scene.arrow("trial", edge, "shortest path of this size")
            scene.name(path)
        case ev.Rescore(bids):
            _add_bids(scene, step, [city for city, _, _ in bids])
            scene.mark("candidate", [city for city, _, _ in bids], "rescored")
        case ev.Select(point):
            _add_bids(scene, step, [])
            add_offer(scene, step.state.bids[point][1], point)
            scene.mark("chosen", [point], "chosen")
        case _:
            _add_queue_step(scene, step)
    return scene


def tour_so_far(step: Step, near: set[Pair] | None = None) -> Scene:
    """With `near`, only those edges are drawn, but the legend is still that of them all."""
    state, links = step.state, step.state.links
    scene = Scene(step.trace.cities, other_dots="hollow" if links else "solid")
    if step.event.phase == "build":
        mesh = state.edges if near is None else state.edges & near
        spent = [edge for edge in mesh if edge[0] in links and edge[1] in links]
        scene.draw("faint", spent)
        scene.draw("mesh", mesh.difference(spent))
        if any(a not in links or b not in links for a, b in state.edges):
            scene.explain("pen", "mesh", "triangulation")
    edges = state.tour_edges() if near is None else [e for e in near if e[1] in links.get(e[0], ())]
    scene.draw("tour", edges)
    count = sum(map(len, links.values())) // 2 if len(links) > 1 else 0  # of all its edges
    closed = count >= len(links)
    if count:
        scene.explain("pen", "tour", "tour" if closed else "path")
    if closed:
        scene.tint("inside", state.tour())
    scene.dot("solid", links)
    if links and len(links) < step.trace.cities.places:
        scene.explain("dot", "hollow", "off the tour")
    return scene


def add_offer(scene: Scene, place: ev.Cycle, city: int) -> None:
    """A city, and the tour edge or the tour city that it would join."""
    scene.draw("offer", [(end, city) for end in place], "detour" if len(place) == 2 else "distance")
    if len(place) == 2:
        scene.draw("base", [(place[0], place[1])], "edge at hand")
        scene.tint("offered", (*place, city))
    scene.name((city, *place))


def _add_chain(scene: Scene, chain: ev.Cycle) -> None:
    broken, (*joined, closing) = ev.edges_of_chain(chain)
    gone = set(map(undirected, broken))
    scene.edges["tour"] = [edge for edge in scene.edges.get("tour", []) if edge not in gone]
    scene.regions.clear()  # for the tour is open
    scene.draw("deleted", broken, "broken")
    scene.draw("new", joined, "joined")
    scene.draw("offer", [closing] if joined else [], "would close it")
    scene.mark("chosen", chain[:1], "fixed end")
    scene.mark("candidate", chain[-1:], "loose end")
    scene.name(chain)


def _add_bids(scene: Scene, step: Step, changed: Collection[int]) -> None:
    """A line from each city to its best place: a tour city, or the middle of a tour edge."""
    points = step.trace.cities.coordinates
    for city, (_, place) in step.state.bids.items():
        (x, y), (x2, y2) = points[place[0]], points[place[-1]]
        role = "guide" if city in changed else "link"
        scene.strokes.append((role, points[city], ((x + x2) / 2, (y + y2) / 2)))
        meaning = "to its best edge" if len(place) == 2 else "to the nearest on the tour"
        scene.explain("pen", role, f"{meaning}, new" if city in changed else meaning)


def _add_queue_step(scene: Scene, step: Step) -> None:
    match step.event:
        case ev.B1Lookup(edge, point) | ev.NoFlip(edge, point):
            scene.draw("base", [edge], "edge at hand")
            scene.tint("offered", (*edge, point), "its triangle")
            is_on_tour = point in step.state.links
            meaning = "connection point, on the tour" if is_on_tour else "connection point"
            scene.mark("tested" if is_on_tour else "candidate", [point], meaning)
            scene.name(edge)
        case ev.QueuePush(edge, point):
            add_offer(scene, edge, point)
            scene.mark("candidate", [point], "queued")
        case ev.QueuePop(edge, point):
            add_offer(scene, edge, point)
            scene.mark("chosen", [point], "popped")
        case ev.QueueDiscard(edge, point, reason):
            gone = reason == "edge_gone"
            scene.draw("deleted", [edge] if gone else _sides(edge, point), "stale entry")
            scene.draw("base", [] if gone else [edge], "edge at hand")
            scene.mark("tested", [point], "its city")
            scene.name(edge)
        case ev.Flip(edge, point, old, new):
            scene.draw("base", [edge], "edge at hand")
            scene.tint("offered", (old[0], new[0], old[1], new[1]), "their two triangles")
            scene.draw("deleted", [old], "old diagonal")
            scene.draw("new", [new], "new diagonal")
            scene.mark("candidate", [point], "new connection point")
            scene.name((*edge, *old))
        case ev.Stranded(points):
            scene.mark("tested", points, "stranded")
        case ev.BruteTry(edge, point, _, crosses):
            add_offer(scene, edge, point)
            scene.mark("tested", [point], "stranded")
            scene.draw("deleted", [crosses] if crosses else [], "in the way")
            scene.name(crosses or ())


def _backtrack(step: Step, event: ev.Backtrack) -> Scene:
    scene = tour_so_far(step)
    read = set(map(undirected, step.state.readout))
    unread = [edge for edge in scene.edges.pop("tour", []) if edge not in read]
    scene.legend.clear()
    scene.draw("before", unread, "still to read")
    scene.draw("tour", read, "read out")
    if event.point is None:
        scene.arrow("new", event.edge, "next edge of the tour")
    else:
        scene.draw("deleted", [event.edge], "in B2")
        scene.draw("offer", _sides(event.edge, event.point), "read in its place")
        scene.mark("candidate", [event.point])
    scene.name(event.edge)
    return scene


def _sides(edge: Pair, point: int) -> list[Pair]:
    return [(edge[0], point), (point, edge[1])]

"""What each picture of the lessons shows. make_pictures.py runs this.

A picture is a few cells, two to a row, so that its text can be read at the width of a page. A cell
is a step of a real run, or else a scene that is put together here. Each picture has a twin of one
column, NAME-stacked.svg, which the site shows on a narrow screen.
"""

from itertools import pairwise
from pathlib import Path

from attrs import evolve

import etsp_teach as et
from etsp_teach.own_methods.loading import run_source
from etsp_teach.render.layouts import panels
from etsp_teach.render.layouts.grid import Cell, side_by_side
from etsp_teach.render.layouts.source_panel import source_height, source_panel
from etsp_teach.render.output.figure import Figure
from etsp_teach.render.picture.shapes import Disc, Ink, Rect, Text
from etsp_teach.render.picture.theme import LIGHT
from etsp_teach.render.scenes.results import tour_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.render.scenes.step_scene import step_scene
from etsp_teach.render.steps import step_at
from etsp_teach.render.text.captions import caption as step_caption
from etsp_teach.render.text.pseudocode import pseudocode
from etsp_teach.render.text.tables import live_table

EXAMPLES = Path(__file__).parent.parent / "examples"
CELL_WIDTH = 370
TWELVE = et.read_points(EXAMPLES / "twelve.csv")
PINWHEEL = et.as_cities(
    [(-2, -2), (7, -4), (2, -2), (4, 7), (2, 2), (-7, 4), (-2, 2), (-4, -7), (0, 0)], "ABCDEFGHX"
)
# A step's own legend explains all that is in view, and several together would bury the point. So
# these pictures list only what they are about. An earlier picture of the lesson explains the rest.
LEGENDS = {
    "tangents": {
        "pen hull": "hull",
        "pen trial": "line to try",
        "pen before": "line before",
        "pen new": "lower tangent",
    },
    "zigzag": {
        "pen base": "base",
        "pen tangent": "upper tangent",
        "mark candidate": "candidate",
        "mark tested": "tested city",
        "mark chosen": "winner",
        "pen new": "new rung",
    },
    "deletion": {
        "pen base": "base",
        "pen rung": "rung",
        "mark candidate": "candidate",
        "mark tested": "next neighbour",
        "pen deleted": "deleted",
        "pen new": "new rung",
    },
    "connection-point": {
        "pen mesh": "triangulation",
        "dot hollow": "off the tour",
        "pen new": "first subtour",
        "pen base": "edge at hand",
        "tint offered": "its triangle",
        "mark candidate": "connection point",
    },
    "cost-ratio": {
        "pen base": "edge at hand",
        "mark candidate": "connection point",
        "pen offer": "detour",
    },
    "queue": {
        "pen base": "edge at hand",
        "pen offer": "detour",
        "mark chosen": "city that goes in",
        "pen deleted": "replaced",
        "pen new": "new edges",
    },
    "flip": {
        "pen base": "edge at hand",
        "mark tested": "old connection point",
        "mark candidate": "new connection point",
        "pen deleted": "old diagonal",
        "pen new": "new diagonal",
    },
    "stale": {
        "pen base": "edge at hand",
        "mark tested": "on the tour already",
        "pen deleted": "discarded or replaced",
        "pen new": "new edges",
    },
    "chain": {
        "mark chosen": "fixed end",
        "mark candidate": "loose end",
        "pen deleted": "broken",
        "pen new": "joined",
        "pen offer": "would close it",
    },
    "branches": {
        "pen tour": "1-tree",
        "dot heavy": "too many edges",
        "pen new": "the edge to decide",
        "pen deleted": "forbidden",
        "pen rung": "forced",
        "pen mesh": "still free",
    },
}


def example(name):
    return et.read_points(EXAMPLES / "lessons" / f"{name}.csv")


def at(letters):
    """The indices of cities that are lettered from A."""
    return tuple(ord(letter) - ord("A") for letter in letters)


def edges(words):
    return [at(word) for word in words.split()]


def step(trace, number, caption, grid=True):
    scene = step_scene(step_at(trace, number))
    scene.grid = grid
    return Cell(scene, f"Step {number}", caption)


def tour(cities, letters, caption=""):
    scene = Scene(cities, grid=True)
    scene.outline("result", at(letters))
    length = sum(cities.distance(*edge) for edge in scene.edges["result"])
    route = "–".join(letters + letters[0])
    return Cell(scene, f"{route}: length {round(length, 2):g}", caption)


def change(cities, kept, removed, added, heading, caption):
    scene = Scene(cities, grid=True)
    scene.draw("tour", edges(kept), "tour")
    scene.draw("deleted", edges(removed), "taken out")
    scene.draw("new", edges(added), "put in")
    return Cell(scene, heading, caption)


def the_problem():
    rectangle = example("rectangle")
    yield (
        "three-tours",
        [
            Cell(Scene(rectangle, grid=True), "Four cities", "In what order should we visit them?"),
            tour(rectangle, "ABCD", "4 + 3 + 4 + 3"),
            tour(rectangle, "ACBD", "5 + 3 + 5 + 3"),
            tour(rectangle, "ABDC", "4 + 5 + 4 + 5"),
        ],
    )
    crossed = change(rectangle, "CB DA", "AC BD", "", "Length 16", "A–C and B–D cross at X.")
    crossed.scene.spots.append(((2, 1.5), ""))
    uncrossed = change(rectangle, "CB DA", "", "AB CD", "Length 14", "A–B and C–D replace them.")
    yield "crossing", [crossed, uncrossed]

    hull = et.triangulate(TWELVE).hull
    shortest, quick = et.solve(TWELVE, "exact"), et.solve(TWELVE)
    band, inside = Scene(TWELVE), Scene(TWELVE)
    band.tint("inside", hull)
    band.outline("hull", hull, "convex hull")
    inside.outline("before", hull)
    inside.outline("result", shortest.order, "shortest tour")
    for scene in band, inside:
        scene.dot("hollow", sorted(set(range(12)) - set(hull)), "city inside the hull")
    yield (
        "hull",
        [
            Cell(band, "The convex hull", "It touches A, B, F, L, K and E."),
            Cell(inside, "The shortest tour", "It visits those six in the same order."),
        ],
    )
    yield (
        "heuristic",
        [
            Cell(tour_scene(TWELVE, result.order), heading, f"Its length is {result.length:.2f}.")
            for heading, result in [("Heuristic C's tour", quick), ("The shortest tour", shortest)]
        ],
    )


def the_two_tests():
    five = example("circles")
    wrong, right = Scene(five, grid=True), Scene(five, grid=True)
    for scene, diagonal in (wrong, "AC"), (right, "BD"):
        scene.draw("hull", edges("AB BC CE EA AD CD DE"))
        scene.draw("result", edges(diagonal), "the edge that differs")
    wrong.circle(at("ABC"), "circle of a triangle")
    wrong.mark("tested", at("D"), "city inside a circle")
    right.circle(at("ABD"))
    right.circle(at("BCD"))
    yield (
        "empty-circle",
        [
            Cell(wrong, "Not Delaunay", "D is inside the circle of triangle A, B, C."),
            Cell(right, "Delaunay", "No circle has a city inside. Two are drawn."),
        ],
    )

    four = et.as_cities([(1, 1), (5, 2), (2, 4), (4, 0)], "ABCD")
    cells = []
    for city, side in ("C", "left"), ("D", "right"):
        scene = Scene(four, grid=True)
        scene.endless.append(("guide", at("AB")))
        scene.arrow("result", at("AB"), "from A to B")
        scene.draw("offer", edges(f"B{city}"), "on to the third city")
        scene.mark("tested", at(city))
        cells.append(Cell(scene, f"A {side} turn", f"{city} is {side} of the line from A to B."))
    yield "turns", cells

    cells = []
    for city, where in ("D", "inside"), ("E", "outside"):
        scene = Scene(five, grid=True)
        scene.outline("hull", at("ABC"))
        scene.circle(at("ABC"), "circle through A, B and C")
        scene.mark("tested", at(city), "city that is tested")
        cells.append(Cell(scene, f"{city} is {where}"))
    yield "circle-test", cells


def the_merge():
    six = example("merge")
    run = et.triangulate(six, trace=True).trace
    yield (
        "divide",
        [
            step(run, 2, "Cut the six cities into two halves."),
            step(run, 3, "The left half becomes a triangle."),
        ],
    )
    yield (
        "tangents",
        [
            step(run, 5, "Start with the line C–D. B is below it."),
            step(run, 6, "The left end moves to B. E is below B–D."),
            step(run, 7, "The right end moves to E."),
            step(run, 8, "No city is below B–E. It is the lower tangent."),
        ],
    )
    four = et.as_cities([(0, 0), (3, 1), (4, 4), (7, 5)], "ABCD")
    cells = []
    for line, role, heading, caption in [
        ("AC", "trial", "The lowest city of each half", "B and D are below the line A–C."),
        ("BD", "new", "The lower tangent", "No city is below the line B–D."),
    ]:
        scene = Scene(four, grid=True)
        scene.dot("solid", at("AB"), "left half")
        scene.dot("hollow", at("CD"), "right half")
        scene.draw("hull", edges("AB CD"))
        scene.draw(role, edges(line))
        scene.endless.append(("guide", at(line)))
        cells.append(Cell(scene, heading, caption))
    yield "tilted", cells
    yield (
        "zigzag",
        [
            step(run, 13, "The base is B–E. The left candidate is C."),
            step(run, 15, "The right candidate is D."),
            step(run, 17, "D is inside the circle through B, E and C."),
            step(run, 18, "So D wins, and B–D is the next rung."),
        ],
    )
    no_candidate = step(run, 25, "F is below the line B–D, so A wins.")
    no_candidate.scene.endless.append(("guide", at("BD")))
    no_candidate.scene.marks.clear()
    finished = step(run, 36, "Two rungs later, the merge is finished.")
    finished.scene.draw("rung", finished.scene.edges.pop("result"))
    cells = [
        step(run, 20, "A is inside the circle through B, D and C."),
        step(run, 21, "So the edge B–C is deleted."),
        no_candidate,
        finished,
    ]
    for cell in cells:
        cell.scene.edges.pop("tangent", None)  # it plays no part in a deletion
    yield "deletion", cells
    cells = []
    for reached, heading, caption in [
        ("D", "The circle reaches D first", "It is still empty."),
        ("DCF", "Then its centre rises further", "It reaches C, then A, and F last."),
    ]:
        scene = Scene(six)
        scene.draw("base", edges("BE"), "base")
        for city in reached:
            scene.circle(at("BE" + city), "circle through the ends of the base")
        cells.append(Cell(scene, heading, caption))
    yield "rising-circle", cells
    cells = []
    for cuts in "vertical", "alternating":
        trace = et.triangulate(et.random_points(64, seed=1), cuts, trace=True).trace
        merges = [number for number, event in enumerate(trace, 1) if event.kind == "merge_done"]
        scene = step(trace, merges[6], "", grid=False).scene
        scene.in_play.clear()
        cells.append(Cell(scene, f"{cuts.capitalize()} cuts", "The first 16 of 64 cities."))
    yield "alternating", cells


def heuristic_c():
    six = example("queue")
    result = et.solve(six, trace=True)
    run, mesh = result.trace, et.triangulate(six)
    yield (
        "connection-point",
        [
            step(run, 37, "The first subtour is the hull, A–E–F–C–A."),
            step(run, 38, "The connection point of A–E is D."),
        ],
    )
    yield (
        "cost-ratio",
        [
            step(run, 39, "A–E by way of D: (5 + 5) / 8 = 1.25."),
            step(run, 41, "E–F by way of D: (5 + 8) / 5 = 2.6."),
        ],
    )
    yield (
        "queue",
        [
            step(run, 46, "The least ratio is that of C–A with B."),
            step(run, 47, "C–B and B–A replace C–A."),
        ],
    )
    yield (
        "flip",
        [
            step(run, 48, "C–B faces F, which is on the tour."),
            step(run, 49, "B–F is flipped to C–D. Now C–B faces D."),
        ],
    )
    yield (
        "stale",
        [
            step(run, 55, "The entry for F–C with B is stale."),
            step(run, 57, "The next entry is good: D goes into B–A."),
        ],
    )
    reads = {e.edge: number for number, e in enumerate(run, 1) if e.kind == "backtrack"}
    yield (
        "backtrack",
        [
            step(run, reads[at("CA")], "C–A stands for C–B and B–A."),
            step(run, reads[at("BA")], "B–A stands for B–D and D–A."),
        ],
    )
    path, tree = Scene(six, grid=True), Scene(six, grid=True)
    path.draw("result", edges("EF FC CB BD DA"), "tour")
    path.draw("deleted", edges("AE"), "edge taken out")
    tree.draw("tree", map(tuple, mesh.mst_edges), "minimum spanning tree")
    yield (
        "spanning-tree",
        [
            Cell(path, "The tour without one edge", "It still connects all six cities."),
            Cell(tree, "The shortest way to connect them", f"Its length is {result.mst:.2f}."),
        ],
    )


def stranded_cities():
    seven = example("seven")
    run, mesh = et.solve(seven, flips=False, trace=True).trace, et.triangulate(seven)
    stuck = step(run, 88, "No triangle at D has a side on the tour.")
    stuck.scene.draw("mesh", map(tuple, mesh.edges), "triangulation")
    yield "stranded", [stuck, step(run, 90, "D goes into B–F, where it adds least.")]

    cells = []
    for heading, caption in [
        ("X is stranded", "Every edge has an end at B, D, F or H."),
        ("X cannot reach those four", "The rings mark where each line crosses."),
    ]:
        scene = Scene(PINWHEEL)
        scene.tint("inside", range(8))
        scene.outline("tour", range(8), "subtour")
        scene.dot("hollow", [8], "off the tour")
        cells.append(Cell(scene, heading, caption))
    scene.draw("guide", [(8, tip) for tip in at("BDFH")], "line from X to a tip")
    yield "pinwheel", cells


def the_other_methods():
    five = example("five")
    yield (
        "nearest-neighbour",
        [
            change(five, "AC CD DB BE", "", "", "From A to E", "Each edge is 9 or less."),
            change(five, "AC CD DB BE", "", "EA", "The way home", "The last edge is 17."),
        ],
    )
    yield (
        "nearest-insertion",
        [
            change(five, "AC CD", "AD", "AB BD", "B goes into A–D", "B is 5 from D."),
            change(five, "AC CD BA", "BD", "BE ED", "E goes into B–D", "The far city comes last."),
        ],
    )
    yield (
        "farthest-insertion",
        [
            change(five, "AB BE", "EA", "EC CA", "C goes into E–A", "E and B went in first."),
            change(five, "AB BE CA", "EC", "ED DC", "D goes into E–C", "It adds very little."),
        ],
    )
    six = example("detours")
    yield (
        "stewart",
        [
            change(six, "AF FE EB", "BA", "BC CA", "Cheapest insertion", "C adds 2. D adds 4."),
            change(six, "FE EB BA", "AF", "AD DF", "Stewart's method", "D has the lower ratio."),
        ],
    )
    yield (
        "two-opt",
        [
            change(five, "AC CD BE", "DB EA", "", "Length 42", "Take out D–B and E–A."),
            change(five, "AC CD BE", "", "DE BA", "Length 37.21", "Put in D–E and B–A."),
        ],
    )
    yield (
        "or-opt",
        [
            change(five, "AB CA", "BD DE EC", "", "Length 40.25", "D is between B and E."),
            change(five, "AB CA", "", "BE ED DC", "Length 37.21", "D is between E and C."),
        ],
    )
    cells = []
    for path, sums, verdict in ("ABCD", "4 + 3 + 4 = 11", "kept"), ("ACBD", "5 + 3 + 5 = 13", ""):
        scene = Scene(example("rectangle"), grid=True)
        scene.draw("result" if verdict else "trial", pairwise(at(path)))
        scene.mark("chosen", at("D"), "end of the path")
        caption = f"This path is {verdict or 'forgotten'}."
        cells.append(Cell(scene, f"{'–'.join(path)}: {sums}", caption))
    yield "held-karp", cells


def bounds():
    run = et.solve(example("chain"), "lin-kernighan", trace=True).trace
    yield (
        "chain",
        [
            step(run, 7, "Break A–D. The loose end is D."),
            step(run, 8, "Join D–C, and break C–F."),
            step(run, 9, "Join F–D, and break D–B."),
            step(run, 10, "Close with B–A. The tour is 0.69 shorter."),
        ],
    )
    run = et.solve(et.random_points(25, 3), "lin-kernighan", kicks=6, trace=True).trace
    yield (
        "kick",
        [
            step(run, 129, "The kick makes the tour much longer.", grid=False),
            step(run, 137, "After the repairs, it is shorter than before.", grid=False),
        ],
    )

    def one_tree(tree, penalty, heading, caption):
        scene = Scene(example("envelope"), grid=True)
        scene.draw("tree", edges(tree), "least 1-tree")
        if penalty:
            scene.ring("raised", (3, 4), penalty / 2, "penalty")
        return Cell(scene, heading, caption)

    yield (
        "one-tree",
        [
            tour(example("envelope"), "ACBED", "Every city has two edges."),
            one_tree("CB CD CE AC AD", 0, "The least 1-tree: length 26", "C has four edges."),
        ],
    )
    yield (
        "penalties",
        [
            one_tree("BE CB CD AC AD", 2, "Penalty 2: the bound is 29", "C has three edges."),
            one_tree("BE CB DE AC AD", 3, "Penalty 3: the bound is 30", "This 1-tree is a tour."),
        ],
    )
    run = et.solve(et.random_points(20, 49), "branch-and-bound", trace=True).trace
    cells = [
        step(run, 2, "The bound for all tours is 3682.4.", grid=False),
        step(run, 4, "Divide the tours by the edge D–S.", grid=False),
        step(run, 6, "Without D–S, the edges left hold no tour.", grid=False),
        step(run, 8, "With D–S, the bound reaches 3710.2.", grid=False),
    ]
    for scene in (cell.scene for cell in cells):
        scene.regions.clear()  # the best tour, which would distract from the branches
        scene.dots = {city: role for city, role in scene.dots.items() if role != "hollow"}
    yield "branches", cells


def stacked_slide(step):
    """A slide's parts in one column. Even an upright slide has two panels abreast."""
    cell = Cell(step_scene(step), f"Step {step.number}", step_caption(step))
    above = side_by_side([cell], cell.heading, cell_width=CELL_WIDTH)
    code, values, left, right = pseudocode(step), live_table(step, 1), 8, CELL_WIDTH - 8
    middle = above.height + source_height(code, right - left) + 8
    bottom = middle + panels.HEADING + 2 * panels.ROW + 8
    shapes = [
        Rect(0, 0, CELL_WIDTH, bottom, Ink(fill=LIGHT["paper"])),
        *above.shapes,
        *source_panel(code, (left, above.height, right, middle), LIGHT),
        *panels.table(values, (left, middle, right, bottom), LIGHT),
    ]
    return evolve(above, height=round(bottom), shapes=shapes)


def draw_own_method(folder):
    source = (EXAMPLES / "lessons" / "nearest.py").read_text("utf-8")
    nearest = run_source(source, "nearest.py").nearest
    trace = et.solve(TWELVE, nearest, trace=True).trace
    # A small slide gives the code a larger share of its width, so draw one and then enlarge it.
    small = et.figure(trace, 8, layout="slide", size=(530, 360), text_size="8pt")
    Figure(small._picture.fitted_to(760, 760)).save(folder / "own-slide.svg")
    Figure(stacked_slide(step_at(trace, 8))).save(folder / "own-slide-stacked.svg")
    try:
        et.solve(TWELVE, lambda cities: et.solve(cities, nearest).order[:-1], trace=True)
    except et.MethodError as error:
        et.figure(error.trace, layout="figure").save(folder / "own-fault.svg")


def pixels_of(picture, cities, cell):
    """A function from a place to its pixel in that cell, found from the dots of two cities."""
    dots = [shape for shape in picture.shapes if isinstance(shape, Disc)]
    a, b = ([dot for dot in dots if dot.city == city][cell] for city in (0, 1))
    scale = (b.x - a.x) / (cities[1].x - cities[0].x)
    return lambda x, y: (a.x + scale * (x - cities[0].x), a.y - scale * (y - cities[0].y))


def label_the_crossing(picture):
    pixel = pixels_of(picture, example("rectangle"), 0)
    yield Text(*pixel(2, 1.68), "X", 16, LIGHT["ink"], True, "middle")
    for place in (1.4, 0.55), (2.6, 0.55), (1.4, 2.3), (2.6, 2.3):
        yield Text(*pixel(*place), "2.5", 14, LIGHT["ink"], anchor="middle")


def ring_the_crossings(picture):
    pixel = pixels_of(picture, PINWHEEL, 1)
    x, y = 154 / 71, -88 / 71  # where X–B meets C–D; the others are quarter turns of it
    for place in (x, y), (-y, x), (-x, -y), (y, -x):
        yield Disc(*pixel(*place), 6.5, Ink(LIGHT["red"], 2))


ADDITIONS = {"crossing": label_the_crossing, "pinwheel": ring_the_crossings}


def with_legend(cells, legend):
    entries = {tuple(key.split()): meaning for key, meaning in legend.items()}
    assert all(any(key in cell.scene.legend for cell in cells) for key in entries), "not in view"
    return [evolve(cell, scene=evolve(cell.scene, legend=entries)) for cell in cells]


def pictures():
    """Each picture's name and cells."""
    parts = the_problem, the_two_tests, the_merge, heuristic_c, stranded_cities, the_other_methods
    for part in *parts, bounds:
        for name, cells in part():
            yield name, with_legend(cells, LEGENDS[name]) if name in LEGENDS else cells


def draw(folder):
    for name, cells in pictures():
        title = name.replace("-", " ").capitalize()
        for columns, ending in (2, ""), (1, "-stacked"):
            picture = side_by_side(cells, title, columns=columns, cell_width=CELL_WIDTH)
            if name in ADDITIONS:
                picture = evolve(picture, shapes=[*picture.shapes, *ADDITIONS[name](picture)])
            Figure(picture).save(folder / f"{name}{ending}.svg")
    draw_own_method(folder)

"""Our own versions of the paper's four figures. The algorithms supply every line in them."""

from etsp_teach.cli.tables import ABOUT_EFFICIENCY
from etsp_teach.experiments.efficiency import set_seeds
from etsp_teach.experiments.variants import STEWART, C, Variant
from etsp_teach.geometry import Cities, Triangle, random_points
from etsp_teach.render.layouts.chart import with_footnote
from etsp_teach.render.layouts.grid import Cell, side_by_side
from etsp_teach.render.picture.shapes import Picture
from etsp_teach.render.scenes.results import add_voronoi, tour_scene
from etsp_teach.render.scenes.scene import Scene
from etsp_teach.solving import triangulate
from etsp_teach.trace import events as ev

WIDTH = 640
# The first three make the triangle that the figure is about.
VORONOI_CITIES = [
    (30, 47), (50, 14), (69, 50), (-4, 60), (4, -6), (44, 90), (104, 2), (100, 76),
]  # fmt: skip
TWO_HALVES = [
    (0, 30), (9, 54), (12, 8), (20, 33), (27, 64), (30, 0), (38, 44), (42, 20),
    (58, 36), (63, 16), (68, 54), (77, 5), (79, 32), (86, 59), (96, 15), (100, 41),
]  # fmt: skip


def figures(seed: int) -> list[Picture]:
    """The tours are of the first of the seeded 25-city sets, whichever method wins on it."""
    cities = random_points(25, next(set_seeds(25, seed)))
    return [
        voronoi_and_circumcentre(),
        hulls_and_tangents(),
        tour_of(cities, C, "Figure 3. Heuristic C"),
        tour_of(cities, STEWART, "Figure 4. Stewart's hull heuristic"),
    ]


def voronoi_and_circumcentre() -> Picture:
    mesh = triangulate(VORONOI_CITIES)
    voronoi = mesh.voronoi()
    corners = 0, 1, 2

    scene = Scene(mesh.cities)
    scene.draw("faint", [(a, b) for a, b in mesh.edges], "Delaunay edge")
    add_voronoi(scene, voronoi.vertices, voronoi.borders)
    scene.outline("result", corners, "triangle ABC")
    scene.circle(corners, "its circumcircle")
    scene.name(corners)
    centre = Triangle(*corners).circumcircle(mesh.cities).center
    scene.spots.append(((centre.x, centre.y), "O"))
    caption = (
        "The cells of A, B and C meet at O, which is equally far from all three, and nearer to no "
        "other city. So O is the centre of the circle through them, and that circle is empty."
    )
    return _captioned(scene, "Figure 1. A Voronoi vertex is a circumcentre", caption)


def hulls_and_tangents() -> Picture:
    """The last merge of a real run, just before its first rung."""
    trace = triangulate(TWO_HALVES, trace=True).trace
    assert trace
    step = max(step for step, event in enumerate(trace, 1) if isinstance(event, ev.TangentFound))
    state = trace.state_at(step)
    assert state.merge
    left, right, tangents = state.merge.left, state.merge.right, state.merge.tangents

    scene = Scene(trace.cities)
    scene.dot("solid", left.cities, "left half")
    scene.dot("hollow", right.cities, "right half")
    scene.draw("faint", state.edges, "Delaunay edge")
    for half in left, right:
        scene.tint("part", half.hull or ())
        scene.outline("hull", half.hull or (), "convex hull")
    scene.draw("tangent", tangents.values(), "common tangent")
    scene.name(city for tangent in tangents.values() for city in tangent)
    lower, upper = (
        "–".join(trace.cities.labels[c] for c in tangents[w]) for w in ("lower", "upper")
    )
    caption = (
        f"No city lies below the lower tangent {lower}, or above the upper tangent {upper}. The "
        "merge zigzags from the one to the other, and both are sides of the joint hull."
    )
    return _captioned(scene, "Figure 2. Two hulls and their common tangents", caption)


def tour_of(cities: Cities, variant: Variant, heading: str) -> Picture:
    tour = variant.solve(cities)
    caption = f"n = {len(cities)}, length {tour.length:,.1f}, efficiency {tour.efficiency:.4f}"
    picture = _captioned(tour_scene(cities, tour.order), heading, caption)
    return with_footnote(picture, ABOUT_EFFICIENCY)


def _captioned(scene: Scene, heading: str, caption: str) -> Picture:
    return side_by_side([Cell(scene, heading, caption)], heading, cell_width=WIDTH)

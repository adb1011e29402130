"""A worksheet of one's own. docs/own-assignments.md explains it.

etsp-teach assign examples/euler.py --roster examples/roster.csv --out euler
"""

from etsp_teach import triangulate
from etsp_teach.course import Problem, Worksheet, draw, path, random_cities


def count_triangles(rng):
    cities = random_cities(rng, 9)
    triangulation = triangulate(cities)
    hull, triangles = len(triangulation.hull), len(triangulation.triangles)
    if hull > 7:  # too few cities lie inside the hull, so try other cities
        return None
    return Problem(
        title="Counting triangles",
        prompt="How many triangles has the Delaunay triangulation of these cities?",
        scene=cities,
        form="number",
        answer=triangles,
        marks=2,
        mistakes={triangles + 1: "The outside is no triangle."},
        working=[
            f"The hull is {path(cities, triangulation.hull)}.",
            f"So there are 18 − 2 − {hull}.",
        ],
        solution=triangulation,
    )


def remove_a_city(rng):
    cities = random_cities(rng, 8)
    whole = triangulate(cities)
    city = rng.choice(whole.hull)
    rest = triangulate([place for other, place in enumerate(cities) if other != city])
    before, after = len(whole.triangles), len(rest.triangles)
    return Problem(
        title="One city fewer",
        prompt=f"City {cities.labels[city]} is taken away, and the rest are triangulated anew. "
        "Are there now at least two triangles fewer?",
        scene=draw(cities, edges=whole.edges, marked=[city]),
        form="yes-no",
        answer=before - after >= 2,
        working=[
            f"With 8 cities, {len(whole.hull)} of them on the hull, there are {before} triangles.",
            f"With 7 cities, {len(rest.hull)} of them on the hull, there are {after}.",
        ],
    )


EULER = Worksheet(
    name="euler",
    title="Euler's formula",
    rules=[("Triangles", "N cities, of which H are on the hull, make 2N − 2 − H triangles.")],
    generators=[count_triangles, remove_a_city],
)

if __name__ == "__main__":
    from etsp_teach.course import assign

    print("A practice sheet is in", assign(EULER, "euler-practice").folders["practice"])

"""A Delaunay triangulation by Bowyer and Watson's method, which digs a cavity for each city.

etsp-teach player examples/twelve.csv --method examples/bowyer_watson.py --out cavities.html
"""

from collections import Counter

import etsp_teach as et

# If the first triangle is too small, its corners get into circles, and hull edges go missing.
FAR = 1e12


def bowyer_watson(cities, record):
    """Bowyer–Watson"""
    points = [*cities, *far_corners(cities)]
    outer = [record.add_point(*p, why="It is a corner of the super-triangle.") for p in points[-3:]]
    triangles = [outer]
    for a, b in sides(triangles):
        record.add_edge(a, b, why="The super-triangle holds every city.")
    for new in sorted(set(map(cities.index, cities))):
        bad = [t for t in triangles if holds(points, t, new)]
        why = f"Insert {cities.labels[new]}: each triangle whose circle holds it must go."
        record.show_polygon(bad, why=why)
        triangles = [t for t in triangles if t not in bad]
        for (a, b), count in sides(bad).items():
            if count == 2:
                record.remove_edge(a, b, why="It is inside.")
            else:
                triangles.append([a, b, new])
        for corner in sorted({c for t in bad for c in t}):
            record.add_edge(new, corner, why="Fill the hole.")
    return [(a, b) for a, b in sides(triangles) if b not in outer]


def holds(points, triangle, city):
    return et.in_circle(*(points[corner] for corner in triangle), points[city])


def sides(triangles):
    """How many of the triangles have each edge."""
    return Counter(tuple(sorted((t[k - 1], t[k]))) for t in triangles for k in range(3))


def far_corners(cities):
    x, y = cities[0]
    reach = FAR * (max(cities[0].distance(point) for point in cities) or 1)
    return [
        (x - reach, y - 0.6 * reach),
        (x + reach, y - 0.7 * reach),
        (x + 0.1 * reach, y + reach),
    ]


if __name__ == "__main__":
    print(et.triangulate(et.random_points(20), method=bowyer_watson))

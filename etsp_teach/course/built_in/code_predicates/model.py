"""The model solution. It goes out after the starter's given part, in place of these imports."""

from etsp_teach.course.built_in.code_predicates.starter import Edge, Geometry, Point, Triangle

# Your work starts here.


def whole(*points: Point) -> list[tuple[int, int]]:
    """The same picture, magnified by a power of two until every coordinate is whole."""
    ratios = [value.as_integer_ratio() for point in points for value in point]
    scale = max(denominator for _, denominator in ratios)
    values = [numerator * (scale // denominator) for numerator, denominator in ratios]
    return list(zip(values[::2], values[1::2], strict=True))


def orientation(a: Point, b: Point, c: Point) -> int:
    (ax, ay), (bx, by), (cx, cy) = whole(a, b, c)
    determinant = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    return (determinant > 0) - (determinant < 0)


def in_circle(a: Point, b: Point, c: Point, d: Point) -> bool:
    *corners, (dx, dy) = whole(a, b, c, d)
    (ax, ay), (bx, by), (cx, cy) = [(x - dx, y - dy) for x, y in corners]
    determinant = (
        (ax * ax + ay * ay) * (bx * cy - by * cx)
        + (bx * bx + by * by) * (cx * ay - cy * ax)
        + (cx * cx + cy * cy) * (ax * by - ay * bx)
    )
    return determinant * orientation(a, b, c) > 0


def illegal_edges(geometry: Geometry, triangles: list[Triangle]) -> list[Edge]:
    corner: dict[Edge, int] = {}
    for a, b, c in triangles:
        corner[a, b], corner[b, c], corner[c, a] = c, a, b
    return [
        (a, b)
        for (a, b), c in corner.items()
        if a < b and (b, a) in corner and geometry.in_circle(a, b, c, corner[b, a])
    ]

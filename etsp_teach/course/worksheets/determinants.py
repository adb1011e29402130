"""The circle test, worked as a student works it."""

from etsp_teach.geometry import Cities, Triple


def worked_determinant(cities: Cities, circle: Triple, tested: int) -> tuple[int, list[str]]:
    """The value of which `in_circle` gives only the sign, and its arithmetic."""
    name = cities.labels[tested]
    moved = [map(int, cities[city] - cities[tested]) for city in circle]
    rows = [(x, y, x * x + y * y) for x, y in moved]
    (ax, ay, a2), (bx, by, b2), (cx, cy, c2) = rows
    terms = (a2, bx * cy - by * cx), (b2, cx * ay - cy * ax), (c2, ax * by - ay * bx)
    value = sum(square * minor for square, minor in terms)
    listed = ", ".join(f"{cities.labels[c]} {row}" for c, row in zip(circle, rows, strict=True))
    expansion = " + ".join(f"{square} × ({minor})" for square, minor in terms)
    verdict = f"positive, so {name} is inside" if value > 0 else f"negative, so {name} is outside"
    return value, [
        f"With {name} moved to the origin, the rows are {listed}.",
        f"Down the last column, the determinant is {expansion} = {value}. It is {verdict}.",
    ]

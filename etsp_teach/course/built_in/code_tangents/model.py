"""The model solution. It goes out after the starter's given part, in place of these imports."""

from collections.abc import Iterator

from etsp_teach.course.built_in.code_tangents.starter import Geometry, Line

# Your work starts here.


def lower_tangent(geometry: Geometry, left: list[int], right: list[int]) -> Iterator[Line]:
    return walk(geometry, left, right, -1)


def upper_tangent(geometry: Geometry, left: list[int], right: list[int]) -> Iterator[Line]:
    return walk(geometry, left, right, 1)


def walk(geometry: Geometry, left: list[int], right: list[int], way: int) -> Iterator[Line]:
    """`way` is the side of the line to clear, and also the left end's step round its hull."""
    i = j = 0
    for position, city in enumerate(left):
        if geometry.before(left[i], city):
            i = position
    for position, city in enumerate(right):
        if geometry.before(city, right[j]):
            j = position
    while True:
        yield left[i], right[j]
        next_i, next_j = (i + way) % len(left), (j - way) % len(right)
        if geometry.turn(left[i], right[j], left[next_i]) == way:
            i = next_i
        elif geometry.turn(left[i], right[j], right[next_j]) == way:
            j = next_j
        else:
            return

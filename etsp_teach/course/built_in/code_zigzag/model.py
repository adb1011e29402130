"""The model solution. It goes out after the starter's given part, in place of these imports."""

from etsp_teach.course.built_in.code_zigzag.starter import Mesh, Rung

# Your work starts here.


def merge(mesh: Mesh, lower: Rung, upper: Rung) -> None:
    left, right = lower
    mesh.connect(left, right)
    while (left, right) != upper:
        on_left = candidate(mesh, left, right, 1)
        on_right = candidate(mesh, right, left, -1)
        if on_left is None or on_right is None:
            right_wins = on_left is None
        else:
            right_wins = mesh.in_circle(left, right, on_left, on_right)
        if right_wins and on_right is not None:
            right = on_right
        elif on_left is not None:
            left = on_left
        mesh.connect(left, right)


def candidate(mesh: Mesh, end: int, other_end: int, above: int) -> int | None:
    """The first neighbour of `end` whose edge may stay. `above` is the turn towards the top."""
    following = mesh.ccw if above == 1 else mesh.cw
    city = following(end, other_end)
    if mesh.turn(end, other_end, city) != above:
        return None
    while mesh.in_circle(end, other_end, city, beyond := following(end, city)):
        mesh.disconnect(end, city)
        city = beyond
    return city

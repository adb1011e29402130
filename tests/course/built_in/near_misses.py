"""Solutions with one typical bug each, as changes to the model, and the marks that they earn."""

from typing import NamedTuple

from tests.course.programs import altered


class NearMiss(NamedTuple):
    module: str
    changes: list[tuple[str, str]]
    least: int  # of 20, for any student
    loses: str  # words in the name of a check that it always fails
    hint: str  # words that a public check then says

    @property
    def source(self):
        return altered(self.module, *self.changes)


def walk(loop, rounds="while True"):
    """The model's walk, with an inner loop for each end in an outer one."""
    text = f"""    yield left[i], right[j]
    {rounds}:
        before = i, j
        {loop} geometry.turn(left[i], right[j], left[(i + way) % len(left)]) == way:
            i = (i + way) % len(left)
            yield left[i], right[j]
        {loop} geometry.turn(left[i], right[j], right[(j - way) % len(right)]) == way:
            j = (j - way) % len(right)
            yield left[i], right[j]
        if before == (i, j):
            break
    return
"""
    return [("    while True:\n", text + "    while True:\n")]


ONCE = "for _ in range(1)"
SIGN = "(determinant > 0) - (determinant < 0)"
CIRCLE = "determinant * orientation(a, b, c) > 0"
FLOATS = ("= whole(a, b, c)", "= a, b, c"), ("= whole(a, b, c, d)", "= a, b, c, d")
EPSILON = (SIGN, "(determinant > 1e-9) - (determinant < -1e-9)"), (CIRCLE, f"{CIRCLE}.000001")
BY_TRUTH = [
    ("on_left is None or on_right is None", "not on_left or not on_right"),
    ("= on_left is None", "= not on_left"),
]
BY_RATIO = [
    ("heappush(queue, (b1.ratio(i, j, k), i, j, k))", "queue[b1.ratio(i, j, k)] = i, j, k"),
    ("int, int, int]] = []", "int, int, int]] = {}"),
    ("_, i, j, k = heappop(queue)", "i, j, k = queue.pop(min(queue))"),
]
PUSH = "stack += (b2[i, j], j), (i, b2[i, j])"

# fmt: off
NEAR_MISSES = {
    "floats": NearMiss("predicates", [*FLOATS], 16, "rounding", "Fraction"),
    "an epsilon": NearMiss("predicates", [*FLOATS, *EPSILON], 16, "rounding", "Fraction"),
    "no zero": NearMiss(
        "predicates", [(SIGN, "1 if determinant > 0 else -1")], 18, "in a line", "Return 0"),
    "on is inside": NearMiss(
        "predicates", [(CIRCLE, CIRCLE.replace(">", ">="))], 19, "on the circle", "not >="),
    "clockwise forgotten": NearMiss(
        "predicates", [(CIRCLE, "determinant > 0")], 19, "either way", "run clockwise"),
    "hull edges forgotten": NearMiss(
        "predicates", [("(b, a) in corner and ", "")], 13, "ordinary", "a hull edge"),
    "no outer loop": NearMiss("tangents", walk("while", ONCE), 18, "frees", "free the other"),
    "one step each": NearMiss("tangents", walk("if", ONCE), 8, "both ends", "several steps"),
    "no modulo": NearMiss(
        "tangents", [(" % len(left)", ""), (" % len(right)", "")], 16, "past the end", "modulo"),
    "walks along the line": NearMiss(
        "tangents", [("== way", "!= -way")], 16, "in a line", "strictly"),
    "the right end goes the wrong way": NearMiss(
        "tangents", [("(j - way)", "(j + way)")], 4, "right end", "The right end goes"),
    "upper is a copy of lower": NearMiss(
        "tangents", [("right, 1)", "right, -1)")], 10, "upper_tangent: both", "several steps"),
    "if for while": NearMiss("zigzag", [("while mesh", "if mesh")], 16, "running", "not `if`"),
    "no deletions": NearMiss(
        "zigzag", [("while mesh", "while False and mesh")], 10, "on the left", "delete the"),
    "no deletions on the right": NearMiss(
        "zigzag", [("while mesh", "while above == 1 and mesh")], 13, "the right", "either side"),
    "skipped, not deleted": NearMiss(
        "zigzag", [("mesh.disconnect(end, city)", "pass")], 10, "on the left", "delete the"),
    "candidate in line": NearMiss(
        "zigzag", [("!= above", "== -above")], 16, "in a line", "strictly above"),
    "city 0 is no city": NearMiss("zigzag", BY_TRUTH, 17, "city 0", "is None"),
    "stale entry used": NearMiss(
        "queue_loop", [("if k in on_tour:", "if False:")], 16, "stale", "discard it"),
    "stops at a stale entry": NearMiss(
        "queue_loop", [("continue", "break")], 16, "stale", "until the queue is empty"),
    "one new edge": NearMiss(
        "queue_loop", [("        offer(k, j)\n", "")], 16, "new edges", "offer both"),
    "closing side forgotten": NearMiss(
        "queue_loop", [("in sides(hull):", "in sides(hull)[:-1]:")], 17, "closing", "its first"),
    "a dictionary by ratio": NearMiss("queue_loop", BY_RATIO, 15, "equal ratios", "Keep both"),
    "one level of B2": NearMiss(
        "queue_loop", [(PUSH, "tour += i, b2[i, j]")], 17, "nested", "any depth"),
    "pushed in the wrong order": NearMiss(
        "queue_loop", [(PUSH, "stack += (i, b2[i, j]), (b2[i, j], j)")], 14, "nested", "(k, j)"),
}
# fmt: on

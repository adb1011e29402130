"""The rules that are printed on more than one worksheet. Each is a term and what it means."""

TANGENTS = (
    "Tangents",
    "The lower tangent joins the left half to the right half, with no city below its line. Start "
    "with the two cities nearest the cut. While the next city down either hull lies below the "
    "line, move that end to it. The upper tangent is the same, upside down.",
)
ZIGZAG = (
    "Zigzag",
    "The first rung is the lower tangent, and the base is the latest rung. At each end of the "
    "base, turn upwards from it to the first neighbour above it: that side's candidate. While the "
    "next neighbour round lies inside the circle through the base and the candidate, delete the "
    "edge to the candidate, and let that neighbour take over. The right candidate wins if it lies "
    "inside the circle through the base and the left one, or if there is no left one; otherwise "
    "the left wins. The new rung joins the winner to the other end of the base.",
)
MERGE_TIES = (
    "Ties",
    "A city exactly on a circle is not inside it, and one exactly on a line is not below it.",
)
ENTRIES = (
    "Entries",
    "Heuristic C starts with the convex hull as its tour. The connection point of tour edge X–Y is "
    "the third corner, Z, of the triangle on its inner side. The table B1 lists these points. "
    "To offer X–Y is to queue the entry X–Z–Y, if Z is off the tour. Its ratio is (XZ + ZY) / XY.",
)
QUEUE_LOOP = (
    "The loop",
    "Offer every hull edge. Then pop the entry of least ratio, again and again. If X–Y has left "
    "the tour, or Z is no longer its connection point, discard the entry. If Z has joined the "
    "tour, discard it and offer X–Y again. Otherwise insert Z, note that in the catalogue B2, and "
    "offer X–Z and Z–Y. A city that is off the tour when the queue is empty is stranded.",
)
FLIPS = (
    "Flips",
    "When an edge is offered and Z is on the tour, look across X–Z and Z–Y, unless they are tour "
    "edges, at the far corner W. If W is off the tour and makes a convex quadrilateral with X, Y "
    "and Z, flip that side to the other diagonal and queue X–W–Y. Of two such W, take the smaller "
    "ratio. If the triangle's remaining side is a tour edge, queue W for that too. Without flips, "
    "the edge offers nothing.",
)
TOUR_TIES = (
    "Ties",
    "Of equal choices, take the one whose letters come first in the alphabet; for an entry X–Z–Y "
    "on a counterclockwise tour, compare X, then Y, then Z. Keep two decimals in each distance.",
)
NEAREST_NEIGHBOUR = (
    "Nearest neighbour",
    "Start at A, always go to the nearest city not yet visited, and at last go back to A.",
)

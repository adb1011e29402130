"""What the demo says between its steps. Each word is defined just before a caption uses it."""

from etsp_teach.trace import events as ev

WELCOME = """\
A salesman must visit twelve cities, A to L, once each and then come home. Such a round trip is a \
tour, and we want a short one. We find it in two stages. These are the highlights of {steps} steps.
"""

# Each stands before the first step of its kind that the demo shows.
NOTES: dict[type[ev.Event], str] = {
    ev.Sort: (
        "First we join the cities by straight lines, called edges, to make triangles. In the "
        "Delaunay triangulation, the circle through each triangle's corners has no city inside. "
        "We cut the set in half again and again, down to parts of two or three cities, the base "
        "cases. Then we merge the halves back together."
    ),
    ev.TangentStart: (
        "We skip to the last merge. The convex hull of some cities is the outline that a rubber "
        "band round them would take. A tangent is a line that touches the hulls of both halves "
        "and has every city on one side of it. There is a lower and an upper one."
    ),
    ev.Rung: (
        "Now we join the halves from the lower tangent upwards, in a zigzag. Each new edge from "
        "one half to the other is a rung, and the latest rung is the base. A city's neighbours "
        "are those that it has edges to. Each end of the base puts forward one neighbour, its "
        "candidate. A circle test, which asks whether a city is inside a circle, picks the one "
        "that gets the next rung."
    ),
    ev.B1Build: (
        "A heuristic is a quick method that finds a good tour, but maybe not the shortest. This "
        "one starts with the hull as a subtour, a tour of only some cities. Each of its edges "
        "has a triangle on the inner side, whose third corner is the edge's connection point. "
        "B1 is the paper's name for the table of these."
    ),
    ev.QueuePush: (
        "An edge's cost ratio is the length of the detour through its connection point, divided "
        "by its own length. Each edge offers its detour as an entry in a priority queue. To pop "
        "is to take out the entry of least ratio."
    ),
    ev.Flip: (
        "Two triangles side by side make a four-sided shape. A flip swaps the edge between them "
        "for that shape's other diagonal, so that a tour edge gets a new connection point."
    ),
    ev.QueueDiscard: (
        "An entry is stale if its detour is no longer possible by the time that it pops."
    ),
    ev.Backtrack: (
        "Every insertion was noted in a catalogue, which the paper calls B2. Going round the hull "
        "and looking each edge up in B2 gives the cities in order."
    ),
}

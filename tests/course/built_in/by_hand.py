"""A careful student. They see only what a question shows, and share no code with the package.

Like a student they keep two decimals in each distance, so a near-tie would lead them astray.
"""

import re
from itertools import combinations, permutations
from math import dist, fsum

from tests.checks import circle, sides, turn


class Paper:
    """One question's cities, by letter."""

    def __init__(self, places, decimals=2):
        self.at = dict(zip("ABCDEFGHIJ", ((int(x), int(y)) for x, y in places), strict=False))
        self.decimals = decimals
        self.mesh = None  # the edges in the figure, which settle four cities on one circle
        order = sorted(self.at, key=self.at.get)
        self.left, self.right = order[: len(order) // 2], order[len(order) // 2 :]

    def d(self, a, b):
        return round(dist(self.at[a], self.at[b]), self.decimals)

    def length(self, tour):
        return fsum(self.d(a, b) for a, b in sides(list(tour)))

    def ratio(self, i, j, k):
        return round((self.d(i, k) + self.d(k, j)) / self.d(i, j), 9)

    def turn(self, *cities):
        return turn(*map(self.at.get, cities))

    def inside(self, a, b, c, tested):
        return circle(*map(self.at.get, (a, b, c, tested))) * self.turn(a, b, c) > 0

    def triangles(self, cities=None):
        cities = cities or self.at
        return {
            frozenset(three)
            for three in combinations(cities, 3)
            if self.turn(*three) and not any(self.inside(*three, city) for city in cities)
            if not self.mesh or {*map(frozenset, combinations(three, 2))} <= self.mesh
        }

    def edges(self, cities=None):
        return {frozenset(e) for three in self.triangles(cities) for e in combinations(three, 2)}

    def tangent(self, sign):
        (line,) = [
            (a, b)
            for a in self.left
            for b in self.right
            if all(sign * self.turn(a, b, city) >= 0 for city in self.at)
        ]
        return line

    def rungs(self):
        """The Delaunay edges that cross the cut, from the bottom up."""
        cut = (self.at[self.left[-1]][0] + self.at[self.right[0]][0]) / 2

        def height(edge):
            (x, y), (x2, y2) = map(self.at.get, edge)
            return y + (y2 - y) * (cut - x) / (x2 - x)

        across = [
            sorted(edge, key=self.at.get) for edge in self.edges() if len(edge & {*self.left}) == 1
        ]
        return ["".join(edge) for edge in sorted(across, key=height)]

    def hull(self):
        pairs = permutations(self.at, 2)
        return {a: b for a, b in pairs if all(self.turn(a, b, c) >= 0 for c in self.at)}

    def corner(self, triangles, i, j):
        """The third corner of the triangle to the left of the edge from i to j."""
        corners = (next(iter(t - {i, j})) for t in triangles if {i, j} <= t)
        return next(k for k in corners if self.turn(i, j, k) > 0)

    def flip_for(self, triangles, on_tour, tour_edges, i, j):
        """The far corner, the end of the side to flip, and the edge's other end."""
        k, options = self.corner(triangles, i, j), []
        for end, other, side in (j, i, (k, j)), (i, j, (i, k)):
            if frozenset(side) not in tour_edges:
                m = self.corner(triangles, *side)
                if m not in on_tour and self.turn(other, m, end) * self.turn(other, m, k) < 0:
                    options.append((self.ratio(i, j, m), m, end, other))
        return min(options)[1:] if options else None

    def heuristic_c(self, flips=True):
        """The subtour when the queue runs out."""
        after, triangles, queue = self.hull(), self.triangles(), []

        def push(i, j):
            k = self.corner(triangles, i, j)
            queue.append((self.ratio(i, j, k), i, j, k))

        def offer(i, j):
            k, tour_edges = self.corner(triangles, i, j), {*map(frozenset, after.items())}
            if k not in after:
                push(i, j)
            elif flips and (flip := self.flip_for(triangles, after, tour_edges, i, j)):
                m, end, other = flip
                triangles.difference_update({frozenset((i, j, k)), frozenset((end, k, m))})
                triangles.update({frozenset((i, j, m)), frozenset((other, k, m))})
                push(i, j)
                for a, b in (k, other), (other, k):
                    if after[a] == b:
                        push(a, b)

        for edge in list(after.items()):
            offer(*edge)
        while queue:
            _, i, j, k = queue.pop(queue.index(min(queue)))
            if after[i] == j and self.corner(triangles, i, j) == k:
                if k in after:
                    offer(i, j)
                else:
                    after[i], after[k] = k, j
                    offer(i, k)
                    offer(k, j)
        tour = [min(after)]
        while len(tour) < len(after):
            tour.append(after[tour[-1]])
        return tour

    def nearest_neighbour(self):
        tour = ["A"]
        while rest := sorted(self.at.keys() - tour):
            tour.append(min(rest, key=lambda city: self.d(tour[-1], city)))
        return tour

    def meets_itself(self, tour):
        """Do two edges cross, or does one run through a city?"""
        edges = list(sides(tour))
        return any(
            self.turn(a, b, c) * self.turn(a, b, d) < 0
            and self.turn(c, d, a) * self.turn(c, d, b) < 0
            for (a, b), (c, d) in combinations(edges, 2)
        ) or any(
            not self.turn(a, b, c) and sorted((a, b, c), key=self.at.get)[1] == c
            for a, b in edges
            for c in self.at.keys() - {a, b}
        )

    def spanning_tree(self):
        """Prim's algorithm on all pairs, where the sheet has Kruskal's on Delaunay edges."""
        reached, tree = {"A"}, []
        while rest := self.at.keys() - reached:
            tree.append(min((a + b for a in reached for b in rest), key=lambda e: self.d(*e)))
            reached.add(tree[-1][1])
        return tree


def solve(problem):
    """The answer to a question that is not of the "break it" kind."""
    paper, prompt = Paper(problem.scene.cities), problem.prompt
    named = [route.replace("–", "") for route in re.findall(r"[A-H](?:–[A-H])+", prompt)]
    letters = re.findall(r"(?<!–)\b[A-H]\b(?!–)", prompt)
    numbers = [float(number) for number in re.findall(r"\d+\.\d+", prompt)]
    rows = problem.given[0].rows[1:] if problem.given else []
    drawn = {
        role: {frozenset("ABCDEFGH"[city] for city in edge) for edge in edges}
        for role, edges in problem.scene.edges.items()
    }
    if on_tour := set().union(*drawn.get("tour", [])):
        paper.mesh = drawn.get("faint", set()) | drawn.get("mesh", set())

    match problem.title:
        case "The lower tangent" | "The upper tangent":
            return " ".join(paper.tangent(1 if "lower" in prompt else -1))
        case "The circle test":
            x, y = paper.at[letters[0]]
            rows = [(u - x, v - y) for u, v in map(paper.at.get, named[0])]
            (a, b, c), (d, e, f), (g, h, i) = [(u, v, u * u + v * v) for u, v in rows]
            return str(a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g))
        case "Does the edge survive?":
            return "no" if paper.inside(*named[0], letters[1], letters[2]) else "yes"
        case "Which candidate wins?":
            return letters[paper.inside(*named[0], *letters)]
        case "The next rung":
            return paper.rungs()[paper.rungs().index(named[0]) + 1]
        case "A whole merge":
            return " ".join(paper.rungs())
        case "A cost ratio":
            return f"{paper.ratio(*named[0], paper.corner(paper.triangles(), *named[0])):.2f}"
        case "Which entry pops?":
            return min(zip(named, letters, strict=True), key=lambda e: paper.ratio(*e[0], e[1]))[1]
        case "The next insertion":
            return min((float(r), entry) for entry, r in rows if entry[2] not in on_tour)[1]
        case "What joins the queue?":
            (i, j), k = named[0], letters[0]
            entries = [a + paper.corner(paper.triangles(), a, b) + b for a, b in (i + k, k + j)]
            return ", ".join(entry for entry in entries if entry[1] not in on_tour) or "none"
        case "A flip":
            m, _, other = paper.flip_for(paper.triangles(), on_tour, drawn["tour"], *named[0])
            return m + other
        case "Reading the tour out of B2":
            tour = named[0] + named[0][0]
            for edge, city in rows * len(rows):
                tour = tour.replace(edge[0] + edge[2], edge[0] + city + edge[2])
            return tour
        case "A whole run":
            return " ".join(paper.heuristic_c())
        case "The minimum spanning tree":
            return ", ".join(paper.spanning_tree())
        case "Efficiency":
            mst = fsum(paper.d(*edge) for edge in paper.spanning_tree())
            return f"{paper.length(named[0]) / (1.102 * mst):.2f}"
        case "How bad can it be?":
            return f"{numbers[0] / numbers[1] - 1:.0%}"
        case "Nearest neighbour":
            return " ".join(paper.nearest_neighbour())
        case "Farthest insertion":
            return max(letters, key=lambda k: min(paper.d(k, city) for city in named[0]))
        case "Stewart's choice":

            def ratio_on_best_edge(k):
                i, j = min(
                    sides([*named[0]]), key=lambda e: paper.length((*e, k)) - 2 * paper.d(*e)
                )
                return paper.ratio(i, j, k)

            return min(letters, key=ratio_on_best_edge)
        case "Two methods compared":
            return f"{paper.length(paper.nearest_neighbour()) - paper.length(named[0]):.1f}"
    raise AssertionError(f"no way to solve {problem.title!r}")


def never_deleting(problem):
    """The rungs above the base, for a student who forgets that edges can be deleted."""
    paper, rungs = Paper(problem.scene.cities), []
    left, right = re.search("(.)–(.)", problem.prompt).groups()
    edges = ["ABCDEFGH"[a] + "ABCDEFGH"[b] for a, b in problem.scene.edges["mesh"]]
    while True:
        firsts = []
        for end, half, sign in (left, paper.left, 1), (right, paper.right, -1):
            near = [edge.replace(end, "") for edge in edges if end in edge]
            near = [city for city in near if city in half and paper.turn(left, right, city) > 0]
            firsts += [c for c in near if all(sign * paper.turn(end, c, o) >= 0 for o in near)]
        if not firsts:
            return rungs
        winner = firsts[len(firsts) == 2 and paper.inside(left, right, *firsts)]
        left, right = (winner, right) if winner in paper.left else (left, winner)
        rungs.append(left + right)


def meets(challenge, added):
    """Do these cities meet a goal? None where ties or cities in a line leave us unsure."""
    paper = Paper([*challenge.cities, *added], decimals=15)
    places = list(paper.at.values())
    if any(turn(*three) == 0 for three in combinations(places, 3)):
        return None
    if any(circle(*four) == 0 for four in combinations(places, 4)):
        return None
    match challenge.goal:
        case "high-tangent":
            ends = zip(paper.tangent(1), (paper.left, paper.right), strict=True)
            return any(paper.at[end][1] > paper.at[city][1] for end, half in ends for city in half)
        case "deletion":
            edge = frozenset("ABCDEF"[city] for city in challenge.target)
            return edge in (paper.edges(paper.left) | paper.edges(paper.right)) - paper.edges()
        case "crossing":
            return paper.meets_itself(paper.nearest_neighbour())
        case "stranding":
            return len(paper.heuristic_c(flips=False)) < len(places)
    tour = paper.heuristic_c()
    best = min(paper.length(("A", *rest)) for rest in permutations(sorted(paper.at)[1:]))
    percent = round(100 * (paper.length(tour) / best - 1), 2)  # as `compare` shows it
    return percent >= 1 if len(tour) == len(places) else None

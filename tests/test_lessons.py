"""The numbers in the lessons are true: each is worked out again, and looked for in the page."""

import re
import runpy
from itertools import combinations, pairwise, permutations
from math import ceil, dist, factorial
from statistics import mean

import pytest

import etsp_teach as et
from etsp_teach.render.steps import replay_steps
from etsp_teach.render.text.captions import caption
from tests.helpers import ROOT

LESSONS = ["problem", "delaunay", "heuristic-c", "methods", "bounds", "own-methods"]
FURTHER = "delaunay-further"
TWELVE = et.read_points(ROOT / "examples" / "twelve.csv")


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def says(name, *phrases):
    text = " ".join(page(name).replace("−", "-").split())
    assert [phrase for phrase in phrases if phrase not in text] == []


def gives(name, topic, *values):
    """Some sentence on the topic has these values, however it is worded."""
    sentences = re.split(r"(?<=[.?!]) ", " ".join(page(name).replace("−", "-").split()))
    patterns = [rf"(?<![\w.]){re.escape(str(value))}(?!\w|[.,]\d)" for value in values]
    assert any(topic in s and all(re.search(p, s) for p in patterns) for s in sentences), values


def example(name):
    return et.read_points(ROOT / "examples" / "lessons" / f"{name}.csv")


def lettered(*places):
    return et.as_cities(places, "ABCDEFGHI"[: len(places)])


def at(cities, letters):
    return [tuple(map(int, cities[cities.labels.index(letter)])) for letter in letters]


def word(cities, indices):
    return "".join(cities.labels[city] for city in indices)


def events(result, *kinds):
    return [event for event in result.trace if event.kind in kinds]


def length(cities, letters):
    return sum(dist(a, b) for a, b in pairwise(at(cities, letters)))


def short(value):
    return f"{round(value, 2):g}" if value % 1 == 0 else f"{value:.2f}"


def lengths(cities, *edges):
    return [short(length(cities, edge)) for edge in edges]


def added(cities, i, k, j):
    """The sum for putting k between i and j, without its result."""
    return "{} + {} - {} =".format(*lengths(cities, i + k, k + j, i + j))


def ratio(cities, i, k, j):
    result = length(cities, i + k + j) / length(cities, i + j)
    return "({} + {}) / {}".format(*lengths(cities, i + k, k + j, i + j)) + f" = {result:.2f}"


def shortest(cities):
    first, *others = cities.labels
    tours = (first + "".join(order) + first for order in permutations(others))
    return min(tours, key=lambda tour: (round(length(cities, tour), 9), tour))


def cross(u, v):
    return u[0] * v[1] - u[1] * v[0]


def seen_from(cities, origin, letters):
    [(x0, y0)] = at(cities, origin)
    return [(x - x0, y - y0) for x, y in at(cities, letters)]


def turn(cities, letters):
    u, v = seen_from(cities, letters[0], letters[1:])
    return f"cross({u}, {v}) = {cross(u, v)}"


@pytest.mark.parametrize("name", LESSONS[:-1])
def test_every_sum_is_right_to_its_last_digit(name):
    text = page(name) + (page(FURTHER) if name == "delaunay" else "")
    text = " ".join(text.split()).replace("−", "-").replace("×", "*").replace("²", "**2")
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text)
    text = re.sub(r"√\((.*?)\)", lambda root: f"0 + {eval(root[1]) ** 0.5}", text)
    term = r"\(*-?\d+(?:\.\d+)?(?:\*\*2)?\)*"
    sums = re.findall(rf"(?<![\w.√(])({term}(?: [-+*/] {term})+) = (-?\d+(?:\.(\d+))?)", text)
    assert len(sums) >= 15
    for left, right, decimals in sums:
        assert round(eval(left), len(decimals)) == float(right), left


@pytest.mark.parametrize(
    ("name", "file"),
    [("delaunay", "merge"), ("delaunay", "circles"), ("heuristic-c", "queue")]
    + [("methods", file) for file in ("five", "detours")]
    + [("bounds", file) for file in ("chain", "envelope")],
)
def test_the_cities_on_the_page_are_those_of_the_files(name, file):
    cities = example(file)
    says(name, *(f"{letter} {at(cities, letter)[0]}" for letter in cities.labels))


def test_lesson_1_on_the_rectangle():
    rectangle = example("rectangle")
    for tour in "ABCDA", "ACBDA", "ABDCA":
        says("problem", f"{'–'.join(tour)} | {' + '.join(lengths(rectangle, *pairwise(tour)))} =")
    five = lettered(*rectangle, (1, 1))
    assert shortest(five) == "ADCBEA"
    says("problem", "A–E–B–C–D–A", added(five, *"AEB"), added(five, *"DEA"))


def test_lesson_1_counts_the_tours():
    twelve, twenty, more = (factorial(n - 1) // 2 for n in (12, 20, 25))
    year = 1e9 * 365 * 24 * 3600
    assert (f"{twenty:.0e}", f"{more:.0e}", f"{more / year:.0e}") == ("6e+16", "3e+23", "1e+07")
    says("problem", f"{twelve:,} | {twelve / 1e9:.2f} seconds", f"| {twenty / year:.0f} years")


def test_lesson_1_on_the_twelve_cities():
    best, quick = et.solve(TWELVE, "exact"), et.solve(TWELVE)
    for order in best.order, et.triangulate(TWELVE).hull:
        says("problem", "–".join(word(TWELVE, order) + "A"))
    says("problem", f"{quick.length:.2f} / {best.length:.2f}")
    assert len({word(TWELVE, tour.order).replace("G", "") for tour in (best, quick)}) == 1
    assert et.solve(TWELVE, flips=False).length < quick.length


@pytest.mark.parametrize(
    ("file", "circle", "city"),
    [("circles", "ABC", city) for city in "DE"]
    + [("merge", "BEC", "D"), ("merge", "ADC", "F"), ("merge", "BDC", "A")],
)
def test_the_tables_of_the_circle_test(file, circle, city):
    cities = example(file)
    rows, total = seen_from(cities, city, circle) * 2, 0
    for letter, (x, y), u, v in zip(circle, rows, rows[1:], rows[2:], strict=False):
        square = x * x + y * y
        total += square * cross(u, v)
        row = f"{letter} | {x, y} | {square} | cross({u}, {v}) = {cross(u, v)}"
        says("delaunay", f"| {row} | {square * cross(u, v)} |")
    assert et.turn(*at(cities, circle)) == 1
    assert et.in_circle(*at(cities, circle + city)) == (total > 0)


def test_lesson_2_on_turns_and_circles():
    cities = lettered((1, 1), (5, 2), (2, 4), (4, 0), (9, 3))
    for city in "CDE":
        u, v = seen_from(cities, "A", "B" + city)
        says("delaunay", f"cross({u}, {v}) = {u[0]} × ", f"× {v[0]} = {cross(u, v)}")
    five = example("circles")
    assert {word(five, edge) for edge in et.triangulate(five).edges} == {
        *["AB", "BC", "CE", "AE", "AD", "CD", "DE", "BD"]
    }
    circle = et.Triangle(0, 1, 2).circumcircle(five)
    assert (*circle.center, circle.radius**2) == pytest.approx((2, 2, 5))
    assert turn(five, "ABC").endswith("= 10")
    assert [*map(tuple, et.triangulate([(0, 0), (8, 0), (0, 6)]).voronoi().vertices)] == [(4, 3)]


def test_lesson_2_follows_the_merge():
    six = example("merge")
    run = et.triangulate(six, trace=True)
    says("delaunay", *(turn(six, test) for test in ["CDB", "BDA", "BDE", "BEA", "BEF", "CDF"]))
    gives("delaunay", "turn(B, D, F)", turn(six, "BDF"))
    assert et.turn(*at(six, "BDE")) == -1
    circles = {c: et.Triangle(1, 4, "ABCDEF".index(c)).circumcircle(six) for c in "ACDF"}
    assert sorted(circles, key=lambda city: circles[city].center.y) == [*"DCAF"]
    gives("delaunay", "steps", len(run.trace))
    assert [word(six, e.edge) for e in events(run, "tangent_found")] == ["BE", "CF"]
    changes = {
        number: (event.kind, word(six, event.edge))
        for number, event in enumerate(run.trace, 1)
        if event.kind in ("rung", "edge_delete")
    }
    rungs = {12: "BE", 18: "BD", 25: "AD", 31: "CD", 35: "CF"}
    assert changes == {n: ("rung", edge) for n, edge in rungs.items()} | {21: ("edge_delete", "BC")}
    assert not et.in_circle(*at(six, "BECA"))
    gives("delaunay", "triangles", f"{len(run.triangles)} triangles", f"{len(run.edges)} edges")
    assert sorted(word(six, run.hull)) == [*"ABCEF"]


def test_lesson_2_on_other_sets():
    run = et.triangulate(et.random_points(11), trace=True)
    assert [len(event.hull) for event in events(run, "base_case")] == [2, 3, 3, 3]
    assert len(events(run, "merge_done")) == 3
    assert len(events(et.triangulate(TWELVE, trace=True), "merge_done")) == 3
    five = et.triangulate([(0, 3), (2, 4), (4, 0), (4, 8), (5, 4)], trace=True)
    assert [sorted(event.edge) for event in events(five, "edge_delete")] == [[2, 3]]
    for cuts in "alternating", "vertical":
        run = et.triangulate(et.random_points(40), cuts, trace=True)
        gives(FURTHER, "there are", len(events(run, "edge_delete")))
    for seed in range(50):
        assert not events(et.triangulate(et.random_points(4, seed), trace=True), "edge_delete")


def test_lesson_3_follows_the_queue():
    six = example("queue")
    run = et.solve(six, trace=True)
    pushed = [word(six, (e.edge[0], e.point, e.edge[1])) for e in events(run, "queue_push")]
    assert pushed == ["ADE", "EDF", "FBC", "CBA", "CDB", "FDC", "BDA"]
    says("heuristic-c", *(ratio(six, *entry) for entry in pushed))
    later = events(run, "queue_pop")[1:]
    rows = (
        f"| {'–'.join(word(six, e.edge))} | {six.labels[e.point]} | {e.ratio:.2f} |" for e in later
    )
    says("heuristic-c", " ".join(rows))
    assert [e.reason for e in events(run, "queue_discard")] == ["flipped", *["taken"] * 4]
    assert [word(six, e.old + e.new) for e in events(run, "flip")] == ["BFCD"]
    assert [word(six, (*e.edge, e.point)) for e in events(run, "insert")] == ["CAB", "BAD"]
    read = [word(six, e.edge) for e in events(run, "backtrack")]
    assert read == ["AE", "EF", "FC", "CA", "CB", "BA", "BD", "DA"]
    assert run.trace.events[35].kind == "b1_build"

    moved = lettered(*at(six, "ABC"), (2, 3))  # C–D now crosses B–A
    for line, ends in ("CD", "AB"), ("AB", "CD"):
        assert {et.turn(*at(moved, line + end)) for end in ends} == {1, -1}


def test_lesson_3_strands_a_city():
    seven = example("seven")
    run = et.solve(seven, flips=False, trace=True)
    assert sorted(word(seven, et.triangulate(seven).neighbors(3))) == [*"BCE"]
    assert [word(seven, (*e.edge, e.point)) for e in events(run, "brute_insert")] == ["BFD"]
    says("heuristic-c", *(f"{i}–{j} | {added(seven, i, 'D', j)}" for i, j in pairwise("ABFEGCA")))
    flipped = et.solve(seven, trace=True)
    first = events(flipped, "flip")[0]
    assert (word(seven, first.old + first.new), flipped.brute_force) == ("BCAD", 0)
    assert et.solve(et.read_points(ROOT / "examples" / "stranded.txt"), flips=False).brute_force


def test_no_tip_of_the_pinwheel_can_be_reached():
    *ring, middle = runpy.run_path(str(ROOT / "docs" / "lesson_pictures.py"))["PINWHEEL"]
    for tip in ring[1::2]:
        assert any(
            et.turn(a, b, middle) * et.turn(a, b, tip) < 0
            and et.turn(middle, tip, a) * et.turn(middle, tip, b) < 0
            for a, b in pairwise(ring + ring[:1])
        )


def test_lesson_3_measures_the_tour():
    six, rectangle = example("queue"), example("rectangle")
    tour = et.solve(six)
    assert shortest(six) == "ADBCFEA" and word(six, tour.order) == "AEFCBD"
    tree = {word(six, sorted(edge)) for edge in et.triangulate(six).mst_edges}
    assert tree == {"BD", "AD", "BC", "DE", "EF"}
    for result in tour, et.solve(rectangle):
        total, mst = short(result.length), short(result.mst)
        says("heuristic-c", f"{total} / (1.102 × {mst}) = {result.efficiency:.2f}")


def test_lesson_4_on_five_cities():
    five = example("five")
    for a in "ABCDE":
        says("methods", f"**{a}** | {' | '.join(lengths(five, *(a + b for b in 'ABCDE')))} |")
    for letters, tour in ("ABCDE", "ACDBE"), ("BACDE", "BDCAE"):
        cities = et.as_cities(at(five, letters), letters)
        assert word(cities, et.solve(cities, "nearest-neighbor").order) == tour
        says("methods", " + ".join(lengths(five, *pairwise(tour + tour[0]))) + " = 42")
    for method, chosen in ("nearest-insertion", "CDBE"), ("farthest-insertion", "EBCD"):
        run = et.solve(five, method, trace=True)
        assert word(five, [e.point for e in events(run, "insert")]) == chosen
        assert word(five, run.order) == "ABEDC"
        says("methods", *(f"= {short(e.added)} |" for e in events(run, "insert")))
    says("methods", *(added(five, *way) for way in ["ABD", "DBC", "CBA", "BDE", "EDC", "CDA"]))
    [move] = events(et.solve(five, "nearest-neighbor", improve=True, trace=True), "exchange")
    assert [word(five, edge) for edge in move.removed] == ["EA", "DB"]
    gives("methods", "=", f"{move.gain:.2f}")
    gives("methods", "length", f"{length(five, 'ABDECA'):.2f}")


def test_lesson_4_tells_stewart_from_cheapest_insertion():
    six = example("detours")
    for method, expected in ("hull-cheapest", ["BCA"]), ("stewart", ["ADF", "ACD"]):
        made = events(et.solve(six, method, trace=True), "insert")
        ways = [word(six, (e.edge[0], e.point, e.edge[1])) for e in made][: len(expected)]
        assert ways == expected
        says("methods", ratio(six, *ways[0]), *(added(six, *way) for way in ways))


def test_the_tables_of_held_and_karp():
    rectangle = example("rectangle")
    for size in 1, 2, 3:
        for members in combinations("BCD", size):
            for last in members:
                paths = ("A" + "".join(path) for path in permutations(members) if path[-1] == last)
                best = short(min(length(rectangle, path) for path in paths))
                row = rf"^\| {', '.join(members)} \| {last} \|(.* =|.* \|)? {best} \|"
                assert re.search(row, page("methods"), re.M), row
    gives("methods", "rows", f"{17 * 2**16:,}")
    assert factorial(17) / 2 > 1e14


def test_an_or_opt_caption_names_the_cities_that_moved():
    cities = et.random_points(200, seed=2)
    run = et.solve(cities, "nearest-neighbor", improve=True, trace=True)
    sizes = set()
    for step in replay_steps(run.trace):
        if step.event.kind == "exchange" and len(step.event.removed) == 3:
            names = re.findall(r"\d+", caption(step).partition(". ")[0])
            *moved, p, q, c, d = map(cities.labels.index, names)
            links = step.state.links
            assert q in links[p] and moved[0] in links[c] and moved[-1] in links[d]
            sizes.add(len(moved))
    assert sizes == {1, 2}


def test_the_table_of_efficiencies():
    sets = [et.random_points(100, seed) for seed in range(10)]
    rows = re.findall(r"^\| [^|]+ \| `([\w-]+)` \|.* (1\.\d\d) \|$", page("methods"), re.M)
    assert len(rows) == 6
    for method, printed in rows:
        assert f"{mean(et.solve(cities, method).efficiency for cities in sets):.2f}" == printed
    gives(
        "methods", "efficiency", f"{mean(et.solve(c, improve=True).efficiency for c in sets):.2f}"
    )
    gives("heuristic-c", "efficiency", dict(rows)["c"])


def test_the_answers_of_lesson_5():
    file = ROOT / "examples" / "lessons" / "nearest.py"
    assert f"```python\n{file.read_text('utf-8')}```" in page("own-methods")
    nearest = runpy.run_path(str(file))["nearest"]
    rectangle = example("rectangle")
    says("own-methods", f"`{list(et.solve(rectangle, nearest).order)}`")
    with pytest.raises(et.MethodError):
        et.solve(rectangle, lambda cities: [0, 1, 2, 3, 0])

    def from_city(start):
        return et.solve(at(TWELVE, start + "ABCDEFGHIJKL".replace(start, "")), nearest).length

    gives("own-methods", "start", min(TWELVE.labels, key=from_city))
    greedy = runpy.run_path(str(ROOT / "examples" / "greedy_edge.py"))["greedy"]
    tour = word(TWELVE, et.solve(TWELVE, greedy).order) + "A"
    longest = max(pairwise(tour), key=lambda edge: length(TWELVE, edge))
    gives("own-methods", "length", "–".join(longest), f"{length(TWELVE, longest):.2f}")

    kite = lettered((0, 0), (3, 1), (6, 0), (3, -6))
    assert et.Triangle(0, 1, 2).circumcircle(kite) == et.Circle(et.Point(3, -4), 5)
    with pytest.raises(et.MethodError, match="A–C is not a Delaunay edge"):
        et.triangulate(kite, method=lambda cities: [(0, 1), (1, 2), (2, 3), (0, 3), (0, 2)])


def test_lesson_6_follows_the_chain_that_the_program_makes():
    six = example("chain")
    assert word(six, et.solve(six).order) == "ADBEFC"
    run = et.solve(six, "lin-kernighan", trace=True)
    assert word(six, events(run, "chain_link")[-1].chain) == "ADCFDB"
    row = " | ".join(lengths(six, "AD", "DC", "CF", "FA", "FD", "DB", "BA"))
    says("bounds", row, f"length {length(six, 'ADBEFCA'):.2f}", *lengths(six, "DE"))
    gives("bounds", "gains", f"{events(run, 'chain_close')[0].gain:.2f}")


@pytest.mark.parametrize(
    ("first", "penalty", "phrase"),
    [
        ("A", 0, "15 + 11 = {}"),
        ("C", 0, "20 + 10 = {}"),
        ("A", 2, "33 - 4 = {}"),
        ("A", 3, "36 - 6 = {}"),
        ("A", 4, "23 + 14 - 8 = {}"),
    ],
)
def test_lesson_6_has_the_least_of_all_one_trees(first, penalty, phrase):
    five = example("envelope")
    rest = [city for city in five.labels if city != first]
    trees = [t for t in combinations(combinations(rest, 2), 3) if len({*sum(t, ())}) == 4]
    least = min(
        sum(length(five, edge) + penalty * ("C" in edge) for edge in [*tree, first + a, first + b])
        for tree in trees
        for a, b in combinations(rest, 2)
    )
    says("bounds", phrase.format(round(least - 2 * penalty)))
    assert length(five, shortest(five)) == 30


def test_lesson_6_quotes_real_runs():
    cities = et.random_points(200)
    bound = et.lower_bound(cities).length
    tours = [et.solve(cities), *(et.solve(cities, "lin-kernighan", kicks=k) for k in (0, 200))]
    gaps = [f"| {ceil(10_000 * (tour.length / bound - 1)) / 100}% |" for tour in tours]
    says("bounds", f"shorter than {int(10 * bound) / 10}", *gaps)
    twenty = et.random_points(20, 49)
    proof = et.solve(twenty, "branch-and-bound", trace=True)
    first, *halves = events(proof, "explore")
    [dropping], [division] = events(proof, "drop_edges"), events(proof, "divide")
    assert len(halves) == 2 and word(twenty, division.edge) == "DS" and not halves[0].edges
    says("bounds", f"{proof.length:.1f}", f"{first.bound:.1f}", f"{dropping.dropped} of the 190")


@pytest.mark.parametrize("name", [*LESSONS, FURTHER])
def test_each_question_has_an_answer_and_each_new_word_is_in_the_glossary(name):
    text, glossary = page(name), " ".join(page("glossary").lower().split())
    assert text.count("**Try it.**") == text.count("<summary>Answer</summary>") > 0
    bold = {" ".join(words.lower().split()) for words in re.findall(r"\*\*([^*]+)\*\*", text)}
    terms = {term for term in bold if len(term.split()) <= 4} - {"predict"}  # a box in the player
    assert {term for term in terms if term[-1] not in ".)" and term not in glossary} == set()

"""`check`: every way of writing a result, right and wrong, against brute force."""

import io
import json
import shutil
import subprocess
from itertools import combinations
from math import dist
from random import Random

import pytest
from scipy.spatial import Delaunay

import etsp_teach as et
from etsp_teach.checking import tour as tour_checks
from etsp_teach.solving.logs import trace_of_log
from tests import checks
from tests.helpers import ROOT, SHARED, needs_shared, run_cli


def length_of(points, order):
    return sum(
        dist(points[a], points[b]) for a, b in zip(order, order[1:] + order[:1], strict=True)
    )


def lines(items):
    return "".join(f"{item}\n" for item in items)


def row(items):
    return " ".join(map(str, items))


def edges_of(order):
    return list(zip(order, order[1:] + order[:1], strict=True))


LAYOUTS = {
    "Kattis": lambda t, length, n: lines(t),
    "Coursera": lambda t, length, n: f"{length:.2f} 0\n{row(t)}\n",
    "Coursera, whole": lambda t, length, n: f"{length:.0f} 1\n{row(t)}\n",
    "Oregon": lambda t, length, n: lines([int(length), *t]),
    "STEP": lambda t, length, n: lines(["index", *t]),
    "Concorde": lambda t, length, n: lines(
        [n, *(row(t[k : k + 10]) for k in range(0, len(t), 10))]
    ),
    "TSPLIB": lambda t, length, n: f"NAME: a\nTYPE: TOUR\nTOUR_SECTION\n{lines(t)}-1\nEOF\n",
    "list": lambda t, length, n: str(t),
    "tuple": lambda t, length, n: str((length, t)),
    "NumPy": lambda t, length, n: f"[{', '.join(f'np.int64({c})' for c in t)}]",
    "savetxt": lambda t, length, n: lines(f"{c:.18e}" for c in t),
    "arrows": lambda t, length, n: " -> ".join(map(str, [*t, t[0]])),
    "dashes": lambda t, length, n: "-".join(map(str, t)),
    "words": lambda t, length, n: f"Read {n} cities\nTour: {row(t)}\nCost: {length}\nTook 2 s\n",
    "a line each": lambda t, length, n: lines([*(f"City {c}" for c in t)]),
    "steps": lambda t, length, n: lines(f"Step {k}: city {c}" for k, c in enumerate(t, 1)),
    "numbered list": lambda t, length, n: lines(f"{k}. {c}" for k, c in enumerate(t, 1)),
    "first and final": lambda t, length, n: f"First: {row(range(n))}\nFinal: {row(t)}\n",
    "thousands": lambda t, length, n: f"{row(t)}\nLength: {length:,.2f}\n0.031\n",
    "timed": lambda t, length, n: f"{row(t)}\n0.031\n",
    "length last": lambda t, length, n: lines([*t, f"{length:.3f}"]),
    "log": lambda t, length, n: f"@add_edge 1 2 why\n{lines(t)}  @highlight 3\n",
    "linkern": lambda t, length, n: lines([f"{n} {n}", *(f"{a} {b} 77" for a, b in edges_of(t))]),
    "sorted edges": lambda t, length, n: lines(map(row, sorted(map(sorted, edges_of(t))))),
    "pairs": lambda t, length, n: str(edges_of(t)),
    "an array": lambda t, length, n: lines(f"tour[{k}] = {c}" for k, c in enumerate(t)),
    "after a counter": lambda t, length, n: lines([*(f"Try city {k}" for k in range(n)), row(t)]),
    "after generations": lambda t, length, n: lines(
        [*(f"Generation {k}: {9000 - k}" for k in range(1, n + 1)), f"Best: {row(t)}"]
    ),
    "after the cities": lambda t, length, n: lines([*(f"{k}: 637 261" for k in range(n)), *t]),
    "with distances": lambda t, length, n: lines(f"{c} {k / 2:g}" for k, c in enumerate(t, 199)),
    "totals": lambda t, length, n: f"Total distance: {length}\n{row(t)}\nTotal time: 0.15 s\n",
    "best and initial": lambda t, length, n: (
        f"Best: {row(t)}\nLength: {length}\nInitial: {row(range(n))}\nInitial length: 9.5\n"
    ),
    "initial, then wrapped": lambda t, length, n: (
        f"Initial: {row(range(min(t), min(t) + n))}\nBest: [{row(t[:4])}\n {row(t[4:])}]"
    ),
    "first, then in words": lambda t, length, n: (
        f"{row(range(min(t), min(t) + n))}\n{' -> '.join(f'City {c}' for c in t)}"
    ),
    "after bare progress": lambda t, length, n: lines([*(f"{k} 9.5" for k in range(5)), row(t)]),
    "stops, with a header": lambda t, length, n: lines(
        ["order,city", *(f"{k},{c}" for k, c in enumerate(t, min(t)))]
    ),
    "JSON": lambda t, length, n: json.dumps({"length": length, "tour": t}, indent=1),
}


@pytest.mark.filterwarnings("ignore::etsp_teach.support.errors.EtspWarning")
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_is_read_and_no_slip_in_it_passes(layout):
    random = Random(0)
    for size in [6, 7, 12, 31, 60] * 3:
        points, first = (
            et.random_points(size, random.randrange(99)).coordinates,
            random.randrange(2),
        )
        order = random.sample(range(size), size)
        length, tour = length_of(points, order), [city + first for city in order]

        def checked(tour, length=length, points=points):
            return et.check(points, io.StringIO(LAYOUTS[layout](tour, length, len(points))))

        found = checked(tour)
        assert (found.kind, found.faults) == ("tour", []) and found.claim_is_right is not False
        assert found.length == pytest.approx(length)
        at = random.randrange(2, size - 1)
        slips = [tour[:at] + tour[at + 1 :], [*tour[:at], tour[0], *tour[at + 1 :]]]
        slips += [[*tour[:at], tour[1], *tour[at:]], [*tour[:at], size + 5, *tour[at + 1 :]]]
        slips += [[city for city in tour if city != first + 1], [*tour, tour[2]]]
        for slip in slips:
            assert not checked(slip).valid, slip


@pytest.mark.parametrize(("first_stop", "first_city"), [(0, 1), (1, 0)])
def test_the_stops_and_the_cities_need_not_be_counted_alike(first_stop, first_city):
    points, order = et.random_points(9).coordinates, [0, 4, 7, 2, 1, 5, 8, 3, 6]
    for slip in False, True:
        rows = [f"{k},{c + first_city}" for k, c in enumerate(order, first_stop)]
        rows[5] = f"{5 + first_stop},{(2 if slip else 5) + first_city}"
        found = et.check(points, io.StringIO(lines(["stop,city", *rows])))
        assert found.length == (None if slip else pytest.approx(length_of(points, order)))


@pytest.mark.parametrize("first", [0, 1])
def test_a_counter_is_the_tour_only_if_nothing_else_can_be(first):
    points, counter = et.random_points(9), range(first, first + 9)
    assert not et.check(points, io.StringIO(lines(f"tour[{k}] = 1" for k in counter))).valid
    with pytest.raises(et.InputError, match="found no tour"):
        et.check(points, io.StringIO(lines(f"tour[{k}] = -1" for k in counter)))
    for line in "City {0}", "Step {0}: city {0}":
        with pytest.warns(et.EtspWarning, match="only counts up"):
            assert et.check(points, io.StringIO(lines(map(line.format, counter)))).valid


def test_rows_of_a_city_and_its_place_and_a_closed_tour_in_the_files_order():
    points, order = [(0, 0), (4, 0), (4, 3), (2, 5), (0, 3)], [0, 2, 1, 3, 4]
    text = lines(row([city, *points[city]]) for city in order)
    assert et.check(points, io.StringIO(text)).length == pytest.approx(length_of(points, order))
    with pytest.warns(et.EtspWarning, match="only counts up"):
        assert et.check(points, io.StringIO(lines(f"City {k % 5}" for k in range(6)))).valid


def test_pairs_that_may_be_edges_or_stops_get_a_cure_that_works():
    points, order = et.random_points(6).coordinates, [1, 0, 3, 2, 5, 4]
    text = lines(map(row, enumerate(order)))
    with pytest.warns(et.EtspWarning, match="read as edges.*stop,city"):
        assert not et.check(points, io.StringIO(text)).valid
    assert et.check(points, io.StringIO(f"stop,city\n{text}")).order == order


def test_labels_and_ids_are_read_as_they_are_written():
    points = [(0, 0), (4, 0), (4, 3), (0, 3)]
    names = ["New York", "York", "St. John's", "Salem, OR"]
    for cities, text in [
        (points, "A → C → B → D → A"),
        (et.as_cities(points, names), "Length: 16\nNew York -> St. John's -> York -> Salem, OR"),
        (et.as_cities(points, names), str([names[city] for city in (0, 2, 1, 3)])),
        (et.as_cities(points, ["40", "30", "20", "10"]), "16\n40\n20\n30\n10"),
    ]:
        assert et.read_tour(io.StringIO(text), cities) == (0, 2, 1, 3)


def test_places_and_cities_escaped_names_and_a_count_that_may_be_a_city():
    square = et.as_cities([(0, 0), (4, 0), (4, 3), (0, 3)], ["São Paulo", "B", "C", "D"])
    assert et.check(square, io.StringIO(",0\n0,0\n1,2\n2,1\n3,3")).length == 16
    assert et.check(square, io.StringIO(json.dumps(square.names))).length == 14
    with pytest.warns(et.EtspWarning, match="If it is a count, city 0 is missing"):
        et.check(square, io.StringIO("4\n1\n2\n3"))


def test_our_own_json_is_by_index_whatever_the_ids():
    cities = et.as_cities([(0, 0), (4, 0), (4, 3), (0, 3)], "1023")
    assert et.check(cities, io.StringIO('{"n": 4, "tour": [0, 1, 2, 3]}')).length == 14
    assert et.check(cities, et.solve(cities)).length == 14
    assert et.check(cities, et.triangulate(cities)).kind == "triangulation"


@pytest.mark.parametrize(
    ("claim", "is_right"),
    [("486", True), ("487", True), ("486.41", True), ("486.5", False), ("376.4", False)],
)
def test_a_claimed_length_is_judged_to_its_own_digits(claim, is_right):
    points = [(310.5, 220.25), (430.75, 336.5), (345.5, 282.25), (390.5, 210.5), (305, 330)]
    found = et.check(points, io.StringIO(f"{claim}\n0 3 1 2 4"))
    assert (found.valid, found.claimed_length, found.claim_is_right) == (
        True,
        float(claim),
        is_right,
    )
    assert found.rounded_length == 487


@pytest.mark.parametrize("family", [checks.uniform, checks.grid, checks.line, checks.cocircular])
def test_the_crossings_the_best_move_and_the_bound_agree_with_brute_force(family):
    random = Random(1)
    for points in checks.samples(family, 25):
        points = [*points, *points[: random.randrange(3)]]
        order = random.sample(range(len(points)), len(points))
        found, crossings, gain = et.check(points, order, kind="tour"), 0, 0
        for (a, b), (c, d) in combinations(edges_of([points[city] for city in order]), 2):
            crossings += (
                et.turn(a, b, c) * et.turn(a, b, d) < 0 > et.turn(c, d, a) * et.turn(c, d, b)
            )
            gain = max(gain, dist(a, b) + dist(c, d) - dist(a, c) - dist(b, d))
        assert found.crossings == crossings and found.lower_bound <= found.length * (1 + 1e-12)
        if gain > 1e-9 * found.length:
            assert found.move.gain == pytest.approx(gain)


def test_a_tour_that_crosses_itself_everywhere_is_not_counted_to_the_end(monkeypatch):
    monkeypatch.setattr(tour_checks, "PAIRS", 0)
    found = et.check(et.random_points(500), range(500))
    assert 100 < found.crossings <= 1500 and "at least" in found.advice()


MESHES = {
    "ele": lambda ts, es, k: lines(
        [f"{len(ts)} 3 0", *(row([n, *t]) for n, t in enumerate(ts, k))]
    ),
    "ele with attributes": lambda ts, es, k: lines(
        ["# made", f"{len(ts)} 3 1", *(row([n, *t, 0.5]) for n, t in enumerate(ts, k))]
    ),
    "edge": lambda ts, es, k: lines(
        [f"{len(es)} 1", *(row([n, *e, 0]) for n, e in enumerate(es, k))]
    ),
    "edge, no marks": lambda ts, es, k: lines(
        [f"{len(es)} 0", *(row([n, *e]) for n, e in enumerate(es, k))]
    ),
    "triples": lambda ts, es, k: lines(map(row, ts)),
    "counted triples": lambda ts, es, k: lines([len(ts), *map(row, ts)]),
    "pairs": lambda ts, es, k: lines(map(row, es)),
    "list": lambda ts, es, k: str(ts),
    "with lengths": lambda ts, es, k: lines(f"{a} {b} {100 + (a + b) / 4:g}" for a, b in es),
    "after flips": lambda ts, es, k: lines([*(f"flip {a} {b}" for a, b in es), *map(row, ts)]),
    "after a counter": lambda ts, es, k: lines(
        [*(f"Inserting point {n}" for n in range(k, max(map(max, es)) + 1)), *map(row, ts)]
    ),
    "and the hull": lambda ts, es, k: lines([*map(row, ts), "Hull: 1 2 4 3"]),
    "both": lambda ts, es, k: lines(["Triangles:", *map(row, ts), "Edges:", *map(row, es)]),
}


@pytest.mark.parametrize("layout", MESHES)
def test_scipys_triangulation_is_right_in_each_layout_and_not_with_a_row_less(layout):
    for size, first in (5, 0), (8, 1), (20, 0), (70, 1):
        points = et.random_points(size, size).coordinates
        triangles = (Delaunay(points).simplices + first).tolist()
        edges = sorted({tuple(sorted(side)) for t in triangles for side in combinations(t, 2)})
        for lost in 0, 1:
            text = MESHES[layout](triangles[lost:], edges[lost:], first)
            found = et.check(points, io.StringIO(text))
            assert (found.kind, found.valid) == ("triangulation", not lost), text


def test_any_choice_among_ties_is_right_but_not_both():
    grid, random = [(x, y) for x in range(6) for y in range(6)], Random(2)
    triangles = []
    for a in (6 * x + y for x in range(5) for y in range(5)):
        b, c, d = a + 6, a + 7, a + 1
        triangles += random.choice([[(a, b, c), (a, c, d)], [(a, b, d), (b, c, d)]])
    assert et.check(grid, triangles).valid
    both = {*map(frozenset, [*triangles, (0, 6, 7), (0, 6, 1)])}
    assert "crosses" in et.check(grid, list(map(list, both))).faults[0]


@pytest.mark.parametrize(
    ("points", "result", "words"),
    [
        ([(0, 0), (4, -1), (8, 0), (4, 1)], [(0, 1, 2), (0, 2, 3)], "0–2 is not a Delaunay edge"),
        ([(0, 0), (6, 0), (3, 5), (3, 2)], [(0, 1, 3), (1, 2, 3)], "0–2. The convex hull"),
        ([(0, 0), (6, 0), (3, 5), (3, 2)], [*combinations(range(4), 3)], "0–1–2 has a city inside"),
        ([(0, 0), (1, 0), (2, 0), (1, 1)], [(0, 1, 3), (1, 2, 3), (0, 1, 2)], "has no area"),
        ([(0, 0), (1, 0), (2, 0), (1, 1)], [(0, 1, 3), (1, 2, 3), (3, 1, 2)], "given twice"),
        ([(0, 0), (1, 0), (2, 0), (1, 1)], [(0, 1, 3), (1, 2, 3), (3, 1, 9)], "9, which is no"),
        ([(0, 0), (1, 0), (2, 0), (1, 1)], [(0, 1, 3), (1, 2, 3), (-1, 1, 3)], "-1, which is no"),
        (
            [(0, 0), (4, 0), (8, 0), (2, 3), (6, 3), (4, 6)],
            [(0, 1, 3), (1, 2, 4), (3, 4, 5)],
            "Triangle 1–3–4 is missing",
        ),
    ],
)
def test_each_fault_of_a_triangulation_is_named(points, result, words):
    assert words in " ".join(et.check(points, result).faults)


@pytest.mark.parametrize("family", checks.FAMILIES)
def test_our_own_ele_file_is_valid(family, tmp_path, capsys):
    from etsp_teach.cli.main import main

    for points in checks.samples(family, 6):
        (tmp_path / "a.csv").write_text(lines(["x,y", *(f"{x!r},{y!r}" for x, y in points)]))
        assert main(["triangulate", str(tmp_path / "a.csv"), "--ele", str(tmp_path / "a.ele")]) == 0
        found = et.check(points, tmp_path / "a.ele")
        assert (found.kind, found.faults) == ("triangulation", [])


@pytest.mark.parametrize(
    ("text", "status"), [("0 1 2 3 4", 0), ("0 1 2 2 4", 1), ("Segmentation fault", 2), ("", 2)]
)
def test_the_exit_status_the_json_and_the_picture(text, status, tmp_path):
    ended = run_cli("check", "--random", 5, "-", "--json", "--svg", tmp_path / "a.svg", stdin=text)
    assert ended.returncode == status and (tmp_path / "a.svg").exists() == (status < 2)
    if status < 2:
        answer = json.loads(ended.stdout)
        assert {"length", "lower_bound", "max_gap", "crossings"} <= answer.keys()
        assert (answer["kind"], answer["valid"], len(answer["faults"])) == (
            "tour",
            not status,
            status,
        )


@needs_shared
@pytest.mark.filterwarnings("ignore::etsp_teach.support.errors.EtspWarning")
def test_other_programs_files():
    assert et.check(SHARED / "wild/spiral.node", SHARED / "wild/spiral.1.ele").valid
    cities = et.read_points(SHARED / "misread/tour_cities.txt")
    for name in "length_first", "linkern", "python_list":
        assert et.read_tour(SHARED / f"misread/{name}.tour", cities) == (0, 3, 1, 2, 4)


LOG = """@add_point 1.5 2 label=O The centre.
@add_edge 0 5 group=tree 3 is near.
@remove_edge 0 5
@watch best=7 note="so far"
@plot length 9.5
@highlight 1 2-3 Look.
@show_circle 0 1 2
@show_disc 1.5,2 3
@show_disc 1.5 2 3 Again.
@show_line 0 1
@show_line 4 0 4 1
@show_polygon 0 1 9,9
@show_tour 0 1 2 closed=false
0 1 2 3 4
"""


@pytest.mark.parametrize(
    "listed", ["0 2 1", "[0, 2, 1]", "0,2,1,", "0 -> 2 -> 1 -> 0", "0-2-1", "{0 2 1 }", "(0,2,1)"]
)
def test_a_logged_tour_may_be_a_printed_list(tmp_path, listed):
    (tmp_path / "log").write_text(f"@show_tour {listed} A start, of 3.\n0 1 2 3 4\n")
    first = trace_of_log(et.random_points(5), str(tmp_path / "log")).events[0]
    assert (first.order, first.why) == ((0, 2, 1), "A start, of 3.")


def test_a_log_makes_the_steps_that_the_same_calls_make(tmp_path):
    def method(cities, record):
        record.add_point(1.5, 2, "O", "The centre.")
        record.add_edge(0, 5, "3 is near.", group="tree")
        record.remove_edge(0, 5)
        record.watch(best=7, note="so far")
        record.plot(length=9.5)
        record.highlight(1, (2, 3), why="Look.")
        record.show_circle(0, 1, 2)
        record.show_disc((1.5, 2), 3)
        record.show_disc((1.5, 2), 3, "Again.")
        record.show_line(0, 1)
        record.show_line((4, 0), (4, 1))
        record.show_polygon([0, 1, (9, 9)])
        record.show_tour([0, 1, 2], closed=False)
        return range(5)

    def bare(trace):
        rows = [json.loads(line) for line in trace.lines()][1:]
        return [{**row, "line": None} for row in rows]

    cities = et.random_points(5)
    played = trace_of_log(cities, io.StringIO(LOG))
    assert bare(played) == bare(et.solve(cities, method, trace=True).trace)
    assert et.Trace.load(played.save(tmp_path / "run.jsonl")) == played


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("@add_edge 1", "line 2, in the log: Write this call as: @add_edge A B"),
        ("@add_edge A B", "@add_edge A B, with each city's number from 0"),
        ("@show_tour A B C", "line 2, in the log: Write this call as: @show_tour"),
        ("@highlight A", "line 2, in the log: Write this call as: @highlight"),
        ("@highlight [1, 2]", "line 2, in the log: Write this call as: @highlight"),
        ("@highlight 1, 2", "line 2, in the log: Write this call as: @highlight"),
        ("@add_edge 1 9", "line 2, in the log: 9 is no city"),
        ("@jump", "line 2, in the log: There is no call @jump"),
        ("@plot a=b", "line 2, in the log: 'b' is no number"),
        ("0 1 2 3", "missing E (4)"),
        ("done", "found no tour"),
    ],
)
def test_a_bad_log_keeps_its_steps(line, words):
    ended = run_cli("show", "--random", 5, "--log", "-", stdin=f"@add_edge 0 1\n{line}\n")
    assert ended.returncode == 2 and words in ended.stderr and "Add edge A–B" in ended.stdout


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("g++"), reason="needs g++")
def test_the_cpp_example_is_checked_played_and_graded(tmp_path):
    from etsp_teach.course import assign, grade

    program, twelve = tmp_path / "two_opt", ROOT / "examples/twelve.txt"
    subprocess.run(["g++", "-O2", ROOT / "examples/two_opt.cpp", "-o", program], check=True)

    def output(cities):
        return subprocess.check_output(program, input=cities.read_text(), text=True)

    assert run_cli("check", twelve, "-", stdin=output(twelve)).returncode == 0
    played = run_cli(
        "player", twelve, "--log", "-", "--out", tmp_path / "a.html", stdin=output(twelve)
    )
    assert played.returncode == 0 and "41 of 41 steps" in played.stdout
    [folder] = assign("tour-contest", tmp_path / "hw", secret="x").folders.values()
    for cities in [*folder.glob("set-*.txt")]:
        cities.with_suffix(".tour").write_text(output(cities))
    assert 6 <= grade(tmp_path / "hw", folder).scores["practice"] < 15

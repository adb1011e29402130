import json
import math
import re
from collections import Counter
from xml.etree import ElementTree

import pytest

import etsp_teach as et
from etsp_teach.cli.main import COMMANDS, main
from tests.helpers import CASES, SHARED, needs_shared, run_cli
from tests.runs import run

SQUARE = "name,x,y\n[/bold],0,0\n</script><b>,4,3\n:smile:,4,0\nZürich,0,3\n北京,2,1\n"


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs a command in this process, in an empty folder that holds square.csv."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    (tmp_path / "square.csv").write_text(SQUARE, "utf-8")

    def call(command, *more, status=0):
        try:
            ended = main([*command.split(), *map(str, more)])
        except SystemExit as exit:
            ended = exit.code
        printed = capsys.readouterr()
        assert ended == status, printed.err
        return printed.err if status else printed.out

    return call


def test_the_demo(cli, tmp_path):
    lines = cli("demo").splitlines()
    assert len(lines) <= 150 and max(len(line) for line in lines) <= 80
    assert lines[-7] == "Three things to try" and lines[-5].endswith("index.html")
    for moment in "moves along", "Delete", "left candidate", "right candidate", "Discard", "Flip":
        assert moment in " ".join(" ".join(lines).split())
    trace = et.Trace.load(tmp_path / "etsp-demo" / "trace.jsonl")
    assert len(list(tmp_path.glob("etsp-demo/frames/*.svg"))) == len(trace)
    assert {"left", "right"} <= {event.winner for event in trace if event.kind == "rung"}
    assert (tmp_path / "etsp-demo" / "index.html").read_text("utf-8") == et.player(trace).html
    assert lines[-3].endswith("etsp-teach playground")
    cli(lines[-1].partition("etsp-teach ")[2])


def test_the_demo_defines_each_word_before_a_caption_uses_it(cli):
    text = " ".join(cli("demo").split())
    for definition, word in [
        ("The convex hull of some cities is", "hull"),
        ("A tangent is", "tangent"),
        ("from one half to the other is a rung", "rung"),
        ("one neighbour, its candidate", "candidate"),
        ("a subtour, a tour of", "subtour"),
        ("is the edge's connection point", "connection point"),
        ("cost ratio is the length", "ratio"),
        ("A flip swaps", "flip"),
        ("An entry is stale if", "stale"),
        ("which the paper calls B2", "B2"),
    ]:
        assert text.index(word) == text.index(definition) + definition.index(word)


@pytest.mark.parametrize(
    "command", ["demo --out d --open", "player square.csv --out d/index.html --open"]
)
def test_open_hands_the_page_to_the_browser(cli, tmp_path, monkeypatch, command):
    opened = []
    monkeypatch.setattr("webbrowser.open", lambda address: not opened.append(address))
    cli(command)
    assert opened == [(tmp_path / "d" / "index.html").resolve().as_uri()]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_fits_80_columns(cli, command):
    text = cli(f"{command} --help")
    assert f"etsp-teach {command}" in text and max(map(len, text.splitlines())) <= 80


def test_version(cli):
    assert cli("--version").split() == ["etsp-teach", et.__version__]


def test_solve_as_json(cli):
    facts = json.loads(cli("solve square.csv --json"))
    length, mst = 10 + 2 * math.sqrt(5), 2 * math.sqrt(5) + 2 * math.sqrt(8)
    assert facts == {
        "n": 5,
        "method": "c",
        "tour": [0, 4, 2, 1, 3],
        "length": pytest.approx(length),
        "mst": pytest.approx(mst),
        "efficiency": pytest.approx(length / 1.102 / mst),
        "brute_force": 0,
    }


def test_solve_writes_a_trace_a_tour_and_a_picture_and_may_do_so_again(cli, tmp_path):
    for method in "exact", "c":
        text = cli(f"solve square.csv --method {method} --trace t.jsonl --tour t.tour --svg t.svg")
    assert "[/bold] 北京 :smile: </script><b> Zürich" in text and "only the MST" in " ".join(
        text.split()
    )
    trace = et.Trace.load("t.jsonl")
    assert trace.method == "c" and et.read_tour("t.tour", trace.cities) == (0, 4, 2, 1, 3)
    assert "</script><b>" in ElementTree.parse(tmp_path / "t.svg").getroot().itertext()


@needs_shared
def test_the_main_job_on_a_real_instance(cli, tmp_path):
    problem = SHARED / "tsplib" / "kroA100.tsp"
    facts = json.loads(cli("solve --json --against", problem.with_suffix(".opt.tour"), problem))
    assert facts["length"] == pytest.approx(22579.0, abs=0.1) and facts["against_length"] == 21282
    assert facts["gap"] == pytest.approx(facts["tsplib_length"] / 21282 - 1)
    assert "22579.0" in cli("show", problem)
    assert "--detail summary" in cli("frames --out frames", problem)
    assert 100 < len(list(tmp_path.glob("frames/*.svg"))) <= 500


def test_triangulate_as_json(cli):
    facts = json.loads(cli("triangulate square.csv --json"))
    assert list(facts) == ["n", "triangles", "edges", "hull"]
    assert sorted(facts["triangles"]) == [[0, 2, 4], [0, 4, 3], [1, 3, 4], [1, 4, 2]]
    assert facts["hull"] == [0, 2, 1, 3] and len(facts["edges"]) == 8
    more = json.loads(cli("triangulate square.csv --json --voronoi --mst --cuts alternating"))
    assert [2, -1.5] in more["voronoi_vertices"] and sorted(more["mst_edges"]) == [
        [n, 4] for n in range(4)
    ]


@pytest.mark.parametrize("case", sorted(path.name for path in CASES.glob("*.txt")))
def test_each_voronoi_border_is_drawn_midway_between_two_nearest_cities(cli, tmp_path, case):
    cli("triangulate --voronoi --svg v.svg", CASES / case)
    shapes = list(ElementTree.parse(tmp_path / "v.svg").getroot())
    cities = len(et.read_points(CASES / case))
    dots = [(float(s.get("cx")), float(s.get("cy"))) for s in shapes if s.get("cx")][:cities]
    borders = [s.get("d") for s in shapes if s.get("stroke") == "#cc79a7"][:-1]  # less the legend's
    assert bool(borders) == (cities > 1)
    for x, y, x2, y2 in re.findall(r"M(\S+) (\S+?)L(\S+) ([^M]+)", "".join(borders)):
        middle = (float(x) + float(x2)) / 2, (float(y) + float(y2)) / 2
        nearest, second, *_ = sorted(math.dist(middle, dot) for dot in dots)
        assert second - nearest < 0.3


def test_show_keeps_step_numbers_and_prints_a_tree_and_a_table(cli):
    run("demo").save("demo.jsonl")
    text = cli("show demo.jsonl --steps 110-140 --detail changes")
    assert re.findall(r"^(\d+)  ", text, re.M) == [
        "113",
        "117",
        "118",
        "119",
        "121",
        "134",
        "135",
        "140",
    ]
    assert "└── G H I J K L" in text and re.search(r"1\.0208 │ K–E +│ H +│ popped", text)
    assert "Queue" not in cli("show demo.jsonl --phase delaunay")


def test_show_takes_names_as_text(cli):
    words = Counter(re.findall(r"\[/bold\]|</script><b>|:smile:", cli("show square.csv")))
    assert len(words) == 3


def test_frames_as_a_storyboard_and_as_one_pdf(cli, tmp_path):
    cli("frames square.csv --out board --storyboard --steps 3,5,9 --across 3 --theme print")
    assert "(c) Step 9" in (tmp_path / "board" / "storyboard.svg").read_text("utf-8")
    assert "frames.pdf (3 frames" in cli("frames square.csv --out deck --format pdf --steps 1-3")
    cli("frames square.csv --out deck.pdf --steps 1-3")
    assert (tmp_path / "deck.pdf").read_bytes() == (tmp_path / "deck" / "frames.pdf").read_bytes()


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve", "--random N"),
        ("solve square.csv --random 5", "either"),
        ("solve missing.csv", "missing.csv"),
        ("solve --random 0", "from 1 up"),
        ("solve --random 99999999999", "limit"),
        ("solve square.csv --seed 1", "--seed goes with --random"),
        ("solve square.csv --method magic", "stewart"),
        ("solve square.csv --method stewart --no-flips", "only method c"),
        ("solve --random 30 --method exact", "doubles"),
        ("solve square.csv --svg square.csv", "named twice"),
        ("solve --random 5 --svg a.svg --trace a.svg", "named twice"),
        ("solve --random 5 --tour square.csv", "will not be replaced"),
        ("solve --random 5 --svg square.csv/a.svg", "cannot write"),
        ("solve demo.jsonl", "trace"),
        ("show demo.jsonl --method stewart", "saved trace"),
        ("show demo.jsonl --steps 500", "from 1 to 236"),
        ("show --random 30000", "cities in a trace"),
        ("frames demo.jsonl --out square.csv", "is a file"),
        ("frames demo.jsonl --out f.svg", "give --out a folder"),
        ("frames demo.jsonl --out f.pdf --format png", "give --out a folder"),
        ("frames demo.jsonl --out f --size big", "1920x1080"),
        ("frames demo.jsonl --out f --seconds 2", "--format gif"),
        ("frames demo.jsonl --out f --format gif --seconds nan", "seconds"),
        ("player demo.jsonl --out demo.jsonl", "named twice"),
        ("dance", "demo"),
    ],
)
def test_a_mistake_gets_one_line_and_changes_nothing(cli, tmp_path, command, message):
    run("demo").save("demo.jsonl")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    [line] = cli(command, status=2).splitlines()
    assert line.startswith("error: ") and message in line
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_standard_input_and_notices_leave_the_json_alone():
    ended = run_cli("solve", "-", "--json", stdin="lat,lon\n48.9,2.4\n51.5,-0.1\n52.5,13.4\n")
    assert json.loads(ended.stdout)["n"] == 3 and ended.stderr.startswith("note: ")

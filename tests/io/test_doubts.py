"""No misreading is silent: the reading is told, doubts are named, and each cure works."""

import json
import re
from random import Random

import pytest

import etsp_teach as et
from tests.helpers import SHARED, needs_shared, run_cli
from tests.io.test_kinds import read

NAMES = ["Ash", "Elm", "Oak", "Yew", "Fir", "Box", "Bay", "Fig", "Lime", "Pine", "Teak", "Plum"]


def towns(seed, west=10, south=59, size=0.2):
    random = Random(seed)
    return [
        (
            name,
            round(west + size * random.random(), 4),
            round(south + size * random.random() / 2, 4),
        )
        for name in NAMES[: random.randint(6, 12)]
    ]


def written(rows, form="{n},{x},{y}", top="", between="\n", end="\n"):
    return top + between.join(form.format(n=n, x=x, y=y) for n, x, y in rows) + end


def geojson(rows, *more):
    features = [
        {
            "type": "Feature",
            "properties": {"name": n},
            "geometry": {"type": "Point", "coordinates": [x, y]},
        }
        for n, x, y in rows
    ]
    return json.dumps({"type": "FeatureCollection", "features": [*more, *features]})


def plane(seed):
    return towns(seed, 300, 200, 150)


def with_a_stray(rows, seed, place=(0, 0)):
    at = Random(seed).randrange(len(rows) + 1)
    return [*rows[:at], ("Lost", *place), *rows[at:]]


def usa(seed):
    return towns(seed, -125, 25, 55)


ON_EARTH = "name,lon,lat\n"
DOUBTFUL = {  # the clean file, and one that needs a cure
    "pandas": lambda s: (written(plane(s)), written(plane(s), top="0,1,2\n")),
    "columns from 1": lambda s: (written(plane(s)), written(plane(s), top="1,2,3\n")),
    "count and more": lambda s: (
        written(plane(s)),
        written(plane(s), "{x} {y}", f"{len(plane(s))} 7\n"),
    ),
    "far row": lambda s: (
        written(plane(s)),
        written(with_a_stray(plane(s), s, (-9999, -9999)), top="n,x,y\n"),
    ),
    "null island": lambda s: (geojson(towns(s)), geojson(with_a_stray(towns(s), s))),
    "null island, a continent": lambda s: (
        geojson(usa(s)),
        written(with_a_stray(usa(s), s), top=ON_EARTH),
    ),
    "named degrees": lambda s: (geojson(usa(s)), written(usa(s), "{n}\t{y}\t{x}")),
    "bare degrees": lambda s: (geojson(usa(s)), written(usa(s), "{y} {x}")),
    "degrees in a list": lambda s: (geojson(usa(s)), str([(y, x) for _, x, y in usa(s)])),
    "degrees in a cell": lambda s: (geojson(towns(s)), written(towns(s), "{n} ({y}, {x})")),
    "degrees in TSPLIB": lambda s: (
        geojson(usa(s)),
        written(
            [(k, x, y) for k, (_, x, y) in enumerate(usa(s), 1)],
            "{n} {y} {x}",
            "NODE_COORD_SECTION\n",
        ),
    ),
}


@pytest.mark.parametrize("kind", DOUBTFUL)
def test_the_first_cure_that_is_offered_gives_the_clean_file(kind):
    for seed in range(20):
        clean, doubtful = DOUBTFUL[kind](seed)
        option, value = re.search(r"--([a-z-]+) (\w+(?:,\d+)*)", read(doubtful)[1]).groups()
        cure = {option.replace("-", "_"): int(value) if option == "skip-rows" else value}
        cities, notices = read(doubtful, **cure)
        assert cities.coordinates == read(clean)[0].coordinates and "--" not in notices


def blocks(seed, top):
    rows = written(plane(seed)).splitlines()
    return top + "\n".join(f"{a},{b}" for a, b in zip(rows[::2], rows[1::2], strict=False))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (blocks(0, "City,X,Y,City,X,Y\n"), "side by side"),
        (blocks(1, "id,x,y,id.1,x.1,y.1\n"), "side by side"),
        (blocks(2, ""), "side by side"),
        ("1 5 7 4 9 2\n2 8 1 5 3 3\n3 4 4 6 7 9", "side by side"),
        ("name;lat;lon\nA;59.913.312;10.751.244", "decimal point was lost"),
        ("name,lat,lon\nA,59.91,10.75\nB,599081,107215", "line 3.*decimal point was lost"),
        ("name,lat,lon\nA,42.36,-71.06\nB,32.78,-968", "line 3.*decimal point was lost"),
        ("lat,lon\n-122.3,47.6\n-71.1,42.4", "swapped"),
        (
            "<kml><Placemark><Point><coordinates>1,5,2,5,0</coordinates></Point></Placemark></kml>",
            "decimal commas",
        ),
        ("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1", "distance matrix"),
    ],
)
def test_a_refusal_gives_the_true_cause_and_no_option_that_would_lose_something(text, cause):
    with pytest.raises(et.InputError, match=cause) as caught:
        read(text)
    assert "--" not in str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        blocks(0, "name,x,y,name2,x2,y2\n"),
        blocks(1, "City,X,Y,Town,Easting,Northing\n"),
        "x1,y1,x2,y2\n637,261,944,542\n759,367,29,860\n814,707,476,794",
        "637 261  944 542\n759 367  29 860\n814 707  476 794",
    ],
)
def test_columns_that_may_be_a_second_table_are_never_left_out_without_a_word(text):
    try:
        said = read(text)[1]
    except et.InputError as error:
        said = str(error)
    assert "side by side, stack them" in said


def test_a_route_that_is_passed_over_is_named_with_its_cure():
    route = "".join(f'<rtept lat="{y}" lon="{x}"/>' for _, x, y in towns(3))
    marks = "".join(f'<wpt lat="{y}" lon="{x}"/>' for _, x, y in towns(4)[:3])
    cities, notices = read(f"<gpx>{marks}<rte>{route}</rte></gpx>")
    assert len(cities) == 3 and f"{len(towns(3))} stops. To tour those, delete the way" in notices
    assert len(read(f"<gpx><rte>{route}</rte></gpx>")[0]) == len(towns(3))


def gpx(rows):
    stops = [f'lat="{y}" lon="{x}"><name>{n}</name>' for n, x, y in rows]
    ends = "".join(f"<wpt {stop}</wpt>" for stop in (stops[0], stops[-1]))
    return f"<gpx>{ends}<rte>{''.join(f'<rtept {stop}</rtept>' for stop in stops)}</rte></gpx>"


def numbered(rows):
    return [(f"{k} {x} {y}", n, "") for k, (n, x, y) in enumerate(rows, 1)]


FLAT, MAP = plane(3), towns(3)
NO_GEOMETRY = {"type": "Feature", "properties": {}, "geometry": None}
ORDINARY = [  # the file, its places, and a part of a notice
    (written(numbered(FLAT), "{n} {x}", "NODE_COORD_SECTION\n"), FLAT, ""),
    (
        written(
            numbered(FLAT),
            "{n}",
            "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1\nDISPLAY_DATA_SECTION\n",
        ),
        FLAT,
        "ignored",
    ),
    (
        written(numbered(FLAT), "{n}", "EDGE_WEIGHT_TYPE: EXPLICIT\nNODE_COORD_SECTION\n"),
        FLAT,
        "ignored",
    ),
    (written(numbered(FLAT), "#{n}"), FLAT, ""),
    (written(FLAT, "{x} {y}", "% towns\ncities = [\n", ";\n", "\n];\n"), FLAT, ""),
    (written(FLAT, "{x}, {y}", "C = [", "; ", "];"), FLAT, ""),
    (written(FLAT, "  {x}\t{y}", "[", "\n", "];\n"), FLAT, ""),
    (written(FLAT, "{x}, {y}", "C = [", "; ", "];\n\nplot(C(:,1), C(:,2))\n% done"), FLAT, ""),
    (gpx(MAP), MAP, ""),
    (
        written(MAP, "POINT ({x} {y})", "GEOMETRYCOLLECTION (", ", ", ", POINT EMPTY)"),
        MAP,
        "1 feature",
    ),
    (written(MAP, "POINT ({x} {y}),{n}", "WKT,name\nPOINT EMPTY,A\n,B\n"), MAP, "2 features"),
    (geojson(MAP, NO_GEOMETRY), MAP, "1 feature"),
    (geojson(MAP)[:-1] + ', "properties": {"exceededTransferLimit": true}}', MAP, "short"),
]


@pytest.mark.parametrize(("text", "rows", "words"), ORDINARY, ids=lambda value: repr(value)[:30])
def test_ordinary_files_are_read(text, rows, words):
    cities, notices = read(text, coordinates="xy")
    assert cities.coordinates == tuple((x, y) for _, x, y in rows)
    assert words in notices and bool(words) == bool(notices)


def test_quoted_decimal_commas_in_degrees_and_a_commented_out_row():
    assert read('n,lat,lon\nA,"44,567","4,125"', coordinates="xy")[0].coordinates == (
        (4.125, 44.567),
    )
    assert read("#1 3 4\n#2 5 6\n3 1 1\n4 2 2")[0].names == ("3", "4")


@pytest.mark.parametrize(
    ("encoding", "name"), [("Shift_JIS", "東京"), ("KOI8-R", "Тверь"), ("GBK", "北京")]
)
def test_kml_is_read_in_the_encoding_that_it_declares(encoding, name):
    mark = (
        f"<Placemark><name>{name}</name><Point><coordinates>1,2</coordinates></Point></Placemark>"
    )
    text = f"<?xml version='1.0' encoding='{encoding}'?><kml>{mark}</kml>"
    assert read(text.encode(encoding))[0].names == (name,)


@pytest.mark.parametrize("spread", ["uniform", "grid", "circle"])
def test_ordinary_cities_get_no_notice(spread):
    for seed in range(100):
        rows = [("", x, y) for x, y in et.random_points(6 + seed % 20, seed, spread).coordinates]
        assert read(written(rows, "{x} {y}", "x y\n"))[1] == ""


@pytest.mark.parametrize("leave_out", ["0", "x", "9", "1,2", [1.5]])
def test_a_bad_leave_out_is_refused(leave_out):
    with pytest.raises(et.InputError, match="--leave-out"):
        read("1 2\n3 4", leave_out=leave_out)


@pytest.mark.parametrize("command", ["solve --json", "triangulate", "show", "compare --json"])
def test_each_command_says_what_it_understood(command):
    ended = run_cli(
        *command.split(), "-", "--leave-out", 1, stdin="town,y,x\nA,0,0\nB,2,1.5\nC,5,3\n"
    )
    assert ended.stderr == (
        "Read 2 cities from standard input: columns 'x' and 'y' as x and y. "
        "The first is B, at (1.5, 2).\n"
    )
    assert "--json" not in command or json.loads(ended.stdout)["n"] == 2


@needs_shared
def test_the_reference_files():
    for name, expected in json.loads((SHARED / "misread/expected.json").read_text()).items():
        data = (SHARED / "misread" / name).read_bytes()
        if "refuse" in expected:
            with pytest.raises(et.InputError, match=expected["refuse"].removeprefix("the ")):
                read(data)
        elif "against" not in expected:
            cities, notices = read(data)
            assert expected.get("notice", "") in notices
            if cure := re.search(r"--(skip-rows|leave-out) (\d+)", notices):
                cities, _ = read(data, **{cure[1].replace("-", "_"): int(cure[2])})
            assert len(cities) == expected.get("count", len(cities))
            assert [*map(list, cities.coordinates)] == expected.get("points") or "count" in expected

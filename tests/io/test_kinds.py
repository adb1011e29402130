"""Maps, angles and pasted lists give the cities that a clean table gives, or a cure that works."""

import base64
import gzip
import json
import random
import re
import warnings

import pytest

import etsp_teach as et
from etsp_teach.io import parse_points, read_tour
from etsp_teach.playground.loading import from_file
from etsp_teach.support import limits
from etsp_teach.support.errors import EtspWarning, InputError, LimitError
from tests.helpers import SHARED, needs_shared, run_cli
from tests.io import places
from tests.io.places import CLEAN, KML, LINE, NAMES, POINTS, features, rows
from tests.io.test_messages import NOTICES, REFUSED

INPUTS = SHARED / "inputs"
EXPECTED = json.loads((INPUTS / "expected.json").read_text()) if INPUTS.is_dir() else {}


def read(text, **options):
    """The cities, and all the notices as one text."""
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always", EtspWarning)
        cities = parse_points(text.encode() if isinstance(text, str) else text, "f", **options)
    return cities, "\n".join(str(notice.message) for notice in notices)


def assert_on_earth(cities):
    assert cities.unit == "km"
    for place, expected in zip(cities.coordinates, read(CLEAN)[0].coordinates, strict=True):
        assert place == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("kind", places.ON_EARTH)
def test_places_on_earth(kind):
    cities, _ = read(places.ON_EARTH[kind])
    assert_on_earth(cities)
    assert cities.names == NAMES


@pytest.mark.parametrize(
    ("text", "names"),
    [
        pytest.param(text, names, id=kind)
        for texts, names in [(places.LETTERED, tuple("ABC")), (places.UNNAMED, None)]
        for kind, text in texts.items()
    ],
)
def test_pasted_lists(text, names):
    cities, notices = read(text)
    if "look like" in notices:  # 48.5 could be degrees, and the notice offers this
        cities, notices = read(text, coordinates="xy")
    assert (cities.coordinates, cities.names, notices) == (POINTS, names, "")


def test_a_worksheets_own_line_of_coordinates(tmp_path):
    from etsp_teach.course import assign

    sheet = assign("merge-by-hand", tmp_path).folders["practice"] / "sheet.html"
    line = re.search(r'<p class="coordinates">(.*?)</p>', sheet.read_text("utf-8"), re.S)[1]
    spans = re.findall(r"<span>(.*?)</span>", line)
    cities, _ = read(" ".join(spans))
    pairs = zip(cities.labels, cities.coordinates, strict=True)
    assert [f"{name} ({x:g}, {y:g})" for name, (x, y) in pairs] == [s.rstrip(",") for s in spans]


@pytest.mark.parametrize("kind", ["geojson and a line", "wkt and a line", "gpx"])
def test_other_shapes_are_counted(kind):
    assert "passed over 1 line or polygon" in read(places.ON_EARTH[kind])[1]


@pytest.mark.parametrize("system", ["urn:ogc:def:crs:EPSG::32610", "EPSG:2154", "EPSG:3857"])
def test_a_projected_map_is_read_as_it_is(system):
    cities, notices = read(json.dumps(features(crs={"properties": {"name": system}})))
    assert cities.coordinates[0] == (-77.025, -12.05) and not cities.unit
    assert ("Web Mercator" in notices) == system.endswith("3857")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (rows("", "{n},{a},{o}"), {"coordinates": "latlon"}),
        (rows("", "{n} ({o}, {a})"), {"coordinates": "lonlat"}),
        (rows("name,x,y\n", "{n},{o},{a}"), {"coordinates": "lonlat"}),
        (rows("name,lon,lat\n", "{n},{o},{a}"), {"coordinates": "latlon"}),  # the header says
        (rows("", "{a},7,{o},{n}"), {"coordinates": "lonlat", "columns": "3,1"}),
        (rows("name,at\n", '{n},"{o}, {a}"'), {"coordinates": "lonlat"}),
        (rows("from,to,name\n", '"1, 2","{a}, {o}",{n}'), {"columns": "name,to,to"}),
        (places.ON_EARTH["minutes and letters"], {"columns": "City,Longitude,Latitude"}),
    ],
)
def test_options_settle_what_a_file_does_not_say(text, options):
    cities, _ = read(text, **options)
    assert_on_earth(cities)
    assert cities.names == NAMES


TOWN = [(10.7522 + n / 70, 59.9139 - n * n / 300) for n in range(6)]  # longitude, latitude


@pytest.mark.parametrize(
    ("header", "row", "order"),
    [
        ("X,Y,name\n", "{lon},{lat},P{n}", "lonlat"),
        ("name,Y,X\n", "P{n},{lat},{lon}", "latlon"),
        ("", "{lat}, {lon}", "latlon"),
        ("", "P{n}({lon}|{lat})", "lonlat"),
    ],
)
def test_degrees_that_nothing_names_get_a_notice(header, row, order):
    def text(header, row):
        lines = (row.format(n=n, lon=lon, lat=lat) for n, (lon, lat) in enumerate(TOWN))
        return header + "\n".join(lines)

    plane, notices = read(text(header, row))
    assert not plane.unit and f"--coordinates {order}" in notices
    assert read(text(header, row), coordinates="xy") == (plane, "")
    on_earth, _ = read(text(header, row), coordinates=order)
    assert on_earth.coordinates == read(text("lon,lat\n", "{lon},{lat}"))[0].coordinates


def test_a_unit_of_length_says_that_they_are_no_degrees():
    assert read("x (km),y (km)\n" + "\n".join(f"{x},{y}" for x, y in TOWN))[1] == ""


def test_only_an_order_that_is_on_earth_is_offered():
    _, notices = read("\n".join(f"{lat},{lon + 130}" for lon, lat in TOWN))
    assert "latlon" in notices and "lonlat" not in notices


@pytest.mark.parametrize(("low", "high"), [(0, 1), (0, 10), (0, 80), (-50, 50), (500, 600)])
def test_random_cities_are_not_taken_for_degrees(low, high):
    rng = random.Random(1)
    for _ in range(50):
        rows = (f"{rng.uniform(low, high)},{rng.uniform(low, high)}" for _ in range(10))
        assert read("x,y\n" + "\n".join(rows))[1] == ""


def test_a_pair_that_may_be_no_city_gets_a_notice():
    assert "some pairs have a name" in read("\\draw (0,0) grid (9,9);\n\\node at (1,2) {A};")[1]


def test_a_cure_in_the_playground_can_be_followed_there():
    dropped = {"name": "f", "data": base64.b64encode(b"1 2 3 4\n5 6 7 9\n1 1 1 1")}
    with pytest.raises(InputError, match=r"--columns.*first line is name,x,y"):
        from_file(dropped)
    with pytest.warns(EtspWarning, match=r"--columns.*first line is name,x,y"):
        from_file({**dropped, "data": base64.b64encode(b"a,b\n1,2\n3,4")})


def test_xy_keeps_the_degrees():
    for text in CLEAN, KML, places.ON_EARTH["marks"]:
        cities, notices = read(text, coordinates="xy")
        assert cities.coordinates[0] == pytest.approx((-77.025, -12.05)) and not notices


BOMB = '<!DOCTYPE kml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><kml>&b;</kml>'
NOT_READ = [
    ("name,lat,min,lon\nA,5,30,6\nB,7,15,8", "whether 'min' is part of an angle"),
    ("lat (rad),lon (rad)\n0.1,0.2\n0.3,0.4", "in radians"),
    ("x (km),y (m)\n1,2\n3,4", "different units"),
    ("x,y,unit\n1,2,km\n3,4,m", "'unit' differs"),
    ("easting,northing,zone\n597000,2,32\n297000,4,33", "'zone' differs"),
    ("lat,lon\n10°75′N,5°E\n1,2", "line 2"),
    ("lat,lon\n-10 N,5 E\n1,2", "line 2"),
    ("59.9° 10.7°\n60.4° 5.3°", "which is the latitude"),
    ('a,b\n"1, 2","3, 4"\n"5, 6","7, 8"', "more than one column"),
    ('name,at\nA,"1, 2"\nB,"3, 4"\nC,unknown', "line 4"),
    ("A(1, 2)\nB(3, 4)\nC 5, 6", "line 3.*not in brackets"),
    ("A(1, 2), B(3, 4), C(5, x)", "line 1.*'x'"),
    ("A(1, 2), B(1/2, 4), C(5, 6)", "line 1.*'1/2'"),
    ("A(1, 2), B(3, 4), C(5, 6", "every bracket"),
    ("\\draw (0,0) -- ++(1,2);", "a shift"),
    ("\\draw (0,0) -- (30:2) -- (1,1);", "line 1"),
    ("12 7 48 15 33 41", "flat list"),
    ("12 48 33 5 61\n7 15 41 29 38", "along the rows"),
    ("0 1 2 3\n1 0 5 6\n2 5 0 7\n3 6 7 0", "distance matrix"),
    (json.dumps({"type": "Feature", "geometry": LINE}), "no points, but only 1 line"),
    ("<gpx><trk/></gpx>", "no points, but only 1 line"),
    (KML[:-20], "not valid XML"),
    (KML.replace("-77.025", "west"), "item 1"),
    ("lat,p,lon,q\n12,30,77,15\n13,5,70,6", "whether 'q' is part of an angle"),
    ("lat,lon,hemisphere\n12,77,SW\n13,70,NE", "'hemisphere' seems"),
    ("lat,lon,lat_sign\n12,77,-\n13,70,+", "'lat_sign' seems"),
    ("lat,lon,units\n0.1,0.2,radians\n0.2,0.3,radians", "'units' is in radians"),
    ("x,y\nkm,m\n1,2\n3,4", "different units"),
    ("Berlin;52° 31′ N;13° 24′ O\nBonn;50° 44′ N;7° 6′ O", "'13° 24′ O'"),
    ("[[12 7]\n [48 15]\n ...\n [1 2]]", "line 3.*left out"),
    ("   x  y\n0  1  2\n1  3  4\n.. .. ..\n98 5 6", "left out at line 4"),
    ("A (1, 2), B (3, 4), C 5, 6, D (7, 8)", "'C 5, 6, D'"),
    ("A(1, 2), B(3), C(4, 5)", "not in brackets as a pair"),
    ("(sqrt(2), 3), (4, 5), (6, 7)", "a formula"),
    ("x = [12, 48]\ny = [7, 15]", "along the rows"),
    ("\\node at (1,2) {};\n\\begin{scope}[xshift=3cm]\n\\node at (1,2) {};", "a shift"),
    (KML.replace("-77.025,-12.05", "-77,025,-12,05"), "item 1"),
    ('{"type": "Topology", "transform": {"scale": [1, 2], "translate": [3, 4]}}', "TopoJSON"),
    ("7\tOslo\t59.91\t10.74\tP\t58\n9\tVoss\t60.62\t6.42\tP\t21", "3,4 --coordinates latlon"),
    ("lat,min,sec,lon,min,sec\n1,,36,2,30,0\n3,6,0,4,0,18", r"line 2: '1 \? 36'"),
    ("lat,N/S,lon,E/W\n1,S,2,W\n3,,4,W", r"line 3: '3 \?'"),
    ("lat,min,lon,min\n1.5,2,3.5,4\n2,3,4,5", "whether 'min' is part of an angle"),
    ("lat,N/S,lon,E/W\n12.5,S,77.1,W\n1.5,N,70.2,O", "'E/W' seems"),
    (BOMB, "DOCTYPE"),
    ("<!DOCTYPE kml><kml/>", "DOCTYPE"),
    (places.zipped("a.kml", KML)[:-30], "damaged"),
]


@pytest.mark.parametrize(("text", "words"), NOT_READ, ids=lambda value: repr(value)[:30])
def test_what_cannot_be_read_is_named(text, words):
    with pytest.raises(InputError, match=rf"^f\b.*{words}"):
        read(text)


def test_archives_and_xml_have_limits(monkeypatch):
    with pytest.raises(LimitError, match="levels of XML"):
        read("<kml>" + "<a>" * 50_000 + "</a>" * 50_000 + "</kml>")
    with pytest.raises(LimitError, match="XML tags"):
        read("<kml>" + "<a/>" * limits.XML_TAGS + "</kml>")
    monkeypatch.setattr(limits, "FILE_BYTES", 2000)
    for archive in gzip.compress(b"1 2\n" * 501), places.zipped("a.kml", " " * 2001):
        with pytest.raises(LimitError, match="once unpacked"):
            read(archive)


def test_a_gzipped_tour(tmp_path):
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"TOUR_SECTION\n1\n3\n2\n-1"))
    assert read_tour(tmp_path / "a.gz", POINTS) == (0, 2, 1)


def hints_in(message):
    """Each run of options that the message offers, as arguments of `parse_points`."""
    option = r"--(skip-rows|columns|coordinates) (\w+(?:,\w+)*)"
    for run in re.finditer(rf"{option}(?: {option})*", message):
        given = {name.replace("-", "_"): value for name, value in re.findall(option, run[0])}
        yield {name: int(value) if name == "skip_rows" else value for name, value in given.items()}


WITH_HINTS = [
    *(row[0] for row in [*NOTICES, *REFUSED, *NOT_READ]),
    *places.ON_EARTH.values(),
    *((INPUTS / name).read_bytes() for name in EXPECTED),
    "Homework 3: the 4 towns\nA 1 2\nB 3 4",
    "7 1 2 3\n8 4 5 6\n9 1 1 1",
    "My towns 2\nname x y\nA 1 2\nB 3 4",
    "name,lat,east\nA,1,2\nB,3,4",
    "latlon = [(48, 11), (52, 13)]",
    "1;2\n3;4\n5\n6;7",
    "A B C\n1 2\n3 4 5\n6 7 8",
    "no numbers\nat all",
]


@pytest.mark.parametrize("text", WITH_HINTS, ids=lambda text: repr(text)[:30])
def test_every_cure_that_a_message_offers_works(text):
    try:
        before, message = read(text)
    except InputError as error:
        before, message = (), str(error)
    for options in hints_in(message):
        cities, _ = read(text, **options)
        assert len(cities) >= (
            len(before) - 1
            if before
            else min(2, text.count("\n" if isinstance(text, str) else b"\n"))
        )
        assert len(cities) > 1 or before or len(text) < 20


@needs_shared
@pytest.mark.parametrize("name", [name for name in EXPECTED if EXPECTED[name]["must_read"]])
def test_the_reference_files(name):
    cities, _ = read((INPUTS / name).read_bytes())
    assert et.solve(cities, "exact").length == pytest.approx(EXPECTED[name]["length"], abs=1e-3)
    assert list(cities.labels) == (EXPECTED[name]["labels"] or list(cities.labels))


def test_the_help_gives_the_order_that_columns_are_read_in():
    assert "[NAME,]X,Y" in run_cli("solve", "--help").stdout
    assert read("7 1 2\n9 3 4", columns="1,2,3")[0].coordinates == ((1, 2), (3, 4))
    ended = run_cli("solve", "-", "--coordinates", "latlon", stdin=rows("", "{a} {o}"))
    assert " km" in ended.stdout

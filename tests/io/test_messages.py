"""Where a file can be read two ways the user is told, and where it cannot be read, refused."""

import gzip
import re

import pytest

from etsp_teach.io import parse_points, read_points
from etsp_teach.support.errors import EtspWarning, InputError

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning")

NOTICES = [  # the file, its first city as read, and a part of the notice
    ("Homework 3\n1 2\n3 4", (1, 2), "line 1: 'Homework 3' was left out"),
    ("My list of cities\n1 2\n3 4", (1, 2), "--skip-rows 1"),
    ("A,,\nB,1,2\nC,3,4", (1, 2), "line 1: 'A' was left out"),
    ("a,b\n1,2\n3,4", (1, 2), "'a' as x and 'b' as y"),
    ("x,y\nkm,km\n1,2", (1, 2), "a row of units"),
    ("9 9\n1.5 2.5\n3.5 4.5\n5.5 6.5", (9, 9), "canvas size"),
    ("3 2\n0 0\n1 1\n2 0", (3, 2), "--skip-rows 1"),
    ("0,1\n15,25\n35,45\n55,15", (0, 1), "--skip-rows 1"),
    ("1 2 3\n4 5 6", (2, 3), "taken for an id"),
    ("x,y\n1,2,5\n2,4,5", (2, 5), "row numbers"),
    ("1 10,20\n2 30,40", (1, 10.2), "decimal comma"),
    ("1 234\t5\n6\t7", (1234, 5), "one number"),
    ('x,y\n"1,234",5\n6,7', (1234, 5), "'1,234' was read as 1234"),
    ("x;y\n1.234;5\n6;7", (1.234, 5), "'1.234' was read as 1.234"),
    ("x,y,z\n1,2,3", (1, 2), "'z' was ignored"),
    ("x,y,lat,lon\n1,2,3,4", (1, 2), "--columns 4,3"),
    ("name,x,y,note\nA,1,5,2,\nB,3,4,", (1, 5), "line 2: this row has 5 values"),
    ("name,x,y,size\nA,1,2\nB,3,4,5", (1, 2), "line 2: this row has 3 values"),
    ("name,x,y\n% Arabica,1,2\nB,3,4", (3, 4), "line 2: left out as a comment"),
    ("# given as latitude and longitude\n48 11\n52 13", (48, 11), "line 1: this comment"),
    ("# lat lon\n[[48, 11], [52, 13]]", (48, 11), "line 1: this comment"),
    ("1 8\n2 3\n3 1\n4 1\n10 13", (1, 8), "line 5.*sum of the rows"),
    ('{"depot": [0, 0], "cities": [[1, 2]]}', (1, 2), "only the cities under 'cities'"),
    ("NODE_COORD_SECTION\n1 2 3\nEOF\n2 4 5", (2, 3), "line 4: what follows EOF"),
    ("NODE_COORD_SECTION\n1 2 3\n1 4 5", (2, 3), "ids are repeated"),
]
REFUSED = [
    ("", "empty"),
    (" \n\n", "empty"),
    ("x,y\n", "found no cities"),
    ("[]", "found no cities"),
    (bytes(range(256)) * 4, "binary"),
    (gzip.compress(b"1 2", mtime=0)[:-6], "damaged or cut short"),
    (gzip.compress(gzip.compress(b"1 2", mtime=0), mtime=0), "gzip"),
    ("<!DOCTYPE html><p>1 2", "web page"),
    ('{"format": "etsp-teach-trace", "version": 1}', "a trace"),
    ("nan nan\n1 2", "line 1: 'nan'"),
    ("1 2\n3 inf", "line 2: 'inf'"),
    ("1 2\n3 1_000", "line 2: '1_000'"),
    ("x,y\n#N/A,2\n3,4", "line 2: '#N/A'"),
    ("1O 2O\n1 2\n3 4", "line 1"),
    ("x,y\n1,2\n3,", "line 3: a coordinate is missing"),
    ("1 2\n3\n4 5", "line 2.*lacks a coordinate"),
    ("1 2\n3 4\n5\n6 7", "line 3.*missing"),
    ("1\t5\t6\n2\t\t7\n3\t8\t9", "line 2.*missing"),
    ("name,x,y\nPier 9,1\nPier 10,3", "line 2.*missing"),
    ("x,y\n1,200,5\n3,4", "line 2: expected 2 values, but got 3"),
    ("1,2\n" * 300 + "1,2,3", "line 301"),
    ("5\n1 2\n3 4", "line 1.* 5 cities, but 2 rows.*--skip-rows 1"),
    ("4 2 0 0\n1 0 0\n2 1 1", "4 cities, but 2 rows"),
    ("3 rbox 1\n2\n1 2 3\n4 5 6", "3-D"),
    ("0.5 2 3\n4 5 6", "3-D.*--columns 1,2"),
    ("0 1 2\n1 0 5\n2 5 0", "distance matrix"),
    ("x,1,2\ny,4,5", "Transpose"),
    ("x,y,x,y\n1,2,3,4", "side by side"),
    ("x1,y1,x2,y2,x a,y a,x b,y b\n1,2,3,4,5,6,7,8\n2,3,4,5,6,7,8,9", "could be in.*--columns 5,6"),
    ("5,6\nx,y\n1,2\n3,4", "line 1.*above the header"),
    ("name,x,y\nA,1,2\nTotal,1,2", "line 3: 'Total'"),
    ('name,x,y\n"A,1,2\nB,3,4\nC",5,6', "line 2.*quotation mark"),
    ("x;y\n1.234;5,5\n2.5;6", "two ways"),
    ("[[1, 2], [3, 4]", "every bracket"),
    ('[{"x": 1, "y": 2}, {"x": 3', "line 1.*not valid JSON"),
    ("[[1, 2], [], [3, 4],]", "item 2"),
    ("[[1, 2], [3, NaN]]", "item 2: 'NaN'"),
    ('[{"x": 1, "y": 2}, {"x": 3}]', "item 2.*missing"),
    ('[{"x": true, "y": 2}]', "item 1"),
    ('[{"x": 1, "x": 2, "y": 2}]', "given twice"),
    ('{"x": [1, 2, 3], "y": [4, 5]}', "item 3.*missing"),
    ('{"n": 3, "cities": [[1, 2]]}', "3 cities, but there are 1"),
    ("[1, 2, 3, 4]", "flat list"),
    ("lat,lon\n120,40", "line 2.*no place on Earth"),
    ("lat,lon\n12 E,40 N", "line 2: '40 N'"),
    ("DIMENSION: 3\nNODE_COORD_SECTION\n1 2 3", "line 1.*3 cities, but there are 1"),
    ("NODE_COORD_SECTION\n1 2 3\n2 4", "line 3"),
    ("NODE_COORD_SECTION\n1 2 3\nName 4 5", "line 3"),
    ("NODE_COORD_SECTION\n1 2 3\nB: 4", "line 3"),
    ("1 2 3\nNODE_COORD_SECTION\n2 4 5", "line 1.*above"),
    ("NODE_COORD_SECTION\n1 2 3 4", "3-D"),
    ("EDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 2 3 4", "3-D problem .EUC_3D"),
    ("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1", "distance matrix"),
    ("TYPE: ATSP\nEDGE_WEIGHT_TYPE: EXPLICIT", "asymmetric"),
    ("EDGE_WEIGHT_TYPE: XRAY1\nNODE_COORD_SECTION\n1 2 3", "'XRAY1' cannot be used"),
    ("TOUR_SECTION\n1\n-1", "a tour"),
]


def short(value):
    return repr(value)[:40]


@pytest.mark.parametrize(("text", "first", "words"), NOTICES, ids=short)
def test_read_with_a_notice(text, first, words):
    with pytest.warns(EtspWarning, match=words):
        assert parse_points(text.encode(), "f.txt").coordinates[0] == first


@pytest.mark.parametrize(("text", "words"), REFUSED, ids=short)
def test_refused(text, words):
    with pytest.raises(InputError, match=rf"^f\.txt.*{words}"):
        parse_points(text if isinstance(text, bytes) else text.encode(), "f.txt")


@pytest.mark.parametrize("text", [text for text, _, _ in NOTICES], ids=short)
def test_the_option_that_a_notice_names_removes_the_notice(text):
    with pytest.warns(EtspWarning) as notices:
        parse_points(text.encode(), "f")
    message = str(notices[0].message)
    if rows := re.search(r"--skip-rows (\d+)", message):
        parse_points(text.encode(), "f", skip_rows=int(rows[1]))
    elif (columns := re.search(r"--columns ([\d,]*\d)", message)) and "lat" not in text:
        parse_points(text.encode(), "f", columns=columns[1])


def test_a_notice_points_at_the_callers_line():
    with pytest.warns(EtspWarning) as notices:
        parse_points(b"a,b\n1,2", "f")
    assert notices[0].filename == __file__


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"columns": "x"}, "--columns takes"),
        ({"columns": "x,q"}, "no such column.*'x', 'y'"),
        ({"columns": "x,1"}, "same column"),
        ({"skip_rows": -1}, "--skip-rows must"),
        ({"skip_rows": 9}, "leaves nothing"),
        ({"encoding": "klingon"}, "unknown --encoding"),
        ({"encoding": "ascii"}, "line 2: this is not ascii"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(InputError, match=words):
        parse_points("x,y,name\n1,2,é".encode(), "f", **options)


@pytest.mark.parametrize(("width", "ending"), [(12, "'c11', 'c12'"), (20, "'c11', 9 more")])
def test_a_long_header_is_cut_short_in_a_message(width, ending):
    header = ",".join(["x", "y", *(f"c{number}" for number in range(3, width + 1))])
    row = ",".join(["1"] * width)
    with pytest.raises(InputError, match=rf"The header has 'x', 'y', .*{ending}\. Columns"):
        parse_points(f"{header}\n{row}".encode(), "f", columns="x,q")


def test_bad_sources(tmp_path):
    for source, words in [(tmp_path / "a", "no such file"), (tmp_path, "folder"), (7, "a path")]:
        with pytest.raises(InputError, match=words):
            read_points(source)

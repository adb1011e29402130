"""The same three cities, as people type and save them."""

import io
import sys

import pytest

from etsp_teach.io import parse_points, read_points
from etsp_teach.support.errors import EtspWarning

# A notice is part of a reading, so one that a test does not expect is a failure.
pytestmark = pytest.mark.filterwarnings("error::etsp_teach.support.errors.EtspWarning")

PLACES = ((1.5, 20), (30, -4.25), (5, 6))
NAMES, IDS = ("A", "New York", "C"), ("1", "2", "3")
CSV = "name,x,y\nA,1.5,20\nNew York,30,-4.25\nC,5,6\n"


def read(text):
    return parse_points(text.encode(), "f.txt")


UNNAMED = {
    "blanks": "1.5 20\n30 -4.25\n5 6",
    "stray blanks": "\n  1.5 \t 20 \n\n+30   -425e-2\n5. 6\n\n",
    "commas": "1.5,20\n30, -4.25\n5 , 6\n",
    "tabs": "1.5\t20\n30\t-4.25\n5\t6\n",
    "decimal commas and blanks": "1,5 20\n30 -4,25\n5 6\n",
    "decimal commas and semicolons": "X;Y\n1,5;20\n30;-4,25\n5;6\n",
    "quoted decimal commas": 'x,y\n"1,5",20\n30,"-4,25"\n5,6\n',
    "whole rows quoted": '"x,y"\n"1.5,20"\n"30,-4.25"\n"5,6"\n',
    "sep line": "sep=:\nx:y\n1.5:20\n30:-4.25\n5:6\n",
    "y first": "y,x\n20,1.5\n-4.25,30\n6,5\n",
    "title": "My towns,\n,\nX (km),Y (km)\n1.5,20\n,\n30,-4.25\n5,6\n",
    "extra columns": "size,y_coord,x_coord,,\n7,20,1.5,,\n8,-4.25,30,,\n9,6,5,,\n",
    "count": "3\n1.5 20\n30 -4.25\n5 6\n",
    "comments": "# towns\n1.5 20  # depot\n% more\n30 -4.25\n// last\n5 6\nEOF\n",
    "commented header": "# columns: y x\n# by me\n3\n20 1.5\n-4.25 30\n6 5\n",
    "rbox": "2 rbox 3 D2\n3\n1.5 20\n30 -4.25\n5 6\n",
    "rbox under a comment": "# x y\n2\n3\n1.5 20\n30 -4.25\n5 6\n",
    "brackets": "(1.5, 20)\n(30,-4.25)\n(5, 6)\n",
    "brackets and decimal commas": "(1,5 20)\n(30; -4,25)\n(5, 6)\n",
    "named axes": "Point(x=1.5, y=20)\nPoint(x=30, y=-4.25)\nPoint(x=5, y=6)\n",
    "python": "cities = [\n (1.5, 20),  # depot\n (30, -4.25), (5, 6),\n]\n",
    "numpy print": "[[ 1.5  20.  ]\n [30.   -4.25]\n [ 5.    6.  ]]\n",
    "numpy repr": "array([[ 1.5, 20. ],\n [30., -4.25],\n [5., 6.]])",
    "javascript": "const c = [{x: 1.5, y: 20}, {x: 30, y: -4.25}, {y: 6, x: 5}];",
    "markdown": "```\n| x | y |\n|---|---|\n| 1.5 | 20 |\n| 30 | -4.25 |\n| 5 | 6 |\n```\n",
    "copied from the web": "x,y\n\u200e1.5,\u00a020\n３０,−4.25\n5,6\n",
    "json pairs": "[[1.5, 20], [30, -4.25], [5, 6]]",
    "json lines": '{"x": 1.5, "y": 20}\n{"X": "30", "Y": -4.25}\n{"x": 5, "y": 6}\n',
    "json columns": '{"y": [20, -4.25, 6], "x": [1.5, 30, 5]}',
    "json wrapped": '{"n": 3, "cities": [[1.5, 20], [30, -4.25], [5, 6]]}',
    "pandas json": '{"x":{"0":1.5,"1":30,"2":5},"y":{"0":20,"1":-4.25,"2":6}}',
    "pandas split": '{"columns":["y","x"],"index":[0,1,2],"data":[[20,1.5],[-4.25,30],[6,5]]}',
}
NAMED = {
    "csv": CSV,
    "name last": "Y;X;City\n20;1,5;A\n-4,25;30;New York\n6;5;C\n",
    "no header": "A 1.5 20\nNew York 30 -4.25\nC 5 6\n",
    "labelled": "A: 1.5, 20\nNew York: 30, -4.25\nC: 5,6\n",
    "quoted": '"name","x","y"\n"A","1.5","20"\n"New York","30","-4.25"\n"C","5","6"\n',
    "json keys": '{"A": [1.5, 20], "New York": [30, -4.25], "C": [5, 6]}',
    "json names": '{"names": ["A", "New York", "C"], "points": [[1.5,20],[30,-4.25],[5,6]]}',
    "python dict": "{'A': (1.5, 20), 'New York': (30, -4.25), 'C': (5, 6)}",
    "python rows": "[('A', 1.5, 20), ('New York', 30, -4.25), ('C', 5, 6)]",
}
NUMBERED = {
    "id x y": "1 1.5 20\n2 30 -4.25\n3 5 6\n",
    "id then pair": "1 1.5,20\n2 30.0,-4.25\n3 5, 6\n",
    "list": "1) 1.5 20\n2) 30 -4.25\n3) 5 6\n",
    "word and id": "City 1: (1.5, 20)\nCity 2: (30, -4.25)\nCity 3: (5, 6)\n",
    "row numbers": "x y\n1 1.5 20\n2 30 -4.25\n3 5 6\n",
    "node": "# a.node\n3 2 1 1\n1 1.5 20 9 0\n2 30 -4.25 9 1\n3 5 6 9 0\n",
    "loose tsplib": "name=a\nOWNER: me\nedge_weight_type: euc 2d\nnode_coord_section :\n"
    "1 1.5 20\n2 3e1 -4.25\n3 5 6\nDIMENSION:3",
    "tsplib from a sheet": "DIMENSION: 3,,\nNODE_COORD_SECTION,,\n"
    "1,1.5,20\n2,30,-4.25\n3,5,6\nEOF,,",
}


@pytest.mark.parametrize(
    ("text", "names"),
    [
        pytest.param(text, names, id=label)
        for texts, names in [(UNNAMED, None), (NAMED, NAMES), (NUMBERED, IDS)]
        for label, text in texts.items()
    ],
)
def test_spelling(text, names):
    cities = read(text)
    assert (cities.coordinates, cities.names) == (PLACES, names)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_encodings_and_line_ends(encoding, end):
    data = CSV.replace("A", "Zürich").replace("\n", end).encode(encoding)
    cities = parse_points(data, "f")
    assert (cities.coordinates, cities.names[0]) == (PLACES, "Zürich")


def test_a_code_page_is_guessed_aloud_or_given():
    with pytest.warns(EtspWarning, match="line 2.*cp1252.*--encoding"):
        assert parse_points("name,x,y\nZürich,1,2".encode("cp1252"), "f").names == ("Zürich",)
    data = "name,x,y\nМосква,1,2".encode("cp1251")
    assert parse_points(data, "f", encoding="cp1251").names == ("Москва",)


def test_repeated_names_keep_every_city():
    assert read('{"S": [1, 2], "S": [3, 4]}').labels == ("S (1)", "S (2)")


def test_a_name_like_a_section_does_not_make_a_file_tsplib():
    assert read("name,x,y\nmain_section,1,2\nB,3,4\n").names == ("main_section", "B")


def test_a_bracket_in_a_name_does_not_make_a_file_a_list():
    assert read("name,x,y\nT[7,1,2\n").names == ("T[7",)


def test_sources(tmp_path, monkeypatch):
    path = tmp_path / "towns.json"  # the extension counts for nothing
    path.write_text(CSV)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CSV.encode("utf-16"))))
    for source in [path, str(path), io.StringIO(CSV), io.BytesIO(CSV.encode()), "-"]:
        assert read_points(source).coordinates == PLACES
    assert read_points(path).title == "towns"

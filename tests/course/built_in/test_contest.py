"""The tour contest, on small sets of an instructor's own."""

import gzip
import json
import re
import shutil
import subprocess
import sys
import zipfile
import zlib
from base64 import b64decode
from itertools import combinations
from math import dist
from pathlib import Path, PurePosixPath

import pytest

import etsp_teach as et
from etsp_teach.course import assign, grade
from etsp_teach.course.built_in.tour_contest import sets
from etsp_teach.course.submissions.files import File
from etsp_teach.course.submissions.work import safe_paths
from tests.course.instructor import type_mark

HW = Path("hw")
SETS = [
    et.as_cities([(round(x), round(y)) for x, y in et.random_points(30, 2).coordinates]),
    et.random_points(70, 1),
]


@pytest.fixture(autouse=True)
def contest(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sets, "FEWEST_KICKS", 20)
    Path("roster.csv").write_text(
        "id,name,email\nann7,Ann Quill,ann@x.test\nbo8,Bo Reed,bo@x.test\n"
    )
    assign("tour-contest", HW, "roster.csv", secret="x", cities=SETS)


def cities_of(student, number):
    return et.read_points(HW / "students" / student / f"set-{number}.txt", coordinates="xy")


def model(student, number):
    return (HW / "instructor/solutions" / student / f"set-{number}.tour").read_text()


def marked(student, **files):
    shutil.rmtree(folder := Path("work", student), ignore_errors=True)
    folder.mkdir(parents=True)
    for name, text in files.items():
        (path := folder / name.replace("_", ".")).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return grade(HW, folder)


def test_each_student_has_the_same_distances_exactly_and_other_numbers():
    for number, shared in enumerate(SETS, 1):
        copies = [shared, cities_of("ann7", number), cities_of("bo8", number)]
        lengths = [sorted(dist(*ends) for ends in combinations(c.coordinates, 2)) for c in copies]
        assert lengths[0] == lengths[1] == lengths[2] and len({c.coordinates for c in copies}) == 3


def test_the_model_earns_all_and_a_classmates_only_the_first_level():
    assert grade(HW, HW / "instructor/solutions").scores == {"ann7": 10, "bo8": 10}
    assert marked("bo8", a_tour=model("ann7", 1), b_tour=model("ann7", 2)).scores == {"bo8": 2}


@pytest.mark.parametrize("method", ["nearest-neighbor", "c", "farthest-insertion", "lin-kernighan"])
def test_a_mark_is_the_levels_of_the_printed_ladder_and_the_same_at_home(method):
    folder = HW / "students/ann7"
    cells = re.findall(r'<td class="number">([\d.]+)<', (folder / "handout.html").read_text())
    expected = []
    for number in 1, 2:
        tour = et.solve(cities_of("ann7", number), method)
        (folder / f"set-{number}.tour").write_text(f"Length: {tour.length}\n{list(tour.order)}")
        expected.append(1 + sum(tour.length < float(limit) for limit in cells[number - 1 :: 2]))
    assert len(cells) == 8 and grade(HW, folder).scores == {"ann7": sum(expected)}
    printed = subprocess.check_output([sys.executable, folder / "levels.py"], text=True)
    assert list(map(int, re.findall(r"(\d) of 5", printed))) == expected


def test_wrong_missing_and_unreadable_tours_and_the_source():
    short = "".join(model("ann7", 2).splitlines(True)[1:])
    graded = marked("ann7", set1_tour=model("ann7", 1), set2_tour=short, main_cpp="int a[3];")
    assert (graded.scores, graded.review) == ({"ann7": 5}, {})
    assert "is missing" in graded.feedback["ann7"].read_text()
    assert [p.read_text() for p in HW.glob("instructor/grades/handed-in/ann7/*/main.cpp")] == [
        "int a[3];"
    ]
    assert marked("bo8", set1_tour=model("bo8", 1), set2_pdf="%PDF").review == {"bo8": ["set-2"]}
    assert marked("bo8", main_py="print(1)").review == {"bo8": ["set-2", "total"]}


def test_a_tour_in_any_wrapping_is_marked_or_held_and_never_passed_over():
    first, second = model("ann7", 1), model("ann7", 2)
    cell = {
        "cell_type": "code",
        "source": ["go()"],
        "outputs": [{"text": [" ".join(second.split())]}],
    }
    for name, content, score in [
        ("b_tour_gz", gzip.compress(second.encode()), 10),
        ("b_ipynb", json.dumps({"cells": [cell]}, indent=1), 10),
        ("b_7z", bytes(range(256)) + second.encode(), 5),
        ("b_tour", "a long log\n" * 2**17 + second, 5),
    ]:
        graded = marked("ann7", a_tour=first, **{name: content})
        assert graded.scores == {"ann7": score}, name
        assert graded.review == ({"ann7": ["set-2"]} if score == 5 else {}), name
    assert "larger than 1 MiB" in graded.feedback["ann7"].read_text()
    assert marked("ann7", all_txt=f"{first}\n{second}").review == {"ann7": ["set-1", "set-2"]}


@pytest.mark.parametrize("has_a_tour", [True, False])
def test_the_source_is_kept_as_it_was_handed_in(has_a_tour):
    notebook = json.dumps({"cells": [{"cell_type": "markdown", "source": ["Why"]}]})
    files = {"src/TwoOpt_h": "a", "test/TwoOpt_h": "b", "Notes_ipynb": notebook}
    files |= {"a_tour": model("bo8", 1)} if has_a_tour else {}
    marked("bo8", **files)
    [folder] = HW.glob("instructor/grades/handed-in/bo8/*")
    kept = {p.relative_to(folder).as_posix(): p.read_text() for p in folder.rglob("*.*")}
    assert kept == {name.replace("_", "."): text for name, text in files.items()}


def test_kept_files_cannot_clash_or_lead_elsewhere():
    names = ["leeann_40101_998810_Main.cpp", "main.cpp", "../x", "a", "A/b", "con.txt"]
    paths = [path for path, _ in safe_paths(File(PurePosixPath(name)) for name in names)]
    assert paths == ["Main.cpp", "_main.cpp", "file/x", "a", "_A/b", "_con.txt"]


def test_a_mark_for_an_unread_tour_lasts_only_as_long_as_its_file():
    marked("bo8", a_tour=model("bo8", 1), b_pdf="%PDF poor")
    type_mark("bo8", "set-2", "1")
    assert marked("bo8", a_tour=model("bo8", 1), b_pdf="%PDF poor").scores == {"bo8": 6}
    assert marked("bo8", a_tour=model("bo8", 1), b_pdf="%PDF good").review == {"bo8": ["set-2"]}


def test_typed_tours_and_several_in_one_file_are_marked_or_held():
    first, second = (model("ann7", number).split() for number in (1, 2))
    page = f"<html><body><p>{'<br>'.join(first)}</p></body></html>"
    assert marked("ann7", onlinetext_html=page).scores == {"ann7": 5}
    both = f"Set 1\n{' '.join(first)}\nSet 2\n{' '.join(second)}\n"
    assert marked("ann7", tours_txt=both).scores == {"ann7": 10}


def test_a_tour_of_one_set_does_not_count_for_another_of_its_size():
    [folder] = assign(
        "tour-contest", "twins", cities=[SETS[0], et.random_points(30)]
    ).folders.values()
    shutil.copy("twins/instructor/solutions/practice/set-1.tour", folder)
    assert grade("twins", folder).scores == {"practice": 5}


def test_nearest_neighbour_does_not_beat_itself_for_anyone():
    for student in "ann7", "bo8":
        tours = [list(et.solve(cities_of(student, n), "nearest-neighbor").order) for n in (1, 2)]
        assert marked(student, a_tour=str(tours[0]), b_tour=str(tours[1])).scores == {student: 2}


def test_the_class_page_has_the_cities_and_names_no_one():
    page = (HW / "class-handout.html").read_text()
    pack = zlib.decompress(b64decode(re.search(r'id="pack"[^>]*>([^<]*)', page)[1])).decode(
        "latin-1"
    )
    assert (HW / "students/ann7/set-2.txt").read_text() in pack
    assert not re.search("ann7|Quill", page + pack)


def test_the_leaderboard_has_codes_in_order_and_no_one_named():
    marked("bo8", a_tour=model("bo8", 1), b_tour=model("bo8", 2))
    marked("ann7", a_tour=model("ann7", 1), b_tour=str([*range(70)]))
    page = (HW / "instructor/grades/leaderboard.html").read_text()
    codes = [
        re.search(r"you are <b>(\w+)", (HW / f"students/{who}/handout.html").read_text())[1]
        for who in ("bo8", "ann7")
    ]
    assert re.findall(r"<code>(\w+)", page) == codes and not re.search("ann7|bo8|Quill|Reed", page)


def test_a_late_student_gets_the_same_ladder_without_the_files_being_given_again():
    Path("roster.csv").write_text("id,name,email\ncy9,Cy Vale,cy@x.test\n")
    with pytest.warns(et.EtspWarning):
        assert assign("tour-contest", HW, "roster.csv").new == ["cy9"]
    keys = [json.loads((HW / f"instructor/keys/{who}.json").read_text()) for who in ("ann7", "cy9")]
    assert [c["limits"] for c in keys[0]["checks"]] == [c["limits"] for c in keys[1]["checks"]]
    with pytest.raises(et.InputError, match="other cities"):
        assign("tour-contest", HW, cities=SETS[:1])
    with pytest.raises(et.InputError, match="Only tour-contest"):
        assign("merge-by-hand", "other", cities=SETS)


@pytest.mark.skipif(sys.platform == "win32", reason="the autograder is a shell script")
@pytest.mark.parametrize(("address", "score"), [("bo@x.test", 10), ("who@x.test", 0)])
def test_gradescope_gets_the_score_and_the_leaderboard(address, score):
    zipfile.ZipFile(HW / "instructor/gradescope.zip").extractall("grader/source")
    shutil.copytree(HW / "instructor/solutions/bo8", "grader/submission")
    Path("grader/submission_metadata.json").write_text(json.dumps({"users": [{"email": address}]}))
    subprocess.run(["bash", "grader/source/run_autograder"], check=True)
    results = json.loads(Path("grader/results/results.json").read_text())
    assert results["score"] == score and ("not on the roster" in results["output"]) == (not score)
    if score:
        length = et.check(cities_of("bo8", 1), HW / "instructor/solutions/bo8/set-1.tour").length
        assert {"name": "set-1", "value": length, "order": "asc"} in results["leaderboard"]

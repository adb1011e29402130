"""A class's zip is read as it was downloaded, within limits."""

import shutil
import struct
import zipfile
from pathlib import Path

import pytest

from etsp_teach.support import limits
from tests.course.grading.downloads import answers, download, unsigned
from tests.course.instructor import notes, scores, snapshot


def test_a_zip_earns_what_its_folder_does(cli, hw):
    Path("in/s2/answers.txt").write_text(answers("s2", Q2="99"), "utf-8")
    shutil.make_archive("in/s3", "zip", "in/s3")
    shutil.rmtree("in/s3")
    shutil.make_archive("all", "zip", ".", "in")
    expected = {"s1": 15, "s2": 13, "s3": 15}
    assert scores(cli("grade", hw, "all.zip")) == scores(cli("grade", hw, "in")) == expected
    assert scores(cli("grade", hw, "all.zip", "--id", "s2")) == {"s2": 13}


def test_one_students_zip_is_still_one_students(cli, hw):
    assert scores(cli("grade", hw, download({"hw/answers.txt": answers("s2")}))) == {"s2": 15}
    work = download({"answers.txt": unsigned(answers("s3"))})
    assert scores(cli("grade", hw, work, "--id", "s3")) == {"s3": 15}
    assert "--id" in cli("grade", hw, work, status=2)
    work = download({"answers.txt": answers("s1"), "s2.txt": answers("s2")}, "s1.zip")
    assert scores(cli("grade", hw, work)) == {"s1": 15}


def test_no_name_in_a_zip_reaches_the_disk(cli, hw):
    names = ["../s1/answers.txt", "/s2/answers.txt", "C:\\s3\\answers.txt"]
    work = download({name: answers(f"s{n}") for n, name in enumerate(names, 1)})
    before = snapshot(Path())
    assert scores(cli("grade", hw, work, "--out", "out")) == {"s1": 15, "s2": 15, "s3": 15}
    assert {name for name in snapshot(Path()) if not name.startswith("out")} == {*before}


def test_a_member_that_cannot_be_read_is_named_and_the_rest_are_marked(cli, hw):
    work = Path(download({"s2.txt": " " * 2**21, "s1.txt": answers("s1"), "s3.txt": " " * 2**21}))
    data = bytearray(work.read_bytes())
    struct.pack_into("<I", data, data.index(b"PK\x01\x02") + 24, 10)  # s2's size, falsely
    work.write_bytes(data)
    graded = cli("grade", hw, work)
    assert scores(graded) == {"s1": 15, "s2": "broken", "s3": "broken"}
    assert notes(graded)["s2"].startswith("'s2.txt' is damaged")
    assert notes(graded)["s3"].startswith("'s3.txt' is larger than 1 MiB")


@pytest.mark.parametrize("is_nested", [False, True])
@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({f"{n}.txt": "" for n in range(11)}, "too many files in submissions.zip: 11"),
        ({f"{n}.txt": " " * 2**19 for n in range(3)}, "submissions.zip unpacks to over 1 MiB"),
    ],
)
def test_the_limits_hold_for_zips_within_the_zip(cli, hw, monkeypatch, files, said, is_nested):
    monkeypatch.setattr(limits, "ARCHIVE_FILES", 10)
    monkeypatch.setattr(limits, "ARCHIVE_BYTES", 2**20)
    if is_nested:
        files = {"s1.zip": Path(download(files, "inner.zip")).read_bytes()}
    assert said in cli("grade", hw, download(files), status=2)
    assert not (hw / "instructor/grades").exists()


def test_a_method_of_packing_that_cannot_be_limited_is_not_unpacked(cli, hw):
    with zipfile.ZipFile("all.zip", "w") as archive:
        archive.writestr("s1.txt", answers("s1"), zipfile.ZIP_BZIP2)
        archive.writestr("s2.txt", answers("s2"))
    assert scores(cli("grade", hw, "all.zip")) == {"s1": "broken", "s2": 15, "s3": "missing"}


def test_a_download_that_was_cut_short_or_holds_the_keys_is_refused(cli, hw):
    Path("all.zip").write_text("PK, cut short")
    assert "all.zip is damaged" in cli("grade", hw, "all.zip", status=2)
    shutil.make_archive("all", "zip", hw)
    assert "holds an assignment's keys" in cli("grade", hw, "all.zip", status=2)


def test_any_identifier_that_is_a_students_alone_says_whose_the_work_is(cli):
    rows = [f"s{n},900000{n},{login},m{n}@example.edu" for n, login in enumerate("abcdd", 1)]
    Path("roster.csv").write_text("\n".join(["id,SID,Username,Email", *rows]))
    cli("assign", "compare-by-hand", "--roster", "roster.csv", "--out", "hw")
    files = {
        "9000001.txt": unsigned(answers("s1")),
        "homework M2@example.edu.txt": unsigned(answers("s2")),
        "mine.txt": answers("s3").replace("id: s3", "id: c"),
        "d.txt": unsigned(answers("s4")),
    }
    graded = cli("grade", "hw", download(files))
    assert list(scores(graded).values()) == [15, 15, 15, "missing", "missing"]
    assert graded["unknown"] == ["submissions.zip/d.txt"]


def test_folders_and_hidden_files_are_counted_before_a_zip_is_opened(cli, hw, monkeypatch):
    monkeypatch.setattr(limits, "ARCHIVE_ENTRIES", 10)
    entries = {name: "" for n in range(6) for name in (f"{n}/", f".{n}")}
    inner = Path(download(entries, "in/s1/answers.zip"))
    for files in entries, {"s1.zip": inner.read_bytes()}:
        assert "too many files and folders" in cli("grade", hw, download(files), status=2)
    Path("in/s1/answers.txt").unlink()
    assert "holds over 100 files" in notes(cli("grade", hw, "in"))["s1"]


def test_a_name_of_thousands_of_words_is_not_searched(cli, hw):
    files = {"a " * 3000 + "s1 s2.txt": "", "s2.txt": answers("s2"), "s3.txt": answers("s3")}
    graded = cli("grade", hw, download(files))
    assert scores(graded) == {"s1": "missing", "s2": 15, "s3": 15} and len(graded["unknown"]) == 1

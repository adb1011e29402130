"""A file appears whole or not at all, and only ours are replaced."""

import errno
import os
import stat
from pathlib import Path

import pytest

from etsp_teach.support.errors import OutputError
from etsp_teach.support.files import LEDGER, SIGNATURE, check_replaceable, write_file, write_folder

OLD, NEW = f"old\n{SIGNATURE}", f"new\n{SIGNATURE}"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links, modes and limits")


def snapshot(folder):
    """Everything in the folder, hidden drafts included, but for the ledger."""
    paths = (path for path in folder.rglob("*") if path.name != LEDGER)
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_text("utf-8") for p in paths}


def failing(error):
    yield "half"
    raise error


FAILURES = pytest.mark.parametrize(
    ("error", "seen"),
    [
        (KeyboardInterrupt(), KeyboardInterrupt),
        (ZeroDivisionError(), ZeroDivisionError),
        (BrokenPipeError(), BrokenPipeError),
        (OSError(errno.ENOSPC, "No space left on device"), OutputError),
    ],
)


@pytest.mark.parametrize("content", ["é\n", "é\n".encode(), ["é", "\n"]])
def test_a_file_is_written_with_its_folders(tmp_path, content):
    assert write_file(tmp_path / "a" / "b", content).read_bytes() == "é\n".encode()
    assert snapshot(tmp_path) == {"a": False, "a/b": "é\n"}


@pytest.mark.parametrize("old", ["", OLD, OLD + "x" * 9000, "x" * 9000 + OLD], ids=len)
def test_our_own_file_or_an_empty_one_is_replaced(tmp_path, old):
    (tmp_path / "a").write_text(old)
    write_file(tmp_path / "a", NEW)
    assert snapshot(tmp_path) == {"a": NEW}


def test_someone_elses_file_is_not(tmp_path):
    (tmp_path / "a").write_text("mine")
    for attempt in (check_replaceable, lambda path: write_file(path, NEW)):
        with pytest.raises(OutputError, match="will not be replaced"):
            attempt(tmp_path / "a")
    assert snapshot(tmp_path) == {"a": "mine"}


def test_impossible_places(tmp_path):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(OutputError, match="is a folder"):
        write_file(tmp_path, NEW)
    with pytest.raises(OutputError, match="is a file"):
        write_folder(tmp_path / "file", [("a", "1")])
    with pytest.raises(OutputError, match="cannot write"):
        write_file(tmp_path / "file" / "a", NEW)
    with pytest.raises(OutputError, match="cannot write"):
        write_folder(tmp_path / "file" / "a", [("a", "1")])


def test_an_unwritable_folder(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(Path, "open", refuse)  # modes would not stop the superuser
    with pytest.raises(OutputError, match="Permission denied"):
        write_file(tmp_path / "a", NEW)
    with pytest.raises(OutputError, match="Permission denied"):
        write_folder(tmp_path / "b", [("a", "1")])
    assert snapshot(tmp_path) == {}


@posix_only
def test_a_link_and_a_mode_survive(tmp_path):
    write_file(tmp_path / "real", OLD).chmod(0o600)
    (tmp_path / "link").symlink_to("real")
    write_file(tmp_path / "link", NEW)
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "real").read_text() == NEW
    assert stat.S_IMODE((tmp_path / "real").stat().st_mode) == 0o600


@posix_only
def test_a_pipe_is_written_to_and_not_swapped(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_file(tmp_path / "pipe", "hello")
    assert os.read(reader, 99) == b"hello"
    os.close(reader)


@FAILURES
def test_a_failure_midway_leaves_a_file_as_it_was(tmp_path, error, seen):
    write_file(tmp_path / "old", OLD)
    for name in ("old", "new"):
        with pytest.raises(seen):
            write_file(tmp_path / name, failing(error))
    assert snapshot(tmp_path) == {"old": OLD}


@FAILURES
def test_a_failure_midway_leaves_a_folder_as_it_was(tmp_path, error, seen):
    write_folder(tmp_path / "old", [("a", "1"), ("stale", "2")])
    before = snapshot(tmp_path)
    for name in ("old", "new"):
        with pytest.raises(seen):
            write_folder(tmp_path / name, [("a", "3"), ("b", failing(error))])
    assert snapshot(tmp_path) == before


@posix_only
def test_a_disk_that_fills_up(tmp_path):
    import resource

    write_file(tmp_path / "a", OLD)
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, usual[1]))
    try:
        with pytest.raises(OutputError, match="cannot write"):
            write_file(tmp_path / "a", NEW * 100)  # so short that only closing the file fails
        with pytest.raises(OutputError, match="cannot write"):
            write_folder(tmp_path / "b", [("a", "1"), ("b", NEW * 100)])
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert snapshot(tmp_path) == {"a": OLD}


def test_a_rerun_prunes_only_what_we_wrote_and_nobody_edited(tmp_path):
    write_folder(tmp_path, [("a", "1"), ("sub/stale", "2"), ("edited", "3")])
    (tmp_path / "edited").write_text("mine")
    (tmp_path / "notes").write_text("mine")
    assert write_folder(tmp_path, [("./a", "4")]) == [tmp_path / "a"]
    assert snapshot(tmp_path) == {"a": "4", "edited": "mine", "notes": "mine"}


def test_without_pruning_earlier_files_stay_ours(tmp_path):
    write_folder(tmp_path, [("a", "1")])
    write_folder(tmp_path, [("b", "2")], prune=False)
    assert snapshot(tmp_path) == {"a": "1", "b": "2"}
    write_folder(tmp_path, [("c", "3")])
    assert snapshot(tmp_path) == {"c": "3"}


@pytest.mark.parametrize("name", ["edited", "notes", "notes/inside"])
def test_a_clash_with_the_users_file_changes_nothing(tmp_path, name):
    write_folder(tmp_path, [("a", "1"), ("edited", "2")])
    (tmp_path / "edited").write_text("mine")
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(OutputError, match="will not be replaced"):
        write_folder(tmp_path, [("a", "3"), (name, "4")])
    assert snapshot(tmp_path) == {"a": "1", "edited": "mine", "notes": "mine"}


def test_an_edit_during_a_long_run_is_kept(tmp_path):
    def slowly():
        yield "a", "2"
        (tmp_path / "a").write_text("mine")

    write_folder(tmp_path, [("a", "1")])
    with pytest.raises(OutputError):
        write_folder(tmp_path, slowly())
    assert snapshot(tmp_path) == {"a": "mine"}


def test_a_rerun_ends_the_job_that_ctrl_c_cut_short(tmp_path, monkeypatch):
    def replace(source, target, real=Path.replace):
        if target.name == "b":
            raise KeyboardInterrupt
        return real(source, target)

    write_folder(tmp_path, [("a", "1"), ("b", "1")])
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "replace", replace)
        write_folder(tmp_path, [("a", "2"), ("b", "2")])
    assert snapshot(tmp_path) == {"a": "2", "b": "1"}
    write_folder(tmp_path, [("a", "3"), ("b", "3")])
    assert snapshot(tmp_path) == {"a": "3", "b": "3"}


def test_names_stay_inside_the_folder(tmp_path):
    for name in ["../a", "sub/../../a", str(tmp_path / "a"), "..\\a", "..", "a/..", "C:a", "a\0"]:
        with pytest.raises(OutputError, match="outside"):
            write_folder(tmp_path / "out", [(name, "1")])
    assert snapshot(tmp_path) == {}


def test_two_dots_within_a_name_are_no_way_out(tmp_path):
    write_folder(tmp_path, [("..a/b..c", "1")])
    assert (tmp_path / "..a" / "b..c").read_text() == "1"


@pytest.mark.parametrize("damaged", ["{", '{"files": [[7, "a digest"]]}'])
def test_a_damaged_ledger_is_refused(tmp_path, damaged):
    write_folder(tmp_path, [("a", "1")])
    (tmp_path / LEDGER).write_text(damaged)
    with pytest.raises(OutputError, match=LEDGER):
        write_folder(tmp_path, [("b", "2")])
    assert snapshot(tmp_path) == {"a": "1"}

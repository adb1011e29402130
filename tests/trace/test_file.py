"""The trace file. The samples in version-*/ are frozen: every later release must read them."""

import json
import re
from pathlib import Path
from random import Random

import attrs
import pytest

from etsp_teach import Cities, InputError, Trace, player, random_points, solve, triangulate
from etsp_teach.render.output import terminal
from etsp_teach.support import limits
from etsp_teach.support.errors import LimitError, TraceError
from etsp_teach.trace import events as ev
from etsp_teach.trace import jsonl
from etsp_teach.trace.methods import METHODS
from etsp_teach.trace.program import Definition, Program
from tests import checks
from tests.helpers import CASES, ROOT
from tests.runs import OWN_NAMES, pictures, run

FIRST, SECOND, THIRD = (
    sorted(Path(__file__).parent.glob(f"version-{n}/*.jsonl")) for n in (1, 2, 3)
)
SAMPLES = FIRST + SECOND + THIRD
every_sample = pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
ROUNDS = 60
TEXT = SAMPLES[0].read_text(encoding="utf-8")


def rows_of(text):
    return [json.loads(line) for line in text.splitlines()]


def parse(rows):
    return Trace.parse("".join(json.dumps(row) + "\n" for row in rows).encode(), "run.jsonl")


@pytest.mark.parametrize("method", [None, *METHODS])
def test_a_trace_survives_saving_and_loading(method, tmp_path):
    for number, family in enumerate(checks.FAMILIES):
        sets = list(checks.samples(family, 6, largest=9))
        for points in sets[number % 3], sets[-1]:
            options = {"trace": True, "cuts": ev.CUTS[number % 2]}
            if method is None:
                trace = triangulate(points, **options).trace
            else:
                flips = method != "c" or number % 3 > 0
                trace = solve(points, method, flips, improve=number > 4, **options).trace
            loaded = Trace.load(trace.save(tmp_path / "run.jsonl"))
            assert loaded == trace
            assert repr(loaded.events) == repr(trace.events)


def test_names_title_and_distance_rule_survive(tmp_path):
    names = ("Zürich", 'a "b"\n\u2028', "\ud800")
    cities = Cities(((0.1, -0.0), (1e150, 5e-324), (3.0, 4.0)), names, "東京", "EUC_2D")
    loaded = Trace.load(solve(cities, trace=True).trace.save(tmp_path / "run.jsonl"))
    assert repr(attrs.astuple(loaded.cities)) == repr(attrs.astuple(cities))


def test_the_samples_hold_every_kind_of_event():
    assert {event.kind for sample in SAMPLES for event in Trace.load(sample)} == set(ev.KINDS)


@every_sample
def test_a_sample_is_of_its_folders_version(sample):
    header = rows_of(sample.read_text(encoding="utf-8"))[0]
    assert sample.parent.name == f"version-{header['version']}"


@pytest.mark.parametrize("name", ["demo", "improved", "alternating", *OWN_NAMES])
def test_a_run_is_saved_in_the_first_version_that_holds_it(name, tmp_path):
    path = run(name).save(tmp_path / "run.jsonl")
    header = rows_of(path.read_text(encoding="utf-8"))[0]
    is_new = name in ("annealing", "Bowyer-Watson", "places")
    expected = (2 + is_new, True) if name in OWN_NAMES else (1, False)
    assert (header["version"], "program" in header) == expected
    assert Trace.load(path) == run(name)


@every_sample
def test_a_sample_is_written_as_it_was_read(sample, tmp_path):
    trace = Trace.load(sample)
    saved = trace.save(tmp_path / "again.jsonl")
    assert saved.read_text(encoding="utf-8") == sample.read_text(encoding="utf-8")
    state = trace.state_at(len(trace))
    if sample in FIRST or (state.links and state.event.kind == "tour_done"):
        assert state.length == pytest.approx(state.event.length)


def test_the_docs_list_every_kind_with_its_fields():
    page = (ROOT / "docs" / "trace-format.md").read_text(encoding="utf-8")
    shared = re.findall(
        r"^\| `(\w+)`", page.partition("| shared field |")[2].split("\n\n")[0], re.M
    )
    for kind, event in ev.KINDS.items():
        (row,) = re.findall(rf"^\| `{kind}` \| (.*?) ?\| (\S+) \| (\S+) \|", page, re.MULTILINE)
        names = [field.name for field in attrs.fields(event)]
        in_all = shared if issubclass(event, ev.OwnEvent) else []
        assert in_all + re.findall(r"`(\w+)`", row[0]) == names
        assert row[1:] == (event.phase, event.detail)
    for shape in jsonl.Header, Program, Definition:
        assert all(f"`{field.name}`" in page for field in attrs.fields(shape))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\n \n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_a_trace_saved_again_by_an_editor_still_loads(encoding, line_end):
    lines = [json.dumps(row, ensure_ascii=False, sort_keys=True) for row in rows_of(TEXT)]
    data = line_end.join(lines).encode(encoding)
    assert jsonl.is_trace(data)
    assert Trace.parse(data, "run.jsonl") == Trace.load(SAMPLES[0])


def test_point_files_are_not_taken_for_traces():
    files = [path.read_bytes() for path in CASES.iterdir() if path.is_file()]
    files += [b'{"x": 1, "y": 2}\n', b'{"points": [[0, 0]]}', b""]
    files += [b'{"cities": [{"x": 1, "y": 2, "kind": "capital"}]}']
    files += [b'{"kind": "town", "x": 1, "y": 2}\n{"kind": "port", "x": 3, "y": 4}\n']
    assert [data for data in files if jsonl.is_trace(data)] == []


def test_damaged_traces_are_not_taken_for_point_files():
    assert jsonl.is_trace(TEXT[:40].encode())
    assert jsonl.is_trace(TEXT.partition("\n")[2].encode())


@pytest.mark.parametrize("above", ["```json", "# run 1"])
def test_a_line_above_the_header_is_named_as_the_fault(above):
    data = f"{above}\n{TEXT}".encode()
    assert jsonl.is_trace(data)
    with pytest.raises(TraceError, match="line 1"):
        Trace.parse(data, "run.jsonl")


def test_unknown_fields_are_ignored():
    assert parse([{**row, "note": [1]} for row in rows_of(TEXT)]) == Trace.load(SAMPLES[0])


@pytest.mark.parametrize(
    ("kind", "change", "message"),
    [
        (None, {"version": 4, "cities": "changed"}, "version 4, newer.*upgrade"),
        (None, {"version": "1"}, "unknown format version"),
        (None, {"format": "other"}, "the header must have"),
        (None, {"method": "best"}, "unknown method"),
        (None, {"flips": "false"}, "flips"),
        (None, {"names": ["A"]}, "expected 9 names"),
        (None, {"names": "ABCDEFGHI"}, "names"),
        (None, {"cities": [[0, 1e200]]}, "coordinates must be"),
        (None, {"tsplib_rule": 5}, "tsplib_rule"),
        ("sort", {"copies": {}}, "copies"),
        ("rung", {"kind": "ladder"}, "unknown kind of event 'ladder'"),
        ("rung", {"edge": [0, 9]}, "there is no city 9"),
        ("rung", {"edge": [0, -1]}, "there is no city -1"),
        ("rung", {"edge": [0, 1.5]}, "1.5 cannot be in edge"),
        ("rung", {"edge": [0, 1, 2]}, r"\[0, 1, 2\] cannot be in edge"),
        ("split", {"axis": "z"}, "axis"),
        ("sort", {"kind": "split"}, "it has no axis"),
        ("queue_push", {"ratio": float("nan")}, "ratio"),
        ("queue_push", {"ratio": 10**400}, "ratio"),
        ("queue_pop", {"ratio": 99.0}, "not the queue's least entry"),
        ("insert", {"kind": "select"}, "reports no select event"),
        ("insert", {"kind": "add_edge"}, "reports no add_edge event"),
    ],
)
def test_damage_is_reported_with_its_line(kind, change, message):
    rows = rows_of(TEXT)
    index = [row.get("kind") for row in rows].index(kind)
    rows[index].update(change)
    with pytest.raises(TraceError, match=rf"^run\.jsonl, line {index + 1}: .*{message}"):
        parse(rows)


@pytest.mark.parametrize(
    ("sample", "kind", "change", "message"),
    [
        ("tangents", None, {"program": {"name": "walk"}}, "it has no.*title"),
        ("tangents", None, {"program": "walk"}, "program"),
        ("tangents", "show_halves", {"left": []}, "a half is empty"),
        ("tangents", "show_halves", {"kind": "show_line", "edge": [0, 1]}, "before the halves"),
        ("tangents", "show_line", {"edge": [1, 1]}, "a line needs two cities"),
        ("tangents", "show_line", {"line": "45"}, "line"),
        ("tangents", "show_line", {"kind": "rung", "winner": None}, "reports no rung event"),
        ("queue-loop", "insert_city", {"edge": [0, 11]}, "the tour has no edge"),
        ("queue-loop", "insert_city", {"point": 0}, "on the tour already"),
        ("wrong-rung", "fault", {"instead": [[0, 12]]}, "there is no city 12"),
    ],
)
def test_damage_to_version_2_is_reported_with_its_line(sample, kind, change, message):
    rows = rows_of(SECOND[0].with_stem(sample).read_text(encoding="utf-8"))
    index = [row.get("kind") for row in rows].index(kind)
    rows[index].update(change)
    with pytest.raises(TraceError, match=rf"^run\.jsonl, line {index + 1}: .*{message}"):
        parse(rows)


def test_a_file_cut_short_or_run_on_is_refused():
    lines = TEXT.encode().splitlines(keepends=True)
    for data, message in (
        (b"", "line 1: expected a JSON object"),
        (b"[" * 100_000, "line 1: expected a JSON object"),
        (b"".join(lines[:7]), "line 7: it ends after 6 of"),
        (b"".join(lines[:7])[:-9], "line 7: expected a JSON object"),
        (b"".join([*lines[:3], b"\xff\n"]), "line 4: this is not UTF-8"),
        (b"".join(lines * 2), f"line {len(lines) + 1}: the header promised only"),
    ):
        with pytest.raises(TraceError, match=message):
            Trace.parse(data, "run.jsonl")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*absent\.jsonl"):
        Trace.load(tmp_path / "absent.jsonl")


@pytest.mark.parametrize("limit", ["FILE_BYTES", "TRACE_CITIES", "TRACE_STEPS"])
def test_a_file_over_a_limit_is_refused(limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 5)
    with pytest.raises(LimitError, match="the limit is 5"):
        Trace.load(SAMPLES[0])


def test_a_trace_too_large_to_load_is_not_saved(monkeypatch, tmp_path):
    trace = solve(random_points(20), trace=True).trace
    monkeypatch.setattr(limits, "FILE_BYTES", 5000)
    with pytest.raises(LimitError, match="bytes"):
        trace.save(tmp_path / "run.jsonl")
    assert list(tmp_path.iterdir()) == []


def mutate(random, rows):
    index, other = random.randrange(len(rows)), random.randrange(1, len(rows))
    row = rows[index] = dict(rows[index])
    key = random.choice(list(row))
    cities = random.choices(range(6), k=random.randrange(4))
    odd = [None, True, -1, 2.5, 1e308, "", "left", {}, [[]], [cities], random.choice([*ev.KINDS])]
    match random.randrange(7):
        case 0:
            del row[key]
        case 1:
            row[key] = random.choice(odd)
        case 2:
            rows[index], rows[other] = rows[other], row
        case 3:
            rows.insert(other, row)
        case 4:
            del rows[other : other + random.choice([1, 1, 5, 50])]
        case _:
            digit = str(random.randrange(6))
            row[key] = json.loads(re.sub(r"\b\d\b", digit, json.dumps(row[key]), count=1))
    if "steps" in rows[0] and key != "steps":
        rows[0] = {**rows[0], "steps": len(rows) - 1}


@every_sample
def test_a_mutated_trace_loads_and_replays_or_raises_our_own_error(sample):
    original, random = rows_of(sample.read_text(encoding="utf-8")), Random(0)
    for _ in range(250):
        rows = list(original)
        mutate(random, rows)
        try:
            trace = parse(rows)
        except TraceError as error:
            assert re.match(r"run\.jsonl, line \d+: ", str(error))
        else:
            for state in trace.replay():
                assert len(state.tour()) <= len(trace.cities)


def mutate_inside(random, value):
    """One change at any depth, which mostly keeps the type, so that the trace still loads."""
    if isinstance(value, dict):
        key = random.choice(list(value))
        return {**value, key: mutate_inside(random, value[key])}
    if isinstance(value, list) and value and random.random() < 0.7:
        place = random.randrange(len(value))
        return [*value[:place], mutate_inside(random, value[place]), *value[place + 1 :]]
    if isinstance(value, list):
        return random.choice([[], value[:1], value[::-1], value * 2, [0], [[0, 0]], [[]]])
    if isinstance(value, str):
        return random.choice(["", " ", "\x00\n\ud800", "{x}", "W" * 900, "c", None])
    if isinstance(value, bool):
        return not value
    return random.choice([None, -1, 10**30, [0, 1, 2], *range(4)])


@pytest.mark.parametrize("sample", SECOND + THIRD, ids=lambda path: path.stem)
def test_a_mutated_later_trace_renders_or_raises_our_own_error(sample):
    original, random = rows_of(sample.read_text(encoding="utf-8")), Random(1)
    same_version = SECOND if sample in SECOND else THIRD
    others = [row for path in same_version for row in rows_of(path.read_text(encoding="utf-8"))[1:]]
    loaded = 0
    for turn in range(ROUNDS):
        rows, place = list(original), random.randrange(len(original))
        if turn % 4 == 0 and "program" in rows[0]:
            rows[0] = {**rows[0], "program": mutate_inside(random, rows[0]["program"])}
        elif turn % 4 == 1 and place:
            rows[place] = random.choice(others)
        else:
            rows[place] = mutate_inside(random, rows[place])
        try:
            trace = parse(rows)
        except InputError:
            continue
        loaded += 1
        steps = sorted({*range(max(1, place), min(place + 2, len(trace))), len(trace)})
        assert len(pictures(trace, steps)) == len(steps)
        assert list(terminal.transcript(trace, steps)) and player(trace, steps=steps).html
    assert 0 < loaded < ROUNDS

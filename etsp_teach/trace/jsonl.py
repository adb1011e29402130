"""The trace file: a header line, then an event a line. docs/trace-format.md describes it."""

import json
import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar, get_args, get_origin

from attrs import asdict, evolve, frozen

from etsp_teach.geometry import XY, Cities, as_cities
from etsp_teach.support import limits, progress
from etsp_teach.support.errors import InputError, LimitError, TraceError, check_choice
from etsp_teach.support.files import SIGNATURE, PathLike
from etsp_teach.trace import events as ev
from etsp_teach.trace.methods import METHODS
from etsp_teach.trace.program import Program
from etsp_teach.trace.state import State, expect

if TYPE_CHECKING:
    from cattrs import Converter

FORMAT = "etsp-teach-trace"
VERSION = 3
NEW_IN_3 = "group", "plotted"  # fields of older kinds, which are left out when empty

Shape = TypeVar("Shape")


class Settings(NamedTuple):
    method: str | None
    cuts: str
    flips: bool
    improve: bool
    program: Program | None


@frozen
class Header:
    format: str
    version: int
    about: str
    method: str | None
    cuts: str
    flips: bool
    improve: bool
    steps: int
    title: str
    tsplib_rule: str | None
    names: tuple[str, ...] | None
    cities: tuple[XY, ...]
    program: Program | None = None
    unit: Literal["", "km"] = ""


def dump(cities: Cities, settings: Settings, events: Sequence[ev.Event]) -> Iterator[str]:
    about_cities = cities.title, cities.tsplib_rule, cities.names, cities.coordinates
    method, cuts, flips, improve, program = settings
    about_run = method, cuts, flips, improve, len(events)
    header = Header(FORMAT, _oldest_version(settings, events), SIGNATURE, *about_run, *about_cities)
    fields = asdict(header, recurse=False)
    del fields["program"], fields["unit"]
    if cities.unit:
        fields["unit"] = cities.unit
    if program:
        fields["program"] = asdict(program)
    yield (line := json.dumps(fields) + "\n")
    size = len(line)  # in bytes, for json writes only ASCII
    for event in progress.track("Saving the trace", events, len(events)):
        fields = {"kind": event.kind, **asdict(event, recurse=False)}
        for name in NEW_IN_3:
            if not fields.get(name, True):
                del fields[name]
        yield (line := json.dumps(fields) + "\n")
        size += len(line)
        limits.check(size, limits.FILE_BYTES, "bytes in a trace file", "Trace a smaller set.")


def _oldest_version(settings: Settings, events: Sequence[ev.Event]) -> int:
    """A run is written in the first version that could hold it, so that older releases read it."""
    for event in events if settings.program else (*events[:1], *events[-1:]):
        if isinstance(event, (ev.FirstTour, ev.BoundDone, *ev.OF_PLACES)):
            return 3
        if any(getattr(event, name, None) for name in NEW_IN_3):
            return 3
    return 2 if settings.program else 1


def is_trace(data: bytes) -> bool:
    """Does this look like a trace file, whole or damaged, rather than a file of points?"""
    text = _in_utf8(data).lstrip()
    if re.search(rb'\n\{"format": *"%s"' % FORMAT.encode(), text[:4096]):
        return True  # with something pasted above its header
    first_line = text.partition(b"\n")[0]
    kinds = re.findall(rb'"kind": *"(\w+)"', text[:4096])
    return text.startswith(b"{") and (
        FORMAT.encode() in text[:4096] + first_line
        or any(kind.decode() in ev.KINDS for kind in kinds)
    )


def read(path: PathLike) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    limits.check(len(data), limits.FILE_BYTES, f"bytes in {path}", "Trace a smaller set.")
    return data


def parse(data: bytes, name: str) -> tuple[Cities, Settings, tuple[ev.Event, ...]]:
    data = _in_utf8(data)
    number = 1
    events: list[ev.Event] = []
    try:
        lines = ((n, line) for n, line in enumerate(data.splitlines(), 1) if line.strip())
        number, line = next(lines, (1, b""))
        header = _header(_json_object(line))
        checked = as_cities(header.cities, header.names)
        state = State(
            evolve(checked, title=header.title, tsplib_rule=header.tsplib_rule, unit=header.unit)
        )
        for number, line in progress.track("Reading the trace", lines, header.steps):  # noqa: B007
            expect(len(events) < header.steps, f"the header promised only {header.steps} steps")
            events.append(_event(_json_object(line), header, len(state.points)))
            state.apply(events[-1])
        expect(len(events) == header.steps, f"it ends after {len(events)} of {header.steps} steps")
    except LimitError as error:
        raise LimitError(f"{name}, line {number}: {error}") from None
    except InputError as error:
        raise TraceError(
            f"{name}, line {number}: {error}. To record the trace anew, use solve --trace."
        ) from None
    settings = Settings(header.method, header.cuts, header.flips, header.improve, header.program)
    return state.cities, settings, tuple(events)


def _in_utf8(data: bytes) -> bytes:
    """We write ASCII, but PowerShell and some editors save it again as UTF-16."""
    encoding = json.detect_encoding(data)
    return data if encoding == "utf-8" else data.decode(encoding, errors="replace").encode()


def _json_object(line: bytes) -> dict[str, Any]:
    try:
        value = json.loads(line.decode("utf-8-sig"))
    except UnicodeDecodeError:
        raise TraceError("this is not UTF-8 text") from None
    except (ValueError, RecursionError):
        value = None
    if not isinstance(value, dict):
        raise TraceError("expected a JSON object, so this is a damaged trace, or no trace")
    return value


def _header(fields: dict[str, Any]) -> Header:
    expect(fields.get("format") == FORMAT, f'the header must have "format": "{FORMAT}"')
    version = fields.get("version")
    if isinstance(version, int) and version > VERSION:
        raise TraceError(
            f"this trace has format version {version}, newer than the version {VERSION} that this "
            "release reads; upgrade etsp_teach to open it"
        )
    expect(version in (1, 2, VERSION), f"unknown format version {version!r:.40}")
    if version == 1:
        fields.pop("program", None)  # there it is an unknown field, and those are ignored
    header = _structure(fields, Header, "the header")
    limits.check(len(header.cities), limits.TRACE_CITIES, "cities in a trace", "Trace fewer.")
    limits.check(header.steps, limits.TRACE_STEPS, "steps in a trace", "Trace fewer cities.")
    expect(header.steps > 0, "the trace has no steps")
    check_choice("cuts", header.cuts, ev.CUTS)
    if header.method is not None and not header.program:
        check_choice("method", header.method, METHODS)
    return header


def _event(fields: dict[str, Any], header: Header, points: int) -> ev.Event:
    kind = fields.get("kind")
    expect(isinstance(kind, str) and kind in ev.KINDS, f"unknown kind of event {kind!r:.40}")
    event = _structure(fields, ev.KINDS[str(kind)], f"the {kind} event")
    size = len(header.cities) + points * isinstance(event, ev.MAY_NAME_POINTS)
    for city in event.mentions():
        expect(0 <= city < size, f"there is no city {city}")
    expect(_can_report(header, event), f"this run's method reports no {kind} event")
    return event


def _can_report(header: Header, event: ev.Event) -> bool:
    """Could a run of this method, or of the triangulation alone (None), hold this event?"""
    name = header.method
    if event.phase == "bound":  # which may follow any run
        return True
    if isinstance(event, ev.OwnEvent):
        # A run that goes on to be improved has returned a tour, and ends as ours do.
        return header.program is not None and not (header.improve and event.phase == "result")
    if header.program:
        return name is not None and event.phase in ("improve", "result")
    if event.phase in ev.PHASES["delaunay"]:
        return name is None or METHODS[name].works_on_triangulation
    if name is None:
        return False
    has_a_line = any(event.kind in steps.split() for _, steps in METHODS[name].pseudocode)
    return has_a_line or event.phase == "improve"


def _structure(fields: dict[str, Any], shape: type[Shape], what: str) -> Shape:
    import cattrs

    try:
        return _converter().structure(fields, shape)
    except cattrs.BaseValidationError as error:
        fault = cattrs.transform_error(error, "", _described)[0].replace("@ .", "")
        raise TraceError(f"{what} is damaged: {fault}") from None


def _described(error: BaseException, _: type | None) -> str:
    """What is wrong with a field, in words that its name will follow."""
    if isinstance(error, KeyError):
        return "it has no"
    return f"{error.args[0]!r:.40} cannot be in" if type(error) is ValueError else "unknown"


@cache
def _converter() -> "Converter":
    """A converter that never coerces: 1.5 is no city, and "false" is not true."""
    import cattrs  # slow to import, and only loading needs it

    def exactly(value: object, wanted: type) -> object:
        if type(value) is not wanted:
            raise ValueError(value)
        return value

    def finite(value: object, _: type) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ValueError(value)
        if not math.isfinite(value):
            raise ValueError(value)
        return float(value)

    def is_tuple(shape: type) -> bool:
        return get_origin(shape) is tuple

    def from_list(value: object, wanted: type) -> tuple[object, ...]:
        if not isinstance(value, list):
            raise ValueError(value)
        parts = get_args(wanted)
        if parts[-1] is Ellipsis:
            parts = parts[:1] * len(value)
        if len(parts) != len(value):
            raise ValueError(value)
        return tuple([converter.structure(*pair) for pair in zip(value, parts, strict=True)])

    converter = cattrs.Converter()
    converter.register_structure_hook_func(is_tuple, from_list)
    for plain in (int, bool, str):
        converter.register_structure_hook(plain, exactly)
    converter.register_structure_hook(float, finite)
    return converter

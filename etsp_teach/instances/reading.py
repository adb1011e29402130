"""Point files in: TSPLIB and plain text."""

import sys
from pathlib import Path
from typing import Any

from etsp_teach.geometry import Cities
from etsp_teach.instances.text import decode


def read_bytes(source: Any) -> tuple[bytes, str]:
    if source == "-":
        return sys.stdin.buffer.read(), "standard input"
    return Path(source).read_bytes(), str(source)


def read_points(source: Any, **options: Any) -> Cities:
    return parse_points(*read_bytes(source), **options)


def parse_points(data: bytes, name: str, **options: Any) -> Cities:
    head, section, body = decode(data, name, options.get("encoding")).rpartition("COORD_SECTION")
    rows = [row for row in map(str.split, body.splitlines()) if len(row) > 1 and ":" not in row[0]]
    coordinates = tuple((float(row[-2]), float(row[-1])) for row in rows)
    names = tuple(row[0] for row in rows) if len(rows[0]) > 2 else None
    rule = next((r for r in ("CEIL_2D", ": ATT", ": GEO") if r in head), "EUC_2D").strip(": ")
    return Cities(coordinates, names, Path(name).stem, rule if section else None)

"""The rows of an Excel workbook (.xlsx). openpyxl is imported only when one turns up."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from etsp_teach.io.messages import check_limit, notice, quoted
from etsp_teach.support import limits
from etsp_teach.support.errors import EtspError, InputError, MissingExtraError

SHEET_ROWS = 1_048_576  # Excel's own limit

_UNCALCULATED = re.compile(rb'<c (?![^<>]*t="str")[^<>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def workbook_rows(
    data: bytes, name: str, skip_rows: int, is_wanted: Callable[[list[str]], bool]
) -> tuple[Iterator[tuple[int, list[str]]], int]:
    """The first sheet that has a wanted row near its top, and how many rows it claims to have."""
    with _refusing_damage(name):
        _check_archive(data, name)
        sheets = [sheet for sheet in _open(data, name).worksheets if sheet.sheet_state == "visible"]
        sizes = {sheet.title: sheet.max_row or 0 for sheet in sheets}
    tops = [(sheet, list(islice(_rows(sheet, name, 0), 100))) for sheet in sheets]
    filled = [sheet for sheet, top in tops if top]
    if not filled:
        raise InputError(f"{name}: the workbook is empty. Check that it was saved in full.")
    wanted = [sheet for sheet, top in tops if any(is_wanted(cells) for _, cells in top)]
    sheet = (wanted or filled)[0]
    if len(filled) > 1:
        notice(
            f"{name}: only the sheet {quoted(sheet.title)} was read. "
            "To read another, move it to the front or save it as CSV."
        )
    return _rows(sheet, name, skip_rows), min(sizes[sheet.title], SHEET_ROWS)


def _check_archive(data: bytes, name: str) -> None:
    """A small zip file can unpack to a huge one. No part is unpacked beyond its stated size."""
    import zipfile

    cure = "Save the sheet as CSV."
    check_limit(name, data.count(b"PK\x01\x02"), limits.ARCHIVE_PARTS, "parts in a workbook", cure)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        size = sum(part.file_size for part in parts)
        check_limit(name, size, limits.FILE_BYTES, "bytes in the unpacked workbook", cure)
        sheets = (part for part in parts if part.filename.startswith("xl/worksheets/"))
        if any(_UNCALCULATED.search(archive.open(part).read(part.file_size)) for part in sheets):
            notice(
                f"{name}: some formulas have never been calculated, and were read as empty cells. "
                "Open the workbook in a spreadsheet program and save it."
            )


def _open(data: bytes, name: str) -> Any:
    try:
        import openpyxl
    except ImportError:
        raise MissingExtraError.needed_for(f"Reading the workbook {name}", "xlsx") from None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles, which we do not read
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)


def _rows(sheet: Any, name: str, skip_rows: int) -> Iterator[tuple[int, list[str]]]:
    with _refusing_damage(name):
        sheet.reset_dimensions()  # some programs claim too few rows, and the rest would be lost
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            if number > SHEET_ROWS:
                check_limit(name, number, SHEET_ROWS, "rows in a sheet", "Save it as CSV.")
            cells = ["" if value is None else str(value).strip() for value in values]
            if any(cells) and number > skip_rows:
                yield number, cells


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except EtspError:
        raise
    except Exception as error:  # the zip, XML and openpyxl layers each fail in many ways
        raise InputError(
            f"{name}: the workbook is damaged. Open it and save it again, as .xlsx or CSV."
        ) from error

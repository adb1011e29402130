"""From the texts of x and y to checked numbers. One decimal mark holds for the whole file."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import chain

from etsp_teach.geometry import XY
from etsp_teach.io.messages import notice, quoted
from etsp_teach.io.numerals import decimal_marks, has_ambiguous_mark, parse_number
from etsp_teach.support import limits, progress
from etsp_teach.support.errors import InputError, LimitError

Where = Callable[[int], str]  # from a city's index to words like "towns.csv, line 7"


def parse_coordinates(
    xs: Sequence[str], ys: Sequence[str], where: Where, delimiter: str = " "
) -> tuple[XY, ...]:
    texts = list(chain.from_iterable(zip(xs, ys, strict=True)))

    def where_text(position: int) -> str:
        return where(position // 2)

    values = _plain_numbers(texts, where_text, delimiter)
    if values is None:
        mark = _decimal_mark(texts, where_text, delimiter)
        tracked = progress.track("Reading numbers", texts, len(texts))
        values = [_checked_number(text, mark, where_text, at) for at, text in enumerate(tracked)]
        if delimiter != ";":
            _warn_of_spaces(texts, values, where_text)
    return tuple(zip(values[0::2], values[1::2], strict=True))


def _plain_numbers(texts: list[str], where: Where, delimiter: str) -> list[float] | None:
    """The quick way, when every number is within range and has one mark at most, all alike."""
    joined = "".join(texts)
    has_commas = "," in joined
    if "_" in joined or (has_commas and "." in joined):  # float() would accept 1_000
        return None
    values: list[float] = []
    with suppress(ValueError):
        for text in texts:
            value = float(text.replace(",", "."))
            if not abs(value) <= limits.COORDINATE:
                break
            values.append(value)
    if len(values) < len(texts):
        at = len(values)
        _checked_number(texts[at], None, where, at)  # raises unless a mark explains it
        return None
    mark = "," if has_commas else "."
    usual_mark = "," if delimiter == ";" else "."
    if mark == usual_mark or any(mark in text and not has_ambiguous_mark(text) for text in texts):
        return values
    return values if mark not in joined else None


def _decimal_mark(texts: list[str], where: Where, delimiter: str) -> str | None:
    """The mark that settles numbers like 1,234, or None if the file has no such number."""
    position = next((at for at, text in enumerate(texts) if has_ambiguous_mark(text)), None)
    if position is None:
        return None
    ambiguous, marks_in_use = texts[position], decimal_marks(texts)
    if len(marks_in_use) == 2:
        raise InputError(
            f"{where(position)}: {quoted(ambiguous)} can be read two ways, because the file has "
            "both decimal points and decimal commas. Use one kind throughout."
        )
    has_commas = any("," in text for text in texts)
    if marks_in_use:
        (mark,) = marks_in_use
    else:
        mark = "," if has_commas and delimiter != "," else "."
    is_guess = not marks_in_use and (has_commas or delimiter == ";")
    is_read_as_thousands = mark not in ambiguous
    if is_guess or is_read_as_thousands:
        value = parse_number(ambiguous, mark)
        notice(
            f"{where(position)}: {quoted(ambiguous)} was read as {value:g}, "
            "and others like it likewise. If that is wrong, save the numbers with a decimal point "
            "and no thousands marks."
        )
    return mark


def _warn_of_spaces(texts: list[str], values: list[float], where: Where) -> None:
    """In "7 100.5,200.5" the space may as well part an id from x."""
    position = next((at for at, text in enumerate(texts) if " " in text), None)
    if position is not None:
        notice(
            f"{where(position)}: {quoted(texts[position])} was read as one number, "
            f"{values[position]:.10g}. If it is two, put the same separator between all values."
        )


def _checked_number(text: str, mark: str | None, where: Where, position: int) -> float:
    value = parse_number(text, mark)
    if value is None:
        cause = f"{quoted(text)} is not a finite number" if text else "a coordinate is missing"
        cure = "a number, or an angle like 59°54′N or 10°45′W," if "°" in text else "a number"
        raise InputError(f"{where(position)}: {cause}. Put {cure} there, or delete the row.")
    if abs(value) > limits.COORDINATE:
        raise LimitError(
            f"{where(position)}: {quoted(text)} is too large; the limit for a coordinate is "
            f"±{limits.COORDINATE:g}. Use a larger unit."
        )
    return value

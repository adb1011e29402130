"""Numbers and lists, as a sentence needs them."""

from collections.abc import Sequence
from decimal import ROUND_FLOOR, Decimal
from math import ceil


def amount(value: float, unit: str = "") -> str:
    """A length, to about four figures.

    >>> amount(22579.04, "km"), amount(3.14159), amount(0.012345), amount(1e20)
    ('22579.0 km', '3.14', '0.0123', '1e+20')
    """
    digits = ".3g" if not 1 <= abs(value) < 1e12 else ".1f" if abs(value) >= 100 else ".2f"
    return f"{value:{digits}} {unit}".rstrip()


def ratio(value: float) -> str:
    """A cost ratio. The ones that matter are close to 1."""
    return f"{value:.4f}" if value < 10 else amount(value)


def percent(share: float, decimals: int = 1) -> str:
    """With its sign. Adding zero turns the -0.0 of a rounding error into 0.0."""
    return f"{round(100 * share, decimals) + 0:+.{decimals}f}%"


def at_least(value: float, unit: str = "") -> str:
    """A lower bound, rounded down so that it is still one.

    >>> at_least(22579.08, "km"), at_least(3.149), at_least(0.012399)
    ('22579.0 km', '3.14', '0.0123')
    """
    shown = Decimal(amount(value))
    places = shown.adjusted() - 2 if not 1 <= value < 1e12 else -1 if value >= 100 else -2
    # A bound of 23.99999999999 is 24, less its allowance for rounding.
    if float(shown) - value > min(1e-11 * value, 1e-6):
        shown = Decimal(value).quantize(Decimal(1).scaleb(places), ROUND_FLOOR)
    return amount(float(shown), unit)


def at_most(share: float) -> str:
    """A gap, rounded up.

    >>> at_most(0.012301), at_most(1e-15)
    ('1.24%', '0.00%')
    """
    return f"{max(0, ceil(share * 1e4 - 1e-5)) / 100:.2f}%"


def bound_sentence(bound: float, length: float, unit: str = "") -> str:
    return (
        f"No tour is shorter than {at_least(bound, unit)}, "
        f"so this one is at most {at_most(gap(length, bound))} too long."
    )


def gap(length: float, least: float) -> float:
    """The share by which a length exceeds another."""
    return length / least - 1 if least else 0.0


def score_text(score: float) -> str:
    """3 for 3.0, and 2.67 for 8/3."""
    return f"{round(score, 2):g}"


def counted(count: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "edge"), counted(1200, "city", "cities")
    ('1 edge', '1,200 cities')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def cities(count: int) -> str:
    return counted(count, "city", "cities")


def listed(items: Sequence[str], most: int = 8, last: str = " and ") -> str:
    """At most `most` items, of which the last may count the rest. `last` goes before the last.

    >>> listed("ABC"), listed("ABCDE", most=3), listed("ABC", last=", ")
    ('A, B and C', 'A, B and 3 more', 'A, B, C')
    """
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return last.join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def spreadsheet_text(cell: str) -> str:
    """A spreadsheet would run a cell that begins like a formula. An apostrophe stops it."""
    cell = printable(cell)
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "'")) else cell


def printable(text: str) -> str:
    """The text on one line, without the control characters that upset terminals and XML."""
    if not text.isprintable():
        joiners = "\u200c\u200d"  # invisible, but part of Persian and Indic spelling
        text = "".join(c if c.isprintable() or c in joiners else " " for c in text)
    return " ".join(text.split())

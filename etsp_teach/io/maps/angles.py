"""The one reader of an angle: degrees, perhaps minutes and seconds, and a sign or a letter."""

import re

_PART = r"\d{1,3}(?:[.,]\d{1,30})?"
_MARK = r"""(?:\s*(?:[°º˚'′’"″”:-]{1,2}|deg|[dms](?![a-z]))\s*|\s+)"""
_LETTER = r"(?i:north|south|east|west|[NSEWO])"  # O is refused, for it is east or west by language
_ANGLE = re.compile(
    rf"""(?P<before>{_LETTER})? \s* (?P<sign>[-+−])? (?P<degrees>{_PART})
         (?: {_MARK} (?P<minutes>{_PART}) (?: {_MARK} (?P<seconds>{_PART}) )? )?
         (?(seconds){_MARK}?|(?:\s*[°º˚'′’]|\s*deg)?) \s* (?(before)|(?P<after>{_LETTER})?)""",
    re.VERBOSE,
)
_SURELY_AN_ANGLE = re.compile(r"[°º˚′″]|\d'|\.\d+ ?[NSEW]$|^[NSEW] ?\d+\.\d")
_DECIMAL = re.compile(r"[-+]?[\d.,]*")
_PACKED = re.compile(r"^(\d{2,3})(\d\d)(\d\d)?(?=[NSEW]$)")  # 5954N, as gazetteers write 59°54′
_REPEATS = re.compile(r"(?<=[EW])\W?\s/\s\W?[\d.]+°[NS] [\d.]+°[EW](\W+[\d.]+; -?[\d.]+)?")
_LONGEST = 100  # characters


def in_degrees(texts: list[str], hemispheres: str) -> list[str]:
    if _DECIMAL.fullmatch("".join(texts)):  # the quick way
        return texts
    return [signed_degrees(text, hemispheres) for text in texts]


def signed_degrees(text: str, hemispheres: str) -> str:
    """Decimal degrees, where `hemispheres` is "NS" or "EW". Text that is no such angle is kept.

    >>> signed_degrees("33°54′ S", "NS"), signed_degrees("W 70 30", "EW")
    ('-33.900000', '-70.500000')
    """
    angle = match_angle(_PACKED.sub(r"\1 \2 \3 ", text))
    has_no_degrees = re.match(r"[^°º˚:d ]*\d['′’]", text)  # minutes alone
    if not angle or has_no_degrees or _DECIMAL.fullmatch(text):
        return text
    letter, is_negative = _letter(angle), angle["sign"] in ("-", "−")
    if letter not in hemispheres or (is_negative and letter == hemispheres[0]):
        return text
    sign = "-" if is_negative or letter == hemispheres[1] else ""
    if not angle["minutes"]:
        return sign + angle["degrees"]
    parts = [float(p.replace(",", ".")) for p in angle.group("degrees", "minutes", "seconds") if p]
    if any(part % 1 for part in parts[:-1]) or max(parts[1:]) > 60:
        return text
    value = sum(part / 60**place for place, part in enumerate(parts))
    return f"{sign}{value:.12f}".removesuffix("000000")  # never like 1.234, which may be 1234


def without_repeats(text: str) -> str:
    """A place that is copied from Wikipedia comes three times over, with slashes between."""
    return _REPEATS.sub("", text) if "°" in text else text


def is_angle(text: str) -> bool:
    """Is it an angle by its look alone? "5E" may be a name."""
    return bool(_SURELY_AN_ANGLE.search(text[:_LONGEST]) and match_angle(text))


def hemisphere(text: str) -> str:
    """N, S, E or W, if the text is that letter alone or an angle that has it; else nothing."""
    if re.fullmatch(_LETTER, text):
        return text[0].upper()
    return _letter(angle) if (angle := match_angle(text)) else ""


def match_angle(text: str) -> re.Match[str] | None:
    return _ANGLE.fullmatch(text.strip(" \u200b\u200e\u200f")) if len(text) < _LONGEST else None


def _letter(angle: re.Match[str]) -> str:
    return (angle["before"] or angle["after"] or "")[:1].upper()

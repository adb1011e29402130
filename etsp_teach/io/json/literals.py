"""From a list as Python or JavaScript writes it to strict JSON, with each line in its place."""

import json
import re

LITERAL_CHARACTERS = 4_000_000  # rewriting is slow, and a longer list is not typed by hand

_OPENING = re.compile(
    r"""(?: \s | (?:\#|//) .* \n )*                      # comments
        (?: (?:\w+\ )? \w+ \ *=\ * )?                    # cities =
        (?= [\[{] )""",
    re.VERBOSE,
)
_TOKEN = re.compile(
    r"""  (?P<kept> "[^"\\\n]* (?:\\.[^"\\\n]*)* (?:"|$) )
        | ' (?P<text> [^'\\\n]* ) '
        | (?P<left_out> (?:\#|//) .* | , (?= \s* (?: (?:\#|//) .* \n \s* )* [\])}] ) )
        | (?P<key> \b\w+ ) (?= \ *: )
        | (?P<bracket> [()] )
        | (?<=\d) \. (?!\d)                              # NumPy writes 1.0 as 1.
    """,
    re.VERBOSE | re.MULTILINE,
)


def as_json(text: str) -> str | None:
    """None unless the text begins like a list. What comes out may still be invalid.

    >>> as_json("towns = {'Bern': (1, 2), Chur: [3., 4],}  # two")
    '{"Bern": [1, 2], "Chur": [3.0, 4]}'
    """
    opening = _OPENING.match(text, 0, 20_000)
    if not opening or len(text) > LITERAL_CHARACTERS:
        return None
    body = _TOKEN.sub(_token_as_json, text[opening.end() :]).rstrip().removesuffix(";")
    return "\n" * opening[0].count("\n") + body


def _token_as_json(token: re.Match[str]) -> str:
    match token.lastgroup:
        case "kept":
            return token[0]
        case "text" | "key" as group:
            return json.dumps(token[group], ensure_ascii=False)
        case "left_out":
            return ""
        case "bracket":
            return "[" if token[0] == "(" else "]"
        case _:
            return ".0"

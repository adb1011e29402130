"""A theme by its name, or from a JSON file that changes some of a built-in one."""

import json
import os
import re
import warnings
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from etsp_teach.render.picture.theme import LIGHT, THEMES, Colour, Theme, contrast
from etsp_teach.support.errors import EtspWarning, InputError
from etsp_teach.support.files import PathLike

LARGEST_FILE = 2**16
KEYS = ["base", "font", *LIGHT.colours]
EXAMPLE = '{"base": "light", "blue": "#003366", "font": "Georgia"}'
LEAST_CONTRAST = 3  # between text and its background, as WCAG asks of large text
TEXT_ON: list[tuple[Colour, Colour]] = [
    ("ink", "paper"), ("ink", "panel"), ("soft", "paper"), ("soft", "panel"),
]  # fmt: skip

_HEX = re.compile(r"#([0-9a-f]{3}){1,2}")
_FAMILY = re.compile(r"[^\W_]([^\W_]|[ .+-]){0,59}")  # nothing that CSS, XML or TeX would obey


def load_theme(theme: PathLike) -> Theme:
    """A built-in theme's name wins over a file of that name."""
    if isinstance(theme, str) and theme in THEMES:
        return THEMES[theme]
    if not (isinstance(theme, str | os.PathLike) and os.path.exists(theme)):  # noqa: PTH110
        raise InputError(
            f"unknown theme {theme!r:.200}; choose from {', '.join(THEMES)}, or give a JSON file"
        )
    try:
        loaded = _theme(_settings(Path(theme)))
    except InputError as error:
        raise InputError(f"{os.fspath(theme)}: {error}") from None
    _warn_if_hard_to_read(loaded, os.fspath(theme))
    return loaded


def _warn_if_hard_to_read(theme: Theme, file: str) -> None:
    for text, back in TEXT_ON:
        if contrast(theme[text], theme[back]) < LEAST_CONTRAST:
            message = (
                f'{file}: text in "{text}" ({theme[text]}) is hard to read on "{back}" '
                f'({theme[back]}). Change one of the two, or choose another "base".'
            )
            warnings.warn(message, EtspWarning, stacklevel=1)
            return


def _settings(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            settings = json.loads(file.read(LARGEST_FILE), object_pairs_hook=_without_repeats)
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}. Give a JSON file.") from None
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno} is not JSON. Write it like {EXAMPLE}") from None
    except (UnicodeError, RecursionError):
        settings = None
    if not isinstance(settings, dict):
        raise InputError(f"a theme is one JSON object, in UTF-8. Write it like {EXAMPLE}")
    return settings


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    settings = {}
    for key, value in pairs:
        if key in settings:
            raise InputError(f"{key!r:.40} is set twice. Keep one of the two.")
        settings[key] = value
    return settings


def _theme(settings: dict[str, Any]) -> Theme:
    for key in settings:
        if key not in KEYS:
            guess = "".join(f" Did you mean {k!r}?" for k in get_close_matches(key, KEYS, 1))
            raise InputError(f"unknown key {key!r:.40}.{guess} The keys are {', '.join(KEYS)}.")
    base, font = settings.get("base", _base_for(settings)), settings.get("font", "")
    if base not in list(THEMES):
        raise InputError(f"unknown base {base!r:.40}; choose from {', '.join(THEMES)}")
    if font != "" and not (isinstance(font, str) and _FAMILY.fullmatch(font)):
        raise InputError(f'{font!r:.80} is no font. Give the name of one family, as in "Georgia".')
    colours = THEMES[base].colours.items()
    return Theme({key: _colour(key, settings.get(key, usual)) for key, usual in colours}, font)


def _base_for(settings: dict[str, Any]) -> str:
    """Light, unless the dark theme's text is easier to read on the paper."""
    paper = _colour("paper", settings.get("paper", LIGHT["paper"]))
    return max("light", "dark", key=lambda name: contrast(THEMES[name]["ink"], paper))


def _colour(key: str, value: object) -> str:
    if not (isinstance(value, str) and _HEX.fullmatch(text := value.strip().lower())):
        raise InputError(f'{key} is {value!r:.40}, which is no colour. Write it like "#0072b2".')
    return text if len(text) == len("#rrggbb") else "#" + "".join(2 * digit for digit in text[1:])

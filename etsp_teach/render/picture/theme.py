"""What each meaning looks like. Colours are Okabe and Ito's, and never the only sign."""

from typing import Literal, NamedTuple

from attrs import field, frozen

from etsp_teach.render.picture.text_metrics import FONT

Colour = Literal[
    "paper", "panel", "ink", "soft", "quiet", "faint",
    "blue", "sky", "green", "orange", "red", "purple",
]  # fmt: skip


@frozen(cache_hash=True)
class Theme:
    """`theme["red"]` is a colour, in hex."""

    colours: dict[Colour, str] = field(eq=lambda colours: tuple(colours.items()))
    font: str = ""  # a family's name; by default, Helvetica or one of its kind

    def __getitem__(self, colour: Colour) -> str:
        return self.colours[colour]

    def name_of(self, colour: str, role: str = "") -> Colour | None:
        """For formats that name their colours. If two are equal, the shape's role tells which.

        >>> THEMES["print"].name_of("#000000"), THEMES["print"].name_of("#000000", "deleted line")
        ('ink', 'red')
        """
        names = [name for name, its in self.colours.items() if its == colour]
        meant = _COLOUR_OF_ROLE.get(role)
        return meant if meant in names else next(iter(names), None)

    @property
    def font_family(self) -> str:
        """For SVG and CSS, with others to fall back on."""
        return f"'{self.font}', {FONT}" if self.font else FONT

    @property
    def is_dark(self) -> bool:
        return _luminance(self["paper"]) < _luminance(self["ink"])


def contrast(one: str, other: str) -> float:
    """The ratio that the Web Content Accessibility Guidelines (WCAG) define, from 1 to 21.

    >>> round(contrast("#767676", "#ffffff"), 2)
    4.54
    """
    darker, lighter = sorted([_luminance(one), _luminance(other)])
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: str) -> float:
    parts = [part / 255 for part in bytes.fromhex(colour[1:])]
    red, green, blue = (p / 12.92 if p <= 0.04045 else ((p + 0.055) / 1.055) ** 2.4 for p in parts)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


_COLOURS: dict[str, dict[Colour, str]] = {
    "light": {
        "paper": "#ffffff",
        "panel": "#f4f5f7",
        "ink": "#1b1f24",
        "soft": "#59616b",
        "quiet": "#9aa1aa",
        "faint": "#c8cdd4",
        "blue": "#0072b2",
        "sky": "#56b4e9",
        "green": "#009e73",
        "orange": "#e69f00",
        "red": "#d55e00",
        "purple": "#cc79a7",
    },
    "dark": {
        "paper": "#14171c",
        "panel": "#1f242b",
        "ink": "#f0f2f5",
        "soft": "#b0b7c1",
        "quiet": "#78818d",
        "faint": "#444b55",
        "blue": "#56b4e9",
        "sky": "#56b4e9",
        "green": "#009e73",
        "orange": "#e69f00",
        "red": "#d55e00",
        "purple": "#cc79a7",
    },
    "print": {
        "paper": "#ffffff",
        "panel": "#f4f4f4",
        "ink": "#000000",
        "soft": "#4d4d4d",
        "quiet": "#a3a3a3",
        "faint": "#cfcfcf",
        "blue": "#6e6e6e",
        "sky": "#b3b3b3",
        "green": "#000000",
        "orange": "#262626",
        "red": "#000000",
        "purple": "#333333",
    },
}
THEMES = {name: Theme(colours) for name, colours in _COLOURS.items()}
LIGHT = THEMES["light"]


class Pen(NamedTuple):
    colour: Colour
    width: float
    dash: tuple[float, ...] = ()
    layer: str = ""

    @property
    def is_bold(self) -> bool:
        return self.width > 2.5

    @property
    def is_background(self) -> bool:
        """Is it never in play, so that a label may hide a part of it?"""
        return self.layer == "mesh"


RING_PENS = "circle", "raised", "lowered"  # which a legend shows as rings
# Lines, from the bottom of the picture to the top.
PENS = {
    "faint": Pen("faint", 1.1, layer="mesh"),
    "mesh": Pen("quiet", 1.3, layer="mesh"),
    "cut": Pen("soft", 1.2, (12, 4, 2, 4)),
    "guide": Pen("orange", 1.1),
    "link": Pen("quiet", 1.5, (1, 4)),
    "voronoi": Pen("purple", 1.9, (7, 4)),
    "circle": Pen("purple", 2, layer="circles"),
    "raised": Pen("red", 1.8, layer="circles"),
    "lowered": Pen("blue", 1.8, (4, 3), "circles"),
    "halo": Pen("faint", 15),
    "outline": Pen("orange", 1.8),
    "sweep": Pen("orange", 2.4, (10, 6)),
    "hull": Pen("soft", 2.2),
    "first group": Pen("blue", 3),
    "second group": Pen("purple", 3.4, (7, 7)),
    "third group": Pen("orange", 3.6, (0.5, 6.5)),
    "fourth group": Pen("sky", 3, (13, 6, 1, 6)),
    "fifth group": Pen("green", 2, (3, 5)),
    "sixth group": Pen("red", 1.8, (18, 5)),
    "rung": Pen("blue", 2.3),
    "tour": Pen("ink", 2.3),
    "tangent": Pen("blue", 2.4, (13, 6)),
    "before": Pen("soft", 2, (1, 5)),
    "tree": Pen("green", 3.8),
    "result": Pen("blue", 3.4),
    "base": Pen("blue", 6.2),
    "offer": Pen("orange", 3.6, (0.5, 7)),
    "trial": Pen("orange", 3.2),
    "deleted": Pen("red", 3.2, (8, 8)),
    "new": Pen("green", 4.4),
}

GROUP_PENS = [role for role in PENS if role.endswith(" group")]


class Tint(NamedTuple):
    colour: Colour
    opacity: float
    layer: str = ""
    covers: bool = False  # hides the tint beneath it, where the two would mix to mud


TINTS = {
    "part": Tint("quiet", 0.1),
    "inside": Tint("sky", 0.17),
    "disc": Tint("purple", 0.1, "circles"),
    "offered": Tint("orange", 0.2, covers=True),
    "gained": Tint("green", 0.14),
}


class Dot(NamedTuple):
    colour: Colour
    size: float  # against an ordinary dot
    hollow: bool = False


DOTS = {
    "solid": Dot("ink", 1),
    "hollow": Dot("ink", 1, hollow=True),
    "quiet": Dot("quiet", 0.7),
    "spot": Dot("purple", 0.6),
    "heavy": Dot("red", 1.45),
}


class Marker(NamedTuple):
    """An outline round a city's dot."""

    colour: Colour
    shape: Literal["ring", "square", "diamond"]


MARKS = {
    "chosen": Marker("green", "ring"),
    "candidate": Marker("orange", "square"),
    "tested": Marker("red", "diamond"),
}

_COLOUR_OF_ROLE: dict[str, Colour] = {
    **{f"{role} line{part}": pen.colour for role, pen in PENS.items() for part in ("", " arrow")},
    **{f"{role} area": tint.colour for role, tint in TINTS.items()},
    **{f"{role} dot": dot.colour for role, dot in DOTS.items()},
    **{f"{role} mark": mark.colour for role, mark in MARKS.items()},
}

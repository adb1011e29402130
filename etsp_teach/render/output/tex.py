"""Text that stays text in LaTeX, whatever engine, fonts and languages the document uses."""

import re
import unicodedata
import warnings

from etsp_teach.support.errors import EtspWarning
from etsp_teach.support.files import SIGNATURE, with_checksum
from etsp_teach.support.wording import printable

_SIGNS = {
    "→": r"\rightarrow", "←": r"\leftarrow", "×": r"\times", "≈": r"\approx", "−": "-",
    "·": r"\cdot", "′": r"{}^\prime", "″": r"{}^{\prime\prime}", "≤": r"\leq", "≥": r"\geq",
    "<": "<", ">": ">",
}  # fmt: skip
_ESCAPES = {
    **{character: "\\" + character for character in "{}$&#%_"},
    **{sign: rf"\ensuremath{{{command}}}" for sign, command in _SIGNS.items()},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "|": r"\textbar{}",
    '"': r"\etspQuote{}",
    "`": r"\`{}",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
    "’": r"\textquoteright{}",
    "…": r"\dots{}",
}
_PIECES = re.compile(
    rf"(?P<letters>[^ -~{''.join(c for c in _ESCAPES if not c.isascii())}]+)"
    r"|(?P<ligature>-(?=[-–—])|'(?=['’])|,(?=,))|."
)
_OTHER_SCRIPTS = (
    "some labels are not in Latin letters. LaTeX shows them as ? unless the document loads fontenc "
    "with T2A (Cyrillic) or LGR (Greek), or fontspec under lualatex or xelatex."
)

# The codes are those of = ! " ' , - . : ; < > ? ` and |, which babel may have made commands.
# \etspLetters sets its text in a box with errors muted, in one font after another until one
# has all the letters. If none has, it sets the stand-in and says what to do.
_MACROS = r"""\begingroup\catcode61 12 \makeatletter
\def\do#1 {\catcode#1=12 }\do33 \do34 \do39 \do44 \do45 \do46 \do58 \do59 \do60 %
\do62 \do63 \do96 \do124 %
\def\etspQuote{{\def\etsp@old{OT1}%
  \ifx\f@encoding\etsp@old\ttfamily\char34 \else\textquotedbl\fi}}%
\def\etsp@try#1#2{\if n\etsp@found\gdef\etsp@found{y}%
  \setbox\z@\hbox{\def\GenericError##1##2##3##4{\gdef\etsp@found{n}}#1\etsp@check{#2}#2}%
  \if y\etsp@found\leavevmode\box\z@\fi\fi}%
\ifdefined\Umathcode
  \def\etsp@check#1{\ifdefined\CJKfamily\else\ifdefined\ltjsetparameter\else
    \@tfor\etsp@c:=#1\do{\iffontchar\font\expandafter`\etsp@c\else\gdef\etsp@found{n}\fi}\fi\fi}%
  \def\etsp@others#1{\ifdefined\fontspec
    \@for\etsp@f:=DejaVu Sans,Arial,Noto Sans CJK SC\do{\if n\etsp@found
      \IfFontExistsTF{\etsp@f}{\etsp@try{\fontspec{\etsp@f}}{#1}}{}\fi}\fi}%
\else
  \def\etsp@check#1{}%
  \def\etsp@others#1{\@for\etsp@f:=T1,T2A,LGR,T5\do{\@ifundefined{T@\etsp@f}{}%
    {\etsp@try{\fontencoding{\etsp@f}\selectfont}{#1}}}}%
\fi
\providecommand\etspLetters[2]{{\gdef\etsp@found{n}\etsp@try{}{#1}\etsp@others{#1}%
  \if n\etsp@found#2\PackageWarning{etsp-teach}{No font has \detokenize{#1}, so it is shown as #2.
    \MessageBreak With pdflatex, load fontenc with T2A (Cyrillic) or LGR (Greek).\MessageBreak
    Or use lualatex or xelatex, and fontspec with a font that has it}\fi}}%
\def\etspIfShown#1{\expandafter\ifx\csname pgf@sh@pi@#1\endcsname\pgfpictureid
  \expandafter\@firstofone\else\expandafter\@gobble\fi}%
\makeatother"""


def tex_file(advice: str, lines: list[str]) -> str:
    """A file to \\input. It changes no setting of the document, and adds no space to it."""
    header = f"% {SIGNATURE}. {advice}"
    return with_checksum("\n".join([header, _MACROS, *lines, "\\endgroup%\n"]))


def escaped(text: str) -> str:
    r"""For use within a `tex_file`.

    >>> print(escaped("50% -- Łódź"))
    50\% -\/- \etspLetters{Łó}{??}d\etspLetters{ź}{?}
    """
    return _PIECES.sub(_escaped_piece, unicodedata.normalize("NFC", printable(text)))


def _escaped_piece(piece: re.Match[str]) -> str:
    if letters := piece["letters"]:
        if any(c.isalpha() and "LATIN" not in unicodedata.name(c, "") for c in letters):
            warnings.warn(_OTHER_SCRIPTS, EtspWarning, stacklevel=1)
        return rf"\etspLetters{{{letters}}}{{{'?' * len(letters)}}}"
    if piece["ligature"]:
        return piece[0] + r"\/"
    return _ESCAPES.get(piece[0], piece[0])

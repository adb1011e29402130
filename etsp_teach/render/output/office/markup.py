"""Pieces of a slide's XML. The order of the elements is that of ECMA-376."""

import re
from html import escape

from pptx.oxml.ns import nsdecls

from etsp_teach.support.wording import printable

_LIKE_AN_ESCAPE = "(?<=_)(?=x[0-9A-Fa-f]{4}_)"  # Office reads _x0041_ as A


def page(tag: str, shapes: str) -> str:
    return (
        f"<p:{tag} {nsdecls('a', 'p', 'r')}><p:cSld><p:spTree><p:nvGrpSpPr>{identity(1, '')}"
        f"<p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>{shapes}</p:spTree></p:cSld>"
        f"<p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr></p:{tag}>"
    )


def placeholder(number: int, name: str, kind: str, text: str | None = None, at: str = "") -> str:
    frame = '<a:bodyPr anchor="b"/>' if at else "<a:bodyPr/>"  # a long text grows up from `at`
    body = f"<p:txBody>{frame}<a:lstStyle/><a:p>{runs(text or '')}</a:p></p:txBody>"
    return (
        f'<p:sp><p:nvSpPr>{identity(number, name)}<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr>'
        f"<p:nvPr><p:ph {kind}/></p:nvPr></p:nvSpPr><p:spPr>{at}</p:spPr>"
        f"{'' if text is None else body}</p:sp>"
    )


def identity(number: int, name: str, alt_text: str = "") -> str:
    described = f' descr="{_attribute(alt_text)}"' if alt_text else ""
    return f'<p:cNvPr id="{number}" name="{_attribute(name)}"{described}/>'


def _attribute(text: str) -> str:
    return escape(re.sub(_LIKE_AN_ESCAPE, "x005F_", printable(text)))


def runs(text: str, style: str = "") -> str:
    """What looks like an escape is cut in two, for not every program would undo our own."""
    pieces = re.split(_LIKE_AN_ESCAPE, printable(text))
    return "".join(f"<a:r>{style}<a:t>{escape(piece)}</a:t></a:r>" for piece in pieces if piece)


def transform(x: int, y: int, width: int, height: int, flips: str = "") -> str:
    return f'<a:xfrm{flips}><a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'


def preset(name: str, adjustments: str = "") -> str:
    return f'<a:prstGeom prst="{name}"><a:avLst>{adjustments}</a:avLst></a:prstGeom>'

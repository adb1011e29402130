"""The places in KML and GPX, as a table. No entity is expanded, and nothing is fetched."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from etsp_teach.io.maps.features import tell_of_others
from etsp_teach.io.messages import check_limit, notice
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.io.tables.rows import Table, item_table
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError

_GEOMETRIES = "Point", "MultiGeometry"
_SMALLER = "Export only the markers."


def markup_table(text: str, name: str) -> tuple[Table, Preamble]:
    root = _parsed(text, name)
    if root.tag == "kml":
        places = list(_placemarks(root, name))
        others = sum(each.tag in ("LineString", "Polygon", "Track") for each in root.iter())
    else:  # the stops of a route stand in, if there is no waypoint
        stops = root.findall("wpt") or root.findall("rte/rtept")
        places = [[at.findtext("name", ""), at.get("lon", ""), at.get("lat", "")] for at in stops]
        others = len(root.findall("trk")) + len(root.findall("wpt/../rte"))
    tell_of_others(name, others, has_points=bool(places))
    rows = ([cell.strip() for cell in row] for row in places)
    return item_table(name, rows, len(places)), Preamble(header=["name", "longitude", "latitude"])


def _placemarks(root: Element, name: str) -> Iterator[list[str]]:
    addresses = 0
    for mark in root.iter("Placemark"):
        points = [each for part in mark if part.tag in _GEOMETRIES for each in part.iter("Point")]
        addresses += not points and mark.find("address") is not None
        # Programs such as QGIS may put the name among the other data.
        data = (each for each in mark.iter() if each.get("name", "").lower() == "name")
        label = mark.findtext("name") or next(("".join(each.itertext()) for each in data), "")
        for point in points:
            text = point.findtext("coordinates", "")
            numbers = text.split(",")  # the third is a height
            yield [label, *numbers[:2]] if len(numbers) in (2, 3) else [label, text, ""]
    if addresses:
        notice(f"{name}: passed over {addresses:,} of its places, which have only an address.")


def _parsed(text: str, name: str) -> Element:
    """With no namespaces, for exported maps often use one that they do not declare."""
    check_limit(name, len(text), limits.XML_CHARACTERS, "characters of XML", _SMALLER)
    tags = text.count("<") + text.count("=")
    check_limit(name, tags, limits.XML_TAGS, "XML tags and attributes", _SMALLER)

    def refuse_document_type(*_: object) -> None:
        raise InputError(f"{name}: no map needs a <!DOCTYPE>, and none is read. Delete it.")

    parser, builder = expat.ParserCreate(), TreeBuilder()
    parser.StartDoctypeDeclHandler = refuse_document_type
    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler, parser.buffer_text = builder.data, True
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        raise InputError(
            f"{name}, line {error.lineno}: this is not valid XML: {expat.ErrorString(error.code)}. "
            "Mend it there, or export the map again."
        ) from None
    root = builder.close()
    level, depth = [root], 0
    while level:
        check_limit(name, depth := depth + 1, limits.XML_DEPTH, "levels of XML", _SMALLER)
        for element in level:
            element.tag = element.tag.rpartition(":")[2]
        level = [child for element in level for child in element]
    return root

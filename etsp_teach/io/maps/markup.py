"""The places in KML and GPX, as a table. No entity is expanded, and nothing is fetched."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from etsp_teach.io.maps.features import tell_of_others
from etsp_teach.io.messages import check_limit, notice, quoted
from etsp_teach.io.tables.preamble import Preamble
from etsp_teach.io.tables.rows import Table, item_table
from etsp_teach.support import limits
from etsp_teach.support.errors import InputError

_GEOMETRIES = "Point", "MultiGeometry"
_OTHER_SHAPES = "LineString", "Polygon", "Track"
_SMALLER = "Export only the markers."


def markup_table(text: str, name: str) -> tuple[Table, Preamble]:
    root = _parsed(text, name)
    if root.tag == "kml":
        places = list(_placemarks(root, name))
        others = sum(each.tag in _OTHER_SHAPES for each in root.iter())
        shapes = ({each.tag for each in mark.iter()} for mark in root.iter("Placemark"))
        unplaced = sum(tags.isdisjoint(["Point", *_OTHER_SHAPES]) for tags in shapes)
    else:
        places, stops = (
            [[at.findtext("name", ""), at.get("lon", ""), at.get("lat", "")] for at in found]
            for found in (root.findall("wpt"), root.findall("rte/rtept"))
        )
        others, unplaced = len(root.findall("trk")), 0
        # A route's stops are cities if they stand alone, or if waypoints mark only a few of them.
        on_route = {(x, y) for _, x, y in stops}
        extra = [place for place in places if tuple(place[1:]) not in on_route]
        has_more = 0 < len(places) - len(extra) < len(on_route)
        if not places or (has_more and (len(places) <= 2 or all(stop[0] for stop in stops[1:-1]))):
            places = stops + extra
        elif len(places) - len(extra) < len(on_route):
            cure = "To tour those, delete the waypoints."
            notice(f"{name}: passed over a route of {len(stops):,} stops. {cure}")
    tell_of_others(name, others, has_points=bool(places), unplaced=unplaced)
    rows = ([cell.strip() for cell in row] for row in places)
    return item_table(name, rows, len(places)), Preamble(header=["name", "longitude", "latitude"])


def _placemarks(root: Element, name: str) -> Iterator[list[str]]:
    for number, mark in enumerate(root.iter("Placemark"), 1):
        points = [each for part in mark if part.tag in _GEOMETRIES for each in part.iter("Point")]
        # Programs such as QGIS may put the name among the other data.
        data = (each for each in mark.iter() if each.get("name", "").lower() == "name")
        label = mark.findtext("name") or next(("".join(each.itertext()) for each in data), "")
        for point in points:
            text = point.findtext("coordinates", "")
            numbers = text.split(",")  # the third is a height
            if len(numbers) > 3 and "." not in text:
                raise InputError(
                    f"{name}, item {number}: {quoted(text.strip())} has decimal commas, and KML "
                    "needs decimal points. Export it with English number settings."
                )
            yield [label, *numbers[:2]] if len(numbers) in (2, 3) else [label, text, ""]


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

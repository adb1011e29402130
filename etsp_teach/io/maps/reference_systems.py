"""Whether a map file's coordinate reference system is in degrees, or is a flat map already."""

import re

from etsp_teach.io.messages import notice

_WEB_MERCATOR = {3857, 3785, 102100, 102113, 900913}
_OTHER_GEOGRAPHIC = {4490, 4612, 4617, 4674, 4979, 6318, 6668, 7844}  # newer datums in wide use


def is_in_degrees(system: str) -> bool | None:
    """By its name, its EPSG or Esri number, or its well-known text. None if we cannot tell.

    >>> is_in_degrees("urn:ogc:def:crs:OGC:1.3:CRS84"), is_in_degrees("EPSG:32610")
    (True, False)
    """
    if re.search(r"PROJ(CS|CRS)|UTM", system, re.I):
        return False
    if re.search(r"CRS:?(84|83|27)|GEOG(CS|CRS)|WGS.?(19)?84$", system, re.I):
        return True
    code = int((re.findall(r"\b\d{4,6}\b", system) or [0])[0])
    if code in _WEB_MERCATOR:
        notice("Web Mercator stretches lengths away from the equator: twofold at 60 degrees.")
    if 4120 <= code <= 4326 or code in _OTHER_GEOGRAPHIC:
        return True
    is_projected = 2000 <= code < 3800 or 20_000 <= code < 104_000 or code in _WEB_MERCATOR
    return False if is_projected else None

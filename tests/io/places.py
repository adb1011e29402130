"""Three places on Earth and three in the plane, as maps, tables and pasted lists spell them."""

import gzip
import io
import json
import zipfile

NAMES = ("Lima", "Quito", "La Paz")
LATITUDES, LONGITUDES = (-12.05, 0.25, -16.5), (-77.025, -78.5, -68.15)
PLACES = list(zip(NAMES, LATITUDES, LONGITUDES, strict=True))
POINTS = ((12, 7), (48.5, -15), (33, 41))


def rows(header, row, end="\n"):
    """a and o are the latitude and the longitude; ad, am, ax and ah the parts of a."""
    lines = []
    for number, (name, a, o) in enumerate(PLACES, 1):
        parts = {"n": name, "a": a, "o": o, "i": number}
        for key, value, letters in ("a", a, "NS"), ("o", o, "EW"):
            minutes, seconds = divmod(round(abs(value) * 3600), 60)
            parts |= {f"{key}d": minutes // 60, f"{key}m": minutes % 60, f"{key}x": seconds}
            parts |= {f"{key}h": letters[value < 0], f"{key}u": abs(value)}
            parts[f"{key}f"] = f"{minutes % 60 + seconds / 60:g}"
            parts[f"{key}s"] = f"{'-' * (value < 0)}{minutes // 60}"
        lines.append(row.format(**parts))
    return header + end.join(lines)


def features(properties=lambda *_: {}, others=(), **members):
    points = [
        {
            "type": "Feature",
            "properties": {"name": name, **properties(a, o)},
            "geometry": {"type": "Point", "coordinates": [o, a, 100]},
        }
        for name, a, o in PLACES
    ]
    others = [{"type": "Feature", "properties": None, "geometry": shape} for shape in others]
    return {"type": "FeatureCollection", **members, "features": [*others, *points]}


def zipped(name, text):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, text)
        archive.writestr("images/icon.png", b"\x89PNG")
    return file.getvalue()


CLEAN = rows("name,lat,lon\n", "{n},{a},{o}")
LINE = {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}
MARK = "<Placemark><name><![CDATA[{n}]]></name><LookAt><longitude>1</longitude></LookAt><gx:x/>"
MARKS = rows("", MARK + "<Point><coordinates>\n {o},{a},0\n</coordinates></Point></Placemark>")
KML = f'<?xml version="1.0"?>\n<kml xmlns="k"><Folder><name>T</name>{MARKS}</Folder></kml>'
ESRI = '{{"attributes": {{"OBJECTID": {i}, "NAME": "{n}"}}, "geometry": {{"y": {a}, "x": {o}}}}}'

ON_EARTH = {
    "marks": rows("name,lat,lon\n", "{n},{ad}°{am}′{ax}″{ah},{od}°{om}′{ox}″{oh}"),
    "typed marks": rows("name;lat;lon\n", "{n};{ad}° {am}' {ax}\" {ah};{od}° {om}' {ox}\" {oh}"),
    "colons": rows("name,lat,lon\n", "{n},{as}:{am}:{ax},{os}:{om}:{ox}"),
    "blanks": rows("name,lat,lon\n", "{n},{ad} {am} {ax} {ah},{od} {om} {ox} {oh}"),
    "dms letters": rows("name,lat,lon\n", "{n},{ad}d{am}m{ax}s{ah},{od}d{om}m{ox}s{oh}"),
    "letter first": rows("name,lat,lon\n", "{n},{ah} {ad}° {af}',{oh} {od}° {of}'"),
    "minutes": rows("City,Latitude,Minutes,Longitude,Minutes\n", "{n},{as},{af},{os},{of}"),
    "minutes and letters": rows(
        "City,Latitude,Minutes,N/S,Longitude,Minutes,E/W\n", "{n},{ad},{af},{ah},{od},{of},{oh}"
    ),
    "letters alone": rows("N/S,E/W,lat,lon,city\n", "{ah},{oh},{au},{ou},{n}"),
    "short parts": rows(
        '"LatD", "LatM", "LatS", "NS", "LonD", "LonM", "LonS", "EW", "City"\n',
        '{ad}, {am}, {ax}, "{ah}", {od}, {om}, {ox}, "{oh}", "{n}"',
    ),
    "parts apart": rows(
        "name,lat_deg,long_deg,lat_min,long_min,lat_dir,long_dir\n",
        "{n},{ad},{od},{af},{of},{ah},{oh}",
    ),
    "plain parts": rows(
        "name,deg,min,sec,dir,deg,min,sec,dir\n", "{n},{ad},{am},{ax},{ah},{od},{om},{ox},{oh}"
    ),
    "west in the header": rows("name,Latitude (°N),Longitude (°W)\n", "{n},{a},{ou}"),
    "sign and letter": rows("name,lat,hemisphere,lon\n", "{n},{a},{ah},{o}"),
    "minutes of travel": rows("name,lat,lon,minutes\n", "{n},{a},{o},{i}"),
    "no header": rows("", "{n}, {au}° {ah}, {ou}° {oh}"),
    "no header, longitude first": rows("", "{n}\t{ou}{oh}\t{au}{ah}"),
    "no header, blanks": rows("", "{n} {ad} {am} {ax} {ah} {od} {om} {ox} {oh}"),
    "no header, marks": rows("", "{n} {ad}°{am}'{ax}\"{ah} {od}°{om}'{ox}\"{oh}"),
    "no header, spaced marks": rows("", "{n} {ad}° {am}′ {ah} {od}° {of}′ {oh}"),
    "no header, letters first": rows("", "{n} {ah} {ad} {af} {oh} {od} {of}"),
    "no header, cells": rows("", "{n},{ad},{af},{ah},{od},{of},{oh}"),
    "one cell": rows("name,location,size\n", '{n},"{a}, {o}",{i}'),
    "one cell, no header": rows("", '{n},"{a},{o}"'),
    "one cell in brackets": rows("name,pos\n", '{n},"({a}, {o})"'),
    "one cell, tabs": rows("Name\tLat/Long\n", "{n}\t{a}, {o}"),
    "one cell, semicolons": rows("Name;LngLat\n", "{n};{o} {a}"),
    "one cell of angles": rows("name,where\n", "{n},{ad}°{am}′{ax}″{ah} {od}°{om}′{ox}″{oh}"),
    "one cell of spaced angles": rows("name,where\n", "{n},{au} {ah} {ou} {oh}"),
    "census": rows("GEOID\tNAME\tALAND\tINTPTLAT\tINTPTLONG\n", "{i}\t{n}\t7\t{a}\t{o}"),
    "stems": rows("name,LATDD,LONGDD\n", "{n},{a},{o}"),
    "degrees under x and y": rows("X,Y,name,lat,lon\n", "{o},{a},{n},{a},{o}"),
    "degrees as a unit": rows("name,x (deg),y (deg)\n", "{n},{o},{a}"),
    "a column for the system": rows("name,x,y,crs\n", "{n},{o},{a},EPSG:4326"),
    "wkt": rows("WKT,name\n", "POINT ({o} {a}),{n}"),
    "wkt with height": rows("id;name;geom\n", '{i};{n};"SRID=4326;POINT Z ({o} {a} 5)"'),
    "wkt and a line": rows('name,wkt\nRoad,"LINESTRING (0 0, 1 1)"\n', "{n},Point({o} {a})"),
    "geojson": json.dumps(features(lambda a, o: {"x": 1, "y": 2, "latitude": round(a)})),
    "geojson with a crs": json.dumps(features(crs={"properties": {"name": "EPSG:4269"}})),
    "geojson and a line": json.dumps(features(others=[LINE])),
    "geojson lines": "\n".join(map(json.dumps, features()["features"])),
    "esri": rows('{"spatialReference": {"wkid": 4326}, "features": [', ESRI, ",") + "]}",
    "json with a crs": rows(
        '{"crs": "WGS84", "points": [', '{{"name": "{n}", "y": {a}, "x": {o}}}', ","
    )
    + "]}",
    "json with one cell": rows("[", '{{"name": "{n}", "at": "{a}, {o}"}}', ",") + "]",
    "kml": KML,
    "kml in utf-16": KML.encode("utf-16"),
    "kmz": zipped("doc.kml", KML),
    "gpx": rows("<gpx>", '<wpt lon="{o}" lat="{a}"><name>{n}</name></wpt>') + "<trk/></gpx>",
    "gpx route": rows("<gpx><rte>", '<rtept lat="{a}" lon="{o}"><name>{n}</name></rtept>')
    + "</rte></gpx>",
    "gzip": gzip.compress(CLEAN.encode(), mtime=0),
    "both names over two cells": rows("name,Lat/Long\n", "{n},{a}, {o}"),
    "wikipedia": rows(
        "", "{n}\t{ad}°{am}′{ax}″{ah} {od}°{om}′{ox}″{oh}\ufeff / {au}°{ah} {ou}°{oh} / {a}; {o}"
    ),
    "after a colon": rows("", "{n}: {au}° {ah}, {ou}° {oh}"),
    "invisible marks": rows("name,lat,lon\n", "{n},{au}°\xa0{ah},{ou}°\xa0{oh}\u200e"),
    "packed": rows("name,lat,lon\n", "{n},{ad:02}{am:02}{ax:02}{ah},{od:03}{om:02}{ox:02}{oh}"),
    "german minutes": rows("Stadt;Breite;Minuten;Länge;Minuten\n", "{n};{as};{af};{os};{of}"),
    "minute marks": rows("name,Lat,Lat',Lon,Lon'\n", "{n},{as},{af},{os},{of}"),
    "two rows of names": rows(
        ",Latitude,,,Longitude,,\nCity,Deg,Min,N/S,Deg,Min,E/W\n",
        "{n},{ad},{af},{ah},{od},{of},{oh}",
    ),
    "a row of units": rows("name,lat,lon\n,°N,°W\n", "{n},{a},{ou}"),
    "one town": rows("city,name,lat,lon\n", "Cusco,{n},{a},{o}"),
    "geojson with letters": json.dumps(features(lambda a, o: {"ns": "S", "unit": "rad"})),
    "kml with a comment": KML.replace("<kml", "<!-- a > b --><kml"),
    "kml names as data": KML.replace("<name><", '<SimpleData name="NAME"><').replace(
        "></name>", "></SimpleData>"
    ),
    "kmz in capitals": zipped("MAP.KML", KML),
    "pasted under a header": rows("City (lat, lon)\n", "{n} ({a}, {o})"),
    "pasted angles": rows("", "{n} ({au}° {ah}, {ou}° {oh})"),
}

LETTERED = {
    "worksheet": "A (12, 7), B (48.5, -15), C (33, 41)",
    "geogebra": "A = (12, 7)\nB = (48.5, -15)\nC = (33, 41)",
    "geogebra, on a line": "A=(12,7), B=(48.5,−15), C=(33,41)",
    "geogebra's command": "A = Point({12, 7})\nB = Point({48.5, -15})\nC = Point({33, 41})",
    "german": "A(12|7) B(48,5|-15) C(33 | 41)",
    "full width": "A（12，7），B（48.5，-15），C（33，41）",
    "tikz path": r"\path (12,7) coordinate (A) (48.5,-15) coordinate (B) (33,41) coordinate (C);",
    "french": "A(12 ; 7), B(48,5 ; -15), C(33 ; 41)",
    "desmos": "A=\\left(12,7\\right)\nB=\\left(48.5,-15\\right)\nC=\\left(33,41\\right)",
    "a sentence": "Tour the 3 cities A(12, 7), B(48.5, -15) and C(33, 41).",
    "bullets": "Cities:\n- A: (12, 7)\n- B: (48.5, -15)\n- C: (33, 41)",
    "tikz": "\\begin{tikzpicture}[scale=0.1, x=1cm]\n\\coordinate (A) at (12,7); % first\n"
    "\\coordinate[label=left:$B$] (B) at (48.5,-15);\n\\node[draw] (C) at (33,41) {$C$};\n"
    "\\draw (A) -- (B) -- (C);\n\\fill (A) circle (2pt);\n\\end{tikzpicture}",
    "tikz nodes": "\\node at (12,7) {A};\n\\node at (48.5,-15) {B};\n\\node at (33,41) {C};",
    "names after": "(12, 7) A\n(48.5, -15) B\n(33, 41) C",
    "names inside": "(A, 12, 7)\n(B, 48.5, -15)\n(C, 33, 41)",
    "items": "[('A', (12, 7)), ('B', (48.5, -15)), ('C', (33, 41))]",
    "numpy in a dict": "{np.str_('A'): (np.int64(12), np.int64(7)), "
    "'B': (np.float64(48.5), np.int32(-15)), 'C': array([33, 41])}",
    "r": '"x" "y"\n"A" 12 7\n"B" 48.5 -15\n"C" 33 41',
    "tibble": "# A tibble: 3 × 3\n name x y\n <chr> <dbl> <dbl>\n1 A 12 7\n2 B 48.5 -15\n3 C 33 41",
    "pandas": "  name x y\n0 A 12 7\n1 B 48.5 -15\n2 C 33 41\n\n[3 rows x 3 columns]",
    "tikz labels": "\n".join(
        f"\\fill ({x}cm,{y}cm) circle (2pt) node[left]{{{name}}};"
        for name, (x, y) in zip("ABC", POINTS, strict=True)
    ),
    "tikz loop": "\\foreach \\p/\\n in {(12,7)/A, (48.5,-15)/B, (33,41)/C} \\node at \\p {\\n};",
    "r with commas": "y,x\nA,7,12\nB,-15,48.5\nC,41,33",
    "one cell": 'name,coordinates\nA,"12, 7"\nB,"48.5, -15"\nC,"33, 41"',
}
UNNAMED = {
    "desmos": r"L_{1}=\left[\left(12,7\right),\left(48.5,-15\right),\left(33,41\right)\right]",
    "geogebra": "l1 = {(12, 7), (48.5, -15), (33, 41)}",
    "polygon": "Polygon((12, 7), (48.5, -15), (33, 41))",
    "mathematica": "pts = {{12, 7}, {48.5, -15}, {33, 41}};",
    "tikz": "\\draw[thick] (12,7) -- (48.5,-15) -- (33,41) -- cycle;",
    "tikz dots": "\n".join(f"\\fill ({x},{y}) circle (2pt);" for x, y in POINTS),
    "pgfplots": "\\addplot coordinates {(12,7) (48.5,-15)\n(33,41)};",
    "calls": "[Point(12, 7), Point(48.5, -15), Point(33, 41)]",
    "arrays": "[array([12, 7]), array([48.5, -15. ]), array([33, 41])]",
    "numpy": "[(np.int64(12), np.int64(7)), (np.float64(48.5), -15), (33, 41)]",
    "array": "array([[12., 7.],\n [48.5, -15.],\n [33., 41.]], shape=(3, 2), dtype=float32)",
    "shapely": "[<POINT (12 7)>, <POINT (48.5 -15)>, <POINT (33 41)>]",
    "counted": "3\n(12, 7)\n(48.5, -15)\n(33, 41)",
    "y first": "# (y, x)\n(7, 12)\n(-15, 48.5)\n(41, 33)",
    "wkt": "POINT (12 7)\nPOINT (48.5 -15)\nPOINT (33 41)",
    "multipoint": "MULTIPOINT ((12 7), (48.5 -15), (33 41))",
}

"""Latitude and longitude become kilometres, north up."""

from math import dist

import pytest

from etsp_teach.io import parse_points
from etsp_teach.support.errors import EtspWarning


def projected(text):
    with pytest.warns(EtspWarning, match="projected to kilometres, north up"):
        return parse_points(text.encode(), "f").coordinates


@pytest.mark.parametrize(
    "text",
    [
        "lat,lon\n51.5074,-0.1278\n48.8566,2.3522",
        "Longitude;Latitude\n-0,1278;51,5074\n2,3522;48,8566",
        "lat,lng\n51.5074° N,0.1278° W\n48.8566°,2.3522E",
        "# lat lon\n51.5074 -0.1278\n48.8566 2.3522",
        '[{"latLng": [51.5074, -0.1278]}, {"latLng": [48.8566, 2.3522]}]',
        '{"type": "MultiPoint", "coordinates": [[-0.1278, 51.5074], [2.3522, 48.8566]]}',
        '{"features": [{"geometry": {"type": "Point", "coordinates": [-0.1278, 51.5074]}},'
        '{"geometry": {"type": "Point", "coordinates": [2.3522, 48.8566]}}]}',
    ],
)
def test_london_is_344_km_north_west_of_paris(text):
    london, paris = projected(text)
    assert dist(london, paris) == pytest.approx(343.6, abs=0.1)
    assert london[1] - paris[1] == pytest.approx(295, abs=1)
    assert london[0] < paris[0]


def test_the_date_line_is_no_edge():
    west, east = projected("lat,lon\n0,179.5\n0,-179.5")
    assert east[0] - west[0] == pytest.approx(111.2, abs=0.1)

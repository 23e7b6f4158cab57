"""Coastlines lie where the nodes' longitudes and latitudes put them, and only behind a map."""

from dataclasses import replace

import numpy as np
import pytest

from sinkopt.figures.scenes.coastlines import coastlines
from sinkopt.graphs.document import Document
from sinkopt.graphs.layout import placed, tidied

PORTS = {
    "Brest": (-4.49, 48.39),
    "Lisbon": (-9.14, 38.71),
    "Marseille": (5.37, 43.30),
    "Naples": (14.25, 40.84),
    "Gdansk": (18.65, 54.35),
    "Aberdeen": (-2.09, 57.15),
}
INLAND = {"Madrid": (-3.70, 40.42), "Prague": (14.42, 50.09)}


def mapped(places):
    longitudes, latitudes = zip(*places.values(), strict=True)
    arcs = tuple((node, node + 1, None) for node in range(len(places) - 1))
    points = tuple((longitude, -latitude) for longitude, latitude in places.values())
    attributes = ("Longitude", longitudes), ("Latitude", latitudes)
    return placed(Document("map", tuple(places), arcs, positions=points, attributes=attributes))


def degrees_to_the_coast(document):
    positions = np.array(document.positions)
    degree = (positions[3, 0] - positions[1, 0]) / (PORTS["Naples"][0] - PORTS["Lisbon"][0])
    return [np.nanmin(np.linalg.norm(coastlines(document) - point, axis=1)) / degree for point in positions]


def test_ports_are_on_the_coast_and_other_cities_are_not():
    distances = degrees_to_the_coast(mapped(PORTS | INLAND))
    assert max(distances[:-2]) < 0.3 and min(distances[-2:]) > 2


def test_a_node_that_was_dragged_does_not_move_the_coast():
    document = mapped(PORTS | INLAND)
    moved = replace(document, positions=(*document.positions[:-1], document.positions[0]))
    assert max(degrees_to_the_coast(moved)[:-2]) < 0.3


@pytest.mark.parametrize(
    "document",
    [
        tidied(mapped(PORTS)),
        replace(mapped(PORTS), attributes=()),
        mapped({name: (-4.49 + x / 25, 46.39 + y / 25) for name, (x, y) in PORTS.items()}),
        mapped({name: (1000 * x, 1000 * y) for name, (x, y) in PORTS.items()}),
    ],
    ids=["our layout", "no coordinates", "one bay", "metres"],
)
def test_there_is_no_coast_where_it_would_mislead(document):
    assert coastlines(document) is None

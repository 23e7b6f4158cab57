"""The coastlines behind a graph whose nodes are placed by longitude and latitude.

They are made with Natural Earth, whose data is in the public domain. `docs/coastlines.py` writes the file.
"""

from functools import cache

import numpy as np

from sinkopt.graphs.document import Document
from sinkopt.graphs.formats.common.labels import plain
from sinkopt.graphs.formats.common.records import GLOBE
from sinkopt.paths import ASSETS
from sinkopt.walk.factor.dense import Floats, Ints

DATA = ASSETS / "coastlines.npz"
PARTS_OF_A_DEGREE = 40

_LEAST_DEGREES = 1.5
"""Across a smaller map the data's coast would be plainly wrong."""
_STEPS_ACROSS = 350
_LEAST_POINTS = 6
_LEAST_IN_PLACE = 0.8


def coastlines(document: Document) -> Floats | None:
    """Points at the scale of the document's positions, with a row of NaN after each line. None if it is no map."""
    found = _projection(document)
    if found is None:
        return None
    scale, origin = found
    positions = np.array(document.positions)
    span = np.ptp(positions, axis=0).max()
    if span < _LEAST_DEGREES * scale:
        return None
    degrees, lines = _world()
    points = degrees * [scale, -scale] + origin
    middle = (positions.min(axis=0) + positions.max(axis=0)) / 2
    cells = np.rint(points * _STEPS_ACROSS / span)
    is_near = (np.abs(points - middle) < np.ptp(positions, axis=0) / 2 + 0.4 * span).all(axis=1)
    is_new = np.append(True, (cells[1:] != cells[:-1]).any(axis=1))
    pieces = lines + np.cumsum(~is_near)  # a line that leaves the map is broken there
    is_last = np.append(pieces[1:] != pieces[:-1], True)
    is_drawn = is_near & (is_new | is_last)
    is_drawn &= np.bincount(pieces[is_drawn], minlength=pieces[-1] + 1)[pieces] >= _LEAST_POINTS
    ends = np.flatnonzero(np.diff(pieces[is_drawn], append=-1)) + 1
    return np.insert(points[is_drawn], ends, np.nan, axis=0) if is_drawn.any() else None


def _projection(document: Document) -> tuple[float, Floats] | None:
    """The pixels to a degree and the place of (0, 0), if most nodes lie where their longitude and latitude say."""
    columns = {plain(name): values for name, values in document.numeric_attributes.items()}
    pair = next(([columns[name] for name in names] for names in GLOBE if set(names) <= set(columns)), None)
    if pair is None or document.positions is None:
        return None
    degrees = np.array(pair, dtype=float).T * [1, -1]
    is_known = (np.abs(degrees) <= [180, 90]).all(axis=1)
    if 2 * is_known.sum() < len(degrees):
        return None
    degrees = degrees[is_known]
    positions = np.array(document.positions, dtype=float)[is_known]
    # Medians, so that a few nodes which have been moved by hand do not spoil the fit.
    order = np.argsort(degrees[:, np.ptp(degrees, axis=0).argmax()])
    others = np.roll(order, len(order) // 2)
    apart = np.linalg.norm(degrees[order] - degrees[others], axis=1)
    if not apart.any():
        return None
    scale = float(np.median(np.linalg.norm(positions[order] - positions[others], axis=1)[apart > 0] / apart[apart > 0]))
    origin = np.median(positions - scale * degrees, axis=0)
    errors = np.abs(positions - scale * degrees - origin).max(axis=1)
    is_in_place = errors <= 1 + np.ptp(positions, axis=0).max() / 200
    return (scale, origin) if scale > 0 and is_in_place.mean() >= _LEAST_IN_PLACE else None


@cache
def _world() -> tuple[Floats, Ints]:
    """Each point's longitude and latitude, and the number of its line."""
    with np.load(DATA) as data:
        lengths = data["lengths"]
        return data["moves"].T.cumsum(axis=0) / PARTS_OF_A_DEGREE, np.repeat(np.arange(len(lengths)), lengths)

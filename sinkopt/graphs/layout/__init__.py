"""Node positions, computed once in Python so that no node ever moves in the browser.

`stress` draws a graph so that distances follow hops. That is the best picture of a grid or of a handful of nodes, but
it mixes communities and crowds hubs. So other graphs only start there, and `forces` spreads them over the panel. Last,
`spacing` parts the nodes that would touch. Weights and directions play no part, so the switches move no node.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree

from sinkopt.graphs.document import Document
from sinkopt.graphs.layout.forces import relaxed
from sinkopt.graphs.layout.plane import Plane, coordinates, upright, widened
from sinkopt.graphs.layout.spacing import has_room, spaced
from sinkopt.graphs.layout.stress import HANDFUL, stress_layout
from sinkopt.order import natural_key

_MOST_COILED = 1_000  # A longer path or strip would cross itself if it were coiled to give its nodes room.


def placed(document: Document) -> Document:
    """The document with whole-number positions at the canvas's scale: its own, or else a layout."""
    points = np.array(document.positions or np.zeros((len(document.nodes), 2)), dtype=float).reshape(-1, 2)
    usable = np.isfinite(points).all() and np.abs(points).max(initial=0) < 1e150
    if not usable or len(np.unique(points, axis=0)) <= max(1, len(points) / 2):
        return tidied(document)
    return _scaled(document, points)


def tidied(document: Document) -> Document:
    """The document laid out afresh. The order of its nodes and arcs makes no difference."""
    size = len(document.nodes)
    if size < 2:
        return replace(document, positions=((0, 0),) * size)
    place = np.argsort(sorted(range(size), key=lambda node: natural_key(document.nodes[node])))
    ends = place[np.array([arc[:2] for arc in document.arcs], dtype=int).reshape(-1, 2)].astype(np.int32)
    arcs = sparse.csr_array((np.ones(len(ends)), (ends[:, 0], ends[:, 1])), shape=(size, size))
    return _scaled(document, coordinates(_layout((arcs + arcs.T).sign().tocsr()))[place])


def _scaled(document: Document, points: NDArray[np.float64]) -> Document:
    points = points - (points.max(axis=0) + points.min(axis=0)) / 2
    points *= 90 * np.sqrt(len(points)) / np.abs(points).max()
    return replace(document, positions=tuple((x, y) for x, y in np.rint(points).astype(int).tolist()))


def _layout(joined: sparse.csr_array) -> Plane:
    plane = upright(stress_layout(joined))
    if len(plane) <= HANDFUL or _is_lattice(plane, joined):
        if len(plane) > _MOST_COILED:
            return plane
        if has_room(plane):
            return spaced(plane)
    return spaced(widened(upright(relaxed(plane, joined))))


def _is_lattice(plane: Plane, joined: sparse.csr_array) -> bool:
    """Whether no edge is long, and nearly every node is joined to the node that is nearest to it."""
    tails, heads = joined.nonzero()
    lengths = np.abs(plane[tails] - plane[heads])
    if not len(lengths) or lengths.max() > 2 * np.median(lengths):
        return False
    nearest = KDTree(coordinates(plane)).query(coordinates(plane), 2)[1][:, 1]
    return bool((nearest[tails] == heads).sum() >= 0.97 * len(plane))

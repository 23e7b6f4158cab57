"""Node positions, computed once in Python so that no node ever moves in the browser.

`stress` draws a graph so that distances follow hops. That is the best picture of a grid or of a handful of nodes, but
it mixes communities and crowds hubs. So other graphs only start there, and `forces` spreads them over the panel. A
long, thin graph keeps its outline meanwhile. Last, `spacing` parts the nodes that would touch. Weights and directions
play no part, so the switches move no node.
"""

from dataclasses import replace

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

from sinkopt.graphs.document import Document
from sinkopt.graphs.layout.forces import relaxed
from sinkopt.graphs.layout.plane import Plane, coordinates, upright, widened
from sinkopt.graphs.layout.spacing import has_room, spaced
from sinkopt.graphs.layout.stress import HANDFUL, stress_layout
from sinkopt.order import natural_key

_MOST_FOLDED = 300  # A longer path or ring would lose its shape if it were folded to give its nodes room.
_MOST_LATTICE_DEGREE = 8
_MOST_TRIED = 400
_MOST_THIN_DEGREE = 2.6  # on average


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
    laid_out = _scaled(document, coordinates(_layout((arcs + arcs.T).sign().tocsr()))[place])
    return replace(laid_out, layout=laid_out.positions)


def has_own_positions(document: Document) -> bool:
    """Whether `tidied` would move its nodes. A large graph that we did not just lay out is taken to have its own."""
    if document.positions == document.layout:
        return False
    return len(document.nodes) > _MOST_TRIED or tidied(document).positions != document.positions


def _scaled(document: Document, points: NDArray[np.float64]) -> Document:
    points = points - (points.max(axis=0) + points.min(axis=0)) / 2
    points *= 90 * np.sqrt(len(points)) / np.abs(points).max()
    return replace(document, positions=tuple((x, y) for x, y in np.rint(points).astype(int).tolist()))


def _layout(adjacency: sparse.csr_array) -> Plane:
    plane = upright(stress_layout(adjacency))
    thin = _is_long_and_thin(plane, adjacency)
    if _is_lattice(plane, adjacency) and (not thin or len(plane) > _MOST_FOLDED or has_room(plane)):
        return plane
    if len(plane) <= HANDFUL and has_room(plane):
        return spaced(plane)
    return spaced(widened(upright(relaxed(plane, adjacency, keep_shape=thin))))


def _is_long_and_thin(plane: Plane, adjacency: sparse.csr_array) -> bool:
    """Whether it is like a path, a ring or a deep tree: connected, with few cycles, and many hops across."""
    if adjacency.nnz > _MOST_THIN_DEGREE * len(plane) or csgraph.connected_components(adjacency)[0] > 1:
        return False
    return bool(np.ptp(plane.real) > np.sqrt(len(plane)))


def _is_lattice(plane: Plane, adjacency: sparse.csr_array) -> bool:
    """Whether degrees are low, no edge is long, nodes keep their distance, and most are joined to their nearest."""
    if not 0 < np.diff(adjacency.indptr).max() <= _MOST_LATTICE_DEGREE:
        return False
    tails, heads = adjacency.nonzero()
    lengths = np.abs(plane[tails] - plane[heads])
    gaps, nearest = (column[:, 1] for column in scipy.spatial.KDTree(coordinates(plane)).query(coordinates(plane), 2))
    even = lengths.max() < 2 * np.median(lengths) < 4 * np.quantile(gaps, 0.002)
    return bool(even and (nearest[tails] == heads).sum() >= 0.85 * len(plane))

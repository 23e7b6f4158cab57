"""Node positions, computed once in Python so that no node ever moves in the browser.

Stress majorisation from a classical-scaling start. Large graphs keep only the distances to a few pivots and
along edges, which takes a second where networkx's spring layout takes minutes.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

from sinkopt.graphs.document import Document
from sinkopt.order import natural_key
from sinkopt.progress import report

Points = NDArray[np.float64]

_ALL_PAIRS_NODES = 300
_PIVOTS = 60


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
    joined = sparse.csr_array((np.ones(len(ends)), (ends[:, 0], ends[:, 1])), shape=(size, size))
    return _scaled(document, _stress_layout((joined + joined.T).tocsr())[place])


def _scaled(document: Document, points: Points) -> Document:
    points = points - (points.max(axis=0) + points.min(axis=0)) / 2
    points *= 90 * np.sqrt(len(points)) / np.abs(points).max()
    return replace(document, positions=tuple((x, y) for x, y in np.rint(points).astype(int).tolist()))


def _stress_layout(joined: sparse.csr_array) -> Points:
    size, random = joined.shape[0], np.random.default_rng(0)
    small = size <= _ALL_PAIRS_NODES
    pivots, distances = _pivot_distances(joined, size if small else _PIVOTS)
    centred = distances**2 - (distances**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes, lengths, _ = np.linalg.svd(centred, full_matrices=False)
    plane = axes[:, :2] * np.sqrt(lengths[:2]) @ np.array([1, 1j])  # a point is a complex number
    plane *= distances.mean() / np.abs(plane[:, None] - plane[pivots]).mean()
    plane += random.normal(0, 0.05, size) + 1j * random.normal(0, 0.05, size)

    # A pivot stands for its share of the graph. Small graphs stress near pairs, which brings clusters out.
    weights = np.where(distances > 0, np.maximum(distances, 1) ** -2, 0) * (1 if small else (size / _PIVOTS) ** 0.5)
    tails, heads = joined.nonzero()
    edge_weight = 1.0 if size > 20 else 0.0
    total = weights.sum(axis=1) + edge_weight * np.bincount(tails, minlength=size)
    rounds = 150 if small else min(90, max(25, 400_000 // size))
    for done in range(rounds):
        report("Laying out the graph", done / rounds)
        pulled = (weights * (plane[pivots] + distances * _unit(plane[:, None] - plane[pivots]))).sum(axis=1)
        along = edge_weight * (plane[heads] + 0.7 * _unit(plane[tails] - plane[heads]))
        pulled += np.bincount(tails, along.real, size) + 1j * np.bincount(tails, along.imag, size)
        plane += 0.9 * (pulled / total - plane)
    plane = _without_overlaps(plane) if small else _without_heaps(plane)
    plane -= plane.mean()
    plane *= np.exp(-0.5j * np.angle((plane**2).sum()))  # the long axis lies across the screen
    widening = np.clip(1.35 * np.ptp(plane.imag) / np.ptp(plane.real), 1, 1.25) if size > 20 else 1  # screens are wide
    return np.column_stack([widening * plane.real, plane.imag])


def _pivot_distances(joined: sparse.csr_array, number: int) -> tuple[list[int], Points]:
    """Hops from every node to `number` far-apart pivots. Other components count as just out of reach."""
    if number == joined.shape[0]:
        pivots, distances = list(range(number)), csgraph.shortest_path(joined, unweighted=True)
    else:
        pivots, columns = [], []
        nearest = np.diff(joined.indptr) + float(joined.shape[0])
        for _ in range(number):
            pivots.append(int(np.argmax(nearest)))
            columns.append(csgraph.dijkstra(joined, unweighted=True, indices=pivots[-1]))
            nearest = np.where(np.isfinite(columns[-1]), np.minimum(nearest, columns[-1]), nearest)
        distances = np.column_stack(columns)
    reachable = np.isfinite(distances)
    return pivots, np.where(reachable, distances, distances[reachable].max() / 2 + 1.5)


def _unit(vectors: NDArray[np.complex128]) -> NDArray[np.complex128]:
    return vectors / np.maximum(np.abs(vectors), 1e-9)


def _without_overlaps(plane: NDArray[np.complex128]) -> NDArray[np.complex128]:
    gap = 0.55 * max(np.ptp(plane.real), np.ptp(plane.imag)) / np.sqrt(max(len(plane), 30))
    for _ in range(40):
        apart = plane[:, None] - plane
        plane = plane + 0.3 * (np.maximum(gap - np.abs(apart), 0) * _unit(apart)).sum(axis=1)
    return plane


def _without_heaps(plane: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """A hub's leaves are alike to every pivot and land on one spot. Each heap opens into a sunflower spiral."""
    gap = min(0.15, 0.2 * max(np.ptp(plane.real), np.ptp(plane.imag)) / np.sqrt(len(plane)))
    cells = np.unique(np.round(plane / gap), return_inverse=True)[1]
    order = np.argsort(cells, kind="stable")
    turn = np.empty(len(plane))
    turn[order] = np.arange(len(plane)) - np.searchsorted(cells[order], cells[order])
    return plane + 0.9 * gap * np.sqrt(turn) * np.exp(2.39996j * turn)

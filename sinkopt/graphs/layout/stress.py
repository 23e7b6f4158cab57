"""Distances in the drawing follow hops in the graph: stress majorisation from a classical-scaling start.

Large graphs keep only the distances to a few pivots and along edges.

Gansner, Koren and North, "Graph Drawing by Stress Majorization", 2004. The start is pivot MDS: Brandes and Pich,
"Eigensolver Methods for Progressive Multidimensional Scaling of Large Data", 2006.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

from sinkopt.graphs.layout.plane import PHASE, Nodes, Plane, summed, unit
from sinkopt.progress import report

HANDFUL = 20

_ALL_PAIRS_NODES = 300
_PIVOTS = 40
_DRAWN_COMPONENTS = 20
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def stress_layout(adjacency: sparse.csr_array) -> Plane:
    """A drawing of the graph with this symmetric adjacency matrix.

    Past a handful of nodes, components are drawn one by one and wind outward from the largest, each with an area in
    proportion to its nodes. All but the largest few are only scattered over their areas, for the forces to untangle.
    """
    size = adjacency.shape[0]
    random = np.random.default_rng(0)
    number, labels = csgraph.connected_components(adjacency)
    if number == 1 or size <= HANDFUL:
        return _majorised(adjacency, random)
    sizes = np.bincount(labels)
    order = np.argsort(-sizes, kind="stable")
    radii = np.sqrt(sizes[order])
    orbits = np.maximum(np.sqrt(np.cumsum(sizes[order])), radii[0] + radii)
    orbits[0] = 0
    plane = (random.normal(0, 0.5, size) + 1j * random.normal(0, 0.5, size)).astype(complex)
    for component in order[:_DRAWN_COMPONENTS]:
        if len(members := np.flatnonzero(labels == component)) > 3:
            part = _majorised(adjacency[members][:, members], random)
            plane[members] = (part - part.mean()) / (np.sqrt(2) * part.std())
    rank = np.argsort(order)[labels]
    return radii[rank] * plane + orbits[rank] * np.exp(1j * _GOLDEN_ANGLE * rank)


def _majorised(adjacency: sparse.csr_array, random: np.random.Generator) -> Plane:
    size = adjacency.shape[0]
    small = size <= _ALL_PAIRS_NODES
    pivots, distances = _all_distances(adjacency) if small else _pivot_distances(adjacency)
    plane = _classical_scaling(distances)
    plane *= distances.mean() / np.abs(plane[:, None] - plane[pivots]).mean()
    plane += random.normal(0, 0.05, size) + 1j * random.normal(0, 0.05, size)

    # A pivot stands for its share of the graph. It pulls no harder on the nodes beside it, or it would dent a grid.
    region_radius = max(1, distances.min(axis=1).max())
    weights = np.where(distances > 0, np.maximum(distances, region_radius) ** -2, 0) * (size / len(pivots)) ** 0.5
    spans = weights * distances
    tails, heads = adjacency.nonzero() if not small else (pivots[:0], pivots[:0])
    total = weights.sum(axis=1) + np.bincount(tails, minlength=size)
    rounds = int(np.clip(8e6 // (distances.size + len(tails)), 5, 150 if small else 60))
    for _ in range(rounds):
        report(PHASE)
        pulled = (weights * plane[pivots] + spans * unit(plane[:, None] - plane[pivots])).sum(axis=1)
        pulled += summed(tails, plane[heads] + unit(plane[tails] - plane[heads]), size)
        plane += 0.9 * (pulled / total - plane)
    return plane


def _classical_scaling(distances: NDArray[np.float64]) -> Plane:
    centred = distances**2 - (distances**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes, lengths, _ = np.linalg.svd(centred, full_matrices=False)
    return axes[:, :2] * np.sqrt(lengths[:2]) @ np.array([1, 1j])


def _all_distances(adjacency: sparse.csr_array) -> tuple[Nodes, NDArray[np.float64]]:
    """Every node as a pivot. Other components count as just out of reach."""
    distances = csgraph.shortest_path(adjacency, unweighted=True)
    reachable = np.isfinite(distances)
    return np.arange(len(distances)), np.where(reachable, distances, distances[reachable].max() / 2 + 1.5)


def _pivot_distances(adjacency: sparse.csr_array) -> tuple[Nodes, NDArray[np.float64]]:
    """Far-apart pivots in a connected graph, from its largest hub on, and the hops from every node to each."""
    pivots = []
    columns = []
    nearest = np.diff(adjacency.indptr) + float(adjacency.shape[0])
    for _ in range(_PIVOTS):
        report(PHASE)
        pivots.append(np.argmax(nearest))
        columns.append(csgraph.dijkstra(adjacency, indices=pivots[-1]))
        nearest = np.minimum(nearest, columns[-1])
    return np.array(pivots), np.column_stack(columns)

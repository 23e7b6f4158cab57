"""Forces that gather communities and spread the graph over the panel.

- Nodes repel as charges do in the plane, by 1 / distance. A charge is the root of the degree, so hubs get more room.
- Gravity grows with the distance from the centre. Against the repulsion alone it gives an evenly filled disc, with unit
  area for unit charge, so nothing strays far. To keep a drawing's shape, each node has a centre of its own, and the
  shape only swells.
- Each node has a pull in proportion to its charge, and shares it among its edges. So a leaf stays by its hub, while two
  hubs hardly pull on each other. Edges in triangles get more of it.
- Edges start as strong springs, which unfold the graph. They end weaker, and with a pull that does not grow with their
  length, so that the few edges between two communities cannot drag them into each other.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from sinkopt.graphs.layout.plane import PHASE, Nodes, Plane, summed, unit
from sinkopt.graphs.layout.repulsion import Repulsion
from sinkopt.progress import report

_FIRST_PULL = 12  # times the last
_MOMENTUM = 0.9
_TRIANGLE_BONUS = 4
_MOST_TWO_STEP_WALKS = 10_000_000
_HUBS = 16
_HUB_GAP = 0.13  # of the drawing's width


def relaxed(plane: Plane, adjacency: sparse.csr_array, *, keep_shape: bool) -> Plane:
    """The drawing after the forces have worked on it."""
    size = len(plane)
    tails, heads = (ends.astype(np.intp) for ends in sparse.triu(adjacency).nonzero())
    degrees = np.maximum(np.diff(adjacency.indptr), 1)
    charges = np.sqrt(degrees) / np.sqrt(degrees).mean()
    pulls = _last_pull(degrees) * _shares(adjacency, tails, heads, charges)
    repulsion = Repulsion(charges)
    hubs = _hubs(degrees)

    plane = (plane - plane.mean()) / plane.std() * np.sqrt(size / (2 * np.pi))
    homes = _hold(size) * plane if keep_shape else 0
    velocity = np.zeros_like(plane)
    rounds = int(np.clip(1.2e7 // (2 * size + len(tails)), 50, 300))
    for done in np.arange(rounds) / rounds:
        report(PHASE, float(done))
        early = max(0, 1 - done / 0.8)
        along = plane[heads] - plane[tails]
        springs = pulls * _FIRST_PULL**early * (1 + np.abs(along) ** 2) ** (0.35 * early - 0.5)
        along *= springs
        force = charges * (repulsion.field(plane) - np.pi * (plane - homes))
        force += summed(tails, along, size) - summed(heads, along, size)
        # A force over the stiffness is the step that would cancel it if the other nodes stood still.
        step = force / (2 * np.pi * charges + np.bincount(tails, springs, size) + np.bincount(heads, springs, size))
        step[hubs] += _parting(plane[hubs], _HUB_GAP * np.sqrt(8) * plane.std())
        velocity = _MOMENTUM * velocity + min(1, 4 * (1 - done)) * step
        plane = plane + velocity
    return plane


def _hold(size: int) -> float:
    """The size of a kept shape, before it swells, over that of the disc. Few nodes need little swelling for room."""
    return float(np.clip(14 / np.sqrt(size), 0.6, 1.5))


def _last_pull(degrees: NDArray[np.integer]) -> float:
    """Enough to part the communities of a large or dense graph, and little enough to leave edges in view."""
    return float(0.35 * np.sqrt(len(degrees) * min(degrees.mean(), 8)))


def _shares(
    adjacency: sparse.csr_array, tails: Nodes, heads: Nodes, charges: NDArray[np.float64]
) -> NDArray[np.float64]:
    """What each edge gets of the charges at its ends. Triangles are left out where there are too many to count."""
    size = len(charges)
    degrees = np.diff(adjacency.indptr).astype(float)
    claims = np.ones(len(tails))
    if len(tails) and (degrees**2).sum() <= _MOST_TWO_STEP_WALKS:
        common = (adjacency @ adjacency).multiply(adjacency).tocsr()[tails, heads]
        claims += _TRIANGLE_BONUS * common / np.sqrt(degrees[tails] * degrees[heads])
    totals = np.bincount(tails, claims, size) + np.bincount(heads, claims, size)
    return claims * (charges[tails] / totals[tails] + charges[heads] / totals[heads]) / 2


def _hubs(degrees: NDArray[np.integer]) -> Nodes:
    """The few nodes whose degrees stand out. They are the likely sinks, whose names need room."""
    largest = np.argsort(-degrees, kind="stable")[:_HUBS]
    return largest[degrees[largest] > 2 * degrees.mean()]


def _parting(hubs: Plane, gap: float) -> Plane:
    apart = hubs[:, None] - hubs
    return 0.3 * (np.maximum(gap - np.abs(apart), 0) * unit(apart)).sum(axis=1)

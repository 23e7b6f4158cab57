"""F after deleting or exchanging one sink, for all such moves at once."""

from collections.abc import Sequence

import numpy as np

from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.green import Green
from sinkopt.walk.factor.memory import require_memory
from sinkopt.walk.updates.afresh import Afresh
from sinkopt.walk.updates.bordered import Bordered


def swap_costs(green: Green, sinks: Sequence[int], tolerance: float) -> tuple[Floats, Floats]:
    """For two or more added sinks: each F(A − a), and each F(A − a + j) (∞ where j cannot join). O(N·|A|²)."""
    nodes = np.array(sinks)
    require_memory(80.0 * len(nodes) * green.size, f"Exchanging among {len(nodes):,} sinks", "Try a smaller K.")
    noise = green.noise[nodes].max()
    if noise < np.inf:
        cost, dropped, swapped = _by_updates(green, nodes)
        if green.negligible(noise, min(cost, swapped.min()), tolerance):
            return green.snapped(dropped), green.snapped(swapped)
    return Afresh(green, nodes).swap_costs(nodes)


def _by_updates(green: Green, nodes: Ints) -> tuple[float, Floats, Floats]:
    """F(A) as well, all from g.

    Deleting a adds φ ψᵀ / Z_aa to M. φ is each walker's chance of ending at a, and ψ the same for the reversed walk.
    """
    bordered = Bordered(green, nodes)
    own = slice(len(nodes))
    psi = bordered.solve(bordered.rows)
    phi = psi if green.symmetric else bordered.solve(bordered.columns, transposed=True)
    weight = psi @ green.degrees
    walkers = phi @ green.sources
    times = green.times - weight @ bordered.columns
    visits = green.visits - walkers @ bordered.rows
    diagonal = green.diagonal - (phi * bordered.rows).sum(axis=0)
    cost = float(times @ green.sources)

    pivots = bordered.solve(np.eye(len(psi))).diagonal()[own, None]
    phi = phi[own]
    psi = psi[own]
    weight = weight[own, None]
    walkers = walkers[own, None]
    dropped = cost + walkers * weight / pivots
    gains = (times + phi * (weight / pivots)) * (visits + psi * (walkers / pivots))
    gains /= np.maximum(diagonal + phi * psi / pivots, 1e-150)
    swapped = dropped - gains
    swapped[:, nodes] = swapped[:, green.barred] = np.inf
    return cost, dropped[:, 0], swapped

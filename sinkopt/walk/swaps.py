"""F after deleting or exchanging one sink, for all such moves at once."""

from collections.abc import Sequence

import numpy as np

from sinkopt.walk.dense import Floats
from sinkopt.walk.green import Green
from sinkopt.walk.memory import require_memory


def swap_costs(green: Green, sinks: Sequence[int]) -> tuple[Floats, Floats]:
    """F(A − a) for each sink a, and F(A − a + j) for each a and node j (∞ where j is in A). O(N·|A|²).

    With Z the inverse of g's block on A bordered by ones, deleting a adds φ ψᵀ / Z_aa to M. φ is each
    walker's chance of ending at a, and ψ the same for the reversed walk.
    """
    nodes, size = np.array(sinks), len(sinks)
    if size == 1:
        swapped = green.single_costs[None].copy()
        swapped[0, nodes] = np.inf
        return np.array([np.inf]), swapped
    require_memory(80.0 * size * green.size, f"Exchanging among {size:,} sinks", "Try a smaller K.")
    ones = np.ones((1, green.size))
    columns = np.concatenate([green.columns(nodes), ones])
    rows = columns if green.symmetric else np.concatenate([green.rows(nodes), ones])
    border = np.ones((size + 1, size + 1))
    border[:, :-1], border[-1, -1] = rows[:, nodes], 0
    inverse = np.linalg.inv(border)
    psi = inverse @ rows
    phi = psi if green.symmetric else inverse.T @ columns
    weight, walkers = psi @ green.degrees, phi.sum(axis=1)
    times, visits = green.times - weight @ columns, green.visits - walkers @ rows
    diagonal = green.diagonal - (phi * rows).sum(axis=0)

    pivots = inverse.diagonal()[:-1]
    dropped = times.sum() + (walkers * weight)[:-1] / pivots
    phi, psi = phi[:-1], psi[:-1]
    gains = (times + phi * (weight[:-1] / pivots)[:, None]) * (visits + psi * (walkers[:-1] / pivots)[:, None])
    gains /= np.maximum(diagonal + phi * psi / pivots[:, None], 1e-150)
    swapped = dropped[:, None] - gains
    swapped[:, nodes] = np.inf
    return dropped, swapped

"""F after deleting or exchanging one sink, for all such moves at once."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import lu_factor, lu_solve

from sinkopt.walk.afresh import Afresh
from sinkopt.walk.dense import Floats
from sinkopt.walk.factor import Ints
from sinkopt.walk.green import Green
from sinkopt.walk.memory import require_memory
from sinkopt.walk.rounding import TOLERANCE, negligible


def swap_costs(green: Green, sinks: Sequence[int], tolerance: float = TOLERANCE) -> tuple[Floats, Floats]:
    """F(A − a) for each sink a, and F(A − a + j) for each a and node j (∞ where j is in A). O(N·|A|²)."""
    nodes, size = np.array(sinks), len(sinks)
    if size == 1:
        swapped = green.single_costs[None].copy()
        swapped[0, nodes] = np.inf
        return np.array([np.inf]), swapped
    require_memory(80.0 * size * green.size, f"Exchanging among {size:,} sinks", "Try a smaller K.")
    noise = green.noise[nodes].max()
    if noise < np.inf:
        cost, dropped, swapped = _by_updates(green, nodes)
        if negligible(noise, min(cost, swapped.min()), tolerance):
            return dropped, swapped
    return Afresh(green, nodes).swap_costs(nodes)


def _by_updates(green: Green, nodes: Ints) -> tuple[float, Floats, Floats]:
    """F(A) as well, all from g.

    With Z the inverse of g's block on A bordered by ones, deleting a adds φ ψᵀ / Z_aa to M. φ is each
    walker's chance of ending at a, and ψ the same for the reversed walk.
    """
    size = len(nodes)
    # A border of g's own magnitude, and solves rather than products with Z, keep the error within g's noise.
    edge = np.full((1, green.size), green.diagonal[nodes].max())
    columns = np.concatenate([green.columns(nodes), edge])
    rows = columns if green.symmetric else np.concatenate([green.rows(nodes), edge])
    border = np.full((size + 1, size + 1), edge[0, 0])
    border[:, :-1], border[-1, -1] = rows[:, nodes], 0
    factors = lu_factor(border, check_finite=False)
    psi = lu_solve(factors, rows, check_finite=False)
    phi = psi if green.symmetric else lu_solve(factors, columns, trans=1, check_finite=False)
    weight, walkers = psi @ green.degrees, phi.sum(axis=1)
    times, visits = green.times - weight @ columns, green.visits - walkers @ rows
    diagonal = green.diagonal - (phi * rows).sum(axis=0)

    pivots = lu_solve(factors, np.eye(size + 1), check_finite=False).diagonal()[:-1]
    dropped = times.sum() + (walkers * weight)[:-1] / pivots
    phi, psi = phi[:-1], psi[:-1]
    gains = (times + phi * (weight[:-1] / pivots)[:, None]) * (visits + psi * (walkers[:-1] / pivots)[:, None])
    gains /= np.maximum(diagonal + phi * psi / pivots[:, None], 1e-150)
    swapped = dropped[:, None] - gains
    swapped[:, nodes] = np.inf
    return float(times.sum()), dropped, swapped

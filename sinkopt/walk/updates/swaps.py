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
    """F(A) as well, all from g."""
    smaller = LeavingOut(green, nodes)
    swapped = smaller.costs[:, None] - smaller.times * smaller.visits / smaller.diagonal
    swapped[:, nodes] = swapped[:, green.barred] = np.inf
    return smaller.cost_of_all, smaller.costs, swapped


class LeavingOut:
    """The sets that are left when one sink is deleted from A, a row each, with their F, h, sᵀM and M_jj.

    Deleting a adds φ ψᵀ / Z_aa to M. φ is each walker's chance of ending at a, and ψ the same for the reversed walk.
    """

    def __init__(self, green: Green, sinks: Sequence[int] | Ints) -> None:
        self._green = green
        bordered = self._bordered = Bordered(green, sinks)
        own = self._own = slice(len(sinks))
        psi = self._psi = bordered.solve(bordered.rows)
        phi = self._phi = psi if green.symmetric else bordered.solve(bordered.columns, transposed=True)
        weight = psi @ green.degrees
        walkers = phi @ green.sources
        times = green.times - weight @ bordered.columns
        visits = green.visits - walkers @ bordered.rows
        diagonal = green.diagonal - (phi * bordered.rows).sum(axis=0)
        self.cost_of_all = float(times @ green.sources)

        pivots = self._pivots = bordered.solve(np.eye(len(psi))).diagonal()[own, None]
        self.costs: Floats = self.cost_of_all + walkers[own] * weight[own] / pivots[:, 0]
        self.times: Floats = times + phi[own] * (weight[own, None] / pivots)
        self.visits: Floats = visits + psi[own] * (walkers[own, None] / pivots)
        self.diagonal: Floats = np.maximum(diagonal + phi[own] * psi[own] / pivots, 1e-150)

    def apply(self, vectors: Floats, transposed: bool = False) -> Floats:
        """Each set's M, or its transpose, times that set's row of `vectors`."""
        left, right = (self._psi, self._phi) if transposed else (self._phi, self._psi)
        lines = self._bordered.rows if transposed else self._bordered.columns
        drained = vectors @ right.T
        freed = left[self._own] * (drained.diagonal()[:, None] / self._pivots)
        return np.asarray(self._green.apply_each(vectors, transposed) - drained @ lines + freed)

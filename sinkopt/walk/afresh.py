"""One set of sinks from a factorisation of its own: slow beside updates, but right however wide the weights.

The factorisation never subtracts, so h, 1ᵀM, M_jj and the gains (1ᵀM)_j h_j / M_jj all keep their digits.
F(A) less a gain does not, when it is far below F(A). So sets one move away come from a formula that has no
such difference. Let φ and ψ be M times the weights into and out of sink a, Φ = 1 + Σφ the walkers that end
there, Ψ = d_a + ψᵀd the weight that drains there, and c the conductance from a to the other sinks. Then

    F(A − a) = F(A) + ΦΨ / c,
    F(A − a + j) = F(A ∪ {j}) + (Φ − φ_j (1ᵀM)_j / M_jj) (Ψ − ψ_j h_j / M_jj) / (c + φ_j ψ_j / M_jj).
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from sinkopt.walk.dense import Floats
from sinkopt.walk.diagonal import inverse_diagonal
from sinkopt.walk.factor import Factor, Ints
from sinkopt.walk.green import Green
from sinkopt.walk.rounding import ROUNDING, TOLERANCE, WORST_PIVOT_ERROR


def afresh_work(green: Green) -> float:
    """What one `Afresh` costs, roughly, in candidate gains."""
    return 1e5 + 2000 * green.size + 30 * green.flows.nnz + green.core_size**3 / 200


class Afresh:
    def __init__(self, green: Green, sinks: Sequence[int] | Ints) -> None:
        self.green, self.sinks = green, np.array(sinks, dtype=np.intp)
        self._factor = Factor(green.flows, self.sinks, green.symmetric, once=True)
        self.times = self._factor.solve(green.degrees)
        self.cost = float(self.times.sum())

    @cached_property
    def visits(self) -> Floats:
        return self._factor.solve(np.ones(self.green.size), transposed=True)

    @cached_property
    def diagonal(self) -> Floats:
        """M_jj, with 1 at the sinks so that it can divide."""
        diagonal = inverse_diagonal(self._factor)
        diagonal[self.sinks] = 1
        return diagonal

    @property
    def noise(self) -> float:
        """The most that rounding adds to an F found by updating this set's M."""
        most_returns = np.delete(self.diagonal * self.green.degrees, self.sinks).max(initial=0)
        return ROUNDING * self.cost if ROUNDING * most_returns < WORST_PIVOT_ERROR else np.inf

    def gains(self) -> Floats:
        """F(A) − F(A ∪ {j}) for every node j; −∞ where j is in A."""
        gains = self.visits / self.diagonal * self.times
        gains[self.sinks] = -np.inf
        return gains

    def matrix(self, nodes: Ints) -> Floats:
        """M on the rows and columns of `nodes`."""
        blocks = []
        for some in np.array_split(nodes, len(nodes) // 64 + 1):
            units = np.zeros((self.green.size, len(some)))
            units[some, np.arange(len(some))] = 1
            blocks.append(self._factor.solve(units)[nodes])
        return np.concatenate(blocks, axis=1)

    def costs_after(self) -> Floats:
        """F(A ∪ {j}) for every node j; ∞ where j is in A.

        Where adding the best node takes most digits away, the others are reached by swapping from that set.
        """
        costs, anchor = self.cost - self.gains(), self.cost
        while ROUNDING * anchor > TOLERANCE * max(costs.min(), 1):
            best = int(np.argmin(costs))
            grown = Afresh(self.green, [*self.sinks, best])
            costs = grown.swap_costs(np.array([best]))[1][0]
            costs[best] = grown.cost
            anchor = grown.cost
        return costs

    def swap_costs(self, leaving: Ints) -> tuple[Floats, Floats]:
        """F(A − a) for each sink a of `leaving`, and F(A − a + j) for each node j (∞ where j is in A)."""
        flows, degrees = self.green.flows, self.green.degrees
        out_of = flows[leaving].toarray()
        psi = self._factor.solve(out_of.T, transposed=True).T
        phi = psi if self.green.symmetric else self._factor.solve(flows[:, leaving].toarray()).T
        between = (out_of + psi @ flows)[:, self.sinks]
        conductance = between.sum(axis=1, where=leaving[:, None] != self.sinks)[:, None]
        walkers, weight = 1 + phi.sum(axis=1, keepdims=True), (degrees[leaving] + psi @ degrees)[:, None]

        walkers_left = walkers - phi * (self.visits / self.diagonal)
        weight_left = weight - psi * (self.times / self.diagonal)
        swapped = self.cost - self.gains() + walkers_left * weight_left / (conductance + phi * (psi / self.diagonal))
        return self.cost + (walkers * weight / conductance)[:, 0], swapped

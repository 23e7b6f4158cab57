"""One set of sinks from a factorisation of its own: slow beside updates, but right however wide the weights.

The factorisation never subtracts, so h, sᵀM, M_jj and the gains (sᵀM)_j h_j / M_jj all keep their digits.
F(A) less a gain does not, when it is far below F(A). So sets one move away come from a formula that has no
such difference. Let φ and ψ be M times the weights into and out of sink a, Φ = s_a + sᵀφ the walkers that end
there, Ψ = d_a + ψᵀd the weight that drains there, and c the conductance from a to the other sinks. Then

    F(A − a) = F(A) + ΦΨ / c,
    F(A − a + j) = F(A ∪ {j}) + (Φ − φ_j (sᵀM)_j / M_jj) (Ψ − ψ_j h_j / M_jj) / (c + φ_j ψ_j / M_jj).

The two brackets do subtract. That matters only where few nodes are sources, and such a set is then solved by itself.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from sinkopt.progress import report
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.diagonal import inverse_diagonal
from sinkopt.walk.factor.green import Green
from sinkopt.walk.factor.laplacian import factorise_grounded
from sinkopt.walk.updates.rounding import ROUNDING, WORST_PIVOT_ERROR


def afresh_work(green: Green) -> float:
    """What one `Afresh` costs, roughly, in candidate gains."""
    return 1e5 + 2000 * green.size + 30 * green.weights.nnz + (green.core_size**3 + green.front_operations / 2) / 200


class Afresh:
    """One set of sinks with a factorisation of its own. `times` is its h, `cost` its F, and `visits` is sᵀM."""

    def __init__(self, green: Green, added: Sequence[int] | Ints) -> None:
        self.green = green
        self.added = np.array(added, dtype=np.intp)
        self.sinks = np.concatenate([green.kept, self.added])
        self._factor = factorise_grounded(green, self.sinks, once=True)
        self.times = self._factor.solve(green.degrees)
        self.cost = float(green.sources @ self.times)

    @cached_property
    def visits(self) -> Floats:
        return self._factor.solve(self.green.sources, transposed=True)

    @cached_property
    def diagonal(self) -> Floats:
        """M_jj, with 1 at the sinks so that it can divide."""
        diagonal = inverse_diagonal(self._factor)
        diagonal[self.sinks] = 1
        return diagonal

    @cached_property
    def noise(self) -> float:
        """The most that rounding adds to an F found by updating this set's M."""
        most_returns = np.delete(self.diagonal * self.green.leaving, self.sinks).max(initial=0)
        return ROUNDING * self.cost if ROUNDING * most_returns < WORST_PIVOT_ERROR else np.inf

    def gains(self) -> Floats:
        """F(A) − F(A ∪ {j}) for every node j; −∞ where j cannot join A."""
        gains = self.visits / self.diagonal * self.times
        gains[self.added] = gains[self.green.barred] = -np.inf
        return gains

    def matrix(self, nodes: Ints) -> Floats:
        """M on the rows and columns of `nodes`."""
        groups = np.array_split(nodes, len(nodes) // 64 + 1)
        return np.concatenate([self._factor.inverse_columns(some)[nodes] for some in groups], axis=1)

    def costs_after(self) -> Floats:
        """F(A ∪ {j}) for every node j; ∞ where j cannot join A.

        Where adding the best node takes most digits away, the others are reached by swapping from that set.
        """
        costs = self.cost - self.gains()
        anchor = self.cost
        while not self.green.negligible(ROUNDING * anchor, costs.min()):
            best = int(np.argmin(costs))
            grown = Afresh(self.green, [*self.added, best])
            costs = grown.swap_costs(np.array([best]))[1][0]
            costs[best] = grown.cost
            anchor = grown.cost
        return self.green.snapped(costs)

    def swap_costs(self, leaving: Ints) -> tuple[Floats, Floats]:
        """F(A − a) for each sink a of `leaving`, and F(A − a + j) for each node j (∞ where j cannot join A)."""
        green = self.green
        weights = green.weights
        out_of = weights[leaving].toarray()
        psi = self._factor.solve(out_of.T, transposed=True).T
        phi = psi if green.symmetric else self._factor.solve(weights[:, leaving].toarray()).T
        between = (out_of + psi @ weights)[:, self.sinks]
        conductance = between.sum(axis=1, where=leaving[:, None] != self.sinks)[:, None]
        walkers = (green.sources[leaving] + phi @ green.sources)[:, None]
        weight = (green.degrees[leaving] + psi @ green.degrees)[:, None]
        dropped = self.cost + (walkers * weight / conductance)[:, 0]

        walkers_left = walkers - phi * (self.visits / self.diagonal)
        weight_left = weight - psi * (self.times / self.diagonal)
        widened = conductance + phi * (psi / self.diagonal)
        swapped = self.cost - self.gains() + walkers_left * weight_left / widened

        noise = ROUNDING * (walkers * (abs(weight_left) + ROUNDING * weight) + abs(walkers_left) * weight) / widened
        for row, node in np.argwhere(~green.negligible(noise, swapped - noise)).tolist():
            report("Solving sets afresh")
            swapped[row, node] = Afresh(green, [*self.added[self.added != leaving[row]], node]).cost
        return dropped, green.snapped(swapped)

"""A lower bound on the energy μᵀgμ that treats each node by itself. Undirected walks only.

Let each node's mass walk a random number of steps before its energy is counted, and call the spread mass ν. Then
g less the energy after spreading is a sum of terms Pᵗ diag(d)⁻¹ with no negative coefficient, whatever law each
node's number of steps follows. So its entries off the diagonal can be dropped, and for any potential φ

    μᵀgμ ≥ Σ R_i μ_i² + νᵀgν ≥ Σ R_i μ_i² + 2φᵀν − φᵀLφ.

A mass with *horizon* m walks one step, and then each further step with chance q = 1 − 1/m, which makes m steps on
average. Its R is r + (1 − q) r′, where r(q) is the diagonal of (diag(d) − qW)⁻¹. That is convex in q, so a backward
difference never overstates r′.

Kept sinks absorb the mass. Without them g's ground is no sink, so the stationary distribution b is taken off μ
and ν, and each step walked takes 2/vol off the bound. Loops change nothing in g, and the mass walks without them.
"""

import numpy as np
from scipy import sparse

from sinkopt.walk.factor.dense import Floats
from sinkopt.walk.factor.diagonal import inverse_diagonal
from sinkopt.walk.factor.elimination import Factor
from sinkopt.walk.factor.green import Green
from sinkopt.walk.factor.laplacian import factorise_leaking
from sinkopt.walk.updates.rounding import MARGIN

_BACKWARD_STEP = 0.02


class Spreading:
    """The bound above for one objective, with the horizons that have been added to it.

    Arrays with two axes have a row for each of the `horizons`, of which the first is 1.

    The bound for shares μ is `offset` + Σ (own_i μ_i² + 2 (drift_i + averaged(φ)_i) μ_i) − 2 b·φ − φᵀLφ.
    """

    def __init__(self, green: Green) -> None:
        self._green = green
        self._absorbs = len(green.kept) > 0
        self._moves = np.ones(green.size)
        self._moves[green.kept] = 0
        self._leaving = np.where(green.leaving > 0, green.leaving, 1)
        edges = sparse.triu(green.weights).tocoo()
        self._ends = (edges.row.astype(np.intp), edges.col.astype(np.intp))
        self._weights = edges.data
        self.background: Floats = np.zeros(green.size) if self._absorbs else green.leaving / green.leaving.sum()
        self._of_background = green.apply(self.background)
        self.offset = -float(self.background @ self._of_background)
        self._per_step = 0.0 if self._absorbs else 1 / green.leaving.sum()
        self._factors: list[Factor] = []
        self.horizons = [1.0]
        self.own: Floats = 1 / self._leaving[None]

    def add_horizon(self, horizon: float) -> None:
        """Let each node choose this horizon too. It takes two factorisations."""
        onward = 1 - 1 / horizon
        back = _BACKWARD_STEP / horizon
        earlier = inverse_diagonal(self._leaking(onward - back))[:-1] / (onward - back)
        factor = self._leaking(onward)
        returns = inverse_diagonal(factor)[:-1] / onward
        own = (1 - MARGIN) * (returns + (returns - earlier) / _BACKWARD_STEP)
        self.own = np.vstack([self.own, np.where(self._moves > 0, own, 1)])
        self._factors.append(factor)
        self.horizons.append(horizon)

    @property
    def drift(self) -> Floats:
        return self._of_background - self._per_step * np.array(self.horizons)[:, None]

    @property
    def solve_work(self) -> int:
        """What one call of `averaged` costs, as `Factor.solve_work` counts it."""
        return self._green.weights.nnz + sum(factor.solve_work for factor in self._factors)

    def grounded(self, potential: Floats) -> Floats:
        """A potential is 0 at the kept sinks."""
        return potential * self._moves

    def averaged(self, potential: Floats) -> Floats:
        """The potential where each node's mass ends up, on average."""
        pull = self._green.weights @ potential
        farther = [self._solve(at, pull) for at in range(len(self._factors))]
        return np.array([pull / self._leaving, *farther])

    def spread(self, shares: Floats) -> Floats:
        """Where the mass ends up, given the shares that take each horizon."""
        visits = shares[0] / self._leaving
        for at, some in enumerate(shares[1:]):
            if some.any():
                visits += self._solve(at, some)
        return self.grounded(self._green.weights @ visits)

    def energy(self, potential: Floats) -> tuple[float, Floats]:
        """φᵀLφ and Lφ. Subtracting before weighing keeps their digits."""
        tails, heads = self._ends
        size = self._green.size
        drops = potential[tails] - potential[heads]
        currents = self._weights * drops
        leaving = np.bincount(tails, currents, size) - np.bincount(heads, currents, size)
        return float(currents @ drops), self.grounded(leaving.astype(float))

    def potential(self, charge: Floats) -> Floats:
        """The φ with Lφ = `charge`, less the background that makes that sum to 0, and with b·φ = 0."""
        found = self._green.apply(charge) - charge.sum() * self._of_background
        return found - float(found @ self.background)

    def _solve(self, at: int, right: Floats) -> Floats:
        return self._factors[at].solve(np.append(right, 0))[:-1] / (self.horizons[at + 1] - 1)

    def _leaking(self, onward: float) -> Factor:
        """diag(d)/q − W, where q is the chance of going `onward`."""
        return factorise_leaking(self._green, self._green.kept, self._leaving * (1 - onward) / onward)

"""M for any set of sinks, from g's columns at those sinks."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy.linalg import lu_factor, lu_solve

from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.green import Green


class Bordered:
    """The M of one set of sinks, held as g and a small bordered system.

    M = g − columnsᵀ Z rows, where Z inverts g's block on the sinks.

    Unless g's ground is the kept sinks it is no sink at all, and a constant border lifts it. A border of g's own
    magnitude, and solves rather than products with Z, keep the error within g's noise.
    """

    def __init__(self, green: Green, sinks: Sequence[int] | Ints) -> None:
        self.green = green
        self.sinks = np.array(sinks, dtype=np.intp)
        magnitude = green.diagonal[self.sinks].max() or 1.0
        self._border = np.full((0 if len(green.kept) else 1, green.size), magnitude)
        self.columns = np.concatenate([green.columns(self.sinks), self._border])
        block = np.zeros((len(self.columns),) * 2)
        block[: len(sinks)] = self.columns[:, self.sinks].T
        block[len(sinks) :, : len(sinks)] = self._border[:, self.sinks]
        self._factors = _unpivoted(block) if len(green.kept) else lu_factor(block, check_finite=False)

    @cached_property
    def rows(self) -> Floats:
        if self.green.symmetric:
            return self.columns
        return np.concatenate([self.green.rows(self.sinks), self._border])

    def solve(self, right: Floats, transposed: bool = False) -> Floats:
        """Z · right."""
        solution: Floats = lu_solve(self._factors, right, trans=int(transposed), check_finite=False)
        return solution

    def apply(self, vector: Floats) -> Floats:
        """M · vector."""
        source = vector.copy()
        source[self.sinks] = 0
        free = self.green.apply(source)
        drains = self.solve(np.concatenate([free[self.sinks], self._border @ source]))
        solution: Floats = free - drains @ self.columns
        solution[self.sinks] = 0
        return solution


def _unpivoted(block: Floats) -> tuple[Floats, Ints]:
    """LU in place. A block of M needs no pivoting, which would swamp the small entries of a sink near the ground."""
    for i in range(len(block) - 1):
        below = slice(i + 1, None)
        block[below, i] /= block[i, i]
        block[below, below] -= np.outer(block[below, i], block[i, below])
    return block, np.arange(len(block))

"""A small walk in exact fractions, as on a blackboard."""

import math
from collections.abc import Collection
from fractions import Fraction

import numpy as np

from sinkopt.walk.arrival import may_never_arrive
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor.dense import Floats


def meant(value: float) -> Fraction:
    """The number that a float stands for: a short decimal, else a simple fraction such as 1/3, else all its digits."""
    for simple in Fraction(f"{value:.10g}"), Fraction(value).limit_denominator(10_000):
        if abs(simple - Fraction(value)) <= 2 * math.ulp(value) and not (value.is_integer() and simple != value):
            return simple
    return Fraction(repr(value))


class RationalWalk:
    """The `given_weights`, the `chances` P and each node's `walkers`. A node with no way out has a row of zeros."""

    def __init__(self, chain: Chain, sources: Floats) -> None:
        self.chain = chain
        given = np.ldexp(chain.weights.toarray() + np.diag(chain.loops), chain.exponent)
        self.given_weights = [[meant(weight) for weight in row] for row in given.tolist()]
        self.chances = [[weight / (sum(row) or 1) for weight in row] for row in self.given_weights]
        self.walkers = [meant(float(count)) for count in sources]
        self._costs: dict[frozenset[int], Fraction] = {}

    def hitting_times(self, sinks: Collection[int]) -> dict[int, Fraction]:
        """Equation (4), by Gauss-Jordan elimination. It leaves out the sinks, and nodes that may never reach one."""
        unsafe = may_never_arrive(self.chain, list(sinks))
        free = [node for node in range(self.chain.size) if node not in sinks and not unsafe[node]]
        rows = [[*((i == j) - self.chances[i][j] for j in free), Fraction(1)] for i in free]
        for at in range(len(rows)):  # I − P_A is an M-matrix, so no pivot is 0
            pivot = rows[at] = [value / rows[at][at] for value in rows[at]]
            for row in rows:
                if row is not pivot and (factor := row[at]):
                    row[:] = [value - factor * other for value, other in zip(row, pivot, strict=True)]
        return {node: row[-1] for node, row in zip(free, rows, strict=True)}

    def cost(self, sinks: Collection[int]) -> Fraction:
        """F, for sinks that every walker reaches."""
        if (key := frozenset(sinks)) not in self._costs:
            times = self.hitting_times(sinks)
            self._costs[key] = sum((self.walkers[node] * steps for node, steps in times.items()), Fraction(0))
        return self._costs[key]

    def steps_to_leave(self, node: int) -> Fraction:
        """What the walkers at a node that is no sink need at least."""
        return self.walkers[node] / (1 - self.chances[node][node])

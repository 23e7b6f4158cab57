"""Hitting times h (4) and their sum F (3) for one set, to full accuracy."""

from collections.abc import Sequence

import numpy as np

from sinkopt.walk.chain import Chain
from sinkopt.walk.dense import Floats
from sinkopt.walk.factor import Factor
from sinkopt.walk.green import Green

_BORDER_LIMIT = 300


def direct_hitting_times(chain: Chain, sinks: Sequence[int]) -> Floats:
    """h from a factorisation of its own, grounded at the sinks."""
    if len(sinks) == chain.size:
        return np.zeros(chain.size)
    return Factor(chain.weights, np.array(sinks), chain.symmetric).solve(chain.weights.sum(axis=1))


def hitting_times(chain: Chain, sinks: Sequence[int]) -> Floats:
    """h from the graph's one factorisation, refined against (4) itself until it stops changing.

    That is as accurate as a direct solve, which is used where refinement does not settle.
    """
    if len(sinks) > _BORDER_LIMIT or len(sinks) == chain.size or np.isinf(chain.green.noise[list(sinks)]).any():
        return direct_hitting_times(chain, sinks)
    green, flows = chain.green, chain.green.flows
    solve = GroundedAt(green, sinks)
    times = solve(green.degrees)
    for _ in range(4):
        # Subtracting neighbours' times before weighing them keeps the residual exact.
        drops = np.repeat(times, np.diff(flows.indptr)) - times[flows.indices]
        correction = solve(green.degrees - np.add.reduceat(flows.data * drops, flows.indptr[:-1]))
        times += correction
        if (np.abs(correction) <= 1e-11 * times).all():
            return times
    return direct_hitting_times(chain, sinks)


def cost_of(chain: Chain, sinks: Sequence[int]) -> float:
    return float(hitting_times(chain, sinks).sum())


class GroundedAt:
    """Multiplies by M, the inverse of the Laplacian without the sinks, using g's columns at the sinks."""

    def __init__(self, green: Green, sinks: Sequence[int]) -> None:
        self.green, self.sinks = green, np.array(sinks)
        self.columns = green.columns(self.sinks)
        self.border = np.ones((len(sinks) + 1,) * 2)
        self.border[:-1, :-1], self.border[-1, -1] = self.columns[:, self.sinks].T, 0

    def __call__(self, vector: Floats) -> Floats:
        source = vector.copy()
        source[self.sinks] = 0
        free = self.green.apply(source)
        drains = np.linalg.solve(self.border, np.append(free[self.sinks], source.sum()))
        solution: Floats = free - drains[:-1] @ self.columns - drains[-1]
        solution[self.sinks] = 0
        return solution

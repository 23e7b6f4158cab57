"""A large set of sinks that loses one node after another.

Watch the walk only while it is on the sinks. Giving up sink j then costs (walkers that end at j) ×
(weight that drains to j) / (conductance from j to the other sinks), and removing j is one step of Gaussian
elimination. So a whole descent is a single elimination, which never subtracts.

The walk on the sinks alone is a censored chain, and removing a sink is the state reduction of Grassmann, Taksar and
Heyman, "Regenerative Analysis and Steady State Distributions for Markov Chains", 1985.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from sinkopt.walk.chain import Chain
from sinkopt.walk.endings import chances_in_blocks
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.laplacian import factorise_grounded


class Shrinking:
    """A set of sinks from which nodes are dropped one at a time, with its F as `cost`.

    `nodes` are the sinks in node order, with some of those dropped lately. The kept ones are never dropped.
    """

    def __init__(self, chain: Chain, sources: Floats, kept: Sequence[int], added: Sequence[int]) -> None:
        self.nodes: Ints = np.array(sorted([*kept, *added]))
        self._alive = np.ones(len(self.nodes), dtype=bool)
        self._droppable = np.isin(self.nodes, added)
        times, self._flows, self._walkers = _watched_on(chain, sources, self.nodes)
        np.fill_diagonal(self._flows, 0)
        self._weight = chain.degrees[self.nodes] + chain.weights[self.nodes] @ times
        self._conductance = self._flows.sum(axis=1)
        self.cost = float(sources @ times)

    def costs_after(self) -> Floats:
        """F without each of `nodes`; ∞ for those that cannot be dropped."""
        losses = np.full(len(self.nodes), np.inf)
        np.divide(self._walkers * self._weight, self._conductance, out=losses, where=self._droppable)
        return self.cost + losses

    def drop(self, j: int) -> None:
        """Give up `nodes[j]`."""
        flows = self._flows
        conductance = self._conductance[j]
        self.cost += float(self._walkers[j] * self._weight[j] / conductance)
        self._alive[j] = self._droppable[j] = False
        leaving = flows[j] / conductance
        entering = flows[:, j] * self._alive
        self._walkers += self._walkers[j] * leaving
        self._weight += entering * (self._weight[j] / conductance)
        touched = np.flatnonzero(entering)
        rows = flows[touched]
        rows += entering[touched, None] * leaving
        rows[:, j] = rows[np.arange(len(touched)), touched] = 0
        flows[touched] = rows
        self._conductance[touched] = rows.sum(axis=1)
        if np.count_nonzero(self._alive) < 0.8 * len(self.nodes):
            self._forget_the_dropped()

    def _forget_the_dropped(self) -> None:
        alive = self._alive
        self._flows = self._flows[np.ix_(alive, alive)]
        self.nodes = self.nodes[alive]
        self._alive = alive[alive]
        self._droppable = self._droppable[alive]
        self._walkers = self._walkers[alive]
        self._weight = self._weight[alive]
        self._conductance = self._conductance[alive]


def _watched_on(chain: Chain, sources: Floats, sinks: Ints) -> tuple[Floats, Floats, Floats]:
    """h, the flows from sink to sink by way of the other nodes, and the walkers that end at each sink."""
    outside = np.ones(chain.size, dtype=bool)
    outside[sinks] = False
    out_of = chain.weights[sinks]
    flows = out_of[:, sinks].toarray()
    walkers = sources[sinks]
    if chain.weights[outside][:, outside].nnz == 0:  # a vertex cover, for which M is diagonal
        diagonal = np.divide(1, chain.leaving, out=np.zeros(chain.size), where=outside)
        ends = sparse.diags_array(diagonal) @ chain.weights[:, sinks]
        return diagonal * chain.degrees, flows + out_of @ ends, walkers + sources @ ends
    factor = factorise_grounded(chain, sinks, once=True)
    for some, ends in chances_in_blocks(chain, factor, sinks):
        flows[:, some] += out_of @ ends
        walkers[some] += sources @ ends
    return factor.solve(chain.degrees), flows, walkers

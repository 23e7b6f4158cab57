"""Which nodes reach the sinks only by one link, or reach only one sink. That is decided from the graph alone.

Node a *dominates* node i if every path from i to the sinks goes through a. A link strands all that its tail dominates
if it is the tail's one way out of them.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

from sinkopt.walk.chain import Chain
from sinkopt.walk.factor.dense import Floats, Ints


class Stranding:
    """The dominator tree of a walk that ends at some sinks.

    `sizes` counts what each node dominates, itself included. It is 0 at the nodes that reach no sink to begin with.
    `ways_out` counts the arcs by which each node, a sink or not, reaches a sink without coming back.
    """

    def __init__(self, chain: Chain, sinks: Ints) -> None:
        root = chain.size
        tails, heads = chain.weights.nonzero()
        walked = ~np.isin(tails, sinks)
        ends = np.append(tails[walked], sinks), np.append(heads[walked], np.full(len(sinks), root))
        onward = sparse.csr_array((np.ones(len(ends[0])), ends), shape=(root + 1, root + 1))
        self._order, parents = csgraph.depth_first_order(onward.T.tocsr(), root)
        number = np.zeros(root + 1, dtype=np.intp)
        number[self._order] = np.arange(len(self._order))
        within = onward[self._order][:, self._order]
        self._dominators = _immediate_dominators([0, *number[parents[self._order[1:]]].tolist()], within)
        self.sizes = self.sums(np.ones(root)).astype(np.intp)
        self._first = self._places()
        self.ways_out = np.bincount(tails[self._lead_out(tails, heads)], minlength=root)
        self._is_sink = np.isin(np.arange(root), sinks)

    def sums(self, values: Floats) -> Floats:
        """For each node, the sum of the values over all that it dominates."""
        totals = [0.0, *values[self._order[1:]].tolist()]
        for node in range(len(totals) - 1, 0, -1):
            totals[self._dominators[node]] += totals[node]
        by_node = np.zeros(len(values))
        by_node[self._order[1:]] = totals[1:]
        return by_node

    def dominated_by(self, node: int) -> Ints:
        return np.flatnonzero(self._dominates(node, np.arange(len(self.sizes))))

    def strands(self, tails: Ints, heads: Ints) -> NDArray[np.bool_]:
        """Whether each arc is its tail's only way to a sink."""
        return np.asarray(self._lead_out(tails, heads) & (self.ways_out[tails] == 1) & ~self._is_sink[tails])

    def _dominates(self, nodes: int | Ints, others: Ints) -> NDArray[np.bool_]:
        offsets = self._first[others] - self._first[nodes]
        return np.asarray((self.sizes[others] > 0) & (offsets >= 0) & (offsets < self.sizes[nodes]))

    def _lead_out(self, tails: Ints, heads: Ints) -> NDArray[np.bool_]:
        return np.asarray((self.sizes[heads] > 0) & ~self._dominates(tails, heads))

    def _places(self) -> Ints:
        """Each node's place in an order where it comes just before all that it dominates."""
        sizes = [0, *self.sizes[self._order[1:]].tolist()]
        first = [0] * len(sizes)
        free = [1] * len(sizes)
        for node in range(1, len(sizes)):
            first[node] = free[self._dominators[node]]
            free[self._dominators[node]] += sizes[node]
            free[node] = first[node] + 1
        by_node = np.zeros(len(self.sizes), dtype=np.intp)
        by_node[self._order[1:]] = first[1:]
        return by_node


def _immediate_dominators(parents: Sequence[int], onward: sparse.csr_array) -> list[int]:
    """For nodes that are numbered in the order of a depth-first search from the root 0, against the arcs `onward`.

    This is the SEMI-NCA algorithm of Georgiadis, Tarjan and Werneck, "Finding Dominators in Practice", 2006. The one
    in networkx needs a pass for each node of a long two-way path between two sinks.
    """
    starts = onward.indptr.tolist()
    heads = onward.indices.tolist()
    ancestors = list(parents)
    semidominators = list(range(len(parents)))
    least = list(semidominators)
    for node in range(len(parents) - 1, 0, -1):
        for head in heads[starts[node] : starts[node + 1]]:
            path = []
            at = head
            while ancestors[at] > node:
                path.append(at)
                at = ancestors[at]
            for lower in reversed(path):
                least[lower] = min(least[lower], least[ancestors[lower]])
                ancestors[lower] = ancestors[ancestors[lower]]
            semidominators[node] = min(semidominators[node], least[head])
        least[node] = semidominators[node]
    dominators = list(parents)
    for node in range(1, len(parents)):
        while dominators[node] > semidominators[node]:
            dominators[node] = dominators[dominators[node]]
    return dominators

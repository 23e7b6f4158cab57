"""The usual shortcuts for choosing important nodes. Each orders the allowed nodes, and its first are the sinks."""

import numpy as np

from sinkopt.method.objective import Objective
from sinkopt.method.ties import best_first
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.dense import Floats

_DAMPING = 0.85
_PAGERANK_ROUNDS = 220  # the error shrinks by the damping in each, to under 1e-15


def by_degree(objective: Objective) -> Members:
    """By the weight that enters each node from others, which is its degree on a plain graph."""
    with np.errstate(divide="ignore"):
        return _ascending(objective, 1 / objective.chain.weights.sum(axis=0))


def by_pagerank(objective: Objective) -> Members:
    """By the power method. A walker with no way out, like one that does not go on, restarts at any node."""
    inflows = objective.chain.transitions().T.tocsr()
    nodes = objective.nodes
    ranks = np.full(nodes, 1 / nodes)
    for _ in range(_PAGERANK_ROUNDS):
        ranks = _DAMPING * (inflows @ ranks)
        ranks += (1 - ranks.sum()) / nodes
    return _ascending(objective, 1 / ranks)


def by_single_cost(objective: Objective) -> Members:
    return _ascending(objective, objective.single_costs)


def at_random(objective: Objective) -> Members:
    return tuple(np.random.default_rng(0).permutation(objective.candidates).tolist())


def _ascending(objective: Objective, values: Floats) -> Members:
    nodes = objective.candidates
    return tuple(nodes[best_first(values[nodes], nodes[:, None])].tolist())


SHORTCUTS = {
    "Top degree": by_degree,
    "Top PageRank": by_pagerank,
    "Best single nodes": by_single_cost,
    "Random": at_random,
}

"""The usual shortcuts for choosing important nodes. Each orders the allowed nodes, and its first are the sinks."""

import numpy as np

from sinkopt.method.objective import Objective
from sinkopt.method.ties import best_first
from sinkopt.walk.centrality import in_degrees, pagerank
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.dense import Floats


def by_degree(objective: Objective) -> Members:
    with np.errstate(divide="ignore"):
        return _ascending(objective, 1 / in_degrees(objective.chain))


def by_pagerank(objective: Objective) -> Members:
    return _ascending(objective, 1 / pagerank(objective.chain))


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

"""The usual shortcuts for choosing important nodes. Each orders the allowed nodes, and its first are the sinks."""

import networkx as nx
import numpy as np

from sinkopt.method.objective import Objective
from sinkopt.method.ties import best_first
from sinkopt.walk.chain import Members
from sinkopt.walk.dense import Floats


def by_degree(objective: Objective) -> Members:
    """By the weight that enters each node from others, which is its degree on a plain graph."""
    with np.errstate(divide="ignore"):
        return _ascending(objective, 1 / objective.chain.weights.sum(axis=0))


def by_pagerank(objective: Objective) -> Members:
    graph = nx.from_scipy_sparse_array(objective.chain.transitions(), create_using=nx.DiGraph)
    ranks = nx.pagerank(graph, tol=1e-13, max_iter=1000)
    return _ascending(objective, 1 / np.array([ranks[node] for node in range(objective.nodes)]))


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

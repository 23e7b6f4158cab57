"""The usual shortcuts for choosing important nodes. Each is an order, whose first K nodes are the sinks."""

import networkx as nx
import numpy as np

from sinkopt.method.ties import best_first
from sinkopt.walk.chain import Chain, Members
from sinkopt.walk.dense import Floats


def by_degree(chain: Chain) -> Members:
    """By the weight that enters each node, which is its degree on a plain graph."""
    entering = chain.weights.sum(axis=0)
    return _ascending(entering.max() / entering)


def by_pagerank(chain: Chain) -> Members:
    ranks = nx.pagerank(nx.from_scipy_sparse_array(chain.weights, create_using=nx.DiGraph), tol=1e-13, max_iter=1000)
    return _ascending(1 / np.array([ranks[node] for node in range(chain.size)]))


def by_single_cost(chain: Chain) -> Members:
    return _ascending(chain.green.single_costs)


def at_random(chain: Chain) -> Members:
    return tuple(np.random.default_rng(0).permutation(chain.size).tolist())


def _ascending(values: Floats) -> Members:
    return tuple(best_first(values, np.arange(len(values))[:, None]).tolist())


SHORTCUTS = {
    "Top degree": by_degree,
    "Top PageRank": by_pagerank,
    "Best single nodes": by_single_cost,
    "Random": at_random,
}

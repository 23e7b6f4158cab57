"""The dense and sparse paths against direct solves, to a relative 1e-8."""

import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

import sinkopt
from sinkopt.method.objective import Objective
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor import elimination, green
from tests.reference import Reference, random_graph, slow, soak


def direct_cost(graph, sinks):
    weights = nx.to_scipy_sparse_array(graph, sorted(graph), dtype=float)
    degrees, free = weights.sum(axis=1), np.setdiff1d(np.arange(len(graph)), sinks)
    return spsolve((sparse.diags_array(degrees) - weights).tocsr()[free][:, free].tocsc(), degrees[free]).sum()


def path_cost(weights, sinks):
    """F on a weighted path in exact arithmetic, from the flow through each edge."""
    size = len(weights) + 1
    degrees = [a + b for a, b in zip([0, *weights], [*weights, 0], strict=True)]
    times = [Fraction(0)] * size
    first, last = min(sinks), max(sinks)
    flow = sum(degrees[:first])
    for i in range(first - 1, -1, -1):
        times[i], flow = times[i + 1] + Fraction(flow, weights[i]), flow - degrees[i]
    flow = sum(degrees[last + 1 :])
    for i in range(last + 1, size):
        times[i], flow = times[i - 1] + Fraction(flow, weights[i - 1]), flow - degrees[i]
    for a, b in zip(sorted(sinks), sorted(sinks)[1:], strict=False):
        drained = np.cumsum([0, *degrees[a + 1 : b]]).tolist()
        inward = sum(map(Fraction, drained, weights[a:b])) / sum(Fraction(1, w) for w in weights[a:b])
        for i in range(a + 1, b):
            times[i] = times[i - 1] + (inward - drained[i - 1 - a]) / weights[i - 1]
    return float(sum(times))


@pytest.mark.parametrize(("size", "orders"), [slow(5000, 0), slow(5000, 6), (1200, 0), soak(1200, 3), slow(1200, 6)])
def test_long_paths(size, orders):
    dice = random.Random(size)
    weights = [10 ** dice.randint(0, orders) for _ in range(size - 1)]
    graph = nx.Graph((i, i + 1, {"weight": weight}) for i, weight in enumerate(weights))
    result = sinkopt.solve(graph, 8, "greedy", weight="weight")
    assert not result.notices
    for step in result.steps:
        assert step.cost == pytest.approx(path_cost(weights, step.sinks), rel=1e-8)
    assert sinkopt.total_hitting_time(graph, [0], "weight") == pytest.approx(path_cost(weights, [0]), rel=1e-8)
    if (size, orders) == (5000, 0):
        assert (result.steps[0].pick, result.steps[0].ties) == (2499, (2500,))


@pytest.mark.parametrize("size", [300, slow(1600), soak(2500)])
@pytest.mark.parametrize(("directed", "orders"), [(False, 0), (False, 6), (True, 0), (True, 2)])
def test_every_formula(size, directed, orders):
    graph = random_graph(7, size, extra=size // 2, directed=directed, orders=orders)
    objective, sinks, others = Objective(Chain(graph, "weight")), [5, 77, 140], [0, 33, 299]
    assert (objective._green.matrix is None) == (size > elimination.DENSE_NODES)

    def close(value, nodes):
        return value == pytest.approx(direct_cost(graph, nodes), rel=1e-8)

    ((_, batch),), (dropped, swapped) = objective.growing([sinks]), objective.swaps(sinks)
    assert close(batch.costs[0], sinks) and close(objective.cost(sinks), sinks)
    assert close(dropped[1], [5, 140])
    for j in others:
        assert close(objective.single_costs[j], [j])
        assert close(batch.costs[0] - batch.gains()[0, j], [*sinks, j])
        assert close(swapped[1, j], [5, 140, j])


@pytest.mark.parametrize("directed", [False, True])
def test_the_whole_sparse_diagonal(directed, monkeypatch):
    graph = random_graph(3, 1400, extra=900, directed=directed, orders=1)
    dense = green.Green(Chain(graph, "weight"), np.ones(1400))
    monkeypatch.setattr(elimination, "DENSE_NODES", 0)
    monkeypatch.setattr(green, "DENSE_NODES", 0)
    levelled = green.Green(Chain(graph, "weight"), np.ones(1400))
    assert len(levelled._factor.levels) > 1
    assert levelled.single_costs == pytest.approx(dense.single_costs, rel=1e-9)


def test_hitting_times_by_node():
    graph = random_graph(2, 12, directed=True, orders=2)
    result = sinkopt.solve(graph, 2, weight="weight")
    assert list(result.hitting_times.values()) == pytest.approx(Reference(graph, "weight").times(result.sinks))


def test_lost_digits_are_not_passed_over():
    weights = [10**12, 10**12, 1, 10**12, 10**12, 10**12]
    graph = nx.Graph(
        (i, i + 1, {"weight": weight * (1 + i / 7) / 2 if weight > 1 else 1}) for i, weight in enumerate(weights)
    )
    result = sinkopt.solve(graph, 2, "greedy", weight="weight")
    assert any("lost digits" in notice for notice in result.notices)
    assert result.cost == pytest.approx(Reference(graph, "weight").cost(result.sinks), rel=1e-10)


def test_a_chain_too_lopsided_to_compare_is_refused():
    drift = nx.DiGraph(
        [*((i, i + 1, {"weight": 9}) for i in range(60)), *((i + 1, i, {"weight": 1}) for i in range(60))]
    )
    with pytest.raises(sinkopt.SinkoptError, match="too wide a range"):
        sinkopt.solve(drift, 2, weight="weight")
    assert sinkopt.total_hitting_time(drift, [60], "weight") == pytest.approx(direct_cost(drift, [60]))


def test_the_ground_moves_from_a_node_that_holds_walkers_only_for_a_while():
    """Walkers leave the pair 0, 1 after a million steps, and the pair 2, 3 after a thousand times as many."""
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([(0, 1, 1), (1, 0, 1), (1, 2, 1e-6), (2, 3, 1), (3, 2, 1), (3, 0, 1e-9)])
    graph.add_weighted_edges_from((leaf, 0, 1) for leaf in range(4, 8))
    graph.add_weighted_edges_from((0, leaf, 1e-3) for leaf in range(4, 8))
    chain = Chain(graph, "weight")
    assert green._busiest_node(chain) in (0, 1)
    assert np.argmin(green.Green(chain, np.ones(8)).diagonal) in (2, 3)

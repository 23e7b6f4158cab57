import networkx as nx
import numpy as np
import pytest

import sinkopt
from sinkopt.walk.chain import Chain
from sinkopt.walk.consensus import perron_eigenvalue, spread
from sinkopt.walk.simulate import simulate
from tests.reference import Reference, random_graph, varied_graph


@pytest.mark.parametrize(("seed", "steps"), [(0, 200_000), (1, 200_000), (2, 200_000), (3, 3000)])
def test_the_simulated_mean_agrees_with_f(seed, steps):
    graph = varied_graph(seed, 30)
    cost = Reference(graph, "weight").cost([3, 17])
    run = simulate(Chain(graph, "weight"), np.ones(30), [3, 17], cost, seed=seed, steps=steps)
    means, errors = run.running_mean()
    assert abs(means[-1] - cost) < 3 * errors[-1] < cost / (5 if run.scale == 1 else 1)
    assert (run.scale > 1) == (steps == 3000)
    for path in run.rounds[0]:
        assert nx.is_path(graph, path) and [node in (3, 17) for node in path].index(True) == len(path) - 1


def test_walks_too_long_to_animate_are_refused():
    with pytest.raises(sinkopt.SinkoptError, match="too many to animate"):
        simulate(Chain(nx.path_graph(1000)), np.ones(1000), [0], 1e9)


@pytest.mark.parametrize("nodes", [12, 200])
@pytest.mark.parametrize("directed", [False, True])
def test_consensus(nodes, directed):
    graph = random_graph(5, nodes, extra=nodes, directed=directed, orders=1)
    chain, ref = Chain(graph, "weight"), Reference(graph, "weight")
    followers = ref.p[2:, 2:]
    assert perron_eigenvalue(chain, [0, 1]) == pytest.approx(np.abs(np.linalg.eigvals(followers)).max())
    values = spread(chain, [0, 1], frames=3, stride=4)
    assert values[2, 2:] == pytest.approx(1 - np.linalg.matrix_power(followers, 8).sum(axis=1))


def test_the_disagreement_summed_over_time_is_f():
    graph = nx.karate_club_graph()
    values = spread(Chain(graph), [0, 33], frames=400, stride=1)
    assert (1 - values).sum() == pytest.approx(126.488476)

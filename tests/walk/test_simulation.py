import networkx as nx
import numpy as np
import pytest

import sinkopt
from sinkopt.figures.scenes.consensus import consensus_scene
from sinkopt.figures.scenes.walkers import walkers_scene
from sinkopt.method.objective import Objective
from sinkopt.walk.chain import Chain
from sinkopt.walk.consensus import perron_eigenvalue, spread
from sinkopt.walk.hitting import direct_hitting_times, hitting_time_variances
from sinkopt.walk.simulate import simulate
from tests.reference import Reference, random_graph, slow, varied_graph, with_scenario


@pytest.mark.parametrize(("seed", "steps"), [(0, 200_000), (1, 200_000), (2, 200_000), (3, 3000)])
def test_the_simulated_mean_agrees_with_f(seed, steps):
    graph = varied_graph(seed, 30)
    cost = Reference(graph, "weight").cost([3, 17])
    chain = Chain(graph, "weight")
    run = simulate(chain, np.ones(30), [3, 17], cost, seed=seed, steps=steps)
    means = run.running_mean()
    errors = run.standard_errors(chain, np.ones(30), [3, 17], direct_hitting_times(chain, [3, 17]))
    assert abs(means[-1] - cost) < 3 * errors[-1] < cost / (5 if run.scale == 1 else 1)
    assert (run.scale > 1) == (steps == 3000)
    for path in run.rounds[0]:
        assert nx.is_path(graph, path) and [node in (3, 17) for node in path].index(True) == len(path) - 1


@pytest.mark.parametrize("seed", range(4))
def test_the_variance_of_a_walk_is_that_of_its_distribution(seed):
    graph = varied_graph(seed, 8)
    graph.add_edge(5, 5, weight=2)
    chain = Chain(graph, "weight", loops=True)
    steps = nx.to_numpy_array(graph, sorted(graph))
    steps = (steps / steps.sum(axis=1, keepdims=True))[2:, 2:]
    still_walking = [np.ones(6)]
    while still_walking[-1].max() > 1e-15:
        still_walking.append(steps @ still_walking[-1])
    means = np.sum(still_walking, axis=0)
    squares = (2 * np.arange(len(still_walking)) + 1) @ np.array(still_walking)
    found = hitting_time_variances(chain, [0, 1], direct_hitting_times(chain, [0, 1]))
    assert found == pytest.approx([0, 0, *(squares - means**2)], rel=1e-8, abs=1e-9)


@pytest.mark.parametrize(("steps", "walkers"), [(2000, [1] * 9), (120, [1] * 9), (2000, [1, 5, 0, 2, 1, 1, 9, 1, 3])])
@pytest.mark.slow
def test_the_interval_holds_f_about_95_times_in_100_even_after_two_rounds(steps, walkers):
    """With every walker, with a sample of them, and with sources of different sizes."""
    chain, sources, sinks = Chain(nx.lollipop_graph(4, 5)), np.array(walkers, dtype=float), [0, 5, 7]
    times = direct_hitting_times(chain, sinks)
    cost = sources @ times
    runs = [simulate(chain, sources, sinks, cost, seed, steps, most_rounds=2) for seed in range(600)]
    error = runs[0].standard_errors(chain, sources, sinks, times)[1]
    misses = np.array([run.running_mean()[1] - cost for run in runs])
    assert misses.std() == pytest.approx(error, rel=0.12) and 0.92 < np.mean(abs(misses) < 1.96 * error) < 0.98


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


def scenario(seed, nodes):
    """An objective, its reference, and one allowed node that is not the only source."""
    graph, options, walked = with_scenario(varied_graph(seed, nodes), seed)
    chain, ref = Chain(graph, "weight", options.pop("loops")), Reference(walked, "weight", **options)
    return Objective(chain, **options), ref, (max(ref.free, key=lambda node: ref.cost([node])),)


@pytest.mark.parametrize("seed", range(1, 16))
def test_walkers_leave_the_sources_and_stop_at_kept_sinks(seed):
    objective, ref, members = scenario(seed, 9)
    scene = walkers_scene(objective, members, {}, {}, seed=seed)
    assert scene["cost"] == pytest.approx(ref.cost(members), rel=1e-9, abs=0) and set(scene["marks"]["sinks"]) == {
        *ref.kept,
        *members,
    }
    assert abs(scene["means"][-1] - scene["cost"]) <= 2 * scene["widths"][-1] < scene["cost"] / 2


@pytest.mark.parametrize(
    ("seed", "nodes"), [*((seed, 9) for seed in range(1, 16)), slow(11, 200), slow(13, 200), slow(29, 200)]
)
def test_consensus_under_a_scenario(seed, nodes):
    objective, ref, members = scenario(seed, nodes)
    leaders = objective.sinks(members)
    followers = np.delete(np.delete(ref.p, leaders, 0), leaders, 1)
    assert perron_eigenvalue(objective.chain, leaders) == pytest.approx(np.abs(np.linalg.eigvals(followers)).max())
    scene = consensus_scene(objective, [("left", members), ("right", members)], {})
    walking = np.linalg.matrix_power(followers, scene["clock"][2]).sum(axis=1) @ np.delete(ref.sources, leaders)
    assert scene["sides"][0]["gaps"][2] == pytest.approx(walking / sum(ref.sources))


def test_consensus_where_no_walk_returns():
    line = nx.path_graph(300, nx.DiGraph)
    line.add_edge(7, 7)
    assert [perron_eigenvalue(Chain(line, loops=loops), [299]) for loops in (False, True)] == [0, 0.5]

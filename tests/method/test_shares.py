"""Which sink takes which walkers, against the definitions."""

import networkx as nx
import numpy as np
import pytest

import sinkopt
from sinkopt.walk import endings
from tests.method.test_wide_weights import accepted
from tests.reference import Exact, Reference, seeds, varied_graph, with_scenario


def check_endings(result, ref):
    chances = ref.chances(result.sinks)
    walkers = np.array(ref.sources, dtype=float)
    assert list(result.shares) == list(result.sinks)
    assert list(result.shares.values()) == pytest.approx(walkers @ chances / walkers.sum(), abs=1e-9)
    frame = result.to_frame().loc[ref.nodes]
    assert frame["chance"].tolist() == pytest.approx(chances.max(axis=1), abs=1e-8)
    assert frame["tied"].tolist() == ((chances >= chances.max(axis=1, keepdims=True) - 1e-9).sum(axis=1) > 1).tolist()
    places = [result.sinks.index(sink) for sink in frame["likeliest_sink"]]
    assert chances[np.arange(len(places)), places] == pytest.approx(chances.max(axis=1), abs=1e-8)
    assert frame["walkers"] @ frame["hitting_time"] == pytest.approx(result.cost)


@pytest.mark.parametrize("is_direct", [False, True])
@pytest.mark.parametrize("seed", seeds(16, 64))
def test_shares_follow_the_definition(seed, is_direct, monkeypatch):
    if is_direct:
        monkeypatch.setattr(endings, "_BORDER_LIMIT", 0)
        monkeypatch.setattr(endings, "_SOLVED_AT_ONCE", 2)
    graph, options, walked = with_scenario(varied_graph(seed, 9), seed)
    loops, kept = options.pop("loops"), len(options.get("keep", ()))
    result = sinkopt.solve(graph, max(1, kept + seed % 5), "greedy", weight="weight", loops=loops, **options)
    check_endings(result, Reference(walked, "weight", **options))


@pytest.mark.parametrize("seed", seeds(12, 120))
def test_shares_keep_their_digits_under_wide_weights(seed):
    graph, _ = accepted(seed, 7)
    check_endings(sinkopt.solve(graph, 3, "greedy", weight="weight"), Exact(graph))


@pytest.mark.slow
def test_shares_on_a_graph_too_large_for_a_dense_inverse():
    graph = nx.barabasi_albert_graph(1600, 2, seed=1)
    result, ref = sinkopt.solve(graph, 6, "greedy"), Reference(graph, forbid=range(1, 1600))
    check_endings(result, ref)


def test_the_frame_on_a_path():
    frame = sinkopt.solve(nx.path_graph("abcde"), 2, keep=["a", "e"]).to_frame()
    assert frame.index.tolist() == list("aebcd") and frame.index.name == "node"
    assert frame["likeliest_sink"].tolist() == list("aeaae")
    assert frame.index[frame["tied"]].tolist() == ["c"]
    assert frame["chance"].tolist() == pytest.approx([1, 1, 0.75, 0.5, 0.75])
    assert frame["share"].tolist() == pytest.approx([0.5, 0.5, 0, 0, 0])
    assert frame["sink"].tolist() == frame["kept"].tolist() == [True, True, False, False, False]


def test_nodes_that_are_tuples_and_a_sink_at_every_node():
    result = sinkopt.solve(nx.grid_2d_graph(2, 2), 4, "greedy")
    assert result.to_frame().index.tolist() == list(result.sinks) and set(result.shares.values()) == {0.25}

"""Matrices, Markov chains and the wider objective's options as people give them, rightly and wrongly."""

import math
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import sinkopt
from sinkopt import SinkoptError
from tests.reference import Reference, varied_graph

FAULTS = Path(__file__).parents[1] / "data" / "faults"
WEATHER = pd.read_csv(FAULTS / "chain-diagonal-dropped-a.csv", index_col=0)
SHOPS = pd.read_csv(FAULTS / "chain-absorbing-a.csv", index_col=0)
HUBS = nx.Graph([(1, 2), (1, 3), (1, 4), (4, 5), (5, 6), (5, 7)])

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("form", [np.array, np.asmatrix, sparse.csr_array, sparse.coo_matrix, pd.DataFrame])
@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_a_matrix_is_its_graph(form, seed):
    graph = varied_graph(seed, 9)
    matrix = nx.to_numpy_array(graph, range(9))
    given, expected = form(matrix), sinkopt.solve(graph, 3, weight="weight")
    result = sinkopt.solve(given, 3)
    assert result.sinks == expected.sinks and result.cost == pytest.approx(expected.cost)
    assert (
        result.chain.directed == graph.is_directed()
        and sinkopt.greedoid(given).m == sinkopt.greedoid(graph, weight="weight").m
    )
    assert sinkopt.total_hitting_time(given, [0]) == pytest.approx(Reference(graph, "weight").cost([0]))
    assert (sparse.csr_array(np.asarray(given) if form is pd.DataFrame else given).toarray() == matrix).all()


def test_a_frames_columns_are_matched_to_its_rows_by_name():
    assert sinkopt.solve(WEATHER[["snow", "sun", "fog", "rain"]], 1).cost == pytest.approx(30)
    numbered = pd.DataFrame([[0, 1, 0], [1, 0, 1], [0, 1, 0]], index=[7, 8, 9], columns=["7", "8", "9"])
    assert sinkopt.solve(numbered, 1).sinks == sinkopt.solve(numbered > 0, 1).sinks == (8,)


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (np.ones((3, 2)), r"must be square.*\(3, 2\).*from_pandas_edgelist"),
        (np.ones(4), "must be square"),
        (np.zeros((0, 0)), "is empty"),
        ("ab", "not str"),
        ([(0, 1), (1, 2)], "look like edges"),
        ([[0, 1], [1, 2], [2, 0]], "look like edges"),
        ([[0, 1], [1]], "each of its 2 rows must list 2"),
        ([[0, [1]], [1, 0]], "no number"),
        (type("Graph", (), {"__module__": "igraph", "to_networkx": None})(), r"not igraph.Graph.*to_networkx\(\)"),
        (nx.from_pandas_edgelist(pd.DataFrame({"source": ["a", "b"], "target": ["b", np.nan]})), "NaN.*blank cell"),
        (nx.Graph([("a", pd.NA)]), "<NA>.*blank cell"),
        (pd.DataFrame([[0, 1], [1, 2], [2, 0]]), "no column for the row 2"),
        (np.array([[0, 1j], [1, 0]]), "real numbers"),
        (np.array([[0, -1], [1, 0]]), "from 0 to 1 is -1. Each must"),
        (np.array([[0, np.nan], [1, 0]]), "from 0 to 1 is nan"),
        (np.array([[-9, 1], [2, -9]]), "from 0 to 0 is -9"),
        (WEATHER.reset_index(), "make that its index"),
        (np.ma.masked_equal([[0, 1], [2, 0]], 2), "masked"),
        (pd.DataFrame([[0, "x"], [1, 0]]), "no number"),
        (pd.DataFrame({"source": [0, 1], "target": [1, 0]}), "no column for the row 0, 1.*source, target"),
        (pd.DataFrame(np.ones((2, 2)), index=["a", "a"], columns=["a", "b"]), "several rows named a"),
    ],
)
def test_a_matrix_is_refused_by_cause(matrix, message):
    with pytest.raises(SinkoptError, match=message):
        sinkopt.solve(matrix, 1)


def test_a_markov_chain_keeps_its_loops_in_every_form():
    read = sinkopt.read_graph(FAULTS / "chain-diagonal-dropped-a.csv", directed=True)
    assert nx.number_of_selfloops(read) == 4 and "loops" not in " ".join(read.graph["notices"])
    for graph in WEATHER, nx.from_pandas_adjacency(WEATHER, nx.DiGraph), read:
        result = sinkopt.solve(graph, 1, "exact", weight="weight")
        assert (result.sinks, result.cost, result.proved) == (("snow",), pytest.approx(30), True)
        assert [notice.kind for notice in result.notices] == ["kept-loops"]
        assert sinkopt.total_hitting_time(graph, ["rain"], "weight") == pytest.approx(35.779221)
        without = sinkopt.solve(graph, 1, "exact", weight="weight", loops=False)
        assert without.sinks != ("snow",) and without.notices[0] == "Dropped 4 self-loops."


def test_what_counts_as_a_markov_chain():
    def kinds(graph, **options):
        return [notice.kind for notice in sinkopt.solve(graph, 1, "greedy", **options).notices][:1]

    assert kinds(np.array([[0.9, 0.1], [0.1, 0.9]])) == ["kept-loops"]
    assert "to within 1%" in sinkopt.solve(np.full((3, 3), 0.33), 1).notices[0]
    assert kinds(2 * WEATHER) == kinds(nx.from_pandas_adjacency(WEATHER, nx.DiGraph)) == ["dropped-loops"]
    assert kinds(nx.from_numpy_array(np.array([[0.9, 0.1], [0.1, 0.9]])), weight="weight") == ["dropped-loops"]
    assert (
        "Kept 2 self-loops: the weights out of 0 sum to 0.98" in sinkopt.solve([[0.9, 0.08], [0.5, 0.5]], 1).notices[0]
    )
    assert "they are not used" in sinkopt.solve(nx.from_pandas_adjacency(WEATHER, nx.DiGraph), 1).notices[1]
    assert "transpose" in sinkopt.solve(WEATHER.T, 1).notices[0]


def test_loops_that_a_file_had_can_be_asked_for(tmp_path):
    (file := tmp_path / "g.txt").write_text("a b 1\nb c 1\na a 3\n", encoding="utf-8")
    graph = sinkopt.read_graph(file)
    assert graph.number_of_edges() == 2 and "Self-loops were dropped at 1 node" in " ".join(graph.graph["notices"])
    costs = [
        sinkopt.total_hitting_time(graph, ["b"], *weight, loops=loops)
        for weight in ((), ("weight",))
        for loops in (None, True)
    ]
    assert costs == pytest.approx([2, 3, 2, 5])


def test_an_absorbing_chain_is_offered_its_absorbing_states():
    assert sinkopt.total_hitting_time(SHOPS, ["exit"]) == pytest.approx(5.689655)
    ruin = nx.DiGraph([(i, i + step) for i in range(1, 6) for step in (-1, 1)])
    for graph, states, k, cost in (SHOPS, ("exit",), 1, 5.689655), (ruin, (0, 6), 2, 35):
        with pytest.raises(SinkoptError, match="absorbing state") as refusal:
            sinkopt.solve(graph, k)
        assert refusal.value.fixes[0].changes == {"keep": states}
        assert sinkopt.solve(graph, k, keep=states).cost == pytest.approx(cost)
    with pytest.raises(SinkoptError, match=r"No kept sink can be reached from 6\. .*absorbing state 6") as refusal:
        sinkopt.solve(ruin, 3, keep=[0])
    assert sinkopt.solve(ruin, 3, **refusal.value.fixes[0].changes).sinks == (0, 6, 3)


def test_kept_sinks_may_lie_in_separate_components():
    apart = nx.disjoint_union(nx.path_graph(5), nx.path_graph(3))
    result = sinkopt.solve(apart, 3, "exact", keep=[0, 5])
    ref = Reference(apart, keep=[0, 5])
    assert set(result.sinks) == {0, 5} | ref.optima(1)[0] and result.cost == pytest.approx(ref.cost(result.sinks))
    with pytest.raises(SinkoptError, match=r"from 5, 6, 7\. Keep a sink there as well\. The best to add: 6"):
        sinkopt.solve(apart, 3, keep=[0])


def test_f_is_given_whenever_every_walker_arrives():
    fork = nx.DiGraph([("a", "b"), ("b", "a"), ("b", "end"), ("end", "trap"), ("x", "trap"), ("x", "a")])
    assert sinkopt.total_hitting_time(fork, ["end"], sources=["a", "end"]) == pytest.approx(4)
    assert sinkopt.total_hitting_time(fork, ["trap"]) == pytest.approx(5 + 4 + 1 + 3.5)
    assert sinkopt.total_hitting_time(nx.empty_graph(1), [0]) == 0
    with pytest.raises(SinkoptError, match="walker at x may never reach a sink: no sink can be reached from trap"):
        sinkopt.total_hitting_time(fork, ["end"], sources=["a", "x"])
    with pytest.raises(SinkoptError, match="walker at trap can never reach a sink"):
        sinkopt.total_hitting_time(fork, ["end"])


def test_sources_may_be_a_list_a_mapping_or_a_series():
    forms = [2, 7], iter([7, 2, 2]), {2: 1, 7: 1.0, 4: 0}, pd.Series({2: 1, 7: 1}), pd.Series({2: True, 7: True})
    assert {round(sinkopt.total_hitting_time(HUBS, [4], sources=form), 9) for form in forms} == {12}


def test_sources_may_be_networkx_views():
    graph = HUBS.copy()
    nx.set_node_attributes(graph, {2: 5}, "people")
    views = [(graph.nodes, None), (graph.degree, dict(graph.degree)), (graph.nodes(data="people", default=0), {2: 5})]
    for view, walkers in views:
        assert sinkopt.solve(graph, 1, sources=view).cost == pytest.approx(
            sinkopt.solve(graph, 1, sources=walkers).cost
        )


@pytest.mark.parametrize("seed", range(4))
def test_a_disconnected_graph_is_offered_the_best_sink_in_each_component(seed):
    parts = [nx.random_labeled_tree(size, seed=seed) for size in (7, 5, 1)]
    graph = nx.disjoint_union_all(parts)
    nx.set_edge_attributes(graph, {edge: 1 + (seed + sum(edge)) % 4 for edge in graph.edges}, "weight")
    marks = {"forbid": [seed], "sources": {node: node % 3 for node in graph}}
    with pytest.raises(SinkoptError, match="keep the largest") as refusal:
        sinkopt.solve(graph, 2, weight="weight", **marks)
    assert [fix.changes for fix in refusal.value.fixes] == [{"largest": True}]

    with pytest.raises(SinkoptError, match="best sink in each") as refusal:
        sinkopt.solve(graph, 3, weight="weight", **marks)
    largest, in_each = refusal.value.fixes
    ref = Reference(graph, "weight", sources=marks["sources"])
    least = min(ref.cost([one, other, 12]) for one in set(range(7)) - {seed} for other in range(7, 12))
    assert "largest" in largest.changes
    assert sinkopt.solve(graph, 3, weight="weight", **marks, **in_each.changes).cost == pytest.approx(least)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"keep": [9]}, "no node 9, named in the kept sinks. Its nodes are 1, 2"),
        ({"forbid": ["x"]}, "no node 'x', named in the forbidden nodes"),
        ({"sources": [1, 9]}, "no node 9, named in the sources"),
        ({"sources": {9: 1}}, "no node 9, named in the sources"),
        ({"keep": [1, 2], "forbid": [2]}, "both kept and forbidden, as 2 would be"),
        ({"keep": [1, 2, 3]}, "K = 2 is less than the 3 kept sinks.*Use K = 3"),
        ({"forbid": [1, 2, 3, 4, 5, 6]}, "K = 2 is more than the 1 node left.*Use K = 1"),
        ({"forbid": list(HUBS)}, "Every node is forbidden"),
        ({"sources": {1: 1, 2: -1}}, "source 2 is -1, which is negative"),
        ({"sources": {1: math.nan}}, "not a finite number"),
        ({"sources": {1: "2"}}, "not a finite number"),
        ({"sources": {1: 1e-200}}, "outside the range"),
        ({"sources": {1: 0}}, "all zero"),
        ({"sources": []}, "empty"),
        ({"keep": [4], "nu": 1}, "K = 2 leaves room for 1 node beside the 1 kept, and no choice of so few"),
    ],
)
def test_options_are_refused_with_a_fix_that_works(options, message):
    options = {"k": 2, **options}
    with pytest.raises(SinkoptError, match=message) as refusal:
        sinkopt.solve(HUBS, **options)
    assert refusal.value.fixes
    for fix in refusal.value.fixes:
        changed = {**options, **fix.changes}
        assert len(sinkopt.solve(HUBS, **changed).sinks) == changed["k"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"keep": "15"}, "collection of nodes"),
        ({"forbid": pd.Series(dict(HUBS.degree)) > 2}, "True and False. List the nodes"),
        ({"keep": np.arange(7) == 2}, "True and False"),
        ({"sources": pd.Series([4, 5])}, r"sources.tolist\(\) for the first"),
        ({"sources": 3}, "collection of nodes"),
        ({"sources": np.array([1, 1, 2, 2, 1, 1, 3])}, "a number for each.*mapping"),
        ({"loops": "yes"}, "True, False or None"),
        ({"method": "Exact"}, "no method 'Exact'"),
    ],
)
def test_options_of_the_wrong_kind_are_not_misread(options, message):
    with pytest.raises(SinkoptError, match=message):
        sinkopt.solve(HUBS, 2, **options)


def test_a_greedoid_needs_a_c_larger_than_the_kept_sinks():
    with pytest.raises(SinkoptError, match="Use C = 3 or more"):
        sinkopt.greedoid(HUBS, c=2, keep=[1, 5])
    assert sinkopt.greedoid(HUBS, c=3, keep=[1, 5]).m == 1

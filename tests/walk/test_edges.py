"""A document's edges reach the chain without networkx, and give the weights that the definitions do."""

import random
from itertools import product

import networkx as nx
import numpy as np
import pytest

from sinkopt.graphs.document import Document
from sinkopt.settings import Scenario
from sinkopt.study import Study
from sinkopt.walk.chain import Chain
from tests.reference import varied_graph


@pytest.mark.parametrize("seed", range(6))
def test_the_weights_of_a_document(seed):
    dice, two_way = random.Random(seed), seed % 2 == 1
    pairs = dice.sample([(u, v) for u in range(6) for v in range(6) if u != v], 16)
    arcs = tuple((u, v, dice.choice([None, 2.0, 0.25])) for u, v in pairs)
    document = Document("g", tuple("fbdace"), arcs, two_way, loops=((2, 3.0),))
    for directed, weighted, loops in product([False, True], repeat=3):
        literal = np.zeros((6, 6))
        for u, v, weight in arcs:
            literal[u, v] += 1 if weight is None else weight
        if two_way or not directed:
            literal += literal.T
        if not weighted:
            literal = np.sign(literal)
        else:  # two opposite arcs without weights are one edge without a weight
            for u, v, weight in arcs:
                if weight is None and (v, u, None) in arcs and (two_way or not directed):
                    literal[u, v] = 1
        literal[2, 2] = (3 if weighted else 1) if loops else 0
        order = np.argsort(document.nodes)
        study = Study(document, weighted, directed, Scenario(loops=loops))
        for chain in study._chain(), Chain(study.graph(), "weight" if weighted else None, loops):
            found = chain.weights.toarray() + np.diag(chain.loops)
            assert found / found.max() == pytest.approx(literal[np.ix_(order, order)] / literal.max())


@pytest.mark.parametrize("seed", range(3))
def test_a_chain_lists_its_edges_and_neighbours(seed):
    graph = varied_graph(seed, 12)
    chain = Chain(graph, "weight")
    listed = nx.from_scipy_sparse_array(chain.weights, create_using=type(graph))
    assert chain.edge_list() == list(listed.edges(data="weight"))
    assert chain.arc_count == graph.to_directed().number_of_edges()
    assert all(chain.neighbours_of(node).tolist() == sorted(set(nx.all_neighbors(graph, node))) for node in graph)


def test_parallel_loops_count_once_without_weights_and_add_with_them():
    graph = nx.MultiGraph([(0, 1), (0, 0), (0, 0)])
    nx.set_edge_attributes(graph, 1, "weight")
    for weight, steps_to_leave in (None, 2), ("weight", 3):
        chain = Chain(graph, weight, loops=True)
        assert chain.degrees[0] / chain.leaving[0] == steps_to_leave
        assert any("Merged parallel edges" in notice for notice in chain.notices)

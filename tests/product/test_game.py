"""The game's puzzles. `tests/js` has its scores and its words."""

import networkx as nx
import pytest

from sinkopt.puzzles import LEAST_LOSS, puzzle
from sinkopt.study import Study
from tests.reference import Reference, seeds


@pytest.mark.parametrize("seed", seeds(2, 10))
def test_greedy_loses_every_puzzle(seed):
    document, settings = puzzle(seed)
    graph = nx.relabel_nodes(Study(document).graph(), int)
    reference = Reference(graph)
    best = reference.cost(reference.optima(settings.k)[0])
    assert nx.is_connected(graph) and nx.is_planar(graph)
    assert reference.cost(reference.extend([], settings.k)) > (1 + LEAST_LOSS) * best


def test_a_seed_gives_one_puzzle():
    assert puzzle(3) == puzzle(3) and puzzle(3)[0].arcs != puzzle(4)[0].arcs

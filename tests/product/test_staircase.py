"""The staircase beside ν, against every set."""

from itertools import combinations

import networkx as nx
import pytest

import sinkopt
from sinkopt.figures.scenes.staircase import staircase_scene
from tests.reference import Reference


@pytest.mark.parametrize("seed", range(4))
def test_a_hurried_staircase_proves_less_and_claims_no_more(seed):
    graph = nx.connected_watts_strogatz_graph(13, 4, 0.4, seed=seed)
    result, reference = sinkopt.solve(graph, 4, method="greedy"), Reference(graph)
    hurried, whole, again = (
        staircase_scene(result.findings, result.ranking, 4, 0.9, hurry)["steps"] for hurry in (True, False, True)
    )
    assert [step["proved"] for step in hurried] == [True, True, True, False, False]
    assert again == whole and all(step["proved"] for step in whole)
    for step in hurried + whole:
        top = result.ranking.rank(min(map(reference.cost, combinations(graph, step["m"]))))
        assert step["top"] == pytest.approx(top) if step["proved"] else step["top"] <= top + 1e-9

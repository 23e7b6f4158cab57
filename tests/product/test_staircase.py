"""The staircase beside ν, against every set."""

from itertools import combinations

import networkx as nx
import pytest

import sinkopt
from sinkopt.figures.scenes.staircase import staircase_scene
from sinkopt.method.findings import stairs
from tests.reference import Reference


@pytest.mark.parametrize("seed", range(4))
def test_a_step_is_the_best_rank_of_its_size_or_says_that_it_is_not_proved(seed, monkeypatch):
    graph = nx.connected_watts_strogatz_graph(13, 4, 0.4, seed=seed)
    reference = Reference(graph)
    for work, proved in (stairs.BRIEF_WORK, 5), (0, 3):
        monkeypatch.setattr(stairs, "BRIEF_WORK", work)
        result = sinkopt.solve(graph, 4, method="greedy")
        steps = staircase_scene(result.findings, result.ranking, 4, 0.9)["steps"]
        assert [step["proved"] for step in steps] == [m <= proved for m in range(1, 6)]
        for step in steps:
            top = result.ranking.rank(min(map(reference.cost, combinations(graph, step["m"]))))
            assert step["top"] == pytest.approx(top) if step["proved"] else step["top"] <= top + 1e-9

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


@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.cycle_graph(9), nx.path_graph(9), nx.karate_club_graph()])
def test_the_step_that_is_lit_is_the_m_that_the_method_uses(graph):
    for k in 1, 2, 4:
        result = sinkopt.solve(graph, k)
        steps = staircase_scene(result.findings, result.ranking, k, result.nu)["steps"]
        assert [step["m"] for step in steps if step["here"]] == [result.m]

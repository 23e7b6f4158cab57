"""The comparison of all methods, and the trade-off in ν, against the reference."""

import networkx as nx
import pytest

from sinkopt.method.comparison import compare, from_the_record, trade_off
from sinkopt.method.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.request import Request
from sinkopt.walk.chain import Chain
from tests.reference import Reference, at_most, random_graph


@pytest.mark.parametrize("seed", range(4))
def test_every_entry_and_curve(seed):
    graph = random_graph(seed, 11)
    ref = Reference(graph)
    findings = Findings(Objective(Chain(graph)))
    entries, optimum = from_the_record(compare(findings, Request(4)), findings.optima(4)), findings.known(4)
    found = {entry.name: entry for entry in entries if not entry.refusal}
    best = {k: ref.cost(ref.optima(k)[0]) for k in range(1, 5)}
    assert optimum.proved and found["Exact"].curve == pytest.approx(best)
    assert found["Greedy"].curve == pytest.approx({k: ref.cost(ref.extend([], k)) for k in best})
    for entry in found.values():
        assert len(entry.members) == 4 and entry.cost == pytest.approx(ref.cost(entry.members))
        assert all(at_most(best[k], cost) for k, cost in entry.curve.items())
    scores = {
        "Top degree": dict(graph.degree),
        "Top PageRank": nx.pagerank(graph, tol=1e-13, max_iter=1000),
        "Best single nodes": {node: -ref.cost([node]) for node in graph},
    }
    for name, score in scores.items():
        assert set(found[name].members) == set(sorted(graph, key=lambda node: (-round(score[node], 8), node))[:4])


def test_the_trade_off():
    graph = random_graph(2, 9)
    ref, findings, request = Reference(graph), Findings(Objective(Chain(graph))), Request(3, starters="all")
    trials = trade_off(findings, request)
    assert {trial.m for trial in trials} == {1, 2, 3}
    for trial in trials:
        starters = ref.smallest(trial.nu, findings.ranking(request).c)
        assert (trial.m, trial.starters) == (len(starters[0]), len(starters))
        assert trial.cost == pytest.approx(ref.cost(ref.offered(starters, 3)))

"""The comparison of all methods, and the trade-off in ν, against the reference."""

import math
from contextlib import suppress
from dataclasses import replace
from itertools import count

import networkx as nx
import pytest

import sinkopt
from sinkopt.method.comparing import trade_off
from sinkopt.method.comparing.comparison import Comparison, compare, from_the_record
from sinkopt.method.comparing.shortcuts import by_pagerank
from sinkopt.method.comparing.trade_off import sweep
from sinkopt.method.findings import memo
from sinkopt.method.findings.findings import Findings
from sinkopt.method.guarantees.claims import claims
from sinkopt.method.objective import Objective
from sinkopt.method.request import STARTERS, Request
from sinkopt.method.searches import backward
from sinkopt.method.solver import find_sinks
from sinkopt.progress import watching
from sinkopt.walk.chain import Chain
from tests.reference import Reference, at_most, random_graph, seeds, slow, soak


@pytest.mark.parametrize("seed", seeds(2, 4))
def test_every_entry_and_curve(seed):
    graph = random_graph(seed, 11)
    ref = Reference(graph)
    findings = Findings(Objective(Chain(graph)))
    entries, optimum = (
        from_the_record(compare(findings, Request(4)).entries, findings.records.up_to(4)),
        findings.records.at(4),
    )
    found = {entry.name: entry for entry in entries if not entry.refusal}
    assert {entry.name for entry in entries} - found.keys() <= {"Extension: cover"}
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


def ends_and_middle(trial):
    return trial.low + 1e-3 * (trial.top - trial.low), (trial.low + trial.top) / 2, trial.top


def test_the_trade_off():
    graph = random_graph(2, 9)
    ref, findings, request = Reference(graph), Findings(Objective(Chain(graph))), Request(3, starters="all")
    bands = sweep(findings, request)
    trials = [trial for band in bands for trial in band.trials]
    assert [band.m for band in bands] == [1, 2, 3]
    assert [trial.low for trial in trials] == [0, *(trial.top for trial in trials[:-1])]
    for trial in trials:
        for nu in ends_and_middle(trial):
            starters = ref.smallest(nu, findings.covers.ranking(request).c)
            assert (trial.m, trial.starters) == (len(starters[0]), len(starters))
            assert trial.cost == pytest.approx(ref.cost(ref.offered(starters, 3)))


@pytest.mark.parametrize(
    ("starters", "most_sets"),
    [*((kind, 7) for kind in STARTERS), slow("greedoid", 300), soak("cover", 300), soak("all", 300)],
)
def test_each_step_of_the_trade_off_is_what_solving_gives(starters, most_sets, monkeypatch):
    monkeypatch.setattr(trade_off, "_MOST_SETS", most_sets)
    graph = nx.barbell_graph(3, 5)
    bands = sweep(sinkopt.solve(graph, 4, keep=[0]).findings, Request(4, starters=starters))
    assert all(band.known_from == band.low for band in bands) == (most_sets == 300)
    trials = [trial for band in bands for trial in band.trials]
    assert len(trials) > 4
    for trial in trials:
        for nu in ends_and_middle(trial):
            result = sinkopt.solve(graph, 4, nu=nu, starters=starters, keep=[0])
            assert (trial.m, trial.starters) == (result.m, len(result.paths))
            assert trial.cost == pytest.approx(result.cost)


@pytest.mark.parametrize("every", [2, 7])
def test_a_comparison_that_is_cut_off_again_and_again_ends_the_same(every):
    graph, reports = random_graph(5, 14), count(1)

    def cut_off(_phase, _fraction):
        if next(reports) % every == 0:
            raise sinkopt.Stop

    whole = compare(Findings(Objective(Chain(graph))), Request(4))
    parts = Comparison(Findings(Objective(Chain(graph))), Request(4))
    parts.begin(0)
    assert [entry.name for entry in parts.entries if entry.cost] == ["Greedy"] and parts.guarantees is None
    while parts.steps_left:
        with suppress(sinkopt.Stop), watching(cut_off):
            parts.go_on()
        every *= 2
    assert [replace(entry, seconds=0) for entry in parts.entries] == [replace(one, seconds=0) for one in whole.entries]
    assert claims(parts.guarantees) == claims(whole.guarantees)


def test_a_comparison_with_time_enough_is_finished_at_once():
    comparison = Comparison(Findings(Objective(Chain(random_graph(5, 8)))), Request(2))
    comparison.begin(math.inf)
    assert comparison.steps_left == 0 and not any(entry.pending for entry in comparison.entries)


def test_one_descent_from_the_cover_serves_every_k(monkeypatch):
    monkeypatch.setattr(memo, "_LEAST_SECONDS_KEPT", -1)
    monkeypatch.setattr(backward, "RECORDED_STEPS", 3)
    graph, descents = random_graph(3, 20), []
    alone = {k: sinkopt.solve(graph, k, "backward").paths for k in (1, 4, 6)}
    findings = Findings(objective := Objective(Chain(graph)))
    monkeypatch.setattr(
        objective, "shrinking", lambda nodes, real=objective.shrinking: descents.append(1) or real(nodes)
    )
    for k, paths in alone.items():
        assert find_sinks(findings, Request(k, "backward")).paths == paths
        assert [len(members) for members, _ in paths[0].stations()] == [k + 3, k + 2, k + 1, k]
    assert len(descents) == 1 and findings.memo.spared > 0


@pytest.mark.parametrize("seed", range(3))
def test_pagerank_with_weights_directions_and_a_dead_end(seed):
    graph = random_graph(seed, 12, directed=True, orders=2)
    graph.remove_edges_from(list(graph.out_edges(0)))
    ranks = nx.pagerank(graph, tol=1e-14, max_iter=1000)
    assert list(by_pagerank(Objective(Chain(graph, "weight"), keep=[0]))) == sorted(range(1, 12), key=ranks.get)[::-1]

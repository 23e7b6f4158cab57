"""Every search against exact fractions, at weight ratios up to the limit."""

import random
from itertools import count
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import sinkopt
from sinkopt.cli import main
from sinkopt.method.findings.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.request import Request
from sinkopt.method.searches import SEARCHES
from sinkopt.method.ties import best_first
from sinkopt.walk.chain import Chain
from sinkopt.walk.updates.rounding import pick_tolerance
from tests.reference import Exact, at_most, seeds, slow, soak, wide_graph

FAULTS = Path(__file__).parents[1] / "data" / "faults"

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def close(value, true):
    return value == pytest.approx(true, rel=1e-9)


def within_reports(most):
    """A progress callback that fails the test instead of letting a search run for ever."""
    reports = count()

    def progress(phase, fraction):
        assert next(reports) < most, f"still {phase}"

    return progress


def accepted(seed, nodes):
    """A wide graph that is within the limits. Only a directed one may not be, and then one of the next few is."""
    for other in range(seed, seed + 5000, 1000):
        graph = wide_graph(other, nodes)
        try:
            objective = Objective(Chain(graph, "weight"))
            assert objective.worst_single > 0
            return graph, objective
        except sinkopt.SinkoptError as error:
            assert graph.is_directed() and "too wide a range" in str(error)
    pytest.fail("Five graphs in a row were refused.")


def test_the_false_proof(capsys):
    arguments = ["solve", str(FAULTS / "wide-weights-false-proof.csv"), "-k", "4", "--weighted", "--method", "exact"]
    assert main(arguments) == 0
    assert "4.000000 (optimal)" in capsys.readouterr().out.split("\n")[1].split("  ")[-1]


@pytest.mark.parametrize("method", SEARCHES)
def test_the_search_that_never_ended(method):
    graph = sinkopt.read_graph(FAULTS / "wide-weights-never-ends.csv")
    result, truth = sinkopt.solve(graph, 2, method, weight="weight"), Exact(graph)
    assert close(result.cost, truth.cost(result.sinks))
    assert method not in ("exchange", "exact") or frozenset(result.sinks) in truth.optima(2)


def test_no_rounding_can_make_exchanges_cycle(monkeypatch):
    def always_better(objective, sinks, tolerance, swaps=Objective.swaps):
        dropped, swapped = swaps(objective, sinks)
        return dropped, swapped * 0.5 * random.Random(str(sinks)).uniform(0.5, 1)

    monkeypatch.setattr(Objective, "swaps", always_better)
    result = sinkopt.solve(nx.petersen_graph(), 3, "exchange", progress=within_reports(5000))
    for path in result.paths:
        assert len({members for members, _ in path.stations()}) == len(path.stations())


@pytest.mark.parametrize("seed", seeds([0, 3], 80, cases=8))
def test_all_five_searches(seed):
    graph, _ = accepted(seed, 6 + seed % 4)
    truth = Exact(graph)
    for k in random.Random(seed).sample(range(1, len(graph) + 1), 3):
        least = min(map(truth.cost, truth.sets(k)))
        results = {method: sinkopt.solve(graph, k, method, weight="weight") for method in SEARCHES}
        for result in results.values():
            assert close(result.cost, truth.cost(result.sinks))
            assert all(close(step.cost, truth.cost(step.sinks)) for path in result.paths for step in path.steps)
            assert at_most(result.lower_bound, least)
            assert not result.proved or at_most(result.cost, least)

        for step in results["greedy"].steps:
            before = set(step.sinks) - {step.pick}
            assert almost_least(step.cost, [truth.cost(before | {node}) for node in set(graph) - before])
        for step in results["backward"].steps:
            before = {*step.sinks, step.pick}
            assert almost_least(step.cost, [truth.cost(before - {node}) for node in before])
        found, greedy = set(results["exchange"].sinks), results["greedy"].cost
        swapped = [truth.cost(found - {out} | {into}) for out in found for into in set(graph) - found]
        assert almost_least(results["exchange"].cost, [greedy, *swapped], ties=2)
        assert results["exact"].proved and almost_least(results["exact"].cost, [greedy])
        assert all(almost_least(truth.cost(sinks), [least]) for sinks in results["exact"].optima)


def almost_least(cost, rivals, ties=1):
    """Weights of 10⁹ put differences right on the tie's edge, where the last bit may fall either way."""
    return cost <= min(rivals) * (1 + ties * 1.001e-9)


@pytest.mark.parametrize("seed", seeds(1, 30, cases=4))
def test_the_starters_and_the_staircase(seed):
    graph, _ = accepted(seed, 8)
    truth, findings = Exact(graph), Findings(Objective(Chain(graph, "weight")))
    for stair in findings.stairs.up_to(4):
        assert close(stair.costs[0], truth.cost(stair.sets[0]))
        assert almost_least(stair.costs[0], map(truth.cost, truth.sets(stair.size)))
    result = sinkopt.solve(graph, 4, starters="all", weight="weight")
    threshold = result.ranking.threshold(result.nu)
    listed, sets = set(map(frozenset, result.starters)), truth.sets(result.m)
    assert {sinks for sinks in sets if truth.cost(sinks) < threshold * (1 - 1e-9)} <= listed
    assert all(at_most(truth.cost(sinks), threshold) for sinks in listed)
    assert sinkopt.solve(graph, 4, nu=result.nu, starters="all", weight="weight").starters == result.starters


@pytest.mark.parametrize("seed", seeds(1, 30, cases=4))
def test_a_search_cut_short_gives_a_true_bound(seed):
    graph, _ = accepted(seed, 9)
    truth = Exact(graph)
    least = min(map(truth.cost, truth.sets(3)))
    for work in 0, 2e4, 3e5, 1e6:
        findings = Findings(Objective(Chain(graph, "weight")))
        found = findings.records.check(findings.covers.ranking(Request(3)), 3, work)
        assert at_most(found.lower_bound, least) and (not found.proved or almost_least(found.cost, [least]))


@pytest.mark.parametrize("seed", seeds(4, 60, cases=12))
def test_the_noise_bounds_the_true_error(seed):
    graph, objective = accepted(seed, 10)
    truth, dice = Exact(graph), random.Random(seed)
    sinks = dice.sample(range(10), dice.randint(2, 6))
    others = sorted(set(graph) - set(sinks))
    added = np.array([truth.cost([*sinks, node]) for node in others])
    ((_, batch),) = objective.growing([sinks])
    weights = [weight for _, _, weight in graph.edges(data="weight")]
    assert batch.noise[0] < np.inf or graph.is_directed() or max(weights) > 1e9 * min(weights)
    if batch.noise[0] < np.inf:
        assert np.abs(batch.costs[0] - batch.gains()[0, others] - added).max() <= batch.noise[0]

    cost = truth.cost(sinks)
    assert close(objective.single_costs, [truth.cost([node]) for node in range(10)])
    assert close(objective.costs([sinks])[0], cost) and close(objective.costs_after([sinks])[0, others], added)
    assert objective.gains(sinks)[others] == pytest.approx(cost - added, abs=1e-9 * cost)
    for dropped, swapped in objective.swaps(sinks), objective.afresh(sinks).swap_costs(np.array(sinks)):
        rest = set(sinks[1:])
        assert close(dropped[0], truth.cost(rest))
        true = [truth.cost(rest | {node}) for node in others]
        assert swapped[0, others] == pytest.approx(true, rel=1e-9, abs=1e-13 * cost)


@pytest.mark.parametrize(("seed", "nodes"), [(1, 60), slow(2, 60), soak(6, 60), slow(8, 260)])
def test_larger_graphs_against_direct_solves(seed, nodes, clock):
    clock.tick = 0.005
    graph, _ = accepted(seed, nodes)
    greedy = sinkopt.solve(graph, 8, "greedy", weight="weight")
    for step in greedy.steps:
        true = sinkopt.total_hitting_time(graph, step.sinks, "weight")
        assert step.cost == pytest.approx(true, rel=pick_tolerance(nodes))
    exact = sinkopt.solve(graph, 8, "exact", weight="weight", time_limit=0.5)
    assert exact.lower_bound <= exact.cost and almost_least(exact.cost, [greedy.cost])


@pytest.mark.parametrize("method", SEARCHES)
def test_every_search_can_be_stopped_and_exact_looks_at_the_clock(method, clock):
    graph, _ = accepted(2, 60)
    with pytest.raises(AssertionError, match="still"):
        sinkopt.solve(graph, 12, method, weight="weight", progress=within_reports(5))
    if method == "exact":
        clock.tick = 1
        assert not sinkopt.solve(graph, 12, method, weight="weight", time_limit=3).proved


@pytest.mark.slow
def test_a_large_graph_keeps_its_starters_and_says_how_close_its_picks_are():
    graph = nx.barbell_graph(150, 400)
    result = sinkopt.solve(graph, 60, nu=0.5, starters="all")
    assert any("one part in ten million" in notice for notice in result.notices) and len(result.starters) > 100
    assert close(result.cost, sinkopt.total_hitting_time(graph, result.sinks))


def test_a_run_of_near_ties_does_not_drift():
    costs = 100 * (1 + 0.6e-9 * np.arange(50))
    assert best_first(costs, np.arange(50)[::-1, None])[:2].tolist() == [1, 0]

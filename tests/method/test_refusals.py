"""Refusing a ν that no K nodes reach: by bounds, truly, and with a way on."""

import networkx as nx
import pytest

import sinkopt
from sinkopt.errors import SinkoptError
from sinkopt.method.bounds import bounding, ruling_out
from sinkopt.method.budget import Budget
from sinkopt.method.findings import stairs
from sinkopt.method.findings.findings import Findings
from sinkopt.method.moves.growing import classic_greedy
from sinkopt.method.request import Request
from sinkopt.method.solver import find_sinks
from sinkopt.method.starters import near_optimal, threshold
from sinkopt.method.starters.threshold import sets_reaching
from sinkopt.method.ties import ceiling
from tests.method.test_bounds import WALKS, question
from tests.reference import Exact, Reference, seeds, varied_graph

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def only_bounds(monkeypatch):
    """Small graphs would be settled by the stairs, by swaps or by enumeration."""
    monkeypatch.setattr(stairs, "DEFAULT_MOST_M", 1)
    monkeypatch.setattr(stairs, "BRIEF_WORK", 0)
    monkeypatch.setattr(stairs, "QUICK_WORK", 1e4)
    monkeypatch.setattr(threshold, "QUICK_WORK", 1e4)
    monkeypatch.setattr(ruling_out, "_SWAPPING_WORK", 0)
    monkeypatch.setattr(bounding, "_MOST_SETS", 1)
    monkeypatch.setattr(bounding, "_FIRST_ROUNDS", 0)


@pytest.mark.parametrize("seed", seeds([0, 1, 4], 32, cases=16))
def test_a_threshold_is_ruled_out_just_when_no_set_is_within_it(seed, only_bounds, monkeypatch):
    """Some are directed, some have weights far apart, some have no swaps, and some end in the plain search."""
    monkeypatch.setattr(ruling_out, "_PATIENCE_WORK", [1e9, 0][seed % 4 == 1])
    monkeypatch.setattr("sinkopt.method.bounds.proof.WEAK", 2)
    monkeypatch.setattr("sinkopt.method.bounds.proof._POLISHING_SHARE", [0.15, -1][seed % 3 == 0])
    size, is_wide = 2 + seed % 3, seed % 5 == 4
    objective, ref = question(
        seed, *((8, 6, Exact) if is_wide else (12, seed % 3, Reference)), size, WALKS[seed % 7 % 3]
    )
    ranking = Findings(objective).covers.ranking(Request(len(ref.kept) + size))
    greedy, least = classic_greedy(objective, ranking, size), ref.cost(ref.optima(size)[0])
    for share in 0.5, 0.97, 0.99999, 1, 1.02:
        if ruling_out.rules_out(ceiling(share * least), ranking, greedy):
            assert share < 1
        else:
            assert share >= 1 or (is_wide and not objective.has_relaxations(least))


@pytest.mark.parametrize("seed", seeds(3, 12, cases=6))
def test_refusals_are_true_and_their_fixes_work(seed, only_bounds):
    graph, k = varied_graph(seed, 11), 3 + seed % 2
    ref, result = Reference(graph, "weight"), sinkopt.solve(graph, k, weight="weight", c=10)
    top = ref.rank(ref.optima(k)[0], 10)
    for nu in top - 1e-3, top:
        assert find_sinks(result.findings, Request(k, nu=nu, c=10)).m == len(ref.smallest(nu, 10)[0])
    for nu in top + 1e-6, 1:
        with pytest.raises(SinkoptError, match=f"m would exceed K = {k}") as refusal:
            find_sinks(result.findings, Request(k, nu=nu, c=10))
        works = refusal.value.fixes[0].changes["nu"]
        assert "largest" not in str(refusal.value) or works > top - 1e-3
        assert works <= top and find_sinks(result.findings, Request(k, nu=works, c=10)).m <= k


def test_bounds_refuse_where_listing_could_not_and_claim_no_largest_nu(monkeypatch):
    findings = sinkopt.solve(nx.grid_2d_graph(10, 10), 8).findings
    with monkeypatch.context() as patch:
        patch.setattr(near_optimal, "LISTING_WORK", 0)
        with pytest.raises(SinkoptError, match=r"No set of at most 8 nodes .* A ν within reach is") as refusal:
            find_sinks(findings, Request(8, nu=0.98))
        with pytest.raises(SinkoptError, match="too many sets"):
            find_sinks(findings, Request(8, nu=0.97))
    assert find_sinks(findings, Request(8, **refusal.value.fixes[0].changes)).m == 4


def test_a_bound_that_runs_out_of_work_rules_nothing_out(monkeypatch):
    result = sinkopt.solve(nx.grid_2d_graph(10, 10), 8)
    threshold = result.ranking.threshold(0.98)
    assert ruling_out.rules_out(threshold, result.ranking, result.greedy_path)
    monkeypatch.setattr(ruling_out, "RULING_WORK", 1e4)
    assert not ruling_out.rules_out(threshold, result.ranking, result.greedy_path)


@pytest.mark.parametrize("seed", seeds(1, 8, cases=3))
def test_sizes_that_the_bounds_skip_hold_no_near_optimal_set(seed, only_bounds):
    graph = varied_graph(seed, 12)
    ref, result = Reference(graph, "weight"), sinkopt.solve(graph, 6, weight="weight", c=11)
    for size in 3, 4, 5:
        nu = ref.rank(ref.optima(size)[0], 11) - 1e-3
        listing = sets_reaching(result.findings, result.ranking, nu, 6, result.greedy_path)
        listed = {frozenset(result.chain.named(members)) for members in listing.sets}
        assert listed == set(map(frozenset, ref.smallest(nu, 11)))


@pytest.mark.parametrize("seed", seeds(2, 8, cases=4))
def test_a_listing_that_fits_its_cap_is_not_foretold_as_too_long(seed, monkeypatch):
    graph = [nx.connected_watts_strogatz_graph(44, 6, 0.3, seed=seed), nx.barabasi_albert_graph(60, 2, seed)][seed % 2]
    size = 5 + seed // 2 % 2
    result, budget = sinkopt.solve(graph, size, "greedy"), Budget("")
    near_optimal.list_sets(result.objective, size, ceiling(result.cost), budget)
    monkeypatch.setattr(near_optimal, "LISTING_WORK", budget.spent)
    assert not near_optimal.is_too_long(result.objective, size, result.cost)


@pytest.mark.slow
def test_a_hopeless_listing_is_refused_without_being_begun(monkeypatch):
    result, spent = sinkopt.solve(nx.grid_2d_graph(10, 10), 10), []
    spend = Budget.spend
    monkeypatch.setattr(Budget, "spend", lambda budget, work: (spent.append(work), spend(budget, work)))
    with pytest.raises(SinkoptError, match="too many sets"):
        find_sinks(result.findings, Request(10, nu=result.greedy_path.steps[7].rank))
    assert sum(spent) < near_optimal.LISTING_WORK / 4

"""``exact`` as an anytime search, and the one record that every result and figure speaks from."""

import json
import math
import pickle
from itertools import count
from pathlib import Path

import networkx as nx
import pytest

import sinkopt
from sinkopt import figures
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.bounds.proof import Proof
from sinkopt.method.findings.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.request import Request
from sinkopt.method.results.best import best_known
from sinkopt.method.results.optimality import check_optimality
from sinkopt.method.results.verdict import Closing, verdict
from sinkopt.method.searches import SEARCHES
from sinkopt.method.solver import find_sinks
from sinkopt.saved.export import result_data
from sinkopt.walk.chain import Chain
from tests.files import scenes_in
from tests.reference import Reference, at_most, random_graph, seeds, soak

GRAPHS = Path(__file__).parents[3] / "shared" / "graphs"
KARATE = nx.karate_club_graph()
GRID = nx.grid_2d_graph(12, 12)


def stop_when(enough):
    def progress(phase, fraction):
        if isinstance(phase, Closing) and enough(phase):
            raise sinkopt.Stop

    return progress


@pytest.mark.parametrize(("graph", "cost"), [(KARATE, 28.2218), soak(nx.les_miserables_graph(), 174.2771)])
@pytest.mark.slow
def test_ten_sinks_are_proved(graph, cost):
    result = sinkopt.solve(graph, 10, "exact", time_limit=250)
    assert (result.proved, result.gap, result.verdict, round(result.cost, 4)) == (True, 0, "optimal", cost)


@pytest.mark.slow
@pytest.mark.skipif(not GRAPHS.exists(), reason="needs ../shared/graphs")
@pytest.mark.parametrize(
    ("name", "cost"),
    [
        ("dolphins.gml", 165.3681),
        ("got-edges.csv", 281.2178),
        soak("football.gml", 1033.7467),
        soak("ia-email-univ.mtx", 28709.9315),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_ten_sinks_are_proved_on_real_graphs(name, cost):
    result = sinkopt.solve(sinkopt.read_graph(GRAPHS / name), 10, "exact", time_limit=250)
    assert result.proved and round(result.cost, 4) == cost


def test_it_reports_both_ends_closing_and_a_stop_loses_neither():
    seen = []
    result = sinkopt.solve(
        GRID,
        10,
        "exact",
        time_limit=250,
        progress=stop_when(lambda now: seen.append(now) or now.lower_bound > 0.9 * now.cost),
    )
    costs, bounds = [now.cost for now in seen], [now.lower_bound for now in seen]
    assert costs == sorted(costs, reverse=True) and bounds == sorted(bounds) and bounds[0] < 0.5 * costs[0]
    assert result.cost == pytest.approx(costs[-1]) and result.lower_bound == bounds[-1]
    assert result.gap == result.cost / result.lower_bound - 1 and 0 < result.gap < 1 / 9
    assert result.notices[-1].kind == "stopped" and "was stopped" in result.notices[-1]


@pytest.mark.slow
def test_ctrl_c_returns_the_answer_so_far_but_a_callbacks_own_interrupt_is_raised(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sinkopt.solve(GRID, 10, "exact", progress=lambda phase, _: phase == "Proving the optimum" and interrupt())
    with pytest.raises(sinkopt.Stop):
        sinkopt.solve(GRID, 10, "greedy", progress=lambda *_: stop_when(bool)(Closing([(0, 1, 1)]), 0))
    monkeypatch.setattr("sinkopt.method.bounds.bounding.tighten", interrupt)
    result = sinkopt.solve(GRID, 10, "exact", time_limit=250)
    assert result.notices[-1].kind == "stopped" and 0.8 < result.lower_bound / result.cost < 1


@pytest.mark.slow
def test_it_keeps_to_its_time_limit_wherever_that_falls(clock):
    """On a clock that ticks when it is read. Past the limit it may read it only to wind up."""
    clock.per_work, clock.tick = 0, 1
    for limit in 5, 60, 300, 900:
        clock.now = 0
        result = sinkopt.solve(GRID, 10, "exact", time_limit=limit)
        assert limit <= clock.now <= limit + 10 and f"ran out of time ({limit} s)" in result.notices[-1]
        assert result.lower_bound < result.cost <= result.greedy_cost


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_it_is_no_worse_than_exchanges(directed, clock):
    clock.per_work *= 10
    graph = random_graph(3, 150, extra=60, directed=directed)
    findings = Findings(Objective(Chain(graph)))
    with sinkopt.progress.watching(stop_when(lambda _: findings.records._proofs[14].exchanged)):
        result = find_sinks(findings, Request(14, "exact", time_limit=250))
    assert at_most(result.cost, sinkopt.solve(graph, 14, "exchange").cost)


@pytest.mark.parametrize("seed", seeds(3, 12))
def test_every_search_says_truly_how_good_it_is(seed):
    graph = random_graph(seed, 14, directed=seed % 3 == 2)
    ref = Reference(graph)
    least = ref.cost(ref.optima(4)[0])
    for method in SEARCHES:
        result = sinkopt.solve(graph, 4, method)
        assert result.lower_bound == result.best_cost == pytest.approx(least) == ref.cost(result.best_sinks)
        assert result.proved == at_most(result.cost, least) == (result.verdict == "optimal") == (result.gap == 0)
        assert result.proved or result.gap == pytest.approx(result.cost / least - 1)


def test_a_search_makes_no_check_until_it_is_asked_how_good_it_is():
    phases = []
    result = sinkopt.solve(KARATE, 10, progress=lambda phase, _: phases.append(phase))
    assert not any("optimum" in phase for phase in phases) and not result.findings.records.at(10).checked
    copy = pickle.loads(pickle.dumps(result))
    assert result.verdict == copy.verdict and result.verdict.endswith("better is known")
    assert result.best_cost == pytest.approx(28.2218, abs=1e-4)
    assert check_optimality(pickle.loads(pickle.dumps(result))) == check_optimality(result)


@pytest.mark.slow
def test_results_on_one_graph_share_what_is_known():
    findings = Findings(Objective(Chain(GRID)))
    greedy = find_sinks(findings, Request(10, "greedy"))
    assert findings.records.at(10).cost == greedy.cost
    exchanged = find_sinks(findings, Request(10, "exchange"))
    assert greedy.best_cost == pytest.approx(exchanged.best_cost) and at_most(greedy.best_cost, exchanged.cost)
    assert greedy.lower_bound == exchanged.lower_bound > 0.9 * exchanged.cost


@pytest.mark.parametrize(
    ("graph", "k"), [(KARATE, 3), (KARATE, 10), (nx.random_regular_graph(3, 300, seed=1), 3), (GRID, 10)]
)
@pytest.mark.slow
def test_python_the_json_and_the_figures_agree(graph, k):
    result = sinkopt.solve(graph, k)
    scene, data = (
        scenes_in(figures.graph_figure(result).html)["watch"],
        result_data(result, check_optimality(result), []),
    )
    assert scene["headline"][0]["note"].removeprefix("★ ") == data["verdict"] == result.verdict
    assert ("proved optimal" in scene["tracks"][0]["frames"][-1]["text"]) == data["proved"] == result.proved
    assert best_known(result).cost == pytest.approx(data["best"]["cost"])


@pytest.mark.parametrize(
    ("cost", "best", "bound", "words"),
    [
        (100, 100, 100, "optimal"),
        (0, 0, 0, "optimal"),
        (102.01, 102.01, 100, "within 2.1% of the best possible"),
        (103, 103, 100, "within 3% of the best possible"),
        (100.00001, 100.00001, 100, "within 0.00001% of the best possible"),
        (100, 98.61, 90, "a set 1.3% better is known"),
        (100, 0, 0, "a set 100% better is known"),
        (921, 921, 100, "at most 9.3 times the best possible"),
        (5, 5, 0, "not proved"),
    ],
)
def test_a_verdict_rounds_to_the_side_on_which_it_is_true(cost, best, bound, words):
    assert verdict(cost, Optimum(((0,),), best, bound, complete=False)) == words


def test_an_infinite_gap_is_null_in_json():
    result = sinkopt.solve(KARATE, 2, sources=[4, 5])
    assert (
        result.gap == math.inf
        and json.loads(json.dumps(result_data(result, check_optimality(result), []), allow_nan=False))["gap"] is None
    )


@pytest.mark.slow
def test_a_check_that_was_cut_off_is_made_again_in_full():
    whole, result, reports = sinkopt.solve(GRID, 10), sinkopt.solve(GRID, 10), count()

    def abandon(phase, fraction):
        if next(reports) == 8:
            raise TimeoutError

    with pytest.raises(TimeoutError), sinkopt.progress.watching(abandon):
        _ = result.gap
    assert result.findings.records.at(10).lower_bound < 0.97 * whole.lower_bound
    assert result.lower_bound == pytest.approx(whole.lower_bound, rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize(("weak_below", "tries"), [(0, 1), (2, 2)])
def test_a_weak_bound_gives_the_plain_search_a_second_turn(weak_below, tries, clock, monkeypatch):
    tried = []
    clock.per_work *= 30
    monkeypatch.setattr("sinkopt.method.bounds.proof.WEAK", weak_below)
    monkeypatch.setattr(Proof, "try_every_set", lambda proof, budget: tried.append(proof.lower_bound))
    sinkopt.solve(nx.grid_2d_graph(8, 8), 8, "exact", time_limit=4)
    assert len(set(tried)) == len(tried) == tries


def test_a_long_history_is_thinned_but_keeps_both_its_ends():
    proof = Proof(Objective(Chain(KARATE)), (0,), 2000.0)
    for second in range(1000):
        proof.raise_bound(100 + second)
        proof.note_moment(second)
    assert 150 <= len(proof.history) <= 300
    assert (proof.history[0], proof.history[-1]) == ((0, 2000, 100), (999, 2000, 1099))

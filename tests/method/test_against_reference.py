"""Every search against the brute-force reference."""

import pickle
from dataclasses import FrozenInstanceError
from itertools import combinations

import networkx as nx
import pytest

import sinkopt
from sinkopt.method.searches import SEARCHES
from sinkopt.method.starters import near_optimal
from sinkopt.walk.factor import elimination, green
from tests.reference import NO_STARTERS, Reference, at_most, atlas, random_graph, seeds, slow, soak, varied_graph


def check_all_searches(graph, weight, nus, sizes):
    ref = Reference(graph, weight)
    cover = ref.matching_cover()
    for k in sizes:
        c = max(len(cover), k)
        greedy = sinkopt.solve(graph, k, "greedy", weight=weight)
        assert list(greedy.sinks) == ref.extend([], k)
        assert (set(greedy.cover), greedy.c) == (cover, c)
        assert greedy.cost == pytest.approx(ref.cost(greedy.sinks), rel=1e-10)
        exact = sinkopt.solve(graph, k, "exact", weight=weight)
        assert exact.proved and list(map(frozenset, exact.optima)) == ref.optima(k)
        assert exact.sinks == exact.optima[0] == tuple(exact.paths[0].members)
        if k <= len(cover):
            assert set(sinkopt.solve(graph, k, "backward", weight=weight).sinks) == ref.backward(cover, k)
        for nu in nus:
            smallest = ref.smallest(nu, c)
            for kind, starters in ("all", smallest), ("cover", [s for s in smallest if s <= cover]):
                if not starters or len(starters[0]) > k:
                    with pytest.raises(sinkopt.SinkoptError, match=NO_STARTERS):
                        sinkopt.solve(graph, k, nu=nu, starters=kind, weight=weight)
                    continue
                result = sinkopt.solve(graph, k, nu=nu, starters=kind, weight=weight)
                assert set(map(frozenset, result.starters)) == set(starters)
                assert set(result.sinks) == ref.offered(starters, k)
                assert result.rank == pytest.approx(ref.rank(result.sinks, c))


@pytest.mark.parametrize(("nodes", "stride"), [(2, 1), (3, 1), (4, 1), slow(5, 4), soak(5, 1), soak(6, 1)])
def test_all_connected_graphs(nodes, stride):
    for graph in atlas(nodes, nodes)[::stride]:
        check_all_searches(graph, None, (0.6, 0.9), range(1, nodes + 1))


@pytest.mark.parametrize("seed", seeds([2], 12, cases=3))
def test_weighted_and_directed_graphs(seed):
    check_all_searches(varied_graph(seed, 11), "weight", (0.93, 0.98), (3, 5, 7))


@pytest.mark.parametrize("seed", range(3))
def test_searches_that_solve_for_columns(seed, monkeypatch):
    monkeypatch.setattr(elimination, "DENSE_NODES", 0)
    monkeypatch.setattr(green, "DENSE_NODES", 0)
    check_all_searches(varied_graph(seed, 10), "weight", (0.9,), (2, 4))


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.parametrize("seed", seeds(3, 6))
def test_steps_record_the_truth(method, seed):
    graph = varied_graph(seed, 10)
    ref = Reference(graph, "weight")
    result = sinkopt.solve(graph, 4, method, nu=0.5, weight="weight")
    assert result.cost == pytest.approx(ref.cost(result.sinks))
    for step in (step for path in result.paths for step in path.steps):
        assert step.line in result.search.code
        assert step.cost == pytest.approx(ref.cost(step.sinks))
        assert step.rank == pytest.approx(ref.rank(step.sinks, result.c))
        before, outside = set(step.before), set(graph) - set(step.before)
        if step.kind == "add":
            after = {j: ref.cost(before | {j}) for j in outside}
        elif step.kind == "drop":
            after = {j: ref.cost(before - {j}) for j in before}
        elif step.kind == "swap":
            after = {j: min(ref.cost(before - {a} | {j}) for a in before) for j in outside}
        else:
            continue
        start = ref.cost(before) if before else ref.f_max
        assert dict(step.gains) == pytest.approx({j: start - cost for j, cost in after.items()}, abs=1e-8)
        assert step.gain == pytest.approx(start - step.cost, abs=1e-8)
        assert [step.pick, *step.ties] == sorted(j for j in after if at_most(after[j], min(after.values())))


@pytest.mark.parametrize("seed", seeds(3, 15))
def test_f_is_monotone_and_supermodular(seed):
    graph = varied_graph(seed, 6)
    sets = [frozenset(nodes) for size in range(1, 7) for nodes in combinations(graph, size)]
    cost = {sinks: sinkopt.total_hitting_time(graph, sinks, "weight") for sinks in sets}
    for a, b in combinations(sets, 2):
        if a < b:
            assert cost[b] < cost[a]
            assert all(at_most(cost[b] - cost[b | {j}], cost[a] - cost[a | {j}]) for j in set(graph) - b)


@pytest.mark.parametrize(("stride", "cases"), [slow(40, 75), soak(1, 2976)])
def test_exchange_reaches_the_optimum_on_small_graphs(stride, cases):
    outcomes = [
        at_most(sinkopt.solve(graph, k, "exchange").cost, ref.cost(ref.optima(k)[0]))
        for graph in atlas(4, 7)[::stride]
        for ref in [Reference(graph)]
        for k in (2, 3, 4)
    ]
    assert len(outcomes) == cases
    assert sum(outcomes) / len(outcomes) >= 0.995


@pytest.mark.parametrize("seed", seeds(3, 9))
def test_exchange_is_a_local_optimum_and_no_worse_than_its_sources(seed):
    graph = varied_graph(seed, 25)
    ref, result = Reference(graph, "weight"), sinkopt.solve(graph, 5, "exchange", weight="weight")
    for method in "extension", "greedy", "backward":
        assert at_most(result.cost, sinkopt.solve(graph, 5, method, weight="weight").cost)
    sinks = set(result.sinks)
    assert all(at_most(result.cost, ref.cost(sinks - {a} | {j})) for a in sinks for j in set(graph) - sinks)


def test_karate_optima():
    graph = nx.karate_club_graph()
    for k in range(1, 9):
        exact = sinkopt.solve(graph, k, "exact")
        assert exact.proved and sinkopt.solve(graph, k, "exchange").cost == pytest.approx(exact.cost)
    assert exact.cost == pytest.approx(35.857052, abs=1e-6)


@pytest.mark.slow
def test_dolphin_optima(shared):
    dolphins = sinkopt.read_graph(shared / "dolphins.gml")
    exact = [sinkopt.solve(dolphins, k, "exact").cost for k in range(1, 7)]
    assert [sinkopt.solve(dolphins, k, "exchange").cost for k in range(1, 7)] == pytest.approx(exact)
    assert exact[4:] == pytest.approx([370.856741, 303.411669], abs=1e-6)


@pytest.mark.parametrize(("k", "cost"), [slow(4, 3072.277806), soak(5, 2375.372249)])
def test_football_optima(k, cost, shared):
    result = sinkopt.solve(sinkopt.read_graph(shared / "football.gml"), k, "exact", time_limit=600)
    assert result.proved and result.cost == pytest.approx(cost, abs=1e-6)


def test_exact_out_of_time_is_marked_unproved():
    graph = random_graph(1, 18, extra=10)
    ref, result = Reference(graph), sinkopt.solve(graph, 4, "exact", time_limit=1e-9)
    assert not result.proved and not result.optima and "Unproved" in result.notices[-1]
    assert 14 <= result.lower_bound <= ref.cost(ref.optima(4)[0]) <= result.cost + 1e-9


def test_tied_optima_are_capped_and_say_so():
    result = sinkopt.solve(nx.complete_graph(12), 4, "exact")
    assert result.proved and len(result.optima) == 100 and "at most 100" in result.notices[-1]


def test_a_long_listing_keeps_its_best_sets_and_says_so(monkeypatch):
    monkeypatch.setattr(near_optimal, "MOST_LISTED", 5)
    graph = random_graph(4, 20, extra=25)
    ref = Reference(graph)
    nu = ref.rank(ref.optima(2)[0], 20) + 1e-3
    smallest = sorted(ref.smallest(nu, 20), key=ref.cost)
    result = sinkopt.solve(graph, 4, nu=nu, c=20, starters="all")
    assert list(map(frozenset, result.starters)) == smallest[:5]
    assert f"Only the best 5 of {len(smallest)} starters are extended." in result.notices
    assert f"built from the best 5 of {len(smallest)}" in sinkopt.solve(graph, 4, nu=nu, c=20).notices[0]
    monkeypatch.setattr(near_optimal, "MOST_COUNTED", 8)
    result = sinkopt.solve(graph, 4, nu=nu, c=20, starters="all")
    assert list(map(frozenset, result.starters)) == smallest[:5] and "of more than 8 starters" in result.notices[0]


def test_backward_records_its_last_removals():
    graph = nx.path_graph(400)
    result = sinkopt.solve(graph, 3, "backward")
    path = result.paths[0]
    assert (len(path.start), len(path.steps)) == (303, 300)
    assert path.start_cost == pytest.approx(sinkopt.total_hitting_time(graph, path.start))


def test_row_order_and_label_type_change_nothing():
    graph = nx.cycle_graph(12)
    backwards = nx.Graph([(str(v), str(u)) for u, v in reversed(list(graph.edges))])
    assert sinkopt.solve(backwards, 3).sinks == tuple(map(str, sinkopt.solve(graph, 3).sinks))


def test_results_are_frozen_and_pickle():
    result = sinkopt.solve(nx.karate_club_graph(), 3)
    with pytest.raises(FrozenInstanceError):
        result.cost = 0
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and dict(copy.steps[0].gains) == pytest.approx(dict(result.steps[0].gains))

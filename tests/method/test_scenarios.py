"""Sources, kept and forbidden nodes and loops, in seeded mixtures, against the brute-force reference."""

import pickle
import random
import re
from itertools import combinations, count

import networkx as nx
import numpy as np
import pytest

import sinkopt
from sinkopt.method.objective import Objective
from sinkopt.method.searches import SEARCHES
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor import elimination, green
from tests.reference import (
    NO_STARTERS,
    Exact,
    Reference,
    at_most,
    random_graph,
    satisfies_g2,
    satisfies_g3,
    seeds,
    varied_graph,
    wide_graph,
    with_scenario,
)

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "ignore::UserWarning")


def case(seed, nodes=8, make=varied_graph, reference=Reference, orders=1):
    graph, options, walked = with_scenario(make(seed, nodes), seed, orders)
    scenario = {name: value for name, value in options.items() if name != "loops"}
    return graph, {"weight": "weight", **options}, reference(walked, "weight", **scenario)


def close(value, true):
    return value == pytest.approx(true, rel=1e-9, abs=0)


def almost_least(cost, rivals):
    """Two ties' worth, since the last bit of a difference right on a tie's edge may fall either way."""
    return cost <= min(rivals) * (1 + 2.002e-9)


def check_every_search(graph, options, ref, size):
    k, least = len(ref.kept) + size, min(map(ref.cost, ref.sets(size)))
    results = {method: sinkopt.solve(graph, k, method, **options) for method in SEARCHES}
    for result in results.values():
        assert len(set(result.sinks)) == k and ref.kept <= set(result.sinks) <= ref.kept | set(ref.free)
        assert close(result.cost, ref.cost(result.sinks)) and close(result.greedy_cost, ref.cost(result.greedy_sinks))
        assert all(close(step.cost, ref.cost(step.sinks)) for path in result.paths for step in path.steps)
        assert at_most(result.lower_bound, least) and (not result.proved or almost_least(result.cost, [least]))
        assert close(result.ranking.f_max, ref.f_max) and close(result.ranking.f_min, ref.floor(result.c))
    for step in results["greedy"].steps:
        before = set(step.sinks) - {step.pick}
        assert almost_least(step.cost, [ref.cost(before | {node}) for node in set(ref.free) - before])
    for step in results["backward"].steps:
        before = {*step.sinks, step.pick} - ref.kept
        assert almost_least(step.cost, [ref.cost(before - {node}) for node in before])
    found = set(results["exchange"].sinks) - ref.kept
    swapped = [ref.cost(found - {out} | {into}) for out in found for into in set(ref.free) - found]
    assert almost_least(results["exchange"].cost, [results["greedy"].cost, *swapped])
    assert results["exact"].proved
    return results


@pytest.mark.parametrize("seed", seeds([0, 5, 10, 15], 96, cases=16))
def test_every_search(seed):
    graph, options, ref = case(seed)
    for size in 1, random.Random(seed).randint(2, 3), len(ref.free):
        results = check_every_search(graph, options, ref, size)
        assert list(results["greedy"].sinks) == [*sorted(ref.kept), *ref.extend([], size)]
        assert [frozenset(sinks) - ref.kept for sinks in results["exact"].optima] == ref.optima(size)
        assert results["exact"].cost == pytest.approx(
            sinkopt.total_hitting_time(
                graph, results["exact"].sinks, "weight", sources=options.get("sources"), loops=options["loops"]
            ),
            rel=1e-9,
            abs=0,
        )
        cover_is_optimal = any("padded to K" in notice for notice in results["greedy"].notices)
        assert not cover_is_optimal or close(results["backward"].cost, results["exact"].cost)


@pytest.mark.parametrize("seed", seeds(16, 48))
def test_starters_and_their_extensions(seed):
    graph, options, ref = case(seed)
    k = len(ref.kept) + 3
    c = sinkopt.solve(graph, k, "greedy", **options).c
    for nu in 0.55, 0.93:
        smallest = ref.smallest(nu, c)
        for kind, starters in ("all", smallest), ("cover", [s for s in smallest if s <= ref.matching_cover()]):
            if not starters or len(starters[0]) > 3:
                with pytest.raises(sinkopt.SinkoptError, match=NO_STARTERS):
                    sinkopt.solve(graph, k, nu=nu, starters=kind, **options)
                continue
            result = sinkopt.solve(graph, k, nu=nu, starters=kind, **options)
            assert set(map(frozenset, result.starters)) == set(starters) and result.m == len(starters[0])
            assert set(result.sinks) == ref.kept | ref.offered(starters, 3)
            assert result.ranking.flat or result.rank == pytest.approx(ref.rank(result.sinks, c))


@pytest.mark.parametrize("seed", seeds(16, 48))
def test_the_greedoid(seed):
    graph, options, ref = case(seed, 7)
    smallest = ref.smallest(0.93, 7)
    family = sinkopt.greedoid(graph, 0.93, 7, **options)
    every_set = [frozenset(nodes) for size in range(8) for nodes in combinations(graph, size)]
    feasible = {sinks for sinks in every_set if sinks in family}
    assert feasible == set(family) and satisfies_g2(feasible) and satisfies_g3(feasible)
    assert set(family.starters) | set(family.culled) == set(smallest) and family.starters[0] == ref.best(smallest)[0]
    assert all(sinks <= set(ref.free) for sinks in feasible)


@pytest.mark.parametrize("seed", seeds(16, 48))
def test_gains_and_guarantees(seed):
    graph, options, ref = case(seed)
    result = sinkopt.solve(graph, len(ref.kept) + 3, starters="all", **options)
    opening = ref.cost([]) if ref.kept else ref.f_max
    for step in result.greedy_path.steps:
        before = set(step.sinks) - {step.pick}
        start = ref.cost(before) if before else opening
        true = {node: start - ref.cost(before | {node}) for node in set(ref.free) - before}
        assert dict(step.gains) == pytest.approx(true, abs=1e-9 * opening)

    lemma, corollary, _, _, *about_covers = sinkopt.guarantees(result)
    assert ({claim.verdict for claim in about_covers} == {"does not apply"}) or result.objective.is_the_papers
    passes_a_starter = ref.near_optimal(ref.extend([], result.m), result.nu, result.c)
    assert (lemma.verdict == "holds") == (passes_a_starter and not result.ranking.flat)
    if lemma.verdict == "holds":
        empty = opening if ref.kept else max(ref.cost([x]) + ref.cost([y]) - ref.cost([x, y]) for x, y in ref.sets(2))
        share = (empty - result.cost) / (empty - min(map(ref.cost, ref.sets(3))))
        said = float(re.search(r"It saves ([\d.]+)%", corollary.conclusion)[1]) / 100
        assert at_most(result.cost, result.greedy_cost) and share > 0.632 and -1e-9 <= share - said < 0.001


@pytest.mark.parametrize("seed", [*seeds([6, 15], 64, cases=16), 953])
def test_wide_weights_and_sources_against_exact_fractions(seed):
    for other in range(seed, seed + 5 * 1024, 1024):
        graph, options, ref = case(other, 7, wide_graph, Exact, orders=random.Random(seed).choice([1, 6, 12]))
        try:
            sinkopt.solve(graph, len(ref.kept) + 1, "greedy", **options)
            break
        except sinkopt.SinkoptError as error:
            costs = [ref.cost([node]) for node in ref.free]
            assert "too wide a range" in str(error) and max(costs) > 1e12 * max(min(costs), sum(ref.sources))
    else:
        pytest.fail("Five graphs in a row were refused.")
    for size in 1, 2, 3:
        check_every_search(graph, options, ref, size)


@pytest.mark.parametrize("seed", [5, 7, 13, 14, 15, 23])
def test_searches_that_solve_for_columns(seed, monkeypatch):
    monkeypatch.setattr(elimination, "DENSE_NODES", 0)
    monkeypatch.setattr(green, "DENSE_NODES", 0)
    check_every_search(*case(seed), 3)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.slow
def test_a_graph_large_enough_to_be_eliminated_in_levels(directed):
    graph, options, _ = with_scenario(random_graph(7, 1600, extra=800, directed=directed, orders=1), 15)
    options["sources"] = {node: 1 + node % 7 for node in range(0, 1600, 9)}
    walk = {"sources": options["sources"], "loops": True}
    for method in "extension", "exchange":
        result = sinkopt.solve(graph, 5, method, weight="weight", **options, max_starters=5)
        for step in [*result.greedy_path.steps, *result.steps]:
            assert close(step.cost, sinkopt.total_hitting_time(graph, step.sinks, "weight", **walk))


@pytest.mark.parametrize("seed", range(16))
def test_the_floor_is_one(seed):
    graph, options, ref = case(seed)
    objective = Objective(Chain(graph, options.pop("weight"), options.pop("loops")), **options)
    for size in range(1, len(ref.free) + 1):
        assert close(objective.floor(size), ref.floor(len(ref.kept) + size))
        assert at_most(objective.floor(size), min(map(ref.cost, ref.sets(size))))


@pytest.mark.parametrize("method", SEARCHES)
def test_every_sink_may_be_kept(method):
    graph = nx.karate_club_graph()
    result = sinkopt.solve(graph, 2, method, keep=[33, 0])
    assert (result.sinks, result.steps, result.proved) == ((0, 33), (), True)
    assert result.cost == result.greedy_cost == pytest.approx(126.488476)
    assert sinkopt.solve(graph, 34, method, keep=graph).cost == 0


@pytest.mark.parametrize("method", SEARCHES)
def test_more_sinks_than_sources_need_no_long_search(method):
    reports = count()

    def progress(phase, fraction):
        assert next(reports) < 3000, phase

    result = sinkopt.solve(nx.grid_2d_graph(12, 12), 8, method, sources=[(0, 0), (11, 3), (5, 5)], progress=progress)
    assert result.cost == 0 and result.proved and {(0, 0), (11, 3), (5, 5)} <= set(result.sinks)
    assert "rounding" not in {notice.kind for notice in result.notices}


def test_an_answer_that_misses_the_sources_says_that_zero_is_possible():
    result = sinkopt.solve(nx.karate_club_graph(), 2, sources=[4, 5])
    assert result.cost > 0 and not result.proved and "gives F = 0" in result.notices[0]


def test_backward_does_not_start_from_all_of_a_forbidden_hubs_neighbours():
    result = sinkopt.solve(nx.star_graph(500), 3, "backward", forbid=[0])
    assert len(result.paths[0].start) == 3 and 0 not in result.sinks


def test_defaults_spelt_out_change_nothing():
    graph = nx.karate_club_graph()
    plain = sinkopt.solve(graph, 4)
    assert sinkopt.solve(graph, 4, sources=graph, keep=[], forbid=None, loops=True) == plain
    doubled = sinkopt.solve(graph, 4, sources=dict.fromkeys(graph, 2))
    assert doubled.sinks == plain.sinks and (doubled.cost, doubled.rank) == pytest.approx((2 * plain.cost, plain.rank))


def test_a_result_pickles_with_its_scenario_and_its_notices():
    graph, options, _ = case(7)
    result = sinkopt.solve(graph, 4, **options)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and copy.notices[0].kind == "dropped-loops" and copy.kept == tuple(sorted(options["keep"]))
    assert np.allclose(list(copy.hitting_times.values()), list(result.hitting_times.values()))

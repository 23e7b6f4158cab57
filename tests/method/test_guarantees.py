"""No guarantee is reported as holding unless its conclusion is true, by brute force."""

import math
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

import sinkopt
from sinkopt.graphs.examples import EXAMPLES, example_document
from sinkopt.method.cover import cover_sinks
from sinkopt.method.guarantees import curvature
from sinkopt.method.guarantees.measures import measure_guarantees
from tests.reference import NO_STARTERS, Reference, at_most, atlas, varied_graph

NWF = 1 - 1 / math.e


def verdicts(result):
    return {claim.name: claim for claim in sinkopt.guarantees(result)}


def example_verdicts(name):
    example = EXAMPLES[name]
    return verdicts(sinkopt.solve(example_document(name).graph(), example.k, nu=example.nu, c=example.c))


def check(graph, k, nu, starters, c=None):
    """Compare every number with the reference, and return the names of the claims that hold."""
    ref = Reference(graph, "weight")
    matched = ref.matching_cover()
    smallest = ref.smallest(nu, c or max(len(matched), k))
    if len(smallest[0]) > k or (starters == "cover" and not any(sinks <= matched for sinks in smallest)):
        with pytest.raises(sinkopt.SinkoptError, match=NO_STARTERS):
            sinkopt.solve(graph, k, nu=nu, c=c, starters=starters, weight="weight")
        return []
    result = sinkopt.solve(graph, k, nu=nu, c=c, starters=starters, weight="weight")
    c = result.c
    found = measure_guarantees(result, sinkopt.solve(graph, k, "exact", weight="weight").optimum)
    empty, cover = ref.empty_cost(), frozenset(cover_sinks(result.objective, result.ranking.cover, c))
    subsets = [frozenset(nodes) for size in range(1, c + 1) for nodes in combinations(cover, size)]
    assert found.f_empty == pytest.approx(empty)
    assert found.exact_kappa == pytest.approx(ref.curvature(nu, c))
    gamma = max((ref.rank(s | {j}, c) - ref.rank(s, c) for s in subsets for j in cover - s), default=0)
    assert found.gamma == pytest.approx(gamma)

    greedy = ref.extend([], k)
    ours, theirs, best = (empty - ref.cost(sinks) for sinks in (result.sinks, greedy, ref.optima(k)[0]))
    first = ref.cost(greedy[:1])
    best_from_first = min(ref.cost(sinks) for sinks in ref.sets(k) if greedy[0] in sinks)
    conclusions = {
        "Lemma 2": lambda: at_most(theirs, ours),
        "Corollary 1": lambda: ours >= NWF * best,
        "Proposition 2": lambda: found.chi > 0 and ours >= (1 + found.chi) * NWF * best,
        "Borkar's ratio": lambda: first - ref.cost(greedy) >= NWF * (first - best_from_first) > 0,
        "A size that suffices": lambda: all(ref.near_optimal(s, nu, c) for s in subsets if len(s) == found.m_nu),
        "The ν that m guarantees": lambda: all(
            ref.rank(s, c) >= found.nu_for(result.m) - 1e-9 for s in subsets if len(s) == result.m
        ),
        "Proposition 3": lambda: 0 < found.delta < 1 and ours / theirs - 1 > found.delta / (1 - found.delta),
    }
    holding = [name for name, claim in verdicts(result).items() if claim.verdict == "holds"]
    assert all(conclusions[name]() for name in holding)
    return holding


@pytest.mark.slow
def test_what_is_said_to_hold_is_true():
    held = Counter()
    for seed in range(60):
        graph = varied_graph(seed, 6 + seed % 2)
        held.update(
            check(graph, 2 + seed % 2, (0.6, 0.8, 0.9, 0.95)[seed % 4], ("all", "greedoid", "cover")[seed // 20])
        )
    for graph in [*atlas(3, 5), *nx.nonisomorphic_trees(7)]:
        for nu in 0.5, 0.9:
            held.update(check(graph, 2, nu, "all", c=len(graph) - 1))
    assert len(held) == 7, held


def test_greedy_wins_and_the_reason_is_given():
    claims = example_verdicts("greedy-wins")
    assert {claims[name].verdict for name in ("Lemma 2", "Corollary 1", "Proposition 2")} == {"does not apply"}
    assert "below ν = 0.9. The method loses: F = 6.8 against 6." in claims["Lemma 2"].conclusion


def test_broom_shows_proposition_3():
    claim = example_verdicts("broom")["Proposition 3"]
    assert claim.verdict == "holds" and "over 2.68% more" in claim.conclusion and "5.37% more" in claim.conclusion


def test_borkars_ratio_fails_against_the_free_optimum():
    """Section 4.1 divides by F(O) − F({a}). On two-hubs that gives 15/29, below 1 − 1/e."""
    ref = Reference(nx.Graph([(1, 2), (1, 3), (1, 4), (4, 5), (5, 6), (5, 7)]))
    greedy = ref.extend([], 2)
    ratio = (ref.cost(greedy) - ref.cost(greedy[:1])) / (ref.cost(ref.optima(2)[0]) - ref.cost(greedy[:1]))
    assert ratio == pytest.approx(15 / 29) and ratio < NWF
    assert "need not hold that pick, it is 0.5172" in example_verdicts("two-hubs")["Borkar's ratio"].working[-1]


def test_too_large_is_said(monkeypatch):
    monkeypatch.setattr(curvature, "_PAIR_WORK", -1)
    claims = verdicts(sinkopt.solve(nx.karate_club_graph(), 3))
    assert claims["Lemma 2"].verdict == "holds"
    assert claims["Corollary 1"].verdict == claims["A size that suffices"].verdict == "too large to compute"


def test_kappa_is_labelled_as_a_bound_where_it_is_one():
    assert "a bound" in verdicts(sinkopt.solve(nx.path_graph(20), 3))["A size that suffices"].working[0]


def test_equal_f_max_and_f_min_divide_nothing():
    result = sinkopt.solve(nx.path_graph(2), 1, c=1)
    assert result.rank == 1 and "every set is as good" in result.notices[0]
    assert {claim.verdict for claim in sinkopt.guarantees(result)} == {"vacuous"}

"""The greedoid's four requirements, and the lattice's counts and axiom checks, by brute force."""

import random
from dataclasses import replace
from itertools import combinations, pairwise, permutations

import networkx as nx
import pytest

import sinkopt
from sinkopt.method.starters import families
from sinkopt.method.starters.axioms import check_axioms
from sinkopt.method.starters.families import Family, count_supersets
from sinkopt.method.starters.lattice import LatticeOptions, choose_lattice
from tests.reference import Reference, atlas, breaks_g3, random_graph, satisfies_g2, satisfies_g3, seeds, slow, soak


def check_requirements(graph, nu):
    ref, found = Reference(graph), sinkopt.greedoid(graph, nu=nu)
    smallest, c = ref.smallest(nu, found.c), found.c
    m = len(smallest[0])
    family = {sinks for size in range(len(graph) + 1) for sinks in ref.sets(size) if sinks in found}
    assert family == set(found) and found.m == m and found.complete

    assert frozenset() in family and satisfies_g2(family) and satisfies_g3(family)

    kept = {sinks for sinks in family if len(sinks) == m}
    assert kept == set(found.starters) <= set(smallest) and ref.best(smallest)[0] in kept
    assert all(any(sinks <= starter for starter in kept) for sinks in family if len(sinks) < m)
    above = {s for size in range(m + 1, c + 1) for s in ref.sets(size) if any(starter < s for starter in kept)}
    assert above == {sinks for sinks in family if len(sinks) > m}

    low = family - above
    assert set(found.culled) == set(smallest) - kept
    for culled in found.culled:
        for order in permutations(culled):
            assert not satisfies_g3(low | {frozenset(order[:size]) for size in range(m + 1)})

    for members, witness in found.witnesses:
        chain = [frozenset(link) for link in witness.ladder]
        assert [len(link) for link in chain] == list(range(m + 1)) and chain[-1] == set(members)
        assert all(below < link for below, link in pairwise(chain))
        enlarged, x, y = low | set(chain), frozenset(witness.x), frozenset(witness.y)
        assert {x, y} <= enlarged and breaks_g3(enlarged, x, y)
    return len(found.culled)


@pytest.mark.parametrize("nodes", [5, soak(6)])
@pytest.mark.parametrize("nu", [0.3, 0.6, 0.75, 0.85, 0.9, 0.95, 1.0])
def test_every_small_graph(nu, nodes):
    culled = sum(check_requirements(graph, nu) for graph in atlas(2, nodes))
    assert culled or nu in (0.3, 1.0) or nodes < 6


@pytest.mark.parametrize(("nodes", "number"), [(7, 8), slow(8, 8), soak(7, 20), soak(8, 20)])
def test_a_sample_of_larger_graphs(nodes, number):
    graphs = [random_graph(seed, nodes) for seed in range(number)]
    assert sum(check_requirements(graph, nu) for graph in graphs for nu in (0.7, 0.85, 0.93))


def test_membership_is_by_label():
    found = sinkopt.greedoid(nx.Graph([(1, 2), (1, 3), (1, 4), (4, 5), (5, 6), (5, 7)]), nu=0.9, c=4)
    assert frozenset({1, 5}) in found and {1, 5, 6, 7} in found
    assert {4} not in found and {1, 2, 3, 4, 5} not in found and {1, 99} not in found and 1 not in found


@pytest.mark.parametrize("seed", range(20))
def test_counting_supersets(seed, monkeypatch):
    dice = random.Random(seed)
    bases = dice.sample(list(combinations(range(10), 1 + seed % 3)), dice.randint(1, 9))
    size = dice.randint(3, 8)
    truth = sum(any(set(base) <= set(nodes) for base in bases) for nodes in combinations(range(10), size))
    assert count_supersets(bases, 10, size) == (truth, True)
    monkeypatch.setattr(families, "_COUNTING_WORK", 10)
    floor, exact = count_supersets(bases, 10, size)
    assert floor == truth if exact else 0 < floor <= truth


@pytest.mark.parametrize("seed", seeds(2, 8))
@pytest.mark.parametrize("whole", [False, True])
def test_the_lattice_and_its_axiom_checks(seed, whole):
    graph = random_graph(seed, 8)
    ref, result = Reference(graph), sinkopt.solve(graph, 5, nu=0.85)
    greedoid = sinkopt.greedoid(graph, nu=0.85, c=result.c)
    everything = [sinks for size in range(result.c + 1) for sinks in ref.sets(size)]
    family = {s for s in everything if (ref.near_optimal(s, 0.85, result.c) if whole else s in greedoid)}
    lattice = choose_lattice(result, {}, lambda size: 10, LatticeOptions(whole=whole, up_to_c=True))

    assert [row.total for row in lattice.rows] == [sum(len(s) == size for s in family) for size in range(result.c + 1)]
    for members, cell in lattice.cells.items():
        assert cell.feasible == (frozenset(members) in family)
        assert all(frozenset({*members, node}) in family for node in cell.growth)
        assert not members or cell.cost == pytest.approx(ref.cost(members))
    axioms = lattice.axioms
    assert axioms.exhaustive and axioms.g3.cases == sum(len(x) > len(y) for x in family for y in family)
    assert (axioms.g1.holds, axioms.g2.holds, axioms.g3.holds) == (not whole, not whole, True)
    assert satisfies_g3(family)  # Proposition 1, where the family is L(ν, C)


def test_the_g3_check_can_fail():
    result = sinkopt.solve(nx.path_graph(6), 2, nu=0.9)
    broken = replace(result.origins.greedoid, levels=(((),), ((1,), (2,)), ((1, 4), (2, 3))), c=2)
    check = check_axioms(Family(broken, result.ranking), {}).g3
    assert not check.holds and check.example in [((1, 4), (2,)), ((2, 3), (1,))]

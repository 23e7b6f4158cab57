"""The quick, the walkers' and the tight bound against brute force: true in every branch, after any number of rounds."""

import random
from itertools import combinations, islice

import networkx as nx
import numpy as np
import pytest

import sinkopt
from sinkopt.method.bits import as_bits
from sinkopt.method.bounds import bounding, each_walker, lbfgs, plain_search, quick, sparsity, tree
from sinkopt.method.bounds.branch import Branch
from sinkopt.method.bounds.pool import OptimaPool
from sinkopt.method.bounds.proof import gain_bound
from sinkopt.method.bounds.sparsity import Sparsity
from sinkopt.method.bounds.tight import Lift, tighten
from sinkopt.method.budget import Budget
from sinkopt.method.findings.findings import Findings
from sinkopt.method.objective import Objective
from sinkopt.method.request import Request
from sinkopt.walk.chain import Chain
from sinkopt.walk.energy.blends import Energy
from tests.reference import Exact, Reference, at_most, random_graph, seeds, soak, with_scenario

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


WALKS = ["undirected", "directed", "reducible"]


def draining(graph, seed):
    """With two nodes that have no way out and two that have no way in, and the nodes that must then be kept."""
    nodes = random.Random(seed).sample(sorted(graph), 4)
    graph.remove_edges_from([*graph.out_edges(nodes[:2]), *graph.in_edges(nodes[2:])])
    return [min(closed) for closed in nx.attracting_components(graph)]


def question(seed, nodes, orders, truth=Reference, size=1, walk="undirected"):
    """A graph with a seeded mixture of the four options, and its brute-force reading.

    No `size` nodes give F = 0, where no bound is used.
    """
    for other in range(seed, seed + 50 * 1600, 1600):
        graph = random_graph(other, nodes, 2 * nodes if walk == "reducible" else None, walk != "undirected", orders)
        kept = draining(graph, other) if walk == "reducible" else []
        graph, options, walked = with_scenario(graph, other & ~1 if kept else other, min(orders, 3) or 1)
        if kept:
            options |= {"keep": kept, "forbid": [node for node in options.get("forbid", []) if node not in kept][:1]}
        if len(kept) > 3 or (kept and not set(options.get("sources", graph)) - set(kept)):
            continue
        objective = Objective(Chain(graph, "weight", options.pop("loops")), **options)
        if objective.floor(size) > 0:
            return objective, truth(walked, "weight", **options)
    pytest.fail("The floor was 0 on fifty graphs in a row.")


def some_branch(seed, ref):
    """With from none to two nodes forced, and one perhaps closed."""
    dice = random.Random(seed)
    nodes = dice.sample(ref.free, len(ref.free))
    forced = tuple(nodes[: dice.randint(0, min(2, len(nodes) - 4))])
    rest = sorted(nodes[len(forced) + dice.randint(0, 1) :])
    return Branch(forced, as_bits(np.array(rest)), dice.randint(1, min(3, len(rest) - 1)), 0.0)


def holds_for_every_set(found, branch, ref):
    """The certificate's own claim, from which its bounds with and without each node follow. Returns its tightness."""
    worths = dict(zip(found.nodes.tolist(), found.worths.tolist(), strict=True))
    costs = {picks: ref.cost([*branch.forced, *picks]) for picks in combinations(worths, branch.picks)}
    for picks, cost in costs.items():
        assert found.base - sum(worths[node] for node in picks) <= cost
    for node, with_it, without in zip(worths, found.with_each(), found.without_each(), strict=True):
        assert with_it <= min(cost for picks, cost in costs.items() if node in picks)
        assert without <= min(cost for picks, cost in costs.items() if node not in picks)
    return found.bound / (min(costs.values()) or 1)


def certificates(objective, branch, cost, horizons=(1.5, 6)):
    """Each relaxation, from its first round to near convergence."""
    budget = Budget("")
    pool = OptimaPool(tuple(branch.nodes[:1].tolist()), cost, 1)
    gains = bounding.Bounding(objective, pool, budget, print)._gains(branch)
    if objective.chain.symmetric:
        form = Energy(objective.blends(), branch.forced, branch.likeliest()).form()
        spreading = objective.spreading()
        for horizon in horizons:
            spreading.add_horizon(horizon)
        bound = quick.QuickBound(spreading, form, branch, gains.worths_of(branch.nodes), cost, budget)
        yield from islice(bound.certificates(), 0, None, 3)
    yield from islice(each_walker.walkers_certificates(objective, branch, cost, budget), 3)
    block = objective.block(branch.forced, branch.nodes)
    lift = Lift.first(branch.nodes, block, branch.picks, cost)
    for rounds in 1, 2, 5, 20, 100:
        lift, found, _ = tighten(lift, block, branch.picks, rounds, budget)
        yield gains.capping(found, branch.nodes)


@pytest.mark.parametrize("walk", WALKS)
@pytest.mark.parametrize("seed", seeds([0, 5, 10, 15], 160, cases=16))
def test_every_certificate_holds_for_every_set_of_its_branch(seed, walk, monkeypatch):
    monkeypatch.setattr(quick, "_ROUNDS", [1, 12][seed % 2])
    monkeypatch.setattr(each_walker, "_ROUNDS", [1, 8][seed % 2])
    objective, ref = question(seed, 10, orders=seed % 3, walk=walk)
    branch = some_branch(seed, ref)
    for found in certificates(objective, branch, ref.cost(ref.free[:1]) or 1.0):
        holds_for_every_set(found, branch, ref)


@pytest.mark.parametrize("seed", seeds([0, 9], 288, cases=18))
def test_certificates_hold_against_exact_fractions_with_wide_weights(seed):
    walk = WALKS[seed % 3]
    objective, ref = question(seed, 8 + (walk == "reducible"), [3, 5, 7, 9, 11][seed % 5], Exact, walk=walk)
    branch = some_branch(seed, ref)
    for found in certificates(objective, branch, ref.cost(ref.free[:1]) or 1.0):
        holds_for_every_set(found, branch, ref)


def tightness_at_the_root(graph, size):
    objective, ref = Objective(Chain(graph, "weight")), Reference(graph, "weight")
    branch = Branch((), as_bits(objective.candidates), size, 0.0)
    least = ref.cost(ref.optima(size)[0])
    return [holds_for_every_set(found, branch, ref) for found in certificates(objective, branch, least)]


def test_the_quick_and_the_tight_bound_are_strong_where_the_gain_bound_is_weak():
    graph = nx.random_regular_graph(4, 24, seed=1)
    nx.set_edge_attributes(graph, 1, "weight")
    tightness = tightness_at_the_root(graph, 3)
    assert tightness[2] > 0.85 and tightness[-1] > 0.97


def hubs(nodes, directed):
    """Nearly all of the weight is on the edges between a few hubs."""
    graph = nx.barabasi_albert_graph(nodes, 2, seed=1)
    for u, v in graph.edges:
        graph[u][v]["weight"] = (graph.degree(u) * graph.degree(v)) ** 2
    if directed:
        graph = graph.to_directed()
        for u, v in graph.edges:
            graph[u][v]["weight"] *= 1 + 2 * (u < v)
    return graph


@pytest.mark.parametrize("directed", [False, True])
def test_the_walkers_and_the_tight_bound_are_strong_where_a_few_hubs_hold_the_weight(directed):
    tightness = tightness_at_the_root(hubs(20, directed), 3)
    assert tightness[-6] > 0.85 and tightness[-1] > 0.95


def test_tuning_each_nodes_multiplier_closes_the_gap_that_the_first_guess_leaves():
    result = sinkopt.solve(nx.les_miserables_graph(), 10, "exchange", weight="weight")
    objective, hub = result.objective, result.objective.chain.index["Valjean"]
    nodes = np.delete(objective.candidates, hub)
    block = objective.block((hub,), nodes)
    _, found, _ = tighten(Lift.first(nodes, block, 9, result.cost), block, 9, 300, Budget(""))
    assert 0.99 * result.cost < found.bound <= result.cost


@pytest.mark.parametrize("walk", WALKS)
@pytest.mark.parametrize("seed", seeds(2, 32))
def test_the_quadratic_in_the_shares_is_f_itself(seed, walk):
    """At any multipliers if there are sinks already. If there are none, at the largest, and it is less at others."""
    objective, ref = question(seed, 10, orders=1, walk=walk)
    branch = some_branch(seed, ref)
    added = branch.nodes[:2]
    block = objective.block(branch.forced, added)
    endings = objective.endings([*branch.forced, *added])
    point = np.append(1, endings.shares[-2:])
    cost = ref.cost([*branch.forced, *added.tolist()])
    multipliers = block.guess * np.random.default_rng(seed).random(2)
    at_most_exact = np.full(2, block.most) if block.whole else multipliers
    assert point @ block.matrix(at_most_exact) @ point == pytest.approx(cost, rel=1e-4, abs=1e-4 * ref.cost(added[:1]))
    assert point @ block.matrix(multipliers) @ point <= cost


@pytest.mark.parametrize("dense_nodes", [0, 1000])
@pytest.mark.parametrize("walk", WALKS)
def test_each_set_less_one_sink_applies_its_own_inverse(walk, dense_nodes, monkeypatch):
    monkeypatch.setattr("sinkopt.walk.factor.green.DENSE_NODES", dense_nodes)
    objective, ref = question(0, 10, orders=1, walk=walk)
    smaller = objective.leaving_out(ref.free[:3])
    degrees, sources = np.tile(objective._green.degrees, (3, 1)), np.tile(objective.sources, (3, 1))
    times = [ref.times([*ref.kept, *np.delete(ref.free[:3], left_out).tolist()]) for left_out in range(3)]
    assert smaller.apply(degrees) == pytest.approx(np.array(times), abs=1e-9)
    assert smaller.apply(sources, transposed=True) == pytest.approx(smaller.visits, abs=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graph", "weight"), [(nx.gnm_random_graph(60, 400, seed=1, directed=True), None), (hubs(150, True), "weight")]
)
def test_the_unasked_check_of_a_directed_walk_is_within_a_few_percent(graph, weight):
    result = sinkopt.solve(graph, 10, "greedy", weight=weight)
    assert result.lower_bound > 0.93 * result.best_cost and not any("loose" in notice for notice in result.notices)


@pytest.mark.slow
def test_a_directed_walk_too_large_for_the_tight_bound_gets_the_walkers_bound(monkeypatch):
    monkeypatch.setattr(bounding, "tighten", None)
    result = sinkopt.solve(hubs(1300, True), 10, "greedy", weight="weight")
    assert result.lower_bound > 0.93 * result.best_cost > gain_bound(result.greedy_path)


@pytest.mark.parametrize("seed", seeds(4, 16))
def test_spreading_against_dense_powers_of_the_walk(seed):
    graph, kept = random_graph(seed, 9, orders=1), [0] * (seed % 2)
    chain = Chain(graph, "weight")
    spreading = Objective(chain, keep=kept).spreading()
    spreading.add_horizon(4)
    weights = chain.weights.toarray()
    degrees, free = weights.sum(axis=1), slice(len(kept), None)
    powers = [np.linalg.matrix_power((weights / degrees[:, None])[free, free], t) for t in range(400)]
    steps = np.append(0, 0.25 * 0.75 ** np.arange(399))
    outlasts = 1 - np.cumsum(np.convolve(steps, steps))[:400]
    own = np.tensordot(outlasts, powers, 1).diagonal() / degrees[free]
    assert (spreading.own[1, free] <= own).all() and spreading.own[1, free] == pytest.approx(own, rel=0.01)
    potential, shares = spreading.grounded(np.arange(9.0)), np.random.default_rng(seed).random((2, 9))
    shares[:, kept] = 0
    assert spreading.averaged(potential)[1, free] == pytest.approx(np.tensordot(steps, powers, 1) @ potential[free])
    assert spreading.spread(shares) @ potential == pytest.approx((spreading.averaged(potential) * shares).sum())


@pytest.mark.parametrize("seed", range(8))
def test_the_projection_is_the_nearest_point_of_its_set(seed):
    dice = np.random.default_rng(seed)
    matrix = dice.normal(0.3, 1, (9, 9)).astype(np.float32)
    matrix += matrix.T
    nearest = Sparsity(2).nearest(matrix)
    assert (nearest >= 0).all() and (nearest[0, 1:] ** 2 / nearest.diagonal()[1:].clip(1e-30)).sum() < 2.001
    for _ in range(200):
        point = np.append(1, 3 * dice.random(8) * (dice.permutation(8) < 2))
        assert np.vdot(matrix - nearest, np.outer(point, point) - nearest) < 0.01


@pytest.fixture
def no_shortcuts(monkeypatch):
    """Small graphs would be enumerated at once. This leaves the tree nothing but its bounds."""
    monkeypatch.setattr(bounding, "_MOST_SETS", 1)
    monkeypatch.setattr(bounding, "_FIRST_ROUNDS", 0)


def from_the_worst_set(objective, ref, size):
    findings, worst = Findings(objective), max(ref.sets(size), key=ref.cost)
    return findings.records.add(tuple(worst), ref.cost(worst)), findings.covers.ranking(Request(len(ref.kept) + size))


@pytest.mark.parametrize("seed", seeds([0, 4, 11], 288, cases=24))
def test_the_tree_is_true_at_every_moment_and_finds_every_optimum(seed, no_shortcuts, monkeypatch):
    """Some trees have no tight bound, some no memory to spare, and some no swaps to find good sets for them."""
    monkeypatch.setattr(bounding, "_MOST_LIFTED", [700, 700, 0][seed % 3])
    monkeypatch.setattr(bounding, "_MOST_LIFTED_IF_WEAK", [700, 700, 0][seed % 3])
    monkeypatch.setattr(tree, "MOST_BYTES", [1e8, 0][seed % 5 == 0])
    monkeypatch.setattr("sinkopt.method.bounds.proof._POLISHING_SHARE", [0.15, -1][seed % 7 < 4])
    objective, ref = question(seed, 13, orders=seed % 3, size=(size := 5), walk=WALKS[seed // 3 % 3])
    proof, ranking = from_the_worst_set(objective, ref, size)
    least, bounds = ref.cost(ref.optima(size)[0]), [proof.lower_bound]
    bounds += [proof.lower_bound for _ in proof.tightening(ranking, Budget(""))]
    assert all(at_most(bound, least) for bound in bounds) and bounds == pytest.approx(sorted(bounds))
    assert proof.finished and proof.known.cost == pytest.approx(least, rel=1e-9)
    assert proof.pool.capped or list(map(frozenset, proof.known.sets)) == ref.optima(size)


@pytest.mark.parametrize(
    "graph", [nx.cycle_graph(15), soak(nx.grid_2d_graph(4, 4)), nx.barbell_graph(5, 4), nx.star_graph(11)]
)
@pytest.mark.slow
def test_a_proof_cut_off_again_and_again_still_lists_every_tie(graph, no_shortcuts):
    graph = nx.convert_node_labels_to_integers(graph)
    ref = Reference(graph)
    proof, ranking = from_the_worst_set(Objective(Chain(graph)), ref, 5)
    work = 1e4
    while not proof.finished:
        list(proof.tightening(ranking, Budget("", work := 1.5 * work)))
        assert at_most(proof.lower_bound, ref.cost(ref.optima(5)[0]))
    assert work > 1e5 and set(map(frozenset, proof.known.sets)) <= set(ref.optima(5))
    assert len(proof.known.sets) == min(100, len(ref.optima(5)))


def test_a_branch_too_wide_for_the_plain_search_is_split(monkeypatch):
    monkeypatch.setattr(plain_search, "_MOST_CANDIDATES", 0)
    monkeypatch.setattr(bounding, "_FIRST_ROUNDS", 0)
    graph = random_graph(1, 8)
    ref = Reference(graph)
    proof, ranking = from_the_worst_set(Objective(Chain(graph)), ref, 3)
    list(proof.tightening(ranking, Budget("")))
    assert proof.finished and list(map(frozenset, proof.known.sets)) == ref.optima(3)


def test_a_branch_that_the_gains_rule_out_offers_nothing():
    objective, best = Objective(Chain(nx.complete_graph(30))), tuple(range(22))
    pool = OptimaPool(best, 1.0, cap=5)
    plain_search.offer_supersets(objective, best[:20], np.arange(20, 30), 22, pool, Budget(""))
    assert pool.sets == {best: 1.0}


def test_a_resting_tree_gives_up_its_relaxations_to_save_memory(no_shortcuts, monkeypatch):
    graph = nx.cycle_graph(15)
    ref = Reference(graph)
    proof, ranking = from_the_worst_set(Objective(Chain(graph)), ref, 4)
    for _ in (tightening := proof.tightening(ranking, Budget(""))):
        if waiting := [branch for _, _, branch in proof._tree._waiting]:
            break
    assert any(branch.scores is not None for branch in waiting)
    monkeypatch.setattr(tree, "MOST_RESTING_BYTES", 500 * len(waiting))
    tightening.close()
    assert proof._tree is not None and sum(branch.nbytes for branch in waiting) <= 500 * len(waiting)


def test_lbfgs_finds_the_top_of_a_quadratic_and_stays_put_where_no_step_helps():
    curvatures, top = np.array([1.0, 10, 100]), np.array([3.0, -2, 1])

    def quadratic(x):
        return -curvatures @ (x - top) ** 2 / 2, curvatures * (top - x)

    assert lbfgs.maximise(quadratic, np.zeros(3), np.copy, 12) == pytest.approx(top, abs=1e-5)
    assert lbfgs.maximise(lambda x: (-x @ x, np.ones(3)), np.zeros(3), np.copy, 12).tolist() == [0, 0, 0]


def test_a_projection_that_runs_out_of_tries_still_has_no_negative_entry(monkeypatch):
    monkeypatch.setattr(sparsity, "_MOST_TRIES", 1)
    matrix = np.random.default_rng(0).normal(0.3, 1, (9, 9)).astype(np.float32)
    nearest = Sparsity(2).nearest(matrix + matrix.T)
    assert (nearest >= 0).all() and nearest[0, 0] == 1


def test_the_quick_bound_gives_no_certificate_where_it_has_no_finite_one():
    objective = Objective(Chain(nx.cycle_graph(6)))
    branch = Branch((), as_bits(objective.candidates), 2, 0.0)
    form = Energy(objective.blends(), (), branch.likeliest()).form()._replace(constant=np.nan)
    bound = quick.QuickBound(objective.spreading(), form, branch, np.full(6, np.inf), 8.0, Budget(""))
    assert not list(bound.certificates())

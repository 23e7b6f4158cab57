"""Elimination by fronts, forced on small graphs, against literal solves and exact fractions."""

import tracemalloc
from itertools import count

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.linalg import splu

import sinkopt
from sinkopt.errors import LongWork
from sinkopt.method.objective import Objective
from sinkopt.progress import watching
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor import dense, elimination, forecast, green, memory, ordering, plan
from sinkopt.walk.factor.diagonal import inverse_diagonal
from sinkopt.walk.factor.laplacian import factorise_grounded
from tests.method.test_wide_weights import accepted
from tests.reference import Exact, Reference, random_graph, seeds, varied_graph


@pytest.fixture(params=[8000, 30], ids=["stacked", "alone"])
def by_fronts(request, monkeypatch):
    """Every round is taken, however small the graph."""
    monkeypatch.setattr(elimination, "DENSE_NODES", 0)
    monkeypatch.setattr(green, "DENSE_NODES", 0)
    monkeypatch.setattr(elimination, "FRONT_NODES", 0)
    monkeypatch.setattr(ordering, "_pays_off", lambda own, *_: len(own) > 0)
    monkeypatch.setattr(plan, "ALONE", request.param)


def mesh(rows, columns, seed=None, directed=False):
    """A grid, with random weights if there is a seed."""
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(rows, columns))
    graph, dice = graph.to_directed() if directed else graph, np.random.default_rng(seed)
    for _, _, data in graph.edges(data=True):
        data["weight"] = 1 if seed is None else dice.uniform(1, 10)
    return graph


def grounded_laplacian(chain, free):
    return (np.diag(chain.leaving) - chain.weights.toarray())[np.ix_(free, free)]


@pytest.mark.parametrize(
    ("graph", "ground", "levels"),
    [
        (mesh(9, 13, 1), [5], False),
        (mesh(9, 13, 2, directed=True), [5, 70], False),
        (mesh(9, 13), list(range(52, 65)), False),  # cut in two, so that some fronts have no rim
        (nx.ring_of_cliques(9, 6), [0], False),
        (nx.star_graph(30), [0], False),
        (random_graph(3, 90, extra=120, directed=True, orders=2), [1], False),
        (mesh(20, 25, 3), [17], True),
        (mesh(20, 25, 4, directed=True), [17, 300], True),
        (random_graph(5, 500, extra=700, directed=True, orders=1), [2], True),
    ],
)
def test_solves_and_the_diagonal(graph, ground, levels, by_fronts):
    chain = Chain(graph, "weight" if nx.is_weighted(graph) else None)
    free = np.delete(np.arange(chain.size), ground)
    inverse = np.zeros((chain.size,) * 2)
    inverse[np.ix_(free, free)] = np.linalg.inv(grounded_laplacian(chain, free))
    found, units = factorise_grounded(chain, ground), np.eye(chain.size)
    assert found.fronts and bool(found.levels) == levels
    for ours, literal in [
        (found.solve(units), inverse),
        (found.solve(units, transposed=True), inverse.T),
        (found.solve(chain.degrees), inverse @ chain.degrees),
        (inverse_diagonal(found), inverse.diagonal()),
    ]:
        np.testing.assert_allclose(ours, literal, rtol=1e-9, atol=1e-12 * literal.max())


@pytest.mark.parametrize("seed", seeds([0, 3], 12, cases=4))
def test_wide_weights_keep_every_digit(seed, by_fronts):
    graph, objective = accepted(seed, 10)
    truth, sinks = Exact(graph), [seed % 10, (seed + 3) % 10]
    assert objective._green._factor.fronts
    assert objective.single_costs == pytest.approx([truth.cost([node]) for node in range(10)], rel=1e-9)
    afresh, others = objective.afresh(sinks), sorted(set(graph) - set(sinks))
    assert afresh.times == pytest.approx(np.array(truth.times(sinks), dtype=float), rel=1e-13)
    assert afresh.costs_after()[others] == pytest.approx([truth.cost([*sinks, node]) for node in others], rel=1e-9)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("scenario", [{}, {"keep": [4], "sources": {0: 2, 3: 1, 7: 5, 8: 1, 9: 1}}])
def test_the_searches(seed, scenario, by_fronts):
    graph = varied_graph(seed, 11)
    truth, kept = Reference(graph, "weight", **scenario), scenario.get("keep", [])
    least = min(truth.cost([*kept, a, b]) for a in graph for b in graph)
    for method in "extension", "exact":
        result = sinkopt.solve(graph, len(kept) + 2, method, weight="weight", **scenario)
        assert result.cost == pytest.approx(truth.cost(result.sinks), rel=1e-10)
        assert result.lower_bound <= least * (1 + 1e-9)
    assert result.proved and result.cost == pytest.approx(least, rel=1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_a_large_core_is_swept_in_steps_that_can_be_stopped(seed, monkeypatch):
    monkeypatch.setattr(dense, "LAPACK_NODES", 0)
    monkeypatch.setattr(dense, "_SWEPT", 16)
    chain, fractions = Chain(random_graph(seed, 150, orders=seed), "weight"), set()
    weights = chain.weights.toarray()
    with watching(lambda _, fraction: fractions.add(fraction)):
        inverse = dense.invert_by_cholesky(weights[1:, 1:].copy(), weights[1:, 0])
    np.testing.assert_allclose(inverse, np.linalg.inv(grounded_laplacian(chain, range(1, 150))), 1e-9, 1e-12)
    assert len(fractions) == 10


@pytest.fixture(scope="module")
def large_mesh():
    return Chain(mesh(100, 100))


@pytest.mark.slow
def test_a_meshs_factor_is_about_as_small_as_superlus(large_mesh):
    found = factorise_grounded(large_mesh, [0])
    laplacian = nx.laplacian_matrix(mesh(100, 100))[1:, 1:].astype(float).tocsc()
    theirs = splu(laplacian, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    in_fronts = sum(stack.own.size * stack.side for stack in found.fronts.plan.stacks)
    assert in_fronts + sum(level.leaving.nnz for level in found.levels) < 3 * theirs.L.nnz
    assert found.solve(large_mesh.degrees)[1:] == pytest.approx(theirs.solve(large_mesh.degrees[1:]), rel=1e-9)
    again = factorise_grounded(large_mesh, [0])
    assert (inverse_diagonal(again) == inverse_diagonal(found)).all()


@pytest.mark.slow
def test_the_plan_knows_the_memory(monkeypatch):
    asked, chain = [], Chain(nx.grid_graph([17, 17, 17]))
    monkeypatch.setattr(elimination, "require_memory", lambda size, *_: asked.append(size))
    tracemalloc.start()
    try:
        inverse_diagonal(factorise_grounded(chain, [0]))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert 0.7 * peak < max(asked) < 2 * peak


def test_what_cannot_fit_is_refused_before_any_arithmetic(large_mesh, monkeypatch):
    monkeypatch.setattr(memory, "_ALWAYS_FINE", 0)
    monkeypatch.setattr(memory, "free_memory", lambda: 6e6)
    monkeypatch.setattr(elimination, "Fronts", None)
    with pytest.raises(sinkopt.SinkoptError, match=r"the blocks around it, which needs about.*smaller or sparser"):
        factorise_grounded(large_mesh, [0])


@pytest.mark.slow
def test_ordering_gives_up_on_a_graph_without_separators():
    pattern = ordering.undirected_pattern(Chain(nx.random_regular_graph(6, 6000, seed=1)).weights, symmetric=True)
    whole, cut_short = (ordering.rounds_of_fronts(pattern, most) for most in (np.inf, 3 * pattern.nnz))
    assert 0 < len(cut_short) < len(whole)


@pytest.mark.parametrize("phase", ["Ordering the nodes", "Factorising", "Finding the diagonal of the inverse"])
def test_each_phase_can_be_stopped(phase, large_mesh):
    reports = count()

    def progress(said, _fraction):
        if said == phase and next(reports) == 5:
            raise sinkopt.Stop

    with watching(progress), pytest.raises(sinkopt.Stop):
        Objective(large_mesh).cost([0])


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        (nx.path_graph(9), {}, "dense core of 8 nodes, which will take roughly"),
        (nx.path_graph(9), {}, "Growing 1 set to 3 nodes"),
        (nx.path_graph(9), {"method": "exchange"}, "Exchanging among 3 sinks will take roughly"),
        (nx.Graph((i, i + 1, {"weight": 1 if i == 2 else 1e12}) for i in range(6)), {"weight": "weight"}, "each step"),
    ],
)
def test_long_work_is_foretold_and_then_done(graph, options, cause, monkeypatch):
    unwarned = sinkopt.solve(graph, 3, **options)
    monkeypatch.setattr(forecast, "LONG_SECONDS", 1e-12)
    with pytest.warns(LongWork) as caught:
        assert sinkopt.solve(graph, 3, **options).sinks == unwarned.sinks
    assert any(cause in str(warning.message) for warning in caught)


def test_a_forecast_is_given_again_only_if_the_work_proves_far_longer(recwarn):
    forecaster = forecast.Forecaster("It", "Do less.")
    forecaster.at_least(100)
    forecaster.at_least(200)
    for seconds in 100, 600, 500, 1200, 3600:
        forecaster.still_needs(seconds)
    told = ["minutes at least; it is too soon to say how long", "roughly 10 minutes", "roughly 60 minutes"]
    assert [str(warning.message) for warning in recwarn] == [f"It will take {time}. Do less." for time in told]


def test_exchanges_that_move_few_of_many_sinks_are_foretold_by_the_swaps_that_they_make(monkeypatch):
    heard = []
    monkeypatch.setattr(forecast, "LONG_SECONDS", 1e-12)
    with forecast.hearing_forecasts(heard.append):
        result = sinkopt.solve(nx.barabasi_albert_graph(400, 2, seed=1), 100, method="exchange")
    foretold = next(said.seconds for said in heard if said.startswith("Exchanging") and said.seconds)
    swaps = sum(len(path.steps) + 1 for path in result.paths)
    assert 1 / 5 < foretold / (swaps * result.objective.work.swaps(100) * forecast.GAIN_SECONDS / 2) < 5


def test_only_long_work_is_foretold(recwarn):
    for seconds in 100, 600, 3 * 3600, 5 * 86_400:
        forecast.foretell(seconds, "It", "Do less.")
    told = [f"It will take roughly {time}. Do less." for time in ("10 minutes", "3 hours", "5 days")]
    assert [str(warning.message) for warning in recwarn] == told

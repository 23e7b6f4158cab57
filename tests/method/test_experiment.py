"""Many graphs at once give what `solve` gives for each, and the reference's optimum."""

import math

import networkx as nx
import pytest

import sinkopt
from sinkopt.experiments import FAMILIES, Experiment, family_named
from sinkopt.graphs.examples import EXAMPLES, example_document
from sinkopt.graphs.generators import generate
from sinkopt.method.comparing.case import _exchanged, run_case
from sinkopt.method.comparing.trade_off import first_culling_nu
from sinkopt.method.moves.swapping import swap_until_stuck
from sinkopt.method.request import Request
from sinkopt.method.results.steps import Path
from sinkopt.settings import Settings
from sinkopt.study import Study
from tests.reference import Reference, random_graph, seeds

SEARCHES = {"greedy": {"method": "greedy"}, "exchange": {"method": "exchange"}}
SEARCHES |= {kind: {"starters": kind} for kind in ("greedoid", "cover", "all")}


def check(graph, k, **how):
    (row,) = sinkopt.experiment([graph], k, **how).to_dict("records")
    for column, search in SEARCHES.items():
        try:
            result = sinkopt.solve(graph, k, **how, **search)
        except sinkopt.SinkoptError:
            assert math.isnan(row[column]), column
        else:
            assert row[column] == pytest.approx(result.cost, rel=1e-7), column
            assert column != "greedoid" or (row["nu"], row["m"]) == (result.nu, result.m)
    return row


@pytest.mark.parametrize("seed", seeds(12, 240))
def test_a_row_is_what_solve_gives_and_the_best_is_the_references(seed):
    graph = random_graph(seed, 8 + seed % 5, extra=seed % 4)
    graph = graph.to_directed() if seed % 4 == 3 else graph
    nx.set_edge_attributes(graph, {edge: 1 + (seed + 7 * edge[0] + edge[1]) % 5 for edge in graph.edges}, "weight")
    k, weight = 1 + seed % 5, "weight" if seed % 2 else None
    row = check(graph, k, nu=[None, 0.8, 0.97][seed % 3], weight=weight)
    ref = Reference(graph, weight)
    assert row["proved"] and row["best"] == pytest.approx(ref.cost(ref.optima(k)[0]))


@pytest.mark.parametrize("seed", seeds(1, 24))
def test_so_it_is_where_exchanges_have_far_to_go(seed):
    check(Experiment(nodes=40, k=7, seed=seed).graph(seed).graph(), 7)


@pytest.mark.parametrize("seed", seeds(4, 40))
def test_exchanges_in_a_batch_end_where_they_do_one_at_a_time(seed):
    result = sinkopt.solve(nx.random_labeled_tree(30, seed=seed), 4, method="greedy")
    objective = result.objective
    members = tuple(sorted(sorted(range(30), key=lambda node: objective.cost((node,)))[-4:]))
    start = Path(objective, members, objective.cost(members), ())
    (path,) = swap_until_stuck(objective, result.ranking, [start])
    assert len(path.steps) > 1, "the four worst single sinks should need several exchanges"
    assert _exchanged(objective, [start]) == (path.members, (len(path.steps) + 1) * 4 * 26)


def test_a_search_with_no_answer_is_nan_and_names_are_the_index():
    graphs = {name: example_document(name).graph() for name in ("no-cover-starter", "two-hubs")}
    table = sinkopt.experiment(graphs, 1, nu=0.8)
    assert list(table.columns) == ["greedy", "greedoid", "cover", "all", "exchange", "best", "proved", "nu", "m"]
    assert list(table.index) == list(graphs) and table["proved"].all() and table["exchange"].notna().all()
    assert table[["greedoid", "cover"]].isna().to_numpy().tolist() == [[False, True], [True, True]]


def test_it_tells_its_progress_and_a_stop_keeps_the_rows_so_far():
    def stop(phase, fraction):
        if phase == "Graph 3 of 4" and fraction == 0.5:
            raise sinkopt.Stop

    assert len(sinkopt.experiment([nx.path_graph(7)] * 4, 2, progress=stop)) == 2
    assert len(sinkopt.experiment((nx.path_graph(n) for n in (5, 6)), 2)) == 2 and sinkopt.experiment([], 2).empty


@pytest.mark.parametrize(
    ("graphs", "how", "cause"),
    [
        (nx.path_graph(4), {}, "write \\[graph\\]"),
        ([nx.path_graph(4), nx.Graph(["ab", "cd", "ef"])], {}, "Graph 1: .*component"),
        ([nx.path_graph(4)], {"nu": 2}, "Graph 0: .*at most 1"),
    ],
)
def test_refusals_say_which_graph(graphs, how, cause):
    with pytest.raises(sinkopt.SinkoptError, match=cause):
        sinkopt.experiment(graphs, 2, **how)


def test_work_is_the_sets_that_a_search_tries():
    study = Study(example_document("twelve-nodes"))
    case = run_case(study.findings, Request(4))
    ref = Reference(nx.relabel_nodes(study.graph(), int))
    starters = ref.smallest(0.9, 10)
    grown = {start | set(ref.extend(start, size)) for start in starters for size in (2, 3)}
    assert case.tried["greedy"] == 12 + 11 + 10 + 9
    assert case.tried["all"] == 12 + 66 + sum(12 - len(one) for one in grown) > case.tried["greedoid"]
    assert case.one_starter == pytest.approx(ref.cost(ref.offered(ref.best(starters)[:1], 4)))


def test_a_seed_gives_the_same_cases_and_another_seed_other_graphs():
    one, same, other = (Experiment(nodes=12, runs=7, seed=seed) for seed in (3, 3, 4))
    assert list(one.cases()) == list(same.cases()) and {one.origin(run)[0] for run in range(7)} == set(FAMILIES[1:])
    assert not {one.graph(run).arcs for run in range(7)} & {other.graph(run).arcs for run in range(7)}


def test_a_family_may_be_typed_plainly():
    assert [family_named(name) for name in ("erdos-renyi", "Barabási–Albert", "TREE")] == [
        FAMILIES[2],
        FAMILIES[3],
        "Tree",
    ]
    with pytest.raises(sinkopt.SinkoptError, match=r"no family of random graphs 'grid'.*watts-strogatz"):
        family_named("grid")


@pytest.mark.parametrize("nodes", [6, 7, 60])
def test_roads_join_towns_unless_a_third_is_nearer_to_both(nodes, monkeypatch):
    monkeypatch.setattr("sinkopt.graphs.generators.spaced", lambda places: places)
    document = generate("Roads", nodes, seed=nodes)
    towns = document.positions
    expected = {
        (u, v)
        for v in range(nodes)
        for u in range(v)
        if not any(max(math.dist(w, towns[u]), math.dist(w, towns[v])) < math.dist(towns[u], towns[v]) for w in towns)
    }
    assert {arc[:2] for arc in document.arcs} == expected


@pytest.mark.parametrize("name", ["country roads", "sensor field"])
def test_the_larger_examples_say_truly_how_much_better_the_method_is(name):
    result = Study(example_document(name)).solve(Settings.of_example(name))
    assert f"is {math.floor(100 * (1 - result.cost / result.greedy_cost))}% better than greedy" in EXAMPLES[name].shows


@pytest.mark.parametrize("seed", seeds(6, 60))
def test_the_first_nu_at_which_the_greedoid_leaves_a_set_out(seed):
    graph = random_graph(seed, 9, extra=seed % 3)
    result = sinkopt.solve(graph, 3, nu=0.3)
    ref = Reference(graph)
    ranks = sorted({round(ref.rank(one, result.c) - 1e-9, 10) for size in (1, 2, 3) for one in ref.sets(size)})
    culling = (nu for nu in ranks if nu > 0.3 and sinkopt.greedoid(graph, nu, result.c).culled)
    found, first = first_culling_nu(result.findings, result.request), next(culling, None)
    assert (found and ref.smallest(found, result.c)) == (first and ref.smallest(first, result.c))

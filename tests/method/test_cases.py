"""Worked values in exact fractions."""

import json
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import sinkopt
from sinkopt.graphs.examples import EXAMPLES, example_document
from sinkopt.method.guarantees.measures import measure_guarantees

CASES = json.loads((Path(__file__).parents[1] / "data" / "cases.json").read_text(encoding="utf-8"))
each_case = pytest.mark.parametrize("case", CASES["method"], ids=lambda case: case["name"])


def exactly(fraction):
    return pytest.approx(float(Fraction(fraction)), rel=1e-11, abs=1e-13)


def listed(sets):
    return sorted(sorted(nodes) for nodes in sets)


def solve(case, **changes):
    settings = {"k": case["K"], "nu": case["nu"], "c": case["C"], "starters": "all"}
    if case["name"] == "nine-nodes":  # the paper's cover, which is not the matching in node order
        settings["cover"] = case["cover"]
    return sinkopt.solve(nx.Graph(case["edges"]), **{**settings, **changes})


@each_case
def test_cover_rank_and_smallest_sets(case):
    result = solve(case)
    assert list(result.cover) == case["cover"]
    assert (result.ranking.f_max, result.ranking.f_min) == (exactly(case["F_max"]), case["F_min"])
    assert result.m == case["m"]
    assert listed(result.starters) == case["G_m"]


@each_case
def test_greedy_and_extension(case):
    greedy = solve(case, method="greedy")
    assert (sorted(greedy.sinks), greedy.cost) == (case["greedy"]["sinks"], exactly(case["greedy"]["F"]))
    assert solve(case).cost == exactly(case["F_extension_from_all"])
    assert solve(case).greedy_cost == greedy.cost


@each_case
def test_cover_starters(case):
    if case["F_extension_from_cover"] is None:
        with pytest.raises(sinkopt.SinkoptError, match=r"cover holds none.*greedoid"):
            solve(case, starters="cover")
    else:
        result = solve(case, starters="cover")
        assert listed(result.starters) == case["cover_starters"]
        assert result.cost == exactly(case["F_extension_from_cover"])


@each_case
def test_optima(case):
    for k, optimum in case["optima"].items():
        result = solve(case, method="exact", k=int(k), c=None)
        assert result.proved
        assert (result.cost, listed(result.optima)) == (exactly(optimum["F"]), optimum["sets"])


@each_case
def test_guarantee_numbers(case):
    found = measure_guarantees(solve(case), solve(case, method="exact").optimum)
    assert found.f_empty == exactly(case["F_empty"])
    assert found.chi == exactly(case["chi_from_all"])
    assert found.exact_kappa == exactly(case["kappa"])
    if expected := case.get("proposition_3"):
        assert list(found.result.chain.named(found.subset.members)) == expected["S"]
        assert found.subset.gamma == exactly(expected["gamma_S"])
        assert found.subset.eta_bar == exactly(expected["eta_bar"])
        assert found.delta == exactly(expected["delta"])
        assert found.delta / (1 - found.delta) == exactly(expected["chi_lower_bound"])


@each_case
def test_the_example_is_the_case(case):
    example, graph = EXAMPLES[case["name"]], example_document(case["name"]).graph()
    assert listed(map(int, edge) for edge in graph.edges) == case["edges"]
    assert (example.k, example.nu, example.c) == (case["K"], case["nu"], case["C"])
    result = sinkopt.solve(graph, example.k, nu=example.nu, c=example.c, cover=example.cover, starters=example.starters)
    assert result.cost == exactly(case["F_extension_from_all"])


@pytest.mark.parametrize("walk", CASES["walks"], ids=lambda walk: walk["name"])
def test_weighted_and_directed_walks(walk):
    graph = nx.DiGraph() if walk["directed"] else nx.Graph()
    graph.add_weighted_edges_from(walk["weighted_edges"])
    for sinks, cost in walk["F"].items():
        assert sinkopt.total_hitting_time(graph, map(int, sinks.split(",")), weight="weight") == exactly(cost)
    least = min(Fraction(cost) for sinks, cost in walk["F"].items() if "," in sinks)
    assert sinkopt.solve(graph, 2, "exact", weight="weight").cost == exactly(least)


def test_karate_greedy_ignores_weights():
    result = sinkopt.solve(nx.karate_club_graph(), 3, "greedy")
    assert result.sinks == (33, 0, 32)
    assert [step.cost for step in result.steps] == pytest.approx([442.640079, 126.488476, 92.826307], abs=1e-6)


def test_what_the_named_examples_claim():
    assert sinkopt.solve(example_document("Florentine families").graph(), 1, "greedy").sinks == ("Medici",)
    assert set(sinkopt.solve(example_document("karate club").graph(), 4).sinks[:2]) == {"0", "33"}

"""Each refusal names its cause, and what it offers works."""

import math
from types import SimpleNamespace

import networkx as nx
import pytest

import sinkopt
from sinkopt import SinkoptError
from sinkopt.method.starters import near_optimal
from sinkopt.walk.factor import memory
from tests.reference import atlas

HUBS = nx.Graph([(1, 2), (1, 3), (1, 4), (4, 5), (5, 6), (5, 7)])


def weighted(value):
    return nx.Graph([(1, 2, {"weight": 1}), (2, 3, {"weight": value}), (1, 3, {"weight": 2})])


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"k": 0}, "K must be a whole number from 1 to 7.*Try K = 1"),
        ({"k": 8}, "from 1 to 7.*not 8"),
        ({"k": 2.5}, "whole number"),
        ({"k": True}, "whole number"),
        ({"k": 2, "c": 9}, "C must be.*Try C = 7"),
        ({"k": 5, "c": 4}, "K = 5 is more than the reference size C = 4"),
        ({"k": 2, "nu": 0}, "above 0 and at most 1"),
        ({"k": 2, "nu": 1.1}, "above 0 and at most 1"),
        ({"k": 2, "nu": math.nan}, "not nan"),
        ({"k": 1, "nu": 0.9}, "m would exceed K = 1. The largest ν that works is 0.715"),
        ({"k": 1, "c": 1}, "the smallest has 2. Use C = 2"),
        ({"k": 2, "cover": [1, 4]}, "misses the edge from 5 to 6 and 1 more. Add 5 or 6"),
        ({"k": 2, "cover": [1, 4, 5], "c": 2}, "has 3 nodes, more than C = 2"),
    ],
)
def test_settings_are_refused_with_a_fix_that_works(settings, message):
    with pytest.raises(SinkoptError, match=message) as refusal:
        sinkopt.solve(HUBS, **settings)
    assert refusal.value.fixes
    for fix in refusal.value.fixes:
        changed = {**settings, **fix.changes}
        assert len(sinkopt.solve(HUBS, **changed).sinks) == changed["k"]


@pytest.mark.parametrize(
    ("graph", "settings", "message"),
    [
        (nx.Graph(), {}, "is empty"),
        (nx.empty_graph(1), {}, "only one node"),
        (nx.empty_graph(3), {}, "3 components"),
        (nx.Graph([(1, 2), (2, 3), (4, 5)]), {}, "walker at 1 can never reach 4.*2 nodes .4, 5.*keep the largest"),
        (nx.DiGraph([(1, 2), (2, 1), (2, 3)]), {}, "not strongly connected: a walker at 3 can never reach 1"),
        (nx.DiGraph([(2, 3), (3, 2), (2, 1)]), {}, "a walker at 1 can never reach 2"),
        (weighted(-1), {"weight": "weight"}, "from 2 to 3 is -1, which is negative"),
        (weighted(math.inf), {"weight": "weight"}, "not a finite number"),
        (weighted(math.nan), {"weight": "weight"}, "not a finite number"),
        (weighted("heavy"), {"weight": "weight"}, "'heavy'"),
        (weighted(1e-20), {"weight": "weight"}, "too wide a range"),
        (weighted(1), {"weight": "value"}, "No edge has a 'value'.*weight"),
        (nx.Graph([(1, 2, {"weight": 0})]), {"weight": "weight"}, "weight 0"),
        (HUBS, {"method": "best"}, "extension, greedy"),
        (HUBS, {"starters": "some"}, "greedoid, cover, all"),
        (HUBS, {"cover": [1, 9]}, "no node 9"),
        (HUBS, {"cover": "15"}, "collection of nodes"),
        ("graph.gml", {}, "read_graph"),
    ],
)
def test_graphs_are_refused_by_cause(graph, settings, message):
    with pytest.raises(SinkoptError, match=message):
        sinkopt.solve(graph, 1, **settings)


def test_no_sinks():
    with pytest.raises(ValueError, match="at least one sink"):
        sinkopt.total_hitting_time(HUBS, [])
    assert sinkopt.total_hitting_time(HUBS, HUBS) == 0


def test_changes_to_a_graph_are_noticed():
    graph = nx.MultiGraph([(1, 2, {"weight": 1}), (1, 2, {"weight": 2}), (2, 3), (3, 3)])
    result = sinkopt.solve(graph, 1, "greedy", weight="weight")
    assert result.notices == (
        "Dropped 1 self-loop.",
        "1 edge without a weight counted as 1.",
        "Merged parallel edges; their weights add.",
    )
    with pytest.warns(UserWarning):
        assert sinkopt.total_hitting_time(graph, [3], "weight") == pytest.approx(15)


def test_a_smaller_cover_is_found_when_c_asks_for_it():
    assert sinkopt.solve(HUBS, 2, c=2).cover == (1, 5)
    star = sinkopt.solve(nx.star_graph(5), 1, c=1)  # pruning in node order keeps the centre
    assert star.cover == (0,) and star.proved and "is optimal" in star.notices[0]
    assert len(sinkopt.solve(nx.karate_club_graph(), 2, c=14).cover) == 14


@pytest.mark.slow
def test_defaults_work_on_any_connected_graph():
    for graph in [*atlas(2, 5), nx.petersen_graph(), nx.complete_graph(30), nx.cycle_graph(200)]:
        for k in {1, 2, min(4, len(graph))}:
            result = sinkopt.solve(graph, k)
            assert result.m <= min(k, 3)
            assert result.nu == 0.9 or any(f"Using ν = {result.nu:g}" in notice for notice in result.notices)


@pytest.mark.slow
def test_the_settings_that_a_result_reports_can_be_given_back():
    for graph in nx.cycle_graph(12), nx.petersen_graph(), nx.complete_graph(5), HUBS, nx.cycle_graph(2000):
        for k in 1, 2:
            first = sinkopt.solve(graph, k)
            again = sinkopt.solve(graph, k, nu=first.nu, c=first.c, cover=first.cover)
            assert (again.sinks, again.nu, again.m) == (first.sinks, first.nu, first.m)


def test_the_greedoid_says_when_it_lowers_nu():
    with pytest.warns(UserWarning, match="Using ν = ") as warned:
        family = sinkopt.greedoid(nx.complete_graph(30))
    assert family.nu < 0.9 and f"ν = {family.nu:g}," in str(warned[0].message) and warned[0].filename == __file__


def test_default_nu_on_football(shared):
    result = sinkopt.solve(sinkopt.read_graph(shared / "football.gml"), 5, starters="all")
    assert result.m == 3 and 0.8 < result.nu < 0.82 and 12 <= len(result.starters) <= 24


@pytest.mark.slow
def test_a_listing_out_of_reach_offers_a_nu_that_works(monkeypatch):
    monkeypatch.setattr(near_optimal, "LISTING_WORK", 3e6)
    graph = nx.grid_2d_graph(95, 95)
    with pytest.raises(SinkoptError, match=r"too many sets.*within reach") as refusal:
        sinkopt.solve(graph, 6, nu=0.9)
    assert sinkopt.solve(graph, 6, **refusal.value.fixes[0].changes).m == 1


def test_what_cannot_fit_in_memory_is_refused(monkeypatch):
    monkeypatch.setattr(memory.psutil, "virtual_memory", lambda: type("Memory", (), {"available": 1e6}))
    with pytest.raises(SinkoptError, match=r"dense core of [\d,]+ nodes.*GB"):
        sinkopt.solve(nx.random_regular_graph(10, 5000, seed=1), 2)


def test_a_progress_callback_can_stop_the_work():
    def stop(phase, fraction):
        if phase == "Proving the optimum":
            raise TimeoutError(phase)

    with pytest.raises(TimeoutError):
        sinkopt.solve(nx.karate_club_graph(), 8, "exact", progress=stop)


def test_an_integer_program_that_finds_nothing_in_time_leaves_the_pruned_cover(monkeypatch):
    monkeypatch.setattr("scipy.optimize.milp", lambda *_, **__: SimpleNamespace(x=None))
    with pytest.raises(SinkoptError, match="No vertex cover of 1 node was found in 5 s: the smallest found has 2"):
        sinkopt.solve(HUBS, 1, c=1)


def test_exchanges_pass_on_the_notices_of_the_extensions_that_they_start_from():
    result = sinkopt.solve(nx.complete_graph(30), 2, "exchange", max_starters=3)
    assert any(notice.startswith("Using ν = ") for notice in result.notices)
    assert any(notice.startswith("Only the best 3 of") for notice in result.notices)

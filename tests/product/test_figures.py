"""The scenes, and how figures write numbers and names."""

import random
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest

import sinkopt
from sinkopt import figures
from sinkopt.figures.scenes.challenge import challenge_scene
from sinkopt.figures.scenes.compare import compare_scene
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.lattice import lattice_scene
from sinkopt.figures.scenes.trade_off import trade_off_tab
from sinkopt.figures.scenes.watch import Watch, headline
from sinkopt.figures.style import rank_text, set_text, sink_tag
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, example_document
from sinkopt.graphs.generators import from_networkx
from sinkopt.graphs.layout import placed
from sinkopt.method.comparing import comparison
from sinkopt.method.results.digits import number
from sinkopt.method.results.optimality import find_optima
from sinkopt.method.searches import SEARCHES
from sinkopt.method.solver import find_sinks
from sinkopt.method.starters.lattice import LatticeOptions
from tests.reference import Reference, seeds, varied_graph, with_scenario


@pytest.mark.parametrize("seed", seeds(8, 32, cases=16))
def test_every_scene_honours_the_scenario(seed):
    graph, options, walked = with_scenario(varied_graph(seed, 7), seed)
    loops = options.pop("loops")
    ref, method = Reference(walked, "weight", **options), list(SEARCHES)[seed % len(SEARCHES)]
    result = sinkopt.solve(graph, len(ref.kept) + 2, method, weight="weight", loops=loops, **options)
    findings, picture = result.findings, drawing(placed(from_networkx(nx.path_graph(7), "")))
    optima = find_optima(result)

    def allowed(sinks):
        return ref.kept <= set(sinks) <= ref.kept | set(ref.free)

    watch = Watch(result, optima).scene(picture)
    for frame in (frame for track in watch["tracks"] for frame in track["frames"]):
        highlights = frame["highlights"]
        assert highlights.get("sinkName") == "cover" or allowed(highlights["sinks"])
        assert not highlights.get("optimal") or set(highlights["sinks"]) - ref.kept in ref.optima(
            len(highlights["sinks"]) - len(ref.kept)
        )
    assert len(watch["notices"]) == bool(ref.kept) + ("forbid" in options) + (set(ref.sources) != {1})
    compare = compare_scene(comparison.compare(findings, result.request), picture)
    for row in compare["rows"]:
        assert allowed(row["members"]) and len(row["members"]) == result.k
        assert row["optimal"] == (set(row["members"]) - ref.kept in ref.optima(2))
    feasible = find_sinks(findings, replace(result.request, method="extension"))
    for whole in False, True:
        lattice = lattice_scene(feasible, optima, picture, LatticeOptions(whole, up_to_c=True))
        assert all(set(cell["members"]) <= set(ref.free) for cell in lattice["cells"]) and lattice["axioms"][2]["holds"]
    challenge = challenge_scene(result, None, picture, mine=result.paths[0].members[:1])
    assert all(move["add"] in (None, *ref.free) for move in challenge["scoring"]["moves"])
    assert to_json([watch, compare, lattice, challenge, trade_off_tab(findings, result.request)])


def test_a_result_with_nothing_to_choose_has_no_figure():
    result = sinkopt.solve(nx.path_graph(5), 1, keep=[2])
    for draw in *(getattr(figures, name) for name in figures.__all__), sinkopt.guarantees:
        with pytest.raises(sinkopt.SinkoptError, match="All K sinks are kept"):
            draw(result)


def test_positions_must_place_every_node():
    with pytest.raises(sinkopt.SinkoptError, match="leave out 1, 2"):
        figures.graph_figure(sinkopt.solve(nx.path_graph(3), 1), positions={0: (0, 0)})


def test_arcs_are_drawn_the_way_they_run_and_merge_without_directions():
    document = placed(Document("", ("c", "b", "a"), ((0, 1, 1.0), (1, 0, 3.0), (0, 2, 4.0))))

    def drawn(directed):
        graph = drawing(document, directed, weighted=True)
        labels = graph["labels"]
        edges = graph["network"]["edges"]
        return {labels[edge["from"]] + labels[edge["to"]]: (edge["arrows"], edge["width"]) for edge in edges}

    assert drawn(directed=True) == {"cb": ("to", 1.9), "bc": ("to", 3.0), "ca": ("to", 3.4)}
    assert drawn(directed=False) == {"bc": ("", 1), "ac": ("", 1)}


def test_a_rank_reads_as_reaching_a_threshold_only_if_it_does():
    assert [rank_text(rank) for rank in (0.99996, 1, 0.95996, 0.96 - 1e-15)] == ["0.999", "1.000", "0.959", "0.960"]
    dice = random.Random(0)
    for _ in range(2000):
        nu = round(dice.random(), dice.randint(1, 7))
        rank = nu + dice.choice([-1, 1]) * 10 ** dice.uniform(-9, -2)
        assert (float(rank_text(rank, nu)) >= nu) == (rank >= nu)


def test_sinks_have_letters_where_nodes_have_numbers():
    assert [sink_tag([10, "a"], place) for place in (0, 25, 26, 702)] == ["A", "Z", "AA", "AAA"]
    assert sink_tag(["Ann", "B2"], 0) == sink_tag(["1", "A"], 0) == "1"


def test_names_stay_distinct_in_a_set():
    assert set_text(["ALON, NOGA", "ERDOS"]) == "{ALON, NOGA; ERDOS}"
    assert set_text([f"Department of Computing {side}" for side in ("North", "South", "East")]).count("th") == 2


def compared(graph, k):
    result = sinkopt.solve(graph, k)
    whole = comparison.compare(result.findings, result.request)
    find_optima(result)
    comparison.check_smaller_sizes(result.findings, result.request)
    picture = drawing(placed(from_networkx(graph, "")))
    return compare_scene(whole, picture), whole.entries, result


@pytest.mark.parametrize("seed", seeds(2, 6))
def test_compare_folds_equal_sets_measures_from_the_best_and_draws_a_true_band(seed):
    graph = varied_graph(seed, 12)
    (scene, entries, _), ref = compared(graph, 4), Reference(graph)
    least = {k: ref.cost(ref.optima(k)[0]) for k in range(1, 5)}
    rows = scene["rows"]
    assert len({row["members"] for row in rows}) == len(rows) and rows[0]["gap"] == "★ optimal"
    assert sorted(at for row in rows for at in row["entries"]) == [
        at for at, one in enumerate(entries) if not one.refusal
    ]
    for row in (row for row in rows if row["gap"].endswith("%")):
        assert float(row["gap"][:-1]) == pytest.approx(100 * (ref.cost(row["members"]) / least[4] - 1), rel=0.05)
    (band,) = (trace for trace in scene["curves"]["data"] if trace.get("name") == "bound")
    assert dict(zip(band["x"][2:-2], band["y"][2:-2], strict=True)) == pytest.approx(least)
    lines = [trace["name"] for trace in scene["curves"]["data"] if trace.get("mode") == "lines+markers"]
    *labels, _ = (note["text"] for note in scene["curves"]["layout"]["annotations"])
    assert len(labels) == len(lines) and not any("etc." in label for label in labels)
    searches = {entry.name.partition(":")[0] for entry in entries if not entry.refusal}
    assert {label.partition(" (")[0] for label in labels} == searches


@pytest.mark.parametrize("seed", range(3))
def test_random_is_a_typical_set_at_every_size(seed):
    graph = example_document("twelve-nodes").graph() if seed == 0 else varied_graph(seed, 12)
    (scene, entries, _), ref = compared(graph, 4), Reference(graph)
    (entry,) = (entry for entry in entries if entry.name == "Random")
    for size, cost in entry.curve.items():
        costs = sorted(map(ref.cost, ref.sets(size)))
        assert costs[len(costs) // 3] - 1e-6 <= cost <= costs[2 * len(costs) // 3] + 1e-6
    assert any("Random (median of 101)" in row["name"] for row in scene["rows"])


@pytest.mark.slow
def test_compare_joins_only_what_was_computed_and_drops_a_rank_that_says_nothing():
    scene, _, result = compared(nx.barbell_graph(20, 30), 16)
    lines = {trace.get("name"): trace["x"] for trace in scene["curves"]["data"]}
    assert lines["Greedy"] == list(range(1, 17)) and None in lines["Exchange"] and not scene["ranked"]
    assert all(b == a + 1 for a, b in pairwise(lines["Exchange"]) if a and b)
    assert scene["rows"][0]["best"] and scene["headline"][0]["value"] == f"F = {number(result.best_cost, 6)}"


def test_the_headline_gives_one_figure_for_a_better_greedy_set():
    example = EXAMPLES["greedy-wins"]
    result = sinkopt.solve(example_document("greedy-wins").graph(), example.k, nu=example.nu, c=example.c)
    ours, greedy, _ = headline(result, find_optima(result))
    assert (ours["note"], greedy["note"]) == ("a set 11% better is known", "11% better")


@pytest.mark.parametrize("method", SEARCHES)
def test_compare_numbers_the_chosen_search_s_sinks_as_watch_does(method):
    result = sinkopt.solve(nx.florentine_families_graph(), 4, method=method, keep=["Pazzi"])
    scene = compare_scene(comparison.compare(result.findings, result.request), {"key": "", "marked": None})
    assert result.sinks in [result.chain.named(row["members"]) for row in scene["rows"]]

"""The notebook figures, the layouts and the generators."""

import itertools
import math
import random
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest

import sinkopt
from sinkopt import figures
from sinkopt.figures.charts import hasse
from sinkopt.figures.page import to_json
from sinkopt.figures.scenes.challenge import challenge_scene
from sinkopt.figures.scenes.compare import compare_scene
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.lattice import lattice_scene
from sinkopt.figures.scenes.trade_off import trade_off_tab
from sinkopt.figures.scenes.watch import Watch, headline
from sinkopt.figures.style import number, rank_text, set_text
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import EXAMPLES, example_document
from sinkopt.graphs.generators import GENERATORS, from_networkx, generate
from sinkopt.graphs.layout import placed
from sinkopt.method import comparison
from sinkopt.method.searches import SEARCHES
from sinkopt.method.solver import find_sinks
from sinkopt.method.starters.lattice import LatticeOptions
from sinkopt.ui.lesson import PARTS
from tests.reference import Reference, seeds, varied_graph, with_scenario


def labels(figure):
    return [note.text for note in figure.layout.annotations]


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.parametrize(("graph", "k"), [(nx.karate_club_graph(), 5), (example_document("two-hubs").graph(), 2)])
def test_figures_are_valid_plotly_at_every_step(method, graph, k):
    """At each step the figures hold the sets that the player has reached, and no later one."""
    result = sinkopt.solve(graph, k, method, nu=0.5, max_starters=1)
    frames = Watch(result, result.records()).story.track(None)
    stations = [tuple(sorted(members)) for members, _ in result.paths[0].stations()]
    first_at = [[tuple(frame["marks"].get("sinks", ())) for frame in frames].index(members) for members in stations]
    for step in range(len(frames)):
        reached = [members for members, at in zip(stations, first_at, strict=True) if at <= step]
        hovers = [text for trace in figures.extension_figure(result, step).data for text in trace.hovertext or ()]
        for members in stations[-10:]:
            drawn = any(text.startswith(set_text(result.chain.named(members), 10, 30) + "<br>") for text in hovers)
            assert drawn == (members in reached) or (drawn and len(result.paths) > 1), (step, members)
        for trace in figures.cost_figure(result, step).data:
            if trace.name in (method, "best extension") and step < len(frames) - 1 and len(stations[0]) != k:
                assert {size for size in trace.x if size > 0} == set(map(len, reached)), step
    assert labels(figures.extension_figure(result)) == labels(figures.extension_figure(result, len(frames) - 1))


def test_the_lattice_figure_at_every_step():
    result = sinkopt.solve(example_document("eight-nodes").graph(), 4, "greedy", nu=0.9, c=8)
    sizes = []
    for step in range(7):
        hovers = [text for trace in figures.lattice_figure(result, step).data for text in trace.hovertext or ()]
        sizes.append(sorted({0 if text == "∅" else text.partition("}")[0].count(",") + 1 for text in hovers}))
    m = sizes[0][0]
    assert sizes[: m + 2] == [[m], *(list(range(low, m + 1)) for low in range(m, -1, -1))] and sizes[-1] == [
        0,
        1,
        2,
        3,
        4,
    ]
    assert figures.lattice_figure(result, by_rank=True).layout.yaxis.title.text == "rank ρ̄"


@pytest.mark.parametrize("seed", seeds(8, 32))
def test_every_scene_honours_the_scenario(seed):
    graph, options, walked = with_scenario(varied_graph(seed, 7), seed)
    loops = options.pop("loops")
    ref, method = Reference(walked, "weight", **options), list(SEARCHES)[seed % len(SEARCHES)]
    result = sinkopt.solve(graph, len(ref.kept) + 2, method, weight="weight", loops=loops, **options)
    findings, picture = result.findings, drawing(placed(from_networkx(nx.path_graph(7), "")))
    optima = result.records()

    def allowed(sinks):
        return ref.kept <= set(sinks) <= ref.kept | set(ref.free)

    watch = Watch(result, optima).scene(picture)
    for frame in (frame for track in watch["tracks"] for frame in track["frames"]):
        marks = frame["marks"]
        assert marks.get("sinkName") == "cover" or allowed(marks["sinks"])
        assert not marks.get("optimal") or set(marks["sinks"]) - ref.kept in ref.optima(
            len(marks["sinks"]) - len(ref.kept)
        )
    assert len(watch["notices"]) == bool(ref.kept) + ("forbid" in options) + (set(ref.sources) != {1})
    compare = compare_scene(findings, result.request, comparison.compare(findings, result.request), picture)
    for row in compare["rows"]:
        assert allowed(row["members"]) and len(row["members"]) == result.k
        assert row["optimal"] == (set(row["members"]) - ref.kept in ref.optima(2))
    feasible = find_sinks(findings, replace(result.request, method="extension"))
    for whole in False, True:
        lattice = lattice_scene(feasible, optima, picture, LatticeOptions(whole, up_to_c=True))
        assert all(set(cell["members"]) <= set(ref.free) for cell in lattice["cells"]) and lattice["axioms"][2]["holds"]
    challenge = challenge_scene(result, optima, result.paths[0].members[:1], {}, picture, [])
    assert all(set(move["members"]) <= set(ref.free) for move in challenge["moves"])
    assert to_json([watch, compare, lattice, challenge, trade_off_tab(findings, result.request)])


def test_a_result_with_nothing_to_choose_has_no_figure():
    result = sinkopt.solve(nx.path_graph(5), 1, keep=[2])
    for draw in *(getattr(figures, name) for name in figures.__all__), sinkopt.guarantees:
        with pytest.raises(sinkopt.SinkoptError, match="All K sinks are kept"):
            draw(result)


def test_positions_must_place_every_node():
    with pytest.raises(sinkopt.SinkoptError, match="leave out 1, 2"):
        figures.graph_figure(sinkopt.solve(nx.path_graph(3), 1), positions={0: (0, 0)})


def test_labels_are_escaped():
    result = sinkopt.solve(nx.Graph([("<b>", "</script>"), ("<b>", "x"), ("x", "y")]), 1, nu=0.1)
    assert any("&lt;b&gt;" in note.text for note in figures.extension_figure(result).layout.annotations)
    figure = figures.graph_figure(result)
    assert figure.html.count("</script>") == figure.html.count("<script") and figure._repr_html_().startswith("<iframe")


def test_rows_are_untangled():
    rows = [[(0,), (1,), (2,)], [(2, 5), (1, 4), (0, 3)]]
    low, high = hasse.untangled(rows, {(pair[:1], pair): 1.0 for pair in rows[1]})
    assert [pair[:1] for pair in high] == low


def test_numbers():
    assert [number(value) for value in (5.0, 1234567.8, 0.00123456, 100.0, 1e-12)] == [
        "5",
        "1,234,568",
        "0.0012346",
        "100",
        "0",
    ]
    assert (rank_text(0.99996), rank_text(1)) == ("0.99996", "1.000")


def test_names_stay_distinct_in_a_set():
    assert set_text(["ALON, NOGA", "ERDOS"]) == "{ALON, NOGA; ERDOS}"
    assert set_text([f"Department of Computing {side}" for side in ("North", "South", "East")]).count("th") == 2
    assert hasse.short_keys({0: "Tyrion", 1: "Tywin", 2: "1024", 3: "PennState"}) == {0: "Ty", 1: "Ti", 2: "A", 3: "Ps"}


def test_the_lessons_answers():
    questions = [part.question() for part in PARTS]
    assert [question.answer for question in questions] == ["4", "falls", "5", "{1, 5}", "2", "some", "no", "yes"]
    assert all(question.answer in question.choices for question in questions)


@pytest.mark.parametrize("kind", GENERATORS)
def test_generators_are_seeded_and_laid_out(kind):
    for nodes in 6, 23, 400:
        document = placed(generate(kind, nodes, 3))
        assert len(document.nodes) == nodes and document == placed(generate(kind, nodes, 3))
        assert len(set(document.positions)) > 0.9 * nodes


def test_layouts_keep_nodes_apart_whatever_the_row_order():
    document = example_document("Les Misérables")
    assert min(itertools.starmap(math.dist, itertools.combinations(document.positions, 2))) > 50
    edges = list(document.graph().edges)
    random.Random(0).shuffle(edges)
    shuffled = placed(from_networkx(nx.Graph(edges), ""))
    assert dict(zip(shuffled.nodes, shuffled.positions, strict=True)) == dict(
        zip(document.nodes, document.positions, strict=True)
    )


def test_a_files_own_coordinates_are_kept_to_scale():
    (ax, ay), (bx, by), (cx, cy) = placed(
        Document("", ("a", "b", "c"), (), positions=((0, 0), (0.2, 0), (0, 0.1)))
    ).positions
    assert (ay, ax) == (by, cx) and bx - ax == pytest.approx(2 * (cy - ay), abs=2)


def compared(graph, k):
    result = sinkopt.solve(graph, k)
    entries = comparison.compare(result.findings, result.request)
    result.records()
    comparison.seek_curve_bounds(result.findings, result.request)
    picture = drawing(placed(from_networkx(graph, "")))
    return compare_scene(result.findings, result.request, entries, picture), entries, result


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
    assert len(scene["curves"]["layout"]["annotations"]) == len(rows) + 1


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
    ours, greedy, _ = headline(result, result.records())
    assert (ours["note"], greedy["note"]) == ("a set 11% better is known", "11% better")

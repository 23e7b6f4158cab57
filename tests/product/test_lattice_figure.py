"""The diagram of the lattice."""

import html
from dataclasses import replace
from functools import cache
from itertools import pairwise, product

import networkx as nx
import pytest

import sinkopt
from sinkopt import figures
from sinkopt.figures.charts import hasse
from sinkopt.figures.charts.drawn_sets import GAP_COLOURS, power_of_ten
from sinkopt.figures.charts.lattice import LatticeChart
from sinkopt.figures.charts.lattice_room import DESK, NARROW_PROJECTOR, PHONE, PROJECTOR
from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.lattice import lattice_scene
from sinkopt.graphs.examples import example_document
from sinkopt.method.results.optimality import find_optima
from sinkopt.method.solver import find_sinks
from sinkopt.method.starters.drawn_paths import choose_paths
from sinkopt.method.starters.lattice import FROM_ALL, LatticeOptions
from tests.reference import Reference, at_most, random_graph, seeds, varied_graph, with_scenario

NO_DRAWING = {"key": "", "marked": None}


def named(graph, pattern="node {:02}"):
    """Names that are too long for boxes, and that sort as the nodes do."""
    return nx.relabel_nodes(graph, pattern.format)


@cache
def solved_with_reference(seed):
    """On named nodes, with the seed's kept, forbidden and source nodes. The reference has their indices."""
    graph, options, walked = with_scenario(varied_graph(seed, 9), seed)
    loops = options.pop("loops")
    ref, name = Reference(walked, "weight", **options), "node {:02}".format
    marks = {
        option: {name(node): nodes[node] for node in nodes} if isinstance(nodes, dict) else list(map(name, nodes))
        for option, nodes in options.items()
    }
    ordered = graph.__class__()
    ordered.add_nodes_from(sorted(graph))
    ordered.add_edges_from(graph.edges(data=True))
    result = sinkopt.solve(named(ordered), len(ref.kept) + 3 + seed % 2, weight="weight", loops=loops, **marks)
    return result, ref


def words(figure):
    texts = [text for trace in figure.data if trace.mode == "text" for text in trace.text]
    return [html.unescape(text) for text in (*texts, *(note.text for note in figure.layout.annotations))]


def test_the_lattice_figure_at_every_step():
    result = sinkopt.solve(example_document("eight-nodes").graph(), 4, "greedy", nu=0.9, c=8)
    sizes = []
    for step in range(7):
        hovers = [text for trace in figures.lattice_figure(result, step).data for text in trace.hovertext or ()]
        sizes.append(sorted({0 if text == "∅" else text.partition("}")[0].count(",") + 1 for text in hovers}))
    m = sizes[0][0]
    assert sizes[: m + 2] == [[m], *(list(range(low, m + 1)) for low in range(m, -1, -1))]
    assert sizes[-1] == [0, 1, 2, 3, 4]
    assert figures.lattice_figure(result, by_rank=True).layout.yaxis.title.text == "rank (1 is best)"


def test_rows_are_untangled():
    rows = [[(0,), (1,), (2,)], [(2, 5), (1, 4), (0, 3)]]
    low, high = hasse.untangled(rows, {(pair[:1], pair): 1.0 for pair in rows[1]})
    assert [pair[:1] for pair in high] == low


@pytest.mark.parametrize("whole", [False, True])
@pytest.mark.parametrize("seed", seeds(4, 32, cases=16))
def test_dots_and_neighbours_agree_with_brute_force(seed, whole):
    result, ref = solved_with_reference(seed)
    drawn = LatticeChart(result, find_optima(result), LatticeOptions(whole=whole))
    sets, rows = drawn.sets, drawn.grid.rows
    greedoid = {frozenset(int(name[-2:]) for name in names) for names in result.origins.greedoid}

    def feasible(members):
        return ref.near_optimal(members, result.nu, result.c) if whole else frozenset(members) in greedoid

    read, shades = {}, {}
    for trace in drawn.chart.data:
        if trace["mode"] == "markers" and "xaxis" not in trace and set(trace["y"]) <= set(rows.values()):
            for x, y, shade in zip(trace["x"], trace["y"], trace["marker"]["color"], strict=True):
                read.setdefault(x, set()).update(node for node, height in rows.items() if height == y)
                shades[x] = GAP_COLOURS.index(shade)
    assert read == {x: set(members) for members, (x, _) in drawn.diagram.spots.items() if members}
    assert len(read) == sum(map(bool, sets.cells)) and set(rows) <= ref.kept | set(ref.free)

    for members, cell in sets.cells.items():
        assert cell.feasible == feasible(members)
        if members:
            least = ref.cost(ref.optima(len(members))[0])
            passed = sum(not at_most(ref.cost(members), (1 + most) * least) for most in sets.gaps)
            assert shades[drawn.diagram.spots[members][0]] == passed
        near = {one.node: one for one in sets.neighbours[members]}
        assert set(rows) - ref.kept <= set(near) <= set(ref.free)
        for node, one in near.items():
            assert set(one.members) == set(members) ^ {node} and one.feasible == feasible(one.members)
            assert one.cost == (pytest.approx(ref.cost(one.members), rel=1e-7, abs=0) if one.members else None)
        if grown := [{*members, node} for node in ref.free if node not in members]:
            assert any(set(one.members) in ref.best(grown) for one in near.values())


def test_a_set_exactly_on_a_step_of_the_colour_scale_is_within_it(twelve_nodes):
    result, _ = twelve_nodes
    sets = LatticeChart(result, find_optima(result), LatticeOptions()).sets
    for place, most in enumerate(sets.gaps):
        assert sets.gap_class(4, (1 + most + 1e-14) * result.cost) == place
        assert sets.gap_class(4, (1 + most + 1e-6) * result.cost) == place + 1


def test_a_move_that_leaves_f_as_it_is_says_so():
    result = sinkopt.solve(named(nx.path_graph(6)), 2, sources=["node 00"], forbid=["node 00"])
    scene = lattice_scene(result, find_optima(result), NO_DRAWING, LatticeOptions())
    answer = scene["cells"][scene["answer"]]
    assert [near.node for near in answer["neighbours"] if near.change != "±0%"] == [1]


@pytest.mark.parametrize("seed", seeds(4, 32, cases=16))
def test_the_paths_drawn_are_the_references(seed):
    result, ref = solved_with_reference(seed)
    from_all = find_sinks(result.findings, replace(result.request, **FROM_ALL))
    chosen = choose_paths(result, find_optima(result), LatticeOptions(), 0, 0, from_all.paths[0])
    paths = {path.role: path.sets for path in chosen.paths}
    assert all(set(low) < set(high) and len(high) == len(low) + 1 for one in chosen.paths for low, high in one.links)
    assert set(result.origins.greedoid.levels[-1][:2]) <= set(chosen.sets[result.m])
    assert paths["answer"][0] == () and all(map(result.origins.greedoid.feasible, paths["answer"]))
    assert [(set(high) - set(low)).pop() for low, high in pairwise(paths["greedy"])] == ref.extend((), result.size)
    best = ref.offered(ref.smallest(result.nu, result.c), result.size)
    assert ref.cost(paths["rival"][-1]) == pytest.approx(ref.cost(best), abs=0)
    assert min(map(ref.cost, chosen.sets[result.size])) == pytest.approx(ref.cost(ref.optima(result.size)[0]), abs=0)


def test_crosses_on_the_answers_path_are_the_steps_after_its_starter():
    graph = named(random_graph(57, 14, extra=6))
    result, ref = sinkopt.solve(graph, 6, nu=0.93), Reference(graph)
    drawn = LatticeChart(result, find_optima(result), LatticeOptions())
    sizes = {x: len(members) for members, (x, y) in drawn.diagram.spots.items() if y == drawn.diagram.spots[()][1]}
    nodes = {y: result.chain.labels[node] for node, y in drawn.grid.rows.items()}
    crosses = sorted(
        (sizes[x], nodes[y])
        for trace in drawn.chart.data
        if "xaxis" not in trace and "cross" in trace.get("marker", {}).get("symbol", ())
        for x, y, symbol in zip(trace["x"], trace["y"], trace["marker"]["symbol"], strict=True)
        if symbol == "cross" and x in sizes
    )
    steps = ref.extend(result.chain.named(result.paths[0].start), 6)
    assert 1 < result.m < 6 and crosses == list(enumerate(steps, result.m + 1))


@pytest.mark.slow
@pytest.mark.parametrize("seed", seeds(2, 8))
def test_every_view_can_be_sent(seed):
    result, _ = solved_with_reference(seed)
    from_all = find_sinks(result.findings, replace(result.request, **FROM_ALL))
    for switches in product([False, True], repeat=5):
        scene = lattice_scene(result, find_optima(result), NO_DRAWING, LatticeOptions(*switches), from_all=from_all)
        assert to_json(scene) and all(cell["step"] < len(scene["frames"]) for cell in scene["cells"])


@pytest.fixture(scope="module")
def twelve_nodes():
    """Its result at K = 4, and its optimal sets by brute force."""
    graph = example_document("twelve-nodes").graph()
    return sinkopt.solve(graph, 4), Reference(graph).optima(4)


@pytest.mark.parametrize("room", [DESK, NARROW_PROJECTOR, PHONE, PROJECTOR])
@pytest.mark.parametrize("up_to_c", [False, True])
def test_every_room_has_both_paths_and_stars_only_the_optimum_at_k(room, up_to_c, twelve_nodes):
    result, optimal_sets = twelve_nodes
    drawn = LatticeChart(result, find_optima(result), LatticeOptions(up_to_c=up_to_c), room=room)
    cells = drawn.sets.cells
    assert {members for path in (result.paths[0], result.greedy_path) for members, _ in path.stations()} <= set(cells)
    assert [set(result.chain.named(members)) for members, cell in cells.items() if cell.optimal] == optimal_sets
    assert min(note["font"]["size"] for note in drawn.chart.notes) >= room.least_type


@pytest.mark.slow
def test_it_says_what_the_answer_misses():
    said = set()
    for seed in range(40):
        graph = random_graph(seed, 10, extra=4)
        result, ref = sinkopt.solve(named(graph), 4, nu=0.8, c=8), Reference(named(graph))
        scene = lattice_scene(result, find_optima(result), NO_DRAWING, LatticeOptions())
        better = [miss["cell"] for miss in scene["misses"] if "beats the method's set" in miss["text"]]
        shown = [set(result.chain.named(scene["cells"][cell]["members"])) for cell in better]
        assert len(shown) == (set(result.sinks) not in ref.optima(4)) and all(one in ref.optima(4) for one in shown)
        kept, total = len(result.origins.greedoid.starters), len(ref.smallest(result.nu, result.c))
        offers = [miss["text"] for miss in scene["misses"] if miss["starters"] == "all"]
        is_offered = kept < total
        assert is_offered != any("leaves nothing out" in miss["text"] for miss in scene["misses"])
        assert offers == (
            [f"The greedoid leaves out {total - kept} of {total} possible starters."] if is_offered else []
        )
        said.add((bool(better), bool(offers)))
    assert said >= {(False, False), (False, True), (True, True)}


@pytest.mark.slow
@pytest.mark.parametrize("by_rank", [False, True])
def test_the_figure_carries_whole_names_its_legend_and_its_scale(by_rank):
    graph = named(random_graph(1, 60, extra=40), "Department of <b>Theoretical Physics, {:02}")
    graph = nx.relabel_nodes(graph, {max(graph, key=graph.degree): 7})
    kept, forbidden = sorted(set(graph) - {7})[:2]
    result = sinkopt.solve(graph, 10, keep=[kept], forbid=[forbidden])
    figure = figures.lattice_figure(result, by_rank=by_rank)
    assert 7 in result.sinks and len(kept) == 40 and f"C = {result.c}" in figure.layout.title.text
    names = [
        f"{place}. {sink}" if by_rank else str(sink) for place, sink in zip("ABCDEFGHIJ", result.sinks, strict=True)
    ]
    assert {*names, "starter", "classic greedy", "F above the best known of its size:", "≤ 10%"} <= set(words(figure))
    assert f"Forbidden: {forbidden}." in words(figure) and "<b>Theoretical" not in str(figure.to_dict())


def test_a_name_too_long_for_the_figure_is_cut_and_whole_on_hover():
    result = sinkopt.solve(named(nx.path_graph(6), "W" * 80 + "{}"), 2)
    notes = [note for note in figures.lattice_figure(result).layout.annotations if note.name == "node"]
    assert all("…" in note.text for note in notes) and set(result.sinks) <= {note.hovertext for note in notes}


def test_a_large_k_stays_within_the_room():
    result = sinkopt.solve(named(random_graph(2, 90, extra=90)), 40)
    scene = lattice_scene(result, find_optima(result, briefly=True), NO_DRAWING, LatticeOptions())
    assert scene["answer"] is None and "Only sets of up to 24 nodes are drawn" in scene["notices"][0]
    assert len(scene["dots"]["rows"]) <= 2 * 24 + DESK.most_nodes


def test_powers_of_ten():
    assert all(power_of_ten(10**power + step) == power - (step < 0) for power in range(1, 400) for step in (-1, 0, 1))

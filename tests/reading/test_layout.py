"""The layouts and the generators."""

import itertools
import json
import math
import random
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import sinkopt
from benchmarks.layout import crossings, louvain_groups, our_layout, spread, stress, together, touching
from benchmarks.proofs import planar_mesh
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import example_document
from sinkopt.graphs.generators import GENERATORS, from_networkx, generate
from sinkopt.graphs.layout import placed
from sinkopt.graphs.layout.repulsion import Repulsion
from sinkopt.graphs.layout.spacing import has_room, spaced
from sinkopt.saved import workspace
from tests.reference import slow, soak

DATA = Path(__file__).parents[1] / "data"


@pytest.mark.parametrize(
    ("kind", "nodes"),
    [
        *itertools.product(GENERATORS, [6, 23]),
        *((slow if kind == "Barabási-Albert" else soak)(kind, 400) for kind in GENERATORS),
    ],
)
def test_generators_are_seeded_and_laid_out(kind, nodes):
    document = placed(generate(kind, nodes, 3))
    assert len(document.nodes) == nodes and document == placed(generate(kind, nodes, 3))
    assert len(set(document.positions)) > 0.9 * nodes


@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.parametrize("draws", [slow(4), soak(12)])
def test_generated_graphs_are_connected(kind, draws):
    for nodes, seed in itertools.product([6, 11, 24, 100], range(draws)):
        assert nx.is_connected(generate(kind, nodes, seed).graph())


@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.parametrize("nodes", [soak(24), slow(44), slow(45), soak(100)])
def test_no_nodes_of_a_generated_graph_touch(kind, nodes):
    assert touching(np.array(placed(generate(kind, nodes, 1)).positions, dtype=float)) == 0


def test_a_connected_draw_is_networkxs_own_and_no_other_is_patched():
    firsts = [GENERATORS["Geometric"](24, seed) for seed in range(12)]
    assert {nx.is_connected(first) for first in firsts} == {False, True}
    for seed, first in enumerate(firsts):
        edges = {arc[:2] for arc in generate("Geometric", 24, seed).arcs}
        assert edges == set(first.edges) if nx.is_connected(first) else not edges >= set(first.edges)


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


def test_saved_work_opens_with_the_positions_that_it_holds():
    file, link = (DATA / "version-1.sinkopt.json").read_bytes(), (DATA / "version-1.link.txt").read_text().strip()
    linked = workspace.unpack(link.rpartition(workspace.LINK_MARK)[2])
    for opened, saved in (workspace.from_file(file), json.loads(file)), (workspace.from_link(link), linked):
        assert list(map(list, opened.document.positions)) == saved["graph"]["positions"]


def test_weights_and_directions_move_no_node():
    weighted = nx.karate_club_graph()
    one_way = nx.DiGraph()
    one_way.add_nodes_from(weighted)
    one_way.add_edges_from((v, u) for u, v in weighted.edges)
    assert (our_layout(weighted) == our_layout(one_way)).all()


@pytest.mark.parametrize("seed", range(3))
def test_planted_communities_are_drawn_together(seed):
    graph = nx.planted_partition_graph(12, 10, 0.75, 0.035, seed=seed)
    assert together(our_layout(graph), [block for _, block in graph.nodes(data="block")]) > 0.8


@pytest.mark.slow
def test_real_communities_are_drawn_together(shared):
    football, email = (sinkopt.read_graph(shared / name) for name in ("football.gml", "ia-email-univ.mtx"))
    assert together(our_layout(football), [conference for _, conference in football.nodes(data="value")]) >= 0.65
    assert together(our_layout(email), louvain_groups(email)) >= 0.45


def test_a_hub_graph_with_a_long_tail_fills_the_picture():
    graph = nx.barabasi_albert_graph(400, 3, seed=1)
    nx.add_path(graph, range(399, 415))
    points = our_layout(graph)
    assert spread(points) > 0.55 and touching(points) == 0


@pytest.mark.parametrize("sides", [(5, 5), (4, 20), (12, 15), (30, 30), (10, 100), soak((70, 70))])
def test_a_grid_is_drawn_as_a_grid(sides):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(*sides))
    points = our_layout(graph)
    assert crossings(points, graph) == 0 and stress(points, graph) < 0.025


@pytest.mark.parametrize("seed", range(3))
def test_a_tree_keeps_its_shape_and_hardly_crosses_itself(seed):
    graph = nx.random_labeled_tree(120, seed=seed)
    points = our_layout(graph)
    assert crossings(points, graph) <= 3 and stress(points, graph) < 0.08


def test_a_mesh_is_unfolded():
    graph = planar_mesh(500)
    assert crossings(our_layout(graph), graph) < 300


@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.slow
def test_no_two_of_a_hundred_nodes_touch(kind):
    assert touching(our_layout(GENERATORS[kind](100, 1))) == 0


@pytest.mark.parametrize("size", [2, 3, 7, 21, soak(60)])
@pytest.mark.parametrize("build", [nx.empty_graph, nx.complete_graph, nx.star_graph, nx.ladder_graph])
def test_graphs_whose_nodes_are_alike_get_a_place_for_each(build, size):
    graph = build(size)
    for drawn in graph, nx.disjoint_union(graph, graph):
        assert len(np.unique(our_layout(drawn), axis=0)) == len(drawn)


def test_the_mesh_gives_nearly_the_field_of_all_pairs():
    generator = np.random.default_rng(0)
    plane, charges = generator.random((2000, 2)) @ [40, 40j], 1 + generator.random(2000)
    apart = plane[:, None] - plane
    exact = (charges * apart / (np.abs(apart) ** 2 + np.eye(2000))).sum(axis=1)
    assert np.median(np.abs(Repulsion(charges).field(plane) - exact) / np.abs(exact)) < 0.05


@pytest.mark.parametrize("size", [30, 500])
def test_spacing_opens_any_heap(size):
    plane = np.random.default_rng(size).normal(size=(size, 2)) @ [1, 1j]
    plane[: size // 2] = 0
    assert has_room(spaced(plane))

"""The layouts and the generators."""

import itertools
import math
import random

import networkx as nx
import pytest

from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import example_document
from sinkopt.graphs.generators import GENERATORS, from_networkx, generate
from sinkopt.graphs.layout import placed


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

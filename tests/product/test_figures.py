"""The notebook figures, the layouts and the generators."""

import itertools
import math
import random

import networkx as nx
import pytest

import sinkopt
from sinkopt import figures
from sinkopt.figures.charts import hasse
from sinkopt.figures.style import number, rank_text, set_text
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import example_document
from sinkopt.graphs.generators import GENERATORS, from_networkx, generate
from sinkopt.graphs.layout import placed
from sinkopt.ui.lesson import PARTS


@pytest.mark.parametrize("method", ["extension", "greedy", "backward", "exchange", "exact"])
def test_figures_are_valid_plotly_at_every_step(method):
    result = sinkopt.solve(nx.florentine_families_graph(), 3, method)
    for draw in figures.extension_figure, figures.cost_figure, figures.lattice_figure:
        first, last = draw(result, 0), draw(result)
        assert len(first.layout.annotations) <= len(last.layout.annotations) and last.data
    assert figures.lattice_figure(result, by_rank=True).layout.yaxis.title.text == "rank ρ̄"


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

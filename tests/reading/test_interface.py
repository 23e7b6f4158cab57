"""read_graph, the notices about use, components, and the writers."""

import csv
import io

import networkx as nx
import pandas as pd
import pytest

from sinkopt.errors import SinkoptError
from sinkopt.graphs import components, writing
from sinkopt.graphs.document import Document
from sinkopt.graphs.reading import load_path, read_graph
from sinkopt.graphs.usage import usage_notices


def test_read_graph(tmp_path):
    path = tmp_path / "données.csv"
    path.write_text("x,y,n\na,b,1\nb,a,2\nb,c,4\nd,e,1\n", encoding="utf-8")
    graph = read_graph(path)
    assert (graph.name, graph["a"]["b"]["weight"], graph.is_directed()) == ("données.csv", 3, False)
    assert "3 nodes (a, b, c); 2 nodes (d, e)" in graph.graph["notices"][-1]
    assert not any("not used" in notice for notice in graph.graph["notices"])
    assert set(read_graph(str(path), directed=True, largest_component=True)) == {"a", "b"}
    assert read_graph(path, directed=True, columns=("Y", 1, "n"))["c"]["b"] == {"weight": 4}
    with pytest.raises(SinkoptError, match="source, target"):
        read_graph(path, columns="xy")


def test_read_graph_takes_an_open_file_or_a_data_frame(tmp_path):
    frame = pd.DataFrame({"source": ["007", "a,b", "#c"], "target": ["a,b", "#c", "é"], "weight": [1.5, 2, 3]})
    frame.to_csv(path := tmp_path / "g.csv", index=False, encoding="utf-16")
    expected = [("007", "a,b", 1.5), ("a,b", "#c", 2), ("#c", "é", 3)]
    with path.open("rb") as binary, path.open(encoding="utf-16") as text:
        forms = binary, text, frame, frame.set_axis([4, 9, 2]), frame.set_index(["source", "target"])
        assert [list(read_graph(form).edges(data="weight")) for form in forms] == [expected] * len(forms)
    assert list(read_graph(pd.DataFrame([[5, 6], [6, 7], [7, 8]])).edges) == [("5", "6"), ("6", "7"), ("7", "8")]
    assert list(read_graph(pd.DataFrame({"from": [1, 2, 3], "to": [2, 3, None]})).edges) == [("1", "2"), ("2", "3")]


@pytest.mark.parametrize("wrong", [5.5, b"a b", ["a", None], {"a": 1}, nx.path_graph(2), object()], ids=type)
@pytest.mark.parametrize("name", ["path", "columns", "layout", "header", "decimal", "sheet", "encoding", "nodes"])
def test_an_argument_of_the_wrong_type_is_refused(name, wrong):
    with pytest.raises(SinkoptError):
        read_graph(**{"path": io.StringIO("u v\nv w"), name: wrong})


def test_bad_paths(tmp_path):
    for path, cause in ((tmp_path, "folder"), (tmp_path / "no.gml", "no file"), ("a\0b", "Cannot read")):
        with pytest.raises(SinkoptError, match=cause):
            load_path(path)


@pytest.mark.parametrize(
    ("text", "directed", "weighted", "expected"),
    [
        ("a-b", False, False, []),
        ("a b 2", True, True, []),
        ("a b 1\nb a 2", False, True, ["their weights add"]),
        ("a b 2", False, False, ["not used"]),
        ("source,target\na,b", False, False, []),
        ("a: b, c", False, False, []),
        ('{"edges": [["a", "b"]]}', False, False, []),
        ("a -> b", False, False, ["Directions are ignored"]),
        ("# Directed graph\na b", False, False, ["Directions are ignored"]),
        ("source,target,type\na,b,Directed", False, False, ["Directions are ignored"]),
        ("digraph { a -> b }", False, False, ["Directions are ignored"]),
        ('{"directed": true, "edges": [["a", "b"]]}', False, False, ["Directions are ignored"]),
        ("a-b", True, True, ["no one-way edges", "has none"]),
        ("a b 2\nb c", True, True, ["missing on 1 of 2 edges"]),
    ],
)
def test_usage_notices(read, text, directed, weighted, expected):
    notices = usage_notices(read(text), directed=directed, weighted=weighted)
    assert all(part in notice for part, notice in zip(expected, notices, strict=True))


def test_components():
    points = tuple((float(x), 0.0) for x in range(5))
    document = Document("g", ("10", "11", "2", "3", "z"), ((0, 1, None), (3, 2, 2.0)), positions=points)
    assert components.components(document, False) == [[2, 3], [0, 1], [4]]
    assert components.components(document, True) == [[2], [3], [0], [1], [4]]
    assert "5 strongly connected components" in components.describe(document, True)
    part = components.largest(document, False)
    assert (part.nodes, part.arcs, part.positions) == (("2", "3"), ((1, 0, 2.0),), points[2:4])
    assert "2 of 5 nodes" in part.notices[-1]
    assert components.describe(part, False) is None
    assert components.largest(part, False) is part
    assert components.describe(Document("g", ("a", "b"), ((0, 1, None),), two_way=True), True) is None


LABELS = (
    *("source", "target", "weight", "Total", "007", "7", "NA", "-1", "a b", " a", "a", "a ", "", 'say "hi"', '"'),
    *("a,b", "a;b", "a|b", "#a", "# a", "%a", "//", "---", "<img src=x onerror=alert(1)>", "**a** & b", "{x}"),
    *("=1+1", "'=1+1", "+a", "-a", "@a", "\t=a", "'", "'a", '\'"a"', "a\nb", "a\r\nb", "\0", "e\u0301", "é", "中"),
)


@pytest.mark.parametrize("write", [writing.edge_list, writing.graphml])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("two_way", [False, True])
def test_any_label_comes_back(read, write, directed, two_way):
    weights = (None, 0.1 + 0.2, 1e-300, 2.0, 1.234)
    arcs = [(node, node + 1, weights[node % 5]) for node in range(len(LABELS) - 1)]
    for some in (arcs, arcs[:1], [], arcs + [(2, 1, 5.0)] * (not two_way)):
        document = Document("g", LABELS, tuple(some), two_way)
        again = read(write(document, directed))
        assert nx.to_dict_of_dicts(again.graph(directed)) == nx.to_dict_of_dicts(document.graph(directed))
        assert again.two_way == (two_way or not directed or not some)


def test_graphml_keeps_positions_and_opens_in_networkx(read):
    document = Document("g", ("a", "b & c"), ((0, 1, 2.5),), True, ((0.5, -1.0), (3.0, 4.0)))
    text = writing.graphml(document, False)
    assert read(text).positions == document.positions
    assert list(nx.parse_graphml(text).edges(data="weight")) == [("a", "b & c", 2.5)]


def test_no_cell_is_a_formula():
    text = writing.edge_list(Document("g", LABELS, ()), False)
    cells = {cell for row in csv.reader(io.StringIO(text)) for cell in row}
    assert {cell for cell in cells if cell.lstrip().startswith(("=", "+", "-", "@"))} == {"-1"}

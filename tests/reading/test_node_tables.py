"""A table of nodes beside the edges: two files, an archive, or two sheets."""

import pytest

from sinkopt import SinkoptError, read_graph
from sinkopt.graphs.reading import load_files
from tests.reading.test_bytes_and_limits import zipped
from tests.reading.test_tables import workbook

EDGES = "Source,Target\n0,1\n1,2\n"
NODES = "Id,Label,height\n0,Ash,12\n1,Elm,#N/A\n2,Fir,30\n3,Oak,25\n"
TREES = "Ash>Elm | Elm>Fir | Oak"


@pytest.mark.parametrize("order", [1, -1])
def test_two_files_in_either_order(order):
    document = load_files([("a.csv", EDGES.encode()), ("b.csv", NODES.encode())][::order])
    assert (document.name, document.nodes) == ("a.csv", ("Ash", "Elm", "Fir", "Oak"))
    assert dict(document.attributes)["height"] == (12, None, 30, 25)


@pytest.mark.parametrize(
    "members",
    [
        {"b.csv": NODES, "a.csv": EDGES, "README": "Some trees."},
        {"g.edges": "0 1\n1 2", "g.names": "0 Ash\n1 Elm\n2 Fir\n3 Oak"},
        {"links.csv": EDGES, "nodes.csv": "name,id\nOak,3\nAsh,0\nElm,1\nFir,2"},
        {"links.csv": EDGES, "nodes.csv": ",key,name\n0,2,Fir\n1,3,Oak\n2,0,Ash\n3,1,Elm"},
        {"x/nodes.csv": "Trees\nid,name,parent\n3,Oak,\n0,Ash,1\n1,Elm,2\n2,Fir,", "x/edges.csv": EDGES},
    ],
)
def test_an_archive(read, members):
    assert read.spell(zipped(members)) == TREES


def test_two_sheets(read):
    nodes = [["Id", "Label"], ["a", "Ash"], ["e", "Elm"], ["f", "Fir"], ["o", "Oak"]]
    data = workbook({"One": nodes, "Two": [["Source", "Target"], ["a", "e"], ["e", "f"]]})
    assert read.spell(data) == TREES
    assert "edges were read from “Two”, and the nodes from “One”" in read.notices(data)


def test_a_table_of_other_nodes_is_refused(tmp_path):
    (tmp_path / "e.csv").write_text(EDGES, encoding="utf-8")
    (tmp_path / "n.csv").write_text("Id,Label\n7,Ash\n8,Elm\n9,Fir", encoding="utf-8")
    with pytest.raises(SinkoptError, match=r"“n.csv” is not a table of the nodes of “e.csv”"):
        read_graph(tmp_path / "e.csv", nodes=tmp_path / "n.csv")


def test_two_graphs_on_the_same_nodes_are_not_merged(read):
    assert "“a.txt”, “b.txt”" in str(read.refusal(zipped({"a.txt": "1 2\n2 3\n3 1", "b.txt": "1 3\n2 1\n3 2"})))


@pytest.mark.parametrize("words", ["Please cite", "A small network.\nPlease cite its author, and say why."])
def test_one_graph_beside_a_description(read, words):
    assert read.spell(zipped({"g.dot": "graph { a -- b }", "g.txt": words})) == "a~b"


def test_a_strict_workbook_is_named(read):
    book = '<workbook xmlns="http://purl.oclc.org/ooxml/spreadsheetml/main"/>'
    assert "Strict" in str(read.refusal(zipped({"xl/workbook.xml": book})))


def test_an_edge_table_that_names_no_node_is_refused():
    with pytest.raises(SinkoptError, match="not a table of the nodes"):
        load_files([("a.csv", b"source,target\n" * 3), ("b.csv", NODES.encode())])


def test_an_archive_with_a_nameless_member_is_damaged(read):
    with pytest.raises(SinkoptError, match="damaged"):
        read(zipped({"a.csv": EDGES, "b.csv": NODES}).replace(b"b.csv", b"\0.csv"))

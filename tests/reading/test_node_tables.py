"""A table of nodes beside the edges: two files, an archive, or two sheets."""

import io
import random

import pytest

from sinkopt import SinkoptError, read_graph
from sinkopt.graphs.node_files import lists_nodes, with_nodes
from sinkopt.graphs.reading import AmbiguousTable, TableChoice, load_files
from tests.reading.test_bytes_and_limits import zipped
from tests.reading.test_tables import workbook
from tests.reference import seeds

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


PEOPLE = ["Ash", "Elm", "Fir", "Oak", "Yew", "Box", "Fig", "Bay"]
ORDINARY = [
    "Name,Age,Tenure", "Name,Age", "Name,Team", "Name,Team,Office", "Name,Grade,Level", "Name,Grade,Level,Age",
    "Name,Lat,Lon", "Name,x,y", "Name,Start,End", "Name,Grade1,Grade2", "Name,Team,Age,Salary", "Name,Flag,Flag2,Flag3",
    "No,Name,Age", "Team,Name,Age", "Age,Tenure,Name", "Ort,Age,Tenure", "Station,Office,Salary,Flag", "Name,Start",
    "Id,Age,Tenure", "Id,Label", "Id,Label,Team", "No,Id,Label", "Id,Grade,Team", "Id,x,y",
]  # fmt: skip


def ordinary(header, seed=0):
    """A ring's edges, and a table of its nodes."""
    rng = random.Random(seed)
    names = list(map(str, rng.sample(range(1, 9), 8))) if "Id" in header else PEOPLE
    spans = {"Age": (20, 60), "Tenure": (1, 25), "Grade": (1, 5), "Level": (1, 5), "Flag": (0, 1), "Salary": (30, 99)}
    spans |= {"Start": (1990, 2000), "End": (1995, 2010)}

    def cell(title, row):
        if span := spans.get(title.rstrip("123")):
            return rng.randint(*span)
        given = {"No": row + 1, "Label": PEOPLE[row], "Team": rng.choice(["red", "blue"]), "Office": rng.choice("NSEW")}
        return given.get(title, round(rng.uniform(1, 50), 2) if title in ("x", "y", "Lat", "Lon") else names[row])

    rows = [",".join(str(cell(title, row)) for title in header.split(",")) for row in range(8)]
    edges = [f"{names[at - 1]},{names[at]}" for at in range(8)]
    return "\n".join(["source,target", *edges]), "\n".join([header, *rows])


@pytest.mark.parametrize("seed", seeds(1, 20))
@pytest.mark.parametrize("header", ORDINARY)
def test_an_ordinary_table_is_known_for_the_nodes_on_show(read, header, seed):
    edges, nodes = ordinary(header, seed)
    file = "people.csv", nodes.encode()
    assert lists_nodes(read(edges), file, TableChoice()) == "yes"
    for document in with_nodes(read(edges), file, TableChoice()), load_files([file, ("ties.csv", edges.encode())]):
        assert (len(document.nodes), len(document.arcs)) == (8, 8)
        assert document.attributes or document.positions or set(document.nodes) == set(PEOPLE)


@pytest.mark.parametrize("seed", seeds(1, 20))
@pytest.mark.parametrize("header", [header for header in ORDINARY if header.count(",") > 1 and "Flag" not in header])
def test_an_ordinary_table_alone_is_no_graph(read, header, seed):
    assert "nodes" in str(read.refusal(ordinary(header, seed)[1]))


@pytest.mark.parametrize(
    ("text", "likelihood"),
    [
        ("1 2\n2 3\n3 4\n4 5", "unlikely"),
        ("2 1\n3 1\n4 1\n5 1", "unlikely"),
        ("1 7 8 9 5 6\n2 3 5 9 9 6\n3 7 7 4 1 2", "unlikely"),
        ("source,target\n1,2\n2,3\n3,4\n4,1", "no"),
        ("id,from,to\n1,a,b\n2,b,c\n3,c,d\n4,d,a", "no"),
        (",1,2,3\n1,0,1,1\n2,1,0,0\n3,1,0,0", "unlikely"),
        ("id,left,right\n1,a,b\n2,b,c\n3,c,d\n4,d,a", "perhaps"),
        ("id,user,film\n" + "\n".join(f"{row},u{row % 5},f{row % 3}" for row in range(1, 13)), "perhaps"),
        ("id,boss\n2,1\n3,1\n4,2\n1,3", "perhaps"),
    ],
)
def test_a_graph_of_its_own_is_not_taken_for_the_nodes_on_show(read, text, likelihood):
    assert lists_nodes(read("1 2\n1 3\n1 4"), ("t.csv", text.encode()), TableChoice()) == likelihood


def described(nodes, edges="source,target\n1,2\n2,3\n3,4", **options):
    return read_graph(io.StringIO(edges), nodes=io.StringIO(nodes), **options)


@pytest.mark.parametrize("header", ["No,Node ID", "#,id", ",who", "row_id,stop_id"])
def test_a_row_counter_is_not_the_key(header):
    graph = described(f"{header},Name\n1,3,c\n2,1,a\n3,4,d\n4,2,b")
    assert list(map("".join, graph.edges)) == ["ab", "bc", "cd"]
    assert f"by its column “{header.partition(',')[2]}”" in " ".join(graph.graph["notices"])


@pytest.mark.parametrize("header", ["No,Rank", "id,node_id"])
def test_a_tie_for_the_key_is_asked_about(header):
    table = f"{header},Name\n1,3,c\n2,1,a\n3,4,d\n4,2,b"
    with pytest.raises(AmbiguousTable, match="which column is the key") as question:
        described(table)
    found = [list(described(table, **reading.choice.options())) for reading in question.value.readings]
    assert sorted(map("".join, found)) == ["abcd", "cadb"]


@pytest.mark.parametrize(
    ("delimiter", "cells", "values"),
    [
        (";", ["12,3", "8", "", "0,5"], [12.3, 8, None, 0.5]),
        (";", ["1.200,5", "8", "n/a", "0,5"], [1200.5, 8, None, 0.5]),
        (",", ['"45,000"', '"1,250"', "800", "7"], [45000, 1250, 800, 7]),
        ("\t", ["1,234,567", "1,251", "800", "7"], [1234567, 1251, 800, 7]),
        (",", ["10%", "2.5%", "0%", "100%"], [0.1, 0.025, 0, 1]),
        (",", ["007", "12/2020", "1/2", "3"], ["007", "12/2020", "1/2", "3"]),
    ],
)
def test_its_numbers_are_read_as_the_edges_are(delimiter, cells, values):
    rows = [f"{node}{delimiter}{cell}" for node, cell in zip(["id", 1, 2, 3, 4], ["size", *cells], strict=True)]
    assert [size for _, size in described("\n".join(rows)).nodes(data="size")] == values


def test_a_comma_that_could_be_either_is_asked_about():
    table = "id\tsize\n1\t1,234\n2\t2,345\n3\t3,456\n4\t4,567"
    with pytest.raises(AmbiguousTable, match="decimals or thousands"):
        described(table)
    assert described(table, decimal=",").nodes["1"]["size"] == 1.234


@pytest.mark.parametrize("last", ["Total,99", "Summe,26", "4,8"])
def test_repeated_rows_and_totals_do_no_harm(last):
    graph = described(f"id,size\n1,5\n2,6\n2,6\nid,size\n3,7\n3,7\n4,8\n{last}")
    assert dict(graph.nodes(data="size")) == {"1": 5, "2": 6, "3": 7, "4": 8}


def test_of_rows_that_disagree_the_last_is_read_with_a_notice():
    graph = described("id,size\n1,5\n2,1\n2,6\n3,7\n4,8")
    assert graph.nodes["2"]["size"] == 6 and "the last was read: “2”" in " ".join(graph.graph["notices"])


def test_many_columns_of_written_numbers_give_few_notices():
    rows = [
        ["id", *map(str, range(5, 95))],
        *([str(node), *(f"{c}.{node}00" for c in range(1, 91))] for node in range(1, 5)),
    ]
    assert len(described("\n".join(map(";".join, rows))).graph["notices"]) < 10


def test_the_attributes_that_are_left_out_are_counted():
    rows = [["id", *(f"c{column}" for column in range(150))], *([str(node)] + ["7"] * 150 for node in range(1, 5))]
    graph = described("\n".join(map(",".join, rows)))
    assert len(graph.nodes["1"]) == 100 and "Left out 50 node attributes" in " ".join(graph.graph["notices"])

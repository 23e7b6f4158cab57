"""The structured formats: each quirk with the graph it must give."""

import io
import json
import random

import networkx as nx
import numpy as np
import pytest
import scipy.io

from sinkopt.graphs.formats import printed
from tests.reference import soak


def graphml(body, keys="", default="undirected"):
    return f'<graphml>{keys}<graph edgedefault="{default}">{body}</graph></graphml>'


NAMED = '<key id="k" for="node" attr.name="name"/><key id="w" for="edge" attr.name="Weight"><default>2</default></key>'
CASES = {
    "gml value, ampersands and any letters": (
        'graph[node[id 1 label "A&M"]node[id 2 label "Zoë &amp; co"]edge[source 1 target 2 value 2.5]]',
        "A&M~Zoë & co:2.5",
    ),
    "gml repeats": (
        '# c\ngraph [ directed 1 node [ id 0 label "x" ] node [ id 1 label "x" my_key 1 ]\n'
        "edge [ source 0 target 1 ] edge [ source 0 target 1 ] ]",
        "x>x (2)",
    ),
    "gml backslash": ('graph [ node [ id 0 label "C:\\" x 1 ] node [ id 1 label "b" ] ]', "C:\\ | b"),
    "gml escaped quote": ('graph [ node [ id 0 label "a \\"b\\" c" ] ]', 'a "b" c'),
    "gml yEd caption": ('graph [ node [ id 0 label "" LabelGraphics [ text "a" ] ] ]', "a"),
    "gml from igraph": (
        'Creator "igraph"\nVersion 1\ngraph [ node [ id 0 name "a" ] node [ id 1 name "b" ]'
        " edge [ source 1 target 0 ] ]",
        "a~b",
    ),
    "graphml names and defaults": (
        graphml('<node id="n0"><data key="k">007</data></node><node id="n1"/><edge source="n0" target="n1"/>', NAMED),
        "007~n1:2",
    ),
    "graphml mixed directions": (
        graphml('<edge source="a" target="b"/><edge source="b" target="c" directed="true"/>'),
        "a>b | b>a | b>c",
    ),
    "graphml yEd group": (
        graphml(
            '<node id="g"><graph><node id="g::n0"><data key="d"><y:ShapeNode><y:NodeLabel>a</y:NodeLabel>'
            '</y:ShapeNode></data></node><node id="b"/><edge source="g::n0" target="b"/></graph></node>',
            default="directed",
        ),
        "a>b | g",
    ),
    "gexf any namespace": (
        '<gexf xmlns="http://www.gexf.net/9"><graph><nodes><node id="0" label="a"/><node id="1" label="b"/>'
        '<node id="2" label="c"/></nodes><edges><edge source="0" target="1" weight="3"/>'
        '<edge source="1" target="2"/></edges></graph></gexf>',
        "a~b:3 | b~c",
    ),
    "xgmml": (
        '<graph directed="1"><node id="1" label="a"/><node id="2" label="b"/>'
        '<edge source="1" target="2"><att name="weight" value="2"/></edge></graph>',
        "a>b:2",
    ),
    "pajek lists": ('% c\n*Vertices 4\n1 "a b"\n2 c\n*Arcslist\n*Edgeslist\n1 2 3\n', "3~a b | a b~c | 4"),
    "pajek mixed": ('*vertices 3\n*arcs :1 "r"\n1 2 2 c Red\n*edges\n2 3 c Blue', "1>2:2 | 2>3 | 3>2"),
    "pajek matrix": ("*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0", "1~2 | 2~3"),
    "pajek two-mode project": (
        "*Network n\n*Vertices 3 1\n*Matrix\n2 3\n*Partition p\n*Vertices 3\n1\n2\n2",
        "1~2:2 | 1~3:3",
    ),
    "mtx loose banner": ("%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1", "1~2 | 3"),
    "mtx explicit zero": ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0\n2 1 4", "2>1:4"),
    "mtx dense": ("%%MatrixMarket matrix array real general\n2 2\n0\n3\n5\n0", "1>2:5 | 2>1:3"),
    "mtx rectangular": ("%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2", "column 2~row 1 | column 1"),
    "metis isolated node": ("% c\n4 2\n2\n1 4\n\n2\n", "1~2 | 2~4 | 3"),
    "metis weights": ("3 2 011 2\n9 9 2 7\n9 9 1 7 3 2\n9 9 2 2", "1~2:7 | 2~3:2"),
    "dimacs": ("c note\np edge 3 1\ne 1 2\n", "1~2 | 3"),
    "dot chains and subgraphs": (
        '/* c */ graph { rankdir=LR; a:n -- {b; c} -- "d" + "e" [weight="2"]; subgraph s { x -- y } z }',
        "a~b:2 | a~c:2 | b~de:2 | c~de:2 | x~y | z",
    ),
    "dot labels and defaults": (
        'digraph { 0 [label="A\\nB"]; 1 [label=<<b>C</b>>]; { edge [weight=3] 0 -> 1 } 1 -> 2 [penwidth=4] }',
        "A B>C:3 | C>2",
    ),
    "dot strict": ("strict graph { a -- b [weight=2]; b -- a [weight=5] }", "a~b:5"),
    "d3 positions": ('{"nodes":[{"name":"1"},{"name":"0"}],"links":[{"source":0,"target":1,"value":2}]}', "1>0:2"),
    "d3 names": ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"b","target":"a"}]}', "b>a"),
    "old networkx": ('{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}', "b>a"),
    "1 and '1'": ('{"nodes":[{"id":1},{"id":"1"}],"edges":[{"source":"1","target":1}]}', "1 (2)>1"),
    "vis.js": ('{"nodes":[{"id":1,"label":"a"},{"id":2,"label":"b"}],"edges":[{"from":1,"to":2}]}', "a>b"),
    "jgf": (
        '{"graph":{"directed":false,"nodes":{"1":{"label":"a"},"2":{}},"edges":[{"source":"1","target":"2"}]}}',
        "2~a",
    ),
    "cytoscape list": ('[{"data":{"id":"a"}},{"data":{"id":"b"}},{"data":{"source":"a","target":"b"}}]', "a>b"),
    "cx": ('[{"nodes":[{"@id":1,"n":"a"},{"@id":2,"n":"b"}]},{"edges":[{"@id":3,"s":1,"t":2}]}]', "a>b"),
    "json neighbours": ('{"a": {"b": 2}, "b": {"a": 2}, "c": {}}', "a~b:2 | c"),
    "json lines": ('{"from":"a","to":"b"}\n{"from":"b","to":"c"}\n', "a>b | b>c"),
    "json matrix": ("[[0,1,0],[1,0,1],[0,1,0]]", "1~2 | 2~3"),
    "digraph6": ("&DI?AO?", "0>2 | 0>4 | 3>1 | 3>4"),
}


@pytest.mark.parametrize("name", ["pasted", "wrong.gml"])
@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_quirks_whatever_the_name(read, text, expected, name):
    assert read.spell(text, name) == expected


def test_formats_known_only_by_name(read):
    assert read.spell("a pp b c\nd", "g.sif") == "a>b | a>c | d"
    assert read.spell("1 New York\n2 b\n#\n1 2", "g.TGF") == "New York>b"
    assert read.spell("1 2 3\n2 3", "g.adjlist") == "1>2 | 1>3 | 2>3"
    assert read.spell("1 2\n2 3\n3 4", "g.graph") == "1>2 | 2>3 | 3>4"


@pytest.mark.parametrize(
    "text",
    ["A_\nA?\nA_", "graph { a -- b } digraph { c } graph {}", "graph [ node [ id 1 ] ]" * 3, "*Vertices 2\n" * 3],
)
def test_only_the_first_graph_is_read(read, text):
    assert "holds 3 graphs; only the first" in read.notices(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph [\nnode [ id 1", "Line 2: the bracket"),
        ("graph [ node [ id 1 ]\nedge [ source 1 ] ]", "Line 2: this edge has no target"),
        ('graph [ node [ id 1 label "a" ] node [ id 1 label "b" ] ]', "two nodes have the id “1”"),
        ("graph [ ]", "no nodes"),
        ("\n<graphml>\n<graph><node id='a&b'/>", "Line 3: the XML is broken"),
        (graphml("<hyperedge/>"), "hyperedge"),
        ("<!DOCTYPE html><html></html>", "web page"),
        ("<!DOCTYPE html>\n<html><meta charset=utf-8></html>", "web page"),
        ("*Vertices 2\n*Edges\n1 3", "Line 3: there is no vertex 3"),
        ("*Vertices 2\n*Matrix\n0 1", "2 of its 4 entries"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2", "declares 2 entries, but the file has 1"),
        ("%%MatrixMarket matrix coordinate complex general\n1 1 0", "complex"),
        ("graph {\na -- }", "Line 2: DOT needs a name"),
        ('{"nodes": [{"name": "a"}], "links": [{"source": 0, "target": 5}]}', "“5”"),
        ('{"a": {"x": "hello"}}', "“hello”"),
        ('{"title": "x"}', "holds no graph"),
        ('{"nodes": [1, 2', "cut short"),
        ("dl n=3\nformat=edgelist1\ndata:\n1 2", "UCINET"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a"}]}', "Edge 1 of the JSON lacks"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4", "is not an entry of a 3 by 3 matrix"),
        ("*Vertices 2\n*Matrix\n0 1\n1 0 1", "Line 4: the matrix has over 4 entries"),
        ("*Vertices 2\n*Matrix\n0 1\n? 0", "Line 4: “?” is not a number"),
        ("[[0 1]\n [1 0]", "brackets do not match"),
        ("a -> b\nb -> c -> d", "holds several edges"),
    ],
)
def test_refusals_name_their_cause(read, text, cause):
    assert cause in str(read.refusal(text))


@pytest.mark.parametrize(
    ("text", "expected", "notice"),
    [
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "1", "listed twice under one id"),
        ("p edge 3 5\ne 1 2\ne 2 3", "1~2 | 2~3", "declares 5 edges, but there are 2"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 2\n2 3", "1>2 | 2>3", "there are 2; all were"),
    ],
)
def test_a_file_that_disagrees_with_itself_is_read_with_a_notice(read, text, expected, notice):
    assert read.spell(text) == expected and notice in read.notices(text)


def test_a_pajek_vertex_needs_no_name(read):
    assert read.spell('*Vertices 2\n1\n2 "b"\n*Edges\n1 2') == "1~b"


def test_sif_may_have_blank_lines_but_no_interaction_without_a_target(read):
    assert read.spell("a pp b\n\nb pp c", "g.sif") == "a>b | b>c"
    assert "Line 2: “b pp” is not" in str(read.refusal("a pp b\nb pp", "g.sif"))


def test_matrices_in_odd_brackets(read):
    assert read.spell("[0 1 0]\n[1 0 1]\n[0 1 0]") == "1~2 | 2~3"
    assert printed.as_rows("A =\n\n   1.0e+03 *\n\n   0 1.2.3\n   1 0\n") is None


def test_pajek_relations_are_merged_with_a_notice(read):
    text = '*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "knows"\n2 3'
    assert read.spell(text) == "1>2 | 2>3"
    assert "2 relations" in read.notices(text)


def test_a_metis_file_cut_short_is_not_taken_for_an_edge_list(read):
    assert "cut short" in str(read.refusal("4 4\n2 3 4\n1 3\n", "g.graph"))


@pytest.mark.parametrize(
    ("text", "positions"),
    [
        ("graph [ node [ id 1 graphics [ x 1 y 2 ] ] node [ id 2 graphics [ x 3 y 4 ] ] ]", ((1, 2), (3, 4))),
        ("graph [ node [ id 1 Longitude 1 Latitude 2 ] node [ id 2 Longitude 3 Latitude 4 ] ]", ((1, -2), (3, -4))),
        ('graph { a [pos="1,2!"] b [pos="3,4"] }', ((1, -2), (3, -4))),
        ("*Vertices 2\n1 a 0.1 0.2 0.5\n2 b 0.3 0.4 0.5", ((0.1, 0.2), (0.3, 0.4))),
        ('graph { a [pos="0,0"] b [pos="4,2"] a -- c -- b }', ((0, 0), (4, -2), (2, -1))),
        ('graph { a [pos="1,2"] b c }', None),
        ("*Vertices 2\n1 a 0 0\n2 b 0 0", None),
    ],
)
def test_coordinates(read, text, positions):
    assert read(text).positions == positions


def test_placed_nodes_do_not_hide_others(read):
    document = read('graph { a [pos="0,0"] b [pos="9,9"] e [pos="5,1"] a -- c; a -- d; z }')
    assert len(set(document.positions)) == 6


def as_json(convert):
    return lambda graph, stream: stream.write(json.dumps(convert(graph)).encode())


WRITERS = {
    "edgelist": nx.write_edgelist,
    "weighted edgelist": nx.write_weighted_edgelist,
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "pajek": nx.write_pajek,
    "node-link": as_json(lambda graph: nx.node_link_data(graph, edges="links")),
    "adjacency": as_json(nx.adjacency_data),
    "cytoscape": as_json(nx.cytoscape_data),
    "dict of dicts": as_json(nx.to_dict_of_dicts),
    "mtx": lambda graph, stream: scipy.io.mmwrite(stream, nx.to_scipy_sparse_array(graph)),
    "dense mtx": lambda graph, stream: scipy.io.mmwrite(stream, nx.to_numpy_array(graph)),
    "savetxt": lambda graph, stream: np.savetxt(stream, nx.to_numpy_array(graph)),
    "adjlist": nx.write_adjlist,
    "graph6": lambda graph, stream: stream.write(nx.to_graph6_bytes(graph.to_undirected(), header=False)),
    "sparse6": lambda graph, stream: stream.write(nx.to_sparse6_bytes(graph.to_undirected(), header=False)),
}


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize("draws", [8, soak(24)])
def test_what_other_libraries_write(read, kind, draws):
    for seed in range(draws):
        rng, stream = random.Random(seed), io.BytesIO()
        size, first = rng.choice((3, 4, 5, 8, 28, 60, 70)), 0 if kind.endswith("6") else 1
        directed = seed % 2 == 1 and not kind.endswith("6")
        graph = nx.gnp_random_graph(size, min(0.5, 4 / size), seed=seed, directed=directed)
        nx.add_path(graph, range(size))
        graph = nx.relabel_nodes(graph, {node: node + first for node in graph})
        weighted = kind not in ("adjlist", "graph6", "sparse6")
        if weighted:
            nx.set_edge_attributes(graph, {edge: rng.randrange(3, 40) / 2 for edge in graph.edges}, "weight")
        WRITERS[kind](graph, stream)
        # Some of these list an undirected edge once, without saying that it is undirected.
        again = read(stream.getvalue()).graph(directed)
        expected = nx.relabel_nodes(graph, str)
        assert nx.to_dict_of_dicts(again) == nx.to_dict_of_dicts(expected), seed


@pytest.mark.parametrize(("kind", "expected"), [("directed", "a>b"), ("undirected", "a~b"), ("mutual", "a~b")])
def test_the_type_of_a_gexf_edge_overrides_the_default(read, kind, expected):
    nodes = '<nodes><node id="a"/><node id="b"/></nodes>'
    edges = f'<edges><edge source="a" target="b" type="{kind}"/></edges>'
    for default in "directed", "undirected":
        assert read.spell(f'<gexf><graph defaultedgetype="{default}">{nodes}{edges}</graph></gexf>') == expected

"""Node attributes: what each reader keeps, and that they last through components, networkx and GraphML."""

import io
import json
import math
import random
from dataclasses import replace

import networkx as nx
import pytest

import sinkopt
from sinkopt.graphs import components, writing
from sinkopt.graphs.document import Document
from sinkopt.graphs.examples import example_document
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.generators import generate
from sinkopt.graphs.reading import load_path
from tests.reading.test_interface import LABELS


def node_link(*nodes):
    return json.dumps({"nodes": [{"id": f"n{place}", **node} for place, node in enumerate(nodes)], "links": []})


def graphml(kind, *values, name="v"):
    nodes = "".join(f'<node id="n{place}"><data key="k">{value}</data></node>' for place, value in enumerate(values))
    return f'<graphml><key id="k" for="node" attr.name="{name}" attr.type="{kind}"/><graph>{nodes}</graph></graphml>'


def same(attributes, expected):
    """Equal, and of equal types: 1, 1.0 and True differ."""
    return repr(sorted(attributes)) == repr(sorted(expected.items()))


CASES = {
    "gml types and case": (
        'graph [ node [ id 0 label "a" Town "007" n 1 r 2 graphics [ w 3 ] ] node [ id 1 label "b" n -2 r 0.5 ] ]',
        {"Town": ("007", None), "n": (1, -2), "r": (2.0, 0.5)},
    ),
    "gml longitude and latitude stay": (
        "graph [ node [ id 0 Longitude 1 Latitude 2 ] node [ id 1 Longitude 3 Latitude 4 ] ]",
        {"Longitude": (1, 3), "Latitude": (2, 4)},
    ),
    "gml data beside a drawing": (
        "graph [ node [ id 0 x 7 graphics [ x 1 y 2 ] ] node [ id 1 x 8 graphics [ x 3 y 4 ] ] ]",
        {"x (2)": (7, 8)},
    ),
    "graphml double": (graphml("double", "1", "NaN", "", "NA"), {"v": (1.0, None, None, None)}),
    "graphml string": (graphml("string", "1", "NA", "NaN"), {"v": ("1", "NA", "NaN")}),
    "graphml boolean": (graphml("boolean", "True", "0"), {"v": (True, False)}),
    "graphml from graph-tool": (graphml("float", "0x1.8p+1"), {"v": (3.0,)}),
    "graphml long ids": (graphml("long", 2**53 + 1, 5), {"v": ("9007199254740993", "5")}),
    "graphml default": (
        '<graphml><key id="k" attr.name="n" attr.type="int"><default>4</default></key>'
        '<graph><node id="a"/><node id="b"><data key="k">5</data></node></graph></graphml>',
        {"n": (4, 5)},
    ),
    "graphml from Gephi": (
        "<graphml>"
        + "".join(f'<key id="{key}" attr.name="{key}" attr.type="int"/>' for key in ("r", "g", "b", "size", "class"))
        + '<graph><node id="a"><data key="r">1</data><data key="size">9</data><data key="class">2</data></node>'
        "</graph></graphml>",
        {"class": (2,)},
    ),
    "gexf": (
        '<gexf><graph><attributes class="node"><attribute id="0" title="Class" type="integer"><default>3</default>'
        '</attribute></attributes><node id="0" label="a"><viz:size value="4"/></node>'
        '<node id="1" label="b"><attvalues><attvalue for="0" value="1"/></attvalues></node></graph></gexf>',
        {"Class": (3, 1)},
    ),
    "xgmml": (
        '<graph><node id="1" label="a"><att name="name" value="a"/><att name="selected" type="boolean" value="0"/>'
        '<att name="mass" type="real" value="2"/></node><node id="2" label="b"/></graph>',
        {"mass": (2.0, None)},
    ),
    "json types": (
        node_link({"Code": "1", "n": 1, "ok": True, "tags": []}, {"Code": "", "n": None, "ok": False}),
        {"Code": ("1", None), "n": (1, None), "ok": (True, False)},
    ),
    "d3 after a simulation": (
        node_link({"group": 1, "index": 0, "x": 1, "y": 2, "vx": 0.1}, {"group": 2, "index": 1, "x": 2, "y": 2}),
        {"group": (1, 2)},
    ),
    "a position that is no point": (node_link({"position": "goal"}, {}), {"position": ("goal", None)}),
    "cytoscape": (
        '[{"group": "nodes", "data": {"id": "70", "SUID": 70, "name": "a", "shared_name": "a", "k": 2},'
        ' "selected": false}]',
        {"k": (2,)},
    ),
    "cx": (
        '[{"nodes": [{"@id": 0, "n": "a"}, {"@id": 1, "n": "b"}]}, {"edges": []},'
        '{"nodeAttributes": [{"po": 1, "n": "k", "v": "2", "d": "integer"}, {"po": 0, "n": "t", "v": "2"}]}]',
        {"k": (None, 2), "t": ("2", None)},
    ),
    "dot has no types": (
        'graph { node [Team=x shape=box fontname=Arial] a [n="1" zip=02134 r=1.5]; b [n=2 zip=10001 Team=y] }',
        {"Team": ("x", "y"), "n": (1, 2), "zip": ("02134", "10001"), "r": (1.5, None)},
    ),
    "pajek parameters": (
        '*Vertices 2\n1 a 0.1 0.2 0.5 box ic Red town "New York" n 3\n2 "b" n 4 [1-5]',
        {"town": ("New York", None), "n": (3, 4)},
    ),
    "pajek project": (
        "*Vertices 2\n*Edges\n1 2\n*Partition Side.clu\n*Vertices 2\n1\n2\n*Vector\n*Vertices 2\n0.5\n2",
        {"Side.clu": (1, 2), "vector": (0.5, 2.0)},
    ),
    "metis": (
        "3 2 110 2\n7 1 2 2\n8 3 4 1 3\n9 5 6 2",
        {"size": (7, 8, 9), "weight 1": (1, 3, 5), "weight 2": (2, 4, 6)},
    ),
    "dimacs": ("p edge 2 1\nn 2 5\ne 1 2", {"value": (None, 5)}),
    "ids that say something": ('graph { JFK [label="Kennedy"] LAX [label="Los Angeles"] }', {"id": ("JFK", "LAX")}),
    "ids that are registered numbers": ('graph { 5021 [label="a"] 77 [label="b"] }', {"id": ("5021", "77")}),
    "ids that only count": ('graph { n2 [label="a"] n1 [label="b"] }', {}),
    "the name that was not chosen": (
        node_link({"name": "a", "label": "hub"}, {"name": "b", "label": "hub"}),
        {"label": ("hub", "hub")},
    ),
}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_what_is_kept(read, text, expected):
    document = read(text)
    assert same(document.attributes, expected)
    assert same(read(writing.graphml(document, False)).attributes, expected)


@pytest.mark.parametrize(
    ("text", "expected", "notice"),
    [
        (node_link({"tags": ["a"], "n": 1}), {"n": (1,)}, "lists or records were left out: “tags”"),
        ("graph [ node [ id 0 tag 1 tag 2 more [ k 1 ] ] ]", {}, "left out: “tag”, “more”"),
        (graphml("vector_int", "1, 2"), {}, "left out: “v”"),
        (graphml("string", "<a>1</a>"), {}, "left out: “v”"),
        (node_link({"age": 3}, {"age": "old"}), {"age": ("3", "old")}, "kept as text: “age”"),
        (graphml("double", "1,5", "2"), {"v": ("1,5", "2")}, "kept as text: “v”"),
        (graphml("double", "INF", "2"), {"v": (None, 2.0)}, "Infinite values of node attributes count as missing"),
        (graphml("int", "1", name="dropped_loop"), {"dropped_loop (2)": (1,)}, "is called “dropped_loop (2)”"),
        (node_link({"x": 1}), {"x (2)": (1,)}, "“x” is called “x (2)”"),
        ("*Vertices 2\n*Vector v\n*Vertices 1\n3", {}, "without one value for each vertex were left out: “v”"),
        (
            '<gexf><graph><node id="a"><attvalues><attvalue for="k" value="u" end="1"/>'
            '<attvalue for="k" value="v" start="1"/></attvalues></node></graph></gexf>',
            {"k": ("v",)},
            "changes over time, the last value was kept: “k”",
        ),
    ],
)
def test_what_cannot_be_kept_is_said(read, text, expected, notice):
    assert same(read(text).attributes, expected)
    assert notice in read.notices(text)


def test_limits_are_said(read):
    many = {f"k{place}": place for place in range(limits.MAX_COLUMNS + 1)}
    for text in node_link(many), "graph { a [" + " ".join(f"{key}={value}" for key, value in many.items()) + "] }":
        assert [name for name, _ in read(text).attributes] == list(many)[:-1]
        assert read.notices(text).endswith("“k100”.")
    large = read(node_link({"essay": "e" * limits.MAX_COLUMN_BYTES, "n": 1}))
    assert large.attributes == (("n", (1,)),) and "10 MB of them: “essay”" in large.notices[0]


WRITERS = {
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "node-link": lambda graph, stream: stream.write(json.dumps(nx.node_link_data(graph, edges="links")).encode()),
    "adjacency": lambda graph, stream: stream.write(json.dumps(nx.adjacency_data(graph)).encode()),
}


@pytest.mark.parametrize("kind", WRITERS)
def test_what_networkx_writes_comes_back(read, kind):
    dice, graph, stream = random.Random(1), nx.path_graph(list("abcdefghijkl")), io.BytesIO()
    for node in graph:
        values = {"Town": dice.choice(("007", "Zoë & co", "1.5")), "n": dice.randint(-9, 9), "share": dice.random()}
        graph.nodes[node].update(dice.sample(sorted(values.items()), 2))
    WRITERS[kind](graph, stream)
    assert dict(read(stream.getvalue()).graph().nodes(data=True)) == dict(graph.nodes(data=True))


def test_read_graph_gives_them_beside_its_own(tmp_path):
    nodes = [{"id": "a", "x": 1, "y": 2, "n": 3, "dropped_loop": "no"}, {"id": "b", "x": 0, "y": 0}]
    nodes += [{"id": "apart", "x": 5, "y": 5, "n": 4, "own": True}]
    (path := tmp_path / "g.json").write_text(json.dumps({"nodes": nodes, "links": [["a", "b"], ["a", "a"]]}), "utf-8")
    assert dict(sinkopt.read_graph(path, largest_component=True).nodes(data=True)) == {
        "a": {"x": 1, "y": 2, "n": 3, "dropped_loop (2)": "no", "dropped_loop": {}},
        "b": {"x": 0, "y": 0},
    }


def test_the_largest_component_keeps_its_own():
    attributes = (("n", (1, 2, 3)), ("own", ("t", None, None)))
    document = Document("g", ("a", "b", "c"), ((1, 2, None),), attributes=attributes)
    assert components.largest(document, False).attributes == (("n", (2, 3)),)


def test_graphml_gives_any_attribute_back(read):
    """Even those that other programs' files use for names, places or colours."""
    size = len(LABELS)
    attributes = [(label, LABELS) for label in LABELS if label]
    attributes += [(name, tuple(range(size))) for name in ("name", "label", "id", "r", "g", "b", "size", "X", "Y")]
    attributes += [("real", (1.0, 0.1 + 0.2, 1e300, *[None] * (size - 3))), ("truth", (True, *[False] * (size - 1)))]
    document = Document("g", LABELS[::-1], (), attributes=tuple(attributes))
    again = read(writing.graphml(document, False))
    assert (again.nodes, again.positions) == (document.nodes, None)
    assert not any("attribute" in notice for notice in again.notices)
    assert same(again.attributes, dict(attributes))


def test_graphml_is_typed_and_upright_for_other_programs(read):
    attributes = (("t", ("<1>", None)), ("n", (1, 2)), ("r", (1, 0.5)), ("ok", (True, False)), ("n", (3, 4)))
    document = Document("g", ("top", "bottom"), ((0, 1, None),), True, ((1, -5), (2, 5)), attributes=attributes)
    assert repr(dict(nx.parse_graphml(writing.graphml(document, False)).nodes(data=True))) == repr(
        {
            "top": {"x": 1.0, "y": 5.0, "t": "<1>", "n": 1, "r": 1.0, "ok": True, "n (2)": 3},
            "bottom": {"x": 2.0, "y": -5.0, "n": 2, "r": 0.5, "ok": False, "n (2)": 4},
        }
    )
    endless = replace(document, attributes=(("r", (math.inf, -math.inf)),))
    assert ">Infinity<" in writing.graphml(endless, False)


def test_a_download_from_before_attributes_is_still_upright(read):
    text = (
        '<graphml><key id="x" for="node" attr.name="x" attr.type="double"/>'
        '<key id="y" for="node" attr.name="y" attr.type="double"/><graph edgedefault="undirected">'
        '<node id="a"><data key="x">1</data><data key="y">2</data></node></graph></graphml>'
    )
    assert (read(text).positions, read(text).attributes) == (((1, 2),), ())


def test_known_communities_come_with_their_graphs():
    clubs = dict(example_document("karate club").attributes)["club"]
    assert (clubs[0], clubs[33], clubs.count("Officer")) == ("Mr. Hi", "Officer", 17)
    assert generate("Planted communities", 8).attributes == (("community", (0, 0, 0, 0, 1, 1, 1, 1)),)


def test_footballs_conferences(shared):
    ours = load_path(shared / "football.gml").graph()
    assert nx.get_node_attributes(ours, "value") == nx.get_node_attributes(
        nx.read_gml(shared / "football.gml"), "value"
    )

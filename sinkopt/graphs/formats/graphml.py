"""GraphML.

networkx's reader drops most nodes inside yEd's groups, ignores the defaults of keys, refuses graphs that mix
directed and undirected edges, and stops at any attribute whose value does not fit its declared type.
"""

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.formats.common.markup import Element
from sinkopt.graphs.formats.common.numbers import number
from sinkopt.graphs.formats.common.records import Edge, Node, assemble, link, overlay
from sinkopt.graphs.formats.common.values import Nested, declared

OWN_GRAPH = "sinkopt"
"""The id of the graph in our own files, where ids are the names and nothing need be guessed."""


def read(root: Element, builder: Builder) -> None:
    graphs = root.all("graph")
    if not graphs:
        raise SinkoptError("The GraphML file has no graph element. Export it again.")
    builder.first_of(len(graphs))
    keys = root.all("key") + graphs[0].all("key")
    names = {key.need("id"): key.attributes.get("attr.name", key.need("id")) for key in keys}
    types = {key.need("id"): declared(key.attributes.get("attr.type", "")) for key in keys}
    data_keys = {key.need("id") for key in keys if "attr.name" in key.attributes and "attr.uri" not in key.attributes}
    defaults = {
        kind: {
            names[key.need("id")]: types[key.need("id")](default.text)
            for key in keys
            for default in key.all("default")
            if default.text and key.attributes.get("for", "all") in (kind, "all")
        }
        for kind in ("node", "edge")
    }
    nodes: list[Node] = []
    edges: list[Edge] = []

    def values(element: Element) -> dict[str, str]:
        found = dict(defaults[element.tag])
        drawn = {}
        for data in element.all("data"):
            if not data.children:
                key = data.need("key")
                found[names.get(key, key)] = types.get(key, str)(data.text)
            elif shown := _drawn(data):
                drawn.update(shown)
            elif element.tag == "node" and data.attributes.get("key") in data_keys:
                found[names[data.need("key")]] = Nested()
        if element.tag == "node":
            overlay(found, drawn)
        return found | drawn

    def collect(graph: Element, undirected: bool) -> None:
        if "edgedefault" in graph.attributes:
            undirected = graph.attributes["edgedefault"].strip().lower() == "undirected"
        for item in graph.children:
            if item.tag == "node":
                nodes.append(Node(item.need("id"), values(item), item.line))
                if item.all("graph"):
                    name = nodes[-1].attributes.get("label") or nodes[-1].id
                    builder.tally("Groups were kept as nodes beside their members", show(name))
            elif item.tag == "edge":
                directed = item.attributes.get("directed")
                two_way = undirected if directed is None else directed.strip().lower() in ("false", "0")
                inline = {"weight": item.attributes["weight"]} if "weight" in item.attributes else {}
                edges.append(Edge(item.need("source"), item.need("target"), inline | values(item), two_way, item.line))
            elif item.tag == "hyperedge":
                raise SinkoptError(f"Line {item.line}: a walk cannot follow a hyperedge. Replace it by edges.")
            for inner in item.all("graph"):
                collect(inner, undirected)

    collect(graphs[0], undirected=False)
    if graphs[0].attributes.get("id") == OWN_GRAPH:
        _own_nodes(builder, nodes, list(names.values()))
        builder.keeps_zeros = True
        link(builder, edges, listed=True)
        return
    # y grows upward in Gephi's files, known by their colour keys, and in maps, known by their “crs”.
    titles = set(names.values())
    gephi = {"r", "g", "b"} <= titles
    assemble(builder, nodes, edges, y_up=gephi or "crs" in titles, drawing=("r", "g", "b", "size") if gephi else ())


def _own_nodes(builder: Builder, nodes: list[Node], titles: list[str]) -> None:
    builder.declare(titles)
    for name, attributes, _ in nodes:
        if name in builder.index:
            builder.tally("Nodes listed twice under one id were read once", show(name))
        node = builder.node(name)
        x, y = (number(attributes.pop(axis, "")) for axis in "xy")
        builder.place(node, x, None if y is None else -y)
        for key, value in attributes.items():
            builder.describe(node, key, value)


def _drawn(data: Element) -> dict[str, str]:
    """The label and the centre of what yEd draws."""
    found: dict[str, str] = {}
    for tag in ("NodeLabel", "EdgeLabel", "Label.Text", "Label"):
        for label in data.below(tag):
            if text := label.text or label.attributes.get("Text"):
                found.setdefault("label", text)
    box = next(data.below("Geometry"), None) or next(data.below("RectD"), None)
    if box:
        sizes = {name.lower(): number(value) for name, value in box.attributes.items()}
        for axis, extent in (("x", "width"), ("y", "height")):
            if (corner := sizes.get(axis)) is not None:
                found[axis] = repr(corner + (sizes.get(extent) or 0) / 2)
    return found

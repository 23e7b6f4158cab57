"""GEXF, of any version. networkx's reader knows a few exact namespaces, and Gephi's own files use others."""

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.formats.common.markup import Element
from sinkopt.graphs.formats.common.records import Edge, Node, assemble, overlay
from sinkopt.graphs.formats.common.values import declared

Columns = dict[str, tuple[str, type[str]]]


def read(root: Element, builder: Builder) -> None:
    graphs = root.all("graph")
    if not graphs:
        raise SinkoptError("The GEXF file has no graph element. Export it again.")
    builder.first_of(len(graphs))
    graph = graphs[0]
    if graph.attributes.get("mode") == "dynamic":
        builder.notice("The graph changes over time; every node and edge that ever exists was read.")

    columns, defaults = _declared(graph, "node")
    nodes = []
    for node in graph.below("node"):
        values = defaults | _values(node, columns, builder)
        if "label" in node.attributes:
            values = {"label" if title.lower() == "label" else title: value for title, value in values.items()}
            overlay(values, {"label": node.attributes["label"]})
        for position in node.all("position")[-1:]:
            overlay(values, {axis: position.attributes.get(axis, "") for axis in "xy"})
        nodes.append(Node(node.need("id"), values, node.line))

    columns, defaults = _declared(graph, "edge")
    usual = graph.attributes.get("defaultedgetype", "undirected")
    edges = []
    for edge in graph.below("edge"):
        two_way = edge.attributes.get("type", usual).strip().lower() in ("undirected", "mutual")
        values = defaults | _values(edge, columns, builder)
        if "weight" in edge.attributes:
            values["weight"] = edge.attributes["weight"]
        edges.append(Edge(edge.need("source"), edge.need("target"), values, two_way, edge.line))
    assemble(builder, nodes, edges, label_first=True, y_up=True)


def _declared(graph: Element, kind: str) -> tuple[Columns, dict[str, str]]:
    """The title and type of each attribute by its id, and their defaults by title."""
    columns: Columns = {}
    defaults = {}
    for group in graph.all("attributes"):
        if group.attributes.get("class") == kind:
            for attribute in group.all("attribute"):
                title = attribute.attributes.get("title", attribute.need("id"))
                if kind == "edge" and "weight" in (title.strip().lower(), attribute.need("id").lower()):
                    title = "weight"  # the same weight as an edge's own attribute of that name
                typed = declared(attribute.attributes.get("type", ""))
                columns[attribute.need("id")] = title, typed
                for default in attribute.all("default"):
                    defaults[title] = typed(default.text)
    return columns, defaults


def _values(element: Element, columns: Columns, builder: Builder) -> dict[str, str]:
    values: dict[str, str] = {}
    for group in element.all("attvalues"):
        for item in group.all("attvalue"):
            key = item.attributes.get("for", item.attributes.get("id", ""))
            title, typed = columns.get(key, (key, str))
            if title in values and element.tag == "node":
                example = f"{show(title)} on line {item.line}"
                builder.tally("Of a node attribute that changes over time, the last value was kept", example)
            elif title in values and title.lower() == "weight":
                builder.tally("Of a weight that changes over time, the last was kept", f"line {item.line}")
            values[title] = typed(item.attributes.get("value", ""))
    return values

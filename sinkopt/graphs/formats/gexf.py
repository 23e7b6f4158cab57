"""GEXF, of any version. networkx's reader knows a few exact namespaces, and Gephi's own files use others."""

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.markup import Element
from sinkopt.graphs.formats.common.records import Edge, Node, assemble


def read(root: Element, builder: Builder) -> None:
    graphs = root.all("graph")
    if not graphs:
        raise SinkoptError("The GEXF file has no graph element. Export it again.")
    builder.first_of(len(graphs))
    graph = graphs[0]
    if graph.attributes.get("mode") == "dynamic":
        builder.notice("The graph changes over time; every node and edge that ever exists was read.")

    titles, defaults = _declared(graph, "node")
    nodes = []
    for node in graph.below("node"):
        values = defaults | _values(node, titles, "label", builder)
        for position in node.all("position"):
            values.update({axis: position.attributes.get(axis, "") for axis in "xy"})
        nodes.append(Node(node.need("id"), values, node.line))

    titles, defaults = _declared(graph, "edge")
    usual = graph.attributes.get("defaultedgetype", "undirected")
    edges = []
    for edge in graph.below("edge"):
        two_way = edge.attributes.get("type", usual).strip().lower() in ("undirected", "mutual")
        values = defaults | _values(edge, titles, "weight", builder)
        edges.append(Edge(edge.need("source"), edge.need("target"), values, two_way, edge.line))
    assemble(builder, nodes, edges, label_first=True, y_up=True)


def _declared(graph: Element, kind: str) -> tuple[dict[str, str], dict[str, str]]:
    """The titles of the attributes by id, and their defaults by title."""
    titles, defaults = {}, {}
    for group in graph.all("attributes"):
        if group.attributes.get("class") == kind:
            for attribute in group.all("attribute"):
                title = titles[attribute.need("id")] = attribute.attributes.get("title", attribute.need("id"))
                for default in attribute.all("default"):
                    defaults[title] = default.text
    return titles, defaults


def _values(element: Element, titles: dict[str, str], own: str, builder: Builder) -> dict[str, str]:
    values: dict[str, str] = {}
    for group in element.all("attvalues"):
        for item in group.all("attvalue"):
            key = item.attributes.get("for", item.attributes.get("id", ""))
            title = titles.get(key, key)
            if title in values and title.lower() == "weight":
                builder.tally("Of a weight that changes over time, the last was kept", f"line {item.line}")
            values[title] = item.attributes.get("value", "")
    if own in element.attributes:
        values = {title: value for title, value in values.items() if title.lower() != own}
        values[own] = element.attributes[own]
    return values

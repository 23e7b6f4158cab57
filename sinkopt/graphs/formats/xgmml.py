"""XGMML, Cytoscape's XML export."""

from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.markup import Element
from sinkopt.graphs.formats.common.records import Edge, Node, assemble


def read(root: Element, builder: Builder) -> None:
    two_way = root.attributes.get("directed") == "0"
    # A node with no id only refers to one that is listed elsewhere.
    listed = (node for node in root.below("node") if "id" in node.attributes)
    nodes = [Node(node.need("id"), _values(node), node.line) for node in listed]
    edges = [
        Edge(edge.need("source"), edge.need("target"), _values(edge), two_way, edge.line) for edge in root.below("edge")
    ]
    assemble(builder, nodes, edges, label_first=True)


def _values(element: Element) -> dict[str, str]:
    values = {att.attributes.get("name", ""): att.attributes.get("value", "") for att in element.all("att")}
    for holder, names in [(element, ("label", "weight"))] + [(g, ("x", "y")) for g in element.all("graphics")]:
        values.update({name: holder.attributes[name] for name in names if name in holder.attributes})
    return values

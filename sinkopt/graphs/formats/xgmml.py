"""XGMML, Cytoscape's XML export."""

from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.markup import Element
from sinkopt.graphs.formats.common.records import Edge, Node, assemble, overlay
from sinkopt.graphs.formats.common.values import declared

_DRAWING = ("selected", "suid")


def read(root: Element, builder: Builder) -> None:
    usual = root.attributes.get("directed", "1")
    # A node with no id only refers to one that is listed elsewhere.
    listed = (node for node in root.below("node") if "id" in node.attributes)
    nodes = [Node(node.need("id"), _values(node), node.line) for node in listed]
    edges = [
        Edge(edge.need("source"), edge.need("target"), _values(edge), _is_two_way(edge, usual), edge.line)
        for edge in root.below("edge")
    ]
    assemble(builder, nodes, edges, label_first=True, drawing=_DRAWING)


def _is_two_way(edge: Element, usual: str) -> bool:
    """Cytoscape gives each edge its own ``cy:directed``, under whatever prefix the file declares."""
    own = (value for name, value in edge.attributes.items() if name.rpartition(":")[2] == "directed")
    return next(own, usual).strip().lower() in ("0", "false")


def _values(element: Element) -> dict[str, str]:
    values = {}
    for att in (att.attributes for att in element.all("att")):
        values[att.get("name", "")] = declared(att.get("type", ""))(att.get("value", ""))
    for holder, names in [(element, ("label", "weight"))] + [(g, ("x", "y")) for g in element.all("graphics")]:
        own = {name: holder.attributes[name] for name in names if name in holder.attributes}
        if element.tag == "node":
            overlay(values, own)
        else:
            values.update(own)
    return values

"""Cytoscape's SIF and yEd's TGF: line formats that only their file names tell from an edge list."""

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import clean, show
from sinkopt.graphs.formats.common.records import Edge, Node, assemble
from sinkopt.graphs.formats.common.text import lines


def read_sif(text: str, builder: Builder) -> None:
    """A node, a kind of interaction, and any number of targets. Tabs separate them if there are any."""
    delimiter = "\t" if "\t" in text else None
    for line, content in lines(text):
        cells = [name for cell in content.split(delimiter) if (name := clean(cell))]
        if len(cells) == 2:
            raise SinkoptError(f"Line {line}: {show(content)} is not “source interaction target”. Complete it.")
        if cells:
            source = builder.node(cells[0])
            for target in cells[2:]:
                builder.link(source, builder.node(target))


def read_tgf(text: str, builder: Builder) -> None:
    """Ids with labels, a line with ``#``, then pairs of ids with labels."""
    nodes: list[Node] = []
    edges: list[Edge] = []
    in_edges = False
    for line, content in lines(text):
        words = content.split(maxsplit=1 + in_edges)
        if words == ["#"]:
            in_edges = True
        elif words and not in_edges:
            nodes.append(Node(words[0], {"label": words[1]} if words[1:] else {}, line))
            limits.check_nodes(len(nodes))
        elif len(words) > 1:
            edges.append(Edge(words[0], words[1], {"label": words[2]} if words[2:] else {}, False, line))
            limits.check_edges(len(edges), limits.current().records)
        elif words:
            raise SinkoptError(f"Line {line}: {show(content)} names only one end of an edge. Add the other.")
    if not in_edges:
        raise SinkoptError("The TGF file has no “#” line between its nodes and its edges. Add it.")
    assemble(builder, nodes, edges, label_first=True)

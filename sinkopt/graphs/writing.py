"""A document as an edge list or GraphML. Loading either gives the same graph back."""

import re
from xml.sax.saxutils import quoteattr

from sinkopt.graphs.document import Arc, Document
from sinkopt.graphs.formats.common.builder import Pairs, add_weights
from sinkopt.graphs.formats.common.labels import escape, guard_formula
from sinkopt.graphs.formats.tables.edge_table import OWN_HEADER

# Anything that could pass for a delimiter, a comment or the start of another format.
_NEEDS_QUOTES = re.compile(r"[^\w .-]|^-|--")


def edge_list(document: Document, directed: bool) -> str:
    """CSV with Gephi's columns. A node with no edges has a row with no target."""
    arcs, one_way = _arcs(document, directed)
    cells = [_cell(label) for label in document.nodes]
    kind = "Directed" if one_way else "Undirected"
    rows = [",".join(OWN_HEADER)]
    rows += [f"{cells[u]},{cells[v]},{'' if w is None else _number(w)},{kind}" for u, v, w in arcs]
    linked = {node for u, v, _ in arcs for node in (u, v)}
    rows += [f"{cell},,," for node, cell in enumerate(cells) if node not in linked]
    return "\n".join(rows) + "\n"


def graphml(document: Document, directed: bool) -> str:
    """GraphML whose ids are the labels, and whose x and y are the positions."""
    arcs, one_way = _arcs(document, directed)
    ids = [quoteattr(escape(label)) for label in document.nodes]
    keys = [("x", "node"), ("y", "node")] if document.positions else []
    keys += [("weight", "edge")] if any(weight is not None for _, _, weight in arcs) else []
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="double"/>' for key, owner in keys),
        f'  <graph edgedefault="{"directed" if one_way else "undirected"}">',
    ]
    for node, name in enumerate(ids):
        point = dict(zip("xy", document.positions[node], strict=True)) if document.positions else {}
        lines.append(_element("node", f"id={name}", point))
    for u, v, weight in arcs:
        lines.append(_element("edge", f"source={ids[u]} target={ids[v]}", {} if weight is None else {"weight": weight}))
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])


def _arcs(document: Document, directed: bool) -> tuple[tuple[Arc, ...], bool]:
    """The arcs as they are walked, with the loops, and whether they are one-way."""
    if directed or document.two_way:
        return (*document.arcs, *document.loop_arcs), not document.two_way
    edges: Pairs = {}
    for u, v, weight in document.arcs:
        if (v, u) in edges:
            edges[v, u] = add_weights(edges[v, u], weight)
        else:
            edges[u, v] = weight
    return (*((u, v, weight) for (u, v), weight in edges.items()), *document.loop_arcs), False


def _cell(label: str) -> str:
    text = guard_formula(escape(label))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _number(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _element(tag: str, attributes: str, data: dict[str, float]) -> str:
    inner = "".join(f'<data key="{key}">{_number(value)}</data>' for key, value in data.items())
    return f"    <{tag} {attributes}>{inner}</{tag}>" if inner else f"    <{tag} {attributes}/>"

"""A document as an edge list or GraphML. Loading either gives the same graph back."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from xml.sax.saxutils import escape as escape_xml
from xml.sax.saxutils import quoteattr

from sinkopt.graphs.document import RESERVED_NAMES, Arc, Document, Value, ValueType, add_weights, value_type
from sinkopt.graphs.formats.common.builder import Pairs
from sinkopt.graphs.formats.common.labels import escape, guard_formula, unused
from sinkopt.graphs.formats.graphml import OWN_GRAPH
from sinkopt.graphs.formats.tables.edge_table import OWN_HEADER

# Anything that could pass for a delimiter, a comment or the start of another format.
_NEEDS_QUOTES = re.compile(r"[^\w .-]|^-|--")
_GRAPHML_TYPES: dict[ValueType, str] = {"text": "string", "integer": "long", "real": "double", "boolean": "boolean"}


class _Key(NamedTuple):
    """A GraphML attribute, with a value for each node or for each edge."""

    id: str
    name: str
    values: Sequence[Value]

    def declaration(self, owner: str) -> str:
        name = quoteattr(escape(self.name))
        kind = _GRAPHML_TYPES[value_type(self.values)]
        return f'  <key id="{self.id}" for="{owner}" attr.name={name} attr.type="{kind}"/>'


def edge_list(document: Document, directed: bool) -> str:
    """CSV with Gephi's columns. A node with no edges has a row with no target.

    Without its byte-order mark, Excel would not read it as UTF-8.
    """
    arcs, one_way = _arcs(document, directed)
    cells = [text_cell(label) for label in document.nodes]
    kind = "Directed" if one_way else "Undirected"
    rows = [",".join(OWN_HEADER)]
    rows += [f"{cells[u]},{cells[v]},{'' if w is None else _number(w)},{kind}" for u, v, w in arcs]
    linked = {node for u, v, _ in arcs for node in (u, v)}
    rows += [f"{cell},,," for node, cell in enumerate(cells) if node not in linked]
    return "\ufeff" + "\n".join(rows) + "\n"


def graphml(document: Document, directed: bool) -> str:
    """GraphML whose ids are the labels, with the nodes' attributes and positions. y grows upward, as in Gephi."""
    arcs, one_way = _arcs(document, directed)
    ids = [quoteattr(escape(label)) for label in document.nodes]
    weights = [None if weight is None else float(weight) for _, _, weight in arcs]
    node_keys = _node_keys(document)
    edge_keys = [_Key("weight", "weight", weights)] if any(weight is not None for weight in weights) else []
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(key.declaration("node") for key in node_keys),
        *(key.declaration("edge") for key in edge_keys),
        f'  <graph id="{OWN_GRAPH}" edgedefault="{"directed" if one_way else "undirected"}">',
        *(_element("node", f"id={name}", node_keys, node) for node, name in enumerate(ids)),
        *(_element("edge", f"source={ids[u]} target={ids[v]}", edge_keys, i) for i, (u, v, _) in enumerate(arcs)),
    ]
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])


def _node_keys(document: Document) -> list[_Key]:
    """The coordinates, then the attributes. Of two with one name, the later is numbered."""
    keys = []
    if document.positions:
        keys.append(_Key("x", "x", [float(x) for x, _ in document.positions]))
        keys.append(_Key("y", "y", [0.0 - y for _, y in document.positions]))
    taken = set(RESERVED_NAMES)
    for place, (name, values) in enumerate(document.attributes):
        keys.append(_Key(f"a{place}", unused(name, taken), values))
        taken.add(keys[-1].name)
    return keys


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


def text_cell(label: str) -> str:
    """A CSV cell that no spreadsheet runs, even one that trims spaces or also splits at semicolons."""
    text = guard_formula(escape(label))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _number(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _element(tag: str, attributes: str, keys: list[_Key], place: int) -> str:
    given = ((key.id, key.values[place]) for key in keys)
    inner = "".join(f'<data key="{key}">{_text(value)}</data>' for key, value in given if value is not None)
    return f"    <{tag} {attributes}>{inner}</{tag}>" if inner else f"    <{tag} {attributes}/>"


def _text(value: Value) -> str:
    if isinstance(value, str):
        return escape_xml(escape(value))
    if isinstance(value, float):
        return _number(value).replace("inf", "Infinity").replace("nan", "NaN")  # Gephi reads no other spelling
    return str(value).lower()

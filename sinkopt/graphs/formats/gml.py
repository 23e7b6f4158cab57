"""GML.

networkx's reader refuses repeated labels, repeated edges, keys with underscores and any text that is not
ASCII, all of which well-known collections have.
"""

import html
import re

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import show
from sinkopt.graphs.formats.common.numbers import number
from sinkopt.graphs.formats.common.records import Edge, Node, assemble, overlay
from sinkopt.graphs.formats.common.text import line_at
from sinkopt.graphs.formats.common.values import Nested, Numeric, Truth

# A key with its value or opening bracket, a closing bracket, a comment, or anything else.
_ENTRY = r"""\s*+(?: ([^\W\d][\w.:-]*+) \s*+ (?: (\[) | "(%s)" | ([^\s\[\]"]++) )
    | (\]) | \#[^\n]*+ | (\S++) | \Z )"""
_STANDARD = re.compile(_ENTRY % r'[^"]*+', re.VERBOSE)
# GML has no escapes, but some programs put a backslash before a quote.
_ESCAPED = re.compile(_ENTRY % r'(?:[^"\\]++|\\[\s\S])*+', re.VERBOSE)
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")

_DRAWING = ("graphics", "labelgraphics")
_OWN_KEYS = ("id", "label", "pos", "x", "y")


class _Block:
    """A bracketed list of GML under its `key`: its plain values, and the blocks inside it."""

    __slots__ = ("blocks", "key", "line", "values")

    def __init__(self, key: str, line: int) -> None:
        self.key = key
        self.line = line
        self.values: dict[str, str] = {}
        self.blocks: list[_Block] = []

    def all(self, key: str) -> list["_Block"]:
        return [block for block in self.blocks if block.key == key]

    def take(self, key: str) -> str:
        if key not in self.values:
            raise SinkoptError(f"Line {self.line}: this {self.key} has no {key}. Add one, or remove it.")
        return self.values.pop(key)


def read(text: str, builder: Builder) -> None:
    try:
        top = _parse(text, _STANDARD)
    except SinkoptError:
        if '\\"' not in text:
            raise
        top = _parse(text, _ESCAPED)
    graphs = top.all("graph")
    if not graphs:
        raise SinkoptError("The GML file has no “graph [ … ]” block. Export it again.")
    builder.first_of(len(graphs))
    graph = graphs[0]
    directed = graph.values.get("directed", "0")
    nodes = [_node(block) for block in graph.all("node")]
    edges = []
    for edge in graph.all("edge"):
        two_way = edge.values.pop("directed", directed).lower() in ("0", "false")
        edges.append(Edge(edge.take("source"), edge.take("target"), edge.values, two_way, edge.line))
    gephi = "gephi" in (top.values.get("creator", "") + graph.values.get("creator", "")).lower()
    assemble(builder, nodes, edges, label_first=True, y_up=gephi)


def _node(block: _Block) -> Node:
    name = str(block.take("id"))
    values = block.values
    points = [point for drawing in block.all("graphics") for point in (drawing, *drawing.all("center"))]
    overlay(values, {axis: point.values[axis] for point in points for axis in "xy" if axis in point.values})
    for caption in block.all("labelgraphics"):
        values["label"] = values.get("label") or caption.values.get("text", "")
    for inner in block.blocks:
        if inner.key not in _DRAWING:
            values.setdefault(inner.key, Nested())
    return Node(name, values, block.line)


def _describe(values: dict[str, str], key: str, value: str) -> None:
    """A node's keys keep their case. A key that comes again makes a list, which is how networkx writes a point."""
    key = key.lower() if key.lower() in _OWN_KEYS else key
    if key in values:
        value = Nested(f"{values[key]} {value}"[:200] if key == "pos" else value)
    values[key] = value


def _parse(text: str, entry: re.Pattern[str]) -> _Block:
    stack = [_Block("", 1)]
    line = 1
    counted = 0
    nodes = 0
    blocks = 0
    for match in entry.finditer(text):
        key, opening, quoted, bare, closing, other = match.groups()
        if opening:
            line += text.count("\n", counted, match.start(1))
            counted = match.start(1)
            block = _Block(key.lower(), line)
            stack[-1].blocks.append(block)
            stack.append(block)
            if len(stack) > limits.MAX_DEPTH:
                raise limits.too_deep()
            nodes += block.key == "node"
            blocks += 1
            limits.check_nodes(nodes)
            limits.check_edges(blocks, 2 * limits.current().records)
        elif key and stack[-1].key == "node":
            _describe(stack[-1].values, key, _bare(bare) if bare else _unquote(quoted))
        elif key:
            stack[-1].values[key.lower()] = bare or _unquote(quoted)
        elif closing and len(stack) > 1:
            stack.pop()
        elif closing or other:
            raise SinkoptError(
                f"Line {line_at(text, match.end())}: {show(closing or other)} is out of place in GML. "
                "Look for a missing quote, value or bracket."
            )
    if len(stack) > 1:
        raise SinkoptError(
            f"Line {stack[-1].line}: the bracket after {show(stack[-1].key)} is never closed. "
            "The file may be cut short; fetch or export it again."
        )
    return stack[0]


def _bare(word: str) -> str:
    """Only numbers should go without quotes, but some programs write words so too."""
    if word.lower() in ("true", "false"):
        return Truth(word)
    return word if number(word) is None else Numeric(word)


def _unquote(text: str) -> str:
    """Only whole entities are replaced, so that ``A&M`` and ``R&copy`` stay as typed."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text.replace('\\"', '"'))

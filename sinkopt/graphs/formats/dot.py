"""Graphviz DOT.

The libraries for it need either Graphviz itself or a pyparsing grammar that is slow on large files, and
networkx's bridge to the latter loses the edges inside subgraphs.
"""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.builder import Builder
from sinkopt.graphs.formats.common.labels import plain, show, show_some
from sinkopt.graphs.formats.common.records import Edge, Node, assemble
from sinkopt.graphs.formats.common.values import Untyped

_TOKEN = re.compile(
    r"""(?P<skip> \s++ | //[^\n]*+ | \#[^\n]*+ | /\*.*?\*/ )
    | "(?P<text> (?:[^"\\]++|\\.)*+ )"
    | (?P<word> -?(?:[0-9]*+\.[0-9]++|[0-9]++\.?)(?:[eE][-+]?[0-9]++)?(?!\w) | [\w\x80-\U0010ffff]++ )
    | (?P<punctuation> -- | -> | /\* | . )""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_FONT_TAG = re.compile(r"</?(?:b|i|u|o|s|sub|sup|font)\b[^<>]*>", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w{1,10};")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_NAME = "name"
_END = "end"
# An edge's other attributes are about drawing, and must not be mistaken for weights.
_KNOWN = ("label", "pos", "shape", "dir", "weight", "value", "name")
_OF_EDGES = (*_KNOWN, "style")
_NODE_STYLES = frozenset(
    re.findall(
        r"\w+",
        """area color colorscheme distortion draw fillcolor fixedsize fontcolor fontname fontsize gradientangle height
        image imagepos imagescale labelloc layer ldraw margin nojustify ordering orientation penwidth peripheries pin
        rects regular root samplepoints shape shapefile showboxes sides skew sortv style target vertices width xlp""",
    )
)

Values = dict[str, str]


def read(text: str, builder: Builder) -> None:
    graph = _Parser(text)
    graph.parse()
    builder.first_of(1 + graph.count_other_graphs())
    if surplus := list(graph.titles)[limits.MAX_COLUMNS :]:
        builder.notice(f"Node attributes after the first {limits.MAX_COLUMNS} were left out: {show_some(surplus)}.")
    labelled = any(values.get("label", r"\N") != r"\N" for values in graph.nodes.values())
    nodes = []
    for name, values in graph.nodes.items():
        label = values.pop("label", r"\N")
        if (labelled or _ENTITY.search(name)) and "record" not in values.get("shape", "").lower():
            values["label"] = _shown(label, name, graph.title)
        nodes.append(Node(name, {key: Untyped(value) for key, value in values.items()}))
    edges = []
    for edge in graph.edges.values():
        if "invis" in edge.attributes.pop("style", ""):
            example = f"{show(edge.source)} to {show(edge.target)}"
            builder.tally("Invisible edges, which only steer the layout, were left out", example)
        elif edge.attributes.get("dir") == "back":
            edges.append(edge._replace(source=edge.target, target=edge.source))
        else:
            edges.append(edge)
    builder.keeps_zeros = True  # a weight here is a hint to the layout, and the edge is drawn all the same
    assemble(builder, nodes, edges, label_first=True, y_up=True, drawing=("shape",))


def _shown(label: str, node: str, graph: str) -> str:
    """A label as Graphviz draws it, on one line. A backslash before any other letter stands for that letter."""
    escapes = {"N": node, "G": graph, **dict.fromkeys("nlr", " ")}
    text = _ESCAPE.sub(lambda match: escapes.get(match[1], match[1]), label)
    return _ENTITY.sub(lambda match: html.unescape(match[0]), text)


def _html_text(markup: str) -> str:
    """The words of an HTML label. Its backslashes are no escapes, so they are doubled."""
    return " ".join(re.sub("<[^<>]*>", " ", _FONT_TAG.sub("", markup)).split()).replace("\\", "\\\\")


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Kind, value and line. The kind of a keyword or of punctuation is itself."""
    at = 0
    line = 1
    while match := _TOKEN.match(text, at):
        end = match.end()
        value = match[0]
        if match.lastgroup == "text":
            yield _NAME, match["text"].replace("\\\n", "").replace('\\"', '"'), line
        elif match.lastgroup == "word":
            yield value.lower() if value.lower() in _KEYWORDS else _NAME, value, line
        elif value == "<":
            end = _end_of_html(text, at, line)
            yield _NAME, _html_text(text[at + 1 : end - 1]), line
        elif match.lastgroup == "punctuation":
            yield value, value, line
            if value in ('"', "/*"):  # Never closed, so nothing after it can be read.
                break
        at, line = end, line + text.count("\n", at, end)
    while True:
        yield _END, "", line


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise SinkoptError(f"Line {line}: a “<” is never closed. Close it, or put the name in quotes.")


def _known(values: Values) -> Values:
    return {key: value for key, value in values.items() if key in _OF_EDGES}


@dataclass
class _Scope:
    """A graph or a subgraph. One that is opened again has the nodes and the defaults that it was left with."""

    members: dict[str, None] = field(default_factory=dict)
    node_defaults: Values = field(default_factory=dict)
    edge_defaults: Values = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


class _Parser:
    """A recursive-descent parser of DOT, with a method for each rule of its grammar."""

    def __init__(self, text: str) -> None:
        self.tokens = _tokens(text)
        self.kind, self.value, self.line = next(self.tokens)
        self.nodes: dict[str, Values] = {}
        self.edges: dict[object, Edge] = {}
        self.titles: dict[str, int] = {}  # of node attributes, each with its place in the order of appearance
        self.title = ""
        self.links = 0
        self.strict = self.directed = False

    def accept(self, *kinds: str) -> bool:
        if self.kind not in kinds:
            return False
        self.kind, self.value, self.line = next(self.tokens)
        return True

    def expect(self, kind: str) -> str:
        value = self.value
        if not self.accept(kind):
            found = "the end of the file" if self.kind == _END else show(value)
            wanted = "a name" if kind == _NAME else show(kind)
            raise SinkoptError(
                f"Line {self.line}: DOT needs {wanted} here, not {found}. "
                "Close every brace, and put names with punctuation in quotes."
            )
        return value

    def parse(self) -> None:
        self.strict = self.accept("strict")
        self.directed = self.accept("digraph")
        if not self.directed:
            self.expect("graph")
        self.title = self.name() if self.kind == _NAME else ""
        self.block(_Scope(), {}, {}, 1)

    def count_other_graphs(self) -> int:
        self.accept(";")
        if self.kind not in (_END, "strict", "digraph"):
            self.expect("graph")
            return 1 + self._count_graphs()
        return self._count_graphs()

    def _count_graphs(self) -> int:
        graphs = depth = 0
        while self.kind != _END:
            graphs += depth == 0 and self.kind in ("graph", "digraph")
            depth += (self.kind == "{") - (self.kind == "}")
            self.accept(self.kind)
        return graphs

    def block(self, scope: _Scope, node_defaults: Values, edge_defaults: Values, depth: int) -> list[str]:
        """Read statements in braces, and return all the nodes of their graph."""
        if depth > limits.MAX_DEPTH:
            raise limits.too_deep()
        node_defaults = node_defaults | scope.node_defaults
        edge_defaults = edge_defaults | scope.edge_defaults
        self.expect("{")
        while not self.accept("}"):
            if self.accept("node"):
                scope.node_defaults.update(self.node_attributes(self.attributes()))
                node_defaults.update(scope.node_defaults)
            elif self.accept("edge"):
                scope.edge_defaults.update(_known(self.attributes()))
                edge_defaults.update(scope.edge_defaults)
            elif self.accept("graph"):
                self.attributes()
            elif not self.accept(";", ","):
                scope.members.update(dict.fromkeys(self.statement(scope, node_defaults, edge_defaults, depth)))
        return list(scope.members)

    def statement(self, scope: _Scope, node_defaults: Values, edge_defaults: Values, depth: int) -> list[str]:
        line = self.line
        is_node = self.kind == _NAME
        groups = [self.group(scope, node_defaults, edge_defaults, depth)]
        while self.accept("--", "->"):
            groups.append(self.group(scope, node_defaults, edge_defaults, depth))
        values = self.attributes()
        if len(groups) == 1 and is_node:
            values = self.node_attributes(values)
            for name in groups[0]:
                self.nodes[name].update(values)
        for step in range(1, len(groups)):
            self.connect(groups[step - 1], groups[step], edge_defaults, _known(values), line)
        return [name for group in groups for name in group]

    def group(self, scope: _Scope, node_defaults: Values, edge_defaults: Values, depth: int) -> list[str]:
        """One side of an edge: a subgraph, or nodes with commas between them."""
        if self.kind in ("subgraph", "{"):
            inner = _Scope()
            if self.accept("subgraph") and self.kind == _NAME:
                inner = scope.subgraphs.setdefault(self.name(), inner)
                self.links += len(inner.members)  # Opening a large one again and again is bounded like edges.
                limits.check_edges(self.links, limits.current().records)
                if self.kind != "{":
                    return list(inner.members)
            return self.block(inner, node_defaults, edge_defaults, depth + 1)
        names: list[str] = []
        while True:
            name = self.name()
            if self.accept("="):  # An attribute of the graph.
                self.name()
                return names
            while self.accept(":"):  # A port.
                self.name()
            if name not in self.nodes:
                self.nodes[name] = dict(node_defaults)
                limits.check_nodes(len(self.nodes))
            names.append(name)
            if not self.accept(","):
                return names

    def connect(self, tails: list[str], heads: list[str], defaults: Values, own: Values, line: int) -> None:
        self.links += len(tails) * len(heads)
        limits.check_edges(self.links, limits.current().records)
        for tail in tails:
            for head in heads:
                # In a strict graph, naming an edge again only changes its attributes.
                ends = (tail, head) if self.directed else frozenset((tail, head))
                key = ends if self.strict else len(self.edges)
                values = (self.edges[key].attributes if key in self.edges else defaults) | own
                way = values.get("dir")
                two_way = way in ("both", "none") or not (self.directed or way in ("forward", "back"))
                first, second = self.edges[key][:2] if key in self.edges else (tail, head)
                self.edges[key] = Edge(first, second, values, two_way, line)

    def attributes(self) -> Values:
        values = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                if key.lower() in _OF_EDGES:
                    key = key.lower()
                values[key] = self.name() if self.accept("=") else "true"
                self.accept(",", ";")
        return values

    def node_attributes(self, values: Values) -> Values:
        """One statement can give its attributes to every node, so their number is bounded as they are read."""
        kept = {}
        for key, value in values.items():
            if key not in _KNOWN and plain(key) in _NODE_STYLES:
                continue
            if key in _KNOWN or self.titles.setdefault(key, len(self.titles)) < limits.MAX_COLUMNS:
                kept[key] = value
        return kept

    def name(self) -> str:
        parts = [self.expect(_NAME)]
        while self.accept("+"):
            parts.append(self.expect(_NAME))
        return "".join(parts)

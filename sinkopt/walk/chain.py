"""The boundary where a graph is checked and its labels become indices."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property

import networkx as nx
import numpy as np
from scipy import sparse

from sinkopt.errors import Fix, SinkoptError, name_some
from sinkopt.notices import Notice
from sinkopt.order import natural_key
from sinkopt.walk.classes import closed_classes
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.inputs.edges import Edges
from sinkopt.walk.inputs.matrices import GraphLike, as_graph
from sinkopt.walk.inputs.weights import weigh

Members = tuple[int, ...]
Labels = tuple[Hashable, ...]


class Chain:
    """The Markov chain of a random walk. Node i is `labels[i]`, in natural order.

    `weights` has no diagonal. A loop is a step that stays put, so it counts only in `loops` and `degrees`.
    The weights as given are these times 2 to the power `exponent`.
    """

    def __init__(self, graph: GraphLike | Edges, weight: str | None = None, loops: bool | None = None) -> None:
        if loops not in (None, True, False):
            raise SinkoptError(f"loops must be True, False or None, not {loops!r}.")
        notices: list[Notice] = []
        if not isinstance(graph, nx.Graph | Edges):
            graph, notices = as_graph(graph, loops)
            weight = "weight"
        edges = graph if isinstance(graph, Edges) else Edges.of_graph(graph, weight, loops)
        if len(edges.nodes) == 0:
            raise SinkoptError("The graph is empty. A walk needs at least two nodes joined by an edge.")
        if blanks := [node for node in edges.nodes if _is_missing(node)]:
            raise SinkoptError(
                f"The graph has a node named {blanks[0]!r}, the NaN that pandas makes of a blank cell. "
                "Fill in that cell, or drop its row with dropna()."
            )
        self.labels: Labels = tuple(sorted(edges.nodes, key=natural_key))
        self.index = {label: i for i, label in enumerate(self.labels)}
        self.size = len(self.labels)
        self.directed: bool = edges.directed
        self.weights, self.loops, self.exponent, changes = weigh(edges, self.index, weight, loops)
        self.notices = (*notices, *changes)
        self.symmetric: bool = not self.directed or (self.weights != self.weights.T).nnz == 0
        self.leaving: Floats = self.weights.sum(axis=1)
        self.degrees: Floats = self.leaving + self.loops

    @cached_property
    def adjacency(self) -> sparse.csr_array:
        """Who is joined to whom, whatever the direction, each row in node order."""
        joined = self.weights if self.symmetric else (self.weights + self.weights.T).tocsr()
        joined.sort_indices()
        return joined

    def neighbours_of(self, node: int) -> Ints:
        """The nodes that are joined to one, whatever the direction, in node order."""
        return np.asarray(self.adjacency[[node]].indices)

    @property
    def arc_count(self) -> int:
        """The number of steps from one node to another. An undirected edge gives two."""
        return int(self.weights.nnz)

    def edge_arrays(self) -> tuple[Ints, Ints, Floats]:
        """The edges' tails, heads and weights, without the loops. An undirected edge is listed once."""
        edges = (self.weights if self.directed else sparse.triu(self.weights)).tocoo()
        return edges.row.astype(np.intp), edges.col.astype(np.intp), edges.data

    def edge_list(self) -> list[tuple[int, int, float]]:
        """The same, as (tail, head, weight) for each edge."""
        return list(zip(*(column.tolist() for column in self.edge_arrays()), strict=True))

    def components(self) -> list[list[int]]:
        """Those of an undirected graph, each in node order."""
        return closed_classes(self.weights)

    def component(self, nodes: Sequence[int]) -> "Chain":
        """The walk within a component of an undirected graph, whose labels are the nodes' indices here."""
        edges = sparse.triu(self.weights[nodes][:, nodes] + sparse.diags_array(self.loops[nodes])).tocoo()
        return Chain(Edges(nodes, False, edges.row, edges.col, edges.data.tolist()), "weight", loops=True)

    def transitions(self) -> sparse.csr_array:
        """P, loops included. The row of a node with no way out is empty."""
        weights = self.weights + sparse.diags_array(self.loops) if self.loops.any() else self.weights
        return (sparse.diags_array(1 / np.where(self.degrees > 0, self.degrees, 1)) @ weights).tocsr()

    def named(self, members: Iterable[int]) -> Labels:
        """The labels of some nodes."""
        return tuple(self.labels[i] for i in members)

    def indices(self, labels: Iterable[Hashable], role: str, *fixes: Fix) -> Members:
        """Sorted indices of distinct labels. `fixes` are the ways on from an unknown one."""
        if isinstance(labels, str | bytes) or not isinstance(labels, Iterable):
            raise SinkoptError(f"The {role} must be a collection of nodes, such as [{self.labels[0]!r}].")
        found = set()
        unknown = []
        for label in labels:
            at = self.find(label)
            if isinstance(label, bool | np.bool_) and (at is None or not isinstance(self.labels[at], bool | np.bool_)):
                raise SinkoptError(f"The {role} are given as True and False. List the nodes themselves instead.")
            if at is None:
                unknown.append(label)
            else:
                found.add(at)
        if unknown:
            raise SinkoptError(
                f"The graph has no node {name_some(map(repr, unknown))}, named in the {role}. "
                f"Its nodes are {name_some(self.labels)}.",
                *fixes,
            )
        return tuple(sorted(found))

    def sinks_named(self, labels: Iterable[Hashable]) -> Members:
        """The indices of a set of sinks, each once, in the order given."""
        given = list(labels) if isinstance(labels, Iterable) and not isinstance(labels, str | bytes) else labels
        if not self.indices(given, "sinks"):
            way_on = f"Give at least one sink, such as {self.labels[0]!r}."
            raise SinkoptError(f"A walker never reaches an empty set. {way_on}")
        return tuple(dict.fromkeys(node for node in map(self.find, given) if node is not None))

    def find(self, label: object) -> int | None:
        """A file's labels are text, so 7 also finds the node "7"."""
        if not isinstance(label, Hashable):
            return None
        return self.index.get(label, self.index.get(str(label)))


def _is_missing(label: object) -> bool:
    """NaN and NaT are not equal to themselves, and pandas' NA cannot say."""
    try:
        return bool(label != label)
    except TypeError:
        return True

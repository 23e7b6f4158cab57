"""The boundary where a networkx graph is checked and its labels become indices."""

import math
import threading
from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from sinkopt.errors import Fix, SinkoptError, count, name_some
from sinkopt.order import natural_key
from sinkopt.walk.green import Green

Members = tuple[int, ...]

_UNWEIGHTED = Fix("Ignore the weights", {"weighted": False})
_LARGEST = Fix("Keep the largest component", {"largest": True})
_WIDEST_WEIGHTS = 1e12


class Chain:
    """The random walk on a connected graph. Node i is `labels[i]`, in natural order."""

    def __init__(self, graph: nx.Graph, weight: str | None = None) -> None:
        if not isinstance(graph, nx.Graph):
            raise SinkoptError(f"Expected a networkx graph, not {type(graph).__name__}. Use read_graph for a file.")
        if len(graph) < 2:
            found = "is empty" if len(graph) == 0 else "has only one node"
            raise SinkoptError(f"The graph {found}. A walk needs at least two nodes joined by an edge.")
        self.labels: tuple[Hashable, ...] = tuple(sorted(graph, key=natural_key))
        self.index = {label: i for i, label in enumerate(self.labels)}
        self.size = len(self.labels)
        self.directed: bool = graph.is_directed()
        self.weights, self.notices = _weight_matrix(graph, self.index, weight)
        self.symmetric: bool = not self.directed or (self.weights != self.weights.T).nnz == 0
        self._require_connected()
        self._green: Green | None = None
        self._lock = threading.Lock()

    @property
    def green(self) -> Green:
        """The graph's one factorisation, made on first use."""
        with self._lock:
            if self._green is None:
                self._green = Green(self.weights, self.symmetric)
            return self._green

    @cached_property
    def neighbours(self) -> sparse.csr_array:
        """Who is joined to whom, whatever the direction, each row in node order."""
        joined = self.weights if self.symmetric else (self.weights + self.weights.T).tocsr()
        joined.sort_indices()
        return joined

    def named(self, members: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple(self.labels[i] for i in members)

    def indices(self, labels: Iterable[Hashable], role: str) -> Members:
        """Sorted indices of distinct labels. A file's labels are text, so 7 also finds the node "7"."""
        if isinstance(labels, str | bytes) or not isinstance(labels, Iterable):
            raise SinkoptError(f"The {role} must be a collection of nodes, such as [{self.labels[0]!r}].")
        found, unknown = set(), []
        for label in labels:
            at = self.find(label)
            if at is None:
                unknown.append(label)
            else:
                found.add(at)
        if unknown:
            raise SinkoptError(
                f"The graph has no node {name_some(map(repr, unknown))}, named in the {role}. "
                f"Its nodes are {name_some(self.labels)}.",
                *([Fix("Use the automatic cover", {"cover": None})] if role == "cover" else []),
            )
        return tuple(sorted(found))

    def find(self, label: object) -> int | None:
        if not isinstance(label, Hashable):
            return None
        return self.index.get(label, self.index.get(str(label)))

    def __getstate__(self) -> dict[str, Any]:
        """Results hold their chain. They pickle without its factorisation, which is made again on demand."""
        return {**self.__dict__, "_green": None, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _lock=threading.Lock())

    def _require_connected(self) -> None:
        number, parts = csgraph.connected_components(self.weights, connection="strong")
        if number == 1:
            return
        sizes, firsts = np.bincount(parts), np.unique(parts, return_index=True)[1]
        largest = [np.flatnonzero(parts == part) for part in np.lexsort((firsts, -sizes))[:3]]
        pieces = "; ".join(f"{count(len(piece), 'node')} ({name_some(self.named(piece), 2)})" for piece in largest)
        reached = np.zeros(self.size, dtype=bool)
        reached[csgraph.breadth_first_order(self.weights, 0, return_predecessors=False)] = True
        stuck, goal = self.named(
            (int(np.argmax(parts != parts[0])), 0) if reached.all() else (0, int(np.argmin(reached)))
        )
        strong = "strongly connected" if self.directed else "connected"
        zeros = any("weight 0" in notice for notice in self.notices)
        fixes = [_UNWEIGHTED] if zeros else []
        fixes += [_LARGEST] if sizes.max() > 1 else []
        fixes += [Fix("Ignore the directions", {"directed": False})] if self.directed else []
        cause = f"The graph is not {strong}" + " once edges of weight 0 are left out" * zeros
        pieces += f" and {number - 3:,} more" * (number > 3)
        raise SinkoptError(
            f"{cause}: a walker at {stuck} can never reach {goal}. "
            f"It has {number:,} {'strong ' * self.directed}components: {pieces}. "
            f"Join them{', or keep the largest' * (_LARGEST in fixes)}.",
            *fixes,
        )


def _weight_matrix(
    graph: nx.Graph, index: Mapping[Hashable, int], weight: str | None
) -> tuple[sparse.csr_array, tuple[str, ...]]:
    """W, scaled so that its largest weight is about 1, and a notice for each change made to the graph."""
    listed = list(graph.edges(data=True))
    edges = [edge for edge in listed if edge[0] != edge[1]]
    notices = [f"Dropped {count(len(listed) - len(edges), 'self-loop')}."] if len(edges) < len(listed) else []
    values = np.ones(len(edges))
    if weight is not None:
        missing = sum(weight not in data for _, _, data in edges)
        others = sorted({str(key) for _, _, data in edges for key in data}) if missing == len(edges) else []
        if others:
            raise SinkoptError(f"No edge has a {weight!r} to weigh it by. The edges have: {name_some(others)}.")
        if missing:
            notices.append(f"{count(missing, 'edge')} without a weight counted as 1.")
        values = np.array([_checked(u, v, data.get(weight, 1)) for u, v, data in edges])
        if zeros := int((values == 0).sum()):
            notices.append(f"Left out {count(zeros, 'edge')} of weight 0, which no walker takes.")
        if values.any():
            least, most = float(values[values > 0].min()), float(values.max())
            if most / _WIDEST_WEIGHTS > least:
                raise SinkoptError(
                    f"The weights run from {least:g} to {most:g}, too wide a range to compute with. "
                    f"Raise the small ones to {most / _WIDEST_WEIGHTS:g}, or ignore the weights.",
                    _UNWEIGHTED,
                )
            values = np.ldexp(values, -math.frexp(most)[1])
    tails = np.array([index[edge[0]] for edge in edges], dtype=np.int32)
    heads = np.array([index[edge[1]] for edge in edges], dtype=np.int32)
    matrix = sparse.csr_array((values, (tails, heads)), shape=(len(index),) * 2)
    if not graph.is_directed():
        matrix = (matrix + matrix.T).tocsr()
    matrix.eliminate_zeros()
    if weight is None:
        matrix.data[:] = 1
    if graph.is_multigraph() and matrix.nnz < np.count_nonzero(values) * (1 if graph.is_directed() else 2):
        notices.append("Merged parallel edges" + ("." if weight is None else "; their weights add."))
    return matrix, tuple(notices)


def _checked(u: Hashable, v: Hashable, weight: Any) -> float:
    try:
        value = float(weight)
    except (TypeError, ValueError, OverflowError):
        value = math.nan
    if not 0 <= value < math.inf:
        fault = "negative" if value < 0 else "not a finite number"
        raise SinkoptError(
            f"The weight of the edge from {u} to {v} is {weight!r}, which is {fault}. "
            "Give it a positive weight such as 1, or ignore the weights.",
            _UNWEIGHTED,
        )
    return value

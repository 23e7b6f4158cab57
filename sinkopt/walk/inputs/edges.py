"""A graph's edges as columns. A file's go straight into them, since a networkx graph of millions is slow to build."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from sinkopt.notices import Notice
from sinkopt.walk.factor.dense import Ints

MISSING = object()
"""In place of the weight of an edge that has none."""


class Edges(NamedTuple):
    """A graph's nodes, and its edges as columns with an entry for each edge.

    `tails` and `heads` are positions in `nodes`. `weights` are as given, and need not be numbers.

    `records` are the attributes of each edge, where the graph has such. `notices` are those of `read_graph`.
    """

    nodes: Sequence[Hashable]
    directed: bool
    tails: Ints
    heads: Ints
    weights: Sequence[Any]
    records: Sequence[Mapping[Any, Any]] = ()
    notices: Sequence[Notice] = ()

    @classmethod
    def of_graph(cls, graph: nx.Graph, weight: str | None, loops: bool | None) -> "Edges":
        """Without a `weight`, the attribute of that name is read all the same, to tell whether it goes unused."""
        edges = list(iter(graph.edges(data=True)))  # the view itself would be walked twice, to count it first
        if loops:  # read_graph leaves the loops that it drops on their nodes
            dropped = nx.get_node_attributes(graph, "dropped_loop")
            edges += [(node, node, data) for node, data in dropped.items() if not graph.has_edge(node, node)]
        place = {node: at for at, node in enumerate(graph)}
        tails, heads = (np.array([place[edge[end]] for edge in edges], dtype=np.intp) for end in (0, 1))
        records = [edge[2] for edge in edges]
        key = "weight" if weight is None else weight
        weights = [data.get(key, MISSING) for data in records]
        told = graph.graph.get("notices")
        notices = [notice for notice in told if isinstance(notice, Notice)] if isinstance(told, list) else []
        return cls(list(place), graph.is_directed(), tails, heads, weights, records, notices)

    @classmethod
    def of_arcs(cls, nodes: Sequence[str], directed: bool, arcs: Sequence[tuple[int, int, float | None]]) -> "Edges":
        tails, heads = (np.array([arc[end] for arc in arcs], dtype=np.intp) for end in (0, 1))
        return cls(nodes, directed, tails, heads, [MISSING if arc[2] is None else arc[2] for arc in arcs])

    def only(self, wanted: np.ndarray) -> "Edges":
        """Those where `wanted` is true."""
        places = np.flatnonzero(wanted).tolist()
        weights = [self.weights[at] for at in places]
        records = [self.records[at] for at in places if self.records]
        return self._replace(tails=self.tails[wanted], heads=self.heads[wanted], weights=weights, records=records)

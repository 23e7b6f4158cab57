"""A graph as a file or a drawing gives it, before it is walked one way or another."""

from dataclasses import dataclass

import networkx as nx

MAX_NODES = 25_000
MAX_EDGES = 500_000

Arc = tuple[int, int, float | None]
Point = tuple[float, float]


@dataclass(frozen=True)
class Document:
    """Named nodes and the arcs between them. It keeps directions and weights, used or not.

    ``nodes`` are distinct labels. ``arcs`` are ``(tail, head, weight or None)`` by position in ``nodes``,
    with no loop and no ordered pair twice. ``two_way`` says that each arc stands for an edge that runs both
    ways. ``positions`` are screen coordinates (y grows downward), one per node. ``notices`` say what was
    changed on the way in. ``oriented`` is false for a plain list or a drawing, which only happens to name one
    end of each edge first.
    """

    name: str
    nodes: tuple[str, ...]
    arcs: tuple[Arc, ...]
    two_way: bool = False
    positions: tuple[Point, ...] | None = None
    notices: tuple[str, ...] = ()
    oriented: bool = True

    @property
    def has_weights(self) -> bool:
        return any(weight is not None for _, _, weight in self.arcs)

    def graph(self, directed: bool = False) -> nx.Graph:
        """The networkx graph, with weights as ``weight`` and coordinates as ``x`` and ``y``.

        Without directions, two opposite arcs become one edge and their weights add.
        """
        graph = nx.DiGraph(name=self.name) if directed else nx.Graph(name=self.name)
        graph.add_nodes_from(self.nodes)
        for label, (x, y) in zip(self.nodes, self.positions or (), strict=False):
            graph.nodes[label].update(x=x, y=y)
        for tail, head, weight in self.arcs:
            u, v = self.nodes[tail], self.nodes[head]
            earlier = graph.get_edge_data(u, v)
            if earlier is not None and (weight is not None or earlier):
                weight = earlier.get("weight", 1.0) + (1.0 if weight is None else weight)
            data = {} if weight is None else {"weight": weight}
            graph.add_edge(u, v, **data)
            if directed and self.two_way:
                graph.add_edge(v, u, **data)
        return graph

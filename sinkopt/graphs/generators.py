"""Seeded families of graphs, from networkx."""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace

import networkx as nx

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import MAX_NODES, Document

LEAST_NODES = 6
_COMMUNITIES = {"club": "club", "block": "community"}  # networkx's name for each, and ours


def from_networkx(graph: nx.Graph, name: str, positions: Mapping[Hashable, Sequence[float]] | None = None) -> Document:
    """Of the nodes' attributes it keeps those that name a known community."""
    known = {title: tuple(value for _, value in graph.nodes(data=key)) for key, title in _COMMUNITIES.items()}
    index = {node: i for i, node in enumerate(graph)}
    return Document(
        name,
        tuple(map(str, graph)),
        tuple((index[u], index[v], weight) for u, v, weight in graph.edges(data="weight")),
        two_way=not graph.is_directed(),
        positions=tuple((float(positions[node][0]), float(positions[node][1])) for node in graph)
        if positions
        else None,
        attributes=tuple((title, values) for title, values in known.items() if set(values) - {None}),
    )


def _grid(n: int, seed: int) -> nx.Graph:
    """As square as can be; the last row is short if `n` is no product."""
    width = math.ceil(math.sqrt(n))
    graph = nx.grid_2d_graph(width, width).subgraph(divmod(i, width) for i in range(n))
    ordered = nx.Graph()
    ordered.add_nodes_from((cell, {"pos": cell[::-1]}) for cell in sorted(graph))
    ordered.add_edges_from(graph.edges)
    return ordered


def _ring(graph: nx.Graph) -> nx.Graph:
    nx.set_node_attributes(graph, nx.circular_layout(graph), "pos")
    return graph


def _communities(n: int, seed: int) -> nx.Graph:
    groups = max(2, round(math.sqrt(n) / 2))
    sizes = [n // groups + (i < n % groups) for i in range(groups)]
    return nx.random_partition_graph(sizes, min(0.9, 8 * groups / n), 0.7 / n, seed=seed)


_MOST_CLIQUE = 300

GENERATORS: dict[str, Callable[[int, int], nx.Graph]] = {
    "Path": lambda n, seed: nx.path_graph(n),
    "Cycle": lambda n, seed: _ring(nx.cycle_graph(n)),
    "Star": lambda n, seed: nx.star_graph(n - 1),
    "Grid": _grid,
    "Tree": lambda n, seed: nx.random_labeled_tree(n, seed=seed),
    "Barbell": lambda n, seed: nx.barbell_graph(bell := min(2 * n // 5, _MOST_CLIQUE), n - 2 * bell),
    "Lollipop": lambda n, seed: nx.lollipop_graph(head := min(n // 2, _MOST_CLIQUE), n - head),
    "Erdős-Rényi": lambda n, seed: nx.fast_gnp_random_graph(n, 1.5 * math.log(n) / n, seed=seed),
    "Barabási-Albert": lambda n, seed: nx.barabasi_albert_graph(n, 2, seed=seed),
    "Watts-Strogatz": lambda n, seed: nx.connected_watts_strogatz_graph(n, 4, 0.1, seed=seed),
    "Geometric": lambda n, seed: nx.random_geometric_graph(n, math.sqrt(0.7 * math.log(n) / n), seed=seed),
    "Planted communities": _communities,
}


def generate(kind: str, nodes: int, seed: int = 0) -> Document:
    """A graph on the nodes 1 to `nodes`. The random kinds are dense enough to be connected most times."""
    if not LEAST_NODES <= nodes <= MAX_NODES:
        raise SinkoptError(f"A generated graph has {LEAST_NODES} to {MAX_NODES:,} nodes, not {nodes:,}. Try 30.")
    graph = nx.convert_node_labels_to_integers(GENERATORS[kind](nodes, seed), first_label=1)
    document = from_networkx(graph, kind, nx.get_node_attributes(graph, "pos"))
    return replace(document, name=f"{kind}, {nodes:,} nodes")

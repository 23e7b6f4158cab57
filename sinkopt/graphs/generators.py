"""Seeded families of graphs, from networkx."""

import math
import random
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import scipy

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import MAX_NODES, Document
from sinkopt.graphs.layout.plane import Plane
from sinkopt.graphs.layout.spacing import spaced
from sinkopt.progress import report

LEAST_NODES = 6
_MOST_ON_A_CIRCLE = 44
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


def _drawn_at(graph: nx.Graph, places: Iterable[complex]) -> nx.Graph:
    nx.set_node_attributes(graph, {node: (z.real, z.imag) for node, z in zip(graph, places, strict=True)}, "pos")
    return graph


def _grid(n: int, seed: int) -> nx.Graph:
    """As square as can be; the last row is short if `n` is no product."""
    width = math.ceil(math.sqrt(n))
    graph = nx.grid_2d_graph(width, width).subgraph(divmod(i, width) for i in range(n))
    ordered = nx.Graph()
    ordered.add_nodes_from((cell, {"pos": cell[::-1]}) for cell in sorted(graph))
    ordered.add_edges_from(graph.edges)
    return ordered


def _path(n: int, seed: int) -> nx.Graph:
    """Laid to and fro in rows, with room between them, so that the eye can follow it."""
    width = round(math.sqrt(1.6 * n))
    rows, along = np.divmod(np.arange(n), width)
    return _drawn_at(nx.path_graph(n), np.where(rows % 2, width - 1 - along, along) + 1.4j * rows)


def _geometric(n: int, seed: int) -> nx.Graph:
    """Nodes are drawn where they fell, but for a nudge to those that would touch."""
    graph = nx.random_geometric_graph(n, math.sqrt(0.7 * math.log(n) / n), seed=seed)
    return _drawn_at(graph, spaced(np.array([complex(*point) for _, point in graph.nodes(data="pos")])))


def _ring(n: int) -> Plane:
    """Evenly spaced places on a circle, which is waved where it would be too short for them."""
    angles = np.linspace(0, 2 * np.pi, 40 * n)
    waves = 0 if n <= _MOST_ON_A_CIRCLE else round(math.sqrt(n))
    curve = (1 + 0.3 * np.cos(waves * angles)) * np.exp(1j * angles)
    along = np.concatenate([[0], np.cumsum(np.abs(np.diff(curve)))])
    return curve[np.searchsorted(along, along[-1] * np.arange(n) / n)]


def _star(n: int, seed: int) -> nx.Graph:
    graph = nx.star_graph(n - 1)
    return _drawn_at(graph, [0, *_ring(n - 1)]) if n <= _MOST_ON_A_CIRCLE else graph


def _communities(n: int, seed: int) -> nx.Graph:
    groups = max(2, round(math.sqrt(n) / 2))
    sizes = [n // groups + (i < n % groups) for i in range(groups)]
    inner_degree = max(8, 1.2 * math.log(n))  # with fewer, a large graph nearly always has a lone node
    return nx.random_partition_graph(sizes, min(0.9, inner_degree * groups / n), 0.7 / n, seed=seed)


def _roads(n: int, seed: int) -> nx.Graph:
    """Scattered towns. Two are joined unless a third is nearer to both: the relative neighbourhood graph."""
    dice = random.Random(seed)
    width = math.ceil(math.sqrt(2.4 * n))
    plots = sorted(dice.sample(range(width * math.ceil(1.6 * n / width)), n))
    towns = np.array([(plot % width + 0.6 * dice.random(), plot // width + 0.6 * dice.random()) for plot in plots])
    graph = nx.empty_graph(n)
    near = scipy.spatial.KDTree(towns)
    for u, v in sorted(
        {
            pair
            for corners in scipy.spatial.Delaunay(towns).simplices.tolist()
            for pair in combinations(sorted(corners), 2)
        }
    ):
        length = math.dist(towns[u], towns[v])
        if all(math.dist(towns[v], towns[w]) >= length for w in near.query_ball_point(towns[u], length) if w != v):
            graph.add_edge(u, v)
    return _drawn_at(graph, spaced(towns @ [1, 1j]))


_MOST_CLIQUE = 300

GENERATORS: dict[str, Callable[[int, int], nx.Graph]] = {
    "Path": _path,
    "Cycle": lambda n, seed: _drawn_at(nx.cycle_graph(n), _ring(n)),
    "Star": _star,
    "Grid": _grid,
    "Tree": lambda n, seed: nx.random_labeled_tree(n, seed=seed),
    "Barbell": lambda n, seed: nx.barbell_graph(bell := min(2 * n // 5, _MOST_CLIQUE), n - 2 * bell),
    "Lollipop": lambda n, seed: nx.lollipop_graph(head := min(n // 2, _MOST_CLIQUE), n - head),
    "Erdős-Rényi": lambda n, seed: nx.fast_gnp_random_graph(n, 1.5 * math.log(n) / n, seed=seed),
    "Barabási-Albert": lambda n, seed: nx.barabasi_albert_graph(n, 2, seed=seed),
    "Watts-Strogatz": lambda n, seed: nx.connected_watts_strogatz_graph(n, 4, 0.1, seed=seed),
    "Geometric": _geometric,
    "Planted communities": _communities,
    "Roads": _roads,
}
RANDOM_KINDS = tuple(
    kind for kind in GENERATORS if kind not in ("Path", "Cycle", "Star", "Grid", "Barbell", "Lollipop")
)


def connected(kind: str, nodes: int, seed: int) -> nx.Graph:
    """The first connected draw, on the nodes from 1. No edge is added, so it is a true sample among connected ones."""
    further = random.Random(seed)
    while not nx.is_connected(graph := GENERATORS[kind](nodes, seed)):
        report("Drawing again, for a connected graph")
        seed = further.getrandbits(32)
    return nx.convert_node_labels_to_integers(graph, first_label=1)


def generate(kind: str, nodes: int, seed: int = 0) -> Document:
    """A connected graph on the nodes 1 to `nodes`. The random kinds are dense enough to need few draws."""
    if not LEAST_NODES <= nodes <= MAX_NODES:
        raise SinkoptError(f"A generated graph has {LEAST_NODES} to {MAX_NODES:,} nodes, not {nodes:,}. Try 30.")
    graph = connected(kind, nodes, seed)
    document = from_networkx(graph, kind, nx.get_node_attributes(graph, "pos"))
    return replace(document, name=f"{kind}, {nodes:,} nodes")

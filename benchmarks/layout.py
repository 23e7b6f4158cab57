"""How well and how fast graphs are laid out, beside networkx's ForceAtlas2.

    python -m benchmarks.layout [WORD ...]      only the graphs whose name holds a word

Each graph runs in a process of its own, without its weights, directions and coordinates. Times are processor time.
"""

import time
from collections.abc import Callable
from functools import partial

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csgraph
from scipy.spatial import KDTree

from benchmarks.proofs import made_or_read, planar_mesh
from benchmarks.solver import in_processes, short
from sinkopt.graphs.generators import from_networkx
from sinkopt.graphs.layout import tidied

Points = NDArray[np.float64]

MOST_BASELINE_NODES = 1_500  # ForceAtlas2 holds every pair of nodes.
MOST_CROSSED_EDGES = 15_000

MADE: dict[str, Callable[[], nx.Graph]] = {
    "30×30 grid": lambda: nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30)),
    "planar mesh": partial(planar_mesh, 500),
    "random tree": partial(nx.random_labeled_tree, 500, seed=0),
    "large planar mesh": partial(planar_mesh, 5_000),
    "large random tree": partial(nx.random_labeled_tree, 5_000, seed=0),
    "Barabási-Albert": partial(nx.barabasi_albert_graph, 5_000, 2, seed=0),
}
NAMES = ["got-edges.csv", "football.gml", "flights-airport.csv", "ia-email-univ.mtx", *MADE]
NAMES += ["power.gml", "oregon1_010331.txt"]


def our_layout(graph: nx.Graph) -> Points:
    return np.array(tidied(from_networkx(graph, "")).positions, dtype=float)


def force_atlas(graph: nx.Graph) -> Points:
    positions = nx.forceatlas2_layout(graph, seed=0)
    return np.array([positions[node] for node in graph], dtype=float)


def louvain_groups(graph: nx.Graph) -> list[int]:
    communities = nx.community.louvain_communities(graph, weight=None, seed=0)
    group = {node: number for number, members in enumerate(communities) for node in members}
    return [group[node] for node in graph]


def together(points: Points, groups: list[int]) -> float:
    """The share of a node's five nearest nodes that are in its group."""
    group = np.array(groups)
    nearest = KDTree(points).query(points, 6)[1][:, 1:]
    return float((group[nearest] == group[:, None]).mean())


def spread(points: Points) -> float:
    """The diameter of the central disc that holds half the nodes, over the drawing's longer side."""
    distances = np.linalg.norm(points - np.median(points, axis=0), axis=1)
    return float(2 * np.median(distances) / np.ptp(points, axis=0).max())


def touching(points: Points) -> float:
    """The share of the n nodes that overlap another, if each is 0.38 / √n of the drawing's longer side wide."""
    width = 0.38 * np.ptp(points, axis=0).max() / np.sqrt(len(points))
    return float((KDTree(points).query(points, 2)[0][:, 1] < width).mean())


def crossings(points: Points, graph: nx.Graph) -> int:
    place = dict(zip(graph, points, strict=True))
    starts, ends = np.array([(place[u], place[v]) for u, v in graph.edges]).transpose(1, 2, 0)

    def side(a: Points, b: Points, point: Points) -> Points:
        return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])

    found = 0
    for edge, (a, b) in enumerate(zip(starts.T, ends.T, strict=True)):
        c = starts[:, :edge]
        d = ends[:, :edge]
        found += int(((side(a, b, c) * side(a, b, d) < 0) & (side(c, d, a) * side(c, d, b) < 0)).sum())
    return found


def stress(points: Points, graph: nx.Graph) -> float:
    """The mean squared relative error of distances as hops, at the best scale, from about 100 nodes to all others."""
    origins = np.arange(0, len(points), max(1, len(points) // 100))
    hops = csgraph.dijkstra(nx.to_scipy_sparse_array(graph, weight=None), indices=origins)
    counted = np.isfinite(hops) & (hops > 0)
    ratios = np.linalg.norm(points[origins, None] - points, axis=2)[counted] / hops[counted]
    return float(1 - ratios.mean() ** 2 / (ratios**2).mean())


def figures(layout: Callable[[nx.Graph], Points], graph: nx.Graph, groups: list[int]) -> list[str]:
    start = time.process_time()
    points = layout(graph)
    seconds = time.process_time() - start
    shares = [f"{share:.0%}" for share in (together(points, groups), spread(points), touching(points))]
    crossed = f"{crossings(points, graph):,}" if graph.number_of_edges() <= MOST_CROSSED_EDGES else "not counted"
    return [f"{short(seconds)} s", *shares, crossed, f"{stress(points, graph):.2f}"]


def measure(job: int) -> None:
    name = NAMES[job]
    if (graph := made_or_read(name, MADE)) is None:
        return
    groups = [value for _, value in graph.nodes(data="value")] if name == "football.gml" else louvain_groups(graph)
    cells = figures(our_layout, graph, groups)
    if len(graph) <= MOST_BASELINE_NODES:
        cells = [f"{ours} ({theirs})" for ours, theirs in zip(cells, figures(force_atlas, graph, groups), strict=True)]
    print(f"| {name} | {len(graph):,} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    print("| Graph | Nodes | Time | Together | Spread | Touching | Crossings | Stress |")
    print("|---" * 8 + "|", flush=True)
    in_processes(measure, NAMES)

"""How far ``exact`` gets at K = 10: the bound over the best F, beside the gain bound on the same graph.

    python -m benchmarks.proofs [WORD ...]      only the graphs whose name holds a word

Each graph runs in a process of its own, cut to its largest component. It is undirected and unweighted unless its name
says otherwise. Times include factorising.
"""

import time
import warnings
from collections.abc import Callable
from functools import partial

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay

import sinkopt
from benchmarks.solver import GRAPHS, in_processes, peak_megabytes, short
from sinkopt.method.bounds.proof import gain_bound

K = 10


def planar_mesh(nodes: int) -> nx.Graph:
    mesh = nx.Graph()
    for triangle in Delaunay(np.random.default_rng(1).random((nodes, 2))).simplices:
        nx.add_cycle(mesh, triangle.tolist())
    return mesh


def largest_strong_component(graph: nx.DiGraph) -> nx.DiGraph:
    return graph.subgraph(max(nx.strongly_connected_components(graph), key=len)).copy()


def random_arcs(nodes: int) -> nx.DiGraph:
    return largest_strong_component(nx.gnm_random_graph(nodes, 4 * nodes, seed=1, directed=True))


def one_way_streets(side: int) -> nx.DiGraph:
    """A torus, whose rows and columns alternate in direction."""
    streets = nx.DiGraph()
    for row, column in np.ndindex(side, side):
        streets.add_edge((row, column), (row, (column + (-1) ** row) % side))
        streets.add_edge((row, column), ((row + (-1) ** column) % side, column))
    return streets


def hubs(nodes: int) -> nx.DiGraph:
    """Preferential attachment. Two edges in five are one-way, and weights grow with the degrees of both ends."""
    dice = np.random.default_rng(1)
    edges = nx.barabasi_albert_graph(nodes, 3, seed=1)
    arcs = nx.DiGraph()
    for u, v in edges.edges:
        ways = dice.random()
        weight = (edges.degree(u) * edges.degree(v)) ** 0.5 * dice.lognormal(0, 0.5)
        arcs.add_edges_from([(u, v)] * (ways < 0.8) + [(v, u)] * (ways > 0.2), weight=weight)
    return largest_strong_component(arcs)


MADE: dict[str, Callable[[], nx.Graph]] = {
    "karate club": nx.karate_club_graph,
    "Les Misérables": nx.les_miserables_graph,
    "10×10 grid": partial(nx.grid_2d_graph, 10, 10),
    "planar mesh": partial(planar_mesh, 500),
    "random arcs, directed": partial(random_arcs, 100),
    "10×10 one-way streets, directed": partial(one_way_streets, 10),
    "more random arcs, directed": partial(random_arcs, 1000),
    "hubs, directed, weighted": partial(hubs, 3000),
}
NAMES = [
    *("karate club", "dolphins.gml", "Les Misérables", "10×10 grid", "got-edges.csv", "football.gml", "Cogentco.gml"),
    *("flights-airport.csv", "netscience.gml", "planar mesh", "ia-email-univ.mtx", "ca-GrQc.txt", "power.gml"),
    *("oregon1_010331.txt", "random arcs, directed", "10×10 one-way streets, directed"),
    *(f"flights-airport.csv, {walk}" for walk in ("directed", "directed, weighted", "weighted")),
    *("got-edges.csv, weighted", "more random arcs, directed", "hubs, directed, weighted"),
]


def share(bound: float, cost: float) -> str:
    return f"{np.floor(1000 * bound / cost + 1e-6) / 10:g}%"


def made_or_read(name: str, made: dict[str, Callable[[], nx.Graph]], largest: bool = False) -> nx.Graph | None:
    """A file that is missing gets a row which says so."""
    file = GRAPHS / name.split(",")[0]
    if name not in made and not file.exists():
        print(f"| {name} | skipped: not in ../shared/graphs |")
        return None
    with warnings.catch_warnings(action="ignore"):
        if name in made:
            return made[name]()
        return sinkopt.read_graph(file, largest_component=largest, directed="directed" in name or None)


def measure(job: int) -> None:
    name = NAMES[job]
    if (graph := made_or_read(name, MADE, largest=True)) is None:
        return
    solve = partial(sinkopt.solve, graph, K, weight="weight" if "weighted" in name else None)
    method = solve()
    start = time.perf_counter()
    checked = method.lower_bound
    check_seconds = time.perf_counter() - start
    early = solve("exact", time_limit=2)
    start = time.perf_counter()
    late = solve("exact", time_limit=30)
    seconds = time.perf_counter() - start
    gains = max(gain_bound(late.greedy_path), late.objective.floor(K))
    cells = [
        f"{name} | {len(graph):,} | {late.cost:,.4f} | {share(gains, late.cost)}",
        f"{share(checked, late.cost)} in {short(check_seconds)} s | {share(early.lower_bound, early.cost)}",
        f"proved in {short(seconds)} s" if late.proved else share(late.lower_bound, late.cost),
        f"{peak_megabytes():.0f} MB",
    ]
    print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    print("| Graph | Nodes | Best F | Gain bound | The check | `exact`, 2 s | `exact`, 30 s | Peak memory |")
    print("|---" * 8 + "|", flush=True)
    in_processes(measure, NAMES)

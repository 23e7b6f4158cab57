"""How far ``exact`` gets at K = 10: the bound over the best F, beside the gain bound on the same graph.

    python -m benchmarks.proofs [WORD ...]      only the graphs whose name holds a word

Each graph runs in a process of its own, unweighted and cut to its largest component. Times include factorising.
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


MADE: dict[str, Callable[[], nx.Graph]] = {
    "karate club": nx.karate_club_graph,
    "Les Misérables": nx.les_miserables_graph,
    "10×10 grid": partial(nx.grid_2d_graph, 10, 10),
    "planar mesh": partial(planar_mesh, 500),
}
NAMES = [
    *("karate club", "dolphins.gml", "Les Misérables", "10×10 grid", "got-edges.csv", "football.gml", "Cogentco.gml"),
    *("flights-airport.csv", "netscience.gml", "planar mesh", "ia-email-univ.mtx", "ca-GrQc.txt", "power.gml"),
    "oregon1_010331.txt",
]


def share(bound: float, cost: float) -> str:
    return f"{np.floor(1000 * bound / cost + 1e-6) / 10:g}%"


def made_or_read(name: str, made: dict[str, Callable[[], nx.Graph]], largest: bool = False) -> nx.Graph | None:
    """A file that is missing gets a row which says so."""
    if name not in made and not (GRAPHS / name).exists():
        print(f"| {name} | skipped: not in ../shared/graphs |")
        return None
    with warnings.catch_warnings(action="ignore"):
        return made[name]() if name in made else sinkopt.read_graph(GRAPHS / name, largest_component=largest)


def measure(job: int) -> None:
    name = NAMES[job]
    if (graph := made_or_read(name, MADE, largest=True)) is None:
        return
    method = sinkopt.solve(graph, K)
    start = time.perf_counter()
    checked = method.lower_bound
    check_seconds = time.perf_counter() - start
    early = sinkopt.solve(graph, K, "exact", time_limit=2)
    start = time.perf_counter()
    late = sinkopt.solve(graph, K, "exact", time_limit=30)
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

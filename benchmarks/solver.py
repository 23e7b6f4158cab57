"""The solver's speed and memory, each figure beside its baseline from the same run.

    python -m benchmarks.solver [WORD ...]      only the jobs whose name holds a word

Each job runs in a process of its own. Times are the best of a few runs and include reading the networkx
graph and factorising it. Memory is the process's peak, libraries included, before the baseline runs.
"""

import math
import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import scipy.linalg
from scipy.sparse.linalg import splu

import sinkopt

GRAPHS = Path(__file__).resolve().parents[2] / "shared" / "graphs"

Baseline = Callable[[nx.Graph, int], float]


def seconds(work: Callable[[], object], budget: float = 2.0) -> float:
    times: list[float] = []
    while not times or (sum(times) < budget and len(times) < 25):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def transitions(graph: nx.Graph) -> np.ndarray:
    weights = nx.to_numpy_array(graph, weight=None)
    return weights / weights.sum(axis=1, keepdims=True)


def literal_cost(p: np.ndarray, sinks: list[int]) -> float:
    free = np.setdiff1d(np.arange(len(p)), sinks)
    return float(np.linalg.solve(np.eye(len(free)) - p[np.ix_(free, free)], np.ones(len(free))).sum())


def greedy_over(cost: Callable[[list[int]], float], nodes: int, k: int) -> None:
    sinks: list[int] = []
    for _ in range(k):
        sinks.append(min((j for j in range(nodes) if j not in sinks), key=lambda j: cost([*sinks, j])))


def literal_greedy(graph: nx.Graph, k: int) -> float:
    return seconds(lambda: greedy_over(partial(literal_cost, transitions(graph)), len(graph), k))


def pydtmc_greedy(graph: nx.Graph, k: int) -> float:
    from pydtmc import MarkovChain

    chain = MarkovChain(transitions(graph))
    return seconds(lambda: greedy_over(lambda sinks: chain.hitting_times(sinks).sum(), len(graph), k))


def grounded_laplacian(graph: nx.Graph) -> Any:
    return nx.laplacian_matrix(graph, weight=None)[1:, 1:].astype(float)


def dense_inverse(graph: nx.Graph, k: int) -> float:
    return seconds(partial(scipy.linalg.inv, grounded_laplacian(graph).toarray()))


def superlu(graph: nx.Graph, k: int) -> float:
    options = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
    return seconds(partial(splu, grounded_laplacian(graph).tocsc(), **options))


def every_set(graph: nx.Graph, k: int) -> float:
    p = transitions(graph)
    dice = np.random.default_rng(0)
    sample = [dice.choice(len(p), k, replace=False).tolist() for _ in range(2000)]
    return seconds(lambda: [literal_cost(p, sinks) for sinks in sample]) / len(sample) * math.comb(len(p), k)


BASELINES: dict[Baseline, str] = {
    literal_greedy: "one dense solve per candidate",
    pydtmc_greedy: "greedy over PyDTMC",
    dense_inverse: "one dense inverse",
    superlu: "one SuperLU factorisation",
    every_set: "solving every set (from 2,000)",
}
FAMILIES: dict[str, Callable[[int], nx.Graph]] = {
    "grid": lambda n: nx.grid_2d_graph(side := round(n**0.5), side),
    "tree": lambda n: nx.random_labeled_tree(n, seed=1),
    "Barabási-Albert": lambda n: nx.barabasi_albert_graph(n, 3, seed=1),
}
GREEDY = {"k": 10, "method": "greedy"}
EXACT = {"method": "exact", "time_limit": 600}

# A graph is a file's name, or a family and a size.
JOBS: list[tuple[str, str | tuple[str, int], dict[str, Any], Baseline]] = [
    ("Greedy, 500 nodes", ("Barabási-Albert", 500), GREEDY, literal_greedy),
    ("Greedy, 200 nodes", ("Barabási-Albert", 200), GREEDY, pydtmc_greedy),
    ("Greedy, power.gml", "power.gml", GREEDY, dense_inverse),
    ("Method, ν = 0.9, ia-email-univ.mtx", "ia-email-univ.mtx", {"k": 10, "nu": 0.9}, dense_inverse),
    ("Method, oregon1_010331.txt", "oregon1_010331.txt", {"k": 10}, superlu),
    ("Method, 150×150 grid", ("grid", 22_500), {"k": 10}, superlu),
    ("Exact, K = 6, dolphins.gml", "dolphins.gml", {"k": 6, **EXACT}, every_set),
    ("Exact, K = 5, football.gml", "football.gml", {"k": 5, **EXACT}, every_set),
    *((f"Method, {name}, {n:,} nodes", (name, n), {"k": 10}, superlu) for name in FAMILIES for n in (1000, 10_000)),
]


def short(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.2g}" if value < 10 else f"{value:.0f}"


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def in_processes(work: Callable[[int], None], titles: list[str]) -> None:
    """Each job whose title holds a word of the command line, or all of them."""
    for number, title in enumerate(titles):
        if not sys.argv[1:] or any(word in title for word in sys.argv[1:]):
            process = multiprocessing.get_context("spawn").Process(target=work, args=(number,))
            process.start()
            process.join()


def measure(job: int) -> None:
    name, source, settings, baseline = JOBS[job]
    if isinstance(source, str) and not (GRAPHS / source).exists():
        print(f"| {name} | skipped: no {source} in ../shared/graphs |")
        return
    graph = sinkopt.read_graph(GRAPHS / source) if isinstance(source, str) else FAMILIES[source[0]](source[1])
    ours = seconds(lambda: sinkopt.solve(graph, **settings))
    peak = peak_megabytes()
    theirs = baseline(graph, settings["k"])
    ratio = f"{short(theirs / ours)}× faster" if theirs > ours else f"{short(ours / theirs)}× as long"
    print(
        f"| {name} | {short(ours)} s | {peak:.0f} MB | {BASELINES[baseline]} | {short(theirs)} s | {ratio} |",
        flush=True,
    )


if __name__ == "__main__":
    print("| Job | Time | Peak memory | Baseline | Its time | Ratio |\n|---|---|---|---|---|---|", flush=True)
    in_processes(measure, [title for title, *_ in JOBS])

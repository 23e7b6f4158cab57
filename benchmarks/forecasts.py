"""Each kind of forecast of long work, beside the time that the work then takes. It fails beyond a factor of five.

    OPENBLAS_NUM_THREADS=1 python -m benchmarks.forecasts [WORD ...]      only the jobs whose name holds a word

Half a second counts as long here, so that jobs of seconds can stand for those of hours. A job that is foretold more
than once shows its worst forecast. Times are processor time.
"""

import random
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial

import networkx as nx

from sinkopt.errors import LongWork
from sinkopt.method.findings.findings import Findings
from sinkopt.method.moves.growing import extend
from sinkopt.method.objective import Objective
from sinkopt.method.request import Request
from sinkopt.method.solver import find_sinks
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor import forecast

FACTOR = 5
Work = Callable[[], object]


def hubs(nodes: int, links: int = 2) -> nx.Graph:
    return nx.barabasi_albert_graph(nodes, links, seed=1)


def mesh(*sides: int) -> nx.Graph:
    return nx.convert_node_labels_to_integers(nx.grid_graph(sides))


def wide_tree(nodes: int) -> nx.Graph:
    """Its weights are 1 and 10¹¹, which updates cannot follow."""
    graph = hubs(nodes, 1)
    dice = random.Random(1)
    nx.set_edge_attributes(graph, {edge: dice.choice([1, 1e11]) for edge in graph.edges}, "weight")
    return graph


def halved(graph: nx.Graph) -> nx.Graph:
    """Walkers in its first half very seldom cross into the second, which is heavier."""
    half = len(graph) // 2
    weights = {(u, v): [1, 1e-7, 10][(u >= half) + (v >= half)] for u, v in graph.edges}
    nx.set_edge_attributes(graph, weights, "weight")
    return graph


def objective_of(graph: nx.Graph, sources: list[int] | None = None) -> Objective:
    return Objective(Chain(graph, "weight" if nx.is_weighted(graph) else None), sources)


def factorising(graph: nx.Graph, sources: list[int] | None = None) -> Work:
    objective = objective_of(graph, sources)
    return lambda: objective.single_costs


def growing(graph: nx.Graph, k: int, starters: int) -> Work:
    """From the best single nodes, as a search would."""
    objective = objective_of(graph)
    ranking = Findings(objective).covers.ranking(Request(k))
    singles = objective.best_alone_first(objective.candidates)[:starters].tolist()
    return partial(extend, objective, ranking, [(node,) for node in singles], k)


def exchanging(graph: nx.Graph, k: int) -> Work:
    return partial(find_sinks, Findings(objective_of(graph)), Request(k, "exchange"))


# Each job, with some words of the forecast that it is for.
JOBS: dict[str, tuple[str, Callable[[], Work]]] = {
    "Factorising, Barabási-Albert, 20,000 nodes": ("factorisation", lambda: factorising(hubs(20_000, 3))),
    "Factorising, cubic mesh, 27,000 nodes": ("factorisation", lambda: factorising(mesh(30, 30, 30))),
    "Growing 200 sets to 80, Barabási-Albert, 2,000 nodes": ("Growing", lambda: growing(hubs(2000), 80, 200)),
    "Growing 20 sets to 600, Barabási-Albert, 8,000 nodes": ("Growing", lambda: growing(hubs(8000), 600, 20)),
    "Growing 20 sets to 60, mesh, 22,500 nodes": ("Growing", lambda: growing(mesh(150, 150), 60, 20)),
    "Single nodes afresh, mesh, 400 nodes": ("each afresh", lambda: factorising(halved(mesh(20, 20)), [0])),
    "Steps afresh, tree, 1,000 nodes": ("set afresh", lambda: growing(wide_tree(1000), 200, 1)),
    "Exchanging 500, Barabási-Albert, 2,000 nodes": ("Exchanging", lambda: exchanging(hubs(2000), 500)),
    "Exchanging 15, mesh, 10,000 nodes": ("Exchanging", lambda: exchanging(mesh(100, 100), 15)),
    "Exchanging 200, mesh, 1,600 nodes": ("Exchanging", lambda: exchanging(mesh(40, 40), 200)),
    "Exchanging 20, path, 1,000 nodes": ("Exchanging", lambda: exchanging(mesh(1000), 20)),
}


def foretold_and_taken(words: str, work: Work) -> tuple[float, float] | None:
    """The seconds of the worst forecast with these words, and those from then until the work ends."""
    heard: list[tuple[float, float]] = []

    def hear(said: forecast.Forecast) -> None:
        if said.seconds is not None and words in said:
            heard.append((said.seconds, time.process_time()))

    with forecast.hearing_forecasts(hear):
        work()
    pairs = [(foretold, time.process_time() - since) for foretold, since in heard]
    return max(pairs, key=lambda pair: max(pair) / min(pair), default=None)


if __name__ == "__main__":
    forecast.LONG_SECONDS = 0.5
    warnings.simplefilter("ignore", LongWork)
    print("| Job | Foretold | Taken | Ratio |\n|---|---|---|---|")
    ratios = []
    for name, (words, prepare) in JOBS.items():
        if not sys.argv[1:] or any(word in name for word in sys.argv[1:]):
            if (worst := foretold_and_taken(words, prepare())) is None:
                print(f"| {name} | no time is named | | |")
                continue
            foretold, taken = worst
            ratios.append(foretold / taken)
            print(f"| {name} | {foretold:.1f} s | {taken:.1f} s | {ratios[-1]:.2f} |", flush=True)
    sys.exit(not all(1 / FACTOR <= ratio <= FACTOR for ratio in ratios))

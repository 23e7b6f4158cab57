"""The default experiment against `solve` called once for each column, and the forecast of its time against the truth.

python -m benchmarks.experiment
"""

import contextlib
import time

import pandas  # noqa: F401  (loaded before the clock starts)

import sinkopt
from sinkopt.experiments import Experiment

COLUMNS = [
    {"method": "greedy"},
    {},
    {"starters": "cover"},
    {"starters": "all"},
    {"method": "exchange"},
    {"method": "exact"},
]


def seconds(work, *arguments):
    began = time.process_time()
    work(*arguments)
    return time.process_time() - began


def one_by_one(graphs, k):
    for graph in graphs:
        for search in COLUMNS:
            with contextlib.suppress(sinkopt.SinkoptError):
                sinkopt.solve(graph, k, **search)


if __name__ == "__main__":
    usual = Experiment()
    graphs = [usual.graph(run).graph() for run in range(usual.runs)]
    together, apart = (seconds(work, graphs, usual.k) for work in (sinkopt.experiment, one_by_one))
    print(f"the default experiment: {together:.2f} s, which is {together / apart:.2f} of {apart:.2f} s")
    for nodes, k in (24, 4), (24, 10), (50, 8), (100, 4), (100, 10), (300, 20), (1000, 10):
        experiment = Experiment(nodes=nodes, k=k, runs=7)
        taken = seconds(list, experiment.cases())
        print(
            f"{nodes} nodes, K = {k}: {taken / 7:.2f} s a graph, forecast {experiment.seconds / taken:.1f} times that"
        )

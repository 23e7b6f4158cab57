"""The size of a report on 200 nodes with long names and weights, and the time that it takes to make.

python -m benchmarks.reports
"""

import random
import time

import networkx as nx

from sinkopt.figures.report import report_of
from sinkopt.figures.report.lesson import lesson_html
from tests.workspaces import workspace

CASES = [(600, 10), (600, 40), (1400, 100), (19_900, 10)]


def report_on_200_nodes(edges: int, k: int) -> str:
    dice = random.Random(1)
    graph = nx.complete_graph(200) if edges == 19_900 else nx.barabasi_albert_graph(200, edges // 200, seed=1)
    lines = [f"station-{u}-of-the-line station-{v}-of-the-line {dice.random() + 0.1}" for u, v in graph.edges]
    return report_of(workspace("\n".join(lines), k=k, weighted=True))


if __name__ == "__main__":
    print(f"the lesson: {len(lesson_html()) / 1e6:.2f} MB")
    for case in CASES:
        began = time.monotonic()
        size = len(report_on_200_nodes(*case).encode())
        print(f"about {case[0]:,} edges, K = {case[1]}: {size / 1e6:.2f} MB in {time.monotonic() - began:.0f} s")

"""Seeded puzzles for the game: small plane graphs on which classic greedy is proved to miss the optimum."""

import random
from itertools import product

import networkx as nx

from sinkopt.graphs.document import Document
from sinkopt.graphs.generators import from_networkx
from sinkopt.graphs.layout import placed
from sinkopt.method.comparing.shortcuts import by_degree
from sinkopt.method.ties import beats
from sinkopt.settings import Settings
from sinkopt.study import Study

LEAST_LOSS = 0.1
"""How much worse than the optimum greedy must be, as a share."""

_JITTER = 0.16


def puzzle(seed: int) -> tuple[Document, Settings]:
    """The first graph from this seed that neither greedy nor the best-connected nodes solve."""
    chance = random.Random(seed)
    while True:
        graph = plane_graph(chance, rows=4, columns=4, gaps=2, shortcuts=3)
        settings = Settings(chance.choice((3, 4)))
        document = from_networkx(graph, f"Puzzle {seed}", nx.get_node_attributes(graph, "pos"))
        if nx.is_connected(graph) and _is_hard(document, settings):
            return placed(document), settings


def _is_hard(document: Document, settings: Settings) -> bool:
    best = Study(document).solve(settings, method="exact")
    obvious = best.objective.cost(sorted(by_degree(best.objective)[: settings.k]))
    return best.proved and best.greedy_cost > (1 + LEAST_LOSS) * best.cost and beats(best.cost, obvious)


def plane_graph(chance: random.Random, rows: int, columns: int, gaps: int, shortcuts: int) -> nx.Graph:
    """A random spanning tree of a grid with one diagonal in each cell, and so many `shortcuts` from its other edges.

    The `gaps` are nodes left out, which may leave it in pieces.
    """
    grid = nx.grid_2d_graph(rows, columns)
    for row, column in product(range(rows - 1), range(columns - 1)):
        lean = chance.randrange(2)
        grid.add_edge((row, column + lean), (row + 1, column + 1 - lean))
    grid.remove_nodes_from(chance.sample(sorted(grid), gaps))
    nx.set_edge_attributes(grid, {edge: chance.random() for edge in grid.edges}, "luck")
    tree = nx.minimum_spanning_tree(grid, "luck")
    spare = [edge for edge in grid.edges if not tree.has_edge(*edge)]

    def near(place: int) -> float:
        return place + chance.uniform(-_JITTER, _JITTER)

    graph = nx.Graph()
    names = {cell: name for name, cell in enumerate(sorted(grid), 1)}
    graph.add_nodes_from((name, {"pos": (1.25 * near(column), near(row))}) for (row, column), name in names.items())
    graph.add_edges_from(
        (names[u], names[v]) for u, v in [*tree.edges, *chance.sample(spare, min(shortcuts, len(spare)))]
    )
    return graph

"""The built-in examples, each with the settings at which it makes its point."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

import networkx as nx

from sinkopt.graphs.document import Document
from sinkopt.graphs.generators import connected, from_networkx
from sinkopt.graphs.layout import placed


@dataclass(frozen=True)
class Example:
    """A built-in graph: what it `shows`, how to `build` it, and the settings at which it shows that."""

    shows: str
    build: Callable[[], nx.Graph]
    k: int
    nu: float | None = None
    c: int | None = None
    cover: tuple[str, ...] | None = None
    starters: str = "greedoid"
    credit: str = ""
    is_chain: bool = False


def _drawn(edges: str, *positions: tuple[float, float]) -> Callable[[], nx.Graph]:
    """A graph on the nodes 1, 2, ..., with each edge written as ``1-2``, or as its two digits."""

    def build() -> nx.Graph:
        graph = nx.Graph()
        graph.add_nodes_from((node, {"pos": point}) for node, point in enumerate(positions, 1))
        graph.add_edges_from(tuple(map(int, edge.split("-") if "-" in edge else edge)) for edge in edges.split())
        return graph

    return build


def _land_of_oz() -> nx.Graph:
    places = {"rain": (0, 0), "nice": (1, -1.5), "snow": (2, 0)}
    quarters = {"rain": (2, 1, 1), "nice": (2, 0, 2), "snow": (1, 1, 2)}
    graph = nx.DiGraph()
    graph.add_nodes_from((state, {"pos": point}) for state, point in places.items())
    for today, row in quarters.items():
        graph.add_weighted_edges_from((today, to, share / 4) for to, share in zip(places, row, strict=True) if share)
    return graph


EXAMPLES = {
    "twelve-nodes": Example(
        "Is the best single sink a good start for the best four?",
        _drawn(
            "1-2 2-3 3-5 3-6 3-7 4-8 5-7 5-9 6-7 6-8 7-9 8-10 10-11 11-12",
            (0, 0), (1, 0), (1.5, 1), (1.5, 3), (2, 0), (2, 2), (2.5, 1), (2.5, 3), (3, 0), (3.5, 3), (4, 2), (4.5, 1),
        ),
        k=4,
    ),
    "eight-nodes": Example(
        "Starting from good triples finds the optimum; greedy does not. A stand-in for the paper's Figures 7–8.",
        _drawn(
            "15 16 25 27 36 37 47 48 58 68",
            (0, 0), (3, -1.2), (3, 1.2), (2.7, 0), (1, -1.2), (1, 1.2), (4, 0), (1.5, 0),
        ),
        k=4, nu=0.85, c=7,
    ),
    "two-hubs": Example(
        "Greedy takes the middle node first, and ends 3.8 times worse than the optimum.",
        _drawn("12 13 14 45 56 57", (1, 0), (0, -1), (0, 1), (2.2, 0), (3.4, 0), (4.4, -1), (4.4, 1)),
        k=2, nu=0.9, c=4,
    ),
    "nine-nodes": Example(
        "Pairs from a cover grow into several optimal sets. A stand-in for the paper's Figures 1–6.",
        _drawn(
            "18 27 28 34 35 45 56 67 69",
            (0, 2.2), (0.6, 0), (4.4, 0.9), (3.9, 2.3), (3.2, 1.2), (2.6, 0.2), (1.6, -0.3), (0, 1), (3.6, -0.4),
        ),
        k=4, nu=0.9, c=8, cover=("1", "3", "5", "6", "7", "8"), starters="cover",
    ),
    "no-cover-starter": Example(
        "The only smallest near-optimal set, {6}, lies outside the cover, so cover starters find nothing.",
        _drawn("14 16 25 26 35 56", (1, 1), (2.7, -0.3), (4.4, 1.8), (0, 1.8), (3.3, 1), (2.1, 1)),
        k=2, nu=0.8, c=4,
    ),
    "greedy-wins": Example(
        "Greedy's own pair is no starter, so Lemma 2 promises nothing, and the method loses.",
        _drawn("13 15 17 24 26 27 35 37 46 47", (1, -1), (3, -1), (1, 1), (3, 1), (0, 0), (4, 0), (2, 0)),
        k=3, nu=0.9, c=4,
    ),
    "broom": Example(
        "Every condition of Proposition 3 is met, so the gain over greedy is known in advance.",
        _drawn("12 23 34 45 56 57", (0, 0), (1, 0), (2, 0), (3, 0), (4, 0), (4.9, -0.9), (4.9, 0.9)),
        k=2, nu=0.9, c=6,
    ),
    "country roads": Example(
        "120 towns, where the method is 21% better than greedy. The seed was chosen for that, from 150.",
        partial(connected, "Roads", 120, 7),
        k=5,
    ),
    "sensor field": Example(
        "80 sensors, where the method is 43% better than greedy. The seed was chosen for that, from 150.",
        partial(connected, "Geometric", 80, 52),
        k=4,
    ),
    "karate club": Example(
        "Friendships in a club that split in two. The first two sinks are the two sides' leaders.",
        nx.karate_club_graph,
        k=4, credit="W. W. Zachary (1977), by way of networkx.",
    ),
    "Florentine families": Example(
        "Marriages between families in 15th-century Florence. Walkers reach the Medici soonest.",
        nx.florentine_families_graph,
        k=3, credit="J. F. Padgett's data, in Breiger and Pattison (1986), by way of networkx.",
    ),
    "Les Misérables": Example(
        "Characters who appear in the same chapters of Hugo's novel. The weights count how often.",
        nx.les_miserables_graph,
        k=5, credit="D. E. Knuth, The Stanford GraphBase (1993), by way of networkx.",
    ),
    "Land of Oz": Example(
        "A Markov chain of the weather. Rain and snow tend to last, so they have loops; a nice day never repeats.",
        _land_of_oz,
        k=1, credit="J. G. Kemeny, J. L. Snell and G. L. Thompson's textbook example.", is_chain=True,
    ),
}  # fmt: skip

OPENING_EXAMPLE = "twelve-nodes"


@cache
def example_document(name: str) -> Document:
    graph = EXAMPLES[name].build()
    whole = from_networkx(graph, name, nx.get_node_attributes(graph, "pos"))
    arcs = tuple(arc for arc in whole.arcs if arc[0] != arc[1])
    loops = tuple((tail, weight) for tail, head, weight in whole.arcs if tail == head)
    return placed(replace(whole, arcs=arcs, loops=loops, read_as_chain=EXAMPLES[name].is_chain))


def data_credit(document: Document) -> str:
    """Whose data it is, if the graph is an example or a copy of one under the name that the app gives it."""
    for name, example in EXAMPLES.items():
        if (
            example.credit
            and document.name.startswith(name)
            and set(document.nodes) & set(example_document(name).nodes)
        ):
            return f"Data: {example.credit}"
    return ""

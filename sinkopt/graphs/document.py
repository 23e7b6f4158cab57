"""A graph as a file or a drawing gives it, before it is walked one way or another."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from typing import Literal

import networkx as nx
import numpy as np

from sinkopt import markov
from sinkopt.notices import Notice

MAX_NODES = 25_000
MAX_EDGES = 500_000
MAX_ATTRIBUTES = 200
MAX_INTEGER = 2**53 - 1  # the last that a browser holds exactly
RESERVED_NAMES = ("x", "y", "dropped_loop")  # what a networkx graph's nodes carry beside their attributes

Arc = tuple[int, int, float | None]
Loop = tuple[int, float | None]
Point = tuple[float, float]
Value = str | int | float | bool | None
Attribute = tuple[str, tuple[Value, ...]]
ValueType = Literal["text", "integer", "real", "boolean"]


def value_type(values: Iterable[Value]) -> ValueType:
    """The narrowest type that holds all the values that are not missing."""
    types = {type(value) for value in values if value is not None}
    if types == {bool}:
        return "boolean"
    if types == {int}:
        return "integer"
    return "real" if types and all(kind is int or issubclass(kind, float) for kind in types) else "text"


def add_weights(first: float | None, second: float | None) -> float | None:
    """Weights add, a missing one counting as 1; two unweighted edges stay unweighted."""
    if first is None and second is None:
        return None
    return (1.0 if first is None else first) + (1.0 if second is None else second)


@dataclass(frozen=True)
class Document:
    """Named nodes and the arcs between them. It keeps directions, weights and loops, used or not.

    ``nodes`` are distinct labels. ``arcs`` are ``(tail, head, weight or None)`` by position in ``nodes``,
    with no loop and no ordered pair twice; ``loops`` are ``(node, weight or None)``. ``two_way`` says that each
    arc stands for an edge that runs both ways.

    ``positions`` are screen coordinates (y grows downward), one per node. ``notices`` say what was changed on
    the way in. ``oriented`` is false for a plain list or a drawing, which only happens to name one end of
    each edge first.

    ``attributes`` are what the file says of its nodes, as ``(name, a value for each node)``. A missing value is None,
    and the others are all of one type. The names are distinct, and none is in ``RESERVED_NAMES``.

    ``read_as_chain`` says that it was recognised as a Markov chain on the way in, or walked as one when it was
    edited. It stays one through edits, even while its probabilities do not sum to 1. ``chain_doubt`` says why it may
    be one all the same. Whoever opens the file is asked about that, so it is not saved. Nor is ``layout``, which is the
    last that we made for it, if any.
    """

    name: str
    nodes: tuple[str, ...]
    arcs: tuple[Arc, ...]
    two_way: bool = False
    positions: tuple[Point, ...] | None = None
    notices: tuple[Notice, ...] = ()
    oriented: bool = True
    loops: tuple[Loop, ...] = ()
    attributes: tuple[Attribute, ...] = ()
    read_as_chain: bool = False
    chain_doubt: str = field(default="", compare=False)
    layout: tuple[Point, ...] | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        """Tuples that hold NaN are equal only if they hold the same object, so every such weight is ``math.nan``."""
        for name in "arcs", "loops":
            steps = getattr(self, name)
            if any(step[-1] != step[-1] for step in steps):
                same = tuple(step if step[-1] == step[-1] else (*step[:-1], math.nan) for step in steps)
                object.__setattr__(self, name, same)

    def is_same_graph(self, other: "Document") -> bool:
        """Whether they are equal but for the name and the positions."""
        names = [part.name for part in fields(self) if part.compare and part.name not in ("name", "positions")]
        return [getattr(self, name) for name in names] == [getattr(other, name) for name in names]

    @property
    def has_transitions(self) -> bool:
        """Whether its weights are plainly the probabilities of a Markov chain's steps."""
        steps = self.walked(directed=True, loops=True)
        weights = [math.nan if weight is None else weight for _, _, weight in steps]
        return markov.are_probabilities(len(self.nodes), [tail for tail, _, _ in steps], weights)

    @property
    def has_rates(self) -> bool:
        """Whether it has a generator's negative diagonal."""
        stays = [weight for _, weight in self.loops]
        return bool(stays) and all(weight is not None and weight < 0 for weight in stays)

    def as_chain(self, is_chain: bool = True) -> "Document":
        """Marked as a Markov chain, or as none. Rates give their jump chain, and steps with no weights weigh 1."""
        document = replace(self, read_as_chain=is_chain, chain_doubt="")
        if is_chain and self.has_rates:
            document = replace(document, arcs=self.walked(directed=True), two_way=False, loops=())
            sums = document.weight_out(weighted=True)
            jumps = tuple((u, v, weight and weight / (sums[u] or 1)) for u, v, weight in document.arcs)
            text = "This is the jump chain of the file's rates, so F counts jumps and not time."
            return replace(document, arcs=jumps, notices=(Notice("chain", text), *self.notices))
        if is_chain and not self.has_weights:
            return replace(document, arcs=tuple((u, v, 1.0) for u, v, _ in self.arcs))
        return document

    @property
    def is_chain(self) -> bool:
        """Whether it is walked with its directions, weights and loops unless the user says otherwise."""
        return self.read_as_chain and self.has_weights

    @property
    def absorbing(self) -> tuple[str, ...]:
        """The nodes that no arc leaves, whether or not one enters."""
        left = {tail for tail, _, weight in self.walked(directed=True) if weight != 0}
        return tuple(name for node, name in enumerate(self.nodes) if node not in left)

    @property
    def has_weights(self) -> bool:
        return any(weight is not None for _, _, weight in self.arcs)

    @property
    def numeric_attributes(self) -> dict[str, tuple[Value, ...]]:
        """Those whose values are all numbers, where they are not missing."""
        return {name: values for name, values in self.attributes if value_type(values) in ("integer", "real")}

    @property
    def loop_arcs(self) -> tuple[Arc, ...]:
        return tuple((node, node, weight) for node, weight in self.loops)

    def keeps_loops(self, directed: bool, weighted: bool, asked: bool | None = None) -> bool:
        """Whether it has loops that count when it is walked this way: as `asked`, or else in a Markov chain."""
        if asked is None and directed and weighted and self.is_chain:
            return bool(self.loops)
        return bool(self.loops) and markov.keeps_loops(asked, directed, self.weight_out(weighted))

    def weight_out(self, weighted: bool) -> list[float]:
        """The weight on the arcs and loops that leave each node."""
        sums = [0.0] * len(self.nodes)
        for tail, head, weight in (*self.arcs, *self.loop_arcs):
            for node in {tail, head} if self.two_way else {tail}:
                sums[node] += weight if weighted and weight is not None else 1
        return sums

    @property
    def opposite_pairs(self) -> int:
        """How many pairs of nodes have an arc each way."""
        tails, heads = (np.array([arc[end] for arc in self.arcs], dtype=np.int64) for end in (0, 1))
        pairs = np.sort(np.minimum(tails, heads) * len(self.nodes) + np.maximum(tails, heads))
        return int(np.count_nonzero(pairs[1:] == pairs[:-1]))

    def walked(self, directed: bool = False, loops: bool = False) -> tuple[Arc, ...]:
        """The edges, or the arcs if `directed`. Without directions, two opposite arcs are one and their weights add."""
        arcs = self.arcs
        if (self.two_way or not directed) and self.opposite_pairs:
            once: dict[tuple[int, int], float | None] = {}
            for tail, head, weight in arcs:
                if (head, tail) in once:
                    once[head, tail] = add_weights(once[head, tail], weight)
                else:
                    once[tail, head] = weight
            arcs = tuple((tail, head, weight) for (tail, head), weight in once.items())
        if directed and self.two_way:
            arcs = tuple(arc for u, v, weight in arcs for arc in ((u, v, weight), (v, u, weight)))
        return arcs + self.loop_arcs if loops else arcs

    def graph(self, directed: bool = False, loops: bool = False) -> nx.Graph:
        """As it is `walked`, with weights as ``weight``, coordinates as ``x`` and ``y``, and the nodes' attributes."""
        graph = nx.DiGraph(name=self.name) if directed else nx.Graph(name=self.name)
        graph.add_nodes_from(self.nodes)
        records = [graph.nodes[label] for label in self.nodes]
        for name, values in self.attributes:
            for record, value in zip(records, values, strict=True):
                if value is not None:
                    record[name] = value
        for label, (x, y) in zip(self.nodes, self.positions or (), strict=False):
            graph.nodes[label].update(x=x, y=y)
        graph.add_edges_from(
            (self.nodes[tail], self.nodes[head], {} if weight is None else {"weight": weight})
            for tail, head, weight in self.walked(directed, loops)
        )
        return graph

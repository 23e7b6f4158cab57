"""Collects what a reader finds and makes a Document of it, so every format gets the same notices."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import replace

import numpy as np
from scipy import sparse

from sinkopt import markov
from sinkopt.errors import SinkoptError, count
from sinkopt.graphs.choice import WhichWeight
from sinkopt.graphs.document import Document, Point, add_weights
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.labels import ERROR_CELL, clean, lookalikes, show, show_some, unescape
from sinkopt.graphs.formats.common.numbers import number
from sinkopt.graphs.formats.common.placing import complete_positions
from sinkopt.graphs.formats.common.values import NO_VALUE, columns
from sinkopt.notices import Kind, Notice

Pairs = dict[tuple[int, int], float | None]


class Builder:
    """The graph that a reader has found so far, with its notices, from which a `Document` is made.

    Nodes are told apart by a key and shown by a label; the two differ in formats that have ids.
    """

    def __init__(self) -> None:
        self.notices: list[Notice] = []
        self.index: dict[Hashable, int] = {}
        self.labels: list[str] = []
        self.positions: dict[int, Point] = {}
        self.oriented = True  # A reader whose file does not say that its edges have directions clears this.
        self.is_matrix = False  # A matrix's entries can say less, or more, than a list's weights.
        self.keeps_zeros = False  # Set where a weight of 0 is still an edge, as a distance of 0 is.
        self.which_weight: WhichWeight | None = None  # The question to put if weights are to be used.
        self._attributes: dict[str, dict[int, str]] = {}
        self._arcs: Pairs = {}
        self._edges: Pairs = {}
        self._loops: dict[int, float | None] = {}
        self._joined = 0  # Pairs of nodes with any link between them.
        self._repeats = 0
        self._tallies: dict[Notice, tuple[int, str]] = {}

    def notice(self, text: str, kind: Kind = "reading") -> None:
        self.notices.append(Notice(kind, text))

    def tally(self, what: str, example: str, kind: Kind = "reading") -> None:
        """Count something that may happen on many lines, for one notice that shows the first."""
        times, first = self._tallies.get(key := Notice(kind, what), (0, example))
        self._tallies[key] = (times + 1, first)

    def first_of(self, graphs: int) -> None:
        if graphs > 1:
            self.notice(f"The file holds {graphs:,} graphs; only the first was read.")

    def node(self, key: Hashable, label: str | None = None) -> int:
        """The node's index; it is added if it is new."""
        index = self.index.get(key)
        if index is None:
            index = self.index[key] = len(self.labels)
            limits.check_nodes(index + 1)
            self.labels.append(str(key) if label is None else label)
        return index

    def is_error(self, cell: str, line: int) -> bool:
        """Whether a cell that should name a node holds a spreadsheet's error, which is then noted."""
        if cell[:1] != "#" or not ERROR_CELL.fullmatch(cell):
            return False
        self.tally("A spreadsheet's error is no node, so edges to one were left out", f"{show(cell)} on line {line}")
        return True

    def numbered_nodes(self, total: int, first: int = 1) -> None:
        limits.check_nodes(total, declared=True)
        for name in range(first, first + total):
            self.node(str(name))

    def place(self, node: int, x: float | None, y: float | None) -> None:
        # The bound keeps sums of coordinates finite, and rules out NaN.
        if x is not None and y is not None and abs(x) < 1e100 and abs(y) < 1e100:
            self.positions[node] = (x + 0.0, y + 0.0)

    def declare(self, names: Iterable[str]) -> None:
        """Set the order of the attributes, which is otherwise that of their first values."""
        for name in names:
            self._attributes.setdefault(name, {})

    def describe(self, node: int, name: str, value: str) -> None:
        """Give a node an attribute. The value's class is its type, as `values` explains."""
        self._attributes.setdefault(name, {})[node] = value

    def describe_all(self, name: str, values: Iterable[tuple[int, str]]) -> None:
        self._attributes.setdefault(name, {}).update(values)

    def weight(self, text: str, line: int | None, decimal: str = ".") -> float | None:
        """Read a weight. One that is no number becomes NaN, which only stops a walk that uses weights."""
        value = number(text, decimal)
        if value is not None or not text.strip():
            return value
        example = show(text) + ("" if line is None else f" on line {line}")
        if text.strip().casefold() in NO_VALUE:
            self.tally("Weights marked as missing were left out", example)
            return None
        self.tally(
            "Weights that are not numbers must be corrected before weights are used", example, "unreadable-weight"
        )
        return math.nan

    def link(self, tail: int, head: int, weight: float | None = None, two_way: bool = False) -> None:
        if tail == head:
            if weight != 0:  # a matrix spells out its empty diagonal
                self._loops[tail] = add_weights(self._loops[tail], weight) if tail in self._loops else weight
            return
        pairs = self._edges if two_way else self._arcs
        if (tail, head) in pairs:
            self._repeats += 1
            weight = add_weights(pairs[tail, head], weight)
        elif (head, tail) not in pairs:
            other = self._arcs if two_way else self._edges
            self._joined += not other or ((tail, head) not in other and (head, tail) not in other)
            limits.check_edges(self._joined)
        pairs[tail, head] = weight

    def _drop_zeros(self) -> bool:
        """A tie of 0 is no tie. But where every weight is 0 they say nothing, and the edges stay."""
        zeros = [(pairs, pair) for pairs in (self._arcs, self._edges) for pair, w in pairs.items() if w == 0]
        if self.keeps_zeros or len(zeros) in (0, len(self._arcs) + len(self._edges)):
            return False
        for pairs, pair in zeros:
            del pairs[pair]
        tail, head = (show(self.labels[node]) for node in zeros[0][1])
        self.notice(
            f"A weight of 0 is no edge, so that left out {count(len(zeros), 'pair')}, such as {tail} and {head}. "
            "If they are edges, name the weights “distance”, or choose no column for them.",
            "zero-ties",
        )
        return True

    def _meaning(self) -> markov.Meaning:
        loops = {(node, node): weight for node, weight in self._loops.items()}
        if any(None in pairs.values() for pairs in (self._arcs, self._edges, loops)):
            return markov.STRENGTHS
        size = len(self.labels)
        edges = _matrix(self._edges, size)
        weights = _matrix(self._arcs, size) + edges + edges.T + _matrix(loops, size)
        return markov.meaning(weights.tocsr(), self.is_matrix and not self._edges, self.oriented)

    def _follow(self, meaning: markov.Meaning) -> None:
        """Make the weights run from row to column, and percentages fractions."""
        if meaning.are_percentages:
            for weights in self._arcs, self._edges:
                weights.update({pair: weight and weight / 100 for pair, weight in weights.items()})
            self._loops = {node: weight and weight / 100 for node, weight in self._loops.items()}
            self.notice("The weights sum to 100 for each node, so they were read as percentages.")
        if meaning.by_column:
            self._arcs = {(head, tail): weight for (tail, head), weight in self._arcs.items()}
            total = 0 if meaning.kind == "rates" else 1
            self.notice(
                f"The matrix's columns sum to {total} and its rows do not, so its edges run from column to row."
            )

    def _drop_unit_weights(self) -> None:
        """Zeros and ones alone say where the edges are, and not what they weigh."""
        if all(weight == 1 for pairs in (self._arcs, self._edges) for weight in pairs.values()):
            self._arcs = dict.fromkeys(self._arcs)
            self._edges = dict.fromkeys(self._edges)
            self._loops = {node: None if weight == 1 else weight for node, weight in self._loops.items()}

    def finish(self, name: str) -> Document:
        if not self.labels:
            raise SinkoptError("The file has no nodes. List one edge a line, such as “a b”.")
        for what, (times, first) in self._tallies.items():
            self.notice(f"{what}: {first}" + (f" and {times - 1:,} more." if times > 1 else "."), what.kind)
        meaning = self._meaning()
        self._follow(meaning)
        if (self._drop_zeros() or self.is_matrix) and meaning.kind == "strengths":
            self._drop_unit_weights()
        labels = self._distinct_labels()
        pairs, two_way = self._merged() if self._arcs or self._edges else ({}, True)
        self._report_changes(labels, pairs)
        positions = complete_positions(len(labels), self.positions, pairs, self.notice)
        arcs = tuple((tail, head, weight) for (tail, head), weight in pairs.items())
        oriented = self.oriented or two_way
        loops = tuple(self._loops.items())
        attributes = columns(len(labels), self._attributes, self.notice)
        notices = tuple(self.notices)
        document = Document(name, tuple(labels), arcs, two_way, positions, notices, oriented, loops, attributes)
        return replace(document, read_as_chain=meaning.is_chain, chain_doubt=_chain_doubt(meaning, document))

    def _merged(self) -> tuple[Pairs, bool]:
        arcs = self._arcs
        edges = self._edges
        if not (arcs and edges) and _mirrored(arcs or edges):
            self.notice("Every edge is listed in both directions, so each pair was read as one two-way edge.")
            return {(u, v): weight for (u, v), weight in (arcs or edges).items() if u < v}, True
        once: Pairs = {}
        for (u, v), weight in edges.items():
            if (v, u) in once:
                self._repeats += 1
                once[v, u] = add_weights(once[v, u], weight)
            else:
                once[u, v] = weight
        if not arcs:
            return once, True
        if once:
            self.notice(
                "The file mixes one-way and two-way edges. "
                f"Each two-way edge ({len(once):,} in all) was read as two opposite arcs."
            )
        for (u, v), weight in once.items():
            for pair in ((u, v), (v, u)):
                self._repeats += pair in arcs
                arcs[pair] = add_weights(arcs[pair], weight) if pair in arcs else weight
        return arcs, False

    def _report_changes(self, labels: list[str], pairs: Pairs) -> None:
        if self._repeats:
            weighted = any(weight is not None for weight in pairs.values())
            how = "their weights add" if weighted else "they have no weights, so each edge counts once"
            self.notice(f"Merged {count(self._repeats, 'repeated edge')}; {how}.")
        if alike := lookalikes(labels):
            more = f", and {count(len(alike) - 1, 'more pair')}" if len(alike) > 1 else ""
            self.notice(
                "Names that look alike, differing only in case, spaces or the like, were kept as separate nodes: "
                f"{show(alike[0][0])} and {show(alike[0][1])}{more}. If they are one node, spell them alike."
            )
        odd = [(pair, w) for pair, w in pairs.items() if w is not None and not 0 < w < math.inf]
        if odd:
            (u, v), weight = odd[0]
            self.notice(
                f"The weight is zero, negative or not a finite number on {count(len(odd), 'edge')}, such as "
                f"{show(labels[u])} to {show(labels[v])} ({weight:g}). This matters only if weights are used."
            )

    def _distinct_labels(self) -> list[str]:
        cleaned = [clean(label) for label in self.labels]
        labels = [unescape(label) for label in cleaned]
        taken = set(labels)
        copies: dict[str, int] = {}
        unnamed: list[str] = []
        renamed: list[str] = []
        for node, label in enumerate(labels):
            if cleaned[node] and label not in copies:
                copies[label] = 1
                continue
            stem = new = label if cleaned[node] else "(unnamed)"
            while new in taken:
                copies[stem] = copies.get(stem, 1) + 1
                new = f"{stem} ({copies[stem]})"
            taken.add(new)
            labels[node] = new
            (renamed if cleaned[node] else unnamed).append(new)
        if unnamed:
            self.notice(f"Gave a name to {count(len(unnamed), 'node')} with an empty one: {show_some(unnamed)}.")
        if renamed:
            self.notice(f"Nodes that share a name were kept apart and numbered: {show_some(renamed)}.")
        return labels


def _chain_doubt(meaning: markov.Meaning, document: Document) -> str:
    if meaning.kind == "rates":
        return "The weights are rates, as in the generator of a Markov chain in continuous time."
    if meaning.is_sure:
        return ""
    if meaning.kind == "counts":
        return "The weights are whole numbers that differ by direction, so they may count a Markov chain's transitions."
    return markov.why_no_chain(document.nodes, document.weight_out(weighted=True))


def _matrix(pairs: Pairs, size: int) -> sparse.csr_array:
    tails, heads = np.array(list(pairs), dtype=np.int32).reshape(-1, 2).T
    return sparse.csr_array((np.array(list(pairs.values()), dtype=float), (tails, heads)), shape=(size, size))


def _mirrored(pairs: Pairs) -> bool:
    for (u, v), weight in pairs.items():
        if (v, u) not in pairs:
            return False
        back = pairs[v, u]
        both_nan = back != back and weight != weight
        if back != weight and not both_nan:
            return False
    return True

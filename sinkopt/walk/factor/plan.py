"""Where each number of an elimination by fronts will go, and what it will all cost.

A front's matrix has its own nodes first, and then its rim. Eliminating it leaves a block on the rim. The rim is a
clique, so all of it lies in the matrix of the first front that owns any of it, the *parent*, where the block is added.

Fronts of one round and of like shape form a *stack*, so that one NumPy call serves them all. They are padded to one
shape with nodes that have no edges. The core comes last, as a stack of one front without a rim.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.ordering import Round

ALONE = 8000
"""A front with so many entries in its own rows is a stack by itself, and BLAS solves with it."""

_STACK_ENTRIES = 500_000


class Link(NamedTuple):
    """The way from some fronts of one stack to their parents, which all lie in one other stack.

    `children` are those fronts of the stack `child`. Their rims lie on the `lines` (rows and columns) of their
    `parents`.
    """

    child: int
    children: Ints
    parents: Ints
    lines: np.ndarray

    def cells(self, side: int) -> Ints:
        """Flat positions of the children's blocks among the parents' matrices."""
        return ((self.parents[:, None] * side + self.lines) * side)[:, :, None] + self.lines[:, None, :]


class Arcs(NamedTuple):
    """The graph's own arcs in a stack: the ends of each, its weight, and its front, row and column."""

    tails: Ints
    heads: Ints
    weights: Floats
    fronts: Ints
    rows: Ints
    columns: Ints


@dataclass
class Stack:
    """Fronts of one round and of like shape, padded to one shape and eliminated together.

    `own` and `rim` have a row of places for each front. Padding has the place after the last node's.
    """

    round: int
    alone: bool
    own: Ints
    rim: Ints
    arcs: Arcs
    links: list[Link] = field(default_factory=list)

    @property
    def side(self) -> int:
        return self.own.shape[1] + self.rim.shape[1]


class Plan:
    """The layout of an elimination by fronts: the `order` of the nodes, and the `stacks` that hold them.

    A node's *place* is its position in `order`.
    """

    def __init__(self, weights: sparse.csr_array, rounds: list[Round]) -> None:
        self.size = size = weights.shape[0]
        in_core = np.ones(size, dtype=bool)
        for own, _ in rounds:
            in_core[own.indices] = False
        rounds = [*rounds, Round(sparse.csr_array(in_core[None]), sparse.csr_array((1, size), dtype=bool))]
        own, rim = (sparse.vstack(part, format="csr") for part in zip(*rounds, strict=True))
        round_of = np.repeat(np.arange(len(rounds)), [part.own.shape[0] for part in rounds])
        ranked, firsts, alone = _stacked(round_of, np.diff(own.indptr), np.diff(rim.indptr))
        own = own[ranked].sorted_indices()
        rim = rim[ranked]

        self.order: Ints = own.indices.astype(np.intp)
        place = np.argsort(self.order)
        rim = sparse.csr_array((rim.data, place[rim.indices], rim.indptr), shape=rim.shape).sorted_indices()
        self._starts = own.indptr.astype(np.intp)
        self._rim = rim
        self._firsts = firsts
        fronts = np.arange(len(ranked))
        self._owner = np.repeat(fronts, np.diff(own.indptr))
        self._stack_of = np.repeat(np.arange(len(firsts) - 1), np.diff(firsts))
        self._widths = np.maximum.reduceat(np.diff(own.indptr), firsts[:-1])
        self._rim_keys = np.repeat(fronts, np.diff(rim.indptr)) * size + rim.indices

        self.stacks: list[Stack] = []
        for (first, last), arcs in zip(pairwise(firsts.tolist()), self._arcs(weights, place), strict=True):
            own_places = _padded(np.arange(size), self._starts[first : last + 1], size)
            rim_places = _padded(rim.indices, rim.indptr[first : last + 1], size)
            front = ranked[first]
            self.stacks.append(Stack(int(round_of[front]), bool(alone[front]), own_places, rim_places, arcs))
        self._link()
        del self._rim, self._rim_keys

    def _lines(self, fronts: Ints, places: Ints) -> Ints:
        """Which row or column of each front's matrix a place has."""
        lines = places - self._starts[fronts]
        in_rim = np.flatnonzero(places >= self._starts[fronts + 1])
        fronts = fronts[in_rim]
        found = np.searchsorted(self._rim_keys, fronts * self.size + places[in_rim])
        lines[in_rim] = self._widths[self._stack_of[fronts]] + found - self._rim.indptr[fronts]
        return lines

    def _arcs(self, weights: sparse.csr_array, place: Ints) -> list[Arcs]:
        """Stack by stack. An arc goes to the front that owns its earlier end."""
        entries = weights.tocoo()
        tails = place[entries.row]
        heads = place[entries.col]
        fronts = self._owner[np.minimum(tails, heads)]
        ranked = np.argsort(fronts, kind="stable")
        tails = tails[ranked]
        heads = heads[ranked]
        fronts = fronts[ranked]
        slots = fronts - self._firsts[self._stack_of[fronts]]
        indices = [part.astype(np.int32) for part in (tails, heads, slots)]
        indices += [self._lines(fronts, ends).astype(np.int32) for ends in (tails, heads)]
        fields = [*indices[:2], entries.data[ranked], *indices[2:]]  # in the order of `Arcs`
        cuts = np.searchsorted(fronts, self._firsts).tolist()
        return [Arcs(*(values[start:stop] for values in fields)) for start, stop in pairwise(cuts)]

    def _link(self) -> None:
        for child, stack in enumerate(self.stacks):
            if not stack.rim.size:
                continue
            children = np.flatnonzero(stack.rim[:, 0] < self.size)
            rim = stack.rim[children]
            parents = self._owner[rim[:, 0]]
            rim = np.where(rim < self.size, rim, rim[:, :1])  # padding adds zeros, so any line will do
            lines = self._lines(np.repeat(parents, rim.shape[1]), rim.ravel()).reshape(rim.shape).astype(np.int32)
            stacks = self._stack_of[parents]
            for parent in np.unique(stacks).tolist():
                some = np.flatnonzero(stacks == parent)
                link = Link(child, children[some], parents[some] - self._firsts[parent], lines[some])
                self.stacks[parent].links.append(link)

    @property
    def core_size(self) -> int:
        return self.stacks[-1].side

    @property
    def operations(self) -> float:
        """About the arithmetic of eliminating the fronts and finding their diagonal. Moving a number costs 500."""
        return sum(
            6.0 * stack.own.size * stack.side**2 + 500.0 * len(stack.own) * stack.side**2 for stack in self.stacks[:-1]
        )

    def bytes_needed(self, symmetric: bool) -> float:
        """The most that is held at once beside the core: the factor, the blocks that wait, and one stack's matrices."""
        kept = waiting = most = 0.0
        for stack in self.stacks:
            taken = [link.lines.size * link.lines.shape[1] for link in stack.links]
            if stack is self.stacks[-1]:
                most = max(most, waiting + max(taken, default=0))
                break
            entries = stack.own.size * (stack.side + (0 if symmetric else stack.rim.shape[1]))
            kept += entries * (1 if stack.alone else 2.5)
            most = max(most, waiting + 3 * len(stack.own) * stack.side**2)
            waiting += stack.rim.size * stack.rim.shape[1] - sum(taken)
        return 8 * (kept + most)


def _stacked(rounds: Ints, own: Ints, rim: Ints) -> tuple[Ints, Ints, np.ndarray]:
    """The fronts in order, where each stack starts among them and the last one ends, and which fronts are alone."""
    sides = (own + rim).astype(float)
    alone = own * sides >= ALONE
    kinds = np.array([np.ceil(3 * np.log2(sides)), np.ceil(1.5 * np.log2(own)), alone, rounds])
    ranked = np.lexsort(kinds)
    filled = np.cumsum(sides[ranked] ** 2) // _STACK_ENTRIES
    opens = np.diff(kinds[:, ranked]).any(axis=0) | (np.diff(filled) > 0) | alone[ranked][1:]
    return ranked, np.flatnonzero(np.r_[True, opens, True]), alone


def _padded(values: Ints, starts: Ints, padding: int) -> Ints:
    """A row for each run of `values` between two `starts`."""
    lengths = np.diff(starts)
    rows = np.full((len(lengths), lengths.max()), padding)
    rows[np.arange(rows.shape[1]) < lengths[:, None]] = values[starts[0] : starts[-1]]
    return rows

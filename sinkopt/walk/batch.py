"""Many sets of sinks at once: their F, and what every other node would gain.

For a set A let M be the inverse of the Laplacian without A. Then h = M d, the gain of node j is
(1ᵀM)_j h_j / M_jj, and adding j turns M into M − M_·j M_j· / M_jj. M is never formed: it is g less one
rank-one term for each sink.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from sinkopt.walk.dense import Floats
from sinkopt.walk.factor import Ints
from sinkopt.walk.green import Green
from sinkopt.walk.memory import require_memory

_TINY = 1e-150


class Batch:
    """Sets of one size that grow together, a row each. Adding a node costs O(N · size) per set."""

    def __init__(self, green: Green, sets: Sequence[Sequence[int]] | Ints, room: int = 0) -> None:
        """Start from `sets`, with room to grow to `room` nodes."""
        nodes = np.asarray(sets, dtype=np.intp)
        first, shape = nodes[:, 0], (len(nodes), max(room, nodes.shape[1]) - 1, green.size)
        require_memory(16 * np.prod(shape, dtype=float), f"Keeping {shape[1] + 1:,} sinks", "Try a smaller K.")
        self.green, self.members = green, nodes[:, :1]
        corner = green.diagonal[first, None]
        self._down = green.columns(first) - corner
        self._across = self._down if green.symmetric else green.rows(first) - corner
        self._columns = np.empty(shape)
        self._rows = self._columns if green.symmetric else np.empty(shape)
        self.times: Floats = green.times - green.times[first, None] - green.volume * self._down
        self.visits: Floats = green.visits - green.visits[first, None] - green.size * self._across
        self.diagonal: Floats = green.diagonal - corner - self._down - self._across
        self.costs: Floats = green.single_costs[first]
        for picks in nodes.T[1:]:
            self.add(picks)

    def gains(self) -> Floats:
        """F(A) − F(A ∪ {j}) for every set A and node j; −∞ where j is in A."""
        gains = self.visits * self.times
        gains /= np.maximum(self.diagonal, _TINY)
        np.put_along_axis(gains, self.members, -np.inf, axis=1)
        return gains

    def add(self, picks: Ints) -> None:
        """Add one node to each set."""
        each, used, green = np.arange(len(picks)), self.members.shape[1] - 1, self.green
        root = np.sqrt(np.maximum(self.diagonal[each, picks], _TINY))[:, None]
        time, visit = self.times[each, picks, None] / root, self.visits[each, picks, None] / root

        def line(of_g: Floats, first: Floats, other_first: Floats, terms: Floats, other: Floats) -> Floats:
            of_g -= first
            of_g -= other_first[each, picks, None] + green.diagonal[self.members[:, :1]]
            if used:
                of_g -= (other[each, :used, picks][:, None, :] @ terms[:, :used])[:, 0]
            return np.divide(of_g, root, out=terms[:, used])

        column = row = line(green.columns(picks), self._down, self._across, self._columns, self._rows)
        if not green.symmetric:
            row = line(green.rows(picks), self._across, self._down, self._rows, self._columns)
        self.times -= column * time
        self.visits -= row * visit
        self.diagonal -= column * row
        self.members = np.column_stack([self.members, picks])
        np.put_along_axis(self.times, self.members, 0, axis=1)
        self.costs = self.times.sum(axis=1)

    def keep(self, rows: Ints) -> None:
        """Drop every set but those in `rows`."""
        self.members, self.costs = self.members[rows], self.costs[rows]
        self.times, self.visits, self.diagonal = self.times[rows], self.visits[rows], self.diagonal[rows]
        self._down, self._columns = self._down[rows], self._columns[rows]
        self._across = self._down if self.green.symmetric else self._across[rows]
        self._rows = self._columns if self.green.symmetric else self._rows[rows]

    def matrix(self, row: int, nodes: Ints) -> Floats:
        """One set's M, on the rows and columns of `nodes`."""
        used = self.members.shape[1] - 1
        block = self.green.block(nodes)
        block -= self._down[row, nodes, None]
        block -= self._across[row, nodes] + self.green.diagonal[self.members[row, 0]]
        if used:
            block -= self._columns[row, :used][:, nodes].T @ self._rows[row, :used][:, nodes]
        return block


def batches(green: Green, sets: Sequence[Sequence[int]] | Ints, room: int = 0) -> Iterator[tuple[int, Batch]]:
    """Cut `sets` into batches small enough for the processor's cache. Yields each with its offset."""
    if len(sets) == 0:
        return
    depth = max(room, len(sets[0]))
    step = max(40_000 // green.size, 1 if green.matrix is not None else 16)
    step = max(1, min(step, 6_000_000 // (green.size * depth)))
    for start in range(0, len(sets), step):
        yield start, Batch(green, sets[start : start + step], room)


def costs_of(green: Green, sets: Sequence[Sequence[int]]) -> Floats:
    """F of each of some non-empty sets of one size."""
    if len(sets) and len(sets[0]) == 1:
        return green.single_costs[np.asarray(sets)[:, 0]]
    return np.concatenate([np.empty(0), *(batch.costs for _, batch in batches(green, sets))])

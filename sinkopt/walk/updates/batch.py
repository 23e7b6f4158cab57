"""Many sets of sinks at once: their F, and what every other node would gain.

For a set A let M be the inverse of the Laplacian without A. Then h = M d, F = sᵀh, the gain of node j is
(sᵀM)_j h_j / M_jj, and adding j turns M into M − M_·j M_j· / M_jj. M is never formed: it is g less one
rank-one term for each sink. Sets list their added sinks only, without the kept ones.

A `Batch` is right only to within its `noise`. The functions below it solve afresh where that would matter.

Each such term is a Schur complement: one step of Gaussian elimination on M.
"""

import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sinkopt.progress import report
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.forecast import AFRESH_WAY_ON, Forecaster
from sinkopt.walk.factor.green import Green
from sinkopt.walk.factor.memory import require_memory
from sinkopt.walk.updates.afresh import Afresh
from sinkopt.walk.updates.rounding import ROUNDING

_TINY = 1e-150


class Batch:
    """Sets of one size that grow together, a row each. Adding a node costs O(N · size) per set."""

    def __init__(self, green: Green, sets: Sequence[Sequence[int]] | Ints, capacity: int = 0) -> None:
        """Start from `sets`, with memory enough to grow to `capacity` nodes."""
        nodes = np.asarray(sets, dtype=np.intp)
        # Without kept sinks, the ground moves to each set's first node, which then needs no term of its own.
        self._grounded = 0 if len(green.kept) else 1
        shape = (len(nodes), max(capacity, nodes.shape[1]) - self._grounded, green.size)
        require_memory(16 * np.prod(shape, dtype=float), f"Keeping {shape[1] + 1:,} sinks", "Try a smaller K.")
        self.green = green
        self.members = nodes[:, : self._grounded]
        times = green.times
        visits = green.visits
        if self._grounded:
            first = nodes[:, 0]
            self._corner = green.diagonal[first, None]
            self._down = green.columns(first) - self._corner
            self._across = self._down if green.symmetric else green.rows(first) - self._corner
            times = times - times[first, None]
            visits = visits - visits[first, None]
        else:
            self._corner = np.zeros((len(nodes), 1))
            self._down = self._across = np.zeros((len(nodes), green.size))
        self._columns = np.empty(shape)
        self._rows = self._columns if green.symmetric else np.empty(shape)
        self.times: Floats = times - green.volume * self._down
        self.visits: Floats = visits - green.walkers * self._across
        self.diagonal: Floats = green.diagonal - self._corner - self._down - self._across
        self.costs: Floats = green.single_costs[nodes[:, 0]]
        for picks in nodes.T[self._grounded :]:
            self.add(picks)

    @property
    def noise(self) -> Floats:
        """The most that rounding can have moved each set's F, or its F with one more node."""
        return self.green.noise[self.members[:, 0]]

    @np.errstate(all="ignore")  # a row whose noise is infinite may overflow
    def gains(self) -> Floats:
        """F(A) − F(A ∪ {j}) for every set A and node j; −∞ where j cannot join A."""
        gains = self.visits * self.times
        gains /= np.maximum(self.diagonal, _TINY)
        np.put_along_axis(gains, self.members, -np.inf, axis=1)
        gains[:, self.green.barred] = -np.inf
        return gains

    @np.errstate(all="ignore")
    def add(self, picks: Ints) -> None:
        """Add one node to each set."""
        each = np.arange(len(picks))
        used = self.members.shape[1] - self._grounded
        green = self.green
        root = np.sqrt(np.maximum(self.diagonal[each, picks], _TINY))[:, None]
        time = self.times[each, picks, None] / root
        visit = self.visits[each, picks, None] / root

        def line(of_g: Floats, first: Floats, other_first: Floats, terms: Floats, other: Floats) -> Floats:
            of_g -= first
            of_g -= other_first[each, picks, None] + self._corner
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
        self.costs = self.times @ green.sources

    def keep(self, rows: Ints) -> None:
        """Drop every set but those in `rows`."""
        self.members = self.members[rows]
        self.costs = self.costs[rows]
        self._corner = self._corner[rows]
        self.times = self.times[rows]
        self.visits = self.visits[rows]
        self.diagonal = self.diagonal[rows]
        self._down = self._down[rows]
        self._columns = self._columns[rows]
        self._across = self._down if self.green.symmetric else self._across[rows]
        self._rows = self._columns if self.green.symmetric else self._rows[rows]

    def matrix(self, row: int, nodes: Ints) -> Floats:
        """One set's M, on the rows and columns of `nodes`."""
        used = self.members.shape[1] - self._grounded
        block = self.green.block(nodes)
        block -= self._down[row, nodes, None]
        block -= self._across[row, nodes] + self._corner[row]
        if used:
            block -= self._columns[row, :used][:, nodes].T @ self._rows[row, :used][:, nodes]
        return block


def batches(green: Green, sets: Sequence[Sequence[int]] | Ints, capacity: int = 0) -> Iterator[tuple[int, Batch]]:
    """Cut `sets` into batches small enough for the processor's cache. Yields each with its offset."""
    if len(sets) == 0:
        return
    depth = max(capacity, len(sets[0]))
    step = max(40_000 // green.size, 1 if green.matrix is not None else 16)
    step = max(1, min(step, 6_000_000 // (green.size * depth)))
    for start in range(0, len(sets), step):
        yield start, Batch(green, sets[start : start + step], capacity)


class Evaluation(NamedTuple):
    """F, h and every node's gain for some sets, a row each. `noise` is the most that rounding has moved any of them."""

    costs: Floats
    times: Floats
    gains: Floats
    noise: Floats


def evaluations(green: Green, sets: Sequence[Sequence[int]] | Ints) -> Iterator[tuple[int, Evaluation]]:
    """Non-empty sets of one size, a batch at a time, each right to within a tie of its F."""
    for offset, batch in batches(green, sets):
        found = Evaluation(green.snapped(batch.costs), batch.times, batch.gains(), batch.noise)
        for row, afresh in _in_doubt(batch, batch.costs):
            found.costs[row] = afresh.cost
            found.times[row] = afresh.times
            found.gains[row] = afresh.gains()
            found.noise[row] = ROUNDING * afresh.cost
        yield offset, found


def single_costs(green: Green) -> Floats:
    """F with each node as the one added sink; ∞ where it cannot be."""
    costs = green.snapped(green.single_costs)
    costs[green.barred] = np.inf
    in_doubt = np.flatnonzero(~green.negligible(green.single_noise, costs)).tolist()
    if in_doubt and len(green.kept):
        return Afresh(green, ()).costs_after()
    job = f"Quick updates would lose digits at {len(in_doubt):,} nodes, and solving each afresh"
    forecaster = Forecaster(job, AFRESH_WAY_ON)
    began = time.thread_time()
    for done, node in enumerate(in_doubt):
        if done:
            forecaster.still_needs((time.thread_time() - began) / done * (len(in_doubt) - done))
        report("Solving sets afresh", done / len(in_doubt))
        costs[node] = Afresh(green, [node]).cost
    return costs


def costs_of(green: Green, sets: Sequence[Sequence[int]] | Ints) -> Floats:
    """F of each of some non-empty sets of one size."""
    found = [np.empty(0)]
    for _, batch in batches(green, sets):
        found.append(green.snapped(batch.costs))
        for row, afresh in _in_doubt(batch, batch.costs):
            found[-1][row] = afresh.cost
    return np.concatenate(found)


def costs_after(green: Green, sets: Sequence[Sequence[int]]) -> Floats:
    """F(A ∪ {j}) for each of some non-empty sets A of one size, and every node j; ∞ where j cannot join A."""
    found = []
    for _, batch in batches(green, sets):
        with np.errstate(all="ignore"):
            found.append(green.snapped(batch.costs[:, None] - batch.gains()))
        for row, afresh in _in_doubt(batch, found[-1].min(axis=1)):
            found[-1][row] = afresh.costs_after()
    return np.concatenate(found)


def _in_doubt(batch: Batch, costs: Floats) -> Iterator[tuple[int, Afresh]]:
    """The rows whose noise is not negligible beside `costs`, each solved afresh."""
    for row in np.flatnonzero(~batch.green.negligible(batch.noise, costs)).tolist():
        report("Solving sets afresh")
        yield row, Afresh(batch.green, batch.members[row])

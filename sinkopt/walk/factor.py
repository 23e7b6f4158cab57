"""Factorisation of a grounded Laplacian: sparse elimination in levels, then a dense core.

Each level removes an independent set of low-degree nodes with one sparse product. Unlike SuperLU, this
knows the size of the dense core before allocating it, can be stopped between levels, and never subtracts,
so long paths and wide-ranging weights lose no digits.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from sinkopt.progress import report
from sinkopt.walk.dense import Floats, invert_by_cholesky, invert_by_halves
from sinkopt.walk.memory import require_memory

Ints = NDArray[np.intp]

DENSE_NODES = 1500
"""Up to this many nodes the whole graph is the dense core."""

_CHOLESKY_SPREAD = 1e3
_CHOLESKY_LEAK = 1e-11


@dataclass(frozen=True)
class Level:
    """Nodes `start` to `stop` of the elimination order. Both matrices lead from them to the later nodes."""

    start: int
    stop: int
    pivots: Floats
    leaving: sparse.csr_array
    entering: sparse.csr_array


class Factor:
    """Solves with L = diag(W·1) − W without the rows and columns of the `grounded` nodes.

    One that is used only `once` needs no dense inverse of the whole graph, and never takes Cholesky's shortcut.
    """

    def __init__(self, weights: sparse.csr_array, grounded: Ints, symmetric: bool, once: bool = False) -> None:
        self.size = weights.shape[0]
        is_grounded = np.zeros(self.size)
        is_grounded[grounded] = 1
        alive = np.flatnonzero(is_grounded == 0)
        rest, slack = weights[alive][:, alive], (weights @ is_grounded)[alive]
        removed = []
        random = np.random.default_rng(0)
        while (once or self.size > DENSE_NODES) and (chosen := _next_level(rest, symmetric, random)) is not None:
            report("Factorising", 1 - len(alive) / self.size)
            gone, kept = np.flatnonzero(chosen), np.flatnonzero(~chosen)
            out, kept_rows = rest[gone][:, kept], rest[kept]
            pivots = out.sum(axis=1) + slack[gone]
            scale = sparse.diags_array(1 / pivots)
            into = kept_rows[:, gone] @ scale
            removed.append((alive[gone], alive[kept], pivots, scale @ out, into.T))
            rest = kept_rows[:, kept] + into @ out
            rest = (rest - sparse.diags_array(rest.diagonal())).tocsr()
            alive, slack = alive[kept], slack[kept] + into @ slack[gone]

        self.order: Ints = np.concatenate([*(level[0] for level in removed), alive])
        self.levels: list[Level] = []
        place = np.zeros(self.size, dtype=np.intp)
        place[self.order] = np.arange(len(self.order))
        start = 0
        for nodes, later, pivots, leaving, entering in removed:
            stop = start + len(nodes)
            forward = _renumbered(leaving, place[later] - stop)
            backward = forward if symmetric else _renumbered(entering, place[later] - stop)
            self.levels.append(Level(start, stop, pivots, forward, backward))
            start = stop
        self.core_start = start

        mild = symmetric and not once and weights.data.max(initial=0) <= _CHOLESKY_SPREAD * weights.data.min(initial=1)
        self.core = _inverse(rest, slack, mild)

    @property
    def numbers(self) -> int:
        """What one solve costs, in entries of the core. A sparse entry counts for more, and a level for many."""
        return self.core.size // 4 + sum(20_000 + 4 * level.leaving.nnz for level in self.levels)

    def solve(self, right: Floats, transposed: bool = False) -> Floats:
        """Solve for one vector or for columns of them, over all nodes; the grounded nodes get zero."""
        work = right[self.order]
        for level in self.levels:
            down = level.leaving if transposed else level.entering
            work[level.stop :] += down.T @ work[level.start : level.stop]
        work[self.core_start :] = (self.core.T if transposed else self.core) @ work[self.core_start :]
        for level in reversed(self.levels):
            up = level.entering if transposed else level.leaving
            own = work[level.start : level.stop]
            own[:] = (own.T / level.pivots).T + up @ work[level.stop :]
        solution = np.zeros(right.shape)
        solution[self.order] = work
        return solution


def _inverse(weights: sparse.csr_array, slack: Floats, mild: bool) -> Floats:
    """Cholesky's inverse is twice as quick. It is kept if by its figures every walker still ends at the ground."""
    size = len(slack)
    if size == 0:
        return np.empty((0, 0))
    job = f"This graph's factorisation fills in to a dense core of {size:,} nodes, which"
    way_on = "Try a smaller or sparser part of the graph."
    if size > 200:
        report(f"Inverting a dense core of {size:,} nodes")
    if mild:
        require_memory(9 * size**2, job, way_on)
        inverse = invert_by_cholesky(weights.toarray(), slack)
        if np.abs(inverse @ slack - 1).max() <= _CHOLESKY_LEAK:
            return inverse
        del inverse
    require_memory(16 * size**2, job, way_on)
    return invert_by_halves(weights.toarray(), slack)


def _renumbered(matrix: sparse.sparray, columns: Ints) -> sparse.csr_array:
    entries = matrix.tocoo()
    return sparse.csr_array((entries.data, (entries.row, columns[entries.col])), shape=matrix.shape)


def _next_level(weights: sparse.csr_array, symmetric: bool, random: np.random.Generator) -> NDArray[np.bool_] | None:
    """An independent set of low-degree nodes, or None once LAPACK would deal with them sooner."""
    size = weights.shape[0]
    if size <= 200:
        return None
    pattern = ((weights if symmetric else weights + weights.T) + sparse.eye_array(size)).tocsr()
    degree = np.diff(pattern.indptr) - 1
    open_ = degree <= max(np.quantile(degree, 0.3), 1.5 * degree.min(), 3)
    priority = degree + random.permutation(size) / size
    chosen = np.zeros(size, dtype=bool)
    for _ in range(3):
        bids = np.where(open_, priority, np.inf)
        chosen |= open_ & (bids == np.minimum.reduceat(bids[pattern.indices], pattern.indptr[:-1]))
        open_ &= ~np.logical_or.reduceat(chosen[pattern.indices], pattern.indptr[:-1])
    chosen[np.argmax(degree)] = False  # the core is never empty
    # Rough costs in nanoseconds: one more level, against those nodes' share of the dense inverse.
    level_cost = 2e6 + 60 * weights.nnz + 100 * np.square(degree[chosen], dtype=float).sum()
    return chosen if level_cost < 0.12 * chosen.sum() * size**2 else None

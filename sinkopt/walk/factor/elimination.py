"""Factorisation of a grounded Laplacian: single nodes in levels, then dense fronts, then a dense core.

Each level removes an independent set of low-degree nodes with one sparse product. That is the quickest way while
little fills in, and it keeps one-way arcs one-way. If many nodes are left once degrees rise, `ordering` gathers them
into fronts, whose cost follows the fill. Unlike SuperLU, all this knows its memory before allocating it, can be stopped
between steps, and never subtracts, so long paths and wide-ranging weights lose no digits.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from sinkopt.progress import report
from sinkopt.walk.factor.dense import Floats, Ints, invert_by_cholesky, invert_by_halves
from sinkopt.walk.factor.forecast import OPERATION_SECONDS, foretell
from sinkopt.walk.factor.fronts import Fronts
from sinkopt.walk.factor.memory import require_memory
from sinkopt.walk.factor.ordering import independent, rounds_of_fronts, undirected_pattern
from sinkopt.walk.factor.plan import Plan

DENSE_NODES = 1500
"""Up to this many nodes the whole graph is the dense core."""

FRONT_NODES = 4000
"""Fronts are planned where the levels leave more nodes than this."""

_LEVEL_DEGREE = 4
_ONE_WAY_LEVEL_DEGREE = 40
_MOST_ENTRIES = 2e7
_MOST_GROWTH = 4
_CHOLESKY_WEIGHT_RATIO = 1e3
_CHOLESKY_LEAK = 1e-11
_WAY_ON = "Try a smaller or sparser part of the graph."


@dataclass(frozen=True)
class Level:
    """Nodes that are eliminated together, no two of them joined: places `start` to `stop` of the elimination order.

    `leaving` and `entering` both have a row for each of them, and a column for each later node.
    """

    start: int
    stop: int
    pivots: Floats
    leaving: sparse.csr_array
    entering: sparse.csr_array


class Factor:
    """A factorisation of L = diag(W·1) − W without the rows and columns of the `grounded` nodes.

    `laplacian` has the functions that make one. One that is used only `once` needs no dense inverse of the whole graph,
    and never takes Cholesky's shortcut, which is for *mild* weights: symmetric, and not far apart.
    """

    def __init__(self, weights: sparse.csr_array, grounded: Ints, symmetric: bool, once: bool = False) -> None:
        self.size = weights.shape[0]
        is_grounded = np.zeros(self.size)
        is_grounded[grounded] = 1
        alive = np.flatnonzero(is_grounded == 0)
        rest = weights[alive][:, alive]
        slack = (weights @ is_grounded)[alive]
        removed = []
        random = np.random.default_rng(0)
        uses_levels = once or self.size > DENSE_NODES
        while uses_levels:
            chosen = _next_level(rest, symmetric, random)
            if chosen is None:
                break
            report("Factorising", 1 - len(alive) / self.size)
            gone = np.flatnonzero(chosen)
            staying = np.flatnonzero(~chosen)
            out = rest[gone][:, staying]
            staying_rows = rest[staying]
            pivots = out.sum(axis=1) + slack[gone]
            scale = sparse.diags_array(1 / pivots)
            into = staying_rows[:, gone] @ scale
            removed.append((alive[gone], alive[staying], pivots, scale @ out, into.T))
            rest = staying_rows[:, staying] + into @ out
            rest = (rest - sparse.diags_array(rest.diagonal())).tocsr()
            alive = alive[staying]
            slack = slack[staying] + into @ slack[gone]

        are_close = weights.data.max(initial=0) <= _CHOLESKY_WEIGHT_RATIO * weights.data.min(initial=1)
        mild = symmetric and not once and are_close
        plan = _planned(rest, mild, most_entries=max(_MOST_ENTRIES, _MOST_GROWTH * weights.nnz))
        _check_cost(plan.core_size if plan else len(alive), plan, symmetric, mild)
        self.fronts: Fronts | None = None
        if plan is None:
            self.core = _inverse(rest.toarray, slack, mild)
        else:
            del rest
            self.fronts = Fronts(plan, slack, symmetric)
            alive = alive[plan.order]
            self.core = _inverse(self.fronts.core_weights, self.fronts.core_slack, mild)
            self.fronts.forget_blocks(len(plan.stacks) - 1)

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
        self.levels_stop = start
        self.core_start = len(self.order) - len(self.core)

    @property
    def solve_work(self) -> int:
        """What one solve costs, in entries of the core. A sparse entry counts for more, and a level for many."""
        in_levels = sum(20_000 + 4 * level.leaving.nnz for level in self.levels)
        return in_levels + (self.fronts.solve_work if self.fronts else 0) + self.core.size // 4

    def solve(self, right: Floats, transposed: bool = False) -> Floats:
        """Solve for one vector or for columns of them, over all nodes; the grounded nodes get zero."""
        work = right[self.order]
        for level in self.levels:
            down = level.leaving if transposed else level.entering
            work[level.stop :] += down.T @ work[level.start : level.stop]
        if self.fronts:
            self.fronts.forward(work[self.levels_stop :], transposed)
        work[self.core_start :] = (self.core.T if transposed else self.core) @ work[self.core_start :]
        if self.fronts:
            self.fronts.backward(work[self.levels_stop :], transposed)
        for level in reversed(self.levels):
            up = level.entering if transposed else level.leaving
            own = work[level.start : level.stop]
            own[:] = (own.T / level.pivots).T + up @ work[level.stop :]
        solution = np.zeros(right.shape)
        solution[self.order] = work
        return solution

    def inverse_columns(self, nodes: Sequence[int] | Ints, transposed: bool = False) -> Floats:
        """The columns of the inverse, or of its transpose, at some nodes."""
        units = np.zeros((self.size, len(nodes)))
        units[nodes, np.arange(len(nodes))] = 1
        return self.solve(units, transposed)


def _planned(weights: sparse.csr_array, mild: bool, most_entries: float) -> Plan | None:
    """None where no front repays its cost, and all that the levels left is the core."""
    if weights.shape[0] <= FRONT_NODES:
        return None
    # Even between symmetric weights, a product may have underflowed in one direction only.
    rounds = rounds_of_fronts(undirected_pattern(weights, symmetric=False), most_entries)
    if not rounds:
        return None
    core = weights.shape[0] - sum(fronts.own.nnz for fronts in rounds)
    require_memory(_core_bytes(core, mild), _filling_in(core), _WAY_ON)  # a hopeless graph need not wait for its plan
    return Plan(weights, rounds)


def _check_cost(core: int, plan: Plan | None, symmetric: bool, mild: bool) -> None:
    """Refuse what cannot fit, and foretell what will take long."""
    operations = (1 if mild else 2) * float(core) ** 3
    size = _core_bytes(core, mild)
    job = _filling_in(core)
    if plan is not None:
        operations += plan.operations
        size += plan.bytes_needed(symmetric)
        job = _filling_in(core, " and the blocks around it")
    require_memory(size, job, _WAY_ON)
    foretell(OPERATION_SECONDS * operations, job, _WAY_ON)


def _core_bytes(core: int, mild: bool) -> float:
    return (9 if mild else 16) * float(core) ** 2


def _filling_in(core: int, more: str = "") -> str:
    return f"This graph's factorisation fills in to a dense core of {core:,} nodes{more}, which"


def _inverse(weights: Callable[[], Floats], slack: Floats, mild: bool) -> Floats:
    """Cholesky's inverse is twice as quick. It is kept if by its figures every walker still ends at the ground."""
    size = len(slack)
    if size == 0:
        return np.empty((0, 0))
    if size > 200:
        report(f"Inverting a dense core of {size:,} nodes")
    if mild:
        inverse = invert_by_cholesky(weights(), slack)
        if np.abs(inverse @ slack - 1).max() <= _CHOLESKY_LEAK:
            return inverse
        del inverse
        require_memory(_core_bytes(size, mild=False), _filling_in(size), _WAY_ON)
    return invert_by_halves(weights(), slack)


def _renumbered(matrix: sparse.sparray, columns: Ints) -> sparse.csr_array:
    entries = matrix.tocoo()
    return sparse.csr_array((entries.data, (entries.row, columns[entries.col])), shape=matrix.shape)


def _next_level(weights: sparse.csr_array, symmetric: bool, random: np.random.Generator) -> NDArray[np.bool_] | None:
    """An independent set of low-degree nodes, or None once fronts or LAPACK would deal with them sooner."""
    size = weights.shape[0]
    if size <= 200:
        return None
    pattern = undirected_pattern(weights, symmetric)
    degree = np.diff(pattern.indptr) - 1
    low = np.quantile(degree, 0.3)
    is_one_way = degree.sum() > 1.5 * weights.nnz
    if size > FRONT_NODES and low > (_ONE_WAY_LEVEL_DEGREE if is_one_way else _LEVEL_DEGREE):
        return None
    open_ = degree <= max(low, 1.5 * degree.min(), 3)
    chosen = independent(pattern, open_, degree + random.permutation(size) / size)
    chosen[np.argmax(degree)] = False  # the core is never empty
    # Rough costs in nanoseconds: one more level, against those nodes' share of the dense inverse.
    level_cost = 2e6 + 60 * weights.nnz + 100 * np.square(degree[chosen], dtype=float).sum()
    return chosen if level_cost < 0.12 * chosen.sum() * size**2 else None

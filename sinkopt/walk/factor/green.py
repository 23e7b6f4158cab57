"""The matrix g that serves every set of sinks: the Laplacian's inverse, grounded at the kept sinks or at one node."""

import threading
from collections import OrderedDict
from collections.abc import Sequence
from typing import Any

import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.walk.chain import Chain
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.diagonal import inverse_diagonal
from sinkopt.walk.factor.elimination import DENSE_NODES, Factor
from sinkopt.walk.factor.laplacian import factorise_grounded
from sinkopt.walk.updates.rounding import ROUNDING, TOLERANCE, WORST_PIVOT_ERROR

_CACHED_NUMBERS = 4_000_000
_SOLVED_AT_ONCE = 64
_LONGEST = 1e100


class Green:
    """The walk's Green's function g, padded with zeros at the ground, and the sums of it that F needs.

    `times` is g d and `visits` is sᵀg. `weights`, `degrees` and `leaving` are the chain's, scaled as below.

    With kept sinks, g is their M. Without, the ground has to be moved to a set's first sink. For that a directed
    chain's rows are scaled by its stationary distribution, which leaves the walk as it is and makes as much weight
    enter each node as leaves it. Small graphs keep all of g in `matrix`; large ones solve for the lines wanted.

    `noise[a]` bounds the rounding in any F that is found by updates which start from the sink a, and
    `single_noise[a]` that in `single_costs[a]`. No sink can be added at the `barred` nodes, kept or forbidden.
    """

    def __init__(self, chain: Chain, sources: Floats, kept: Sequence[int] = (), forbidden: Sequence[int] = ()) -> None:
        self.size = chain.size
        self.symmetric = chain.symmetric
        self.sources = sources
        self.walkers = float(sources.sum())
        self.least_cost = float(sources[sources > 0].min())
        self.kept = np.array(kept, dtype=np.intp)
        self.barred = np.array([*kept, *forbidden], dtype=np.intp)
        with np.errstate(all="ignore"):  # an overflow is refused below
            self._factorise(chain)
            self.weights = chain.weights
            if not self._is_unscaled:
                self.weights = chain.weights.multiply(self._scale[:, None]).tocsr()
            self.degrees: Floats = self._scale * chain.degrees
            self.leaving: Floats = self._scale * chain.leaving
            self.volume = float(self.degrees.sum())
            self.diagonal = inverse_diagonal(self._factor) / self._scale
            self.times = self.apply(self.degrees)
            self.visits = self._factor.solve(sources, transposed=True) / self._scale
            self.total = float(sources @ self.times)
            self.single_costs, self.single_noise = self._single_sinks()
        if not self.single_noise.max() / ROUNDING < _LONGEST * self.walkers:
            raise SinkoptError(
                "Walkers take over 10¹⁰⁰ steps to reach some nodes, which is too many to compute with. "
                "Ignore the weights or directions, or narrow the weights."
            )
        returns = (self.diagonal * self.leaving).max()
        if not len(kept):
            returns = np.maximum(returns, self.diagonal * self.leaving.max())
        self.noise: Floats = np.where(ROUNDING * returns < WORST_PIVOT_ERROR, self.single_noise, np.inf)
        self.core_size = len(self._factor.core)
        self.front_operations = self._factor.fronts.plan.operations if self._factor.fronts else 0.0
        self.matrix: Floats | None = None
        if self.size <= DENSE_NODES:
            self.matrix = _padded(self._factor)
            if not self._is_unscaled:
                self.matrix /= self._scale
        self._lines: OrderedDict[tuple[int, bool], Floats] = OrderedDict()
        self._at_once = max(1, min(_SOLVED_AT_ONCE, _CACHED_NUMBERS // self.size))
        self._lock = threading.Lock()

    @property
    def _is_unscaled(self) -> bool:
        return self.symmetric or len(self.kept) > 0

    def _factorise(self, chain: Chain) -> None:
        if len(self.kept):
            self._ground_at(self.kept, chain)
            return
        ground = _busiest_node(chain)
        self._ground_at(np.array([ground]), chain)
        traffic = self._scale * chain.degrees
        if traffic.max() > 10 * traffic[ground]:  # the guess was a node that holds walkers only for a while
            self._ground_at(np.array([np.argmax(traffic)]), chain)

    def _ground_at(self, ground: Ints, chain: Chain) -> None:
        self._factor = factorise_grounded(chain, ground)
        self._scale = np.ones(self.size)
        if not self._is_unscaled:
            self._scale = self._factor.solve(chain.weights[ground].toarray()[0], transposed=True)
            self._scale[ground] = 1

    def _single_sinks(self) -> tuple[Floats, Floats]:
        """F with each node as the one added sink, and the most that rounding can have moved it."""
        if len(self.kept):
            gains = self.visits / np.where(self.diagonal > 0, self.diagonal, 1) * self.times
            return self.total - gains, np.full(self.size, ROUNDING * self.total)
        round_trips = self.volume * self.diagonal
        costs = self.total - self.volume * self.visits + self.walkers * (round_trips - self.times)
        return costs, ROUNDING * (self.total + self.walkers * round_trips)

    def negligible(self, noise: Any, cost: Any, tolerance: float = TOLERANCE) -> Any:
        """Whether an error of `noise` is too small to matter to an F of `cost` or more. Takes numbers or arrays."""
        return (noise <= tolerance * np.maximum(cost, self.least_cost)) & (noise < np.inf)

    @property
    def zero(self) -> float:
        """Every walker that moves takes a step, so an F below this is 0, and the rest of it is rounding."""
        return self.least_cost / 2

    def snapped(self, costs: Floats) -> Floats:
        """The values of F, with 0 for those that differ from it only by rounding."""
        return np.where(costs < self.zero, 0, costs)

    def apply(self, vector: Floats) -> Floats:
        """g · vector."""
        return self._factor.solve(vector / self._scale)

    def apply_each(self, vectors: Floats, transposed: bool) -> Floats:
        """g, or its transpose, times each row of `vectors`."""
        if self.matrix is not None:
            return vectors @ (self.matrix if transposed else self.matrix.T)
        if transposed:
            return self._factor.solve(vectors.T, transposed=True).T / self._scale
        return self._factor.solve((vectors / self._scale).T).T

    @property
    def solve_work(self) -> float:
        """What each row of `apply_each` costs, roughly, in candidate gains."""
        return self.size**2 / 250 if self.matrix is not None else self._factor.solve_work / 25

    def laplacian_of(self, vector: Floats) -> Floats:
        """L · vector. Subtracting neighbours' values before weighing them keeps the digits of a residual."""
        weights = self.weights
        tails = np.repeat(np.arange(self.size), np.diff(weights.indptr))
        drops = weights.data * (vector[tails] - vector[weights.indices])
        return np.asarray(np.bincount(tails, drops, self.size), dtype=float)

    def columns(self, nodes: Ints) -> Floats:
        """g[:, j] for each j, one to a row."""
        if self.matrix is None:
            return self._solved(nodes, False)
        return self.matrix[nodes] if self.symmetric else self.matrix.T[nodes]

    def rows(self, nodes: Ints) -> Floats:
        """g[j, :] for each j."""
        return self._solved(nodes, not self.symmetric) if self.matrix is None else self.matrix[nodes]

    def block(self, nodes: Ints) -> Floats:
        """g on the rows and columns of `nodes`."""
        if self.matrix is not None:
            return self.matrix[np.ix_(nodes, nodes)]
        starts = range(0, len(nodes), self._at_once)
        return np.concatenate([self.rows(nodes[i : i + self._at_once])[:, nodes] for i in starts])

    def _solved(self, nodes: Ints, transposed: bool) -> Floats:
        wanted = nodes.tolist()
        with self._lock:
            missing = [node for node in dict.fromkeys(wanted) if (node, transposed) not in self._lines]
            for start in range(0, len(missing), self._at_once):
                some = missing[start : start + self._at_once]
                lines = self._factor.inverse_columns(some, transposed).T
                lines /= self._scale if transposed else self._scale[some, None]
                self._lines.update({(node, transposed): lines[i].copy() for i, node in enumerate(some)})
            found = np.array([self._lines[node, transposed] for node in wanted])
            for node in wanted:
                self._lines.move_to_end((node, transposed))
            while len(self._lines) * self.size > _CACHED_NUMBERS:
                self._lines.popitem(last=False)
        return found


def _padded(factor: Factor) -> Floats:
    """The inverse of a factorisation that is all core, with zeros at the ground."""
    matrix = np.zeros((factor.size,) * 2)
    matrix[np.ix_(factor.order, factor.order)] = factor.core
    return matrix


def _busiest_node(chain: Chain) -> int:
    """A much-visited node. Grounding there keeps g small, so that its differences keep their digits."""
    if chain.symmetric:
        return int(np.argmax(chain.degrees))
    share = np.ones(chain.size)
    backward = chain.weights.T.tocsr()
    for _ in range(200):
        share = (share + backward @ (share / chain.leaving)) / 2
    return int(np.argmax(share * (chain.degrees / chain.leaving)))

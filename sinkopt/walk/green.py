"""The matrix g that serves every set of sinks: the Laplacian's inverse, grounded at one node."""

import threading
from collections import OrderedDict

import numpy as np
from scipy import sparse

from sinkopt.errors import SinkoptError
from sinkopt.walk.dense import Floats
from sinkopt.walk.diagonal import inverse_diagonal
from sinkopt.walk.factor import DENSE_NODES, Factor, Ints
from sinkopt.walk.rounding import ROUNDING, WORST_PIVOT_ERROR

_CACHED_NUMBERS = 4_000_000
_SOLVED_AT_ONCE = 64
_WIDEST_SPREAD = 1e13
_LONGEST = 1e100


class Green:
    """g, padded with zeros, and the sums of it that F needs.

    A directed chain's rows are scaled by its stationary distribution. That leaves the walk as it is and
    makes as much weight enter each node as leaves it, which the formulas ask for. Small graphs keep all of
    g in `matrix`; large ones solve for the columns and rows that are wanted.

    `noise[a]` bounds the rounding in any F that is found by updates which start from the sink a.
    """

    def __init__(self, weights: sparse.csr_array, symmetric: bool) -> None:
        self.size, self.symmetric = weights.shape[0], symmetric
        ground = _busiest_node(weights, symmetric)
        with np.errstate(all="ignore"):  # an overflow is refused below
            self._ground_at(ground, weights)
            traffic = self._scale * weights.sum(axis=1)
            if traffic.max() > 10 * traffic[ground]:  # the guess was a node that holds walkers only for a while
                self._ground_at(ground := int(np.argmax(traffic)), weights)
            self.flows = weights if symmetric else (sparse.diags_array(self._scale) @ weights).tocsr()
            self.degrees: Floats = self.flows.sum(axis=1)
            self.volume = float(self.degrees.sum())
            self.diagonal = inverse_diagonal(self._factor) / self._scale
            self.times = self.apply(self.degrees)
            self.visits = self._factor.solve(np.ones(self.size), transposed=True) / self._scale
            self.total = float(self.times.sum())
            self.single_costs: Floats = (
                self.total - self.volume * self.visits + self.size * (self.volume * self.diagonal - self.times)
            )
        if not self.single_costs.max() < _WIDEST_SPREAD * self.single_costs.min():
            raise SinkoptError(
                "Walkers take over 10¹³ times longer to reach some nodes than others, which is too wide a range "
                "to compare sets in floating point. Ignore the weights or directions, or narrow the weights."
            )
        if self.single_costs.max() > _LONGEST:
            raise SinkoptError(
                "Walkers take over 10¹⁰⁰ steps to reach some nodes, which is too many to compute with. "
                "Ignore the weights or directions, or narrow the weights."
            )
        pivot_errors = ROUNDING * np.maximum(self.diagonal * self.degrees.max(), (self.diagonal * self.degrees).max())
        noise = ROUNDING * (self.total + self.size * self.volume * self.diagonal)
        self.noise: Floats = np.where(pivot_errors < WORST_PIVOT_ERROR, noise, np.inf)
        self.core_size = len(self._factor.core)
        self.matrix: Floats | None = None
        if self.size <= DENSE_NODES:
            self.matrix = _padded(self._factor.core, ground)
            if not symmetric:
                self.matrix /= self._scale
        self._lines: OrderedDict[tuple[int, bool], Floats] = OrderedDict()
        self._lock = threading.Lock()

    def _ground_at(self, ground: int, weights: sparse.csr_array) -> None:
        self._factor = Factor(weights, np.array([ground]), self.symmetric)
        self._scale = np.ones(self.size)
        if not self.symmetric:
            self._scale = self._factor.solve(weights[[ground]].toarray()[0], transposed=True)
            self._scale[ground] = 1

    def apply(self, vector: Floats) -> Floats:
        """g · vector."""
        return self._factor.solve(vector / self._scale)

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
        starts = range(0, len(nodes), _SOLVED_AT_ONCE)
        return np.concatenate([self.rows(nodes[i : i + _SOLVED_AT_ONCE])[:, nodes] for i in starts])

    def _solved(self, nodes: Ints, transposed: bool) -> Floats:
        wanted = nodes.tolist()
        with self._lock:
            missing = [node for node in dict.fromkeys(wanted) if (node, transposed) not in self._lines]
            for start in range(0, len(missing), _SOLVED_AT_ONCE):
                some = missing[start : start + _SOLVED_AT_ONCE]
                units = np.zeros((self.size, len(some)))
                units[some, np.arange(len(some))] = 1
                lines = self._factor.solve(units, transposed).T
                lines /= self._scale if transposed else self._scale[some, None]
                self._lines.update({(node, transposed): lines[i].copy() for i, node in enumerate(some)})
            found = np.array([self._lines[node, transposed] for node in wanted])
            for node in wanted:
                self._lines.move_to_end((node, transposed))
            while len(self._lines) * self.size > _CACHED_NUMBERS:
                self._lines.popitem(last=False)
        return found


def _padded(core: Floats, ground: int) -> Floats:
    matrix = np.zeros((len(core) + 1,) * 2)
    parts = [(slice(0, ground), slice(0, ground)), (slice(ground + 1, None), slice(ground, None))]
    for rows, core_rows in parts:
        for columns, core_columns in parts:
            matrix[rows, columns] = core[core_rows, core_columns]
    return matrix


def _busiest_node(weights: sparse.csr_array, symmetric: bool) -> int:
    """A much-visited node. Grounding there keeps g small, so that its differences keep their digits."""
    degrees = weights.sum(axis=1)
    if symmetric:
        return int(np.argmax(degrees))
    share, backward = np.ones(len(degrees)), weights.T.tocsr()
    for _ in range(200):
        share = (share + backward @ (share / degrees)) / 2
    return int(np.argmax(share))

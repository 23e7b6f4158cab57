"""The diagonal of the inverse without the inverse: Takahashi's recurrence, a level at a time.

Takahashi, Fagan and Chin, "Formation of a Sparse Bus Impedance Matrix and its Application to Short Circuit Study",
1973. See also Erisman and Tinney, "On Computing Certain Elements of the Inverse of a Sparse Matrix", 1975.
"""

import numpy as np
from scipy import sparse

from sinkopt.progress import report
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.elimination import Factor, Level


def inverse_diagonal(factor: Factor) -> Floats:
    """g_ii for every node."""
    return InverseEntries(factor, at_arcs=False).diagonal


class InverseEntries:
    """The `diagonal` of a factor's inverse g and, if it is wanted `at_arcs`, g_ba for each arc (a, b).

    If node i leaves to a with share P_ia and is entered from b with share Q_bi, then g_ib = Σ_a P_ia g_ab,
    g_ai = Σ_b g_ab Q_bi and g_ii = 1/pivot + Σ_b g_ib Q_bi. Eliminating i joined b to a, so each g_ab that
    is needed was found at a later level. The cost is the sum of squared degrees at elimination.
    """

    def __init__(self, factor: Factor, at_arcs: bool) -> None:
        self._known = known = _Entries(factor, at_arcs or bool(factor.levels))
        for level in reversed(factor.levels):
            report("Finding the diagonal of the inverse", 1 - level.stop / factor.levels_stop)
            i_out, a = _ends(level, level.leaving)
            i_in, b = _ends(level, level.entering)
            out, into = _pairs(level.leaving, level.entering)
            between = known.get(a[out], b[into])
            g_ib = np.bincount(into, between * level.leaving.data[out], len(b)).astype(float)
            g_ai = np.bincount(out, between * level.entering.data[into], len(a)).astype(float)
            returns = np.bincount(i_in - level.start, g_ib * level.entering.data, len(level.pivots))
            nodes = np.arange(level.start, level.stop)
            known.put(i_in, b, g_ib)
            known.put(a, i_out, g_ai)
            known.put(nodes, nodes, 1 / level.pivots + returns)
        everyone = np.arange(len(factor.order))
        self._places = np.full(factor.size, -1)
        self._places[factor.order] = everyone
        self.diagonal = np.zeros(factor.size)
        self.diagonal[factor.order] = known.get(everyone, everyone)

    def against_arcs(self, tails: Ints, heads: Ints) -> Floats:
        """g[head, tail] for some of the graph's arcs."""
        rows = self._places[heads]
        columns = self._places[tails]
        ungrounded = (rows >= 0) & (columns >= 0)
        values = np.zeros(len(tails))
        values[ungrounded] = self._known.get(rows[ungrounded], columns[ungrounded])
        return values


def _ends(level: Level, matrix: sparse.csr_array) -> tuple[Ints, Ints]:
    """Both ends of each stored entry, as places in the elimination order."""
    rows = np.repeat(np.arange(level.start, level.stop), np.diff(matrix.indptr))
    return rows, matrix.indices.astype(np.intp) + level.stop


def _pairs(first: sparse.csr_array, second: sparse.csr_array) -> tuple[Ints, Ints]:
    """Every pair of an entry of `first` and an entry of `second` that lie in the same row."""
    rows = np.repeat(np.arange(first.shape[0]), np.diff(first.indptr))
    partners = np.diff(second.indptr)[rows]
    left = np.repeat(np.arange(first.nnz), partners)
    return left, np.arange(len(left)) + (second.indptr[rows] - (np.cumsum(partners) - partners))[left]


class _Entries:
    """Entries of the inverse: all of the core's, and elsewhere those on the pattern that the levels leave."""

    def __init__(self, factor: Factor, at_arcs: bool) -> None:
        self.factor = factor
        keys = [np.arange(factor.core_start) * (factor.size + 1), np.array([factor.size**2])]
        for level in factor.levels:
            i_out, a = _ends(level, level.leaving)
            i_in, b = _ends(level, level.entering)
            keys += [i_in * factor.size + b, a * factor.size + i_out]
        if factor.fronts:
            rows, columns, values = factor.fronts.inverse_entries(factor.core, at_arcs)
            rows = rows + factor.levels_stop
            columns = columns + factor.levels_stop
            keys.append((rows * factor.size + columns)[rows != columns])
        self.keys = np.sort(np.concatenate(keys))
        self.values = np.zeros(len(self.keys))
        if factor.fronts:
            self.put(rows, columns, values)

    def put(self, rows: Ints, columns: Ints, values: Floats) -> None:
        self.values[np.searchsorted(self.keys, rows * self.factor.size + columns)] = values

    def get(self, rows: Ints, columns: Ints) -> Floats:
        start = self.factor.core_start
        in_core = (rows >= start) & (columns >= start)
        values = np.empty(len(rows))
        values[in_core] = self.factor.core[rows[in_core] - start, columns[in_core] - start]
        wanted = (rows * self.factor.size + columns)[~in_core]
        found = np.searchsorted(self.keys, wanted)
        # A key is absent only where a product of weights underflowed, and then so does its term.
        values[~in_core] = np.where(self.keys[found] == wanted, self.values[found], 0)
        return values

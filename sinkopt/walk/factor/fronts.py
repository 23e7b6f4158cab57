"""Elimination by dense fronts, which never subtracts.

Let a front have the own nodes o and the rim r, with weights W among them, and let N be the inverse of its own nodes'
Laplacian, grounded at the rim and beyond. A walker leaves o for r by P = N W_or, and enters from r by Q = W_ro N.
Eliminating o adds W_ro P to the rim's weights, and Q times o's slack to the rim's slack. In the other direction,

    g_or = P g_rr,    g_ro = g_rr Q,    g_oo = N + g_or Q,

so each front takes g_rr from its parent and hands blocks on to its children. No term is negative.

This is the multifrontal method of Duff and Reid, "The Multifrontal Solution of Indefinite Sparse Symmetric Linear
Equations", 1983. There the own nodes are the fully summed variables, and the block left on the rim is the update matrix
or contribution block.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np
from scipy import sparse

from sinkopt.progress import report
from sinkopt.walk.factor.dense import Floats, Ints, invert_by_halves
from sinkopt.walk.factor.plan import Plan, Stack


class _Eliminated(NamedTuple):
    """The factor of one stack: N, P and Qᵀ for each of its fronts."""

    inverse: Floats
    leaving: Floats
    entering: Floats


class _SolveBlock(NamedTuple):
    """N, P and Qᵀ as a solve uses them: of one large front, or as sparse matrices for the small fronts of a round."""

    own: slice
    rim: slice | Ints
    inverse: Floats | sparse.csr_array
    leaving: Floats | sparse.csr_array
    entering: Floats | sparse.csr_array


class Fronts:
    """The part of a factor that the fronts make, which is all of a plan but its core.

    Vectors are by place in the plan's order.
    """

    def __init__(self, plan: Plan, slack: Floats, symmetric: bool) -> None:
        self.plan = plan
        self._symmetric = symmetric
        self._slack = np.append(slack[plan.order], 1)
        self._waiting: dict[tuple[int, int], Floats] = {}
        parents = defaultdict(list)
        for parent, stack in enumerate(plan.stacks):
            for link in stack.links:
                parents[link.child].append((parent, link.children))
        self._eliminated: list[_Eliminated] = []
        for at, stack in enumerate(plan.stacks[:-1]):
            report("Factorising", at / len(plan.stacks))
            blocks = self._eliminate(stack, self._assembled(at))
            self._waiting.update({(at, parent): blocks[children] for parent, children in parents[at]})
            self.forget_blocks(at)
        self._solve_blocks = list(self._for_solving())

    def _assembled(self, at: int) -> Floats:
        stack = self.plan.stacks[at]
        matrices = np.zeros((len(stack.own), stack.side, stack.side))
        arcs = stack.arcs
        matrices[arcs.fronts, arcs.rows, arcs.columns] = arcs.weights
        for link in stack.links:
            np.add.at(matrices.ravel(), link.cells(stack.side).ravel(), self._waiting[link.child, at].ravel())
        return matrices

    def _eliminate(self, stack: Stack, matrices: Floats) -> Floats:
        """Returns the blocks that are left on the rims."""
        o = slice(stack.own.shape[1])
        r = slice(stack.own.shape[1], None)
        slack = self._slack[stack.own]
        inverse = invert_by_halves(matrices[:, o, o].copy(), slack + matrices[:, o, r].sum(axis=2))
        leaving = inverse @ matrices[:, o, r]
        entering = leaving if self._symmetric else inverse.mT @ matrices[:, r, o].mT
        np.add.at(self._slack, stack.rim.ravel(), (slack[:, None] @ entering).ravel())
        self._eliminated.append(_Eliminated(inverse, leaving, entering))
        blocks = matrices[:, r, o] @ leaving
        blocks += matrices[:, r, r]
        return blocks

    def core_weights(self) -> Floats:
        """Among the core's nodes, once the fronts are gone."""
        weights: Floats = self._assembled(len(self.plan.stacks) - 1)[0]
        np.fill_diagonal(weights, 0)
        return weights

    @property
    def core_slack(self) -> Floats:
        return self._slack[-1 - self.plan.core_size : -1]

    def forget_blocks(self, at: int) -> None:
        """Free the blocks that waited for a stack."""
        for link in self.plan.stacks[at].links:
            del self._waiting[link.child, at]

    def _for_solving(self) -> Iterator[_SolveBlock]:
        size = self.plan.size
        done = zip(self.plan.stacks, self._eliminated, strict=False)
        for (_, alone), group in groupby(done, lambda pair: (pair[0].round, pair[0].alone)):
            stacks, parts = zip(*group, strict=True)
            if alone:
                for stack, part in zip(stacks, parts, strict=True):
                    own = slice(stack.own[0, 0], stack.own[0, -1] + 1)
                    yield _SolveBlock(own, stack.rim[0], part.inverse[0], part.leaving[0], part.entering[0])
                continue
            start = stacks[0].own[0, 0]
            stop = stacks[-1].own[stacks[-1].own < size][-1] + 1
            owns = [stack.own for stack in stacks]
            rims = [stack.rim for stack in stacks]
            inverses, leavings, enterings = zip(*parts, strict=True)
            inverse = _as_sparse(inverses, owns, owns, range(start, stop), size)
            leaving = entering = _as_sparse(leavings, owns, rims, range(stop, size), size)
            if not self._symmetric:
                entering = _as_sparse(enterings, owns, rims, range(stop, size), size)
            yield _SolveBlock(slice(start, stop), slice(stop, size), inverse, leaving, entering)

    @property
    def solve_work(self) -> int:
        """What one solve costs, as `Factor.solve_work` counts it."""
        matrices = [block.leaving for block in self._solve_blocks]
        return sum(20_000 + (4 if sparse.issparse(matrix) else 1) * matrix.size for matrix in matrices)

    def forward(self, work: Floats, transposed: bool) -> None:
        """The half of a solve that comes before the core's, in place."""
        for block in self._solve_blocks:
            work[block.rim] += (block.leaving if transposed else block.entering).T @ work[block.own]

    def backward(self, work: Floats, transposed: bool) -> None:
        """The half that comes after."""
        for block in reversed(self._solve_blocks):
            inverse, up = (block.inverse.T, block.entering) if transposed else (block.inverse, block.leaving)
            work[block.own] = inverse @ work[block.own] + up @ work[block.rim]

    def inverse_entries(self, core: Floats, at_arcs: bool) -> tuple[Ints, Ints, Floats]:
        """Rows, columns and values of g outside the `core`: its diagonal and, `at_arcs`, g_ba for each arc (a, b)."""
        stacks = self.plan.stacks
        found = []
        handed: dict[int, list[tuple[Ints, Floats]]] = defaultdict(list)
        for at in reversed(range(len(stacks))):
            report("Finding the diagonal of the inverse", 1 - at / len(stacks))
            stack = stacks[at]
            g = core[None]
            if at < len(self._eliminated):
                g = self._inverses(at, handed.pop(at, []))
                arcs = stack.arcs
                fronts, lines = np.nonzero(stack.own < self.plan.size)
                found.append((stack.own[fronts, lines], stack.own[fronts, lines], g[fronts, lines, lines]))
                if at_arcs:
                    found.append((arcs.heads, arcs.tails, g[arcs.fronts, arcs.columns, arcs.rows]))
            for link in stack.links:
                handed[link.child].append((link.children, g.ravel()[link.cells(stack.side)]))
        rows, columns, values = map(np.concatenate, zip(*found, strict=True))
        return rows, columns, values

    def _inverses(self, at: int, handed: list[tuple[Ints, Floats]]) -> Floats:
        """g on each front of a stack, given g on their rims."""
        stack = self.plan.stacks[at]
        inverse, leaving, entering = self._eliminated[at]
        o = slice(stack.own.shape[1])
        r = slice(stack.own.shape[1], None)
        g = np.zeros((len(stack.own), stack.side, stack.side))
        for children, blocks in handed:
            g[children, r, r] = blocks
        g[:, o, r] = leaving @ g[:, r, r]
        g[:, r, o] = g[:, o, r].mT if self._symmetric else g[:, r, r] @ entering.mT
        g[:, o, o] = inverse + g[:, o, r] @ entering.mT
        return g


def _as_sparse(
    blocks: tuple[Floats, ...], rows: list[Ints], columns: list[Ints], span: range, padding: int
) -> sparse.csr_array:
    """The blocks of some stacks as one matrix, without their padding. Its columns are the places in `span`."""
    values = []
    indices = []
    lengths = [np.zeros(1, dtype=np.intp)]
    for block, row, column in zip(blocks, rows, columns, strict=True):
        used = (row < padding)[:, :, None] & (column < padding)[:, None, :] & (block != 0)
        values.append(block[used])
        indices.append(np.broadcast_to((column - span.start).astype(np.int32)[:, None, :], block.shape)[used])
        lengths.append(used.sum(axis=2)[row < padding])
    starts = np.cumsum(np.concatenate(lengths)).astype(np.int32)
    return sparse.csr_array((np.concatenate(values), np.concatenate(indices), starts), (len(starts) - 1, len(span)))

"""F after the loss of one sink, and with each other node in its place, all from one factorisation.

Without the sink a, the S_a walkers that ended there go on. One that leaves a takes N_a / d_a steps to reach a sink, and
that is another sink with chance E_a / d_a. So F rises by S_a N_a / E_a. If j is first made a sink, then with φ the
chances of ending at a, and ψ = W_a· M,

    F, S_a, N_a and E_a become F − v_j h_j / M_jj, S_a − v_j φ_j / M_jj, N_a − ψ_j h_j / M_jj and E_a + ψ_j φ_j / M_jj.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from sinkopt.errors import SinkoptError
from sinkopt.progress import report
from sinkopt.walk.arrival import require_arrival
from sinkopt.walk.endings import chances_in_blocks
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.laplacian import factorise_grounded
from sinkopt.walk.risks.fixed_sinks import FixedSinks
from sinkopt.walk.updates.rounding import ROUNDING


class LostSinks:
    """What the loss of each sink does. Arrays are in the sinks' order, and F is ∞ where a walker may never arrive."""

    def __init__(self, fixed: FixedSinks) -> None:
        self._fixed = fixed
        self._leaving = fixed.chain.weights[fixed.sinks]
        self._walkers = fixed.endings.shares * fixed.sources.sum()
        self._steps = fixed.chain.degrees[fixed.sinks] + self._leaving @ fixed.times
        self._may_stray = self._leaving @ fixed.unsafe.astype(float) > 0

    @cached_property
    def costs(self) -> Floats:
        """F without each sink."""
        fixed = self._fixed
        with np.errstate(all="ignore"):
            more = np.where(self._may_stray | (self._escapes == 0), np.inf, self._walkers * self._steps / self._escapes)
        return np.asarray(fixed.cost + np.where(fixed.visited[fixed.sinks], more, 0))

    @property
    def stranded(self) -> Ints:
        """How many nodes each loss cuts off from every sink. They are those that the sink dominates."""
        stranding = self._fixed.stranding
        return np.where(stranding.ways_out == 0, stranding.sizes, 0)[self._fixed.sinks]

    def swaps(self, candidates: Ints, limit: float) -> Iterator[Floats]:
        """For each sink, F with each of the `candidates` in its place.

        Only the least, and any that may be under the `limit`, are checked for rounding.
        """
        fixed = self._fixed
        for places, chances in chances_in_blocks(fixed.chain, fixed.factor, fixed.sinks):
            returns = fixed.factor.solve(self._leaving[places].T.toarray(), transposed=True)
            for column, place in enumerate(range(len(fixed.sinks))[places]):
                with np.errstate(all="ignore"):
                    costs, noise = self._swapped(place, candidates, chances[:, column], returns[:, column])
                    may_count = ~(costs - noise > max(limit, np.fmin.reduce(costs + noise, initial=np.inf)))
                for at in np.flatnonzero(may_count & (noise != 0) & fixed.in_doubt(costs, noise)):
                    report("Solving again for each swap", place / len(fixed.sinks))
                    costs[at] = self._solved(place, candidates[at])
                yield costs

    @cached_property
    def _escapes(self) -> Floats:
        """E_a, as a sum over the other sinks. Taking a's own chance from 1 would lose digits."""
        fixed = self._fixed
        escapes = np.asarray(self._leaving[:, fixed.sinks].sum(axis=1))
        for places, chances in chances_in_blocks(fixed.chain, fixed.factor, fixed.sinks):
            reached = self._leaving @ chances
            np.fill_diagonal(reached[places], 0)
            escapes += reached.sum(axis=1)
        return escapes

    def _swapped(self, place: int, j: Ints, phi: Floats, psi: Floats) -> tuple[Floats, Floats]:
        """Each F, and the most that rounding can have moved it."""
        fixed = self._fixed
        pivots = np.where(fixed.unsafe[j], 1, fixed.entries.diagonal[j])
        passing = fixed.visits[j] / pivots
        added = fixed.cost - passing * fixed.times[j]
        if not fixed.visited[fixed.sinks[place]]:
            return added, np.full(len(j), ROUNDING * fixed.cost)
        walkers = self._walkers[place] - passing * phi[j]
        steps = self._steps[place] - psi[j] / pivots * fixed.times[j]
        escapes = self._escapes[place] + psi[j] / pivots * phi[j]
        costs = added + walkers * steps / escapes
        noise = ROUNDING * (fixed.cost + 2 * self._walkers[place] * self._steps[place] / escapes)
        # Those who go on from the sink may never arrive, unless j takes them all before it, or lies where they stray.
        is_stuck = (escapes == 0) | self._may_stray[place]
        may_be_saved = (walkers <= np.sqrt(ROUNDING) * self._walkers[place]) | fixed.unsafe[j]
        costs[is_stuck] = np.inf
        noise[is_stuck] = np.where(may_be_saved[is_stuck], np.inf, 0)
        return costs, noise

    def _solved(self, place: int, node: int) -> float:
        fixed = self._fixed
        sinks = [*np.delete(fixed.sinks, place).tolist(), node]
        try:
            visited = require_arrival(fixed.chain, sinks, np.flatnonzero(fixed.sources))
        except SinkoptError:
            return np.inf
        factor = factorise_grounded(fixed.chain, np.union1d(sinks, np.flatnonzero(~visited)), once=True)
        return float(fixed.sources @ factor.solve(fixed.chain.degrees))

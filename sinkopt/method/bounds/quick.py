"""The quick bound, for a graph of any size.

`walk.energy.spreading` bounds the energy from below, treating each node by itself, for any potential φ. So each node
has a worth, the most that its share could take off F, and it may use the horizon that makes this least. The bound
is a constant less the K largest worths. It is true at every φ, and L-BFGS maximises a smoothed copy of it over φ.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
import scipy

from sinkopt.method.bounds.branch import Branch
from sinkopt.method.bounds.certificate import Certificate
from sinkopt.method.bounds.lbfgs import maximise
from sinkopt.method.budget import Budget
from sinkopt.method.work import CALL
from sinkopt.walk.energy.blends import Form
from sinkopt.walk.energy.spreading import Spreading
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.updates.rounding import MARGIN

# How far the choice of the K largest is smoothed in each run of L-BFGS, as a fraction of F / K.
_FROM_NOTHING = (0.2, 0.1, 0.05, 0.03, 0.02, 0.01, 0.005, 0.003)
_FROM_A_PARENT = (0.02, 0.005)
_ROUNDS = 12
_CAUTION = 0.15


class QuickBound:
    """The quick bound on one branch.

    No open node is worth more than its gain, in `caps`. `cost` is about the least F, and only sets the scale.
    """

    def __init__(
        self, spreading: Spreading, form: Form, branch: Branch, caps: Floats, cost: float, budget: Budget
    ) -> None:
        self._spreading = spreading
        self._form = form
        self._cost = cost
        self._budget = budget
        self._nodes = branch.nodes
        self._picks = branch.picks
        self._all = np.append(self._nodes, branch.forced).astype(np.intp)
        self._caps = np.append(caps, np.full(len(branch.forced), np.inf))
        self._own = form.stiffness * spreading.own[:, self._all]
        self._pull = (form.linear / 2 - form.stiffness * spreading.drift)[:, self._all]
        self._unit = cost / (branch.picks + len(branch.forced))
        self._best: Certificate | None = None
        self.warm_start: Floats = np.zeros(len(form.linear))
        """How far φ lies under the linear term. A branch hands it on to its children."""

    def certificates(self, warm_start: Floats | None = None) -> Iterator[Certificate]:
        """The best certificate so far, after each run of L-BFGS."""
        spreading = self._spreading
        level = self._form.linear / 2 - self._form.stiffness * spreading.drift[0]
        potential = spreading.grounded(level - (self._cost if warm_start is None else warm_start))
        for smoothing in _FROM_NOTHING if warm_start is None else _FROM_A_PARENT:
            worths = self._worths(potential)[0][: len(self._nodes)]
            start = np.append(potential, np.partition(worths, -self._picks)[-self._picks])
            smoothed = partial(self._smoothed, width=smoothing * self._unit)
            potential = maximise(smoothed, start, self._initial_inverse_hessian, _ROUNDS)[:-1]
            self.warm_start = level - potential
            if self._best is not None:
                yield self._best

    def _worths(self, potential: Floats) -> tuple[Floats, Floats, Ints]:
        """Each node's worth and share, at the horizon that makes the worth least."""
        pull = np.maximum(self._pull - self._spreading.averaged(potential)[:, self._all], 0)
        shares = pull / self._own
        worths = pull * shares
        horizon = worths.argmin(axis=0)
        each = np.arange(len(horizon))
        worths = worths[horizon, each]
        shares = shares[horizon, each]
        return np.minimum(worths, self._caps), np.where(worths < self._caps, shares, 0), horizon

    def _smoothed(self, point: Floats, width: float) -> tuple[float, Floats]:
        """The value and gradient at φ and a threshold θ. The K largest worths sum to the least Kθ + Σ (worth − θ)₊."""
        spreading = self._spreading
        form = self._form
        count = len(self._nodes)
        self._budget.spend(CALL * (3 + 2 * len(spreading.horizons)) + spreading.solve_work // 8 + 4 * self._own.size)
        potential = point[:-1]
        threshold = point[-1]
        worths, shares, horizon = self._worths(potential)
        energy, charge = spreading.energy(potential)
        energy /= form.stiffness
        base = form.constant + form.stiffness * spreading.offset - energy - 2 * potential @ spreading.background
        base -= worths[count:].sum()
        excess = (worths[:count] - threshold) / width
        chances = scipy.special.expit(excess)
        rounding = MARGIN * (energy + worths.sum() + np.abs(potential).max())
        self._note(Certificate(self._nodes, self._picks, float(base - rounding), worths[:count], worths[:count]))

        shares[:count] *= chances
        placed = np.zeros((len(self._own), len(potential)))
        placed[horizon, self._all] = shares
        gradient = 2 * (spreading.spread(placed) - spreading.background - charge / form.stiffness)
        value = base - self._picks * threshold - width * np.logaddexp(0, excess).sum()
        return float(value), np.append(gradient, chances.sum() - self._picks)

    def _note(self, found: Certificate) -> None:
        if found.bound > (-np.inf if self._best is None else self._best.bound):
            self._best = found

    def _initial_inverse_hessian(self, gradient: Floats) -> Floats:
        """H₀ times a gradient: exact for the energy, and a guess for φ's level and θ."""
        charge = gradient[:-1]
        spreading = self._spreading
        step = self._form.stiffness * spreading.potential(charge)
        if spreading.background.any():
            step += self._cost * charge.sum()
        return _CAUTION * np.append(step, 2 * gradient[-1] * self._unit / self._picks)

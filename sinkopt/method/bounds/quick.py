"""The quick bound, for a graph of any size.

`walk.energy.spreading` puts a floor under the energy that treats each node by itself, for any potential φ. So each node
has a worth, the most that its share could take off F, and it may use the reach that makes this least. The bound
is a constant less the K largest worths. It is true at every φ, and φ climbs a smoothed copy of it.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.special import expit

from sinkopt.method.bounds.ascent import climb
from sinkopt.method.bounds.branch import Branch
from sinkopt.method.bounds.certificate import Certificate
from sinkopt.method.budget import Budget
from sinkopt.method.work import CALL
from sinkopt.walk.energy.blends import MARGIN, Form
from sinkopt.walk.energy.spreading import Spreading
from sinkopt.walk.factor.dense import Floats, Ints

# How far the choice of the K largest is blurred in each stage, as a share of F / K.
_FROM_NOTHING = (0.2, 0.1, 0.05, 0.03, 0.02, 0.01, 0.005, 0.003)
_FROM_A_PARENT = (0.02, 0.005)
_ROUNDS = 12
_CAUTION = 0.15


class QuickBound:
    """No open node is worth more than its gain, in `caps`. `cost` is about the least F, and only sets the scale."""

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
        self.field: Floats = np.zeros(len(form.linear))
        """How far φ lies under the linear term. A branch hands it on to its children."""

    def stages(self, field: Floats | None = None) -> Iterator[Certificate]:
        """The best certificate so far, after each stage of the climb."""
        spreading = self._spreading
        level = self._form.linear / 2 - self._form.stiffness * self._spreading.drift[0]
        potential = spreading.grounded(level - (self._cost if field is None else field))
        for blur in _FROM_NOTHING if field is None else _FROM_A_PARENT:
            worths = self._worths(potential)[0][: len(self._nodes)]
            start = np.append(potential, np.partition(worths, -self._picks)[-self._picks])
            potential = climb(partial(self._smoothed, width=blur * self._unit), start, self._newton, _ROUNDS)[:-1]
            self.field = level - potential
            if self._best is not None:
                yield self._best

    def _worths(self, potential: Floats) -> tuple[Floats, Floats, Ints]:
        """Each node's worth and share, at the reach that makes the worth least."""
        pull = np.maximum(self._pull - self._spreading.averaged(potential)[:, self._all], 0)
        shares = pull / self._own
        worths = pull * shares
        reach = worths.argmin(axis=0)
        each = np.arange(len(reach))
        worths = worths[reach, each]
        shares = shares[reach, each]
        return np.minimum(worths, self._caps), np.where(worths < self._caps, shares, 0), reach

    def _smoothed(self, point: Floats, width: float) -> tuple[float, Floats]:
        """The value and slope at φ and a threshold θ. The K largest worths sum to the least Kθ + Σ (worth − θ)₊."""
        spreading = self._spreading
        form = self._form
        count = len(self._nodes)
        self._budget.spend(CALL * (3 + 2 * len(spreading.reaches)) + spreading.numbers // 8 + 4 * self._own.size)
        potential = point[:-1]
        threshold = point[-1]
        worths, shares, reach = self._worths(potential)
        energy, charge = spreading.energy(potential)
        energy /= form.stiffness
        base = form.constant + form.stiffness * spreading.offset - energy - 2 * potential @ spreading.background
        base -= worths[count:].sum()
        excess = (worths[:count] - threshold) / width
        chances = expit(excess)
        rounding = MARGIN * (energy + worths.sum() + np.abs(potential).max())
        self._note(Certificate(self._nodes, self._picks, float(base - rounding), worths[:count], worths[:count]))

        shares[:count] *= chances
        placed = np.zeros((len(self._own), len(potential)))
        placed[reach, self._all] = shares
        slope = 2 * (spreading.spread(placed) - spreading.background - charge / form.stiffness)
        value = base - self._picks * threshold - width * np.logaddexp(0, excess).sum()
        return float(value), np.append(slope, chances.sum() - self._picks)

    def _note(self, found: Certificate) -> None:
        if found.bound > (-np.inf if self._best is None else self._best.bound):
            self._best = found

    def _newton(self, slope: Floats) -> Floats:
        """About the step that would cancel a slope: exact for the energy, and a guess for φ's level and θ."""
        charge = slope[:-1]
        spreading = self._spreading
        step = self._form.stiffness * spreading.potential(charge)
        if spreading.background.any():
            step += self._cost * charge.sum()
        return _CAUTION * np.append(step, 2 * slope[-1] * self._unit / self._picks)

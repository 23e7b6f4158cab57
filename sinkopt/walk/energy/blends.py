"""F from below, as the least energy of a mass that sits on the sinks. Undirected walks only.

Let S be some sinks, M their inverse, h = M d and v = M s, and let A be more sinks. For any α > 0,

    F(S ∪ A) = F(S) − v_Aᵀ M_AA⁻¹ h_A ≥ F(S) − ¼ pᵀ M_AA⁻¹ p = F(S) + min over μ on A of (μᵀMμ − pᵀμ),

where p = αv + h/α. The best μ is where the masses αs/2 and d/2α end up, so it is not negative, and no more than
those in all. With no sinks yet the same holds with g for M and α² = vol/Σs, if μ holds all of that mass.

The inequality loses most where s and d are unlike. They can be made more alike: M is symmetric and has no negative
entry, so F = sᵀMd only falls if they become s^(1−b) d^b and s^b d^(1−b), for a blend b from 0 to ½.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.factor.green import Green
from sinkopt.walk.updates.bordered import Bordered
from sinkopt.walk.updates.rounding import MARGIN

_BLENDS = np.array([0, 0.03, 0.07, 0.15, 0.3, 0.5])
_MOST_TILT = 30.0


class Form(NamedTuple):
    """The energy on every node, as a quadratic in terms of g.

    F ≥ constant − linear·μ + stiffness · μᵀgμ, for some shares μ on all sinks. They sum to 1 with the kept ones'.
    """

    constant: float
    linear: Floats
    stiffness: float


class Blends:
    """The blends of s and d that a bound may choose among, worked out once for an objective.

    For each blend, `shares` has its two masses scaled to sum to 1, `potentials` has g times each of those, and `scales`
    has the product of the two masses' totals.
    """

    def __init__(self, green: Green) -> None:
        self.green = green
        blends = _BLENDS[:, None]
        walkers = green.sources.copy()
        weight = green.degrees.copy()
        walkers[green.kept] = weight[green.kept] = 0
        masses = np.stack([walkers ** (1 - blends) * weight**blends, walkers**blends * weight ** (1 - blends)], axis=1)
        totals = masses.sum(axis=2, keepdims=True)
        self.shares: Floats = masses / totals
        self.potentials: Floats = np.array([[green.apply(mass) for mass in pair] for pair in self.shares])
        self.scales: Floats = totals.prod(axis=1)[:, 0]


class Energy:
    """The quadratic that bounds F from below, for the sets that hold the `forced` nodes.

    α and the blend are those that lose least at the `likely` nodes. `form` gives it as the quick bound needs it.
    """

    def __init__(self, blends: Blends, forced: Sequence[int], likely: Ints) -> None:
        green = self._green = blends.green
        self._forced = np.array(forced, dtype=np.intp)
        self._whole = not (len(forced) or len(green.kept))
        self._columns = self._drains = np.zeros((0, green.size))
        if forced:
            bordered = Bordered(green, forced)
            self._columns = bordered.columns
            self._drains = bordered.solve(bordered.rows)
        grounded = blends.potentials - (blends.shares @ self._drains.T) @ self._columns
        costs = (blends.shares[:, 0] * grounded[:, 1]).sum(axis=1)

        matrix = self._inverse(likely)
        at_likely = grounded[:, :, likely]
        tilts = np.ones(len(costs))
        if not self._whole:
            tilts = np.array([_best_tilt(matrix, pair) for pair in at_likely])
        masses = (tilts + 1 / tilts) / 2
        weights = masses[:, None] * np.column_stack([1 / tilts, tilts])
        least = [
            _least(mass**2 * matrix, both @ pair, self._whole)
            for mass, both, pair in zip(masses, weights, at_likely, strict=True)
        ]
        best = int(np.argmax(blends.scales * (costs + least)))

        scale = float(blends.scales[best])
        self._stiffness = scale * float(masses[best]) ** 2
        self._constant = scale * float(costs[best]) - float(masses[best]) ** 2 * energy_margin(green)
        self._linear: Floats = scale * weights[best] @ blends.potentials[best]

    def form(self) -> Form:
        """On every node, in terms of g. The constant makes it F of the forced nodes where they are the only sinks."""
        green = self._green
        forced = self._forced
        least = 0.0
        if len(forced):
            least = _least(self._stiffness * green.block(forced), self._linear[forced], whole=not len(green.kept))
        return Form(self._constant - least, self._linear, self._stiffness)

    def _inverse(self, nodes: Ints) -> Floats:
        return np.asarray(self._green.block(nodes) - self._columns[:, nodes].T @ self._drains[:, nodes])


def energy_margin(green: Green) -> float:
    """What rounding can add to a bound from the energy. Infinite where there is no such bound."""
    if not green.symmetric:
        return np.inf
    return MARGIN * (green.total + green.walkers * green.volume * float(green.diagonal.max()))


def _best_tilt(matrix: Floats, pair: Floats) -> float:
    """How far α should be from its value with no sinks, for αv and h/α to have the same energy on `matrix`."""
    first, second = (pair.T * np.linalg.lstsq(matrix, pair.T)[0]).sum(axis=0)
    if not (first > 0 and second > 0):
        return 1.0
    return float(np.clip((first / second) ** 0.25, 1 / _MOST_TILT, _MOST_TILT))


def _least(matrix: Floats, linear: Floats, whole: bool) -> float:
    """The least μᵀ matrix μ − linear·μ over shares μ, or a little more where the solve is inexact."""
    if whole:
        border = np.full((1, len(linear)), matrix.max() or 1.0)
        bordered = np.block([[matrix, border.T], [border, np.zeros((1, 1))]])
        shares = np.linalg.lstsq(bordered, np.append(linear / 2, border[0, 0]))[0][:-1].clip(1e-300, 1)
        shares /= shares.sum()
    else:
        shares = np.linalg.lstsq(matrix, linear / 2)[0].clip(0, 1)
    return float(shares @ matrix @ shares - linear @ shares)

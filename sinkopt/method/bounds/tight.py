"""The tight bound: a semidefinite relaxation, for up to several hundred candidates.

`walk.energy.shares` gives F as a quadratic in the shares μ, with a multiplier t_j to be chosen for each node. With
y = (1, μ), that is ⟨C, Y⟩ at Y = yyᵀ. Every such Y lies in two convex sets:

1. the positive semidefinite matrices, with Y (−1, 1, …, 1)ᵀ = 0 if the shares sum to 1;
2. those with no negative entry, a corner of 1, and Σ μ_i² / Y_ii ≤ K, since only K shares are not 0.

ADMM looks for the least ⟨C, Y⟩ in both, with one eigendecomposition a round. Each round also moves every t_j along
its gradient, which is how far Y misses that node's equation. It runs in single precision, and nothing rests on its
convergence: it only suggests t and a matrix V. For any of these, F is at least yᵀ(C − VVᵀ)y, which is worked out in
double precision. Its positive entries between two nodes are dropped. A negative one is charged to the diagonal, by
2μ_iμ_j ≤ μ_i² + μ_j², and a node pays for its K − 1 worst. What remains treats each node by itself.

The iteration is ADMM's scaled form with over-relaxation, and x, z and u are as in Boyd, Parikh, Chu, Peleato and
Eckstein, "Distributed Optimization and Statistical Learning via the Alternating Direction Method of Multipliers", 2011.
"""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from sinkopt.method.bounds.certificate import Certificate
from sinkopt.method.bounds.sparsity import Singles, Sparsity
from sinkopt.method.budget import Budget
from sinkopt.method.work import CALL
from sinkopt.walk.energy.shares import Block
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.updates.rounding import MARGIN

Precision = TypeVar("Precision", np.float32, np.float64)

_PENALTY = 0.7
_OVER_RELAXATION = 1.6


@dataclass(frozen=True)
class Lift:
    """The state of ADMM on one branch after so many `rounds`: the lifted matrix Y as `moments`, and its multipliers.

    Both matrices have a row for the constant, then one for each node. A node's share is its entry times its scale, and
    F is in multiples of `unit`. `node_multipliers` are the t_j.
    """

    nodes: Ints
    scales: Floats
    unit: float
    moments: Singles
    multipliers: Singles
    node_multipliers: Floats
    rounds: int = 0

    @classmethod
    def first(cls, nodes: Ints, block: Block, picks: int, cost: float) -> "Lift":
        """Scaled so that a good sink's entry and worth are about 1, with the multipliers that would make them so."""
        own = block.guess * block.unvisited.diagonal(1)
        if block.whole:  # F of each node alone, in proportion to its multiplier
            alone = block.constant - block.spared + block.most * (block.unvisited[:, 0] + block.unvisited.diagonal(1))
            own = np.maximum(alone * block.guess / block.most, alone.min())
        own = np.maximum(own, 1e-3 * cost / picks)
        scales = np.sqrt(np.partition(own, picks)[picks] / own) / picks
        multipliers = np.eye(len(nodes) + 1, dtype=np.float32)
        multipliers[0] = multipliers[:, 0] = -1
        multipliers[0, 0] = 2 * picks
        return cls(nodes, scales, cost / picks, np.zeros_like(multipliers), multipliers, block.guess)

    def on(self, nodes: Ints) -> "Lift":
        """For some of its nodes, in the same order."""
        if len(nodes) == len(self.nodes):
            return self
        places = np.searchsorted(self.nodes, nodes)
        rows = np.append(0, places + 1)
        kept = np.ix_(rows, rows)
        state = (self.moments[kept], self.multipliers[kept], self.node_multipliers[places])
        return Lift(nodes, self.scales[places], self.unit, *state, self.rounds)

    @property
    def nbytes(self) -> int:
        return self.moments.nbytes + self.multipliers.nbytes


def round_work(nodes: int) -> float:
    """What one round costs, in candidate gains."""
    return 3 * CALL + 4 * nodes**2 + nodes**3 / 250


def tighten(lift: Lift, block: Block, picks: int, rounds: int, budget: Budget) -> tuple[Lift, Certificate, float]:
    """One or more further rounds. Also gives the Lagrangian, which is no bound but tells where the bound is heading."""
    scales = np.append(1, lift.scales)
    scaling = np.outer(scales, scales / lift.unit)
    null = np.append(-1, lift.scales) if block.whole else np.zeros(0)
    null /= np.linalg.norm(null)
    t = lift.node_multipliers
    equations = block.unvisited * scaling[1:]
    if block.whole:
        equations -= np.outer(equations @ null, null)
    lengths = np.maximum(np.linalg.norm(equations, axis=1), 1e-100)
    equations = (equations / lengths[:, None]).astype(np.float32)

    scaled_costs = (_across(block.matrix(t) * scaling, null) / _PENALTY).astype(np.float32)
    single_null = null.astype(np.float32)
    sparsity = Sparsity(picks)
    z = lift.moments  # in the second set, as x is in the first
    u = lift.multipliers / np.float32(-_PENALTY)
    half_shift = np.zeros_like(z)
    for _ in range(rounds):
        budget.spend(round_work(len(lift.nodes)))
        roots = _roots(_across(z - u - scaled_costs, single_null))
        x = roots @ roots.T
        moved = np.minimum(t + np.einsum("ij,ij->i", x[1:], equations) * (_PENALTY / lengths), block.most)
        np.multiply(equations, ((moved - t) * lengths / (2 * _PENALTY)).astype(np.float32)[:, None], out=half_shift[1:])
        t = moved
        shift = half_shift + half_shift.T
        scaled_costs += shift
        u += _OVER_RELAXATION * (x - shift) + (1 - _OVER_RELAXATION) * z
        z = sparsity.nearest(u)
        u -= z
    multipliers = u * np.float32(-_PENALTY)
    lift = replace(lift, moments=z, multipliers=multipliers, node_multipliers=t, rounds=lift.rounds + rounds)
    costs = block.matrix(t) * scaling
    magnitude = np.abs(costs).max()
    costs = _across(costs, null)
    lagrangian = lift.unit * float(np.vdot(costs, x) - np.vdot(multipliers, x - z))
    budget.spend(2 * round_work(len(lift.nodes)))
    return lift, _certified(lift, costs, magnitude, null, picks), lagrangian


def _certified(lift: Lift, costs: Floats, magnitude: float, null: Floats, picks: int) -> Certificate:
    """The multipliers are nearly C − VVᵀ. What they leave of C, less its negative part, is taken as VVᵀ."""
    suggested = lift.multipliers.astype(float)
    rest = _across(costs - (suggested + suggested.T) / 2, null)
    roots = _roots(rest.astype(np.float32)).astype(float)
    left = (suggested + suggested.T) / 2 + rest - roots @ roots.T
    own = left.diagonal() - MARGIN * (magnitude + np.abs(suggested).max())
    between = np.minimum(left[1:, 1:], 0)
    np.fill_diagonal(between, 0)
    own[1:] += np.sort(between, axis=1)[:, : picks - 1].sum(axis=1)
    worths = lift.unit * _worths(-left[0, 1:], own[1:], 1 / lift.scales)
    return Certificate(lift.nodes, picks, lift.unit * float(own[0]), worths, lift.moments[0, 1:] * lift.scales)


def _worths(pull: Floats, own: Floats, most: Floats) -> Floats:
    """The most that 2·pull·x − own·x² can be, for x from 0 to `most`. `own` may have either sign."""
    at_an_end = np.maximum(most * (2 * pull - own * most), 0)
    return np.asarray(np.divide(pull * pull, own, out=at_an_end, where=(pull > 0) & (pull < own * most)))


def _across(matrix: NDArray[Precision], null: NDArray[Precision]) -> NDArray[Precision]:
    """The part of a symmetric matrix that acts at right angles to the unit vector `null`, if there is one."""
    if not len(null):
        return matrix
    along = matrix @ null
    cross = np.outer(along - null * (null @ along / 2), null)
    return np.asarray(matrix - cross - cross.T)


def _roots(matrix: Singles) -> Singles:
    """The V for which VVᵀ is the nearest positive semidefinite matrix. It overwrites `matrix`."""
    values, vectors, _ = lapack.ssyevd(matrix.T, lower=True, overwrite_a=True)
    first = np.searchsorted(values, 0)
    return np.asarray(vectors[:, first:] * np.sqrt(values[first:]))

"""The staircase m(ν): the best F of each size tells which ν gives which m, and guides the default ν."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sinkopt.method.bounds.plain_search import offer_sets
from sinkopt.method.bounds.pool import Pool
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.ties import beats, ceiling
from sinkopt.walk.chain import Members

DEFAULT_NU = 0.9
DEFAULT_MOST_M = 3
DOZEN = 12


@dataclass(frozen=True)
class Stair:
    """The best few sets of one size, best first, with their F."""

    sets: tuple[Members, ...]
    costs: tuple[float, ...]

    @property
    def size(self) -> int:
        return len(self.sets[0])


def next_stair(objective: Objective, below: Stair | None, budget: Budget) -> Stair | None:
    """The stair one node larger than `below`, or None if proving it takes more than is left of `budget`."""
    size = 1 if below is None else below.size + 1
    if not 0 < math.comb(len(objective.candidates), size) <= 30 * budget.left:
        return None
    keep = 2 * DOZEN if size <= DEFAULT_MOST_M else 1
    limit = math.inf
    if below is not None:  # the best smaller set's extensions give the search a limit to start from
        costs = np.sort(objective.costs_after(below.sets[:1])[0])
        limit = float(ceiling(costs[keep - 1])) if keep <= len(costs) else math.inf
    pool = Pool(limit, keep)
    try:
        offer_sets(objective, size, pool, budget)
    except OutOfBudget:
        return None
    return Stair(*pool.best())


def default_nu(stairs: Sequence[Stair], ranking: Ranking) -> float:
    """0.9 if one of the stairs reaches it, else a ν that admits a dozen or so sets of the top stair's size.

    Where all single nodes tie and no larger set is in reach, every rank is 0 and so is ν.
    """
    top = stairs[-1]
    if top.costs[0] <= ranking.threshold(DEFAULT_NU):
        return DEFAULT_NU
    previous = stairs[-2].costs[0] if len(stairs) > 1 else ranking.f_max
    admitted = [cost for cost in top.costs[:DOZEN] if beats(cost, previous)]
    if not admitted:
        return default_nu(stairs[:-1], ranking) if len(stairs) > 1 else 0.0
    too_many = top.costs[-1] if beats(admitted[-1], top.costs[-1]) else previous
    return ranking.short_nu(admitted[-1], min(previous, too_many))

"""The optimum of problem (1), proved by branch and bound, or a lower bound when the budget runs out."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations, islice

import numpy as np

from sinkopt.method.bounds.branching import offer_sets
from sinkopt.method.bounds.pool import OptimaPool
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.cover import cover_sinks
from sinkopt.method.moves.swapping import swap_until_stuck
from sinkopt.method.objective import Objective
from sinkopt.method.ranking import Ranking
from sinkopt.method.steps import Path, Step
from sinkopt.method.ties import beats
from sinkopt.walk.chain import Members

MOST_OPTIMA = 100


@dataclass(frozen=True)
class Optimum:
    """The best sets found at one size. If `proved`, they are optimal; if `complete`, they are all that are."""

    sets: tuple[Members, ...] = field(repr=False)
    cost: float
    lower_bound: float
    complete: bool
    seconds: float = field(default=0.0, compare=False)

    @property
    def proved(self) -> bool:
        return not beats(self.lower_bound, self.cost)

    def refined(self, cost: float) -> "Optimum":
        """With its F known to more digits."""
        return replace(self, cost=cost, lower_bound=cost if self.proved else self.lower_bound)


def is_optimal(optima: Mapping[int, Optimum], objective: Objective, size: int, cost: float) -> bool:
    """Whether F = `cost` is proved least at its size: by a search, or by being the floor."""
    return not beats(optima[size].lower_bound if size in optima else objective.floor(size), cost)


def find_optimum(objective: Objective, ranking: Ranking, greedy: Path, budget: Budget) -> tuple[Optimum, Path]:
    """Improve greedy's set by swaps, then search everything that could still beat or tie with it."""
    size, start = len(greedy.members), time.perf_counter()
    (path,) = swap_until_stuck(objective, ranking, [greedy], budget)
    pool = OptimaPool(path.members, path.cost, MOST_OPTIMA)
    try:
        if objective.floor(size) == 0:
            sets = _holding_every_source(objective, size)
            pool.offer(np.zeros(len(sets)), np.array(sets))
        else:
            if len(cover := cover_sinks(objective, ranking.cover, size)) == size:
                pool.offer(np.array([objective.cost(cover)]), np.array([cover]))
            offer_sets(objective, size, pool, budget)
        bound, complete = pool.cost, not pool.capped
    except OutOfBudget:
        bound, complete = min(pool.cost, gain_bound(greedy)), False

    jumps = pool.improvements
    if (jumps[-1][0] if jumps else path.members) != min(pool.sets):  # of tied optima, the earliest is the answer
        jumps = [*jumps[:-1], min(pool.sets.items())]
    for members, cost in jumps:
        jump = Step(objective, ranking, "jump", members, cost, gain=path.cost - cost, line="jump")
        path = replace(path, steps=(*path.steps, jump))
    return Optimum(tuple(sorted(pool.sets)), pool.cost, bound, complete, time.perf_counter() - start), path


def _holding_every_source(objective: Objective, size: int) -> list[Members]:
    """The earliest sets with F = 0, and one more than are kept. No bound could tell them from their rivals."""
    is_source = objective.sources[objective.candidates] > 0
    needed, others = objective.candidates[is_source].tolist(), objective.candidates[~is_source].tolist()
    paddings = islice(combinations(others, size - len(needed)), MOST_OPTIMA + 1)
    return [tuple(sorted([*needed, *padding])) for padding in paddings]


def gain_bound(greedy: Path) -> float:
    """No K nodes do better than the floor, nor than F(A) less the K largest gains at A. A runs along greedy's path."""
    objective, size = greedy.objective, len(greedy.members)
    bound = objective.floor(size)
    ((_, batch),) = objective.growing([greedy.steps[0].members], min(size, 50))
    margin = (size + 1) * float(batch.noise[0])
    if margin == np.inf:
        return bound
    for step in [*greedy.steps[1:50], None]:
        gains = np.sort(np.maximum(batch.gains()[0], 0))
        bound = max(bound, float(batch.costs[0] - gains[-size:].sum()) - margin)
        if step is not None:
            batch.add(np.array([step.added]))
    return bound

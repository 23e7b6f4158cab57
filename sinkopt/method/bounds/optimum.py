"""The optimum of problem (1), proved by branch and bound, or a lower bound when the budget runs out."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from sinkopt.method.bounds.branching import search
from sinkopt.method.bounds.pool import OptimaPool
from sinkopt.method.budget import Budget, OutOfBudget
from sinkopt.method.moves.swapping import exchange
from sinkopt.method.ranking import Ranking
from sinkopt.method.steps import Path, Step
from sinkopt.method.ties import beats
from sinkopt.walk.batch import Batch
from sinkopt.walk.chain import Chain, Members

MOST_OPTIMA = 100


@dataclass(frozen=True)
class Optimum:
    """The best sets found at one size. If `proved`, they are optimal; if `complete`, they are all that are."""

    sets: tuple[Members, ...]
    cost: float
    lower_bound: float
    complete: bool
    seconds: float = field(default=0.0, compare=False)

    @property
    def proved(self) -> bool:
        return not beats(self.lower_bound, self.cost)


def is_optimal(optima: Mapping[int, Optimum], nodes: int, size: int, cost: float) -> bool:
    """Whether F = `cost` is proved least at its size: by a search, or by being N − size, as only a cover's is."""
    return not beats(optima[size].lower_bound if size in optima else nodes - size, cost)


def exact(chain: Chain, ranking: Ranking, greedy: Path, budget: Budget) -> tuple[Optimum, Path]:
    """Improve greedy's set by swaps, then search everything that could still beat or tie with it."""
    k, start = len(greedy.members), time.perf_counter()
    (path,) = exchange(chain, ranking, [greedy], budget)
    steps = list(path.steps)
    pool = OptimaPool(path.members, path.cost, MOST_OPTIMA)
    if len(ranking.cover.members) <= k:
        pool.offer(np.array([float(chain.size - k)]), np.array([ranking.cover.padded(k)]))
    try:
        search(chain.green, k, pool, budget)
        bound, complete = pool.cost, not pool.capped
    except OutOfBudget:
        bound, complete = min(pool.cost, lower_bound(chain, greedy)), False
    jumps = pool.improvements
    if (jumps[-1][0] if jumps else path.members) != min(pool.sets):  # of tied optima, the earliest is the answer
        jumps = [*jumps[:-1], min(pool.sets.items())]
    for members, cost in jumps:
        steps.append(Step("jump", members, cost, chain, ranking, gain=(steps[-1] if steps else path).cost - cost))
    optimum = Optimum(tuple(sorted(pool.sets)), pool.cost, bound, complete, time.perf_counter() - start)
    return optimum, Path(path.start, path.start_cost, tuple(steps), "greedy")


def lower_bound(chain: Chain, greedy: Path) -> float:
    """No K nodes do better than N − K, nor than F(A) less the K largest gains at A. A runs along greedy's path."""
    k = len(greedy.members)
    bound = float(chain.size - k)
    batch = Batch(chain.green, [greedy.steps[0].members], min(k, 50))
    margin = (k + 1) * float(batch.noise[0])
    for step in [*greedy.steps[1:50], None] if margin < np.inf else ():
        gains = np.sort(np.maximum(batch.gains()[0], 0))
        bound = max(bound, float(batch.costs[0] - gains[-k:].sum()) - margin)
        if step is not None:
            batch.add(np.array([step.added]))
    return bound

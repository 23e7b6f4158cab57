"""What a branch-and-bound search keeps of the sets it meets, and the limit by which it prunes."""

from typing import Protocol

import numpy as np

from sinkopt.method.budget import Budget
from sinkopt.method.objective import Objective
from sinkopt.method.ties import beats, best_first, ceiling
from sinkopt.walk.chain import Members
from sinkopt.walk.factor.dense import Floats, Ints
from sinkopt.walk.updates.rounding import TOLERANCE


class AnyPool(Protocol):
    """Whatever a search offers its sets to, and takes its limit from."""

    @property
    def limit(self) -> float:
        """No set with a larger F is wanted."""

    def offer(self, costs: Floats, sets: Ints) -> None:
        """Take some sets, one to a row, whose F is within the limit."""


class Pool:
    """A pool of the best `keep` sets with F ≤ `limit`, which counts all of them up to `count_to`.

    Past that count the limit falls to the worst set kept, and `counted` turns false.
    """

    def __init__(self, limit: float, keep: int, count_to: int = 0) -> None:
        self.limit = limit
        self.keep = keep
        self.count_to = count_to
        self.count = 0
        self.counted = True
        self._costs: list[Floats] = []
        self._sets: list[Ints] = []
        self._held = 0

    def offer(self, costs: Floats, sets: Ints) -> None:
        self.count += len(costs)
        self._held += len(costs)
        self._costs.append(costs)
        self._sets.append(np.sort(sets, axis=1))
        if self._held > 2 * self.keep:
            self._trim()
            if self.count > self.count_to:
                self.limit = float(ceiling(self._costs[0][-1]))
                self.counted = False

    def best(self) -> tuple[tuple[Members, ...], tuple[float, ...]]:
        """The sets kept, best first, and their F."""
        if not self._held:
            return (), ()
        self._trim()
        return tuple(map(tuple, self._sets[0].tolist())), tuple(self._costs[0].tolist())

    def _trim(self) -> None:
        costs = np.concatenate(self._costs)
        sets = np.concatenate(self._sets)
        worst = np.partition(costs, self.keep)[self.keep] if len(costs) > self.keep else np.inf
        near = np.flatnonzero(costs <= min(self.limit, ceiling(worst)))
        order = near[best_first(costs[near], sets[near])[: self.keep]]
        self._costs = [costs[order]]
        self._sets = [sets[order]]
        self._held = len(order)


class OptimaPool:
    """A pool of the sets that tie for the least F, up to `cap` of them, with each improvement on the way.

    Sets with an F above `most` are not looked for.
    """

    def __init__(self, start: Members, cost: float, cap: int, most: float = np.inf) -> None:
        self.cost = cost
        self.cap = cap
        self.most = most
        self.sets = {start: cost}
        self.capped = False
        self.limit = min(float(ceiling(cost)), most)
        self.improvements: list[tuple[Members, float]] = []

    def offer(self, costs: Floats, sets: Ints) -> None:
        best = int(np.argmin(costs))
        members = tuple(sorted(sets[best].tolist()))
        least = float(costs[best])
        if beats(least, self.cost):
            self.improvements.append((members, least))
        self.cost = min(self.cost, least)
        top = float(ceiling(self.cost))
        tied = np.flatnonzero(costs <= top)[: self.cap + 1]
        offered = dict(zip(map(tuple, np.sort(sets[tied], axis=1).tolist()), costs[tied].tolist(), strict=True))
        offered[members] = min(least, self.sets.get(members, least))  # whichever value set the cost must stay
        kept = sorted(item for item in (self.sets | offered).items() if item[1] <= top)
        self.capped = len(kept) > self.cap or (self.capped and top >= self.limit)  # equal where F is 0
        self.sets = dict(kept[: self.cap])
        # Once the cap is full, further ties are of no use, and only a set that beats one of those kept is looked for.
        wanted = max(self.sets.values()) / (1 + TOLERANCE) if self.capped else top
        self.limit = min(wanted, self.most)


class Rechecked:
    """A wrapper around a pool, for a search whose values are only right to within `noise`.

    Where that noise matters it widens the limit, and solves each offered set afresh before passing it on.
    """

    def __init__(self, pool: AnyPool, objective: Objective, noise: float, size: int, budget: Budget) -> None:
        self.pool = pool
        self.objective = objective
        self.noise = noise
        self.size = size
        self.budget = budget
        self._follow_the_limit()

    def offer(self, costs: Floats, sets: Ints) -> None:
        for row in np.flatnonzero(~self.objective.negligible(self.noise, costs)):
            self.budget.spend(self.objective.work.afresh)
            costs[row] = self.objective.afresh(sets[row]).cost
        within = costs <= self.pool.limit
        if within.any():
            self.pool.offer(costs[within], sets[within])
            self._follow_the_limit()

    def _follow_the_limit(self) -> None:
        limit = self.pool.limit
        self.limit = limit if self.objective.negligible(self.noise, limit) else limit + self.size * self.noise


class NearZero:
    """A wrapper around a pool, for where a set can have F = 0, which updates miss by a little to either side."""

    def __init__(self, pool: AnyPool, objective: Objective) -> None:
        self.pool = pool
        self.objective = objective

    @property
    def limit(self) -> float:
        return max(self.pool.limit, self.objective.zero)

    def offer(self, costs: Floats, sets: Ints) -> None:
        self.pool.offer(self.objective.snapped(costs), sets)
